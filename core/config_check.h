// Checks of the config's plain fields. The layout, the chip and the bus check their own.
#pragma once

#include "hubstream/config.h"
#include "soc.h"

// Also fills in what the config leaves to the chip.
hs_err_t hs_config_settle(hs_config_t *config);

// Fails if the chip has no current gain to set.
hs_err_t hs_chip_require_gain(const hs_chip_t *chip);

// The bus clock for a config that has passed hs_config_settle().
hs_err_t hs_config_clock(const hs_config_t *config, hs_clock_t *clock);
