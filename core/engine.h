// What keeps the DMA fed, as the stream sees it: the ring of ring_engine.h, or a family's own way.
#pragma once

#include "bus.h"
#include "os.h"

// What holds once something has been played.
typedef struct {
    uint32_t frame; // the serial of the frame that it showed, or 0
    bool set_up;    // the chips are ready for a frame
    bool closed;    // the wall is blank for good
    bool underran;  // the DMA had to wait in the middle of an upload
} hs_outcome_t;

HS_INLINE bool hs_outcome_is_news(const hs_outcome_t *outcome)
{
    return outcome->frame != 0 || outcome->set_up || outcome->closed;
}

// What the timers must allow for.
typedef struct {
    uint32_t lap_clocks;    // of what the DMA loops while it waits
    uint32_t catch_up_laps; // by which a present may be late and keep to the schedule
    uint32_t start_periods; // of the frame-rate cap, that a due frame may take to begin
    uint32_t keep_alive_ms; // 0 if nothing needs resending
} hs_pace_t;

// The head of a family's own state. Being in RAM, it can be read in the interrupt.
typedef struct hs_engine hs_engine_t;
struct hs_engine {
    // With the bus stopped, and the chips in any state. Returns the first descriptor, from which
    // they are set up; an EOF must follow.
    uint32_t (*begin)(hs_engine_t *engine, hs_bus_flush_t *flush, void *bus);
    // Runs in the interrupt, and notes what has been `played`. Returns whether an EOF will follow.
    bool (*serve)(hs_engine_t *engine, uint32_t descriptor, hs_outcome_t *played);
    // Runs under hs_os_lock(), when no EOF is due: makes one come.
    void (*wake)(hs_engine_t *engine);

    hs_pace_t pace;
    uint32_t frame_clocks; // of one frame's pixels alone
    uint32_t pass_clocks;  // of one pass over the rows
    uint32_t lit_clocks;   // of those, with OE low at full brightness; 0 unless OE dims the wall
    float ring_lines;      // 0 with no ring
    uint16_t full_scale;   // the gray value of full white; left 0, it is the chip's
    uint32_t gray_levels;  // that show at the highest frame rate; 0 if unknown
    hs_live_memory_t live[HS_LIVE_MEMORIES];
};
