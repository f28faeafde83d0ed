// The panel model on signals from another driver, one that runs on real panels.
#include <stdlib.h>

#include "tests/support/shared_files.h"
#include "tests/support/testing.h"
#include "tools/model/model.h"

typedef struct {
    const char *name;
    model_t *model;
    unsigned frames_compared;
} replay_t;

static void fail_on_violation(void *user, const model_violation_t *violation)
{
    (void)user;
    fail_msg("%s at %llu: %s", violation->kind, (unsigned long long)violation->clock,
             violation->detail);
}

static void compare_frame(void *user, uint64_t clock)
{
    (void)clock;
    replay_t *replay = user;
    unsigned vsyncs = (unsigned)model_status(replay->model).vsyncs;
    if (vsyncs < 3) {
        return;
    }
    unsigned width = model_width(replay->model);
    unsigned height = model_height(replay->model);
    uint16_t *expected = shared_frame(replay->name, vsyncs - 3, width, height);
    assert_memory_equal(model_leds(replay->model), expected, width * height * 3 * sizeof *expected);
    free(expected);
    replay->frames_compared++;
}

static void check_trace(const char *name, const char *rows, model_geometry_t geometry,
                        uint16_t cfg1)
{
    static const size_t chunks[] = {SIZE_MAX, 1, 37, 2046};
    size_t count = 0;
    uint16_t *words = shared_trace(name, &count);
    for (uint32_t seed = 0; seed < COUNT_OF(chunks); seed++) {
        replay_t replay = {.name = name};
        model_spec_t spec = {
            .chip = "icn2053",
            .row_driver = rows,
            .geometry = geometry,
            .clock_hz = 13.33e6,
            .seed = seed,
            .listener = {.on_violation = fail_on_violation,
                         .on_frame = compare_frame,
                         .user = &replay},
        };
        replay.model = model_new(&spec, NULL, 0);
        assert_non_null(replay.model);
        for (size_t fed = 0; fed < count;) {
            size_t chunk = count - fed < chunks[seed] ? count - fed : chunks[seed];
            model_feed(replay.model, words + fed, chunk);
            fed += chunk;
        }

        model_status_t status = model_status(replay.model);
        assert_int_equal(replay.frames_compared, 2);
        assert_int_equal(status.clocks, count);
        assert_int_equal(status.vsyncs, 4);
        assert_int_equal(status.uploads, 4);
        assert_true(status.outputs_enabled);
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            static const uint16_t cfg2[] = {0x7DDB, 0x71DB, 0x5DDB};
            assert_int_equal(status.registers[0][lane], cfg1);
            assert_int_equal(status.registers[1][lane], cfg2[lane % 3]);
            assert_int_equal(status.registers[2][lane], 0x4047);
            assert_int_equal(status.registers[3][lane], 0x0E40);
            assert_int_equal(status.registers[4][lane], 0x0008);
        }
        model_del(replay.model);
    }
    free(words);
}

static void one_panel(void **state)
{
    (void)state;
    check_trace("64x32", "binary", (model_geometry_t){.panel_width = 64, .panel_height = 32},
                0x0F70);
}

static void two_panels(void **state)
{
    (void)state;
    check_trace("2x64x32", "binary",
                (model_geometry_t){.panel_width = 64, .panel_height = 32, .columns = 2}, 0x0F70);
}

static void scan_of_twenty(void **state)
{
    (void)state;
    check_trace("80x40", "binary", (model_geometry_t){.panel_width = 80, .panel_height = 40},
                0x1370);
}

static void shift_rows(void **state)
{
    (void)state;
    check_trace("64x64_595", "shift", (model_geometry_t){.panel_width = 64, .panel_height = 64},
                0x1F70);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_panel),
        cmocka_unit_test(two_panels),
        cmocka_unit_test(scan_of_twenty),
        cmocka_unit_test(shift_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
