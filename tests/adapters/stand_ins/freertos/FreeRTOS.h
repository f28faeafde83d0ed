// One core of FreeRTOS in simulated time, for the main task and one of higher priority.
#pragma once

#include <stdint.h>

using BaseType_t = int;
using UBaseType_t = unsigned;
using TickType_t = uint32_t;
struct StaticSemaphore_t {
    int depth;
};
using SemaphoreHandle_t = StaticSemaphore_t *;

#define pdPASS 1
#define portMAX_DELAY UINT32_MAX
#define configMAX_PRIORITIES 25
#define pdMS_TO_TICKS(ms) (ms)

SemaphoreHandle_t xSemaphoreCreateRecursiveMutexStatic(StaticSemaphore_t *storage);
void xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
void xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);
void vSemaphoreDelete(SemaphoreHandle_t mutex);

BaseType_t xTaskCreatePinnedToCore(void (*function)(void *), const char *name, uint32_t stack,
                                   void *argument, UBaseType_t priority, void *handle,
                                   BaseType_t core);
void vTaskDelete(void *task);
void vTaskDelay(TickType_t ticks);
UBaseType_t uxTaskPriorityGet(void *task);
BaseType_t xPortGetCoreID();

// For tests.
struct Scheduler {
    bool out_of_memory;
    int tasks; // beside the main one
    bool caller_holds_mutex;
    int takes; // of the mutex, by the main task
};
extern Scheduler scheduler;
