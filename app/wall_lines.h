// Reads the lines of a wall file. docs/wall-options.md has the format.
#pragma once

#include "draft.h"

#define HS_EXPECTED_SETTING "expected \"key = value\" or \"[section]\"; start a comment with #"

// Start with only `draft` set. Lines count from 1.
typedef struct {
    hs_draft_t *draft;
    uint32_t count;
    uint32_t first_lines[HS_MAX_OPTIONS]; // where each option was first given, or 0
    uint32_t title_line;                  // or 0
    bool has_text;
    bool has_settings;
} hs_wall_lines_t;

// Ends the first line of `*text`, and returns it. `*text` moves on to the next.
char *hs_wall_line_take(char **text);

// Suggests a key of that table, or else gives the advice. Returns false.
bool hs_refuse_key(hs_names_t keys, const char *key, const char *advice, hs_text_t *why);

// For other tables of keys. `*key` stays as it is if the line has no setting. False if it is wrong.
bool hs_wall_line_split(char *line, const char **key, const char **value);

// `line` is UTF-8 with no ending, and is overwritten. After a failure, discard the draft.
bool hs_wall_lines_read(hs_wall_lines_t *lines, char *line, hs_text_t *why);
