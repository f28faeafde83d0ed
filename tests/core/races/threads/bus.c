// A bus whose DMA and interrupt are threads. The DMA reads the driver's own buffers and
// descriptors with plain loads. Between start and stop only two things order it against the CPU:
// a link store lets it see what was written before, and an EOF tells what it has finished with.

#include "core/bus.h"
#include "core/os.h"
#include "tests/core/races/threads/threads.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BLOCKS 16
#define BLOCK_SHIFT 20 // an address is a block's number, from 1, and an offset
#define MAX_PREFETCH 3
#define DESCRIPTORS_PER_PAUSE 5
#define DEAD_US_PER_PAUSE 1000

typedef struct {
    uint32_t *words;
    _Atomic uint32_t *flushed; // the DMA takes links from here
    size_t count;
} block_t;

typedef struct {
    uint32_t address;
    uint32_t flags;
    uint32_t buffer;
    uint32_t next;
} fetched_t;

typedef enum {
    ALIVE,
    DEAD_IN_SILENCE,
    DEAD_AND_SAYS_SO
} health_t;

static block_t blocks[MAX_BLOCKS];

static struct {
    model_t *model;
    unsigned prefetch;
    hs_bus_config_t config;
    uint16_t pin_of_bit[HS_BUS_WIDTH];
    uint32_t first;
    bool is_started;
    pthread_t dma;
    pthread_t interrupt;

    atomic_bool dma_runs;
    atomic_bool interrupt_runs;
    atomic_bool in_handler;
    _Atomic uint32_t eof; // the pending one's descriptor, or 0
    _Atomic health_t fate;
    _Atomic health_t health;
    atomic_uint starts;
} bus;

void *hs_os_dma_alloc(size_t bytes, uint32_t *address)
{
    for (uint32_t i = 0; i < MAX_BLOCKS; i++) {
        if (blocks[i].words == NULL) {
            blocks[i] = (block_t){calloc(1, bytes), calloc(1, bytes), bytes / 4};
            *address = (i + 1) << BLOCK_SHIFT;
            return blocks[i].words;
        }
    }
    return NULL;
}

static block_t *block_of(const void *memory)
{
    for (block_t *block = blocks; block < blocks + MAX_BLOCKS; block++) {
        if ((uintptr_t)memory - (uintptr_t)block->words < block->count * 4) {
            return block;
        }
    }
    threads_fail("the driver passed memory that is not the DMA's");
}

void hs_os_dma_free(void *block)
{
    if (block != NULL) {
        block_t *found = block_of(block);
        free(found->words);
        free((void *)found->flushed);
        *found = (block_t){0};
    }
}

static block_t view_at(uint32_t address, size_t count)
{
    const uint32_t number = (address >> BLOCK_SHIFT) - 1;
    const size_t offset = address % (1U << BLOCK_SHIFT) / 4;
    if (number >= MAX_BLOCKS || offset + count > blocks[number].count) {
        threads_fail("the DMA was led outside its memory");
    }
    return (block_t){blocks[number].words + offset, blocks[number].flushed + offset, count};
}

static void flush(void *handle, const void *memory, size_t bytes)
{
    (void)handle;
    const uint32_t *words = memory;
    const block_t *block = block_of(memory);
    _Atomic uint32_t *flushed = block->flushed + (words - block->words);
    if (bytes == sizeof(uint32_t)) {
        atomic_store_explicit(flushed, *words, memory_order_release);
        threads_pause(); // between the two links
        return;
    }
    for (size_t i = 0; i < bytes / 4; i++) {
        POKE(flushed[i], words[i]);
    }
}

static fetched_t fetch(uint32_t address)
{
    const block_t view = view_at(address, 3);
    return (fetched_t){address, view.words[0], view.words[1],
                       atomic_load_explicit(&view.flushed[2], memory_order_acquire)};
}

static uint16_t pins_of(uint32_t word)
{
    uint16_t pins = 0;
    for (; word != 0; word &= word - 1) {
        pins |= bus.pin_of_bit[__builtin_ctz(word)];
    }
    return pins;
}

// Returns the pins of its last word.
static uint16_t play(const fetched_t *descriptor)
{
    const size_t count = (descriptor->flags >> HS_DESCRIPTOR_LENGTH_SHIFT & 0xFFFU) / 4;
    if (count == 0) {
        threads_fail("the DMA met an empty descriptor");
    }
    const block_t view = view_at(descriptor->buffer, count);
    uint16_t pins[HS_DESCRIPTOR_MAX_BYTES / 2];
    for (size_t i = 0; i < count; i++) {
        pins[2 * i] = pins_of(view.words[i] & 0xFFFFU);
        pins[2 * i + 1] = pins_of(view.words[i] >> 16);
    }
    model_feed(bus.model, pins, 2 * count);
    threads_pass_time(2 * count * 1000000U / bus.config.clock.hz);
    if ((descriptor->flags & HS_DESCRIPTOR_EOF) != 0) {
        atomic_store_explicit(&bus.eof, descriptor->address, memory_order_release);
    }
    return pins[2 * count - 1];
}

static void *run_dma(void *unused)
{
    fetched_t queue[MAX_PREFETCH + 1] = {fetch(bus.first)};
    for (unsigned i = 1; i <= bus.prefetch; i++) {
        queue[i] = fetch(queue[i - 1].next);
    }
    for (unsigned played = 1;; played++) {
        const bool in_command = (play(&queue[0]) & MODEL_PIN_LAT) != 0;
        if (!in_command && (!PEEK(bus.dma_runs) || PEEK(bus.fate) != ALIVE)) {
            break;
        }
        const uint32_t next = queue[bus.prefetch].next;
        memmove(queue, queue + 1, bus.prefetch * sizeof queue[0]);
        queue[bus.prefetch] = fetch(next);
        if (played % DESCRIPTORS_PER_PAUSE == 0) {
            threads_pause();
        }
    }
    POKE(bus.health, PEEK(bus.fate));
    while (PEEK(bus.dma_runs)) {
        threads_pass_time(DEAD_US_PER_PAUSE);
        threads_pause();
    }
    return unused;
}

static void *run_interrupt(void *unused)
{
    while (PEEK(bus.interrupt_runs)) {
        if (PEEK(bus.eof) == 0) {
            threads_pause();
            continue;
        }
        POKE(bus.in_handler, true);
        const uint32_t eof = atomic_exchange_explicit(&bus.eof, 0, memory_order_acquire);
        if (eof != 0) {
            bus.config.on_eof(bus.config.context, eof);
        }
        POKE(bus.in_handler, false);
    }
    return unused;
}

static const hs_soc_t *soc(void)
{
    return &hs_soc_esp32s3; // it sends the lower half of a word first
}

static hs_err_t open_bus(const hs_bus_config_t *config, void **handle)
{
    // In the order of the model's pins.
    static const char *const wires[] = {
        "pins.r1", "pins.g1", "pins.b1", "pins.r2", "pins.g2", "pins.b2", "pins.lat",
        "pins.oe", "pins.a",  "pins.b",  "pins.c",  "pins.d",  "pins.e",
    };
    bus.config = *config;
    for (size_t bit = 0; bit < HS_BUS_WIDTH; bit++) {
        const char *name = config->data[bit].name;
        bus.pin_of_bit[bit] = 0;
        for (size_t pin = 0; name != NULL && pin < sizeof wires / sizeof wires[0]; pin++) {
            bus.pin_of_bit[bit] |= (uint16_t)((strcmp(name, wires[pin]) == 0) << pin);
        }
    }
    *handle = &bus;
    POKE(bus.eof, 0);
    POKE(bus.starts, 0);
    POKE(bus.interrupt_runs, true);
    return pthread_create(&bus.interrupt, NULL, run_interrupt, NULL) == 0 ? HS_OK : HS_ERR_BUS;
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    (void)handle;
    bus.first = descriptor;
    POKE(bus.eof, 0);
    POKE(bus.fate, ALIVE);
    POKE(bus.health, ALIVE);
    POKE(bus.dma_runs, true);
    bus.is_started = pthread_create(&bus.dma, NULL, run_dma, NULL) == 0;
    POKE(bus.starts, PEEK(bus.starts) + 1);
    return bus.is_started ? HS_OK : HS_ERR_BUS;
}

static void stop(void *handle)
{
    (void)handle;
    if (bus.is_started) {
        POKE(bus.dma_runs, false);
        pthread_join(bus.dma, NULL);
        bus.is_started = false;
    }
}

static void close_bus(void *handle)
{
    (void)handle;
    POKE(bus.interrupt_runs, false);
    pthread_join(bus.interrupt, NULL);
}

// Unlike an interrupt, a thread can be set aside after it has acknowledged the EOF.
static hs_bus_status_t status(void *handle)
{
    (void)handle;
    if (PEEK(bus.health) == DEAD_AND_SAYS_SO) {
        return HS_BUS_ENDED;
    }
    const bool is_pending = PEEK(bus.eof) != 0 || PEEK(bus.in_handler);
    threads_pause(); // the answer is old by the time that it is used
    return is_pending ? HS_BUS_EOF_PENDING : HS_BUS_RUNNING;
}

const hs_bus_t hs_bus_native = {soc, open_bus, start, stop, close_bus, status, flush};

void threads_connect(model_t *model, unsigned prefetch)
{
    bus.model = model;
    bus.prefetch = prefetch;
}

void threads_kill_bus(bool reports_failure)
{
    POKE(bus.fate, reports_failure ? DEAD_AND_SAYS_SO : DEAD_IN_SILENCE);
}

unsigned threads_bus_starts(void)
{
    return PEEK(bus.starts);
}
