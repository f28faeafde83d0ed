// The FM6363 and the MBI5153, on hand-built streams.
#include <stdlib.h>

#include "tests/support/testing.h"
#include "tests/support/waveform.h"

enum {
    SCAN = 2,
    LATCHES = 16 * SCAN,
    MBI_CFG2 = 8,
    MBI_RESET = 10,
    DEAD_HIGH = 3, // clocks at 10 MHz
    DEAD_LOW = 12,
};

static waveform_t wave;
static waveform_wall_t wall;
static unsigned row_pulses;

static int power_down(void **state)
{
    (void)state;
    model_del(wall.model);
    free(wave.words);
    wall.model = NULL;
    wave.words = NULL;
    return 0;
}

static void power_up(const char *chip, double clock_hz, uint32_t seed)
{
    power_down(NULL);
    wave = (waveform_t){.positions = 32, .scan = SCAN};
    waveform_wall_init(&wall,
                       (model_spec_t){.chip = chip,
                                      .geometry = {.panel_width = 32, .panel_height = 2 * SCAN},
                                      .clock_hz = clock_hz,
                                      .seed = seed});
}

// Returns the clock of the last pulse, which stays high for `high` clocks.
static size_t row_with(unsigned row, unsigned pulses, unsigned high, unsigned low)
{
    waveform_pulses(&wave, row, pulses - 1);
    size_t last = wave.count;
    waveform_idle(&wave, high + low);
    for (unsigned i = 0; i < high; i++) {
        wave.words[last + i] |= MODEL_PIN_OE;
    }
    return last;
}

static void scan_from(unsigned first)
{
    for (unsigned row = first; row < SCAN; row++) {
        row_with(row, row_pulses, DEAD_HIGH, DEAD_LOW);
    }
    waveform_feed(&wall, &wave);
}

// GCLK may run again after it.
static size_t vsync(void)
{
    size_t clock = waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_idle(&wave, DEAD_LOW - 2);
    return clock;
}

static size_t frame(unsigned picture)
{
    waveform_latches(&wave, picture, LATCHES);
    scan_from(0);
    return vsync();
}

static void black_frame(bool scanning)
{
    for (unsigned i = 0; i < LATCHES; i++) {
        waveform_shift(&wave, WAVEFORM_LATCH, 0);
    }
    if (scanning) {
        scan_from(0);
    }
    vsync();
}

static void expect_shown(unsigned picture)
{
    scan_from(0);
    waveform_assert_no_violation(&wall);
    assert_true(waveform_is_shown(&wall, picture));
}

static void expect_only(const char *kind, size_t clock, const char *detail)
{
    scan_from(0);
    waveform_assert_violation(&wall, kind, clock, detail);
    assert_int_equal(wall.violation_count, 1);
}

static void start_fm6363(uint16_t cfg1, unsigned pulses)
{
    power_up("fm6363", 0, pulses);
    row_pulses = pulses;
    waveform_registers(&wave);
    waveform_register(&wave, WAVEFORM_CFG1, cfg1);
    for (unsigned i = 0; i < 3; i++) {
        frame(1);
    }
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
}

static void fm6363_takes_a_flat_or_a_longer_first_burst(void **state)
{
    (void)state;
    for (unsigned mode = 0; mode < 2; mode++) {
        start_fm6363(mode ? 0x4170 : 0x0170, mode ? 78 : 74);
        expect_shown(1);
        frame(2);
        row_with(0, mode ? 84 : 78, 1, 9);
        scan_from(1);
        assert_true(waveform_is_shown(&wall, 2));
        frame(3);
        expect_shown(3);
    }
}

static void fm6363_takes_no_other_count(void **state)
{
    (void)state;
    start_fm6363(0x0170, 74);
    size_t last = row_with(0, 76, 1, 9);
    scan_from(1);
    expect_only("pulse-count", last, "got 76");

    start_fm6363(0x0170, 74);
    scan_from(0);
    last = row_with(0, 78, 1, 9);
    scan_from(1);
    waveform_assert_violation(&wall, "row-mismatch", last - 6, "their row 1");
}

static void fm6363_has_a_wider_scan_field(void **state)
{
    (void)state;
    start_fm6363(0x2170, 74);
    size_t first = wave.count;
    for (unsigned i = 0; i < 20; i++) {
        scan_from(0);
    }
    waveform_assert_violation(&wall, "scan-field", first, "34 lines");
}

static void blacken_mbi(bool scanning)
{
    waveform_register(&wave, WAVEFORM_CFG1, row_pulses == 257 ? 0x016B : 0x012B);
    waveform_register(&wave, MBI_CFG2, 0x901E);
    black_frame(scanning);
    black_frame(scanning);
}

static void start_mbi(double clock_hz)
{
    power_up("mbi5153", clock_hz, 0);
    row_pulses = 513;
    blacken_mbi(false);
    frame(1);
}

static void mbi_starts_stops_and_recovers_with_or_without_the_scan(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 16; seed++) {
        bool scanning = seed % 2 == 0;
        power_up("mbi5153", 10e6, seed);
        row_pulses = seed % 4 < 2 ? 513 : 257;
        scan_from(0);
        assert_false(waveform_is_dark(&wall));
        blacken_mbi(scanning);
        size_t clock = frame(1);
        assert_int_equal(model_status(wall.model).frames, 0);
        expect_shown(1);
        assert_int_equal(wall.frame_clock, clock);

        waveform_idle(&wave, 3000);
        waveform_feed(&wall, &wave);
        assert_true(waveform_is_dark(&wall));
        expect_shown(1);
        black_frame(scanning);
        scan_from(0);
        assert_true(waveform_is_dark(&wall));

        model_power_dip(wall.model);
        frame(2);
        blacken_mbi(scanning);
        frame(3);
        expect_shown(3);
        frame(4);
        expect_only("upload-missing", vsync(), "old frame");
    }
}

static void mbi_restarts_from_a_bus_that_stopped_anywhere(void **state)
{
    (void)state;
    for (size_t cut = 0; cut < 3200; cut += 31) {
        start_mbi(10e6);
        waveform_feed(&wall, &wave);
        waveform_latches(&wave, 2, LATCHES);
        row_with(0, row_pulses, DEAD_HIGH, DEAD_LOW);
        row_with(1, row_pulses, DEAD_HIGH, 200);
        wave.count = wall.fed + cut;
        blacken_mbi(false);
        frame(3);
        expect_shown(3);
    }
}

static void mbi_wakes_after_16_latches(void **state)
{
    (void)state;
    power_up("mbi5153", 0, 0);
    for (unsigned latches = 0; latches <= 16; latches++) {
        waveform_command(&wave, 2 + latches % 2);
        waveform_feed(&wall, &wave);
        assert_int_equal(model_status(wall.model).vsyncs, latches / 16);
        waveform_shift(&wave, WAVEFORM_LATCH, 0);
    }
}

static void mbi_commands_and_registers(void **state)
{
    (void)state;
    start_mbi(10e6);
    waveform_latches(&wave, 9, 5);
    waveform_command(&wave, MBI_RESET);
    frame(2);
    expect_shown(2);
    assert_int_equal(model_status(wall.model).registers[1][0], 0x901E);
    expect_only("unknown-command", waveform_pre_act_command(&wave, WAVEFORM_DISABLE), "13 clocks");

    start_mbi(10e6);
    size_t first_bit = waveform_register(&wave, WAVEFORM_CFG1, 0x012B) + WAVEFORM_CFG1 - 32;
    wave.words[first_bit + 9] |= MODEL_PIN_B1;
    expect_only("multiplier", wave.count, "016B");

    power_up("mbi5153", 10e6, 0);
    waveform_register(&wave, WAVEFORM_CFG1, 0x012B);
    black_frame(true);
    black_frame(true);
    frame(1);
    expect_only("early-light", wave.count, "CFG2");
}

static void mbi_dead_time(void **state)
{
    (void)state;
    start_mbi(10e6);
    size_t last = row_with(0, row_pulses, DEAD_HIGH - 1, DEAD_LOW);
    scan_from(1);
    expect_only("dead-time", last, "high for 200 ns");

    start_mbi(10e6);
    last = row_with(0, row_pulses, DEAD_HIGH, DEAD_LOW - 1);
    scan_from(1);
    expect_only("dead-time", last + DEAD_HIGH, "low for 1100 ns");

    start_mbi(0);
    row_with(0, row_pulses, 1, 2);
    scan_from(1);
    expect_shown(1);
}

static void mbi_gaps_around_vsync(void **state)
{
    (void)state;
    start_mbi(10e6);
    waveform_latches(&wave, 2, LATCHES);
    expect_only("vsync-early", vsync(), "came 0 GCLK");

    start_mbi(10e6);
    waveform_latches(&wave, 2, LATCHES);
    row_with(0, row_pulses, DEAD_HIGH, DEAD_LOW);
    row_with(1, row_pulses, DEAD_HIGH, 2);
    expect_only("vsync-setup", vsync(), "200 ns");

    start_mbi(10e6);
    size_t clock = frame(2);
    wave.count--;
    expect_only("vsync-hold", clock, "1100 ns");
}

static void mbi_clock_rates(void **state)
{
    (void)state;
    start_mbi(10.1e6);
    size_t first = wave.count;
    scan_from(0);
    waveform_assert_violation(&wall, "lat-timing", first, "10 MHz");

    power_up("mbi5153", 10e6, 0);
    blacken_mbi(false);
    waveform_latches(&wave, 1, LATCHES);
    for (unsigned pass = 0; pass < 2; pass++) {
        first = wave.count;
        for (unsigned i = 0; i < 50; i++) {
            row_with(0, 1, 3, 3);
        }
        vsync();
    }
    waveform_feed(&wall, &wave);
    waveform_assert_violation(&wall, "gclk-slow", first + 12, "every 6 clocks");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fm6363_takes_a_flat_or_a_longer_first_burst),
        cmocka_unit_test(fm6363_takes_no_other_count),
        cmocka_unit_test(fm6363_has_a_wider_scan_field),
        cmocka_unit_test(mbi_starts_stops_and_recovers_with_or_without_the_scan),
        cmocka_unit_test(mbi_restarts_from_a_bus_that_stopped_anywhere),
        cmocka_unit_test(mbi_wakes_after_16_latches),
        cmocka_unit_test(mbi_commands_and_registers),
        cmocka_unit_test(mbi_dead_time),
        cmocka_unit_test(mbi_gaps_around_vsync),
        cmocka_unit_test(mbi_clock_rates),
    };
    return cmocka_run_group_tests(tests, NULL, power_down);
}
