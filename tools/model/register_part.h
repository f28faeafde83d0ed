// What the bits of a register mean: for the model, the viewer and the decoder alike.
#pragma once

#include "tools/model/inspect.h"

// A list of them ends with a NULL `phrase`.
typedef struct {
    unsigned reg; // the register's index, or its address
    uint16_t bits;
    const char *label; // in the viewer, which leaves it out if this is NULL
    // # stands for its meaning, and ? for "on" or "off". With a space first it continues the last.
    const char *phrase;
    double (*meaning)(unsigned field); // NAN for a code that has none; NULL for the field itself
} model_part_t;

double model_one_more(unsigned field);

double model_part_meaning(const model_part_t *part, unsigned value);

// That part of a whole register. Its values are rounded, and 0 for a code with no meaning.
model_field_t model_part_field(const model_part_t *part, model_field_t whole);

// Says what a register's value asks for. The text is empty where nothing is known of it.
void model_parts_explain(const model_part_t *parts, unsigned reg, unsigned value, char *text,
                         size_t size);
