// The DP3246, direct rows, tall scans and long blanking on a panel of shift registers.
#include "tests/model/shiftreg/shift_wave.h"

static shift_bench_t bench;

static void expect_picture(void)
{
    shift_refreshes(&bench, 3);
    shift_assert_shows(&bench, 0);
    waveform_assert_no_violation(&bench.wall);
    shift_close(&bench);
}

static void expect_fault(const char *kind)
{
    shift_refreshes(&bench, 3);
    assert_int_not_equal(shift_feed(&bench).violations, 0);
    assert_string_equal(bench.wall.violations[0].kind, kind);
    shift_close(&bench);
}

static void open_dp3246(bool invert_clock, uint16_t reg2, unsigned latch_clocks)
{
    shift_open_spec(&bench,
                    (model_spec_t){.chip = "dp3246",
                                   .geometry = {.panel_width = 32, .panel_height = 8, .scan = 4},
                                   .invert_clock = invert_clock});
    shift_register(&bench, 11, 0x00FF);
    shift_register(&bench, 12, reg2);
    bench.latch_clocks = latch_clocks;
}

static void the_dp3246_needs_its_registers_latch_and_edge(void **state)
{
    (void)state;
    open_dp3246(true, 0xFF00, 3);
    expect_picture();
    open_dp3246(true, 0xFF00, 1);
    expect_fault("unknown-command");
    open_dp3246(true, 0xFF02, 3);
    expect_fault("early-light");
    open_dp3246(false, 0xFF00, 3);
    expect_fault("clock-edge");
}

static void direct_rows_are_on_while_low(void **state)
{
    (void)state;
    for (unsigned scan = 2; scan <= 4; scan += 2) {
        shift_open(&bench, "shiftreg", "direct", 16, scan);
        expect_picture();
    }
    shift_open(&bench, "shiftreg", "direct", 16, 4);
    bench.row_driver = "binary";
    expect_fault("several-rows");
}

static void shift_rows_reach_64_lines(void **state)
{
    (void)state;
    for (unsigned scan = 43; scan <= 64; scan += 21) {
        shift_open(&bench, "shiftreg", "shift", 16, scan);
        shift_clear_rows(&bench);
        shift_clear_rows(&bench);
        expect_picture();
    }
}

static void blanking_around_the_latch_may_be_long(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 16, 4);
    for (unsigned i = 0; i < 3 * 4 * SHIFT_PLANES; i++) {
        shift_dark(&bench, 20);
        shift_plane(&bench, i / SHIFT_PLANES % 4, i % SHIFT_PLANES);
        shift_select(&bench, i / SHIFT_PLANES % 4);
        shift_dark(&bench, 20);
        shift_light(&bench, 2U << i % SHIFT_PLANES);
    }
    shift_assert_shows(&bench, 0);
    waveform_assert_no_violation(&bench.wall);
    shift_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_dp3246_needs_its_registers_latch_and_edge),
        cmocka_unit_test(direct_rows_are_on_while_low),
        cmocka_unit_test(shift_rows_reach_64_lines),
        cmocka_unit_test(blanking_around_the_latch_may_be_long),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
