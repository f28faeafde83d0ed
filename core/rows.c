#include "rows.h"

#include "soc.h"

uint32_t hs_hold_clocks(uint32_t hold_ns, uint32_t clock_hz)
{
    return hs_max(hs_clocks_in(hold_ns, clock_hz), 1);
}

uint32_t hs_row_select_clocks(const hs_row_driver_t *driver, uint32_t clock_hz)
{
    hs_row_step_t steps[HS_ROW_MAX_STEPS];
    const size_t count = driver->select(0, steps);
    uint32_t clocks = 0;
    for (size_t i = 0; i < count; i++) {
        clocks += hs_hold_clocks(steps[i].hold_ns, clock_hz);
    }
    return clocks;
}

uint8_t hs_row_select(hs_pen_t *pen, const hs_row_driver_t *driver, unsigned row, uint32_t spare,
                      uint32_t clock_hz)
{
    hs_row_step_t steps[HS_ROW_MAX_STEPS];
    const size_t count = driver->select(row, steps);
    for (size_t i = 0; i < count; i++) {
        const uint32_t clocks = hs_hold_clocks(steps[i].hold_ns, clock_hz) + (i == 0 ? spare : 0);
        hs_pen_hold(pen, (uint32_t)steps[i].lines << HS_BIT_A, clocks);
    }
    return steps[count - 1].lines;
}
