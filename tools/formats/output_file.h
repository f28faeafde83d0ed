// A file that appears whole or not at all. It is written under another name and renamed at the end;
// failure, or a signal that ends the program, removes it. Devices and pipes are written directly.
// It never takes the place of an input, or of another output.
#pragma once

#include "tools/base/problem.h"

#include <limits.h>
#include <stdio.h>

// Start from all zeros, and set `name` if the file is wanted. It must not move while it is open.
typedef struct output_file {
    FILE *stream;
    const char *name;    // as the user gave it
    const char *updates; // the role of the inputs that it is a new version of; or NULL
    char target[PATH_MAX];
    char temporary[PATH_MAX]; // empty if there is none
    struct output_file *next;
} output_file_t;

// Keeps every later output from this file. `role` follows "the" in the refusal, and must last.
// `path` may be NULL.
bool output_files_spare(const char *path, const char *role, problem_t *problem);

// Whether it would replace one of the inputs that it `updates`.
bool output_file_is_update(const output_file_t *output);

// Refuses a name that leads to an input or to an open output. Opening checks that too.
bool output_file_check(const output_file_t *output, problem_t *problem);

// These do nothing to a file with no name. Committing closes too. That finds any failed write, so
// close every file of a job before committing the first.
bool output_file_open(output_file_t *output, problem_t *problem);
bool output_file_close(output_file_t *output, problem_t *problem);
bool output_file_commit(output_file_t *output, problem_t *problem);

// Removes what has not been committed. Every file that was opened ends here.
void output_file_release(output_file_t *output);
