#include "tools/formats/wall_file.h"

#include "app/map_text.h"
#include "app/wall_lines.h"
#include "tools/formats/map_file.h"
#include "tools/formats/output_file.h"
#include "tools/formats/text_input.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define MAP_LINE_SIZE (PATH_MAX + sizeof "map = ''")
#define ROOM_FOR_COMMENTS 4096 // and for the line of the SoC

static bool read_lines(text_input_t *input, hs_draft_t *wall, problem_t *problem)
{
    hs_wall_lines_t lines = {.draft = wall};
    char *line;
    text_result_t result;
    while ((result = text_input_read(input, &line, problem)) == TEXT_LINE) {
        if (!hs_wall_lines_read(&lines, line, PROBLEM_TEXT(problem))) {
            return PROBLEM(problem, "%s:%u: %s", wall->file, lines.count, problem->text);
        }
    }
    return result == TEXT_END &&
           (lines.has_settings ||
            PROBLEM(problem, "%s holds no settings; add lines of \"key = value\"", wall->file));
}

bool wall_file_read(const char *path, hs_draft_t *wall, problem_t *problem)
{
    text_input_t *input = text_input_open(path, WALL_FILE_MAX_BYTES, problem);
    wall->file = path;
    const bool ok = input != NULL && read_lines(input, wall, problem);
    wall->file = NULL;
    text_input_close(input);
    return ok;
}

// Two at least, since a single line would stand for all.
static unsigned lines_in_use(const map_file_t *map)
{
    size_t count = (size_t)HS_MAP_MAX_LINES * 2 * map->positions;
    while (count > 4U * map->positions && map->table[count - 1].x < 0) {
        count--;
    }
    return (unsigned)((count - 1) / map->positions / 2 + 1);
}

bool wall_file_read_map(hs_draft_t *wall, const char *name, hs_text_t *why)
{
    const char *base = wall->file != NULL && name[0] != '/' ? wall->file : "";
    const char *slash = strrchr(base, '/');
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%.*s%s", slash != NULL ? (int)(slash + 1 - base) : 0, base,
                 name) >= (int)sizeof path) {
        return HS_EXPLAIN(why, "the path \"%.64s...\" is too long; use a shorter one", name);
    }
    static map_file_t map;
    problem_t problem;
    if (!map_file_read(path, &map, &problem) ||
        !output_files_spare(path, MAP_FILE_ROLE, &problem)) {
        return HS_EXPLAIN(why, "%s", problem.text);
    }
    const size_t lines = lines_in_use(&map);
    hs_point_t *pixels = hs_map_new(wall, (unsigned)lines, map.positions, why);
    char *whole_path = pixels != NULL ? hs_draft_allocate(wall, PATH_MAX, why) : NULL;
    if (whole_path == NULL) {
        return false;
    }
    memcpy(pixels, map.table, lines * 2 * map.positions * sizeof *pixels);
    wall->map_path = realpath(path, whole_path);
    return true;
}

static bool is_own_path(hs_draft_t *wall, const char *name, hs_text_t *why)
{
    (void)why;
    return strcmp(name, wall->map_path) == 0;
}

// False unless the line reads back as that path: the reader changes or stops at some characters.
static bool name_map(const char *path, hs_text_t *line)
{
    if (path == NULL) {
        return false;
    }
    for (const char *at = path; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ') {
            return false;
        }
    }
    const char quote = strchr(path, '"') != NULL ? '\'' : '"';
    hs_text_add(line, "map = %c%s%c", quote, path, quote);
    char copy[MAP_LINE_SIZE];
    snprintf(copy, sizeof copy, "%s", line->buffer);
    hs_draft_t reader = {.read_map_file = is_own_path, .map_path = path};
    return hs_wall_lines_read(&(hs_wall_lines_t){.draft = &reader}, copy, &(hs_text_t){0});
}

static bool is_too_long(const hs_draft_t *wall)
{
    hs_text_t counter = {0};
    hs_options_write(&wall->config, true, &counter);
    return counter.length > WALL_FILE_MAX_BYTES - ROOM_FOR_COMMENTS;
}

bool wall_check_writable(const hs_draft_t *wall, problem_t *problem)
{
    char line[MAP_LINE_SIZE];
    return !is_too_long(wall) || name_map(wall->map_path, &(hs_text_t){line, sizeof line, 0}) ||
           PROBLEM(problem, "the map is too large to spell out in a wall file%s",
                   wall->map_path != NULL ? ", which cannot hold its path either; move it to a "
                                            "path with no line break, tab or quotation mark"
                                          : "");
}

const char *wall_text(const hs_draft_t *wall)
{
    static char buffer[2 * WALL_FILE_MAX_BYTES];
    hs_text_t text = {buffer, sizeof buffer, 0};
    const bool names_map = is_too_long(wall);
    hs_config_t config = wall->config;
    config.panel.map = names_map ? (hs_map_t){0} : config.panel.map;
    hs_text_add(&text, "soc = %s\n", wall->soc->name);
    hs_options_write(&config, true, &text);
    if (names_map) {
        char line[MAP_LINE_SIZE];
        const bool is_named = name_map(wall->map_path, &(hs_text_t){line, sizeof line, 0});
        hs_text_add(&text, "%s\n", is_named ? line : "# Give the map with --map.");
    }
    return buffer;
}
