#include "tests/model/shiftreg/shift_wave.h"

#include <stdlib.h>
#include <string.h>

enum {
    ALL_LANES = (1 << MODEL_LANES) - 1,
    ROW_CLOCK_HIGH = 5, // 500 ns
};

void shift_open_spec(shift_bench_t *bench, model_spec_t spec)
{
    const model_geometry_t *geometry = &spec.geometry;
    *bench = (shift_bench_t){
        .wave = {.positions = geometry->panel_width, .scan = geometry->scan},
        .row_driver = spec.row_driver != NULL ? spec.row_driver : "binary",
        .latch_clocks = 1,
        .unit = 2,
        .order = {0, 1, 2, 3},
    };
    spec.clock_hz = SHIFT_CLOCK_HZ;
    waveform_wall_init(&bench->wall, spec);
}

void shift_open(shift_bench_t *bench, const char *chip, const char *row_driver, unsigned width,
                unsigned scan)
{
    const model_geometry_t geometry = {
        .panel_width = width, .panel_height = 2 * scan, .scan = scan};
    shift_open_spec(
        bench,
        (model_spec_t){.chip = chip, .row_driver = row_driver, .geometry = geometry, .seed = scan});
}

void shift_close(shift_bench_t *bench)
{
    model_del(bench->wall.model);
    free(bench->wave.words);
}

unsigned shift_level(unsigned picture, unsigned line, unsigned lane, unsigned position)
{
    uint64_t seed = ((picture * 32 + line) * MODEL_LANES + lane) * 4096 + position;
    return random_below(&seed, SHIFT_TOP_LEVEL + 1);
}

size_t shift_hold(shift_bench_t *bench, unsigned pins, unsigned clocks)
{
    return waveform_hold(&bench->wave, pins | bench->address, clocks);
}

size_t shift_dark(shift_bench_t *bench, unsigned clocks)
{
    return shift_hold(bench, MODEL_PIN_OE, clocks);
}

size_t shift_light(shift_bench_t *bench, unsigned clocks)
{
    size_t first = shift_hold(bench, ALL_LANES, clocks);
    shift_dark(bench, 1);
    return first;
}

static size_t latch_last(shift_bench_t *bench, unsigned clocks)
{
    for (size_t i = bench->wave.count - clocks; i < bench->wave.count; i++) {
        bench->wave.words[i] |= MODEL_PIN_LAT;
    }
    return shift_dark(bench, 1) - clocks;
}

size_t shift_plane(shift_bench_t *bench, unsigned line, unsigned plane)
{
    for (unsigned position = 0; position < bench->wave.positions; position++) {
        unsigned pins = MODEL_PIN_OE;
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            pins |= (shift_level(bench->picture, line, lane, position) >> plane & 1) << lane;
        }
        shift_hold(bench, pins, 1);
    }
    return latch_last(bench, bench->latch_clocks);
}

size_t shift_register(shift_bench_t *bench, unsigned latch_clocks, uint16_t value)
{
    for (unsigned left = bench->wave.positions; left-- > 0;) {
        shift_hold(bench, MODEL_PIN_OE | ((value >> left % 16 & 1) != 0 ? ALL_LANES : 0U), 1);
    }
    return latch_last(bench, latch_clocks);
}

static void clock_row_driver(shift_bench_t *bench, unsigned pins)
{
    shift_hold(bench, MODEL_PIN_OE | pins, 1);
    shift_hold(bench, MODEL_PIN_OE | pins | MODEL_PIN_A, ROW_CLOCK_HIGH);
    shift_hold(bench, MODEL_PIN_OE | pins, 1);
}

void shift_clear_rows(shift_bench_t *bench)
{
    for (unsigned i = 0; i < 32 && strcmp(bench->row_driver, "shift") == 0; i++) {
        clock_row_driver(bench, MODEL_PIN_B);
    }
}

void shift_select(shift_bench_t *bench, unsigned line)
{
    if (strcmp(bench->row_driver, "binary") == 0) {
        bench->address = line * MODEL_PIN_A;
    } else if (strcmp(bench->row_driver, "direct") == 0) {
        bench->address = (15U ^ 1U << line) * MODEL_PIN_A;
    } else if (strcmp(bench->row_driver, "shift") == 0) {
        clock_row_driver(bench, MODEL_PIN_B | (line == 0 ? MODEL_PIN_C : 0U));
    } else {
        bench->address = line / 8 * MODEL_PIN_D;
        for (unsigned output = 8; output-- > 0;) {
            clock_row_driver(bench, MODEL_PIN_C | (output == line % 8 ? MODEL_PIN_B : 0U));
        }
    }
    shift_dark(bench, 1);
}

size_t shift_rows(shift_bench_t *bench, unsigned first, unsigned count)
{
    size_t start = bench->wave.count;
    for (unsigned line = first; line < first + count; line++) {
        for (unsigned i = 0; i < SHIFT_PLANES; i++) {
            shift_plane(bench, line, bench->order[i]);
            if (i == 0) {
                shift_select(bench, line);
            }
            shift_light(bench, bench->unit << bench->order[i]);
        }
    }
    return start;
}

size_t shift_refreshes(shift_bench_t *bench, unsigned count)
{
    size_t start = bench->wave.count;
    for (unsigned i = 0; i < count; i++) {
        shift_rows(bench, 0, bench->wave.scan);
    }
    return start;
}

model_status_t shift_feed(shift_bench_t *bench)
{
    waveform_feed(&bench->wall, &bench->wave);
    return model_status(bench->wall.model);
}

void shift_assert_shows(shift_bench_t *bench, unsigned picture)
{
    shift_feed(bench);
    const waveform_t *wave = &bench->wave;
    const uint16_t *led = model_leds(bench->wall.model);
    for (unsigned y = 0; y < 2 * wave->scan; y++) {
        for (unsigned i = 0; i < 3 * wave->positions; i++) {
            unsigned level =
                shift_level(picture, y % wave->scan, y / wave->scan * 3 + i % 3, i / 3);
            assert_int_equal(*led++, level * (UINT16_MAX / SHIFT_TOP_LEVEL));
        }
    }
}
