// The time axis of the waveform and the timeline.
#include "tools/view/state.h"

#include <math.h>
#include <stdio.h>

#define FAR_PIXELS 100000.0
#define TICK_PIXELS 90

SDL_Rect plot_of(SDL_Rect pane)
{
    return (SDL_Rect){pane.x + LABEL_COLUMN, pane.y + PANE_TITLE, pane.w - LABEL_COLUMN - 10,
                      pane.h - PANE_TITLE - LINE_HEIGHT - 6};
}

double axis_clock(const view_t *view, const axis_t *axis, SDL_Rect plot, int x)
{
    return view->focus + (x - plot.x - round(axis->anchor * plot.w)) * axis->per_pixel;
}

int axis_x(const view_t *view, const axis_t *axis, SDL_Rect plot, double clock)
{
    const double x = ceil((clock - axis_clock(view, axis, plot, plot.x)) / axis->per_pixel);
    return plot.x + (int)fmin(fmax(x, -FAR_PIXELS), FAR_PIXELS);
}

static void format_time(char *text, size_t size, double seconds)
{
    static const char *const units[] = {"s", "ms", "us", "ns"};
    size_t unit = 0;
    for (; seconds != 0 && fabs(seconds) < 0.9995 && unit + 1 < SDL_arraysize(units); unit++) {
        seconds *= 1000;
    }
    snprintf(text, size, "%.4g %s", seconds, units[unit]);
}

// Rules at round times from the focus, and a mark for each violation.
void axis_draw(view_t *view, const axis_t *axis, SDL_Rect plot)
{
    canvas_t *canvas = &view->canvas;
    SDL_SetClipRect(canvas->surface, &(SDL_Rect){plot.x, plot.y, plot.w, plot.h + LINE_HEIGHT + 4});
    const double least = TICK_PIXELS * axis->per_pixel / view->clock_hz;
    double step = pow(10, ceil(log10(least)));
    step /= step / 5 >= least ? 5 : 1 + (step / 2 >= least);
    const int reach = plot.w / TICK_PIXELS + 1;
    for (int tick = -reach; tick <= reach; tick++) {
        const int x = axis_x(view, axis, plot, view->focus + tick * step * view->clock_hz);
        char text[32];
        format_time(text, sizeof text, tick * step);
        canvas_fill(canvas, (SDL_Rect){x, plot.y, 1, plot.h + 4},
                    tick == 0 ? COLOR_SLATE : COLOR_RULE);
        const int width = canvas_text_width(canvas, text);
        if (x - width / 2 >= plot.x && x + width / 2 < plot.x + plot.w) {
            canvas_text(canvas, x - width / 2, plot.y + plot.h + 3, COLOR_DIM, "%s", text);
        }
    }
    for (size_t i = 0; i < model_violations_kept(&view->history.violations); i++) {
        const double clock = (double)view->history.violations.first[i].clock;
        const int x = axis_x(view, axis, plot, clock);
        const int width = SDL_max(axis_x(view, axis, plot, clock + 1) - x, 2);
        canvas_tint(canvas, (SDL_Rect){x, plot.y, width, plot.h + 4}, COLOR_RED,
                    (int)i == view->selected ? 255 : 110);
    }
}
