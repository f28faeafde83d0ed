// Row drivers that are one long shift register, through which a single one walks: A is its clock, B
// blanks it, and C is its data. A whole pass pushes out whatever it held, and start-up plays
// several before the first picture.

#include "../../core/rows.h"

enum {
    CLOCK = 1 << 0,
    BLANK = 1 << 1,
    DATA = 1 << 2
};

// The ICND2018 and DP32020 discharge the old row while the clock is high.
#define CLOCK_HIGH_NS 500
// With this, the steps just fit one group of 16 clocks at 20 MHz.
#define SETTLE_NS 100

static unsigned shift_line_count(unsigned scan)
{
    (void)scan;
    return 3;
}

// B falls once a row and no more: an ICND2018 takes a run of pulses on it as a setting.
static size_t shift_select_row(unsigned row, hs_row_step_t steps[HS_ROW_MAX_STEPS])
{
    const uint8_t lines = row == 0 ? BLANK | DATA : BLANK;
    steps[0] = (hs_row_step_t){lines, SETTLE_NS};
    steps[1] = (hs_row_step_t){lines | CLOCK, CLOCK_HIGH_NS};
    steps[2] = (hs_row_step_t){BLANK, SETTLE_NS};
    steps[3] = (hs_row_step_t){0, SETTLE_NS};
    return 4;
}

static uint8_t shift_rest(unsigned row)
{
    (void)row;
    return BLANK;
}

const hs_row_driver_t hs_rows_shift = {"shift", shift_line_count, shift_select_row, shift_rest,
                                       .is_active_low = false};
