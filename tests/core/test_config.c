// Configs that cannot work, unknown names, and allocations that fail.

#include "tests/support/wall_fixture.h"

#include <math.h>

#define REFUSES(field, value, named, mend)                                                         \
    do {                                                                                           \
        hs_config_t config = plain_config(64, 32, 1);                                              \
        config.field = (value);                                                                    \
        assert_refused(&config, named, mend);                                                      \
    } while (0)

static void supply_nothing(void *user, int y, void *pixels)
{
    (void)user;
    (void)y;
    (void)pixels;
}

static void missing_parts_are_refused(void **state)
{
    (void)state;
    REFUSES(bus, NULL, "bus:", "HS_CONFIG_DEFAULT()");
    REFUSES(panel.chip, NULL, "panel.chip:", "&hs_chip_");
    REFUSES(row_driver, NULL, "row_driver:", "&hs_rows_binary");
}

static void impossible_shapes_are_refused(void **state)
{
    (void)state;
    REFUSES(panel.width, 0, "panel.width:", "from 1 to 4096");
    REFUSES(panel.width, 4112, "panel.width:", "from 1 to 4096");
    REFUSES(panel.width, 60, "panel.skip_columns:", "add the 4");
    REFUSES(panel.height, 0, "panel.height:", "one panel's height");
    REFUSES(panel.height, 31, "panel.height:", "one panel's height");
    REFUSES(panel.height, 66, "panel.scan:", "check panel.height");
    REFUSES(panel.scan, 33, "panel.scan:", "1 to 32");
    REFUSES(panel.scan, 5, "panel.scan:", "leave it out for 16");
    REFUSES(panel.scan, 8, "panel.fold:", "leave panel.scan out");
    REFUSES(panel.fold.run, 8, "panel.fold:", "set panel.scan");
    REFUSES(panel.skip_count, 16, "panel.skip_columns:", "both or neither");
    REFUSES(panel.map.positions, 64, "panel.map:", "a table or a function");
    REFUSES(panel.color_order, 6, "panel.color_order:", "HS_ORDER_RGB");
    REFUSES(columns, 0, "columns:", "1 or more");
    REFUSES(rows, 0, "rows:", "1 or more");
    REFUSES(columns, 65, "columns:", "at most 64");
    REFUSES(rows, UINT16_MAX, "columns:", "at most 64");
    REFUSES(chain, 16, "chain:", "HS_CHAIN_");
    REFUSES(rotation, 45, "rotation:", "0, 90, 180 or 270");
    REFUSES(mirror, 4, "mirror:", "HS_MIRROR_NONE");
}

static void bad_video_settings_are_refused(void **state)
{
    (void)state;
    REFUSES(format, HS_XRGB8888, "format:", "HS_RGB565 or HS_RGB888");
    REFUSES(buffering, 4, "buffering:", "HS_BUFFER_DEFAULT");
    REFUSES(depth, 3, "depth:", "4 to 12");
    REFUSES(depth, 13, "depth:", "4 to 12");
    REFUSES(buffering, HS_BUFFER_NONE, "on_line:", "set it");
    REFUSES(on_line, supply_nothing, "on_line:", "HS_BUFFER_NONE");
    REFUSES(color.gamma, 0.1F, "color.gamma:", "0.2 to 5");
    REFUSES(color.gamma, 5.1F, "color.gamma:", "0.2 to 5");
    REFUSES(color.gamma, NAN, "color.gamma:", "0.2 to 5");
    REFUSES(color, (hs_color_t){.brightness = 255}, "color.white:", "{255, 255, 255}");
    REFUSES(gain[2], 200, "gain:", "13 to 199");
    REFUSES(registers[HS_REG_CFG3][1], 0x10000, "registers:", "0 to 0xFFFF");
    REFUSES(registers[HS_REG_DEBUG][2], -2, "registers:", "HS_REG_DEFAULT");
}

static void bad_bus_settings_are_refused(void **state)
{
    (void)state;
    REFUSES(ring_lines, 0.05F, "ring_lines:", "1/16");
    REFUSES(ring_lines, -1.0F, "ring_lines:", "0 for the default");
    REFUSES(ring_lines, 65.0F, "ring_lines:", "to 64");
    REFUSES(ring_lines, NAN, "ring_lines:", "to 64");
    REFUSES(clock_hz, 13, "clock_hz:", "give hertz");
    REFUSES(timeout_ms, 0, "timeout_ms:", "use 1000");
    REFUSES(drive_strength, 4, "drive_strength:", "0 to 3");
    REFUSES(interrupt_core, 2, "interrupt_core:", "0, 1, or -1");
    REFUSES(interrupt_core, -2, "interrupt_core:", "0, 1, or -1");
    REFUSES(interrupt_priority, 0, "interrupt_priority:", "1 to 3");
    REFUSES(interrupt_priority, 4, "interrupt_priority:", "1 to 3");
}

static void names_match_exactly_in_any_case(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(16, 2, 1);
    rig_t rig; // for the log
    open_rig(&rig, &config, NULL);
    const hs_chip_t *chip = NULL;
    const char *lookalikes[] = {"icn2053x", "icn205", "icn2038", "", NULL};
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        rig.error[0] = '\0';
        assert_int_equal(hs_chip_find(lookalikes[i], &chip), HS_ERR_INVALID_ARG);
        assert_null(chip);
        assert_contains(rig.error, "panel.chip:");
    }
    assert_int_equal(hs_chip_find("FM6353", &chip), HS_OK);
    assert_ptr_equal(chip, &hs_chip_fm6353);

    const hs_row_driver_t *rows = NULL;
    assert_int_equal(hs_row_driver_find("bin", &rows), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "row_driver: \"bin\" is unknown; use one of binary");
    assert_int_equal(hs_row_driver_find("Binary", &rows), HS_OK);
    assert_ptr_equal(rows, &hs_rows_binary);
    close_rig(&rig);
}

static void misuse_leaves_a_running_wall_alone(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(16, 8, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    hs_wall_t *second = rig.wall;
    assert_int_equal(hs_wall_new(NULL, &second), HS_ERR_INVALID_ARG);
    assert_null(second);
    assert_int_equal(hs_wall_new(&config, NULL), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_chip_find("icn2053", NULL), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "pass &config.panel.chip");
    assert_int_equal(hs_row_driver_find("binary", NULL), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "pass &config.row_driver");
    assert_int_equal(hs_wall_present(NULL), HS_ERR_INVALID_ARG);
    hs_wall_del(NULL);
    present_noise(rig.wall, 1);
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
}

static void a_failed_allocation_leaks_nothing(void **state)
{
    (void)state;
    for (hs_buffering_t mode = HS_BUFFER_DOUBLE; mode <= HS_BUFFER_NONE; mode++) {
        hs_config_t config = plain_config(32, 16, 2);
        config.buffering = mode;
        config.on_line = mode == HS_BUFFER_NONE ? supply_nothing : NULL;
        fail_each_allocation(&config);
        config.panel.scan = 4;
        config.panel.fold.run = 8;
        fail_each_allocation(&config);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(missing_parts_are_refused),
        cmocka_unit_test(impossible_shapes_are_refused),
        cmocka_unit_test(bad_video_settings_are_refused),
        cmocka_unit_test(bad_bus_settings_are_refused),
        cmocka_unit_test(names_match_exactly_in_any_case),
        cmocka_unit_test(misuse_leaves_a_running_wall_alone),
        cmocka_unit_test(a_failed_allocation_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
