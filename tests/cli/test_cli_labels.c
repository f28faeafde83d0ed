// Wall files written from what a panel and a board have printed on them.
#include "tests/cli/scratch.h"

#include <stdio.h>

static void each_wall_runs_as_its_plain_spelling_does(void **state)
{
    (void)state;
    static const char *const walls[][2] = {
        {"panel = 128x64\nchip = FM6353D", "--panel 128x64 --chip fm6353"},
        {"chip = shiftreg\nrows = SM5368PS", "--chip shiftreg --rows shift"},
        {"panel = 64x64\nchip = ICND2055CP", "--panel 64x64 --chip icnd2055"},
        {"chip = FM6124", "--chip shiftreg"},
        {"panel = 128x64\nchip = DP3246\nrows = sm5368",
         "--panel 128x64 --chip dp3246 --rows shift"},
        {"panel = 32x16\nscan = 2S\nfold = run=8,bottom-first,reversed=5\nchip = SM16208SJ\n"
         "rows = direct",
         "--panel 32x16 --scan 2 --fold run=8,bottom-first,reversed=5 --chip shiftreg --rows "
         "direct"},
        {"scan = 8S\nfold = stripe", "--scan 8 --fold stripe"},
        {"scan = 1/8S\nfold = stripe", "--scan 8 --fold stripe"},
        {"scan = 1/8 Scan\nfold = stripe", "--scan 8 --fold stripe"},
        {"panel = 128x64\ngrid = 3x1\nchip = shiftreg\nsoc = esp32s3\ndepth = 4",
         "--panel 128x64 --grid 3x1 --chip shiftreg --soc esp32s3 --depth 4"},
        {"chip = ICN2037BP\nsoc = ESP32-S3\nboard = Huidu WF4\nlatch_blanking = 8",
         "--chip shiftreg --soc esp32s3 --latch-blanking 8"},
    };
    static char plain[sizeof(outcome_t)];
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        const outcome_t *run = run_program("sim %s --frames 2 --json", walls[i][1]);
        assert_int_equal(figure(run, "frames"), 2);
        snprintf(plain, sizeof plain, "%s", run->out);
        write_text("wall.ini", walls[i][0]);
        assert_string_equal(run_program("sim --wall wall.ini --frames 2 --json")->out, plain);
    }
}

static void what_cannot_work_is_refused_with_the_reason(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--soc esp32c6", "the esp32c6 cannot serve: its PARLIO stops"},
        {"--soc ESP32-C3", "the esp32c3 cannot serve: it has no parallel bus"},
        {"--soc esp32c5", "8 data lines"},
        {"--soc esp32h2", "8 data lines"},
        {"--scan 8X", "such as 16, 1/16 or 16S"},
        {"--chip shiftreg --rows direct", "direct rows cannot select 16"},
        {"--chip shiftreg --latch-blanking 17", "1 to 16"},
        {"--latch-blanking 4", "the icn2053 has no latch to blank"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome_t *run = run_program("sim %s", cases[i][0]);
        assert_int_equal(run->status, 2);
        assert_contains(run->err, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(each_wall_runs_as_its_plain_spelling_does),
        scratch_test(what_cannot_work_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
