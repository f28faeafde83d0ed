// The table of app/options.h as flags.
#pragma once

#include "app/draft.h"
#include "hubstream.h"
#include "tools/formats/options.h"

// Its config lasts until hs_draft_release().
typedef hs_draft_t wall_options_t;

// One panel of the default chip on an ESP32, and the library's defaults.
void wall_options_init(wall_options_t *wall);

option_group_t wall_options_group(wall_options_t *wall);

// For the help and the manual: what follows the flag, what it means, and its default.
typedef struct {
    char value[32]; // empty for a switch
    char help[1024];
    char usual[64];
} wall_option_text_t;

wall_option_text_t wall_option_describe(const hs_option_t *option);

// Whether the next option is shown together with this one.
bool wall_option_joins_next(const hs_option_t *option);

// Adds to a message of the library, which starts with a config field, the flag that sets that
// field. The addition starts with WALL_OPTION_HINT.
#define WALL_OPTION_HINT " (the option"
void wall_options_explain(const char *message, problem_t *problem);
