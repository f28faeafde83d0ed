// Builds the wall that a config says is there. Only the description crosses over: the model places
// its LEDs by its own rules.
#pragma once

#include "hubstream/config.h"
#include "tools/model/model.h"

// NULL, with the reason in `error`, if there is no such wall.
model_t *panels_for_config(const hs_config_t *config, double clock_hz, uint32_t seed,
                           model_listener_t listener, char *error, size_t error_size);

// The same for the panels of `actual`, on the pins of `driven`. If it is NULL, they match.
model_t *panels_as_they_are(const hs_config_t *actual, const hs_config_t *driven, double clock_hz,
                            uint32_t seed, model_listener_t listener, char *error,
                            size_t error_size);

// Such panels need this for each wall that drives them. False if memory ran out.
bool panels_expect(model_t *model, const hs_config_t *driven);
