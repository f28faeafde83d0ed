// Prints wall options as firmware takes them.
#pragma once

#include "app/firmware_text.h"
#include "tools/formats/wall_options.h"

#include <stdio.h>

void firmware_write_c(FILE *stream, const wall_options_t *wall);
void firmware_write_sdkconfig(FILE *stream, const wall_options_t *wall);
