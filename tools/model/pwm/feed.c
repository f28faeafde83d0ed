// Turns bus words into commands, pulses and row changes, and hands those to the parts.
#include "tools/model/hub75.h"
#include "tools/model/pwm/pwm.h"

static void start_frame(model_t *model, uint64_t clock)
{
    model_pwm_t *pwm = model->own;
    bool always_on = pwm->chips.datasheet->always_on;
    bool known = model_load_judge_all_known(&pwm->load_judge);
    model->counts.vsyncs++;
    model->vsync_clock = clock;
    model->frame_due = known || !always_on || model->joined;
    model_light_start_pass(&model->light);
    model_timing_judge_vsync(&pwm->timing_judge, clock, model->counts.clocks,
                             pwm->load_judge.enabled);
    if (always_on && !pwm->load_judge.enabled) {
        // Black is as near as these chips come to DISABLE.
        model_report_drop(&model->report);
        model_scan_judge_disable(&pwm->scan_judge);
    }
    if (known && model->rows.junk == 0) {
        model->report.muted = false;
    }
}

static void show_upload(model_t *model)
{
    const model_banks_t *banks = &((model_pwm_t *)model->own)->chips.banks;
    for (unsigned row = 0; row < model->placement.scan; row++) {
        model_light_show(&model->light, model_line_bit(row), banks, 1 - banks->shown, row);
    }
    model->counts.frames++;
}

static const char *obey(model_t *model, unsigned edges)
{
    model_pwm_t *pwm = model->own;
    const model_opcode_t *opcode = model_datasheet_opcode(pwm->chips.datasheet, edges);
    model_command_t command = {.clock = model->lat_rose, .edges = edges, .name = opcode->name};
    if (opcode->action == MODEL_DO_DISABLE) {
        model_report_drop(&model->report);
    } else if (opcode->action != MODEL_DO_PRE_ACT && !pwm->chips.datasheet->always_on) {
        model_report_release(&model->report);
    }

    if (opcode->action == MODEL_DO_VSYNC) {
        model_scan_judge_vsync(&pwm->scan_judge, command.clock, pwm->load_judge.enabled);
    }
    bool obeyed = model_chips_execute(&pwm->chips, opcode);
    if (model_load_judge_command(&pwm->load_judge, &command, opcode, obeyed)) {
        model->counts.uploads++;
        if (pwm->unscanned) {
            show_upload(model);
        }
    }
    if (obeyed && opcode->action == MODEL_DO_VSYNC) {
        start_frame(model, command.clock);
    } else if (obeyed && opcode->action == MODEL_DO_DISABLE) {
        model_scan_judge_disable(&pwm->scan_judge);
        model_light_darken(&model->light);
    }
    return command.name;
}

// The line that is selected at this pulse of the chips' row gets most of that row's light.
static unsigned middle_pulse(const model_chips_t *chips)
{
    return chips->pulses.row / 2;
}

static void show_row(model_t *model)
{
    model_pwm_t *pwm = model->own;
    const model_chips_t *chips = &pwm->chips;
    if (model->rows.lines == 0 || model_rows_blanked(&model->rows)) {
        model_light_miss(&model->light, chips->row);
    } else {
        model_light_show(&model->light, model->rows.lines, &chips->banks, chips->banks.shown,
                         chips->row);
    }
}

// Stopping GCLK between rows is the other way to darken chips that are always on.
static void fade_if_stopped(model_t *model, uint64_t clock)
{
    model_pwm_t *pwm = model->own;
    const model_chips_t *chips = &pwm->chips;
    uint64_t pass_clocks = (uint64_t)2 * chips->pulses.row * model->placement.scan;
    if (chips->datasheet->always_on && !pwm->unscanned && chips->pulse == 0 &&
        clock - pwm->scan_judge.last_pulse > pass_clocks) {
        for (unsigned line = 0; line < MODEL_MAX_SCAN; line++) {
            model_light_miss(&model->light, line);
        }
    }
}

// OE has risen.
static void run_pulse(model_t *model)
{
    model_pwm_t *pwm = model->own;
    model_chips_t *chips = &pwm->chips;
    uint64_t clock = model->counts.clocks;
    bool enabled = pwm->load_judge.enabled;
    if (pwm->unscanned) {
        return;
    }
    if (enabled) {
        model_load_judge_light(&pwm->load_judge, clock);
    }
    fade_if_stopped(model, clock);
    model_timing_judge_pulse(&pwm->timing_judge, clock, enabled);
    model_row_judge_pulse(&model->row_judge, clock, enabled,
                          model_scan_judge_in_burst(&pwm->scan_judge, clock));
    if (model_scan_judge_take_lead(&pwm->scan_judge, clock)) {
        return;
    }
    model_scan_judge_pulse(&pwm->scan_judge, clock, model->rows.selected, enabled);
    if (enabled) {
        model_report_release(&model->report);
    }

    if (chips->enabled && chips->pulse == middle_pulse(chips)) {
        show_row(model);
    }
    model_chips_pulse(chips, 1);
    if (chips->pulse == 0 && model_light_pass_is_whole(&model->light)) {
        model_end_pass(model);
    }
}

// Most of a stream is a burst going on. Right after a pulse, this takes as many words as only
// add to the counts, and returns their number.
static size_t skip_plain_pulses(model_t *model, const uint16_t *words, size_t count)
{
    model_pwm_t *pwm = model->own;
    model_chips_t *chips = &pwm->chips;
    if (count < 2 || chips->pulse == 0) {
        return 0;
    }
    unsigned next_event =
        chips->pulse <= middle_pulse(chips) ? middle_pulse(chips) : chips->pulses.row - 1;
    size_t limit = model_scan_judge_plain_pulses(&pwm->scan_judge);
    limit = limit < next_event - chips->pulse ? limit : next_event - chips->pulse;
    limit = limit < count / 2 ? limit : count / 2;

    uint32_t expected = (model->pins ^ MODEL_PIN_OE) | model->pins << 16;
    uint32_t mask = MODEL_CONTROL_PINS | (uint32_t)MODEL_CONTROL_PINS << 16;
    const uint16_t *pair = words;
    while (pair < words + 2 * limit && ((pair[0] | (uint32_t)pair[1] << 16) & mask) == expected) {
        pair += 2;
    }
    size_t taken = (size_t)(pair - words);
    model_chips_pulse(chips, (unsigned)(taken / 2));
    model_scan_judge_skip(&pwm->scan_judge, (unsigned)(taken / 2));
    return taken;
}

// Pins that change together act in this order: a command ends, the row changes, GCLK rises.
static size_t run_edges(model_t *model, const uint16_t *words, size_t count)
{
    model_pwm_t *pwm = model->own;
    uint16_t word = words[0];
    unsigned changed = model_take_pins(model, word, obey);
    if ((changed & MODEL_ADDRESS_PINS) != 0) {
        unsigned before = model->rows.selected;
        model_row_judge_pins(&model->row_judge, model->counts.clocks, word);
        model_rows_decode(&model->rows, word);
        if (model->rows.selected != before) {
            model_scan_judge_row_change(&pwm->scan_judge, model->counts.clocks);
        }
    }
    if ((changed & word & MODEL_PIN_OE) != 0) {
        run_pulse(model);
        return skip_plain_pulses(model, words + 1, count - 1);
    }
    if ((changed & MODEL_PIN_OE) != 0) {
        pwm->timing_judge.gclk_fell = model->counts.clocks;
    }
    return 0;
}

void model_pwm_feed(model_t *model, const uint16_t *words, size_t count)
{
    model_pwm_t *pwm = model->own;
    model_feed_hub75(model, &pwm->chips.shifter, words, count, run_edges);
    fade_if_stopped(model, model->counts.clocks);
}
