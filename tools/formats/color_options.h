// The wall options for colour and the registers. `target` is a wall_options_t.
#pragma once

#include "tools/base/problem.h"

bool set_gamma(void *target, const char *value, problem_t *problem);
bool set_brightness(void *target, const char *value, problem_t *problem);
bool set_white(void *target, const char *value, problem_t *problem);
bool set_invert(void *target, const char *value, problem_t *problem);
bool set_full_scale(void *target, const char *value, problem_t *problem);
bool set_gain(void *target, const char *value, problem_t *problem);
bool set_cfg1(void *target, const char *value, problem_t *problem);
bool set_cfg2(void *target, const char *value, problem_t *problem);
bool set_cfg3(void *target, const char *value, problem_t *problem);
bool set_cfg4(void *target, const char *value, problem_t *problem);
bool set_debug_register(void *target, const char *value, problem_t *problem);
