// The wall that a benchmark runs on. The macros below come from bench.py.
#pragma once

#include "hubstream.h"

#ifndef REPEATS
#define REPEATS 1
#define PANELS 4
#define FORMAT HS_RGB565
#define LAYOUT PLAIN
#define CHIP hs_chip_shiftreg
#define DEPTH 8
#endif

typedef enum {
    PLAIN,
    TURNED,
    FOLDED,
    FOLDED_5S,
    SKIPPED,
    MAPPED,
    FLIPPED,
    NARROW,
    LARGE
} layout_t;

static inline hs_point_t backwards(void *user, int line, int lane, int position)
{
    (void)user;
    return (hs_point_t){(int16_t)(63 - position), (int16_t)(2 * line + lane)};
}

static inline void leave_row(void *user, int y, void *pixels)
{
    (void)user, (void)y, (void)pixels;
}

static inline hs_config_t bench_config(layout_t layout)
{
    static const uint16_t unconnected[] = {0, 1, 30, 31, 80, 81, 110, 111};
    hs_config_t config = HS_CONFIG_DEFAULT();
    if (layout == FOLDED) {
        config.panel = (hs_panel_t){64, 32, .scan = 8, .fold = HS_FOLD_ZIGZAG_1};
    } else if (layout == FOLDED_5S) {
        config.panel = (hs_panel_t){40, 40, .scan = 5, .fold = HS_FOLD_40X40_5S};
    } else if (layout == SKIPPED) {
        config.panel = (hs_panel_t){104, 52, .skip_columns = unconnected, .skip_count = 8};
    } else if (layout == MAPPED) {
        config.panel.map = (hs_map_t){.positions = 64, .function = backwards};
    } else if (layout == FLIPPED || layout == NARROW) { // its bands have tables of their own
        config.panel =
            layout == NARROW ? (hs_panel_t){32, 16, .scan = 4} : (hs_panel_t){64, 32, .scan = 8};
        config.panel.fold = HS_FOLD_FLIPPED_STRIPE;
        config.panel.fold.reversed = 1;
    } else if (layout == LARGE) {
        config.panel = (hs_panel_t){.width = 128, .height = 64};
    }
    config.columns = PANELS;
    if (layout != PLAIN && layout != LARGE) {
        config.rows = layout == NARROW ? 1 : 2;
        config.columns = (uint16_t)(PANELS / config.rows);
        config.chain = HS_CHAIN_TOP_LEFT_SERPENTINE;
        config.rotation = 90;
        config.mirror = HS_MIRROR_X;
        config.scroll_x = config.scroll_y = 7;
        config.panel.color_order = HS_ORDER_GBR;
    }
#ifdef TFT // one panel of as many pixels, dimmed so that they take the slower way, by the tables
    config.panel = (hs_panel_t){.width = 64 * PANELS, .height = 32};
    config.columns = 1;
    config.color.brightness = 200;
#endif
    config.panel.chip = &CHIP;
    config.depth = DEPTH;
    config.format = FORMAT;
    config.fps = HS_FPS_MAX;
    config.buffering = HS_BUFFER_SINGLE; // so that presenting again copies nothing
#ifdef CALLBACK
    config.buffering = HS_BUFFER_NONE;
    config.on_line = leave_row;
#endif
    return config;
}
