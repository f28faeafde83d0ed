// The least OS port and bus that run the driver: whenever a task waits, the next EOF arrives.
// Its few instructions are counted too, and stand for those of a real port.

#include "core/bus.h"
#include "core/os.h"
#include "tools/bench/bare.h"

#define MOST_DESCRIPTORS_TO_EOF 1000

static _Alignas(16) uint8_t heap[512 * 1024];
static size_t heap_used;
static hs_bus_config_t bus;
static uint32_t playing; // a descriptor's address

void *hs_os_alloc(size_t bytes, hs_memory_t memory)
{
    (void)memory;
    void *block = heap + heap_used;
    heap_used += (bytes + 15) & ~(size_t)15;
    return heap_used <= sizeof heap ? block : NULL;
}

void hs_os_free(void *block)
{
    (void)block;
}

void *hs_os_dma_alloc(size_t bytes, uint32_t *address)
{
    *address = (uint32_t)heap_used;
    return hs_os_alloc(bytes, HS_MEMORY_INTERNAL);
}

void hs_os_dma_free(void *block)
{
    (void)block;
}

bool hs_os_runs_without_cache(void (*function)(void))
{
    (void)function;
    return true;
}

void hs_os_log_error(const char *message)
{
    (void)message;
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
    return 0;
}

void hs_os_lock(void)
{
}

void hs_os_unlock(void)
{
}

hs_os_event_t *hs_os_event_new(void)
{
    return hs_os_alloc(1, HS_MEMORY_INTERNAL);
}

void hs_os_event_del(hs_os_event_t *event)
{
    (void)event;
}

void hs_os_event_signal(hs_os_event_t *event)
{
    *(bool *)event = true;
}

static void play_to_eof(void)
{
    for (int i = 0; i < MOST_DESCRIPTORS_TO_EOF; i++) {
        const uint32_t address = playing;
        const hs_descriptor_t *descriptor = (const void *)(heap + address);
        playing = descriptor->next;
        if ((descriptor->flags & HS_DESCRIPTOR_EOF) != 0) {
            bus.on_eof(bus.context, address);
            return;
        }
    }
    bare_exit(1);
}

void hs_os_event_wait(hs_os_event_t *event, uint64_t timeout_us)
{
    (void)timeout_us;
    for (*(bool *)event = false; !*(bool *)event;) {
        play_to_eof();
    }
}

hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context)
{
    (void)callback;
    return context;
}

void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us)
{
    (void)timer;
    (void)delay_us;
}

void hs_os_timer_del(hs_os_timer_t *timer)
{
    (void)timer;
}

static const hs_soc_t *soc(void)
{
    return &hs_soc_esp32;
}

static hs_err_t open_bus(const hs_bus_config_t *config, void **handle)
{
    bus = *config;
    *handle = &bus;
    return HS_OK;
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    (void)handle;
    playing = descriptor;
    return HS_OK;
}

// The benchmark never deletes its wall, and its timers never fire.
const hs_bus_t hs_bus_native = {.soc = soc, .open = open_bus, .start = start};
