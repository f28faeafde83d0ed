// --actual: the panels that are really there.
#pragma once

#include "tools/formats/wall_options.h"

// Start with all zero, and release `wall` at the end.
typedef struct {
    const char *path; // NULL if the flag was not given
    wall_options_t wall;
    const hs_config_t *config; // that of `wall` once the file is read; else NULL
    int width;                 // of all panels, as they hang
    int height;
} actual_t;

option_group_t actual_options_group(actual_t *actual);

// Reads the file, if there is one. A chip, size or grid that it does not name is that of `driven`.
// No simulation may be open.
bool actual_load(actual_t *actual, const wall_options_t *driven, problem_t *problem);
