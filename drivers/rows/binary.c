// Row decoders that take the row's number on A (lowest) to E.

#include "../../core/rows.h"

static unsigned binary_line_count(unsigned scan)
{
    unsigned count = 0;
    while (1U << count < scan) {
        count++;
    }
    return count;
}

static size_t binary_select_row(unsigned row, hs_row_step_t steps[HS_ROW_MAX_STEPS])
{
    steps[0] = (hs_row_step_t){.lines = (uint8_t)row, .hold_ns = 100};
    return 1;
}

static uint8_t binary_rest(unsigned row)
{
    return (uint8_t)row;
}

const hs_row_driver_t hs_rows_binary = {"binary", binary_line_count, binary_select_row, binary_rest,
                                        .is_active_low = false};
