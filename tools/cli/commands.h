// The subcommands. Each takes the words after its name and returns the exit status.
#pragma once

#include "tools/formats/options.h"

// For a run that fails on good input. The program exits with STATUS_FAULT.
#define STATUS_GAVE_UP (-1)

// Returns the exit status. With STATUS_BAD_INPUT or STATUS_GAVE_UP it has set the problem.
typedef int command_fn(void *job, const arguments_t *arguments, problem_t *problem);

// Prints the help, or else applies the flags and runs the job. It reports any problem.
int command_run(const usage_t *usage, int argc, char **argv, command_fn *run, void *job);

int sim_command(int argc, char **argv);
int view_command(int argc, char **argv);
int identify_command(int argc, char **argv);
int decode_command(int argc, char **argv);
int import_command(int argc, char **argv);
int tune_command(int argc, char **argv);
