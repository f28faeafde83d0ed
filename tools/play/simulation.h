// Runs pictures through the driver on the simulated wall, and measures it at the pins.
#pragma once

#include "tools/formats/image.h"
#include "tools/formats/wall_options.h"
#include "tools/play/listener.h"
#include "tools/play/simulation_stall.h"
#include "tools/sim/fit.h"
#include "tools/sim/rig.h"

typedef struct {
    board_options_t board;     // its SoC is taken from the wall's options
    const hs_config_t *actual; // the panels that are there; NULL if they are the wall's
    uint64_t stall_ns;         // no interrupt runs for this long,
    uint32_t stall_frame;      // from part of the way into this upload; 0 is the first
    void (*on_pins)(void *user, const uint16_t *words, size_t count); // may be NULL
    void *user;
} simulation_options_t;

typedef struct {
    uint64_t clock;
    uint64_t interrupt_ns; // so far
} moment_t;

typedef struct {
    uint32_t frames;
    double fps;
    double refresh_hz; // passes over all rows a second; 0 if the pins show none, as on a TFT
    double duty;       // of shift registers, in the last of them
    double cpu_percent;
    double isr_max_us;
    uint32_t underruns;
    int gray_bits; // the fewest that a frame kept; 0 if the chips do not tell
} figures_t;

// `rig`, `info` and `fit` are for reading. It must not move while it is open.
typedef struct {
    rig_t rig;
    hs_info_t info;
    fit_t fit;
    model_kind_t kind;

    simulation_options_t options;
    uint32_t presented;
    uint32_t reported; // by the driver, as shown
    uint32_t lit;      // frames that the model showed from `first` to `last`
    uint64_t reported_clock;
    moment_t start; // of the first present
    moment_t vsync; // the latest
    moment_t first; // at which a presented frame showed
    moment_t last;
    model_status_t first_pass; // at the end of the first pass after that
    uint64_t uploads;          // at the latest VSYNC
    unsigned upload_bits;      // of gray, the most that the last upload has shown between two
    unsigned fewest_bits;      // of the uploads before it
    stall_t stall;
    bool has_listened;
    hs_receiver_stats_t received;
} simulation_t;

// --latency, --stall, --prefetch, --cpi and --seed.
option_group_t simulation_options_group(simulation_options_t *options);

// --psram-size, --psram-speed, --wifi and --reserve.
option_group_t simulation_memory_group(simulation_options_t *options);

// What the options come to, or why no such wall can work. No simulation may be open.
bool simulation_describe(const wall_options_t *wall, hs_info_t *info, problem_t *problem);

// Returns when the chips have been set up. After a failure there is nothing to close.
bool simulation_open(simulation_t *simulation, const wall_options_t *wall,
                     const simulation_options_t *options, problem_t *problem);

// Says on stderr if the real SoC would not have the memory.
void simulation_warn_of_memory(const simulation_t *simulation);

bool simulation_present(simulation_t *simulation, const image_t *image, problem_t *problem);

// Takes what the network has, or waits a moment. Simulated time passes only while a frame waits for
// the wall, so none is dropped for coming too fast.
void simulation_receive(simulation_t *simulation, listener_t *listener);

// Runs until the last frame has been lit for a whole pass.
bool simulation_finish(simulation_t *simulation, figures_t *figures, problem_t *problem);

// What the LEDs show, one pixel each. The gamma and the full scale are undone; brightness, white
// balance and inversion are not, so they show. A TFT's pixels are given as they are.
bool simulation_write_png(const simulation_t *simulation, float gamma, FILE *file,
                          problem_t *problem);

// `on_pins` does not see the wall being blanked. The rig's violations stay readable.
void simulation_close(simulation_t *simulation);
