// The LED current, as it reaches the chips' CFG2.

#include "tests/support/wall_fixture.h"

#define GAIN_BITS 0x03FEU

static unsigned cfg2(const rig_t *rig, size_t lane)
{
    return model_status(rig->model).registers[HS_REG_CFG2][lane];
}

static double percent_of(unsigned value)
{
    return 100.0 * (value >> 1 & 255) / ((value & 0x200) != 0 ? 128 : 512);
}

static void each_colour_has_its_own_gain(void **state)
{
    (void)state;
    hs_config_t config = plain_config(32, 8, 1);
    config.gain[0] = 100;
    config.gain[2] = 25;
    config.panel.color_order = HS_ORDER_BRG;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    const unsigned by_pin[] = {0x5D01, 0x7F01, 0x71DB}; // blue, red, and green as it was
    for (size_t lane = 0; lane < MODEL_LANES; lane++) {
        assert_int_equal(cfg2(&rig, lane), by_pin[lane % HS_COLORS]);
    }
    close_rig(&rig);
}

static void every_gain_keeps_the_other_bits_the_minimum_and_the_gray(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(32, 8, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    for (uint8_t percent = 13; percent <= 199; percent++) {
        assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){percent, 0, 0}), HS_OK);
        board_run(2 * MS);
        const unsigned value = cfg2(&rig, 0);
        assert_int_equal(value & ~GAIN_BITS, 0x7DDB & ~GAIN_BITS);
        assert_in_range(value >> 1 & 255, 64, 255);
        assert_float_equal(percent_of(value), percent, 0.4F);
        assert_true(leds_show_noise(rig.model, 1));
    }
    close_rig(&rig);
}

static void a_gain_out_of_range_changes_nothing(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(32, 8, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){100, 12, 0}), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "13 to 199");
    board_run(500 * MS);
    assert_int_equal(cfg2(&rig, 0), 0x7DDB);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_colour_has_its_own_gain),
        cmocka_unit_test(every_gain_keeps_the_other_bits_the_minimum_and_the_gray),
        cmocka_unit_test(a_gain_out_of_range_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
