// What is swept: the clock, and one setting that costs memory. That is the depth on shift-register
// chips, and the ring's size on the others.
#pragma once

#include "app/parts.h"
#include "core/soc.h"
#include "hubstream.h"

// Fewer bits band visibly, so they are only offered when nothing else fits.
#define TUNE_LEAST_SWEPT_DEPTH 6

#define TUNE_MAX_CLOCKS 256
#define TUNE_MAX_STEPS 48 // the rings of the tallest TFT

// Both ascend.
typedef struct {
    uint32_t clocks[TUNE_MAX_CLOCKS];
    size_t clock_count;
    float steps[TUNE_MAX_STEPS];
    size_t step_count;
    hs_kind_t kind;
    const char *step_label; // for people, as the wall option
} tune_axes_t;

// What `config` sets is pinned to its value in `info`. A depth of 0 is not set.
tune_axes_t tune_axes(const hs_config_t *config, const hs_soc_t *soc, const hs_info_t *info);

// A clock or a step of 0 frees that axis.
void tune_axes_apply(hs_config_t *config, uint32_t clock_hz, float step);
bool tune_axes_are_pinned(const hs_config_t *config);

// A config that the driver takes, whose frames have no more clocks than any in the sweep.
hs_config_t tune_axes_shortest_frame(const hs_config_t *config);

// Under any cap, row-pulse chips show each frame for all its groups.
bool tune_keeps_whole_gray(const hs_config_t *config);
// The cap that goes with a target: that, unless the config has such chips and asks for none.
uint16_t tune_cap(const hs_config_t *config, uint16_t target_fps);

// The bits of gray that a frame resolves while it is up; NAN for a TFT.
double tune_gray_bits(const hs_config_t *config, const hs_info_t *info, double fps);
