#include "tools/capture/survey.h"

#include "tools/capture/tally.h"
#include "tools/model/pwm/datasheet.h"
#include "tools/model/rows.h"

#include <stdlib.h>

static uint64_t rises(const tally_t *tally, unsigned pin)
{
    return tally->rises[__builtin_ctz(pin)];
}

// The index from 1 to `highest` with the greatest count; 0 if there is none.
static unsigned commonest(const uint64_t *counts, unsigned highest)
{
    unsigned best = 0;
    for (unsigned i = 1; i <= highest; i++) {
        if (counts[i] > (best != 0 ? counts[best] : 0)) {
            best = i;
        }
    }
    return best;
}

// Idle clocks only lengthen the time between latches, so the chain is the shortest that is common.
static unsigned chips_by_latches(const tally_t *tally)
{
    const uint64_t *words = tally->latch_words;
    unsigned usual = commonest(words, SURVEY_MAX_CHIPS);
    for (unsigned chips = 1; chips < usual; chips++) {
        if (4 * words[chips] > words[usual]) {
            return chips;
        }
    }
    return usual;
}

// A controller may idle before every latch. Then the writes are shorter, and no pixels reach
// beyond them.
static unsigned find_chips(const tally_t *tally)
{
    unsigned latched = chips_by_latches(tally);
    unsigned written = commonest(tally->write_words, SURVEY_MAX_CHIPS);
    bool idles = written != 0 && written < latched && tally->most_data_words <= written;
    return latched == 0 || idles ? written : latched;
}

static const char *find_row_driver(const tally_t *tally)
{
    uint64_t a = rises(tally, MODEL_PIN_A);
    uint64_t b = rises(tally, MODEL_PIN_B);
    if ((tally->pins & MODEL_PIN_OE) == 0) {
        // B runs at half A's rate in a count, at the same as a blank, and at an eighth as data.
        if (b < 4) {
            return NULL;
        }
        return 4 * b > 3 * a ? "shift" : 4 * b > a ? "binary" : "sm5266";
    }
    if (tally->binary_steps >= tally->shift_steps + tally->sm5266_steps) {
        return tally->binary_steps > 0 ? "binary" : NULL;
    }
    return tally->shift_steps > tally->sm5266_steps ? "shift" : "sm5266";
}

// The first that suits best: by its count of registers, then by its pulses, then by CFG1.
static const char *find_chip(const tally_t *tally, const survey_t *survey)
{
    const uint64_t *commands = tally->commands;
    unsigned pulses = survey->row_pulses;
    bool only_two_registers = commands[EDGES_CFG1] > 0 && commands[8] > 0 &&
                              commands[6] + commands[12] + commands[13] == 0 &&
                              pulses != model_datasheets[0].pulses[0].row;
    const char *best = NULL;
    int best_score = -1;
    for (const model_datasheet_t *sheet = model_datasheets; sheet->name != NULL; sheet++) {
        bool has_pulses =
            pulses != 0 && (pulses == sheet->pulses[0].row || pulses == sheet->pulses[1].row);
        bool lacks_multiplier = survey->has_cfg1 && sheet->multiplier_bits != 0 &&
                                (survey->cfg1 & sheet->multiplier_bits) == 0;
        int score = 4 * (only_two_registers && sheet->registers == 2) + 2 * has_pulses +
                    (has_pulses && !lacks_multiplier);
        if (score > best_score) {
            best = sheet->name;
            best_score = score;
        }
    }
    return best;
}

static unsigned rows_scanned(const tally_t *tally)
{
    if (tally->shift_steps > tally->binary_steps) {
        return commonest(tally->shift_rows, SURVEY_MAX_SCAN);
    }
    unsigned rows = commonest(tally->binary_rows, SURVEY_MAX_SCAN);
    // A count that wraps where the captured lines end may go on in a line that was not captured.
    unsigned reach = (tally->pins & MODEL_ADDRESS_PINS) / MODEL_PIN_A;
    bool is_sure = (reach & (reach + 1)) == 0 && (rows <= reach || reach == 31);
    return is_sure && tally->binary_steps > tally->sm5266_steps ? rows : 0;
}

// A capture of one frame has no VSYNC after its upload. It is over if the latches have long ceased.
static void count_vote_of_last_upload(const tally_t *tally, const survey_t *survey, uint64_t *votes)
{
    uint64_t lines = tally->latches / MODEL_CHIP_OUTPUTS;
    uint64_t line_clocks = (uint64_t)survey->chips * MODEL_CHIP_OUTPUTS * MODEL_CHIP_OUTPUTS;
    if (tally->vsyncs > 0 && tally->latches % MODEL_CHIP_OUTPUTS == 0 && lines <= SURVEY_MAX_SCAN &&
        tally->edges.clocks - tally->last_command_end > 4 * line_clocks) {
        votes[lines]++;
    }
}

// The uploads, the registers and the rows vote, so that a fault in one shows against the others.
static unsigned find_scan(const tally_t *tally, const survey_t *survey)
{
    uint64_t votes[SURVEY_MAX_SCAN + 1] = {0};
    unsigned uploaded = commonest(tally->upload_lines, SURVEY_MAX_SCAN);
    votes[uploaded] += tally->upload_lines[uploaded] > 1 ? 4 : 2;
    votes[rows_scanned(tally)] += 3;
    if (survey->has_row_pulses) {
        votes[pulse_signs_scan(&tally->pulse_signs)] += 3;
        count_vote_of_last_upload(tally, survey, votes);
    } else if (survey->has_cfg1) {
        votes[model_scan_field(model_datasheet_find(survey->chip), survey->cfg1)] += 3;
    }
    return commonest(votes, SURVEY_MAX_SCAN);
}

static uint64_t find_stray_latches(const tally_t *tally, const survey_t *survey)
{
    uint64_t upload = (uint64_t)survey->scan * MODEL_CHIP_OUTPUTS;
    uint64_t leading = tally->leading_latches;
    if (upload == 0 || leading == 0 || (tally->vsyncs == 0 && tally->starts_with_latch)) {
        return leading;
    }
    if (tally->vsyncs == 0) {
        return 0;
    }
    uint64_t cut = tally->first_latch_end < (uint64_t)survey->chips * MODEL_CHIP_OUTPUTS;
    return cut + (leading - cut) % upload;
}

static uint64_t count_commands(const tally_t *tally)
{
    uint64_t all = 0;
    for (unsigned i = 1; i < TALLY_COMMANDS; i++) {
        all += tally->commands[i];
    }
    return all;
}

static bool looks_unsynchronised(const tally_t *tally)
{
    const uint64_t *commands = tally->commands;
    uint64_t all = count_commands(tally);
    uint64_t latches = all + tally->empty_latches;
    uint64_t pulses = rises(tally, MODEL_PIN_OE);
    bool flashes = pulses > latches / 2 && pulses <= 2 * latches &&
                   commonest(tally->bursts, TALLY_MAX_PULSES) < 64;
    bool never_syncs =
        tally->empty_latches > all || commands[EDGES_VSYNC] > all / 2 ||
        (tally->vsyncs == 0 && (flashes || all > 2 * SURVEY_MAX_SCAN * MODEL_CHIP_OUTPUTS));
    return latches >= 16 && never_syncs && commands[EDGES_PRE_ACT] == 0;
}

static bool has_row_pulses(const tally_t *tally)
{
    return pulse_signs_are_shown(&tally->pulse_signs) && !other_chips_is_tft(&tally->other_chips);
}

static void conclude(const tally_t *tally, double tick_seconds, survey_t *survey)
{
    *survey = (survey_t){
        .pins = tally->pins,
        .lanes = tally->lanes,
        .clocks = tally->edges.clocks + tally->edges.clocked,
        .seconds = (tally->last_time - tally->first_time) * tick_seconds,
        .pulses = rises(tally, MODEL_PIN_OE),
        .chips = find_chips(tally),
        .row_driver = find_row_driver(tally),
        .row_pulses = commonest(tally->bursts, TALLY_MAX_PULSES),
        .cfg1 = (uint16_t)commonest(tally->cfg1, UINT16_MAX),
    };
    survey->has_cfg1 = tally->cfg1[survey->cfg1] > 0;
    survey->usual_bursts = tally->bursts[survey->row_pulses];
    for (unsigned i = 1; i <= TALLY_MAX_PULSES; i++) {
        survey->bursts += tally->bursts[i];
    }
    double latch_seconds = tally->latch_ticks[survey->chips] * tick_seconds;
    if (latch_seconds > 0) {
        survey->clock_hz = (double)tally->latch_words[survey->chips] / latch_seconds;
    }
    // A steady period changes twice a row, at the gap.
    uint64_t pulses = survey->pulses;
    survey->gclk_follows_clk = pulses > 0 && tally->clocked_pulses + 1 >= pulses &&
                               tally->pulses_under_clk == 0 && tally->period_changes < pulses / 16;
    survey->has_row_pulses = has_row_pulses(tally);
    if (survey->has_row_pulses) {
        survey->chip = pulse_signs_chip(&tally->pulse_signs);
        survey->long_pulses = tally->pulse_signs.long_pulses;
        survey->gclk_follows_clk = true;
    } else {
        survey->chip = find_chip(tally, survey);
    }
    survey->scan = find_scan(tally, survey);
    survey->stray_latches = find_stray_latches(tally, survey);
}

static bool check_signal(const tally_t *tally, const char *path, problem_t *problem)
{
    const other_chips_t *signs = &tally->other_chips;
    const uint64_t *commands = tally->commands;
    hs_text_t *look = PROBLEM_TEXT(problem);
    if (other_chips_is_tft(signs)) {
        other_chips_describe_tft(signs, look);
    } else if (other_chips_is_shift(signs) || looks_unsynchronised(tally)) {
        other_chips_describe_shift(signs, rows_scanned(tally), find_row_driver(tally), look);
        hs_text_add(look, "%s",
                    other_chips_is_shift(signs) ? "" : ". Or CLK and LAT are the wrong way round");
    } else if (commands[EDGES_PRE_ACT] == 0 && commands[EDGES_LATCH] < count_commands(tally) / 2) {
        hs_text_add(look, "another protocol, or channels with the wrong names. Check the channels "
                          "(--map) and the name on the panel's chips");
    }
    if (look->length > 0) {
        return capture_refuse_signal(path, problem->text, problem);
    }
    if (tally->last_command == 0 && commonest(tally->bursts, TALLY_MAX_PULSES) == 0) {
        return PROBLEM(problem,
                       "%s holds no command: CLK never rises inside a pulse on LAT. Check the "
                       "probes and --map, and record for longer",
                       path);
    }
    return true;
}

static bool read_all(capture_t *capture, tally_t *tally, problem_t *problem)
{
    capture_show_progress(capture, "Surveying");
    capture_sample_t sample;
    capture_result_t result;
    while ((result = capture_next(capture, &sample, problem)) == CAPTURE_MORE) {
        tally_take(tally, &sample);
    }
    return result == CAPTURE_END;
}

capture_t *survey_reopen(const char *path, const char *map, const survey_t *survey,
                         problem_t *problem)
{
    capture_t *capture = capture_open(path, map, problem);
    if (capture != NULL && survey->has_row_pulses) {
        capture_allow_late_data(capture);
    }
    return capture;
}

static bool survey_once(const char *path, const char *map, survey_t *survey, problem_t *problem)
{
    tally_t *tally = calloc(1, sizeof *tally);
    if (tally == NULL) {
        return PROBLEM(problem, "out of memory while reading %s", path);
    }
    capture_t *capture = survey_reopen(path, map, survey, problem);
    tally->pins = capture != NULL ? capture_pins(capture) : 0;
    bool ok = capture != NULL && read_all(capture, tally, problem) &&
              (has_row_pulses(tally) || check_signal(tally, path, problem));
    if (ok) {
        conclude(tally, capture_tick_seconds(capture), survey);
    }
    capture_close(capture);
    free(tally);
    return ok;
}

// Only the first reading tells that the data may come late.
bool capture_survey(const char *path, const char *map, survey_t *survey, problem_t *problem)
{
    *survey = (survey_t){0};
    return survey_once(path, map, survey, problem) &&
           (!survey->has_row_pulses || survey_once(path, map, survey, problem));
}

static bool shows_rows(const survey_t *survey)
{
    model_rows_t rows;
    if (!survey->gclk_follows_clk || survey->row_driver == NULL ||
        !model_rows_init(&rows, survey->row_driver, survey->scan)) {
        return false;
    }
    const model_row_driver_t *driver = rows.driver;
    unsigned needed = driver->clock_pin | driver->data_pin | driver->blank_pin;
    for (unsigned groups = 1; groups * driver->group_lines < survey->scan; groups *= 2) {
        needed |= groups * driver->group_pin;
    }
    return survey->scan <= driver->most_lines && (needed & ~survey->pins) == 0;
}

model_recording_t survey_recording(const survey_t *survey)
{
    return (model_recording_t){
        .chips = survey->chips,
        .scan = survey->scan,
        .row_pulses = shows_rows(survey) ? survey->row_pulses : 0,
        .stray_latches = survey->stray_latches,
        .shows_rows = shows_rows(survey),
        .lanes = survey->lanes,
    };
}
