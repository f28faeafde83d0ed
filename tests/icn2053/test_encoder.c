// The bus output against a plain encoder that works out one bit at a time.

#include "tests/support/wall_fixture.h"

#include <string.h>

#define BURST_CLOCKS 276U
#define REST_CLOCKS 12U
#define ROW_CLOCKS 304U // at any clock up to 20 MHz
#define MOST_WORDS (1U << 21)

typedef struct {
    unsigned width;
    unsigned scan;
    uint32_t clock_hz;
} shape_t;

// Rounds and rows of unlike lengths, so that rounds begin at many phases of the scan.
static const shape_t shapes[] = {
    {16, 1, 13333333}, {48, 5, 13333333}, {64, 16, 5000000},
    {80, 3, 20000000}, {336, 2, 8000000}, {32, 32, 13333333},
};

static uint16_t trace[MOST_WORDS];
static size_t trace_length;

static void record(void *user, const uint16_t *words, size_t count)
{
    (void)user;
    assert_true(trace_length + count <= MOST_WORDS);
    memcpy(trace + trace_length, words, count * sizeof *words);
    trace_length += count;
}

static unsigned scan_word(const shape_t *shape, size_t clock)
{
    const unsigned row = (unsigned)(clock / ROW_CLOCKS % shape->scan);
    const unsigned in_row = (unsigned)(clock % ROW_CLOCKS);
    const unsigned burst_end = ROW_CLOCKS - REST_CLOCKS;
    const bool pulse = in_row >= burst_end - BURST_CLOCKS && in_row < burst_end && in_row % 2 == 0;
    return row * MODEL_PIN_A | (pulse ? MODEL_PIN_OE : 0U);
}

static unsigned gray_of(hs_format_t format, uint32_t color, unsigned channel)
{
    const unsigned bits_of_565[] = {5, 6, 5};
    const unsigned bits = format == HS_RGB565 ? bits_of_565[channel] : 8;
    const unsigned top = (1U << bits) - 1;
    const unsigned level = (color >> (16 - 8 * channel) & 255) >> (8 - bits);
    return (level * 65535 + top / 2) / top;
}

// A round gives one output of every chip its gray value, high bit first, and ends in a latch.
static unsigned data_word(const shape_t *shape, hs_format_t format, uint32_t picture,
                          unsigned round, unsigned clock)
{
    const unsigned x = clock / 16 * 16 + round % 16;
    unsigned word = clock == shape->width - 1 ? MODEL_PIN_LAT : 0;
    for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
        const unsigned y = round / 16 + lane / 3 * shape->scan;
        const unsigned gray = gray_of(format, noise_pixel(picture, (int)x, (int)y), lane % 3);
        word |= (gray >> (15 - clock % 16) & 1) << lane;
    }
    return word;
}

static void expect_word(size_t at, unsigned word)
{
    assert_true(at < trace_length);
    if (trace[at] != word) {
        fail_msg("word %zu is %04X, not %04X", at, trace[at], word);
    }
}

// Returns the laps of bare scan that late refills put between the rounds.
static unsigned compare_upload(const shape_t *shape, hs_format_t format, uint32_t picture)
{
    size_t first_latch = 0;
    while ((trace[first_latch] & MODEL_PIN_LAT) == 0) {
        assert_true(++first_latch < trace_length);
    }
    const size_t start = first_latch + 1 - shape->width;
    const size_t pass = shape->scan * ROW_CLOCKS;
    size_t clock = 0;
    unsigned laps = 0;
    for (unsigned round = 0; round < shape->scan * 16; round++) {
        for (; (trace[start + clock + shape->width - 1] & MODEL_PIN_LAT) == 0; laps++) {
            for (const size_t end = clock + pass; clock < end; clock++) {
                expect_word(start + clock, scan_word(shape, clock));
            }
        }
        for (unsigned i = 0; i < shape->width; i++, clock++) {
            expect_word(start + clock,
                        scan_word(shape, clock) | data_word(shape, format, picture, round, i));
        }
    }
    for (; clock % pass != 0; clock++) {
        expect_word(start + clock, scan_word(shape, clock));
    }
    return laps;
}

static unsigned check(const shape_t *shape, hs_format_t format, float ring_lines,
                      const board_options_t *board)
{
    hs_config_t config = plain_config(shape->width, 2 * shape->scan, 1);
    config.format = format;
    config.ring_lines = ring_lines;
    config.clock_hz = shape->clock_hz;
    config.keep_alive_ms = 0;
    rig_t rig;
    open_rig(&rig, &config, board);
    unsigned laps = 0;
    for (uint32_t picture = 1; picture <= 2; picture++) {
        board_run(1 * MS);
        trace_length = 0;
        rig.listener.on_pins = record;
        present_noise(rig.wall, picture);
        assert_int_equal(rig_settle(&rig), HS_OK);
        rig.listener.on_pins = NULL;
        laps += compare_upload(shape, format, picture);
    }
    close_rig(&rig);
    return laps;
}

static void check_all(const hs_soc_t *soc, hs_format_t format)
{
    const float rings[] = {0, 0.0625F, 0.4375F, 1, 2, 4};
    board_options_t board = board_default_options();
    board.soc = soc;
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        for (size_t ring = 0; ring < COUNT_OF(rings); ring++) {
            // Tiny halves cost a lap each, which is slow to simulate at a long scan.
            if (shapes[shape].scan <= 5 || ring != 1) {
                check(&shapes[shape], format, rings[ring], &board);
            }
        }
    }
}

static void rgb565_matches_on_a_swapped_bus(void **state)
{
    (void)state;
    check_all(&hs_soc_esp32, HS_RGB565);
}

static void rgb888_matches_on_a_swapped_bus(void **state)
{
    (void)state;
    check_all(&hs_soc_esp32, HS_RGB888);
}

static void rgb565_matches_on_a_straight_bus(void **state)
{
    (void)state;
    check_all(&hs_soc_esp32s3, HS_RGB565);
}

static void rgb888_matches_on_a_straight_bus(void **state)
{
    (void)state;
    check_all(&hs_soc_esp32p4, HS_RGB888);
}

static void only_a_late_refill_puts_laps_between_lines(void **state)
{
    (void)state;
    const shape_t shape = {256, 8, 13333333};
    board_options_t board = board_default_options();
    assert_int_equal(check(&shape, HS_RGB888, 0, &board), 0);
    board.cpi = 10;
    assert_true(check(&shape, HS_RGB888, 0, &board) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rgb565_matches_on_a_swapped_bus),
        cmocka_unit_test(rgb888_matches_on_a_swapped_bus),
        cmocka_unit_test(rgb565_matches_on_a_straight_bus),
        cmocka_unit_test(rgb888_matches_on_a_straight_bus),
        cmocka_unit_test(only_a_late_refill_puts_laps_between_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
