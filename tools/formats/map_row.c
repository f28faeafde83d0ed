#include "tools/formats/map_row.h"

#include "tools/base/values.h"

#include <csv.h>
#include <stdio.h>
#include <string.h>

#define DELIMITERS ",;\t| "

enum {
    MAX_CELLS = 64,
    CELL_SIZE = 48, // only a note is longer
};

typedef struct {
    char text[MAX_CELLS][CELL_SIZE];
    size_t count;
    bool keeps_empty;
} cells_t;

static size_t before_comment(const char *line)
{
    const size_t length = strcspn(line, "#");
    const char *slashes = strstr(line, "//");
    return slashes != NULL && slashes < line + length ? (size_t)(slashes - line) : length;
}

static char *blank_out(char *text, const char *const *marks)
{
    for (; *marks != NULL; marks++) {
        for (char *at = strstr(text, *marks); at != NULL; at = strstr(at, *marks)) {
            memset(at, ' ', strlen(*marks));
        }
    }
    for (size_t length = strlen(text); length > 0 && text[length - 1] == ' '; length--) {
        text[length - 1] = '\0';
    }
    return text + strspn(text, " ");
}

static const char *const padding[] = {"\t", "\"", "'", "=", "\u00A0", "\u202F", "\u3000", NULL};

char *map_plain_words(char *line)
{
    static const char *const separators[] = {",", ";", ":", "|", NULL};
    line[before_comment(line)] = '\0';
    return blank_out(blank_out(line, padding), separators);
}

bool map_read_whole(const char *text, int64_t *value)
{
    double real = 0;
    const bool is_in_range = parse_cell(text, &real) && real >= -1 && real <= INT16_MAX;
    *value = is_in_range ? (int64_t)real : 0;
    return is_in_range && (double)*value == real;
}

static void take_cell(void *text, size_t length, void *user)
{
    cells_t *cells = user;
    char cell[CELL_SIZE];
    snprintf(cell, sizeof cell, "%.*s", (int)length, length > 0 ? (const char *)text : "");
    const char *plain = blank_out(cell, padding);
    if (cells->count < MAX_CELLS && (*plain != '\0' || cells->keeps_empty)) {
        memcpy(cells->text[cells->count++], plain, strlen(plain) + 1);
    }
}

static void split(const char *line, size_t length, char delimiter, cells_t *cells)
{
    cells->count = 0;
    cells->keeps_empty = delimiter != ' ';
    struct csv_parser parser;
    if (memchr(line, delimiter, length) != NULL && csv_init(&parser, 0) == 0) {
        csv_set_delim(&parser, (unsigned char)delimiter);
        csv_parse(&parser, line, length, take_cell, NULL, cells);
        csv_fini(&parser, take_cell, NULL, cells);
        csv_free(&parser);
    }
}

static bool find_columns(const cells_t *cells, map_heading_t *heading)
{
    static const char *const names[MAP_COLUMNS][3] = {
        {"line", "scan line"}, {"lane"}, {"position", "shift position", "pos"}, {"x"}, {"y"}};
    map_heading_t found = {.is_given = true};
    for (size_t column = 0; column < MAP_COLUMNS; column++) {
        size_t matches = 0;
        for (size_t i = 0; i < 3 * cells->count; i++) {
            const char *name = names[column][i % 3];
            if (name != NULL && hs_names_equal(cells->text[i / 3], name)) {
                found.cells[column] = i / 3;
                matches++;
            }
        }
        if (matches != 1) {
            return false;
        }
    }
    *heading = found;
    return true;
}

bool map_read_heading(map_heading_t *heading, const char *line, const char *words)
{
    // A column may be named "#", but any other line that starts so is a comment.
    const bool is_comment = *words == '\0' && strncmp(line, "#,", 2) != 0 &&
                            strncmp(line, "#;", 2) != 0 && strncmp(line, "#\t", 2) != 0;
    const size_t lengths[] = {before_comment(line), strlen(line)};
    cells_t cells;
    for (const char *delimiter = DELIMITERS; !is_comment && *delimiter != '\0'; delimiter++) {
        for (size_t i = 0; i < 2; i++) {
            split(line, lengths[i], *delimiter, &cells);
            if (find_columns(&cells, heading)) {
                return true;
            }
        }
    }
    split(words, strlen(words), ' ', &cells);
    return find_columns(&cells, heading) || hs_names_equal(words, "line lane position x y");
}

static bool read_cells(const map_heading_t *heading, const cells_t *cells, bool has_led,
                       int32_t row[MAP_COLUMNS])
{
    for (size_t column = 0; column < MAP_COLUMNS; column++) {
        const size_t cell = heading->is_given ? heading->cells[column] : column;
        int64_t value = -1;
        if (cell >= cells->count ||
            !(has_led || column < MAP_X ? map_read_whole(cells->text[cell], &value)
                                        : cells->text[cell][0] == '\0')) {
            return false;
        }
        row[column] = (int32_t)value;
    }
    return true;
}

static bool read_delimited(const map_heading_t *heading, const char *line, bool has_led,
                           int32_t row[MAP_COLUMNS])
{
    // Under a heading, a note that comes before the numbers may hold a comment's mark.
    const size_t length = heading->is_given && has_led ? strlen(line) : before_comment(line);
    cells_t cells;
    for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++) {
        split(line, before_comment(line), *delimiter, &cells);
        if (read_cells(heading, &cells, has_led, row)) {
            return true;
        }
        if (length > before_comment(line)) {
            split(line, length, *delimiter, &cells);
            if (read_cells(heading, &cells, has_led, row)) {
                return true;
            }
        }
    }
    return false;
}

// Just five numbers, between any mixture of separators.
static bool read_loose(const map_heading_t *heading, const char *words, int32_t row[MAP_COLUMNS])
{
    int32_t values[MAP_COLUMNS];
    const hs_list_t list = {10, -1, INT16_MAX, MAP_COLUMNS, .size = sizeof *values};
    size_t count = 0;
    if (!hs_read_list(words, &list, values, &count, &(hs_text_t){0}) || count != MAP_COLUMNS) {
        return false;
    }
    for (size_t column = 0; column < MAP_COLUMNS; column++) {
        size_t before = heading->is_given ? 0 : column;
        for (size_t other = 0; other < MAP_COLUMNS; other++) {
            before += heading->cells[other] < heading->cells[column];
        }
        row[column] = values[before];
    }
    return true;
}

bool map_read_row(const map_heading_t *heading, const char *line, const char *words,
                  int32_t row[MAP_COLUMNS])
{
    return read_delimited(heading, line, true, row) || read_loose(heading, words, row) ||
           read_delimited(heading, line, false, row);
}
