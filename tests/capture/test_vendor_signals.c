// A NovaStar card's signals, played into a whole model of its FM6373 panel: one that starts from
// power-up, and so knows how long a row must be.
#include "tests/model/rowpulse/pulse_wave.h"
#include "tests/support/shared_files.h"
#include "tools/capture/capture.h"

static pulse_bench_t bench;

// Returns the clock of the capture's first word.
static size_t add_capture(const char *path)
{
    problem_t problem;
    capture_t *capture = capture_open(path, NULL, &problem);
    assert_non_null(capture);
    capture_allow_late_data(capture);
    size_t first = bench.wave.count;
    uint16_t word;
    while (capture_read(capture, &word, &problem) == CAPTURE_MORE) {
        waveform_hold(&bench.wave, word, 1);
    }
    capture_close(capture);
    return first;
}

static void set_up(const char *changes)
{
    pulse_open(&bench, (model_spec_t){.chip = "fm6373",
                                      .geometry = {.panel_width = 128, .panel_height = 64}});
    pulse_set_up(&bench);
    pulse_write(&bench, changes);
}

static void they_show_their_picture_with_all_its_bits(void **state)
{
    (void)state;
    const char *path = shared_path("captures/fm6373/red_comb.kvdat");
    set_up("");
    for (unsigned frame = 0; frame < 3; frame++) {
        add_capture(path);
    }
    model_row_pulse_t figures = pulse_feed(&bench).row_pulse;
    waveform_assert_no_violation(&bench.wall);
    assert_int_equal(figures.shown_passes, 64);
    assert_int_equal(figures.fewest_bits, 13);
    assert_int_equal(figures.cut_cycles, 0);
    const uint16_t *leds = model_leds(bench.wall.model);
    for (unsigned i = 0; i < 3 * 128 * 64; i++) {
        assert_int_equal(leds[i], i % 3 == 0 && (i / 3 < 256 || i / 3 % 16 == 0) ? 8191 : 0);
    }
    pulse_close(&bench);
}

static void their_rows_are_too_short_for_longer_pauses(void **state)
{
    (void)state;
    const char *path = shared_path("captures/fm6373/gray_ramp.kvdat");
    set_up("0E0E"); // 81 clocks
    add_capture(path);
    size_t second = add_capture(path);
    assert_int_equal(pulse_feed(&bench).violations, 1);
    assert_string_equal(bench.wall.violations[0].kind, "row-short");
    assert_in_range(bench.wall.violations[0].clock, second, second + 400);
    pulse_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_show_their_picture_with_all_its_bits),
        cmocka_unit_test(their_rows_are_too_short_for_longer_pauses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
