// The wall of a console, and the settings that it runs on.
#pragma once

#include "hubstream/console.h"
#include "patterns.h"

// A config, and the block that its lists lie in.
typedef struct {
    hs_config_t config;
    void *storage;
} hs_settings_t;

typedef struct {
    const hs_console_options_t *options;
    hs_settings_t good;  // the last that started, or else the application's
    hs_settings_t draft; // with all that has been typed, even if that does not start yet
    bool has_started;    // `good` ever has
    bool is_ahead;       // the two differ
    hs_wall_t *wall;
    hs_wall_t *lent;             // as the application was last told
    const hs_pattern_t *pattern; // or NULL
} hs_bench_t;

void hs_console_say(const hs_console_options_t *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// The config's lines, to free(); or NULL.
char *hs_bench_text(const hs_config_t *config);

// Each tells the owner what came of it, and leaves the last good wall running if it fails.
void hs_bench_set(hs_bench_t *bench, const char *line);
void hs_bench_replace(hs_bench_t *bench, const char *wall_file);
void hs_bench_start(hs_bench_t *bench);

void hs_bench_discard(hs_bench_t *bench);
void hs_bench_show(hs_bench_t *bench, const hs_pattern_t *pattern);

// Frees the bus, and takes it again with the last good wall.
void hs_bench_stop(hs_bench_t *bench);
void hs_bench_resume(hs_bench_t *bench);

void hs_bench_release(hs_bench_t *bench);
