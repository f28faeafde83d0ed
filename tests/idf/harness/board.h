// What the parts of the harness share.
#pragma once

#include "tests/idf/harness/harness.h"

#include "esp_intr_alloc.h"

#define FAKE_GPIOS 64

typedef struct {
    bool was_claimed;
    bool is_output;
    bool is_low; // its own output register
    int strength;
    uint32_t signal;
    bool inverted;
} fake_pin_t;

typedef struct {
    uint64_t now_us;
    int core; // of the running task
    const char *task;
    bool other_task_runs; // the one created last
    int critical_depth;
    bool in_interrupt;
    bool cache_is_off;
    bool scheduler_is_stopped;
    void (*shutdown_handler)(void);
    bool is_shutting_down;

    unsigned calls_until_failure; // 0 for never
    const char *failed_call;

    struct {
        intr_handler_t handler;
        void *argument;
        int source;
        int flags;
        int core;
    } interrupt;

    fake_pin_t pins[FAKE_GPIOS];
    uint64_t reserved_pins;
    uint64_t resting_high; // pins that must be high, not low, while no peripheral has them
    size_t dma_bytes_used;
    size_t psram_bytes;
    char log[1024];
    const char *logging_task; // the last to use the SDK's log, rather than the ROM's
} board_t;

extern board_t board;

// Maps `bytes` of zeroes at an address of the SoC.
void map_zeroes(uintptr_t address, size_t bytes);
void registers_power_on(void);
// Tells the trace and the peripheral of the firmware's last write, if that is still to do.
void registers_settle(void);
void trace_call(const char *name);

int run_task_tests(void);

// What esp_restart() does first.
void fake_shut_down(void);

void heap_power_on(void);
void timers_power_on(void);
void ledger_power_on(void);
void assert_nothing_held(void);
void assert_dma_memory(uint32_t address, size_t bytes);

// Plays one descriptor, then runs the interrupt and the timers that are due.
void board_step(void);
void run_due_timers(void);
// The timer task takes the next timer off its list, and is held up before it calls back.
void hold_up_next_timer(void);
