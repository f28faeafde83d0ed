// Streams bus words into a trace file.
#pragma once

#include "tools/formats/output_file.h"
#include "tools/model/model.h"

#include <stdint.h>
#include <zlib.h>

typedef enum {
    TRACE_U16,
    TRACE_U16_GZ,
    TRACE_VCD,
} trace_format_t;

typedef struct {
    const output_file_t *output;
    trace_format_t format;
    gzFile stream; // zlib passes the plain formats through
    int error;     // the errno of the first failed write
    int channels;  // of a VCD: the bits of a word. The clock comes after them.
    uint64_t words;
    uint16_t last_word;
    double ticks_per_word; // of a VCD's timescale
} trace_writer_t;

// By the name's ending.
bool trace_format_of(const char *path, trace_format_t *format, problem_t *problem);

bool trace_writer_start(trace_writer_t *writer, const output_file_t *output, trace_format_t format,
                        model_kind_t kind, uint32_t clock_hz, problem_t *problem);
void trace_writer_add(trace_writer_t *writer, const uint16_t *words, size_t count);

// Reports any write that failed. It does nothing to a writer that is all zeros, or has ended.
bool trace_writer_end(trace_writer_t *writer, problem_t *problem);
