#include "tools/model/pool.h"

#include <stdlib.h>

struct model_block {
    struct model_block *older;
    max_align_t memory[];
};

void *model_alloc(model_pool_t *pool, size_t bytes)
{
    struct model_block *block = calloc(1, sizeof *block + bytes);
    if (block == NULL) {
        pool->ran_out = true;
        return NULL;
    }
    block->older = pool->newest;
    pool->newest = block;
    return block->memory;
}

void model_pool_free(model_pool_t *pool)
{
    while (pool->newest != NULL) {
        struct model_block *block = pool->newest;
        pool->newest = block->older;
        free(block);
    }
    pool->ran_out = false;
}
