// The board's clock, and what runs when.

#include "tools/sim/machine.h"
#include "tools/sim/probe.h"
#include "tools/sim/standalone.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

// ESP-IDF allows itself 290 cycles to enter a handler; leaving it is taken to cost the same.
#define INTERRUPT_ENTRY_INSTRUCTIONS 290.0

static machine_t the_machine;

board_options_t board_default_options(void)
{
    return (board_options_t){
        .soc = &hs_soc_esp32,
        .prefetch = 1,
        .cpi = COST_CPI,
        .seed = 1,
    };
}

void board_reset(const board_options_t *options)
{
    the_machine = (machine_t){.options = *options, .random = options->seed};
}

machine_t *machine_get(void)
{
    if (the_machine.options.soc == NULL) {
        board_options_t options = board_default_options();
        options.listener = standalone_listener();
        board_reset(&options);
    }
    return &the_machine;
}

static uint64_t next_latency_ns(machine_t *machine)
{
    const uint64_t most = machine->options.latency_ns;
    if (machine->options.latency_is_constant) {
        return most;
    }
    machine->random = machine->random * 6364136223846793005U + 1442695040888963407U;
    return (uint64_t)((double)(machine->random >> 32) / UINT32_MAX * (double)most);
}

// Moves the DMA and the time on, but not past an EOF that raises the interrupt.
static void advance(machine_t *machine, uint64_t until_ns)
{
    dma_t *dma = &machine->dma;
    const double clocks_per_ns = machine->bus.clock.hz / 1e9;
    while (dma->running) {
        const uint64_t target =
            (uint64_t)((double)(until_ns - machine->started_ns) * clocks_per_ns);
        if (!dma_play(dma, target)) {
            break;
        }
        if (!machine->eof_pending) {
            const uint64_t at =
                machine->started_ns + (uint64_t)ceil((double)dma_clocks(dma) / clocks_per_ns);
            until_ns = at < until_ns ? at : until_ns;
            machine->eof_pending = true;
            machine->interrupt_due_ns = until_ns + next_latency_ns(machine);
            break;
        }
    }
    machine->now_ns = until_ns > machine->now_ns ? until_ns : machine->now_ns;
}

void machine_spend(machine_t *machine, double instructions)
{
    const double ns = instructions * machine->options.cpi * 1e9 / BOARD_CPU_HZ;
    const uint64_t until_ns = machine->now_ns + (uint64_t)ceil(ns);
    while (machine->now_ns < until_ns) {
        advance(machine, until_ns);
    }
}

static uint64_t interrupt_time(const machine_t *machine)
{
    if (!machine->eof_pending || machine->locked || machine->in_interrupt) {
        return MACHINE_NEVER;
    }
    const uint64_t due =
        machine->interrupt_due_ns > machine->now_ns ? machine->interrupt_due_ns : machine->now_ns;
    return due >= machine->stall_begin_ns && due < machine->stall_end_ns ? machine->stall_end_ns
                                                                         : due;
}

static void interrupt(machine_t *machine)
{
    const uint64_t began = machine->now_ns;
    const uint64_t began_clock = machine->stats.clocks;
    machine->in_interrupt = true;
    machine_spend(machine, INTERRUPT_ENTRY_INSTRUCTIONS);
    machine->eof_pending = false;
    machine->bus.on_eof(machine->bus.context, machine->dma.eof_descriptor);
    machine_spend(machine, INTERRUPT_ENTRY_INSTRUCTIONS);
    machine->in_interrupt = false;
    probe_interrupt(began_clock);

    board_stats_t *stats = &machine->stats;
    const uint64_t took = machine->now_ns - began;
    stats->interrupts++;
    stats->interrupt_ns += took;
    stats->longest_interrupt_ns =
        took > stats->longest_interrupt_ns ? took : stats->longest_interrupt_ns;
}

static hs_os_timer_t *next_timer(const machine_t *machine)
{
    if (machine->locked || machine->in_interrupt || machine->in_timer) {
        return NULL;
    }
    hs_os_timer_t *first = machine->timers;
    for (hs_os_timer_t *timer = first; timer != NULL; timer = timer->next) {
        first = timer->due_ns < first->due_ns ? timer : first;
    }
    return first;
}

void machine_run(uint64_t until_ns, const bool *stop)
{
    machine_t *machine = machine_get();
    while (machine->now_ns < until_ns && (stop == NULL || !*stop)) {
        hs_os_timer_t *timer = next_timer(machine);
        const uint64_t timer_ns = timer != NULL ? timer->due_ns : MACHINE_NEVER;
        const uint64_t interrupt_ns = interrupt_time(machine);
        // Timers go first, as if on the other core, so that busy interrupts cannot starve them.
        if (timer != NULL && timer_ns <= machine->now_ns) {
            timer->due_ns = MACHINE_NEVER;
            machine->in_timer = true;
            timer->callback(timer->context);
            machine->in_timer = false;
        } else if (interrupt_ns <= machine->now_ns) {
            interrupt(machine);
        } else {
            const uint64_t event_ns = timer_ns < interrupt_ns ? timer_ns : interrupt_ns;
            const uint64_t from_ns = machine->now_ns;
            advance(machine, event_ns < until_ns ? event_ns : until_ns);
            if (!machine->dma.running) {
                probe_idle(machine->now_ns - from_ns);
            }
        }
    }
}

bool machine_allocate(void)
{
    machine_t *machine = machine_get();
    if (machine->in_interrupt || machine->locked) {
        machine_violation("allocation", "memory was allocated in the interrupt or under the lock");
    }
    if (++machine->stats.allocations == machine->failing_allocation) {
        return false;
    }
    machine->stats.live_blocks++;
    return true;
}

void machine_reach(board_point_t point, size_t bytes)
{
    machine_t *machine = machine_get();
    if (machine->hook != NULL && !machine->in_hook) {
        machine->in_hook = true;
        machine->hook(machine->hook_user, point, bytes);
        machine->in_hook = false;
    }
}

void machine_violation(const char *kind, const char *format, ...)
{
    const machine_t *machine = machine_get();
    model_violation_t violation = {.clock = machine->stats.clocks, .kind = kind};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(violation.detail, sizeof violation.detail, format, arguments);
    va_end(arguments);

    const board_listener_t *listener = &machine->options.listener;
    if (listener->on_violation != NULL) {
        listener->on_violation(listener->user, &violation);
    } else {
        fprintf(stderr, "hubstream: %s: %s\n", kind, violation.detail);
    }
}

void board_run(uint64_t duration_ns)
{
    machine_run(board_now_ns() + duration_ns, NULL);
}

uint64_t board_now_ns(void)
{
    return machine_get()->now_ns;
}

board_stats_t board_stats(void)
{
    const machine_t *machine = machine_get();
    board_stats_t stats = machine->stats;
    stats.dma_bytes = dma_memory_bytes();
    stats.bus_running = machine->dma.running;
    return stats;
}

void board_set_latency(uint64_t latency_ns)
{
    machine_get()->options.latency_ns = latency_ns;
}

void board_stall(uint64_t delay_ns, uint64_t duration_ns)
{
    machine_t *machine = machine_get();
    machine->stall_begin_ns = machine->now_ns + delay_ns;
    machine->stall_end_ns = machine->stall_begin_ns + duration_ns;
}

void board_kill_bus(bool reports_failure)
{
    machine_t *machine = machine_get();
    machine->dma.running = false;
    machine->bus_failed = reports_failure;
}

void board_fail_allocation(uint64_t nth)
{
    machine_t *machine = machine_get();
    machine->failing_allocation = machine->stats.allocations + nth;
}

void board_set_hook(void (*hook)(void *user, board_point_t point, size_t bytes), void *user)
{
    machine_t *machine = machine_get();
    machine->hook = hook;
    machine->hook_user = user;
}

void board_set_listener(board_listener_t listener)
{
    machine_get()->options.listener = listener;
}
