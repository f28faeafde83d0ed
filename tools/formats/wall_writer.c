#include "tools/formats/wall_writer.h"

#include "core/chip.h"
#include "core/rows.h"
#include "tools/formats/fold.h"
#include "tools/formats/layout_options.h"

#include <string.h>

static void write_number(FILE *stream, const char *key, int value, int usual)
{
    if (value != usual) {
        fprintf(stream, "%s = %d\n", key, value);
    }
}

// The first name is the default.
static void write_choice(FILE *stream, const char *key, const char *const *names, unsigned index)
{
    if (index != 0) {
        fprintf(stream, "%s = %s\n", key, names[index]);
    }
}

static void write_colors(FILE *stream, const char *key, const uint8_t *values, const uint8_t *usual)
{
    if (memcmp(values, usual, HS_COLORS) != 0) {
        fprintf(stream, "%s = %d, %d, %d\n", key, values[0], values[1], values[2]);
    }
}

static void write_fold(FILE *stream, const hs_fold_t *fold)
{
    if (fold->run == 0) {
        return;
    }
    if (fold_name(fold) != NULL) {
        fprintf(stream, "fold = %s\n", fold_name(fold));
        return;
    }
    if (fold->run == HS_FOLD_FULL_WIDTH) {
        fputs("fold = run=full", stream);
    } else {
        fprintf(stream, "fold = run=%d", fold->run);
    }
    fputs(fold->bottom_first ? ", bottom-first" : "", stream);
    fputs(fold->alternate ? ", alternate" : "", stream);
    if (fold->reversed != 0) {
        fprintf(stream, ", reversed=%d", fold->reversed);
    }
    if (fold->pair_width != 0) {
        fprintf(stream, ", pair-width=%d", fold->pair_width);
    }
    fputc('\n', stream);
}

static void write_panel(FILE *stream, const wall_options_t *wall)
{
    const hs_panel_t *panel = &wall->config.panel;
    fprintf(stream, "panel = %dx%d\nchip = %s\n", panel->width, panel->height, panel->chip->name);
    if (panel->offset_x != 0 || panel->offset_y != 0) {
        fprintf(stream, "offset = %d, %d\n", offset_address(panel->offset_x),
                offset_address(panel->offset_y));
    }
    if (wall->config.row_driver != &hs_rows_binary) {
        fprintf(stream, "rows = %s\n", wall->config.row_driver->name);
    }
    write_number(stream, "scan", panel->scan, 0);
    write_fold(stream, &panel->fold);
    if (panel->map.positions != 0) {
        const char quote = strchr(wall->map_path, '"') != NULL ? '\'' : '"';
        fprintf(stream, "map = %c%s%c\n", quote, wall->map_path, quote);
    }
    for (size_t i = 0; i < panel->skip_count; i++) {
        fprintf(stream, "%s%d%s", i == 0 ? "skip-columns = " : ", ", panel->skip_columns[i],
                i + 1 == panel->skip_count ? "\n" : "");
    }
    write_choice(stream, "color-order", color_order_names, panel->color_order);
}

static void write_layout(FILE *stream, const hs_config_t *config)
{
    if (chip_kind(config->panel.chip) != CHIP_TFT) {
        fprintf(stream, "grid = %dx%d\n", config->columns, config->rows);
    }
    write_choice(stream, "chain", chain_names, config->chain);
    write_number(stream, "rotate", config->rotation, 0);
    write_choice(stream, "mirror", mirror_names, config->mirror);
    if (config->scroll_x != 0 || config->scroll_y != 0) {
        fprintf(stream, "scroll = %d, %d\n", config->scroll_x, config->scroll_y);
    }
}

static void write_color(FILE *stream, const hs_config_t *config, const hs_config_t *usual)
{
    static const char *const registers[HS_REG_COUNT] = {"cfg1", "cfg2", "cfg3", "cfg4",
                                                        "debug-register"};
    const hs_color_t *color = &config->color;
    if (color->gamma == HS_GAMMA_LINEAR) {
        fputs("gamma = linear\n", stream);
    } else if (color->gamma != HS_GAMMA_CIE) {
        fprintf(stream, "gamma = %g\n", color->gamma);
    }
    write_number(stream, "brightness", color->brightness, usual->color.brightness);
    write_colors(stream, "white", color->white, usual->color.white);
    fputs(color->invert ? "invert = yes\n" : "", stream);
    write_number(stream, "full-scale", color->full_scale, 0);
    write_colors(stream, "gain", config->gain, usual->gain);
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        const int32_t *value = config->registers[which];
        if (value[0] >= 0 && value[1] >= 0 && value[2] >= 0) {
            fprintf(stream, "%s = %04X/%04X/%04X\n", registers[which], (unsigned)value[0],
                    (unsigned)value[1], (unsigned)value[2]);
        }
    }
}

void wall_write(FILE *stream, const wall_options_t *wall)
{
    const hs_config_t *config = &wall->config;
    const hs_config_t usual = HS_CONFIG_DEFAULT();
    write_panel(stream, wall);
    write_layout(stream, config);
    write_color(stream, config, &usual);
    fputs(config->format == HS_RGB888 ? "format = rgb888\n" : "", stream);
    fputs(config->buffering == HS_BUFFER_SINGLE ? "buffers = 1\n" : "", stream);
    fputs(config->buffering == HS_BUFFER_DOUBLE ? "buffers = 2\n" : "", stream);
    fprintf(stream, "soc = %s\n", wall->soc->name);
    if (config->clock_hz != 0) {
        fprintf(stream, "clock = %.9g MHz\n", config->clock_hz / 1e6);
    }
    if (chip_kind(config->panel.chip) == CHIP_SHIFT_REGISTER) {
        fprintf(stream, "depth = %d\n", config->depth);
    } else if (config->ring_lines != 0) {
        fprintf(stream, "ring = %.9g\n", config->ring_lines);
    }
    if (config->fps == HS_FPS_MAX) {
        fputs("fps = max\n", stream);
    } else {
        write_number(stream, "fps", config->fps, usual.fps);
    }
}
