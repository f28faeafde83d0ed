#include "tests/core/timing/show.h"

#include <stdlib.h>
#include <string.h>

void show_expect(show_t *show, bool holds, const char *condition, int line)
{
    const rig_t *rig = &show->rig;
    if (holds && rig->violations.count == 0 && show->witness.fault[0] == '\0') {
        return;
    }
    scenario_print(&show->scenario);
    if (rig->violations.count > 0) {
        fail_msg("%s at clock %llu: %s", rig->violations.first[0].kind,
                 (unsigned long long)rig->violations.first[0].clock,
                 rig->violations.first[0].detail);
    } else if (show->witness.fault[0] != '\0') {
        fail_msg("%s", show->witness.fault);
    }
    fail_msg("line %d, at %.3f ms: expected %s. %s", line, (double)board_now_ns() / MS, condition,
             rig->error);
}

static void supply_line(void *user, int y, void *pixels)
{
    const show_t *show = user;
    const hs_config_t *config = &show->scenario.config;
    for (int x = 0; x < config->panel.width * config->columns; x++) {
        const uint32_t color = picture_pixel(show->line_picture, x, y);
        const uint8_t rgb[] = {(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color};
        if (config->format == HS_RGB565) {
            ((uint16_t *)pixels)[x] =
                (uint16_t)(rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3);
        } else {
            memcpy((uint8_t *)pixels + (size_t)x * sizeof rgb, rgb, sizeof rgb);
        }
    }
}

static void count_frame(void *user)
{
    ((show_t *)user)->reported++;
}

static void preempt(void *user, board_point_t point, size_t bytes)
{
    (void)bytes;
    show_t *show = user;
    if (point == BOARD_POINT_LOCK && random_below(&show->random, 16) == 0) {
        show_idle(show, 500 * US);
    }
}

void show_open(show_t *show, const scenario_t *scenario, uint64_t random)
{
    *show = (show_t){.scenario = *scenario, .random = random, .output_on = true};
    hs_config_t *config = &show->scenario.config;
    config->on_line = config->buffering == HS_BUFFER_NONE ? supply_line : NULL;
    config->on_frame = count_frame;
    config->user = show;
    const rig_listener_t listener = witness_listener(&show->witness);
    expect(show, rig_open(&show->rig, NULL, config, &scenario->board, &listener) == HS_OK);
    witness_start(&show->witness, show->rig.model, config, hs_wall_info(show->rig.wall).full_scale);
    if (scenario->preempted) {
        board_set_hook(preempt, show);
    }
}

void show_close(show_t *show)
{
    expect(show, hs_wall_stats(show->rig.wall).restarts == show->restarts);
    show->witness.may_go_dark = true;
    hs_wall_del(show->rig.wall);
    show->rig.wall = NULL;
    expect(show, show->witness.always_on ? leds_are_dark(show->rig.model)
                                         : !model_status(show->rig.model).outputs_enabled);
    expect(show, show->rig.error[0] == '\0');
    board_set_hook(NULL, NULL);
    close_rig(&show->rig);
}

static void draw_rows(show_t *show, int top, int bottom)
{
    const int width = hs_wall_info(show->rig.wall).width;
    uint32_t row[HS_MAX_CHAIN];
    for (int y = top; y < bottom; y++) {
        for (int x = 0; x < width; x++) {
            row[x] = picture_pixel(show->witness.presented + 1, x, y);
        }
        expect(show, hs_draw_pixels(show->rig.wall, 0, y, width, 1, row, HS_XRGB8888) == HS_OK);
    }
}

void show_draw_top(show_t *show)
{
    const hs_config_t *config = &show->scenario.config;
    show->witness.picture_at_hand = config->buffering == HS_BUFFER_DOUBLE;
    if (config->buffering == HS_BUFFER_NONE) {
        // The callback's picture may change only while no upload reads it.
        expect(show,
               !show->scenario.async || hs_wall_wait(show->rig.wall, config->timeout_ms) == HS_OK);
        show->line_picture = show->witness.presented + 1;
    } else if (picture_is_black(show->witness.presented + 1)) {
        expect(show, hs_draw_clear(show->rig.wall) == HS_OK);
    } else {
        draw_rows(show, 0, hs_wall_info(show->rig.wall).height / 2);
    }
}

void show_draw_bottom(show_t *show)
{
    const int height = hs_wall_info(show->rig.wall).height;
    if (show->scenario.config.buffering != HS_BUFFER_NONE &&
        !picture_is_black(show->witness.presented + 1)) {
        draw_rows(show, height / 2, height);
    }
}

void show_present(show_t *show)
{
    hs_wall_t *wall = show->rig.wall;
    show->witness.presented++;
    expect(show, (show->scenario.async ? hs_wall_present_async : hs_wall_present)(wall) == HS_OK);
}

void show_next(show_t *show)
{
    show_draw_top(show);
    show_draw_bottom(show);
    show_present(show);
}

void show_change_color(show_t *show)
{
    static const float gammas[] = {HS_GAMMA_CIE, HS_GAMMA_LINEAR, 2.2F};
    witness_t *witness = &show->witness;
    if (witness->colors_set - witness->color == WITNESS_COLORS - 1) {
        return;
    }
    hs_color_t color = witness->colors[witness->colors_set % WITNESS_COLORS];
    const bool brightness_alone = random_below(&show->random, 2) == 0;
    if (brightness_alone) {
        color.brightness = (uint8_t)(16 + random_below(&show->random, 240));
    } else {
        color.gamma = gammas[random_below(&show->random, COUNT_OF(gammas))];
    }
    witness->colors[++witness->colors_set % WITNESS_COLORS] = color;
    expect(show, (brightness_alone ? hs_wall_set_brightness(show->rig.wall, color.brightness)
                                   : hs_wall_set_color(show->rig.wall, &color)) == HS_OK);
}

static void change_gain(show_t *show)
{
    const uint8_t gain = show->witness.gain = (uint8_t)(50 + 10 * random_below(&show->random, 11));
    expect(show, hs_wall_set_gain(show->rig.wall, (const uint8_t[]){gain, gain, gain}) == HS_OK);
}

// CFG1 is left alone: most of its values would break the scan.
void show_change_register(show_t *show)
{
    if (is_row_pulse()) {
        change_gain(show); // the only one that may change
        return;
    }
    const unsigned count = show->scenario.config.panel.chip == &hs_chip_mbi5153 ? 2 : HS_REG_COUNT;
    const hs_register_t which = HS_REG_CFG2 + random_below(&show->random, count - 1);
    const uint16_t nth = ++show->witness.registers_set[which];
    const uint16_t value[] = {register_value(nth, 0), register_value(nth, 1),
                              register_value(nth, 2)};
    expect(show, hs_wall_set_register(show->rig.wall, which, value) == HS_OK);
}

void show_set_output(show_t *show, bool on)
{
    show->output_on = on;
    show->witness.may_go_dark |= !on;
    expect(show, hs_wall_set_output(show->rig.wall, on) == HS_OK);
}

void show_idle(show_t *show, uint64_t most_ns)
{
    board_run(most_ns * random_below(&show->random, 1U << 20) >> 20);
}

void show_settle(show_t *show)
{
    expect(show, hs_wall_wait(show->rig.wall, show->scenario.config.timeout_ms) == HS_OK);
    expect(show, rig_settle(&show->rig) == HS_OK);
    expect(show, show->witness.picture == show->witness.presented ||
                     (witness_excuses_black(&show->witness) &&
                      picture_is_black(show->witness.presented)));
    expect(show, witness_sees_newest_picture(&show->witness));
    show->witness.picture_at_hand = show->scenario.config.buffering != HS_BUFFER_NONE;
}
