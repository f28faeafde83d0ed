// A file that appears whole or not at all. It is written under another name and renamed at the end;
// failure, or a signal that ends the program, removes it. Devices and pipes are written directly.
#pragma once

#include "tools/base/problem.h"

#include <limits.h>
#include <stdio.h>

// Start from all zeros, and set `name` if the file is wanted. It must not move while it is open.
typedef struct output_file {
    FILE *stream;
    const char *name; // as the user gave it
    char target[PATH_MAX];
    char temporary[PATH_MAX]; // empty if there is none
    struct output_file *next;
} output_file_t;

// Whether both have names, and those lead to one file, which need not exist yet.
bool output_files_collide(const output_file_t *first, const output_file_t *second);

// Refuses a name that leads to one of the inputs; `what` words those for the message.
bool output_file_spares(const output_file_t *output, const char *const *inputs, size_t count,
                        const char *what, problem_t *problem);

// These do nothing to a file with no name. Committing closes too. That finds any failed write, so
// close every file of a job before committing the first.
bool output_file_open(output_file_t *output, problem_t *problem);
bool output_file_close(output_file_t *output, problem_t *problem);
bool output_file_commit(output_file_t *output, problem_t *problem);

// Removes what has not been committed. Every file that was opened ends here.
void output_file_release(output_file_t *output);
