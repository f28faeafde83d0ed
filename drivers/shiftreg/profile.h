// Panels whose chips only shift and latch. docs/shift-register-panels.md says how they are driven.
#pragma once

#include "plan.h"

extern const hs_family_t hs_shiftreg_family;

// Refuses the settings that the chip lacks.
hs_err_t hs_shiftreg_settle(hs_config_t *config);
