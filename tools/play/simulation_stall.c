#include "tools/play/simulation_stall.h"

#include "tools/sim/board.h"
#include "tools/sim/probe.h"

#include <string.h>

enum {
    LATCHES_PER_LINE = 16,
    EARLY = 8, // in the frame: on a small wall the ring holds all of its second half
};

stall_t stall_plan(model_kind_t kind, const hs_info_t *info, uint32_t frame, uint64_t duration_ns)
{
    stall_t stall = {.kind = kind, .duration_ns = duration_ns, .frame = frame};
    if (duration_ns > 0 && kind == MODEL_KIND_PWM) {
        uint64_t upload = LATCHES_PER_LINE * (uint64_t)info->scan;
        stall.left = frame * upload + upload / EARLY;
    } else if (duration_ns > 0) {
        stall.left = 1 + (uint64_t)((double)info->clock_hz / info->wire_limit_fps) / EARLY;
    }
    return stall;
}

static void count_down(stall_t *stall, uint64_t steps)
{
    stall->left -= steps < stall->left ? steps : stall->left;
    if (stall->left == 0) {
        board_stall(0, stall->duration_ns);
    }
}

// Pixels are latched by a LAT pulse of one clock; commands are longer.
static void count_latches(stall_t *stall, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count && stall->left > 0; i++) {
        if ((words[i] & MODEL_PIN_LAT) != 0) {
            stall->latch_clocks++;
            continue;
        }
        if (stall->latch_clocks == 1) {
            count_down(stall, 1);
        }
        stall->latch_clocks = 0;
    }
}

static bool has_frame_begun(const stall_t *stall)
{
    return stall->frames_shown >= stall->frame && probe_driver().frames_begun > stall->frame;
}

// Nothing on the pins of a shift-register panel says that a frame is being written.
void stall_take_pins(stall_t *stall, const uint16_t *words, size_t count)
{
    if (stall->left == 0) {
        return;
    }
    if (stall->kind == MODEL_KIND_PWM) {
        count_latches(stall, words, count);
    } else if (stall->is_counting) {
        count_down(stall, count);
    } else if (stall->kind == MODEL_KIND_SHIFT) {
        stall->is_counting = has_frame_begun(stall);
    }
}

void stall_take_command(stall_t *stall, const model_command_t *command)
{
    if (stall->kind == MODEL_KIND_TFT && strcmp(command->name, "RAMWR") == 0) {
        stall->is_counting = has_frame_begun(stall);
    }
}
