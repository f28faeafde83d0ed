// Which GPIOs of each SoC can carry the bus. It needs no SDK, so that any host can test it.
#pragma once

#include "bus.h"

// The data wires by bit, then the clock.
#define HS_WIRE_COUNT (HS_BUS_WIDTH + 1)

// Returns NULL for a wire that has no pin.
const hs_wire_t *hs_connected_wire(const hs_bus_config_t *config, unsigned index);

// Refuses the first wire that is missing, or whose pin is unusable or used twice.
hs_err_t hs_pin_rules_check(const hs_soc_t *soc, const hs_bus_config_t *config);
