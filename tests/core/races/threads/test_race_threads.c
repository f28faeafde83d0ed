// The application, the timer task, a reader of statistics, the interrupt and the DMA as threads,
// under ThreadSanitizer. A seed fixes a wall and its calls; the scheduler picks the rest.
//
//   --soak      many more walls
//   --seed N    that wall alone, many times

#include "tests/core/races/show.h"
#include "tests/core/races/threads/threads.h"
#include "tests/support/testing.h"
#include "tools/sim/panels.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define QUICK_WALLS 24U // every buffering and prefetch, with and without upsets
#define SOAK_WALLS 480U
#define CALLS_PER_WALL 60
#define MOST_FAILURES 3U // the driver stops believing a bus that reports many in a row
#define NO_TIMEOUT_MS UINT32_MAX

static const char *program;
static unsigned wall_count = QUICK_WALLS;
static unsigned only_seed; // or 0

static show_t show;
static model_t *model;
static unsigned failures_reported;
static atomic_uint lit_picture;
static atomic_bool reader_runs;

// A race ends the program at once, so that the last seed printed is the one to repeat.
const char *__tsan_default_options(void) // NOLINT(bugprone-reserved-identifier)
{
    return "halt_on_error=1";
}

static void judge_frame(void *user, uint64_t clock)
{
    (void)user;
    (void)clock;
    show_judge(&show, model);
    if (show.fault[0] != '\0') {
        threads_fail(show.fault);
    }
    POKE(lit_picture, show.seen_picture);
}

static void fail_on_violation(void *user, const model_violation_t *violation)
{
    (void)user;
    fprintf(stderr, "%s: ", violation->kind);
    threads_fail(violation->detail);
}

static void *read_stats(void *unused)
{
    hs_stats_t before = {0};
    while (PEEK(reader_runs)) {
        const hs_stats_t now = hs_wall_stats(show.wall);
        if (now.frames < before.frames || now.interrupts < before.interrupts ||
            now.frames > now.interrupts) {
            threads_fail("the statistics contradict themselves");
        }
        before = now;
        threads_pause();
    }
    return unused;
}

static void check(hs_err_t error)
{
    if (error != HS_OK) {
        threads_fail(hs_err_name(error));
    }
}

static void present(hs_err_t (*call)(hs_wall_t *wall))
{
    check(show_draw_half(&show, 0));
    threads_pause();
    check(show_draw_half(&show, 1));
    hs_err_t error = show_present(&show, call);
    for (; error == HS_ERR_BUSY; error = show_present(&show, call)) {
        threads_pause();
    }
    check(error);
}

static void wait_and_count(bool polls)
{
    if (polls) {
        while (hs_wall_wait(show.wall, 0) != HS_OK) {
            threads_pause();
        }
    }
    check(hs_wall_wait(show.wall, NO_TIMEOUT_MS));
    const hs_stats_t stats = hs_wall_stats(show.wall);
    if (stats.restarts != 0 && !show.may_skip) {
        threads_fail("a healthy bus was restarted");
    }
    if (stats.restarts == 0 && stats.frames != show.presented) {
        threads_fail("hs_wall_wait() returned with a frame not yet counted");
    }
}

static void kill_bus(uint64_t *random)
{
    const bool reports = random_below(random, 2) == 0 && failures_reported < MOST_FAILURES;
    failures_reported += reports;
    threads_kill_bus(reports);
}

static void upset(uint64_t *random)
{
    if (random_below(random, 3) == 0) {
        kill_bus(random);
        return;
    }
    check(hs_wall_set_output(show.wall, false));
    threads_pause();
    check(hs_wall_set_output(show.wall, true));
}

static void make_a_call(uint64_t *random)
{
    const uint16_t value = (uint16_t)random_below(random, UINT16_MAX);
    switch (random_below(random, show.may_skip ? 9 : 8)) {
    case 0:
    case 1:
        present(hs_wall_present);
        break;
    case 2:
    case 3:
        present(hs_wall_present_async);
        break;
    case 4:
    case 5:
        check(show_next_setting(&show));
        break;
    case 6:
        check(hs_wall_set_register(show.wall, HS_REG_CFG3, (uint16_t[]){value, value, value}));
        check(hs_wall_set_gain(show.wall, (uint8_t[]){(uint8_t)(50 + value % 100), 0, 0}));
        break;
    case 7:
        wait_and_count(value % 4 != 0);
        break;
    default:
        upset(random);
    }
}

static void open_wall(unsigned seed, uint64_t *random)
{
    static const float ring_lines[] = {0.3125F, 0.5F, 1.0F, 2.0F};
    const unsigned width = 16 * (1 + random_below(random, 3));
    show_init(&show, width, ring_lines[random_below(random, 4)], (hs_buffering_t)(seed % 3));
    show.may_skip = seed / 12 % 2 == 1;
    show.config.fps = random_below(random, 2) == 0 ? HS_FPS_MAX : 100;
    show.config.keep_alive_ms = random_below(random, 2) == 0 ? 0 : 30; // they hide lost wake-ups
    show.config.timeout_ms = NO_TIMEOUT_MS;

    char error[200];
    const model_listener_t listener = {.on_violation = fail_on_violation, .on_frame = judge_frame};
    model = panels_for_config(&show.config, SHOW_CLOCK_HZ, seed, listener, error, sizeof error);
    if (model == NULL) {
        threads_fail(error);
    }
    threads_connect(model, seed % 4);
    POKE(lit_picture, 0);
    failures_reported = 0;
    check(hs_wall_new(&show.config, &show.wall));
}

// With a frame to send, even a bus that died in silence is found out.
static void force_a_restart(uint64_t *random)
{
    const unsigned starts = threads_bus_starts();
    kill_bus(random);
    while (threads_bus_starts() == starts) {
        check(hs_wall_set_gain(show.wall, (uint8_t[]){100, 100, 100}));
        threads_pause();
    }
}

static void run_wall(unsigned seed)
{
    printf("If this fails, repeat with: %s --seed %u\n", program, seed);
    fflush(stdout);
    uint64_t random = seed;
    open_wall(seed, &random);
    pthread_t reader;
    POKE(reader_runs, true);
    assert_int_equal(pthread_create(&reader, NULL, read_stats, NULL), 0);

    for (int call = 0; call < CALLS_PER_WALL; call++) {
        make_a_call(&random);
    }
    if (show.may_skip) {
        force_a_restart(&random);
    }
    present(hs_wall_present);
    wait_and_count(false);
    while (PEEK(lit_picture) != show.presented) {
        threads_pause();
    }
    POKE(reader_runs, false);
    pthread_join(reader, NULL);

    // Deleting meets a frame on its way, and perhaps a restart.
    present(hs_wall_present_async);
    if (show.may_skip) {
        upset(&random);
    }
    hs_wall_del(show.wall);
    assert_false(model_status(model).outputs_enabled);
    model_del(model);
}

static void threads_share_nothing_unguarded(void **state)
{
    (void)state;
    for (unsigned wall = 1; wall <= wall_count; wall++) {
        run_wall(only_seed != 0 ? only_seed : wall);
    }
}

int main(int argc, char **argv)
{
    puts("Started."); // for run.sh
    program = argv[0];
    if (argc == 3 && strcmp(argv[1], "--seed") == 0) {
        only_seed = (unsigned)strtoul(argv[2], NULL, 10);
    }
    if (argc == 2 && strcmp(argv[1], "--soak") == 0) {
        wall_count = SOAK_WALLS;
    } else if (argc > 1 && only_seed == 0) {
        fprintf(stderr, "usage: %s [--soak | --seed N], with N from 1\n", program);
        return 2;
    }
    threads_start_timers();
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_share_nothing_unguarded)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    threads_stop_timers();
    return failures;
}
