// The second task is a thread, but only one of the two ever runs.

#include "freertos/FreeRTOS.h"
#include "hubstream/app.h"

#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>

Scheduler scheduler;

namespace
{

const UBaseType_t MAIN_PRIORITY = 1;

// Never destroyed: a sketch exits with its task still waiting.
std::mutex &baton = *new std::mutex;
std::condition_variable &passed = *new std::condition_variable;
std::thread *task;
bool task_runs;
bool task_wants_mutex;
TickType_t task_sleeps;
int main_locks;
int task_locks;

void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

void set_runner(bool is_task)
{
    task_runs = is_task;
    scheduler.caller_holds_mutex = (is_task ? task_locks : main_locks) > 0;
    passed.notify_all();
}

// Lets the other one run until it hands back.
void switch_tasks()
{
    std::unique_lock<std::mutex> lock(baton);
    const bool is_task = task_runs;
    set_runner(!is_task);
    passed.wait(lock, [=] { return task_runs == is_task; });
}

void run_task_if_ready()
{
    if (task == nullptr || task_sleeps > 0 || (task_wants_mutex && main_locks > 0)) {
        return;
    }
    switch_tasks();
    if (scheduler.tasks == 0) {
        task->join();
        delete task;
        task = nullptr;
    }
}

} // namespace

SemaphoreHandle_t xSemaphoreCreateRecursiveMutexStatic(StaticSemaphore_t *storage)
{
    storage->depth = 0;
    return storage;
}

void xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t)
{
    if (task_runs && main_locks > 0) {
        task_wants_mutex = true;
        switch_tasks();
        task_wants_mutex = false;
    }
    require((task_runs ? main_locks : task_locks) == 0);
    (task_runs ? task_locks : main_locks) = ++mutex->depth;
    scheduler.caller_holds_mutex = true;
    scheduler.takes += task_runs ? 0 : 1;
}

void xSemaphoreGiveRecursive(SemaphoreHandle_t mutex)
{
    require(scheduler.caller_holds_mutex);
    (task_runs ? task_locks : main_locks) = --mutex->depth;
    scheduler.caller_holds_mutex = mutex->depth > 0;
    if (!task_runs) {
        run_task_if_ready();
    }
}

void vSemaphoreDelete(SemaphoreHandle_t mutex)
{
    require(mutex->depth == 0);
}

BaseType_t xTaskCreatePinnedToCore(void (*function)(void *), const char *, uint32_t, void *argument,
                                   UBaseType_t priority, void *, BaseType_t core)
{
    require(task == nullptr && priority > MAIN_PRIORITY && core == xPortGetCoreID());
    if (scheduler.out_of_memory) {
        return -1;
    }
    scheduler.tasks = 1;
    task_sleeps = 0;
    task = new std::thread([=] {
        std::unique_lock<std::mutex> lock(baton);
        passed.wait(lock, [] { return task_runs; });
        lock.unlock();
        function(argument);
        require(scheduler.tasks == 0); // a task must not just return
        lock.lock();
        set_runner(false);
    });
    run_task_if_ready();
    return pdPASS;
}

void vTaskDelete(void *)
{
    scheduler.tasks = 0;
}

void vTaskDelay(TickType_t ticks)
{
    if (task_runs) {
        task_sleeps = ticks;
        switch_tasks();
        return;
    }
    for (; ticks > 0; ticks--) {
        hs_sleep_ms(1);
        task_sleeps -= task_sleeps > 0 ? 1 : 0;
        run_task_if_ready();
    }
}

UBaseType_t uxTaskPriorityGet(void *)
{
    return MAIN_PRIORITY;
}

BaseType_t xPortGetCoreID()
{
    return 1;
}
