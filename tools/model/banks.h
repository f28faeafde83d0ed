// The memory of a chain of chips with PWM: one bank is shown, and latches fill the other.
#pragma once

#include "tools/model/model.h"
#include "tools/model/shifter.h"

typedef struct {
    size_t units;     // chips on all lanes
    unsigned rounds;  // in a bank
    uint16_t *values; // [bank][line][round][chip][lane]

    // No two contents of any lines get the same version, and none gets 0.
    uint64_t versions[2][MODEL_MAX_SCAN];
    uint64_t last_version;

    unsigned shown;
    unsigned pointer;        // the round, counted from line 0, that the next latch fills
    const uint16_t *latched; // the round that the last one filled
} model_banks_t;

void model_banks_init(model_banks_t *banks, unsigned chips, unsigned lines, model_pool_t *pool);
void model_banks_scramble(model_banks_t *banks, uint64_t *noise);

// The pointer wraps after `lines`.
void model_banks_latch(model_banks_t *banks, const model_shifter_t *shifter, unsigned lines);

static inline uint16_t *model_banks_round(const model_banks_t *banks, unsigned bank, unsigned round)
{
    return banks->values + (bank * banks->rounds + round) * banks->units;
}
