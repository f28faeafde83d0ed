#include "soc.h"

#include "arithmetic.h"

#define GPIOS(first, last) ((2ULL << (last)) - (1ULL << (first)))

// I2S in LCD mode divides by 2 x N x M, and neither N nor M may be below 2.
const hs_soc_t hs_soc_esp32 = {
    .name = "esp32",
    .sources = {{160000000, 4, 2}},
    .descriptor_stride = 12,
    .swaps_half_words = true,
    .pins = GPIOS(0, 23) | GPIOS(25, 27) | GPIOS(32, 39),
    .input_only_pins = GPIOS(34, 39),
    .flash_pins = GPIOS(6, 11),
};

const hs_soc_t hs_soc_esp32s2 = {
    .name = "esp32s2",
    .sources = {{160000000, 4, 2}},
    .descriptor_stride = 12,
    .pins = GPIOS(0, 21) | GPIOS(26, 46),
    .input_only_pins = GPIOS(46, 46),
    .flash_pins = GPIOS(27, 32), // 26 is free on modules without PSRAM
};

// LCD_CAM's last divider stays at 2 (erratum LCD-239), and 16 bits must run below 40 MHz.
const hs_soc_t hs_soc_esp32s3 = {
    .name = "esp32s3",
    .sources = {{160000000, 2, 3}, {240000000, 2, 4}},
    .descriptor_stride = 12,
    .pins = GPIOS(0, 21) | GPIOS(26, 48),
    .flash_pins = GPIOS(27, 32), // PSRAM takes 26 too, and octal memory 33 to 37
};

const hs_soc_t hs_soc_esp32p4 = {
    .name = "esp32p4",
    .sources = {{160000000, 1, 4}},
    .descriptor_stride = 16,
    .pins = GPIOS(0, 54),
};

hs_clock_t hs_soc_clock(const hs_soc_t *soc, uint32_t hz)
{
    hs_clock_t best = {0};
    for (size_t i = 0; i < 2 && soc->sources[i].source_hz != 0; i++) {
        const hs_clock_source_t *source = &soc->sources[i];
        const uint32_t undivided = source->source_hz / source->fixed_divider;
        for (uint16_t n = source->min_divider; undivided / n >= HS_MIN_CLOCK_HZ; n++) {
            if (best.hz == 0 || hs_distance(undivided / n, hz) < hs_distance(best.hz, hz)) {
                best = (hs_clock_t){undivided / n, source->source_hz, n};
            }
        }
    }
    return best;
}

uint32_t hs_clocks_in(uint32_t ns, uint32_t clock_hz)
{
    const uint64_t billionths = (uint64_t)ns * clock_hz;
    return (uint32_t)((billionths + 999999999U) / 1000000000U);
}
