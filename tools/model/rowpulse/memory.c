// The uploads to the two banks. Each is judged when a pulse first lights it.
#include <inttypes.h>
#include <string.h>

#include "tools/model/rowpulse/panel.h"

static unsigned upload_latches(const model_t *model)
{
    return model->placement.scan * MODEL_CHIP_OUTPUTS;
}

void model_memory_latch(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    model_banks_t *banks = &panel->banks;
    model_upload_t *upload = &memory->uploads[1 - banks->shown];
    unsigned line = banks->pointer / MODEL_CHIP_OUTPUTS;
    uint16_t *peak = &upload->peaks[banks->pointer];
    model_banks_latch(banks, &panel->shifter, panel->registers.lines);
    *peak = 0;
    for (size_t unit = 0; unit < banks->units; unit++) {
        *peak = banks->latched[unit] > *peak ? banks->latched[unit] : *peak;
    }
    upload->uploaded_at = model->counts.clocks;

    if (panel->registers.setup.scan == 0 && !model->joined) {
        memory->pointer_known = false; // it may have wrapped anywhere
    }
    if (++memory->latches % upload_latches(model) == 0) {
        upload->is_written |= memory->pointer_known;
        model->counts.uploads++;
    }
    if (model->joined && banks->pointer % MODEL_CHIP_OUTPUTS == 0 && line < model->placement.scan) {
        model_light_show(&model->light, model_line_bit(line), banks, 1 - banks->shown, line);
        model->counts.frames += banks->pointer == 0;
    }
}

void model_memory_vsync(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    model_banks_t *banks = &panel->banks;
    const model_upload_t *hidden = &memory->uploads[banks->shown];
    banks->shown = 1 - banks->shown;
    model_upload_t *shown = &memory->uploads[banks->shown];
    if (memory->latches != 0) {
        bool was_missed = model->joined && !memory->pointer_known; // its beginning
        shown->latches = was_missed ? 0 : memory->latches;
    }
    memory->is_starting |= memory->pointer_known && memory->latches == 0 && !hidden->is_written;
    memory->is_stale = shown->is_written && hidden->is_written &&
                       shown->uploaded_at < hidden->uploaded_at &&
                       memcmp(model_banks_round(banks, 0, 0), model_banks_round(banks, 1, 0),
                              upload_latches(model) * banks->units * sizeof(uint16_t)) != 0;
    memory->peak = 0;
    for (unsigned round = 0; round < upload_latches(model); round++) {
        memory->peak = shown->peaks[round] > memory->peak ? shown->peaks[round] : memory->peak;
    }
    // What was uploaded before a recording is taken to be a picture.
    memory->has_picture =
        memory->peak != 0 || (model->joined && !shown->is_written && !memory->is_starting);
    memory->checked = false;
    banks->pointer = 0;
    memory->latches = 0;
    memory->pointer_known = true;

    if (model_is_set_up(panel) && shown->latches == upload_latches(model) &&
        model->rows.junk == 0) {
        model->report.muted = false;
    }
}

static void judge_early_light(model_t *model, uint64_t clock)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    if (memory->said_early) {
        return;
    }
    memory->said_early = true;
    if (panel->registers.unwritten != 0) {
        MODEL_FAULT(model, clock, "early-light",
                    "a picture is lit before register %02X was written; show black until then",
                    panel->registers.unwritten);
    } else {
        MODEL_FAULT(model, clock, "early-light",
                    "a picture is lit before the %s bank was written; show black until then",
                    memory->uploads[panel->banks.shown].is_written ? "hidden" : "shown");
    }
}

void model_memory_judge_light(model_t *model, uint64_t clock)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    if (memory->checked) {
        return;
    }
    memory->checked = true;
    if (memory->is_stale) {
        MODEL_FAULT(model, model->vsync_clock, "upload-missing",
                    "VSYNC with no upload since the last may bring an old frame back");
    }
    if (!model->joined && !model_is_set_up(panel)) {
        model->frame_due = false;
        if (memory->has_picture) {
            judge_early_light(model, clock);
        }
    }
    uint64_t latches = memory->uploads[panel->banks.shown].latches;
    if (memory->has_picture && latches != 0 && latches != upload_latches(model)) {
        MODEL_FAULT(model, model->vsync_clock,
                    latches < upload_latches(model) ? "upload-short" : "upload-long",
                    "VSYNC came after %" PRIu64 " latches; a frame of %u lines has %u", latches,
                    model->placement.scan, upload_latches(model));
    }
    unsigned full_scale = model->counts.row_pulse.full_scale;
    if (full_scale != 0 && memory->peak > full_scale) {
        MODEL_FAULT(model, model->vsync_clock, "gray-overflow",
                    "the frame has a value of %u, which clips or wraps; full scale is %u",
                    memory->peak, full_scale);
    }
}

const uint16_t *model_latched(const model_t *model)
{
    return ((const model_pulsed_t *)model->own)->banks.latched;
}
