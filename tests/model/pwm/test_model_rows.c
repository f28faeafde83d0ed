// Row drivers with a shift chain, on hand-built streams.
#include <stdlib.h>

#include "tests/support/testing.h"
#include "tests/support/waveform.h"

// As `wave.row` holds them.
enum {
    A = 1,
    B = 2,
    C = 4,
    D = 8,
};

enum {
    SCAN = 20,
    CLOCKS_IN_500_NS = 5,
};

static waveform_t wave;
static waveform_wall_t wall;
static size_t (*enter_row)(unsigned row);

static size_t hold(unsigned pins, unsigned clocks)
{
    size_t clock = wave.count;
    wave.row = pins;
    waveform_idle(&wave, clocks);
    return clock;
}

// These return the clock of A rising.
static size_t shift_bit(bool one, unsigned high_clocks)
{
    hold(one ? B | C : B, 1);
    size_t clock = hold(wave.row | A, high_clocks);
    hold(0, 1);
    return clock;
}

static size_t enter_shift_row(unsigned row)
{
    return shift_bit(row == 0, CLOCKS_IN_500_NS);
}

static size_t load_sm5266(unsigned group, unsigned outputs)
{
    size_t clock = 0;
    for (unsigned bit = 8; bit-- > 0;) {
        hold(group * D | C | (outputs >> bit & 1) * B, 1);
        clock = hold(wave.row | A, 1);
    }
    hold(group * D, 1);
    return clock;
}

static size_t enter_sm5266_row(unsigned row)
{
    return load_sm5266(row / 8, 1U << row % 8);
}

static size_t burst(void)
{
    return waveform_pulses(&wave, wave.row, WAVEFORM_ROW_PULSES);
}

static void scan_from(unsigned first)
{
    for (unsigned row = first; row < SCAN; row++) {
        enter_row(row);
        burst();
    }
    waveform_feed(&wall, &wave);
}

static void load_chips(void)
{
    waveform_registers(&wave);
    for (unsigned i = 0; i < 3; i++) {
        waveform_latches(&wave, 1, 16 * SCAN);
        waveform_command(&wave, WAVEFORM_VSYNC);
    }
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
}

static int power_down(void **state)
{
    (void)state;
    model_del(wall.model);
    free(wave.words);
    wall.model = NULL;
    wave.words = NULL;
    return 0;
}

static void power_up(bool shift, double clock_hz, uint32_t seed)
{
    power_down(NULL);
    wave = (waveform_t){.positions = 32, .scan = SCAN};
    enter_row = shift ? enter_shift_row : enter_sm5266_row;
    waveform_wall_init(&wall,
                       (model_spec_t){.row_driver = shift ? "shift" : "sm5266",
                                      .geometry = {.panel_width = 32, .panel_height = 2 * SCAN},
                                      .clock_hz = clock_hz,
                                      .seed = seed});
    load_chips();
}

static void clear_chain(void)
{
    for (unsigned i = 0; i < SCAN; i++) {
        shift_bit(false, CLOCKS_IN_500_NS);
    }
}

static void start_shift(void)
{
    power_up(true, 10e6, 0);
    clear_chain();
}

// Row 0 has been entered.
static void expect_only(const char *kind, size_t clock, const char *detail)
{
    burst();
    scan_from(1);
    waveform_assert_violation(&wall, kind, clock, detail);
    assert_int_equal(wall.violation_count, 1);
}

static void both_kinds_show_the_picture(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 8; seed++) {
        power_up(seed % 2 == 0, 10e6, seed);
        if (seed % 2 == 0) {
            clear_chain();
        }
        scan_from(0);
        assert_true(waveform_is_shown(&wall, 1));
        scan_from(0);
        waveform_assert_no_violation(&wall);
        assert_int_equal(model_status(wall.model).passes, 2);
    }
}

static void the_chain_holds_junk_at_power_up(void **state)
{
    (void)state;
    power_up(true, 10e6, 0);
    enter_row(0);
    expect_only("several-rows", wave.count, "rows are on");
    assert_false(waveform_is_shown(&wall, 1));
}

static void junk_from_a_dip_shows_but_is_no_fault(void **state)
{
    (void)state;
    start_shift();
    scan_from(0);
    model_power_dip(wall.model);
    load_chips();
    scan_from(0);
    assert_false(waveform_is_shown(&wall, 1));
    load_chips();
    scan_from(0);
    assert_true(waveform_is_shown(&wall, 1));
    waveform_assert_no_violation(&wall);

    size_t clock = shift_bit(true, 1);
    expect_only("row-clock-short", clock, "100 ns");
}

static void two_rows_add_up(void **state)
{
    (void)state;
    power_up(false, 0, 0);
    load_sm5266(0, 0x03);
    expect_only("several-rows", wave.count, "2 rows are on (mask 00000003)");
    const uint16_t *leds = model_leds(wall.model);
    for (unsigned x = 0; x < 32; x++) {
        unsigned sum = (unsigned)waveform_gray(1, 0, 1, x) + waveform_gray(1, 1, 1, x);
        assert_int_equal(leds[x * 3 + 1], waveform_gray(1, 0, 1, x));
        assert_int_equal(leds[(32 + x) * 3 + 1], sum < 65535 ? sum : 65535);
    }
    scan_from(0);
    assert_true(waveform_is_shown(&wall, 1));
}

static void a_lost_one_is_dark(void **state)
{
    (void)state;
    start_shift();
    scan_from(0);
    shift_bit(false, CLOCKS_IN_500_NS);
    expect_only("no-row", wave.count, "no row");
    assert_true(waveform_is_dark(&wall));
}

static void blank_in_a_burst(void **state)
{
    (void)state;
    for (size_t offset = 40; offset <= 41; offset++) {
        start_shift();
        enter_row(0);
        size_t glitch = burst() + offset;
        wave.words[glitch] |= MODEL_PIN_B;
        scan_from(1);
        waveform_assert_violation(&wall, "blank-in-burst", glitch, "blanked");
        assert_int_equal(wall.violation_count, 1);
    }
    power_up(false, 0, 0);
    enter_row(0);
    hold(C, 1);
    expect_only("blank-in-burst", wave.count, "blanked");
    assert_int_equal(model_leds(wall.model)[0], 0);
}

static void a_short_row_clock_needs_a_known_rate(void **state)
{
    (void)state;
    start_shift();
    expect_only("row-clock-short", shift_bit(true, CLOCKS_IN_500_NS - 1), "400 ns");

    power_up(true, 0, 0);
    clear_chain();
    shift_bit(true, 1);
    burst();
    scan_from(1);
    waveform_assert_no_violation(&wall);
}

static void late_data_is_missed(void **state)
{
    (void)state;
    start_shift();
    size_t clock = hold(A | B | C, CLOCKS_IN_500_NS);
    enter_row(0);
    expect_only("row-setup", clock, "C changed");

    power_up(false, 0, 0);
    hold(C, 1);
    clock = hold(A | B | C, 1);
    enter_row(0);
    expect_only("row-setup", clock, "B changed");
}

static void free_pulses_on_b(void **state)
{
    (void)state;
    start_shift();
    size_t clock = 0;
    for (unsigned i = 0; i < 8; i++) {
        clock = hold(B, 1);
        hold(0, 1);
    }
    enter_row(0);
    expect_only("blank-toggled", clock, "8 times");
}

static void an_sm5266_shifts_only_under_c(void **state)
{
    (void)state;
    power_up(false, 0, 0);
    enter_row(0);
    size_t clock = hold(A, 1);
    hold(0, 1);
    expect_only("row-gate", clock, "raise C");
    assert_true(waveform_is_shown(&wall, 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_kinds_show_the_picture),
        cmocka_unit_test(the_chain_holds_junk_at_power_up),
        cmocka_unit_test(junk_from_a_dip_shows_but_is_no_fault),
        cmocka_unit_test(two_rows_add_up),
        cmocka_unit_test(a_lost_one_is_dark),
        cmocka_unit_test(blank_in_a_burst),
        cmocka_unit_test(a_short_row_clock_needs_a_known_rate),
        cmocka_unit_test(late_data_is_missed),
        cmocka_unit_test(free_pulses_on_b),
        cmocka_unit_test(an_sm5266_shifts_only_under_c),
    };
    return cmocka_run_group_tests(tests, NULL, power_down);
}
