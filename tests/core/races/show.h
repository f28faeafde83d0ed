// A run of numbered pictures under numbered colour settings, and its judge at the LEDs. A frame
// carries both numbers, so the judge needs no clock to tell a torn, mixed or stale one.
#pragma once

#include "hubstream.h"
#include "tools/model/model.h"

#define SHOW_MAX_WIDTH 48
#define SHOW_HEIGHT 4
#define SHOW_CLOCK_HZ 1000000U // a clock is a microsecond
#define SHOW_MAX_NUMBER 255U

typedef struct {
    hs_config_t config;
    bool is_row_pulse;

    // The application's.
    hs_wall_t *wall;
    unsigned presented;
    unsigned repeats; // presents of the same picture again
    unsigned setting;
    unsigned setting_at_present[SHOW_MAX_NUMBER + 1];

    // The judge's.
    bool may_skip; // frames can go unseen: the output is switched off, or the bus dies
    unsigned seen_picture;
    unsigned seen_setting;
    unsigned seen_frames;
    char fault[240]; // the first, or empty
} show_t;

// Fills in `config`, which points back at `show`.
void show_init(show_t *show, unsigned width, float ring_lines, hs_buffering_t buffering);

// Changes the config to such chips.
void show_use_row_pulse(show_t *show);

// Draws the upper (0) or lower (1) half of the next picture. Only the first picture draws the last
// row, so the others rely on the driver to keep it.
hs_err_t show_draw_half(show_t *show, int half);
hs_err_t show_draw(show_t *show);
hs_err_t show_present(show_t *show, hs_err_t (*present)(hs_wall_t *wall));
hs_err_t show_next_setting(show_t *show);

// For the model's on_frame.
void show_judge(show_t *show, model_t *model);
