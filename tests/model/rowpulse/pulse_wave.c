#include "tests/model/rowpulse/pulse_wave.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FM_TAIL                                                                                    \
    " 0602 0720 0820 0B00 0C01/08/08 0D01 0E04 0F01 1121 1201 1300 1400 1500 1600 17F0 "           \
    "181F/1F/2F 1900/50/00 1A1F 1B10 1D0A 1E42/46/48 1F04/20/20 2008/08/10 2101 221C 7000 F500 "   \
    "2300"
#define ICND2055 "031F 0403 050C 0908 0A08 1082 1CD0" FM_TAIL, 32, 4095, 71, 126
#define DP "033F 041F 0642 08BF 0C98 "

const pulse_chip_t pulse_chips[8] = {
    {"fm6373", "0000 0100 033F 0402 0508 0900 0A00 10C2 1CC1" FM_TAIL, 64, 8191, 71, 103},
    {"icnd2055", ICND2055},
    {"icnd2065", ICND2055},
    {"icnd1065l",
     "033F 0412 0500 0601 0720 0C18/1E/1E 0D01 0E88 0F01 1040 1127 1800 1906/08/0A 1C60 1DCA "
     "1E71/75/B5 2040/60/60 2100 74A0 2300",
     64, 8191, 76, 100},
    {"sm16380sh",
     "0300 0400 0500 0600 072C 0800 0900 0A02 0B0C 0C08/18/30 0D00 0E05 0F00 1000 1100 1200 1308 "
     "1414/22/32 1500 1630 1700 1801 1904/03/03 1A03/01/01 1B14 1C12/8F/8F 1D00 1E00 1F0C 2000 "
     "2200",
     64, 8191, 90, 100},
    {"dp3264", DP "0504 0708/09/09 0960 0ABE 0B28/2B/31 0D08/12/18 1100", 64, 8191, 47, 150},
    {"dp3265s", DP "0505/04/04 0700 0960 0ABF 0B88/8B/91 0D48/52/58 1100", 64, 8191, 48, 150},
    {"dp3364s", DP "0504 0700 0968/6B/61 0ABE/BF/BE 0B28/2B/31 0D08/12/18 0E08/0B/01 0F20 1500", 64,
     8191, 47, 150},
};

void pulse_open(pulse_bench_t *bench, model_spec_t spec)
{
    if (spec.geometry.panel_width == 0) {
        spec.geometry = (model_geometry_t){.panel_width = 32, .panel_height = 8};
    }
    const model_geometry_t *geometry = &spec.geometry;
    *bench = (pulse_bench_t){
        .chip = pulse_chips,
        .has_shift_rows = spec.row_driver != NULL,
        .row_offset = spec.row_offset,
    };
    while (strcmp(bench->chip->name, spec.chip) != 0) {
        bench->chip++;
    }
    bench->run = bench->chip->row_clocks;
    spec.clock_hz = spec.clock_hz > 0 ? spec.clock_hz : 10e6;
    waveform_wall_init(&bench->wall, spec);
    bool is_stacked = geometry->lanes == MODEL_LANES_STACKED;
    bench->wave.scan = geometry->panel_height / (is_stacked ? 2 : 1);
    bench->wave.positions =
        geometry->panel_width / (is_stacked ? 1 : 2) + (unsigned)geometry->unconnected_count;
}

void pulse_close(pulse_bench_t *bench)
{
    model_del(bench->wall.model);
    free(bench->wave.words);
}

uint16_t pulse_gray(unsigned picture, unsigned line, unsigned lane, unsigned position)
{
    uint64_t seed = ((picture * 64 + line) * MODEL_LANES + lane) * 4096 + position;
    return picture != PULSE_BLACK ? (uint16_t)(1 + random_below(&seed, 4095)) : 0;
}

size_t pulse_hold(pulse_bench_t *bench, unsigned pins, unsigned clocks)
{
    return waveform_hold(&bench->wave, pins | bench->address, clocks);
}

size_t pulse_command(pulse_bench_t *bench, unsigned edges)
{
    size_t clock = pulse_hold(bench, MODEL_PIN_LAT, edges);
    pulse_hold(bench, 0, 8);
    return clock;
}

static size_t shift_colors(pulse_bench_t *bench, const unsigned words[3])
{
    for (unsigned left = bench->wave.positions; left-- > 0;) {
        unsigned pins = left < 5 ? MODEL_PIN_LAT : 0;
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            pins |= (words[lane % 3] >> left % 16 & 1) << lane;
        }
        pulse_hold(bench, pins, 1);
    }
    return bench->wave.count - 5;
}

size_t pulse_word(pulse_bench_t *bench, uint16_t word)
{
    return shift_colors(bench, (unsigned[]){word, word, word});
}

static void write_one(pulse_bench_t *bench, const unsigned words[3])
{
    char family = bench->chip->name[0];
    pulse_command(bench, PULSE_VSYNC);
    if (family != 'd' && family != 's') {
        pulse_command(bench, 11);
    }
    pulse_command(bench, 14);
    if (family != 'd') {
        pulse_word(bench, 0x00AA);
        pulse_word(bench, 0x01AA);
    }
    shift_colors(bench, words);
    if (family == 's') {
        pulse_word(bench, 0xF003);
    }
    if (family != 'd') {
        pulse_word(bench, 0x0055);
        pulse_word(bench, 0x0155);
    }
    pulse_hold(bench, 0, 1);
}

void pulse_write(pulse_bench_t *bench, const char *words)
{
    for (char *end = NULL; *words != '\0'; words = end) {
        unsigned colors[3] = {(unsigned)strtoul(words, &end, 16)};
        for (unsigned i = 1; i < 3; i++) {
            colors[i] = *end == '/' ? (colors[0] & 0xFF00) | (unsigned)strtoul(end + 1, &end, 16)
                                    : colors[0];
        }
        write_one(bench, colors);
    }
}

void pulse_table(pulse_bench_t *bench)
{
    char scan[16];
    snprintf(scan, sizeof scan, "02%02X", bench->wave.scan - 1);
    pulse_write(bench, scan);
    pulse_write(bench, bench->chip->table);
}

static void step_chain(pulse_bench_t *bench, unsigned data)
{
    pulse_hold(bench, MODEL_PIN_B | data, 1);
    pulse_hold(bench, MODEL_PIN_B | data | MODEL_PIN_A, 5);
    pulse_hold(bench, 0, 1);
}

void pulse_select(pulse_bench_t *bench, unsigned row)
{
    unsigned line = (row + bench->row_offset) % bench->wave.scan;
    if (bench->has_shift_rows) {
        step_chain(bench, line == 0 ? MODEL_PIN_C : 0);
    } else {
        bench->address = line * MODEL_PIN_A;
        pulse_hold(bench, 0, 6);
    }
}

size_t pulse_row(pulse_bench_t *bench, unsigned row, unsigned width)
{
    size_t clock = pulse_hold(bench, MODEL_PIN_OE, width);
    pulse_hold(bench, 0, bench->run - width);
    pulse_select(bench, row + 1);
    return clock;
}

size_t pulse_passes(pulse_bench_t *bench, unsigned count, unsigned first_width)
{
    size_t clock = bench->wave.count;
    for (unsigned i = 0; i < count * bench->wave.scan; i++) {
        pulse_row(bench, i % bench->wave.scan, i == 0 ? first_width : PULSE_SHORT);
    }
    return clock;
}

void pulse_latches(pulse_bench_t *bench, size_t from, unsigned picture, unsigned count,
                   unsigned gap)
{
    waveform_t *wave = &bench->wave;
    size_t end = from + (size_t)count * (wave->positions + gap) + 1;
    pulse_hold(bench, 0, end > wave->count ? (unsigned)(end - wave->count) : 0);
    uint16_t *word = wave->words + from;
    for (unsigned latch = 0; latch < count; latch++, word += gap) {
        for (unsigned chip = 0; chip < wave->positions / 16; chip++, word += 16) {
            for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
                unsigned gray = pulse_gray(picture, latch / 16, lane, chip * 16 + latch % 16);
                for (unsigned bit = 0; bit < 16; bit++) {
                    word[bit] |= (uint16_t)((gray >> (15 - bit) & 1) << lane);
                }
            }
        }
        word[-1] |= MODEL_PIN_LAT;
    }
}

void pulse_upload(pulse_bench_t *bench, unsigned picture)
{
    pulse_latches(bench, bench->wave.count, picture, 16 * bench->wave.scan, 0);
}

void pulse_set_up(pulse_bench_t *bench)
{
    pulse_table(bench);
    for (unsigned bank = 0; bank < 2; bank++) {
        pulse_upload(bench, PULSE_BLACK);
        pulse_command(bench, PULSE_VSYNC);
    }
    for (unsigned row = 1; row <= 2 * bench->wave.scan; row++) {
        pulse_select(bench, row);
    }
}

size_t pulse_frame(pulse_bench_t *bench, unsigned picture, unsigned passes)
{
    pulse_upload(bench, picture);
    size_t clock = pulse_command(bench, PULSE_VSYNC);
    pulse_passes(bench, passes, PULSE_LONG);
    return clock;
}

model_status_t pulse_feed(pulse_bench_t *bench)
{
    waveform_feed(&bench->wall, &bench->wave);
    return model_status(bench->wall.model);
}

bool pulse_shows(pulse_bench_t *bench, unsigned picture)
{
    pulse_feed(bench);
    const waveform_t *wave = &bench->wave;
    const uint16_t *led = model_leds(bench->wall.model);
    for (unsigned y = 0; y < 2 * wave->scan; y++) {
        for (unsigned i = 0; i < 3 * wave->positions; i++) {
            if (*led++ != pulse_gray(picture, y % wave->scan, y / wave->scan * 3 + i % 3, i / 3)) {
                return false;
            }
        }
    }
    return true;
}
