#include "tests/drivers/tft/display.h"

#include <string.h>

hs_config_t tft_config(const hs_chip_t *chip, unsigned width, unsigned height)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){.width = (uint16_t)width, .height = (uint16_t)height, .chip = chip};
    config.pins = HS_PINS_T_DISPLAY_S3;
    config.fps = HS_FPS_MAX;
    return config;
}

hs_config_t slow_config(const hs_chip_t *chip, unsigned width, unsigned height)
{
    hs_config_t config = tft_config(chip, width, height);
    config.clock_hz = 2000000;
    return config;
}

board_options_t board_of(const hs_soc_t *soc)
{
    board_options_t board = board_default_options();
    board.soc = soc;
    return board;
}

uint16_t rgb565_of(uint32_t color)
{
    return (uint16_t)((color >> 19 & 31) << 11 | (color >> 10 & 63) << 5 | (color >> 3 & 31));
}

static uint16_t narrow(const uint16_t *led)
{
    return (uint16_t)((led[0] >> 11) << 11 | (led[1] >> 10) << 5 | led[2] >> 11);
}

uint16_t glass_at(model_t *model, int x, int y)
{
    return narrow(model_leds(model) + 3 * (y * (int)model_width(model) + x));
}

bool glass_shows_noise(model_t *model, uint32_t picture)
{
    const uint16_t *led = model_leds(model);
    const int width = (int)model_width(model);
    const int height = (int)model_height(model);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++, led += 3) {
            if (narrow(led) != rgb565_of(noise_pixel(picture, x, y))) {
                return false;
            }
        }
    }
    return true;
}

static void watch_pins(void *user, const uint16_t *words, size_t count)
{
    display_t *display = user;
    for (size_t i = 0; i < count; i++) {
        const unsigned word = words[i];
        if (word == display->pins && (word & MODEL_PIN_CS) != 0 && (word & MODEL_PIN_RST) != 0) {
            continue;
        }
        display->ever_low |= (uint16_t)~word;
        display->ever_high |= (uint16_t)word;
        display->reset_clocks += (word & MODEL_PIN_RST) == 0;
        display->blinks += (display->pins & ~word & PIN_BACKLIGHT) != 0;
        if ((word & MODEL_PIN_CS) == 0) {
            display->selected++;
            display->data_bytes = (word & MODEL_PIN_DC) != 0 ? display->data_bytes + 1 : 0;
        } else if ((display->pins & MODEL_PIN_CS) == 0) {
            display->pauses++;
            display->split_pixels += display->data_bytes % 2;
        }
        display->pins = (uint16_t)word;
    }
}

static void watch_command(void *user, const model_command_t *command)
{
    display_t *display = user;
    if (display->command_count < DISPLAY_KEPT_COMMANDS) {
        display->commands[display->command_count++] = *command;
    }
    const bool is_on = model_status(display->rig.model).outputs_enabled;
    display->blinks += display->was_on && !is_on;
    display->was_on = is_on;
}

static void watch_frame(void *user, uint64_t clock)
{
    (void)clock;
    display_t *display = user;
    model_t *model = display->rig.model;
    if (display->presented == 0 || !model_status(model).outputs_enabled) {
        return;
    }
    if (glass_shows_noise(model, display->seen + 1)) {
        display->seen++;
    } else if (!glass_shows_noise(model, display->seen)) {
        display->wrong_frames++;
    }
}

void display_open(display_t *display, const hs_config_t *config, const board_options_t *board)
{
    *display = (display_t){.pins = MODEL_PIN_CS};
    const board_options_t fallback = board_of(&hs_soc_esp32s3);
    const rig_listener_t listener = {.on_pins = watch_pins,
                                     .on_command = watch_command,
                                     .on_frame = watch_frame,
                                     .user = display};
    if (rig_open(&display->rig, NULL, config, board != NULL ? board : &fallback, &listener) !=
        HS_OK) {
        fail_msg("%s", display->rig.error);
    }
}

void display_present(display_t *display)
{
    present_noise(display->rig.wall, ++display->presented);
}

void display_queue(display_t *display)
{
    draw_noise(display->rig.wall, ++display->presented);
    assert_int_equal(hs_wall_present_async(display->rig.wall), HS_OK);
}

void display_run_into_frame(display_t *display, double share)
{
    const hs_info_t info = hs_wall_info(display->rig.wall);
    const uint64_t until = display->selected + (uint64_t)(share * 2 * info.width * info.height);
    const uint64_t deadline = board_now_ns() + 2000 * MS;
    while (display->selected < until) {
        assert_true(board_now_ns() < deadline);
        board_run(20 * US);
    }
}

void assert_all_shown(display_t *display)
{
    assert_int_equal(rig_settle(&display->rig), HS_OK);
    assert_int_equal(display->wrong_frames, 0);
    assert_int_equal(display->seen, display->presented);
    assert_true(glass_shows_noise(display->rig.model, display->presented));
    assert_true(display->pins & PIN_BACKLIGHT);
}

unsigned display_count(const display_t *display, const char *name)
{
    unsigned count = 0;
    for (size_t i = 0; i < display->command_count; i++) {
        count += strcmp(display->commands[i].name, name) == 0;
    }
    return count;
}
