#include "tools/tune/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define UNCAPPED_FRAMES 2

// A capped run lasts longer than the keep-alive's period, and so many passes that the wait for the
// end of one is lost in it.
#define CAPPED_SECONDS 0.25
#define CAPPED_PASSES 400
#define CAPPED_MAX_CLOCKS 1e7 // that those passes may take, on chips whose passes are long
#define CAPPED_MIN_FRAMES 2
// So slow a picture is also resent, which beats against the frames. It gets a longer run.
#define SLOW_FPS 10
#define SLOW_SECONDS 5
#define SLOW_MAX_CLOCKS 1e7
#define HELD_SHARE 0.995 // of the target
// While frames follow closely, a TFT's driver takes up to 1% of the time to keep it awake.
#define TFT_HELD_SHARE 0.985

// A short run of `sim` can count this much more than the long-run share.
#define CPU_HEADROOM 1.01
// For a keep-alive that falls in one run and not in another.
#define PRUNING_MARGIN 1.05

#define LATENCY_PRECISION 1.05
#define LATENCY_STRIDE 1.3
#define LATENCY_FIRST_SHARE 0.25 // of a refresh

const char *const tune_limit_names[TUNE_LIMITS] = {"target-fps", "max-dma", "max-cpu",
                                                   "min-refresh", TUNE_MEMORY};

static hs_config_t config_at(const sweep_t *sweep, setting_t setting)
{
    hs_config_t config = sweep->task.config;
    tune_axes_apply(&config, sweep->axes.clocks[setting.clock], sweep->axes.steps[setting.step]);
    return config;
}

fit_t sweep_judge_memory(const sweep_t *sweep, setting_t setting)
{
    const hs_config_t config = config_at(sweep, setting);
    fit_t fit = {.fits = true}; // a config that is refused is reported when it is run
    fit_judge(&config, &sweep->task.board, &fit);
    return fit;
}

static room_t room_for(sweep_t *sweep, setting_t setting)
{
    room_t *room = &sweep->rooms[setting.clock][setting.step];
    if (*room == ROOM_UNKNOWN) {
        const fit_t fit = sweep_judge_memory(sweep, setting);
        *room = !fit.fits ? ROOM_LACKING : fit.overflows ? ROOM_WITH_OVERFLOW : ROOM_ENOUGH;
    }
    return *room;
}

static bool lacks_memory(sweep_t *sweep, setting_t setting)
{
    return !sweep->task.limits.has_any_memory && room_for(sweep, setting) == ROOM_LACKING;
}

static trial_t run(sweep_t *sweep, setting_t setting, uint16_t cap, uint64_t latency_ns,
                   uint32_t frames)
{
    tune_status_t *status = sweep->status;
    hs_config_t config = config_at(sweep, setting);
    config.fps = cap;
    config.video_in_psram |= room_for(sweep, setting) == ROOM_WITH_OVERFLOW;
    board_options_t board = sweep->task.board;
    board.latency_ns = latency_ns;
    trial_t trial = {0};
    status->failed =
        status->failed || !trial_run(&config, &board, frames, &trial, &status->problem);
    progress_update(&status->progress, status->done);
    return trial;
}

// One that never binds.
static uint16_t loosest_cap(const sweep_t *sweep)
{
    return tune_keeps_whole_gray(&sweep->task.config) ? UINT16_MAX : HS_FPS_MAX;
}

static const trial_t *uncapped(sweep_t *sweep, setting_t setting)
{
    trial_t *trial = &sweep->uncapped[setting.clock][setting.step];
    if (trial->fps == 0) {
        *trial =
            run(sweep, setting, loosest_cap(sweep), sweep->task.board.latency_ns, UNCAPPED_FRAMES);
    }
    return trial;
}

static uint32_t capped_frames(sweep_t *sweep, setting_t setting)
{
    const uint16_t fps = sweep->task.limits.fps;
    const double clock_hz = sweep->axes.clocks[setting.clock];
    const double pass_seconds = 1 / fmax(uncapped(sweep, setting)->info.scan_hz, 1);
    double seconds =
        fmax(CAPPED_SECONDS, fmin(CAPPED_PASSES * pass_seconds, CAPPED_MAX_CLOCKS / clock_hz));
    if (fps < SLOW_FPS) {
        seconds = fmax(seconds, fmin(SLOW_SECONDS, SLOW_MAX_CLOCKS / clock_hz));
    }
    return (uint32_t)fmax(CAPPED_MIN_FRAMES, ceil(seconds * fps));
}

static trial_t capped(sweep_t *sweep, setting_t setting, uint64_t latency_ns)
{
    const uint16_t cap = tune_cap(&sweep->task.config, sweep->task.limits.fps);
    return run(sweep, setting, cap, latency_ns, capped_frames(sweep, setting));
}

// How long a frame may wait for the end of a pass. A TFT has no scan to wait for.
static double pass_wait_seconds(const sweep_t *sweep, const trial_t *trial)
{
    return sweep->axes.kind == HS_KIND_TFT ? 0 : 1 / trial->info.scan_hz;
}

// Waking an idle ring takes time, so being fast enough with no cap does not prove it. A run of few
// passes is excused the wait for the end of one, or for a resend to show all its groups.
static bool holds_target(sweep_t *sweep, setting_t setting, const trial_t *capped_trial)
{
    const double fps = sweep->task.limits.fps;
    const double seconds = capped_frames(sweep, setting) / fps;
    const double wait = tune_keeps_whole_gray(&sweep->task.config)
                            ? 1 / uncapped(sweep, setting)->fps
                            : pass_wait_seconds(sweep, capped_trial);
    const double excused = seconds / (seconds + wait);
    const double share =
        sweep->axes.kind == HS_KIND_TFT ? TFT_HELD_SHARE : fmin(HELD_SHARE, excused);
    return capped_trial->fps >= share * fps;
}

static bool flickers(const sweep_t *sweep, const trial_t *trial)
{
    return trial->info.scan_hz < (double)sweep->task.limits.refresh_hz;
}

static bool exceeds_cpu(const sweep_t *sweep, double percent)
{
    const double limit = sweep->task.limits.cpu_percent;
    return limit < TUNE_ANY_CPU && percent * CPU_HEADROOM > limit;
}

// All but the latency that it tolerates.
static candidate_t judge(sweep_t *sweep, setting_t setting)
{
    const tune_task_t *task = &sweep->task;
    const trial_t *fastest = uncapped(sweep, setting);
    trial_t paced = *fastest;
    bool is_held = fastest->fps >= task->limits.fps;
    if (is_held) {
        paced = capped(sweep, setting, task->board.latency_ns);
        is_held = holds_target(sweep, setting, &paced);
    }
    if (is_held && task->board.latency_ns > 0) {
        // A prompt interrupt finds the ring idle more often, and waking it takes one more.
        paced.busy_seconds = fmax(paced.busy_seconds, capped(sweep, setting, 0).busy_seconds);
    }
    const bool has_cap = tune_cap(&task->config, task->limits.fps) != HS_FPS_MAX;
    const double fps = is_held && has_cap ? task->limits.fps : paced.fps;
    const double cpu_percent = 100 * paced.busy_seconds * fps;
    if (fastest->fps >= task->limits.fps) {
        sweep->paced[setting.step] =
            (paced_t){setting.clock, task->limits.fps, paced.fps, is_held ? cpu_percent : 0};
    }
    const hs_config_t config = config_at(sweep, setting);
    return (candidate_t){
        .step = sweep->axes.steps[setting.step],
        .info = fastest->info,
        .fps = fastest->fps,
        .isr_max_us = fmax(fastest->isr_max_us, paced.isr_max_us),
        .cpu_percent = cpu_percent,
        .gray_bits = tune_gray_bits(&config, &fastest->info, fps),
        .misses = (is_held ? 0 : MISSES_FPS) |
                  (fastest->info.dma_bytes > task->limits.dma_bytes ? MISSES_DMA : 0U) |
                  (exceeds_cpu(sweep, cpu_percent) ? MISSES_CPU : 0U) |
                  (flickers(sweep, fastest) ? MISSES_REFRESH : 0U) |
                  (lacks_memory(sweep, setting) ? MISSES_MEMORY : 0U),
    };
}

static double wire_clocks(const trial_t *trial)
{
    return round(trial->info.clock_hz / (double)trial->info.wire_limit_fps);
}

// A TFT's ring has a least size. Shorter steps take as much memory, and more interrupts.
static void drop_rings_that_save_nothing(sweep_t *sweep)
{
    tune_axes_t *axes = &sweep->axes;
    const size_t least_bytes = run(sweep, (setting_t){0, 0}, HS_FPS_MAX, 0, 0).info.dma_bytes;
    size_t first = 0;
    while (first + 1 < axes->step_count &&
           run(sweep, (setting_t){0, first + 1}, HS_FPS_MAX, 0, 0).info.dma_bytes == least_bytes) {
        first++;
    }
    axes->step_count -= first;
    memmove(axes->steps, axes->steps + first, axes->step_count * sizeof axes->steps[0]);
}

sweep_t *sweep_new(const tune_task_t *task, tune_status_t *status)
{
    const hs_config_t shortest = tune_axes_shortest_frame(&task->config);
    trial_t trial;
    if (status->failed || !trial_run(&shortest, &task->board, 0, &trial, &status->problem)) {
        status->failed = true;
        return NULL;
    }
    sweep_t *sweep = calloc(1, sizeof *sweep);
    if (sweep == NULL) {
        status->failed = true;
        problem_set(&status->problem, "out of memory for the sweep");
        return NULL;
    }
    sweep->task = *task;
    sweep->axes = tune_axes(&task->config, task->board.soc, &trial.info);
    sweep->clocks_in_a_frame = wire_clocks(&trial);
    sweep->status = status;
    if (sweep->axes.kind == HS_KIND_TFT) {
        drop_rings_that_save_nothing(sweep);
    }
    return sweep;
}

// A TFT's work hardly varies with the clock, and its runs are too long to try each.
static bool is_too_much_work(const sweep_t *sweep, double percent_at_slower_clock)
{
    const double margin = sweep->axes.kind == HS_KIND_TFT ? 1 : PRUNING_MARGIN;
    return exceeds_cpu(sweep, percent_at_slower_clock / margin);
}

static bool is_ruled_out_with_cap(const sweep_t *sweep, setting_t setting)
{
    const paced_t *paced = &sweep->paced[setting.step];
    if (paced->cap != sweep->task.limits.fps || paced->clock > setting.clock) {
        return false;
    }
    const double gain =
        (double)sweep->axes.clocks[setting.clock] / sweep->axes.clocks[paced->clock];
    return is_too_much_work(sweep, paced->cpu_percent) ||
           (sweep->axes.kind == HS_KIND_TFT && paced->fps * gain < TFT_HELD_SHARE * paced->cap);
}

// At a faster clock a frame takes no less memory, the same work, and no fewer clocks, but for the
// wait for the end of a pass. So a run at one clock can rule its step out at those above it.
static bool is_ruled_out(const sweep_t *sweep, setting_t setting)
{
    const tune_limits_t *limits = &sweep->task.limits;
    const double clocks_allowed = (double)sweep->axes.clocks[setting.clock] / limits->fps;
    // Where there is a least refresh rate, a frame on the wire is one refresh.
    const double wire_clocks_allowed =
        sweep->axes.clocks[setting.clock] / fmax(limits->fps, limits->refresh_hz);
    if (sweep->clocks_in_a_frame > wire_clocks_allowed || is_ruled_out_with_cap(sweep, setting)) {
        return true;
    }
    for (size_t clock = 0; clock <= setting.clock; clock++) {
        if (!limits->has_any_memory && sweep->rooms[clock][setting.step] == ROOM_LACKING) {
            return true;
        }
        const trial_t *trial = &sweep->uncapped[clock][setting.step];
        if (trial->fps == 0) {
            continue;
        }
        const double clocks =
            trial->info.clock_hz * (1 / trial->fps - pass_wait_seconds(sweep, trial));
        const double percent = 100 * trial->busy_seconds * limits->fps;
        if (trial->info.dma_bytes > limits->dma_bytes || wire_clocks(trial) > wire_clocks_allowed ||
            clocks > clocks_allowed * PRUNING_MARGIN || is_too_much_work(sweep, percent)) {
            return true;
        }
    }
    return false;
}

static bool fits(sweep_t *sweep, setting_t setting)
{
    if (is_ruled_out(sweep, setting) || lacks_memory(sweep, setting)) {
        return false;
    }
    const tune_limits_t *limits = &sweep->task.limits;
    const trial_t *trial = uncapped(sweep, setting);
    return trial->info.dma_bytes <= limits->dma_bytes && !flickers(sweep, trial) &&
           !exceeds_cpu(sweep, 100 * trial->busy_seconds * limits->fps) &&
           judge(sweep, setting).misses == 0 && !sweep->status->failed;
}

bool sweep_find_step(sweep_t *sweep, size_t clock, setting_t *found)
{
    for (size_t step = 0; step < sweep->axes.step_count; step++) {
        *found = (setting_t){clock, step};
        if (fits(sweep, *found)) {
            return true;
        }
    }
    return false;
}

bool sweep_find_clock(sweep_t *sweep, size_t step, setting_t *found)
{
    for (size_t clock = 0; clock < sweep->axes.clock_count; clock++) {
        *found = (setting_t){clock, step};
        if (fits(sweep, *found)) {
            return true;
        }
    }
    return false;
}

static bool find_deepest(sweep_t *sweep, setting_t *found)
{
    for (size_t step = sweep->axes.step_count; step-- > 0;) {
        if (sweep_find_clock(sweep, step, found)) {
            return true;
        }
    }
    return false;
}

bool sweep_find(sweep_t *sweep, setting_t *found)
{
    if (sweep->axes.kind == HS_KIND_SHIFT_REGISTER) {
        return find_deepest(sweep, found);
    }
    for (size_t clock = 0; clock < sweep->axes.clock_count; clock++) {
        if (sweep_find_step(sweep, clock, found)) {
            return true;
        }
    }
    return false;
}

setting_t sweep_fastest_step(sweep_t *sweep, size_t clock)
{
    setting_t best = {clock, 0};
    for (setting_t next = best; next.step < sweep->axes.step_count; next.step++) {
        const trial_t *trial = uncapped(sweep, next);
        if (trial->info.dma_bytes > sweep->task.limits.dma_bytes) {
            break;
        }
        best = trial->fps > uncapped(sweep, best)->fps ? next : best;
    }
    return best;
}

setting_t sweep_steadiest_clock(sweep_t *sweep, size_t step)
{
    setting_t best = {0, step};
    const double fewest_clocks = wire_clocks(uncapped(sweep, best));
    for (size_t clock = sweep->axes.clock_count - 1; clock > 0 && !sweep->status->failed; clock--) {
        const setting_t next = {clock, step};
        const double best_hz = uncapped(sweep, best)->info.scan_hz;
        if (sweep->axes.clocks[clock] / fewest_clocks < best_hz) {
            break;
        }
        best = uncapped(sweep, next)->info.scan_hz >= best_hz ? next : best;
    }
    return best;
}

double sweep_wire_limit_fps(sweep_t *sweep)
{
    if (sweep->axes.kind == HS_KIND_SHIFT_REGISTER) {
        return uncapped(sweep, sweep_steadiest_clock(sweep, 0))->info.wire_limit_fps;
    }
    return sweep->axes.clocks[sweep->axes.clock_count - 1] / sweep->clocks_in_a_frame;
}

static bool tolerates(sweep_t *sweep, setting_t setting, double latency_us, bool with_cap)
{
    const uint64_t latency_ns = (uint64_t)latency_us * 1000;
    if (!with_cap) {
        return run(sweep, setting, loosest_cap(sweep), latency_ns, UNCAPPED_FRAMES).fps >=
               sweep->task.limits.fps;
    }
    const trial_t trial = capped(sweep, setting, latency_ns);
    return holds_target(sweep, setting, &trial);
}

// In whole microseconds, between one that is tolerated and one that is not.
static double bisect_latency(sweep_t *sweep, setting_t setting, double low, double high,
                             bool with_cap)
{
    while (high > low * LATENCY_PRECISION + 1) {
        const double middle = fmax(low + 1, floor(sqrt(fmax(low, 1) * high)));
        *(tolerates(sweep, setting, middle, with_cap) ? &low : &high) = middle;
    }
    return low;
}

// A late interrupt beats against the refresh, so one latency can fail where a longer one holds.
// This climbs to the first that fails.
static double climb_latency(sweep_t *sweep, setting_t setting, double low, double high)
{
    const double refresh_us = 1e6 / fmax(uncapped(sweep, setting)->info.scan_hz, 1);
    double next = ceil(fmax(low * LATENCY_STRIDE, refresh_us * LATENCY_FIRST_SHARE));
    while (next < high && tolerates(sweep, setting, next, true)) {
        low = next;
        next = ceil(next * LATENCY_STRIDE);
    }
    return bisect_latency(sweep, setting, low, fmin(next, high), true);
}

candidate_t sweep_measure(sweep_t *sweep, setting_t setting)
{
    candidate_t candidate = judge(sweep, setting);
    if (sweep->axes.kind == HS_KIND_ROW_PULSE) {
        const trial_t traded =
            run(sweep, setting, HS_FPS_MAX, sweep->task.board.latency_ns, UNCAPPED_FRAMES);
        candidate.traded_fps = traded.fps;
        candidate.traded_gray_bits = traded.info.gray_bits;
    }
    double low = floor((double)sweep->task.board.latency_ns / 1e3);
    double high = 1e6 / sweep->task.limits.fps;
    if ((candidate.misses & MISSES_FPS) != 0) {
        high = low;
        low = 0;
        if (!tolerates(sweep, setting, 0, false) || !tolerates(sweep, setting, 0, true)) {
            candidate.latency_us = NAN;
            return candidate;
        }
    }
    if (sweep->axes.kind == HS_KIND_SHIFT_REGISTER) {
        candidate.latency_us = climb_latency(sweep, setting, low, high);
        return candidate;
    }
    // Runs with no cap are short, and mostly give the answer.
    high = bisect_latency(sweep, setting, low, high, false);
    candidate.latency_us = high == low || tolerates(sweep, setting, high, true)
                               ? high
                               : bisect_latency(sweep, setting, low, high, true);
    return candidate;
}
