// Plays demos, images, stdin and the network through the driver, as an application would.
#include "hubstream/app.h"
#include "tools/base/progress.h"
#include "tools/cli/view_job.h"
#include "tools/formats/clip.h"
#include "tools/formats/raw_input.h"
#include "tools/sim/standalone.h"

#include <string.h>
#include <unistd.h>

enum {
    STILL_MS = 2000,
    SCREENSHOT_FRAMES = 30,
    STALL_FRAME = 60, // of a run with no end
    PIPE_WAIT_MS = 2, // of real time, for a writer that is in the middle of a frame
    PIPE_IDLE_MS = 4, // of simulated time, between two looks
    PASSES_TO_SETTLE = 3,
    BACKLOG_MS = 100,       // beyond which frames from the network are dropped
    DATAGRAMS_A_LOOK = 512, // so that a flood cannot freeze the window
};

typedef struct {
    view_job_t *job;
    hs_info_t info;
    hs_wall_t *wall;
    clip_t clip;
    image_t scratch;
    raw_input_t input;
    bool reads_stdin;
    listener_t listener;
    uint64_t start_ns;
} player_t;

static bool load(player_t *player, problem_t *problem)
{
    const arguments_t *files = &player->job->arguments;
    player->reads_stdin = files->operand_count == 1 && strcmp(files->operands[0], "-") == 0;
    if (player->reads_stdin && isatty(STDIN_FILENO)) {
        return PROBLEM(problem, "stdin is a terminal; pipe RGB24 frames in, as --help shows");
    }
    if (player->reads_stdin && !output_files_spare("/dev/stdin", "input", problem)) {
        return false;
    }
    player->input = (raw_input_t){.frame = &player->scratch};
    bool ok = image_new(&player->scratch, player->info.width, player->info.height, problem);
    progress_t progress = progress_start("Reading images", files->operand_count);
    for (size_t i = 0; ok && !player->reads_stdin && i < files->operand_count; i++) {
        progress_update(&progress, i);
        ok = clip_add(&player->clip, files->operands[i], player->info.width, player->info.height,
                      STILL_MS, problem);
    }
    progress_end(&progress);
    return ok;
}

static bool check_driver(hs_err_t error, problem_t *problem)
{
    return error == HS_OK || PROBLEM(problem, "the driver gave up: %s", hs_err_name(error));
}

static bool create_wall(player_t *player, problem_t *problem)
{
    view_job_t *job = player->job;
    board_options_t board = job->board.board;
    board.soc = job->wall.soc;
    board.listener = standalone_listener();
    board_reset(&board);
    standalone_set_actual(job->actual.config);
    view_watch_board(job->view);
    hs_config_t config = job->wall.config;
    config.timeout_ms = INT32_MAX; // the faults that the user adds must slow the run, not end it
    const hs_err_t error = hs_wall_new(&config, &player->wall);
    player->start_ns = board_now_ns();
    return check_driver(error, problem);
}

static raw_result_t next_picture(player_t *player, int64_t frame, const image_t **picture,
                                 problem_t *problem)
{
    *picture = &player->scratch;
    if (player->reads_stdin) {
        const int patience_ms = player->input.filled > 0 ? PIPE_WAIT_MS : 0;
        return raw_input_read(&player->input, player->job->window.headless ? -1 : patience_ms,
                              problem);
    }
    if (player->clip.count > 0) {
        *picture = clip_at(&player->clip, (board_now_ns() - player->start_ns) / 1000000);
    } else {
        animation_draw(player->job->demo, (unsigned)frame, &player->scratch);
    }
    return RAW_FRAME;
}

static hs_err_t present(const player_t *player, const image_t *image)
{
    const hs_err_t error =
        hs_draw_pixels(player->wall, 0, 0, image->width, image->height, image->pixels, HS_RGB888);
    return error == HS_OK ? hs_wall_present(player->wall) : error;
}

// Runs on until the last frame has been lit.
static hs_err_t settle(const player_t *player)
{
    if (view_is_closed(player->job->view)) {
        board_set_latency(0); // nobody waits for the faults to play out
        board_stall(0, 0);
    }
    const hs_err_t error = hs_wall_wait(player->wall, INT32_MAX);
    // A wide wall's registers hold the scan up for longer than a pass.
    const double register_ns = 4e9 * HS_MAX_CHAIN / player->info.clock_hz;
    const int passes = standalone_kind() == MODEL_KIND_TFT ? 0 : PASSES_TO_SETTLE;
    board_run((uint64_t)(passes * 1e9 / player->info.scan_hz + register_ns));
    return error;
}

static int play_frames(player_t *player, int64_t frames, int64_t stall_frame, problem_t *problem)
{
    const view_job_t *job = player->job;
    progress_t progress = progress_start("Simulating", (uint64_t)frames);
    raw_result_t result = RAW_FRAME;
    hs_err_t error = HS_OK;
    int64_t frame = 0;
    while ((frames == 0 || frame < frames) && error == HS_OK && !view_is_closed(job->view)) {
        const image_t *image;
        result = next_picture(player, frame, &image, problem);
        if (result == RAW_NOT_YET) {
            hs_sleep_ms(job->window.headless ? 0 : PIPE_IDLE_MS);
            continue;
        }
        if (result != RAW_FRAME) {
            break;
        }
        if (frame++ == stall_frame && job->board.stall_ns > 0) {
            board_stall(0, job->board.stall_ns);
        }
        error = present(player, image);
        if (job->window.headless && frames > 0) {
            progress_update(&progress, (uint64_t)frame);
        }
    }
    progress_end(&progress);
    if (!check_driver(error == HS_OK ? settle(player) : error, problem)) {
        return STATUS_GAVE_UP;
    }
    return result == RAW_FAILED ? STATUS_BAD_INPUT : STATUS_OK;
}

static int play_network(player_t *player, int64_t frames, int64_t stall_frame, problem_t *problem)
{
    const view_job_t *job = player->job;
    listener_t *listener = &player->listener;
    if (!listener_open(listener, &job->network, player->wall, problem)) {
        return STATUS_BAD_INPUT;
    }
    const bool headless = job->window.headless;
    bool has_stalled = job->board.stall_ns == 0;
    listener->patience_ms = headless ? INT64_MAX : BACKLOG_MS;
    hs_receiver_stats_t stats = {0};
    for (unsigned step = 1; (frames == 0 || stats.frames < frames) && !view_is_closed(job->view);
         step++) {
        if (!has_stalled && stats.frames >= stall_frame) {
            has_stalled = true;
            board_stall(0, job->board.stall_ns);
        }
        const bool is_idle = !listener_step(listener, headless);
        if (headless ? listener_wants_wall(listener) : is_idle || step % DATAGRAMS_A_LOOK == 0) {
            hs_sleep_ms(HS_RECEIVER_TICK_MS);
        }
        stats = hs_receiver_stats(listener->receiver);
    }
    listener_print(&stats);
    return check_driver(settle(player), problem) ? STATUS_OK : STATUS_GAVE_UP;
}

int view_play_pictures(view_job_t *job, problem_t *problem)
{
    player_t player = {.job = job};
    int status = STATUS_BAD_INPUT;
    if (simulation_describe(&job->wall, &player.info, problem) &&
        actual_load(&job->actual, &job->wall, problem) && load(&player, problem) &&
        view_job_open(job, problem) && create_wall(&player, problem) &&
        view_job_point(job, problem)) {
        const bool must_end = job->window.headless && !player.reads_stdin;
        const int64_t frames = job->frames == 0 && must_end ? SCREENSHOT_FRAMES : job->frames;
        const int64_t stall_frame = frames > 0 ? frames / 2 : STALL_FRAME;
        status = job->network.listens ? play_network(&player, frames, stall_frame, problem)
                                      : play_frames(&player, frames, stall_frame, problem);
    }
    status = status == STATUS_OK ? view_job_finish(job, problem) : status;
    view_del(job->view); // first, so that the wall is blanked at full speed
    job->view = NULL;
    listener_close(&player.listener);
    hs_wall_del(player.wall);
    standalone_set_actual(NULL);
    clip_free(&player.clip);
    image_free(&player.scratch);
    return status;
}
