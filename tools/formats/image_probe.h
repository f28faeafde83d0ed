// Looks over an image file before it is decoded. The decoders allocate whatever a header asks for,
// and some of them make up the end of a file that was cut short.
#pragma once

#include "tools/base/problem.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *format; // "PNG", "JPEG", "GIF" or "PPM"
    uint32_t width;
    uint32_t height;

    unsigned channels; // of a JPEG, or a binary PPM or PGM

    unsigned orientation; // of a JPEG, as in Exif: 2 to 8 are flipped or turned

    // Where the first frame of a GIF lies on its canvas.
    uint32_t left;
    uint32_t top;

    // Only for a binary PPM or PGM.
    size_t samples_at;
    uint32_t max_sample;
} image_header_t;

// Refuses what is not a whole image, of a known format and within the limits of image.h.
bool image_probe(const uint8_t *bytes, size_t size, image_header_t *header, problem_t *problem);

// All the frames of a GIF. Any other file has none.
typedef struct {
    size_t frames;
    uint32_t width; // that holds every one
    uint32_t height;
    bool is_whole;
} gif_extent_t;

gif_extent_t image_probe_gif(const uint8_t *bytes, size_t size);
