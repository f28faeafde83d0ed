// The bus's GPIOs: claiming them, routing a peripheral to them, and giving them back.
#pragma once

#include "../core/bus.h"

// Starts zeroed.
typedef struct {
    uint64_t claimed; // bit n stands for GPIO n
    uint64_t driven;
    int8_t clock;
} hs_esp_pins_t;

// A peripheral's outputs in the GPIO matrix.
typedef struct {
    uint32_t first_data; // carries bit 0; the other 15 follow
    uint32_t clock;      // rises in the middle of each word
} hs_esp_signals_t;

// Checks the pins and reserves them with the SDK, without touching them.
hs_err_t hs_esp_pins_claim(hs_esp_pins_t *pins, const hs_bus_config_t *config);

// Connects the claimed pins. Call it last, once the peripheral is set up and quiet.
hs_err_t hs_esp_pins_route(hs_esp_pins_t *pins, const hs_bus_config_t *config,
                           hs_esp_signals_t signals);

// Undoes as much of the two as was done. Routed pins stay driven at their resting level: a panel
// would take noise on a floating line for commands.
void hs_esp_pins_release(hs_esp_pins_t *pins);
