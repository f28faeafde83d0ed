// The state of a TFT controller, shared by its bus interface (tft.c) and its commands.
#pragma once

#include "tools/model/tft/glass.h"

enum {
    MODEL_TFT_MAX_PARAMETERS = 4, // that are kept
    MODEL_TFT_ANY_COUNT = -1,
};

typedef struct {
    const char *name;
    int parameters;
    void (*run)(model_t *model); // once it has them all; may be NULL
} model_tft_command_t;

// Something that must be over before the controller goes on.
typedef struct {
    const char *after; // NULL if there is nothing
    const char *kind;
    uint64_t since;
} model_tft_wait_t;

typedef struct {
    unsigned first;
    unsigned last;
    unsigned at;
} model_tft_range_t;

// What a reset puts back.
typedef struct {
    bool awake;
    bool display_on;
    bool inversion;
    uint8_t madctl;
    uint8_t colmod;
    model_tft_range_t columns;
    model_tft_range_t rows;

    const model_tft_command_t *command; // NULL if none has come
    uint64_t command_clock;
    uint8_t bytes[MODEL_TFT_MAX_PARAMETERS]; // of its parameters, or of a pixel
    unsigned byte_count;
    bool takes_pixels;
    bool has_complained; // of this command's data

    bool frame_is_open; // RAMWR has come, and its window is not full
    uint64_t frame_clock;
    uint64_t pixels; // since then

    model_tft_wait_t any_command;
    model_tft_wait_t sleep_out;
    model_tft_wait_t sleep_in;
} model_tft_state_t;

typedef struct {
    model_glass_t glass;
    model_tft_state_t state;
    bool leds_are_fresh;
    bool in_reset;
    uint64_t reset_fell;
    bool speed_is_judged;
} model_tft_t;

// `cause` starts the waits; NULL for none.
void model_tft_reset(model_t *model, const char *cause);
void model_tft_command(model_t *model, uint8_t code);
void model_tft_parameter(model_t *model, uint8_t byte);
