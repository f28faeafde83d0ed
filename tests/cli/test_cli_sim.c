#include "tests/cli/scratch.h"
#include "tools/model/model.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static problem_t problem;

static void assert_leds_show(const image_t *expected)
{
    image_t leds;
    assert_true(image_load(&leds, "out.png", &problem));
    assert_true(leds.width == expected->width && leds.height == expected->height);
    assert_memory_equal(leds.pixels, expected->pixels, (size_t)(3 * leds.width * leds.height));
    image_free(&leds);
}

static void the_last_image_comes_back_exactly(void **state)
{
    (void)state;
    image_t first = write_noise("a.png", 64, 32, 1);
    image_t second = write_noise("b.png", 64, 32, 2);
    const char *variants[] = {"", "--gamma linear --buffers 1", "--full-scale 16383 --chip fm6353",
                              "--panel 32x16 --grid 2x2 --chain top-left --color-order gbr",
                              "--latency 2ms --prefetch 3 --ring 1/2 --stall 30ms"};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        const outcome_t *run =
            run_program("sim a.png --format rgb888 %s b.png --png out.png --json", variants[i]);
        assert_int_equal(figure(run, "frames"), 2);
        assert_contains(run->out, "\"violations\":[]");
        assert_string_equal(run->err, "");
        assert_leds_show(&second);
    }
    assert_int_equal(
        run_program("sim --format=rgb888 --frames 3 --png out.png -- a.png b.png")->status, 0);
    assert_leds_show(&first);
    image_free(&first);
    image_free(&second);
}

static void lower_brightness_looks_dimmer(void **state)
{
    (void)state;
    write_text("white.ppm", "P6 2 1 255\n\xFF\xFF\xFF\xFF\xFF\xFF");
    assert_int_equal(run_program("sim white.ppm --brightness 47 --png out.png")->status, 0);
    image_t leds;
    assert_true(image_load(&leds, "out.png", &problem));
    assert_in_range(leds.pixels[0], 127, 128); // 18.4% of the light is half the lightness
    image_free(&leds);
}

static void fps_counts_presented_frames_only(void **state)
{
    (void)state;
    assert_float_equal(figure(run_program("sim --frames 6 --json"), "fps"), 60, 1);
    const outcome_t *slow = run_program("sim --frames 2 --fps 1 --clock 2M --json");
    assert_int_equal(figure(slow, "frames"), 2);
    assert_float_equal(figure(slow, "fps"), 1, 0.02);
    const outcome_t *one = run_program("sim --frames 1 --json");
    assert_in_range(figure(one, "fps"), 100, figure(one, "wire_limit_fps"));
}

// 16 rows of 138 pulses, each two clocks long, and gaps between the rows.
static void refresh_counts_the_passes(void **state)
{
    (void)state;
    const double most = 10e6 / (16 * 2 * 138);
    for (int frames = 1; frames <= 3; frames++) {
        const outcome_t *run = run_program("sim --clock 10M --frames %d --json", frames);
        assert_in_range(figure(run, "refresh_hz"), 0.8 * most, most);
    }
}

static void faults_cost_time(void **state)
{
    (void)state;
    const outcome_t *calm = run_program("sim --frames 3 --fps max --json");
    double cpu = figure(calm, "cpu_percent");
    double longest = figure(calm, "isr_max_us");
    assert_int_equal(figure(calm, "underruns"), 0);
    const outcome_t *slow = run_program("sim --frames 3 --fps max --cpi 2 --json");
    assert_in_range(100 * figure(slow, "cpu_percent") / cpu, 170, 230);
    assert_in_range(100 * figure(slow, "isr_max_us") / longest, 170, 230);
    const outcome_t *stalled = run_program("sim --frames 3 --fps max --clock 2M --stall 2s --json");
    assert_int_equal(figure(stalled, "frames"), 3);
    assert_true(figure(stalled, "underruns") >= 1);
    assert_float_equal(figure(stalled, "fps"), 1, 0.03);
}

// Samples the 13 data channels at each rising edge of the 14th.
static void assert_vcd_holds(char *vcd, const uint8_t *words, size_t count)
{
    unsigned levels = 0;
    size_t at = 0;
    for (char *line = vcd; line != NULL; line = strchr(line + 1, '\n')) {
        if (line[1] != '0' && line[1] != '1') {
            continue;
        }
        unsigned bit = 1U << (line[2] - 'a');
        levels = line[1] == '1' ? levels | bit : levels & ~bit;
        if (line[1] == '1' && line[2] == 'n') {
            assert_true(at < count);
            assert_int_equal(levels & 0x1FFF, words[2 * at] | words[2 * at + 1] << 8);
            at++;
        }
    }
    assert_int_equal(at, count);
}

static void every_trace_format_holds_the_picture(void **state)
{
    (void)state;
    image_t image = write_noise("a.png", 32, 8, 3);
    const char *paths[] = {"t.u16", "t.u16.gz", "t.vcd"};
    char *traces[3];
    size_t sizes[3];
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const outcome_t *run = run_program(
            "sim --panel 32x8 --clock 13.33M --format rgb888 --gamma linear a.png --trace %s",
            paths[i]);
        assert_int_equal(run->status, 0);
        traces[i] = read_bytes(paths[i], &sizes[i]);
    }
    model_spec_t spec = {.chip = "icn2053",
                         .row_driver = "binary",
                         .clock_hz = 13.33e6,
                         .geometry = {.panel_width = 32, .panel_height = 8, .scan = 4}};
    model_t *model = model_new(&spec, problem.text, sizeof problem.text);
    model_feed(model, (const uint16_t *)traces[0], sizes[0] / 2);
    const uint16_t *leds = model_leds(model);
    for (int i = 0; i < 3 * 32 * 8; i++) {
        assert_int_equal(leds[i], 257 * image.pixels[i]);
    }
    assert_int_equal(sizes[1], sizes[0]);
    assert_memory_equal(traces[1], traces[0], sizes[0]);
    assert_contains(traces[2], "$timescale 10 ns $end");
    assert_vcd_holds(traces[2], (const uint8_t *)traces[0], sizes[0] / 2);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        free(traces[i]);
    }
    model_del(model);
    image_free(&image);
}

static void assert_only_the_old_file_is_there(void)
{
    size_t size;
    char *text = read_bytes("old.png", &size);
    assert_string_equal(text, "old");
    free(text);
    assert_int_equal(count_files(), 1);
}

static void bad_input_is_explained_and_writes_nothing(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"--pannel 64x32", "did you mean --panel?"},
        {"--scan", "--scan needs a value"},
        {"--scan 40", "(the option for panel.scan is --scan)"},
        {"--panel 5x3", "(the option for panel.height is --panel)"},
        {"--chip mbi5153 --cfg3 1", "(the option for registers is one of --cfg1 to"},
        {"--chip icn2054", "docs/chips.md"},
        {"--format rbg888", "did you mean rgb888?"},
        {"--frames 0", "--frames: \"0\" is not"},
        {"--wall none.ini", "cannot read none.ini"},
        {"none.png", "none.png: cannot read"},
        {"old.png", "old.png: unknown format"},
        {"--trace t.txt", "must end in"},
        {"--trace none/t.vcd", "its folder does not exist"},
        {"--png .", "cannot write ."},
        {"--png ./t.u16", "give each a file"},
    };
    write_text("old.png", "old");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome_t *run =
            run_program("sim --json --png old.png --trace t.u16 %s", cases[i][0]);
        assert_contains(run->err, cases[i][1]);
        assert_int_equal(run->status, 2);
        assert_string_equal(run->out, "");
        assert_only_the_old_file_is_there();
    }
    assert_contains(run_program("smi")->err, "did you mean sim?");
    assert_contains(run_program("sim --scan x --help")->out, "--skip-columns");
}

static void the_words_fit_the_wall(void **state)
{
    (void)state;
    assert_contains(run_program("sim --frames 1 --ring 1")->out, "with 1 line in each half");
    assert_contains(run_program("sim --frames 1 --ring 2")->out, "with 2 lines in each half");
    assert_contains(run_program("--help")->out, "ring or depth");
    assert_contains(run_program("sim --help")->out, "scan field of the first");
}

static void a_full_disk_or_a_signal_leaves_no_file(void **state)
{
    (void)state;
    write_text("old.png", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    for (int ignored = 1; ignored >= 0; ignored--) {
        signal(SIGXFSZ, ignored ? SIG_IGN : SIG_DFL);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){50000, usual.rlim_max});
        const outcome_t *run = run_program("sim --png old.png --trace t.u16");
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_int_equal(run->status, ignored ? 2 : -SIGXFSZ);
        assert_contains(run->err, ignored ? "cannot write t.u16" : "");
        assert_only_the_old_file_is_there();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_last_image_comes_back_exactly),
        scratch_test(lower_brightness_looks_dimmer),
        scratch_test(fps_counts_presented_frames_only),
        scratch_test(refresh_counts_the_passes),
        scratch_test(faults_cost_time),
        scratch_test(every_trace_format_holds_the_picture),
        scratch_test(bad_input_is_explained_and_writes_nothing),
        scratch_test(the_words_fit_the_wall),
        scratch_test(a_full_disk_or_a_signal_leaves_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
