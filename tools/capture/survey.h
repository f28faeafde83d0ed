// A first reading of a whole capture, which works out what wall it drives.
#pragma once

#include "tools/capture/capture.h"
#include "tools/model/join.h"

enum {
    SURVEY_MAX_CHIPS = 512,
    SURVEY_MAX_SCAN = 64,
};

// What could not be told is 0 or NULL.
typedef struct {
    unsigned pins;  // that were captured
    unsigned lanes; // the colour pins among them that are ever high; others may have no probe
    uint64_t clocks;
    double seconds;
    double clock_hz; // while pixels are shifted

    unsigned chips; // on each lane
    unsigned scan;
    const char *chip;       // as the model names it; never NULL
    const char *row_driver; // likewise, but may be NULL

    bool has_row_pulses;  // the chips take one on OE for each row, and no GCLK
    uint64_t long_pulses; // among them

    uint64_t pulses;       // on OE
    uint64_t bursts;       // of them, that were seen from end to end
    uint64_t usual_bursts; // those with `row_pulses`
    unsigned row_pulses;
    bool gclk_follows_clk; // so capture_read() loses none of it

    bool has_cfg1;
    uint16_t cfg1;          // the commonest
    uint64_t stray_latches; // at the start, from an upload whose beginning was missed
} survey_t;

// Shows progress on a terminal. It refuses a file that is bad anywhere, and a signal that is not of
// a known chip, saying what that looks like.
bool capture_survey(const char *path, const char *map, survey_t *survey, problem_t *problem);

// Opens a surveyed capture, to be read as the survey did.
capture_t *survey_reopen(const char *path, const char *map, const survey_t *survey,
                         problem_t *problem);

// What a model needs to join it.
model_recording_t survey_recording(const survey_t *survey);
