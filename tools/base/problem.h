// Why something failed, in words for the user: the cause, then the mend.
#pragma once

#include "core/text.h"

#include <stdbool.h>

enum {
    STATUS_OK = 0,
    STATUS_FAULT = 1, // protocol violations, or a target out of reach
    STATUS_BAD_INPUT = 2,
};

typedef struct {
    char text[1024];
} problem_t;

// The arguments may include `problem->text`, to say where a problem arose.
__attribute__((format(printf, 2, 3))) void problem_set(problem_t *problem, const char *format, ...);

// For `return PROBLEM(problem, "...", ...);` in a function that gives false on failure.
#define PROBLEM(...) (problem_set(__VA_ARGS__), false)

// For the functions of app/, which add their reason to a text.
#define PROBLEM_TEXT(problem) (&(hs_text_t){(problem)->text, sizeof(problem)->text, 0})

// Prints the problem on stderr, and returns `status`.
int problem_report(const problem_t *problem, int status);
