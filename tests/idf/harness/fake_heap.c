// heap_caps. DMA memory lies where the SoC has it, so that its addresses fit a descriptor.

#include "tests/idf/harness/board.h"

#include "esp_heap_caps.h"
#include "soc/soc.h"

#include <stdlib.h>
#include <string.h>

#define DMA_BYTES ((size_t)SOC_DMA_HIGH - SOC_DMA_LOW)
#define DMA_START ((uintptr_t)SOC_DMA_LOW)

static struct {
    uintptr_t start;
    size_t bytes;
} dma_blocks[64];
static size_t dma_block_count;

void heap_power_on(void)
{
    map_zeroes(DMA_START, DMA_BYTES);
    dma_block_count = 0;
}

void assert_dma_memory(uint32_t address, size_t bytes)
{
    for (size_t i = 0; i < dma_block_count; i++) {
        const uintptr_t start = dma_blocks[i].start;
        if (address >= start && address + bytes <= start + dma_blocks[i].bytes &&
            fake_is_held("DMA memory", start)) {
            return;
        }
    }
    fail_msg("the DMA reads %zu bytes at %#x, which are not allocated for it", bytes, address);
}

void *heap_caps_calloc(size_t n, size_t size, uint32_t caps)
{
    assert_true(caps & MALLOC_CAP_8BIT);
    assert_true(caps & (MALLOC_CAP_INTERNAL | MALLOC_CAP_SPIRAM));
    if (fake_call_fails(__func__)) {
        return NULL;
    }
    void *block = calloc(n, size);
    fake_hold("memory", (uintptr_t)block);
    return block;
}

void *heap_caps_aligned_calloc(size_t alignment, size_t n, size_t size, uint32_t caps)
{
    assert_int_equal(caps, MALLOC_CAP_DMA | MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT);
#if CONFIG_IDF_TARGET_ESP32P4
    const size_t unit = 64; // a cache line
#else
    const size_t unit = 4;
#endif
    assert_int_equal(alignment % unit, 0);
    assert_int_equal(n * size % unit, 0);
    if (fake_call_fails(__func__)) {
        return NULL;
    }
    const size_t offset = (board.dma_bytes_used / alignment + 1) * alignment;
    board.dma_bytes_used = offset + n * size;
    assert_true(board.dma_bytes_used <= DMA_BYTES && dma_block_count < COUNT_OF(dma_blocks));
    dma_blocks[dma_block_count].start = DMA_START + offset;
    dma_blocks[dma_block_count++].bytes = n * size;
    fake_hold("DMA memory", DMA_START + offset);
    return (void *)(DMA_START + offset); // NOLINT(performance-no-int-to-ptr)
}

size_t heap_caps_get_total_size(uint32_t caps)
{
    assert_int_equal(caps, MALLOC_CAP_SPIRAM);
    return board.psram_bytes;
}

void heap_caps_free(void *ptr)
{
    fake_call(__func__);
    if ((uintptr_t)ptr - DMA_START < DMA_BYTES) {
        fake_release("DMA memory", (uintptr_t)ptr);
    } else if (ptr != NULL) {
        fake_release("memory", (uintptr_t)ptr);
        free(ptr);
    }
}
