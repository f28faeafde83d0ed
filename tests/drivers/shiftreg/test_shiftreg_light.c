// The time for which each LED is on, against the level that was drawn.

#include "tests/drivers/shiftreg/light.h"

#include <math.h>

#define LEVELS 256

// Each level has a pixel of its own. Green runs backwards, so that no colour can stand in for it.
static void present_ramp(rig_t *rig)
{
    const int width = hs_wall_info(rig->wall).width;
    for (int level = 0; level < LEVELS; level++) {
        const uint32_t color = (uint32_t)(level << 16 | (255 - level) << 8 | level);
        hs_draw_pixel(rig->wall, level % width, level / width, color);
    }
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    settle(rig);
}

static double ramp_light(const rig_t *rig, int level, int color)
{
    const int width = hs_wall_info(rig->wall).width;
    const int place = color == 1 ? 255 - level : level;
    return led_light(rig->model, place % width, place / width, color);
}

// Returns how many different lights the ramp has.
static unsigned assert_never_falls(const rig_t *rig, int color)
{
    unsigned distinct = 1;
    assert_true(ramp_light(rig, 0, color) == 0);
    for (int level = 1; level < LEVELS; level++) {
        const double step = ramp_light(rig, level, color) - ramp_light(rig, level - 1, color);
        assert_true(step >= 0);
        distinct += step > 0;
    }
    return distinct;
}

// `share` is that of `full` which level 255 should give.
static void assert_proportional(const rig_t *rig, int color, double full, double share)
{
    assert_true(full > 0);
    const double half_step = 0.5 / ((1 << hs_wall_info(rig->wall).gray_bits) - 1);
    const double tolerance = fmax(0.01, half_step + 0.002);
    for (int level = 0; level < LEVELS; level++) {
        const double error = ramp_light(rig, level, color) / full - share * level / 255;
        if (fabs(error) > tolerance) {
            fail_msg("level %d is off by %.2f%% of full scale", level, 100 * error);
        }
    }
}

static void light_is_proportional_at_every_depth(void **state)
{
    (void)state;
    static const struct {
        unsigned width, height;
        uint32_t clock_hz;
    } walls[] = {{64, 4, 0},         {64, 64, 20000000}, {32, 8, 1000000}, {65, 4, 20000000},
                 {80, 40, 10000000}, {128, 2, 0},        {512, 2, 4000000}};
    for (uint8_t depth = HS_MIN_DEPTH; depth <= HS_MAX_DEPTH; depth++) {
        for (size_t i = 0; i < COUNT_OF(walls); i++) {
            hs_config_t config = shift_config(walls[i].width, walls[i].height, 1);
            config.panel.chip = shift_chips[(i + depth) % SHIFT_CHIP_COUNT];
            config.clock_hz = walls[i].clock_hz;
            config.depth = depth;
            rig_t rig;
            open_rig(&rig, &config, NULL);
            present_ramp(&rig);
            for (int color = 0; color < HS_COLORS; color++) {
                assert_proportional(&rig, color, model_status(rig.model).duty, 1);
                assert_true(assert_never_falls(&rig, color) >= (depth < 8 ? 1U << depth : 240));
            }
            close_rig(&rig);
        }
    }
}

static void brightness_scales_the_light_in_fine_steps(void **state)
{
    (void)state;
    const hs_config_t config = shift_config(64, 4, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_ramp(&rig);
    const double full = ramp_light(&rig, 255, 0);
    double brighter = full;
    unsigned steps = 0;
    for (int brightness = 254; brightness >= 0; brightness--) {
        assert_int_equal(hs_wall_set_brightness(rig.wall, (uint8_t)brightness), HS_OK);
        settle(&rig);
        assert_proportional(&rig, 0, full, brightness / 255.0);
        assert_never_falls(&rig, 0);
        const double white = ramp_light(&rig, 255, 0);
        assert_true(white <= brighter + 1e-5);
        steps += white < brighter - 1e-5;
        brighter = white;
    }
    assert_true(steps >= 250); // OE alone has under 64 widths
    assert_true(leds_are_dark(rig.model));
    close_rig(&rig);
}

static void dimming_narrows_oe_and_keeps_the_gray_levels(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 4, 1);
    config.color.brightness = 64;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_ramp(&rig);
    assert_true(model_status(rig.model).duty < 0.25);
    assert_true(assert_never_falls(&rig, 0) >= 200); // by the tables alone, 65
    close_rig(&rig);
}

static void white_balance_scales_each_colour(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 4, 1);
    config.color.white[1] = 200;
    config.color.white[2] = 50;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_ramp(&rig);
    for (int color = 0; color < HS_COLORS; color++) {
        assert_proportional(&rig, color, model_status(rig.model).duty,
                            config.color.white[color] / 255.0);
    }
    close_rig(&rig);
}

static void a_ramp_never_falls_with_gamma_in_either_format(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 28; i++) {
        hs_config_t config = shift_config(64, 4, 1);
        config.depth = (uint8_t)(6 + i % 7);
        config.format = i % 2 == 0 ? HS_RGB565 : HS_RGB888;
        config.color.gamma = i < 14 ? HS_GAMMA_CIE : 2.2F;
        config.color.brightness = (uint8_t)(255 - 9 * i);
        rig_t rig;
        open_rig(&rig, &config, NULL);
        present_ramp(&rig);
        for (int color = 0; color < HS_COLORS; color++) {
            assert_never_falls(&rig, color);
            const double middle = ramp_light(&rig, 128, color) / ramp_light(&rig, 255, color);
            assert_true(middle > 0.16 && middle < 0.26);
        }
        close_rig(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(light_is_proportional_at_every_depth),
        cmocka_unit_test(brightness_scales_the_light_in_fine_steps),
        cmocka_unit_test(dimming_narrows_oe_and_keeps_the_gray_levels),
        cmocka_unit_test(white_balance_scales_each_colour),
        cmocka_unit_test(a_ramp_never_falls_with_gamma_in_either_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
