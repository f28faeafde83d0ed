// Reads a panel's map: the pixel at each shift position. docs/layouts.md has the format.
#pragma once

#include "app/map_text.h"
#include "tools/base/problem.h"

#define MAP_MAX_LINES HS_MAP_MAX_LINES
#define MAP_MAX_POSITIONS HS_MAP_MAX_POSITIONS

typedef struct {
    uint16_t positions;
    hs_point_t table[MAP_MAX_LINES * 2 * MAP_MAX_POSITIONS]; // as hs_map_t's
} map_file_t;

// Whether each pixel is there once is left to the library, which knows the panel's size.
bool map_file_read(const char *path, map_file_t *map, problem_t *problem);
