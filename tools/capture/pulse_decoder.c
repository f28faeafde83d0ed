#include "tools/capture/pulse_decoder.h"

#include "tools/model/rowpulse/rowpulse.h"

#include <string.h>

typedef struct {
    capture_t *capture;
    uploads_t *uploads;
    decoded_t *decoded;
    problem_t *problem;
    model_t *model;
    bool has_failed;
} player_t;

static void take_violation(void *user, const model_violation_t *violation)
{
    const player_t *player = user;
    model_violation_t dated = *violation;
    dated.clock = capture_clock_of(player->capture, violation->clock);
    model_violations_add(&player->decoded->violations, &dated);
}

static void take_command(void *user, const model_command_t *command)
{
    player_t *player = user;
    bool is_vsync = strcmp(command->name, "VSYNC") == 0;
    model_command_t dated = *command;
    dated.clock = capture_clock_of(player->capture, command->clock);
    command_log_add(&player->decoded->log, &dated, is_vsync);
    if (is_vsync) {
        player->decoded->vsyncs++;
        uploads_restart(player->uploads);
    } else if (strcmp(command->name, "LATCH") == 0) {
        player->decoded->latches++;
        player->has_failed =
            !uploads_take(player->uploads, model_latched(player->model), player->problem);
    }
}

static model_t *build_model(player_t *player)
{
    const survey_t *survey = player->uploads->survey;
    model_recording_t recording = survey_recording(survey);
    recording.chips += recording.chips == 0;
    recording.scan += recording.scan == 0;
    const model_spec_t spec = {
        .chip = survey->chip,
        .row_driver = recording.shows_rows ? survey->row_driver : "shift", // suits any scan
        .geometry = {.panel_width = recording.chips * MODEL_CHIP_OUTPUTS,
                     .panel_height = 2 * recording.scan},
        .listener = {.on_violation = take_violation, .on_command = take_command, .user = player},
    };
    model_t *model = model_new(&spec, player->problem->text, sizeof player->problem->text);
    if (model != NULL) {
        model_join(model, &recording);
    }
    return model;
}

// One word at a time, so that each finding is dated by the words added up to then.
static bool play(player_t *player)
{
    const survey_t *survey = player->uploads->survey;
    // Without pulses only the commands are judged, which is all that an unknown scan allows.
    unsigned pins = survey->scan != 0 ? UINT16_MAX : ~(unsigned)MODEL_PIN_OE;
    capture_show_progress(player->capture, "Decoding");
    uint16_t word;
    capture_result_t result = CAPTURE_MORE;
    while (!player->has_failed &&
           (result = capture_read(player->capture, &word, player->problem)) == CAPTURE_MORE) {
        word &= (uint16_t)pins;
        model_feed(player->model, &word, 1);
    }
    return result == CAPTURE_END;
}

bool pulse_decode(capture_t *capture, uploads_t *uploads, decoded_t *decoded, problem_t *problem)
{
    player_t player = {capture, uploads, decoded, .problem = problem};
    player.model = build_model(&player);
    bool ok = player.model != NULL && play(&player) && uploads_give_unfinished(uploads, problem);
    if (ok) {
        decoded->unfinished_lines = uploads_unfinished_lines(uploads);
        decoded->row_pulse = model_status(player.model).row_pulse;
        for (unsigned i = 0; i < MODEL_LANES * MODEL_ADDRESSES; i++) {
            decoded->tables[i % MODEL_LANES][i / MODEL_LANES] =
                (int16_t)model_register(player.model, i / MODEL_LANES, i % MODEL_LANES);
        }
    }
    model_del(player.model);
    return ok;
}
