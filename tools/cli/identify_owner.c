#include "tools/cli/identify_owner.h"

#include "setup/dialog.h"
#include "tools/sim/onlooker.h"
#include "tools/view/view.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#define RULER_STEP 8U

bool owner_open(owner_t *owner, FILE *terminal, const model_t *model, bool wants_window,
                const char *font, problem_t *problem)
{
    *owner = (owner_t){terminal, .colors = calloc(model_width(model), model_height(model))};
    if (wants_window) {
        owner->window = picker_new(font, (int)model_width(model), (int)model_height(model));
        if (owner->window == NULL) {
            fprintf(stderr, "hubstream: no window, so the LEDs are printed: %s\n", view_error());
        }
    }
    fputs("Type back to take an answer back, or quit.\n", terminal);
    return owner->colors != NULL || PROBLEM(problem, "out of memory");
}

void owner_close(owner_t *owner)
{
    picker_del(owner->window);
    free(owner->colors);
}

// A letter for each colour, in that colour on a terminal. ANSI numbers them as we do.
static void print_leds(const owner_t *owner, unsigned width, unsigned height)
{
    const bool has_color = isatty(fileno(owner->terminal));
    fputs("\n    ", owner->terminal);
    for (unsigned x = 0; x < width; x += RULER_STEP) {
        fprintf(owner->terminal, "%-*u", x + RULER_STEP < width ? (int)RULER_STEP : 0, x);
    }
    for (unsigned y = 0; y < height; y++) {
        fprintf(owner->terminal, "\n%3u ", y);
        for (const uint8_t *led = owner->colors + (size_t)y * width;
             led < owner->colors + (size_t)(y + 1) * width; led++) {
            if (has_color && *led != 0) {
                fprintf(owner->terminal, "\033[1;3%dm%c\033[0m", *led, ".rgybmcW"[*led]);
            } else {
                fputc(".rgybmcW"[*led], owner -> terminal);
            }
        }
    }
    fputc('\n', owner->terminal);
}

// A byte at a time, so that poll() knows of all that is left. The end of a long line is dropped.
static bool read_line(owner_t *owner, char answer[OWNER_ANSWER_SIZE])
{
    size_t length = 0;
    for (char character = '\0'; character != '\n' && !owner->input_has_ended;) {
        owner->input_has_ended = read(STDIN_FILENO, &character, 1) != 1;
        if (!owner->input_has_ended && character != '\n' && length + 1 < OWNER_ANSWER_SIZE) {
            answer[length++] = character;
        }
    }
    answer[length] = '\0';
    return length > 0 || !owner->input_has_ended;
}

static bool await_either(owner_t *owner, char answer[OWNER_ANSWER_SIZE])
{
    for (;;) {
        struct pollfd input = {STDIN_FILENO, POLLIN, 0};
        if (!owner->input_has_ended && poll(&input, 1, 0) > 0 && read_line(owner, answer)) {
            return true;
        }
        const picker_result_t result = picker_poll(owner->window, answer, OWNER_ANSWER_SIZE);
        if (result != PICKER_WAITING) {
            fprintf(owner->terminal, "%s\n", result == PICKER_ANSWERED ? answer : "");
            return result == PICKER_ANSWERED;
        }
    }
}

bool owner_ask(owner_t *owner, model_t *model, hs_question_t question,
               char answer[OWNER_ANSWER_SIZE])
{
    const uint16_t brightest = onlooker_brightest(model);
    for (size_t i = 0; i < (size_t)model_width(model) * model_height(model); i++) {
        owner->colors[i] = (uint8_t)onlooker_color(model_leds(model), i, brightest);
    }
    if (owner->window != NULL) {
        picker_ask(owner->window, owner->colors, question.text, question.kind == HS_ASK_LED);
    } else {
        print_leds(owner, model_width(model), model_height(model));
    }
    fprintf(owner->terminal, "%s> ", question.text);
    fflush(owner->terminal);
    return (owner->window != NULL ? await_either(owner, answer) : read_line(owner, answer)) &&
           !hs_dialog_says(answer, "quit exit");
}
