#include "tests/core/races/sweep.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct {
    const char *program;
    bool is_row_pulse;
    unsigned stride;
    unsigned long only; // or 0
    unsigned long counted;
    unsigned long run;
    char description[200];
    bool finished;
} sweep;

static int tell_how_to_repeat(void **state)
{
    (void)state;
    if (!sweep.finished) {
        fprintf(stderr, "Failed at: %s\nRepeat with: %s%s --case %lu\n", sweep.description,
                sweep.program, sweep.is_row_pulse ? " --row-pulse" : "", sweep.counted);
    }
    return 0;
}

// ASan calls this before it ends the program.
void __asan_on_error(void) // NOLINT(bugprone-reserved-identifier)
{
    tell_how_to_repeat(NULL);
}

int sweep_main(int argc, char **argv, CMUnitTestFunction test, unsigned quick_stride)
{
    sweep.program = argv[0];
    sweep.stride = quick_stride;
    sweep.is_row_pulse = argc > 1 && strcmp(argv[1], "--row-pulse") == 0;
    if (sweep.is_row_pulse) {
        sweep.stride += 4 * (quick_stride - 1); // each case has a long table to write
        argc--;
        argv++;
    }
    if (argc == 3 && strcmp(argv[1], "--case") == 0) {
        sweep.only = strtoul(argv[2], NULL, 10);
    }
    if (argc == 2 && strcmp(argv[1], "--soak") == 0) {
        sweep.stride = 1;
    } else if (argc > 1 && sweep.only == 0) {
        fprintf(stderr, "usage: %s [--row-pulse] [--soak | --case N], with N from 1\n",
                sweep.program);
        return 2;
    }
    const struct CMUnitTest tests[] = {
        {.name = "sweep", .test_func = test, .teardown_func = tell_how_to_repeat}};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

bool sweep_next_case(bool is_essential)
{
    sweep.counted++;
    const bool chosen = sweep.only != 0 ? sweep.counted == sweep.only
                                        : is_essential || sweep.counted % sweep.stride == 0;
    sweep.run += chosen;
    return chosen;
}

void sweep_describe(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sweep.description, sizeof sweep.description, format, arguments);
    va_end(arguments);
}

void sweep_finish(unsigned long least_cases, unsigned long least_row_pulse_cases)
{
    least_cases = sweep.is_row_pulse ? least_row_pulse_cases : least_cases;
    sweep.finished = true;
    print_message("Ran %lu of %lu cases.\n", sweep.run, sweep.counted);
    assert_true(sweep.run > 0);
    if (sweep.counted < least_cases) {
        fail_msg("the sweep has shrunk from %lu cases; lower the figure only if the driver now has "
                 "fewer steps",
                 least_cases);
    }
}

static void keep_pins(void *user, const uint16_t *words, size_t count)
{
    stage_t *stage = user;
    stage->pins = words[count - 1];
}

static void judge_frame(void *user, uint64_t clock)
{
    (void)clock;
    stage_t *stage = user;
    show_judge(&stage->show, stage->rig.model);
}

void stage_open(stage_t *stage, const hs_soc_t *soc, unsigned prefetch)
{
    if (sweep.is_row_pulse) {
        show_use_row_pulse(&stage->show);
    }
    board_options_t board = board_default_options();
    board.soc = soc;
    board.prefetch = prefetch;
    board.cpi = 0.001;
    const rig_listener_t listener = {.on_pins = keep_pins, .on_frame = judge_frame, .user = stage};
    if (rig_open(&stage->rig, NULL, &stage->show.config, &board, &listener) != HS_OK) {
        fail_msg("%s", stage->rig.error);
    }
    stage->show.wall = stage->rig.wall;
    assert_int_equal(hs_wall_info(stage->rig.wall).clock_hz, SHOW_CLOCK_HZ);
}

bool stage_is_lit(const stage_t *stage)
{
    model_t *model = stage->rig.model;
    return sweep.is_row_pulse ? !leds_are_dark(model) : model_status(model).outputs_enabled;
}

void stage_close(stage_t *stage)
{
    stage->show.may_skip |= sweep.is_row_pulse;
    hs_wall_del(stage->rig.wall);
    stage->rig.wall = NULL;
    const bool is_lit = stage_is_lit(stage);
    close_rig(&stage->rig);
    assert_string_equal(stage->show.fault, "");
    assert_string_equal(stage->rig.error, "");
    assert_false(is_lit);
}
