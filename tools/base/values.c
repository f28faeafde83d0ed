#include "tools/base/values.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MIN_BYTES = 1000,
    MAX_EXPECTED = 128,
};

static bool parse_in(const char *text, hs_range_t range, double *value, problem_t *problem)
{
    return hs_read_number(text, &range, false, value, PROBLEM_TEXT(problem));
}

bool parse_integer(const char *text, uint32_t min, uint32_t max, uint32_t *value,
                   problem_t *problem)
{
    const hs_range_t range = {.min = min, .max = max};
    double number;
    if (!hs_read_number(text, &range, true, &number, PROBLEM_TEXT(problem))) {
        return false;
    }
    *value = (uint32_t)number;
    return true;
}

bool parse_number(const char *text, double min, double max, double *value, problem_t *problem)
{
    return parse_in(text, (hs_range_t){.min = min, .max = max}, value, problem);
}

bool parse_rate(const char *text, uint32_t max_hz, uint32_t *hz, problem_t *problem)
{
    char expected[MAX_EXPECTED];
    snprintf(expected, sizeof expected, "a rate from 1 to %u Hz", max_hz);
    double number = 0;
    bool ok = parse_in(text, (hs_range_t){1, max_hz, hs_hertz_units, expected}, &number, problem);
    *hz = (uint32_t)ceil(number);
    return ok;
}

bool parse_duration(const char *text, uint64_t max_ns, uint64_t *ns, problem_t *problem)
{
    static const hs_word_t units[] = {
        {"ns", 1}, {"us", 1e3}, {"\u00B5s", 1e3}, {"\u03BCs", 1e3}, {"ms", 1e6}, {"s", 1e9}, {0}};
    char expected[MAX_EXPECTED];
    snprintf(expected, sizeof expected,
             "a time of up to %g s; give it in ns, us, ms or s, such as 300us",
             (double)max_ns / 1e9);
    double number = 0;
    bool ok = hs_names_equal(text, "0") ||
              parse_in(text, (hs_range_t){0, (double)max_ns, units, expected}, &number, problem);
    *ns = (uint64_t)llround(number);
    return ok;
}

bool parse_bytes(const char *text, uint64_t max, uint64_t *bytes, problem_t *problem)
{
    static const hs_word_t units[] = {
        {"", 1},          {"B", 1},   {"bytes", 1}, {"k", 1e3},       {"kB", 1e3},
        {"KiB", 1 << 10}, {"M", 1e6}, {"MB", 1e6},  {"MiB", 1 << 20}, {0}};
    char expected[MAX_EXPECTED];
    snprintf(expected, sizeof expected,
             "a size from 1 kB to %g MB; give it with its unit, such as 32k", (double)max / 1e6);
    double number = 0;
    bool ok =
        parse_in(text, (hs_range_t){MIN_BYTES, (double)max, units, expected}, &number, problem);
    *bytes = (uint64_t)llround(number);
    return ok;
}

bool parse_percent(const char *text, double *percent, problem_t *problem)
{
    static const hs_word_t units[] = {{"", 1}, {"%", 1}, {0}};
    return parse_in(text, (hs_range_t){0.01, 100, units, "a share from 0.01% to 100%"}, percent,
                    problem);
}

bool parse_cell(const char *cell, double *value)
{
    char text[64];
    size_t length = strlen(cell);
    if (length == 0 || length >= sizeof text) {
        return false;
    }
    memcpy(text, cell, length + 1);
    char *comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end;
    *value = strtod(text, &end);
    return *end == '\0' && isfinite(*value);
}
