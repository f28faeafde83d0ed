// The person at `hubstream identify`, who sees the LEDs in a window or else in the terminal.
#pragma once

#include "hubstream/wizard.h"
#include "tools/base/problem.h"
#include "tools/model/model.h"
#include "tools/view/picker.h"

#include <stdio.h>

#define OWNER_ANSWER_SIZE 64

typedef struct {
    FILE *terminal;
    picker_t *window; // or NULL
    uint8_t *colors;
    bool input_has_ended;
} owner_t;

// owner_close() is due either way.
bool owner_open(owner_t *owner, FILE *terminal, const model_t *model, bool wants_window,
                const char *font, problem_t *problem);
void owner_close(owner_t *owner);

// False if the owner has left.
bool owner_ask(owner_t *owner, model_t *model, hs_question_t question,
               char answer[OWNER_ANSWER_SIZE]);
