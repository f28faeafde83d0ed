// Builds a string. libc's snprintf() would take over 1 kB of the caller's stack.
#pragma once

#include <stdarg.h>
#include <stddef.h>

typedef struct {
    char *buffer; // ends in a NUL after every call, unless `size` is 0
    size_t size;
    size_t length; // counts what did not fit too
} hs_text_t;

// Knows %c, %s, %.Ns, %.*s, and %d, %u and %X with an `l` or a width such as 04. Any other
// conversion ends the text.
void hs_text_add(hs_text_t *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void hs_text_add_list(hs_text_t *text, const char *format, va_list arguments);
