// The reader as a stream: its words, and that its memory does not grow with the capture.
#include "tests/cli/scratch.h"
#include "tools/capture/decoder.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zip.h>

enum {
    SHORT_FRAMES = 4,
    LONG_FRAMES = 400, // 1.7 million samples
    FRAME_CLOCKS = 8 * 16 * 16 + 4,
    SLACK_KB = 1000,
};

static void words_keep_commands_apart(void **state)
{
    (void)state;
    write_text("a.csv", "CLK,LAT,R1\n0,0,0\n1,1,1\n0,1,1\n0,0,0\n1,1,0\n0,1,0\n1,1,1\n0,0,0\n"
                        "1,0,1\n0,0,0\n1,1,0\n0,0,0\n");
    static const uint16_t expected[] = {0x41, 0x01, 0x40, 0x41, 0x01, 0x40, 0x00};
    problem_t problem;
    capture_t *capture = capture_open("a.csv", NULL, &problem);
    uint16_t word;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(capture_read(capture, &word, &problem), CAPTURE_MORE);
        assert_int_equal(word, expected[i]);
    }
    assert_int_equal(capture_read(capture, &word, &problem), CAPTURE_END);
    assert_int_equal(capture_added_words(capture), 2);
    capture_close(capture);
}

static void a_pulse_between_edges_is_kept_on_request(void **state)
{
    (void)state;
    write_text("a.csv", "CLK,LAT,OE\n0,0,0\n0,0,1\n0,0,0\n1,0,0\n0,0,1\n1,0,0\n0,0,0\n1,0,0\n");
    for (int keeps = 0; keeps < 2; keeps++) {
        problem_t problem;
        capture_t *capture = capture_open("a.csv", NULL, &problem);
        if (keeps) {
            capture_keep_pulses(capture);
        }
        for (int i = 0; i < 3; i++) {
            uint16_t word;
            assert_int_equal(capture_read(capture, &word, &problem), CAPTURE_MORE);
            assert_int_equal(word, keeps && i == 0 ? MODEL_PIN_OE : 0);
        }
        capture_close(capture);
    }
}

static void write_session(void)
{
    static const char metadata[] = "[device 1]\ncapturefile=logic-1\nunitsize=1\n"
                                   "probe1=CLK\nprobe2=LAT\n";
    zip_t *archive = zip_open("a.sr", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    zip_file_add(archive, "version", zip_source_buffer(archive, "2", 1, 0), 0);
    zip_file_add(archive, "metadata", zip_source_buffer(archive, metadata, sizeof metadata - 1, 0),
                 0);
    zip_file_add(archive, "logic-1-1", zip_source_file(archive, "samples", 0, -1), 0);
    assert_int_equal(zip_close(archive), 0);
}

// One chip at 1/8 scan.
static void write_captures(unsigned frames)
{
    FILE *files[] = {fopen("a.csv", "w"), fopen("a.vcd", "w"), fopen("a.u16", "wb"),
                     fopen("samples", "wb")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_non_null(files[i]);
    }
    fputs("CLK,LAT\n", files[0]);
    fputs("$var wire 1 c CLK $end $var wire 1 l LAT $end $enddefinitions $end\n", files[1]);
    for (unsigned clock = 0; clock < frames * FRAME_CLOCKS + 8; clock++) {
        unsigned at = clock % FRAME_CLOCKS;
        int lat = at > 0 && (at < 4 || at % 16 == 3); // a VSYNC, then latches
        fprintf(files[0], "0,%d\n1,%d\n", lat, lat);
        fprintf(files[1], "#%u 0c %dl #%u 1c\n", 2 * clock, lat, 2 * clock + 1);
        fprintf(files[2], "%c%c", lat * MODEL_PIN_LAT, 0);
        fprintf(files[3], "%c%c", 2 * lat, 2 * lat + 1);
    }
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(fclose(files[i]), 0);
    }
    write_session();
}

// How far decoding raises the peak memory of a fresh process.
static long growth_kb(const char *path, unsigned frames)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t child = fork();
    long growth = -1;
    if (child == 0) {
        static decoded_t decoded;
        struct rusage before;
        struct rusage after;
        survey_t survey;
        problem_t problem;
        getrusage(RUSAGE_SELF, &before);
        bool ok = capture_survey(path, NULL, &survey, &problem) &&
                  capture_decode(path, NULL, &survey, NULL, NULL, &decoded, &problem);
        getrusage(RUSAGE_SELF, &after);
        growth = ok && decoded.uploads == frames ? after.ru_maxrss - before.ru_maxrss : -1;
        _exit(write(ends[1], &growth, sizeof growth) < 0);
    }
    close(ends[1]);
    assert_int_equal(read(ends[0], &growth, sizeof growth), sizeof growth);
    close(ends[0]);
    waitpid(child, NULL, 0);
    assert_true(growth >= 0);
    return growth;
}

static void memory_does_not_grow(void **state)
{
    (void)state;
    static const char *const paths[] = {"a.csv", "a.vcd", "a.u16", "a.sr"};
    long for_short[COUNT_OF(paths)];
    write_captures(SHORT_FRAMES);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        for_short[i] = growth_kb(paths[i], SHORT_FRAMES);
    }
    write_captures(LONG_FRAMES);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_in_range(growth_kb(paths[i], LONG_FRAMES), 0, for_short[i] + SLACK_KB);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(words_keep_commands_apart),
        scratch_test(a_pulse_between_edges_is_kept_on_request),
        scratch_test(memory_does_not_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
