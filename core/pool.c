#include "pool.h"

#include "error.h"

static bool keep(hs_pool_t *pool, void *block, bool is_dma, size_t bytes)
{
    if (block == NULL) {
        return false;
    }
    pool->blocks[pool->count] = block;
    pool->is_dma[pool->count++] = is_dma;
    *(is_dma ? &pool->dma_bytes : &pool->other_bytes) += bytes;
    return true;
}

static void log_shortage(size_t bytes, const char *memory, const char *what)
{
    hs_log_error("out of memory: no %lu bytes of %s for %s", (unsigned long)bytes, memory, what);
}

void *hs_pool_alloc(hs_pool_t *pool, size_t bytes, hs_memory_t memory, const char *what)
{
    void *block = pool->count < HS_POOL_BLOCKS ? hs_os_alloc(bytes, memory) : NULL;
    if (!keep(pool, block, false, bytes) && what != NULL) {
        log_shortage(bytes, memory == HS_MEMORY_PSRAM ? "PSRAM" : "internal RAM", what);
    }
    return block;
}

hs_err_t hs_pool_alloc_dma(hs_pool_t *pool, size_t bytes, const char *what, hs_dma_buffer_t *buffer)
{
    buffer->words = pool->count < HS_POOL_BLOCKS ? hs_os_dma_alloc(bytes, &buffer->address) : NULL;
    if (!keep(pool, buffer->words, true, bytes)) {
        log_shortage(bytes, "DMA memory", what);
        return HS_ERR_NO_MEM;
    }
    return HS_OK;
}

void hs_pool_free(hs_pool_t *pool)
{
    for (size_t i = 0; i < pool->count; i++) {
        if (pool->is_dma[i]) {
            hs_os_dma_free(pool->blocks[i]);
        } else {
            hs_os_free(pool->blocks[i]);
        }
    }
    *pool = (hs_pool_t){0};
}
