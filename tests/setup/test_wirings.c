// The wizard finds seeded random wirings, and those of known panels. --soak runs all 500.

#include "app/parts.h"
#include "tests/setup/trial.h"

#include <stdio.h>
#include <string.h>

#define FOLD_QUESTIONS 20
#define MAP_OVERHEAD 40
#define MOST_POSITIONS 256

static unsigned wiring_count = 30;
static trial_t trial;

typedef struct {
    hs_config_t config;
    uint16_t skips[32];
    unsigned positions;
    hs_point_t table[2 * 16 * MOST_POSITIONS];
} wiring_t;

static uint16_t pick_divisor(uint64_t *random, unsigned of, unsigned least)
{
    unsigned divisor;
    do {
        divisor = least + random_below(random, of - least + 1);
    } while (of % divisor != 0);
    return (uint16_t)divisor;
}

static const hs_chip_t *pick_chip(uint64_t *random, hs_kind_t kind)
{
    uint32_t count = 0;
    while (hs_chips[count].name != NULL) {
        count++;
    }
    const hs_chip_t *chip;
    do {
        chip = hs_chips[random_below(random, count)].part;
    } while (chip->family->kind != kind);
    return chip;
}

static hs_fold_t pick_fold(uint64_t *random, unsigned width, unsigned bands)
{
    hs_fold_t fold = {.run = pick_divisor(random, width, 1)};
    fold.bottom_first = random_below(random, 2) != 0;
    fold.alternate = random_below(random, 3) == 0;
    fold.reversed = (uint8_t)random_below(random, 1U << bands);
    if (bands % 2 == 0 && random_below(random, 3) == 0) {
        fold.pair_width = (uint16_t)(fold.run * pick_divisor(random, width / fold.run, 1));
    }
    return fold;
}

// What whole chips leave over lies at both ends, or in one gap anywhere.
static void pick_skips(uint64_t *random, wiring_t *wiring, unsigned connected)
{
    const unsigned count = (16 - connected % 16) % 16;
    const bool at_ends = random_below(random, 2) == 0;
    const unsigned place = random_below(random, (at_ends ? count : connected) + 1);
    for (unsigned i = 0; i < count; i++) {
        wiring->skips[i] = (uint16_t)(at_ends ? i + (i >= place) * connected : place + i);
    }
    wiring->config.panel.skip_columns = count > 0 ? wiring->skips : NULL;
    wiring->config.panel.skip_count = (uint16_t)count;
    wiring->positions = connected + count;
}

// The positions in any order; the lines downwards or upwards, and either lane on top.
static void pick_map(uint64_t *random, wiring_t *wiring, unsigned connected)
{
    hs_panel_t *panel = &wiring->config.panel;
    const unsigned positions = wiring->positions = (connected + 15) / 16 * 16;
    unsigned order[MOST_POSITIONS] = {0};
    for (unsigned i = 0; i < positions; i++) {
        const unsigned other = random_below(random, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    const unsigned flips = random_below(random, 4);
    for (unsigned i = 0; i < 2U * panel->scan * positions; i++) {
        const unsigned led = order[i % positions];
        const unsigned line = i / positions / 2;
        const unsigned y = (i / positions + flips) % 2 * panel->height / 2 +
                           led / panel->width * panel->scan +
                           (flips < 2 ? line : panel->scan - 1 - line);
        wiring->table[i] =
            (hs_point_t){(int16_t)(led < connected ? (int)(led % panel->width) : -1), (int16_t)y};
    }
    panel->map = (hs_map_t){(uint16_t)positions, .table = wiring->table};
}

static void pick_wiring(wiring_t *wiring, uint64_t seed)
{
    static const hs_kind_t kinds[] = {HS_KIND_SHIFT_REGISTER, HS_KIND_PWM, HS_KIND_ROW_PULSE};
    static const uint16_t widths[] = {16, 16, 20, 24, 32, 32, 40};
    static const uint16_t heights[] = {8, 12, 16, 16, 20, 32};
    static const hs_row_driver_t *const drivers[] = {&hs_rows_binary, &hs_rows_shift,
                                                     &hs_rows_sm5266, &hs_rows_direct};
    uint64_t random = seed;
    hs_config_t *config = &wiring->config;
    hs_panel_t *panel = &config->panel;
    *config = HS_CONFIG_DEFAULT();
    panel->chip = pick_chip(&random, kinds[seed % COUNT_OF(kinds)]);
    panel->color_order = (hs_color_order_t)random_below(&random, 6);
    unsigned bands;
    do {
        panel->width = widths[random_below(&random, COUNT_OF(widths))];
        panel->height = heights[random_below(&random, COUNT_OF(heights))];
        panel->scan = (uint8_t)pick_divisor(&random, panel->height / 2U, 2);
        bands = panel->height / 2U / panel->scan;
    } while (panel->width * bands > MOST_POSITIONS);
    config->row_driver = drivers[random_below(&random, panel->scan <= 4 ? 4 : 3)];
    if (panel->width * bands <= 64 && random_below(&random, 6) == 0) {
        pick_map(&random, wiring, panel->width * bands);
    } else {
        panel->fold = bands > 1 ? pick_fold(&random, panel->width, bands) : HS_FOLD_NONE;
        pick_skips(&random, wiring, panel->width * bands);
    }
    if (wiring->positions <= 64 && random_below(&random, 4) == 0) {
        config->columns = (uint16_t)(1 + random_below(&random, 3));
        config->rows = (uint16_t)(1 + random_below(&random, 2));
        config->chain = (hs_chain_t)random_below(&random, HS_CHAIN_TOP_LEFT_COLUMNS_SERPENTINE + 1);
    }
}

static void random_wirings_are_found(void **state)
{
    (void)state;
    static const char *const sorts[] = {"folds", "folds with skipped columns", "maps"};
    static wiring_t wiring;
    unsigned counts[3] = {0};
    unsigned most[3][2] = {{0}}; // on one panel and on a grid; of a map, beyond its positions
    for (uint64_t seed = 1; seed <= wiring_count; seed++) {
        pick_wiring(&wiring, seed);
        const hs_config_t *config = &wiring.config;
        const bool is_map = config->panel.map.positions != 0;
        const bool is_grid = config->columns * config->rows > 1;
        const size_t sort = is_map ? 2 : config->panel.skip_count > 0;
        trial_begin_with(&trial, config);
        const unsigned questions = trial_finish(&trial) - (is_map ? wiring.positions : 0);
        if (questions > (is_map ? MAP_OVERHEAD : FOLD_QUESTIONS) ||
            (!is_map && strstr(trial.found, "map") != NULL)) {
            fail_msg("seed %u took %u questions for\n%s", (unsigned)seed, questions, trial.found);
        }
        counts[sort]++;
        most[sort][is_grid] = questions > most[sort][is_grid] ? questions : most[sort][is_grid];
    }
    for (size_t sort = 0; sort < COUNT_OF(sorts); sort++) {
        assert_true(counts[sort] > 0);
        print_message("%u %s: at most %u questions, and %u on a grid\n", counts[sort], sorts[sort],
                      most[sort][0], most[sort][1]);
    }
}

#define UPSIDE_DOWN "\nchain = bottom-left-serpentine"
#define QUARTER_RUNS(x) " " x ",12 " x ",8 " x ",4 " x ",0"
#define UNUSED_16 " - - - - - - - - - - - - - - - -"
#define KALER_BANDS(a, b)                                                                          \
    " 7..0," a " 0..7," b " 15..8," a " 8..15," b " 23..16," a " 16..23," b " 31..24," a           \
    " 24..31," b

// The multiplexing types 1 to 22 of hzeller's rpi-rgb-led-matrix, each at a size that it suits.
static const struct {
    const char *name;
    const char *panel;
    unsigned scan;
    const char *wiring;
} known[] = {
    {"Stripe", "32x16", 4, "fold = stripe"},
    {"Checkered", "32x32", 8, "fold = zigzag-16"},
    {"Spiral", "32x16", 4, "fold = run=8, reversed=1"},
    {"ZStripe", "32x16", 4, "fold = run=8"},
    {"ZnMirrorZStripe", "32x16", 4, "fold = run=4, alternate"},
    {"coreman", "32x32", 8, "fold = run=16"},
    {"Kaler2Scan", "32x16", 2,
     "map =" KALER_BANDS("4", "6") KALER_BANDS("0", "2") " |" KALER_BANDS("12", "14")
         KALER_BANDS("8", "10")},
    {"ZStripeUneven", "32x16", 4, "fold = zigzag-8"},
    {"P10-128x4-Z", "32x16", 2, "fold = run=8, reversed=5" UPSIDE_DOWN},
    {"QiangLiQ8", "40x20", 5, "fold = zigzag-4"},
    {"InversedZStripe", "32x16", 4, "fold = run=8, bottom-first, reversed=1"},
    {"P10Outdoor1R1G1-1", "16x16", 4, "fold = run=8, bottom-first, reversed=3"},
    {"P10Outdoor1R1G1-2", "16x16", 4, "fold = run=8, reversed=1"},
    {"P10Outdoor1R1G1-3", "16x16", 4, "fold = run=8, reversed=2"},
    {"P10CoremanMapper", "32x16", 2, "fold = run=8, bottom-first, pair-width=32"},
    {"P8Outdoor1R1G1", "40x20", 5, "fold = run=8, reversed=1" UPSIDE_DOWN},
    {"FlippedStripe", "32x16", 4, "fold = flipped-stripe"},
    {"P10Outdoor32x16HalfScan", "32x16", 2, "fold = run=8, bottom-first, reversed=5"},
    {"P10Outdoor32x16QuarterScanMapper", "32x16", 4,
     "map =" QUARTER_RUNS("0..7") QUARTER_RUNS("8..15") QUARTER_RUNS("16..23")
         QUARTER_RUNS("24..31") " |" UNUSED_16 UNUSED_16 UNUSED_16 UNUSED_16 UNUSED_16 UNUSED_16
             UNUSED_16 UNUSED_16},
    {"P3Outdoor64x64MultiplexMapper", "64x64", 16, "fold = zigzag-1"},
    {"DoubleZ", "64x32", 8, "fold = zigzag-16"},
    {"P4Outdoor80x40Mapper", "80x40", 10, "fold = run=8, reversed=1"},
};

static void known_wirings_are_found(void **state)
{
    (void)state;
    assert_int_equal(COUNT_OF(known), 22);
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        char text[1024];
        snprintf(text, sizeof text, "chip = shiftreg\npanel = %s\nscan = %u\n%s", known[i].panel,
                 known[i].scan, known[i].wiring);
        trial_begin(&trial, text);
        const unsigned questions = trial_finish(&trial);
        print_message("%s: %u questions\n", known[i].name, questions);
        const bool is_map = strncmp(known[i].wiring, "map", 3) == 0;
        assert_int_equal(strstr(trial.found, "map") != NULL, is_map);
        assert_in_range(questions, 1, is_map ? 128 + MAP_OVERHEAD : FOLD_QUESTIONS);
    }
}

int main(int argc, char **argv)
{
    wiring_count = argc > 1 && strcmp(argv[1], "--soak") == 0 ? 500 : wiring_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_wirings_are_found),
        cmocka_unit_test(known_wirings_are_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
