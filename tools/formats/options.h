// Tables of a command's flags, which serve the command line and the help text.
#pragma once

#include "tools/base/problem.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;  // without the dashes
    const char *value; // as the help shows it; NULL for a switch, which is given "yes" when bare
    const char *help;  // is wrapped; NULL to share that of the next
    bool (*apply)(void *place, const char *value, problem_t *problem);
    size_t offset;     // of that place in the group's target; 0 gives the whole
    bool reads_file;   // is applied before the others, so that they win
    uint32_t range[2]; // in place of `apply`, for a uint32_t: its least and its most
} option_t;

// For `apply`. The place of the first is a bool, and that of the others a `const char *`.
bool option_switch(void *place, const char *value, problem_t *problem);
bool option_text(void *place, const char *value, problem_t *problem);
bool option_font(void *place, const char *value, problem_t *problem);
bool option_output(void *place, const char *value, problem_t *problem); // a path, and not "-"

typedef struct {
    const char *title;
    const option_t *options; // ends with a NULL name
    void *target;
    // For options that have no `apply` or `range`. It may be NULL.
    bool (*apply)(void *target, const char *name, const char *value, problem_t *problem);
    // Unless NULL, it runs after the last flag: for what depends on other options.
    bool (*settle)(void *target, problem_t *problem);
} option_group_t;

typedef struct {
    const char *command;
    const char *synopsis; // what follows the command's name
    const char *description;
    const char *examples;
    const option_group_t *groups;
    size_t group_count;
    const char *sole_operand; // what it is, if the command takes exactly one; else NULL
    const char *sample_operand;
} usage_t;

typedef struct {
    const char *const *operands;
    size_t operand_count;
} arguments_t;

// Applies `--key value` and `--key=value`. `argv` starts after the command's name; its operands are
// moved to the front, and kept from being overwritten.
bool options_parse(const usage_t *usage, int argc, char **argv, arguments_t *arguments,
                   problem_t *problem);

void options_print_help(const usage_t *usage);
