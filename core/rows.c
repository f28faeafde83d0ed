#include "rows.h"

#include "soc.h"

uint32_t hs_hold_clocks(uint32_t hold_ns, uint32_t clock_hz)
{
    const uint32_t clocks = hs_clocks_in(hold_ns, clock_hz);
    return clocks > 0 ? clocks : 1;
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
