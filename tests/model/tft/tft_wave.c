#include "tests/model/tft/tft_wave.h"

#include <stdlib.h>

void tft_open(tft_bench_t *bench, model_spec_t spec)
{
    *bench = (tft_bench_t){0};
    spec.clock_hz = spec.clock_hz > 0 ? spec.clock_hz : TFT_CLOCK_HZ;
    waveform_wall_init(&bench->wall, spec);
}

void tft_close(tft_bench_t *bench)
{
    model_del(bench->wall.model);
    free(bench->wave.words);
}

unsigned tft_pixel(unsigned picture, unsigned index)
{
    return (index * 40503 + picture * 977 + 0x1234) & UINT16_MAX;
}

size_t tft_idle(tft_bench_t *bench, unsigned clocks)
{
    return waveform_hold(&bench->wave, MODEL_PIN_RST | MODEL_PIN_CS | TFT_SWRESET, clocks);
}

size_t tft_reset(tft_bench_t *bench, unsigned clocks)
{
    return waveform_hold(&bench->wave, TFT_DISPON, clocks);
}

size_t tft_command(tft_bench_t *bench, unsigned code)
{
    return waveform_hold(&bench->wave, MODEL_PIN_RST | code, 1);
}

size_t tft_data(tft_bench_t *bench, unsigned byte)
{
    return waveform_hold(&bench->wave, MODEL_PIN_RST | MODEL_PIN_DC | byte, 1);
}

size_t tft_set(tft_bench_t *bench, unsigned code, unsigned parameter)
{
    size_t clock = tft_command(bench, code);
    tft_data(bench, parameter);
    return clock;
}

static void send_pair(tft_bench_t *bench, unsigned value)
{
    tft_data(bench, value >> 8);
    tft_data(bench, value & UINT8_MAX);
}

size_t tft_window(tft_bench_t *bench, tft_window_t window)
{
    tft_command(bench, TFT_CASET);
    send_pair(bench, window.x);
    send_pair(bench, window.x + window.width - 1);
    tft_command(bench, TFT_RASET);
    send_pair(bench, window.y);
    send_pair(bench, window.y + window.height - 1);
    return tft_command(bench, TFT_RAMWR);
}

size_t tft_pixels(tft_bench_t *bench, unsigned picture, unsigned first, unsigned count)
{
    size_t clock = bench->wave.count;
    for (unsigned i = first; i < first + count; i++) {
        send_pair(bench, tft_pixel(picture, i));
    }
    return clock;
}

size_t tft_frame(tft_bench_t *bench, tft_window_t window, unsigned picture)
{
    size_t clock = tft_window(bench, window);
    tft_pixels(bench, picture, 0, window.width * window.height);
    return clock;
}

void tft_start(tft_bench_t *bench, unsigned madctl, bool inversion, tft_window_t window)
{
    tft_reset(bench, 10);
    tft_idle(bench, 120000);
    tft_command(bench, TFT_SLPOUT);
    tft_idle(bench, 4999);
    tft_set(bench, TFT_COLMOD, 0x55);
    tft_set(bench, TFT_MADCTL, madctl);
    tft_command(bench, inversion ? TFT_INVON : TFT_INVOFF);
    tft_frame(bench, window, 0);
    tft_command(bench, TFT_DISPON);
}

model_status_t tft_feed(tft_bench_t *bench)
{
    waveform_feed(&bench->wall, &bench->wave);
    return model_status(bench->wall.model);
}

unsigned tft_shown(tft_bench_t *bench, unsigned x, unsigned y)
{
    waveform_feed(&bench->wall, &bench->wave);
    model_t *model = bench->wall.model;
    const uint16_t *rgb = model_leds(model) + 3 * ((size_t)y * model_width(model) + x);
    return (unsigned)(rgb[0] >> 11 << 11 | rgb[1] >> 10 << 5 | rgb[2] >> 11);
}

void tft_assert_shows(tft_bench_t *bench, unsigned picture)
{
    unsigned width = model_width(bench->wall.model);
    for (unsigned i = 0; i < width * model_height(bench->wall.model); i++) {
        assert_int_equal(tft_shown(bench, i % width, i / width), tft_pixel(picture, i));
    }
}
