// Raw RGB24 frames from stdin, read without ever waiting long.
#pragma once

#include "tools/formats/image.h"

typedef struct {
    image_t *frame; // gives the size, and takes the pixels
    size_t filled;
    uint64_t frames;
} raw_input_t;

typedef enum {
    RAW_FRAME,
    RAW_NOT_YET,
    RAW_END,
    RAW_FAILED, // an end within a frame, or before the first, too
} raw_result_t;

// It gives up when no byte has come for `patience_ms` (-1 is for ever), or after a few reads.
raw_result_t raw_input_read(raw_input_t *input, int patience_ms, problem_t *problem);
