// Matches names as people type them: letter case, spaces, `_` and `-` make no difference.
#pragma once

#include "../core/text.h"

#include <stdbool.h>

bool hs_names_equal(const char *typed, const char *name);

// The search for what was meant by an unknown name. Start with only `typed` set.
typedef struct {
    const char *typed;
    const char *best; // NULL while nothing is close
    size_t distance;
} hs_suggestion_t;

void hs_suggestion_consider(hs_suggestion_t *suggestion, const char *name);

// Any table whose rows start with their name. It ends with a NULL name.
typedef struct {
    const void *rows;
    size_t stride;
} hs_names_t;

#define HS_NAMES(table) ((hs_names_t){(table), sizeof *(table)})

// The row's index, or -1.
int hs_names_find(hs_names_t names, const char *typed);

// NULL if none is close.
const char *hs_names_suggest(hs_names_t names, const char *typed);

// "a, b, c", cut short with "..." where it would not leave `spare` characters of the text.
void hs_names_list(hs_names_t names, size_t spare, hs_text_t *text);

// As the manual spells it: TOP_LEFT becomes top-left.
void hs_name_write(const char *name, hs_text_t *text);
