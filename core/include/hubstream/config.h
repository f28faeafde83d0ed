// What an application says about its wall. Start from HS_CONFIG_DEFAULT().
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "hubstream/folds.h"
#include "hubstream/parts.h"
#include "hubstream/pins.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    HS_OK = 0,
    HS_ERR_INVALID_ARG,   // the log names the field and the mend
    HS_ERR_NOT_SUPPORTED, // this chip or buffering mode cannot do that
    HS_ERR_NO_MEM,
    HS_ERR_BUSY, // a frame is still queued, or another driver has the peripheral
    HS_ERR_TIMEOUT,
    HS_ERR_BUS, // the SDK refused a call, or the bus did not start
} hs_err_t;

// Arrays of this length hold red, green and blue.
#define HS_COLORS 3

// The most shift positions in one chain, unconnected ones included.
#define HS_MAX_CHAIN 4096

typedef enum {
    HS_RGB565,         // uint16_t in the CPU's byte order
    HS_RGB888,         // bytes R, G, B
    HS_RGB565_SWAPPED, // draws only: high byte first
    HS_XRGB8888,       // draws only: uint32_t 0x??RRGGBB
} hs_format_t;

typedef enum {
    HS_BUFFER_DOUBLE,  // draw while the last frame uploads
    HS_BUFFER_SINGLE,  // half the memory; draws wait for the upload
    HS_BUFFER_NONE,    // `on_line` supplies the picture
    HS_BUFFER_DEFAULT, // single for shift-register chips and TFTs; else double
} hs_buffering_t;

// The corner, seen from the front, whose panel takes the controller's cable. Upright: every row of
// panels starts on that side. Serpentine: rows alternate, and those that run from left to right
// hang upside down.
typedef enum {
    HS_CHAIN_BOTTOM_RIGHT_UPRIGHT, // pixel (0, 0) is shifted first
    HS_CHAIN_BOTTOM_LEFT_UPRIGHT,
    HS_CHAIN_TOP_RIGHT_UPRIGHT,
    HS_CHAIN_TOP_LEFT_UPRIGHT,
    HS_CHAIN_BOTTOM_RIGHT_SERPENTINE,
    HS_CHAIN_BOTTOM_LEFT_SERPENTINE,
    HS_CHAIN_TOP_RIGHT_SERPENTINE,
    HS_CHAIN_TOP_LEFT_SERPENTINE,
    // The cable runs along columns, whose panels are all upright. In a serpentine they alternate.
    HS_CHAIN_BOTTOM_RIGHT_COLUMNS_UPRIGHT,
    HS_CHAIN_BOTTOM_LEFT_COLUMNS_UPRIGHT,
    HS_CHAIN_TOP_RIGHT_COLUMNS_UPRIGHT,
    HS_CHAIN_TOP_LEFT_COLUMNS_UPRIGHT,
    HS_CHAIN_BOTTOM_RIGHT_COLUMNS_SERPENTINE,
    HS_CHAIN_BOTTOM_LEFT_COLUMNS_SERPENTINE,
    HS_CHAIN_TOP_RIGHT_COLUMNS_SERPENTINE,
    HS_CHAIN_TOP_LEFT_COLUMNS_SERPENTINE,
} hs_chain_t;

// Where one panel hangs, seen from the front.
typedef struct {
    int16_t x; // the top left corner of the space that it takes, once turned
    int16_t y;
    int16_t rotation; // degrees clockwise: 0, 90, 180 or 270
} hs_place_t;

typedef enum {
    HS_MIRROR_NONE,
    HS_MIRROR_X, // left and right change places
    HS_MIRROR_Y,
    HS_MIRROR_XY,
} hs_mirror_t;

// The colours that the panel's R, G and B pins really light.
typedef enum {
    HS_ORDER_RGB,
    HS_ORDER_RBG,
    HS_ORDER_GRB,
    HS_ORDER_GBR,
    HS_ORDER_BRG,
    HS_ORDER_BGR,
} hs_color_order_t;

// Which half of a panel each set of colour pins feeds.
typedef enum {
    HS_LANES_AUTO, // RGB1 the upper; but as the next if the scan is the height, and over 32
    HS_LANES_RGB2_LEFT,
    HS_LANES_RGB2_RIGHT,
} hs_lanes_t;

// A pixel of one upright panel. x is negative where a shift position has no LED.
typedef struct {
    int16_t x;
    int16_t y;
} hs_point_t;

// Any other wiring: the pixel at each shift position (0 is shifted first) of each lane (0 is RGB1)
// and scan line. Give the table or the function.
typedef struct {
    uint16_t positions;      // on one panel; 0 for no map
    const hs_point_t *table; // [scan][2][positions]
    hs_point_t (*function)(void *user, int line, int lane, int position);
    void *user;
} hs_map_t;

typedef struct {
    uint16_t width; // pixels
    uint16_t height;
    const hs_chip_t *chip;
    uint8_t scan; // the 16 of "1/16 scan"; 0 for half the height
    hs_color_order_t color_order;
    hs_fold_t fold;
    const uint16_t *skip_columns; // shift positions within one panel that have no LED
    uint16_t skip_count;
    // TFTs only: the controller's column and row address of the top left pixel. If both are 0, the
    // glass lies at the usual place for its size.
    int16_t offset_x;
    int16_t offset_y;
    hs_map_t map;
    hs_lanes_t lanes;
} hs_panel_t;

// An offset that is really 0, for glass in the corner of the controller's memory.
#define HS_OFFSET_ZERO (-1)

#define HS_GAMMA_CIE 0.0F
#define HS_GAMMA_LINEAR 1.0F

// How a pixel's value becomes light.
typedef struct {
    float gamma;              // HS_GAMMA_CIE (on a TFT: as drawn), or a power from 0.2 to 5
    uint8_t brightness;       // scales the light; 255 is full
    uint8_t white[HS_COLORS]; // scales each colour; 255 is full
    bool invert;
    uint16_t full_scale; // the gray value of full white; 0 for the chip's own
} hs_color_t;

typedef enum {
    HS_REG_CFG1, // on chips with PWM, its scan field is always derived
    HS_REG_CFG2,
    HS_REG_CFG3,
    HS_REG_CFG4,
    HS_REG_DEBUG,
    HS_REG_COUNT,
} hs_register_t;

#define HS_REG_DEFAULT (-1)
#define HS_FPS_MAX 0
#define HS_MIN_DEPTH 4
#define HS_MAX_DEPTH 12

typedef struct {
    hs_panel_t panel;
    uint16_t columns; // panels side by side
    uint16_t rows;    // panels above each other
    hs_chain_t chain;
    const hs_row_driver_t *row_driver;

    int rotation;       // degrees clockwise: 0, 90, 180 or 270
    hs_mirror_t mirror; // applied before the rotation
    int scroll_x;       // as hs_wall_set_scroll()
    int scroll_y;

    hs_format_t format; // of the video buffer: HS_RGB565 or HS_RGB888
    hs_buffering_t buffering;
    // Saves internal RAM; uploads then pause during flash writes. A TFT's buffer goes there anyway
    // if it does not fit.
    bool video_in_psram;

    hs_color_t color;
    uint8_t depth;           // bits a colour on shift-register chips; the others ignore it
    uint8_t gain[HS_COLORS]; // LED current in percent; 0 keeps the register's
    int32_t registers[HS_REG_COUNT][HS_COLORS]; // 0 to 0xFFFF, or HS_REG_DEFAULT

    uint16_t fps;           // most frames a second, or HS_FPS_MAX; fewer resolve more gray
    float ring_lines;       // lines in each half of the ring, in sixteenths; 0 for about 8 kB
    uint16_t keep_alive_ms; // how often a still picture and the registers are resent; 0 never
    uint32_t timeout_ms;    // longest wait of a present or a draw

    const hs_bus_t *bus;
    uint32_t clock_hz; // the nearest that the SoC can make is used; 0 for the chip's default
    bool invert_clock; // try this if pixels sparkle or sit one column off
    hs_pins_t pins;
    int8_t frame_pin;           // high at each VSYNC, refresh or RAMWR; or HS_NO_PIN
    uint8_t drive_strength;     // 0 (5 mA) to 3 (40 mA)
    int8_t interrupt_core;      // or -1 for the last core, away from WiFi
    uint8_t interrupt_priority; // 1 to 3

    // Both run in the interrupt. Unless `callbacks_are_cache_safe`, uploads pause during flash
    // writes.
    void (*on_line)(void *user, int y, void *pixels); // fills row y, in `format`
    void (*on_frame)(void *user);                     // a presented frame has reached the LEDs
    void *user;
    // A promise that they are in IRAM, and call and read nothing in flash or PSRAM, constants
    // included. If it is broken, the first flash write panics.
    bool callbacks_are_cache_safe;

    // Row-pulse chips only. A register is written as its address and value, "1C2A", or with values
    // for red, green and blue, "0C01/08/08"; spaces lie between two. Each may be NULL.
    const char *register_table;     // in place of the chip's own
    const char *register_overrides; // on top of either
    int8_t row_offset;              // moves the picture down by so many scan lines, wrapping

    // In place of a grid: each panel, from the one that takes the controller's cable. Gaps are
    // dark.
    const hs_place_t *places;
    uint16_t place_count;

    // Clocks of darkness on either side of a shift-register chip's latch: 1 to 16, or 0 for 100 ns.
    // More cures ghosts, and costs light. The other chips ignore it.
    uint8_t latch_blanking;
} hs_config_t;

// One 64x32 panel, RGB565, CIE gamma, 60 fps. The chip and the pins are left to set.
#define HS_CONFIG_DEFAULT() hs_config_default(&hs_bus_native, &hs_rows_binary)
hs_config_t hs_config_default(const hs_bus_t *bus, const hs_row_driver_t *row_driver);

// Look up a part by the name that the wall options use, in any letter case. A program that calls
// these links every part.
hs_err_t hs_chip_find(const char *name, const hs_chip_t **chip);
hs_err_t hs_row_driver_find(const char *name, const hs_row_driver_t **row_driver);

#ifdef __cplusplus
}
#endif
