// The bus word of a HUB75 panel. The GPIO matrix takes any bit to any pin, so the order is the one
// that encodes fastest: colours in the low byte.
#pragma once

#include "bus.h"

enum {
    HS_BIT_R1,
    HS_BIT_G1,
    HS_BIT_R2,
    HS_BIT_G2,
    HS_BIT_B1,
    HS_BIT_B2,
    HS_BIT_ENABLE, // always 0, and inverted
    HS_BIT_LAT = 8,
    HS_BIT_OE = 9,
    HS_BIT_A = 10, // to E
    HS_BIT_FRAME = 15,
};

#define HS_HUB75_LANES 2
#define HS_HUB75_MAX_SCAN 64
#define HS_HUB75_COLOR_BITS 0x3FU

// Refuses what no HUB75 panel has, and fills in its scan and lanes.
hs_err_t hs_hub75_settle(hs_config_t *config, unsigned most_scan);

// Says which pin each bit goes to. The colour order is settled here, at no cost to the encoder.
void hs_hub75_wire(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus);
