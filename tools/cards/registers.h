// A card's registers as settings, and the LED current that they ask for.
#pragma once

#include "tools/cards/import.h"

// For the wall's chip, which is the card's. False if memory ran out.
bool import_registers(import_t *import, const card_t *card, problem_t *problem);

// For a wall that the driver has taken.
void import_judge_current(import_t *import);
