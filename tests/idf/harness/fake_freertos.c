// FreeRTOS: binary semaphores, critical sections, and tasks that run to their end when created.

#include "tests/idf/harness/board.h"

#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "freertos/task.h"

#include <stdlib.h>
#include <string.h>

// A wait that has no time-out and lasts this long is a deadlock.
#define FOR_EVER_US 10000000U

struct QueueDefinition {
    bool given;
};

QueueHandle_t xQueueGenericCreate(const UBaseType_t uxQueueLength, const UBaseType_t uxItemSize,
                                  const uint8_t ucQueueType)
{
    assert_true(uxQueueLength == 1 && uxItemSize == 0);
    assert_int_equal(ucQueueType, queueQUEUE_TYPE_BINARY_SEMAPHORE);
    if (fake_call_fails(__func__)) {
        return NULL;
    }
    QueueHandle_t queue = calloc(1, sizeof *queue);
    fake_hold("semaphore", (uintptr_t)queue);
    return queue;
}

void vQueueDelete(QueueHandle_t xQueue)
{
    fake_call(__func__);
    fake_release("semaphore", (uintptr_t)xQueue);
    free(xQueue);
}

static BaseType_t give(QueueHandle_t queue)
{
    assert_true(fake_is_held("semaphore", (uintptr_t)queue));
    assert_int_equal(board.critical_depth, 0);
    queue->given = true;
    return pdTRUE;
}

BaseType_t xQueueGenericSend(QueueHandle_t xQueue, const void *const pvItemToQueue,
                             TickType_t xTicksToWait, const BaseType_t xCopyPosition)
{
    (void)pvItemToQueue, (void)xTicksToWait, (void)xCopyPosition;
    fake_call(__func__);
    return give(xQueue);
}

BaseType_t xQueueGiveFromISR(QueueHandle_t xQueue, BaseType_t *const pxHigherPriorityTaskWoken)
{
    assert_true(board.in_interrupt);
    *pxHigherPriorityTaskWoken = pdTRUE;
    return give(xQueue);
}

BaseType_t xQueueSemaphoreTake(QueueHandle_t xQueue, TickType_t xTicksToWait)
{
    fake_call(__func__);
    assert_int_equal(board.critical_depth, 0);
    assert_int_not_equal(xTicksToWait, 0); // its caller would spin
    const bool for_ever = xTicksToWait == portMAX_DELAY;
    const uint64_t end =
        board.now_us + (for_ever ? FOR_EVER_US : xTicksToWait * 1000000ULL / configTICK_RATE_HZ);
    while (!xQueue->given && board.now_us < end) {
        board_step();
    }
    const bool taken = xQueue->given;
    assert_true(taken || !for_ever);
    xQueue->given = false;
    return taken;
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t pxTaskCode, const char *const pcName,
                                   const uint32_t ulStackDepth, void *const pvParameters,
                                   UBaseType_t uxPriority, TaskHandle_t *const pxCreatedTask,
                                   const BaseType_t xCoreID)
{
    (void)ulStackDepth;
    assert_true(uxPriority < configMAX_PRIORITIES);
    assert_true(xCoreID < CONFIG_FREERTOS_NUMBER_OF_CORES || xCoreID == tskNO_AFFINITY);
    if (fake_call_fails(__func__)) {
        return errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY;
    }
    *pxCreatedTask = (TaskHandle_t)pcName;
    fake_hold("task", (uintptr_t)pcName);
    const char *creator = board.task;
    board.task = pcName;
    board.core = xCoreID;
    pxTaskCode(pvParameters);
    board.core = 0;
    board.task = creator;
    return pdPASS;
}

// On the other core, the task may not have come this far when its creator goes on.
void vTaskSuspend(TaskHandle_t xTaskToSuspend)
{
    assert_null(xTaskToSuspend);
    board.other_task_runs = CONFIG_FREERTOS_NUMBER_OF_CORES > 1 && board.core != 0;
}

eTaskState eTaskGetState(TaskHandle_t xTask)
{
    assert_true(fake_is_held("task", (uintptr_t)xTask));
    return board.other_task_runs ? eRunning : eSuspended;
}

UBaseType_t uxTaskPriorityGet(TaskHandle_t xTask)
{
    assert_null(xTask);
    return 1;
}

TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return (TaskHandle_t)board.task;
}

// The SMP kernel has no xTaskGetIdleTaskHandle().
TaskHandle_t xTaskGetIdleTaskHandleForCore(BaseType_t xCoreID)
{
    assert_int_equal(xCoreID, board.core);
    return strcmp(board.task, "IDLE") == 0 ? (TaskHandle_t)board.task : NULL;
}

BaseType_t xTaskGetSchedulerState(void)
{
    return board.scheduler_is_stopped ? taskSCHEDULER_SUSPENDED : taskSCHEDULER_RUNNING;
}

BaseType_t fake_core_id(void)
{
    return board.core;
}

bool fake_can_yield(void)
{
    return !board.in_interrupt && board.critical_depth == 0;
}

void vTaskDelete(TaskHandle_t xTaskToDelete)
{
    assert_false(board.other_task_runs); // suspending would take it off the list of those to free
    fake_release("task", (uintptr_t)xTaskToDelete);
}

void vTaskDelay(const TickType_t xTicksToDelay)
{
    board.other_task_runs = false;
    fake_run_us(xTicksToDelay * 1000000ULL / configTICK_RATE_HZ);
}

char *pcTaskGetName(TaskHandle_t xTaskToQuery)
{
    assert_null(xTaskToQuery);
    return (char *)board.task;
}

BaseType_t xPortInIsrContext(void)
{
    return board.in_interrupt;
}

static void leave_critical(void)
{
    registers_settle();
    assert_true(board.critical_depth-- > 0);
}

#if CONFIG_IDF_TARGET_ARCH_XTENSA || !CONFIG_FREERTOS_UNICORE
BaseType_t xPortEnterCriticalTimeout(portMUX_TYPE *mux, BaseType_t timeout)
{
    (void)mux, (void)timeout;
    board.critical_depth++;
    return pdPASS;
}
#endif

#if CONFIG_IDF_TARGET_ARCH_XTENSA
void vPortExitCritical(portMUX_TYPE *mux)
{
    (void)mux;
    leave_critical();
}

void _frxt_setup_switch(void) // NOLINT(bugprone-reserved-identifier)
{
    assert_true(board.in_interrupt);
}
#else
#if CONFIG_FREERTOS_UNICORE
void vPortEnterCritical(void)
{
    board.critical_depth++;
}

void vPortExitCritical(void)
{
    leave_critical();
}
#else
void vPortExitCriticalMultiCore(portMUX_TYPE *mux)
{
    (void)mux;
    leave_critical();
}
#endif

void vPortYieldFromISR(void)
{
    assert_true(board.in_interrupt);
}
#endif
