// Arithmetic on counts of clocks and bytes. The interrupt may use it.
#pragma once

#include "os.h"

HS_INLINE uint32_t hs_min(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

HS_INLINE uint32_t hs_max(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

HS_INLINE uint32_t hs_distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

HS_INLINE uint32_t hs_divide_up(uint32_t a, uint32_t b)
{
    return (a + b - 1) / b;
}

HS_INLINE uint32_t hs_round_up(uint32_t value, uint32_t unit)
{
    return hs_divide_up(value, unit) * unit;
}
