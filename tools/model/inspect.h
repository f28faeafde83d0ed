// What a model can tell a person about its wall: names, places and register fields.
#pragma once

#include "tools/model/model.h"

enum {
    MODEL_MAX_PINS = 16,
    MODEL_MAX_FIELDS = 12,
};

typedef struct {
    unsigned x; // of its top left LED
    unsigned y;
    unsigned width;
    unsigned height;
    unsigned turns; // quarters, clockwise
} model_panel_t;

typedef struct {
    unsigned panel;      // 0 is the first on the cable
    unsigned chip;       // within the panel; 0 is the nearest to its input
    unsigned channel;    // the chip's output; 15 is shifted first
    unsigned line;       // of the scan
    const char *pins[3]; // that carry its red, green and blue
} model_led_t;

typedef struct {
    unsigned column;
    unsigned row;
} model_address_t;

// A register, or a part of one, as the chip nearest the input holds it.
typedef struct {
    const char *name;
    bool is_part;       // of the whole register before it in the list
    bool is_known;      // false until a recording has written it
    unsigned values[3]; // on the pins R1, G1 and B1
    char text[24];      // a TFT's, instead
} model_field_t;

const char *model_chip_name(const model_t *model);

// NULL if the wall has no pin on that bit of a word.
const char *model_pin_name(model_kind_t kind, unsigned bit);
const char *model_clock_name(model_kind_t kind);
uint16_t model_data_pins(const model_t *model);

// The scan line that the chips drive. In a recording with no scan, the one being uploaded. Of a
// TFT, the row of the window that is being written.
unsigned model_row(const model_t *model);

unsigned model_chain_length(const model_t *model); // in shift positions
unsigned model_panel_count(const model_t *model);
model_panel_t model_panel(const model_t *model, unsigned index);

// False if no output is wired to that place. A TFT has no outputs.
bool model_locate(const model_t *model, unsigned x, unsigned y, model_led_t *led);

// Of a TFT: what CASET and RASET must say to reach that pixel, with MADCTL as it is now.
model_address_t model_address(const model_t *model, unsigned x, unsigned y);

// Returns their count.
size_t model_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS]);
