// The shift registers of a chain of chips, on all six lanes. They hold the last `length` bus words,
// so shifting is a copy and the bits are only sorted into chips when one is read.
#pragma once

#include <stdint.h>

#include "tools/model/pool.h"

typedef struct {
    uint16_t *words; // room for twice `length`
    size_t length;   // in bits a lane: 16 for each chip
    size_t end;      // just past the newest word
} model_shifter_t;

void model_shifter_init(model_shifter_t *shifter, unsigned chips, model_pool_t *pool);
void model_shifter_scramble(model_shifter_t *shifter, uint64_t *noise);
void model_shifter_push(model_shifter_t *shifter, const uint16_t *words, size_t count);

// Fills values[chip][lane]. Chip 0 is the farthest from the input: its bits were shifted first.
void model_shifter_read(const model_shifter_t *shifter, uint16_t *values);
