// A TFT on the rig, with a witness of every frame and command that reaches it.
#pragma once

#include "tests/support/wall_fixture.h"

// The bits of a trace that the model does not watch.
enum {
    PIN_RD = 1 << 11,
    PIN_POWER = 1 << 12,
    PIN_BACKLIGHT = 1 << 13,
};

#define DISPLAY_KEPT_COMMANDS 64

typedef struct {
    rig_t rig;

    // Pictures of noise_pixel(), numbered from 1.
    uint32_t presented;
    uint32_t seen;         // the last that filled the glass
    unsigned wrong_frames; // lit, and neither that picture nor the next
    unsigned blinks;       // times that the display or its backlight went off

    model_command_t commands[DISPLAY_KEPT_COMMANDS]; // the first ones since `command_count` was 0
    size_t command_count;

    uint16_t pins;     // at the last clock
    uint16_t ever_low; // pins that have been low
    uint16_t ever_high;
    uint64_t reset_clocks; // with RST low
    uint64_t selected;     // clocks with CS low
    unsigned pauses;       // times that CS rose
    unsigned split_pixels; // of those, after an odd count of data bytes
    unsigned data_bytes;   // since the last command
    bool was_on;
} display_t;

// The defaults but for the frame cap, on the T-Display-S3's pins.
hs_config_t tft_config(const hs_chip_t *chip, unsigned width, unsigned height);

// The same at 2 MHz, where the set-up's delays are few words to simulate.
hs_config_t slow_config(const hs_chip_t *chip, unsigned width, unsigned height);

board_options_t board_of(const hs_soc_t *soc);

// `board` may be NULL for an ESP32-S3. Close it with close_rig().
void display_open(display_t *display, const hs_config_t *config, const board_options_t *board);

// Draws and presents the next picture. The second does not wait for it to leave the buffer.
void display_present(display_t *display);
void display_queue(display_t *display);

// Runs until the next frame's pixels are on the wire, and a share of them has passed.
void display_run_into_frame(display_t *display, double share);

// Waits for the last picture, and fails unless every one was seen whole, in order, and it is lit.
void assert_all_shown(display_t *display);

// How often the command is among those that were kept.
unsigned display_count(const display_t *display, const char *name);

// What the glass shows at a pixel, as RGB565.
uint16_t glass_at(model_t *model, int x, int y);
uint16_t rgb565_of(uint32_t color);
bool glass_shows_noise(model_t *model, uint32_t picture);
