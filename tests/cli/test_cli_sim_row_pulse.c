// `hubstream sim` on row-pulse chips.
#include "tests/cli/scratch.h"

static void two_large_panels_meet_their_targets(void **state)
{
    (void)state;
    // The maker's table for the ICND2055 and ICND2065 has 12 bits.
    static const char *const chips[] = {"fm6373",
                                        "icnd1065l",
                                        "icnd2055 --registers 033F,0402",
                                        "icnd2065 --registers 033F,0402",
                                        "sm16380sh",
                                        "dp3264",
                                        "dp3265s",
                                        "dp3364s"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const outcome_t *run = run_program(
            "sim --chip %s --rows %s --panel 128x64 --grid 2x1 --clock 13.33M --frames 8 --json",
            chips[i], i % 2 == 0 ? "shift" : "binary");
        assert_float_equal(figure(run, "fps"), 60, 0.6);
        assert_int_equal(figure(run, "gray_bits"), 13);
        assert_true(figure(run, "dma_bytes") <= 36000);
    }
}

static void the_report_says_how_much_gray_remains(void **state)
{
    (void)state;
    assert_contains(run_program("sim --chip fm6373 --panel 64x64 --fps max --frames 4")->out,
                    "Gray         10 bits");
    // Here most registers are written with no upload.
    const outcome_t *run = run_program("sim --chip fm6373 --keep-alive 10 --frames 4 --json");
    assert_int_equal(figure(run, "gray_bits"), 13);
    assert_contains(run_program("sim --frames 1 --json")->out, "\"gray_bits\":null");
}

static void resends_are_not_counted_as_frames(void **state)
{
    (void)state;
    const outcome_t *run = run_program("sim --chip dp3264 --clock 5M --fps 5 --frames 4 --json");
    assert_int_equal(figure(run, "frames"), 4);
    assert_float_equal(figure(run, "fps"), 5, 0.15);
}

static void the_picture_comes_back_at_any_full_scale(void **state)
{
    (void)state;
    static const char *const chips[] = {"icnd1065l", "icnd2055", "dp3364s --registers 0307"};
    write_text("tall.ini", "panel = 172x86\nrows = shift\nskip-columns = 20, 52, 100, 148\n");
    image_t image = write_noise("in.png", 172, 86, 1);
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const outcome_t *run = run_program(
            "sim --wall tall.ini --chip %s --format rgb888 --gamma linear in.png --png out.png",
            chips[i]);
        assert_int_equal(run->status, 0);
        assert_contains(run->out, "1/43 scan");
        image_t leds;
        problem_t problem;
        assert_true(image_load(&leds, "out.png", &problem));
        assert_memory_equal(leds.pixels, image.pixels, (size_t)3 * 172 * 86);
        image_free(&leds);
    }
    image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(two_large_panels_meet_their_targets),
        scratch_test(the_report_says_how_much_gray_remains),
        scratch_test(resends_are_not_counted_as_frames),
        scratch_test(the_picture_comes_back_at_any_full_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
