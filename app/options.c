#include "options.h"

#include <string.h>

const hs_option_t *hs_option_find(const char *name)
{
    const int index = hs_names_find(HS_NAMES(hs_options), name);
    return index >= 0 ? &hs_options[index] : NULL;
}

int64_t hs_option_number(const hs_option_t *option, const hs_config_t *config, size_t nth)
{
    union {
        uint8_t byte;
        uint16_t half;
        uint32_t word;
    } bits = {0};
    memcpy(&bits, (const char *)config + option->offset + nth * option->size, option->size);
    const int64_t narrow = option->size == 1 ? bits.byte : bits.half;
    const int64_t number = option->size == sizeof bits.word ? bits.word : narrow;
    const int64_t span = (int64_t)1 << 8 * option->size;
    return option->is_signed && number >= span / 2 ? number - span : number;
}

float hs_option_real(const hs_option_t *option, const hs_config_t *config)
{
    float number;
    memcpy(&number, (const char *)config + option->offset, sizeof number);
    return number;
}

bool hs_option_fits(const hs_option_t *option, const hs_chip_t *chip)
{
    return option->kinds == 0 || chip == NULL || (option->kinds & chip->family->kind) != 0;
}

static const void *table_of(const hs_type_t *type, const hs_config_t *config)
{
    const void *table;
    memcpy(&table, (const char *)config + type->table_pointer, sizeof table);
    return table;
}

bool hs_option_equal(const hs_option_t *option, const hs_config_t *a, const hs_config_t *b)
{
    const hs_type_t *type = option->type;
    if (type->equal != NULL) {
        return type->equal(a, b);
    }
    if (type->table_size != NULL) {
        const size_t size = type->table_size(a);
        if (size != type->table_size(b) ||
            (size > 0 && memcmp(table_of(type, a), table_of(type, b), size) != 0)) {
            return false;
        }
    }
    return memcmp((const char *)a + option->offset, (const char *)b + option->offset,
                  (size_t)option->size * option->count) == 0;
}

bool hs_option_is_needed(const hs_option_t *option, const hs_config_t *config, bool with_basics)
{
    const hs_board_t *board = hs_board_like(&config->pins, HS_BOARD_CHANGES);
    if (option->type == &hs_type_board) {
        return board != NULL;
    }
    hs_config_t usual = hs_chip_defaults(config->panel.chip);
    usual.panel.chip = NULL;
    usual.pins = board != NULL ? board->pins : usual.pins;
    const bool differs = !hs_option_equal(option, config, &usual);
    if (!hs_option_fits(option, config->panel.chip)) {
        return differs && option->refusal == NULL;
    }
    return differs || (with_basics && option->is_basic);
}

void hs_options_write(const hs_config_t *config, bool with_basics, hs_text_t *text)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        if (hs_option_is_needed(option, config, with_basics)) {
            hs_text_add(text, "%s = ", option->name);
            option->type->write(option, config, text);
            hs_text_add(text, "\n");
        }
    }
}
