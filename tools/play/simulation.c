#include "tools/play/simulation.h"

#include "core/chip.h"
#include "tools/sim/shade.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_REFILLS = 512, // of one upload: each latch of 32 lines, or each line of a TFT
};

static moment_t moment_at(uint64_t clock)
{
    return (moment_t){clock, board_stats().interrupt_ns};
}

// The fewest clocks that an upload can take.
static uint64_t upload_clocks(const hs_info_t *info)
{
    return (uint64_t)((double)info->clock_hz / info->wire_limit_fps);
}

// The first pass to end after a frame has shown may have begun in the dark, so it is the start.
static void watch_passes(simulation_t *simulation)
{
    if (simulation->lit > 0 && simulation->first_pass.pass_ended <= simulation->first.clock) {
        simulation->first_pass = model_status(simulation->rig.model);
    }
}

static void on_pins(void *user, const uint16_t *words, size_t count)
{
    simulation_t *simulation = user;
    watch_passes(simulation);
    stall_take_pins(&simulation->stall, words, count);
    if (simulation->options.on_pins != NULL) {
        simulation->options.on_pins(simulation->options.user, words, count);
    }
}

// At a VSYNC of row-pulse chips. One that follows no upload leaves the picture up.
static void watch_gray(simulation_t *simulation)
{
    const model_status_t status = model_status(simulation->rig.model);
    if (status.row_pulse.shown_bits > simulation->upload_bits) {
        simulation->upload_bits = status.row_pulse.shown_bits;
    }
    if (status.uploads == simulation->uploads) {
        return;
    }
    if (simulation->lit > 0 &&
        (simulation->fewest_bits == 0 || simulation->upload_bits < simulation->fewest_bits)) {
        simulation->fewest_bits = simulation->upload_bits;
    }
    simulation->uploads = status.uploads;
    simulation->upload_bits = 0;
}

static void on_command(void *user, const model_command_t *command)
{
    simulation_t *simulation = user;
    stall_take_command(&simulation->stall, command);
    if (simulation->kind == MODEL_KIND_PWM && strcmp(command->name, "VSYNC") == 0) {
        simulation->vsync = moment_at(command->clock);
        watch_gray(simulation);
    }
}

static void count_frame(simulation_t *simulation, moment_t moment)
{
    simulation->last = moment;
    if (simulation->lit++ == 0) {
        simulation->first = moment;
    }
    simulation->stall.frames_shown = simulation->lit;
}

// A shift-register panel's pins are the same for a picture that repeats, and with one buffer they
// change twice for a new one. So there the driver's word is taken.
static void on_frame_reported(void *user)
{
    simulation_t *simulation = user;
    simulation->reported++;
    simulation->reported_clock = board_stats().clocks;
    if (simulation->kind == MODEL_KIND_SHIFT) {
        count_frame(simulation, moment_at(simulation->reported_clock));
    }
}

// Start-up and the resending of a still picture make uploads too. One of start-up ends too soon
// after the first present to be its own. A resend ends a whole upload, and pass, after the driver
// has reported every presented frame.
static void on_frame_lit(void *user, uint64_t clock)
{
    simulation_t *simulation = user;
    if (simulation->presented == 0 || simulation->kind == MODEL_KIND_SHIFT) {
        return;
    }
    moment_t end = {clock, simulation->vsync.interrupt_ns};
    if (simulation->kind == MODEL_KIND_TFT) {
        end = moment_at(model_status(simulation->rig.model).clocks);
    }
    const hs_info_t *info = &simulation->info;
    uint64_t upload = upload_clocks(info);
    uint64_t pass = (uint64_t)((double)info->clock_hz / info->scan_hz);
    bool is_start_up = end.clock < simulation->start.clock + upload;
    bool is_resend = simulation->reported == simulation->presented &&
                     simulation->lit >= simulation->presented &&
                     end.clock > simulation->reported_clock + (upload > pass ? upload : pass);
    if (!is_start_up && !is_resend) {
        count_frame(simulation, end);
    }
}

// The faults that were asked for must slow the run, not end it.
static uint32_t patient_timeout_ms(const hs_config_t *config, const simulation_options_t *options)
{
    const double uploads = 4;              // that one call may wait for
    const double slowest_upload_ms = 3000; // the longest chain at the slowest clock
    const double encoding_ms = 200;        // the longest chain at one cycle an instruction
    double upload_ms = slowest_upload_ms + encoding_ms * options->board.cpi +
                       MAX_REFILLS * (double)options->board.latency_ns / 1e6;
    double total = config->timeout_ms + (double)options->stall_ns / 1e6 + uploads * upload_ms;
    return (uint32_t)fmin(total, INT32_MAX);
}

static bool explain(const simulation_t *simulation, hs_err_t error, problem_t *problem)
{
    const char *message = simulation->rig.error;
    wall_options_explain(message[0] != '\0' ? message : hs_err_name(error), problem);
    return false;
}

bool simulation_open(simulation_t *simulation, const wall_options_t *wall,
                     const simulation_options_t *options, problem_t *problem)
{
    *simulation = (simulation_t){.options = *options};
    if (wall->config.panel.chip != NULL) {
        simulation->kind = model_kind_of(wall->config.panel.chip->name);
    }
    simulation->options.board.soc = wall->soc;
    hs_config_t config = wall->config;
    config.timeout_ms = patient_timeout_ms(&config, options);
    config.on_frame = on_frame_reported;
    config.user = simulation;
    if (fit_judge(&config, &simulation->options.board, &simulation->fit)) {
        config.video_in_psram |= simulation->fit.overflows;
    }
    const rig_listener_t listener = {on_pins, on_command, on_frame_lit, simulation};
    hs_err_t error =
        rig_open(&simulation->rig, options->actual, &config, &simulation->options.board, &listener);
    if (error != HS_OK) {
        return explain(simulation, error, problem);
    }
    simulation->info = hs_wall_info(simulation->rig.wall);
    simulation->stall =
        stall_plan(simulation->kind, &simulation->info, options->stall_frame, options->stall_ns);
    return true;
}

bool simulation_describe(const wall_options_t *wall, hs_info_t *info, problem_t *problem)
{
    const simulation_options_t options = {.board = board_default_options()};
    simulation_t simulation;
    if (!simulation_open(&simulation, wall, &options, problem)) {
        return false;
    }
    *info = simulation.info;
    simulation_close(&simulation);
    return true;
}

void simulation_warn_of_memory(const simulation_t *simulation)
{
    if (!simulation->fit.fits) {
        char reason[256];
        fit_explain(&simulation->fit, reason, sizeof reason);
        fprintf(stderr,
                "hubstream: warning: this wall would not fit a real %s: %s; `hubstream tune` says "
                "what would\n",
                simulation->options.board.soc->name, reason);
    }
}

bool simulation_present(simulation_t *simulation, const image_t *image, problem_t *problem)
{
    hs_wall_t *wall = simulation->rig.wall;
    hs_err_t error =
        hs_draw_pixels(wall, 0, 0, image->width, image->height, image->pixels, HS_RGB888);
    if (error == HS_OK) {
        if (simulation->presented++ == 0) {
            simulation->start = moment_at(board_stats().clocks);
        }
        error = hs_wall_present(wall);
    }
    return error == HS_OK || explain(simulation, error, problem);
}

void simulation_receive(simulation_t *simulation, listener_t *listener)
{
    if (simulation->presented == 0) {
        simulation->start = moment_at(board_stats().clocks);
    }
    simulation->presented++; // the receiver may present one, and then wait, within the step
    const bool has_taken = listener_step(listener, true);
    simulation->has_listened = true;
    simulation->received = hs_receiver_stats(listener->receiver);
    simulation->presented = simulation->received.frames;
    if (!has_taken && listener_wants_wall(listener)) {
        hs_wall_wait(simulation->rig.wall, UINT32_MAX);
    }
}

static double refresh_hz(const simulation_t *simulation)
{
    const model_status_t *from = &simulation->first_pass;
    model_status_t to = model_status(simulation->rig.model);
    double clock_hz = simulation->info.clock_hz;
    if (from->pass_ended > simulation->first.clock && to.passes > from->passes) {
        return clock_hz * (double)(to.passes - from->passes) /
               (double)(to.pass_ended - from->pass_ended);
    }
    if (to.pass_clocks == 0 && to.pass_ended > simulation->last.clock) {
        to.pass_clocks = to.pass_ended - simulation->last.clock; // the only one, from its VSYNC
    }
    return to.pass_clocks > 0 ? clock_hz / (double)to.pass_clocks : 0;
}

bool simulation_finish(simulation_t *simulation, figures_t *figures, problem_t *problem)
{
    hs_err_t error = rig_settle(&simulation->rig);
    if (error != HS_OK) {
        return explain(simulation, error, problem);
    }
    uint32_t frames =
        simulation->lit < simulation->reported ? simulation->lit : simulation->reported;
    *figures = (figures_t){
        .frames = frames,
        .refresh_hz = refresh_hz(simulation),
        .duty = model_status(simulation->rig.model).duty,
        .isr_max_us = (double)board_stats().longest_interrupt_ns / 1e3,
        .underruns = hs_wall_stats(simulation->rig.wall).underruns,
        .gray_bits = simulation->fewest_bits != 0 ? (int)simulation->fewest_bits
                                                  : simulation->info.gray_bits,
    };
    if (frames > 0) {
        moment_t from = frames > 1 ? simulation->first : simulation->start;
        double seconds = (double)(simulation->last.clock - from.clock) / simulation->info.clock_hz;
        if (simulation->kind == MODEL_KIND_SHIFT && figures->refresh_hz > 0) {
            // A late report of the first frame must not make room for two in one refresh.
            seconds = fmax(seconds, (frames - 1) / figures->refresh_hz);
        }
        double busy_seconds = (double)(simulation->last.interrupt_ns - from.interrupt_ns) / 1e9;
        figures->fps = (frames > 1 ? frames - 1 : 1) / seconds;
        figures->cpu_percent = 100 * busy_seconds / seconds;
    }
    return true;
}

bool simulation_write_png(const simulation_t *simulation, float gamma, FILE *file,
                          problem_t *problem)
{
    model_t *model = simulation->rig.model;
    image_t image;
    if (!image_new(&image, (int)model_width(model), (int)model_height(model), problem)) {
        return false;
    }
    const uint16_t *leds = model_leds(model);
    const model_kind_t kind = model_kind(model);
    const double white = kind == MODEL_KIND_TFT ? UINT16_MAX : simulation->info.full_scale;
    const double scale = shade_dimming(model) / white;
    for (int i = 0; i < 3 * image.width * image.height; i++) {
        image.pixels[i] = shade_of(kind, leds[i] * scale, gamma);
    }
    const bool ok = image_write_png(&image, file, problem);
    image_free(&image);
    return ok;
}

void simulation_close(simulation_t *simulation)
{
    simulation->options.on_pins = NULL;
    simulation->stall = (stall_t){0};
    rig_close(&simulation->rig);
}
