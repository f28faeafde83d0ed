// hubstream tune: finds the best setting that meets a frame rate, and prints it.
#include "app/names.h"
#include "tools/base/values.h"
#include "tools/cli/commands.h"
#include "tools/cli/tune_report.h"
#include "tools/formats/output_file.h"
#include "tools/formats/wall_file.h"
#include "tools/play/animation.h"
#include "tools/play/simulation.h"

#include <math.h>
#include <string.h>

#define DEFAULT_LATENCY_NS 50000
#define DEFAULT_DMA_BYTES 128000 // so that a ring leaves room for an application
#define DEFAULT_REFRESH_HZ 120
#define MAX_REFRESH_HZ 100000
#define CHECKED_FRAMES 2

typedef struct {
    wall_options_t wall;
    simulation_options_t board;
    tune_limits_t limits; // its rates are 0 until they are given
    bool json;

    output_file_t plot;
    output_file_t wall_file;
    survey_t survey;
} job_t;

static bool set_target_fps(void *target, const char *value, problem_t *problem)
{
    double fps = 0;
    bool ok = parse_number(value, 1, UINT16_MAX, &fps, problem);
    ((job_t *)target)->limits.fps = (uint16_t)ceil(fps); // the driver's cap is whole
    return ok;
}

static bool set_min_refresh(void *target, const char *value, problem_t *problem)
{
    return parse_rate(value, MAX_REFRESH_HZ, &((job_t *)target)->limits.refresh_hz, problem);
}

static bool settle_min_refresh(void *target, problem_t *problem)
{
    job_t *job = target;
    const hs_chip_t *chip = job->wall.config.panel.chip;
    uint32_t *hz = &job->limits.refresh_hz;
    if (chip->family->kind == HS_KIND_SHIFT_REGISTER) {
        *hz = *hz != 0 ? *hz : DEFAULT_REFRESH_HZ;
        return true;
    }
    return *hz == 0 || PROBLEM(problem,
                               "--min-refresh: it is for shift-register chips, and the %s is none; "
                               "leave it out, or name one, such as --chip shiftreg",
                               chip->name);
}

static bool set_max_dma(void *target, const char *value, problem_t *problem)
{
    return parse_bytes(value, TUNE_ANY_DMA, &((job_t *)target)->limits.dma_bytes, problem);
}

static bool set_max_cpu(void *target, const char *value, problem_t *problem)
{
    return parse_percent(value, &((job_t *)target)->limits.cpu_percent, problem);
}

static bool set_plot(void *target, const char *value, problem_t *problem)
{
    const char *ending = strrchr(value, '.');
    if (ending != NULL && (hs_names_equal(ending, ".png") || hs_names_equal(ending, ".pdf") ||
                           hs_names_equal(ending, ".jpg"))) {
        return PROBLEM(problem, "the plot is an SVG; end its name with .svg");
    }
    return option_output(&((job_t *)target)->plot.name, value, problem);
}

static const option_t options[] = {
    {"target-fps", "N", "frames a second to hold (the wall's --fps)", .apply = set_target_fps},
    {"min-refresh", "HZ", "least refresh rate, on shift-register chips (120)",
     .apply = set_min_refresh},
    {"max-dma", "SIZE", "most DMA memory, such as 32k or 32KiB (128k)", .apply = set_max_dma},
    {"max-cpu", "PERCENT", "most of one core in the interrupt, such as 10% (any)",
     .apply = set_max_cpu},
    {"wall-out", "FILE", "saves the best setting as a wall file", option_output,
     .offset = offsetof(job_t, wall_file.name)},
    {"plot", "OUT.svg", "draws the candidates", .apply = set_plot},
    {"json", NULL, "prints the result as one JSON object", option_switch,
     .offset = offsetof(job_t, json)},
    {0},
};

// One of the options that `sim` has for the board.
static option_t board_option(const option_group_t *group, const char *name, const char *help)
{
    const option_t *found = group->options;
    while (strcmp(found->name, name) != 0) {
        found++;
    }
    option_t option = *found;
    option.help = help != NULL ? help : option.help;
    return option;
}

static bool prepare(job_t *job, const arguments_t *arguments, problem_t *problem)
{
    if (arguments->operand_count > 0) {
        return PROBLEM(problem,
                       "unexpected \"%s\"; give a wall file with --wall, and put quotes "
                       "around a value that has a space",
                       arguments->operands[0]);
    }
    job->limits.fps = job->limits.fps != 0 ? job->limits.fps : job->wall.config.fps;
    if (job->limits.fps == HS_FPS_MAX) {
        return PROBLEM(problem, "--fps max sets no target; add --target-fps N");
    }
    hs_info_t info;
    return simulation_describe(&job->wall, &info, problem) &&
           output_file_open(&job->plot, problem) &&
           (job->wall_file.name == NULL || wall_check_writable(&job->wall, problem)) &&
           output_file_open(&job->wall_file, problem);
}

// The sweep has no panels, so the winner is shown to the model before it is recommended.
static bool check_on_panels(const job_t *job, problem_t *problem)
{
    simulation_t simulation;
    if (!simulation_open(&simulation, &job->wall, &job->board, problem)) {
        return false;
    }
    image_t image;
    bool ok = image_new(&image, simulation.info.width, simulation.info.height, problem);
    for (unsigned frame = 0; ok && frame < CHECKED_FRAMES; frame++) {
        animation_draw(ANIMATION_TEST_CARD, frame, &image);
        ok = simulation_present(&simulation, &image, problem);
    }
    figures_t figures;
    ok = ok && simulation_finish(&simulation, &figures, problem);
    simulation_close(&simulation);
    image_free(&image);
    const model_violation_t *first = &simulation.rig.violations.first[0];
    return ok && (simulation.rig.violations.count == 0 ||
                  PROBLEM(problem,
                          "the best setting, at %.3f MHz, breaks the protocol (%s: %s); "
                          "`hubstream sim` lists the violations",
                          simulation.info.clock_hz / 1e6, first->kind, first->detail));
}

static bool save_outputs(job_t *job, problem_t *problem)
{
    if (job->plot.name != NULL) {
        tune_write_plot(job->plot.stream, &job->survey);
    }
    const bool has_wall = job->wall_file.name != NULL && job->survey.best != NULL;
    if (has_wall) {
        fputs(wall_text(&job->wall), job->wall_file.stream);
    }
    return output_file_close(&job->plot, problem) && output_file_close(&job->wall_file, problem) &&
           output_file_commit(&job->plot, problem) &&
           (!has_wall || output_file_commit(&job->wall_file, problem));
}

static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    job_t *job = user;
    if (!prepare(job, arguments, problem)) {
        return STATUS_BAD_INPUT;
    }
    tune_task_t task = {job->wall.config, job->board.board, job->limits};
    task.board.soc = job->wall.soc;
    if (task.config.panel.chip->family->kind == HS_KIND_SHIFT_REGISTER &&
        !hs_draft_has(&job->wall, "depth")) {
        task.config.depth = 0;
    }
    if (!survey_take(&job->survey, &task, problem)) {
        return STATUS_GAVE_UP;
    }
    const candidate_t *best = job->survey.best;
    if (best != NULL) {
        tune_axes_apply(&job->wall.config, best->info.clock_hz, best->step);
        job->wall.config.fps = tune_cap(&job->wall.config, job->limits.fps);
        if (!check_on_panels(job, problem)) {
            return STATUS_GAVE_UP;
        }
    }
    if (!save_outputs(job, problem) ||
        (job->json && !tune_print_json(&job->survey, &job->wall, problem))) {
        return STATUS_BAD_INPUT;
    }
    if (!job->json) {
        tune_print_text(&job->survey, &job->wall);
    }
    return best != NULL ? STATUS_OK : STATUS_FAULT;
}

int tune_command(int argc, char **argv)
{
    job_t job = {
        .board.board = board_default_options(),
        .limits = {.dma_bytes = DEFAULT_DMA_BYTES, .cpu_percent = TUNE_ANY_CPU},
        .wall_file.updates = WALL_FILE_ROLE,
    };
    job.board.board.latency_ns = DEFAULT_LATENCY_NS;
    wall_options_init(&job.wall);
    option_group_t board = simulation_options_group(&job.board);
    const option_t board_options[] = {
        board_option(&board, "latency", "every interrupt is this late (50us)"),
        board_option(&board, "prefetch", NULL),
        board_option(&board, "cpi", NULL),
        {0},
    };
    board.options = board_options;
    const option_group_t groups[] = {
        {"Options", options, &job, .settle = settle_min_refresh},
        board,
        simulation_memory_group(&job.board),
        wall_options_group(&job.wall),
    };
    const usage_t usage = {
        .command = "tune",
        .synopsis = "[OPTION...]",
        .description =
            "Sweeps the clocks and ring sizes on the simulated board, and recommends the\n"
            "lowest clock, then the least memory, that holds the target within the limits\n"
            "and fits the SoC's memory.\n"
            "For shift-register chips it sweeps clocks and depths, and recommends the\n"
            "most bits that also hold the refresh rate, then the lowest clock.\n"
            "Row-pulse chips keep all their gray, unless --fps max is given too.\n"
            "A --clock, --ring or --depth that is given is kept, unless it is `auto`.\n"
            "Exit status: 0 fine, 1 nothing fits, 2 bad usage or input.",
        .examples = "  hubstream tune --grid 4x1 --target-fps 60\n"
                    "  hubstream tune --panel 128x64 --soc esp32s3 --max-dma 32k --max-cpu 10%\n"
                    "  hubstream tune --wall wall.ini --latency 300us --wall-out tuned.ini\n"
                    "  hubstream tune --chip shiftreg --panel 64x64 --min-refresh 200\n"
                    "  hubstream tune --grid 4x2 --clock 10M --plot tune.svg --json\n",
        .groups = groups,
        .group_count = sizeof groups / sizeof groups[0],
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    output_file_release(&job.wall_file);
    output_file_release(&job.plot);
    hs_draft_release(&job.wall);
    return status;
}
