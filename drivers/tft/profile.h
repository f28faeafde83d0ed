// TFT controllers on an 8-bit Intel 8080 bus. docs/tft.md says how they are driven, and gives the
// source of each value.
#pragma once

#include "../../core/chip.h"
#include "../../core/ring.h"

// The most pixels along a side of any of them.
#define TFT_LONGEST_SIDE 480

// The commands that they share.
enum {
    TFT_NOP = 0x00,
    TFT_SWRESET = 0x01,
    TFT_SLPIN = 0x10,
    TFT_SLPOUT = 0x11,
    TFT_INVOFF = 0x20,
    TFT_INVON = 0x21,
    TFT_DISPOFF = 0x28,
    TFT_DISPON = 0x29,
    TFT_CASET = 0x2A,
    TFT_RASET = 0x2B,
    TFT_RAMWR = 0x2C,
    TFT_MADCTL = 0x36,
    TFT_COLMOD = 0x3A,
};

enum {
    TFT_MADCTL_MX = 0x40, // mirrors the memory's columns
    TFT_MADCTL_MV = 0x20, // exchanges columns and rows
    TFT_MADCTL_BGR = 0x08,
    TFT_COLMOD_RGB565 = 0x55,
};

// A controller, with the glass that is usually bonded to it.
typedef struct {
    uint16_t columns; // of its memory, which is upright
    uint16_t rows;
    uint8_t portrait_madctl;
    uint8_t landscape_madctl;
    bool needs_inversion;
} tft_profile_t;

// The part of the memory that the glass shows, and how it is addressed.
typedef struct {
    unsigned x;
    unsigned y;
    uint8_t madctl;
} tft_window_t;

extern const hs_family_t hs_tft_family;

// Refuses the settings that a TFT lacks, and glass that lies outside the memory.
hs_err_t hs_tft_settle(hs_config_t *config);

// The panel must have passed the check.
tft_window_t hs_tft_window(const hs_panel_t *panel);
