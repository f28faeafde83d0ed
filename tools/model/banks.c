#include "tools/model/banks.h"

#include "tools/model/noise.h"

void model_banks_init(model_banks_t *banks, unsigned chips, unsigned lines, model_pool_t *pool)
{
    banks->units = (size_t)chips * MODEL_LANES;
    banks->rounds = lines * MODEL_CHIP_OUTPUTS;
    banks->values = model_alloc(pool, 2 * banks->rounds * banks->units * sizeof *banks->values);
}

void model_banks_scramble(model_banks_t *banks, uint64_t *noise)
{
    model_noise_fill(noise, banks->values, 2 * banks->rounds * banks->units);
    for (unsigned line = 0; line < MODEL_MAX_SCAN; line++) {
        banks->versions[0][line] = ++banks->last_version;
        banks->versions[1][line] = ++banks->last_version;
    }
    banks->shown = model_noise(noise) % 2U;
    banks->pointer = model_noise(noise) % banks->rounds;
}

void model_banks_latch(model_banks_t *banks, const model_shifter_t *shifter, unsigned lines)
{
    uint16_t *round = model_banks_round(banks, 1 - banks->shown, banks->pointer);
    model_shifter_read(shifter, round);
    banks->latched = round;
    banks->versions[1 - banks->shown][banks->pointer / MODEL_CHIP_OUTPUTS] = ++banks->last_version;
    if (++banks->pointer >= lines * MODEL_CHIP_OUTPUTS) {
        banks->pointer = 0;
    }
}
