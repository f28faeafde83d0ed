#include "tools/model/shifter.h"

#include <string.h>

#include "tools/model/model.h"
#include "tools/model/noise.h"

void model_shifter_init(model_shifter_t *shifter, unsigned chips, model_pool_t *pool)
{
    shifter->length = (size_t)chips * MODEL_CHIP_OUTPUTS;
    shifter->end = shifter->length;
    shifter->words = model_alloc(pool, 2 * shifter->length * sizeof *shifter->words);
}

void model_shifter_scramble(model_shifter_t *shifter, uint64_t *noise)
{
    model_noise_fill(noise, shifter->words, shifter->length);
    shifter->end = shifter->length;
}

void model_shifter_push(model_shifter_t *shifter, const uint16_t *words, size_t count)
{
    size_t length = shifter->length;
    if (count >= length) {
        words += count - length;
        count = length;
        shifter->end = 0;
    } else if (shifter->end + count > 2 * length) {
        memmove(shifter->words, shifter->words + shifter->end - length, length * sizeof *words);
        shifter->end = length;
    }
    memcpy(shifter->words + shifter->end, words, count * sizeof *words);
    shifter->end += count;
}

static inline uint64_t low_bytes_of_four(const uint16_t *words)
{
    uint64_t all =
        words[0] | (uint64_t)words[1] << 16 | (uint64_t)words[2] << 32 | (uint64_t)words[3] << 48;
    return all & 0x00FF00FF00FF00FFU;
}

// From the lowest byte up: words 0, 4, 1, 5, 2, 6, 3, 7.
static inline uint64_t low_bytes_of_eight(const uint16_t *words)
{
    return low_bytes_of_four(words) | low_bytes_of_four(words + 4) << 8;
}

// One lane of low_bytes_of_eight(), with word 0 in bit 7. The product moves each byte's lowest bit
// to its place in the top byte; no two partial products meet, so nothing carries.
static inline unsigned lane_bits(uint64_t bytes, unsigned lane)
{
    return (unsigned)(((bytes >> lane) & 0x0101010101010101U) * 0x8008400420021001U >> 56);
}

void model_shifter_read(const model_shifter_t *shifter, uint16_t *values)
{
    const uint16_t *end = shifter->words + shifter->end;
    for (const uint16_t *chip = end - shifter->length; chip < end; chip += MODEL_CHIP_OUTPUTS) {
        uint64_t high = low_bytes_of_eight(chip);
        uint64_t low = low_bytes_of_eight(chip + 8);
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            *values++ = (uint16_t)(lane_bits(high, lane) << 8 | lane_bits(low, lane));
        }
    }
}
