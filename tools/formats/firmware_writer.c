#include "tools/formats/firmware_writer.h"

#include "core/chip.h"
#include "core/rows.h"
#include "tools/formats/fold.h"
#include "tools/formats/layout_options.h"

#include <ctype.h>
#include <math.h>

// Each setting is written once, with its name in both languages.
typedef struct {
    FILE *stream;
    bool is_c;
} writer_t;

// Prints the arguments if the writer's language is that one.
#define IN_C(writer, ...) ((void)((writer)->is_c && fprintf((writer)->stream, __VA_ARGS__)))
#define IN_KCONFIG(writer, ...) ((void)((writer)->is_c || fprintf((writer)->stream, __VA_ARGS__)))
#define SYMBOL "CONFIG_HUBSTREAM_"

#define ALWAYS INT_MIN

static void write_number(const writer_t *writer, const char *field, const char *symbol, int value,
                         int usual)
{
    if (value != usual) {
        IN_C(writer, "config.%s = %d;\n", field, value);
        IN_KCONFIG(writer, SYMBOL "%s=%d\n", symbol, value);
    }
}

// `assignment` and `symbol` both end where the name goes. A pointer's name stays in lower case.
static void write_choice(const writer_t *writer, const char *assignment, const char *symbol,
                         const char *name, bool is_pointer)
{
    char upper[64] = "";
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof upper; i++) {
        upper[i] = (char)(name[i] == '-' ? '_' : toupper((unsigned char)name[i]));
    }
    IN_C(writer, "config.%s%s;\n", assignment, is_pointer ? name : upper);
    IN_KCONFIG(writer, SYMBOL "%s_%s=y\n", symbol, upper);
}

static void write_fold(const writer_t *writer, const hs_fold_t *fold)
{
    if (fold_name(fold) != NULL) {
        write_choice(writer, "panel.fold = HS_FOLD_", "FOLD", fold_name(fold), false);
        return;
    }
    IN_C(writer, "config.panel.fold = HS_FOLD(%d, %s, %s, %d, %d);\n", fold->run,
         fold->bottom_first ? "true" : "false", fold->alternate ? "true" : "false", fold->reversed,
         fold->pair_width);
    IN_KCONFIG(writer,
               SYMBOL "FOLD_CUSTOM=y\n" SYMBOL "FOLD_RUN=%d\n" SYMBOL
                      "FOLD_BOTTOM_FIRST=%c\n" SYMBOL "FOLD_ALTERNATE=%c\n" SYMBOL
                      "FOLD_REVERSED=%d\n" SYMBOL "FOLD_PAIR_WIDTH=%d\n",
               fold->run, fold->bottom_first ? 'y' : 'n', fold->alternate ? 'y' : 'n',
               fold->reversed, fold->pair_width);
}

static void write_skip_columns(const writer_t *writer, const hs_panel_t *panel)
{
    IN_C(writer, "static const uint16_t skip_columns[] = {");
    IN_KCONFIG(writer, SYMBOL "SKIP_COLUMNS=\"");
    for (size_t i = 0; i < panel->skip_count; i++) {
        fprintf(writer->stream, "%s%d", i > 0 ? ", " : "", panel->skip_columns[i]);
    }
    IN_C(writer, "};\nconfig.panel.skip_columns = skip_columns;\nconfig.panel.skip_count = %d;\n",
         panel->skip_count);
    IN_KCONFIG(writer, "\"\n");
}

static void write_map(const writer_t *writer, const hs_panel_t *panel)
{
    const int points_in_a_row = 8;
    const int count =
        (panel->scan != 0 ? panel->scan : panel->height / 2) * 2 * panel->map.positions;
    IN_KCONFIG(writer, "# Kconfig cannot hold a map: set config.panel.map in C.\n");
    IN_C(writer, "static const hs_point_t map[] = {");
    for (int i = 0; i < count; i++) {
        IN_C(writer, "%s{%d, %d},", i % points_in_a_row == 0 ? "\n    " : " ",
             panel->map.table[i].x, panel->map.table[i].y);
    }
    IN_C(writer, "\n};\nconfig.panel.map.table = map;\nconfig.panel.map.positions = %d;\n",
         panel->map.positions);
}

static void write_offset(const writer_t *writer, const char *field, const char *symbol, int offset)
{
    if (offset == HS_OFFSET_ZERO) {
        IN_C(writer, "config.%s = HS_OFFSET_ZERO;\n", field);
        IN_KCONFIG(writer, SYMBOL "%s=0\n", symbol);
    } else {
        write_number(writer, field, symbol, offset, ALWAYS);
    }
}

static void write_panel(const writer_t *writer, const hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    const bool is_tft = chip_kind(panel->chip) == CHIP_TFT;
    write_number(writer, "panel.width", is_tft ? "TFT_WIDTH" : "PANEL_WIDTH", panel->width, ALWAYS);
    write_number(writer, "panel.height", is_tft ? "TFT_HEIGHT" : "PANEL_HEIGHT", panel->height,
                 ALWAYS);
    write_choice(writer, "panel.chip = &hs_chip_", "CHIP", panel->chip->name, true);
    if (panel->offset_x != 0 || panel->offset_y != 0) {
        IN_KCONFIG(writer, SYMBOL "OFFSETS=y\n");
        write_offset(writer, "panel.offset_x", "OFFSET_X", panel->offset_x);
        write_offset(writer, "panel.offset_y", "OFFSET_Y", panel->offset_y);
    }
    if (config->row_driver != &hs_rows_binary) {
        write_choice(writer, "row_driver = &hs_rows_", "ROW_DRIVER", config->row_driver->name,
                     true);
    }
    write_number(writer, "panel.scan", "SCAN", panel->scan, 0);
    if (panel->fold.run != 0) {
        write_fold(writer, &panel->fold);
    }
    if (panel->skip_count != 0) {
        write_skip_columns(writer, panel);
    }
    if (panel->map.positions != 0) {
        write_map(writer, panel);
    }
    if (panel->color_order != HS_ORDER_RGB) {
        write_choice(writer, "panel.color_order = HS_ORDER_", "ORDER",
                     color_order_names[panel->color_order], false);
    }
}

static void write_layout(const writer_t *writer, const hs_config_t *config)
{
    if (chip_kind(config->panel.chip) != CHIP_TFT) {
        write_number(writer, "columns", "COLUMNS", config->columns, ALWAYS);
        write_number(writer, "rows", "ROWS", config->rows, ALWAYS);
    }
    if (config->chain != HS_CHAIN_BOTTOM_RIGHT_UPRIGHT) {
        write_choice(writer, "chain = HS_CHAIN_", "CHAIN", chain_names[config->chain], false);
    }
    if (config->rotation != 0) {
        IN_C(writer, "config.rotation = %d;\n", config->rotation);
        IN_KCONFIG(writer, SYMBOL "ROTATION_%d=y\n", config->rotation);
    }
    if (config->mirror != HS_MIRROR_NONE) {
        write_choice(writer, "mirror = HS_MIRROR_", "MIRROR", mirror_names[config->mirror], false);
    }
    write_number(writer, "scroll_x", "SCROLL_X", config->scroll_x, 0);
    write_number(writer, "scroll_y", "SCROLL_Y", config->scroll_y, 0);
}

static void write_gamma(const writer_t *writer, float gamma)
{
    if (gamma == HS_GAMMA_LINEAR) {
        write_choice(writer, "color.gamma = HS_GAMMA_", "GAMMA", "linear", false);
    } else if (gamma != HS_GAMMA_CIE) {
        const long hundredths = lroundf(gamma * 100);
        IN_C(writer, "config.color.gamma = %g%s;\n", gamma, gamma == floorf(gamma) ? "" : "F");
        if ((float)hundredths / 100 != gamma) {
            IN_KCONFIG(writer, "# Kconfig rounds the gamma of %g.\n", gamma);
        }
        IN_KCONFIG(writer, SYMBOL "GAMMA_POWER=y\n" SYMBOL "GAMMA_HUNDREDTHS=%ld\n", hundredths);
    }
}

static void write_color(const writer_t *writer, const hs_config_t *config)
{
    const hs_color_t *color = &config->color;
    write_gamma(writer, color->gamma);
    write_number(writer, "color.brightness", "BRIGHTNESS", color->brightness, UINT8_MAX);
    write_number(writer, "color.white[0]", "WHITE_RED", color->white[0], UINT8_MAX);
    write_number(writer, "color.white[1]", "WHITE_GREEN", color->white[1], UINT8_MAX);
    write_number(writer, "color.white[2]", "WHITE_BLUE", color->white[2], UINT8_MAX);
    if (color->invert) {
        IN_C(writer, "config.color.invert = true;\n");
        IN_KCONFIG(writer, SYMBOL "INVERT=y\n");
    }
    write_number(writer, "color.full_scale", "FULL_SCALE", color->full_scale, 0);
    write_number(writer, "gain[0]", "GAIN_RED", config->gain[0], 0);
    write_number(writer, "gain[1]", "GAIN_GREEN", config->gain[1], 0);
    write_number(writer, "gain[2]", "GAIN_BLUE", config->gain[2], 0);
}

static void write_registers(const writer_t *writer, const hs_config_t *config)
{
    static const char *const names[HS_REG_COUNT] = {"CFG1", "CFG2", "CFG3", "CFG4", "DEBUG"};
    for (int which = 0; which < HS_REG_COUNT; which++) {
        const int32_t *value = config->registers[which];
        if (value[0] == HS_REG_DEFAULT) {
            continue;
        }
        IN_KCONFIG(writer, SYMBOL "%s%s=\"", names[which],
                   which == HS_REG_DEBUG ? "_REGISTER" : "");
        for (int color = 0; color < HS_COLORS; color++) {
            IN_C(writer, "config.registers[HS_REG_%s][%d] = 0x%04X;\n", names[which], color,
                 (unsigned)value[color]);
            IN_KCONFIG(writer, "%04X%s", (unsigned)value[color],
                       color + 1 < HS_COLORS ? "/" : "\"\n");
        }
    }
}

static void write_pace(const writer_t *writer, const hs_config_t *config)
{
    if (config->buffering != HS_BUFFER_DEFAULT) {
        const char *count = config->buffering == HS_BUFFER_SINGLE ? "SINGLE" : "DOUBLE";
        IN_C(writer, "config.buffering = HS_BUFFER_%s;\n", count);
        IN_KCONFIG(writer, SYMBOL "%s_BUFFER=y\n", count);
    }
    IN_C(writer, "config.clock_hz = %u;\n", config->clock_hz);
    IN_KCONFIG(writer, SYMBOL "CLOCK_KHZ=%ld\n", lround(config->clock_hz / 1e3));
    if (chip_kind(config->panel.chip) == CHIP_SHIFT_REGISTER) {
        write_number(writer, "depth", "DEPTH", config->depth, ALWAYS);
    } else {
        const float ring = config->ring_lines;
        IN_C(writer, "config.ring_lines = %.9g%s;\n", ring, ring == floorf(ring) ? "" : "F");
        IN_KCONFIG(writer, SYMBOL "RING_SIXTEENTHS=%ld\n", lroundf(ring * 16));
    }
    write_number(writer, "fps", "FPS", config->fps, ALWAYS);
}

static void write_all(const writer_t *writer, const wall_options_t *wall)
{
    const hs_config_t *config = &wall->config;
    IN_C(writer, "hs_config_t config = HS_CONFIG_DEFAULT(); // on an %s; set config.pins too\n",
         wall->soc->name);
    IN_KCONFIG(writer, "CONFIG_IDF_TARGET=\"%s\"\n", wall->soc->name);
    write_panel(writer, config);
    write_layout(writer, config);
    write_color(writer, config);
    write_registers(writer, config);
    if (config->format == HS_RGB888) {
        write_choice(writer, "format = HS_", "FORMAT", "rgb888", false);
    }
    write_pace(writer, config);
}

void firmware_write_c(FILE *stream, const wall_options_t *wall)
{
    write_all(&(writer_t){stream, true}, wall);
}

void firmware_write_sdkconfig(FILE *stream, const wall_options_t *wall)
{
    write_all(&(writer_t){stream, false}, wall);
}
