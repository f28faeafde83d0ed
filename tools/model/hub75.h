// What the panels on a HUB75 connector share in reading it: a chain of shift registers, and
// commands that are told apart by the clocks under LAT.
#pragma once

#include "tools/model/parts.h"
#include "tools/model/shifter.h"

#include <limits.h>

// Acts on words[0], whose control pins have changed. Returns how many more words it has taken.
typedef size_t model_edges_fn(model_t *model, const uint16_t *words, size_t count);

// Bits are shifted in bulk, and only up to where a command ends.
static inline void model_feed_hub75(model_t *model, model_shifter_t *shifter, const uint16_t *words,
                                    size_t count, model_edges_fn *run_edges)
{
    uint64_t first_clock = model->counts.clocks;
    size_t shifted = 0;
    for (size_t i = 0; i < count; i++) {
        if ((words[i] & MODEL_CONTROL_PINS) == model->pins) {
            continue;
        }
        if ((model->pins & ~(unsigned)words[i] & MODEL_PIN_LAT) != 0) {
            model_shifter_push(shifter, words + shifted, i - shifted);
            shifted = i;
        }
        model->counts.clocks = first_clock + i;
        i += run_edges(model, words + i, count - i);
    }
    if (shifted < count) {
        model_shifter_push(shifter, words + shifted, count - shifted);
    }
    model->counts.clocks = first_clock + count;
}

// Takes a word's control pins, and returns those that changed. If that ends a command, `obey` gets
// its count of clocks, and returns its name.
static inline unsigned model_take_pins(model_t *model, uint16_t word,
                                       const char *(*obey)(model_t *model, unsigned edges))
{
    unsigned changed = (word & MODEL_CONTROL_PINS) ^ model->pins;
    model->pins ^= changed;
    if ((changed & word & MODEL_PIN_LAT) != 0) {
        model->lat_rose = model->counts.clocks;
        model->command_lost = false;
    } else if ((changed & MODEL_PIN_LAT) != 0 && !model->command_lost) {
        uint64_t length = model->counts.clocks - model->lat_rose;
        unsigned edges = length < UINT_MAX ? (unsigned)length : UINT_MAX;
        model_command_t command = {model->lat_rose, edges, obey(model, edges)};
        if (model->listener.on_command != NULL) {
            model->listener.on_command(model->listener.user, &command);
        }
    }
    return changed;
}
