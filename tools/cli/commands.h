// The subcommands. Each takes the words after its name and returns the exit status.
#pragma once

int sim_command(int argc, char **argv);
int view_command(int argc, char **argv);
int identify_command(int argc, char **argv);
int decode_command(int argc, char **argv);
int import_command(int argc, char **argv);
int tune_command(int argc, char **argv);
