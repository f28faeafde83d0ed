// Prints results on stdout, for people or as JSON.
#pragma once

#include "app/firmware_text.h"
#include "tools/play/simulation.h"

#include <cJSON.h>

// These add to an object, and are false if memory ran out. A value of 0 is not known, and is null.
bool report_add_if_known(cJSON *object, const char *key, double value);
// "c", "sdkconfig" and "wall": the wall in each form that firmware takes.
bool report_add_forms(cJSON *object, const wall_options_t *wall);
// "violations": a list of {clock, kind, detail}.
bool report_add_violations(cJSON *object, const model_violations_t *violations);

// Prints and frees `object`. Pass false for `is_complete` if building it ran out of memory.
bool report_print_json(cJSON *object, bool is_complete, problem_t *problem);

void report_print_form(hs_firmware_writer_t *writer, const wall_options_t *wall);

// Prints the first few violations, and the count of all.
void report_print_violations(const model_violations_t *violations);

bool report_simulation(const simulation_t *simulation, const figures_t *figures, bool as_json,
                       problem_t *problem);
