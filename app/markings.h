// The names that are printed on a panel's chips, and what each means.
#pragma once

#include "hubstream/parts.h"

// One of the members after `names` is set.
typedef struct {
    const char *names; // with a space between two
    const hs_chip_t *chip;
    const hs_row_driver_t *rows;
    const char *advice;  // for a part that needs no setting; it follows "the NAME"
    const char *refusal; // why a column chip cannot be driven
} hs_marking_t;

// It ends with NULL names.
extern const hs_marking_t hs_markings[];

// By a name as people type it; or NULL.
const hs_marking_t *hs_marking_find(const char *typed);
