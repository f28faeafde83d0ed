// Seeded tests: each is a run of numbered cases, any of which can be repeated alone.
#pragma once

#include "tests/support/testing.h"

#include <stdbool.h>

// Reads --soak, --row-pulse, --seed N, --test NAME and --case N. Returns false, having said why, if
// it cannot.
bool cases_parse(int argc, char **argv);

// For `while (next_case(...))`. A test has `quick` cases, or `soak` with --soak. Seeds `random`.
bool next_case(unsigned quick, unsigned soak, uint64_t *random);
unsigned case_number(void);
bool is_soak(void);
// Whether the walls have row-pulse chips, in place of the others with PWM.
bool is_row_pulse(void);

// If such a test fails, it prints the command that repeats the case.
#define seeded_test(test)                                                                          \
    cmocka_unit_test_prestate_setup_teardown(test, cases_begin, cases_end, #test)
int cases_begin(void **state);
int cases_end(void **state);
