// What a console keeps over a reset: the wall, the application's keys, and a count of starts that
// did not last.
#pragma once

#include "bench.h"

// NULL if the application has none that the line sets.
const hs_console_key_t *hs_keeper_find_key(const hs_console_options_t *options, const char *line);

// `line` is "name = value", and is overwritten. Says why if it is refused.
bool hs_keeper_set_key(const hs_console_options_t *options, const hs_console_key_t *key,
                       char *line);

void hs_keeper_save(const hs_bench_t *bench);
void hs_keeper_forget(const hs_console_options_t *options);

// False if nothing is saved.
bool hs_keeper_load(hs_bench_t *bench);

// Starts the first wall, unless that is how the last starts ended. Returns whether
// hs_keeper_end_trial() is due, once it has lasted.
bool hs_keeper_boot(hs_bench_t *bench);
void hs_keeper_end_trial(const hs_console_options_t *options);
