// What a TFT's bus words are: one byte for each rising edge of WR, and two words in 32 bits.
#pragma once

#include "profile.h"

// D0 to D7 are the low byte. The pins of all but the frame bit are inverted, so a word of 0 leaves
// the display alone: deselected, powered and lit.
enum {
    TFT_COMMAND = 1 << 8, // DC low
    TFT_SELECT = 1 << 9,  // CS low
    TFT_RESET = 1 << 10,
    TFT_READ = 1 << 11,      // never set
    TFT_POWER_OFF = 1 << 12, // never set
    TFT_DARK = 1 << 13,      // the backlight is off
    TFT_FRAME = 1 << 15,
};

#define TFT_BOTH_WORDS(word) ((uint32_t)(word)*0x10001U)
#define TFT_PIXEL_BYTES 4U

// Commands are padded to this, since the DMA is given no shorter descriptor.
#define TFT_COMMAND_BYTES HS_RING_OVERHANG
#define TFT_HEADER_WORDS 16U

typedef struct {
    uint32_t rest;        // two words in which nothing is sent; every other word adds to them
    unsigned first_shift; // where in 32 bits the word lies that leaves first
    bool is_rgb888;
    uint8_t field_of_color[HS_COLORS]; // 0 is the top field of a pixel on the wire
    uint16_t header[TFT_HEADER_WORDS]; // opens each frame, and ends with RAMWR
} tft_encoder_t;

void hs_tft_wire(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus);

// It starts with the backlight off.
void hs_tft_encoder_init(tft_encoder_t *encoder, const hs_setup_t *setup);

// As hs_family_t has them.
uint32_t hs_tft_table_entry(const tft_encoder_t *encoder, uint16_t gray, size_t color);
void hs_tft_finish_table(const tft_encoder_t *encoder, uint32_t *table);

// The rest may run in the interrupt.

// Fills `bytes` with one word.
void hs_tft_write_level(const tft_encoder_t *encoder, uint32_t *out, uint32_t bytes, unsigned word);

// Writes TFT_COMMAND_BYTES that end with the words, which it selects.
void hs_tft_write_commands(const tft_encoder_t *encoder, uint32_t *out, const uint16_t *words,
                           size_t count);

// Writes 32 bits for each pixel.
void hs_tft_write_pixels(const tft_encoder_t *encoder, uint32_t *out, const uint8_t *pixels,
                         const uint32_t *table, size_t count);
