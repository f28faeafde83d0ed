#include "config_check.h"

#include "chip.h"
#include "color.h"
#include "error.h"

hs_config_t hs_config_default(const hs_bus_t *bus, const hs_row_driver_t *row_driver)
{
    hs_config_t config = {
        .panel = {.width = 64, .height = 32},
        .columns = 1,
        .rows = 1,
        .row_driver = row_driver,
        .format = HS_RGB565,
        .buffering = HS_BUFFER_DEFAULT,
        .depth = 8,
        .color = {.gamma = HS_GAMMA_CIE, .brightness = 255, .white = {255, 255, 255}},
        .fps = 60,
        .keep_alive_ms = 200,
        .timeout_ms = 1000,
        .bus = bus,
        .pins = HS_PINS_NONE,
        .frame_pin = HS_NO_PIN,
        .drive_strength = 2,
        .interrupt_core = -1,
        .interrupt_priority = 3,
    };
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        for (size_t color = 0; color < HS_COLORS; color++) {
            config.registers[which][color] = HS_REG_DEFAULT;
        }
    }
    return config;
}

static hs_err_t check_parts(const hs_config_t *config)
{
    if (config->bus == NULL) {
        return HS_REFUSE("bus: not set; start from HS_CONFIG_DEFAULT()");
    }
    if (config->panel.chip == NULL) {
        return HS_REFUSE("panel.chip: not set; give the &hs_chip_... of hubstream/parts.h that is "
                         "named on the panel's back");
    }
    if (config->row_driver == NULL) {
        return HS_REFUSE("row_driver: not set; most panels take &hs_rows_binary");
    }
    if ((unsigned)config->panel.color_order > HS_ORDER_BGR) {
        return HS_REFUSE("panel.color_order: %d is none; use HS_ORDER_RGB or one of its kin",
                         (int)config->panel.color_order);
    }
    return HS_OK;
}

static hs_err_t check_video(const hs_config_t *config)
{
    if (config->format != HS_RGB565 && config->format != HS_RGB888) {
        return HS_REFUSE("format: the video buffer cannot have format %d; use HS_RGB565 or "
                         "HS_RGB888, since draws convert the others",
                         (int)config->format);
    }
    if ((unsigned)config->buffering > HS_BUFFER_DEFAULT) {
        return HS_REFUSE("buffering: %d is no mode; use HS_BUFFER_DEFAULT, _DOUBLE, _SINGLE or "
                         "_NONE",
                         (int)config->buffering);
    }
    if (config->buffering == HS_BUFFER_NONE && config->on_line == NULL) {
        return HS_REFUSE("on_line: not set, and there is no video buffer; set it, or change "
                         "buffering");
    }
    if (config->buffering != HS_BUFFER_NONE && config->on_line != NULL) {
        return HS_REFUSE("on_line: it is not called while there is a video buffer; set buffering "
                         "to HS_BUFFER_NONE");
    }
    if (config->depth < HS_MIN_DEPTH || config->depth > HS_MAX_DEPTH) {
        return HS_REFUSE("depth: %u bits is out of range; use %d to %d", config->depth,
                         HS_MIN_DEPTH, HS_MAX_DEPTH);
    }
    return hs_color_check(&config->color);
}

static hs_err_t check_in_iram(const char *field, void (*callback)(void))
{
    if (callback != NULL && !hs_os_runs_without_cache(callback)) {
        return HS_REFUSE("callbacks_are_cache_safe: %s is not in IRAM; mark it IRAM_ATTR, or clear "
                         "this field",
                         field);
    }
    return HS_OK;
}

static hs_err_t check_system(const hs_config_t *config)
{
    if (config->callbacks_are_cache_safe) {
        HS_TRY(check_in_iram("on_line", (void (*)(void))config->on_line));
        HS_TRY(check_in_iram("on_frame", (void (*)(void))config->on_frame));
    }
    if (config->timeout_ms == 0) {
        return HS_REFUSE("timeout_ms: 0 leaves no time to wait; use 1000, and "
                         "hs_wall_present_async() where you cannot block");
    }
    if (config->drive_strength > 3) {
        return HS_REFUSE("drive_strength: %u is too high; use 0 to 3", config->drive_strength);
    }
    if (config->interrupt_core < -1 || config->interrupt_core > 1) {
        return HS_REFUSE("interrupt_core: there is no core %d; use 0, 1, or -1 for the last",
                         config->interrupt_core);
    }
    if (config->interrupt_priority < 1 || config->interrupt_priority > 3) {
        return HS_REFUSE("interrupt_priority: C code cannot run at level %u; use 1 to 3",
                         config->interrupt_priority);
    }
    return HS_OK;
}

hs_err_t hs_chip_require_gain(const hs_chip_t *chip)
{
    if (chip->family->set_gain == NULL) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED, "gain: the %s has none; use the brightness",
                       chip->name);
    }
    return HS_OK;
}

bool hs_config_sets_registers(const hs_config_t *config)
{
    bool any = false;
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        for (size_t color = 0; color < HS_COLORS; color++) {
            any = any || config->registers[which][color] != HS_REG_DEFAULT;
        }
    }
    return any;
}

static hs_err_t refuse_words(const hs_chip_t *chip, const char *field, const char *words)
{
    if (words != NULL && words[0] != '\0') {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED, "%s: the %s has no addressed registers; leave it out",
                       field, chip->name);
    }
    return HS_OK;
}

hs_err_t hs_refuse_row_pulse_fields(const hs_config_t *config)
{
    const hs_chip_t *chip = config->panel.chip;
    if (config->row_offset != 0) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                       "row_offset: the %s takes no row pulses; leave it out, and use scroll_y to "
                       "move the picture",
                       chip->name);
    }
    HS_TRY(refuse_words(chip, "register_table", config->register_table));
    return refuse_words(chip, "register_overrides", config->register_overrides);
}

static hs_err_t settle_for_family(hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    if ((config->gain[0] | config->gain[1] | config->gain[2]) != 0) {
        HS_TRY(hs_chip_require_gain(panel->chip));
    }
    if (config->buffering == HS_BUFFER_DEFAULT) {
        config->buffering = panel->chip->family->defaults.buffering;
    }
    return panel->chip->family->settle(config);
}

hs_err_t hs_config_settle(hs_config_t *config)
{
    HS_TRY(check_parts(config));
    HS_TRY(settle_for_family(config));
    HS_TRY(check_video(config));
    return check_system(config);
}

hs_err_t hs_config_clock(const hs_config_t *config, hs_clock_t *clock)
{
    const hs_chip_t *chip = config->panel.chip;
    const uint32_t wanted = config->clock_hz != 0 ? config->clock_hz : chip->default_clock_hz;
    if (wanted < HS_MIN_CLOCK_HZ) {
        return HS_REFUSE("clock_hz: %lu Hz is below the least, 1 MHz; give hertz, such as %lu",
                         (unsigned long)wanted, (unsigned long)chip->default_clock_hz);
    }
    *clock = hs_soc_clock(config->bus->soc(), wanted);
    if (clock->hz > chip->max_clock_hz) {
        return HS_REFUSE("clock_hz: the nearest clock, %lu Hz, is too fast for the %s, which "
                         "takes %lu at most; use %lu",
                         (unsigned long)clock->hz, chip->name, (unsigned long)chip->max_clock_hz,
                         (unsigned long)chip->default_clock_hz);
    }
    return HS_OK;
}
