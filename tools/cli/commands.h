// The subcommands. Each takes the words after its name and returns the exit status.
#pragma once

#include "tools/formats/options.h"

// Reads the words. False if that ends the command, with the help or a complaint and `status`.
bool command_begin(const usage_t *usage, int argc, char **argv, arguments_t *arguments,
                   int *status);

int sim_command(int argc, char **argv);
int view_command(int argc, char **argv);
int identify_command(int argc, char **argv);
int decode_command(int argc, char **argv);
int import_command(int argc, char **argv);
int tune_command(int argc, char **argv);
