#include "parts.h"

#include "../core/error.h"
#include "lists.h"
#include "values.h"

#include <ctype.h>
#include <string.h>

#define CHIP_ROW(name, NAME, ...) {#name, &hs_chip_##name, __VA_ARGS__},
#define REFUSED_ROW(names, reason) {"", reason, .aliases = (names)},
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
static const hs_part_t refused_chips[] = {HS_REFUSED_CHIPS(REFUSED_ROW){0}};

static bool is_among(const char *name, const char *known)
{
    while (known != NULL && *known != '\0') {
        const size_t length = strcspn(known, " ");
        size_t same = 0;
        while (same < length && known[same] == tolower((unsigned char)name[same])) {
            same++;
        }
        if (same == length && name[same] == '\0') {
            return true;
        }
        known += length + strspn(known + length, " ");
    }
    return false;
}

static const void *look_up(const hs_part_t *parts, const char *name)
{
    while (parts->name != NULL && !is_among(name, parts->name) && !is_among(name, parts->aliases)) {
        parts++;
    }
    return parts->part;
}

// A near miss is never suggested: chips with like names need unlike signals.
static bool refuse_part(const hs_part_t *parts, const char *name, const char *advice,
                        hs_text_t *why)
{
    hs_text_add(why, "\"%.32s\" is unknown; use one of ", name);
    hs_names_list(HS_NAMES(parts), strlen(advice), why);
    return HS_EXPLAIN(why, "%s", advice);
}

bool hs_read_chip(const char *name, const hs_chip_t **chip, hs_text_t *why)
{
    const char *reason = look_up(refused_chips, name);
    if (reason != NULL) {
        return HS_EXPLAIN(why,
                          "the %s cannot be driven: %s; use a panel with other chips, or a library "
                          "made for it",
                          name, reason);
    }
    const hs_chip_t *found = look_up(hs_chips, name);
    *chip = found != NULL ? found : *chip;
    return found != NULL ||
           refuse_part(hs_chips, name,
                       "; shiftreg is for plain shift registers, such as the ICN2037", why);
}

bool hs_read_row_driver(const char *name, const hs_row_driver_t **row_driver, hs_text_t *why)
{
    const hs_row_driver_t *found = look_up(hs_row_drivers, name);
    *row_driver = found != NULL ? found : *row_driver;
    return found != NULL || refuse_part(hs_row_drivers, name, "", why);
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
