#include "tools/base/values.h"

#include "tools/base/names.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define GROUP_MARKS ",. '_"

enum {
    MAX_NUMBER = 64,
    MIN_BYTES = 1000,
};

typedef struct {
    const char *name;
    double factor;
} unit_t;

typedef struct {
    double min;
    double max;
    bool whole;
    const unit_t *units; // ends with a NULL name
    char expected[128];
} quantity_t;

static const unit_t no_unit[] = {{"", 1}, {NULL, 0}};

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

static double with_unit(double number, const char *unit, const quantity_t *quantity)
{
    for (const unit_t *known = quantity->units; known->name != NULL; known++) {
        if (names_equal(unit, known->name)) {
            return number * known->factor;
        }
    }
    return NAN;
}

// "13.33" or "13,33"; NAN for anything else.
static double read_decimal(const char *text, const quantity_t *quantity)
{
    char copy[MAX_NUMBER];
    snprintf(copy, sizeof copy, "%s", text);
    char *comma = strchr(copy, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end;
    double number = strtod(copy, &end);
    return end == copy ? NAN : with_unit(number, end, quantity);
}

// "13,333,333" or "65 535"; NAN for anything else.
static double read_grouped(const char *text, const quantity_t *quantity)
{
    size_t head = strspn(text, DIGITS);
    char mark = text[head];
    if (head == 0 || head > 3 || text[0] == '0' || mark == '\0' || !strchr(GROUP_MARKS, mark)) {
        return NAN;
    }
    double number = (double)strtol(text, NULL, 10);
    const char *rest = text + head;
    for (; rest[0] == mark && strspn(rest + 1, DIGITS) == 3; rest += 4) {
        number = number * 1000 + (double)strtol(rest + 1, NULL, 10);
    }
    return rest == text + head ? NAN : with_unit(number, rest, quantity);
}

static bool is_allowed(double number, const quantity_t *quantity)
{
    return number >= quantity->min && number <= quantity->max &&
           (!quantity->whole || number == floor(number));
}

static bool parse_quantity(const char *text, const quantity_t *quantity, double *value,
                           problem_t *problem)
{
    text = skip_spaces(text);
    double decimal = read_decimal(text, quantity);
    double grouped = read_grouped(text, quantity);
    bool as_decimal = is_allowed(decimal, quantity);
    bool as_grouped = is_allowed(grouped, quantity);
    if (strlen(text) >= MAX_NUMBER || (!as_decimal && !as_grouped)) {
        return PROBLEM(problem, "\"%.64s\" is not %s", text, quantity->expected);
    }
    // Where fractions are allowed, a point is taken for the decimal point that the manual uses.
    if (as_decimal && as_grouped && (quantity->whole || strchr(text, ',') != NULL)) {
        return PROBLEM(problem,
                       "\"%s\" is ambiguous: the mark may set off decimals or thousands; write "
                       "it with no mark between thousands%s",
                       text, quantity->whole ? " and no decimals" : " and a point before decimals");
    }
    *value = as_decimal ? decimal : grouped;
    return true;
}

static bool parse_whole(const char *text, const unit_t *units, int64_t min, int64_t max,
                        int64_t *value, problem_t *problem)
{
    quantity_t quantity = {.min = (double)min, .max = (double)max, .whole = true, .units = units};
    snprintf(quantity.expected, sizeof quantity.expected, "a whole number from %lld to %lld",
             (long long)min, (long long)max);
    double number;
    if (!parse_quantity(text, &quantity, &number, problem)) {
        return false;
    }
    *value = (int64_t)number;
    return true;
}

bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, problem_t *problem)
{
    return parse_whole(text, no_unit, min, max, value, problem);
}

bool parse_bits(const char *text, int64_t min, int64_t max, int64_t *bits, problem_t *problem)
{
    static const unit_t units[] = {{"", 1}, {"bit", 1}, {"-bit", 1}, {"bits", 1}, {NULL, 0}};
    return parse_whole(text, units, min, max, bits, problem);
}

bool parse_number(const char *text, double min, double max, double *value, problem_t *problem)
{
    quantity_t quantity = {.min = min, .max = max, .units = no_unit};
    snprintf(quantity.expected, sizeof quantity.expected, "a number from %g to %g", min, max);
    return parse_quantity(text, &quantity, value, problem);
}

bool parse_fraction(const char *text, double min, double max, double *value, problem_t *problem)
{
    if (strchr(text, '/') == NULL) {
        return parse_number(text, min, max, value, problem);
    }
    char *end;
    double above = (double)strtol(text, &end, 10);
    const char *slash = skip_spaces(end);
    double below = *slash == '/' ? (double)strtol(slash + 1, &end, 10) : 0;
    if (below <= 0 || *skip_spaces(end) != '\0' || above < min * below || above > max * below) {
        return PROBLEM(problem, "\"%.64s\" is not a fraction from %g to %g, such as 1/2", text, min,
                       max);
    }
    *value = above / below;
    return true;
}

bool parse_frequency(const char *text, uint32_t min_hz, uint32_t max_hz, uint32_t *hz,
                     problem_t *problem)
{
    static const unit_t units[] = {{"", 1},    {"Hz", 1},    {"k", 1e3}, {"kHz", 1e3},
                                   {"M", 1e6}, {"MHz", 1e6}, {NULL, 0}};
    quantity_t quantity = {.min = min_hz, .max = max_hz, .units = units};
    snprintf(quantity.expected, sizeof quantity.expected,
             "a frequency from %g to %g MHz; give it with its unit, such as 13.33M", min_hz / 1e6,
             max_hz / 1e6);
    double number;
    if (!parse_quantity(text, &quantity, &number, problem)) {
        return false;
    }
    *hz = (uint32_t)llround(number);
    return true;
}

bool parse_rate(const char *text, uint32_t max_hz, uint32_t *hz, problem_t *problem)
{
    static const unit_t units[] = {{"", 1}, {"Hz", 1}, {"k", 1e3}, {"kHz", 1e3}, {NULL, 0}};
    quantity_t quantity = {.min = 1, .max = max_hz, .units = units};
    snprintf(quantity.expected, sizeof quantity.expected, "a rate from 1 to %u Hz", max_hz);
    double number;
    if (!parse_quantity(text, &quantity, &number, problem)) {
        return false;
    }
    *hz = (uint32_t)ceil(number);
    return true;
}

bool parse_duration(const char *text, uint64_t max_ns, uint64_t *ns, problem_t *problem)
{
    static const unit_t units[] = {{"ns", 1},   {"us", 1e3}, {"\u00B5s", 1e3}, {"\u03BCs", 1e3},
                                   {"ms", 1e6}, {"s", 1e9},  {NULL, 0}};
    quantity_t quantity = {.min = 0, .max = (double)max_ns, .units = units};
    snprintf(quantity.expected, sizeof quantity.expected,
             "a time of up to %g s; give it in ns, us, ms or s, such as 300us", quantity.max / 1e9);
    double number = 0;
    if (!names_equal(text, "0") && !parse_quantity(text, &quantity, &number, problem)) {
        return false;
    }
    *ns = (uint64_t)llround(number);
    return true;
}

bool parse_bytes(const char *text, uint64_t max, uint64_t *bytes, problem_t *problem)
{
    static const unit_t units[] = {{"", 1},          {"B", 1},         {"bytes", 1}, {"k", 1e3},
                                   {"kB", 1e3},      {"KiB", 1 << 10}, {"M", 1e6},   {"MB", 1e6},
                                   {"MiB", 1 << 20}, {NULL, 0}};
    quantity_t quantity = {.min = MIN_BYTES, .max = (double)max, .units = units};
    snprintf(quantity.expected, sizeof quantity.expected,
             "a size from 1 kB to %g MB; give it with its unit, such as 32k", quantity.max / 1e6);
    double number;
    if (!parse_quantity(text, &quantity, &number, problem)) {
        return false;
    }
    *bytes = (uint64_t)llround(number);
    return true;
}

bool parse_percent(const char *text, double *percent, problem_t *problem)
{
    static const unit_t units[] = {{"", 1}, {"%", 1}, {NULL, 0}};
    const quantity_t quantity = {
        .min = 0.01, .max = 100, .units = units, .expected = "a share from 0.01% to 100%"};
    return parse_quantity(text, &quantity, percent, problem);
}

bool parse_size(const char *text, uint16_t max, uint16_t *width, uint16_t *height,
                problem_t *problem)
{
    static const char times[] = "\u00D7";
    char *end;
    long across = strtol(text, &end, 10);
    long down = 0;
    const char *sign = skip_spaces(end);
    if (tolower((unsigned char)*sign) == 'x' || *sign == '*') {
        down = strtol(sign + 1, &end, 10);
    } else if (strncmp(sign, times, strlen(times)) == 0) {
        down = strtol(sign + strlen(times), &end, 10);
    }
    if (*skip_spaces(end) != '\0' || across < 1 || across > max || down < 1 || down > max) {
        return PROBLEM(problem, "\"%.64s\" is not two numbers from 1 to %u with an x between them",
                       text, max);
    }
    *width = (uint16_t)across;
    *height = (uint16_t)down;
    return true;
}

static bool refuse_list(const char *text, list_spec_t spec, problem_t *problem)
{
    if (spec.base == 16) {
        return PROBLEM(problem, "\"%.64s\" must hold hexadecimal numbers from %X to %X", text,
                       (unsigned)spec.min, (unsigned)spec.max);
    }
    return PROBLEM(problem, "\"%.64s\" must hold whole numbers from %d to %d, with commas between",
                   text, spec.min, spec.max);
}

bool parse_list(const char *text, list_spec_t spec, int32_t *values, size_t *count,
                problem_t *problem)
{
    *count = 0;
    for (const char *next = text;;) {
        char *end;
        long value = strtol(next, &end, spec.base);
        if (end == next || value < spec.min || value > spec.max || !strchr(",/ \t", *end)) {
            return refuse_list(text, spec, problem);
        }
        if (*count == spec.capacity) {
            return PROBLEM(problem, "\"%.64s\" has more than %zu numbers", text, spec.capacity);
        }
        values[(*count)++] = (int32_t)value;
        next = skip_spaces(end);
        if (*next == '\0') {
            return true;
        }
        next += *next == ',' || *next == '/';
    }
}

bool parse_choice(const char *text, const char *const *names, int *index, problem_t *problem)
{
    suggestion_t suggestion = {.typed = text};
    for (int i = 0; names[i] != NULL; i++) {
        if (names_equal(text, names[i])) {
            *index = i;
            return true;
        }
        suggestion_consider(&suggestion, names[i]);
    }
    problem_set(problem, "\"%.64s\" is not one of %s", text, names[0]);
    for (int i = 1; names[i] != NULL; i++) {
        problem_set(problem, "%s, %s", problem->text, names[i]);
    }
    if (suggestion.best != NULL) {
        problem_set(problem, "%s; did you mean %s?", problem->text, suggestion.best);
    }
    return false;
}

bool parse_switch(const char *text, bool *value, problem_t *problem)
{
    static const char *const names[] = {"no", "yes", "off", "on", "false", "true", "0", "1", NULL};
    int index;
    if (!parse_choice(text, names, &index, problem)) {
        return false;
    }
    *value = index % 2 == 1;
    return true;
}
