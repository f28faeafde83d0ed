// Judges every frame at the LEDs against what the application has asked for. It names its faults:
//
//   wrong-frame      no presented picture in one colour setting: torn, mixed, stale or half drawn
//   skipped-frame    a presented picture was never sent
//   changed-resend   the same picture and setting gave other light
//   wrong-register   a value that was never set, or an older one
//   loose-register   a register changed away from a VSYNC, with the picture at hand
//   blackout         the outputs were disabled unasked
#pragma once

#include "tests/support/wall_fixture.h"

#define WITNESS_COLORS 64 // settings that may be on their way at once

typedef struct {
    // What was asked for. Pictures, colours and each register's values are numbered as they come.
    hs_format_t format;
    uint16_t full_scale;
    uint8_t gain; // the newest, on row-pulse chips; or 0
    uint32_t presented;
    uint32_t colors_set;
    hs_color_t colors[WITNESS_COLORS];
    uint16_t registers_set[MODEL_REGISTERS];
    bool always_on; // the chips cannot be disabled, and get black frames instead
    bool picture_at_hand;
    bool may_go_dark;
    bool bus_died;

    // What was seen.
    model_t *model;
    uint32_t picture;
    uint32_t color;
    uint64_t frames;   // resends included
    uint64_t frame_ns; // when the last was seen
    uint64_t light_hash;
    uint32_t vsyncs;               // since the last frame
    uint32_t commands_after_vsync; // PRE_ACT aside
    uint64_t vsync_passes;         // the model's count at the last VSYNC
    uint16_t registers_seen[MODEL_REGISTERS];
    uint16_t first_registers[MODEL_REGISTERS][MODEL_LANES];

    // After a power dip anything may show, until these are clear again.
    bool picture_lost;
    unsigned registers_lost; // a bit for each

    char fault[200]; // the first

    uint32_t gray_color; // 1 + the setting that `gray` is for
    uint16_t gray[HS_COLORS][256];
} witness_t;

// Some pictures are black, to be made by hs_draw_clear(). The others are noise.
bool picture_is_black(uint32_t picture);
uint32_t picture_pixel(uint32_t picture, int x, int y);
// The nth value of a register, from 1.
uint16_t register_value(uint16_t nth, unsigned color);

rig_listener_t witness_listener(witness_t *witness);
// Starts to watch a wall that has just been set up.
void witness_start(witness_t *witness, model_t *model, const hs_config_t *config,
                   uint16_t full_scale);
void witness_power_dip(witness_t *witness);
// A command that is cut short may spoil a register, which must be mended in the dark.
void witness_bus_death(witness_t *witness);

// Whether a black frame may be the driver's own, and so tells nothing of the pictures.
bool witness_excuses_black(const witness_t *witness);
// Whether the LEDs show the last presented picture in the newest colours.
bool witness_sees_newest_picture(witness_t *witness);
bool witness_sees_newest_registers(const witness_t *witness);
