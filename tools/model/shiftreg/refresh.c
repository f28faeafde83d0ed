#include "tools/model/shiftreg/refresh.h"

#include <inttypes.h>
#include <string.h>

#include "tools/model/parts.h"

void model_refresh_power_up(model_refresh_t *refresh)
{
    *refresh = (model_refresh_t){.exposure = refresh->exposure, .line = MODEL_NO_LINE};
    model_exposure_restart(&refresh->exposure);
}

void model_refresh_release(model_t *model, const model_refresh_t *refresh, uint64_t clock)
{
    if (!refresh->is_steady || clock - refresh->began > 2 * model->counts.pass_clocks) {
        model_report_release(&model->report);
    }
}

// A change of brightness makes one refresh uneven, so only a pattern that repeats is a fault. A
// single step may be such a change, held up on its way down the rows, and gets longer if the rows
// below it have the light of before.
static void judge_evenness(model_t *model, const model_refresh_t *refresh, bool repeats)
{
    const uint64_t *clocks = refresh->exposure.line_clocks;
    unsigned steps = 0;
    unsigned first = 0;
    for (unsigned line = model->placement.scan - 1; line > 0; line--) {
        if (clocks[line] != clocks[line - 1]) {
            steps++;
            first = line;
        }
    }
    bool has_stuck = (double)(refresh->began - refresh->pattern_began) >= model->clock_hz;
    bool may_be_change = steps == 1 && refresh->ends_as_before && !has_stuck;
    if (repeats && steps > 0 && !may_be_change) {
        MODEL_FAULT(model, refresh->began, "uneven-rows",
                    "row %u is lit for %" PRIu64 " clocks and row 0 for %" PRIu64
                    "; give every row the same time",
                    first, clocks[first], clocks[0]);
    }
}

static void begin_pattern(const model_t *model, model_refresh_t *refresh)
{
    const uint64_t *clocks = refresh->exposure.line_clocks;
    unsigned last = model->placement.scan - 1;
    refresh->ends_as_before =
        clocks[last] == refresh->last_clocks[last] || clocks[last] == refresh->last_clocks[0];
    refresh->pattern_began = refresh->began;
    memcpy(refresh->last_clocks, clocks, sizeof refresh->last_clocks);
}

static void end_whole(model_t *model, model_refresh_t *refresh, uint64_t clock)
{
    model_exposure_t *exposure = &refresh->exposure;
    model_status_t *counts = &model->counts;
    bool repeats =
        memcmp(refresh->last_clocks, exposure->line_clocks, sizeof refresh->last_clocks) == 0;
    if (!repeats) {
        begin_pattern(model, refresh);
    }
    judge_evenness(model, refresh, repeats);
    model_report_release(&model->report);
    model->report.muted = model->report.muted && !counts->outputs_enabled;

    bool differs =
        model_exposure_develop(exposure, model->light.leds) || !repeats || counts->passes == 0;
    counts->passes++;
    counts->pass_clocks = clock - refresh->began;
    counts->pass_ended = clock;
    counts->duty = (double)(model_exposure_full_scale(exposure) * model->placement.scan) /
                   (double)counts->pass_clocks;
    refresh->broken = 0;
    refresh->is_steady = true;
    if (differs) {
        model_announce_frame(model, refresh->began);
    }
}

// A bus may stop anywhere and start again, which breaks one refresh.
static void end_broken(model_t *model, model_refresh_t *refresh)
{
    if (refresh->is_steady) {
        model_report_drop(&model->report);
    }
    refresh->is_steady = false;
}

// A stop in the last row takes light from that row alone, and one in row 0 adds light to it.
static bool was_stopped(const model_t *model, const model_refresh_t *refresh, uint64_t clock)
{
    const uint64_t *now = refresh->exposure.line_clocks;
    const uint64_t *before = refresh->last_clocks;
    unsigned last = model->placement.scan - 1;
    bool in_last = now[last] < before[last] && memcmp(now, before, last * sizeof *now) == 0;
    bool in_first =
        last > 0 && now[0] > before[0] && memcmp(now + 1, before + 1, last * sizeof *now) == 0;
    return refresh->is_steady && clock - refresh->began != model->counts.pass_clocks &&
           (in_first || in_last);
}

static void end_round(model_t *model, model_refresh_t *refresh, uint64_t clock)
{
    if (was_stopped(model, refresh, clock)) {
        end_broken(model, refresh);
    } else {
        end_whole(model, refresh, clock);
    }
}

static void end_without(model_t *model, model_refresh_t *refresh, unsigned missing)
{
    end_broken(model, refresh);
    if (model_exposure_full_scale(&refresh->exposure) != 0 && ++refresh->broken > 1) {
        MODEL_FAULT(model, refresh->began, "row-missing",
                    "other rows came again before row %u had its turn; check the scan", missing);
        model_report_release(&model->report);
    }
}

static void begin(model_t *model, model_refresh_t *refresh, uint64_t visited, uint64_t clock)
{
    model_exposure_restart(&refresh->exposure);
    refresh->visited = visited;
    refresh->turns = 0;
    refresh->began = clock;
    model->report.said_count = 0;
}

void model_refresh_visit(model_t *model, model_refresh_t *refresh, unsigned line, uint64_t clock)
{
    unsigned scan = model->placement.scan;
    if (line == refresh->line || scan == 1) {
        return;
    }
    refresh->line = line;
    if (line != 0) {
        refresh->visited |= refresh->visited != 0 ? model_line_bit(line) : 0;
        if (++refresh->turns == 2 * scan) {
            end_without(model, refresh, 0);
            begin(model, refresh, 0, clock);
        }
        return;
    }
    if (refresh->visited == model_first_lines(scan)) {
        end_round(model, refresh, clock);
    } else if (refresh->visited != 0) {
        end_without(model, refresh, (unsigned)__builtin_ctzll(~refresh->visited));
    }
    begin(model, refresh, 1, clock);
}

void model_refresh_light(const model_t *model, model_refresh_t *refresh, uint64_t clocks)
{
    if (model->placement.scan > 1) {
        model_exposure_add(&refresh->exposure, model->rows.lines, clocks);
    } else if (model->rows.lines != 0) {
        refresh->flash += clocks;
    }
}

static void end_flash(model_t *model, model_refresh_t *refresh, uint64_t clock)
{
    model_cadence_step_t step = model_cadence_take(&refresh->cadence, refresh->flash);
    if (step == MODEL_CADENCE_WHOLE) {
        end_round(model, refresh, refresh->flash_began);
    } else if (step == MODEL_CADENCE_ASTRAY) {
        refresh->is_steady = false;
    }
    if (step != MODEL_CADENCE_GOES_ON) {
        begin(model, refresh, 1, refresh->flash_began);
    }
    model_exposure_add(&refresh->exposure, 1, refresh->flash);
    refresh->flash = 0;
    refresh->flash_began = clock;
}

void model_refresh_latch(model_t *model, model_refresh_t *refresh, const uint16_t *words,
                         uint64_t clock)
{
    if (model->placement.scan == 1 && refresh->has_latched) {
        end_flash(model, refresh, clock);
    } else {
        refresh->flash = 0;
        refresh->flash_began = clock;
    }
    refresh->has_latched = true;
    model_exposure_latch(&refresh->exposure, words);
}
