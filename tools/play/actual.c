#include "tools/play/actual.h"

#include "tools/formats/output_file.h"
#include "tools/formats/wall_file.h"
#include "tools/play/simulation.h"

#include <string.h>

option_group_t actual_options_group(actual_t *actual)
{
    static const option_t table[] = {
        {"actual", "WALLFILE", "describes them, where they differ from what the driver is told",
         option_text, .offset = offsetof(actual_t, path)},
        {0},
    };
    return (option_group_t){"The panels that are really there", table, .target = actual};
}

static bool is_tft(const wall_options_t *wall)
{
    return wall->config.panel.chip->family->kind == HS_KIND_TFT;
}

bool actual_load(actual_t *actual, const wall_options_t *driven, problem_t *problem)
{
    if (actual->path == NULL) {
        return true;
    }
    wall_options_init(&actual->wall);
    hs_config_t *config = &actual->wall.config;
    config->panel.chip = driven->config.panel.chip;
    config->panel.width = driven->config.panel.width;
    config->panel.height = driven->config.panel.height;
    actual->wall.soc = driven->soc;
    if (!wall_file_read(actual->path, &actual->wall, problem)) {
        return PROBLEM(problem, "--actual: %s", problem->text);
    }
    if (is_tft(&actual->wall) != is_tft(driven)) {
        return PROBLEM(problem,
                       "--actual: the %s and the %s share no connector; name two of one kind",
                       config->panel.chip->name, driven->config.panel.chip->name);
    }
    if (!hs_draft_has(&actual->wall, "grid") && config->place_count == 0) {
        config->columns = driven->config.columns;
        config->rows = driven->config.rows;
    }
    config->rotation = 0;
    hs_info_t info;
    if (!simulation_describe(&actual->wall, &info, problem)) {
        char *flag = strstr(problem->text, WALL_OPTION_HINT); // flags do not reach this file
        *(flag != NULL ? flag : strchr(problem->text, '\0')) = '\0';
        return PROBLEM(problem, "--actual: %s: %s", actual->path, problem->text);
    }
    actual->config = config;
    actual->width = info.width;
    actual->height = info.height;
    return output_files_spare(actual->path, "file of --actual", problem) &&
           output_files_spare(actual->wall.map_path, "map of --actual", problem);
}
