// Writes wall options as a wall file that reads back to the same.
#pragma once

#include "tools/formats/wall_options.h"

#include <stdio.h>

// The panel, grid, chip and SoC, and whatever else is not at its default. A register is left out
// unless all three of its colours are set.
void wall_write(FILE *stream, const wall_options_t *wall);
