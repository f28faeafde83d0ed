// What is drawn over the LEDs: the panels with their cable, and the note at the pointer.
#include "tools/view/state.h"

#include <stdio.h>

static SDL_Point centre_of(const view_t *view, unsigned index)
{
    const model_panel_t panel = model_panel(view->model, index);
    const SDL_Rect cell =
        wall_map_cell(view, (int)(panel.x + panel.width / 2), (int)(panel.y + panel.height / 2));
    return (SDL_Point){cell.x, cell.y};
}

static void draw_border(view_t *view, model_panel_t panel)
{
    const int end = (int)(panel.x + panel.width);
    const int strip_width = view->map.strip_width;
    for (int x = (int)panel.x, next; x < end; x = next) {
        next = SDL_min(end, (x / strip_width + 1) * strip_width);
        SDL_Rect box = wall_map_cell(view, x, (int)panel.y);
        box.w *= next - x;
        box.h *= (int)panel.height;
        canvas_frame(&view->canvas, box, COLOR_TEXT);
    }
}

// A line with an arrowhead two thirds of the way along.
static void draw_cable(canvas_t *canvas, SDL_Point from, SDL_Point to, int extra, uint32_t color)
{
    const int steps = SDL_max(SDL_max(abs(to.x - from.x), abs(to.y - from.y)), 1);
    const bool is_level = abs(to.x - from.x) == steps;
    for (int i = 0; i <= steps; i++) {
        const int to_tip = 2 * steps / 3 - i;
        const int half = 1 + extra + (to_tip >= 0 && to_tip < 12 ? to_tip / 2 : 0);
        const int x = from.x + (to.x - from.x) * i / steps;
        const int y = from.y + (to.y - from.y) * i / steps;
        canvas_fill(canvas,
                    is_level ? (SDL_Rect){x, y - half, 1, 2 * half}
                             : (SDL_Rect){x - half, y, 2 * half, 1},
                    color);
    }
}

static void draw_badge(view_t *view, unsigned index)
{
    const model_panel_t panel = model_panel(view->model, index);
    const bool has_room = (int)panel.width * view->map.cell > 150;
    char text[48];
    snprintf(text, sizeof text, "%u%s%s", index + 1, has_room && index == 0 ? " input" : "",
             has_room && panel.turns != 0 ? " turned" : "");
    const int width = canvas_text_width(&view->canvas, text) + 12;
    const SDL_Point centre = centre_of(view, index);
    const SDL_Rect box = {centre.x - width / 2, centre.y - 10, width, 20};
    canvas_fill(&view->canvas, box, COLOR_WINDOW);
    canvas_frame(&view->canvas, box, COLOR_AMBER);
    canvas_text(&view->canvas, box.x + 6, box.y + 3, COLOR_AMBER, "%s", text);
}

void wall_draw_overlay(view_t *view)
{
    const unsigned count = model_panel_count(view->model);
    for (unsigned i = 0; i < count; i++) {
        draw_border(view, model_panel(view->model, i));
    }
    for (unsigned i = 1; i < count; i++) {
        const SDL_Point from = centre_of(view, i - 1);
        const SDL_Point to = centre_of(view, i);
        const bool same_row = model_panel(view->model, i - 1).y == model_panel(view->model, i).y;
        if (!same_row || from.y == to.y) { // no line from one strip to the next
            draw_cable(&view->canvas, from, to, 1, COLOR_WINDOW);
            draw_cable(&view->canvas, from, to, 0, COLOR_AMBER);
        }
    }
    for (unsigned i = 0; i < count; i++) {
        draw_badge(view, i);
    }
}

typedef struct {
    char lines[2][48];
    char colors[3][16];
} note_t;

static bool describe(const view_t *view, SDL_Point at, note_t *note)
{
    const uint16_t *gray =
        model_leds(view->model) + 3 * (at.y * (int)model_width(view->model) + at.x);
    if (view->kind == MODEL_KIND_TFT) {
        const model_address_t address = model_address(view->model, (unsigned)at.x, (unsigned)at.y);
        snprintf(note->lines[0], sizeof note->lines[0], "x %d  y %d", at.x, at.y);
        snprintf(note->lines[1], sizeof note->lines[1], "address: column %u, row %u",
                 address.column, address.row);
        for (int i = 0; i < 3; i++) {
            snprintf(note->colors[i], sizeof note->colors[i], "%c %-8u", "RGB"[i],
                     view -> shades[gray[i]]);
        }
        return true;
    }
    model_led_t led;
    if (!model_locate(view->model, (unsigned)at.x, (unsigned)at.y, &led)) {
        return false;
    }
    snprintf(note->lines[0], sizeof note->lines[0], "x %d  y %d  scan line %u", at.x, at.y,
             led.line);
    snprintf(note->lines[1], sizeof note->lines[1], "panel %u  chip %u  channel %u", led.panel + 1,
             led.chip + 1, led.channel);
    for (int i = 0; i < 3; i++) {
        snprintf(note->colors[i], sizeof note->colors[i], "%s %-7u", led.pins[i],
                 wall_dim(view, gray[i]));
    }
    return true;
}

void wall_draw_hover(view_t *view)
{
    SDL_Point at;
    note_t note;
    if (!wall_map_find(view, view->pointer, &at) || !describe(view, at, &note)) {
        return;
    }
    canvas_t *canvas = &view->canvas;
    const SDL_Rect cell = wall_map_cell(view, at.x, at.y);
    canvas_frame(canvas, (SDL_Rect){cell.x - 1, cell.y - 1, cell.w + 2, cell.h + 2}, COLOR_WINDOW);
    canvas_frame(canvas, (SDL_Rect){cell.x - 2, cell.y - 2, cell.w + 4, cell.h + 4}, 0xFFFFFF);

    const SDL_Rect area = view->panes.wall;
    SDL_Rect box = {cell.x + cell.w + 10, cell.y + cell.h + 8, 30 * canvas->advance + 16,
                    3 * LINE_HEIGHT + 12};
    box.x = box.x + box.w < area.x + area.w ? box.x : SDL_max(cell.x - 10 - box.w, area.x + 2);
    box.y = SDL_min(box.y, area.y + area.h - box.h - 2);
    canvas_tint(canvas, box, COLOR_WINDOW, 240);
    canvas_frame(canvas, box, COLOR_DIM);
    int x = box.x + 8;
    const int y = box.y + 6;
    canvas_text(canvas, x, y, COLOR_TEXT, "%s", note.lines[0]);
    canvas_text(canvas, x, y + LINE_HEIGHT, COLOR_TEXT, "%s", note.lines[1]);
    static const uint32_t colors[] = {COLOR_RED, COLOR_GREEN, COLOR_BLUE};
    for (int i = 0; i < 3; i++) {
        x = canvas_text(canvas, x, y + 2 * LINE_HEIGHT, colors[i], "%s", note.colors[i]);
    }
}
