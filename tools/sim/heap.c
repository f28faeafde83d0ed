#include "tools/sim/heap.h"

#define KIB 1024U
#define MIB (1024U * KIB)
#define BLOCK_HEADER 4U
// With PSRAM, the SDK sets this much DMA memory aside as a region of its own.
#define DMA_RESERVE (32 * KIB)

// One line of the cache, at the SDK's default of four bits at 40 MHz: 64 clocks of data, after 14
// of command, address and waiting.
#define QUAD_PSRAM_RATE (32 * 40e6 / (64 + 14))
// 64 bytes, at 16 bits on both edges of 200 MHz. The 24 clocks before them are an estimate.
#define HEX_PSRAM_RATE (64 * 200e6 / (16 + 24))

static const heap_layout_t layouts[] = {
    {&hs_soc_esp32,
     {{HEAP_DMA, 6432, 396},
      {HEAP_DMA, 184368, 172148},
      {HEAP_DMA, 15072, 14656},
      {HEAP_DMA, 113840, 112968}},
     4,
     147968,
     4 * MIB,
     4 * MIB,
     QUAD_PSRAM_RATE},
    {&hs_soc_esp32s2,
     {{HEAP_DMA, 14864, 14400}, {HEAP_DMA, 239888, 221200}, {HEAP_INTERNAL, 8168, 7788}},
     4,
     80282,
     2 * MIB,
     10 * MIB,
     QUAD_PSRAM_RATE},
    {&hs_soc_esp32s3,
     {{HEAP_DMA, 22308, 21476},
      {HEAP_DMA, 337720, 319100},
      {HEAP_DMA, 32768, 32032},
      {HEAP_INTERNAL, 8168, 7788}},
     4,
     188314,
     8 * MIB,
     30 * MIB,
     QUAD_PSRAM_RATE},
    {&hs_soc_esp32p4,
     {{HEAP_DMA, 20544, 19700},
      {HEAP_DMA, 552304, 533600},
      {HEAP_INTERNAL, 7640, 7200},
      {HEAP_INTERNAL, 32640, 31900}},
     64,
     0,
     32 * MIB,
     64 * MIB,
     HEX_PSRAM_RATE},
};

const heap_layout_t *heap_layout_of(const hs_soc_t *soc)
{
    for (size_t i = 1; i < sizeof layouts / sizeof layouts[0]; i++) {
        if (layouts[i].soc == soc) {
            return &layouts[i];
        }
    }
    return &layouts[0];
}

static bool serves(const heap_region_t *region, heap_kind_t kind)
{
    return region->kind == kind || (region->kind == HEAP_DMA && kind == HEAP_INTERNAL);
}

// TLSF sorts free blocks into 8, 16 or 32 classes for each power of two, and gives whole classes.
static size_t granule(const heap_region_t *region, size_t bytes)
{
    const size_t classes = region->whole_bytes <= 16 * KIB    ? 8
                           : region->whole_bytes <= 256 * KIB ? 16
                                                              : 32;
    size_t step = 4;
    while (step * 2 * classes <= bytes) {
        step *= 2;
    }
    return step;
}

static void set_dma_aside(heap_t *heap)
{
    heap_region_t *region = heap->regions;
    while (region->free_bytes < DMA_RESERVE) {
        region++;
    }
    region->free_bytes -= DMA_RESERVE;
    const uint32_t own_lists = 1000;
    heap->regions[heap->region_count++] =
        (heap_region_t){HEAP_DMA, DMA_RESERVE, DMA_RESERVE - own_lists};
}

heap_t heap_start(const heap_layout_t *layout, uint64_t psram_bytes, uint64_t taken_bytes)
{
    heap_t heap = {.dma_alignment = layout->dma_alignment};
    for (const heap_region_t *region = layout->regions; region->whole_bytes != 0; region++) {
        heap.regions[heap.region_count++] = *region;
    }
    if (psram_bytes > 0) {
        set_dma_aside(&heap);
    }
    for (size_t i = 0; i < heap.region_count; i++) {
        uint32_t *left = &heap.regions[i].free_bytes;
        const uint32_t taken = taken_bytes < *left ? (uint32_t)taken_bytes : *left;
        *left -= taken;
        taken_bytes -= taken;
    }
    const uint32_t psram =
        psram_bytes < layout->most_psram_bytes ? (uint32_t)psram_bytes : layout->most_psram_bytes;
    heap.regions[heap.region_count++] = (heap_region_t){HEAP_PSRAM, psram, psram};
    return heap;
}

static size_t room_from(const heap_t *heap, size_t region, size_t start)
{
    size_t end = heap->regions[region].free_bytes;
    for (const heap_block_t *block = heap->blocks; block < heap->blocks + HEAP_MAX_BLOCKS;
         block++) {
        if (block->owner != NULL && block->region == region && block->start >= start &&
            block->start < end) {
            end = block->start;
        }
    }
    return end - start;
}

// The smallest gap that holds it. One starts at 0, and one after each block.
static bool find_gap(const heap_t *heap, size_t region, size_t bytes, size_t *start)
{
    size_t least = room_from(heap, region, 0);
    *start = 0;
    for (const heap_block_t *block = heap->blocks; block < heap->blocks + HEAP_MAX_BLOCKS;
         block++) {
        if (block->owner == NULL || block->region != region) {
            continue;
        }
        const size_t room = room_from(heap, region, block->end);
        if (room >= bytes && (room < least || least < bytes)) {
            least = room;
            *start = block->end;
        }
    }
    return least >= bytes;
}

bool heap_allocate(heap_t *heap, const void *owner, size_t bytes, heap_kind_t kind)
{
    heap_block_t *entry = heap->blocks;
    while (entry->owner != NULL) {
        if (++entry == heap->blocks + HEAP_MAX_BLOCKS) {
            return false;
        }
    }
    // To whole lines of the cache, and room to find the start of one.
    bytes += kind == HEAP_DMA && heap->dma_alignment > 4 ? 2 * heap->dma_alignment : 0;
    for (size_t i = 0; i < heap->region_count; i++) {
        const size_t step = granule(&heap->regions[i], bytes);
        const size_t rounded = (bytes + step - 1) / step * step + BLOCK_HEADER;
        size_t start;
        if (serves(&heap->regions[i], kind) && find_gap(heap, i, rounded, &start)) {
            *entry = (heap_block_t){owner, i, start, start + rounded};
            return true;
        }
    }
    return false;
}

void heap_free(heap_t *heap, const void *owner)
{
    for (size_t i = 0; i < HEAP_MAX_BLOCKS; i++) {
        heap->blocks[i].owner = heap->blocks[i].owner != owner ? heap->blocks[i].owner : NULL;
    }
}

size_t heap_free_bytes(const heap_t *heap, heap_kind_t kind)
{
    size_t bytes = 0;
    for (size_t i = 0; i < heap->region_count; i++) {
        bytes += serves(&heap->regions[i], kind) ? heap->regions[i].free_bytes : 0;
    }
    return bytes;
}

size_t heap_largest_block(const heap_t *heap, heap_kind_t kind)
{
    size_t largest = 0;
    for (size_t i = 0; i < heap->region_count; i++) {
        const heap_region_t *region = &heap->regions[i];
        if (serves(region, kind) && region->free_bytes > BLOCK_HEADER) {
            const size_t room = region->free_bytes - BLOCK_HEADER;
            const size_t whole = room - room % granule(region, room);
            largest = whole > largest ? whole : largest;
        }
    }
    return largest;
}
