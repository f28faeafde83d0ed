// Builds a model, powers it up and reads it out.
#include "tools/model/model.h"

#include <stdlib.h>
#include <string.h>

#include "tools/model/parts.h"

bool model_build_hub75(model_t *model, const model_spec_t *spec, unsigned multiple,
                       model_error_t error)
{
    const char *row_driver = spec->row_driver != NULL ? spec->row_driver : "binary";
    if (!model_placement_init(&model->placement, &spec->geometry, multiple, &model->pool, error)) {
        return false;
    }
    if (!model_rows_init(&model->rows, row_driver, model->placement.scan)) {
        return model_refuse(
            error, "there is no model of row driver \"%s\"; use binary, shift, sm5266 or direct",
            row_driver);
    }
    if (model->placement.scan > model->rows.driver->most_lines) {
        return model_refuse(error, "scan is %u, but %s rows reach %u lines; use shift rows",
                            model->placement.scan, row_driver, model->rows.driver->most_lines);
    }
    model->row_judge = (model_row_judge_t){
        .report = &model->report, .rows = &model->rows, .clock_hz = spec->clock_hz};
    return true;
}

static const char *name_on(const void *sheet)
{
    return *(const char *const *)sheet;
}

const void *model_find_sheet(const model_family_t *family, const char *chip)
{
    const char *sheet = family->sheets;
    while (name_on(sheet) != NULL && strcmp(name_on(sheet), chip) != 0) {
        sheet += family->sheet_size;
    }
    return name_on(sheet) != NULL ? sheet : NULL;
}

static const model_family_t *family_of(const char *chip)
{
    static const model_family_t *const families[] = {&model_family_pwm, &model_family_row_pulse,
                                                     &model_family_shift, &model_family_tft};
    for (size_t i = 0; i < sizeof families / sizeof families[0]; i++) {
        if (model_find_sheet(families[i], chip) != NULL) {
            return families[i];
        }
    }
    return NULL;
}

static bool build(model_t *model, const model_spec_t *spec, model_error_t error)
{
    const char *chip = spec->chip != NULL ? spec->chip : name_on(model_family_pwm.sheets);
    model->family = family_of(chip);
    if (model->family == NULL) {
        return model_refuse(error, "there is no model of chip \"%s\"; give it a datasheet", chip);
    }
    model->sheet = model_find_sheet(model->family, chip);
    model->chip = name_on(model->sheet);
    model->own = model_alloc(&model->pool, model->family->own_size);
    if (model->own != NULL && !model->family->build(model, spec, error)) {
        return false;
    }
    model->light.placement = &model->placement;
    model->light.leds = model_alloc(&model->pool, model_led_bytes(&model->placement));
    if (model->pool.ran_out) {
        return model_refuse(error, MODEL_NO_MEMORY);
    }
    model->listener = model->report.listener = spec->listener;
    model->noise = spec->seed;
    model->clock_hz = spec->clock_hz;
    model->family->power_up(model);
    return true;
}

model_t *model_new(const model_spec_t *spec, char *reason, size_t reason_size)
{
    const model_error_t error = {reason, reason_size};
    model_t *model = calloc(1, sizeof *model);
    if (model == NULL) {
        model_refuse(error, "out of memory");
    } else if (!build(model, spec, error)) {
        model_del(model);
        return NULL;
    }
    return model;
}

void model_del(model_t *model)
{
    if (model != NULL) {
        model_pool_free(&model->eye_pool);
        model_pool_free(&model->pool);
        free(model);
    }
}

void model_feed(model_t *model, const uint16_t *words, size_t count)
{
    model->family->feed(model, words, count);
}

bool model_join(model_t *model, const model_recording_t *recording)
{
    if (model->family->join == NULL || recording->scan != model->placement.scan ||
        recording->chips * MODEL_CHIP_OUTPUTS != model->placement.positions) {
        return false;
    }
    model->joined = true;
    model->family->join(model, recording);
    return true;
}

void model_announce_frame(model_t *model, uint64_t clock)
{
    model->counts.frames++;
    if (model->listener.on_frame != NULL) {
        model->listener.on_frame(model->listener.user, clock);
    }
}

void model_end_pass(model_t *model)
{
    model_light_start_pass(&model->light);
    model->counts.pass_clocks =
        model->counts.passes != 0 ? model->counts.clocks - model->counts.pass_ended : 0;
    model->counts.pass_ended = model->counts.clocks;
    model->counts.passes++;
    if (model->frame_due) {
        model->frame_due = false;
        model_announce_frame(model, model->vsync_clock);
    }
}

void model_power_dip(model_t *model)
{
    model->family->power_up(model);
    model->command_lost = (model->pins & MODEL_PIN_LAT) != 0;
    model->report.muted = true;
    model->report.said_count = 0;
}

bool model_expect(model_t *model, const char *row_driver, unsigned scan)
{
    model_pool_free(&model->eye_pool);
    model->light.eye = NULL;
    // With one line on both sides, the panel's own cadence tells the refreshes apart.
    if (model_kind(model) == MODEL_KIND_TFT ||
        (model_kind(model) == MODEL_KIND_SHIFT && scan == 1 && model->placement.scan == 1)) {
        return true;
    }
    model->light.eye = model_eye_new(&model->placement, row_driver, scan, &model->eye_pool);
    return model->light.eye != NULL;
}

const uint16_t *model_leds(model_t *model)
{
    if (model->light.eye != NULL) {
        return model_eye_leds(model->light.eye, model->counts.clocks);
    }
    return model->family->leds != NULL ? model->family->leds(model) : model->light.leds;
}

unsigned model_width(const model_t *model)
{
    return model->placement.width;
}

unsigned model_height(const model_t *model)
{
    return model->placement.height;
}

model_kind_t model_kind_of(const char *chip)
{
    const model_family_t *family = family_of(chip);
    return family != NULL ? family->kind : MODEL_KIND_PWM;
}

model_kind_t model_kind(const model_t *model)
{
    return model->family->kind;
}

model_status_t model_status(const model_t *model)
{
    model_status_t status = model->counts;
    status.violations = model->report.released;
    status.rounds = status.passes;
    if (model->light.eye != NULL) {
        model_eye_add_status(model->light.eye, &status);
    }
    if (model->family->add_status != NULL) {
        model->family->add_status(model, &status);
    }
    return status;
}
