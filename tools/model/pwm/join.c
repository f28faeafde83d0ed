#include "tools/model/pwm/join.h"

#include <string.h>

#include "tools/model/parts.h"

bool model_join(model_t *model, const model_recording_t *recording)
{
    model_chips_t *chips = &model->chips;
    if (model->family != NULL || recording->chips != chips->count ||
        recording->scan != model->placement.scan) {
        return false;
    }
    const model_datasheet_t *datasheet = chips->datasheet;
    bool in_mode = datasheet->mode_bit != 0 && recording->row_pulses == datasheet->pulses[1].row;
    unsigned cfg1 = ((recording->scan - 1) << 8 & datasheet->scan_bits) |
                    datasheet->multiplier_bits | (in_mode ? datasheet->mode_bit : 0U);
    size_t round = (size_t)chips->count * MODEL_LANES;
    for (size_t i = 0; i < round; i++) {
        chips->registers[i] = (uint16_t)cfg1;
    }
    memset(chips->memory, 0, round * 2 * MODEL_MAX_SCAN * MODEL_CHIP_OUTPUTS * sizeof(uint16_t));

    unsigned upload = recording->scan * MODEL_CHIP_OUTPUTS;
    chips->pointer = (upload - (unsigned)(recording->stray_latches % upload)) % upload;
    chips->pulses = datasheet->pulses[in_mode];
    chips->row = chips->pulse = chips->latches_to_wake = 0;
    chips->enabled = chips->pre_act = true;
    model->load_judge.latches = chips->pointer;
    model->joined = true;
    model->unscanned = recording->row_pulses != chips->pulses.row;
    return true;
}
