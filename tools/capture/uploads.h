// Puts a capture's latch rounds together into pictures.
#pragma once

#include "tools/capture/survey.h"

// In wire order: x = 16 x the word's place in its round + the round.
typedef struct {
    uint64_t index;
    unsigned width;         // 16 for each chip
    unsigned height;        // R1 G1 B1's lines, then R2 G2 B2's
    const uint16_t *values; // R, G, B; a lane that was not captured is 0
    bool is_unfinished;     // the capture ends inside it, and the lines that are not whole are 0
} upload_t;

// False stops the decoding.
typedef bool upload_fn(void *user, const upload_t *upload, problem_t *problem);

typedef struct {
    const survey_t *survey;
    upload_fn *on_upload; // may be NULL
    void *user;
    uint64_t stray_latches;
    uint64_t latches; // since the last VSYNC
    uint64_t count;   // of complete ones
    uint16_t *picture;
} uploads_t;

// False if out of memory; uploads_free() is due either way.
bool uploads_init(uploads_t *uploads, const survey_t *survey, upload_fn *on_upload, void *user);
void uploads_free(uploads_t *uploads);

// `round` is [chip][lane].
bool uploads_take(uploads_t *uploads, const uint16_t *round, problem_t *problem);
void uploads_restart(uploads_t *uploads);

// The whole lines of the upload that is under way.
unsigned uploads_unfinished_lines(const uploads_t *uploads);

// Hands that upload on, if it has any.
bool uploads_give_unfinished(uploads_t *uploads, problem_t *problem);
