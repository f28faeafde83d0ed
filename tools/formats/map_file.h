// Reads a panel's map: the pixel at each shift position. docs/layouts.md has the format.
#pragma once

#include "app/map_text.h"
#include "tools/base/problem.h"

typedef struct {
    uint16_t positions;
    hs_point_t table[HS_MAP_MAX_LINES * 2 * HS_MAP_MAX_POSITIONS]; // as hs_map_t's
} map_file_t;

// Whether each pixel is there once is left to the library, which knows the panel's size.
bool map_file_read(const char *path, map_file_t *map, problem_t *problem);
