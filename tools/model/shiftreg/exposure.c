#include "tools/model/shiftreg/exposure.h"

#include <string.h>

enum {
    LANE_PINS = (1 << MODEL_LANES) - 1,
    BLOCK = 16, // positions. A loop of a fixed length is one that compilers vectorise.
};

static size_t padded_positions(const model_placement_t *placement)
{
    return ((size_t)placement->positions + BLOCK - 1) / BLOCK * BLOCK;
}

static size_t output_count(const model_placement_t *placement)
{
    return (size_t)placement->scan * MODEL_LANES * padded_positions(placement);
}

static uint32_t *lane_clocks(const model_exposure_t *exposure, unsigned line, unsigned lane)
{
    size_t strip = (size_t)line * MODEL_LANES + lane;
    return exposure->clocks + strip * padded_positions(exposure->placement);
}

void model_exposure_init(model_exposure_t *exposure, const model_placement_t *placement,
                         model_pool_t *pool)
{
    *exposure = (model_exposure_t){
        .placement = placement,
        .clocks = model_alloc(pool, output_count(placement) * sizeof *exposure->clocks),
        .outputs = model_alloc(pool, padded_positions(placement) * sizeof *exposure->outputs),
    };
}

static void add_block(uint32_t *sums, const uint16_t *outputs, uint16_t pin, uint32_t clocks)
{
    for (unsigned at = 0; at < BLOCK; at++) {
        sums[at] += (outputs[at] & pin) != 0 ? clocks : 0;
    }
}

static void add_held(model_exposure_t *exposure)
{
    uint64_t lines = exposure->held_clocks != 0 ? exposure->held_lines : 0;
    for (; lines != 0; lines &= lines - 1) {
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            uint32_t *sums = lane_clocks(exposure, (unsigned)__builtin_ctzll(lines), lane);
            for (unsigned at = 0; at < exposure->placement->positions; at += BLOCK) {
                add_block(sums + at, exposure->outputs + at, (uint16_t)(1U << lane),
                          (uint32_t)exposure->held_clocks);
            }
        }
    }
    exposure->held_clocks = 0;
}

// Most latches repeat a plane, and those cost only the comparison.
void model_exposure_latch(model_exposure_t *exposure, const uint16_t *words)
{
    unsigned positions = exposure->placement->positions;
    unsigned at = 0;
    while (at < positions && (words[at] & LANE_PINS) == exposure->outputs[at]) {
        at++;
    }
    if (at < positions) {
        add_held(exposure);
    }
    for (; at < positions; at++) {
        exposure->outputs[at] = words[at] & LANE_PINS;
    }
}

void model_exposure_add(model_exposure_t *exposure, uint64_t lines, uint64_t clocks)
{
    if (lines != exposure->held_lines) {
        add_held(exposure);
    }
    exposure->held_lines = lines;
    exposure->held_clocks += clocks;
    for (; lines != 0; lines &= lines - 1) {
        exposure->line_clocks[__builtin_ctzll(lines)] += clocks;
    }
}

void model_exposure_restart(model_exposure_t *exposure)
{
    memset(exposure->clocks, 0, output_count(exposure->placement) * sizeof *exposure->clocks);
    memset(exposure->line_clocks, 0, sizeof exposure->line_clocks);
    exposure->held_clocks = 0;
}

uint64_t model_exposure_full_scale(const model_exposure_t *exposure)
{
    uint64_t most = 0;
    for (unsigned line = 0; line < exposure->placement->scan; line++) {
        most = exposure->line_clocks[line] > most ? exposure->line_clocks[line] : most;
    }
    return most;
}

bool model_exposure_develop(model_exposure_t *exposure, uint16_t *leds)
{
    const model_placement_t *placement = exposure->placement;
    add_held(exposure);
    uint64_t full_scale = model_exposure_full_scale(exposure);
    double scale = full_scale != 0 ? UINT16_MAX / (double)full_scale : 0;
    bool changed = false;
    for (unsigned strip = 0; strip < placement->scan * MODEL_LANES; strip++) {
        unsigned line = strip / MODEL_LANES;
        unsigned lane = strip % MODEL_LANES;
        const int32_t *pixels = model_placement_line(placement, line, lane / 3);
        const uint32_t *sums = lane_clocks(exposure, line, lane);
        uint16_t *channel = leds + placement->channels[lane % 3];
        for (unsigned at = 0; at < placement->positions; at++) {
            if (pixels[at] != MODEL_NO_PIXEL) {
                uint16_t value = (uint16_t)((uint32_t)(2 * scale * sums[at] + 1) / 2);
                changed = changed || channel[(size_t)pixels[at] * 3] != value;
                channel[(size_t)pixels[at] * 3] = value;
            }
        }
    }
    return changed;
}
