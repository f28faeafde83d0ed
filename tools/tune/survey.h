// The whole answer to a task: the best setting and its neighbours, or what would fit instead.
#pragma once

#include "tools/tune/sweep.h"

#define SURVEY_MAX_CANDIDATES 16
#define SURVEY_MAX_REMEDIES 14

// One change to the command with which something fits.
typedef struct {
    char options[64];     // such as "--max-dma 21k"
    unsigned controllers; // that each drive a wall with those options
    uint32_t clock_hz;    // of the best setting then
    float step;
    int gray_bits;
} remedy_t;

typedef struct {
    tune_task_t task;
    tune_axes_t axes;
    candidate_t candidates[SURVEY_MAX_CANDIDATES]; // by clock, then ring; or depth, then clock
    size_t candidate_count;
    const candidate_t *best; // NULL if nothing fits; then the rest is set

    const char *binds[TUNE_LIMITS + 1]; // the options at fault
    size_t bind_count;
    fit_t shortage;        // if memory is one, that of the best setting without that limit
    double wire_limit_fps; // at any setting
    remedy_t remedies[SURVEY_MAX_REMEDIES];
    size_t remedy_count;
} survey_t;

// `survey` must not move afterwards.
bool survey_take(survey_t *survey, const tune_task_t *task, problem_t *problem);
