// What an onlooker sees when the controller's scan may not suit the panels: all the light of one of
// its passes. Each of its rows may light any lines, or none, and a line may get several rows.
#pragma once

#include "tools/model/placement.h"

typedef struct model_eye model_eye_t;

// NULL if there is no such row driver, or no memory. `placement` must outlive it.
model_eye_t *model_eye_new(const model_placement_t *placement, const char *row_driver,
                           unsigned scan, model_pool_t *pool);

// Chips that count the rows themselves: their `row` lights `lines` with values[round][chip][lane].
void model_eye_see_row(model_eye_t *eye, unsigned row, uint64_t lines, const uint16_t *values,
                       uint64_t version);
void model_eye_darken(model_eye_t *eye);

// Shift registers: the address pins tell the controller's row. `outputs` has a word of lanes for
// each position, and OE is low from one clock to the other.
void model_eye_see_address(model_eye_t *eye, uint16_t word);
void model_eye_see_flash(model_eye_t *eye, uint64_t lines, const uint16_t *outputs, uint64_t from,
                         uint64_t to);

const uint16_t *model_eye_leds(model_eye_t *eye, uint64_t clock);
void model_eye_add_status(const model_eye_t *eye, model_status_t *status);
