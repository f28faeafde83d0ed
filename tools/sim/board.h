// The simulated ESP32: the OS port and the bus back end of a host program. Its time passes only
// while the application waits, or calls board_run(). There is one board in a process.
#pragma once

#include "core/soc.h"
#include "hubstream/config.h"
#include "tools/model/model.h"
#include "tools/sim/heap.h"

#include <stddef.h>

#define BOARD_CPU_HZ 240e6
#define BOARD_MAX_PREFETCH 3

// Any of these may be NULL.
typedef struct {
    // The driver has accepted its config and opens the bus. Returning false refuses it.
    bool (*on_open)(void *user, const hs_config_t *config, uint32_t clock_hz);
    // What left the pins, one word a clock, in the bit order of a .u16 trace.
    void (*on_pins)(void *user, const uint16_t *words, size_t count);
    // The driver broke a rule of the DMA.
    void (*on_violation)(void *user, const model_violation_t *violation);
    // The driver logged an error. Without this it goes to stderr.
    void (*on_log)(void *user, const char *message);
    void *user;
    // A block was allocated, or with 0 bytes freed.
    void (*on_memory)(void *user, const void *block, size_t bytes, heap_kind_t kind);
} board_listener_t;

// The real board that fit.h judges by. All zeros is a bare SoC, with its usual PSRAM if the config
// asks for any.
typedef struct {
    bool is_psram_given;
    uint64_t psram_bytes;
    uint64_t psram_bytes_per_second; // 0 for the SDK's default
    bool has_wifi;
    uint64_t reserved_bytes; // of internal RAM, for the application
} board_memory_t;

typedef struct {
    const hs_soc_t *soc;
    uint64_t latency_ns;      // each interrupt is late by a random time up to this
    bool latency_is_constant; // or by all of it
    unsigned prefetch;        // descriptors that the DMA holds beyond the one that it plays
    double cpi;               // CPU cycles for each instruction
    uint32_t seed;
    bool is_for_timing; // faster: what the DMA reads is neither checked nor brought to the pins
    board_listener_t listener;
    board_memory_t memory;
} board_options_t;

typedef struct {
    uint64_t clocks; // words that left the pins
    uint64_t interrupts;
    uint64_t interrupt_ns; // spent in them
    uint64_t longest_interrupt_ns;
    uint64_t allocations; // attempts, of memory, events, timers and the bus
    size_t live_blocks;   // of those, not yet freed
    size_t dma_bytes;
    bool bus_running;
} board_stats_t;

// An ESP32 with prefetch 1 and no latency.
board_options_t board_default_options(void);

// Starts a new board at time 0. No wall may be alive. A program that never calls this gets the
// default board, with the panels of standalone.h.
void board_reset(const board_options_t *options);

void board_set_listener(board_listener_t listener);

void board_run(uint64_t duration_ns);
uint64_t board_now_ns(void);
board_stats_t board_stats(void);

// Faults.
void board_set_latency(uint64_t latency_ns);
void board_stall(uint64_t delay_ns, uint64_t duration_ns); // no interrupt runs in that span
void board_kill_bus(bool reports_failure);
void board_fail_allocation(uint64_t nth); // from now; 1 is the next

// Points at which a test can let time pass in the middle of a driver call.
typedef enum {
    BOARD_POINT_FLUSH,          // a write is about to reach the DMA; interrupts cannot cut in
    BOARD_POINT_LOCK,           // a task is about to take the lock, or has released it
    BOARD_POINT_INTERRUPT_LOCK, // the same in the interrupt, where only the other core can act
} board_point_t;

void board_set_hook(void (*hook)(void *user, board_point_t point, size_t bytes), void *user);
