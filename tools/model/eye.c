#include "tools/model/eye.h"

#include <string.h>

#include "tools/model/rows.h"

enum {
    AFTERGLOW_CLOCKS = 100000,
    FLASHES_OF_ONE_ROW = 512, // that are taken together, if the controller has no other
};

struct model_eye {
    const model_placement_t *placement;
    model_rows_t rows; // as the controller takes them to be
    uint16_t *values;  // for each of its rows, [round][chip][lane] or [position][lane]
    uint64_t lines[MODEL_MAX_SCAN];
    uint64_t versions[MODEL_MAX_SCAN];
    uint16_t *leds;
    bool is_stale;
    uint64_t rounds;

    // The row of shift registers that is being lit.
    unsigned row;
    uint64_t row_lines;
    uint32_t *sums; // clocks, as [position][lane]
    uint64_t row_clocks;
    unsigned flashes;
    uint64_t last_flash; // 0 before the first
    uint64_t round_began;
    uint64_t round_light;
    double duty;
};

static size_t row_size(const model_eye_t *eye)
{
    return (size_t)eye->placement->positions * MODEL_LANES;
}

model_eye_t *model_eye_new(const model_placement_t *placement, const char *row_driver,
                           unsigned scan, model_pool_t *pool)
{
    model_eye_t *eye = model_alloc(pool, sizeof *eye);
    if (eye == NULL || scan > MODEL_MAX_SCAN || !model_rows_init(&eye->rows, row_driver, scan)) {
        return NULL;
    }
    eye->placement = placement;
    eye->values = model_alloc(pool, scan * row_size(eye) * sizeof *eye->values);
    eye->sums = model_alloc(pool, row_size(eye) * sizeof *eye->sums);
    eye->leds = model_alloc(pool, model_led_bytes(placement));
    return pool->ran_out ? NULL : eye;
}

void model_eye_see_row(model_eye_t *eye, unsigned row, uint64_t lines, const uint16_t *values,
                       uint64_t version)
{
    eye->rounds += row == 0;
    if (row >= eye->rows.scan || (lines == eye->lines[row] && version == eye->versions[row])) {
        return;
    }
    if (lines != 0) {
        memcpy(eye->values + row * row_size(eye), values, row_size(eye) * sizeof *values);
    }
    eye->lines[row] = lines;
    eye->versions[row] = version;
    eye->is_stale = true;
}

void model_eye_darken(model_eye_t *eye)
{
    memset(eye->lines, 0, sizeof eye->lines);
    eye->is_stale = true;
}

void model_eye_see_address(model_eye_t *eye, uint16_t word)
{
    model_rows_decode(&eye->rows, word);
}

// 65535 is all of the row's time with OE low.
static void end_row(model_eye_t *eye, uint64_t clock)
{
    uint16_t *values = eye->values + eye->row * row_size(eye);
    double scale = UINT16_MAX / (double)eye->row_clocks;
    for (size_t i = 0; i < row_size(eye); i++) {
        values[i] =
            eye->sums[i] != 0 ? (uint16_t)((uint32_t)(2 * scale * eye->sums[i] + 1) / 2) : 0;
        eye->sums[i] = 0;
    }
    eye->lines[eye->row] = eye->row_lines;
    eye->is_stale = true;
    eye->round_light += eye->row_clocks;
    if (eye->row == 0) {
        eye->rounds++;
        eye->duty = (double)eye->round_light / (double)(clock - eye->round_began);
        eye->round_began = clock;
        eye->round_light = 0;
    }
    eye->row_lines = eye->row_clocks = eye->flashes = 0;
}

void model_eye_see_flash(model_eye_t *eye, uint64_t lines, const uint16_t *outputs, uint64_t from,
                         uint64_t to)
{
    if (eye->rows.selected >= eye->rows.scan) {
        return;
    }
    if (eye->row_clocks != 0 && (eye->rows.selected != eye->row ||
                                 (eye->rows.scan == 1 && eye->flashes == FLASHES_OF_ONE_ROW))) {
        end_row(eye, eye->last_flash);
    }
    eye->row = eye->rows.selected;
    eye->row_lines |= lines;
    eye->row_clocks += to - from;
    eye->flashes++;
    eye->last_flash = to;
    for (size_t at = 0; lines != 0 && at < eye->placement->positions; at++) {
        for (unsigned lanes = outputs[at]; lanes != 0; lanes &= lanes - 1) {
            eye->sums[at * MODEL_LANES + (unsigned)__builtin_ctz(lanes)] += (uint32_t)(to - from);
        }
    }
}

const uint16_t *model_eye_leds(model_eye_t *eye, uint64_t clock)
{
    if (eye->last_flash != 0 && clock - eye->last_flash > AFTERGLOW_CLOCKS) {
        model_eye_darken(eye);
    }
    if (eye->is_stale) {
        unsigned latches = eye->last_flash != 0 ? 1 : MODEL_CHIP_OUTPUTS; // that fill a row
        eye->is_stale = false;
        memset(eye->leds, 0, model_led_bytes(eye->placement));
        for (unsigned row = 0; row < eye->rows.scan; row++) {
            for (uint64_t left = eye->lines[row]; left != 0; left &= left - 1) {
                model_placement_mix(eye->placement, eye->leds, (unsigned)__builtin_ctzll(left),
                                    eye->values + row * row_size(eye), latches);
            }
        }
    }
    return eye->leds;
}

void model_eye_add_status(const model_eye_t *eye, model_status_t *status)
{
    status->rounds = eye->rounds;
    status->duty = eye->duty;
}
