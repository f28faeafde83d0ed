// A working folder of its own for each test, and runs of the real program in it.
#pragma once

#include "tests/support/testing.h"
#include "tools/formats/image.h"

#include <cJSON.h>

int scratch_enter(void **state);
int scratch_leave(void **state);
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

size_t count_files(void);
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

// Unpacks gzip, and adds a NUL after the end. The caller frees it.
char *read_bytes(const char *path, size_t *size);

// Saves a PNG of random pixels. The caller frees the image.
image_t write_noise(const char *path, int width, int height, uint64_t seed);

typedef struct {
    int status; // or minus the signal that ended it
    char out[32768];
    char err[4096];
} outcome_t;

// The arguments are split at spaces. The outcome lasts until the next run.
__attribute__((format(printf, 1, 2))) const outcome_t *run_program(const char *format, ...);

// Fails unless the run was fine, and printed one JSON object with this number in it.
double figure(const outcome_t *outcome, const char *key);
