// Streams a recording of a HUB75 connector: sigrok .sr, KingST .kvdat, VCD, CSV, .u16 or .u16.gz.
#pragma once

#include "tools/base/problem.h"
#include "tools/model/model.h"

#define CAPTURE_MAX_BYTES 4000000000ULL // of a file, and of what it unpacks to

enum {
    CAPTURE_LANE_PINS = (1 << MODEL_LANES) - 1,
    CAPTURE_PIN_CLK = MODEL_PIN_E << 1,
    CAPTURE_PINS = 14,
};

// A moment at which a pin changed. What changes as CLK rises leads the clock.
typedef struct {
    double time;   // in ticks; see capture_tick_seconds()
    uint16_t pins; // MODEL_PIN_* and CAPTURE_PIN_CLK; those not captured are 0
    bool clocked;  // CLK rose
} capture_sample_t;

typedef enum {
    CAPTURE_MORE,
    CAPTURE_END,
    CAPTURE_FAILED,
} capture_result_t;

typedef struct capture capture_t;

bool capture_has_known_ending(const char *path);

// The name's ending gives the format. `map` is NULL or like "STROBE=CLK,L=LAT". CLK and LAT must
// be there. NULL on failure. `path` must outlive the capture.
capture_t *capture_open(const char *path, const char *map, problem_t *problem);
void capture_close(capture_t *capture);

// On a terminal, until it is closed.
void capture_show_progress(capture_t *capture, const char *label);

// From now on, what changes in the first half of CLK's high time leads the clock too. Receiver
// cards for row-pulse chips are seen to set their data that late.
void capture_allow_late_data(capture_t *capture);

// The first sample gives the levels at the start.
capture_result_t capture_next(capture_t *capture, capture_sample_t *sample, problem_t *problem);

// Or: a trace word for each rising edge of CLK. Where LAT was low only between two edges, one word
// with LAT low is added, to keep the commands apart. GCLK pulses between edges are lost; a survey
// tells whether there are any.
capture_result_t capture_read(capture_t *capture, uint16_t *word, problem_t *problem);

// From now on, such a pulse shows in the next word, unless GCLK was high in the last.
void capture_keep_pulses(capture_t *capture);

// Words that capture_read() has added so far.
uint64_t capture_added_words(const capture_t *capture);

// The count of CLK's edges for one of the latest words from capture_read().
uint64_t capture_clock_of(const capture_t *capture, uint64_t word);

unsigned capture_pins(const capture_t *capture);       // a mask of those that were captured
double capture_tick_seconds(const capture_t *capture); // 0 if the file does not say

// Says that the signal is for no chip that can be decoded, and what it looks like. Returns false.
bool capture_refuse_signal(const char *path, const char *look, problem_t *problem);

// "R1" for bit 0, and so on up to "CLK".
const char *capture_pin_name(unsigned bit);
