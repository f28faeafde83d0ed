// The light that the model of a shift-register panel adds up, and the refreshes that it finds.
#include "tests/model/shiftreg/shift_wave.h"

#include "tools/model/inspect.h"
#include "tools/model/shiftreg/cadence.h"

#include <math.h>
#include <string.h>

static shift_bench_t bench;

static void assert_clean_and_close(void)
{
    shift_feed(&bench);
    waveform_assert_no_violation(&bench.wall);
    shift_close(&bench);
}

// Sends enough refreshes for the model to find them, and checks all that it measures.
static void assert_measures(unsigned refreshes)
{
    shift_refreshes(&bench, refreshes);
    uint64_t passes = shift_feed(&bench).passes;
    size_t start = shift_refreshes(&bench, 1);
    size_t length = bench.wave.count - start;
    shift_assert_shows(&bench, bench.picture);
    model_status_t status = shift_feed(&bench);
    assert_int_equal(status.passes, passes + 1);
    assert_int_equal(status.pass_clocks, length);
    assert_int_equal(lround(status.duty * (double)length),
                     bench.wave.scan * SHIFT_TOP_LEVEL * bench.unit);
}

static void every_scan_works_with_every_row_driver(void **state)
{
    (void)state;
    const char *row_drivers[] = {"binary", "shift", "sm5266"};
    for (unsigned scan = 1; scan <= 32; scan++) {
        for (size_t i = 0; i < COUNT_OF(row_drivers); i++) {
            shift_open(&bench, "shiftreg", row_drivers[i], 13 + scan, scan);
            shift_clear_rows(&bench);
            assert_measures(3);
            assert_clean_and_close();
        }
    }
}

static void the_planes_may_come_in_any_order(void **state)
{
    (void)state;
    const unsigned orders[][SHIFT_PLANES] = {{3, 2, 1, 0}, {1, 3, 0, 2}, {2, 0, 3, 1}};
    for (size_t i = 0; i < 2 * COUNT_OF(orders); i++) {
        shift_open(&bench, "shiftreg", "binary", 16, 1 + i % 2);
        memcpy(bench.order, orders[i / 2], sizeof bench.order);
        assert_measures(3);
        assert_clean_and_close();
    }
}

static void the_rows_may_come_in_any_order(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 16, 4);
    for (unsigned turn = 0; turn < 9; turn++) {
        shift_rows(&bench, turn * 3 % 4, 1);
    }
    shift_assert_shows(&bench, 0);
    assert_clean_and_close();
}

// Planes 2 and 3 are latched again and again, as by repeated descriptors.
static void repeats_add_up_like_one_long_flash(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 2; scan++) {
        shift_open(&bench, "shiftreg", "binary", 32, scan);
        for (unsigned turn = 0; turn < 3 * scan; turn++) {
            shift_select(&bench, turn % scan);
            const unsigned planes[] = {0, 1, 2, 3, 3, 2, 3, 3};
            for (size_t i = 0; i < COUNT_OF(planes); i++) {
                shift_plane(&bench, turn % scan, planes[i]);
                shift_light(&bench, i == 0 ? 5 : 10);
            }
        }
        shift_assert_shows(&bench, 0);
        assert_clean_and_close();
    }
}

static void one_line_with_equal_flashes_is_averaged(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 4, 1);
    for (unsigned i = 0; i < 3 * MODEL_MOST_FLASHES; i++) {
        shift_plane(&bench, 0, 31 - (unsigned)__builtin_clz(1 + i % SHIFT_TOP_LEVEL));
        shift_light(&bench, 3);
    }
    shift_feed(&bench);
    for (unsigned x = 0; x < 4; x++) {
        int level = (int)shift_level(0, 0, 0, x) * (UINT16_MAX / SHIFT_TOP_LEVEL);
        assert_in_range(model_leds(bench.wall.model)[3 * x] + 100, level, level + 200);
    }
    assert_clean_and_close();
}

static void brightness_changes_the_duty_alone(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 2; scan++) {
        shift_open(&bench, "shiftreg", "binary", 16, scan);
        const unsigned units[] = {2, 7, 1, 40};
        for (size_t i = 0; i < COUNT_OF(units); i++) {
            bench.unit = units[i];
            assert_measures(12);
        }
        assert_clean_and_close();
    }
}

static void a_frame_is_a_refresh_that_differs(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 16, 4);
    shift_refreshes(&bench, 5);
    assert_int_equal(shift_feed(&bench).frames, 1);
    bench.picture = 1;
    size_t start = shift_refreshes(&bench, 1);
    shift_assert_shows(&bench, 0);
    size_t next = shift_refreshes(&bench, 3);
    shift_assert_shows(&bench, 1);
    const size_t to_row_change = 16 + 1;
    model_status_t status = shift_feed(&bench);
    assert_int_equal(status.frames, 2);
    assert_int_equal(bench.wall.frame_clock, start + to_row_change);
    assert_int_equal(status.pass_ended, next + 2 * (next - start) + to_row_change);
    assert_clean_and_close();
}

static void the_leds_fade_when_the_light_stops(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 16, 4);
    shift_refreshes(&bench, 3);
    unsigned length = (unsigned)shift_feed(&bench).pass_clocks;
    shift_dark(&bench, length - 1);
    shift_assert_shows(&bench, 0);
    shift_dark(&bench, 1);
    shift_feed(&bench);
    assert_true(waveform_is_dark(&bench.wall));

    bench.unit = 0;
    uint64_t passes = shift_feed(&bench).passes;
    shift_refreshes(&bench, 4);
    assert_int_equal(shift_feed(&bench).passes, passes + 4); // the scan goes on in the dark
    assert_true(shift_feed(&bench).duty == 0);
    assert_clean_and_close();
}

static void write_registers(void)
{
    shift_register(&bench, 11, 0x7FE3);
    shift_register(&bench, 12, 0x0040);
}

static void chips_with_registers_light_once_they_are_written(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 6; i++) {
        shift_open(&bench, i % 2 == 0 ? "fm6126a" : "icn2038s", "binary", i < 3 ? 32 : 40, 2);
        bench.latch_clocks = 1 + i % 3;
        assert_false(shift_feed(&bench).outputs_enabled);
        write_registers();
        assert_measures(2);
        model_field_t fields[MODEL_MAX_FIELDS];
        assert_int_equal(model_fields(bench.wall.model, fields), 2);
        assert_int_equal(fields[0].values[2], 0x7FE3);
        assert_int_equal(fields[1].values[0], 0x0040);
        assert_clean_and_close();
    }
}

static void a_plain_chip_latches_at_any_length(void **state)
{
    (void)state;
    shift_open(&bench, "shiftreg", "binary", 16, 2);
    write_registers();
    bench.latch_clocks = 12;
    assert_measures(2);
    assert_clean_and_close();
}

static void a_power_dip_is_nobodys_fault(void **state)
{
    (void)state;
    const char *row_drivers[] = {"binary", "shift", "sm5266"};
    for (size_t cut = 0; cut < 600; cut += 7) {
        shift_open(&bench, "shiftreg", row_drivers[cut % 3], 16, cut % 2 == 0 ? 9 : 1);
        shift_clear_rows(&bench);
        shift_refreshes(&bench, 3);
        shift_feed(&bench);
        shift_refreshes(&bench, 6);
        model_feed(bench.wall.model, bench.wave.words + bench.wall.fed, cut);
        bench.wall.fed += cut;
        model_power_dip(bench.wall.model);
        assert_true(waveform_is_dark(&bench.wall));
        assert_measures(12);
        waveform_assert_no_violation(&bench.wall);

        shift_hold(&bench, MODEL_PIN_LAT, 1); // and the judges are awake again
        shift_dark(&bench, 1);
        shift_refreshes(&bench, 2);
        assert_true(shift_feed(&bench).violations > 0);
        shift_close(&bench);
    }
}

static void a_power_dip_wipes_the_registers(void **state)
{
    (void)state;
    shift_open(&bench, "fm6126a", "binary", 16, 4);
    write_registers();
    assert_measures(2);
    model_power_dip(bench.wall.model);
    shift_refreshes(&bench, 3);
    assert_false(shift_feed(&bench).outputs_enabled);
    assert_true(waveform_is_dark(&bench.wall));
    write_registers();
    assert_measures(3);
    assert_clean_and_close();
}

static void the_wiring_applies(void **state)
{
    (void)state;
    const uint16_t unconnected[] = {0, 9};
    shift_open_spec(&bench, (model_spec_t){.chip = "shiftreg",
                                           .geometry = {.panel_width = 8,
                                                        .panel_height = 4,
                                                        .scan = 2,
                                                        .color_order = "gbr",
                                                        .unconnected = unconnected,
                                                        .unconnected_count = 2}});
    bench.wave.positions = 10;
    shift_refreshes(&bench, 2);
    shift_feed(&bench);
    for (unsigned x = 0; x < 8; x++) {
        const uint16_t *led = model_leds(bench.wall.model) + 3 * (3 * 8 + x);
        assert_int_equal(led[1], shift_level(0, 1, 3, x + 1) * (UINT16_MAX / SHIFT_TOP_LEVEL));
    }
    assert_clean_and_close();
}

static void words_may_come_in_pieces_of_any_size(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        shift_open(&bench, "fm6126a", "binary", 32, 1 + seed % 2);
        write_registers();
        shift_refreshes(&bench, 4);
        uint64_t random = seed;
        while (bench.wall.fed + 40 < bench.wave.count) {
            size_t count = seed < 2 ? 1 : random_below(&random, 40);
            model_feed(bench.wall.model, bench.wave.words + bench.wall.fed, count);
            bench.wall.fed += count;
        }
        assert_measures(0);
        assert_clean_and_close();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scan_works_with_every_row_driver),
        cmocka_unit_test(the_planes_may_come_in_any_order),
        cmocka_unit_test(the_rows_may_come_in_any_order),
        cmocka_unit_test(repeats_add_up_like_one_long_flash),
        cmocka_unit_test(one_line_with_equal_flashes_is_averaged),
        cmocka_unit_test(brightness_changes_the_duty_alone),
        cmocka_unit_test(a_frame_is_a_refresh_that_differs),
        cmocka_unit_test(the_leds_fade_when_the_light_stops),
        cmocka_unit_test(chips_with_registers_light_once_they_are_written),
        cmocka_unit_test(a_plain_chip_latches_at_any_length),
        cmocka_unit_test(a_power_dip_is_nobodys_fault),
        cmocka_unit_test(a_power_dip_wipes_the_registers),
        cmocka_unit_test(the_wiring_applies),
        cmocka_unit_test(words_may_come_in_pieces_of_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
