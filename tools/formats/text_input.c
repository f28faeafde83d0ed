#include "tools/formats/text_input.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum {
    BLOCK_BYTES = 16384,
    DOS_END_MARK = 0x1A,
};

struct text_input {
    const char *path;
    FILE *file;
    uint64_t bytes_read;
    uint64_t max_bytes;
    const char *encoding; // NULL for single bytes, which need no converter
    iconv_t converter;
    char raw[BLOCK_BYTES];
    size_t raw_length;
    char text[2 * BLOCK_BYTES]; // UTF-8 takes at most half as much again
    size_t text_length;
    size_t text_at;
    bool after_cr;
    size_t line_number;
    char line[TEXT_MAX_LINE + 1];
};

static bool read_block(text_input_t *input, problem_t *problem)
{
    size_t count =
        fread(input->raw + input->raw_length, 1, BLOCK_BYTES - input->raw_length, input->file);
    if (ferror(input->file)) {
        return PROBLEM(problem, "cannot read %s: %s", input->path, strerror(errno));
    }
    input->raw_length += count;
    input->bytes_read += count;
    if (input->bytes_read > input->max_bytes) {
        return PROBLEM(problem, "%s is larger than the limit of %llu bytes; is it the right file?",
                       input->path, (unsigned long long)input->max_bytes);
    }
    return true;
}

// Without a mark, the zeros around a first ASCII character tell the encoding.
static const char *detect_encoding(const char *bytes, size_t length)
{
    if (length >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0) {
        return "UTF-32LE";
    }
    if (length >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0) {
        return "UTF-32BE";
    }
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] != 0 && bytes[1] == 0))) {
        return "UTF-16LE";
    }
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (bytes[0] == 0 && bytes[1] != 0))) {
        return "UTF-16BE";
    }
    return NULL;
}

static bool start(text_input_t *input, problem_t *problem)
{
    input->file = fopen(input->path, "rb");
    if (input->file == NULL) {
        return PROBLEM(problem, "cannot read %s: %s", input->path, strerror(errno));
    }
    if (!read_block(input, problem)) {
        return false;
    }
    const char *encoding = detect_encoding(input->raw, input->raw_length);
    if (encoding != NULL) {
        input->converter = iconv_open("UTF-8", encoding);
        if ((intptr_t)input->converter == -1) {
            return PROBLEM(problem, "cannot convert %s from %s; save it as UTF-8", input->path,
                           encoding);
        }
    }
    input->encoding = encoding;
    return true;
}

text_input_t *text_input_open(const char *path, uint64_t max_bytes, problem_t *problem)
{
    text_input_t *input = calloc(1, sizeof *input);
    if (input == NULL) {
        problem_set(problem, "out of memory while reading %s", path);
        return NULL;
    }
    input->path = path;
    input->max_bytes = max_bytes;
    if (!start(input, problem)) {
        text_input_close(input);
        return NULL;
    }
    return input;
}

void text_input_close(text_input_t *input)
{
    if (input == NULL) {
        return;
    }
    if (input->encoding != NULL) {
        iconv_close(input->converter);
    }
    if (input->file != NULL) {
        fclose(input->file);
    }
    free(input);
}

// Leaves `text` empty at the end of the file.
static bool refill(text_input_t *input, problem_t *problem)
{
    if (!read_block(input, problem)) {
        return false;
    }
    input->text_at = 0;
    if (input->encoding == NULL) {
        memcpy(input->text, input->raw, input->raw_length);
        input->text_length = input->raw_length;
        input->raw_length = 0;
        return true;
    }
    char *from = input->raw;
    char *to = input->text;
    size_t room = sizeof input->text;
    // What is left over is a character cut by the block's end, or a bad one, which stops progress.
    iconv(input->converter, &from, &input->raw_length, &to, &room);
    memmove(input->raw, from, input->raw_length);
    input->text_length = (size_t)(to - input->text);
    if (input->text_length == 0 && input->raw_length > 0) {
        return PROBLEM(problem, "%s:%zu: not valid %s text; save it as UTF-8", input->path,
                       input->line_number + 1, input->encoding);
    }
    return true;
}

static bool append(text_input_t *input, size_t *length, char byte, problem_t *problem)
{
    if (byte == DOS_END_MARK) {
        return true;
    }
    if ((unsigned char)byte < ' ' && byte != '\t' && byte != '\f') {
        return PROBLEM(problem, "%s:%zu: binary data, not text; is it the right file?", input->path,
                       input->line_number + 1);
    }
    if (*length == TEXT_MAX_LINE) {
        return PROBLEM(problem, "%s:%zu: the line is longer than %d bytes; is it the right file?",
                       input->path, input->line_number + 1, TEXT_MAX_LINE);
    }
    input->line[(*length)++] = byte;
    return true;
}

text_result_t text_input_read(text_input_t *input, char **line, problem_t *problem)
{
    size_t length = 0;
    for (;;) {
        if (input->text_at == input->text_length && !refill(input, problem)) {
            return TEXT_FAILED;
        }
        if (input->text_length == 0) {
            if (length == 0) {
                return TEXT_END;
            }
            break;
        }
        char byte = input->text[input->text_at++];
        bool ends_crlf = input->after_cr && byte == '\n';
        input->after_cr = byte == '\r';
        if (ends_crlf) {
            continue;
        }
        if (byte == '\n' || byte == '\r') {
            break;
        }
        if (!append(input, &length, byte, problem)) {
            return TEXT_FAILED;
        }
    }
    input->line[length] = '\0';
    input->line_number++;
    // On any line, since files that were joined keep their marks.
    *line = input->line;
    while (strncmp(*line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
        *line += strlen(BYTE_ORDER_MARK);
    }
    return TEXT_LINE;
}

size_t text_input_line_number(const text_input_t *input)
{
    return input->line_number;
}
