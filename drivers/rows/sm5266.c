// The SM5266: an 8-bit shift register for each group of eight rows. A is their clock and B their
// data, C is high while they load, and D and E choose the group.

#include "../../core/rows.h"

enum {
    SM5266_CLOCK = 1 << 0,
    SM5266_DATA = 1 << 1,
    SM5266_LOAD = 1 << 2
};

#define GROUP_ROWS 8U
// No rated figures are known, so these are the walking-one parts'.
#define SM5266_CLOCK_HIGH_NS 500
#define SM5266_SETTLE_NS 100

static unsigned sm5266_line_count(unsigned scan)
{
    if (scan <= GROUP_ROWS) {
        return 3;
    }
    if (scan <= 2 * GROUP_ROWS) {
        return 4;
    }
    return scan <= 4 * GROUP_ROWS ? 5 : 6;
}

// D and E are the same bits of the row's number as on a binary decoder.
static uint8_t group_lines(unsigned row)
{
    return (uint8_t)(row & ~(GROUP_ROWS - 1));
}

static uint8_t sm5266_rest(unsigned row)
{
    return group_lines(row) | SM5266_LOAD;
}

// All eight bits are loaded for every row, the group's last row first.
static size_t sm5266_select_row(unsigned row, hs_row_step_t steps[HS_ROW_MAX_STEPS])
{
    size_t count = 0;
    for (unsigned bit = GROUP_ROWS; bit-- > 0;) {
        const uint8_t lines =
            bit == row % GROUP_ROWS ? sm5266_rest(row) | SM5266_DATA : sm5266_rest(row);
        steps[count++] = (hs_row_step_t){lines, SM5266_SETTLE_NS};
        steps[count++] = (hs_row_step_t){lines | SM5266_CLOCK, SM5266_CLOCK_HIGH_NS};
    }
    steps[count++] = (hs_row_step_t){sm5266_rest(row), SM5266_SETTLE_NS};
    steps[count++] = (hs_row_step_t){group_lines(row), SM5266_SETTLE_NS};
    return count;
}

const hs_row_driver_t hs_rows_sm5266 = {"sm5266", sm5266_line_count, sm5266_select_row, sm5266_rest,
                                        .is_active_low = false};
