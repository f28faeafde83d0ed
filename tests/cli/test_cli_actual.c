// --actual: the scramble that panels show when the driver is told of others.

#include "tests/cli/scratch.h"

#include <stdio.h>
#include <string.h>

#define WIDTH 32
#define HEIGHT 16

static const char *const chips[] = {"icn2053", "mbi5153", "fm6373", "shiftreg", "fm6126a"};

static image_t load(const char *path)
{
    image_t image;
    problem_t problem;
    assert_true(image_load(&image, path, &problem));
    return image;
}

// What a red dot comes to: "X,Y" and r, g or b for each LED that is well lit.
static const char *scramble(const char *chip, const char *flags, const char *actual, int x, int y)
{
    static const char header[] = "P6 32 16 255\n";
    char picture[sizeof header - 1 + (size_t)3 * WIDTH * HEIGHT] = {0};
    memcpy(picture, header, sizeof header - 1);
    picture[sizeof header - 1 + (size_t)3 * (size_t)(y * WIDTH + x)] = (char)0xFF;
    write_bytes("dot.ppm", picture, sizeof picture);
    write_text("actual.ini", actual);
    const outcome_t *run = run_program(
        "sim --chip %s %s --actual actual.ini dot.ppm --png out.png --json", chip, flags);
    assert_in_range(run->status, 0, 1); // the signals may break the panels' rules too

    static char lit[512];
    hs_text_t text = {lit, sizeof lit, 0};
    lit[0] = '\0';
    image_t seen = load("out.png");
    for (int i = 0; i < 3 * seen.width * seen.height; i++) {
        if (seen.pixels[i] > 200) {
            hs_text_add(&text, "%d,%d%c ", i / 3 % seen.width, i / 3 / seen.width, "rgb"[i % 3]);
        }
    }
    image_free(&seen);
    return lit;
}

static void wrong_wiring_moves_the_light(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const char *chip = chips[i];
        assert_string_equal(scramble(chip, "--panel 32x16", "color-order = gbr", 3, 2), "3,2g ");
        assert_string_equal(scramble(chip, "--panel 32x16 --scan 4 --fold stripe",
                                     "scan = 4\nfold = zigzag-8", 9, 5),
                            "1,1r ");
        assert_string_equal(
            scramble(chip, "--panel 16x16 --grid 2x1", "chain = top-left-upright", 3, 2), "19,2r ");
    }
}

static void wrong_rows_lose_or_double_it(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const char *chip = chips[i];
        // Rows 1 and 5 share a line. The chain is twice as long, so its far half shows leftovers.
        assert_contains(scramble(chip, "--panel 32x16", "scan = 4\nfold = stripe", 19, 1),
                        "19,1r ");
        assert_contains(scramble(chip, "--panel 32x16", "scan = 4\nfold = stripe", 19, 5),
                        "19,1r ");
        // The first half of the data falls off the end.
        assert_string_equal(
            scramble(chip, "--panel 32x16 --scan 4 --fold stripe", "scan = 8", 3, 5), "");
        assert_string_equal(
            scramble(chip, "--panel 32x16 --scan 4 --fold stripe", "scan = 8", 3, 1), "3,1r ");
        // Binary rows stay on line 0; on shift rows, A and C load a pattern of two ones in four.
        assert_string_equal(scramble(chip, "--panel 32x16 --rows shift", "rows = binary", 3, 5),
                            "3,0r ");
        assert_string_equal(scramble(chip, "--panel 32x16", "rows = shift", 3, 0),
                            "3,0r 3,1r 3,4r 3,5r ");
    }
}

static void the_same_panels_show_the_same_picture(void **state)
{
    (void)state;
    image_t noise = write_noise("noise.png", WIDTH, HEIGHT, 1);
    write_text("actual.ini", "rows = shift");
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const char *flags = "--panel 32x16 --rows shift --brightness 100 noise.png";
        assert_int_equal(run_program("sim --chip %s %s --png a.png", chips[i], flags)->status, 0);
        assert_int_equal(
            run_program("sim --chip %s %s --png b.png --actual actual.ini", chips[i], flags)
                ->status,
            0);
        image_t without = load("a.png");
        image_t with = load("b.png");
        assert_memory_equal(with.pixels, without.pixels, (size_t)3 * WIDTH * HEIGHT);
        image_free(&with);
        image_free(&without);
    }
    image_free(&noise);
}

static void the_window_shows_it_too(void **state)
{
    (void)state;
    write_text("actual.ini", "scan = 4\nfold = stripe");
    const outcome_t *run =
        run_program("view --panel 32x16 --actual actual.ini --frames 1 --screenshot w.png");
    assert_int_equal(run->status, 1);
    assert_int_equal(count_files(), 2);
}

static void a_bad_file_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"scan = 8", "--actual: actual.ini: panel.fold"},
                                           {"scna = 8", "actual.ini:1: unknown key"},
                                           {"chip = st7789", "share no connector"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("actual.ini", cases[i][0]);
        const outcome_t *run = run_program("sim --actual actual.ini --png out.png");
        assert_int_equal(run->status, 2);
        assert_contains(run->err, cases[i][1]);
        assert_null(strstr(run->err, "--fold")); // no flag reaches that file
        assert_int_equal(count_files(), 1);
    }
    assert_contains(run_program("view --actual actual.ini pins.vcd")->err, "use --wall");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(wrong_wiring_moves_the_light),
        scratch_test(wrong_rows_lose_or_double_it),
        scratch_test(the_same_panels_show_the_same_picture),
        scratch_test(the_window_shows_it_too),
        scratch_test(a_bad_file_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
