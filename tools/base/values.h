// Reads the values of the commands' flags, by the rules of app/values.h, and of files' cells.
#pragma once

#include "app/values.h"
#include "tools/base/problem.h"

#include <stdint.h>

// Limits are inclusive.
bool parse_integer(const char *text, uint32_t min, uint32_t max, uint32_t *value,
                   problem_t *problem);
bool parse_number(const char *text, double min, double max, double *value, problem_t *problem);

// "120", "120 Hz" or "1.5k", rounded up to whole hertz.
bool parse_rate(const char *text, uint32_t max_hz, uint32_t *hz, problem_t *problem);

// "300us", "0.5 s". Only 0 needs no unit.
bool parse_duration(const char *text, uint64_t max_ns, uint64_t *ns, problem_t *problem);

// "32k" and "32 kB" are 32,000; "32KiB" is 32,768. Under 1 kB, the unit is taken to be missing.
bool parse_bytes(const char *text, uint64_t max, uint64_t *bytes, problem_t *problem);

// "10%" or "10": from 0.01 to 100.
bool parse_percent(const char *text, double *percent, problem_t *problem);

// A spreadsheet's number, with a decimal point or a decimal comma and nothing else.
bool parse_cell(const char *cell, double *value);
