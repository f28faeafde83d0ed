#include "tools/cards/registers.h"

#include "drivers/rowpulse/table.h"
#include "icn2053/profile.h"

#include <math.h>

#define FIRST_ADDRESS 2U // those below it unlock the others

// All is 0 for a chip that has no row.
static const card_chip_t *facts_of(const hs_chip_t *chip)
{
    const card_chip_t *facts = card_chips;
    while (facts->name != NULL && !hs_names_equal(facts->name, chip->name)) {
        facts++;
    }
    return facts;
}

static void note_defaults(import_t *import, const char *what)
{
    card_note(&import->left_out, "%s: not found in the file, so the chip's defaults stand", what);
}

static void take_numbered(import_t *import, const card_t *card)
{
    static const char *const names[] = {"CFG1", "CFG2", "CFG3", "CFG4"};
    hs_config_t *config = &import->wall.config;
    const hs_chip_t *chip = config->panel.chip;
    const icn_profile_t *profile = chip->profile;
    const bool is_known = !facts_of(chip)->has_unknown_numbering;
    for (size_t i = 0; i <= HS_REG_CFG4 && profile->registers[i].command != 0; i++) {
        const int32_t *values = card->registers[i];
        if (!is_known || values[0] < 0 || values[1] < 0 || values[2] < 0) {
            note_defaults(import, names[i]);
            continue;
        }
        const int32_t fixed = profile->pulse_bits[i];
        int32_t changed = 0;
        for (size_t color = 0; color < HS_COLORS; color++) {
            const int32_t needed = profile->registers[i].value[color] & fixed;
            config->registers[i][color] = (values[color] & ~fixed) | needed;
            changed |= config->registers[i][color] ^ values[color];
        }
        if (changed != 0) {
            card_note(&import->left_out,
                      "bits %04X of %s: they ask for other pulses a row than are sent",
                      (unsigned)changed, names[i]);
        }
    }
}

static void write_word(hs_text_t *text, rowpulse_register_t word)
{
    hs_text_add(text, "%s%02X%02X", text->length > 0 ? " " : "", word.address, word.value[0]);
    if (word.value[1] != word.value[0] || word.value[2] != word.value[0]) {
        hs_text_add(text, "/%02X/%02X", word.value[1], word.value[2]);
    }
}

static bool lists_agree(const card_t *card)
{
    const size_t count = card->word_counts[0];
    bool agree = card->word_counts[1] == count && card->word_counts[2] == count;
    for (size_t i = 0; agree && i < count; i++) {
        const unsigned red = card->words[0][i];
        agree = ((red ^ card->words[1][i]) | (red ^ card->words[2][i])) >> 8 == 0;
    }
    return agree;
}

static bool take_addressed(import_t *import, const card_t *card, problem_t *problem)
{
    if (!lists_agree(card)) {
        card_note(&import->left_out,
                  "the registers: the colours list different ones, so the chip's defaults stand");
        return true;
    }
    const size_t size = CARD_MAX_WORDS * sizeof "0C01/08/08";
    hs_text_t text = {hs_draft_allocate(&import->wall, size, PROBLEM_TEXT(problem)), size, 0};
    rowpulse_table_t own;
    if (text.buffer == NULL || hs_rowpulse_table_read(&own, &import->wall.config) != HS_OK) {
        return false;
    }
    bool is_given[UINT8_MAX + 1] = {false};
    for (size_t i = 0; i < card->word_counts[0]; i++) {
        const rowpulse_register_t word = {
            (uint8_t)(card->words[0][i] >> 8),
            {(uint8_t)card->words[0][i], (uint8_t)card->words[1][i], (uint8_t)card->words[2][i]}};
        if (word.address >= FIRST_ADDRESS) {
            write_word(&text, word);
            is_given[word.address] = true;
        }
    }
    import->wall.config.register_overrides = text.length > 0 ? text.buffer : NULL;
    char missing[CARD_NOTE_SIZE];
    hs_text_t list = {missing, sizeof missing, 0};
    for (uint32_t i = 0; i < own.count; i++) {
        const unsigned address = own.registers[i].address;
        if (address >= FIRST_ADDRESS && !is_given[address]) {
            hs_text_add(&list, "%s %02X", list.length == 0 ? "registers" : "", address);
        }
    }
    if (list.length > 0) {
        note_defaults(import, text.length > 0 ? missing : "the registers");
    }
    return true;
}

bool import_registers(import_t *import, const card_t *card, problem_t *problem)
{
    const hs_chip_t *chip = import->wall.config.panel.chip;
    if (chip->family == &hs_rowpulse_family) {
        return take_addressed(import, card, problem);
    }
    if (chip->family == &hs_icn_family) {
        take_numbered(import, card);
    } else if (chip != &hs_chip_shiftreg) {
        note_defaults(import, "the registers");
    }
    return true;
}

// 0 if the card gave no register that tells it.
static double current_percent(const hs_config_t *config, size_t color)
{
    const hs_chip_t *chip = config->panel.chip;
    rowpulse_table_t table;
    if (config->register_overrides != NULL && hs_rowpulse_table_read(&table, config) == HS_OK) {
        const rowpulse_design_t *design = ((const rowpulse_profile_t *)chip->profile)->design;
        const uint32_t place = hs_rowpulse_table_find(&table, design->gain_register);
        return design->gain(table.registers[place].value[color] & design->gain_mask) / 10.0;
    }
    const int32_t cfg2 = config->registers[HS_REG_CFG2][color];
    if (cfg2 == HS_REG_DEFAULT || !((const icn_profile_t *)chip->profile)->has_gain) {
        return 0;
    }
    return 100.0 * (cfg2 >> 1 & 0xFF) / ((cfg2 & 0x200) != 0 ? 128 : 512);
}

void import_judge_current(import_t *import)
{
    const hs_config_t *config = &import->wall.config;
    double *percent = import->current_percent;
    bool is_high = false;
    const unsigned gain_bits = facts_of(config->panel.chip)->gain_bits;
    const icn_profile_t *profile = config->panel.chip->profile;
    const int32_t mask = (1 << gain_bits) - 1;
    const int32_t usual = mask != 0 ? profile->registers[HS_REG_CFG1].value[0] & mask : 0;
    bool is_above_usual = false;
    for (size_t color = 0; color < HS_COLORS; color++) {
        percent[color] = current_percent(config, color);
        is_high |= round(percent[color]) > 100;
        const int32_t cfg1 = config->registers[HS_REG_CFG1][color];
        is_above_usual |= cfg1 != HS_REG_DEFAULT && (cfg1 & mask) > usual;
    }
    if (is_high) {
        card_note(&import->warnings,
                  "the registers set the LED current to %.0f%% / %.0f%% / %.0f%% (red, green, "
                  "blue), which is above 100%%; check the supply and the heat, or add gain = 100",
                  percent[0], percent[1], percent[2]);
    }
    if (is_above_usual) {
        card_note(&import->warnings,
                  "bits %u:0 of CFG1 set the LED current above the chip's default of %02X; check "
                  "the supply and the heat, or lower them",
                  gain_bits - 1, (unsigned)usual);
    }
}
