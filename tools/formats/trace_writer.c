#include "tools/formats/trace_writer.h"

#include "tools/model/inspect.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    MIN_TICKS_PER_WORD = 4,
    MAX_WORD_BYTES = 128, // in any format
};

bool trace_format_of(const char *path, trace_format_t *format, problem_t *problem)
{
    static const char *const endings[] = {
        [TRACE_U16] = ".u16", [TRACE_U16_GZ] = ".u16.gz", [TRACE_VCD] = ".vcd"};
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++) {
        size_t length = strlen(endings[i]);
        if (strlen(path) >= length && strcasecmp(path + strlen(path) - length, endings[i]) == 0) {
            *format = (trace_format_t)i;
            return true;
        }
    }
    return PROBLEM(problem, "\"%s\" must end in .u16, .u16.gz or .vcd", path);
}

static void put(trace_writer_t *writer, const char *bytes, size_t count)
{
    if (writer->error == 0 && count > 0 && gzwrite(writer->stream, bytes, (unsigned)count) == 0) {
        writer->error = errno != 0 ? errno : EIO;
    }
}

static char channel_code(int channel)
{
    return (char)('a' + channel);
}

static void declare_channel(const trace_writer_t *writer, int channel, const char *name)
{
    gzprintf(writer->stream, "$var wire 1 %c %s $end\n", channel_code(channel), name);
}

// Viewers make a sample of every tick, so the timescale is the coarsest that shows the clock.
static void write_vcd_header(trace_writer_t *writer, model_kind_t kind, uint32_t clock_hz)
{
    unsigned tick_ns = 100;
    while (tick_ns > 1 && 1e9 / clock_hz / tick_ns < MIN_TICKS_PER_WORD) {
        tick_ns /= 10;
    }
    writer->ticks_per_word = 1e9 / clock_hz / tick_ns;
    gzprintf(writer->stream, "$timescale %u ns $end\n$scope module %s $end\n", tick_ns,
             kind == MODEL_KIND_TFT ? "tft" : "hub75");
    for (const char *name; (name = model_pin_name(kind, (unsigned)writer->channels)) != NULL;) {
        declare_channel(writer, writer->channels++, name);
    }
    declare_channel(writer, writer->channels, model_clock_name(kind));
    gzputs(writer->stream, "$upscope $end\n$enddefinitions $end\n");
}

bool trace_writer_start(trace_writer_t *writer, const output_file_t *output, trace_format_t format,
                        model_kind_t kind, uint32_t clock_hz, problem_t *problem)
{
    int descriptor = dup(fileno(output->stream));
    *writer = (trace_writer_t){
        .output = output,
        .format = format,
        .stream = gzdopen(descriptor, format == TRACE_U16_GZ ? "wb3" : "wbT"),
    };
    if (writer->stream == NULL) {
        problem_set(problem, "cannot write %s: %s", output->name, strerror(errno));
        close(descriptor);
        return false;
    }
    if (format == TRACE_VCD) {
        write_vcd_header(writer, kind, clock_hz);
    }
    return true;
}

static char *format_change(char *text, int channel, bool level)
{
    *text++ = level ? '1' : '0';
    *text++ = channel_code(channel);
    *text++ = '\n';
    return text;
}

// The clock falls as a word starts and rises in its middle.
static char *format_edge(const trace_writer_t *writer, char *text, bool rising)
{
    double ticks = ((double)writer->words + (rising ? 0.5 : 0)) * writer->ticks_per_word;
    text += sprintf(text, "#%llu\n", (unsigned long long)ticks);
    return format_change(text, writer->channels, rising);
}

static char *format_vcd_word(const trace_writer_t *writer, char *text, uint16_t word)
{
    text = format_edge(writer, text, false);
    for (int channel = 0; channel < writer->channels; channel++) {
        if (writer->words == 0 || ((word ^ writer->last_word) >> channel & 1) != 0) {
            text = format_change(text, channel, (word >> channel & 1) != 0);
        }
    }
    return format_edge(writer, text, true);
}

void trace_writer_add(trace_writer_t *writer, const uint16_t *words, size_t count)
{
    char block[16384];
    char *end = block;
    for (size_t i = 0; i < count && writer->error == 0; i++) {
        if (writer->format == TRACE_VCD) {
            end = format_vcd_word(writer, end, words[i]);
        } else {
            *end++ = (char)(words[i] & 0xFF);
            *end++ = (char)(words[i] >> 8);
        }
        writer->last_word = words[i];
        writer->words++;
        if (i + 1 == count || end > block + sizeof block - MAX_WORD_BYTES) {
            put(writer, block, (size_t)(end - block));
            end = block;
        }
    }
}

bool trace_writer_end(trace_writer_t *writer, problem_t *problem)
{
    if (writer->stream == NULL) {
        return true;
    }
    if (writer->format == TRACE_VCD) {
        char text[MAX_WORD_BYTES];
        put(writer, text, (size_t)(format_edge(writer, text, false) - text));
    }
    if (gzclose(writer->stream) != Z_OK && writer->error == 0) {
        writer->error = errno != 0 ? errno : EIO;
    }
    writer->stream = NULL;
    return writer->error == 0 ||
           PROBLEM(problem, "cannot write %s: %s; choose another place or fewer frames",
                   writer->output->name, strerror(writer->error));
}
