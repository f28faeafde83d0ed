// Feeds the model, and decides when the window gets its turn.
#include "tools/view/state.h"

#include "tools/sim/shade.h"

#include <stdlib.h>
#include <string.h>

#define TICK_SECONDS (1.0 / 60)
#define RATE_SECONDS 0.5

enum {
    DEFAULT_WIDTH = 1320,
    DEFAULT_HEIGHT = 860,
    START_FRAMES = 3,
    PIECE_WORDS = 1024,
    FOLLOWING_CLOCKS = 2048, // that are waited for before the plots move to a command
};

// Wide enough for the commands of a frame, or the short planes of a row.
static axis_t around_trigger(const view_t *view)
{
    switch (view->kind) {
    case MODEL_KIND_SHIFT:
        return (axis_t){model_chain_length(view->model) / 96.0, 0.3};
    case MODEL_KIND_TFT:
        return (axis_t){1.0 / 26, 0.7};
    default:
        return (axis_t){0.5, 0.2};
    }
}

view_t *view_new(const view_options_t *options)
{
    view_t *view = calloc(1, sizeof *view);
    if (view == NULL) {
        SDL_OutOfMemory();
        return NULL;
    }
    view->options = *options;
    view->mode = options->paused && !options->headless ? MODE_PAUSED : MODE_RUNNING;
    view->pointer = (SDL_Point){-1, -1};
    if (canvas_load_font(&view->canvas, options->font) &&
        canvas_resize(&view->canvas, options->width > 0 ? options->width : DEFAULT_WIDTH,
                      options->height > 0 ? options->height : DEFAULT_HEIGHT) &&
        (options->headless || window_open(view))) {
        return view;
    }
    view_del(view);
    return NULL;
}

void view_del(view_t *view)
{
    if (view != NULL) {
        view_leave_board(view);
        window_close(view->window, !view->options.headless);
        canvas_free(&view->canvas);
        free(view);
    }
}

const char *view_error(void)
{
    return SDL_GetError();
}

void view_attach(view_t *view, model_t *model, double clock_hz, uint16_t full_scale)
{
    if (view->model != NULL) {
        memset(&view->history, 0, sizeof view->history);
    }
    view->model = model;
    view->clock_hz = clock_hz;
    view->kind = model_kind(model);
    view->trigger = view->frame_clock = view->frames = 0;
    view->seen = (model_status_t){0};
    view->rates = (rates_t){0};
    view->focus = 0;
    view->selected = -1;
    view->first_listed = 0;
    view->waveform = around_trigger(view);
    view->timeline = (axis_t){clock_hz / 40000, 0.9}; // 25 us a pixel
    // At the default gamma this gives back the values that were drawn.
    const double white = view->kind == MODEL_KIND_TFT ? UINT16_MAX : full_scale;
    for (int gray = 0; gray < SHADES; gray++) {
        view->shades[gray] = shade_of(view->kind, gray / white, HS_GAMMA_CIE);
    }
    scene_lay_out(view);
}

// Rates are taken from one frame to another, so that they do not jitter by a frame. The first
// frames, which set the chips up, are left out. With no frames they are taken all the same.
static void count_rates(view_t *view, const model_status_t *status, bool at_frame)
{
    rates_t *rates = &view->rates;
    const double seconds = (double)(status->clocks - rates->clocks) / view->clock_hz;
    if (!at_frame && seconds < 2 * RATE_SECONDS) {
        return;
    }
    const uint64_t interrupt_ns = view->has_board ? board_stats().interrupt_ns : 0;
    const bool is_over = seconds >= RATE_SECONDS;
    if (is_over || !rates->is_steady) {
        rates->fps = (double)(view->frames - rates->frames) / seconds;
        rates->scan_hz = (double)(status->passes - rates->passes) / seconds;
        rates->cpu_percent = (double)(interrupt_ns - rates->interrupt_ns) / 1e7 / seconds;
    }
    if (is_over || view->frames <= START_FRAMES) {
        rates->is_steady = is_over;
        rates->clocks = status->clocks;
        rates->frames = view->frames;
        rates->passes = status->passes;
        rates->interrupt_ns = interrupt_ns;
    }
}

// One that comes while the last still waits for its words is passed over.
static void trigger(view_t *view, uint64_t clock)
{
    if (view->trigger == view->frame_clock) {
        view->trigger = clock;
    }
}

void view_on_command(void *user, const model_command_t *command)
{
    view_t *view = user;
    history_add_command(&view->history, command);
    if (strcmp(command->name, "VSYNC") == 0 || strcmp(command->name, "RAMWR") == 0) {
        trigger(view, command->clock);
    }
}

void view_on_violation(void *user, const model_violation_t *violation)
{
    view_t *view = user;
    model_violations_add(&view->history.violations, violation);
    view->totals.violations++;
}

void view_count_violations(view_t *view, uint64_t count)
{
    if (model_violations_kept(&view->history.violations) == MODEL_KEPT_VIOLATIONS) {
        view->history.violations.count += count;
    }
    view->totals.violations += count;
}

// Like a triggered oscilloscope: the plots stand on the last trigger, if there is a recent one.
static void follow(view_t *view)
{
    const uint64_t now = view->history.clocks;
    if (now >= view->trigger + FOLLOWING_CLOCKS) {
        view->frame_clock = view->trigger;
    }
    const bool is_recent = view->frame_clock > 0 && now - view->frame_clock < HISTORY_WORDS / 2;
    view->focus = (double)(is_recent ? view->frame_clock : now);
    view->waveform.anchor = is_recent ? around_trigger(view).anchor : 0.98;
    view->selected = -1;
}

uint64_t view_step_mark(const view_t *view, play_mode_t mode)
{
    // With one scan line, only the passes tell a row from the next.
    return mode == MODE_TO_ROW ? view->seen.passes << 16 | model_row(view->model) : view->frames;
}

static void end_step_if_due(view_t *view)
{
    if (view_step_mark(view, view->mode) == view->step_from &&
        view->history.clocks < view->step_limit) {
        return;
    }
    if (view->mode == MODE_TO_ROW) {
        view->focus = (double)view->history.clocks;
        view->waveform.anchor = 0.98;
    }
    view->mode = MODE_PAUSED;
}

static void serve_if_stopped(view_t *view)
{
    if (view->window != NULL && (view->mode == MODE_PAUSED || view->mode == MODE_ENDED)) {
        window_serve_while_stopped(view);
    }
    if (view->mode == MODE_CLOSED && view->options.on_close != NULL) {
        view->options.on_close(view->options.user);
    }
}

void view_pass_time(view_t *view, double seconds)
{
    view->totals.simulated_seconds += seconds;
    while (view->totals.simulated_seconds >= view->next_tick) {
        view->next_tick += TICK_SECONDS;
        if (view->window != NULL && view->mode != MODE_CLOSED) {
            window_keep_up(view, TICK_SECONDS);
        }
        serve_if_stopped(view);
    }
}

static void take_refresh(view_t *view, const model_status_t *status)
{
    const bool differs = status->frames != view->seen.frames;
    history_add_span(&view->history,
                     &(probe_span_t){.begin = status->pass_ended - status->pass_clocks,
                                     .end = status->pass_ended,
                                     .kind = differs ? PROBE_LINES : PROBE_LAP,
                                     .is_first = true});
    trigger(view, status->pass_ended);
}

// A shift-register panel's pins do not tell frames apart, so the driver's count is taken: as a
// refresh ends, when the LEDs are new, unless none is to be expected.
static void take_status(view_t *view)
{
    const model_status_t status = model_status(view->model);
    const uint64_t frames = view->frames;
    const bool has_refreshed = view->kind == MODEL_KIND_SHIFT && status.passes != view->seen.passes;
    if (has_refreshed) {
        take_refresh(view, &status);
    }
    if (view->kind != MODEL_KIND_SHIFT || !view->has_board) {
        view->frames = status.frames;
    } else if (has_refreshed || status.clocks - status.pass_ended > 2 * status.pass_clocks) {
        view->frames = probe_driver().stats.frames;
    }
    count_rates(view, &status, view->frames != frames);
    view->seen = status;
}

void view_feed(view_t *view, const uint16_t *words, size_t count)
{
    while (count > 0) {
        serve_if_stopped(view);
        const size_t piece = view->mode == MODE_TO_ROW ? 1 : SDL_min(count, PIECE_WORDS);
        history_add_words(&view->history, words, piece);
        model_feed(view->model, words, piece);
        words += piece;
        count -= piece;

        take_status(view);
        follow(view);
        if (view->mode == MODE_TO_ROW || view->mode == MODE_TO_FRAME) {
            end_step_if_due(view);
        }
        view_pass_time(view, (double)piece / view->clock_hz);
    }
}

void view_hold(view_t *view)
{
    if (view->mode != MODE_CLOSED) {
        view->mode = MODE_ENDED;
        serve_if_stopped(view);
    }
}

bool view_is_closed(const view_t *view)
{
    return view->mode == MODE_CLOSED;
}

bool view_hover(view_t *view, int x, int y)
{
    model_led_t led;
    const bool is_on_glass = view->kind == MODEL_KIND_TFT &&
                             (unsigned)x < model_width(view->model) &&
                             (unsigned)y < model_height(view->model);
    if (!is_on_glass && !model_locate(view->model, (unsigned)x, (unsigned)y, &led)) {
        return false;
    }
    const SDL_Rect area = view->panes.wall;
    SDL_Rect cell = wall_map_cell(view, x, y);
    wall_map_pan(view, area.x + area.w / 2 - cell.x, area.y + area.h / 2 - cell.y);
    cell = wall_map_cell(view, x, y);
    view->pointer = (SDL_Point){cell.x, cell.y};
    return true;
}

uint8_t *view_screenshot(view_t *view, int *width, int *height)
{
    scene_draw(view);
    const SDL_Surface *surface = view->canvas.surface;
    *width = surface->w;
    *height = surface->h;
    uint8_t *pixels = malloc((size_t)surface->w * (size_t)surface->h * 3);
    if (pixels != NULL) {
        SDL_ConvertPixels(surface->w, surface->h, surface->format->format, surface->pixels,
                          surface->pitch, SDL_PIXELFORMAT_RGB24, pixels, 3 * surface->w);
    }
    return pixels;
}

view_totals_t view_totals(const view_t *view)
{
    return view->totals;
}
