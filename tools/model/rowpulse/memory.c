// The two banks. An upload is judged when a pulse first lights it.
#include <inttypes.h>
#include <string.h>

#include "tools/model/noise.h"
#include "tools/model/rowpulse/panel.h"

static unsigned upload_latches(const model_t *model)
{
    return model->placement.scan * MODEL_CHIP_OUTPUTS;
}

void model_memory_power_up(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    *memory = (model_memory_t){
        .banks = {{.rounds = memory->banks[0].rounds}, {.rounds = memory->banks[1].rounds}},
        .last_version = memory->last_version,
    };
    for (model_bank_t *bank = memory->banks; bank < memory->banks + 2; bank++) {
        model_noise_fill(&model->noise, bank->rounds, MODEL_BANK_ROUNDS * panel->units);
        for (unsigned line = 0; line < MODEL_MAX_SCAN; line++) {
            bank->versions[line] = ++memory->last_version;
        }
    }
    memory->shown = model_noise(&model->noise) % 2U;
    memory->pointer = model_noise(&model->noise) % (unsigned)MODEL_BANK_ROUNDS;
}

void model_memory_show(model_t *model, unsigned bank, unsigned row, uint64_t lines)
{
    const model_pulsed_t *panel = model->own;
    const model_bank_t *from = &panel->memory.banks[bank];
    model_light_show(&model->light, lines, row,
                     from->rounds + (size_t)row * MODEL_CHIP_OUTPUTS * panel->units,
                     from->versions[row]);
}

void model_memory_latch(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    model_bank_t *bank = &memory->banks[1 - memory->shown];
    unsigned line = memory->pointer / MODEL_CHIP_OUTPUTS;
    uint16_t *round = bank->rounds + memory->pointer * panel->units;
    model_shifter_read(&panel->shifter, round);
    uint16_t peak = 0;
    for (size_t unit = 0; unit < panel->units; unit++) {
        peak = round[unit] > peak ? round[unit] : peak;
    }
    memory->latched = round;
    bank->peaks[memory->pointer] = peak;
    bank->versions[line] = ++memory->last_version;
    bank->uploaded_at = model->counts.clocks;

    if (++memory->pointer >= panel->registers.lines * MODEL_CHIP_OUTPUTS) {
        memory->pointer = 0;
    }
    if (panel->registers.setup.scan == 0 && !model->joined) {
        memory->pointer_known = false; // it may have wrapped anywhere
    }
    if (++memory->latches % upload_latches(model) == 0) {
        bank->is_written |= memory->pointer_known;
        model->counts.uploads++;
    }
    if (model->joined && memory->pointer % MODEL_CHIP_OUTPUTS == 0 &&
        line < model->placement.scan) {
        model_memory_show(model, 1 - memory->shown, line, model_line_bit(line));
        model->counts.frames += memory->pointer == 0;
    }
}

void model_memory_vsync(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_memory_t *memory = &panel->memory;
    const model_bank_t *hidden = &memory->banks[memory->shown];
    memory->shown = 1 - memory->shown;
    model_bank_t *shown = &memory->banks[memory->shown];
    if (memory->latches != 0) {
        bool was_missed = model->joined && !memory->pointer_known; // its beginning
        shown->latches = was_missed ? 0 : memory->latches;
    }
    memory->is_starting |= memory->pointer_known && memory->latches == 0 && !hidden->is_written;
    memory->is_stale = shown->is_written && hidden->is_written &&
                       shown->uploaded_at < hidden->uploaded_at &&
                       memcmp(shown->rounds, hidden->rounds,
                              upload_latches(model) * panel->units * sizeof *shown->rounds) != 0;
    memory->peak = 0;
    for (unsigned round = 0; round < upload_latches(model); round++) {
        memory->peak = shown->peaks[round] > memory->peak ? shown->peaks[round] : memory->peak;
    }
    // What was uploaded before a recording is taken to be a picture.
    memory->has_picture =
        memory->peak != 0 || (model->joined && !shown->is_written && !memory->is_starting);
    memory->checked = false;
    memory->pointer = 0;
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
                    memory->banks[memory->shown].is_written ? "hidden" : "shown");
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
    uint64_t latches = memory->banks[memory->shown].latches;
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
    return ((const model_pulsed_t *)model->own)->memory.latched;
}
