// The insides of the simulated board, shared by its OS port, its bus and its scheduler.
#pragma once

#include "core/bus.h"
#include "core/os.h"
#include "tools/sim/board.h"
#include "tools/sim/cost.h"
#include "tools/sim/dma.h"

#define MACHINE_NEVER UINT64_MAX

struct hs_os_timer {
    void (*callback)(void *context);
    void *context;
    uint64_t due_ns;
    hs_os_timer_t *next;
};

typedef struct {
    board_options_t options;
    board_stats_t stats;
    uint64_t now_ns;
    uint64_t random;

    bool locked;
    bool in_interrupt;
    bool in_timer;
    bool in_hook;
    hs_os_timer_t *timers;

    bool bus_is_open;
    bool bus_failed;
    hs_bus_config_t bus;
    cost_t per_byte;
    dma_t dma;
    uint64_t started_ns; // when the DMA was started
    uint32_t memory_end; // of DMA memory then; later blocks are those of a wall that gets no bus
    bool eof_pending;
    uint64_t interrupt_due_ns;

    uint64_t stall_begin_ns;
    uint64_t stall_end_ns;
    uint64_t failing_allocation;
    void (*hook)(void *user, board_point_t point, size_t bytes);
    void *hook_user;
} machine_t;

machine_t *machine_get(void);

// Runs the DMA, interrupts and timers until the time has come or `stop` is true.
void machine_run(uint64_t until_ns, const bool *stop);

// The CPU is busy for so long; only the DMA moves.
void machine_spend(machine_t *machine, double instructions);

// Counts an allocation, or returns false if this one is to fail.
bool machine_allocate(void);

void machine_reach(board_point_t point, size_t bytes);

void machine_violation(const char *kind, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
