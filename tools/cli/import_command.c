// hubstream import: turns a maker's receiver-card file into a wall file.
#include "core/chip.h"
#include "core/rows.h"
#include "tools/cards/import.h"
#include "tools/cli/commands.h"
#include "tools/cli/report.h"
#include "tools/formats/output_file.h"
#include "tools/formats/wall_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const hs_chip_t *chip;
    bool json;

    card_t *card;
    import_t import;
    char *wall_text;
    output_file_t wall_file;
} job_t;

static bool set_wall_out(void *target, const char *value, problem_t *problem)
{
    ((job_t *)target)->wall_file.name = value;
    return strcmp(value, "-") != 0 || PROBLEM(problem, "leave it out to print the wall file");
}

static bool set_chip(void *target, const char *value, problem_t *problem)
{
    const hs_chip_t **chip = &((job_t *)target)->chip;
    return hs_read_chip(value, chip, PROBLEM_TEXT(problem)) &&
           ((*chip)->family->kind != HS_KIND_TFT ||
            PROBLEM(problem, "that is a TFT's controller; name the chips on the LED panel"));
}

static const option_t options[] = {
    {"wall-out", "FILE", "also saves the wall file, for --wall", .apply = set_wall_out},
    {"chip", "NAME", "the panel's driver chip, in place of the card's", .apply = set_chip},
    {"json", NULL, "prints the findings as one JSON object", option_switch,
     .offset = offsetof(job_t, json)},
    {0},
};

static void write_notes(FILE *stream, const char *prefix, const card_notes_t *notes)
{
    for (size_t i = 0; i < notes->count; i++) {
        fprintf(stream, "%s%s\n", prefix, notes->lines[i]);
    }
}

static bool make_wall_text(job_t *job, problem_t *problem)
{
    size_t size;
    FILE *stream = open_memstream(&job->wall_text, &size);
    if (stream == NULL) {
        return PROBLEM(problem, "out of memory");
    }
    fprintf(stream, "# One panel, from a receiver card's .%s file\n", job->card->format);
    write_notes(stream, "# Warning: ", &job->import.warnings);
    fputs(wall_text(&job->import.wall), stream);
    fputs("\n# Not carried over:\n", stream);
    write_notes(stream, "# - ", &job->import.left_out);
    if (fclose(stream) != 0) {
        return PROBLEM(problem, "out of memory");
    }
    return wall_check_writable(&job->import.wall, problem);
}

static bool add_notes(cJSON *object, const char *key, const card_notes_t *notes)
{
    cJSON *list = cJSON_AddArrayToObject(object, key);
    bool ok = list != NULL;
    for (size_t i = 0; ok && i < notes->count; i++) {
        ok = cJSON_AddItemToArray(list, cJSON_CreateString(notes->lines[i]));
    }
    return ok;
}

static bool add_figures(cJSON *object, const card_t *card)
{
    const unsigned clock_hz = card->clock_divider != 0 ? CARD_SOURCE_HZ / card->clock_divider : 0;
    return report_add_if_known(object, "width", card->width) &&
           report_add_if_known(object, "height", card->height) &&
           report_add_if_known(object, "scan", card->scan) &&
           report_add_if_known(object, "positions", card->positions) &&
           report_add_if_known(object, "rgb2_line", card->rgb2_line) &&
           report_add_if_known(object, "cabinet_width", card->cabinet_width) &&
           report_add_if_known(object, "cabinet_height", card->cabinet_height) &&
           report_add_if_known(object, "clock_hz", clock_hz) &&
           report_add_if_known(object, "groups", card->groups) &&
           report_add_if_known(object, "full_scale", card->full_scale) &&
           report_add_if_known(object, "gray_bits", card->gray_bits) &&
           report_add_if_known(object, "row_clocks", card->row_clocks);
}

static bool print_json(const job_t *job, problem_t *problem)
{
    const import_t *import = &job->import;
    const hs_config_t *config = &import->wall.config;
    double percent[HS_COLORS];
    for (size_t color = 0; color < HS_COLORS; color++) {
        percent[color] = round(import->current_percent[color]);
    }
    const bool has_current = percent[0] + percent[1] + percent[2] > 0;
    cJSON *object = cJSON_CreateObject();
    const bool ok = cJSON_AddStringToObject(object, "format", job->card->format) != NULL &&
                    cJSON_AddStringToObject(object, "chip", config->panel.chip->name) != NULL &&
                    cJSON_AddStringToObject(object, "rows", config->row_driver->name) != NULL &&
                    add_figures(object, job->card) &&
                    cJSON_AddItemToObject(object, "current_percent",
                                          has_current ? cJSON_CreateDoubleArray(percent, HS_COLORS)
                                                      : cJSON_CreateNull()) &&
                    add_notes(object, "warnings", &import->warnings) &&
                    add_notes(object, "not_carried_over", &import->left_out) &&
                    cJSON_AddStringToObject(object, "wall", job->wall_text) != NULL;
    return report_print_json(object, ok, problem);
}

static bool save(job_t *job, problem_t *problem)
{
    if (!output_file_open(&job->wall_file, problem)) {
        return false;
    }
    fputs(job->wall_text, job->wall_file.stream);
    return output_file_commit(&job->wall_file, problem);
}

static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    job_t *job = user;
    job->card = card_read(arguments->operands[0], problem);
    if (job->card == NULL) {
        return STATUS_BAD_INPUT;
    }
    if (!import_card(&job->import, job->card, job->chip, problem) ||
        !make_wall_text(job, problem)) {
        problem_set(problem, "%s: %s", arguments->operands[0], problem->text);
        return STATUS_BAD_INPUT;
    }
    if (job->wall_file.name != NULL && !save(job, problem)) {
        return STATUS_BAD_INPUT;
    }
    write_notes(stderr, "hubstream: warning: ", &job->import.warnings);
    if (job->json) {
        return print_json(job, problem) ? STATUS_OK : STATUS_BAD_INPUT;
    }
    fputs(job->wall_text, stdout);
    return STATUS_OK;
}

int import_command(int argc, char **argv)
{
    job_t job = {0};
    const option_group_t group = {"Options", options, .target = &job};
    const usage_t usage = {
        .command = "import",
        .synopsis = "[OPTION...] CARD",
        .description =
            "Reads a receiver-card file (NovaStar's .rcfgx or .rcfg, Colorlight's .rcvbp), and\n"
            "prints a wall file for one of its panels: chip, row driver, size, scan, fold or\n"
            "map, and registers. Comments say what could not be carried over.\n"
            "Exit status: 0 fine, 2 bad usage or input.",
        .examples = "  hubstream import panel.rcfgx --wall-out wall.ini\n"
                    "  hubstream import panel.rcvbp --chip shiftreg --json\n",
        .groups = &group,
        .group_count = 1,
        .sole_operand = "card",
        .sample_operand = "panel.rcfgx",
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    output_file_release(&job.wall_file);
    free(job.wall_text);
    hs_draft_release(&job.import.wall);
    free(job.card);
    return status;
}
