#include "tools/cli/tune_report.h"

#include "tools/cli/report.h"
#include "tools/formats/wall_file.h"
#include "tools/tune/figures.h"

#include <math.h>
#include <string.h>

void tune_write_title(FILE *stream, const tune_task_t *task)
{
    const hs_config_t *config = &task->config;
    const hs_panel_t *panel = &config->panel;
    if (panel->chip->family->kind == HS_KIND_TFT) {
        fprintf(stream, "%s of %dx%d", panel->chip->name, panel->width, panel->height);
    } else if (config->place_count != 0) {
        fprintf(stream, "%d placed panels of %dx%d", config->place_count, panel->width,
                panel->height);
    } else {
        fprintf(stream, "%dx%d panels of %dx%d", config->columns, config->rows, panel->width,
                panel->height);
    }
    fprintf(stream, " on an %s: %d fps", task->board.soc->name, task->limits.fps);
    if (task->limits.refresh_hz > 0) {
        fprintf(stream, ", %u Hz refresh", task->limits.refresh_hz);
    }
    fprintf(stream, ", with every interrupt %g us late", (double)task->board.latency_ns / 1e3);
}

const char *tune_best_label(const survey_t *survey)
{
    return survey->axes.kind == HS_KIND_SHIFT_REGISTER ? "deepest that fits, at its gentlest clock"
                                                       : "gentlest that fits";
}

static bool is_in_table(const figure_t *figure, hs_kind_t kind)
{
    return (figure->kinds & ~figure->hidden_kinds & kind) != 0;
}

static void print_headings(hs_kind_t kind)
{
    for (size_t line = 0; line < 2; line++) {
        putchar(' ');
        for (const figure_t *figure = tune_figures; figure->key != NULL; figure++) {
            if (is_in_table(figure, kind)) {
                printf("%*s ", figure->width, figure->heading[line]);
            }
        }
        puts(line == 0 ? " limits" : " missed");
    }
}

static void print_row(const survey_t *survey, const candidate_t *candidate)
{
    putchar(candidate == survey->best ? '*' : ' ');
    for (const figure_t *figure = tune_figures; figure->key != NULL; figure++) {
        if (!is_in_table(figure, survey->axes.kind)) {
            continue;
        }
        const double value = figure->value(candidate) / figure->unit;
        if (isnan(value)) {
            printf("%*s ", figure->width, "-");
        } else if (figure->decimals == FIGURE_AS_NEEDED) {
            printf("%*g ", figure->width, value);
        } else {
            printf("%*.*f ", figure->width, figure->decimals, value);
        }
    }
    for (size_t i = 0; i < TUNE_LIMITS; i++) {
        if ((candidate->misses >> i & 1) != 0) {
            printf(" %s", tune_limit_names[i]);
        }
    }
    puts(candidate->misses == 0 ? " none" : "");
}

static void print_remedies(const survey_t *survey)
{
    printf("\nNothing fits. What binds:");
    for (size_t i = 0; i < survey->bind_count; i++) {
        const bool is_option = strcmp(survey->binds[i], TUNE_MEMORY) != 0;
        printf("%s %s%s", i > 0 ? "," : "", is_option ? "--" : "", survey->binds[i]);
    }
    const tune_limits_t *limits = &survey->task.limits;
    if (survey->wire_limit_fps < fmax(limits->fps, limits->refresh_hz)) {
        printf("; the wire carries %.1f %s at most", survey->wire_limit_fps,
               limits->refresh_hz > 0 ? "refreshes a second" : "fps");
    }
    if (!survey->shortage.fits) {
        char reason[256];
        fit_explain(&survey->shortage, reason, sizeof reason);
        printf(".\nThe wall cannot fit an %s: %s", survey->task.board.soc->name, reason);
    }
    puts(survey->remedy_count > 0 ? ".\nAny one of these changes fits:"
                                  : ".\nNo single change fits; loosen several limits.");
    for (size_t i = 0; i < survey->remedy_count; i++) {
        const remedy_t *remedy = &survey->remedies[i];
        printf("  %-25s %.3f MHz, %s %g", remedy->options, remedy->clock_hz / 1e6,
               survey->axes.step_label, remedy->step);
        if (survey->axes.kind == HS_KIND_ROW_PULSE) {
            printf(", %d bits of gray", remedy->gray_bits);
        }
        if (remedy->controllers > 1) {
            printf(", on each of %u controllers", remedy->controllers);
        }
        putchar('\n');
    }
}

void tune_print_text(const survey_t *survey, const wall_options_t *wall)
{
    tune_write_title(stdout, &survey->task);
    puts(" (simulated)\n");
    print_headings(survey->axes.kind);
    for (size_t i = 0; i < survey->candidate_count; i++) {
        print_row(survey, &survey->candidates[i]);
    }
    if (survey->best == NULL) {
        print_remedies(survey);
        return;
    }
    printf("\n* The %s: %.3f MHz, %s %g.\n", tune_best_label(survey),
           survey->best->info.clock_hz / 1e6, survey->axes.step_label, survey->best->step);
    const candidate_t *best = survey->best;
    if (tune_keeps_whole_gray(&survey->task.config)) {
        printf(
            "  All %g bits of gray remain. With --fps max it would reach %.1f fps, with %g bits.\n",
            best->gray_bits, best->traded_fps, best->traded_gray_bits);
    } else if (survey->axes.kind == HS_KIND_ROW_PULSE) {
        printf("  With --fps max, %g bits of gray remain at %.1f fps.\n", best->gray_bits,
               best->fps);
    }
    if (tune_axes_are_pinned(&survey->task.config)) {
        printf("  A given --clock or --%s was kept; `auto` sweeps it.\n", survey->axes.step_label);
    }
    puts("\n// As C");
    report_print_form(hs_firmware_c, wall);
    puts("\n# As sdkconfig.defaults");
    report_print_form(hs_firmware_sdkconfig, wall);
    puts("\n# As a wall file");
    fputs(wall_text(wall), stdout);
}

static bool add_number(cJSON *object, const char *key, double value)
{
    return cJSON_AddNumberToObject(object, key, round(value * 1e4) / 1e4) != NULL;
}

static bool fill_candidate(cJSON *object, const survey_t *survey, const candidate_t *candidate)
{
    bool ok = true;
    for (const figure_t *figure = tune_figures; ok && figure->key != NULL; figure++) {
        const bool applies = (figure->kinds & survey->axes.kind) != 0;
        // NAN is written as null.
        ok = add_number(object, figure->key, applies ? figure->value(candidate) : NAN);
    }
    cJSON *misses = cJSON_AddArrayToObject(object, "misses");
    for (size_t i = 0; ok && i < TUNE_LIMITS; i++) {
        ok = (candidate->misses >> i & 1) == 0 ||
             cJSON_AddItemToArray(misses, cJSON_CreateString(tune_limit_names[i]));
    }
    return ok && misses != NULL;
}

static bool add_best(cJSON *object, const survey_t *survey, const wall_options_t *wall)
{
    return fill_candidate(cJSON_AddObjectToObject(object, "best"), survey, survey->best) &&
           report_add_forms(object, wall);
}

static bool add_remedies(cJSON *object, const survey_t *survey)
{
    bool ok = cJSON_AddNullToObject(object, "best") != NULL &&
              cJSON_AddItemToObject(
                  object, "binds", cJSON_CreateStringArray(survey->binds, (int)survey->bind_count));
    cJSON *list = cJSON_AddArrayToObject(object, "remedies");
    for (size_t i = 0; ok && i < survey->remedy_count; i++) {
        cJSON *item = cJSON_CreateObject();
        ok = cJSON_AddItemToArray(list, item) &&
             cJSON_AddStringToObject(item, "options", survey->remedies[i].options) != NULL &&
             add_number(item, "controllers", survey->remedies[i].controllers);
    }
    return ok && list != NULL;
}

bool tune_print_json(const survey_t *survey, const wall_options_t *wall, problem_t *problem)
{
    cJSON *object = cJSON_CreateObject();
    bool ok = survey->best != NULL ? add_best(object, survey, wall) : add_remedies(object, survey);
    cJSON *list = cJSON_AddArrayToObject(object, "candidates");
    for (size_t i = 0; ok && i < survey->candidate_count; i++) {
        cJSON *item = cJSON_CreateObject();
        ok = cJSON_AddItemToArray(list, item) &&
             fill_candidate(item, survey, &survey->candidates[i]);
    }
    return report_print_json(object, ok, problem);
}
