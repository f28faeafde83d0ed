#include "tools/model/light.h"

#include <string.h>

static void place_half(model_light_t *light, const int32_t *pixels, const uint16_t *values)
{
    const model_placement_t *placement = light->placement;
    uint16_t *r_pin = light->leds + placement->channels[0];
    uint16_t *g_pin = light->leds + placement->channels[1];
    uint16_t *b_pin = light->leds + placement->channels[2];
    for (unsigned round = 0; round < MODEL_CHIP_OUTPUTS; round++) {
        for (unsigned at = round; at < placement->positions; at += MODEL_CHIP_OUTPUTS) {
            if (pixels[at] != MODEL_NO_PIXEL) {
                size_t led = (size_t)pixels[at] * 3;
                r_pin[led] = values[0];
                g_pin[led] = values[1];
                b_pin[led] = values[2];
            }
            values += MODEL_LANES;
        }
    }
}

void model_light_show(model_light_t *light, uint64_t lines, const model_banks_t *banks,
                      unsigned bank, unsigned row)
{
    const uint16_t *values = model_banks_round(banks, bank, row * MODEL_CHIP_OUTPUTS);
    uint64_t version = banks->versions[bank][row];
    if (light->eye != NULL) {
        model_eye_see_row(light->eye, row, lines, values, version);
    }
    bool several = (lines & (lines - 1)) != 0;
    if (row == 0) {
        light->lit = light->crowded = 0;
    }
    if (several) {
        light->crowded |= lines;
    }
    uint64_t counted = several ? lines & model_line_bit(row) : lines;
    if (counted == 1) {
        model_light_start_pass(light);
    }
    light->pass |= counted;

    for (uint64_t left = lines; left != 0; left &= left - 1) {
        unsigned line = (unsigned)__builtin_ctzll(left);
        if (((light->lit & light->crowded) >> line & 1) != 0) {
            light->versions[line] = UINT64_MAX;
            model_placement_mix(light->placement, light->leds, line, values, MODEL_CHIP_OUTPUTS);
        } else if (light->versions[line] != version) {
            light->versions[line] = version;
            place_half(light, model_placement_line(light->placement, line, 0), values);
            place_half(light, model_placement_line(light->placement, line, 1), values + 3);
        }
    }
    light->lit |= lines;
}

void model_light_miss(model_light_t *light, unsigned line)
{
    if (light->eye != NULL) {
        model_eye_see_row(light->eye, line, 0, NULL, 0);
    }
    if (line < light->placement->scan && light->versions[line] != 0) {
        light->versions[line] = 0;
        model_placement_mix(light->placement, light->leds, line, NULL, 1);
    }
}

void model_light_darken(model_light_t *light)
{
    if (light->eye != NULL) {
        model_eye_darken(light->eye);
    }
    memset(light->leds, 0, model_led_bytes(light->placement));
    memset(light->versions, 0, sizeof light->versions);
    light->lit = light->crowded = 0;
    model_light_start_pass(light);
}

void model_light_start_pass(model_light_t *light)
{
    light->pass = 0;
}
