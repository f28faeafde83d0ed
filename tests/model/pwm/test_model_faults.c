// Each fault, in a small stream, gets its kind and its clock.
#include <stdlib.h>

#include "tests/support/testing.h"
#include "tests/support/waveform.h"

static waveform_t wave;
static waveform_wall_t wall;

static void power_up(const char *chip)
{
    wave = (waveform_t){.positions = 32, .scan = 4};
    waveform_wall_init(
        &wall, (model_spec_t){.chip = chip, .geometry = {.panel_width = 32, .panel_height = 8}});
}

static int new_wall(void **state)
{
    (void)state;
    power_up("icn2053");
    return 0;
}

static int lit_wall(void **state)
{
    new_wall(state);
    waveform_start(&wave, 1);
    waveform_pass(&wave);
    return 0;
}

static int delete_wall(void **state)
{
    (void)state;
    model_del(wall.model);
    free(wave.words);
    return 0;
}

static void expect(unsigned index, const char *kind, size_t clock, const char *detail)
{
    waveform_feed(&wall, &wave);
    assert_true(index < wall.violation_count);
    assert_string_equal(wall.violations[index].kind, kind);
    assert_int_equal(wall.violations[index].clock, clock);
    assert_contains(wall.violations[index].detail, detail);
}

static void expect_only(const char *kind, size_t clock, const char *detail)
{
    waveform_pass(&wave);
    waveform_pass(&wave);
    expect(0, kind, clock, detail);
    assert_int_equal(model_status(wall.model).violations, 1);
}

static void a_pulse_too_few(void **state)
{
    (void)state;
    size_t first = waveform_pulses(&wave, 0, 137);
    waveform_idle(&wave, 30);
    size_t next = waveform_rows(&wave, 1, 3);
    expect(0, "pulse-count", first + 272, "row 0 got 137");
    expect(1, "row-mismatch", next, "pulse 138 of their row 0");
    assert_int_equal(wall.violation_count, 2);
}

static void a_pulse_too_many(void **state)
{
    (void)state;
    size_t first = waveform_pulses(&wave, 0, 139);
    waveform_idle(&wave, 30);
    waveform_rows(&wave, 1, 3);
    expect(0, "row-mismatch", first + 276, "pulse 1 of their row 1");
    expect(1, "pulse-count", first + 276, "row 0 got 139");
}

static void a_short_last_row(void **state)
{
    (void)state;
    waveform_latches(&wave, 2, 64);
    waveform_rows(&wave, 0, 3);
    size_t first = waveform_pulses(&wave, 3, 137);
    size_t vsync = waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_pass(&wave);
    expect(0, "pulse-count", first + 272, "row 3 got 137");
    expect(1, "vsync-mid-pass", vsync, "137 pulses");
}

static void a_gap_of_one_clock(void **state)
{
    (void)state;
    size_t first = waveform_pulses(&wave, 0, 50);
    waveform_idle(&wave, 1);
    waveform_pulses(&wave, 0, 88);
    waveform_idle(&wave, 30);
    waveform_rows(&wave, 1, 3);
    expect_only("burst-gap", first + 100, "after pulse 50 of row 0");
}

static void an_address_glitch(void **state)
{
    (void)state;
    size_t glitch = waveform_pass(&wave) + 41;
    wave.words[glitch] |= MODEL_PIN_B;
    expect_only("address-in-burst", glitch, "after 21 pulses");
}

static void no_gap_between_rows(void **state)
{
    (void)state;
    waveform_pulses(&wave, 0, 138);
    expect_only("address-in-burst", waveform_rows(&wave, 1, 3), "after 138 pulses");
}

static void a_skipped_row(void **state)
{
    (void)state;
    waveform_rows(&wave, 0, 1);
    size_t clock = waveform_rows(&wave, 2, 2);
    expect(0, "row-order", clock, "row 2 follows row 0");
    expect(1, "row-mismatch", clock, "their row 1");
    // Row 2 shows what was meant for row 1.
    assert_int_equal(model_leds(wall.model)[2 * 32 * 3], waveform_gray(1, 1, 0, 0));
}

static void a_scan_that_restarts_on_row_1(void **state)
{
    (void)state;
    waveform_frame(&wave, 2);
    expect_only("row-mismatch", waveform_rows(&wave, 1, 3), "row 1 is selected");
}

static void an_early_vsync(void **state)
{
    (void)state;
    waveform_upload(&wave, 2);
    waveform_rows(&wave, 0, 3);
    size_t vsync = waveform_command(&wave, WAVEFORM_VSYNC);
    expect_only("vsync-mid-pass", vsync, "row 3");
}

static void a_vsync_under_gclk(void **state)
{
    (void)state;
    waveform_latches(&wave, 2, 64);
    waveform_rows(&wave, 0, 3);
    size_t vsync = waveform_rows(&wave, 3, 1) + 274;
    for (size_t i = vsync; i < vsync + 3; i++) {
        wave.words[i] |= MODEL_PIN_LAT;
    }
    expect_only("vsync-gclk", vsync, "idle");
}

static void a_missing_upload_brings_the_other_bank_back(void **state)
{
    (void)state;
    expect_only("upload-missing", waveform_command(&wave, WAVEFORM_VSYNC), "old frame");
    assert_true(waveform_is_shown(&wall, 102));
}

static void a_short_upload(void **state)
{
    (void)state;
    waveform_latches(&wave, 2, 63);
    expect_only("upload-short", waveform_command(&wave, WAVEFORM_VSYNC), "63 latches");
}

static void a_double_upload(void **state)
{
    (void)state;
    waveform_upload(&wave, 2);
    expect_only("upload-long", waveform_frame(&wave, 3), "128 latches");
}

static void a_bad_upload_in_the_dark(void **state)
{
    (void)state;
    waveform_pre_act_command(&wave, WAVEFORM_DISABLE);
    waveform_latches(&wave, 2, 65);
    waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    expect_only("torn-frame", wave.count, "64 latches");
}

static void a_write_without_pre_act_is_ignored(void **state)
{
    (void)state;
    waveform_register(&wave, WAVEFORM_CFG3, 0x4047);
    expect_only("no-pre-act", waveform_shift(&wave, WAVEFORM_CFG2, 0x1234), "CFG2");
    assert_int_equal(model_status(wall.model).registers[1][0], 0x6707);
    assert_int_equal(model_status(wall.model).registers[2][0], 0x4047);
}

static void an_enable_without_pre_act_is_ignored(void **state)
{
    (void)state;
    waveform_pre_act_command(&wave, WAVEFORM_DISABLE);
    size_t enable = waveform_command(&wave, WAVEFORM_ENABLE);
    waveform_frame(&wave, 2);
    expect_only("no-pre-act", enable, "ENABLE");
    assert_false(model_status(wall.model).outputs_enabled);
}

static void an_unknown_command(void **state)
{
    (void)state;
    expect_only("unknown-command", waveform_command(&wave, 15), "15 clocks");
}

static void a_write_for_a_shorter_chain(void **state)
{
    (void)state;
    waveform_shift(&wave, WAVEFORM_LATCH, 0);
    wave.positions = 16;
    expect_only("short-shift", waveform_shift(&wave, WAVEFORM_LATCH, 0), "18 new bits");
}

static void a_wrong_scan_field_on_one_far_chip(void **state)
{
    (void)state;
    size_t first_bit = waveform_register(&wave, WAVEFORM_CFG1, 0x0370) + WAVEFORM_CFG1 - 32;
    wave.words[first_bit + 5] |= MODEL_PIN_G2;
    expect_only("scan-field", wave.count, "chip 2 from the input on G2 is 0770");
}

static void a_wrong_scan_field_wraps_the_counter(void **state)
{
    (void)state;
    waveform_register(&wave, WAVEFORM_CFG1, 0x0170);
    size_t first = waveform_pass(&wave);
    expect(0, "scan-field", first, "for 2 lines");
    expect(1, "row-mismatch", first + 2 * WAVEFORM_ROW_CLOCKS, "their row 0");
    assert_int_equal(model_leds(wall.model)[3 * 32 * 3], waveform_gray(1, 1, 0, 0));
}

static void another_multiplier(void **state)
{
    waveform_register(&wave, WAVEFORM_CFG1, 0x0340);
    expect_only("multiplier", wave.count, "0340");

    delete_wall(state);
    power_up("fm6353");
    waveform_start(&wave, 1);
    waveform_register(&wave, WAVEFORM_CFG1, 0x0340);
    waveform_pass(&wave);
    waveform_feed(&wall, &wave);
    waveform_assert_no_violation(&wall);
}

static void light_before_a_register(void **state)
{
    (void)state;
    waveform_register(&wave, WAVEFORM_CFG1, 0x0370);
    waveform_register(&wave, WAVEFORM_CFG2, 0x6707);
    for (unsigned picture = 0; picture < 3; picture++) {
        waveform_frame(&wave, picture);
    }
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    expect_only("early-light", wave.count, "CFG3");
}

// The first upload does not count: nobody knows where the write pointer was.
static void light_before_a_bank(void **state)
{
    (void)state;
    waveform_registers(&wave);
    waveform_frame(&wave, 0);
    waveform_frame(&wave, 1);
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    expect_only("early-light", wave.count, "hidden bank");
}

#define WHEN_LIT(test) cmocka_unit_test_setup_teardown(test, lit_wall, delete_wall)
#define WHEN_NEW(test) cmocka_unit_test_setup_teardown(test, new_wall, delete_wall)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WHEN_LIT(a_pulse_too_few),
        WHEN_LIT(a_pulse_too_many),
        WHEN_LIT(a_short_last_row),
        WHEN_LIT(a_gap_of_one_clock),
        WHEN_LIT(an_address_glitch),
        WHEN_LIT(no_gap_between_rows),
        WHEN_LIT(a_skipped_row),
        WHEN_LIT(a_scan_that_restarts_on_row_1),
        WHEN_LIT(an_early_vsync),
        WHEN_LIT(a_vsync_under_gclk),
        WHEN_LIT(a_missing_upload_brings_the_other_bank_back),
        WHEN_LIT(a_short_upload),
        WHEN_LIT(a_double_upload),
        WHEN_LIT(a_bad_upload_in_the_dark),
        WHEN_LIT(a_write_without_pre_act_is_ignored),
        WHEN_LIT(an_enable_without_pre_act_is_ignored),
        WHEN_LIT(an_unknown_command),
        WHEN_LIT(a_write_for_a_shorter_chain),
        WHEN_LIT(a_wrong_scan_field_on_one_far_chip),
        WHEN_LIT(a_wrong_scan_field_wraps_the_counter),
        WHEN_LIT(another_multiplier),
        WHEN_NEW(light_before_a_register),
        WHEN_NEW(light_before_a_bank),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
