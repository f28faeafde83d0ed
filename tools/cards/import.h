// Turns a card into a wall of one panel that the driver takes.
#pragma once

#include "tools/cards/card.h"
#include "tools/formats/wall_options.h"

typedef struct {
    wall_options_t wall;
    hs_info_t info;
    double current_percent[HS_COLORS]; // 0 if the registers do not tell it
    card_notes_t left_out;             // the card's own too
    card_notes_t warnings;
} import_t;

// `chip` is NULL for the card's own. Release the wall afterwards, after a failure too.
bool import_card(import_t *import, const card_t *card, const hs_chip_t *chip, problem_t *problem);
