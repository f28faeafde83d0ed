#include "tools/formats/map_file.h"

#include "app/names.h"
#include "tools/formats/map_row.h"
#include "tools/formats/text_input.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define MAX_BYTES (16U << 20)

typedef struct {
    map_file_t *map;
    bool has_version;
    bool has_rows;
    problem_t doubt; // about a line that is a title only if the version or a heading follows
    map_heading_t heading;
} reader_t;

// The number that `words` start with. A spreadsheet may add decimals, and further cells.
static bool read_first_number(const char *words, int64_t min, int64_t max, int64_t *value)
{
    words += strspn(words, " _-");
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(words, " "), words);
    return map_read_whole(word, value) && *value >= min && *value <= max;
}

// What follows the key, wherever the line has it; or NULL.
static const char *after_key(const char *words, const char *key)
{
    for (; *words != '\0'; words++) {
        if (strncasecmp(words, key, strlen(key)) == 0) {
            return words + strlen(key);
        }
    }
    return NULL;
}

static bool is_version_1(const char *words)
{
    const char *rest = after_key(words, "hubstream");
    rest = rest != NULL ? after_key(rest, "map") : NULL;
    int64_t version;
    return hs_names_equal(words, "hubstream-map 1") ||
           (rest != NULL && read_first_number(rest, 1, 1, &version));
}

static bool read_positions(const char *words, map_file_t *map, problem_t *problem)
{
    const char *rest = after_key(words, "positions");
    int64_t positions = 0;
    if (rest == NULL || !read_first_number(rest, 1, HS_MAP_MAX_POSITIONS, &positions)) {
        return PROBLEM(problem,
                       "expected \"positions N\"; give one panel's shift positions, from 1 to %d",
                       HS_MAP_MAX_POSITIONS);
    }
    map->positions = (uint16_t)positions;
    return true;
}

static bool store_row(const int32_t row[MAP_COLUMNS], map_file_t *map, problem_t *problem)
{
    const int32_t line = row[MAP_LINE];
    const int32_t lane = row[MAP_LANE];
    const int32_t position = row[MAP_POSITION];
    if ((uint32_t)line >= HS_MAP_MAX_LINES || (uint32_t)lane > 1 ||
        (uint32_t)position >= map->positions) {
        return PROBLEM(
            problem,
            "there is no line %d, lane %d, position %d; count from 0, to at most %d, 1 and %d",
            line, lane, position, HS_MAP_MAX_LINES - 1, map->positions - 1);
    }
    hs_point_t *pixel = &map->table[(line * 2 + lane) * map->positions + position];
    if (pixel->x >= 0 && (pixel->x != row[MAP_X] || pixel->y != row[MAP_Y])) {
        return PROBLEM(problem,
                       "line %d, lane %d, position %d already lights pixel (%d, %d); list it once",
                       line, lane, position, pixel->x, pixel->y);
    }
    *pixel = (hs_point_t){(int16_t)row[MAP_X], (int16_t)row[MAP_Y]};
    return true;
}

// It starts as a comment does.
static bool is_failed_formula(const char *line)
{
    static const char *const errors[] = {"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!"};
    bool found = false;
    for (size_t i = 0; i < sizeof errors / sizeof errors[0]; i++) {
        found |= strncmp(line, errors[i], strlen(errors[i])) == 0;
    }
    return found;
}

static bool read_line(reader_t *reader, const char *line, problem_t *problem)
{
    static char copy[TEXT_MAX_LINE + 1];
    const char *words = map_plain_words(memcpy(copy, line, strlen(line) + 1));
    const bool is_in_table = reader->map->positions != 0;
    int32_t row[MAP_COLUMNS];
    if (is_in_table && *words != '\0' && map_read_row(&reader->heading, line, words, row)) {
        reader->has_rows = true;
        return store_row(row, reader->map, problem);
    }
    if (map_read_heading(&reader->heading, line, words)) {
        reader->doubt = is_in_table ? (problem_t){""} : reader->doubt;
        return true;
    }
    if (is_failed_formula(line)) {
        return PROBLEM(problem, "\"%.16s\" is a formula's error; mend that cell", line);
    }
    // Units may stand under the heading.
    const bool is_units = reader->heading.is_given && is_in_table && !reader->has_rows &&
                          strpbrk(words, "0123456789") == NULL;
    if (*words == '\0' || is_units) {
        return true;
    }
    if (is_in_table) {
        return PROBLEM(problem,
                       "\"%.64s\" is no row of a map; give five whole numbers: line, lane, "
                       "position, x, y, in that order or under a heading with those names",
                       words);
    }
    if (reader->has_version) {
        return read_positions(words, reader->map, problem);
    }
    reader->has_version = is_version_1(words);
    reader->doubt = reader->has_version ? (problem_t){""} : reader->doubt;
    return reader->has_version ||
           PROBLEM(
               problem,
               "\"%.64s\" starts no map that this version reads; start with \"hubstream-map 1\"",
               words);
}

static bool read_lines(text_input_t *input, const char *path, map_file_t *map, problem_t *problem)
{
    reader_t reader = {.map = map};
    map->positions = 0;
    char *line = NULL;
    text_result_t result = TEXT_LINE;
    while (!(reader.has_rows && reader.doubt.text[0] != '\0') &&
           (result = text_input_read(input, &line, problem)) == TEXT_LINE) {
        if (!read_line(&reader, line, problem) && reader.doubt.text[0] == '\0') {
            problem_set(&reader.doubt, "%s:%zu: %s", path, text_input_line_number(input),
                        problem->text);
        }
    }
    if (reader.doubt.text[0] != '\0') {
        *problem = reader.doubt;
        return false;
    }
    return result == TEXT_END &&
           (reader.has_rows ||
            PROBLEM(problem,
                    "%s holds no map; it needs \"hubstream-map 1\", \"positions N\" "
                    "and a row for each pixel",
                    path));
}

bool map_file_read(const char *path, map_file_t *map, problem_t *problem)
{
    text_input_t *input = text_input_open(path, MAX_BYTES, problem);
    if (input == NULL) {
        return false;
    }
    memset(map->table, 0xFF, sizeof map->table); // -1: no LED
    bool ok = read_lines(input, path, map, problem);
    text_input_close(input);
    return ok;
}
