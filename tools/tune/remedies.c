#include "tools/tune/remedies.h"

#include "core/arithmetic.h"
#include "core/chip.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DMA_UNIT 100        // bytes
#define CPU_UNITS 10.0      // in one percent
#define LATENCY_SHARE 0.125 // of the answer, to which it is found

typedef struct {
    survey_t *survey;
    sweep_t *sweep;
    setting_t setting;
    remedy_t found; // by the last search that succeeded
} search_t;

typedef bool (*attempt_t)(search_t *search, uint64_t value);

static bool find(search_t *search, sweep_t *sweep)
{
    setting_t setting;
    if (sweep == NULL || !sweep_find(sweep, &setting)) {
        return false;
    }
    search->setting = setting;
    search->found = (remedy_t){
        .controllers = 1,
        .clock_hz = sweep->axes.clocks[setting.clock],
        .step = sweep->axes.steps[setting.step],
        .gray_bits = sweep->uncapped[setting.clock][setting.step].info.gray_bits,
    };
    return true;
}

// These reuse the runs of the first sweep.
static bool fits_limits(search_t *search, tune_limits_t limits)
{
    search->sweep->task.limits = limits;
    return find(search, search->sweep);
}

static bool fits_task(search_t *search, const tune_task_t *task)
{
    sweep_t *sweep = sweep_new(task, search->sweep->status);
    const bool fits = find(search, sweep);
    free(sweep);
    return fits;
}

static bool fits_fps(search_t *search, uint64_t fps)
{
    tune_limits_t limits = search->survey->task.limits;
    limits.fps = (uint16_t)fps;
    return fits_limits(search, limits);
}

static bool fits_dma(search_t *search, uint64_t units)
{
    tune_limits_t limits = search->survey->task.limits;
    limits.dma_bytes = units * DMA_UNIT;
    return fits_limits(search, limits);
}

static bool fits_cpu(search_t *search, uint64_t units)
{
    tune_limits_t limits = search->survey->task.limits;
    limits.cpu_percent = (double)units / CPU_UNITS;
    return fits_limits(search, limits);
}

static bool fits_refresh(search_t *search, uint64_t hz)
{
    tune_limits_t limits = search->survey->task.limits;
    limits.refresh_hz = (uint32_t)hz;
    return fits_limits(search, limits);
}

static bool fits_latency(search_t *search, uint64_t us)
{
    tune_task_t task = search->survey->task;
    task.board.latency_ns = us * 1000;
    return fits_task(search, &task);
}

// The value nearest to `bad` that fits, given that `good` was the last to. `share` is the
// precision.
static uint64_t bisect(search_t *search, attempt_t fits, uint64_t good, uint64_t bad, double share)
{
    while (fabs((double)good - (double)bad) > fmax(1, share * (double)good)) {
        const uint64_t middle = (good + bad) / 2;
        *(fits(search, middle) ? &good : &bad) = middle;
    }
    return good;
}

#define ADD_REMEDY(search, ...)                                                                    \
    (snprintf((search)->found.options, sizeof(search)->found.options, __VA_ARGS__),                \
     (search)->survey->remedies[(search)->survey->remedy_count++] = (search)->found)

static void blame(survey_t *survey, const char *option)
{
    survey->binds[survey->bind_count++] = option;
}

// A limit binds if something fits without it.
static void loosen_limits(search_t *search)
{
    survey_t *survey = search->survey;
    const tune_limits_t *limits = &survey->task.limits;
    if (fits_dma(search, TUNE_ANY_DMA / DMA_UNIT)) {
        const uint64_t units =
            bisect(search, fits_dma, TUNE_ANY_DMA / DMA_UNIT, limits->dma_bytes / DMA_UNIT, 0);
        ADD_REMEDY(search, "--max-dma %gk", (double)units * DMA_UNIT / 1e3);
        blame(survey, "max-dma");
    }
    const uint64_t any_cpu = (uint64_t)(TUNE_ANY_CPU * CPU_UNITS);
    if (fits_cpu(search, any_cpu)) {
        const uint64_t units =
            bisect(search, fits_cpu, any_cpu, (uint64_t)(limits->cpu_percent * CPU_UNITS), 0);
        ADD_REMEDY(search, "--max-cpu %g%%", (double)units / CPU_UNITS);
        blame(survey, "max-cpu");
    }
    if (limits->refresh_hz > 0 && fits_refresh(search, 1)) {
        const uint64_t hz = bisect(search, fits_refresh, 1, limits->refresh_hz, 0);
        ADD_REMEDY(search, "--min-refresh %u", (unsigned)hz);
        blame(survey, "min-refresh");
    }
    search->sweep->status->done += 15;
    const uint64_t latency_us = survey->task.board.latency_ns / 1000;
    if (latency_us > 0 && fits_latency(search, 0)) {
        const uint64_t us = bisect(search, fits_latency, 0, latency_us, LATENCY_SHARE);
        ADD_REMEDY(search, "--latency %uus", (unsigned)us);
        blame(survey, "latency");
    }
}

static bool fits_without(search_t *search, unsigned dropped)
{
    const tune_limits_t *limits = &search->survey->task.limits;
    const tune_limits_t loose = {
        .fps = limits->fps,
        .dma_bytes = (dropped & MISSES_DMA) != 0 ? TUNE_ANY_DMA : limits->dma_bytes,
        .cpu_percent = (dropped & MISSES_CPU) != 0 ? TUNE_ANY_CPU : limits->cpu_percent,
        .refresh_hz = (dropped & MISSES_REFRESH) != 0 ? 0 : limits->refresh_hz,
        .has_any_memory = (dropped & MISSES_MEMORY) != 0,
    };
    return fits_limits(search, loose);
}

// It is named too if even the least setting lacks it, whatever else is wrong.
static void blame_memory(search_t *search)
{
    survey_t *survey = search->survey;
    const bool is_named =
        survey->bind_count > 0 && strcmp(survey->binds[survey->bind_count - 1], TUNE_MEMORY) == 0;
    const unsigned others = is_named ? MISSES_DMA | MISSES_CPU | MISSES_REFRESH : 0;
    const bool binds = fits_without(search, MISSES_MEMORY) ||
                       (is_named && fits_without(search, MISSES_MEMORY | others));
    survey->shortage =
        sweep_judge_memory(search->sweep, binds ? search->setting : (setting_t){0, 0});
    if (!is_named && !survey->shortage.fits) {
        blame(survey, TUNE_MEMORY);
    }
}

// Where no limit binds alone: those that do together, or else the rates that are out of reach.
static void blame_several(search_t *search)
{
    survey_t *survey = search->survey;
    if (survey->bind_count > 0) {
        return;
    }
    unsigned dropped = MISSES_DMA | MISSES_CPU | MISSES_REFRESH | MISSES_MEMORY;
    if (fits_without(search, dropped)) {
        for (unsigned limit = MISSES_MEMORY; limit > MISSES_FPS; limit /= 2) {
            dropped &= fits_without(search, dropped & ~limit) ? ~limit : ~0U;
        }
    } else {
        const bool flickers = survey->wire_limit_fps < survey->task.limits.refresh_hz;
        dropped = MISSES_FPS | (flickers ? MISSES_REFRESH : 0U);
    }
    for (unsigned i = 0; i < TUNE_LIMITS; i++) {
        if ((dropped >> i & 1) != 0) {
            blame(survey, tune_limit_names[i]);
        }
    }
}

static void lower_target(search_t *search)
{
    const survey_t *survey = search->survey;
    const double too_fast = fmin(survey->task.limits.fps, ceil(survey->wire_limit_fps));
    const uint64_t fps = bisect(search, fits_fps, 0, (uint64_t)too_fast, 0);
    if (fps > 0) {
        ADD_REMEDY(search, "--target-fps %u", (unsigned)fps);
    }
}

static void trade_gray(search_t *search)
{
    tune_task_t task = search->survey->task;
    if (!tune_keeps_whole_gray(&task.config)) {
        return;
    }
    task.config.fps = HS_FPS_MAX;
    if (fits_task(search, &task)) {
        ADD_REMEDY(search, "--fps max --target-fps %u", task.limits.fps);
    }
}

static void lower_depth(search_t *search)
{
    if (search->survey->axes.kind != HS_KIND_SHIFT_REGISTER) {
        return;
    }
    tune_task_t task = search->survey->task;
    const bool was_swept = task.config.depth == 0;
    task.config.depth = 0;
    bool fits = !was_swept && fits_task(search, &task);
    for (uint8_t depth = TUNE_LEAST_SWEPT_DEPTH - 1; !fits && depth >= HS_MIN_DEPTH; depth--) {
        task.config.depth = depth;
        fits = fits_task(search, &task);
    }
    if (fits) {
        ADD_REMEDY(search, "--depth %g", search->found.step);
    }
}

// As bits.
enum {
    ONE_BUFFER = 1,
    AS_RGB565 = 2,
    IN_PSRAM = 4,
};

static const char *const savings_options[2 * IN_PSRAM] = {
    "",
    " --buffers 1",
    " --format rgb565",
    " --buffers 1 --format rgb565",
    " --psram",
    " --buffers 1 --psram",
    " --format rgb565 --psram",
    " --buffers 1 --format rgb565 --psram",
};

static tune_task_t with_savings(tune_task_t task, unsigned savings)
{
    hs_config_t *config = &task.config;
    config->buffering = (savings & ONE_BUFFER) != 0 ? HS_BUFFER_SINGLE : config->buffering;
    config->format = (savings & AS_RGB565) != 0 ? HS_RGB565 : config->format;
    config->video_in_psram |= (savings & IN_PSRAM) != 0;
    return task;
}

static unsigned possible_savings(const survey_t *survey)
{
    const hs_config_t *config = &survey->task.config;
    const hs_buffering_t buffering = config->buffering != HS_BUFFER_DEFAULT
                                         ? config->buffering
                                         : config->panel.chip->family->defaults.buffering;
    const unsigned one_buffer = buffering == HS_BUFFER_DOUBLE ? ONE_BUFFER : 0U;
    // Memory may come to bind only once another limit is met, so any candidate counts.
    bool lacks_memory = !survey->shortage.fits;
    for (size_t i = 0; i < survey->candidate_count; i++) {
        lacks_memory |= (survey->candidates[i].misses & MISSES_MEMORY) != 0;
    }
    if (!lacks_memory) {
        // On these chips a second buffer takes DMA memory, and each frame waits for a refresh.
        return survey->axes.kind == HS_KIND_SHIFT_REGISTER ? one_buffer : 0U;
    }
    return one_buffer | (config->format != HS_RGB565 ? AS_RGB565 : 0U) |
           (!config->video_in_psram ? IN_PSRAM : 0U);
}

// Each saving alone, and together only where no part of them will do.
static void save_memory(search_t *search)
{
    const unsigned possible = possible_savings(search->survey);
    bool suffices[2 * IN_PSRAM] = {false};
    for (unsigned savings = 1; savings < 2 * IN_PSRAM; savings++) {
        for (unsigned one = ONE_BUFFER; one <= IN_PSRAM; one *= 2) {
            suffices[savings] |= suffices[savings & ~one];
        }
        if (suffices[savings] || (savings & ~possible) != 0) {
            continue;
        }
        const tune_task_t task = with_savings(search->survey->task, savings);
        suffices[savings] = fits_task(search, &task);
        if (suffices[savings]) {
            ADD_REMEDY(search, "%s", savings_options[savings] + 1);
        }
    }
}

static void unpin(search_t *search)
{
    tune_task_t task = search->survey->task;
    if (search->survey->axes.kind == HS_KIND_SHIFT_REGISTER) {
        task.config.clock_hz = 0; // the depth is wanted for itself, and has its own remedy
        if (search->survey->task.config.clock_hz != 0 && fits_task(search, &task)) {
            ADD_REMEDY(search, "--clock auto");
        }
    } else if (tune_axes_are_pinned(&task.config)) {
        tune_axes_apply(&task.config, 0, 0);
        if (fits_task(search, &task)) {
            ADD_REMEDY(search, "--clock auto --ring auto");
        }
    }
}

static void change_soc(search_t *search)
{
    static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s3, &hs_soc_esp32p4};
    tune_task_t task = search->survey->task;
    // The S2 has the ESP32's clocks, and less memory. A pinned clock would be as slow on any.
    const bool may_help = task.config.clock_hz == 0 || !search->survey->shortage.fits;
    for (size_t i = 0; may_help && i < sizeof socs / sizeof socs[0]; i++) {
        task.board.soc = socs[i];
        if (socs[i] != search->survey->task.board.soc && fits_task(search, &task)) {
            ADD_REMEDY(search, "--soc %s", socs[i]->name);
            return;
        }
    }
}

// As it is or, where memory is short, with the savings that take no other hardware.
static bool fits_thriftily(search_t *search, const tune_task_t *task, unsigned *savings)
{
    *savings = 0;
    if (fits_task(search, task)) {
        return true;
    }
    *savings = possible_savings(search->survey) & (ONE_BUFFER | AS_RGB565);
    const tune_task_t thrifty = with_savings(*task, *savings);
    return *savings != 0 && !search->survey->shortage.fits && fits_task(search, &thrifty);
}

// Cuts the grid into equal rectangles, of which those at the edges may be smaller. Panels that have
// places cost what a row of as many does.
static void split_wall(search_t *search)
{
    tune_task_t task = search->survey->task;
    const bool has_places = task.config.place_count != 0;
    if (has_places) {
        task.config.columns = task.config.place_count;
        task.config.places = NULL;
        task.config.place_count = 0;
    }
    const unsigned columns = task.config.columns;
    const unsigned rows = task.config.rows;
    unsigned too_many = columns * rows; // panels for one controller
    for (unsigned controllers = 2; controllers <= columns * rows; controllers++) {
        for (unsigned down = 1; down <= rows; down++) {
            const unsigned across = controllers / down;
            if (across * down != controllers || across > columns) {
                continue;
            }
            task.config.columns = (uint16_t)hs_divide_up(columns, across);
            task.config.rows = (uint16_t)hs_divide_up(rows, down);
            const unsigned panels = (unsigned)task.config.columns * task.config.rows;
            unsigned savings;
            if (panels < too_many && fits_thriftily(search, &task, &savings)) {
                search->found.controllers = controllers;
                ADD_REMEDY(search, "--grid %dx%d%s%s", task.config.columns, task.config.rows,
                           has_places ? " --places none" : "", savings_options[savings]);
                return;
            }
            too_many = panels < too_many ? panels : too_many;
        }
    }
}

void remedies_find(survey_t *survey, sweep_t *sweep)
{
    static void (*const stages[])(search_t *) = {
        loosen_limits, blame_several, blame_memory, lower_target, trade_gray,
        lower_depth,   save_memory,   unpin,        change_soc,   split_wall};
    survey->wire_limit_fps = sweep_wire_limit_fps(sweep);
    search_t search = {.survey = survey, .sweep = sweep};
    for (size_t i = 0; i < sizeof stages / sizeof stages[0]; i++) {
        stages[i](&search);
        sweep->status->done += 5;
    }
}
