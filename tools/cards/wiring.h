// Finds the shortest description of a card's pixel table.
#pragma once

#include "tools/cards/card.h"

// Sets the draft's fold and skipped columns, or else its map. Its size and scan are the card's.
bool card_set_wiring(const card_t *card, hs_draft_t *wall, problem_t *problem);
