#include "tools/formats/wall_options.h"

#include "drivers/tft/profile.h"
#include "tools/base/names.h"
#include "tools/base/values.h"
#include "tools/formats/color_options.h"
#include "tools/formats/layout_options.h"
#include "tools/formats/settings_file.h"
#include "tools/sim/board.h"

#include <string.h>

#define MAX_CLOCK_HZ 160000000U

static void keep_log(void *problem, const char *message)
{
    // The message starts with a config field, where the user needs the option's name.
    const char *reason = strstr(message, ": ");
    problem_set(problem, "%s", reason != NULL ? reason + 2 : message);
}

// Sends what the library logs to `problem`, or with NULL to stderr again.
static void catch_log(problem_t *problem)
{
    board_options_t board = board_default_options();
    board.listener =
        (board_listener_t){.on_log = problem != NULL ? keep_log : NULL, .user = problem};
    board_reset(&board);
}

static bool set_wall(void *target, const char *value, problem_t *problem)
{
    wall_options_t *wall = target;
    option_group_t group = wall_options_group(wall);
    wall->file = value;
    bool ok = settings_file_read(value, &group, problem);
    wall->file = NULL;
    return ok;
}

static bool set_chip(void *target, const char *value, problem_t *problem)
{
    catch_log(problem);
    hs_err_t error = hs_chip_find(value, &config_of(target)->panel.chip);
    catch_log(NULL);
    return error == HS_OK;
}

static bool set_rows(void *target, const char *value, problem_t *problem)
{
    catch_log(problem);
    hs_err_t error = hs_row_driver_find(value, &config_of(target)->row_driver);
    catch_log(NULL);
    return error == HS_OK;
}

static bool set_format(void *target, const char *value, problem_t *problem)
{
    static const char *const names[] = {"rgb565", "rgb888", NULL};
    int index = 0;
    bool ok = parse_choice(value, names, &index, problem);
    config_of(target)->format = (hs_format_t)index;
    return ok;
}

static bool set_buffers(void *target, const char *value, problem_t *problem)
{
    hs_buffering_t *buffering = &config_of(target)->buffering;
    if (names_equal(value, "auto")) {
        *buffering = HS_BUFFER_DEFAULT;
        return true;
    }
    int64_t buffers = names_equal(value, "single") ? 1 : names_equal(value, "double") ? 2 : 0;
    if (buffers == 0 && !parse_integer(value, 1, 2, &buffers, problem)) {
        return PROBLEM(problem, "%s (or single, double or auto)", problem->text);
    }
    *buffering = buffers == 1 ? HS_BUFFER_SINGLE : HS_BUFFER_DOUBLE;
    return true;
}

static bool set_depth(void *target, const char *value, problem_t *problem)
{
    wall_options_t *wall = target;
    int64_t bits = HS_CONFIG_DEFAULT().depth;
    wall->has_depth = !names_equal(value, "auto");
    if (wall->has_depth && !parse_bits(value, HS_MIN_DEPTH, HS_MAX_DEPTH, &bits, problem)) {
        return PROBLEM(problem, "%s (bits of each colour, or auto)", problem->text);
    }
    wall->config.depth = (uint8_t)bits;
    return true;
}

// The library ignores a depth or a ring that the chip has no use for, so that an application can
// change just its chip. Here it would pass for having had an effect.
static bool settle_depth(void *target, problem_t *problem)
{
    const wall_options_t *wall = target;
    const hs_chip_t *chip = wall->config.panel.chip;
    return !wall->has_depth || chip_kind(chip) == CHIP_SHIFT_REGISTER ||
           PROBLEM(problem,
                   "the %s has a fixed depth; name a shift-register chip, such as --chip "
                   "shiftreg, or leave the depth out (--depth auto overrides a wall file)",
                   chip->name);
}

static bool set_soc(void *target, const char *value, problem_t *problem)
{
    static const char *const names[] = {"esp32", "esp32s2", "esp32s3", "esp32p4", NULL};
    static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                           &hs_soc_esp32p4};
    int index = 0;
    bool ok = parse_choice(value, names, &index, problem);
    ((wall_options_t *)target)->soc = socs[index];
    return ok;
}

static bool set_clock(void *target, const char *value, problem_t *problem)
{
    if (names_equal(value, "auto")) {
        config_of(target)->clock_hz = 0;
        return true;
    }
    return parse_frequency(value, HS_MIN_CLOCK_HZ, MAX_CLOCK_HZ, &config_of(target)->clock_hz,
                           problem);
}

static bool set_fps(void *target, const char *value, problem_t *problem)
{
    int64_t fps = HS_FPS_MAX;
    if (!names_equal(value, "max") && !parse_integer(value, 1, UINT16_MAX, &fps, problem)) {
        return PROBLEM(problem, "%s (or max)", problem->text);
    }
    config_of(target)->fps = (uint16_t)fps;
    return true;
}

static bool set_ring(void *target, const char *value, problem_t *problem)
{
    double lines = 0;
    bool ok = names_equal(value, "auto") ||
              parse_fraction(value, 1.0 / 16, TFT_LONGEST_SIDE, &lines, problem);
    config_of(target)->ring_lines = (float)lines;
    return ok;
}

static bool settle_ring(void *target, problem_t *problem)
{
    const hs_config_t *config = config_of(target);
    return config->ring_lines == 0 || chip_kind(config->panel.chip) != CHIP_SHIFT_REGISTER ||
           PROBLEM(problem,
                   "the %s is refreshed without a ring; set --depth to save memory, and leave the "
                   "ring out (--ring auto overrides a wall file)",
                   config->panel.chip->name);
}

static const option_t options[] = {
    {"wall", "FILE", "INI file with these options as keys; flags win", set_wall,
     .reads_file = true},
    {"panel", "WxH", "pixels of one panel (64x32; st7789 320x170; ili9486 480x320)", set_panel,
     .fields = "panel panel.width panel.height", .settle = settle_panel},
    {"offset", "X,Y", "of a TFT's glass in its memory (the usual for its size)", set_offset,
     .fields = "panel.offset_x panel.offset_y"},
    {"scan", "N", "the 16 of \"1/16 scan\" (half the height)", set_scan, .fields = "panel.scan"},
    {"fold", "FOLD", "of an outdoor panel: stripe, zigzag-8, run=4,... (none)", set_fold,
     .fields = "panel.fold"},
    {"map", "FILE", "the pixel at each shift position, for any other wiring", set_map,
     .fields = "panel.map"},
    {"grid", "CxR", "columns and rows of panels (1x1)", set_grid, .fields = "columns rows"},
    {"chip", "NAME",
     "the panels' driver chip (icn2053)\n"
     "with PWM: icn2053, fm6353, icnd2153, fm6363, mbi5153\n"
     "shift registers: shiftreg, fm6126a, icn2038s, mbi5124\n"
     "TFTs: st7789, ili9486",
     set_chip, .fields = "panel.chip"},
    {"depth", "6..12", "bits of each colour, on shift-register chips (8)", set_depth,
     .fields = "depth", .settle = settle_depth},
    {"rows", "NAME", "row driver: binary, shift or sm5266 (binary)", set_rows,
     .fields = "row_driver"},
    {"chain", "ORDER", "{top,bottom}-{left,right}[-upright|-serpentine]", set_chain,
     .fields = "chain"},
    {"color-order", "ORDER", "what the R, G and B pins light, such as gbr (rgb)", set_color_order,
     .fields = "panel.color_order"},
    {"skip-columns", "N,N,...", "shift positions of a panel that have no LED", set_skip_columns,
     .fields = "panel.skip_columns panel.skip_count"},
    {"rotate", "DEGREES", "0, 90, 180 or 270, clockwise (0)", set_rotate, .fields = "rotation"},
    {"mirror", "AXES", "none, x, y or xy (none)", set_mirror, .fields = "mirror"},
    {"scroll", "X,Y", "where the picture's origin goes; it wraps (0,0)", set_scroll,
     .fields = "scroll_x scroll_y"},
    {"format", "FORMAT", "video buffer: rgb565 or rgb888 (rgb565)", set_format, .fields = "format"},
    {"buffers", "1|2", "single or double buffering (2 with PWM, else 1)", set_buffers,
     .fields = "buffering"},
    {"gamma", "CURVE", "cie, linear or a power such as 2.2 (cie)", set_gamma,
     .fields = "color.gamma"},
    {"brightness", "0..255", "scales the light (255)", set_brightness,
     .fields = "color.brightness"},
    {"white", "R,G,B", "scales each colour (255,255,255)", set_white, .fields = "color.white"},
    {"invert", NULL, "shows the negative", set_invert, .fields = "color.invert"},
    {"full-scale", "N", "gray value of full white (the chip's own)", set_full_scale,
     .fields = "color.full_scale"},
    {"gain", "P|R,G,B", "LED current in percent (the register's)", set_gain, .fields = "gain"},
    {"cfg1", "HEX|R/G/B", "register 1; with PWM, its scan field is derived", .apply = set_cfg1},
    {"cfg2", "HEX|R/G/B", "register 2", .apply = set_cfg2},
    {"cfg3", "HEX|R/G/B", "register 3", .apply = set_cfg3},
    {"cfg4", "HEX|R/G/B", "register 4", .apply = set_cfg4},
    {"debug-register", "HEX|R/G/B", "the debug register", .apply = set_debug_register},
    {"soc", "NAME", "esp32, esp32s2, esp32s3 or esp32p4 (esp32)", set_soc, .fields = "bus"},
    {"clock", "FREQUENCY", "bus clock, such as 13.33M (the chip's default)", set_clock,
     .fields = "clock_hz"},
    {"fps", "N|max", "most frames a second (60)", set_fps, .fields = "fps"},
    {"ring", "LINES", "lines in each half of the ring: 2, 0.5, 1/2 (8 kB)", set_ring,
     .fields = "ring_lines", .settle = settle_ring},
    {0},
};

void wall_options_init(wall_options_t *wall)
{
    *wall = (wall_options_t){.config = HS_CONFIG_DEFAULT(), .soc = &hs_soc_esp32};
    wall->config.panel.chip = &hs_chip_icn2053;
}

option_group_t wall_options_group(wall_options_t *wall)
{
    return (option_group_t){"Wall options (defaults in brackets)", options, wall, sizeof *wall};
}

static bool starts_with_field(const char *message, const char *fields)
{
    while (fields != NULL && *fields != '\0') {
        size_t length = strcspn(fields, " ");
        if (strncmp(message, fields, length) == 0 && strchr(":, ", message[length]) != NULL) {
            return true;
        }
        fields += length + strspn(fields + length, " ");
    }
    return false;
}

void wall_options_explain(const char *message, problem_t *problem)
{
    for (const option_t *option = options; option->name != NULL; option++) {
        if (starts_with_field(message, option->fields)) {
            problem_set(problem, "%s (set with --%s)", message, option->name);
            return;
        }
    }
    const bool is_register = starts_with_field(message, "registers");
    problem_set(problem, "%s%s", message,
                is_register ? " (set with --cfg1 to --cfg4 and --debug-register)" : "");
}
