// Prints results on stdout, for people or as JSON.
#pragma once

#include "tools/play/simulation.h"

#include <cJSON.h>

// Adds "violations": a list of {clock, kind, detail}. False if memory ran out.
bool report_add_violations(cJSON *object, const model_violation_t *violations, size_t count);

// Prints and frees `object`. Pass false for `is_complete` if building it ran out of memory.
bool report_print_json(cJSON *object, bool is_complete, problem_t *problem);

// Prints the first few of the `kept` violations, and the count of all.
void report_print_violations(const model_violation_t *violations, size_t kept, size_t total);

bool report_simulation(const simulation_t *simulation, const figures_t *figures, bool as_json,
                       problem_t *problem);
