// GPIO numbers of the HUB75 connector, and of a parallel TFT.
#pragma once

#include <stdint.h>

#define HS_NO_PIN (-1)

// A TFT's 8-bit Intel 8080 bus.
typedef struct {
    int8_t d[8];
    int8_t wr, dc, cs;
    // Any of these may be HS_NO_PIN. RD and power are held high, and high lights the backlight.
    int8_t rst, rd, power, backlight;
} hs_tft_pins_t;

// Set every field: one that is left out of an initialiser means GPIO 0. A chip uses its own kind of
// wiring and leaves the other alone, so one config can hold both.
typedef struct {
    int8_t r1, g1, b1, r2, g2, b2;
    int8_t a, b, c, d, e; // HS_NO_PIN for those that the panel lacks
    int8_t lat, oe, clk;
    hs_tft_pins_t tft;
    int8_t enable; // held high, for a board whose HUB75 port has one; here 0 means none too
} hs_pins_t;

#ifdef __cplusplus
#define HS_PINS_VALUE_(...) (hs_pins_t{__VA_ARGS__})
#else
#define HS_PINS_VALUE_(...) ((hs_pins_t){__VA_ARGS__})
#endif

#define HS_PINS_ENABLED_BY_(enable, ...)                                                           \
    HS_PINS_VALUE_(__VA_ARGS__, {{-1, -1, -1, -1, -1, -1, -1, -1}, -1, -1, -1, -1, -1, -1, -1},    \
                   enable)

// A HUB75 wiring as a value, in C and in C++: R1 G1 B1 R2 G2 B2, A B C D E, LAT OE CLK.
#define HS_PINS(r1, g1, b1, r2, g2, b2, a, b, c, d, e, lat, oe, clk)                               \
    HS_PINS_ENABLED_BY_(-1, r1, g1, b1, r2, g2, b2, a, b, c, d, e, lat, oe, clk)

// A TFT's wiring, likewise. To keep a HUB75 wiring too, assign only the member `tft`.
#define HS_PINS_TFT(d0, d1, d2, d3, d4, d5, d6, d7, wr, dc, cs, rst, rd, power, backlight)         \
    HS_PINS_VALUE_(-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,                         \
                   {{d0, d1, d2, d3, d4, d5, d6, d7}, wr, dc, cs, rst, rd, power, backlight}, -1)

#define HS_PINS_NONE HS_PINS(-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1)

// Boards. The Huidus' are port X1.
#define HS_PINS_MATRIXPORTAL_S3 HS_PINS(42, 41, 40, 38, 39, 37, 45, 36, 48, 35, 21, 47, 14, 2)
#define HS_PINS_HUIDU_WF2 HS_PINS(2, 6, 10, 3, 7, 11, 39, 38, 37, 36, 21, 33, 35, 34)
#define HS_PINS_HUIDU_WF4                                                                          \
    HS_PINS_ENABLED_BY_(45, 2, 6, 10, 3, 7, 11, 39, 38, 37, 36, 21, 33, 35, 34)
#define HS_PINS_APOLLO_M1_REV4 HS_PINS_MATRIXPORTAL_S3
#define HS_PINS_APOLLO_M1_REV6 HS_PINS(1, 5, 6, 7, 13, 9, 16, 48, 47, 21, 38, 8, 4, 18)
#define HS_PINS_TRINITY HS_PINS(25, 26, 27, 14, 12, 13, 23, 19, 5, 17, 18, 4, 15, 16)

// The defaults of mrcodetastic's library, which have no E. The S2's latch, GPIO 26, selects the
// PSRAM on modules that have any: move it there.
#define HS_PINS_MRCODETASTIC_ESP32 HS_PINS(25, 26, 27, 14, 12, 13, 23, 19, 5, 17, -1, 4, 15, 16)
#define HS_PINS_MRCODETASTIC_S2 HS_PINS(45, 42, 41, 40, 39, 38, 37, 36, 35, 34, -1, 26, 21, 33)
#define HS_PINS_MRCODETASTIC_S3 HS_PINS(4, 5, 6, 7, 15, 16, 18, 8, 3, 42, -1, 40, 2, 41)

// The default of LAutour's library, for the ESP32.
#define HS_PINS_LAUTOUR HS_PINS(32, 33, 25, 26, 27, 14, 15, 13, 4, 2, 12, 16, 5, 17)

// LilyGO's board with a 320x170 TFT.
#define HS_PINS_T_DISPLAY_S3 HS_PINS_TFT(39, 40, 41, 42, 45, 46, 47, 48, 8, 7, 6, 5, 9, 15, 38)
