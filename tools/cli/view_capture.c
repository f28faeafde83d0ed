// Plays a capture into a model of the wall that it drives. The violations are those of
// `hubstream decode`, which knows what a recording cannot show.
#include "tools/capture/decoder.h"
#include "tools/cli/view_job.h"
#include "tools/model/join.h"
#include "tools/sim/panels.h"

#include <stdlib.h>
#include <string.h>

enum {
    BATCH_WORDS = 512,
    MOST_BINARY_LINES = 32,
};

typedef struct {
    view_job_t *job;
    const char *path;
    const char *map;
    survey_t survey;
    decoded_t decoded;
    model_t *model;
    size_t delivered; // violations
} replay_t;

// Whatever the options leave at its default is taken from the capture.
static bool describe_wall(const replay_t *replay, hs_info_t *info, problem_t *problem)
{
    const survey_t *survey = &replay->survey;
    if (survey->chips == 0 || survey->scan == 0) {
        return PROBLEM(problem, "%s does not show the chain and the scan; record a whole upload",
                       replay->path);
    }
    wall_options_t plain;
    wall_options_init(&plain);
    hs_config_t *config = &replay->job->wall.config;
    hs_panel_t *panel = &config->panel;
    if (panel->width == plain.config.panel.width && panel->height == plain.config.panel.height &&
        config->columns * config->rows <= 1 && panel->scan == plain.config.panel.scan) {
        panel->width = (uint16_t)(survey->chips * MODEL_CHIP_OUTPUTS);
        panel->height = (uint16_t)(2 * survey->scan);
    }
    if (panel->chip == plain.config.panel.chip) {
        hs_chip_find(survey->chip, &panel->chip);
    }
    const char *rows = survey->scan > MOST_BINARY_LINES ? "shift" : survey->row_driver;
    if (config->row_driver == plain.config.row_driver && rows != NULL) {
        hs_row_driver_find(rows, &config->row_driver);
    }
    return simulation_describe(&replay->job->wall, info, problem);
}

static bool build_model(replay_t *replay, const hs_info_t *info, problem_t *problem)
{
    const survey_t *survey = &replay->survey;
    view_job_t *job = replay->job;
    const double clock_hz = survey->clock_hz > 0 ? survey->clock_hz : info->clock_hz;
    const model_listener_t listener = {.on_command = view_on_command, .user = job->view};
    replay->model = panels_for_config(&job->wall.config, clock_hz, job->board.board.seed, listener,
                                      problem->text, sizeof problem->text);
    if (replay->model == NULL) {
        return false;
    }
    const model_recording_t recording = survey_recording(survey);
    if (!model_join(replay->model, &recording)) {
        return PROBLEM(problem,
                       "%s drives a chain of %u pixels at 1/%u scan; make --panel, --grid and "
                       "--scan match that, or leave them out",
                       replay->path, survey->chips * MODEL_CHIP_OUTPUTS, survey->scan);
    }
    const unsigned written_scale = replay->decoded.row_pulse.full_scale;
    view_attach(job->view, replay->model, clock_hz,
                written_scale != 0 && written_scale <= UINT16_MAX ? (uint16_t)written_scale
                                                                  : info->full_scale);
    return true;
}

static int compare_clocks(const void *a, const void *b)
{
    const uint64_t first = ((const model_violation_t *)a)->clock;
    const uint64_t second = ((const model_violation_t *)b)->clock;
    return (first > second) - (first < second);
}

// Those before so many edges of CLK.
static void deliver_violations(replay_t *replay, uint64_t edges, uint64_t added_words)
{
    const model_violations_t *violations = &replay->decoded.violations;
    while (replay->delivered < model_violations_kept(violations) &&
           violations->first[replay->delivered].clock < edges) {
        model_violation_t violation = violations->first[replay->delivered++];
        violation.clock += added_words;
        view_on_violation(replay->job->view, &violation);
    }
}

static bool is_over(const replay_t *replay)
{
    const view_job_t *job = replay->job;
    return view_is_closed(job->view) ||
           (job->frames > 0 && model_status(replay->model).frames >= job->frames);
}

static bool play(replay_t *replay, capture_t *capture, problem_t *problem)
{
    if (replay->job->window.headless) {
        capture_show_progress(capture, "Playing");
    }
    if (!replay->survey.gclk_follows_clk) {
        capture_keep_pulses(capture);
    }
    uint16_t batch[BATCH_WORDS];
    uint64_t words = 0;
    capture_result_t result;
    while ((result = capture_read(capture, &batch[words % BATCH_WORDS], problem)) == CAPTURE_MORE) {
        const uint64_t added = capture_added_words(capture);
        deliver_violations(replay, ++words - added, added);
        if (words % BATCH_WORDS == 0) {
            view_feed(replay->job->view, batch, BATCH_WORDS);
            if (is_over(replay)) {
                break;
            }
        }
    }
    if (result == CAPTURE_END) {
        view_feed(replay->job->view, batch, words % BATCH_WORDS);
        deliver_violations(replay, UINT64_MAX, capture_added_words(capture));
        view_count_violations(replay->job->view,
                              replay->decoded.violations.count - replay->delivered);
    }
    return result != CAPTURE_FAILED;
}

// The advice to try another --chip is for a simulated wall; it would not make this capture play.
static bool survey_capture(replay_t *replay, problem_t *problem)
{
    if (capture_survey(replay->path, replay->map, &replay->survey, problem)) {
        return true;
    }
    if (strstr(problem->text, "Try --chip") == NULL) {
        return false;
    }
    return PROBLEM(
        problem,
        "%s. Only captures of PWM chips play: leave the capture out to view a simulated wall",
        problem->text);
}

int view_play_capture(view_job_t *job, const char *path, problem_t *problem)
{
    replay_t replay = {.job = job, .path = path, .map = map_flags_choose(&job->maps, path)};
    hs_info_t info;
    bool ok =
        survey_capture(&replay, problem) && describe_wall(&replay, &info, problem) &&
        capture_decode(path, replay.map, &replay.survey, NULL, NULL, &replay.decoded, problem);
    qsort(replay.decoded.violations.first, model_violations_kept(&replay.decoded.violations),
          sizeof(model_violation_t), compare_clocks);
    job->window.hidden_pins = (uint16_t)~replay.survey.pins;
    capture_t *capture = ok ? survey_reopen(path, replay.map, &replay.survey, problem) : NULL;
    ok = capture != NULL && view_job_open(job, problem) && build_model(&replay, &info, problem) &&
         view_job_point(job, problem) && play(&replay, capture, problem);
    capture_close(capture);
    if (ok && (job->frames == 0 || job->window.headless)) {
        view_hold(job->view);
    }
    const int status = ok ? view_job_finish(job, problem) : STATUS_BAD_INPUT;
    model_del(replay.model);
    return status;
}
