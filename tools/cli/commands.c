#include "tools/cli/commands.h"

bool command_begin(const usage_t *usage, int argc, char **argv, arguments_t *arguments, int *status)
{
    problem_t problem;
    if (!options_parse(usage, argc, argv, arguments, &problem)) {
        *status = problem_report(&problem, STATUS_BAD_INPUT);
        return false;
    }
    *status = STATUS_OK;
    if (arguments->wants_help) {
        options_print_help(usage);
    }
    return !arguments->wants_help;
}
