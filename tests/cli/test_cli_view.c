// `hubstream view` with no display, judged by its screenshots.
#include "tests/cli/scratch.h"
#include "tools/formats/clip.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHOT "view --wall-only --size 800x600 --screenshot out.png "

// One pixel: red for 100 ms, green for 300 ms, and blue with no delay given.
#define GIF_FRAME(delay, code) "!\xF9\x04\0" delay "\0\0\0,\0\0\0\0\1\0\1\0\0\2\2" code "\1\0"
static const char gif[] =
    "GIF89a\1\0\1\0\x81\0\0\xFF\0\0\0\xFF\0\0\0\xFF\0\0\0" GIF_FRAME("\x0A", "\x44")
        GIF_FRAME("\x1E", "\x4C") GIF_FRAME("\0", "\x54") ";";

// The pixels of out.png in which this colour alone is bright.
static int count_bright(int color)
{
    image_t image;
    problem_t problem;
    assert_true(image_load(&image, "out.png", &problem));
    int count = 0;
    for (int i = 0; i < image.width * image.height; i++) {
        const uint8_t *pixel = &image.pixels[3 * i];
        count += pixel[color] > 240 && pixel[(color + 1) % 3] < 40 && pixel[(color + 2) % 3] < 40;
    }
    image_free(&image);
    return count;
}

static void assert_shows(const outcome_t *outcome, int color)
{
    assert_string_equal(outcome->err, "");
    assert_int_equal(outcome->status, 0);
    for (int other = 0; other < 3; other++) {
        assert_in_range(count_bright(other), other == color ? 40000 : 0,
                        other == color ? 480000 : 0);
    }
}

static void assert_refused(const outcome_t *outcome, const char *words)
{
    assert_int_equal(outcome->status, 2);
    assert_contains(outcome->err, words);
    assert_int_not_equal(access("out.png", F_OK), 0);
}

static void a_gif_keeps_its_delays(void **state)
{
    (void)state;
    write_bytes("a.gif", gif, sizeof gif - 1);
    clip_t clip = {0};
    problem_t problem;
    assert_true(clip_add(&clip, "a.gif", 1, 1, 2000, &problem));
    const unsigned moments[][2] = {{0, 0},   {99, 0},  {100, 1}, {399, 1},
                                   {400, 2}, {499, 2}, {500, 0}};
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        assert_int_equal(clip_at(&clip, moments[i][0])->pixels[moments[i][1]], 255);
    }
    clip_free(&clip);
    assert_shows(run_program(SHOT "a.gif --frames 3"), 0);
    assert_shows(run_program(SHOT "a.gif --frames 12"), 1);
}

static void row_pulse_chips_reach_full_light(void **state)
{
    (void)state;
    write_bytes("a.gif", gif, sizeof gif - 1);
    assert_shows(run_program(SHOT "a.gif --frames 3 --chip icnd2055"), 0);
}

static void a_gif_frame_may_cover_a_part(void **state)
{
    (void)state;
    // Two red pixels, then a green one over the second.
    static const char patched[] = "GIF89a\2\0\1\0\x81\0\0\xFF\0\0\0\xFF\0\0\0\xFF\0\0\0"
                                  "!\xF9\4\4\x0A\0\0\0,\0\0\0\0\2\0\1\0\0\2\2\4\x0A\0"
                                  "!\xF9\4\4\x0A\0\0\0,\1\0\0\0\1\0\1\0\0\2\2\x4C\1\0;";
    write_bytes("a.gif", patched, sizeof patched - 1);
    clip_t clip = {0};
    problem_t problem;
    assert_true(clip_add(&clip, "a.gif", 2, 1, 2000, &problem));
    assert_memory_equal(clip_at(&clip, 100)->pixels, "\xFF\0\0\0\xFF\0", 6);
    clip_free(&clip);
}

static void feed_stdin(size_t bytes)
{
    static uint8_t frames[2][64 * 32][3];
    for (size_t i = 0; i < COUNT_OF(frames[0]); i++) {
        frames[0][i][0] = frames[1][i][2] = 255;
    }
    write_bytes("raw", frames, bytes);
    const int file = open("raw", O_RDONLY);
    assert_int_equal(dup2(file, STDIN_FILENO), STDIN_FILENO);
    close(file);
}

static void stdin_plays_to_its_end(void **state)
{
    (void)state;
    const size_t frame = 64 * 32 * 3;
    feed_stdin(frame + 5);
    assert_refused(run_program(SHOT "-"), "5 bytes into frame 2, which needs 6144");
    feed_stdin(0);
    assert_refused(run_program(SHOT "-"), "scale=64:32");
    feed_stdin(2 * frame);
    assert_shows(run_program(SHOT "-"), 2);
    feed_stdin(2 * frame);
    assert_shows(run_program(SHOT "- --frames 1"), 0);
}

static void a_capture_plays_on_the_wall_that_it_drives(void **state)
{
    (void)state;
    write_text("green.ppm", "P3 1 1 255 0 255 0\n");
    const char *const walls[] = {"--panel 32x16",
                                 "--panel 32x16 --rows shift",
                                 "--panel 32x16 --chip fm6373",
                                 "--panel 32x16 --chip dp3364s --rows shift",
                                 "--panel 32x16 --chip fm6363",
                                 "--panel 32x16 --chip mbi5153"};
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        const char *name = i == 0 ? "pins.vcd" : "pins.u16";
        assert_int_equal(run_program("sim %s green.ppm --trace %s", walls[i], name)->status, 0);
        assert_shows(run_program(SHOT "%s", name), 1);
    }
    assert_int_equal(remove("out.png"), 0);
    assert_refused(run_program(SHOT "pins.u16 --grid 4x1"), "32 pixels at 1/8 scan");
}

static void a_capture_may_start_late_and_lack_the_scan(void **state)
{
    (void)state;
    write_text("green.ppm", "P3 1 1 255 0 255 0\n");
    assert_int_equal(run_program("sim green.ppm --frames 4 --fps max --trace a.u16")->status, 0);
    size_t size;
    char *bytes = read_bytes("a.u16", &size);
    const size_t start = size / 5 * 2 & ~(size_t)1;
    write_bytes("a.u16", bytes + start, size - start);
    assert_shows(run_program(SHOT "a.u16"), 1);
    for (size_t i = 0; i < size; i += 2) {
        bytes[i] &= 0x7F;
        bytes[i + 1] = 0;
    }
    write_bytes("a.u16", bytes + start, size - start);
    assert_shows(run_program(SHOT "a.u16"), 1);
    free(bytes);
}

static void the_map_option_takes_a_panel_map_too(void **state)
{
    (void)state;
    char map[1024] = "hubstream-map 1\npositions 16\n";
    for (int i = 0; i < 32; i++) {
        const size_t used = strlen(map);
        snprintf(map + used, sizeof map - used, "0 %d %d %d %d\n", i / 16, i % 16, 15 - i % 16,
                 i / 16);
    }
    write_text("a.map", map);
    assert_refused(run_program(SHOT "--map L=LAT"), "names the channels of a capture");
    assert_refused(run_program(SHOT "--map LAT"), "NAME=PIN");
    assert_refused(run_program(SHOT "--panel 16x4 --map a.map"), "panel.map");
    assert_int_equal(run_program(SHOT "--panel 16x2 --map a.map --frames 1")->status, 0);
}

static void every_ending_that_decode_reads_is_a_capture(void **state)
{
    (void)state;
    const char *const names[] = {"a.csv", "a.tsv", "a.txt"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_text(names[i], "WR\tDC\n0\t1\n1\t1\n");
        assert_refused(run_program(SHOT "%s", names[i]), "the bus of a TFT");
    }
}

static void a_capture_of_other_chips_is_not_played_under_any_name(void **state)
{
    (void)state;
    assert_int_equal(run_program("sim --chip fm6126a --frames 1 --trace a.u16")->status, 0);
    assert_refused(run_program(SHOT "--chip fm6126a a.u16"), "leave the capture out");
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    write_bytes("cut.gif", gif, sizeof gif - 5);
    const char *const cases[][2] = {
        {SHOT "cut.gif", "truncated"},
        {SHOT "missing.png", "missing.png"},
        {SHOT "missing.sr", "missing.sr"},
        {SHOT "--font cut.gif", "give --font a TrueType file"},
        {SHOT "--hover 64,0", "no pixel at 64,0"},
        {SHOT "--hover 3", "a column and a row"},
        {SHOT "--size 100x100", "at least 800x600"},
        {SHOT "--frames 1 --violation 1", "only 0"},
        {SHOT "- cut.gif", "plays alone"},
        {SHOT "--demo plasma cut.gif", "leave one out"},
        {"view", "no display"},
    };
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(run_program("%s", cases[i][0]), cases[i][1]);
    }
    assert_int_equal(count_files(), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_gif_keeps_its_delays),
        scratch_test(row_pulse_chips_reach_full_light),
        scratch_test(a_gif_frame_may_cover_a_part),
        scratch_test(stdin_plays_to_its_end),
        scratch_test(a_capture_plays_on_the_wall_that_it_drives),
        scratch_test(a_capture_may_start_late_and_lack_the_scan),
        scratch_test(the_map_option_takes_a_panel_map_too),
        scratch_test(every_ending_that_decode_reads_is_a_capture),
        scratch_test(a_capture_of_other_chips_is_not_played_under_any_name),
        scratch_test(bad_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
