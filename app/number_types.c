// The types of value that are one number, or a few.

#include "draft.h"

#include <math.h>
#include <string.h>

static void *place_of(const hs_option_t *option, hs_draft_t *draft)
{
    return (char *)&draft->config + option->offset;
}

static const hs_word_t *words_of(const hs_option_t *option)
{
    static const hs_word_t no_words[] = {{0}};
    if (option->type == &hs_type_switch) {
        return hs_switch_words;
    }
    return option->words != NULL ? option->words : no_words;
}

static bool read_word_or_number(const hs_option_t *option, const char *text, bool whole,
                                double *number, hs_text_t *why)
{
    const hs_word_t *words = words_of(option);
    const int index = hs_names_find(HS_NAMES(words), text);
    if (index >= 0) {
        *number = words[index].value;
        return true;
    }
    if (hs_read_number(text, &option->range, whole, number, why)) {
        return true;
    }
    for (const hs_word_t *word = words; word->name != NULL; word++) {
        hs_text_add(why, "%s%s%s", word == words ? " (or " : ", or ", word->name,
                    word[1].name == NULL ? ")" : "");
    }
    return false;
}

static void write_word_or_number(const hs_option_t *option, double number, bool is_float,
                                 hs_text_t *text)
{
    const hs_word_t *word = words_of(option);
    while (word->name != NULL && word->value != number) {
        word++;
    }
    if (word->name != NULL) {
        hs_name_write(word->name, text);
    } else {
        hs_write_number(number, is_float, text);
    }
}

static bool read_integer(const hs_option_t *option, const char *text, hs_draft_t *draft,
                         hs_text_t *why)
{
    double number = 0;
    const bool ok = read_word_or_number(option, text, true, &number, why);
    hs_store_integer(place_of(option, draft), option->size, (int64_t)number);
    return ok;
}

static void write_integer(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    write_word_or_number(option, (double)hs_option_number(option, config, 0), false, text);
}

const hs_type_t hs_type_integer = {read_integer, write_integer, .is_plain = true};

// Panels are sold as "1/16 scan".
static bool read_scan(const hs_option_t *option, const char *text, hs_draft_t *draft,
                      hs_text_t *why)
{
    return read_integer(option, strncmp(text, "1/", 2) == 0 ? text + 2 : text, draft, why);
}

const hs_type_t hs_type_scan = {read_scan, write_integer, .is_plain = true};

static bool read_choice(const hs_option_t *option, const char *text, hs_draft_t *draft,
                        hs_text_t *why)
{
    // A word that is a number may be spelt as any number: "90.0".
    char plain[8];
    double number;
    if (hs_read_number(text, &(hs_range_t){.max = UINT16_MAX}, true, &number, &(hs_text_t){0})) {
        hs_write_number(number, false, &(hs_text_t){plain, sizeof plain, 0});
        text = plain;
    }
    const hs_word_t *words = words_of(option);
    int index = 0;
    const bool ok = hs_read_choice(text, HS_NAMES(words), &index, why);
    hs_store_integer(place_of(option, draft), option->size, (int64_t)words[index].value);
    return ok;
}

const hs_type_t hs_type_choice = {.read = read_choice, .write = write_integer};
const hs_type_t hs_type_switch = {read_choice, write_integer, .is_plain = true};

static bool read_real(const hs_option_t *option, const char *text, hs_draft_t *draft,
                      hs_text_t *why)
{
    double number = 0;
    const bool ok = option->type == &hs_type_fraction
                        ? hs_read_fraction(text, &option->range, &number, why)
                        : read_word_or_number(option, text, false, &number, why);
    *(float *)place_of(option, draft) = (float)number;
    return ok;
}

static void write_real(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    write_word_or_number(option, hs_option_real(option, config), true, text);
}

const hs_type_t hs_type_real = {.read = read_real, .write = write_real};
const hs_type_t hs_type_fraction = {.read = read_real, .write = write_real};

static bool read_frequency(const hs_option_t *option, const char *text, hs_draft_t *draft,
                           hs_text_t *why)
{
    double hz = 0;
    const bool ok = hs_read_number(text, &option->range, false, &hz, why);
    hs_store_integer(place_of(option, draft), option->size, (int64_t)round(hz));
    return ok;
}

static void write_frequency(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    hs_write_number((double)hs_option_number(option, config, 0) / 1e6, false, text);
    hs_text_add(text, " MHz");
}

const hs_type_t hs_type_frequency = {.read = read_frequency, .write = write_frequency};

static bool read_size(const hs_option_t *option, const char *text, hs_draft_t *draft,
                      hs_text_t *why)
{
    uint16_t sides[2] = {0};
    const bool ok = hs_read_size(text, (uint16_t)option->range.max, sides, why);
    memcpy(place_of(option, draft), sides, sizeof sides);
    return ok;
}

static void write_several(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    const char *between = option->type == &hs_type_size ? "x" : ", ";
    for (size_t i = 0; i < option->count; i++) {
        const long number = (long)hs_option_number(option, config, i);
        const bool is_zero = option->type == &hs_type_offset && number == HS_OFFSET_ZERO;
        hs_text_add(text, "%s%ld", i > 0 ? between : "", is_zero ? 0 : number);
    }
}

const hs_type_t hs_type_size = {read_size, write_several, .is_plain = true};

static hs_list_t list_for(const hs_option_t *option)
{
    const bool is_register = option->type == &hs_type_register;
    return (hs_list_t){is_register ? 16 : 10,
                       (int32_t)option->range.min,
                       (int32_t)option->range.max,
                       option->count,
                       option->size,
                       is_register};
}

static bool read_point(const hs_option_t *option, const char *text, hs_draft_t *draft,
                       hs_text_t *why)
{
    const hs_list_t list = list_for(option);
    size_t count;
    return hs_read_list(text, &list, place_of(option, draft), &count, why) &&
           (count == 2 || HS_EXPLAIN(why, "\"%.64s\" is one number; give X,Y", text));
}

const hs_type_t hs_type_point = {read_point, write_several, .is_plain = true};

static bool read_offset(const hs_option_t *option, const char *text, hs_draft_t *draft,
                        hs_text_t *why)
{
    hs_panel_t *panel = &draft->config.panel;
    if (!read_point(option, text, draft, why)) {
        return HS_EXPLAIN(why, " (or auto)");
    }
    if (panel->offset_x == 0 && panel->offset_y == 0) {
        panel->offset_x = panel->offset_y = HS_OFFSET_ZERO;
    }
    return true;
}

const hs_type_t hs_type_offset = {.read = read_offset, .write = write_several};

// One value for all colours, or one for each.
static bool read_colors(const hs_option_t *option, const char *text, hs_draft_t *draft,
                        hs_text_t *why)
{
    const hs_list_t list = list_for(option);
    char *values = place_of(option, draft);
    size_t count;
    if (!hs_read_list(text, &list, values, &count, why)) {
        return false;
    }
    for (size_t color = 1; count == 1 && color < HS_COLORS; color++) {
        memcpy(values + color * list.size, values, list.size);
    }
    return count != 2 ||
           HS_EXPLAIN(why, "\"%.64s\" has two values; give one, or red, green and blue", text);
}

const hs_type_t hs_type_colors = {read_colors, write_several, .is_plain = true};

static void write_register(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    for (size_t color = 0; color < HS_COLORS; color++) {
        const int64_t value = hs_option_number(option, config, color);
        hs_text_add(text, value == HS_REG_DEFAULT ? "%s-" : "%s%04X", color > 0 ? "/" : "",
                    (unsigned)value);
    }
}

const hs_type_t hs_type_register = {.read = read_colors, .write = write_register};

static bool read_columns(const hs_option_t *option, const char *text, hs_draft_t *draft,
                         hs_text_t *why)
{
    uint16_t *columns = NULL;
    size_t count = 0;
    if (!hs_names_equal(text, "none")) {
        hs_list_t list = list_for(option);
        const size_t most = strlen(text) / 2 + 1;
        list.capacity = most < HS_MAX_CHAIN ? most : HS_MAX_CHAIN;
        columns = hs_draft_allocate(draft, list.capacity * sizeof *columns, why);
        if (columns == NULL || !hs_read_list(text, &list, columns, &count, why)) {
            return false;
        }
    }
    draft->config.panel.skip_columns = columns;
    draft->config.panel.skip_count = (uint16_t)count;
    return true;
}

static size_t columns_size(const hs_config_t *config)
{
    return config->panel.skip_columns != NULL ? config->panel.skip_count * sizeof(uint16_t) : 0;
}

static void write_columns(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    const size_t count = columns_size(config) / sizeof(uint16_t);
    hs_text_add(text, "%s", count == 0 ? "none" : "");
    for (size_t i = 0; i < count; i++) {
        hs_text_add(text, "%s%u", i > 0 ? ", " : "", config->panel.skip_columns[i]);
    }
}

const hs_type_t hs_type_columns = {read_columns, write_columns, .table_size = columns_size,
                                   .table_pointer = offsetof(hs_config_t, panel.skip_columns)};
