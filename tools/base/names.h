// Matches names as people type them: letter case, spaces, `_` and `-` make no difference.
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool names_equal(const char *typed, const char *name);

// The search for what was meant by an unknown name. Start with only `typed` set.
typedef struct {
    const char *typed;
    const char *best; // NULL while nothing is close
    size_t distance;
} suggestion_t;

void suggestion_consider(suggestion_t *suggestion, const char *name);
