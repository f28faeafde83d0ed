#include "tools/capture/reader.h"

#include "app/firmware_text.h"
#include "tools/base/progress.h"
#include "tools/model/pwm/datasheet.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum {
    MAX_AHEAD = 16, // changes while CLK is high. With more, it has stopped there.
};

struct capture {
    const reader_format_t *format;
    reader_t reader;
    bool started;
    uint16_t pins;
    progress_t progress;
    uint16_t samples; // it wraps, and then the progress is shown

    bool allows_late_data;
    capture_sample_t ahead[MAX_AHEAD];
    size_t ahead_count;
    size_t ahead_taken;

    // For capture_read().
    uint64_t added;  // words that no edge made
    bool just_added; // the last was one
    uint16_t word;   // the latest
    bool lat_fell;   // since then
    unsigned pulsed; // likewise: the kept pins that have been high
    unsigned kept_pins;
    bool word_owed; // it waits behind the word that parts two commands
};

static const reader_format_t *format_of(const char *path)
{
    static const struct {
        const char *ending;
        const reader_format_t *format;
    } formats[] = {
        {".sr", &reader_sigrok},    {".vcd", &reader_vcd},     {".csv", &reader_csv},
        {".tsv", &reader_csv},      {".txt", &reader_csv},     {".u16", &reader_trace},
        {".u16.gz", &reader_trace}, {".kvdat", &reader_kvdat},
    };
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        size_t length = strlen(formats[i].ending);
        if (strlen(path) >= length &&
            strcasecmp(path + strlen(path) - length, formats[i].ending) == 0) {
            return formats[i].format;
        }
    }
    return NULL;
}

bool capture_has_known_ending(const char *path)
{
    return format_of(path) != NULL;
}

static bool measure(reader_t *reader, problem_t *problem)
{
    struct stat status;
    if (stat(reader->path, &status) != 0) {
        return PROBLEM(problem, "cannot read %s: %s", reader->path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return PROBLEM(problem,
                       "%s is not a plain file; a capture is read twice, so save it as one",
                       reader->path);
    }
    reader->bytes_total = (uint64_t)status.st_size;
    if (reader->bytes_total == 0) {
        return PROBLEM(problem, "%s is empty; save the capture again", reader->path);
    }
    return reader->bytes_total <= CAPTURE_MAX_BYTES ||
           PROBLEM(problem, "%s is larger than the limit of 4 GB; a few frames are enough",
                   reader->path);
}

static void stop(capture_t *capture)
{
    if (capture->reader.state != NULL) {
        capture->format->close(&capture->reader);
        free(capture->reader.state);
    }
    capture->reader = (reader_t){.path = capture->reader.path};
}

static bool start(capture_t *capture, const char *map, bool counts_from_zero, problem_t *problem)
{
    reader_t *reader = &capture->reader;
    if (!channels_init(&reader->channels, map, problem) || !measure(reader, problem)) {
        return false;
    }
    reader->channels.counts_from_zero = counts_from_zero;
    capture->format = format_of(reader->path);
    if (capture->format == NULL) {
        return PROBLEM(
            problem,
            "%s does not end in .sr, .kvdat, .vcd, .csv, .u16 or .u16.gz; export the capture as "
            "one of these",
            reader->path);
    }
    reader->state = calloc(1, capture->format->state_size);
    if (reader->state == NULL) {
        return PROBLEM(problem, "out of memory while reading %s", reader->path);
    }
    return capture->format->open(reader, problem);
}

capture_t *capture_open(const char *path, const char *map, problem_t *problem)
{
    capture_t *capture = calloc(1, sizeof *capture);
    if (capture == NULL) {
        problem_set(problem, "out of memory while reading %s", path);
        return NULL;
    }
    capture->reader.path = path;
    bool ok = start(capture, map, false, problem);
    if (ok && channels_should_count_from_zero(&capture->reader.channels)) {
        stop(capture); // R1 may have been named before R0
        ok = start(capture, map, true, problem);
    }
    if (!ok || !channels_check(&capture->reader.channels, path, problem)) {
        capture_close(capture);
        return NULL;
    }
    return capture;
}

void capture_close(capture_t *capture)
{
    if (capture != NULL) {
        progress_end(&capture->progress);
        stop(capture);
    }
    free(capture);
}

static capture_result_t next_change(capture_t *capture, capture_sample_t *sample,
                                    problem_t *problem)
{
    bool is_trace = capture->format->is_trace;
    capture_result_t result;
    do {
        result = capture->format->next(&capture->reader, sample, problem);
    } while (result == CAPTURE_MORE && !is_trace && capture->started &&
             sample->pins == capture->pins);
    if (result == CAPTURE_MORE) {
        bool rose = capture->started && (sample->pins & ~capture->pins & CAPTURE_PIN_CLK) != 0;
        sample->clocked = is_trace || rose;
        capture->pins = sample->pins;
        capture->started = true;
    }
    if (capture->samples++ == 0) {
        const uint64_t done = capture->reader.bytes_done;
        progress_update(&capture->progress,
                        done < capture->progress.total ? done : capture->progress.total);
    }
    return result;
}

void capture_allow_late_data(capture_t *capture)
{
    capture->allows_late_data = !capture->format->is_trace;
}

// Reads on until CLK falls, and moves the changes of the first half into `rise`.
static bool take_late_data(capture_t *capture, capture_sample_t *rise, problem_t *problem)
{
    capture_sample_t *ahead = capture->ahead;
    capture->ahead_count = capture->ahead_taken = 0;
    while (capture->ahead_count < MAX_AHEAD) {
        capture_sample_t *last = &ahead[capture->ahead_count];
        capture_result_t result = next_change(capture, last, problem);
        if (result != CAPTURE_MORE) {
            return result == CAPTURE_END;
        }
        capture->ahead_count++;
        if ((last->pins & CAPTURE_PIN_CLK) == 0) {
            // A little over half, since times may have been rounded.
            double until = rise->time + 0.55 * (last->time - rise->time);
            for (; ahead < last && ahead->time <= until; ahead++) {
                rise->pins = ahead->pins;
                capture->ahead_taken++;
            }
            break;
        }
    }
    return true;
}

capture_result_t capture_next(capture_t *capture, capture_sample_t *sample, problem_t *problem)
{
    if (capture->ahead_taken < capture->ahead_count) {
        *sample = capture->ahead[capture->ahead_taken++];
        return CAPTURE_MORE;
    }
    capture_result_t result = next_change(capture, sample, problem);
    bool looks_ahead = result == CAPTURE_MORE && sample->clocked && capture->allows_late_data;
    return looks_ahead && !take_late_data(capture, sample, problem) ? CAPTURE_FAILED : result;
}

void capture_keep_pulses(capture_t *capture)
{
    capture->kept_pins = MODEL_PIN_OE;
}

capture_result_t capture_read(capture_t *capture, uint16_t *word, problem_t *problem)
{
    while (!capture->word_owed) {
        capture_sample_t sample = {0};
        const capture_result_t result = capture_next(capture, &sample, problem);
        const bool lat = (sample.pins & MODEL_PIN_LAT) != 0;
        const bool is_parted = capture->lat_fell && (capture->word & MODEL_PIN_LAT) != 0 &&
                               (result == CAPTURE_END || (sample.clocked && lat));
        if (result == CAPTURE_FAILED || (result == CAPTURE_END && !is_parted)) {
            return result;
        }
        const uint16_t last = capture->word;
        capture->word_owed = result == CAPTURE_MORE && sample.clocked;
        capture->lat_fell =
            result == CAPTURE_MORE && !sample.clocked && (capture->lat_fell || !lat);
        if (capture->word_owed) {
            capture->word =
                (sample.pins | (capture->pulsed & ~(unsigned)last)) & (CAPTURE_PIN_CLK - 1);
        }
        capture->pulsed = sample.clocked ? 0 : capture->pulsed | (sample.pins & capture->kept_pins);
        if (is_parted) {
            capture->added++;
            capture->just_added = true;
            *word = last & (uint16_t)~MODEL_PIN_LAT;
            return CAPTURE_MORE;
        }
    }
    capture->word_owed = capture->just_added = false;
    *word = capture->word;
    return CAPTURE_MORE;
}

uint64_t capture_added_words(const capture_t *capture)
{
    return capture->added;
}

uint64_t capture_clock_of(const capture_t *capture, uint64_t word)
{
    // One that ends a command comes after the clocks of that command.
    uint64_t added = capture->added - capture->just_added;
    return word > added ? word - added : 0;
}

unsigned capture_pins(const capture_t *capture)
{
    return capture->reader.channels.pins;
}

double capture_tick_seconds(const capture_t *capture)
{
    return capture->reader.tick_seconds;
}

void capture_show_progress(capture_t *capture, const char *label)
{
    capture->progress = progress_start(label, capture->reader.bytes_total);
}

bool capture_refuse_signal(const char *path, const char *look, problem_t *problem)
{
    return PROBLEM(problem, "%s is no signal for an %s or its kin: it looks like %s", path,
                   hs_firmware_capitals(model_datasheets[0].name).text, look);
}
