// The gray values that pixel values become at the LEDs.

#include "tests/support/wall_fixture.h"

typedef struct {
    uint8_t value;
    uint16_t gray;
} level_t;

// Pixel x has the value x in every colour.
static const uint16_t *show_ramp_on(const hs_chip_t *chip, rig_t *rig, hs_format_t format,
                                    hs_color_t color)
{
    hs_config_t config = plain_config(256, 2, 1);
    config.panel.chip = chip;
    config.format = format;
    config.color = color;
    open_rig(rig, &config, NULL);
    for (int x = 0; x < 256; x++) {
        assert_int_equal(hs_draw_pixel(rig->wall, x, 0, 0x010101U * (uint32_t)x), HS_OK);
    }
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
    return model_leds(rig->model);
}

static const uint16_t *show_ramp(rig_t *rig, hs_format_t format, hs_color_t color)
{
    return show_ramp_on(&hs_chip_icn2053, rig, format, color);
}

static void expect_levels(hs_format_t format, hs_color_t color, const level_t *levels, size_t count)
{
    rig_t rig;
    const uint16_t *leds = show_ramp(&rig, format, color);
    for (size_t i = 0; i < count * HS_COLORS; i++) {
        const level_t level = levels[i / HS_COLORS];
        assert_int_equal(leds[HS_COLORS * (size_t)level.value + i % HS_COLORS], level.gray);
    }
    close_rig(&rig);
}

static hs_color_t with_gamma(float gamma)
{
    hs_color_t color = HS_CONFIG_DEFAULT().color;
    color.gamma = gamma;
    return color;
}

static void the_default_is_cie_1931_to_16_bits(void **state)
{
    (void)state;
    const level_t levels[] = {{0, 0},     {1, 28},      {20, 569},    {21, 598},
                              {64, 2914}, {128, 12179}, {254, 64873}, {255, 65535}};
    expect_levels(HS_RGB888, HS_CONFIG_DEFAULT().color, levels, COUNT_OF(levels));
}

static void cie_keeps_every_value_apart(void **state)
{
    (void)state;
    rig_t rig;
    const uint16_t *leds = show_ramp(&rig, HS_RGB888, with_gamma(HS_GAMMA_CIE));
    for (size_t i = HS_COLORS; i < 256 * HS_COLORS; i++) {
        assert_true(leds[i] > leds[i - HS_COLORS]);
    }
    close_rig(&rig);
}

static void linear_is_257_times_the_value(void **state)
{
    (void)state;
    rig_t rig;
    const uint16_t *leds = show_ramp(&rig, HS_RGB888, with_gamma(HS_GAMMA_LINEAR));
    for (size_t i = 0; i < 256 * HS_COLORS; i++) {
        assert_int_equal(leds[i], 257 * (i / HS_COLORS));
    }
    close_rig(&rig);
}

static void a_power_follows_its_curve(void **state)
{
    (void)state;
    const level_t steep[] = {{0, 0}, {1, 0}, {2, 2}, {64, 3131}, {128, 14386}, {255, 65535}};
    expect_levels(HS_RGB888, with_gamma(2.2F), steep, COUNT_OF(steep));
    const level_t root[] = {{0, 0}, {1, 4104}, {64, 32832}, {255, 65535}};
    expect_levels(HS_RGB888, with_gamma(0.5F), root, COUNT_OF(root));
}

static void both_formats_reach_the_full_scale(void **state)
{
    (void)state;
    const uint16_t scales[] = {0, 0x3FFF, 0x0FFF, 1};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        hs_color_t color = with_gamma(HS_GAMMA_CIE);
        color.full_scale = scales[i];
        const level_t ends[] = {{0, 0}, {255, scales[i] != 0 ? scales[i] : 0xFFFF}};
        expect_levels(HS_RGB565, color, ends, COUNT_OF(ends));
        expect_levels(HS_RGB888, color, ends, COUNT_OF(ends));
    }
}

static void the_full_scale_scales_the_whole_curve(void **state)
{
    (void)state;
    hs_color_t color = with_gamma(HS_GAMMA_LINEAR);
    color.full_scale = 0x0FFF;
    const level_t levels[] = {{1, 16}, {51, 819}, {128, 2056}};
    expect_levels(HS_RGB888, color, levels, COUNT_OF(levels));
}

static void brightness_and_white_balance_scale_the_light(void **state)
{
    (void)state;
    hs_color_t color = with_gamma(HS_GAMMA_CIE);
    color.brightness = 51;
    color.white[1] = 85;
    color.white[2] = 0;
    rig_t rig;
    const uint16_t *leds = show_ramp(&rig, HS_RGB888, color);
    const uint16_t white[] = {65535 / 5, 65535 / 15, 0};
    const uint16_t gray[] = {2436, 812, 0}; // 12179 at full brightness
    assert_memory_equal(&leds[255 * HS_COLORS], white, sizeof white);
    assert_memory_equal(&leds[128 * HS_COLORS], gray, sizeof gray);
    close_rig(&rig);
}

static void invert_mirrors_the_value_and_not_the_light(void **state)
{
    (void)state;
    hs_color_t color = with_gamma(HS_GAMMA_CIE);
    color.invert = true;
    const level_t levels[] = {{0, 65535}, {127, 12179}, {254, 28}, {255, 0}};
    expect_levels(HS_RGB888, color, levels, COUNT_OF(levels));
}

static void a_change_shows_on_a_still_picture(void **state)
{
    (void)state;
    rig_t rig;
    hs_color_t color = with_gamma(HS_GAMMA_LINEAR);
    show_ramp(&rig, HS_RGB888, color);
    assert_int_equal(hs_wall_set_brightness(rig.wall, 51), HS_OK);
    board_run(10 * MS);
    assert_led(rig.model, 255, 0, 0x333333);

    color.invert = true;
    color.white[0] = 0;
    assert_int_equal(hs_wall_set_color(rig.wall, &color), HS_OK);
    color.gamma = -1;
    assert_int_equal(hs_wall_set_color(rig.wall, &color), HS_ERR_INVALID_ARG);
    board_run(10 * MS);
    assert_led(rig.model, 1, 0, 0x00FEFE);
    assert_int_equal(hs_wall_stats(rig.wall).frames, 1);
    close_rig(&rig);
}

static void expect_steady_ramp(const hs_chip_t *chip, hs_format_t format, hs_color_t color)
{
    rig_t rig;
    const uint16_t *leds = show_ramp_on(chip, &rig, format, color);
    const unsigned full_scale = hs_wall_info(rig.wall).full_scale;
    for (size_t i = HS_COLORS; i < 256 * HS_COLORS; i++) {
        const uint16_t darker = leds[color.invert ? i : i - HS_COLORS];
        const uint16_t lighter = leds[color.invert ? i - HS_COLORS : i];
        assert_in_range(lighter, darker, full_scale);
    }
    const unsigned top = leds[color.invert ? 0 : 255 * HS_COLORS];
    assert_int_equal(top, (full_scale * color.brightness + 127) / 255);
    close_rig(&rig);
}

static void a_ramp_never_falls_nor_passes_full_scale(void **state)
{
    (void)state;
    const hs_chip_t *chips[] = {&hs_chip_icn2053, &hs_chip_fm6353, &hs_chip_icnd2153};
    const float gammas[] = {HS_GAMMA_CIE, HS_GAMMA_LINEAR, 0.2F, 2.2F, 5};
    const uint8_t brightnesses[] = {0, 1, 100, 255};
    const uint16_t scales[] = {0, 0x0FFF, 1};
    for (size_t chip = 0; chip < COUNT_OF(chips); chip++) {
        for (size_t i = 0; i < 4 * COUNT_OF(gammas) * COUNT_OF(brightnesses) * COUNT_OF(scales);
             i++) {
            const size_t rest = i / 4 / COUNT_OF(gammas);
            const hs_color_t color = {
                .gamma = gammas[i / 4 % COUNT_OF(gammas)],
                .brightness = brightnesses[rest % COUNT_OF(brightnesses)],
                .white = {255, 200, 3},
                .invert = (i & 1) != 0,
                .full_scale = scales[rest / COUNT_OF(brightnesses)],
            };
            expect_steady_ramp(chips[chip], (i & 2) != 0 ? HS_RGB565 : HS_RGB888, color);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_is_cie_1931_to_16_bits),
        cmocka_unit_test(cie_keeps_every_value_apart),
        cmocka_unit_test(linear_is_257_times_the_value),
        cmocka_unit_test(a_power_follows_its_curve),
        cmocka_unit_test(both_formats_reach_the_full_scale),
        cmocka_unit_test(the_full_scale_scales_the_whole_curve),
        cmocka_unit_test(brightness_and_white_balance_scale_the_light),
        cmocka_unit_test(invert_mirrors_the_value_and_not_the_light),
        cmocka_unit_test(a_change_shows_on_a_still_picture),
        cmocka_unit_test(a_ramp_never_falls_nor_passes_full_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
