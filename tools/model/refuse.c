#include "tools/model/refuse.h"

#include <stdarg.h>
#include <stdio.h>

bool model_refuse(model_error_t error, const char *format, ...)
{
    if (error.text != NULL) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error.text, error.size, format, arguments);
        va_end(arguments);
    }
    return false;
}
