// Pictures in memory.
#pragma once

#include "tools/base/problem.h"

#include <stdint.h>
#include <stdio.h>

#define IMAGE_MAX_SIDE 16384
#define IMAGE_MAX_PIXELS 64000000
#define IMAGE_MAX_FILE_BYTES 200000000

typedef struct {
    int width;
    int height;
    uint8_t *pixels; // R, G, B, in rows with no padding
} image_t;

// A black picture. Like the others that make one, it leaves nothing to free if it fails.
bool image_new(image_t *image, int width, int height, problem_t *problem);
void image_free(image_t *image);

// Reads PNG, JPEG, GIF (the first frame) or PPM, and lays what is transparent over black.
bool image_load(image_t *image, const char *path, problem_t *problem);

// Scales `source` to fit, keeping its shape, and centres it on black. Each pixel is the average of
// the area that it covers, so a picture of the same size is copied exactly.
bool image_fit(image_t *image, const image_t *source, int width, int height, problem_t *problem);

bool image_write_png(const image_t *image, FILE *file, problem_t *problem);
