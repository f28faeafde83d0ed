#include "tools/generate/esphome_table.h"

#include "app/draft.h"
#include "app/lists.h"
#include "app/map_text.h"
#include "app/markings.h"
#include "core/hub75.h"
#include "core/rows.h"
#include "drivers/rowpulse/table.h"
#include "drivers/shiftreg/profile.h"
#include "drivers/tft/profile.h"
#include "hubstream.h"
#include "icn2053/profile.h"
#include "net/settings.h"
#include "tools/sim/board.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

static const char *spelt(const char *name)
{
    static char text[64];
    hs_name_write(name, &(hs_text_t){text, sizeof text, 0});
    return text;
}

static bool is_pin(const hs_option_t *option)
{
    return option->value != NULL && strcmp(option->value, "GPIO") == 0;
}

// The name of its reader in values.py.
static const char *type_name(const hs_option_t *option)
{
#define IF_TYPE(name) option->type == &hs_type_##name ? #name: // NOLINT(*-macro-parentheses)
    return is_pin(option) ? "pin" : HS_TYPES(IF_TYPE) "unknown";
}

static void write_words(FILE *out, const char *member, const hs_word_t *words, bool are_units)
{
    for (const hs_word_t *word = words; word != NULL && word->name != NULL; word++) {
        fprintf(out, word == words ? ", %s={" : ", ", member);
        fprintf(out, "\"%s\": %.10g%s", are_units ? word->name : spelt(word->name), word->value,
                word[1].name == NULL ? "}" : "");
    }
}

static void write_option(FILE *out, const hs_option_t *option)
{
    char usual[64] = "";
    const hs_config_t defaults = hs_chip_defaults(&HS_DEFAULT_CHIP);
    if (option->automatic == NULL) {
        option->type->write(option, &defaults, &(hs_text_t){usual, sizeof usual, 0});
    }
    fprintf(out, "    \"%s\": Option(\"%s\", \"%s\", %u, %.10g, %.10g", option->name,
            type_name(option), usual, option->kinds != 0 ? option->kinds : HS_ALL_KINDS,
            option->range.min, option->range.max);
    write_words(out, "words", option->type == &hs_type_switch ? hs_switch_words : option->words,
                false);
    write_words(out, "units", option->range.units, true);
    if (option->range.expected != NULL) {
        fprintf(out, ", expected=\"%s\"", option->range.expected);
    }
    if (option->refusal != NULL) {
        fprintf(out, ", refusal=\"%s\"", option->refusal);
    }
    fputs("),\n", out);
}

static void write_receiver_option(FILE *out, const hs_setting_t *setting)
{
    static const struct {
        const char *value;
        const char *type;
        int least;
        int most;
    } forms[] = {{"WxH", "size", 1, HS_MAX_CANVAS},
                 {"X,Y", "point", 0, HS_MAX_CANVAS - 1},
                 {"ADDRESS,...", "addresses", 1, HS_MAX_SENDERS},
                 {"TEXT", "name", 1, sizeof(hs_receiver_config_t){0}.name - 1}};
    hs_range_t range = setting->range;
    const char *type = range.max != 0 ? "integer" : setting->words != NULL ? "choice" : "unknown";
    for (size_t i = 0; setting->value != NULL && i < COUNT(forms); i++) {
        if (strcmp(setting->value, forms[i].value) == 0) {
            type = forms[i].type;
            range = (hs_range_t){.min = forms[i].least, .max = forms[i].most};
        }
    }
    fprintf(out, "    \"%s\": Option(\"%s\", \"\", 0, %.10g, %.10g", setting->name, type, range.min,
            range.max);
    write_words(out, "words", setting->words, false);
    write_words(out, "units", range.units, true);
    fputs("),\n", out);
}

static bool note_opening(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    (void)config;
    (void)clock_hz;
    *(bool *)user = true;
    return false;
}

static void ignore_message(void *user, const char *message)
{
    (void)user;
    (void)message;
}

// Limits that lie in a driver's code are found by asking it. Every check comes before the bus.
static bool is_accepted(const hs_config_t *config)
{
    static bool reached_bus;
    reached_bus = false;
    board_set_listener((board_listener_t){
        .on_open = note_opening, .on_log = ignore_message, .user = &reached_bus});
    hs_wall_t *wall;
    (void)hs_wall_new(config, &wall);
    return reached_bus;
}

static hs_config_t small_wall(const hs_chip_t *chip)
{
    hs_config_t config = hs_chip_defaults(chip);
    config.panel.width = HS_CHANNELS;
    config.panel.height = 4;
    config.row_driver = &hs_rows_shift;
    return config;
}

static unsigned most_scan(const hs_chip_t *chip)
{
    hs_config_t config = small_wall(chip);
    unsigned scan = HS_HUB75_MAX_SCAN + 1;
    do {
        config.panel.height = (uint16_t)(2 * --scan);
    } while (scan > 0 && !is_accepted(&config));
    return scan;
}

// The first that is accepted, going from `percent` by `step`; or 0.
static int gain_limit(const hs_chip_t *chip, int percent, int step)
{
    hs_config_t config = small_wall(chip);
    for (; percent > 0 && percent <= UINT8_MAX; percent += step) {
        config.gain[0] = (uint8_t)percent;
        if (is_accepted(&config)) {
            return percent;
        }
    }
    return 0;
}

// For each register: the bits that must not change, and their value.
static void write_fixed_bits(FILE *out, const hs_part_t *part)
{
    const hs_chip_t *chip = part->part;
    const icn_profile_t *pwm = chip->profile;
    const shiftreg_profile_t *plain = chip->profile;
    const bool is_pwm = chip->family->kind == HS_KIND_PWM;
    fputs(", fixed_bits=[", out);
    for (size_t which = 0; which < part->registers; which++) {
        const unsigned mask =
            is_pwm ? pwm->pulse_bits[which] : plain->registers[which].double_edge_bits;
        fprintf(out, "%s(0x%X, 0x%X)", which > 0 ? ", " : "", mask,
                is_pwm ? pwm->registers[which].value[0] & mask : 0);
    }
    fputs("]", out);
}

// The addresses of its own table, and those without which a table is refused.
static void write_addresses(FILE *out, const hs_chip_t *chip)
{
    hs_config_t config = small_wall(chip);
    rowpulse_table_t table;
    (void)hs_rowpulse_table_read(&table, &config);
    fputs(", addresses=\"", out);
    for (size_t i = 0; i < table.count; i++) {
        fprintf(out, "%s%02X", i > 0 ? " " : "", table.registers[i].address);
    }
    fputs("\", needed_addresses=\"", out);
    const char *between = "";
    for (size_t i = 0; i < table.count; i++) {
        rowpulse_table_t others = table;
        others.registers[i] = others.registers[--others.count];
        const bool is_derived = table.registers[i].address == ROWPULSE_SCAN_REGISTER;
        if (!is_derived &&
            hs_rowpulse_table_timing(&others, &config, &(rowpulse_timing_t){0}) != HS_OK) {
            fprintf(out, "%s%02X", between, table.registers[i].address);
            between = " ";
        }
    }
    fputs("\"", out);
}

// Why the chip cannot run with these values at one place of its table; or NULL.
static const char *timing_fault(const hs_config_t *config, rowpulse_table_t table, size_t place,
                                unsigned red, unsigned others)
{
    uint8_t *value = table.registers[place].value;
    value[0] = (uint8_t)red;
    value[1] = value[2] = (uint8_t)others;
    return hs_rowpulse_table_timing(&table, config, &(rowpulse_timing_t){0}) != HS_OK
               ? strstr(hs_last_error(), ", ") + strlen(", ")
               : NULL;
}

// Each is a field that must not hold one value. Narrow ones come first, and stand for wider ones.
static void write_barred_fields(FILE *out, const hs_config_t *config, const rowpulse_table_t *table,
                                size_t place)
{
    bool is_said[UINT8_MAX + 1] = {false};
    for (unsigned width = 1; width <= CHAR_BIT; width++) {
        for (unsigned i = 0; i < (CHAR_BIT - width + 1) << width; i++) {
            const unsigned mask = ((1U << width) - 1) << (i >> width);
            const unsigned bits = i << (i >> width) & mask;
            bool is_barred = true;
            bool is_news = false;
            for (unsigned rest = 0; is_barred && rest <= UINT8_MAX; rest++) {
                const unsigned value = (rest & ~mask) | bits;
                is_barred = timing_fault(config, *table, place, value, value) != NULL;
                is_news = is_news || !is_said[value];
            }
            for (unsigned rest = 0; is_barred && rest <= UINT8_MAX; rest++) {
                is_said[(rest & ~mask) | bits] = true;
            }
            if (is_barred && is_news) {
                fprintf(out, "(\"%02X\", 0x%X, 0x%X, \"%s\"), ", table->registers[place].address,
                        mask, bits, timing_fault(config, *table, place, bits, bits));
            }
        }
    }
}

static void write_register_limits(FILE *out, const hs_chip_t *chip)
{
    const hs_config_t config = small_wall(chip);
    rowpulse_table_t table;
    (void)hs_rowpulse_table_read(&table, &config);
    fputs(", barred_fields=[", out);
    for (size_t place = 0; place < table.count; place++) {
        write_barred_fields(out, &config, &table, place);
    }
    fputs("], shared_bits={", out);
    for (size_t place = 0; place < table.count; place++) {
        const unsigned usual = table.registers[place].value[0];
        unsigned shared = 0;
        for (unsigned bit = 1; bit <= UINT8_MAX; bit <<= 1) {
            const char *fault = timing_fault(&config, table, place, usual, usual ^ bit);
            shared |= fault != NULL && strcmp(fault, ROWPULSE_COLORS_DIFFER) == 0 ? bit : 0;
        }
        if (shared != 0) {
            const bool rounds_up =
                (shared & 1) != 0 && timing_fault(&config, table, place, 1, 2) == NULL;
            fprintf(out, "\"%02X\": (0x%X, %d), ", table.registers[place].address, shared,
                    rounds_up ? 2 : 1);
        }
    }
    fputs("}", out);
}

static void write_chip(FILE *out, const hs_part_t *part)
{
    const hs_chip_t *chip = part->part;
    const hs_panel_t usual = hs_chip_defaults(chip).panel;
    fprintf(out, "    \"%s\": Chip(%d, \"%ux%u\", %" PRIu32, part->name, (int)chip->family->kind,
            usual.width, usual.height, chip->max_clock_hz);
    if (chip->family->kind == HS_KIND_TFT) {
        const tft_profile_t *profile = chip->profile;
        fprintf(out, ", memory=(%u, %u)", profile->columns, profile->rows);
    } else {
        fprintf(out, ", channels=%u, most_scan=%u", (unsigned)chip->family->order.channels,
                most_scan(chip));
    }
    if (part->has_gain) {
        fprintf(out, ", gain=(%d, %d)", gain_limit(chip, 1, 1), gain_limit(chip, UINT8_MAX, -1));
    }
    if (chip->family->kind == HS_KIND_ROW_PULSE) {
        write_addresses(out, chip);
        write_register_limits(out, chip);
    } else if (part->registers > 0) {
        write_fixed_bits(out, part);
    }
    fputs("),\n", out);
}

static void write_row_driver(FILE *out, const hs_part_t *part)
{
    const hs_row_driver_t *rows = part->part;
    fprintf(out, "    \"%s\": \"", part->name);
    for (unsigned scan = 1; scan <= HS_HUB75_MAX_SCAN && rows->line_count(scan) <= 5; scan++) {
        fprintf(out, "%u", rows->line_count(scan));
    }
    fputs("\",\n", out);
}

static void write_marking(FILE *out, const hs_marking_t *marking)
{
    const char *const members[][2] = {
        {"chip", marking->chip != NULL ? marking->chip->name : NULL},
        {"rows", marking->rows != NULL ? marking->rows->name : NULL},
        {"advice", marking->advice},
        {"refusal", marking->refusal},
    };
    for (size_t i = 0; i < COUNT(members); i++) {
        if (members[i][1] != NULL) {
            fprintf(out, "    \"%s\": Marking(%s=\"%s\"),\n", marking->names, members[i][0],
                    members[i][1]);
        }
    }
}

static void write_board(FILE *out, const hs_board_t *board)
{
    hs_config_t config = hs_chip_defaults(NULL);
    config.pins = board->pins;
    fprintf(out, "    \"%s\": {", spelt(board->name));
    const char *between = "";
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        const int pin = is_pin(option) ? (int)hs_option_number(option, &config, 0) : HS_NO_PIN;
        if (pin != HS_NO_PIN) {
            fprintf(out, "%s\"%s\": %d", between, option->name, pin);
            between = ", ";
        }
    }
    fputs("},\n", out);
}

// Those that any scan needs.
static void write_needed_pins(FILE *out, hs_kind_t kind)
{
    const hs_part_t *part = hs_chips;
    while (((const hs_chip_t *)part->part)->family->kind != kind) {
        part++;
    }
    const hs_config_t config = hs_chip_defaults(part->part);
    hs_bus_config_t bus = {0};
    config.panel.chip->family->wire(&config, 1, &bus);
    fprintf(out, "    %d: \"", (int)kind);
    const char *between = "";
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        for (size_t i = 0; is_pin(option) && i <= HS_BUS_WIDTH; i++) {
            const hs_wire_t *wire = i < HS_BUS_WIDTH ? &bus.data[i] : &bus.clock_wire;
            if (wire->need != NULL && strcmp(wire->name, option->fields[0]) == 0) {
                fprintf(out, "%s%s", between, option->name);
                between = " ";
            }
        }
    }
    fputs("\",\n", out);
}

static void write_soc(FILE *out, const hs_soc_t *soc)
{
    fprintf(out, "    \"%s\": Soc(0x%" PRIX64 ", {", soc->name,
            soc->pins & ~soc->input_only_pins & ~soc->flash_pins);
    for (size_t i = 0; i < COUNT(soc->sources) && soc->sources[i].source_hz != 0; i++) {
        const hs_clock_source_t *source = &soc->sources[i];
        fprintf(out, "%s%" PRIu32 ": %u", i > 0 ? ", " : "",
                source->source_hz / source->fixed_divider, source->min_divider);
    }
    fputs("}),\n", out);
}

static void write_fold(FILE *out, const char *name, hs_fold_t fold)
{
    fprintf(out, "    \"%s\": Fold(%u, %d, %d, %u, %u),\n", spelt(name), fold.run,
            fold.bottom_first, fold.alternate, fold.reversed, fold.pair_width);
}

static void write_constants(FILE *out)
{
    for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
        fprintf(out, "KIND_%s = %d\n", kind->name, (int)kind->kind);
    }
#define CONSTANT(prefix, name) fprintf(out, #name " = %d\n", (int)prefix##name)
    CONSTANT(HS_, MAX_CHAIN);
    CONSTANT(HS_, MAX_BANDS);
    CONSTANT(HS_HUB75_, MAX_SCAN);
    CONSTANT(HS_, MAP_MAX_LINES);
    CONSTANT(HS_, MAP_MAX_POSITIONS);
    CONSTANT(HS_, FOLD_FULL_WIDTH);
    CONSTANT(ROWPULSE_, MOST_REGISTERS);
    CONSTANT(ROWPULSE_, SCAN_REGISTER);
    CONSTANT(ROWPULSE_, SCAN_MASK);
}

static void write_parts(FILE *out)
{
    fputs("CHIPS = {\n", out);
    for (const hs_part_t *chip = hs_chips; chip->name != NULL; chip++) {
        write_chip(out, chip);
    }
    fputs("}\n# How many of A to E each scan needs, from 1 to the most.\nROW_DRIVERS = {\n", out);
    for (const hs_part_t *rows = hs_row_drivers; rows->name != NULL; rows++) {
        write_row_driver(out, rows);
    }
    fputs("}\nMARKINGS = {\n", out);
    for (const hs_marking_t *marking = hs_markings; marking->names != NULL; marking++) {
        write_marking(out, marking);
    }
    fputs("}\nBOARDS = {\n", out);
    for (const hs_board_t *board = hs_boards; board->name != NULL; board++) {
        write_board(out, board);
    }
    fputs("}\nFOLDS = {\n", out);
#define FOLD(NAME) write_fold(out, #NAME, HS_FOLD_##NAME);
    HS_FOLDS(FOLD)
#define SHIFT_DRIVER(WORD, chip) "    \"" #WORD "\": \"" #chip "\",\n"
    fputs("}\nSHIFT_DRIVERS = {\n" HS_ESPHOME_SHIFT_DRIVERS(SHIFT_DRIVER), out);
    fputs("}\n", out);
}

void esphome_table_write(FILE *out)
{
    write_constants(out);
    fputs("OPTIONS = {\n", out);
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        write_option(out, option);
    }
    fputs("}\nRECEIVER_OPTIONS = {\n", out);
    for (const hs_setting_t *setting = hs_settings; setting->name != NULL; setting++) {
        write_receiver_option(out, setting);
    }
    fputs("}\n", out);
    write_parts(out);
    fputs("# For each kind of chip, at any scan.\nNEEDED_PINS = {\n", out);
    for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
        write_needed_pins(out, kind->kind);
    }
    fputs("}\nSOCS = {\n", out);
    const hs_option_t *option = hs_option_find("soc");
    const hs_names_t names = option->type->names;
    for (const char *row = names.rows; *(const char *const *)row != NULL; row += names.stride) {
        hs_draft_t draft = {0};
        hs_draft_set(&draft, option, *(const char *const *)row, &(hs_text_t){0});
        write_soc(out, draft.soc);
    }
    fputs("}\n", out);
}
