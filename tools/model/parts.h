// What a model is made of.
#pragma once

#include "tools/model/family.h"
#include "tools/model/light.h"
#include "tools/model/placement.h"
#include "tools/model/report.h"
#include "tools/model/row_judge.h"
#include "tools/model/rows.h"

enum {
    MODEL_CONTROL_PINS = MODEL_PIN_LAT | MODEL_PIN_OE | MODEL_ADDRESS_PINS,
};

struct model {
    const model_family_t *family;
    void *own;         // the family's state
    const void *sheet; // one of the family's
    const char *chip;
    model_listener_t listener;
    model_pool_t pool;
    model_pool_t eye_pool; // apart, since each model_expect() replaces the eye
    model_placement_t placement;
    model_rows_t rows;
    model_light_t light;
    model_report_t report;
    model_row_judge_t row_judge;
    model_status_t counts;
    double clock_hz;
    uint64_t noise;

    unsigned pins; // the control pins of the last word
    uint64_t lat_rose;
    bool command_lost; // the power dipped while LAT was high
    uint64_t vsync_clock;
    bool frame_due;
    bool joined; // a recording, in the middle
};

#define MODEL_FAULT(model, ...) model_report_hold(&(model)->report, __VA_ARGS__)
#define MODEL_FAULT_ONCE(model, clock, kind, ...)                                                  \
    do {                                                                                           \
        if (model_report_is_news(&(model)->report, kind)) {                                        \
            MODEL_FAULT(model, clock, kind, __VA_ARGS__);                                          \
        }                                                                                          \
    } while (0)

// Builds the placement and the rows. A panel's shift positions must be a multiple of `multiple`.
bool model_build_hub75(model_t *model, const model_spec_t *spec, unsigned multiple,
                       model_error_t error);

void model_announce_frame(model_t *model, uint64_t clock);

// Counts a whole pass, and announces the frame if one is due.
void model_end_pass(model_t *model);
