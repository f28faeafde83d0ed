// Memory that is freed all at once, so that no part of a model has to undo what it built.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Start from all zeros.
typedef struct {
    struct model_block *newest;
    bool ran_out; // one test of this serves any number of allocations
} model_pool_t;

// Zeroed, or NULL.
void *model_alloc(model_pool_t *pool, size_t bytes);
void model_pool_free(model_pool_t *pool);
