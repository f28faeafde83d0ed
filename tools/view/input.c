// Keys and the mouse.
#include "tools/view/state.h"

#include <math.h>
#include <stdio.h>

#define STALL_NS 500000000U
#define STEP_SECONDS 1.0 // a step ends here if nothing changes
#define NOTICE_SECONDS 2.0
#define FINEST_ZOOM (1.0 / 32) // clocks a pixel
#define COARSEST_ZOOM 4096.0
#define DRAG_PIXELS 3

static void notify(view_t *view, const char *text)
{
    snprintf(view->notice, sizeof view->notice, "%s", text);
    view->notice_until = view->totals.simulated_seconds + NOTICE_SECONDS;
}

static void set_mode(view_t *view, play_mode_t mode)
{
    if (view->mode != MODE_ENDED && view->mode != MODE_CLOSED) {
        view->mode = mode;
    }
}

static void toggle_pause(view_t *view)
{
    set_mode(view, view->mode == MODE_RUNNING ? MODE_PAUSED : MODE_RUNNING);
}

static void step(view_t *view, play_mode_t mode)
{
    view->step_from = view_step_mark(view, mode);
    view->step_limit = view->history.clocks + (uint64_t)(STEP_SECONDS * view->clock_hz);
    set_mode(view, mode);
}

static void step_frame(view_t *view)
{
    step(view, MODE_TO_FRAME);
}

static void step_row(view_t *view)
{
    step(view, MODE_TO_ROW);
}

static void add_latency(view_t *view)
{
    static const uint64_t steps_ns[] = {100000, 300000, 1000000, 3000000, 0};
    const uint64_t *next = steps_ns;
    while (*next != 0 && *next <= view->latency_ns) {
        next++;
    }
    view->latency_ns = *next;
    board_set_latency(*next);
    char text[48];
    snprintf(text, sizeof text, "latency up to %.0f us", (double)*next / 1e3);
    notify(view, text);
}

static void stall(view_t *view)
{
    board_stall(0, STALL_NS);
    notify(view, "interrupt stalled for 500 ms");
}

static void cut_power(view_t *view)
{
    model_power_dip(view->model);
    notify(view, "panel power was cut");
}

static void toggle_overlay(view_t *view)
{
    view->options.overlay = !view->options.overlay;
}

static void toggle_panes(view_t *view)
{
    view->options.wall_only = !view->options.wall_only;
    scene_lay_out(view);
}

static void next_violation(view_t *view)
{
    if (!view_select_violation(view, (size_t)view->selected + 1)) {
        view_select_violation(view, 0);
    }
}

static void quit(view_t *view)
{
    view->mode = MODE_CLOSED;
}

static const struct {
    SDL_Keycode code; // 0 for the mouse
    bool needs_board;
    const char *name;
    const char *effect;
    void (*act)(view_t *view);
} keys[] = {
    {SDLK_SPACE, false, "Space", "pause", toggle_pause},
    {SDLK_f, false, "F", "frame", step_frame},
    {SDLK_r, false, "R", "row", step_row},
    {SDLK_l, true, "L", "latency", add_latency},
    {SDLK_s, true, "S", "stall", stall},
    {SDLK_p, false, "P", "cut power", cut_power},
    {SDLK_o, false, "O", "overlay", toggle_overlay},
    {SDLK_v, false, "V", "violation", next_violation},
    {SDLK_w, false, "W", "wall only", toggle_panes},
    {0, false, "Wheel", "zoom", NULL},
    {0, false, "Drag", "pan", NULL},
    {SDLK_q, false, "Q", "quit", quit},
};

static bool applies(const view_t *view, size_t key)
{
    const bool has_no_chain = keys[key].act == toggle_overlay && view->kind == MODEL_KIND_TFT;
    return (view->has_board || !keys[key].needs_board) && !has_no_chain;
}

void input_draw_keys(view_t *view, int x, int y)
{
    canvas_t *canvas = &view->canvas;
    const int left = x;
    for (size_t i = 0; i < SDL_arraysize(keys); i++) {
        if (!applies(view, i)) {
            continue;
        }
        const int width = canvas_text_width(canvas, keys[i].name) + 12;
        if (x + width + 6 + canvas_text_width(canvas, keys[i].effect) > canvas->surface->w) {
            x = left;
            y += 24;
        }
        canvas_fill(canvas, (SDL_Rect){x, y, width, 20}, COLOR_RULE);
        canvas_text(canvas, x + 6, y + 3, COLOR_TEXT, "%s", keys[i].name);
        x = canvas_text(canvas, x + width + 6, y + 3, COLOR_DIM, "%s", keys[i].effect) + 16;
    }
}

bool view_select_violation(view_t *view, size_t index)
{
    if (index >= model_violations_kept(&view->history.violations)) {
        return false;
    }
    const model_violation_t *violation = &view->history.violations.first[index];
    view->selected = (int)index;
    view->first_listed =
        SDL_clamp(view->first_listed, view->selected - violations_rows(view) + 1, view->selected);
    view->focus = (double)violation->clock;
    view->waveform = (axis_t){fmin(view->waveform.per_pixel, 0.25), 0.5};
    set_mode(view, MODE_PAUSED);
    notify(view, violation->kind);
    return true;
}

// Looking somewhere stops the run, which would carry the place away.
static void look_at(view_t *view, double clock)
{
    view->focus = fmin(fmax(clock, 0), (double)view->history.clocks);
    set_mode(view, MODE_PAUSED);
}

static axis_t *axis_at(view_t *view, SDL_Point point, SDL_Rect *plot)
{
    const bool on_waveform = SDL_PointInRect(&point, &view->panes.waveform);
    *plot = plot_of(on_waveform ? view->panes.waveform : view->panes.timeline);
    if (on_waveform) {
        return &view->waveform;
    }
    return SDL_PointInRect(&point, &view->panes.timeline) ? &view->timeline : NULL;
}

static void turn_wheel(view_t *view, int steps)
{
    SDL_Rect plot;
    axis_t *axis = axis_at(view, view->pointer, &plot);
    if (axis != NULL) {
        const double before = axis_clock(view, axis, plot, view->pointer.x);
        axis->per_pixel = fmin(fmax(ldexp(axis->per_pixel, -steps), FINEST_ZOOM), COARSEST_ZOOM);
        if (view->mode != MODE_RUNNING) {
            look_at(view, view->focus + before - axis_clock(view, axis, plot, view->pointer.x));
        }
    } else if (SDL_PointInRect(&view->pointer, &view->panes.wall)) {
        wall_map_zoom(view, steps, view->pointer);
    } else if (SDL_PointInRect(&view->pointer, &view->panes.violations)) {
        const int last =
            (int)model_violations_kept(&view->history.violations) - violations_rows(view);
        view->first_listed = SDL_clamp(view->first_listed - steps, 0, SDL_max(last, 0));
    }
}

static void move_pointer(view_t *view, const SDL_MouseMotionEvent *motion)
{
    const SDL_Point step = {motion->x - view->pointer.x, motion->y - view->pointer.y};
    view->pointer = (SDL_Point){motion->x, motion->y};
    if ((motion->state & SDL_BUTTON_LMASK) == 0) {
        return;
    }
    view->dragged |=
        abs(motion->x - view->pressed_at.x) + abs(motion->y - view->pressed_at.y) > DRAG_PIXELS;
    SDL_Rect plot;
    const axis_t *axis = axis_at(view, view->pressed_at, &plot);
    if (axis != NULL) {
        look_at(view, view->focus - step.x * axis->per_pixel);
    } else if (SDL_PointInRect(&view->pressed_at, &view->panes.wall)) {
        wall_map_pan(view, step.x, step.y);
    }
}

static void click(view_t *view, SDL_Point point)
{
    const int violation = violations_find(view, point);
    SDL_Rect plot;
    if (violation >= 0) {
        view_select_violation(view, (size_t)violation);
    } else if (axis_at(view, point, &plot) == &view->timeline) {
        look_at(view, axis_clock(view, &view->timeline, plot, point.x));
    }
}

static void press_key(view_t *view, SDL_Keycode code)
{
    for (size_t i = 0; i < SDL_arraysize(keys); i++) {
        if (keys[i].code == code && keys[i].act != NULL && applies(view, i)) {
            keys[i].act(view);
        }
    }
}

void input_handle(view_t *view, const SDL_Event *event)
{
    const SDL_Keycode key = event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN;
    if (event->type == SDL_QUIT || key == SDLK_ESCAPE || key == SDLK_q) {
        quit(view);
    } else if (view->model == NULL) {
        return;
    } else if (key != SDLK_UNKNOWN) {
        press_key(view, key);
    } else if (event->type == SDL_MOUSEMOTION) {
        move_pointer(view, &event->motion);
    } else if (event->type == SDL_MOUSEWHEEL) {
        turn_wheel(view, SDL_clamp(event->wheel.y, -4, 4));
    } else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT) {
        view->pointer = view->pressed_at = (SDL_Point){event->button.x, event->button.y};
        view->dragged = false;
    } else if (event->type == SDL_MOUSEBUTTONUP && event->button.button == SDL_BUTTON_LEFT &&
               !view->dragged) {
        click(view, view->pressed_at);
    } else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_LEAVE) {
        view->pointer = (SDL_Point){-1, -1};
    }
}
