// hubstream sim: presents images on the simulated wall, and reports what the pins carried.
#include "core/chip.h"
#include "tools/base/progress.h"
#include "tools/cli/commands.h"
#include "tools/cli/report.h"
#include "tools/formats/trace_writer.h"
#include "tools/play/actual.h"
#include "tools/play/animation.h"

#include <signal.h>
#include <stdlib.h>

enum {
    ANIMATION_FRAMES = 30,
    MAX_FRAMES = 1000000,
};

typedef struct {
    wall_options_t wall;
    actual_t actual;
    simulation_options_t board;
    receiver_options_t network;
    arguments_t arguments;
    uint32_t frames; // 0 until it is given or worked out
    trace_format_t trace_format;
    bool json;

    image_t *images; // one for each operand, or one for the animation to draw in
    size_t image_count;
    output_file_t png;
    output_file_t trace_file;
    trace_writer_t trace;
    simulation_t simulation;
    listener_t listener;
    figures_t figures;
} job_t;

static bool set_trace(void *target, const char *value, problem_t *problem)
{
    job_t *job = target;
    job->trace_file.name = value;
    return trace_format_of(value, &job->trace_format, problem);
}

static const option_t options[] = {
    {"frames", "N",
     "frames to present, cycling the images (each once), or to receive (until Ctrl-C)",
     .offset = offsetof(job_t, frames), .range = {1, MAX_FRAMES}},
    {"png", "OUT", "saves what the wall shows at the end", option_output,
     .offset = offsetof(job_t, png.name)},
    {"trace", "OUT", "saves the pins, as .u16, .u16.gz or .vcd", .apply = set_trace},
    {"json", NULL, "prints the figures as one JSON object", option_switch,
     .offset = offsetof(job_t, json)},
    {0},
};

static bool load_images(job_t *job, const hs_info_t *info, problem_t *problem)
{
    size_t files = job->arguments.operand_count;
    size_t count = files > 0 ? files : 1;
    job->images = calloc(count, sizeof *job->images);
    if (job->images == NULL) {
        return PROBLEM(problem, "out of memory for %zu images", count);
    }
    job->image_count = count;
    if (files == 0) {
        return image_new(&job->images[0], info->width, info->height, problem);
    }
    progress_t progress = progress_start("Reading images", files);
    bool ok = true;
    for (size_t i = 0; ok && i < files; i++) {
        progress_update(&progress, i);
        image_t source;
        ok = image_load(&source, job->arguments.operands[i], problem) &&
             image_fit(&job->images[i], &source, info->width, info->height, problem);
        image_free(&source);
    }
    progress_end(&progress);
    return ok;
}

static void add_to_trace(void *writer, const uint16_t *words, size_t count)
{
    trace_writer_add(writer, words, count);
}

static bool open_outputs(job_t *job, const hs_info_t *info, problem_t *problem)
{
    if (!output_file_open(&job->png, problem)) {
        return false;
    }
    if (job->trace_file.name == NULL) {
        return true;
    }
    job->board.on_pins = add_to_trace;
    job->board.user = &job->trace;
    return output_file_open(&job->trace_file, problem) &&
           trace_writer_start(&job->trace, &job->trace_file, job->trace_format,
                              model_kind_of(job->wall.config.panel.chip->name), info->clock_hz,
                              problem);
}

static bool present_frames(job_t *job, problem_t *problem)
{
    progress_t progress = progress_start("Simulating", job->frames);
    bool ok = true;
    for (unsigned frame = 0; ok && frame < job->frames && job->trace.error == 0; frame++) {
        image_t *image = &job->images[frame % job->image_count];
        if (job->arguments.operand_count == 0) {
            animation_draw(ANIMATION_PLASMA, frame, image);
        }
        ok = simulation_present(&job->simulation, image, problem);
        progress_update(&progress, frame);
    }
    progress_end(&progress);
    return ok && simulation_finish(&job->simulation, &job->figures, problem);
}

static volatile sig_atomic_t is_interrupted;

static void note_interrupt(int number)
{
    (void)number;
    is_interrupted = true;
}

// With no count of frames, Ctrl-C is the way to end, and so must not lose the outputs.
static bool receive_frames(job_t *job, problem_t *problem)
{
    while (!is_interrupted && job->trace.error == 0 &&
           (job->frames == 0 || job->simulation.presented < job->frames)) {
        simulation_receive(&job->simulation, &job->listener);
    }
    return simulation_finish(&job->simulation, &job->figures, problem);
}

static bool start_listening(job_t *job, problem_t *problem)
{
    if (job->frames == 0) {
        sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt}, NULL);
    }
    return listener_open(&job->listener, &job->network, job->simulation.rig.wall, problem);
}

static bool save_outputs(job_t *job, problem_t *problem)
{
    return (job->png.name == NULL ||
            simulation_write_png(&job->simulation, job->wall.config.color.gamma, job->png.stream,
                                 problem)) &&
           output_file_close(&job->png, problem) && trace_writer_end(&job->trace, problem) &&
           output_file_close(&job->trace_file, problem) && output_file_commit(&job->png, problem) &&
           output_file_commit(&job->trace_file, problem);
}

static int run(void *user, const arguments_t *arguments, problem_t *problem)
{
    job_t *job = user;
    job->arguments = *arguments;
    hs_info_t info;
    const bool listens = job->network.listens;
    if (listens && arguments->operand_count > 0) {
        problem_set(problem, "--listen and an image cannot both play; leave one out");
        return STATUS_BAD_INPUT;
    }
    if (!simulation_describe(&job->wall, &info, problem) ||
        !actual_load(&job->actual, &job->wall, problem) || !load_images(job, &info, problem) ||
        !open_outputs(job, &info, problem)) {
        return STATUS_BAD_INPUT;
    }
    if (job->frames == 0 && !listens) {
        job->frames = arguments->operand_count > 0 ? (uint32_t)job->image_count : ANIMATION_FRAMES;
    }
    job->board.actual = job->actual.config;
    job->board.stall_frame = job->frames / 2;
    if (!simulation_open(&job->simulation, &job->wall, &job->board, problem)) {
        return STATUS_GAVE_UP;
    }
    if (listens && !start_listening(job, problem)) {
        simulation_close(&job->simulation);
        return STATUS_BAD_INPUT;
    }
    simulation_warn_of_memory(&job->simulation);
    bool ran = listens ? receive_frames(job, problem) : present_frames(job, problem);
    bool saved = ran && save_outputs(job, problem);
    listener_close(&job->listener);
    simulation_close(&job->simulation);
    if (!saved || !report_simulation(&job->simulation, &job->figures, job->json, problem)) {
        return ran ? STATUS_BAD_INPUT : STATUS_GAVE_UP;
    }
    return job->simulation.rig.violations.count > 0 ? STATUS_FAULT : STATUS_OK;
}

static void release(job_t *job)
{
    problem_t ignored; // a trace that is still open is about to be removed
    trace_writer_end(&job->trace, &ignored);
    output_file_release(&job->trace_file);
    output_file_release(&job->png);
    for (size_t i = 0; i < job->image_count; i++) {
        image_free(&job->images[i]);
    }
    free(job->images);
}

int sim_command(int argc, char **argv)
{
    job_t job = {.board.board = board_default_options()};
    wall_options_init(&job.wall);
    const option_group_t groups[] = {
        {"Options", options, .target = &job}, actual_options_group(&job.actual),
        simulation_options_group(&job.board), simulation_memory_group(&job.board),
        receiver_options_group(&job.network), wall_options_group(&job.wall),
    };
    const usage_t usage = {
        .command = "sim",
        .synopsis = "[OPTION...] [IMAGE...]",
        .description = "Sends PNG, JPEG, GIF or PPM images, or a built-in animation, through the\n"
                       "driver to a simulated wall, and checks and times what is on the pins.\n"
                       "Exit status: 0 fine, 1 protocol violations, 2 bad usage or input.",
        .examples = "  hubstream sim --grid 4x1 photo.jpg --png leds.png\n"
                    "  hubstream sim --panel 128x64 --fps max --latency 300us --json\n"
                    "  hubstream sim --wall wall.ini --frames 2 --trace pins.vcd\n"
                    "  hubstream sim --listen 127.0.0.1 --frames 100 --png leds.png\n",
        .groups = groups,
        .group_count = sizeof groups / sizeof groups[0],
    };
    const int status = command_run(&usage, argc, argv, run, &job);
    release(&job);
    hs_draft_release(&job.actual.wall);
    hs_draft_release(&job.wall);
    return status;
}
