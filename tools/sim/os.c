// The simulated board's OS port. Waiting is what makes its time pass.

#include "tools/sim/machine.h"

#include <stdio.h>
#include <stdlib.h>

struct hs_os_event {
    bool is_set;
};

static void report_memory(const void *block, size_t bytes, heap_kind_t kind)
{
    const board_listener_t *listener = &machine_get()->options.listener;
    if (block != NULL && listener->on_memory != NULL) {
        listener->on_memory(listener->user, block, bytes, kind);
    }
}

// Follows machine_allocate(), which has counted the block as live.
static void *allocated(void *block, size_t bytes, heap_kind_t kind)
{
    report_memory(block, bytes, kind);
    machine_get()->stats.live_blocks -= block == NULL;
    return block;
}

void *hs_os_alloc(size_t bytes, hs_memory_t memory)
{
    const heap_kind_t kind = memory == HS_MEMORY_PSRAM ? HEAP_PSRAM : HEAP_INTERNAL;
    return machine_allocate() ? allocated(calloc(1, bytes), bytes, kind) : NULL;
}

void hs_os_free(void *block)
{
    machine_get()->stats.live_blocks -= block != NULL;
    report_memory(block, 0, HEAP_INTERNAL);
    free(block);
}

void *hs_os_dma_alloc(size_t bytes, uint32_t *address)
{
    return machine_allocate() ? allocated(dma_memory_alloc(bytes, address), bytes, HEAP_DMA) : NULL;
}

void hs_os_dma_free(void *block)
{
    machine_t *machine = machine_get();
    dma_view_t view;
    if (machine->dma.running && dma_memory_of(block, 1, &view) &&
        view.address < machine->memory_end) {
        machine_violation("dma-running", "DMA memory was freed while the bus ran");
    }
    machine->stats.live_blocks -= block != NULL;
    report_memory(block, 0, HEAP_DMA);
    dma_memory_free(block);
}

bool hs_os_runs_without_cache(void (*function)(void))
{
    (void)function;
    return true;
}

void hs_os_log_error(const char *message)
{
    const board_listener_t *listener = &machine_get()->options.listener;
    if (listener->on_log != NULL) {
        listener->on_log(listener->user, message);
    } else {
        fprintf(stderr, "hubstream: %s\n", message);
    }
}

bool hs_os_can_wait(void)
{
    const machine_t *machine = machine_get();
    return !machine->locked && !machine->in_interrupt;
}

uint32_t hs_os_ticks_per_us(void)
{
    return 1;
}

uint32_t hs_os_ticks(void)
{
    return (uint32_t)hs_os_now_us();
}

uint64_t hs_os_now_us(void)
{
    return board_now_ns() / 1000;
}

static void reach_lock(const machine_t *machine)
{
    machine_reach(machine->in_interrupt ? BOARD_POINT_INTERRUPT_LOCK : BOARD_POINT_LOCK, 0);
}

void hs_os_lock(void)
{
    machine_t *machine = machine_get();
    if (machine->locked) {
        machine_violation("lock", "the lock was taken twice");
    } else {
        reach_lock(machine);
    }
    machine->locked = true;
}

void hs_os_unlock(void)
{
    machine_t *machine = machine_get();
    machine->locked = false;
    reach_lock(machine);
}

hs_os_event_t *hs_os_event_new(void)
{
    return hs_os_alloc(sizeof(hs_os_event_t), HS_MEMORY_INTERNAL);
}

void hs_os_event_del(hs_os_event_t *event)
{
    hs_os_free(event);
}

void hs_os_event_signal(hs_os_event_t *event)
{
    if (machine_get()->locked) {
        machine_violation("lock", "an event was signalled under the lock");
    }
    event->is_set = true;
}

void hs_os_event_wait(hs_os_event_t *event, uint64_t timeout_us)
{
    const machine_t *machine = machine_get();
    if (!hs_os_can_wait()) {
        machine_violation("lock", "the interrupt, or a task under the lock, tried to wait");
    }
    machine_run(machine->now_ns + timeout_us * 1000, &event->is_set);
    event->is_set = false;
}

hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context)
{
    machine_t *machine = machine_get();
    hs_os_timer_t *timer = hs_os_alloc(sizeof *timer, HS_MEMORY_INTERNAL);
    if (timer != NULL) {
        *timer = (hs_os_timer_t){callback, context, MACHINE_NEVER, machine->timers};
        machine->timers = timer;
    }
    return timer;
}

void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us)
{
    timer->due_ns = board_now_ns() + delay_us * 1000;
}

void hs_os_timer_del(hs_os_timer_t *timer)
{
    for (hs_os_timer_t **link = &machine_get()->timers; *link != NULL; link = &(*link)->next) {
        if (*link == timer) {
            *link = timer->next;
            hs_os_free(timer);
            return;
        }
    }
}
