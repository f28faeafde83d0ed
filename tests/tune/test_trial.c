#include "tests/support/testing.h"
#include "tools/tune/sweep.h"

#include <stdlib.h>

static tune_task_t task_for(const hs_soc_t *soc, uint64_t latency_ns, tune_limits_t limits)
{
    tune_task_t task = {HS_CONFIG_DEFAULT(), board_default_options(), limits};
    task.config.panel = (hs_panel_t){.width = 64, .height = 16, .chip = &hs_chip_icn2053};
    task.board.soc = soc;
    task.board.latency_ns = latency_ns;
    return task;
}

// A refill that is far later than a half lasts sets the pace by itself. Random latency would give
// twice the rate.
static void every_interrupt_is_late_by_the_whole_latency(void **state)
{
    (void)state;
    tune_task_t task = task_for(&hs_soc_esp32, 10000000, (tune_limits_t){0});
    task.config.fps = HS_FPS_MAX;
    task.config.ring_lines = 1;
    trial_t trial;
    problem_t problem;
    assert_true(trial_run(&task.config, &task.board, 2, &trial, &problem));
    const double latency_alone_fps = 100.0 / 8;
    assert_true(trial.fps < latency_alone_fps && trial.fps > 0.95 * latency_alone_fps);
}

static void the_axes_hold_each_clock_that_the_soc_and_chip_allow(void **state)
{
    (void)state;
    hs_config_t config = task_for(&hs_soc_esp32s3, 0, (tune_limits_t){0}).config;
    const hs_info_t info = {.scan = 32};
    const tune_axes_t axes = tune_axes(&config, &hs_soc_esp32s3, &info);
    assert_int_equal(axes.clock_count, 78 + 117 - 39); // 80 MHz / N, 120 MHz / N, and both
    assert_true(axes.steps[0] == 0.0625F && axes.steps[axes.step_count - 1] == 32);
    for (size_t i = 0; i < axes.clock_count; i++) {
        hs_config_t applied = config;
        tune_axes_apply(&applied, axes.clocks[i], 1);
        assert_int_equal(hs_soc_clock(&hs_soc_esp32s3, applied.clock_hz).hz, axes.clocks[i]);
    }
    config.panel.chip = &hs_chip_mbi5153;
    const tune_axes_t slow = tune_axes(&config, &hs_soc_esp32p4, &info);
    assert_int_equal(slow.clocks[slow.clock_count - 1], 10000000);
    config.panel.chip = &hs_chip_shiftreg;
    const tune_axes_t unnamed = tune_axes(&config, &hs_soc_esp32p4, &info);
    assert_int_equal(unnamed.clocks[unnamed.clock_count - 1], 160000000 / 7);

    config.panel = (hs_panel_t){.width = 320, .height = 480, .chip = &hs_chip_ili9486};
    const tune_axes_t tall = tune_axes(&config, &hs_soc_esp32, &info);
    assert_true(tall.steps[tall.step_count - 2] == 448 && tall.steps[tall.step_count - 1] == 480);
}

static void pruning_skips_nothing_that_fits(void **state)
{
    (void)state;
    const tune_task_t task =
        task_for(&hs_soc_esp32, 200000, (tune_limits_t){1000, 0, 45000, 37.5, false});
    tune_status_t status = {0};
    sweep_t *sweep = sweep_new(&task, &status);
    setting_t best;
    assert_true(sweep_find(sweep, &best));
    assert_int_equal(sweep_measure(sweep, best).misses, 0);
    for (setting_t at = {best.clock - 2, 0}; at.clock <= best.clock; at.clock++) {
        const size_t end = at.clock == best.clock ? best.step : sweep->axes.step_count;
        for (at.step = 0; at.step < end; at.step++) {
            assert_int_not_equal(sweep_measure(sweep, at).misses, 0);
        }
    }
    free(sweep);
}

// The refresh rate falls back at some clocks, so a search that took it to rise would go wrong.
static void the_depth_and_clock_are_those_that_trying_all_would_find(void **state)
{
    (void)state;
    tune_task_t task = task_for(&hs_soc_esp32, 50000, (tune_limits_t){0});
    task.config.panel = (hs_panel_t){.width = 64, .height = 64, .chip = &hs_chip_shiftreg};
    task.config.depth = 0;
    const tune_limits_t cases[] = {{60, 120, 128000, 100, false},
                                   {60, 150, 128000, 100, false},
                                   {30, 250, 41000, 100, false},
                                   {60, 520, 128000, 100, false}};
    tune_status_t status = {0};
    sweep_t *sweep = sweep_new(&task, &status);
    static hs_info_t infos[TUNE_MAX_STEPS][TUNE_MAX_CLOCKS];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        setting_t expected = {SIZE_MAX, SIZE_MAX};
        for (size_t step = 0; step < sweep->axes.step_count; step++) {
            for (size_t clock = sweep->axes.clock_count; clock-- > 0;) {
                hs_info_t *info = &infos[step][clock];
                if (i == 0) {
                    hs_config_t config = task.config;
                    tune_axes_apply(&config, sweep->axes.clocks[clock], sweep->axes.steps[step]);
                    trial_t trial;
                    assert_true(trial_run(&config, &task.board, 0, &trial, &status.problem));
                    *info = trial.info;
                }
                if (info->scan_hz >= (float)cases[i].refresh_hz &&
                    info->dma_bytes <= cases[i].dma_bytes) {
                    expected = (setting_t){clock, step};
                }
            }
        }
        sweep->task.limits = cases[i];
        setting_t found;
        assert_true(sweep_find(sweep, &found));
        assert_true(found.clock == expected.clock && found.step == expected.step);
    }
    for (size_t step = 0; step < sweep->axes.step_count; step++) {
        const float most_hz = infos[step][sweep_steadiest_clock(sweep, step).clock].scan_hz;
        for (size_t clock = 0; clock < sweep->axes.clock_count; clock++) {
            assert_true(infos[step][clock].scan_hz <= most_hz);
        }
    }
    free(sweep);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_interrupt_is_late_by_the_whole_latency),
        cmocka_unit_test(the_axes_hold_each_clock_that_the_soc_and_chip_allow),
        cmocka_unit_test(pruning_skips_nothing_that_fits),
        cmocka_unit_test(the_depth_and_clock_are_those_that_trying_all_would_find),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
