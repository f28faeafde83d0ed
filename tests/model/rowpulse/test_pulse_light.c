// What row-pulse chips show of signals that are right.
#include <math.h>

#include "tests/model/rowpulse/pulse_wave.h"
#include "tools/model/inspect.h"
#include "tools/model/rowpulse/rowpulse.h"

static pulse_bench_t bench;

static void start(model_spec_t spec)
{
    pulse_open(&bench, spec);
    pulse_set_up(&bench);
}

static void finish(void)
{
    pulse_feed(&bench);
    waveform_assert_no_violation(&bench.wall);
    pulse_close(&bench);
}

static void each_makers_table_gives_its_known_figures(void **state)
{
    (void)state;
    for (unsigned i = 0; i < COUNT_OF(pulse_chips); i++) {
        const pulse_chip_t *chip = &pulse_chips[i];
        start((model_spec_t){.chip = chip->name, .seed = i});
        size_t vsync = pulse_frame(&bench, 1, 1);
        assert_true(pulse_shows(&bench, 1));
        model_status_t status = pulse_feed(&bench);
        assert_int_equal(bench.wall.frame_clock, vsync);
        assert_true(status.outputs_enabled);
        assert_int_equal(status.row_pulse.groups, chip->groups);
        assert_int_equal(status.row_pulse.full_scale, chip->full_scale);
        assert_int_equal(status.row_pulse.row_clocks, chip->row_clocks);
        assert_int_equal(lround(status.row_pulse.current[1]), chip->current);
        assert_int_equal(status.row_pulse.noise_rows, 0);
        finish();
    }
}

static void the_figures_follow_the_registers(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "fm6373"});
    pulse_write(&bench, "0710 0810 0D03/03/01 0E02/04/04 0F11 1C2A");
    model_row_pulse_t figures = pulse_feed(&bench).row_pulse;
    assert_int_equal(figures.row_clocks, 41); // green's
    assert_int_equal(figures.full_scale, 4095);
    assert_int_equal(lround(figures.current[0]), 22);
    assert_int_equal(model_register(bench.wall.model, 0x0D, 5), 1);
    assert_int_equal(model_register(bench.wall.model, 0x54, 0), MODEL_UNWRITTEN);

    model_field_t fields[MODEL_MAX_FIELDS];
    assert_int_equal(model_fields(bench.wall.model, fields), 5);
    assert_string_equal(fields[2].name, "gray a row");
    assert_int_equal(fields[2].values[0], 64);
    assert_int_equal(fields[4].values[0], 39);
    finish();
}

static void an_upload_runs_beside_the_scan_with_any_gaps(void **state)
{
    (void)state;
    for (unsigned gap = 0; gap < 400; gap += 133) {
        start((model_spec_t){.chip = "sm16380sh", .row_driver = "shift", .seed = gap});
        pulse_frame(&bench, 1, 1);
        pulse_latches(&bench, pulse_passes(&bench, 80, PULSE_SHORT), 2, 64, gap);
        assert_true(pulse_shows(&bench, 1));
        pulse_write(&bench, "1630");
        pulse_passes(&bench, 1, 10);
        assert_true(pulse_shows(&bench, 2));
        finish();
    }
}

static void an_early_vsync_costs_gray_bits(void **state)
{
    (void)state;
    static const unsigned cases[][4] = {
        {64, 64, 13, 0}, {128, 64, 13, 0}, {70, 64, 13, 1}, {63, 63, 12, 1}, {20, 20, 11, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start((model_spec_t){.chip = "fm6373"});
        pulse_frame(&bench, 1, cases[i][0]);
        pulse_frame(&bench, 2, 1);
        model_row_pulse_t figures = pulse_feed(&bench).row_pulse;
        assert_int_equal(figures.shown_passes, cases[i][0]);
        assert_int_equal(figures.shown_groups, cases[i][1]);
        assert_int_equal(figures.shown_bits, cases[i][2]);
        assert_int_equal(figures.fewest_bits, cases[i][2]);
        assert_int_equal(figures.cut_cycles, cases[i][3]);
        finish();
    }
}

static void a_long_pulse_in_every_pass_shows_one_group(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "dp3264"});
    pulse_frame(&bench, 1, 1);
    for (unsigned i = 0; i < 9; i++) {
        pulse_passes(&bench, 1, PULSE_LONG);
    }
    pulse_frame(&bench, 2, 0);
    model_row_pulse_t figures = pulse_feed(&bench).row_pulse;
    assert_int_equal(figures.shown_passes, 10);
    assert_int_equal(figures.shown_groups, 1);
    assert_int_equal(figures.shown_bits, 7);
    finish();
}

static void a_vsync_needs_no_upload_if_both_banks_agree(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "icnd2055"});
    pulse_frame(&bench, 1, 32);
    pulse_write(&bench, "1121 1201"); // the black bank is never lit
    pulse_passes(&bench, 32, PULSE_LONG);
    pulse_frame(&bench, 1, 32);
    pulse_write(&bench, "1121");
    pulse_passes(&bench, 32, PULSE_LONG);
    assert_true(pulse_shows(&bench, 1));
    assert_int_equal(pulse_feed(&bench).row_pulse.cut_cycles, 0);
    finish();
}

static void the_picture_needs_pulses_and_in_dp_mode_0_vsyncs(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "dp3364s"});
    pulse_frame(&bench, 1, 65);
    assert_true(pulse_shows(&bench, 1));
    pulse_hold(&bench, 0, 100000);
    assert_true(pulse_shows(&bench, PULSE_BLACK));
    pulse_write(&bench, "0C18");
    pulse_frame(&bench, 2, 64);
    assert_true(pulse_shows(&bench, 2));
    pulse_passes(&bench, 1, PULSE_LONG);
    assert_true(pulse_shows(&bench, PULSE_BLACK));
    finish();
}

static void pulses_before_any_upload_light_noise(void **state)
{
    (void)state;
    pulse_open(&bench, (model_spec_t){.chip = "fm6373"});
    pulse_table(&bench);
    pulse_passes(&bench, 2, PULSE_LONG);
    model_status_t status = pulse_feed(&bench);
    assert_false(waveform_is_dark(&bench.wall));
    assert_false(status.outputs_enabled);
    assert_int_equal(status.row_pulse.noise_rows, 8);
    assert_int_equal(status.frames, 0);
    finish();
}

static void a_power_dip_is_no_fault_until_all_is_rewritten(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "fm6373", .row_driver = "shift"});
    pulse_frame(&bench, 1, 2);
    pulse_feed(&bench);
    model_power_dip(bench.wall.model);
    pulse_frame(&bench, 2, 2);
    pulse_frame(&bench, 3, 2);
    assert_false(pulse_feed(&bench).outputs_enabled);
    assert_int_equal(pulse_feed(&bench).frames, 1);
    pulse_table(&bench);
    pulse_frame(&bench, 4, 2);
    pulse_frame(&bench, 5, 2);
    assert_true(pulse_shows(&bench, 5));
    assert_int_equal(pulse_feed(&bench).violations, 0);
    pulse_row(&bench, 0, 5);
    assert_int_equal(pulse_feed(&bench).violations, 1);
    pulse_close(&bench);
}

static void a_row_offset_moves_the_selected_line_only(void **state)
{
    (void)state;
    start((model_spec_t){.chip = "icnd1065l", .row_driver = "shift", .row_offset = 3});
    pulse_frame(&bench, 1, 1);
    assert_true(pulse_shows(&bench, 1));
    finish();
}

static void assert_led(unsigned x, unsigned y, unsigned line, unsigned lane, unsigned position)
{
    const model_t *model = bench.wall.model;
    assert_int_equal(model_leds(bench.wall.model)[(y * model_width(model) + x) * 3 + lane % 3],
                     pulse_gray(1, line, lane, position));
}

static void start_tall(model_geometry_t geometry)
{
    start((model_spec_t){.chip = "icnd1065l", .row_driver = "shift", .geometry = geometry});
    pulse_frame(&bench, 1, 1);
    assert_int_equal(pulse_feed(&bench).frames, 1);
}

static void tall_panels(void **state)
{
    (void)state;
    start_tall((model_geometry_t){.panel_width = 160, .panel_height = 80});
    assert_true(pulse_shows(&bench, 1));
    finish();

    static const uint16_t gaps[] = {20, 52, 100, 148};
    start_tall((model_geometry_t){
        .panel_width = 172, .panel_height = 86, .unconnected = gaps, .unconnected_count = 4});
    assert_led(19, 42, 42, 0, 19);
    assert_led(20, 43, 0, 4, 21);
    assert_led(171, 85, 42, 5, 175);
    finish();

    for (unsigned left = 0; left < 2; left++) {
        start_tall(
            (model_geometry_t){.panel_width = 128,
                               .panel_height = 64,
                               .lanes = left ? MODEL_LANES_RGB2_LEFT : MODEL_LANES_RGB2_RIGHT});
        assert_led(0, 0, 0, left ? 3 : 0, 0);
        assert_led(63, 40, 40, left ? 4 : 1, 63);
        assert_led(65, 63, 63, left ? 2 : 5, 1);
        finish();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_makers_table_gives_its_known_figures),
        cmocka_unit_test(the_figures_follow_the_registers),
        cmocka_unit_test(an_upload_runs_beside_the_scan_with_any_gaps),
        cmocka_unit_test(an_early_vsync_costs_gray_bits),
        cmocka_unit_test(a_long_pulse_in_every_pass_shows_one_group),
        cmocka_unit_test(a_vsync_needs_no_upload_if_both_banks_agree),
        cmocka_unit_test(the_picture_needs_pulses_and_in_dp_mode_0_vsyncs),
        cmocka_unit_test(pulses_before_any_upload_light_noise),
        cmocka_unit_test(a_power_dip_is_no_fault_until_all_is_rewritten),
        cmocka_unit_test(a_row_offset_moves_the_selected_line_only),
        cmocka_unit_test(tall_panels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
