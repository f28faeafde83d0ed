// Times the stall of a simulation, so that it begins an eighth of the way into a frame.
#pragma once

#include "hubstream.h"
#include "tools/model/model.h"

// All zeros never stalls.
typedef struct {
    model_kind_t kind;
    uint64_t duration_ns;
    uint32_t frame;
    uint32_t frames_shown; // for the owner to keep up to date
    bool is_counting;
    uint64_t left; // latches of PWM chips, else clocks; 0 once the stall has begun
    unsigned latch_clocks;
} stall_t;

// `frame` counts presents from 0.
stall_t stall_plan(model_kind_t kind, const hs_info_t *info, uint32_t frame, uint64_t duration_ns);

void stall_take_pins(stall_t *stall, const uint16_t *words, size_t count);
void stall_take_command(stall_t *stall, const model_command_t *command);
