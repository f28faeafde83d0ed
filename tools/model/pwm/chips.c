#include "tools/model/pwm/chips.h"

#include "tools/model/noise.h"

static unsigned bank_rounds(const model_chips_t *chips)
{
    return model_most_lines(chips->datasheet) * MODEL_CHIP_OUTPUTS;
}

static size_t round_size(const model_chips_t *chips)
{
    return (size_t)chips->count * MODEL_LANES;
}

static uint16_t *round_at(const model_chips_t *chips, unsigned bank, unsigned round)
{
    return chips->memory + (bank * bank_rounds(chips) + round) * round_size(chips);
}

uint16_t model_chips_cfg1(const model_chips_t *chips)
{
    return chips->registers[round_size(chips) - MODEL_LANES];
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
    chips->registers = model_alloc(pool, MODEL_REGISTERS * round_size(chips) * sizeof(uint16_t));
    chips->memory =
        model_alloc(pool, 2 * bank_rounds(chips) * round_size(chips) * sizeof(uint16_t));
    model_shifter_init(&chips->shifter, count, pool);
}

void model_chips_scramble(model_chips_t *chips, uint64_t *noise)
{
    model_shifter_scramble(&chips->shifter, noise);
    model_noise_fill(noise, chips->registers, chips->datasheet->registers * round_size(chips));
    model_noise_fill(noise, chips->memory, 2 * bank_rounds(chips) * round_size(chips));
    for (unsigned line = 0; line < MODEL_MAX_SCAN; line++) {
        chips->versions[0][line] = ++chips->last_version;
        chips->versions[1][line] = ++chips->last_version;
    }
    chips->shown_bank = model_noise(noise) % 2U;
    chips->pointer = model_noise(noise) % bank_rounds(chips);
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
    for (size_t i = 0; i < round_size(chips); i++) {
        chips->registers[i] = (uint16_t)cfg1;
    }
    chips->pulses = datasheet->pulses[in_mode];
}

static void latch(model_chips_t *chips)
{
    unsigned bank = 1 - chips->shown_bank;
    model_shifter_read(&chips->shifter, round_at(chips, bank, chips->pointer));
    chips->latched = round_at(chips, bank, chips->pointer);
    chips->pulses_since_latch = 0;
    if (chips->latches_to_wake != 0) {
        chips->latches_to_wake--;
    }
    chips->versions[bank][chips->pointer / MODEL_CHIP_OUTPUTS] = ++chips->last_version;
    if (++chips->pointer >= scan_lines(chips) * MODEL_CHIP_OUTPUTS) {
        chips->pointer = 0;
    }
}

bool model_chips_latched_black(const model_chips_t *chips)
{
    for (size_t i = 0; i < round_size(chips); i++) {
        if (chips->latched[i] != 0) {
            return false;
        }
    }
    return true;
}

static void reset_counters(model_chips_t *chips)
{
    chips->pointer = 0;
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
        chips->shown_bank = 1 - chips->shown_bank;
        reset_counters(chips);
        break;
    case MODEL_DO_RESET:
        reset_counters(chips);
        break;
    case MODEL_DO_WRITE:
        model_shifter_read(&chips->shifter, chips->registers + opcode->target * round_size(chips));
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
    return chips->registers + index * round_size(chips);
}

const uint16_t *model_chips_shown_line(const model_chips_t *chips)
{
    return round_at(chips, chips->shown_bank, chips->row * MODEL_CHIP_OUTPUTS);
}
