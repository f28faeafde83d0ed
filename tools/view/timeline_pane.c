// What the DMA played from each half of the ring, or the refreshes of a wall that has no ring, and
// when the interrupt ran.
#include "tools/view/state.h"

static const uint32_t colors[] = {
    [PROBE_LINES] = COLOR_BLUE, [PROBE_RUN_OUT] = COLOR_TEAL,     [PROBE_PREFIX] = COLOR_AMBER,
    [PROBE_LAP] = COLOR_SLATE,  [PROBE_INTERRUPT] = COLOR_VIOLET,
};

typedef struct {
    const char *spans[SDL_arraysize(colors)]; // NULL for those that never come
    int row_count;
    const char *rows[3]; // the last is the interrupt's
} names_t;

static const names_t names_by_kind[] = {
    [MODEL_KIND_PWM] = {{"lines", "run-out", "prefix", "lap", "interrupt"},
                        3,
                        {"half A", "half B", "CPU"}},
    [MODEL_KIND_SHIFT] = {{"new light", NULL, NULL, "the same", "interrupt"},
                          2,
                          {"refresh", "CPU"}},
    [MODEL_KIND_TFT] = {{"pixels", "wait", "commands", "idle", "interrupt"},
                        3,
                        {"half A", "half B", "CPU"}},
};

static void draw_legend(canvas_t *canvas, SDL_Rect pane, const names_t *names)
{
    int x = pane.x + 10 + canvas_text_width(canvas, "Timeline") + 14;
    for (size_t i = 0; i < SDL_arraysize(colors); i++) {
        if (names->spans[i] != NULL) {
            canvas_fill(canvas, (SDL_Rect){x, pane.y + 9, 9, 9}, colors[i]);
            x = canvas_text(canvas, x + 13, pane.y + 6, COLOR_DIM, "%s", names->spans[i]) + 12;
        }
    }
}

void timeline_draw(view_t *view)
{
    canvas_t *canvas = &view->canvas;
    const SDL_Rect pane = view->panes.timeline;
    const SDL_Rect plot = plot_of(pane);
    const names_t *names = &names_by_kind[view->kind];
    const int height = plot.h / names->row_count;
    canvas_pane(canvas, pane, "Timeline", "");
    draw_legend(canvas, pane, names);
    for (int row = 0; row < names->row_count; row++) {
        canvas_text(canvas, pane.x + 10, plot.y + row * height, COLOR_DIM, "%s", names->rows[row]);
    }
    axis_draw(view, &view->timeline, plot);

    const history_t *history = &view->history;
    const uint64_t kept = SDL_min(history->span_count, HISTORY_SPANS);
    // Prefixes go last: they are thinner than a pixel, and would be painted over.
    for (int prefixes = 0; prefixes < 2; prefixes++) {
        for (uint64_t i = history->span_count; i-- > history->span_count - kept;) {
            const probe_span_t *span = &history->spans[i % HISTORY_SPANS];
            if ((span->kind == PROBE_PREFIX) != prefixes || span->begin >= history->clocks) {
                continue;
            }
            const uint64_t end = SDL_min(span->end, history->clocks);
            const int x = axis_x(view, &view->timeline, plot, (double)span->begin);
            const int width = axis_x(view, &view->timeline, plot, (double)end) - x;
            const int row = span->kind == PROBE_INTERRUPT ? names->row_count - 1 : (int)span->half;
            const SDL_Rect box = {x, plot.y + row * height + 1,
                                  SDL_max(width - (width > 2), 1 + prefixes), height - 3};
            canvas_fill(canvas, box, colors[span->kind]);
        }
    }

    // The part that the waveform shows.
    const SDL_Rect shown = plot_of(view->panes.waveform);
    const double from = axis_clock(view, &view->waveform, shown, shown.x);
    const int left = axis_x(view, &view->timeline, plot, from);
    const int right =
        axis_x(view, &view->timeline, plot, from + shown.w * view->waveform.per_pixel);
    canvas_frame(canvas, (SDL_Rect){left - 3, plot.y, right - left + 6, plot.h + 1}, COLOR_TEXT);
}
