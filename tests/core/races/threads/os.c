// core/os.h on POSIX threads. DMA memory is in bus.c.

#include "core/os.h"
#include "tests/core/races/threads/threads.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define NEVER UINT64_MAX
#define MAX_TIMERS 8
#define UNLOCKS_PER_PAUSE 11

struct hs_os_event {
    atomic_bool is_set;
};

struct hs_os_timer {
    void (*callback)(void *context); // NULL while the place is free
    void *context;
    _Atomic uint64_t due_us;
};

static _Atomic uint64_t now_us;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static hs_os_timer_t timers[MAX_TIMERS];
// Held during a callback. The application takes it only to make or delete a timer.
static pthread_mutex_t timers_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_t timer_task;
static atomic_bool timers_run;

void threads_pause(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000}, NULL);
}

void threads_fail(const char *message)
{
    fprintf(stderr, "%s\n", message);
    _Exit(1);
}

void threads_pass_time(uint64_t us)
{
    atomic_fetch_add_explicit(&now_us, us, memory_order_relaxed);
}

bool hs_os_can_wait(void)
{
    return true;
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
    return PEEK(now_us);
}

void *hs_os_alloc(size_t bytes, hs_memory_t memory)
{
    (void)memory;
    return calloc(1, bytes);
}

void hs_os_free(void *block)
{
    free(block);
}

bool hs_os_runs_without_cache(void (*function)(void))
{
    (void)function;
    return true;
}

void hs_os_log_error(const char *message)
{
    threads_fail(message);
}

void hs_os_lock(void)
{
    pthread_mutex_lock(&lock);
}

// The pauses make threads meet in mid-call, even on one core.
void hs_os_unlock(void)
{
    static _Thread_local unsigned unlocks;
    pthread_mutex_unlock(&lock);
    if (++unlocks % UNLOCKS_PER_PAUSE == 0) {
        threads_pause();
    }
}

hs_os_event_t *hs_os_event_new(void)
{
    return calloc(1, sizeof(hs_os_event_t));
}

void hs_os_event_del(hs_os_event_t *event)
{
    free(event);
}

void hs_os_event_signal(hs_os_event_t *event)
{
    atomic_store_explicit(&event->is_set, true, memory_order_release);
}

void hs_os_event_wait(hs_os_event_t *event, uint64_t timeout_us)
{
    const uint64_t deadline = hs_os_now_us() + timeout_us;
    while (!atomic_exchange_explicit(&event->is_set, false, memory_order_acquire) &&
           hs_os_now_us() < deadline) {
        threads_pause();
    }
}

hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context)
{
    hs_os_timer_t *made = NULL;
    pthread_mutex_lock(&timers_lock);
    for (size_t i = 0; made == NULL && i < MAX_TIMERS; i++) {
        if (timers[i].callback == NULL) {
            made = &timers[i];
            made->callback = callback;
            made->context = context;
            POKE(made->due_us, NEVER);
        }
    }
    pthread_mutex_unlock(&timers_lock);
    return made;
}

void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us)
{
    atomic_store_explicit(&timer->due_us, hs_os_now_us() + delay_us, memory_order_release);
}

void hs_os_timer_del(hs_os_timer_t *timer)
{
    if (timer != NULL) {
        pthread_mutex_lock(&timers_lock);
        timer->callback = NULL;
        pthread_mutex_unlock(&timers_lock);
    }
}

static void run_if_due(hs_os_timer_t *timer)
{
    pthread_mutex_lock(&timers_lock);
    uint64_t due_us = PEEK(timer->due_us);
    if (timer->callback != NULL && due_us <= hs_os_now_us() &&
        atomic_compare_exchange_strong_explicit(&timer->due_us, &due_us, NEVER,
                                                memory_order_acquire, memory_order_relaxed)) {
        timer->callback(timer->context);
    }
    pthread_mutex_unlock(&timers_lock);
}

static void *run_timers(void *unused)
{
    while (PEEK(timers_run)) {
        for (size_t i = 0; i < MAX_TIMERS; i++) {
            run_if_due(&timers[i]);
        }
        threads_pause();
    }
    return unused;
}

void threads_start_timers(void)
{
    POKE(timers_run, true);
    if (pthread_create(&timer_task, NULL, run_timers, NULL) != 0) {
        threads_fail("there is no thread for the timers");
    }
}

void threads_stop_timers(void)
{
    POKE(timers_run, false);
    pthread_join(timer_task, NULL);
}
