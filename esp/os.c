// core/os.h on ESP-IDF: memory, the lock and events.

#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"
#include "timer.h"

#include "esp_cpu.h"
#include "esp_heap_caps.h"
#include "esp_memory_utils.h"
#include "esp_rom_sys.h"
#include "esp_timer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "soc/soc_caps.h"

// Without MALLOC_CAP_8BIT, the ESP32 may hand out IRAM, which takes whole words only.
#define INTERNAL_CAPS (MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT)

// Where internal RAM is cached, a DMA block shares no cache line with anything else.
#if SOC_CACHE_INTERNAL_MEM_VIA_L1CACHE
#define DMA_ALIGNMENT ((size_t)CONFIG_CACHE_L1_CACHE_LINE_SIZE)
#else
#define DMA_ALIGNMENT sizeof(uint32_t)
#endif

static portMUX_TYPE spinlock = portMUX_INITIALIZER_UNLOCKED;

void *hs_os_alloc(size_t bytes, hs_memory_t memory)
{
    const uint32_t caps =
        memory == HS_MEMORY_PSRAM ? MALLOC_CAP_SPIRAM | MALLOC_CAP_8BIT : INTERNAL_CAPS;
    return heap_caps_calloc(1, bytes, caps);
}

void hs_os_free(void *block)
{
    heap_caps_free(block);
}

void *hs_os_dma_alloc(size_t bytes, uint32_t *address)
{
    const size_t units = bytes / DMA_ALIGNMENT + (bytes % DMA_ALIGNMENT != 0);
    void *block = heap_caps_aligned_calloc(DMA_ALIGNMENT, units, DMA_ALIGNMENT,
                                           INTERNAL_CAPS | MALLOC_CAP_DMA);
    *address = (uint32_t)(uintptr_t)block;
    return block;
}

void hs_os_dma_free(void *block)
{
    heap_caps_free(block);
}

bool hs_os_runs_without_cache(void (*function)(void))
{
    return esp_ptr_in_iram((const void *)function);
}

// The bus holds the CPU at its top speed.
uint32_t hs_os_ticks_per_us(void)
{
    return esp_rom_get_cpu_ticks_per_us();
}

HS_ISR uint32_t hs_os_ticks(void)
{
    return esp_cpu_get_cycle_count();
}

HS_ISR uint64_t hs_os_now_us(void)
{
    return (uint64_t)esp_timer_get_time();
}

// The plain calls serve an interrupt too, and sooner, unless the SDK is set to tell the two apart.
#if CONFIG_FREERTOS_SMP || CONFIG_FREERTOS_CHECK_PORT_CRITICAL_COMPLIANCE
#define CRITICAL(action) port##action##_CRITICAL_SAFE(&spinlock)
#else
#define CRITICAL(action) port##action##_CRITICAL(&spinlock)
#endif

HS_ISR void hs_os_lock(void)
{
    CRITICAL(ENTER);
}

HS_ISR void hs_os_unlock(void)
{
    CRITICAL(EXIT);
}

// An event is a binary semaphore, which FreeRTOS keeps in internal RAM.
hs_os_event_t *hs_os_event_new(void)
{
    return (hs_os_event_t *)xSemaphoreCreateBinary();
}

void hs_os_event_del(hs_os_event_t *event)
{
    if (event != NULL) {
        vSemaphoreDelete((SemaphoreHandle_t)event);
    }
}

// Apart, because the task's half of FreeRTOS may be in flash.
__attribute__((noinline)) static void signal_in_task(SemaphoreHandle_t semaphore)
{
    xSemaphoreGive(semaphore);
}

HS_ISR void hs_os_event_signal(hs_os_event_t *event)
{
    SemaphoreHandle_t semaphore = (SemaphoreHandle_t)event;
    if (!xPortInIsrContext()) {
        signal_in_task(semaphore);
        return;
    }
    BaseType_t woke_a_task = pdFALSE;
    xSemaphoreGiveFromISR(semaphore, &woke_a_task);
    if (woke_a_task) {
        portYIELD_FROM_ISR();
    }
}

void hs_os_event_wait(hs_os_event_t *event, uint64_t timeout_us)
{
    // Rounded down, a short wait would return at once, and its caller would spin.
    const uint64_t ticks =
        hs_esp_timers_stand_in() || timeout_us == 0 ? 1 : (timeout_us - 1) / HS_ESP_TICK_US + 1;
    xSemaphoreTake((SemaphoreHandle_t)event,
                   ticks < portMAX_DELAY ? (TickType_t)ticks : portMAX_DELAY - 1);
}
#endif
