// Built-in moving pictures, for when the user gives none.
#pragma once

#include "tools/formats/image.h"

typedef enum {
    ANIMATION_PLASMA,    // smooth colours that change every pixel in every frame
    ANIMATION_TEST_CARD, // ramps of red, green, blue and white, and a line that sweeps right
} animation_t;

// Fills `image`, whatever its size. The same frame number always gives the same picture.
void animation_draw(animation_t animation, unsigned frame, image_t *image);
