// The values of --map for a capture's channels, which may be given more than once.
#pragma once

#include "tools/base/problem.h"

// Start from all zeros.
typedef struct {
    char all[2048];
    const char *last; // NULL if none was given
} map_flags_t;

// For an option's `apply`.
bool map_flags_add(void *place, const char *value, problem_t *problem);

// The map to read that capture with: all together. If those do not suit it and the last alone does,
// it is that one, with a warning on stderr.
const char *map_flags_choose(const map_flags_t *flags, const char *path);
