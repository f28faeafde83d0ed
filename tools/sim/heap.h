// The SoCs' heaps as ESP-IDF hands them out: separate regions, tried in a fixed order, whose
// allocator rounds large blocks up. It only keeps accounts. docs/memory.md has the sources.
#pragma once

#include "core/soc.h"

#include <stddef.h>

#define HEAP_MAX_REGIONS 6
#define HEAP_MAX_BLOCKS 64

typedef enum {
    HEAP_INTERNAL, // takes single bytes, which the ESP32's spare IRAM does not
    HEAP_DMA,      // internal too
    HEAP_PSRAM,
} heap_kind_t;

typedef struct {
    heap_kind_t kind;
    uint32_t whole_bytes; // which decide the rounding
    uint32_t free_bytes;  // at the start of app_main()
} heap_region_t;

typedef struct {
    const hs_soc_t *soc;
    heap_region_t regions[HEAP_MAX_REGIONS]; // ends with an empty one
    uint32_t dma_alignment;
    uint32_t free_with_wifi; // 0 if it has no radio
    uint32_t usual_psram_bytes;
    uint32_t most_psram_bytes; // that the heap can have
    double psram_bytes_per_second;
} heap_layout_t;

const heap_layout_t *heap_layout_of(const hs_soc_t *soc);

typedef struct {
    const void *owner; // NULL for an unused entry
    size_t region;
    size_t start;
    size_t end;
} heap_block_t;

typedef struct {
    heap_region_t regions[HEAP_MAX_REGIONS + 2];
    size_t region_count;
    uint32_t dma_alignment;
    heap_block_t blocks[HEAP_MAX_BLOCKS];
} heap_t;

// `taken_bytes` of internal RAM are gone already, in small blocks.
heap_t heap_start(const heap_layout_t *layout, uint64_t psram_bytes, uint64_t taken_bytes);

// `owner` names the block for heap_free(). False if there is no room.
bool heap_allocate(heap_t *heap, const void *owner, size_t bytes, heap_kind_t kind);
void heap_free(heap_t *heap, const void *owner);

// Of a heap with no blocks.
size_t heap_free_bytes(const heap_t *heap, heap_kind_t kind);
size_t heap_largest_block(const heap_t *heap, heap_kind_t kind);
