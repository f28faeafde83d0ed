// Reads values as people write them. Letter case and spaces are free. A lone number may have a
// decimal comma or grouped thousands; one that could be read either way is refused.
//
// A function that gives false has added the cause and the mend to `why`.
#pragma once

#include "names.h"

#include <stdint.h>

#define HS_EXPLAIN(why, ...) (hs_text_add(why, __VA_ARGS__), false)

// A name for a number, or a unit and its factor. A table of them ends with a NULL name.
typedef struct {
    const char *name;
    double value;
} hs_word_t;

extern const hs_word_t hs_hertz_units[];
extern const hs_word_t hs_switch_words[];

typedef struct {
    double min; // both are inclusive
    double max;
    const hs_word_t *units; // "" among them allows a bare number; NULL allows only that
    const char *expected;   // what follows "is not"; NULL to give the limits
} hs_range_t;

bool hs_read_number(const char *text, const hs_range_t *range, bool whole, double *value,
                    hs_text_t *why);

// "2", "0.5" or "1/2".
bool hs_read_fraction(const char *text, const hs_range_t *range, double *value, hs_text_t *why);

// "64x32"; each side is from 1 to `max`.
bool hs_read_size(const char *text, uint16_t max, uint16_t sides[2], hs_text_t *why);

// Whole numbers between commas, slashes or spaces. In base 16, "0x" is optional.
typedef struct {
    int base;
    int32_t min;
    int32_t max;
    size_t capacity;
    size_t size;     // of each value, in bytes
    bool has_blanks; // a lone "-" stands for -1
} hs_list_t;

bool hs_read_list(const char *text, const hs_list_t *list, void *values, size_t *count,
                  hs_text_t *why);

bool hs_read_choice(const char *text, hs_names_t names, int *index, hs_text_t *why);

// Into an integer, enum or bool of 1, 2 or 4 bytes.
void hs_store_integer(void *place, size_t size, int64_t value);

// With the fewest decimals that read back to the same double, or to the same float.
void hs_write_number(double value, bool is_float, hs_text_t *text);
