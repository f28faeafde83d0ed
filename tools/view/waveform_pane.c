// The pins over time, with the model's names for them and for the commands.
#include "tools/view/state.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    COMMAND_ROW = 20,
    MAX_LANE = 36,
    MAX_LANES = 2 + MODEL_MAX_PINS,
    CLOCK_PIXELS = 4, // the least at which the clock's edges can be told apart
};

typedef struct {
    unsigned pin; // 0 for the clock and the bytes
    uint32_t color;
    int high; // y
    int low;
} lane_t;

static uint32_t lane_color(const model_t *model, unsigned bit)
{
    const char *name = model_pin_name(model_kind(model), bit);
    if ((model_data_pins(model) >> bit & 1) == 0) {
        return name[1] == '\0' ? COLOR_VIOLET : COLOR_AMBER;
    }
    switch (name[0]) {
    case 'R':
        return COLOR_RED;
    case 'G':
        return COLOR_GREEN;
    default:
        return COLOR_BLUE;
    }
}

// Lane 0 is the clock's, and on a TFT's bus lane 1 has the bytes. Returns the count.
static int label_lanes(view_t *view, SDL_Rect plot, lane_t *lanes)
{
    int count = 1;
    const char *names[MAX_LANES] = {model_clock_name(view->kind)};
    lanes[0] = (lane_t){.color = COLOR_DIM};
    if (view->kind == MODEL_KIND_TFT) {
        names[count] = "byte";
        lanes[count++] = (lane_t){.color = COLOR_TEXT};
    }
    for (unsigned bit = 0; bit < MODEL_MAX_PINS; bit++) {
        names[count] = model_pin_name(view->kind, bit);
        if (names[count] != NULL && (view->options.hidden_pins >> bit & 1) == 0) {
            lanes[count++] = (lane_t){.pin = 1U << bit, .color = lane_color(view->model, bit)};
        }
    }
    const int height = SDL_min((plot.h - COMMAND_ROW) / count, MAX_LANE);
    for (int i = 0; i < count; i++) {
        const int top = plot.y + COMMAND_ROW + i * height;
        lanes[i].high = top + 2 + height / 10;
        lanes[i].low = top + height - 3 - height / 10;
        canvas_text(&view->canvas, view->panes.waveform.x + 10, top + height / 2 - 8,
                    lanes[i].color, "%s", names[i]);
    }
    return count;
}

// One column of pixels, over which the pin was `ever` and `always` high.
static void draw_level(canvas_t *canvas, const lane_t *lane, int x, bool ever, bool always)
{
    const SDL_Rect column = {x, lane->high, 1, lane->low - lane->high + 1};
    if (ever) {
        canvas_tint(canvas, column, lane->color, always ? 44 : 200);
    }
    if (ever == always) {
        canvas_tint(canvas, (SDL_Rect){x, ever ? lane->high : lane->low, 1, 1}, lane->color, 255);
    }
}

static void draw_levels(view_t *view, SDL_Rect plot, const stretch_t *stretch, const lane_t *lanes,
                        int count)
{
    const double per_pixel = view->waveform.per_pixel;
    for (int x = plot.x; x < plot.x + plot.w; x++) {
        const double to = axis_clock(view, &view->waveform, plot, x);
        if (to < (double)stretch->begin || to >= (double)stretch->end) {
            continue;
        }
        const double from = fmax(to - per_pixel, (double)stretch->begin);
        unsigned ever = 0;
        unsigned always = UINT16_MAX;
        for (uint64_t clock = (uint64_t)from, last = (uint64_t)to; clock <= last; clock++) {
            ever |= stretch->words[clock & stretch->word_mask];
            always &= stretch->words[clock & stretch->word_mask];
        }
        for (int i = lanes[1].pin != 0 ? 1 : 2; i < count; i++) {
            draw_level(&view->canvas, &lanes[i], x, ever & lanes[i].pin, always & lanes[i].pin);
        }
        if (per_pixel * CLOCK_PIXELS <= 1) {
            const bool was = fmod(from, 1) >= 0.5;
            const bool is = fmod(to, 1) >= 0.5;
            draw_level(&view->canvas, &lanes[0], x, was || is, was && is);
        } else {
            const SDL_Rect column = {x, lanes[0].high, 1, lanes[0].low - lanes[0].high + 1};
            canvas_tint(&view->canvas, column, lanes[0].color, 70);
        }
    }
}

// Those that the controller takes, where there is room for them.
static void draw_bytes(view_t *view, SDL_Rect plot, const stretch_t *stretch, const lane_t *lane)
{
    const int width = 2 * view->canvas.advance;
    if ((width + 2) * view->waveform.per_pixel > 1) {
        return;
    }
    const double from =
        fmax(axis_clock(view, &view->waveform, plot, plot.x), (double)stretch->begin);
    const double to =
        fmin(axis_clock(view, &view->waveform, plot, plot.x + plot.w), (double)stretch->end);
    for (uint64_t clock = (uint64_t)from; (double)clock < to; clock++) {
        const unsigned word = stretch->words[clock & stretch->word_mask];
        if ((word & MODEL_PIN_CS) == 0) {
            const int x = axis_x(view, &view->waveform, plot, (double)clock + 0.5) - width / 2;
            canvas_text(&view->canvas, x, (lane->high + lane->low) / 2 - 7,
                        (word & MODEL_PIN_DC) != 0 ? lane->color : COLOR_AMBER, "%02X",
                        word & UINT8_MAX);
        }
    }
}

static bool is_latch(const model_command_t *command)
{
    return strcmp(command->name, "LATCH") == 0;
}

// Labels go in from the right. One that finds its row taken goes below, over the clock's lane.
// Latches are many, so they get only the first row's spare room, and never push another aside.
static void label_command(canvas_t *canvas, const model_command_t *command, int x, int y,
                          int free_before[3])
{
    const bool latches = is_latch(command);
    const int width = canvas_text_width(canvas, command->name) + 6;
    int *latch_room = &free_before[2];
    const int row = !latches && x + width > free_before[0];
    int *room = latches ? latch_room : &free_before[row];
    if (x + width > *room) {
        return;
    }
    y += row * (LINE_HEIGHT + 2);
    canvas_fill(canvas, (SDL_Rect){x, y, width, LINE_HEIGHT + 1},
                latches ? COLOR_RULE : COLOR_AMBER);
    canvas_text(canvas, x + 3, y + 1, latches ? COLOR_TEXT : COLOR_WINDOW, "%s", command->name);
    *room = *latch_room = x - 1;
}

static void draw_commands(view_t *view, SDL_Rect plot, const stretch_t *stretch)
{
    int free_before[3] = {INT_MAX, INT_MAX, INT_MAX};
    for (uint64_t i = stretch->end_command; i-- > stretch->first_command;) {
        const model_command_t *command = &stretch->commands[i & stretch->command_mask];
        const double clock = (double)command->clock;
        const int x = axis_x(view, &view->waveform, plot, clock);
        const int end = axis_x(view, &view->waveform, plot, clock + command->edges);
        if (end < plot.x) {
            break;
        }
        if (x >= plot.x + plot.w) {
            continue;
        }
        if (!is_latch(command)) {
            const SDL_Rect band = {x, plot.y, SDL_max(end - x, 1), plot.h};
            canvas_tint(&view->canvas, band, COLOR_AMBER, 30);
        }
        label_command(&view->canvas, command, x, plot.y, free_before);
    }
}

void waveform_draw(view_t *view)
{
    const SDL_Rect plot = plot_of(view->panes.waveform);
    const stretch_t stretch = history_around(&view->history, (uint64_t)view->focus);
    const bool is_kept = view->focus >= (double)stretch.begin;
    char note[96];
    snprintf(note, sizeof note, "0 is clock %.0f%s", floor(view->focus),
             is_kept ? "" : ", which is no longer kept");
    canvas_pane(&view->canvas, view->panes.waveform, "Waveform", note);
    lane_t lanes[MAX_LANES];
    const int count = label_lanes(view, plot, lanes);
    axis_draw(view, &view->waveform, plot);
    draw_levels(view, plot, &stretch, lanes, count);
    draw_commands(view, plot, &stretch);
    if (view->kind == MODEL_KIND_TFT) {
        draw_bytes(view, plot, &stretch, &lanes[1]);
    }
}
