// Each fault of a signal for row-pulse chips is named, with its clock.
#include "tests/model/rowpulse/pulse_wave.h"
#include "tools/model/rowpulse/rowpulse.h"

static pulse_bench_t bench;

// Ends after a whole pass of a picture.
static void light(const char *chip, const char *row_driver)
{
    pulse_open(&bench, (model_spec_t){.chip = chip, .row_driver = row_driver});
    pulse_set_up(&bench);
    pulse_frame(&bench, 1, 1);
}

static void expect(const char *kind, size_t clock, const char *detail)
{
    pulse_feed(&bench);
    waveform_assert_violation(&bench.wall, kind, clock, detail);
    pulse_close(&bench);
}

static void a_dropped_pulse(void **state)
{
    (void)state;
    light("fm6373", NULL);
    pulse_row(&bench, 0, PULSE_SHORT);
    pulse_row(&bench, 1, 0);
    expect("row-mismatch", pulse_row(&bench, 2, PULSE_SHORT), "line 2 is selected");

    light("fm6373", NULL);
    for (unsigned row = 0; row < 4; row++) {
        pulse_row(&bench, row, row < 3 ? PULSE_SHORT : 0);
    }
    expect("vsync-mid-pass", pulse_command(&bench, PULSE_VSYNC), "after the chips' row 2");
}

static void a_row_cut_short_by_one_clock(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(pulse_chips); i++) {
        light(pulse_chips[i / 2].name, i % 2 != 0 ? "shift" : NULL);
        bench.run--;
        expect("row-short", pulse_row(&bench, 0, PULSE_SHORT) + bench.run,
               i % 2 != 0 ? "blanked" : "line changed");
    }
    light("fm6373", NULL);
    pulse_hold(&bench, MODEL_PIN_OE, PULSE_SHORT);
    pulse_hold(&bench, 0, 20);
    expect("row-short", pulse_row(&bench, 1, PULSE_SHORT), "next pulse came 24 clocks");
}

static void a_wrong_line_or_none(void **state)
{
    (void)state;
    light("dp3264", NULL);
    pulse_select(&bench, 1);
    expect("row-mismatch", pulse_row(&bench, 0, PULSE_SHORT), "needs line 0");

    light("dp3264", "shift");
    pulse_select(&bench, 0);
    expect("several-rows", pulse_row(&bench, 0, PULSE_SHORT), "2 rows");

    light("dp3264", "shift");
    expect("blank-in-burst", pulse_hold(&bench, MODEL_PIN_OE | MODEL_PIN_B, PULSE_SHORT), "");
}

static void a_vsync_inside_a_pass(void **state)
{
    (void)state;
    light("sm16380sh", NULL);
    pulse_row(&bench, 0, PULSE_SHORT);
    expect("vsync-mid-pass", pulse_command(&bench, PULSE_VSYNC), "row 0");

    light("sm16380sh", NULL);
    for (unsigned row = 0; row < 3; row++) {
        pulse_row(&bench, row, PULSE_SHORT);
    }
    pulse_hold(&bench, MODEL_PIN_OE, PULSE_SHORT);
    pulse_hold(&bench, 0, bench.run - PULSE_SHORT - 1);
    expect("vsync-mid-pass", pulse_command(&bench, PULSE_VSYNC), "in the run");
}

static void pulses_of_the_wrong_length(void **state)
{
    (void)state;
    light("fm6373", NULL);
    pulse_frame(&bench, 2, 0);
    expect("long-pulse-missing", pulse_row(&bench, 0, PULSE_SHORT), "");

    light("fm6373", NULL);
    pulse_row(&bench, 0, PULSE_SHORT);
    expect("long-pulse-mid-pass", pulse_row(&bench, 1, PULSE_LONG), "row 0");

    light("fm6373", NULL);
    expect("pulse-width", pulse_row(&bench, 0, 10), "10 clocks");
}

static void each_missing_word_of_a_write(void **state)
{
    (void)state;
    static const uint16_t words[] = {0x00AA, 0x01AA, 0x1C2A, 0x0055, 0x0155};
    for (size_t missing = 0; missing < COUNT_OF(words); missing++) {
        light("fm6373", NULL);
        pulse_command(&bench, PULSE_VSYNC);
        pulse_command(&bench, 11);
        pulse_command(&bench, 14);
        size_t clocks[COUNT_OF(words) + 1] = {0};
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            clocks[i] = i != missing ? pulse_word(&bench, words[i]) : 0;
        }
        pulse_hold(&bench, 0, 1);
        clocks[COUNT_OF(words)] = pulse_command(&bench, PULSE_VSYNC);
        assert_int_equal(pulse_feed(&bench).violations, 1);
        assert_int_equal(model_register(bench.wall.model, 0x1C, 0), missing > 2 ? 0x2A : 0xC1);
        expect("unlock", clocks[missing == 2 ? 4 : missing + 1], "");
    }
}

static void a_wrong_word_in_one_chip(void **state)
{
    (void)state;
    light("sm16380sh", NULL);
    pulse_command(&bench, 14);
    size_t clock = pulse_word(&bench, 0x00AA);
    bench.wave.words[bench.wave.count - 32] |= MODEL_PIN_G2;
    pulse_hold(&bench, 0, 1);
    expect("unlock", clock, "chip 2 from the input on G2 got 80AA");
}

static void writes_out_of_order(void **state)
{
    (void)state;
    light("icnd1065l", NULL);
    expect("no-pre-act", pulse_command(&bench, 14), "11 clocks");

    for (unsigned has_pre_act = 0; has_pre_act < 2; has_pre_act++) {
        light("dp3265s", NULL);
        pulse_write(&bench, "087F");
        if (has_pre_act) {
            pulse_command(&bench, 14);
        }
        size_t clock = pulse_word(&bench, 0x0960);
        pulse_hold(&bench, 0, 1);
        expect(has_pre_act ? "extra-write" : "no-pre-act", clock, "ignored");
    }
}

static void commands_that_a_chip_must_not_get(void **state)
{
    (void)state;
    static const struct {
        const char *chip;
        unsigned edges;
        const char *kind;
    } cases[] = {
        {"dp3364s", 2, "forbidden-command"}, {"dp3264", 15, "forbidden-command"},
        {"dp3264", 11, "unknown-command"},   {"sm16380sh", 11, "unknown-command"},
        {"fm6373", 13, "unknown-command"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        pulse_open(&bench, (model_spec_t){.chip = cases[i].chip});
        expect(cases[i].kind, pulse_command(&bench, cases[i].edges), "");
    }
    pulse_open(&bench, (model_spec_t){.chip = "fm6373"});
    pulse_hold(&bench, 0, 30);
    expect("short-shift", pulse_command(&bench, 1), "31 new bits");

    pulse_open(&bench, (model_spec_t){.chip = "dp3364s", .clock_hz = 26.7e6});
    expect("clock-fast", pulse_command(&bench, PULSE_VSYNC), "25");
}

static void a_picture_before_the_table_or_both_banks(void **state)
{
    (void)state;
    pulse_open(&bench, (model_spec_t){.chip = "dp3264"});
    pulse_write(&bench, "0203 033F 041F 0504 0642 0708 087F 0960 0ABE 0B28 0C98 0D08");
    pulse_frame(&bench, PULSE_BLACK, 1);
    pulse_frame(&bench, 1, 0);
    expect("early-light", pulse_passes(&bench, 1, PULSE_LONG), "register 11");

    pulse_open(&bench, (model_spec_t){.chip = "dp3264"});
    pulse_command(&bench, PULSE_VSYNC);
    pulse_upload(&bench, PULSE_BLACK); // it wraps by a random register 02
    pulse_table(&bench);
    pulse_frame(&bench, 1, 0);
    expect("early-light", pulse_passes(&bench, 1, PULSE_LONG), "hidden bank");
}

static void bad_uploads(void **state)
{
    (void)state;
    static const struct {
        unsigned latches;
        const char *kind;
    } cases[] = {{0, "upload-missing"}, {63, "upload-short"}, {65, "upload-long"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        light("fm6373", NULL);
        pulse_latches(&bench, bench.wave.count, 2, cases[i].latches, 0);
        size_t vsync = pulse_command(&bench, PULSE_VSYNC);
        pulse_passes(&bench, 1, PULSE_LONG);
        expect(cases[i].kind, vsync, "");
    }
    light("icnd2055", NULL);
    size_t first = bench.wave.count;
    size_t vsync = pulse_frame(&bench, 2, 1);
    bench.wave.words[first + 3] |= MODEL_PIN_B1;
    expect("gray-overflow", vsync, "full scale is 4095");
}

static void registers_that_do_not_suit(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"0203/03/07", "scan-field", "on B1 is for 8 lines"},
        {"0710", "register-value", "07 and 08"},
        {"0400", "register-value", "gray clock"},
        {"0500", "register-value", "gray clock"},
        {"0600", "register-value", "gray clock"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        light("fm6373", NULL);
        pulse_upload(&bench, 1);
        pulse_write(&bench, cases[i][0]);
        expect(cases[i][1], pulse_passes(&bench, 1, PULSE_LONG), cases[i][2]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dropped_pulse),
        cmocka_unit_test(a_row_cut_short_by_one_clock),
        cmocka_unit_test(a_wrong_line_or_none),
        cmocka_unit_test(a_vsync_inside_a_pass),
        cmocka_unit_test(pulses_of_the_wrong_length),
        cmocka_unit_test(each_missing_word_of_a_write),
        cmocka_unit_test(a_wrong_word_in_one_chip),
        cmocka_unit_test(writes_out_of_order),
        cmocka_unit_test(commands_that_a_chip_must_not_get),
        cmocka_unit_test(a_picture_before_the_table_or_both_banks),
        cmocka_unit_test(bad_uploads),
        cmocka_unit_test(registers_that_do_not_suit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
