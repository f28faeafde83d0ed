#include "table.h"

#include "../../core/error.h"

#include <ctype.h>
#include <string.h>

#define SEPARATORS " ,\t\r\n"

struct rowpulse_fields {
    const rowpulse_table_t *table;
    size_t color;
    int missing; // the address of a register that was asked for in vain, or -1
};

static const rowpulse_design_t *design_of(const hs_chip_t *chip)
{
    return ((const rowpulse_profile_t *)chip->profile)->design;
}

uint32_t hs_rowpulse_table_find(const rowpulse_table_t *table, unsigned address)
{
    uint32_t place = 0;
    while (place < table->count && table->registers[place].address != address) {
        place++;
    }
    return place;
}

// Two hexadecimal digits.
static bool read_byte(const char **at, uint8_t *byte)
{
    unsigned value = 0;
    for (int i = 0; i < 2; i++, ++*at) {
        const int digit = tolower((unsigned char)**at);
        if (!isxdigit(digit)) {
            return false;
        }
        value = value << 4 | (unsigned)(isdigit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    *byte = (uint8_t)value;
    return true;
}

size_t hs_rowpulse_next_word(const char **text)
{
    *text += strspn(*text, SEPARATORS);
    return strcspn(*text, SEPARATORS);
}

bool hs_rowpulse_read_word(const char *at, size_t length, rowpulse_register_t *word)
{
    const char *end = at + length;
    at += at[0] == '0' && tolower((unsigned char)at[1]) == 'x' ? 2 : 0;
    if (!read_byte(&at, &word->address) || !read_byte(&at, &word->value[0])) {
        return false;
    }
    word->value[1] = word->value[2] = word->value[0];
    return at == end || (*at++ == '/' && read_byte(&at, &word->value[1]) && *at++ == '/' &&
                         read_byte(&at, &word->value[2]) && at == end);
}

static hs_err_t store_word(rowpulse_table_t *table, const char *field, rowpulse_register_t word)
{
    const uint32_t place = hs_rowpulse_table_find(table, word.address);
    if (place == ROWPULSE_MOST_REGISTERS) {
        return HS_REFUSE("%s: a table holds %u registers at most; leave some out", field,
                         ROWPULSE_MOST_REGISTERS);
    }
    table->registers[place] = word;
    table->count += place == table->count;
    return HS_OK;
}

// The chip's own table has no `field`.
static hs_err_t read_words(rowpulse_table_t *table, const rowpulse_design_t *design,
                           const char *field, const char *text)
{
    for (size_t length; (length = hs_rowpulse_next_word(&text)) > 0; text += length) {
        rowpulse_register_t word;
        if (!hs_rowpulse_read_word(text, length, &word)) {
            return HS_REFUSE("%s: " ROWPULSE_NO_WORD, field, (int)(length < 32 ? length : 32),
                             text);
        }
        HS_TRY(store_word(table, field, word));
        if (word.address == ROWPULSE_SCAN_REGISTER && field != NULL) {
            if (((word.value[0] ^ word.value[1]) | (word.value[0] ^ word.value[2])) &
                ROWPULSE_SCAN_MASK) {
                return HS_REFUSE("%s: 02 gives the colours different scans; give one value", field);
            }
            table->given_scan = (word.value[0] & ROWPULSE_SCAN_MASK) + 1U;
        }
        const uint32_t twin = hs_rowpulse_table_find(table, design->twin_registers[1]);
        if (word.address != 0 && word.address == design->twin_registers[0] && twin < table->count) {
            memcpy(table->registers[twin].value, word.value, HS_COLORS);
        }
    }
    return HS_OK;
}

static bool is_given(const char *text)
{
    return text != NULL && hs_rowpulse_next_word(&text) > 0;
}

hs_err_t hs_rowpulse_table_read(rowpulse_table_t *table, const hs_config_t *config)
{
    const rowpulse_profile_t *profile = config->panel.chip->profile;
    const bool has_table = is_given(config->register_table);
    table->count = table->given_scan = 0;
    HS_TRY(read_words(table, profile->design, has_table ? "register_table" : NULL,
                      has_table ? config->register_table : profile->table));
    if (is_given(config->register_overrides)) {
        HS_TRY(
            read_words(table, profile->design, "register_overrides", config->register_overrides));
    }

    const unsigned scan = config->panel.scan;
    if (table->given_scan != 0 && scan != 0 && table->given_scan != scan) {
        return HS_REFUSE("panel.scan: it is %u, but the given register 02 says %lu; leave that "
                         "register out, or check that the registers are this panel's",
                         scan, (unsigned long)table->given_scan);
    }
    const uint32_t place = hs_rowpulse_table_find(table, ROWPULSE_SCAN_REGISTER);
    rowpulse_register_t word = {ROWPULSE_SCAN_REGISTER, {0}};
    for (size_t color = 0; color < HS_COLORS; color++) {
        const unsigned old = place < table->count ? table->registers[place].value[color] : 0;
        word.value[color] =
            (uint8_t)((old & ~ROWPULSE_SCAN_MASK) | ((scan - 1) & ROWPULSE_SCAN_MASK));
    }
    return store_word(table, "register_table", word);
}

uint32_t hs_rowpulse_field(rowpulse_fields_t *fields, unsigned address, unsigned high, unsigned low)
{
    const uint32_t place = hs_rowpulse_table_find(fields->table, address);
    if (place == fields->table->count) {
        fields->missing = (int)address;
        return 1;
    }
    return (fields->table->registers[place].value[fields->color] & ((2U << high) - 1)) >> low;
}

hs_err_t hs_rowpulse_table_timing(const rowpulse_table_t *table, const hs_config_t *config,
                                  rowpulse_timing_t *timing)
{
    const hs_chip_t *chip = config->panel.chip;
    const rowpulse_design_t *design = design_of(chip);
    for (size_t color = 0; color < HS_COLORS; color++) {
        rowpulse_fields_t fields = {table, color, -1};
        rowpulse_timing_t own = {0};
        (void)hs_rowpulse_field(&fields, design->gain_register, 7, 0);
        const char *fault = design->timing(&fields, &own);
        if (fields.missing >= 0) {
            return HS_REFUSE("register_table: the %s needs register %02X too; add it, or give "
                             "only what differs, as register_overrides",
                             chip->name, (unsigned)fields.missing);
        }
        if (color > 0 && (own.groups != timing->groups || own.row_levels != timing->row_levels)) {
            fault = ROWPULSE_COLORS_DIFFER;
        }
        if (fault != NULL) {
            return HS_REFUSE("%s: on the %s, %s",
                             is_given(config->register_overrides) ? "register_overrides"
                                                                  : "register_table",
                             chip->name, fault);
        }
        if (color == 0 || own.row_clocks > timing->row_clocks) {
            *timing = own;
        }
    }
    return HS_OK;
}

static hs_err_t nearest_gain(const hs_chip_t *chip, unsigned percent, uint8_t *value)
{
    const rowpulse_design_t *design = design_of(chip);
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    uint32_t best = 0;
    uint32_t best_error = UINT32_MAX;
    for (uint32_t bits = 0; bits <= design->gain_mask; bits++) {
        const uint32_t current = design->gain(bits);
        if (current == 0) {
            continue;
        }
        least = hs_min(current, least);
        most = hs_max(current, most);
        if (hs_distance(current, 10 * percent) < best_error) {
            best_error = hs_distance(current, 10 * percent);
            best = bits;
        }
    }
    least = (least + 5) / 10;
    most = (most + 5) / 10;
    if (percent < least || percent > most) {
        return HS_REFUSE("gain: the %s cannot make %u%%; use %lu to %lu, and the brightness to go "
                         "dimmer",
                         chip->name, percent, (unsigned long)least, (unsigned long)most);
    }
    *value = (uint8_t)((*value & ~design->gain_mask) | best);
    return HS_OK;
}

hs_err_t hs_rowpulse_apply_gain(const hs_chip_t *chip, const uint8_t percent[HS_COLORS],
                                uint8_t value[HS_COLORS])
{
    for (size_t color = 0; color < HS_COLORS; color++) {
        if (percent[color] != 0) {
            HS_TRY(nearest_gain(chip, percent[color], &value[color]));
        }
    }
    return HS_OK;
}
