// Writes wall options as firmware takes them. What is at its default is mostly left out, and so are
// the pins.
#pragma once

#include "tools/formats/wall_options.h"

#include <stdio.h>

// Statements that declare and fill `config`.
void firmware_write_c(FILE *stream, const wall_options_t *wall);

// Lines for sdkconfig.defaults. A comment names anything that Kconfig cannot hold.
void firmware_write_sdkconfig(FILE *stream, const wall_options_t *wall);
