#include "values.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define GROUP_MARKS ",. '_"

enum {
    MAX_NUMBER = 64,
    MAX_DECIMALS = 10, // enough for any float from 1/16 up
};

const hs_word_t hs_hertz_units[] = {{"", 1},    {"Hz", 1},    {"k", 1e3}, {"kHz", 1e3},
                                    {"M", 1e6}, {"MHz", 1e6}, {0}};
const hs_word_t hs_switch_words[] = {{"no", 0},   {"yes", 1}, {"off", 0}, {"on", 1}, {"false", 0},
                                     {"true", 1}, {"0", 0},   {"1", 1},   {0}};

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

static double with_unit(double number, const char *unit, const hs_range_t *range)
{
    static const hs_word_t no_unit[] = {{"", 1}, {0}};
    const hs_word_t *units = range->units != NULL ? range->units : no_unit;
    const int index = hs_names_find(HS_NAMES(units), unit);
    return index >= 0 ? number * units[index].value : NAN;
}

// "13.33" or "13,33"; NAN for anything else.
static double read_decimal(const char *text, const hs_range_t *range)
{
    char copy[MAX_NUMBER];
    hs_text_add(&(hs_text_t){copy, sizeof copy, 0}, "%s", text);
    char *comma = strchr(copy, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end;
    const double number = strtod(copy, &end);
    return end == copy ? NAN : with_unit(number, end, range);
}

// "13,333,333" or "65 535"; NAN for anything else.
static double read_grouped(const char *text, const hs_range_t *range)
{
    const size_t head = strspn(text, DIGITS);
    const char mark = text[head];
    if (head == 0 || head > 3 || text[0] == '0' || mark == '\0' || !strchr(GROUP_MARKS, mark)) {
        return NAN;
    }
    double number = (double)strtol(text, NULL, 10);
    const char *rest = text + head;
    for (; rest[0] == mark && strspn(rest + 1, DIGITS) == 3; rest += 4) {
        number = number * 1000 + (double)strtol(rest + 1, NULL, 10);
    }
    return rest == text + head ? NAN : with_unit(number, rest, range);
}

static bool is_allowed(double number, const hs_range_t *range, bool whole)
{
    // 1.1 s is whole milliseconds, but for the product's last bit.
    return number >= range->min && number <= range->max &&
           (!whole || fabs(number - round(number)) <= fabs(number) * 1e-15);
}

static bool refuse_number(const char *text, const char *kind, const hs_range_t *range,
                          hs_text_t *why)
{
    if (range->expected != NULL) {
        return HS_EXPLAIN(why, "\"%.64s\" is not %s", text, range->expected);
    }
    hs_text_add(why, "\"%.64s\" is not a %s from ", text, kind);
    hs_write_number(range->min, false, why);
    hs_text_add(why, " to ");
    hs_write_number(range->max, false, why);
    return false;
}

bool hs_read_number(const char *text, const hs_range_t *range, bool whole, double *value,
                    hs_text_t *why)
{
    text = skip_spaces(text);
    const double decimal = read_decimal(text, range);
    const double grouped = read_grouped(text, range);
    const bool as_decimal = is_allowed(decimal, range, whole);
    const bool as_grouped = is_allowed(grouped, range, whole);
    if (strlen(text) >= MAX_NUMBER || (!as_decimal && !as_grouped)) {
        return refuse_number(text, whole ? "whole number" : "number", range, why);
    }
    // Where fractions are allowed, a point is taken for the decimal point that the manual uses.
    if (as_decimal && as_grouped && (whole || strchr(text, ',') != NULL)) {
        return HS_EXPLAIN(why,
                          "\"%s\" is ambiguous: the mark may set off decimals or thousands; write "
                          "it with no mark between thousands and %s",
                          text, whole ? "no decimals" : "a point before decimals");
    }
    *value = as_decimal ? decimal : grouped;
    *value = whole ? round(*value) : *value;
    return true;
}

bool hs_read_fraction(const char *text, const hs_range_t *range, double *value, hs_text_t *why)
{
    if (strchr(text, '/') == NULL) {
        return hs_read_number(text, range, false, value, why);
    }
    char *end;
    const double above = (double)strtol(text, &end, 10);
    const char *slash = skip_spaces(end);
    const double below = *slash == '/' ? (double)strtol(slash + 1, &end, 10) : 0;
    if (below <= 0 || *skip_spaces(end) != '\0' || !is_allowed(above / below, range, false)) {
        refuse_number(text, "fraction", range, why);
        return HS_EXPLAIN(why, ", such as 1/2");
    }
    *value = above / below;
    return true;
}

bool hs_read_size(const char *text, uint16_t max, uint16_t sides[2], hs_text_t *why)
{
    static const char times[] = "\u00D7";
    char *end;
    const long across = strtol(text, &end, 10);
    long down = 0;
    const char *sign = skip_spaces(end);
    if (tolower((unsigned char)*sign) == 'x' || *sign == '*') {
        down = strtol(sign + 1, &end, 10);
    } else if (strncmp(sign, times, strlen(times)) == 0) {
        down = strtol(sign + strlen(times), &end, 10);
    }
    if (*skip_spaces(end) != '\0' || across < 1 || across > max || down < 1 || down > max) {
        return HS_EXPLAIN(why, "\"%.64s\" is not two numbers from 1 to %u with an x between them",
                          text, max);
    }
    sides[0] = (uint16_t)across;
    sides[1] = (uint16_t)down;
    return true;
}

static bool refuse_list(const char *text, const hs_list_t *list, hs_text_t *why)
{
    if (list->base == 16) {
        return HS_EXPLAIN(why, "\"%.64s\" must hold hexadecimal numbers from %X to %X", text,
                          (unsigned)list->min, (unsigned)list->max);
    }
    return HS_EXPLAIN(why, "\"%.64s\" must hold whole numbers from %ld to %ld, with commas between",
                      text, (long)list->min, (long)list->max);
}

bool hs_read_list(const char *text, const hs_list_t *list, void *values, size_t *count,
                  hs_text_t *why)
{
    *count = 0;
    for (const char *next = text;;) {
        char *end;
        const long value = strtol(next, &end, list->base);
        const bool is_blank = list->has_blanks && end == next && *skip_spaces(next) == '-';
        const bool is_number = end != next && value >= list->min && value <= list->max;
        next = is_blank ? skip_spaces(next) + 1 : end;
        if (!(is_blank || is_number) || !strchr(",/ \t", *next)) {
            return refuse_list(text, list, why);
        }
        if (*count == list->capacity) {
            return HS_EXPLAIN(why, "\"%.64s\" has more than %u numbers", text, (unsigned)*count);
        }
        hs_store_integer((char *)values + (*count)++ * list->size, list->size,
                         is_blank ? -1 : value);
        next = skip_spaces(next);
        if (*next == '\0') {
            return true;
        }
        next += *next == ',' || *next == '/';
    }
}

bool hs_read_choice(const char *text, hs_names_t names, int *index, hs_text_t *why)
{
    const int found = hs_names_find(names, text);
    if (found >= 0) {
        *index = found;
        return true;
    }
    const char *meant = hs_names_suggest(names, text);
    hs_text_add(why, "\"%.64s\" is not one of ", text);
    hs_names_list(names, meant != NULL ? strlen("; did you mean ?") + strlen(meant) : 0, why);
    if (meant != NULL) {
        hs_text_add(why, "; did you mean ");
        hs_name_write(meant, why);
        hs_text_add(why, "?");
    }
    return false;
}

void hs_store_integer(void *place, size_t size, int64_t value)
{
    const uint8_t byte = (uint8_t)value;
    const uint16_t half = (uint16_t)value;
    const uint32_t word = (uint32_t)value;
    const void *narrow = size == 1 ? (const void *)&byte : &half;
    memcpy(place, size == sizeof word ? &word : narrow, size);
}

void hs_write_number(double value, bool is_float, hs_text_t *text)
{
    const double magnitude = fabs(value);
    if (!(magnitude <= UINT32_MAX)) {
        hs_text_add(text, "?");
        return;
    }
    double scale = 1;
    for (int decimals = 0; decimals < MAX_DECIMALS; decimals++) {
        const double rounded = round(magnitude * scale) / scale;
        if (is_float ? (float)rounded == (float)magnitude : rounded == magnitude) {
            break;
        }
        scale *= 10;
    }
    const uint64_t digits = (uint64_t)round(magnitude * scale);
    uint64_t place = (uint64_t)scale;
    hs_text_add(text, "%s%lu%s", value < 0 ? "-" : "", (unsigned long)(digits / place),
                place > 1 ? "." : "");
    for (place /= 10; place > 0; place /= 10) {
        hs_text_add(text, "%u", (unsigned)(digits / place % 10));
    }
}
