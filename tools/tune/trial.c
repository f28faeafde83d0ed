#include "tools/tune/trial.h"

#include "tools/formats/wall_options.h"

typedef struct {
    uint64_t now_ns;
    uint64_t interrupt_ns;
} mark_t;

typedef struct {
    uint32_t frames; // to time
    uint32_t shown;
    mark_t first;
    mark_t last;
    problem_t *problem;
} run_t;

static void on_frame(void *user)
{
    run_t *run = user;
    if (run->shown <= run->frames) {
        run->last = (mark_t){board_now_ns(), board_stats().interrupt_ns};
        run->first = run->shown == 0 ? run->last : run->first;
    }
    run->shown++;
}

static void on_log(void *user, const char *message)
{
    wall_options_explain(message, ((run_t *)user)->problem);
}

static hs_err_t time_frames(hs_wall_t *wall, const run_t *run, trial_t *trial)
{
    hs_err_t error = HS_OK;
    while (error == HS_OK && run->shown <= run->frames) {
        error = hs_wall_present(wall);
    }
    trial->fps = run->frames * 1e9 / (double)(run->last.now_ns - run->first.now_ns);
    trial->busy_seconds =
        (double)(run->last.interrupt_ns - run->first.interrupt_ns) / 1e9 / run->frames;
    trial->isr_max_us = (double)board_stats().longest_interrupt_ns / 1e3;
    return error;
}

bool trial_run(const hs_config_t *config, const board_options_t *board, uint32_t frames,
               trial_t *trial, problem_t *problem)
{
    run_t run = {.frames = frames, .problem = problem};
    board_options_t options = *board;
    options.latency_ns = 0; // setting up and closing are not timed
    options.latency_is_constant = true;
    options.is_for_timing = true;
    options.listener = (board_listener_t){.on_log = on_log, .user = &run};
    board_reset(&options);

    hs_config_t timed = *config;
    timed.timeout_ms = INT32_MAX;
    timed.on_frame = on_frame;
    timed.user = &run;
    hs_wall_t *wall = NULL;
    hs_err_t error = hs_wall_new(&timed, &wall);
    if (error == HS_OK) {
        *trial = (trial_t){.info = hs_wall_info(wall)};
        board_set_latency(board->latency_ns);
        error = frames > 0 ? time_frames(wall, &run, trial) : HS_OK;
        board_set_latency(0);
    }
    hs_wall_del(wall);
    board_set_listener((board_listener_t){0});
    return error == HS_OK;
}
