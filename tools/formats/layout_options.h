// The wall options for where each pixel goes. `target` is a wall_options_t.
#pragma once

#include "hubstream/config.h"
#include "tools/base/problem.h"

// Indexed by the config's values.
extern const char *const chain_names[];
extern const char *const color_order_names[];
extern const char *const mirror_names[];

// The address that a panel's offset_x or offset_y stands for, if either is set.
static inline int offset_address(int offset)
{
    return offset == HS_OFFSET_ZERO ? 0 : offset;
}

bool set_panel(void *target, const char *value, problem_t *problem);
bool settle_panel(void *target, problem_t *problem);
bool set_offset(void *target, const char *value, problem_t *problem);
bool set_scan(void *target, const char *value, problem_t *problem);
bool set_grid(void *target, const char *value, problem_t *problem);
bool set_chain(void *target, const char *value, problem_t *problem);
bool set_color_order(void *target, const char *value, problem_t *problem);
bool set_skip_columns(void *target, const char *value, problem_t *problem);
bool set_rotate(void *target, const char *value, problem_t *problem);
bool set_mirror(void *target, const char *value, problem_t *problem);
bool set_scroll(void *target, const char *value, problem_t *problem);
bool set_fold(void *target, const char *value, problem_t *problem);
bool set_map(void *target, const char *value, problem_t *problem);
