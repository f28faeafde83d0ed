#include "map_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NO_LED ((hs_point_t){-1, -1})

// Unlike hs_map_t's table it knows its size, so a later change of the scan cannot overrun it.
typedef struct {
    uint16_t lines;
    uint16_t positions;
    hs_point_t pixels[];
} kept_map_t;

static hs_point_t kept_pixel(void *user, int line, int lane, int position)
{
    const kept_map_t *map = user;
    const int lower = map->lines == 1 ? line : 0;
    if (line - lower >= map->lines || position >= map->positions) {
        return NO_LED;
    }
    const hs_point_t pixel = map->pixels[((line - lower) * 2 + lane) * map->positions + position];
    return (hs_point_t){pixel.x, (int16_t)(pixel.y + lower)};
}

static size_t kept_size(size_t lines, size_t positions)
{
    return sizeof(kept_map_t) + lines * 2 * positions * sizeof(hs_point_t);
}

static const kept_map_t *kept_map(const hs_config_t *config)
{
    return config->panel.map.function == kept_pixel ? config->panel.map.user : NULL;
}

hs_point_t *hs_map_new(hs_draft_t *draft, unsigned lines, unsigned positions, hs_text_t *why)
{
    kept_map_t *map = hs_draft_allocate(draft, kept_size(lines, positions), why);
    if (map == NULL) {
        return NULL;
    }
    draft->map_path = NULL;
    map->lines = (uint16_t)lines;
    map->positions = (uint16_t)positions;
    draft->config.panel.map = (hs_map_t){map->positions, .function = kept_pixel, .user = map};
    return map->pixels;
}

hs_point_t hs_map_pixel(const hs_map_t *map, int line, int lane, int position)
{
    hs_point_t pixel = NO_LED;
    if (map->table != NULL) {
        pixel = map->table[(line * 2 + lane) * map->positions + position];
    } else if (map->function != NULL) {
        pixel = map->function(map->user, line, lane, position);
    }
    return pixel.x < 0 ? NO_LED : pixel;
}

// Pixels side by side in one row, or one position with no LED.
typedef struct {
    int first_x;
    int last_x;
    int y;
} run_t;

static bool read_coordinate(const char **text, int *value)
{
    *text += strspn(*text, " ");
    if (!isdigit((unsigned char)**text)) {
        return false;
    }
    char *end;
    const long number = strtol(*text, &end, 10);
    *text = end + strspn(end, " ");
    *value = (int)number;
    return number <= INT16_MAX;
}

// "X,Y", "X..X,Y" or "-".
static bool read_run(const char **text, run_t *run)
{
    if (**text == '-' && strchr(" |", (*text)[1]) != NULL) {
        *run = (run_t){-1, -1, -1};
        *text += 1 + strspn(*text + 1, " ");
        return true;
    }
    bool ok = read_coordinate(text, &run->first_x);
    run->last_x = run->first_x;
    if (ok && strncmp(*text, "..", 2) == 0) {
        *text += 2;
        ok = read_coordinate(text, &run->last_x);
    }
    return ok && *(*text)++ == ',' && read_coordinate(text, &run->y);
}

// Reads up to the next "|". With no `pixels`, it only counts.
static bool read_lane(const char **text, hs_point_t *pixels, unsigned *count, hs_text_t *why)
{
    *count = 0;
    for (*text += strspn(*text, " "); **text != '|' && **text != '\0';) {
        const char *start = *text;
        run_t run = {0};
        if (!read_run(text, &run)) {
            return HS_EXPLAIN(why,
                              "cannot read \"%.16s\"; write X,Y for a pixel, X..X,Y for "
                              "neighbours in a row, and - for no LED",
                              start);
        }
        const int step = run.last_x < run.first_x ? -1 : 1;
        for (int x = run.first_x; x != run.last_x + step; x += step) {
            if (*count == HS_MAP_MAX_POSITIONS) {
                return HS_EXPLAIN(why, "a lane has more than %u positions; describe one panel",
                                  *count);
            }
            if (pixels != NULL) {
                pixels[*count] = (hs_point_t){(int16_t)x, (int16_t)run.y};
            }
            ++*count;
        }
    }
    return true;
}

static bool read_lanes(const char *text, hs_point_t *pixels, unsigned *lanes, unsigned *positions,
                       hs_text_t *why)
{
    *lanes = 0;
    do {
        unsigned count;
        if (!read_lane(&text, pixels != NULL ? pixels + *lanes * *positions : NULL, &count, why)) {
            return false;
        }
        *positions = ++*lanes == 1 ? count : *positions;
        if (count == 0 || count != *positions) {
            return HS_EXPLAIN(why,
                              "list %u has %u positions, and the first has %u; list every "
                              "position in each, with - for no LED",
                              *lanes, count, *positions);
        }
    } while (*text++ == '|');
    return (*lanes % 2 == 0 && *lanes <= 2 * HS_MAP_MAX_LINES) ||
           HS_EXPLAIN(why,
                      "it has %u lists; give two, one for each lane, for line 0 alone or for "
                      "each of up to %d lines",
                      *lanes, HS_MAP_MAX_LINES);
}

static bool read_map(const hs_option_t *option, const char *text, hs_draft_t *draft, hs_text_t *why)
{
    (void)option;
    if (hs_names_equal(text, "none")) {
        draft->config.panel.map = (hs_map_t){0};
        return true;
    }
    if (strchr(text, '|') == NULL || (!isdigit((unsigned char)text[0]) && text[0] != '-')) {
        return draft->read_map_file != NULL
                   ? draft->read_map_file(draft, text, why)
                   : HS_EXPLAIN(why,
                                "firmware cannot open \"%.48s\"; list the pixels, such as "
                                "63..0,0 | 63..0,16, as `hubstream tune --wall-out` does",
                                text);
    }
    unsigned lanes = 0;
    unsigned positions = 0;
    if (!read_lanes(text, NULL, &lanes, &positions, why)) {
        return false;
    }
    hs_point_t *pixels = hs_map_new(draft, lanes / 2, positions, why);
    return pixels != NULL && read_lanes(text, pixels, &lanes, &positions, why);
}

static bool follows_line_0(const hs_map_t *map, int lines)
{
    for (int lane = 2; lane < 2 * lines; lane++) {
        for (int position = 0; position < map->positions; position++) {
            const hs_point_t first = hs_map_pixel(map, 0, lane % 2, position);
            const hs_point_t pixel = hs_map_pixel(map, lane / 2, lane % 2, position);
            if (pixel.x != first.x || (pixel.x >= 0 && pixel.y != first.y + lane / 2)) {
                return false;
            }
        }
    }
    return true;
}

// Returns the position after the run.
static int write_run(const hs_map_t *map, int line, int lane, int position, hs_text_t *text)
{
    const hs_point_t first = hs_map_pixel(map, line, lane, position++);
    if (first.x < 0) {
        hs_text_add(text, "-");
        return position;
    }
    int last_x = first.x;
    for (; position < map->positions; position++) {
        const hs_point_t next = hs_map_pixel(map, line, lane, position);
        if (next.y != first.y || abs(next.x - last_x) != 1 ||
            abs(next.x - first.x) <= abs(last_x - first.x)) {
            break;
        }
        last_x = next.x;
    }
    hs_text_add(text, last_x == first.x ? "%d" : "%d..%d", first.x, last_x);
    hs_text_add(text, ",%d", first.y);
    return position;
}

static void write_map(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    const hs_map_t *map = &config->panel.map;
    const int scan = hs_map_lines(&config->panel);
    int lines = kept_map(config) != NULL ? kept_map(config)->lines : scan;
    if (map->positions == 0 || lines == 0) {
        hs_text_add(text, "none");
        return;
    }
    lines = lines == scan && follows_line_0(map, lines) ? 1 : lines;
    for (int lane = 0; lane < 2 * lines; lane++) {
        for (int position = 0; position < map->positions;) {
            hs_text_add(text, "%s", position > 0 ? " " : lane > 0 ? " | " : "");
            position = write_run(map, lane / 2, lane % 2, position, text);
        }
    }
}

static size_t map_size(const hs_config_t *config)
{
    const kept_map_t *map = kept_map(config);
    return map != NULL ? kept_size(map->lines, map->positions) : 0;
}

const hs_type_t hs_type_map = {read_map, write_map, .table_size = map_size,
                               .table_pointer = offsetof(hs_config_t, panel.map.user)};
