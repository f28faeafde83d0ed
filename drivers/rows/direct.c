// No row driver at all: each of A to D switches one row's transistor, as on 1/2 and 1/4 scan
// panels.

#include "../../core/rows.h"

#define DIRECT_MOST_ROWS 4U

static unsigned direct_line_count(unsigned scan)
{
    return scan <= DIRECT_MOST_ROWS ? scan : UINT8_MAX;
}

// The old row goes off first, since two transistors do not switch at the same speed.
static size_t direct_select_row(unsigned row, hs_row_step_t steps[HS_ROW_MAX_STEPS])
{
    steps[0] = (hs_row_step_t){.lines = 0, .hold_ns = 300};
    steps[1] = (hs_row_step_t){.lines = (uint8_t)(1U << row), .hold_ns = 300};
    return 2;
}

static uint8_t direct_rest(unsigned row)
{
    (void)row;
    return 0;
}

const hs_row_driver_t hs_rows_direct = {"direct", direct_line_count, direct_select_row, direct_rest,
                                        .is_active_low = true};
