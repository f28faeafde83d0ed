// What an application needs beside the wall to build unchanged for any board, and for a host.
#pragma once

#include "hubstream.h"

#ifdef __cplusplus
extern "C" {
#endif

// HS_CONFIG_DEFAULT() with the geometry, chip, pins and clock of `idf.py menuconfig`. Where there
// is no menuconfig (Arduino, a host), it has the menu's defaults: one 64x32 panel of the menu's
// first chip on the SoC's default wiring.
hs_config_t hs_config_from_kconfig(void);

// Applies a wall file's `key = value` lines to a config: all of them, or none if one is wrong.
// hs_wall_new() still judges the whole. A program that calls this links every part.
//
// On success `*storage` is a new block, or NULL, to free() when this config is no longer needed.
// The config's lists now lie there, so it depends on no earlier block. `storage` may be NULL for a
// text that gives no list: no skipped columns, map, places or addressed registers.
hs_err_t hs_config_from_text(hs_config_t *config, const char *text, void **storage);

// Writes the lines that turn HS_CONFIG_DEFAULT() into this config. As with snprintf(), it returns
// the whole length, and `text` ends in a NUL unless `size` is 0.
size_t hs_config_to_text(const hs_config_t *config, char *text, size_t size);

// Blocks the calling task for at least so long. On a host, simulated time passes instead.
void hs_sleep_ms(uint32_t ms);

#ifdef __cplusplus
}
#endif
