// hubstream identify: the wizard, against simulated panels.
#include "app/map_text.h"
#include "tools/cli/commands.h"
#include "tools/cli/identify_owner.h"
#include "tools/cli/report.h"
#include "tools/formats/output_file.h"
#include "tools/formats/wall_file.h"
#include "tools/play/actual.h"
#include "tools/sim/onlooker.h"

#include <string.h>

typedef struct {
    wall_options_t wall;
    actual_t actual;
    bool is_automatic;
    bool has_no_window;
    bool json;
    const char *font;

    output_file_t wall_out;
    output_file_t map_out;
    char map_path[PATH_MAX];
    rig_t rig;
    hs_wizard_t *wizard;
    owner_t owner;
} job_t;

static const option_t options[] = {
    {"auto", NULL, "answers from the simulated LEDs", option_switch,
     .offset = offsetof(job_t, is_automatic)},
    {"wall-out", "FILE", "saves the wall file, and beside it FILE.map if need be", option_output,
     .offset = offsetof(job_t, wall_out.name)},
    {"json", NULL, "prints the result as one JSON object; the questions go to stderr",
     option_switch, .offset = offsetof(job_t, json)},
    {"no-window", NULL, "prints the LEDs in the terminal", option_switch,
     .offset = offsetof(job_t, has_no_window)},
    {"font", "FILE", "a monospaced TrueType font (DejaVu Sans Mono)", option_font,
     .offset = offsetof(job_t, font)},
    {0},
};

// What an owner can read off the panels, or count, need not be typed again.
static void take_what_shows(job_t *job)
{
    hs_config_t *config = &job->wall.config;
    const hs_panel_t *actual = &job->actual.wall.config.panel;
    if (!hs_draft_has(&job->wall, "chip")) {
        config->panel.chip = actual->chip;
    }
    if (!hs_draft_has(&job->wall, "panel")) {
        config->panel.width = actual->width;
        config->panel.height = actual->height;
    }
    if (!hs_draft_has(&job->wall, "grid") && config->place_count == 0) {
        config->columns = (uint16_t)((job->actual.width + actual->width - 1) / actual->width);
        config->rows = (uint16_t)((job->actual.height + actual->height - 1) / actual->height);
    }
}

// The map's place is checked now, so that no answer is given in vain. A wall file that is brought
// up to date takes its map along.
static bool open_outputs(job_t *job, problem_t *problem)
{
    if (job->wall_out.name == NULL) {
        return true;
    }
    snprintf(job->map_path, sizeof job->map_path, "%s.map", job->wall_out.name);
    job->map_out.name = job->map_path;
    job->wall_out.updates = WALL_FILE_ROLE;
    job->map_out.updates = output_file_is_update(&job->wall_out) ? MAP_FILE_ROLE : NULL;
    return output_file_open(&job->wall_out, problem) && output_file_check(&job->map_out, problem);
}

static bool begin(job_t *job, const arguments_t *arguments, problem_t *problem)
{
    if (arguments->operand_count > 0 || job->actual.path == NULL) {
        return PROBLEM(problem, "give the simulated panels as --actual WALLFILE, and no other "
                                "file; for real ones, flash examples/setup");
    }
    const char *answers = job->is_automatic ? NULL : "/dev/stdin";
    if (!output_files_spare(answers, "file of answers", problem) ||
        !actual_load(&job->actual, &job->wall, problem) || !open_outputs(job, problem)) {
        return false;
    }
    take_what_shows(job);
    board_options_t board = board_default_options();
    board.soc = job->wall.soc;
    rig_connect(&job->rig, job->actual.config, &board, NULL);
    if (hs_wizard_new(&job->wall.config, &job->wizard) != HS_OK) {
        wall_options_explain(job->rig.error, problem);
        return false;
    }
    return job->is_automatic || owner_open(&job->owner, job->json ? stderr : stdout, job->rig.model,
                                           !job->has_no_window, job->font, problem);
}

// A person may still take answers back when the wizard is stuck.
static void converse(job_t *job)
{
    while (hs_wizard_result(job->wizard) == NULL) {
        const hs_question_t question = hs_wizard_question(job->wizard);
        char answer[OWNER_ANSWER_SIZE];
        rig_watch(&job->rig);
        if (!job->is_automatic) {
            if (!owner_ask(&job->owner, job->rig.model, question, answer)) {
                return;
            }
            (void)hs_wizard_answer(job->wizard, answer);
            continue;
        }
        if (question.kind == HS_ASK_NOTHING) {
            return;
        }
        const onlooker_answer_t seen = onlooker_answer(job->rig.model, question.kind);
        if (!job->json) {
            printf("%s> %s\n", question.text, seen.text);
        }
        if (!hs_wizard_answer(job->wizard, seen.text) &&
            (question.kind != HS_ASK_ROWS || !hs_wizard_answer(job->wizard, "no"))) {
            return;
        }
    }
}

static void write_map(FILE *stream, const hs_panel_t *panel)
{
    fprintf(stream, "hubstream-map 1\npositions %u\nline, lane, position, x, y\n",
            panel->map.positions);
    for (int strip = 0; strip < 2 * panel->scan; strip++) {
        for (int position = 0; position < panel->map.positions; position++) {
            const hs_point_t pixel = hs_map_pixel(&panel->map, strip / 2, strip % 2, position);
            if (pixel.x >= 0) {
                fprintf(stream, "%d, %d, %d, %d, %d\n", strip / 2, strip % 2, position, pixel.x,
                        pixel.y);
            }
        }
    }
}

// A pipe has no place beside it, so there the map is spelt out.
static bool save(job_t *job, wall_options_t found, problem_t *problem)
{
    const hs_panel_t panel = found.config.panel;
    const char *slash = strrchr(job->wall_out.name, '/');
    const char *name = slash != NULL ? slash + 1 : job->wall_out.name;
    const bool has_map_file = panel.map.positions != 0 && panel.scan <= HS_MAP_MAX_LINES &&
                              job->wall_out.temporary[0] != '\0' && strpbrk(name, "\"|") == NULL;
    if (has_map_file) {
        if (!output_file_open(&job->map_out, problem)) {
            return false;
        }
        write_map(job->map_out.stream, &panel);
        found.config.panel.map = (hs_map_t){0};
    }
    fputs(wall_text(&found), job->wall_out.stream);
    if (has_map_file) {
        fprintf(job->wall_out.stream, "map = \"%s.map\"\n", name);
    }
    return output_file_close(&job->map_out, problem) &&
           output_file_close(&job->wall_out, problem) &&
           output_file_commit(&job->map_out, problem) &&
           output_file_commit(&job->wall_out, problem);
}

static void print_text(unsigned questions, const wall_options_t *found)
{
    printf("\nThe wiring was found in %u questions.\n", questions);
    puts("\nAs a wall file:");
    fputs(wall_text(found), stdout);
    puts("\nIn C:");
    report_print_form(hs_firmware_c, found);
    puts("\nIn sdkconfig.defaults:");
    report_print_form(hs_firmware_sdkconfig, found);
}

// `found` may be NULL.
static bool print_json(unsigned questions, const wall_options_t *found, problem_t *problem)
{
    cJSON *object = cJSON_CreateObject();
    const bool ok = cJSON_AddBoolToObject(object, "found", found != NULL) != NULL &&
                    cJSON_AddNumberToObject(object, "questions", questions) != NULL &&
                    (found == NULL || report_add_forms(object, found));
    return report_print_json(object, ok, problem);
}

static int conclude(job_t *job, problem_t *problem)
{
    const hs_question_t last = hs_wizard_question(job->wizard);
    const hs_config_t *result = hs_wizard_result(job->wizard);
    if (result == NULL) {
        if (!job->json || print_json(last.answered, NULL, problem)) {
            const bool has_left = last.kind != HS_ASK_NOTHING && !job->is_automatic;
            problem_set(problem, "%.*s", has_left ? INT_MAX : (int)strlen(last.text) - 1,
                        has_left ? "the answers ended before the wiring was found" : last.text);
        }
        return STATUS_GAVE_UP;
    }
    const wall_options_t found = {.config = *result, .soc = job->wall.soc};
    if ((job->wall_out.name != NULL && !save(job, found, problem)) ||
        (job->json && !print_json(last.answered, &found, problem))) {
        return STATUS_BAD_INPUT;
    }
    if (!job->json) {
        print_text(last.answered, &found);
    }
    return STATUS_OK;
}

static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    job_t *job = user;
    if (!begin(job, arguments, problem)) {
        return STATUS_BAD_INPUT;
    }
    converse(job);
    return conclude(job, problem);
}

int identify_command(int argc, char **argv)
{
    job_t job = {0};
    wall_options_init(&job.wall);
    const option_group_t groups[] = {
        {"Options", options, .target = &job},
        actual_options_group(&job.actual),
        wall_options_group(&job.wall),
    };
    const usage_t usage = {
        .command = "identify",
        .synopsis = "--panel WxH --chip NAME --actual WALLFILE [OPTION...]",
        .description =
            "Lights patterns on simulated panels, asks what you see, and works out their\n"
            "wiring from the answers alone. examples/setup does the same on a board.\n"
            "Exit status: 0 found, 1 not found, 2 bad usage or input.",
        .examples = "  hubstream identify --panel 64x32 --chip NAME --actual secret.ini\n"
                    "  hubstream identify --actual secret.ini --auto --wall-out found.ini --json\n",
        .groups = groups,
        .group_count = sizeof groups / sizeof groups[0],
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    owner_close(&job.owner);
    hs_wizard_del(job.wizard);
    rig_close(&job.rig);
    output_file_release(&job.map_out);
    output_file_release(&job.wall_out);
    hs_draft_release(&job.actual.wall);
    hs_draft_release(&job.wall);
    return status;
}
