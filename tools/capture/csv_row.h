// Splits one line of a CSV file, and reads its cells.
#pragma once

#include "tools/base/values.h"
#include "tools/formats/text_input.h"

#include <csv.h>

#define CSV_NO_BREAK_SPACE "\xC2\xA0"

enum {
    CSV_ROW_MAX_CELLS = 256, // any more are dropped
};

typedef struct {
    struct csv_parser parser;
    const char *cells[CSV_ROW_MAX_CELLS]; // trimmed and unquoted
    size_t count;                         // up to the last that is not empty
    size_t seen;
    char text[TEXT_MAX_LINE + CSV_ROW_MAX_CELLS + 1];
    size_t used;
} csv_row_t;

void csv_row_init(csv_row_t *row);
void csv_row_free(csv_row_t *row);
void csv_row_split(csv_row_t *row, const char *line, char delimiter);

// A whole number, whose thousands may be grouped.
bool csv_cell_count(const char *cell, double *value);

// 0 or 1, however a spreadsheet has written it; -1 for anything else.
int csv_cell_level(const char *cell);
