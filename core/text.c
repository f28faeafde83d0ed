#include "text.h"

#include <stdbool.h>
#include <stdint.h>

static void add_character(hs_text_t *text, char character)
{
    if (text->length + 1 < text->size) {
        text->buffer[text->length] = character;
    }
    text->length++;
}

static void add_string(hs_text_t *text, const char *string, size_t most)
{
    for (size_t i = 0; i < most && string[i] != '\0'; i++) {
        add_character(text, string[i]);
    }
}

static void add_unsigned(hs_text_t *text, unsigned long value, unsigned base, size_t least_digits)
{
    unsigned long place = 1;
    for (size_t digits = 1; value / place >= base || digits < least_digits; digits++) {
        place *= base;
    }
    for (; place > 0; place /= base) {
        add_character(text, "0123456789ABCDEF"[value / place % base]);
    }
}

static void add_signed(hs_text_t *text, long value, size_t least_digits)
{
    if (value < 0) {
        add_character(text, '-');
    }
    add_unsigned(text, value < 0 ? 0UL - (unsigned long)value : (unsigned long)value, 10,
                 least_digits);
}

static size_t read_count(const char **format)
{
    size_t count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = count * 10 + (size_t)(**format - '0');
    }
    return count;
}

// Returns what follows the conversion.
static const char *add_conversion(hs_text_t *text, const char *format, va_list *arguments)
{
    const size_t width = read_count(&format);
    size_t precision = SIZE_MAX;
    if (*format == '.' && *++format == '*') {
        precision = (size_t)va_arg(*arguments, int);
        format++;
    } else if (format[-1] == '.') {
        precision = read_count(&format);
    }
    const bool is_long = *format == 'l';
    format += is_long;
    switch (*format) {
    case '%':
        add_character(text, '%');
        break;
    case 'c':
        add_character(text, (char)va_arg(*arguments, int));
        break;
    case 's':
        add_string(text, va_arg(*arguments, const char *), precision);
        break;
    case 'd':
        add_signed(text, is_long ? va_arg(*arguments, long) : va_arg(*arguments, int), width);
        break;
    case 'u':
    case 'X':
        add_unsigned(text,
                     is_long ? va_arg(*arguments, unsigned long) : va_arg(*arguments, unsigned),
                     *format == 'u' ? 10 : 16, width);
        break;
    default:
        return "";
    }
    return format + 1;
}

void hs_text_add_list(hs_text_t *text, const char *format, va_list arguments)
{
    va_list rest;
    va_copy(rest, arguments);
    while (*format != '\0') {
        if (*format == '%') {
            format = add_conversion(text, format + 1, &rest);
        } else {
            add_character(text, *format++);
        }
    }
    va_end(rest);
    if (text->size > 0) {
        text->buffer[text->length < text->size ? text->length : text->size - 1] = '\0';
    }
}

void hs_text_add(hs_text_t *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    hs_text_add_list(text, format, arguments);
    va_end(arguments);
}
