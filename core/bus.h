// What a back end implements. It plays descriptor chains on 16 pins without end and reports EOF;
// it knows nothing about panels.
#pragma once

#include "hubstream/config.h"
#include "soc.h"

#define HS_BUS_WIDTH 16

// The DMA descriptor that all the SoCs share. Addresses are those of hs_os_dma_alloc().
typedef struct {
    uint32_t flags; // size 11:0, length 23:12, EOF 30, owner 31
    uint32_t buffer;
    volatile uint32_t next;
} hs_descriptor_t;

#define HS_DESCRIPTOR_MAX_BYTES 4092U
#define HS_DESCRIPTOR_LENGTH_SHIFT 12
#define HS_DESCRIPTOR_EOF 0x40000000U
#define HS_DESCRIPTOR_OWNER 0x80000000U

// One output of the bus.
typedef struct {
    const char *name; // its config field, such as "pins.r1"; NULL for an unused bit
    int8_t pin;       // or HS_NO_PIN
    const char *need; // NULL if the pin may be left out; else what to tell the user who did
} hs_wire_t;

// DMA memory in which some bits are meant to change while the DMA may read them.
typedef struct {
    uint32_t address;
    uint32_t bytes;
    uint32_t bits; // of each 32-bit word
} hs_live_memory_t;

#define HS_LIVE_MEMORIES 2

typedef struct {
    hs_wire_t data[HS_BUS_WIDTH]; // by bit of the bus word
    hs_wire_t clock_wire;         // rises in the middle of each word
    // Bits whose pins are high for a 0. A peripheral sends zeros while it starts and stops.
    uint16_t inverted_bits;
    // Bits whose pins are held high, not low, before the peripheral has them and after close().
    uint16_t bits_left_high;
    hs_clock_t clock;
    bool invert_clock;
    uint8_t drive_strength;
    int8_t interrupt_core; // -1 for the last
    uint8_t interrupt_priority;
    // Whether on_eof may run while the flash cache is off. If not, the interrupt waits.
    bool cache_safe;
    // Called in the interrupt, after it is acknowledged, with the latest EOF descriptor's address.
    void (*on_eof)(void *context, uint32_t descriptor);
    // Called before the SoC restarts, until it returns true: the wall is dark. It never waits.
    bool (*on_shutdown)(void *context);
    void *context;
    // For the simulator, which builds its panels from it. It is valid only during open().
    const hs_config_t *wall;
    // For the simulator too, which flags any other such change, apart from a link's.
    hs_live_memory_t live[HS_LIVE_MEMORIES];
} hs_bus_config_t;

// A failure's flag stays up from when it happens until start().
enum {
    HS_BUS_RUNNING = 0,
    HS_BUS_RAN_DRY = 1,     // the peripheral's FIFO
    HS_BUS_DMA_RAN_DRY = 2, // one of the DMA's
    HS_BUS_ENDED = 4,
    HS_BUS_BAD_DESCRIPTOR = 8,
    HS_BUS_EOF_PENDING = 16, // an EOF waits for its interrupt
};
#define HS_BUS_FAILURE_FLAGS 4U // the lowest bits
typedef unsigned hs_bus_status_t;

// For a back end: `flag` if any bit of `mask` is set in its own register.
#define HS_BUS_FLAG(flag, raw, mask) (((raw) & (mask)) != 0 ? (hs_bus_status_t)(flag) : 0U)

// Makes CPU writes visible to the DMA. It runs in the interrupt and under hs_os_lock().
typedef void hs_bus_flush_t(void *handle, const void *memory, size_t bytes);

// All but `flush` are called from tasks, one at a time.
struct hs_bus {
    const hs_soc_t *(*soc)(void);
    // Checks the pins and claims the hardware. On failure it logs why, and holds nothing.
    hs_err_t (*open)(const hs_bus_config_t *config, void **handle);
    // Resets the hardware, pending EOF and failure included, and plays from a descriptor.
    hs_err_t (*start)(void *handle, uint32_t descriptor);
    // Afterwards the DMA reads nothing. Stopping a stopped bus does nothing.
    void (*stop)(void *handle);
    // Undoes open() on a stopped bus. Afterwards on_eof is not running, on any core.
    void (*close)(void *handle);
    hs_bus_status_t (*status)(void *handle);
    hs_bus_flush_t *flush; // NULL where the DMA sees memory as the CPU does
};
