#include "tools/formats/image.h"

#include <stdlib.h>

bool image_new(image_t *image, int width, int height, problem_t *problem)
{
    *image = (image_t){width, height, calloc((size_t)width * (size_t)height, 3)};
    return image->pixels != NULL ||
           PROBLEM(problem, "out of memory for a picture of %dx%d", width, height);
}

void image_free(image_t *image)
{
    free(image->pixels);
    *image = (image_t){0};
}

// The length that source pixel `from` shares with fitted pixel `to`, on an axis where they are
// `fitted` and `source` units long, so that all edges are whole numbers.
static uint64_t overlap(int from, int source, int to, int fitted)
{
    int start = from * fitted > to * source ? from * fitted : to * source;
    int end = (from + 1) * fitted < (to + 1) * source ? (from + 1) * fitted : (to + 1) * source;
    return (uint64_t)(end - start);
}

static void average(const image_t *source, int x, int y, int width, int height, uint8_t pixel[3])
{
    uint64_t sums[3] = {0};
    for (int row = y * source->height / height; row * height < (y + 1) * source->height; row++) {
        uint64_t tall = overlap(row, source->height, y, height);
        for (int column = x * source->width / width; column * width < (x + 1) * source->width;
             column++) {
            uint64_t area = tall * overlap(column, source->width, x, width);
            const uint8_t *from = &source->pixels[3 * (row * source->width + column)];
            for (int color = 0; color < 3; color++) {
                sums[color] += area * from[color];
            }
        }
    }
    uint64_t whole = (uint64_t)source->width * (uint64_t)source->height;
    for (int color = 0; color < 3; color++) {
        pixel[color] = (uint8_t)((sums[color] + whole / 2) / whole);
    }
}

// length x above / below, rounded, and at least one pixel.
static int scale(int length, int above, int below)
{
    int scaled = (length * above + below / 2) / below;
    return scaled > 0 ? scaled : 1;
}

bool image_fit(image_t *image, const image_t *source, int width, int height, problem_t *problem)
{
    if (!image_new(image, width, height, problem)) {
        return false;
    }
    bool is_wider = source->width * height > source->height * width;
    int fitted_width = is_wider ? width : scale(source->width, height, source->height);
    int fitted_height = is_wider ? scale(source->height, width, source->width) : height;
    int left = (width - fitted_width) / 2;
    int top = (height - fitted_height) / 2;
    for (int y = 0; y < fitted_height; y++) {
        for (int x = 0; x < fitted_width; x++) {
            average(source, x, y, fitted_width, fitted_height,
                    &image->pixels[3 * ((top + y) * width + left + x)]);
        }
    }
    return true;
}
