// Finds out how an unknown HUB75 panel is wired. It lights patterns at low current, and knows the
// panel only through what its owner says of them. docs/identify.md has the questions.
#pragma once

#include "hubstream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hs_wizard hs_wizard_t;

// Any question also takes "back", and all but the last take "none" if nothing is lit.
typedef enum {
    HS_ASK_COLOR,   // "red", "green" or "blue"
    HS_ASK_ROWS,    // how many are lit in each of two colours, or "no" if it is not so
    HS_ASK_LED,     // "X,Y" of the white one, or "many"
    HS_ASK_PICTURE, // "yes" or "no"
    HS_ASK_NOTHING, // it is over, with or without a result
} hs_ask_t;

typedef struct {
    hs_ask_t kind;
    unsigned answered; // questions so far, without those taken back
    const char *text;  // lines for the owner; valid until the next answer
} hs_question_t;

// Lights the first pattern. It takes the panel's size, chip and grid, and the pins and clock, from
// `config`, whose lists must outlive it. It makes walls of its own, so no other may be on the bus.
hs_err_t hs_wizard_new(const hs_config_t *config, hs_wizard_t **wizard);

// Blanks the panels. NULL is allowed.
void hs_wizard_del(hs_wizard_t *wizard);

hs_question_t hs_wizard_question(const hs_wizard_t *wizard);

// Lights the next pattern. False if the answer was of no use; the question then says why.
bool hs_wizard_answer(hs_wizard_t *wizard, const char *answer);

// `config` with the wiring that was found, valid until the next answer or hs_wizard_del(). NULL
// until the owner has confirmed the picture.
const hs_config_t *hs_wizard_result(const hs_wizard_t *wizard);

#ifdef __cplusplus
}
#endif
