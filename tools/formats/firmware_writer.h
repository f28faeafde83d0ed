// Writes wall options as firmware takes them. What is at its default is mostly left out.
#pragma once

#include "tools/formats/wall_options.h"

#include <stdio.h>

// Statements that declare and fill `config`.
void firmware_write_c(FILE *stream, const wall_options_t *wall);

// Lines for sdkconfig.defaults. A comment names anything that Kconfig cannot hold.
void firmware_write_sdkconfig(FILE *stream, const wall_options_t *wall);

typedef struct {
    char text[64];
} identifier_t;

// top-left becomes TOP_LEFT.
identifier_t firmware_capitals(const char *name);

// For an option's nth number: what follows CONFIG_HUBSTREAM_, and what follows "config.".
identifier_t firmware_symbol(const hs_option_t *option, size_t nth);
identifier_t firmware_field(const hs_option_t *option, size_t nth);

// Kconfig has these only for a custom wiring.
bool firmware_is_pin(const hs_option_t *option);
