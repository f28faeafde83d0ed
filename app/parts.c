#include "parts.h"

#include "../core/error.h"
#include "lists.h"
#include "markings.h"
#include "values.h"

#define CHIP_ROW(name, NAME, ...) {#name, &hs_chip_##name, __VA_ARGS__},
#define ROW_DRIVER_ROW(name, NAME, ...) {#name, &hs_rows_##name, __VA_ARGS__},
#define BOARD_ROW(NAME, ...) {#NAME, HS_PINS_##NAME, __VA_ARGS__},

const hs_kind_name_t hs_kinds[] = {{"PWM", HS_KIND_PWM, "with PWM"},
                                   {"ROW_PULSE", HS_KIND_ROW_PULSE, "row-pulse"},
                                   {"SHIFT_REGISTER", HS_KIND_SHIFT_REGISTER, "shift registers"},
                                   {"TFT", HS_KIND_TFT, "TFTs"},
                                   {0}};
const hs_part_t hs_chips[] = {HS_CHIPS(CHIP_ROW){0}};
const hs_part_t hs_row_drivers[] = {HS_ROW_DRIVERS(ROW_DRIVER_ROW){0}};
const hs_board_t hs_boards[] = {HS_BOARDS(BOARD_ROW){0}};

// Our own names, such as shiftreg, come before the printed ones. All is NULL for an unknown one.
static hs_marking_t identify(const char *name)
{
    const int chip = hs_names_find(HS_NAMES(hs_chips), name);
    if (chip >= 0) {
        return (hs_marking_t){.chip = hs_chips[chip].part};
    }
    const int rows = hs_names_find(HS_NAMES(hs_row_drivers), name);
    if (rows >= 0) {
        return (hs_marking_t){.rows = hs_row_drivers[rows].part};
    }
    const hs_marking_t *marking = hs_marking_find(name);
    return marking != NULL ? *marking : (hs_marking_t){0};
}

bool hs_read_chip(const char *name, const hs_chip_t **chip, hs_text_t *why)
{
    const hs_marking_t found = identify(name);
    if (found.chip != NULL) {
        *chip = found.chip;
        return true;
    }
    if (found.refusal != NULL) {
        return HS_EXPLAIN(why,
                          "the %.32s cannot be driven: %s; use a panel with other chips, or a "
                          "library made for it",
                          name, found.refusal);
    }
    if (found.advice != NULL) {
        return HS_EXPLAIN(why, "the %.32s %s", name, found.advice);
    }
    if (found.rows != NULL) {
        return HS_EXPLAIN(why,
                          "\"%.32s\" is a row driver; give it as rows (in C, row_driver), and here "
                          "the name on the panel's most numerous chips",
                          name);
    }
    // No other chip is suggested: those with like names need unlike signals.
    return HS_EXPLAIN(why,
                      "\"%.32s\" is unknown; give the whole name on the panel's most numerous "
                      "chips, and look it up in docs/chips.md, which also says what to do if it "
                      "is not there",
                      name);
}

bool hs_read_row_driver(const char *name, const hs_row_driver_t **row_driver, hs_text_t *why)
{
    const hs_marking_t found = identify(name);
    if (found.rows != NULL) {
        *row_driver = found.rows;
        return true;
    }
    if (found.advice != NULL) {
        return HS_EXPLAIN(why, "the %.32s %s", name, found.advice);
    }
    if (found.chip != NULL || found.refusal != NULL) {
        return HS_EXPLAIN(why,
                          "\"%.32s\" is no row driver; give it as the chip, and here the name on "
                          "the few chips that select the rows",
                          name);
    }
    hs_text_add(why, "\"%.32s\" is unknown; use one of ", name);
    hs_names_list(HS_NAMES(hs_row_drivers), 0, why);
    return HS_EXPLAIN(why, ", or a part number from docs/chips.md");
}

hs_err_t hs_chip_find(const char *name, const hs_chip_t **chip)
{
    if (chip == NULL) {
        return HS_REFUSE("hs_chip_find: chip is NULL; pass &config.panel.chip");
    }
    char why[HS_MESSAGE_SIZE - sizeof "panel.chip: "];
    return hs_read_chip(name != NULL ? name : "", chip, &(hs_text_t){why, sizeof why, 0})
               ? HS_OK
               : HS_REFUSE("panel.chip: %s", why);
}

hs_err_t hs_row_driver_find(const char *name, const hs_row_driver_t **row_driver)
{
    if (row_driver == NULL) {
        return HS_REFUSE("hs_row_driver_find: row_driver is NULL; pass &config.row_driver");
    }
    char why[HS_MESSAGE_SIZE - sizeof "row_driver: "];
    return hs_read_row_driver(name != NULL ? name : "", row_driver,
                              &(hs_text_t){why, sizeof why, 0})
               ? HS_OK
               : HS_REFUSE("row_driver: %s", why);
}

hs_config_t hs_chip_defaults(const hs_chip_t *chip)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.chip = chip;
    for (const hs_part_t *known = hs_chips; known->name != NULL; known++) {
        if (known->part == chip && known->width != 0) {
            config.panel.width = known->width;
            config.panel.height = known->height;
        }
    }
    return config;
}

const hs_board_t *hs_board_like(const hs_pins_t *pins, size_t changes)
{
    const hs_board_t *best = NULL;
    size_t fewest = changes + 1;
    for (const hs_board_t *board = hs_boards; board->name != NULL; board++) {
        size_t moved = 0;
        for (size_t i = 0; i < sizeof *pins; i++) {
            moved += ((const int8_t *)pins)[i] != ((const int8_t *)&board->pins)[i];
        }
        if (moved < fewest) {
            best = board;
            fewest = moved;
        }
    }
    return best;
}
