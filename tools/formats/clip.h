// Pictures that follow each other in time: the frames of GIFs, and still images.
#pragma once

#include "tools/formats/image.h"

#define CLIP_MAX_BYTES 1000000000U // of a GIF's frames when decoded, and of a clip

typedef struct {
    image_t image;
    uint64_t end_ms; // from the start of the clip
} clip_frame_t;

// Start from all zeros.
typedef struct {
    clip_frame_t *frames;
    size_t count;
} clip_t;

// Appends a file, fitted to the size. An image that does not move lasts `still_ms`.
bool clip_add(clip_t *clip, const char *path, int width, int height, uint32_t still_ms,
              problem_t *problem);
void clip_free(clip_t *clip);

// The clip repeats for ever. It must not be empty.
const image_t *clip_at(const clip_t *clip, uint64_t ms);
