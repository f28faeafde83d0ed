// What the bits of a register mean: for the model, the viewer and the decoder alike.
#pragma once

#include "tools/model/model.h"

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

// Rounded; 0 for a code with no meaning.
unsigned model_part_number(const model_part_t *part, unsigned value);

// Says what a register's value asks for. The text is empty where nothing is known of it.
void model_parts_explain(const model_part_t *parts, unsigned reg, unsigned value, char *text,
                         size_t size);
