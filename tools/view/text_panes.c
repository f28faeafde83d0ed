// Counters, registers and violations.
#include "tools/view/state.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    DETAIL_LINES = 3,
    PWM = 1 << MODEL_KIND_PWM,
    SHIFT = 1 << MODEL_KIND_SHIFT,
    TFT = 1 << MODEL_KIND_TFT,
    ALL = PWM | SHIFT | TFT,
};

typedef struct {
    const char *name;
    double value;
    const char *unit;
    int decimals;
    unsigned kinds; // a bit for each that has it
} counter_t;

static void draw_entry(canvas_t *canvas, int x, int y, int width, const char *name,
                       const char *value)
{
    canvas_text(canvas, x, y, COLOR_DIM, "%s", name);
    canvas_text(canvas, x + width - canvas_text_width(canvas, value), y, COLOR_TEXT, "%s", value);
}

static void draw_column(view_t *view, int column, const counter_t *counters, size_t count)
{
    const SDL_Rect pane = view->panes.counters;
    const int width = (pane.w - 36) / 2;
    const int x = pane.x + 10 + column * (width + 16);
    int y = pane.y + PANE_TITLE;
    for (size_t i = 0; i < count; i++) {
        if ((counters[i].kinds >> view->kind & 1) == 0) {
            continue;
        }
        char text[48];
        snprintf(text, sizeof text, "%.*f%s", counters[i].decimals, counters[i].value,
                 counters[i].unit);
        draw_entry(&view->canvas, x, y, width, counters[i].name, text);
        y += LINE_HEIGHT;
    }
}

void counters_draw(view_t *view)
{
    const model_status_t status = model_status(view->model);
    const char *outputs = status.outputs_enabled ? "outputs on" : "outputs off";
    canvas_pane(&view->canvas, view->panes.counters, "Counters",
                view->kind == MODEL_KIND_TFT ? "" : outputs);
    const unsigned scanned = view->has_board || status.passes > 0 ? PWM : 0; // a capture may not be
    const counter_t at_pins[] = {
        {"time", view->totals.simulated_seconds, " s", 3, ALL},
        {"frame rate", view->rates.fps, " fps", 1, ALL},
        {"frames", (double)view->frames, "", 0, ALL},
        {"uploads", (double)status.uploads, "", 0, PWM},
        {"row", model_row(view->model), "", 0, ALL},
        {"scan rate", view->rates.scan_hz, " Hz", 0, scanned},
        {"passes", (double)status.passes, "", 0, scanned},
        {"refresh", view->rates.scan_hz, " Hz", 0, SHIFT},
        {"refreshes", (double)status.passes, "", 0, SHIFT},
        {"rows lit", 100 * status.duty, " %", 1, SHIFT},
    };
    draw_column(view, 0, at_pins, SDL_arraysize(at_pins));
    if (!view->has_board) {
        return;
    }
    const board_stats_t board = board_stats();
    const hs_stats_t driver = probe_driver().stats;
    const counter_t on_board[] = {
        {"CPU", view->rates.cpu_percent, " %", 1, ALL},
        {"interrupts", (double)board.interrupts, "", 0, ALL},
        {"longest", (double)board.longest_interrupt_ns / 1e3, " us", 0, ALL},
        {"latency", (double)view->latency_ns / 1e3, " us", 0, ALL},
        {"underruns", driver.underruns, "", 0, PWM | TFT},
        {"restarts", driver.restarts, "", 0, ALL},
        {"DMA memory", (double)board.dma_bytes / 1e3, " kB", 1, ALL},
    };
    draw_column(view, 1, on_board, SDL_arraysize(on_board));
}

void registers_draw(view_t *view)
{
    static const uint32_t colors[] = {COLOR_RED, COLOR_GREEN, COLOR_BLUE};
    canvas_t *canvas = &view->canvas;
    const SDL_Rect pane = view->panes.registers;
    model_field_t fields[MODEL_MAX_FIELDS];
    const size_t count = model_fields(view->model, fields);
    canvas_pane(canvas, pane, "Registers", count > 0 ? model_chip_name(view->model) : "none");
    if (view->kind == MODEL_KIND_TFT) {
        for (size_t i = 0; i < count; i++) {
            draw_entry(canvas, pane.x + 10, pane.y + PANE_TITLE + (int)i * LINE_HEIGHT, pane.w - 20,
                       fields[i].name, fields[i].text);
        }
        return;
    }
    for (int lane = 0; lane < 3 && count > 0; lane++) {
        const int x = pane.x + pane.w - 10 - (3 - lane) * 7 * canvas->advance;
        canvas_text(canvas, x, pane.y + 6, colors[lane], "%7s",
                    model_pin_name(view->kind, (unsigned)lane));
        for (size_t i = 0; i < count; i++) {
            const model_field_t *field = &fields[i];
            const int y = pane.y + PANE_TITLE + (int)i * LINE_HEIGHT;
            const uint32_t color = field->is_part ? COLOR_DIM : COLOR_TEXT;
            if (lane == 0) {
                canvas_text(canvas, pane.x + (field->is_part ? 24 : 10), y, color, "%s",
                            field->name);
            }
            if (!field->is_known || (view->options.hidden_pins >> lane & 1) != 0) {
                canvas_text(canvas, x, y, COLOR_SLATE, "%7s", "-");
            } else {
                canvas_text(canvas, x, y, color, field->is_part ? "%7u" : "   %04X",
                            field->values[lane]);
            }
        }
    }
}

int violations_rows(const view_t *view)
{
    return SDL_max((view->panes.violations.h - PANE_TITLE - 8) / LINE_HEIGHT - DETAIL_LINES, 1);
}

int violations_find(const view_t *view, SDL_Point point)
{
    const int y = point.y - view->panes.violations.y - PANE_TITLE;
    const int index = view->first_listed + y / LINE_HEIGHT;
    const bool is_on_one = SDL_PointInRect(&point, &view->panes.violations) && y >= 0 &&
                           y / LINE_HEIGHT < violations_rows(view) &&
                           index < (int)model_violations_kept(&view->history.violations);
    return is_on_one ? index : -1;
}

static void draw_wrapped(canvas_t *canvas, int x, int y, int columns, const char *text)
{
    for (; *text != '\0'; y += LINE_HEIGHT) {
        int length = (int)strlen(text);
        if (length > columns) {
            for (length = columns; length > 1 && text[length] != ' ';) {
                length--;
            }
        }
        canvas_text(canvas, x, y, COLOR_TEXT, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
}

void violations_draw(view_t *view)
{
    canvas_t *canvas = &view->canvas;
    const SDL_Rect pane = view->panes.violations;
    const history_t *history = &view->history;
    const int kept = (int)model_violations_kept(&history->violations);
    char note[64];
    snprintf(note, sizeof note, "%zu%s", history->violations.count,
             kept > 0 ? "; click one to see it" : "");
    canvas_pane(canvas, pane, "Violations", note);
    int y = pane.y + PANE_TITLE;
    if (kept == 0) {
        canvas_text(canvas, pane.x + 10, y, COLOR_GREEN, "The pins have broken no rule.");
        return;
    }
    const int end = SDL_min(kept, view->first_listed + violations_rows(view));
    for (int i = view->first_listed; i < end; i++, y += LINE_HEIGHT) {
        const model_violation_t *violation = &history->violations.first[i];
        if (i == view->selected || i == violations_find(view, view->pointer)) {
            canvas_tint(canvas, (SDL_Rect){pane.x, y, pane.w, LINE_HEIGHT}, COLOR_RED,
                        i == view->selected ? 64 : 24);
        }
        int x = canvas_text(canvas, pane.x + 10, y, COLOR_DIM, "%3d ", i + 1);
        x = canvas_text(canvas, x, y, COLOR_RED, "%-18s", violation->kind);
        canvas_text(canvas, x, y, COLOR_DIM, "clock %" PRIu64, violation->clock);
    }
    canvas_fill(canvas, (SDL_Rect){pane.x, y + 2, pane.w, 1}, COLOR_RULE);
    draw_wrapped(canvas, pane.x + 10, y + 5, (pane.w - 20) / canvas->advance,
                 history->violations.first[view->selected >= 0 ? view->selected : 0].detail);
}
