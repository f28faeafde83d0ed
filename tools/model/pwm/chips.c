#include "tools/model/pwm/chips.h"

#include "tools/model/noise.h"

uint16_t model_chips_cfg1(const model_chips_t *chips)
{
    return chips->registers[chips->banks.units - MODEL_LANES];
}

static unsigned scan_lines(const model_chips_t *chips)
{
    return model_scan_field(chips->datasheet, model_chips_cfg1(chips));
}

static void follow_mode_bit(model_chips_t *chips)
{
    const model_datasheet_t *datasheet = chips->datasheet;
    chips->pulses = datasheet->pulses[(model_chips_cfg1(chips) & datasheet->mode_bit) != 0];
    chips->pulse %= chips->pulses.row;
}

void model_chips_init(model_chips_t *chips, const model_datasheet_t *datasheet, unsigned count,
                      model_pool_t *pool)
{
    *chips = (model_chips_t){.datasheet = datasheet, .count = count};
    model_banks_init(&chips->banks, count, model_most_lines(datasheet), pool);
    chips->registers = model_alloc(pool, MODEL_REGISTERS * chips->banks.units * sizeof(uint16_t));
    model_shifter_init(&chips->shifter, count, pool);
}

void model_chips_scramble(model_chips_t *chips, uint64_t *noise)
{
    model_shifter_scramble(&chips->shifter, noise);
    model_noise_fill(noise, chips->registers, chips->datasheet->registers * chips->banks.units);
    model_banks_scramble(&chips->banks, noise);
    chips->row = model_noise(noise) % model_most_lines(chips->datasheet);
    chips->pulse = model_noise(noise);
    follow_mode_bit(chips);
    chips->latches_to_wake = chips->datasheet->waking_latches;
    chips->enabled = model_noise(noise) % 2 != 0 || chips->datasheet->always_on;
    chips->pre_act = false;
}

void model_chips_assume_cfg1(model_chips_t *chips, unsigned scan, unsigned row_pulses)
{
    const model_datasheet_t *datasheet = chips->datasheet;
    bool in_mode = datasheet->mode_bit != 0 && row_pulses == datasheet->pulses[1].row;
    unsigned cfg1 = ((scan - 1) << 8 & datasheet->scan_bits) | datasheet->multiplier_bits |
                    (in_mode ? datasheet->mode_bit : 0U);
    for (size_t i = 0; i < chips->banks.units; i++) {
        chips->registers[i] = (uint16_t)cfg1;
    }
    chips->pulses = datasheet->pulses[in_mode];
}

static void latch(model_chips_t *chips)
{
    model_banks_latch(&chips->banks, &chips->shifter, scan_lines(chips));
    chips->pulses_since_latch = 0;
    if (chips->latches_to_wake != 0) {
        chips->latches_to_wake--;
    }
}

bool model_chips_latched_black(const model_chips_t *chips)
{
    for (size_t i = 0; i < chips->banks.units; i++) {
        if (chips->banks.latched[i] != 0) {
            return false;
        }
    }
    return true;
}

static void reset_counters(model_chips_t *chips)
{
    chips->banks.pointer = 0;
    chips->row = 0;
    chips->pulse = 0;
}

bool model_chips_execute(model_chips_t *chips, const model_opcode_t *opcode)
{
    bool allowed = chips->pre_act || !opcode->needs_pre_act;
    chips->pre_act = opcode->action == MODEL_DO_PRE_ACT;
    if (!allowed) {
        return false;
    }
    switch (opcode->action) {
    case MODEL_DO_LATCH:
        latch(chips);
        break;
    case MODEL_DO_VSYNC:
        if (chips->latches_to_wake != 0) {
            return false;
        }
        chips->banks.shown = 1 - chips->banks.shown;
        reset_counters(chips);
        break;
    case MODEL_DO_RESET:
        reset_counters(chips);
        break;
    case MODEL_DO_WRITE:
        model_shifter_read(&chips->shifter, chips->registers + opcode->target * chips->banks.units);
        follow_mode_bit(chips);
        break;
    case MODEL_DO_ENABLE:
    case MODEL_DO_DISABLE:
        chips->enabled = opcode->action == MODEL_DO_ENABLE;
        break;
    case MODEL_DO_READ:
    case MODEL_DO_PRE_ACT:
        break;
    case MODEL_DO_UNKNOWN:
        return false;
    }
    return true;
}

void model_chips_pulse(model_chips_t *chips, unsigned count)
{
    chips->pulse += count;
    chips->pulses_since_latch += count;
    if (chips->pulse == chips->pulses.row) {
        chips->pulse = 0;
        chips->row = chips->row + 1 < scan_lines(chips) ? chips->row + 1 : 0;
    }
}

const uint16_t *model_chips_register(const model_chips_t *chips, unsigned index)
{
    return chips->registers + index * chips->banks.units;
}
