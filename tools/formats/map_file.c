#include "tools/formats/map_file.h"

#include "app/names.h"
#include "tools/base/values.h"
#include "tools/formats/text_input.h"

#include <string.h>
#include <strings.h>

#define MAX_BYTES (16U << 20)

// The columns of a row.
enum {
    LINE,
    LANE,
    POSITION,
    X,
    Y,
    COLUMNS
};

// Cuts the comment, and makes spaces of whatever editors and spreadsheets put between words.
static char *plain_words(char *line)
{
    static const char *const gaps[] = {",", ";", "\t",     "\"",     "'",     "=",
                                       ":", "|", "\u00A0", "\u202F", "\u3000"};
    line[strcspn(line, "#")] = '\0';
    char *slashes = strstr(line, "//");
    if (slashes != NULL) {
        *slashes = '\0';
    }
    for (size_t i = 0; i < sizeof gaps / sizeof gaps[0]; i++) {
        for (char *at = strstr(line, gaps[i]); at != NULL; at = strstr(at, gaps[i])) {
            memset(at, ' ', strlen(gaps[i]));
        }
    }
    for (size_t length = strlen(line); length > 0 && line[length - 1] == ' '; length--) {
        line[length - 1] = '\0';
    }
    return line + strspn(line, " ");
}

static bool read_version(const char *words, problem_t *problem)
{
    return hs_names_equal(words, "hubstream-map 1") ||
           PROBLEM(
               problem,
               "\"%.64s\" starts no map that this version reads; start with \"hubstream-map 1\"",
               words);
}

static bool read_positions(const char *words, map_file_t *map, problem_t *problem)
{
    const char key[] = "positions";
    int64_t positions = 0;
    if (strncasecmp(words, key, strlen(key)) != 0 ||
        !parse_integer(words + strlen(key), 1, MAP_MAX_POSITIONS, &positions, problem)) {
        return PROBLEM(problem,
                       "expected \"positions N\"; give one panel's shift positions, from 1 to %d",
                       MAP_MAX_POSITIONS);
    }
    map->positions = (uint16_t)positions;
    return true;
}

static bool read_row(const char *words, map_file_t *map, problem_t *problem)
{
    if (hs_names_equal(words, "line lane position x y")) {
        return true;
    }
    int32_t row[COLUMNS];
    size_t count = 0;
    if (!parse_list(words, (list_spec_t){10, -1, INT16_MAX, COLUMNS}, row, &count, problem) ||
        count != COLUMNS) {
        return PROBLEM(
            problem,
            "\"%.64s\" is no row of a map; give five whole numbers: line, lane, position, x, y",
            words);
    }
    if ((uint32_t)row[LINE] >= MAP_MAX_LINES || (uint32_t)row[LANE] > 1 ||
        (uint32_t)row[POSITION] >= map->positions) {
        return PROBLEM(
            problem,
            "there is no line %d, lane %d, position %d; count from 0, to at most %d, 1 and %d",
            row[LINE], row[LANE], row[POSITION], MAP_MAX_LINES - 1, map->positions - 1);
    }
    hs_point_t *pixel = &map->table[(row[LINE] * 2 + row[LANE]) * map->positions + row[POSITION]];
    if (pixel->x >= 0 && (pixel->x != row[X] || pixel->y != row[Y])) {
        return PROBLEM(problem,
                       "line %d, lane %d, position %d already lights pixel (%d, %d); list it once",
                       row[LINE], row[LANE], row[POSITION], pixel->x, pixel->y);
    }
    *pixel = (hs_point_t){(int16_t)row[X], (int16_t)row[Y]};
    return true;
}

static bool read_lines(text_input_t *input, const char *path, map_file_t *map, problem_t *problem)
{
    size_t seen = 0;
    char *line = NULL;
    text_result_t result;
    while ((result = text_input_read(input, &line, problem)) == TEXT_LINE) {
        const char *words = plain_words(line);
        if (*words == '\0') {
            continue;
        }
        bool ok;
        if (seen == 0) {
            ok = read_version(words, problem);
        } else {
            ok = seen == 1 ? read_positions(words, map, problem) : read_row(words, map, problem);
        }
        if (!ok) {
            return PROBLEM(problem, "%s:%zu: %s", path, text_input_line_number(input),
                           problem->text);
        }
        seen++;
    }
    return result == TEXT_END &&
           (seen > 2 || PROBLEM(problem,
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
