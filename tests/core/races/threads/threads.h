// A board made of threads: the timer task, the interrupt and the DMA each have one.
//
// They order memory only where the hardware does. Whatever else they share is a relaxed atomic,
// since a mutex or a condition variable would hide the driver's races from ThreadSanitizer.
#pragma once

#include "tools/model/model.h"

#include <stdatomic.h>

#define PEEK(variable) atomic_load_explicit(&(variable), memory_order_relaxed)
#define POKE(variable, value) atomic_store_explicit(&(variable), value, memory_order_relaxed)

// Lets the other threads run.
void threads_pause(void);

// The timer task.
void threads_start_timers(void);
void threads_stop_timers(void);

// Time is what the DMA has played, so a loaded machine only makes the CPU seem slow.
void threads_pass_time(uint64_t us);

// For the next wall.
void threads_connect(model_t *model, unsigned prefetch);

// The bus stops between two commands, and stays so until it is started again.
void threads_kill_bus(bool reports_failure);
unsigned threads_bus_starts(void);

// Ends the program, from any thread.
_Noreturn void threads_fail(const char *message);
