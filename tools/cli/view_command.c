// hubstream view: the simulated wall in a window, with what is on its pins.
#include "tools/capture/capture.h"
#include "tools/cli/view_job.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_FRAMES = 1000000,
    MAX_WINDOW_SIDE = 8192,
};

static bool set_demo(void *target, const char *value, problem_t *problem)
{
    static const char *const names[] = {
        [ANIMATION_PLASMA] = "plasma", [ANIMATION_TEST_CARD] = "test-card", NULL};
    view_job_t *job = target;
    int index = 0;
    job->has_demo = hs_read_choice(value, HS_NAMES(names), &index, PROBLEM_TEXT(problem));
    job->demo = (animation_t)index;
    return job->has_demo;
}

static bool set_screenshot(void *target, const char *value, problem_t *problem)
{
    view_job_t *job = target;
    job->screenshot.name = value;
    job->window.headless = true;
    return strcmp(value, "-") != 0 || PROBLEM(problem, "stdout carries the totals; name a file");
}

static bool set_size(void *target, const char *value, problem_t *problem)
{
    view_options_t *window = &((view_job_t *)target)->window;
    uint16_t sides[2];
    if (!hs_read_size(value, MAX_WINDOW_SIDE, sides, PROBLEM_TEXT(problem))) {
        return false;
    }
    window->width = sides[0];
    window->height = sides[1];
    return (window->width >= VIEW_MIN_WIDTH && window->height >= VIEW_MIN_HEIGHT) ||
           PROBLEM(problem, "the panes do not fit; give at least %dx%d", VIEW_MIN_WIDTH,
                   VIEW_MIN_HEIGHT);
}

static bool set_hover(void *target, const char *value, problem_t *problem)
{
    view_job_t *job = target;
    const hs_list_t list = {10, 0, UINT16_MAX, 2, .size = sizeof *job->hover};
    size_t count = 0;
    job->has_hover = true;
    return hs_read_list(value, &list, job->hover, &count, PROBLEM_TEXT(problem)) &&
           (count == 2 || PROBLEM(problem, "give a column and a row, such as 10,5"));
}

// This --map hides the wall option of that name, so it serves both.
static bool set_either_map(void *target, const char *value, problem_t *problem)
{
    view_job_t *job = target;
    if (strchr(value, '=') != NULL) {
        return map_flags_add(&job->maps, value, problem);
    }
    return hs_draft_set(&job->wall, hs_option_find("map"), value, PROBLEM_TEXT(problem)) ||
           PROBLEM(problem, "%s (for a capture's channels, write NAME=PIN)", problem->text);
}

static const option_t options[] = {
    {"demo", "NAME", "plasma or test-card, when no file is given (plasma)", .apply = set_demo},
    {"frames", "N", "ends after so many frames (never; 30 for a screenshot)",
     .offset = offsetof(view_job_t, frames), .range = {1, MAX_FRAMES}},
    {"screenshot", "OUT", "saves the window as a PNG, and needs no display",
     .apply = set_screenshot},
    {"size", "WxH", "of the window (1320x860)", .apply = set_size},
    {"overlay", NULL, "shows panel borders and the cable order", option_switch,
     .offset = offsetof(view_job_t, window.overlay)},
    {"hover", "X,Y", "puts the pointer on an LED or pixel", .apply = set_hover},
    {"violation", "N", "shows that violation's place in a screenshot",
     .offset = offsetof(view_job_t, violation), .range = {1, MODEL_KEPT_VIOLATIONS}},
    {"wall-only", NULL, "hides the debug panes", option_switch,
     .offset = offsetof(view_job_t, window.wall_only)},
    {"paused", NULL, "starts paused", option_switch, .offset = offsetof(view_job_t, window.paused)},
    {"font", "FILE", "a monospaced TrueType font (DejaVu Sans Mono)", option_font,
     .offset = offsetof(view_job_t, window.font)},
    {"map", "NAME=PIN,...", "says which pin a capture's channel is", .apply = set_either_map},
    {0},
};

bool view_job_open(view_job_t *job, problem_t *problem)
{
    if (!output_file_open(&job->screenshot, problem)) {
        return false;
    }
    job->view = view_new(&job->window);
    return job->view != NULL || PROBLEM(problem, "%s", view_error());
}

bool view_job_point(view_job_t *job, problem_t *problem)
{
    return !job->has_hover || view_hover(job->view, job->hover[0], job->hover[1]) ||
           PROBLEM(problem,
                   "--hover: the wall has no pixel at %d,%d; count from 0,0 at its top left",
                   job->hover[0], job->hover[1]);
}

static bool save_screenshot(view_job_t *job, problem_t *problem)
{
    if (job->violation > 0 && !view_select_violation(job->view, (size_t)job->violation - 1)) {
        return PROBLEM(problem,
                       "--violation: there were only %" PRIu64 "; give less or leave it out",
                       view_totals(job->view).violations);
    }
    image_t picture;
    picture.pixels = view_screenshot(job->view, &picture.width, &picture.height);
    const bool ok = (picture.pixels != NULL || PROBLEM(problem, "out of memory")) &&
                    image_write_png(&picture, job->screenshot.stream, problem) &&
                    output_file_commit(&job->screenshot, problem);
    image_free(&picture);
    return ok;
}

int view_job_finish(view_job_t *job, problem_t *problem)
{
    if (job->screenshot.name != NULL && !save_screenshot(job, problem)) {
        return STATUS_BAD_INPUT;
    }
    const view_totals_t totals = view_totals(job->view);
    printf("%.3f simulated seconds, %" PRIu64 " violations\n", totals.simulated_seconds,
           totals.violations);
    if (totals.real_seconds >= 1) {
        printf("The window drew %.1f pictures a second at %.2f of real speed, busy for %.0f%% of "
               "the time\n",
               (double)totals.pictures / totals.real_seconds,
               totals.simulated_seconds / totals.real_seconds,
               100 * totals.busy_seconds / totals.real_seconds);
    }
    return totals.violations > 0 ? STATUS_FAULT : STATUS_OK;
}

static bool check_combination(const view_job_t *job, bool is_capture, problem_t *problem)
{
    const arguments_t *files = &job->arguments;
    for (size_t i = 0; files->operand_count > 1 && i < files->operand_count; i++) {
        if (capture_has_known_ending(files->operands[i]) || strcmp(files->operands[i], "-") == 0) {
            return PROBLEM(problem, "\"%s\" plays alone; leave the other files out",
                           files->operands[i]);
        }
    }
    if (job->has_demo && files->operand_count > 0) {
        return PROBLEM(problem, "--demo and a file cannot both play; leave one out");
    }
    if (job->network.listens && (job->has_demo || files->operand_count > 0)) {
        return PROBLEM(problem, "--listen plays alone; leave out %s",
                       job->has_demo ? "--demo" : "the files");
    }
    if (job->actual.path != NULL && is_capture) {
        return PROBLEM(problem, "--actual: a capture has no driver to differ from; use --wall");
    }
    if (job->maps.last != NULL && !is_capture) {
        return PROBLEM(problem, "--map names the channels of a capture; give one or leave it out");
    }
    return job->violation == 0 || job->screenshot.name != NULL ||
           PROBLEM(problem, "--violation needs --screenshot; in the window, click it or press V");
}

static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    view_job_t *job = user;
    job->arguments = *arguments;
    const bool is_capture =
        arguments->operand_count > 0 && capture_has_known_ending(arguments->operands[0]);
    if (!check_combination(job, is_capture, problem)) {
        return STATUS_BAD_INPUT;
    }
    return is_capture ? view_play_capture(job, arguments->operands[0], problem)
                      : view_play_pictures(job, problem);
}

int view_command(int argc, char **argv)
{
    view_job_t job = {.board.board = board_default_options()};
    wall_options_init(&job.wall);
    const option_group_t groups[] = {
        {"Options", options, .target = &job}, actual_options_group(&job.actual),
        simulation_options_group(&job.board), receiver_options_group(&job.network),
        wall_options_group(&job.wall),
    };
    const usage_t usage = {
        .command = "view",
        .synopsis = "[OPTION...] [IMAGE... | CAPTURE | -]",
        .description =
            "Shows a simulated wall in a window, with the waveform, registers and faults of\n"
            "its pins. It plays a demo, images and animated GIFs, raw RGB24 frames on stdin\n"
            "(-), or a capture (.sr, .kvdat, .vcd, .csv, .u16, .u16.gz). The window lists its "
            "keys.\n"
            "Exit status: 0 fine, 1 protocol violations, 2 bad usage or input.",
        .examples = "  hubstream view --grid 2x2 --chain bottom-right-serpentine --overlay\n"
                    "  hubstream view --grid 4x1 photo.jpg loop.gif\n"
                    "  hubstream view --paused pins.sr\n"
                    "  hubstream view --grid 2x2 --listen 127.0.0.1\n"
                    "  hubstream view --screenshot window.png --frames 5 --hover 10,5\n"
                    "  ffmpeg -i film.mp4 -vf scale=256:32,fps=60 -f rawvideo -pix_fmt rgb24 - |\n"
                    "      hubstream view --grid 4x1 -\n",
        .groups = groups,
        .group_count = sizeof groups / sizeof groups[0],
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    view_del(job.view);
    output_file_release(&job.screenshot);
    hs_draft_release(&job.actual.wall);
    hs_draft_release(&job.wall);
    return status;
}
