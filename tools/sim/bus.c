// The simulated board's back end.

#include "core/error.h"
#include "tools/sim/machine.h"

#include <string.h>

#define TFT_WATCHED_WIRES 11U

// A wire is known by its config field. GPIO numbers mean nothing here, except that the last three
// of a TFT, which the model does not watch, show only if they have one.
static uint16_t trace_bit(const hs_wire_t *wire)
{
    static const char *const wires[][2] = {
        {"pins.r1", "pins.tft.d[0]"},  {"pins.g1", "pins.tft.d[1]"}, {"pins.b1", "pins.tft.d[2]"},
        {"pins.r2", "pins.tft.d[3]"},  {"pins.g2", "pins.tft.d[4]"}, {"pins.b2", "pins.tft.d[5]"},
        {"pins.lat", "pins.tft.d[6]"}, {"pins.oe", "pins.tft.d[7]"}, {"pins.a", "pins.tft.dc"},
        {"pins.b", "pins.tft.cs"},     {"pins.c", "pins.tft.rst"},   {"pins.d", "pins.tft.rd"},
        {"pins.e", "pins.tft.power"},  {"", "pins.tft.backlight"},
    };
    for (size_t bit = 0; wire->name != NULL && bit < sizeof wires / sizeof wires[0]; bit++) {
        const bool shows_on_tft = bit < TFT_WATCHED_WIRES || wire->pin != HS_NO_PIN;
        if (strcmp(wire->name, wires[bit][0]) == 0 ||
            (shows_on_tft && strcmp(wire->name, wires[bit][1]) == 0)) {
            return (uint16_t)(1U << bit);
        }
    }
    return 0;
}

static void route(dma_t *dma, const hs_bus_config_t *config)
{
    for (unsigned bit = 0; bit < HS_BUS_WIDTH; bit++) {
        const uint16_t pin = trace_bit(&config->data[bit]);
        const unsigned low = config->inverted_bits >> bit & 1U;
        for (unsigned byte = 0; byte < 256; byte++) {
            dma->pins_of_byte[bit / 8][byte] |= (byte >> bit % 8 & 1) != low ? pin : 0;
        }
    }
}

static const hs_soc_t *soc(void)
{
    return machine_get()->options.soc;
}

static hs_err_t open_bus(const hs_bus_config_t *config, void **handle)
{
    machine_t *machine = machine_get();
    if (machine->bus_is_open) {
        return HS_FAIL(HS_ERR_BUSY, "bus: another wall has it; delete that one first");
    }
    const board_listener_t *listener = &machine->options.listener;
    hs_config_t wall = *config->wall;
    wall.invert_clock = config->invert_clock; // the panels see the bus's edge, whoever chose it
    if (listener->on_open != NULL && !listener->on_open(listener->user, &wall, config->clock.hz)) {
        return HS_ERR_BUS;
    }
    if (!machine_allocate()) {
        return HS_FAIL(HS_ERR_NO_MEM, "out of memory: no room for the bus; free some");
    }
    machine->bus_is_open = true;
    machine->bus = *config;
    machine->per_byte = cost_per_byte(&machine->options, config->wall);
    const unsigned prefetch = machine->options.prefetch;
    machine->dma = (dma_t){
        .soc = machine->options.soc,
        .prefetch = prefetch < BOARD_MAX_PREFETCH ? prefetch : BOARD_MAX_PREFETCH,
    };
    route(&machine->dma, config);
    *handle = machine;
    return HS_OK;
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    machine_t *machine = handle;
    machine->started_ns = machine->now_ns;
    machine->memory_end = dma_memory_end();
    machine->eof_pending = false;
    machine->bus_failed = false;
    dma_start(&machine->dma, descriptor);
    return HS_OK;
}

static void stop(void *handle)
{
    machine_t *machine = handle;
    machine->dma.running = false;
}

static void close_bus(void *handle)
{
    machine_t *machine = handle;
    if (machine->dma.running) {
        machine_violation("dma-running", "the bus was closed without being stopped");
    }
    machine->bus_is_open = false;
    machine->eof_pending = false;
    machine->stats.live_blocks--;
}

static hs_bus_status_t status(void *handle)
{
    const machine_t *machine = handle;
    return (machine->bus_failed ? HS_BUS_ENDED : 0U) |
           (machine->dma.failed ? HS_BUS_BAD_DESCRIPTOR : 0U) |
           (machine->eof_pending ? HS_BUS_EOF_PENDING : 0U);
}

// Whether the driver said, when it opened the bus, that it would make this change under the DMA.
static bool is_meant(const hs_live_memory_t *live, dma_view_t view, size_t bytes)
{
    if (view.address < live->address || view.address + bytes > live->address + live->bytes) {
        return false;
    }
    for (size_t i = 0; i < bytes; i++) {
        const uint32_t free_bits = live->bits >> (view.address + i) % 4 * 8;
        if (((uint32_t)(view.cpu[i] ^ view.copy[i]) & ~free_bits) != 0) {
            return false;
        }
    }
    return true;
}

// The driver's code takes no simulated time by itself. It is charged here for every byte that it
// has written, before the DMA can see them.
static void flush(void *handle, const void *memory, size_t bytes)
{
    machine_t *machine = handle;
    dma_t *dma = &machine->dma;
    dma_view_t view;
    if (!dma_memory_of(memory, bytes, &view)) {
        machine_violation("dma-overwrite", "%zu flushed bytes are outside DMA memory", bytes);
        return;
    }
    dma->flushing = true;
    bool meant = false;
    for (size_t i = 0; i < HS_LIVE_MEMORIES; i++) {
        meant = meant || is_meant(&machine->bus.live[i], view, bytes);
    }
    if (meant) {
        memcpy(view.copy, view.cpu, bytes);
    } else if (!machine->options.is_for_timing && dma_may_read(dma, view.address, bytes)) {
        machine_violation("dma-overwrite",
                          "%zu bytes at 0x%08X were written while the DMA could still read them",
                          bytes, view.address);
        memcpy(view.copy, view.cpu, bytes);
    }
    if (machine->in_interrupt) {
        machine_spend(machine, (double)bytes * machine->per_byte.instructions);
        // A wait is no instruction, so it does not grow with the cycles that those take.
        machine_spend(machine,
                      (double)bytes * machine->per_byte.psram_cycles / machine->options.cpi);
    }
    machine_reach(BOARD_POINT_FLUSH, bytes);
    memcpy(view.copy, view.cpu, bytes);
    dma->flushing = false;
}

const hs_bus_t hs_bus_native = {soc, open_bus, start, stop, close_bus, status, flush};
