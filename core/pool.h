// All the memory of one wall. It is freed at once, so no failure path has a block to forget.
#pragma once

#include "hubstream/config.h"
#include "os.h"

#define HS_POOL_BLOCKS 16

typedef struct {
    void *blocks[HS_POOL_BLOCKS];
    bool is_dma[HS_POOL_BLOCKS];
    size_t count;
    size_t dma_bytes;
    size_t other_bytes;
} hs_pool_t;

// DMA memory, as the CPU and as the DMA see it.
typedef struct {
    uint32_t *words;
    uint32_t address;
} hs_dma_buffer_t;

// A failure is logged, unless `what` is NULL. That names the block and how to need less of it.
void *hs_pool_alloc(hs_pool_t *pool, size_t bytes, hs_memory_t memory, const char *what);
hs_err_t hs_pool_alloc_dma(hs_pool_t *pool, size_t bytes, const char *what,
                           hs_dma_buffer_t *buffer);

void hs_pool_free(hs_pool_t *pool);
