#include "tools/formats/options.h"

#include "tools/base/values.h"
#include "tools/formats/output_file.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    HELP_WIDTH = 88,
};

typedef struct {
    const option_t *option;
    const option_group_t *group;
    const char *value;
} flag_t;

bool option_switch(void *place, const char *value, problem_t *problem)
{
    int index = 0;
    const bool ok = hs_read_choice(value, HS_NAMES(hs_switch_words), &index, PROBLEM_TEXT(problem));
    *(bool *)place = hs_switch_words[index].value != 0;
    return ok;
}

bool option_text(void *place, const char *value, problem_t *problem)
{
    (void)problem;
    *(const char **)place = value;
    return true;
}

bool option_font(void *place, const char *value, problem_t *problem)
{
    *(const char **)place = value;
    return output_files_spare(value, "font", problem);
}

bool option_output(void *place, const char *value, problem_t *problem)
{
    *(const char **)place = value;
    return strcmp(value, "-") != 0 || PROBLEM(problem, "stdout carries the report; name a file");
}

static bool find_option(const usage_t *usage, const char *name, flag_t *flag, problem_t *problem)
{
    hs_suggestion_t suggestion = {.typed = name};
    hs_suggestion_consider(&suggestion, "help");
    for (size_t i = 0; i < usage->group_count; i++) {
        const option_group_t *group = &usage->groups[i];
        for (const option_t *option = group->options; option->name != NULL; option++) {
            if (hs_names_equal(name, option->name)) {
                *flag = (flag_t){.option = option, .group = group};
                return true;
            }
            hs_suggestion_consider(&suggestion, option->name);
        }
    }
    if (suggestion.best != NULL) {
        return PROBLEM(problem, "unknown option --%s; did you mean --%s?", name, suggestion.best);
    }
    return PROBLEM(problem, "unknown option --%s; `hubstream %s --help` lists them", name,
                   usage->command);
}

// Leaves `*at` on the last word that the flag takes.
static bool read_flag(const usage_t *usage, int argc, char **argv, int *at, flag_t *flag,
                      problem_t *problem)
{
    const char *word = argv[*at] + strspn(argv[*at], "-");
    size_t length = strcspn(word, "=");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    if (!find_option(usage, name, flag, problem)) {
        return false;
    }
    if (word[length] == '=') {
        flag->value = word + length + 1;
    } else if (flag->option->value == NULL) {
        flag->value = "yes";
    } else if (*at + 1 < argc && strncmp(argv[*at + 1], "--", 2) != 0) {
        flag->value = argv[++*at];
    } else {
        flag->value = "";
    }
    if (flag->value[0] == '\0') {
        return PROBLEM(problem, "--%s needs a value: %s", flag->option->name,
                       flag->option->value != NULL ? flag->option->value : "yes or no");
    }
    return true;
}

static bool apply_flag(const flag_t *flag, problem_t *problem)
{
    const option_t *option = flag->option;
    void *place = (char *)flag->group->target + option->offset;
    if (option->range[1] != 0) {
        return parse_integer(flag->value, option->range[0], option->range[1], place, problem);
    }
    return option->apply != NULL ? option->apply(place, flag->value, problem)
                                 : flag->group->apply(place, option->name, flag->value, problem);
}

// The pass over the files leaves `argv` as it is, for the other to read again.
static bool apply_flags(const usage_t *usage, int argc, char **argv, bool files,
                        arguments_t *arguments, problem_t *problem)
{
    bool only_operands = false;
    for (int at = 0; at < argc; at++) {
        flag_t flag;
        if (only_operands || argv[at][0] != '-' || argv[at][1] == '\0') {
            if (!files) {
                argv[arguments->operand_count++] = argv[at];
            }
        } else if (strcmp(argv[at], "--") == 0) {
            only_operands = true;
        } else if (!read_flag(usage, argc, argv, &at, &flag, problem)) {
            return false;
        } else if (flag.option->reads_file == files && !apply_flag(&flag, problem)) {
            return files ? false : PROBLEM(problem, "--%s: %s", flag.option->name, problem->text);
        }
    }
    return true;
}

static bool settle(const usage_t *usage, const arguments_t *arguments, problem_t *problem)
{
    const size_t operand_count = arguments->operand_count;
    const char *role = usage->sole_operand != NULL ? usage->sole_operand : "input";
    for (size_t i = 0; i < operand_count; i++) {
        if (!output_files_spare(arguments->operands[i], role, problem)) {
            return false;
        }
    }
    for (size_t i = 0; i < usage->group_count; i++) {
        const option_group_t *group = &usage->groups[i];
        if (group->settle != NULL && !group->settle(group->target, problem)) {
            return false;
        }
    }
    return usage->sole_operand == NULL || operand_count == 1 ||
           PROBLEM(problem, "%s reads one %s, not %zu; try `hubstream %s %s`", usage->command,
                   usage->sole_operand, operand_count, usage->command, usage->sample_operand);
}

bool options_parse(const usage_t *usage, int argc, char **argv, arguments_t *arguments,
                   problem_t *problem)
{
    *arguments = (arguments_t){.operands = (const char *const *)argv};
    return apply_flags(usage, argc, argv, true, arguments, problem) &&
           apply_flags(usage, argc, argv, false, arguments, problem) &&
           settle(usage, arguments, problem);
}

// Returns the column at which the next option goes on.
static int print_option(const option_t *option, int column)
{
    if (column + (int)strlen(option->name) > HELP_WIDTH - HELP_COLUMN / 2) {
        putchar('\n');
        column = 0;
    }
    column += printf("%s--%s", column == 0 ? "  " : " ", option->name);
    if (option->help == NULL) {
        return column + printf(",");
    }
    column += printf(" %s", option->value != NULL ? option->value : "");
    if (column >= HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    for (const char *line = option->help; *line != '\0'; column = 0) {
        int length = (int)strcspn(line, "\n");
        while (length > HELP_WIDTH - HELP_COLUMN || strchr(" \n", line[length]) == NULL) {
            length--;
        }
        printf("%*s%.*s\n", HELP_COLUMN - column, "", length, line);
        line += length + (line[length] != '\0');
    }
    return 0;
}

void options_print_help(const usage_t *usage)
{
    printf("Usage: hubstream %s %s\n\n%s\n", usage->command, usage->synopsis, usage->description);
    for (size_t i = 0; i < usage->group_count; i++) {
        printf("\n%s:\n", usage->groups[i].title);
        int column = 0;
        for (const option_t *option = usage->groups[i].options; option->name != NULL; option++) {
            column = print_option(option, column);
        }
    }
    printf("\nExamples:\n%s", usage->examples);
}
