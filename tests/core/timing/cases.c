#include "tests/core/timing/cases.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct {
    const char *program;
    bool soak;
    bool row_pulse;
    unsigned seed;
    bool one_case;
    unsigned chosen_case;

    const char *test;
    unsigned begun;
    char command[512]; // empty unless a case is running
} run = {.seed = 1};

static bool parse_number(const char *text, unsigned *number)
{
    char *end = NULL;
    const unsigned long long value = strtoull(text, &end, 10);
    *number = (unsigned)value;
    return end != text && *end == '\0' && value <= UINT32_MAX;
}

static bool parse_flag(const char *flag, const char *value)
{
    if (strcmp(flag, "--test") == 0) {
        cmocka_set_test_filter(value);
        return true;
    }
    if (strcmp(flag, "--case") == 0) {
        run.one_case = true;
        return parse_number(value, &run.chosen_case);
    }
    return strcmp(flag, "--seed") == 0 && parse_number(value, &run.seed);
}

static void print_command(int signal_number)
{
    (void)signal_number;
    (void)!write(STDERR_FILENO, run.command, strlen(run.command));
}

// A sanitizer would otherwise exit without a signal, and so without the command.
const char *__asan_default_options(void) // NOLINT(bugprone-reserved-identifier)
{
    return "abort_on_error=1";
}

const char *__ubsan_default_options(void) // NOLINT(bugprone-reserved-identifier)
{
    return "abort_on_error=1";
}

bool cases_parse(int argc, char **argv)
{
    run.program = argv[0];
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = print_command}, NULL);
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--soak") == 0) {
            run.soak = true;
        } else if (strcmp(argv[i], "--row-pulse") == 0) {
            run.row_pulse = true;
        } else if (i + 1 < argc && parse_flag(argv[i], argv[i + 1])) {
            i++;
        } else {
            fprintf(stderr,
                    "cannot use %s; give --soak, --row-pulse, --seed N, --test NAME or --case N\n",
                    argv[i]);
            return false;
        }
    }
    return true;
}

unsigned case_number(void)
{
    return run.one_case ? run.chosen_case : run.begun - 1;
}

bool is_soak(void)
{
    return run.soak;
}

bool is_row_pulse(void)
{
    return run.row_pulse;
}

bool next_case(unsigned quick, unsigned soak, uint64_t *random)
{
    // Their frames and their recovery take longer to play.
    const unsigned few = run.row_pulse && quick > 2 ? (quick + 2) / 3 : quick;
    const unsigned count = run.soak ? soak : few;
    if (run.begun >= (run.one_case ? 1 : count)) {
        run.command[0] = '\0';
        return false;
    }
    run.begun++;
    snprintf(run.command, sizeof run.command, "To repeat: %s%s%s --seed %u --test %s --case %u\n",
             run.program, run.soak ? " --soak" : "", run.row_pulse ? " --row-pulse" : "", run.seed,
             run.test, case_number());

    *random = (uint64_t)run.seed << 32 | case_number();
    for (const char *letter = run.test; *letter != '\0'; letter++) {
        *random = (*random ^ *random >> 29 ^ (uint8_t)*letter) * 0x9E3779B97F4A7C15U;
    }
    return true;
}

int cases_begin(void **state)
{
    run.test = *state;
    run.begun = 0;
    return 0;
}

int cases_end(void **state)
{
    (void)state;
    print_command(0);
    run.command[0] = '\0';
    return 0;
}
