#include "tests/drivers/shiftreg/light.h"

#include <math.h>

const hs_chip_t *const shift_chips[SHIFT_CHIP_COUNT] = {
    &hs_chip_shiftreg, &hs_chip_fm6126a, &hs_chip_icn2038s, &hs_chip_mbi5124, &hs_chip_dp3246};

hs_config_t shift_config(unsigned width, unsigned height, unsigned columns)
{
    hs_config_t config = plain_config(width, height, columns);
    config.panel.chip = &hs_chip_shiftreg;
    return config;
}

void settle(rig_t *rig)
{
    assert_int_equal(hs_wall_wait(rig->wall, 60000), HS_OK);
    // A setting may wait a refresh for its turn and take one to write; then one shows it.
    board_run((uint64_t)(4.1e9 / hs_wall_info(rig->wall).scan_hz));
}

double led_light(model_t *model, int x, int y, int color)
{
    const uint16_t gray = model_leds(model)[3 * (y * (int)model_width(model) + x) + color];
    return model_status(model).duty * gray / UINT16_MAX;
}

bool light_shows_noise(model_t *model, uint32_t picture, double full, unsigned level)
{
    assert_true(full > 0);
    const uint16_t *led = model_leds(model);
    const double scale = model_status(model).duty / full / UINT16_MAX;
    for (int y = 0; y < (int)model_height(model); y++) {
        for (int x = 0; x < (int)model_width(model); x++) {
            const uint32_t pixel = noise_pixel(picture, x, y);
            for (int shift = 16; shift >= 0; shift -= 8) {
                const double wanted = (pixel >> shift & 255) * level / (255.0 * 255.0);
                if (fabs(*led++ * scale - wanted) > 0.01) {
                    return false;
                }
            }
        }
    }
    return true;
}
