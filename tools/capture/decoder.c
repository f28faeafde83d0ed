#include "tools/capture/decoder.h"

#include "tools/capture/pulse_decoder.h"
#include "tools/capture/scan_watch.h"
#include "tools/model/pwm/load_judge.h"

#include <string.h>

typedef struct {
    const survey_t *survey;
    decoded_t *decoded;
    uploads_t *uploads;

    edges_t edges;
    model_datasheet_t datasheet;
    model_chips_t chips;
    model_report_t report;
    model_load_judge_t load;
    scan_watch_t scan;

    unsigned last_command;
    uint64_t last_command_end;
    bool after_vsync; // one that was not noise
    bool is_running;  // a whole upload has gone from one VSYNC to the next
} decoder_t;

// The model knows most chips only at the 8x refresh that the driver uses. Other controllers may
// choose another, and without OE nothing shows which.
static void adapt_datasheet(model_datasheet_t *datasheet, const survey_t *survey)
{
    if (datasheet->mode_bit != 0) {
        return;
    }
    for (unsigned field = 0; field < 3; field++) {
        bool allowed = !survey->has_cfg1 || (survey->cfg1 >> 4 & 3) == field;
        if (allowed && survey->row_pulses == (1024U >> field) + 10) {
            datasheet->pulses[0].row = survey->row_pulses;
            datasheet->multiplier_bits = 0;
        }
    }
    if (survey->row_pulses == 0) {
        datasheet->multiplier_bits = 0;
    }
}

static void start_judging(decoder_t *decoder)
{
    const survey_t *survey = decoder->survey;
    // Until the capture writes CFG1, the chips are taken to have been set up for this wall.
    model_chips_assume_cfg1(&decoder->chips, survey->scan, survey->row_pulses);
    decoder->chips.pre_act = true;

    decoder->load = (model_load_judge_t){
        .report = &decoder->report,
        .chips = &decoder->chips,
        .scan = survey->scan != 0 ? survey->scan : 1,
        .enabled = !decoder->datasheet.always_on,
        .pointer_known = true,
        .last_store = UINT64_MAX / 2, // long ago, as the judge subtracts it
    };
    decoder->report.muted = true;
}

// A lane that shows nothing repeats one that does, so that it is judged the same.
static uint16_t fill_lanes(unsigned lanes, unsigned pins)
{
    return (uint16_t)((pins & lanes & -lanes) != 0 ? pins | (lanes ^ CAPTURE_LANE_PINS) : pins);
}

static void take_write(decoder_t *decoder, unsigned target)
{
    decoded_t *decoded = decoder->decoded;
    const uint16_t *values = model_chips_register(&decoder->chips, target);
    size_t nearest = (size_t)(decoder->chips.count - 1) * MODEL_LANES;
    unsigned lanes = decoder->survey->lanes;
    if (lanes == 0 || decoder->report.muted) { // the value is unseen, cut off or noise
        model_chips_assume_cfg1(&decoder->chips, decoder->survey->scan,
                                decoder->survey->row_pulses);
        return;
    }
    decoded->written |= 1U << target;
    for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
        decoded->registers[target][lane] = (lanes >> lane & 1) != 0 ? values[nearest + lane] : 0;
    }
    decoded->uneven &= ~(1U << target);
    if (memcmp(values, values + MODEL_LANES, nearest * sizeof *values) != 0) {
        decoded->uneven |= 1U << target;
    }
}

// The first VSYNC ends an upload whose start was missed, and controllers send a few with no upload
// as they start. The judge is told that those were whole.
static void prepare_vsync(decoder_t *decoder)
{
    model_load_judge_t *load = &decoder->load;
    bool is_starting = load->latches == 0 && !decoder->is_running;
    decoder->is_running |=
        decoder->after_vsync && load->latches == decoder->survey->scan * MODEL_CHIP_OUTPUTS;
    if (!decoder->after_vsync || is_starting || decoder->survey->scan == 0) {
        load->latches = (uint64_t)load->scan * MODEL_CHIP_OUTPUTS;
    }
    decoder->after_vsync = !decoder->report.muted;
    uploads_restart(decoder->uploads);
    decoder->decoded->vsyncs++;
    scan_watch_vsync(&decoder->scan, &decoder->edges, load->enabled);
}

static void judge_light(decoder_t *decoder)
{
    const survey_t *survey = decoder->survey;
    model_load_judge_t *load = &decoder->load;
    if (load->enabled && survey->scan != 0 && survey->lanes != 0) {
        // What was written before the capture is not known, so no light is early.
        load->said_early = true;
        model_load_judge_light(load, decoder->edges.clocks);
    }
}

// Power-up noise lasts until a command that noise would hardly make.
static bool ends_noise(const decoder_t *decoder, const model_opcode_t *opcode)
{
    uint64_t words = (decoder->edges.clocks - decoder->last_command_end) / MODEL_CHIP_OUTPUTS;
    return opcode->action == MODEL_DO_PRE_ACT ||
           (opcode->action == MODEL_DO_LATCH && decoder->last_command == EDGES_LATCH &&
            words == decoder->chips.count);
}

static bool take_command(decoder_t *decoder, problem_t *problem)
{
    const edges_t *edges = &decoder->edges;
    const model_opcode_t *opcode = model_datasheet_opcode(&decoder->datasheet, edges->command);
    model_command_t command = {edges->lat_rose, edges->command, opcode->name};
    command_log_add(&decoder->decoded->log, &command, opcode->action == MODEL_DO_VSYNC);
    if (decoder->report.muted && ends_noise(decoder, opcode)) {
        decoder->report.muted = false;
        scan_watch_forget(&decoder->scan);
    }
    decoder->last_command = edges->command;
    decoder->last_command_end = edges->clocks;

    // As in the model, DISABLE forgives a bus that was cut off just before.
    if (opcode->action == MODEL_DO_DISABLE) {
        model_report_drop(&decoder->report);
        model_scan_judge_disable(&decoder->scan.judge);
    } else if (opcode->action != MODEL_DO_PRE_ACT) {
        model_report_release(&decoder->report);
    }
    if (opcode->action == MODEL_DO_VSYNC) {
        prepare_vsync(decoder);
    }
    bool obeyed = model_chips_execute(&decoder->chips, opcode);
    model_load_judge_command(&decoder->load, &command, opcode, obeyed);
    if (decoder->datasheet.always_on && !decoder->load.enabled) {
        model_scan_judge_disable(&decoder->scan.judge);
    }
    if (obeyed && opcode->action == MODEL_DO_WRITE) {
        take_write(decoder, opcode->target);
    } else if (opcode->action == MODEL_DO_RESET) {
        decoder->uploads->latches = 0;
    } else if (opcode->action == MODEL_DO_LATCH) {
        if ((decoder->survey->pins & MODEL_PIN_OE) == 0) {
            judge_light(decoder);
        }
        return uploads_take(decoder->uploads, decoder->chips.banks.latched, problem);
    }
    return true;
}

static bool take_sample(decoder_t *decoder, const capture_sample_t *sample, problem_t *problem)
{
    edges_take(&decoder->edges, sample);
    if (decoder->edges.command != 0 && !take_command(decoder, problem)) {
        return false;
    }
    if (sample->clocked) {
        uint16_t word = fill_lanes(decoder->survey->lanes, sample->pins);
        model_shifter_push(&decoder->chips.shifter, &word, 1);
    }
    if ((decoder->edges.rose & MODEL_PIN_OE) != 0) {
        judge_light(decoder);
    }
    if (scan_watch_take(&decoder->scan, &decoder->edges, decoder->load.enabled)) {
        model_report_release(&decoder->report);
    }
    return true;
}

static bool play(decoder_t *decoder, capture_t *capture, problem_t *problem)
{
    capture_show_progress(capture, "Decoding");
    capture_sample_t sample;
    capture_result_t result;
    do {
        result = capture_next(capture, &sample, problem);
    } while (result == CAPTURE_MORE && take_sample(decoder, &sample, problem));
    model_report_release(&decoder->report);
    decoder->decoded->left_disabled = !decoder->load.enabled && !decoder->datasheet.always_on;
    return result == CAPTURE_END;
}

static bool gclk_decode(capture_t *capture, uploads_t *uploads, decoded_t *decoded,
                        problem_t *problem)
{
    const survey_t *survey = uploads->survey;
    decoder_t decoder = {
        .survey = survey,
        .decoded = decoded,
        .uploads = uploads,
        .datasheet = *model_datasheet_find(survey->chip),
        .report.listener = {.on_violation = model_violations_add, .user = &decoded->violations},
    };
    adapt_datasheet(&decoder.datasheet, survey);
    unsigned chips = survey->chips != 0 ? survey->chips : 1;
    model_pool_t pool = {0};
    model_chips_init(&decoder.chips, &decoder.datasheet, chips, &pool);
    bool ok = !pool.ran_out || PROBLEM(problem, "out of memory for a chain of %u chips", chips);
    if (ok) {
        start_judging(&decoder);
        scan_watch_init(&decoder.scan, survey, &decoder.chips, &decoder.report);
        ok = play(&decoder, capture, problem);
    }
    model_pool_free(&pool);
    return ok;
}

bool capture_decode(const char *path, const char *map, const survey_t *survey, upload_fn *on_upload,
                    void *user, decoded_t *decoded, problem_t *problem)
{
    *decoded = (decoded_t){0};
    uploads_t uploads;
    bool ok = uploads_init(&uploads, survey, on_upload, user) ||
              PROBLEM(problem, "out of memory while decoding %s", path);
    capture_t *capture = ok ? survey_reopen(path, map, survey, problem) : NULL;
    ok = capture != NULL &&
         (survey->has_row_pulses ? pulse_decode : gclk_decode)(capture, &uploads, decoded, problem);
    command_log_end(&decoded->log);
    decoded->uploads = uploads.count;
    capture_close(capture);
    uploads_free(&uploads);
    return ok;
}
