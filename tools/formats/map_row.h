// One line of a map file, as typed or as a spreadsheet saved it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MAP_LINE,
    MAP_LANE,
    MAP_POSITION,
    MAP_X,
    MAP_Y,
    MAP_COLUMNS
};

// Start from all zeros, which is no heading.
typedef struct {
    bool is_given;
    size_t cells[MAP_COLUMNS]; // that hold each column
} map_heading_t;

// Cuts the comment, and makes spaces of whatever editors and spreadsheets put between words.
char *map_plain_words(char *line);

// "15", "15.0" or "15,00".
bool map_read_whole(const char *text, int64_t *value);

// `words` are the line's plain words. Each is false if the line is no such thing.
bool map_read_heading(map_heading_t *heading, const char *line, const char *words);
bool map_read_row(const map_heading_t *heading, const char *line, const char *words,
                  int32_t row[MAP_COLUMNS]);
