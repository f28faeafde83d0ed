// The options that describe a wall, as flags or as the keys of a wall file.
#pragma once

#include "core/soc.h"
#include "hubstream.h"
#include "tools/formats/chip_kind.h"
#include "tools/formats/map_file.h"
#include "tools/formats/options.h"

#include <limits.h>

// `config` points into the struct, so a copy lasts only as long as the original.
typedef struct {
    hs_config_t config;
    const hs_soc_t *soc;
    bool has_panel; // these were given, and are not just defaults
    bool has_depth;
    uint16_t skip_columns[HS_MAX_CHAIN];
    map_file_t map;
    char map_path[PATH_MAX]; // absolute, if there is a map
    const char *file;        // the wall file being read, or NULL
} wall_options_t;

// For the functions that apply an option, whose target is a wall_options_t.
static inline hs_config_t *config_of(void *target)
{
    return &((wall_options_t *)target)->config;
}

// One 64x32 ICN2053 panel on an ESP32, and the library's defaults.
void wall_options_init(wall_options_t *wall);

// Looking up a chip or a row driver resets the board, so no wall may be alive while parsing.
option_group_t wall_options_group(wall_options_t *wall);

// Words a message of the library, which starts with a config field, with the flag that sets it.
void wall_options_explain(const char *message, problem_t *problem);
