// Each rule of a shift-register panel, broken once.
#include "tests/model/shiftreg/shift_wave.h"

#include <string.h>

enum {
    WIDTH = 16,
    SCAN = 4,
};

static shift_bench_t bench;

// Leaves off in a steady run, after row 1.
static void run_up(const char *chip, const char *row_driver)
{
    shift_open(&bench, chip, row_driver, WIDTH, SCAN);
    shift_register(&bench, 11, 0x7FFF);
    shift_register(&bench, 12, 0x0040);
    shift_clear_rows(&bench);
    shift_refreshes(&bench, 3);
    shift_rows(&bench, 0, 2);
}

static void assert_found(const char *kind, size_t clock, const char *detail)
{
    shift_feed(&bench);
    waveform_assert_violation(&bench.wall, kind, clock, detail);
    shift_close(&bench);
}

static void go_on_and_find(const char *kind, size_t clock, const char *detail)
{
    shift_rows(&bench, 2, 2);
    shift_refreshes(&bench, 2);
    assert_found(kind, clock, detail);
}

static void light_at_a_latch(void **state)
{
    (void)state;
    // The word that is lit, and the edge that is named, from LAT rising.
    const int cases[][2] = {{-1, 0}, {0, 0}, {1, 1}, {2, 2}, {3, 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_up("shiftreg", "binary");
        bench.latch_clocks = 3;
        ptrdiff_t rose = (ptrdiff_t)shift_plane(&bench, 1, 0);
        bench.wave.words[rose + cases[i][0]] ^= MODEL_PIN_OE;
        go_on_and_find("oe-at-latch", (size_t)(rose + cases[i][1]), "OE");
    }
}

static void light_at_a_row_change(void **state)
{
    (void)state;
    for (int is_before = 0; is_before < 2; is_before++) {
        run_up("shiftreg", "binary");
        shift_plane(&bench, 1, 0);
        shift_hold(&bench, is_before ? 0 : MODEL_PIN_OE, 1);
        bench.address = 2 * MODEL_PIN_A;
        size_t clock = shift_hold(&bench, is_before ? MODEL_PIN_OE : 0, 1);
        go_on_and_find("oe-at-row-change", clock, "row changes");
    }
}

static void a_row_lit_with_the_data_of_the_last(void **state)
{
    (void)state;
    run_up("shiftreg", "binary");
    shift_select(&bench, 2);
    go_on_and_find("ghost-row", shift_light(&bench, 1), "rows 1 and 2");
}

static void a_latch_before_the_chain_is_full(void **state)
{
    (void)state;
    for (unsigned idle = WIDTH - 3; idle <= WIDTH - 2; idle++) {
        run_up("shiftreg", "binary");
        shift_plane(&bench, 1, 0); // its last word is the first of the next plane
        shift_dark(&bench, idle);
        size_t clock = shift_hold(&bench, MODEL_PIN_OE | MODEL_PIN_LAT, 1);
        shift_dark(&bench, 1);
        shift_light(&bench, 1);
        shift_rows(&bench, 2, 2);
        shift_refreshes(&bench, 1);
        if (idle == WIDTH - 3) {
            assert_found("short-shift", clock, "15 clocks");
        } else {
            assert_int_equal(shift_feed(&bench).violations, 0);
            shift_close(&bench);
        }
    }
}

static void a_register_write_before_the_chain_is_full(void **state)
{
    (void)state;
    shift_open(&bench, "icn2038s", "binary", 32, SCAN);
    bench.wave.positions = 16;
    assert_found("short-shift", shift_register(&bench, 12, 0x0040), "REG2");
}

static void light_before_the_set_up(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
    shift_dark(&bench, 9);
    assert_found("early-light", shift_light(&bench, 1), "first latch");

    const unsigned writes[][2] = {{11, 11}, {12, 12}, {11, 12}};
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        shift_open(&bench, "fm6126a", "binary", WIDTH, SCAN);
        shift_register(&bench, writes[i][0], 0x7FFF);
        shift_register(&bench, writes[i][1], i < 2 ? 0x0040 : 0xFFBF);
        shift_plane(&bench, 0, 0);
        size_t clock = shift_light(&bench, 1);
        shift_refreshes(&bench, 3);
        shift_feed(&bench);
        assert_true(waveform_is_dark(&bench.wall));
        assert_found("early-light", clock, "REG2");
    }
}

static void a_latch_of_no_known_length(void **state)
{
    (void)state;
    const unsigned lengths[] = {4, 10, 13};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        run_up(i == 1 ? "icn2038s" : "fm6126a", "binary");
        go_on_and_find("unknown-command", shift_register(&bench, lengths[i], 0), "LAT was high");
    }
}

static void the_wrong_clock_edge(void **state)
{
    (void)state;
    model_spec_t spec = {.chip = "mbi5124",
                         .geometry = {.panel_width = WIDTH, .panel_height = 2, .scan = 1},
                         .invert_clock = true};
    shift_open_spec(&bench, spec);
    shift_refreshes(&bench, 2);
    assert_int_equal(shift_feed(&bench).violations, 0);
    shift_close(&bench);

    spec.invert_clock = false;
    shift_open_spec(&bench, spec);
    shift_plane(&bench, 0, 0);
    assert_found("clock-edge", shift_light(&bench, 1), "mbi5124");
}

static void light_on_no_row_or_several(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", WIDTH, 5);
    shift_plane(&bench, 0, 0);
    shift_select(&bench, 6);
    assert_found("no-row", shift_light(&bench, 1), "no row");

    shift_open(&bench, "shiftreg", "shift", WIDTH, SCAN);
    shift_clear_rows(&bench);
    shift_select(&bench, 0);
    shift_select(&bench, 0);
    shift_plane(&bench, 0, 0);
    assert_found("several-rows", shift_light(&bench, 1), "2 rows");
}

static void the_row_drivers_rules_apply(void **state)
{
    (void)state;
    const struct {
        const char *row_driver;
        unsigned before, during, clocks;
        const char *kind;
    } cases[] = {
        {"shift", MODEL_PIN_B, MODEL_PIN_B | MODEL_PIN_C, 5, "row-setup"},
        {"shift", MODEL_PIN_B, MODEL_PIN_B, 4, "row-clock-short"},
        {"sm5266", 0, 0, 5, "row-gate"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shift_open(&bench, "shiftreg", cases[i].row_driver, WIDTH, SCAN);
        shift_hold(&bench, MODEL_PIN_OE | cases[i].before, 1);
        size_t clock =
            shift_hold(&bench, MODEL_PIN_OE | MODEL_PIN_A | cases[i].during, cases[i].clocks);
        shift_dark(&bench, 1);
        assert_found(cases[i].kind, clock, "A");
    }
    run_up("shiftreg", "shift");
    size_t clock = 0;
    for (int pulse = 0; pulse < 8; pulse++) {
        clock = shift_hold(&bench, MODEL_PIN_OE | MODEL_PIN_B, 1);
        shift_dark(&bench, 1);
    }
    go_on_and_find("blank-toggled", clock, "8 times");
}

static void a_blanked_row_gets_no_light(void **state)
{
    (void)state;
    run_up("shiftreg", "shift");
    shift_hold(&bench, MODEL_PIN_B, 50);
    shift_dark(&bench, 1);
    shift_rows(&bench, 2, 2);
    shift_rows(&bench, 0, 1);
    shift_assert_shows(&bench, 0);
    waveform_assert_no_violation(&bench.wall);
    shift_close(&bench);
}

// The clock at which the refresh that starts with this word selects row 0.
static size_t row_change_after(size_t start)
{
    return start + WIDTH + 1;
}

static void rows_with_unlike_light(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
    size_t starts[3];
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        assert_int_equal(shift_feed(&bench).violations, 0);
        starts[i] = shift_rows(&bench, 0, 3);
        shift_light(&bench, 1);
        shift_rows(&bench, 3, 1);
    }
    assert_found("uneven-rows", row_change_after(starts[1]), "row 2 is lit for 31 clocks");
}

// The most likely mistakes of a driver, which must not pass for a change of brightness.
static void the_first_or_last_row_with_other_light(void **state)
{
    (void)state;
    for (unsigned row = 0; row < SCAN; row += SCAN - 1) {
        shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
        size_t starts[3];
        for (size_t i = 0; i < COUNT_OF(starts); i++) {
            starts[i] = shift_rows(&bench, 0, row + 1);
            shift_light(&bench, 1);
            shift_rows(&bench, row + 1, SCAN - 1 - row);
        }
        assert_found("uneven-rows", row_change_after(starts[1]), "31");
    }
}

static void a_change_of_brightness_that_sticks_for_a_second(void **state)
{
    (void)state;
    const unsigned half_second = (unsigned)(SHIFT_CLOCK_HZ / 2);
    shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
    shift_refreshes(&bench, 1);
    size_t starts[4];
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        assert_int_equal(shift_feed(&bench).violations, 0);
        bench.unit = 3;
        starts[i] = shift_rows(&bench, 0, 3);
        bench.unit = 2;
        shift_rows(&bench, 3, 1);
        shift_dark(&bench, i < 2 ? half_second : 1);
    }
    assert_found("uneven-rows", row_change_after(starts[2]), "row 3 is lit for 30 clocks");
}

static void rows_that_get_no_turn(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
    shift_rows(&bench, 0, 3);
    size_t second = shift_rows(&bench, 0, 3);
    shift_rows(&bench, 0, 1);
    assert_found("row-missing", row_change_after(second), "row 3");

    shift_open(&bench, "shiftreg", "binary", WIDTH, SCAN);
    for (int i = 0; i < 8; i++) {
        shift_rows(&bench, 1, 3);
    }
    assert_true(shift_feed(&bench).violations > 0);
    assert_string_equal(bench.wall.violations[0].kind, "row-missing");
    assert_contains(bench.wall.violations[0].detail, "row 0");
    shift_close(&bench);
}

static void a_lasting_fault_is_named_once_a_refresh(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= SCAN; scan += SCAN - 1) {
        shift_open(&bench, "shiftreg", "binary", 2 * WIDTH, scan);
        bench.wave.positions = WIDTH / 2;
        bench.unit = 1;
        shift_refreshes(&bench, 20);
        assert_in_range(shift_feed(&bench).violations, 18, 21);
        shift_close(&bench);
    }
}

// A bus that starts again goes straight to row 0 in the dark, wherever it was.
static void a_bus_may_stop_anywhere(void **state)
{
    (void)state;
    for (size_t cut = 1;; cut++) {
        shift_open(&bench, "fm6126a", "binary", WIDTH, SCAN);
        size_t length = 0;
        for (int round = 0; round < 8; round++) {
            size_t start = shift_register(&bench, 11, 0x7FFF) + 11 - WIDTH;
            shift_register(&bench, 12, 0x0040);
            shift_refreshes(&bench, 1);
            length = bench.wave.count - start;
            if (round == 3) {
                bench.wave.count = start + cut;
                bench.address = 0;
                shift_dark(&bench, 1);
            }
        }
        shift_assert_shows(&bench, 0);
        bool in_write = cut < 2 * (WIDTH + 1); // which leaves the chips another command
        if (bench.wall.violation_count > (in_write ? 1 : 0)) {
            fail_msg("a stop after %zu words gave %s", cut, bench.wall.violations[0].kind);
        }
        shift_close(&bench);
        if (cut == length - 2) { // after that the refresh is whole, and its end is badly blanked
            break;
        }
    }
}

static void a_fault_is_named_even_if_the_scan_ends(void **state)
{
    (void)state;
    run_up("shiftreg", "binary");
    shift_select(&bench, 2);
    assert_found("ghost-row", shift_light(&bench, 2000), "rows 1 and 2");

    run_up("shiftreg", "binary");
    shift_select(&bench, 2);
    size_t clock = shift_light(&bench, 1);
    shift_dark(&bench, 2000);
    assert_found("ghost-row", clock, "rows 1 and 2");
}

static void noise_is_survived_and_named(void **state)
{
    (void)state;
    const char *chips[] = {"shiftreg", "fm6126a", "st7789", "ili9486"};
    for (uint64_t seed = 0; seed < 24; seed++) {
        shift_open(&bench, chips[seed % 4], seed % 3 == 0 ? "shift" : "binary", 20,
                   seed < 12 ? 1 : 11);
        uint64_t random = seed;
        for (int i = 0; i < 5000; i++) {
            shift_hold(&bench, random_below(&random, 1 << 16), 1 + random_below(&random, 13));
        }
        assert_true(shift_feed(&bench).violations > 0);
        assert_non_null(model_leds(bench.wall.model));
        shift_close(&bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(light_at_a_latch),
        cmocka_unit_test(light_at_a_row_change),
        cmocka_unit_test(a_row_lit_with_the_data_of_the_last),
        cmocka_unit_test(a_latch_before_the_chain_is_full),
        cmocka_unit_test(a_register_write_before_the_chain_is_full),
        cmocka_unit_test(light_before_the_set_up),
        cmocka_unit_test(a_latch_of_no_known_length),
        cmocka_unit_test(the_wrong_clock_edge),
        cmocka_unit_test(light_on_no_row_or_several),
        cmocka_unit_test(the_row_drivers_rules_apply),
        cmocka_unit_test(a_blanked_row_gets_no_light),
        cmocka_unit_test(rows_with_unlike_light),
        cmocka_unit_test(the_first_or_last_row_with_other_light),
        cmocka_unit_test(a_change_of_brightness_that_sticks_for_a_second),
        cmocka_unit_test(rows_that_get_no_turn),
        cmocka_unit_test(a_lasting_fault_is_named_once_a_refresh),
        cmocka_unit_test(a_bus_may_stop_anywhere),
        cmocka_unit_test(a_fault_is_named_even_if_the_scan_ends),
        cmocka_unit_test(noise_is_survived_and_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
