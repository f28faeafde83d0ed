#pragma once

#include <stdbool.h>
#include <stddef.h>

#define MODEL_NO_MEMORY "out of memory; try a smaller wall"

typedef struct {
    char *text; // may be NULL
    size_t size;
} model_error_t;

// Writes the reason to `error`, and returns false.
__attribute__((format(printf, 2, 3))) bool model_refuse(model_error_t error, const char *format,
                                                        ...);
