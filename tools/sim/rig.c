#include "tools/sim/rig.h"

#include "tools/sim/panels.h"

#include <stdio.h>

#define SETTLE_TIMEOUT_MS 3600000U
#define FIFO_CLOCKS 256U // more than the bus holds between an EOF and the pins
// The scan pauses while registers are written: for less than this, even on the longest chain.
#define PAUSE_CLOCKS (16 * HS_MAX_CHAIN)
#define REFRESHES_TO_FIND 8U // with one scan line, the model needs some to tell where they begin
#define WATCHED_ROUNDS 3U    // the first is cut, and the second may begin before the frame
#define WATCHED_CLOCKS 10000000U // for panels that stay dark
#define WATCH_STEP_NS 200000U

static void keep_violation(void *user, const model_violation_t *violation)
{
    model_violations_add(&((rig_t *)user)->violations, violation);
}

static void keep_log(void *user, const char *message)
{
    rig_t *rig = user;
    snprintf(rig->error, sizeof rig->error, "%s", message);
}

static void pass_on_command(void *user, const model_command_t *command)
{
    const rig_t *rig = user;
    if (rig->listener.on_command != NULL) {
        rig->listener.on_command(rig->listener.user, command);
    }
}

static void pass_on_frame(void *user, uint64_t clock)
{
    const rig_t *rig = user;
    if (rig->listener.on_frame != NULL) {
        rig->listener.on_frame(rig->listener.user, clock);
    }
}

static void feed_model(void *user, const uint16_t *words, size_t count)
{
    const rig_t *rig = user;
    if (rig->listener.on_pins != NULL) {
        rig->listener.on_pins(rig->listener.user, words, count);
    }
    model_feed(rig->model, words, count);
}

// The model is built this late so that it only meets configs that the driver has checked. A wall
// that is created again finds the same panels.
static bool connect_model(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    rig_t *rig = user;
    if (rig->model == NULL) {
        const model_listener_t listener = {keep_violation, pass_on_command, pass_on_frame, rig};
        rig->model = panels_as_they_are(rig->actual, config, clock_hz, rig->seed, listener,
                                        rig->error, sizeof rig->error);
    }
    return rig->model != NULL && (rig->actual == NULL || panels_expect(rig->model, config));
}

void rig_connect(rig_t *rig, const hs_config_t *actual, const board_options_t *board,
                 const rig_listener_t *listener)
{
    *rig = (rig_t){.seed = board->seed, .actual = actual};
    if (listener != NULL) {
        rig->listener = *listener;
    }
    board_options_t options = *board;
    options.listener = (board_listener_t){
        .on_open = connect_model,
        .on_pins = feed_model,
        .on_violation = keep_violation,
        .on_log = keep_log,
        .user = rig,
    };
    board_reset(&options);
}

hs_err_t rig_open(rig_t *rig, const hs_config_t *actual, const hs_config_t *config,
                  const board_options_t *board, const rig_listener_t *listener)
{
    rig_connect(rig, actual, board, listener);
    const hs_err_t error = hs_wall_new(config, &rig->wall);
    if (error != HS_OK) {
        rig_close(rig);
    }
    return error;
}

void rig_watch(rig_t *rig)
{
    const uint64_t rounds = model_status(rig->model).rounds;
    const uint64_t end = board_stats().clocks + WATCHED_CLOCKS;
    while (model_status(rig->model).rounds - rounds < WATCHED_ROUNDS &&
           board_stats().clocks < end && board_stats().bus_running) {
        board_run(WATCH_STEP_NS);
    }
}

hs_err_t rig_settle(rig_t *rig)
{
    const hs_err_t error = hs_wall_wait(rig->wall, SETTLE_TIMEOUT_MS);
    if (error != HS_OK) {
        return error;
    }
    if (rig->actual != NULL && model_kind(rig->model) != MODEL_KIND_TFT) {
        rig_watch(rig);
    }
    const hs_info_t info = hs_wall_info(rig->wall);
    const uint64_t passes = model_status(rig->model).passes;
    const uint64_t pass_ns = (uint64_t)(1e9 / info.scan_hz + 1e9 * FIFO_CLOCKS / info.clock_hz);
    uint64_t end_ns = board_now_ns() + (uint64_t)(1e9 * PAUSE_CLOCKS / info.clock_hz);
    unsigned wanted = model_kind(rig->model) == MODEL_KIND_TFT ? 0 : 1;
    if (model_kind(rig->model) == MODEL_KIND_SHIFT) {
        wanted = 2; // the refresh that is under way may hold some of the frame before
        end_ns = board_now_ns() + REFRESHES_TO_FIND * pass_ns;
    }
    model_status_t status;
    do {
        board_run(pass_ns);
        status = model_status(rig->model);
    } while (status.outputs_enabled && status.passes - passes < wanted && board_now_ns() < end_ns);
    return HS_OK;
}

void rig_close(rig_t *rig)
{
    hs_wall_del(rig->wall);
    rig->wall = NULL;
    model_del(rig->model);
    rig->model = NULL;

    // The board must not call back into a rig that may be gone.
    board_set_listener((board_listener_t){0});
}
