// A host application that sets up no board, on chips with less than 16 bits of gray.
#include "hubstream/sim.h"
#include "tests/support/testing.h"

static hs_wall_t *show_on(const hs_chip_t *chip, uint32_t color)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){.width = 32, .height = 16, .chip = chip};
    hs_wall_t *wall;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    assert_int_equal(hs_draw_pixel(wall, 31, 15, color), HS_OK);
    assert_int_equal(hs_wall_present(wall), HS_OK);
    hs_sleep_ms(20);
    return wall;
}

static const uint16_t *last_led(void)
{
    const hs_sim_leds_t leds = hs_sim_leds();
    return leds.gray + HS_COLORS * (leds.width * leds.height - 1);
}

static void one_application_runs_on_every_chip(void **state)
{
    (void)state;
    const hs_chip_t *chips[] = {&hs_chip_shiftreg,  &hs_chip_st7789,   &hs_chip_fm6126a,
                                &hs_chip_ili9486,   &hs_chip_icn2038s, &hs_chip_mbi5124,
                                &hs_chip_fm6363,    &hs_chip_mbi5153,  &hs_chip_fm6373,
                                &hs_chip_icnd1065l, &hs_chip_icnd2055};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_wall_t *wall = show_on(chips[i], 0xFF0000);
        assert_in_range(last_led()[0], 65400, 65535);
        assert_int_equal(last_led()[1] | last_led()[2] | last_led()[-3], 0);
        hs_wall_del(wall);
        assert_int_equal(last_led()[0], 0);
    }
    assert_int_equal(hs_sim_violations(), 0);
}

static void dimming_by_oe_is_in_the_gray_values(void **state)
{
    (void)state;
    hs_wall_t *wall = show_on(&hs_chip_shiftreg, 0xFFFFFF);
    assert_int_equal(hs_wall_set_brightness(wall, 51), HS_OK);
    hs_sleep_ms(100);
    assert_in_range(last_led()[1], 65535 / 5 - 300, 65535 / 5 + 300);
    hs_wall_del(wall);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_application_runs_on_every_chip),
        cmocka_unit_test(dimming_by_oe_is_in_the_gray_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
