// The candidates as an SVG of two panes. For a ring: frame rate and tolerated latency, each against
// DMA memory. For depths: refresh rate against DMA memory, and against the clock.
#include "tools/cli/tune_report.h"
#include "tools/tune/figures.h"

#include <math.h>

enum {
    WIDTH = 920,
    HEIGHT = 440,
    PANE_WIDTH = 360,
    PANE_HEIGHT = 270,
    PANE_LEFT = 70,
    PANE_STRIDE = 455,
    PANE_TOP = 76,
    LEGEND_STRIDE = 118,
    TICKS = 5, // about
};

typedef struct {
    double low;
    double high;
    double tick;
} scale_t;

typedef struct {
    const char *title;
    const char *key; // of a figure
    double unit;
    const char *limit_label; // NULL if it has no limit
    double limit;            // in that unit
} axis_t;

typedef struct {
    axis_t across;
    axis_t up;
    scale_t x;
    scale_t y;
} pane_t;

static double value_on(const axis_t *axis, const candidate_t *candidate)
{
    return figure_value(axis->key, candidate) / axis->unit;
}

static bool has_depths(const survey_t *survey)
{
    return survey->axes.kind == HS_KIND_SHIFT_REGISTER;
}

// Widened to round ticks.
static scale_t scale_over(double low, double high)
{
    const double rough = fmax(high - low, 1) / TICKS;
    const double decade = pow(10, floor(log10(rough)));
    const double tick = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    return (scale_t){fmax(0, floor(low / tick - 0.1)) * tick, ceil(high / tick + 0.1) * tick, tick};
}

static double x_of(const pane_t *pane, double value)
{
    return PANE_WIDTH * (value - pane->x.low) / (pane->x.high - pane->x.low);
}

static double y_of(const pane_t *pane, double value)
{
    return PANE_HEIGHT * (pane->y.high - value) / (pane->y.high - pane->y.low);
}

// A series is the candidates of one depth, or else of one clock.
static bool starts_series(const survey_t *survey, size_t i)
{
    const char *key = has_depths(survey) ? "depth" : "clock_hz";
    const candidate_t *all = survey->candidates;
    return i == 0 || figure_value(key, &all[i]) != figure_value(key, &all[i - 1]);
}

static const char *color_of(const survey_t *survey, size_t index)
{
    static const char *const colors[] = {"#666666", "#0072B2", "#E69F00", "#009E73",
                                         "#CC79A7", "#56B4E9", "#D55E00"};
    size_t series = 0;
    for (size_t i = 1; i <= index; i++) {
        series += starts_series(survey, i);
    }
    return colors[series % (sizeof colors / sizeof colors[0])];
}

static void line(FILE *stream, double x1, double y1, double x2, double y2, const char *color,
                 bool is_dashed)
{
    fprintf(stream, "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'%s/>\n", x1, y1, x2, y2, color,
            is_dashed ? " stroke-dasharray='6 4'" : "");
}

static void label(FILE *stream, double x, double y, const char *anchor, const char *text)
{
    fprintf(stream, "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n", x, y, anchor, text);
}

static void dot(FILE *stream, double x, double y, double radius, const char *color,
                const char *fill)
{
    fprintf(stream,
            "<circle cx='%.1f' cy='%.1f' r='%g' stroke='%s' stroke-width='1.5' fill='%s'/>\n", x, y,
            radius, color, fill);
}

static void draw_grid(FILE *stream, const pane_t *pane)
{
    char text[32];
    for (long i = 0; i <= lround((pane->x.high - pane->x.low) / pane->x.tick); i++) {
        const double value = pane->x.low + (double)i * pane->x.tick;
        snprintf(text, sizeof text, "%g", value);
        line(stream, x_of(pane, value), 0, x_of(pane, value), PANE_HEIGHT, "#E4E4E4", false);
        label(stream, x_of(pane, value), PANE_HEIGHT + 17, "middle", text);
    }
    for (long i = 0; i <= lround(pane->y.high / pane->y.tick); i++) {
        const double value = (double)i * pane->y.tick;
        snprintf(text, sizeof text, "%.7g", value);
        line(stream, 0, y_of(pane, value), PANE_WIDTH, y_of(pane, value), "#E4E4E4", false);
        label(stream, -7, y_of(pane, value) + 4, "end", text);
    }
    label(stream, 0, -20, "start", pane->up.title);
    label(stream, PANE_WIDTH / 2.0, PANE_HEIGHT + 36, "middle", pane->across.title);
}

static void draw_candidates(FILE *stream, const survey_t *survey, const pane_t *pane)
{
    const candidate_t *all = survey->candidates;
    double x[SURVEY_MAX_CANDIDATES];
    double y[SURVEY_MAX_CANDIDATES];
    for (size_t i = 0; i < survey->candidate_count; i++) {
        x[i] = x_of(pane, value_on(&pane->across, &all[i]));
        y[i] = y_of(pane, value_on(&pane->up, &all[i]));
        // The refresh rate falls back at some clocks, so a line between two would mislead.
        if (!has_depths(survey) && i > 0 && !starts_series(survey, i) && !isnan(y[i - 1] + y[i])) {
            line(stream, x[i - 1], y[i - 1], x[i], y[i], color_of(survey, i), false);
        }
    }
    for (size_t i = 0; i < survey->candidate_count; i++) {
        if (isnan(y[i])) {
            continue;
        }
        const char *color = color_of(survey, i);
        dot(stream, x[i], y[i], 4, color, all[i].misses == 0 ? color : "white");
        if (&all[i] == survey->best) {
            dot(stream, x[i], y[i], 9, "black", "none");
        }
    }
}

static void draw_pane(FILE *stream, const survey_t *survey, axis_t across, axis_t up, int left)
{
    const bool has_most = across.limit_label != NULL;
    double least = has_most ? across.limit : INFINITY;
    double most = 0;
    double highest = up.limit;
    for (size_t i = 0; i < survey->candidate_count; i++) {
        least = fmin(least, value_on(&across, &survey->candidates[i]));
        most = fmax(most, value_on(&across, &survey->candidates[i]));
        highest = fmax(highest, value_on(&up, &survey->candidates[i]));
    }
    const pane_t pane = {across, up, scale_over(least, most), scale_over(0, highest)};

    fprintf(stream, "<g transform='translate(%d %d)'>\n", left, PANE_TOP);
    draw_grid(stream, &pane);
    const double y = y_of(&pane, up.limit);
    line(stream, 0, y, PANE_WIDTH, y, "#B00020", true);
    // On the side where the points that miss it are not.
    label(stream, has_depths(survey) ? 4 : PANE_WIDTH - 4, y > PANE_HEIGHT - 20 ? y - 6 : y + 16,
          has_depths(survey) ? "start" : "end", up.limit_label);
    if (has_most && across.limit <= pane.x.high) {
        const double x = x_of(&pane, across.limit);
        line(stream, x, 0, x, PANE_HEIGHT, "#B00020", true);
        label(stream, x, -4, "middle", across.limit_label);
    }
    draw_candidates(stream, survey, &pane);
    fputs("</g>\n", stream);
}

static void draw_panes(FILE *stream, const survey_t *survey)
{
    const tune_limits_t *limits = &survey->task.limits;
    const axis_t memory = {"DMA memory, kB", "dma_bytes", 1e3, "--max-dma",
                           (double)limits->dma_bytes / 1e3};
    if (has_depths(survey)) {
        const axis_t refresh = {"Refresh rate, Hz", "refresh_hz", 1, "--min-refresh",
                                limits->refresh_hz};
        const axis_t clock = {"Clock, MHz", "clock_hz", 1e6, NULL, 0};
        draw_pane(stream, survey, memory, refresh, PANE_LEFT);
        draw_pane(stream, survey, clock, refresh, PANE_LEFT + PANE_STRIDE);
        return;
    }
    const axis_t rate = {"Most frames a second", "fps", 1, "--target-fps", limits->fps};
    const axis_t slack = {"Latency tolerated, us", "latency_max_us", 1, "--latency",
                          (double)survey->task.board.latency_ns / 1e3};
    draw_pane(stream, survey, memory, rate, PANE_LEFT);
    draw_pane(stream, survey, memory, slack, PANE_LEFT + PANE_STRIDE);
}

static void draw_legend(FILE *stream, const survey_t *survey)
{
    const double y = HEIGHT - 42;
    double x = PANE_LEFT;
    char text[128];
    for (size_t i = 0; i < survey->candidate_count; i++) {
        if (starts_series(survey, i)) {
            const candidate_t *first = &survey->candidates[i];
            snprintf(text, sizeof text, has_depths(survey) ? "%g bits" : "%.4g MHz",
                     has_depths(survey) ? first->step : first->info.clock_hz / 1e6);
            dot(stream, x + 4, y, 4, color_of(survey, i), color_of(survey, i));
            label(stream, x + 14, y + 4, "start", text);
            x += LEGEND_STRIDE;
        }
    }
    snprintf(text, sizeof text, "Simulated. Hollow points miss a limit; the circled one is the %s.",
             tune_best_label(survey));
    label(stream, PANE_LEFT, y + 27, "start",
          survey->best != NULL ? text : "Simulated. Every setting misses a limit.");
}

void tune_write_plot(FILE *stream, const survey_t *survey)
{
    const tune_task_t *task = &survey->task;
    fprintf(stream,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='12'>\n"
            "<rect width='100%%' height='100%%' fill='white'/>\n"
            "<text x='%d' y='28' font-size='16'>",
            WIDTH, HEIGHT, WIDTH, HEIGHT, PANE_LEFT);
    tune_write_title(stream, task);
    fputs("</text>\n", stream);
    draw_panes(stream, survey);
    draw_legend(stream, survey);
    fputs("</svg>\n", stream);
}
