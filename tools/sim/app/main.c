// hubstream::main: runs a firmware's app_main() on the simulated board, for a simulated time.

#include "core/os.h"
#include "hubstream/sim.h"
#include "tools/base/problem.h"
#include "tools/sim/shade.h"
#include "tools/sim/standalone.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_SECONDS 86400.0
#define DEFAULT_SECONDS 2.0
#define SETTLE_MS 100

typedef struct {
    double seconds; // 0 until it is given
    const char *ppm;
    const char *font;
    const char *actual;
    bool view;
} run_t;

void app_main(void);

static void print_usage(FILE *out, const char *program)
{
    fprintf(out,
            "Usage: %s [--seconds N] [--ppm FILE] [--view [--font FILE]]\n"
            "  --seconds N  the simulated time to run for (default 2)\n"
            "  --ppm FILE   saves what the LEDs show at the end\n"
            "  --view       shows the wall in a window, until that is closed or --seconds end\n"
            "  --font FILE  a TrueType font for the window\n",
            program);
    if (standalone_console.read_actual != NULL) {
        fputs("It reads its console from stdin, and runs until that ends.\n"
              "  --actual FILE  a wall file of the panels that are really there\n"
              "  --store DIR    a folder that stands for the flash\n",
              out);
    }
}

static bool parse_option(run_t *run, const char *name, const char *value)
{
    const char **path = strcmp(name, "--ppm") == 0 ? &run->ppm : NULL;
    path = strcmp(name, "--font") == 0 ? &run->font : path;
    if (standalone_console.read_actual != NULL) {
        path = strcmp(name, "--actual") == 0 ? &run->actual : path;
        path = strcmp(name, "--store") == 0 ? &standalone_console.store : path;
    }
    if (path == NULL && strcmp(name, "--seconds") != 0) {
        fprintf(stderr, "hubstream: \"%s\" is no option\n", name);
        return false;
    }
    if (value == NULL) {
        fprintf(stderr, "hubstream: %s needs a value\n", name);
        return false;
    }
    if (path != NULL) {
        *path = value;
        return true;
    }
    char *end;
    run->seconds = strtod(value, &end);
    if (*end != '\0' || !(run->seconds > 0 && run->seconds <= MAX_SECONDS)) {
        fprintf(stderr, "hubstream: --seconds %s: give a number above 0 and up to %.0f\n", value,
                MAX_SECONDS);
        return false;
    }
    return true;
}

// Either may be NULL.
static bool spares(const char *ppm, const char *input)
{
    struct stat written;
    struct stat kept;
    if (ppm == NULL || input == NULL || stat(ppm, &written) != 0 || stat(input, &kept) != 0 ||
        written.st_dev != kept.st_dev || written.st_ino != kept.st_ino) {
        return true;
    }
    fprintf(stderr, "hubstream: %s is the input (%s), which would be lost; name another output\n",
            ppm, input);
    return false;
}

// At the default gamma this gives back the values that were drawn.
static bool save_ppm(const char *path, hs_sim_leds_t leds)
{
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        return false;
    }
    fprintf(file, "P6\n%d %d\n255\n", leds.width, leds.height);
    for (int i = 0; i < HS_COLORS * leds.width * leds.height; i++) {
        fputc(shade_of(standalone_kind(), (double)leds.gray[i] / UINT16_MAX, HS_GAMMA_CIE), file);
    }
    const bool written = ferror(file) == 0;
    return fclose(file) == 0 && written;
}

static int report(const run_t *run)
{
    const hs_sim_leds_t leds = hs_sim_leds();
    if (leds.gray == NULL) {
        fprintf(stderr, "hubstream: app_main() made no wall; see any message above\n");
        return STATUS_BAD_INPUT;
    }
    if (run->ppm != NULL && !save_ppm(run->ppm, leds)) {
        fprintf(stderr, "hubstream: cannot write %s: %s; give another path\n", run->ppm,
                strerror(errno));
        return STATUS_BAD_INPUT;
    }
    printf("hubstream: %g simulated seconds, %zu violations\n", run->seconds, hs_sim_violations());
    return hs_sim_violations() == 0 ? STATUS_OK : STATUS_FAULT;
}

// A timer's callback, since app_main() need not return.
static void finish(void *run)
{
    hs_sleep_ms(SETTLE_MS); // the application stands still, so the LEDs come to hold one frame
    exit(report(run));
}

static void finish_early(void *user)
{
    run_t *run = user;
    run->seconds = (double)board_now_ns() / 1e9;
    exit(report(run));
}

static void finish_with_input(void *user)
{
    run_t *run = user;
    run->seconds = (double)board_now_ns() / 1e9;
    finish(run);
}

static bool open_window(run_t *run)
{
    if (standalone_open_window == NULL) {
        fprintf(stderr, "hubstream: --view: this program has no window; link hubstream::view\n");
        return false;
    }
    return standalone_open_window(run->font, finish_early, run);
}

int main(int argc, char **argv)
{
    run_t run = {0};
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0) {
            print_usage(stdout, argv[0]);
            return STATUS_OK;
        }
        if (strcmp(argv[i], "--view") == 0) {
            run.view = true;
        } else if (parse_option(&run, argv[i], argv[i + 1])) {
            i++;
        } else {
            print_usage(stderr, argv[0]);
            return STATUS_BAD_INPUT;
        }
    }
    if (!spares(run.ppm, run.actual) || !spares(run.ppm, run.font) ||
        (run.actual != NULL && !standalone_console.read_actual(run.actual)) ||
        (run.view && !open_window(&run))) {
        return STATUS_BAD_INPUT;
    }
    standalone_console.on_end = finish_with_input;
    standalone_console.user = &run;
    if (run.seconds == 0) {
        run.seconds =
            run.view || standalone_console.read_actual != NULL ? MAX_SECONDS : DEFAULT_SECONDS;
    }
    hs_os_timer_t *end = hs_os_timer_new(finish, &run);
    if (end == NULL) {
        fprintf(stderr, "hubstream: out of memory\n");
        return STATUS_BAD_INPUT;
    }
    hs_os_timer_start(end, (uint64_t)(run.seconds * 1e6));

    app_main();
    for (;;) {
        hs_sleep_ms(1000); // as on a board, the wall goes on without it
    }
}
