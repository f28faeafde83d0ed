#include "tools/model/pwm/pwm.h"

#include <string.h>

static bool build(model_t *model, const model_spec_t *spec, model_error_t error)
{
    if (!model_build_hub75(model, spec, MODEL_CHIP_OUTPUTS, error)) {
        return false;
    }
    unsigned chips = model->placement.positions / MODEL_CHIP_OUTPUTS;
    model_pwm_t *pwm = model->own;
    model_chips_init(&pwm->chips, model->sheet, chips, &model->pool);
    return true;
}

static void power_up(model_t *model)
{
    model_pwm_t *pwm = model->own;
    unsigned scan = model->placement.scan;
    model_chips_scramble(&pwm->chips, &model->noise);
    model_rows_scramble(&model->rows, &model->noise);
    model_light_darken(&model->light);
    model->frame_due = model->frame_due && !pwm->chips.datasheet->always_on;
    pwm->timing_judge = (model_timing_judge_t){.report = &model->report,
                                               .chips = &pwm->chips,
                                               .scan = &pwm->scan_judge,
                                               .clock_hz = model->clock_hz};
    model_scan_judge_init(&pwm->scan_judge, &model->report, &pwm->chips, scan);
    pwm->load_judge =
        (model_load_judge_t){.report = &model->report, .chips = &pwm->chips, .scan = scan};
}

static void join(model_t *model, const model_recording_t *recording)
{
    model_pwm_t *pwm = model->own;
    model_chips_t *chips = &pwm->chips;
    model_chips_assume_cfg1(chips, recording->scan, recording->row_pulses);
    memset(chips->banks.values, 0, 2 * chips->banks.rounds * chips->banks.units * sizeof(uint16_t));

    unsigned upload = recording->scan * MODEL_CHIP_OUTPUTS;
    chips->banks.pointer = (upload - (unsigned)(recording->stray_latches % upload)) % upload;
    chips->row = chips->pulse = chips->latches_to_wake = 0;
    chips->enabled = chips->pre_act = true;
    pwm->load_judge.latches = chips->banks.pointer;
    pwm->unscanned = recording->row_pulses != chips->pulses.row;
}

static unsigned row(const model_t *model)
{
    const model_pwm_t *pwm = model->own;
    return pwm->unscanned ? pwm->chips.banks.pointer / MODEL_CHIP_OUTPUTS : pwm->chips.row;
}

static void add_status(const model_t *model, model_status_t *status)
{
    const model_chips_t *chips = &((const model_pwm_t *)model->own)->chips;
    status->outputs_enabled = chips->enabled;
    size_t nearest = (size_t)(chips->count - 1) * MODEL_LANES;
    for (unsigned i = 0; i < MODEL_REGISTERS; i++) {
        memcpy(status->registers[i], model_chips_register(chips, i) + nearest,
               sizeof status->registers[i]);
    }
}

static const char *register_name(const model_datasheet_t *datasheet, unsigned index)
{
    for (unsigned edges = 0; edges < MODEL_CHIP_OUTPUTS; edges++) {
        const model_opcode_t *opcode = model_datasheet_opcode(datasheet, edges);
        if (opcode->action == MODEL_DO_WRITE && opcode->target == index) {
            return opcode->name;
        }
    }
    return "?";
}

static size_t list_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS])
{
    const model_pwm_t *pwm = model->own;
    const model_datasheet_t *datasheet = pwm->chips.datasheet;
    model_status_t status = model_status(model);
    size_t count = 0;
    for (unsigned index = 0; index < datasheet->registers; index++) {
        const uint16_t *lanes = status.registers[index];
        bool is_known = !model->joined || (pwm->load_judge.registers_written >> index & 1) != 0;
        model_field_t whole = {.name = register_name(datasheet, index),
                               .is_known = is_known,
                               .values = {lanes[0], lanes[1], lanes[2]}};
        fields[count++] = whole;
        for (const model_part_t *part = datasheet->parts; part->phrase != NULL; part++) {
            if (part->reg == index && part->label != NULL) {
                fields[count++] = model_part_field(part, whole);
            }
        }
    }
    return count;
}

const model_family_t model_family_pwm = {
    .kind = MODEL_KIND_PWM,
    .sheets = model_datasheets,
    .sheet_size = sizeof model_datasheets[0],
    .own_size = sizeof(model_pwm_t),
    .build = build,
    .power_up = power_up,
    .feed = model_pwm_feed,
    .row = row,
    .fields = list_fields,
    .add_status = add_status,
    .join = join,
};
