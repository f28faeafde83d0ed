// One run of `hubstream view`.
#pragma once

#include "tools/capture/map_flags.h"
#include "tools/cli/commands.h"
#include "tools/formats/output_file.h"
#include "tools/play/actual.h"
#include "tools/play/animation.h"
#include "tools/play/simulation.h"
#include "tools/view/view.h"

typedef struct {
    wall_options_t wall;
    actual_t actual;
    simulation_options_t board;
    receiver_options_t network;
    view_options_t window;
    arguments_t arguments;
    animation_t demo;
    bool has_demo;
    uint32_t frames; // 0 for no end
    map_flags_t maps;
    bool has_hover;
    int32_t hover[2];
    uint32_t violation; // from 1; 0 for none

    view_t *view;
    output_file_t screenshot;
} view_job_t;

// Each opens the view once its input has proved good, plays, calls view_job_finish() while the
// model is alive, and returns what a command_fn does.
int view_play_pictures(view_job_t *job, problem_t *problem);
int view_play_capture(view_job_t *job, const char *path, problem_t *problem);

bool view_job_open(view_job_t *job, problem_t *problem);
// Applies --hover, once there is a wall.
bool view_job_point(view_job_t *job, problem_t *problem);
// Saves the screenshot and prints the totals.
int view_job_finish(view_job_t *job, problem_t *problem);
