#include "tools/sim/onlooker.h"

#include "setup/patterns.h"
#include "tools/model/inspect.h"

#include <stdio.h>

#define GHOST 16 // light that is so many times fainter than the brightest goes unseen

enum {
    DARK = 0,
    RED = 1,
    GREEN = 2,
    BLUE = 4,
    WHITE = 7
};

typedef struct {
    unsigned counts[WHITE + 1]; // of LEDs, by colour
    size_t white;               // the last
    bool is_card;
} glance_t;

uint16_t onlooker_brightest(model_t *model)
{
    const uint16_t *leds = model_leds(model);
    uint16_t brightest = 0;
    for (size_t i = (size_t)HS_COLORS * model_width(model) * model_height(model); i-- > 0;) {
        brightest = leds[i] > brightest ? leds[i] : brightest;
    }
    return brightest;
}

unsigned onlooker_color(const uint16_t *leds, size_t pixel, uint16_t brightest)
{
    unsigned color = DARK;
    for (size_t channel = 0; channel < HS_COLORS; channel++) {
        color |= (unsigned)(leds[HS_COLORS * pixel + channel] > brightest / GHOST) << channel;
    }
    return color;
}

static glance_t take_glance(model_t *model)
{
    const int width = (int)model_width(model);
    const int height = (int)model_height(model);
    const uint16_t brightest = onlooker_brightest(model);
    const uint16_t *leds = model_leds(model);
    glance_t glance = {.is_card = true};
    for (int pixel = 0; pixel < width * height; pixel++) {
        const unsigned color = onlooker_color(leds, (size_t)pixel, brightest);
        const uint32_t due = hs_pattern_card(pixel % width, pixel / width, width, height);
        glance.counts[color]++;
        glance.white = color == WHITE ? (size_t)pixel : glance.white;
        glance.is_card &= color == ((due >> 16 & RED) | (due >> 8 & GREEN) | (due & BLUE));
    }
    return glance;
}

onlooker_answer_t onlooker_answer(model_t *model, hs_ask_t kind)
{
    const glance_t glance = take_glance(model);
    const unsigned *counts = glance.counts;
    const unsigned width = model_width(model);
    const unsigned all = width * model_height(model);
    const unsigned lit = all - counts[DARK];
    const char *word = "none";
    onlooker_answer_t answer;
    if (kind == HS_ASK_COLOR && lit > 0) {
        word = counts[RED] >= counts[GREEN] && counts[RED] >= counts[BLUE] ? "red"
               : counts[GREEN] >= counts[BLUE]                             ? "green"
                                                                           : "blue";
    } else if (kind == HS_ASK_ROWS && lit > 0) {
        const unsigned row = model_panel_count(model) * model_panel(model, 0).width;
        const bool is_clean =
            counts[RED] == all || (2 * counts[RED] == lit && counts[GREEN] == counts[RED]);
        if (is_clean && counts[RED] % row == 0) {
            snprintf(answer.text, sizeof answer.text, "%u", counts[RED] / row);
            return answer;
        }
        word = "no";
    } else if (kind == HS_ASK_LED && counts[WHITE] == 1) {
        snprintf(answer.text, sizeof answer.text, "%u,%u", (unsigned)(glance.white % width),
                 (unsigned)(glance.white / width));
        return answer;
    } else if (kind == HS_ASK_LED && counts[WHITE] > 1) {
        word = "many";
    } else if (kind == HS_ASK_PICTURE) {
        word = glance.is_card ? "yes" : "no";
    }
    snprintf(answer.text, sizeof answer.text, "%s", word);
    return answer;
}
