#include "tools/tune/axes.h"

#include "icn2053/profile.h"

#include <math.h>
#include <stdlib.h>

#define LINE_PARTS 16U

static int compare_clocks(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void list_clocks(tune_axes_t *axes, const hs_soc_t *soc, uint32_t max_hz)
{
    for (size_t i = 0; i < 2 && soc->sources[i].source_hz != 0; i++) {
        const hs_clock_source_t *source = &soc->sources[i];
        const uint32_t undivided = source->source_hz / source->fixed_divider;
        for (uint32_t n = source->min_divider; undivided / n >= HS_MIN_CLOCK_HZ; n++) {
            const uint32_t hz = undivided / n;
            // Two sources can make the same clock.
            const bool is_used = hs_soc_clock(soc, hz).source_hz == source->source_hz;
            if (is_used && hz <= max_hz && axes->clock_count < TUNE_MAX_CLOCKS) {
                axes->clocks[axes->clock_count++] = hz;
            }
        }
    }
    qsort(axes->clocks, axes->clock_count, sizeof axes->clocks[0], compare_clocks);
}

// Each number of sixteenths of a line up to 8, then four to each doubling, and a whole frame.
static void list_rings(tune_axes_t *axes, unsigned lines)
{
    for (unsigned parts = 1, stride = 1;
         parts < lines * LINE_PARTS && axes->step_count + 1 < TUNE_MAX_STEPS; parts += stride) {
        axes->steps[axes->step_count++] = (float)parts / LINE_PARTS;
        stride *= parts == 8 * stride ? 2 : 1;
    }
    axes->steps[axes->step_count++] = (float)lines;
}

static void list_depths(tune_axes_t *axes)
{
    for (int depth = TUNE_LEAST_SWEPT_DEPTH; depth <= HS_MAX_DEPTH; depth++) {
        axes->steps[axes->step_count++] = (float)depth;
    }
}

static bool has_depth(const hs_config_t *config)
{
    return config->panel.chip->family->kind == HS_KIND_SHIFT_REGISTER;
}

static float step_of(const hs_config_t *config)
{
    return has_depth(config) ? (float)config->depth : config->ring_lines;
}

// The driver sets no limit for chips that it does not know by name, but advice needs one: that of
// the slowest that it knows. Of the row-pulse chips too, only one is rated.
static uint32_t fastest_advised_hz(const hs_chip_t *chip)
{
    const bool is_unrated = chip == &hs_chip_shiftreg || chip->family->kind == HS_KIND_ROW_PULSE;
    return is_unrated ? 25000000 : chip->max_clock_hz;
}

tune_axes_t tune_axes(const hs_config_t *config, const hs_soc_t *soc, const hs_info_t *info)
{
    tune_axes_t axes = {
        .kind = config->panel.chip->family->kind,
        .step_label = has_depth(config) ? "depth" : "ring",
    };
    if (config->clock_hz != 0) {
        axes.clocks[axes.clock_count++] = info->clock_hz;
    } else {
        list_clocks(&axes, soc, fastest_advised_hz(config->panel.chip));
    }
    if (step_of(config) != 0) {
        axes.steps[axes.step_count++] = has_depth(config) ? (float)config->depth : info->ring_lines;
    } else if (has_depth(config)) {
        list_depths(&axes);
    } else {
        list_rings(&axes, axes.kind == HS_KIND_TFT ? config->panel.height : (unsigned)info->scan);
    }
    return axes;
}

void tune_axes_apply(hs_config_t *config, uint32_t clock_hz, float step)
{
    // In whole kilohertz, as Kconfig has it. No two clocks are that close.
    config->clock_hz = (clock_hz + 500) / 1000 * 1000;
    if (has_depth(config)) {
        config->depth = (uint8_t)step;
    } else {
        config->ring_lines = step;
    }
}

bool tune_axes_are_pinned(const hs_config_t *config)
{
    return config->clock_hz != 0 || step_of(config) != 0;
}

// Only a shift-register frame depends on the setting: a faster clock lengthens its high planes.
hs_config_t tune_axes_shortest_frame(const hs_config_t *config)
{
    hs_config_t shortest = *config;
    if (has_depth(config)) {
        shortest.clock_hz = config->clock_hz != 0 ? config->clock_hz : HS_MIN_CLOCK_HZ;
        shortest.depth = config->depth != 0 ? config->depth : TUNE_LEAST_SWEPT_DEPTH;
    }
    return shortest;
}

bool tune_keeps_whole_gray(const hs_config_t *config)
{
    return config->panel.chip->family->kind == HS_KIND_ROW_PULSE && config->fps != HS_FPS_MAX;
}

uint16_t tune_cap(const hs_config_t *config, uint16_t target_fps)
{
    const bool trades_gray =
        config->panel.chip->family->kind == HS_KIND_ROW_PULSE && config->fps == HS_FPS_MAX;
    return trades_gray ? HS_FPS_MAX : target_fps;
}

double tune_gray_bits(const hs_config_t *config, const hs_info_t *info, double fps)
{
    const hs_kind_t kind = config->panel.chip->family->kind;
    if (kind == HS_KIND_ROW_PULSE) {
        return info->gray_bits;
    }
    if (kind != HS_KIND_PWM) {
        return kind == HS_KIND_SHIFT_REGISTER ? (double)config->depth : NAN;
    }
    const icn_profile_t *profile = config->panel.chip->profile;
    const double levels_in_a_pass = exp2(floor(log2(profile->row_pulses)));
    return log2(fmin(levels_in_a_pass * info->scan_hz / fps, info->full_scale + 1.0));
}
