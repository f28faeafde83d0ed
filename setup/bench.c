#include "bench.h"

#include "../core/text.h"

#include <stdlib.h>
#include <string.h>

#define SAID_BYTES 400

void hs_console_say(const hs_console_options_t *options, const char *format, ...)
{
    char line[SAID_BYTES];
    va_list arguments;
    va_start(arguments, format);
    hs_text_add_list(&(hs_text_t){line, sizeof line, 0}, format, arguments);
    va_end(arguments);
    options->write(options->user, line);
    options->write(options->user, "\n");
}

char *hs_bench_text(const hs_config_t *config)
{
    const size_t size = hs_config_to_text(config, NULL, 0) + 1;
    char *text = malloc(size);
    if (text != NULL) {
        hs_config_to_text(config, text, size);
    }
    return text;
}

// `to` becomes `from` with the lines applied, or stays as it is. They may be the same.
static bool derive(hs_settings_t *to, const hs_config_t *from, const char *lines)
{
    hs_settings_t next = {.config = *from};
    if (hs_config_from_text(&next.config, lines, &next.storage) != HS_OK) {
        return false;
    }
    free(to->storage);
    *to = next;
    return true;
}

static void lend(hs_bench_t *bench, hs_wall_t *wall)
{
    if (wall != bench->lent) {
        bench->lent = wall;
        if (bench->options->on_wall != NULL) {
            bench->options->on_wall(bench->options->user, wall);
        }
    }
}

void hs_bench_stop(hs_bench_t *bench)
{
    lend(bench, NULL);
    hs_wall_del(bench->wall);
    bench->wall = NULL;
}

void hs_bench_show(hs_bench_t *bench, const hs_pattern_t *pattern)
{
    const bool was_showing = bench->pattern != NULL;
    bench->pattern = pattern;
    lend(bench, NULL);
    if (bench->wall != NULL && pattern != NULL) {
        (void)hs_pattern_show(bench->wall, pattern); // the log tells of a failure
    } else if (bench->wall != NULL && was_showing && hs_draw_clear(bench->wall) == HS_OK) {
        (void)hs_wall_present(bench->wall);
    }
    lend(bench, pattern == NULL ? bench->wall : NULL);
}

static bool run(hs_bench_t *bench, const hs_config_t *config)
{
    hs_bench_stop(bench);
    if (hs_wall_new(config, &bench->wall) != HS_OK) {
        return false;
    }
    hs_bench_show(bench, bench->pattern);
    return true;
}

// It becomes the last good one if it starts. The copy comes first, as it too may fail.
static bool try_config(hs_bench_t *bench, const hs_config_t *config, const char *lines)
{
    hs_settings_t tried = {0};
    if (!derive(&tried, config, lines) || !run(bench, &tried.config)) {
        free(tried.storage);
        return false;
    }
    free(bench->good.storage);
    bench->good = tried;
    bench->has_started = true;
    return true;
}

static void say_running(const hs_bench_t *bench)
{
    const hs_info_t info = hs_wall_info(bench->wall);
    hs_console_say(bench->options, "Running: %dx%d at %lu kHz.", info.width, info.height,
                   (unsigned long)info.clock_hz / 1000);
}

void hs_bench_resume(hs_bench_t *bench)
{
    if (bench->has_started && bench->wall == NULL && !run(bench, &bench->good.config)) {
        hs_console_say(bench->options, "The last good wall does not start again: %s",
                       hs_last_error());
    }
}

static bool try_draft(hs_bench_t *bench)
{
    bench->is_ahead = !try_config(bench, &bench->draft.config, "");
    if (bench->is_ahead) {
        hs_console_say(bench->options, "Not started: %s", hs_last_error());
    } else {
        say_running(bench);
    }
    return !bench->is_ahead;
}

static void fall_back(hs_bench_t *bench)
{
    hs_bench_resume(bench);
    hs_console_say(bench->options, "%s What was typed waits for more lines, or for `discard`.",
                   bench->wall != NULL ? "The last good wall runs." : "No wall runs.");
}

void hs_bench_start(hs_bench_t *bench)
{
    if (!try_draft(bench)) {
        fall_back(bench);
    }
}

// Some settings only work together, such as a scan and a fold. So a line that does not start is
// kept, and must not stand in the way of the next.
void hs_bench_set(hs_bench_t *bench, const char *line)
{
    static const char prefix[] = "line 1: ";
    if (!derive(&bench->draft, &bench->draft.config, line)) {
        const char *why = hs_last_error();
        hs_console_say(bench->options, "Refused: %s",
                       why + (strncmp(why, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0));
        return;
    }
    const bool was_ahead = bench->is_ahead;
    if (try_draft(bench)) {
        return;
    }
    if (was_ahead && bench->has_started && try_config(bench, &bench->good.config, line)) {
        hs_console_say(bench->options, "This line alone is in effect.");
    }
    fall_back(bench);
}

void hs_bench_replace(hs_bench_t *bench, const char *wall_file)
{
    const hs_config_t *old = &bench->draft.config;
    hs_config_t fresh = hs_config_default(old->bus, &hs_rows_binary);
    fresh.on_line = old->on_line;
    fresh.on_frame = old->on_frame;
    fresh.user = old->user;
    fresh.callbacks_are_cache_safe = old->callbacks_are_cache_safe;
    if (derive(&bench->draft, &fresh, wall_file)) {
        hs_bench_start(bench);
    } else {
        hs_console_say(bench->options, "Refused: %s", hs_last_error());
        hs_bench_resume(bench);
    }
}

void hs_bench_discard(hs_bench_t *bench)
{
    bench->is_ahead = !derive(&bench->draft, &bench->good.config, "");
}

void hs_bench_release(hs_bench_t *bench)
{
    hs_bench_stop(bench);
    free(bench->good.storage);
    free(bench->draft.storage);
}
