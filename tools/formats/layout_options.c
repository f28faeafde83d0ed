#include "tools/formats/layout_options.h"

#include "tools/base/names.h"
#include "tools/base/values.h"
#include "tools/formats/fold.h"
#include "tools/formats/wall_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// In the order of hs_chain_t, then the bare corners.
const char *const chain_names[] = {"bottom-right-upright",
                                   "bottom-left-upright",
                                   "top-right-upright",
                                   "top-left-upright",
                                   "bottom-right-serpentine",
                                   "bottom-left-serpentine",
                                   "top-right-serpentine",
                                   "top-left-serpentine",
                                   "bottom-right",
                                   "bottom-left",
                                   "top-right",
                                   "top-left",
                                   NULL};
const char *const color_order_names[] = {"rgb", "rbg", "grb", "gbr", "brg", "bgr", NULL};
const char *const mirror_names[] = {"none", "x", "y", "xy", NULL};

bool set_panel(void *target, const char *value, problem_t *problem)
{
    hs_panel_t *panel = &config_of(target)->panel;
    ((wall_options_t *)target)->has_panel = true;
    return parse_size(value, HS_MAX_CHAIN, &panel->width, &panel->height, problem);
}

// A TFT of no given size has the glass that menuconfig starts from.
bool settle_panel(void *target, problem_t *problem)
{
    (void)problem;
    hs_panel_t *panel = &config_of(target)->panel;
    if (!((wall_options_t *)target)->has_panel && chip_kind(panel->chip) == CHIP_TFT) {
        panel->width = panel->chip == &hs_chip_st7789 ? 320 : 480;
        panel->height = panel->chip == &hs_chip_st7789 ? 170 : 320;
    }
    return true;
}

static bool parse_point(const char *text, int32_t min, int32_t point[2], problem_t *problem)
{
    size_t count;
    return parse_list(text, (list_spec_t){10, min, INT16_MAX, 2}, point, &count, problem) &&
           (count == 2 || PROBLEM(problem, "\"%s\" is one number; give X,Y", text));
}

bool set_offset(void *target, const char *value, problem_t *problem)
{
    int32_t offset[2] = {0, 0};
    if (!names_equal(value, "auto")) {
        if (!parse_point(value, 0, offset, problem)) {
            return PROBLEM(problem, "%s (or auto)", problem->text);
        }
        if (offset[0] == 0 && offset[1] == 0) {
            offset[0] = offset[1] = HS_OFFSET_ZERO;
        }
    }
    config_of(target)->panel.offset_x = (int16_t)offset[0];
    config_of(target)->panel.offset_y = (int16_t)offset[1];
    return true;
}

bool set_scan(void *target, const char *value, problem_t *problem)
{
    int64_t scan = 0;
    // Panels are sold as "1/16 scan".
    bool ok = parse_integer(strncmp(value, "1/", 2) == 0 ? value + 2 : value, 1, UINT8_MAX, &scan,
                            problem);
    config_of(target)->panel.scan = (uint8_t)scan;
    return ok;
}

bool set_grid(void *target, const char *value, problem_t *problem)
{
    hs_config_t *config = config_of(target);
    return parse_size(value, HS_MAX_CHAIN, &config->columns, &config->rows, problem);
}

bool set_chain(void *target, const char *value, problem_t *problem)
{
    const int corners = 4;
    int index = 0;
    bool ok = parse_choice(value, chain_names, &index, problem);
    config_of(target)->chain = (hs_chain_t)(index >= 2 * corners ? index - corners : index);
    return ok;
}

bool set_color_order(void *target, const char *value, problem_t *problem)
{
    int index = 0;
    bool ok = parse_choice(value, color_order_names, &index, problem);
    config_of(target)->panel.color_order = (hs_color_order_t)index;
    return ok;
}

bool set_skip_columns(void *target, const char *value, problem_t *problem)
{
    wall_options_t *wall = target;
    const list_spec_t spec = {10, 0, HS_MAX_CHAIN - 1, HS_MAX_CHAIN};
    int32_t columns[HS_MAX_CHAIN];
    size_t count = 0;
    if (!names_equal(value, "none") && !parse_list(value, spec, columns, &count, problem)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        wall->skip_columns[i] = (uint16_t)columns[i];
    }
    wall->config.panel.skip_columns = count > 0 ? wall->skip_columns : NULL;
    wall->config.panel.skip_count = (uint16_t)count;
    return true;
}

bool set_rotate(void *target, const char *value, problem_t *problem)
{
    int64_t degrees;
    if (!parse_integer(value, 0, 270, &degrees, problem) || degrees % 90 != 0) {
        return PROBLEM(problem, "\"%.64s\" is not one of 0, 90, 180, 270", value);
    }
    config_of(target)->rotation = (int)degrees;
    return true;
}

bool set_mirror(void *target, const char *value, problem_t *problem)
{
    int index = 0;
    bool ok = parse_choice(value, mirror_names, &index, problem);
    config_of(target)->mirror = (hs_mirror_t)index;
    return ok;
}

bool set_scroll(void *target, const char *value, problem_t *problem)
{
    int32_t origin[2];
    if (!parse_point(value, INT16_MIN, origin, problem)) {
        return false;
    }
    config_of(target)->scroll_x = origin[0];
    config_of(target)->scroll_y = origin[1];
    return true;
}

bool set_fold(void *target, const char *value, problem_t *problem)
{
    return parse_fold(value, &config_of(target)->panel.fold, problem);
}

bool set_map(void *target, const char *value, problem_t *problem)
{
    wall_options_t *wall = target;
    hs_map_t *map = &wall->config.panel.map;
    if (names_equal(value, "none")) {
        *map = (hs_map_t){0};
        return true;
    }
    // A wall file names its map from its own folder.
    const char *base = wall->file != NULL && value[0] != '/' ? wall->file : "";
    const char *slash = strrchr(base, '/');
    char path[FILENAME_MAX];
    if (snprintf(path, sizeof path, "%.*s%s", slash != NULL ? (int)(slash + 1 - base) : 0, base,
                 value) >= (int)sizeof path) {
        return PROBLEM(problem, "the path \"%.64s...\" is too long; use a shorter one", value);
    }
    if (!map_file_read(path, &wall->map, problem)) {
        return false;
    }
    // Cleared first, since a wall file compares its target's bytes.
    char whole[PATH_MAX];
    memset(wall->map_path, 0, sizeof wall->map_path);
    snprintf(wall->map_path, sizeof wall->map_path, "%s",
             realpath(path, whole) != NULL ? whole : path);
    *map = (hs_map_t){.positions = wall->map.positions, .table = wall->map.table};
    return true;
}
