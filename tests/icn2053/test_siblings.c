// The FM6363 and the MBI5153, and the chips that are refused.

#include "tests/support/wall_fixture.h"

static hs_config_t config_for(const hs_chip_t *chip, unsigned width, unsigned scan)
{
    hs_config_t config = plain_config(width, 2 * scan, 1);
    config.panel.chip = chip;
    return config;
}

// Measures OE and LAT on the raw pins.
typedef struct {
    unsigned row_pulses;
    double last_pulse_ns;
    unsigned pulses_before_vsync;
    double clock_ns;

    unsigned high;   // clocks of OE's latest high
    unsigned low;    // and of the low since
    unsigned pulses; // of this burst
    unsigned pulses_since_latch;
    unsigned lat;
    unsigned since_vsync; // clocks, or 0
    unsigned commands;    // a bit for each length seen
    unsigned rows;
} probe_t;

static void check_pulse(probe_t *probe)
{
    if (probe->low > 1 && probe->pulses > 0) {
        assert_int_equal(probe->pulses, probe->row_pulses);
        assert_true(probe->high * probe->clock_ns >= probe->last_pulse_ns);
        assert_true(probe->low * probe->clock_ns >= 1200);
        probe->pulses = 0;
        probe->rows++;
    }
    assert_true(probe->since_vsync == 0 || probe->since_vsync * probe->clock_ns >= 1200);
    probe->since_vsync = probe->high = probe->low = 0;
    probe->pulses++;
    probe->pulses_since_latch++;
}

static void check_command(probe_t *probe)
{
    probe->commands |= 1U << probe->lat;
    if (probe->lat == 1) {
        probe->pulses_since_latch = 0;
    } else if (probe->lat == 3) {
        assert_true(probe->pulses_since_latch >= probe->pulses_before_vsync);
        assert_true(probe->low > 3 && (probe->low - 3) * probe->clock_ns >= 300);
        probe->since_vsync = 1;
    }
    probe->lat = 0;
}

static void check_words(void *user, const uint16_t *words, size_t count)
{
    probe_t *probe = user;
    for (size_t i = 0; i < count; i++) {
        probe->since_vsync += probe->since_vsync > 0;
        if ((words[i] & MODEL_PIN_LAT) != 0) {
            probe->lat++;
        } else if (probe->lat > 0) {
            check_command(probe);
        }
        if ((words[i] & MODEL_PIN_OE) == 0) {
            probe->low++;
            continue;
        }
        if (probe->low > 0) {
            check_pulse(probe);
        }
        probe->high++;
    }
}

// Returns the commands seen in the wall's whole life.
static unsigned probe_wall(const hs_config_t *config, probe_t probe)
{
    probe.clock_ns = 1e9 / config->clock_hz;
    board_options_t board = board_default_options();
    board.listener = (board_listener_t){.on_pins = check_words, .user = &probe};
    board_reset(&board);
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(config, &wall), HS_OK);
    present_noise(wall, 1);
    assert_int_equal(hs_wall_wait(wall, 1000), HS_OK);
    hs_wall_del(wall);
    board_set_listener((board_listener_t){0});
    assert_true(probe.rows > config->panel.height);
    return probe.commands;
}

static void the_fm6363_gets_74_pulses_a_row(void **state)
{
    (void)state;
    hs_config_t config = config_for(&hs_chip_fm6363, 64, 16);
    config.clock_hz = 20000000;
    assert_int_equal(probe_wall(&config, (probe_t){.row_pulses = 74}), 0x755E);
}

// The widths move the last latch through the pass, up to its very end.
static void the_mbi5153_gets_its_dead_times_and_only_its_own_commands(void **state)
{
    (void)state;
    const uint32_t clocks_hz[] = {10000000, 8000000, 1000000};
    const probe_t probe = {.row_pulses = 257, .last_pulse_ns = 300, .pulses_before_vsync = 50};
    for (unsigned chips = 1; chips <= 34; chips++) {
        for (unsigned scan = 1; scan <= 3; scan++) {
            hs_config_t config = config_for(&hs_chip_mbi5153, 16 * chips, scan);
            config.clock_hz = clocks_hz[(chips + scan) % COUNT_OF(clocks_hz)];
            assert_int_equal(probe_wall(&config, probe),
                             1 << 1 | 1 << 3 | 1 << 4 | 1 << 8 | 1 << 14);
        }
    }
}

static void settle(rig_t *rig)
{
    board_run(20 * MS);
    assert_int_equal(rig_settle(rig), HS_OK);
}

// Both chips resolve the top eight bits of their full scale.
static void assert_shows(rig_t *rig, uint32_t picture, unsigned full_scale)
{
    settle(rig);
    const uint16_t *led = model_leds(rig->model);
    for (int y = 0; y < (int)model_height(rig->model); y++) {
        for (int x = 0; x < (int)model_width(rig->model); x++) {
            for (int shift = 16; shift >= 0; shift -= 8) {
                const unsigned gray = (*led++ * 255U + full_scale / 2) / full_scale;
                assert_int_equal(gray, noise_pixel(picture, x, y) >> shift & 255);
            }
        }
    }
}

static void assert_dark(rig_t *rig)
{
    settle(rig);
    assert_true(leds_are_dark(rig->model));
}

static void each_sibling_lights_and_goes_dark_with_each_row_driver(void **state)
{
    (void)state;
    const hs_row_driver_t *drivers[] = {&hs_rows_binary, &hs_rows_shift, &hs_rows_sm5266};
    for (size_t i = 0; i < 2 * COUNT_OF(drivers); i++) {
        hs_config_t config = config_for(i % 2 == 0 ? &hs_chip_fm6363 : &hs_chip_mbi5153, 32, 10);
        const unsigned full_scale = i % 2 == 0 ? 0x1FFF : 0xFFFF;
        config.row_driver = drivers[i / 2];
        config.keep_alive_ms = 0;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        assert_dark(&rig);
        present_noise(rig.wall, 1);
        assert_shows(&rig, 1, full_scale);

        assert_int_equal(hs_wall_set_output(rig.wall, false), HS_OK);
        assert_dark(&rig);
        assert_int_equal(hs_wall_set_output(rig.wall, true), HS_OK);
        assert_shows(&rig, 1, full_scale);

        assert_int_equal(hs_wall_set_output(rig.wall, false), HS_OK);
        present_noise(rig.wall, 2);
        assert_dark(&rig);
        assert_int_equal(hs_wall_set_output(rig.wall, true), HS_OK);
        assert_shows(&rig, 2, full_scale);

        hs_wall_del(rig.wall);
        rig.wall = NULL;
        assert_true(leds_are_dark(rig.model));
        close_rig(&rig);
    }
}

static void a_dark_mbi5153_is_dark_again_after_a_power_dip(void **state)
{
    (void)state;
    const hs_config_t config = config_for(&hs_chip_mbi5153, 32, 4);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    model_power_dip(rig.model);
    board_run(3 * MS * config.keep_alive_ms);
    assert_true(model_status(rig.model).outputs_enabled);
    assert_dark(&rig);
    close_rig(&rig);
}

static void settings_that_a_sibling_cannot_take_are_refused(void **state)
{
    (void)state;
    hs_config_t config = config_for(&hs_chip_fm6363, 32, 4);
    config.registers[HS_REG_CFG1][2] = 0x40B0;
    assert_refused(&config, "fm6363's pulses", "use 0x00B0");

    config = config_for(&hs_chip_mbi5153, 32, 4);
    config.registers[HS_REG_CFG1][0] = 0x002B;
    assert_refused(&config, "mbi5153's pulses", "use 0x006B");
    config.registers[HS_REG_CFG1][0] = 0x0050;
    config.registers[HS_REG_CFG3][1] = 0;
    assert_refused(&config, "has no CFG3", "leave it out");
    config.registers[HS_REG_CFG3][1] = HS_REG_DEFAULT;
    config.clock_hz = 13333333;
    assert_refused(&config, "too fast for the mbi5153", "use 10000000");
    config.clock_hz = 0;

    rig_t rig;
    open_rig(&rig, &config, NULL);
    const uint16_t zero[HS_COLORS] = {0};
    assert_int_equal(hs_wall_set_register(rig.wall, HS_REG_DEBUG, zero), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_wall_set_register(rig.wall, HS_REG_CFG1, zero), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){0, 50, 0}), HS_ERR_NOT_SUPPORTED);
    assert_contains(rig.error, "use the brightness");
    settle(&rig);
    assert_int_equal(model_status(rig.model).registers[HS_REG_CFG1][0], 0x0350);
    assert_int_equal(model_status(rig.model).registers[HS_REG_CFG2][1], 0x901E);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fm6363_gets_74_pulses_a_row),
        cmocka_unit_test(the_mbi5153_gets_its_dead_times_and_only_its_own_commands),
        cmocka_unit_test(each_sibling_lights_and_goes_dark_with_each_row_driver),
        cmocka_unit_test(a_dark_mbi5153_is_dark_again_after_a_power_dip),
        cmocka_unit_test(settings_that_a_sibling_cannot_take_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
