#include "tools/base/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define INTERVAL_SECONDS 0.25
#define WIPE_LINE "\r\033[K"

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

progress_t progress_start(const char *label, uint64_t total)
{
    return (progress_t){
        .label = label,
        .total = total,
        .on_terminal = isatty(STDERR_FILENO) == 1,
        .next_second = now() + INTERVAL_SECONDS,
    };
}

void progress_update(progress_t *progress, uint64_t done)
{
    if (!progress->on_terminal || progress->total == 0 || now() < progress->next_second) {
        return;
    }
    fprintf(stderr, WIPE_LINE "%s: %.0f%%", progress->label,
            100 * (double)done / (double)progress->total);
    progress->visible = true;
    progress->next_second = now() + INTERVAL_SECONDS;
}

void progress_end(progress_t *progress)
{
    if (progress->visible) {
        fputs(WIPE_LINE, stderr);
        progress->visible = false;
    }
}
