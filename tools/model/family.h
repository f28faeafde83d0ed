// A family of chips, with a folder of its own.
#pragma once

#include "tools/model/inspect.h"
#include "tools/model/join.h"
#include "tools/model/refuse.h"

typedef struct {
    model_kind_t kind;
    // Its datasheets. Each starts with the chip's name, and a NULL name ends them.
    const void *sheets;
    size_t sheet_size;
    size_t own_size; // of the model's `own`, which starts zeroed
    // Sets `placement`, and fills `own` from the model's pool. The caller asks if that ran out.
    bool (*build)(model_t *model, const model_spec_t *spec, model_error_t error);
    void (*power_up)(model_t *model);
    void (*feed)(model_t *model, const uint16_t *words, size_t count);
    unsigned (*row)(const model_t *model);
    size_t (*fields)(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS]);

    // These may be NULL.
    const uint16_t *(*leds)(model_t *model); // if the model's `light` may not be up to date
    void (*add_status)(const model_t *model, model_status_t *status);
    void (*join)(model_t *model, const model_recording_t *recording);
} model_family_t;

extern const model_family_t model_family_pwm;
extern const model_family_t model_family_row_pulse;
extern const model_family_t model_family_shift;
extern const model_family_t model_family_tft;

// NULL if the chip is not of that family.
const void *model_find_sheet(const model_family_t *family, const char *chip);
