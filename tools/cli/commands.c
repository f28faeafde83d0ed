#include "tools/cli/commands.h"

#include <string.h>

int command_run(const usage_t *usage, int argc, char **argv, command_fn *run, void *job)
{
    for (int at = 0; at < argc && strcmp(argv[at], "--") != 0; at++) {
        if (strcmp(argv[at], "--help") == 0 || strcmp(argv[at], "-h") == 0) {
            options_print_help(usage);
            return STATUS_OK;
        }
    }
    problem_t problem;
    arguments_t arguments;
    const int status = options_parse(usage, argc, argv, &arguments, &problem)
                           ? run(job, &arguments, &problem)
                           : STATUS_BAD_INPUT;
    if (status == STATUS_GAVE_UP) {
        return problem_report(&problem, STATUS_FAULT);
    }
    return status == STATUS_BAD_INPUT ? problem_report(&problem, status) : status;
}
