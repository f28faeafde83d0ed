#include "tools/play/animation.h"

#include <math.h>

enum {
    WAVE_STEPS = 4096, // in a turn
};

// A TFT has too many pixels to call sin() six times for each, and still play in real time.
static float sines[WAVE_STEPS];

static void fill_sines(void)
{
    for (int i = 0; i < WAVE_STEPS; i++) {
        sines[i] = (float)sin(2 * M_PI * i / WAVE_STEPS);
    }
}

static inline float wave(double angle)
{
    return sines[(uint64_t)(int64_t)(angle * (WAVE_STEPS / (2 * M_PI))) % WAVE_STEPS];
}

static void plasma(image_t *image, unsigned frame)
{
    if (sines[1] == 0) {
        fill_sines();
    }
    double time = frame / 20.0;
    double scale = 4 / fmin(image->width, image->height);
    uint8_t *pixel = image->pixels;
    for (int y = 0; y < image->height; y++) {
        double v = scale * (y - image->height / 2.0);
        for (int x = 0; x < image->width; x++) {
            double u = scale * (x - image->width / 2.0);
            double height =
                wave(u + time) + wave(v - 0.7 * time) + wave(1.5 * sqrt(u * u + v * v) - time);
            for (int color = 0; color < 3; color++) {
                *pixel++ = (uint8_t)(128 + 127.5F * wave(1.5 * height + color * 2 * M_PI / 3));
            }
        }
    }
}

static void test_card(image_t *image, unsigned frame)
{
    const int white_band = 3;
    uint8_t *pixel = image->pixels;
    for (int y = 0; y < image->height; y++) {
        int band = 4 * y / image->height;
        for (int x = 0; x < image->width; x++) {
            bool on_line = (unsigned)x == frame % (unsigned)image->width;
            int ramp = UINT8_MAX * (x + 1) / image->width;
            for (int color = 0; color < 3; color++) {
                bool is_lit = band == color || band == white_band;
                *pixel++ = (uint8_t)(on_line ? UINT8_MAX : is_lit * ramp);
            }
        }
    }
}

void animation_draw(animation_t animation, unsigned frame, image_t *image)
{
    (animation == ANIMATION_PLASMA ? plasma : test_card)(image, frame);
}
