// For the targets that read receiver-card files.
#pragma once

#include "tests/fuzz/support/fuzz.h"
#include "tools/cards/import.h"

#include <stdlib.h>
#include <string.h>

// A card is refused by name, or has a panel; and that becomes a wall, or is refused with a reason.
static inline void fuzz_card(const char *path)
{
    static import_t import;
    problem_t problem = {""};
    card_t *card = card_read(path, &problem);
    if (card == NULL) {
        FUZZ_CHECK(strstr(problem.text, path) != NULL);
        return;
    }
    FUZZ_CHECK(card->width > 0 && card->scan > 0 && card->positions <= HS_MAP_MAX_POSITIONS);
    if (import_card(&import, card, NULL, &problem)) {
        FUZZ_CHECK(import.info.width == (int)card->width && import.info.scan == (int)card->scan);
    } else {
        FUZZ_CHECK(problem.text[0] != '\0');
    }
    hs_draft_release(&import.wall);
    free(card);
}
