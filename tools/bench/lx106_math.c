// Arithmetic that the lx106's libgcc leaves to a ROM. Floats
// travel as their bits, are truncated, and are taken to be zero or normal.

#include "tools/bench/bare.h"

#include <stdint.h>

#define SIGN 0x80000000U
#define ONE 0x00800000U // the hidden bit
#define BIAS 150        // value = mantissa x 2 ^ (exponent - BIAS)

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler calls these by name.

static uint64_t divide(uint64_t dividend, uint64_t divisor, uint64_t *remainder)
{
    uint64_t quotient = 0;
    *remainder = 0;
    for (int bit = 0; bit < 64; bit++, dividend <<= 1) {
        *remainder = *remainder << 1 | dividend >> 63;
        quotient <<= 1;
        if (*remainder >= divisor) {
            *remainder -= divisor;
            quotient |= 1;
        }
    }
    return quotient;
}

uint64_t __udivdi3(uint64_t a, uint64_t b)
{
    uint64_t remainder = 0;
    return divide(a, b, &remainder);
}

uint64_t __umoddi3(uint64_t a, uint64_t b)
{
    uint64_t remainder = 0;
    divide(a, b, &remainder);
    return remainder;
}

uint32_t __udivsi3(uint32_t a, uint32_t b)
{
    return (uint32_t)__udivdi3(a, b);
}

uint32_t __umodsi3(uint32_t a, uint32_t b)
{
    // The refill takes one remainder a line, which is one instruction on an ESP32.
    uint32_t step = b;
    while (step <= a >> 1) {
        step <<= 1;
    }
    for (; a >= b; step >>= 1) {
        a -= a >= step ? step : 0;
    }
    return a;
}

int32_t __divsi3(int32_t a, int32_t b)
{
    const int32_t quotient =
        (int32_t)__udivsi3((uint32_t)(a < 0 ? -a : a), (uint32_t)(b < 0 ? -b : b));
    return (a < 0) != (b < 0) ? -quotient : quotient;
}

uint64_t __muldi3(uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    for (; b != 0; b >>= 1, a <<= 1) {
        product += (b & 1) != 0 ? a : 0;
    }
    return product;
}

static int exponent_of(uint32_t bits)
{
    return (int)(bits >> 23 & 255);
}

// The signed mantissa, shifted right to a larger exponent.
static int64_t mantissa_at(uint32_t bits, int exponent)
{
    const int shift = exponent - exponent_of(bits);
    const int64_t size =
        exponent_of(bits) == 0 || shift > 24 ? 0 : ((bits & (ONE - 1)) | ONE) >> shift;
    return (bits & SIGN) != 0 ? -size : size;
}

static uint32_t pack(int64_t mantissa, int exponent)
{
    uint64_t size = (uint64_t)(mantissa < 0 ? -mantissa : mantissa);
    if (size == 0) {
        return 0;
    }
    for (; size >= 2 * ONE; size >>= 1) {
        exponent++;
    }
    for (; size < ONE; size <<= 1) {
        exponent--;
    }
    return (mantissa < 0 ? SIGN : 0) | (uint32_t)exponent << 23 | ((uint32_t)size - ONE);
}

uint32_t __floatsisf(int32_t value)
{
    return pack(value, BIAS);
}

uint32_t __floatunsisf(uint32_t value)
{
    return pack(value, BIAS);
}

uint32_t __addsf3(uint32_t a, uint32_t b)
{
    const int exponent = exponent_of(a) > exponent_of(b) ? exponent_of(a) : exponent_of(b);
    return pack(mantissa_at(a, exponent) + mantissa_at(b, exponent), exponent);
}

uint32_t __subsf3(uint32_t a, uint32_t b)
{
    return __addsf3(a, b ^ SIGN);
}

uint32_t __mulsf3(uint32_t a, uint32_t b)
{
    return pack(mantissa_at(a, exponent_of(a)) * mantissa_at(b, exponent_of(b)),
                exponent_of(a) + exponent_of(b) - BIAS);
}

uint32_t __fixunssfsi(uint32_t bits)
{
    return (uint32_t)mantissa_at(bits, BIAS);
}

// Only powf() refers to it, and the benchmark's gamma curve is not a power.
uint32_t __truncdfsf2(uint64_t bits)
{
    (void)bits;
    bare_exit(1);
}

// NOLINTEND(bugprone-reserved-identifier)
