// The figures of a candidate, as the table, the JSON and the plot name them.
#pragma once

#include "tools/tune/sweep.h"

#define FIGURE_AS_NEEDED (-1)

typedef struct {
    const char *key;                               // in JSON
    double (*value)(const candidate_t *candidate); // NAN for none
    unsigned kinds;                                // of chips that it applies to
    unsigned hidden_kinds;                         // of those, for which the table leaves it out
    const char *heading[2];
    int width;
    int decimals;
    double unit; // of the table, in those of the JSON
} figure_t;

// Ends with a NULL key.
extern const figure_t tune_figures[];

// The key must be one of them.
double figure_value(const char *key, const candidate_t *candidate);
