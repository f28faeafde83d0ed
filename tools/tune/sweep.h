// Judges the settings of one wall on one board against limits, and finds the best that fits.
#pragma once

#include "tools/base/progress.h"
#include "tools/sim/fit.h"
#include "tools/tune/axes.h"
#include "tools/tune/trial.h"

typedef struct {
    uint16_t fps;
    uint32_t refresh_hz; // the least, on shift-register chips; else 0
    uint64_t dma_bytes;
    double cpu_percent;
    bool has_any_memory; // in place of the SoC's
} tune_limits_t;

#define TUNE_ANY_DMA UINT64_C(1000000000)
#define TUNE_ANY_CPU 100.0

// Limits that a setting misses, as bits.
enum {
    MISSES_FPS = 1,
    MISSES_DMA = 2,
    MISSES_CPU = 4,
    MISSES_REFRESH = 8,
    MISSES_MEMORY = 16,
};

// The options that set them, in that order. No one option sets the last.
#define TUNE_LIMITS 5
#define TUNE_MEMORY "memory"
extern const char *const tune_limit_names[TUNE_LIMITS];

// Indices into the axes.
typedef struct {
    size_t clock;
    size_t step;
} setting_t;

typedef struct {
    float step;
    hs_info_t info;
    double fps; // with no cap
    double isr_max_us;
    double cpu_percent; // at the target, or at `fps` if it is missed
    double gray_bits;   // likewise
    double latency_us;  // the most at which the target is held; NAN if there is none
    double traded_fps;  // what --fps max makes of row-pulse chips
    double traded_gray_bits;
    unsigned misses;
} candidate_t;

// What a search is for. `board.latency_ns` is constant.
typedef struct {
    hs_config_t config;
    board_options_t board;
    tune_limits_t limits;
} tune_task_t;

// Start from all zeros. Once `failed` is set nothing fits, and `problem` says why.
typedef struct {
    progress_t progress;
    uint64_t done;
    bool failed;
    problem_t problem;
} tune_status_t;

typedef enum {
    ROOM_UNKNOWN,
    ROOM_ENOUGH,
    ROOM_WITH_OVERFLOW, // to PSRAM
    ROOM_LACKING,
} room_t;

// A run with the cap on, which can be slower and take more work than one with none.
typedef struct {
    size_t clock;
    uint16_t cap;
    double fps;
    double cpu_percent; // 0 if the cap was not held
} paced_t;

typedef struct {
    tune_task_t task; // its limits may be changed between calls
    tune_axes_t axes;
    double clocks_in_a_frame; // of pixels alone; no setting takes fewer
    tune_status_t *status;
    trial_t uncapped[TUNE_MAX_CLOCKS][TUNE_MAX_STEPS]; // those run so far
    paced_t paced[TUNE_MAX_STEPS];                     // the latest of each step
    room_t rooms[TUNE_MAX_CLOCKS][TUNE_MAX_STEPS];
} sweep_t;

// NULL on failure. The caller frees it.
sweep_t *sweep_new(const tune_task_t *task, tune_status_t *status);

// The first step that fits at one clock.
bool sweep_find_step(sweep_t *sweep, size_t clock, setting_t *found);

// The first clock that fits at one step.
bool sweep_find_clock(sweep_t *sweep, size_t step, setting_t *found);

// The lowest clock that fits and its least ring, or the deepest depth and its lowest clock.
bool sweep_find(sweep_t *sweep, setting_t *found);

// The fastest step at one clock within the limit on memory, or else the first.
setting_t sweep_fastest_step(sweep_t *sweep, size_t clock);

// The clock with the most refreshes at one depth. It need not be the fastest.
setting_t sweep_steadiest_clock(sweep_t *sweep, size_t step);

// The most frames a second that the wire carries at any setting.
double sweep_wire_limit_fps(sweep_t *sweep);

// Whether the SoC has the memory for a setting.
fit_t sweep_judge_memory(const sweep_t *sweep, setting_t setting);

candidate_t sweep_measure(sweep_t *sweep, setting_t setting);
