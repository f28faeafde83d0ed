// What the core needs from the operating system. One port is linked in.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// HS_ISR marks what the interrupt calls, so that it stays reachable while the flash cache is off.
// Such code must not read constant tables, which live in flash.
#ifdef ESP_PLATFORM
#include "esp_attr.h"
#define HS_ISR IRAM_ATTR
#else
#define HS_ISR
#endif
#define HS_INLINE static inline __attribute__((always_inline))

typedef enum {
    HS_MEMORY_INTERNAL,
    HS_MEMORY_PSRAM,
} hs_memory_t;

// Memory comes zeroed, or NULL. Freeing NULL does nothing.
void *hs_os_alloc(size_t bytes, hs_memory_t memory);
void hs_os_free(void *block);
// `address` is what the DMA calls the block. It is aligned for descriptors and cache lines.
void *hs_os_dma_alloc(size_t bytes, uint32_t *address);
void hs_os_dma_free(void *block);

// Whether a function can run while the flash cache is off.
bool hs_os_runs_without_cache(void (*function)(void));

// It works wherever hs_os_can_wait() is false too, and takes little of the caller's stack.
void hs_os_log_error(const char *message);

// False in an interrupt, a critical section or the idle task, and while the scheduler is stopped.
bool hs_os_can_wait(void);

uint32_t hs_os_ticks_per_us(void);

// The next five also work in the interrupt.
uint64_t hs_os_now_us(void);

// A counter that is quicker to read, for spans of up to seconds on one core.
uint32_t hs_os_ticks(void);

// Keeps out the interrupt and the other core. Held for microseconds, and never nested.
void hs_os_lock(void);
void hs_os_unlock(void);

// A flag that wakes one waiting task. It is not signalled under hs_os_lock().
typedef struct hs_os_event hs_os_event_t;
void hs_os_event_signal(hs_os_event_t *event);
hs_os_event_t *hs_os_event_new(void);
void hs_os_event_del(hs_os_event_t *event);
// Blocks until the flag is set, and clears it; or until about `timeout_us` have passed, or
// less. Timers go on meanwhile, whichever task waits.
void hs_os_event_wait(hs_os_event_t *event, uint64_t timeout_us);

// A one-shot timer. Callbacks run one at a time, and may start their timer again. While the timers'
// own task waits for an event, they may run a tick early.
typedef struct hs_os_timer hs_os_timer_t;
hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context);
// Starting a timer that is running moves its time.
void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us);
// Afterwards the callback is not running and will not run. NULL is allowed, as for events.
void hs_os_timer_del(hs_os_timer_t *timer);
