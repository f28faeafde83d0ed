#include "app/names.h"
#include "hubstream.h"
#include "tools/base/problem.h"
#include "tools/cli/commands.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *summary;
    int (*run)(int argc, char **argv);
} command_t;

static const command_t commands[] = {
    {"sim", "sends images through the driver to a simulated wall", sim_command},
    {"view", "shows a simulated wall and its signals in a window", view_command},
    {"identify", "finds a simulated panel's wiring by asking what is lit", identify_command},
    {"decode", "says what a logic-analyser capture of a wall holds", decode_command},
    {"import", "turns a maker's receiver-card file into a wall file", import_command},
    {"tune", "finds the clock, and the ring or depth, for a frame rate", tune_command},
    {0},
};

static void print_usage(FILE *stream)
{
    fputs("Usage: hubstream COMMAND [OPTION...]\n\nCommands:\n", stream);
    for (const command_t *command = commands; command->name != NULL; command++) {
        fprintf(stream, "  %-10s%s\n", command->name, command->summary);
    }
    fputs("\n`hubstream COMMAND --help` lists a command's options.\n"
          "`hubstream --version` prints the version.\n",
          stream);
}

static int run(const char *name, int argc, char **argv)
{
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return STATUS_OK;
    }
    if (strcmp(name, "--version") == 0) {
        puts("hubstream " HS_VERSION);
        return STATUS_OK;
    }
    for (const command_t *command = commands; command->name != NULL; command++) {
        if (strcmp(name, command->name) == 0) {
            return command->run(argc, argv);
        }
    }
    const char *meant = hs_names_suggest(HS_NAMES(commands), name);
    problem_t problem;
    if (meant != NULL) {
        problem_set(&problem, "unknown command \"%s\"; did you mean %s?", name, meant);
    } else {
        problem_set(&problem, "unknown command \"%s\"; `hubstream --help` lists them", name);
    }
    return problem_report(&problem, STATUS_BAD_INPUT);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_usage(stderr);
        return STATUS_BAD_INPUT;
    }
    int status = run(argv[1], argc - 2, argv + 2);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        problem_t problem;
        problem_set(&problem, "cannot write to stdout: %s", strerror(errno));
        return problem_report(&problem, STATUS_BAD_INPUT);
    }
    return status;
}
