#ifdef ESP_PLATFORM
#include "sdk.h"

#include "error.h"
#include "interrupt.h"
#include "task.h"

#define LAST_CORE (CONFIG_FREERTOS_NUMBER_OF_CORES - 1)

typedef struct {
    int source;
    int flags;
    intr_handler_t handler;
    void *argument;
    intr_handle_t *interrupt;
    esp_err_t result;
} request_t;

static void allocate(void *argument)
{
    request_t *request = argument;
    request->result = esp_intr_alloc(request->source, request->flags, request->handler,
                                     request->argument, request->interrupt);
}

hs_err_t hs_esp_interrupt_new(const hs_bus_config_t *config, int source, intr_handler_t handler,
                              void *argument, intr_handle_t *interrupt)
{
    const int core = config->interrupt_core < 0 ? LAST_CORE : config->interrupt_core;
    if (core > LAST_CORE) {
        return HS_REFUSE("interrupt_core: this build runs on core 0 alone; use 0, or -1");
    }
    const bool in_iram = config->cache_safe && HS_ESP_SDK_RUNS_WITHOUT_CACHE;
    request_t request = {
        .source = source,
        .flags = ESP_INTR_FLAG_LEVEL1 << (config->interrupt_priority - 1) |
                 (in_iram ? ESP_INTR_FLAG_IRAM : 0),
        .handler = handler,
        .argument = argument,
        .interrupt = interrupt,
        .result = ESP_ERR_NO_MEM,
    };
    // An interrupt belongs to the core that allocates it. esp_ipc could get there too, but its
    // stack of about 1 kB is too small for esp_intr_alloc() and the error that it may log.
    (void)hs_esp_run_in_task(allocate, &request, core, configMAX_PRIORITIES - 1);
    const esp_err_t result = request.result;
    if (result == ESP_ERR_NOT_FOUND) {
        return HS_FAIL(HS_ERR_BUSY,
                       "interrupt_priority: core %d has no free interrupt at level %u; choose "
                       "another level, or another interrupt_core",
                       core, config->interrupt_priority);
    }
    return hs_esp_check(result, "allocate the interrupt");
}

// The SDK frees an interrupt in a task on its own core, which runs only once the handler is over.
void hs_esp_interrupt_del(intr_handle_t interrupt)
{
    if (interrupt != NULL) {
        (void)hs_esp_check(esp_intr_free(interrupt), "free the interrupt");
    }
}
#endif
