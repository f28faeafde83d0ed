// A correct driver gets its pictures and no violation, whatever happens to it or to the wall.
#include <stdlib.h>

#include "tests/support/testing.h"
#include "tests/support/waveform.h"

static waveform_t wave;
static waveform_wall_t wall;

static void power_up(unsigned positions, unsigned scan, uint32_t seed)
{
    wave = (waveform_t){.positions = positions, .scan = scan};
    model_geometry_t geometry = {.panel_width = positions, .panel_height = 2 * scan};
    waveform_wall_init(&wall, (model_spec_t){.geometry = geometry, .seed = seed});
}

static void power_down(void)
{
    model_del(wall.model);
    free(wave.words);
}

static void expect_after_a_pass(unsigned picture)
{
    waveform_pass(&wave);
    waveform_feed(&wall, &wave);
    waveform_assert_no_violation(&wall);
    assert_true(waveform_is_shown(&wall, picture));
}

// A frame whose prefix enables the outputs and writes every register.
static void refreshing_frame(unsigned picture)
{
    waveform_upload(&wave, picture);
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_registers(&wave);
}

static void every_scan_and_a_long_chain_start_up(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 32; scan++) {
        power_up(scan == 2 ? 4096 : 16 + scan % 3 * 16, scan, scan);
        size_t vsync = waveform_start(&wave, 1);
        expect_after_a_pass(1);
        assert_int_equal(wall.frame_clock, vsync);
        vsync = waveform_frame(&wave, 2);
        expect_after_a_pass(2);
        assert_int_equal(wall.frame_clock, vsync);
        power_down();
    }
}

static void power_up_depends_on_the_seed_alone(void **state)
{
    (void)state;
    unsigned lit = 0;
    uint16_t last_cfg2 = 0;
    for (uint32_t i = 0; i < 32; i++) {
        power_up(32, 4, i / 2);
        waveform_pass(&wave);
        waveform_feed(&wall, &wave);
        model_status_t status = model_status(wall.model);
        assert_int_equal(status.registers[1][0] == last_cfg2, i % 2);
        assert_int_equal(waveform_is_dark(&wall), !status.outputs_enabled);
        waveform_assert_no_violation(&wall);
        last_cfg2 = status.registers[1][0];
        lit += status.outputs_enabled;
        power_down();
    }
    assert_in_range(lit, 1, 31);
}

static void a_frame_appears_row_by_row_after_its_vsync(void **state)
{
    (void)state;
    power_up(32, 4, 0);
    waveform_start(&wave, 1);
    waveform_frame(&wave, 2);
    waveform_feed(&wall, &wave);
    assert_true(waveform_is_shown(&wall, 1));
    model_status_t before = model_status(wall.model);

    waveform_rows(&wave, 0, 3);
    waveform_feed(&wall, &wave);
    assert_int_equal(model_leds(wall.model)[2 * 32 * 3], waveform_gray(2, 2, 0, 0));
    assert_int_equal(model_leds(wall.model)[3 * 32 * 3], waveform_gray(1, 3, 0, 0));
    assert_int_equal(model_status(wall.model).frames, before.frames);

    waveform_rows(&wave, 3, 1);
    expect_after_a_pass(2);
    model_status_t after = model_status(wall.model);
    assert_int_equal(after.frames, before.frames + 1);
    assert_int_equal(after.passes, before.passes + 2);
    assert_int_equal(after.vsyncs, 4);
    assert_int_equal(after.uploads, 4);
    assert_int_equal(after.clocks, wave.count);
    power_down();
}

static void disabled_outputs_are_dark_and_keep_the_picture(void **state)
{
    (void)state;
    power_up(32, 4, 0);
    waveform_start(&wave, 1);
    expect_after_a_pass(1);
    waveform_pre_act_command(&wave, WAVEFORM_DISABLE);
    waveform_pass(&wave);
    waveform_feed(&wall, &wave);
    assert_true(waveform_is_dark(&wall));
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    expect_after_a_pass(1);
    power_down();
}

static void the_address_may_change_anywhere_in_the_gap(void **state)
{
    (void)state;
    power_up(32, 4, 0);
    waveform_start(&wave, 1);
    for (unsigned early = 0; early <= WAVEFORM_ROW_GAP; early++) {
        for (unsigned row = 0; row < 4; row++) {
            waveform_pulses(&wave, row, WAVEFORM_ROW_PULSES);
            waveform_idle(&wave, WAVEFORM_ROW_GAP - early);
            wave.row = (row + 1) % 4 + 16; // E is not connected
            waveform_idle(&wave, early);
        }
        waveform_registers(&wave);
    }
    expect_after_a_pass(1);
    power_down();
}

// Every clock of a prefix is tried, and a sample of the others.
static size_t next_cut(size_t cut, size_t prefix, size_t prefix_end)
{
    return cut + (cut + 97 > prefix && cut < prefix_end ? 1 : 97);
}

// Start-up, and a lit frame with its prefix. Returns the first clock of that prefix.
static size_t record_run(size_t *prefix_end)
{
    waveform_start(&wave, 1);
    waveform_upload(&wave, 2);
    size_t prefix = wave.count;
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_register(&wave, WAVEFORM_CFG4, 0x0040);
    waveform_register(&wave, WAVEFORM_CFG1, 0x0170);
    *prefix_end = wave.count;
    waveform_pass(&wave);
    return prefix;
}

static void the_bus_may_stop_anywhere_and_start_again(void **state)
{
    (void)state;
    for (size_t cut = 0, end = 1; cut < end;) {
        power_up(32, 2, (uint32_t)cut);
        size_t prefix_end = 0;
        size_t prefix = record_run(&prefix_end);
        end = wave.count;
        wave.count = cut;
        wave.row = 0;
        waveform_start(&wave, 3);
        expect_after_a_pass(3);
        power_down();
        cut = next_cut(cut, prefix, prefix_end);
    }
}

static void the_power_may_dip_anywhere(void **state)
{
    (void)state;
    for (size_t dip = 0, end = 1; dip < end;) {
        power_up(32, 2, (uint32_t)dip);
        size_t prefix_end = 0;
        size_t prefix = record_run(&prefix_end);
        end = wave.count;
        model_feed(wall.model, wave.words, dip);
        wall.fed = dip;
        model_power_dip(wall.model);
        for (unsigned picture = 3; picture <= 5; picture++) {
            refreshing_frame(picture);
        }
        expect_after_a_pass(5);

        // The judge is back.
        waveform_command(&wave, WAVEFORM_VSYNC);
        waveform_pass(&wave);
        waveform_feed(&wall, &wave);
        assert_int_equal(wall.violation_count, 1);
        power_down();
        dip = next_cut(dip, prefix, prefix_end);
    }
}

static void junk_shows_after_a_dip(void **state)
{
    (void)state;
    power_up(32, 4, 0);
    waveform_start(&wave, 1);
    expect_after_a_pass(1);
    model_power_dip(wall.model);
    waveform_pre_act_command(&wave, WAVEFORM_ENABLE);
    size_t vsync = waveform_command(&wave, WAVEFORM_VSYNC);
    waveform_pass(&wave);
    waveform_feed(&wall, &wave);
    waveform_assert_no_violation(&wall);
    assert_int_equal(wall.frame_clock, vsync);
    assert_false(waveform_is_dark(&wall));
    assert_false(waveform_is_shown(&wall, 1) || waveform_is_shown(&wall, 102));
    power_down();
}

// Feeding word by word never takes the short cut through a burst.
static void a_damaged_stream_is_judged_alike_in_any_pieces(void **state)
{
    (void)state;
    uint64_t random = 1;
    uint64_t violations = 0;
    for (uint32_t seed = 0; seed < 100; seed++) {
        power_up(32, 2, seed);
        size_t prefix_end = 0;
        record_run(&prefix_end);
        for (unsigned i = 0; i < seed; i++) {
            size_t clock = random_below(&random, (uint32_t)wave.count);
            wave.words[clock] ^= (uint16_t)(1U << random_below(&random, 16));
        }
        waveform_feed(&wall, &wave);

        waveform_wall_t twin;
        model_geometry_t geometry = {.panel_width = 32, .panel_height = 4};
        waveform_wall_init(&twin, (model_spec_t){.geometry = geometry, .seed = seed});
        for (size_t i = 0; i < wave.count; i++) {
            model_feed(twin.model, wave.words + i, 1);
        }
        assert_memory_equal(model_leds(twin.model), model_leds(wall.model), 32 * 4 * 3 * 2);
        assert_int_equal(model_status(twin.model).passes, model_status(wall.model).passes);
        assert_int_equal(model_status(twin.model).violations, model_status(wall.model).violations);
        for (unsigned i = 0; i < wall.violation_count; i++) {
            assert_int_equal(twin.violations[i].clock, wall.violations[i].clock);
            assert_string_equal(twin.violations[i].detail, wall.violations[i].detail);
        }
        violations += wall.violation_count;
        model_del(twin.model);
        power_down();
    }
    assert_true(violations > 100);
}

static void keep_command(void *user, const model_command_t *command)
{
    *(model_command_t *)user = *command;
}

static void a_command_is_announced_when_lat_falls(void **state)
{
    (void)state;
    model_command_t command = {0};
    model_spec_t spec = {
        .geometry = {.panel_width = 16, .panel_height = 2},
        .listener = {.on_command = keep_command, .user = &command},
    };
    model_t *model = model_new(&spec, NULL, 0);
    const uint16_t words[] = {0, 0, MODEL_PIN_LAT, MODEL_PIN_LAT, MODEL_PIN_LAT};
    model_feed(model, words, COUNT_OF(words));
    assert_null(command.name);
    model_feed(model, words, 1);
    assert_string_equal(command.name, "VSYNC");
    assert_int_equal(command.clock, 2);
    assert_int_equal(command.edges, 3);
    model_del(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scan_and_a_long_chain_start_up),
        cmocka_unit_test(power_up_depends_on_the_seed_alone),
        cmocka_unit_test(a_frame_appears_row_by_row_after_its_vsync),
        cmocka_unit_test(disabled_outputs_are_dark_and_keep_the_picture),
        cmocka_unit_test(the_address_may_change_anywhere_in_the_gap),
        cmocka_unit_test(the_bus_may_stop_anywhere_and_start_again),
        cmocka_unit_test(the_power_may_dip_anywhere),
        cmocka_unit_test(junk_shows_after_a_dip),
        cmocka_unit_test(a_damaged_stream_is_judged_alike_in_any_pieces),
        cmocka_unit_test(a_command_is_announced_when_lat_falls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
