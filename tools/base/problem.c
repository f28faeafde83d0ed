#include "tools/base/problem.h"

#include <stdarg.h>
#include <stdio.h>

void problem_set(problem_t *problem, const char *format, ...)
{
    problem_t next;
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it is started just above
    vsnprintf(next.text, sizeof next.text, format, arguments);
    va_end(arguments);
    *problem = next;
}

int problem_report(const problem_t *problem, int status)
{
    fprintf(stderr, "hubstream: %s\n", problem->text);
    return status;
}
