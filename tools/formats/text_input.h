// Streams the lines of a text file as UTF-8, however it was saved: UTF-8, UTF-16 or UTF-32, with
// LF, CRLF or CR. A byte-order mark is dropped. Bytes of an old code page pass through as they are.
#pragma once

#include "tools/base/problem.h"

#include <stddef.h>
#include <stdint.h>

#define TEXT_MAX_LINE 65536
#define TEXT_ANY_SIZE UINT64_MAX

typedef struct text_input text_input_t;

typedef enum {
    TEXT_LINE,
    TEXT_END,
    TEXT_FAILED, // unreadable, binary, or past a limit
} text_result_t;

// NULL on failure. `path` must outlive the input, and may name a pipe.
text_input_t *text_input_open(const char *path, uint64_t max_bytes, problem_t *problem);
void text_input_close(text_input_t *input);

// The line has no ending. The caller may change it, and it lasts until the next call.
text_result_t text_input_read(text_input_t *input, char **line, problem_t *problem);

// Of the last line read, from 1.
size_t text_input_line_number(const text_input_t *input);
