// A config as firmware takes it. What is at its default is mostly left out.
#pragma once

#include "../core/soc.h"
#include "options.h"

// Each is false if memory ran out.
typedef bool hs_firmware_writer_t(const hs_config_t *config, const hs_soc_t *soc, hs_text_t *out);

// Statements that declare and fill `config`.
hs_firmware_writer_t hs_firmware_c;

// Lines for sdkconfig.defaults. A comment names anything that Kconfig cannot hold.
hs_firmware_writer_t hs_firmware_sdkconfig;

// The whole of what a writer gives, to free(); or NULL.
char *hs_firmware_text(hs_firmware_writer_t *writer, const hs_config_t *config,
                       const hs_soc_t *soc);

typedef struct {
    char text[64];
} hs_identifier_t;

// top-left becomes TOP_LEFT.
hs_identifier_t hs_firmware_capitals(const char *name);

// For an option's nth number: what follows CONFIG_HUBSTREAM_, and what follows "config.".
hs_identifier_t hs_firmware_symbol(const hs_option_t *option, size_t nth);
hs_identifier_t hs_firmware_field(const hs_option_t *option, size_t nth);

// Kconfig has these only for a custom wiring.
bool hs_firmware_is_pin(const hs_option_t *option);
