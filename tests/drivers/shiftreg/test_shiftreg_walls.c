// Every layout, row driver and SoC with shift-register chips, at the LEDs.

#include "tests/drivers/shiftreg/light.h"

static const hs_row_driver_t *const row_drivers[] = {&hs_rows_binary, &hs_rows_shift,
                                                     &hs_rows_sm5266};
static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                       &hs_soc_esp32p4};

// `turn` chooses the chip, the SoC and the buffering.
static void assert_shows(hs_config_t config, unsigned turn)
{
    board_options_t board = board_default_options();
    board.soc = socs[turn / 3 % COUNT_OF(socs)];
    board.seed = turn;
    config.panel.chip = shift_chips[turn % SHIFT_CHIP_COUNT];
    config.buffering = turn / 4 % 2 == 0 ? HS_BUFFER_SINGLE : HS_BUFFER_DOUBLE;
    rig_t rig;
    open_rig(&rig, &config, &board);
    assert_true(leds_are_dark(rig.model));
    present_noise(rig.wall, turn);
    settle(&rig);
    assert_true(light_shows_noise(rig.model, turn, model_status(rig.model).duty, 255));
    close_rig(&rig);
}

static void every_scan_works_with_every_row_driver(void **state)
{
    (void)state;
    for (unsigned turn = 0; turn < 32 * COUNT_OF(row_drivers); turn++) {
        hs_config_t config = shift_config(32, 2 + 2 * (turn % 32), 1);
        config.row_driver = row_drivers[turn / 32];
        config.clock_hz = turn % 5 == 0 ? 20000000 : 0;
        config.depth = 6;
        assert_shows(config, turn + turn / 32);
    }
}

static void scans_above_32_need_shift_rows(void **state)
{
    (void)state;
    for (unsigned scan = 33; scan <= 64; scan++) {
        hs_config_t config = shift_config(16, 2 * scan, 1);
        config.depth = 6;
        assert_refused(&config, "row_driver: binary", "&hs_rows_shift");
        config.row_driver = &hs_rows_sm5266;
        assert_refused(&config, "row_driver: sm5266", "&hs_rows_shift");
        config.row_driver = &hs_rows_shift;
        assert_shows(config, scan);
    }
    hs_config_t config = shift_config(128, 64, 2); // its lanes lie side by side
    config.row_driver = &hs_rows_shift;
    config.panel.scan = 64;
    assert_shows(config, 0);
    config = shift_config(16, 130, 1);
    config.row_driver = &hs_rows_shift;
    assert_refused(&config, "panel.scan:", "1 to 64");
}

static void direct_rows_show_the_picture(void **state)
{
    (void)state;
    for (unsigned turn = 0; turn < 4 * SHIFT_CHIP_COUNT; turn++) {
        hs_config_t config = shift_config(32, 2 + 2 * (turn % 4), 2);
        config.row_driver = &hs_rows_direct;
        assert_shows(config, turn);
    }
}

static void every_grid_and_colour_order_shows_the_picture(void **state)
{
    (void)state;
    for (unsigned turn = 0; turn <= HS_CHAIN_TOP_LEFT_SERPENTINE; turn++) {
        hs_config_t config = shift_config(32, 8, 3);
        config.rows = 2;
        config.chain = (hs_chain_t)turn;
        config.panel.color_order = (hs_color_order_t)(turn % (HS_ORDER_BGR + 1));
        assert_shows(config, turn);
    }
}

static hs_point_t backwards(void *user, int line, int lane, int position)
{
    (void)user;
    return (hs_point_t){(int16_t)(10 - position), (int16_t)(2 * line + lane)};
}

static void assert_panel_shows(hs_panel_t panel)
{
    hs_config_t config = shift_config(0, 0, 1);
    config.panel = panel;
    for (unsigned i = 0; i < COUNT_OF(row_drivers); i++) {
        config.row_driver = row_drivers[i];
        assert_shows(config, panel.height + 5 * i);
    }
}

static void odd_panels_show_the_picture(void **state)
{
    (void)state;
    static const uint16_t unconnected[] = {0, 1, 15, 16, 53, 80, 110, 111};
    assert_panel_shows((hs_panel_t){64, 32, .scan = 8, .fold = HS_FOLD_64X32_8S});
    assert_panel_shows((hs_panel_t){64, 64, .scan = 16, .fold = HS_FOLD_64X64_16S});
    assert_panel_shows((hs_panel_t){40, 40, .scan = 5, .fold = HS_FOLD_40X40_5S});
    assert_panel_shows((hs_panel_t){32, 16, .scan = 2, .fold = HS_FOLD_ZIGZAG_8});
    assert_panel_shows((hs_panel_t){104, 52, .skip_columns = unconnected, .skip_count = 8});
    assert_panel_shows((hs_panel_t){11, 4, .map = {.positions = 16, .function = backwards}});
    assert_panel_shows((hs_panel_t){1100, 2, .scan = 1}); // a slot takes half a descriptor
    assert_panel_shows((hs_panel_t){2100, 2, .scan = 1}); // and more than one
}

static void rotation_and_scroll_move_a_pixel(void **state)
{
    (void)state;
    hs_config_t config = shift_config(32, 16, 1);
    config.rotation = 90;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    hs_draw_pixel(rig.wall, 2, 5, 0x00FF00);
    assert_int_equal(hs_wall_set_scroll(rig.wall, 1, 0), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    settle(&rig);
    assert_led(rig.model, 26, 3, 0x00FF00);
    assert_led(rig.model, 26, 2, 0);
    close_rig(&rig);
}

static void supply_noise(void *user, int y, void *pixels)
{
    (void)user;
    write_noise_row(7, y, 64, pixels);
}

static void a_line_callback_needs_no_video_buffer(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 32, 1);
    config.buffering = HS_BUFFER_NONE;
    config.on_line = supply_noise;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    settle(&rig);
    assert_true(light_shows_noise(rig.model, 7, model_status(rig.model).duty, 255));
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scan_works_with_every_row_driver),
        cmocka_unit_test(scans_above_32_need_shift_rows),
        cmocka_unit_test(direct_rows_show_the_picture),
        cmocka_unit_test(every_grid_and_colour_order_shows_the_picture),
        cmocka_unit_test(odd_panels_show_the_picture),
        cmocka_unit_test(rotation_and_scroll_move_a_pixel),
        cmocka_unit_test(a_line_callback_needs_no_video_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
