// The types of value that are lists of places or of addressed registers.

#include "../drivers/rowpulse/table.h"
#include "draft.h"
#include "places_text.h"

static bool read_places(const hs_option_t *option, const char *text, hs_draft_t *draft,
                        hs_text_t *why)
{
    (void)option;
    hs_config_t *config = &draft->config;
    config->places = NULL;
    config->place_count = 0;
    if (hs_names_equal(text, "none")) {
        return true;
    }
    hs_place_t *places =
        hs_draft_allocate(draft, HS_MOST_PLACES(strlen(text)) * sizeof *places, why);
    if (places == NULL) {
        return false;
    }
    config->places = places;
    const char *rest = hs_read_places(text, places, &config->place_count);
    return (*rest == '\0' && config->place_count > 0) ||
           HS_EXPLAIN(why, "cannot read \"%.32s\"; " HS_PLACES_FORM, rest);
}

static size_t places_size(const hs_config_t *config)
{
    return config->places != NULL ? config->place_count * sizeof(hs_place_t) : 0;
}

static void write_places(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    const size_t count = places_size(config) / sizeof(hs_place_t);
    hs_text_add(text, "%s", count == 0 ? "none" : "");
    for (size_t i = 0; i < count; i++) {
        const hs_place_t *place = &config->places[i];
        hs_text_add(text, place->rotation != 0 ? "%s%d,%d,%d" : "%s%d,%d", i > 0 ? " " : "",
                    place->x, place->y, place->rotation);
    }
}

const hs_type_t hs_type_places = {read_places, write_places, .table_size = places_size,
                                  .table_pointer = offsetof(hs_config_t, places)};

// On one line, with one space between two.
static void join_register_words(const char *words, hs_text_t *text)
{
    const char *between = "";
    for (size_t length; (length = hs_rowpulse_next_word(&words)) > 0; words += length) {
        hs_text_add(text, "%s%.*s", between, (int)length, words);
        between = " ";
    }
}

static bool read_register_words(const hs_option_t *option, const char *text, hs_draft_t *draft,
                                hs_text_t *why)
{
    char *words = NULL;
    if (!hs_names_equal(text, "none")) {
        const char *next = text;
        size_t length = hs_rowpulse_next_word(&next);
        do {
            if (!hs_rowpulse_read_word(next, length, &(rowpulse_register_t){0})) {
                return HS_EXPLAIN(why, ROWPULSE_NO_WORD, (int)(length < 32 ? length : 32), next);
            }
            next += length;
        } while ((length = hs_rowpulse_next_word(&next)) > 0);
        words = hs_draft_allocate(draft, strlen(text) + 1, why);
        if (words == NULL) {
            return false;
        }
        join_register_words(text, &(hs_text_t){words, strlen(text) + 1, 0});
    }
    memcpy((char *)&draft->config + option->offset, &words, sizeof words);
    return true;
}

static size_t register_words_size(const char *words)
{
    const char *first = words;
    return words != NULL && hs_rowpulse_next_word(&first) > 0 ? strlen(words) + 1 : 0;
}

static void write_register_words(const hs_option_t *option, const hs_config_t *config,
                                 hs_text_t *text)
{
    const char *words;
    memcpy(&words, (const char *)config + option->offset, sizeof words);
    join_register_words(register_words_size(words) > 0 ? words : "none", text);
}

static size_t overrides_size(const hs_config_t *config)
{
    return register_words_size(config->register_overrides);
}

static size_t register_table_size(const hs_config_t *config)
{
    return register_words_size(config->register_table);
}

const hs_type_t hs_type_overrides = {read_register_words, write_register_words,
                                     .table_size = overrides_size,
                                     .table_pointer = offsetof(hs_config_t, register_overrides)};
const hs_type_t hs_type_register_table = {read_register_words, write_register_words,
                                          .table_size = register_table_size,
                                          .table_pointer = offsetof(hs_config_t, register_table)};
