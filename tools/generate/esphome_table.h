// The options, the parts and their limits as Python, for ESPHome's component to judge a YAML file
// where there is no C compiler.
#pragma once

#include <stdio.h>

void esphome_table_write(FILE *out);
