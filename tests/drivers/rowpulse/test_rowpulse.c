// Row-pulse chips on the panel model: pictures, gray, registers and recovery.

#include "tests/support/wall_fixture.h"
#include "tools/model/rowpulse/rowpulse.h"

#include <math.h>

static const hs_chip_t *const chips[] = {
    &hs_chip_fm6373,    &hs_chip_icnd1065l, &hs_chip_icnd2055, &hs_chip_icnd2065,
    &hs_chip_sm16380sh, &hs_chip_dp3264,    &hs_chip_dp3265s,  &hs_chip_dp3364s,
};

static hs_config_t config_of(const hs_chip_t *chip, unsigned width, unsigned height)
{
    hs_config_t config = plain_config(width, height, 1);
    config.panel.chip = chip;
    config.fps = 60;
    return config;
}

static model_row_pulse_t seen(const rig_t *rig)
{
    return model_status(rig->model).row_pulse;
}

static bool shows_noise(const rig_t *rig, uint32_t picture)
{
    const hs_info_t info = hs_wall_info(rig->wall);
    const uint16_t *led = model_leds(rig->model);
    for (int i = 0; i < info.width * info.height * 3; i++) {
        const uint32_t color = noise_pixel(picture, i / 3 % info.width, i / 3 / info.width);
        if (fabs(led[i] - (color >> (16 - i % 3 * 8) & 255) * info.full_scale / 255.0) > 0.51) {
            return false;
        }
    }
    return true;
}

static void show_noise(rig_t *rig, uint32_t picture)
{
    present_noise(rig->wall, picture);
    assert_int_equal(rig_settle(rig), HS_OK);
    assert_true(shows_noise(rig, picture));
}

static void every_chip_starts_dark_and_shows_its_pictures(void **state)
{
    (void)state;
    const hs_row_driver_t *rows[] = {&hs_rows_binary, &hs_rows_shift, &hs_rows_sm5266};
    const hs_soc_t *socs[] = {&hs_soc_esp32, &hs_soc_esp32s3, &hs_soc_esp32p4};
    const uint16_t full_scales[] = {8191, 8063, 4095, 4095, 8191, 8191, 8191, 8191};
    for (unsigned i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = config_of(chips[i], 16 + i % 4 * 16, 2 + i * 10 % 38);
        config.row_driver = rows[i % 3];
        config.ring_lines = i % 5 == 0 ? 0.0625F : 0;
        board_options_t board = board_default_options();
        board.soc = socs[i / 2 % 3];
        board.seed = i;
        board.latency_ns = i % 2 * 400 * US;
        rig_t rig;
        open_rig(&rig, &config, &board);
        assert_int_equal(hs_wall_info(rig.wall).full_scale, full_scales[i]);
        board_run(10 * MS);
        assert_true(leds_are_dark(rig.model));
        show_noise(&rig, 1);
        show_noise(&rig, 2);
        assert_int_equal(seen(&rig).noise_rows, 0);
        assert_int_equal(seen(&rig).fewest_bits, hs_wall_info(rig.wall).gray_bits);
        for (size_t color = 0; color < HS_COLORS; color++) {
            assert_in_range(seen(&rig).current[color], 99, 105);
        }
        hs_wall_del(rig.wall);
        rig.wall = NULL;
        assert_true(leds_are_dark(rig.model));
        close_rig(&rig);
    }
}

static void two_large_panels_hold_60_fps_with_all_their_gray(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i += 4) { // the second has the longest rows
        hs_config_t config = config_of(chips[i], 128, 64);
        config.columns = 2;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        for (uint32_t frame = 0; frame < 20; frame++) {
            assert_int_equal(hs_draw_rect(rig.wall, 0, 0, 9, 9, 0x404040 + frame), HS_OK);
            assert_int_equal(hs_wall_present(rig.wall), HS_OK);
        }
        assert_float_equal(hs_wall_stats(rig.wall).fps, 60, 0.2);
        assert_int_equal(seen(&rig).fewest_bits, 13);
        assert_true(hs_wall_info(rig.wall).dma_bytes <= 36000);
        close_rig(&rig);
    }
}

static void the_highest_rate_trades_gray_and_says_so(void **state)
{
    (void)state;
    hs_config_t config = config_of(&hs_chip_fm6373, 64, 64);
    config.fps = HS_FPS_MAX;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    for (uint32_t picture = 0; picture < 20; picture++) {
        present_noise(rig.wall, picture);
    }
    assert_true(hs_wall_stats(rig.wall).fps > 300);
    assert_int_equal(hs_wall_info(rig.wall).gray_bits, 10);
    assert_int_equal(seen(&rig).fewest_bits, 10);
    close_rig(&rig);
}

static void a_still_picture_keeps_whole_cycles(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 3; i++) {
        hs_config_t config = config_of(chips[3 * i], 64, i % 2 == 0 ? 64 : 16);
        config.buffering = i < 2 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        show_noise(&rig, 1);
        if (i == 2) {
            draw_noise(rig.wall, 2); // so the picture is no longer at hand
        }
        const unsigned address = seen(&rig).address;
        board_run(130 * MS);
        assert_int_not_equal(seen(&rig).address, address);
        assert_int_equal(seen(&rig).cut_cycles, 0);
        assert_true(shows_noise(&rig, 1));
        close_rig(&rig);
    }
}

static void with_no_keep_alive_a_still_picture_takes_no_interrupts(void **state)
{
    (void)state;
    hs_config_t config = config_of(&hs_chip_dp3364s, 32, 16);
    config.keep_alive_ms = 0;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    show_noise(&rig, 1);
    board_run(20 * MS);
    const uint32_t interrupts = hs_wall_stats(rig.wall).interrupts;
    board_run(100 * MS);
    assert_int_equal(hs_wall_stats(rig.wall).interrupts, interrupts);
    show_noise(&rig, 2);
    close_rig(&rig);
}

static void the_picture_is_right_within_two_seconds_of_a_dip(void **state)
{
    (void)state;
    const unsigned columns[] = {2, 16};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        hs_config_t config = config_of(&hs_chip_fm6373, 128, 64);
        config.columns = (uint16_t)columns[i];
        rig_t rig;
        open_rig(&rig, &config, NULL);
        show_noise(&rig, 1);
        board_run(17 * MS);
        model_power_dip(rig.model);
        board_run(2000 * MS);
        assert_true(model_status(rig.model).outputs_enabled);
        assert_true(shows_noise(&rig, 1));
        assert_int_equal(model_register(rig.model, 0x1C, 0), 0xC1);
        assert_int_equal(model_register(rig.model, 0xF5, 0), 0x00);
        close_rig(&rig);
    }
}

static void late_interrupts_do_not_slow_the_rotation(void **state)
{
    (void)state;
    const uint64_t latencies_ns[] = {400 * US, 2 * MS}; // over a half, and over a wait
    for (size_t i = 0; i < COUNT_OF(latencies_ns); i++) {
        const hs_config_t config = config_of(&hs_chip_fm6373, i == 0 ? 256 : 32, 64);
        board_options_t board = board_default_options();
        board.latency_ns = latencies_ns[i];
        board.latency_is_constant = true;
        rig_t rig;
        open_rig(&rig, &config, &board);
        show_noise(&rig, 1);
        const uint64_t vsyncs = model_status(rig.model).vsyncs;
        board_run(425 * MS);
        assert_in_range(model_status(rig.model).vsyncs - vsyncs, 10, 11);
        assert_int_equal(seen(&rig).fewest_bits, 13);
        close_rig(&rig);
    }
}

static void an_eager_keep_alive_leaves_the_frames_most_of_the_time(void **state)
{
    (void)state;
    hs_config_t config = config_of(&hs_chip_fm6373, 256, 4);
    config.keep_alive_ms = 1;
    config.fps = HS_FPS_MAX;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    for (uint32_t picture = 0; picture < 20; picture++) {
        present_noise(rig.wall, picture);
    }
    assert_true(hs_wall_stats(rig.wall).fps > 0.3F * hs_wall_info(rig.wall).wire_limit_fps);
    close_rig(&rig);
}

static void the_output_goes_off_by_black_frames(void **state)
{
    (void)state;
    const hs_config_t config = config_of(&hs_chip_sm16380sh, 32, 16);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    show_noise(&rig, 1);
    assert_int_equal(hs_wall_set_output(rig.wall, false), HS_OK);
    board_run(10 * MS);
    assert_true(leds_are_dark(rig.model));
    present_noise(rig.wall, 2);
    board_run(100 * MS);
    assert_true(leds_are_dark(rig.model));
    assert_int_equal(hs_wall_set_output(rig.wall, true), HS_OK);
    board_run(10 * MS);
    assert_true(shows_noise(&rig, 2));
    close_rig(&rig);
}

static void gain_sets_the_current(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = config_of(chips[i], 16, 8);
        config.gain[0] = 50;
        config.gain[2] = 150;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        show_noise(&rig, 1);
        assert_float_equal(seen(&rig).current[0], 50, 2);
        assert_float_equal(seen(&rig).current[1], 100, 5);
        assert_float_equal(seen(&rig).current[2], 150, 2);
        assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){0, 75, 0}), HS_OK);
        assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){99, 0, 255}), HS_ERR_INVALID_ARG);
        assert_contains(rig.error, "cannot make 255%");
        show_noise(&rig, 2);
        assert_float_equal(seen(&rig).current[0], 50, 2);
        assert_float_equal(seen(&rig).current[1], 75, 2);
        close_rig(&rig);
    }
}

static void scan_row_length_and_full_scale_follow_the_registers(void **state)
{
    (void)state;
    hs_config_t config = config_of(&hs_chip_fm6373, 128, 64);
    config.row_driver = &hs_rows_shift;
    config.register_overrides = "023f 0x0710, 0D03/03/01 0E02/04/04 0F11\n5403";
    rig_t rig;
    open_rig(&rig, &config, NULL);
    show_noise(&rig, 1);
    const hs_info_t info = hs_wall_info(rig.wall);
    assert_int_equal(info.scan, 64);
    assert_int_equal(info.full_scale, 4095);
    assert_int_equal(seen(&rig).row_clocks, 41);
    assert_float_equal(info.scan_hz, 13333333.0 / 64 / (41 + 17), 1);
    assert_int_equal(model_register(rig.model, 0x08, 0), 0x10);
    assert_int_equal(model_register(rig.model, 0x0D, 2), 0x01);
    assert_int_equal(model_register(rig.model, 0x54, 1), 0x03);
    close_rig(&rig);
}

static void a_whole_table_replaces_the_chips_own(void **state)
{
    (void)state;
    hs_config_t config = config_of(&hs_chip_dp3264, 32, 16);
    config.register_table = "031F 043F 0504 0642 0708 083F 0960 0ABE 0B28 0C98 0D08 1100";
    config.register_overrides = "0961";
    rig_t rig;
    open_rig(&rig, &config, NULL);
    show_noise(&rig, 1);
    assert_int_equal(seen(&rig).groups, 32);
    assert_int_equal(model_register(rig.model, 0x02, 0), 7);
    assert_int_equal(model_register(rig.model, 0x09, 0), 0x61);
    assert_int_equal(model_register(rig.model, 0x0B, 2), 0x28);
    close_rig(&rig);
}

static void tall_panels_show_their_pictures(void **state)
{
    (void)state;
    static const uint16_t unconnected[] = {20, 52, 100, 148};
    const hs_panel_t panels[] = {
        {172, 86, &hs_chip_icnd1065l, .skip_columns = unconnected, .skip_count = 4},
        {160, 80, .chip = &hs_chip_dp3364s},
        {128, 64, &hs_chip_fm6373, .scan = 64},
        {128, 64, &hs_chip_fm6373, .lanes = HS_LANES_RGB2_RIGHT},
        {160, 80, .chip = &hs_chip_fm6363},
    };
    const int scans[] = {43, 40, 64, 64, 40};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        hs_config_t config = config_of(NULL, 0, 0);
        config.panel = panels[i];
        config.columns = i == 2 ? 2 : 1;
        assert_refused(&config, "row_driver: binary rows cannot select", "use shift");
        config.row_driver = &hs_rows_shift;
        config.row_offset = (int8_t)(i < 4 ? 1 - (int)i : 0);
        rig_t rig;
        open_rig(&rig, &config, NULL);
        assert_int_equal(hs_wall_info(rig.wall).scan, scans[i]);
        show_noise(&rig, 1);
        close_rig(&rig);
    }
}

static void bad_registers_are_refused(void **state)
{
    (void)state;
    const struct {
        const hs_chip_t *chip;
        const char *overrides;
        const char *text;
    } cases[] = {
        {&hs_chip_fm6373, "1C", "\"1C\" is no register"},
        {&hs_chip_fm6373, "1C2A/2A", "as 0C01/08/08"},
        {&hs_chip_fm6373, "1C2A3", "\"1C2A3\""},
        {&hs_chip_fm6373, "0500", "stop the gray clock"},
        {&hs_chip_fm6373, "0600", "stop the gray clock"},
        {&hs_chip_fm6373, "033F/1F/3F", "the colours differ"},
        {&hs_chip_fm6373, "0207/07/0F", "different scans"},
        {&hs_chip_fm6373,
         "8000 8100 8200 8300 8400 8500 8600 8700 8800 8900 8A00 8B00 8C00 8D00 8E00 8F00 9000 "
         "9100",
         "64 registers at most"},
        {&hs_chip_icnd1065l, "0300", "use 033F"},
        {&hs_chip_sm16380sh, "0340", "use 0300"},
        {&hs_chip_dp3364s, "0C18", "use 0C98"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_config_t config = config_of(cases[i].chip, 32, 16);
        config.register_overrides = cases[i].overrides;
        assert_refused(&config, "register_overrides:", cases[i].text);
    }
    hs_config_t config = config_of(&hs_chip_dp3264, 32, 16);
    config.register_table = "033F 041F 0504 0642 087F";
    assert_refused(&config, "register_table:", "needs register 0C");
    config.register_table = "033F 041F 0504 0642 087F 0C18";
    assert_refused(&config, "register_table:", "use 0C98");
    config.register_table = NULL;
    config.register_overrides = "020F";
    config.panel.map = (hs_map_t){.positions = 32, .table = &(hs_point_t){0}};
    assert_refused(&config, "panel.scan: with a map", "set it to 16");
    config.panel.map = (hs_map_t){0};
    config.panel.scan = 8;
    assert_refused(&config, "panel.scan: it is 8", "says 16");
    config.panel.chip = &hs_chip_icn2053;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED,
                 "register_overrides:", "leave it out");
    config = config_of(&hs_chip_fm6373, 32, 16);
    fail_each_allocation(&config);
    config.registers[HS_REG_CFG2][1] = 7;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED, "registers:", "register_overrides");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chip_starts_dark_and_shows_its_pictures),
        cmocka_unit_test(two_large_panels_hold_60_fps_with_all_their_gray),
        cmocka_unit_test(the_highest_rate_trades_gray_and_says_so),
        cmocka_unit_test(a_still_picture_keeps_whole_cycles),
        cmocka_unit_test(with_no_keep_alive_a_still_picture_takes_no_interrupts),
        cmocka_unit_test(the_picture_is_right_within_two_seconds_of_a_dip),
        cmocka_unit_test(late_interrupts_do_not_slow_the_rotation),
        cmocka_unit_test(an_eager_keep_alive_leaves_the_frames_most_of_the_time),
        cmocka_unit_test(the_output_goes_off_by_black_frames),
        cmocka_unit_test(gain_sets_the_current),
        cmocka_unit_test(scan_row_length_and_full_scale_follow_the_registers),
        cmocka_unit_test(a_whole_table_replaces_the_chips_own),
        cmocka_unit_test(tall_panels_show_their_pictures),
        cmocka_unit_test(bad_registers_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
