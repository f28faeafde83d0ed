// The lists of lists.h as tables. A program that uses one links every part.
#pragma once

#include "../core/chip.h"
#include "../core/text.h"

#define HS_KINDS_WITH_PWM (HS_KIND_PWM | HS_KIND_ROW_PULSE)
#define HS_KINDS_WITH_LEDS (HS_KINDS_WITH_PWM | HS_KIND_SHIFT_REGISTER)
#define HS_KINDS_WITH_RING (HS_KINDS_WITH_PWM | HS_KIND_TFT)
#define HS_ALL_KINDS (HS_KINDS_WITH_LEDS | HS_KIND_TFT)

typedef struct {
    const char *name;
    const void *part;  // an hs_chip_t or an hs_row_driver_t
    const char *title; // in menuconfig; NULL for the name in capitals
    // What menuconfig offers for a chip.
    uint8_t registers;
    bool has_gain;
    bool has_fixed_edge; // the driver chooses the clock's edge
    // A TFT's usual glass, and the most that it can have.
    uint16_t width;
    uint16_t height;
    uint16_t longest_side;
} hs_part_t;

typedef struct {
    const char *name;
    hs_pins_t pins;
    const char *soc;
    const char *title;
    bool bars_psram;
} hs_board_t;

typedef struct {
    const char *name; // as in CONFIG_HUBSTREAM_IS_<NAME>
    hs_kind_t kind;
    const char *title;
} hs_kind_name_t;

// Each ends with a NULL name.
extern const hs_kind_name_t hs_kinds[];
extern const hs_part_t hs_chips[];
extern const hs_part_t hs_row_drivers[];
extern const hs_board_t hs_boards[];

// As hs_chip_find() and hs_row_driver_find(), but the reason is added to `why`, not logged.
bool hs_read_chip(const char *name, const hs_chip_t **chip, hs_text_t *why);
bool hs_read_row_driver(const char *name, const hs_row_driver_t **row_driver, hs_text_t *why);

// HS_CONFIG_DEFAULT() with this chip, which may be NULL, and its usual size.
hs_config_t hs_chip_defaults(const hs_chip_t *chip);

// The board that has these pins, with the fewest and at most `changes` of them moved; or NULL.
const hs_board_t *hs_board_like(const hs_pins_t *pins, size_t changes);

static inline bool hs_board_has_tft(const hs_board_t *board)
{
    return board->pins.tft.wr != HS_NO_PIN;
}
