#include "tools/tune/figures.h"

#include <string.h>

#define GETTER(name, field)                                                                        \
    static double name(const candidate_t *candidate)                                               \
    {                                                                                              \
        return (double)candidate->field;                                                           \
    }

GETTER(clock_hz, info.clock_hz)
GETTER(step, step)
GETTER(fps, fps)
GETTER(scan_hz, info.scan_hz)
GETTER(dma_bytes, info.dma_bytes)
GETTER(other_bytes, info.other_bytes)
GETTER(cpu_percent, cpu_percent)
GETTER(isr_max_us, isr_max_us)
GETTER(latency_us, latency_us)
GETTER(gray_bits, gray_bits)
GETTER(traded_fps, traded_fps)
GETTER(traded_gray_bits, traded_gray_bits)

const figure_t tune_figures[] = {
    {"clock_hz", clock_hz, HS_ALL_KINDS, 0, {"clock", "MHz"}, 6, 3, 1e6},
    {"ring_lines", step, HS_KINDS_WITH_RING, 0, {"ring", ""}, 7, FIGURE_AS_NEEDED, 1},
    {"depth", step, HS_KIND_SHIFT_REGISTER, 0, {"depth", "bits"}, 6, 0, 1},
    {"refresh_hz", scan_hz, HS_KIND_SHIFT_REGISTER, 0, {"refresh", "Hz"}, 8, 1, 1},
    {"fps", fps, HS_ALL_KINDS, 0, {"most", "fps"}, 7, 1, 1},
    {"scan_hz", scan_hz, HS_KINDS_WITH_LEDS, HS_KIND_SHIFT_REGISTER, {"scan", "Hz"}, 7, 0, 1},
    {"dma_bytes", dma_bytes, HS_ALL_KINDS, 0, {"DMA", "bytes"}, 7, 0, 1},
    {"other_bytes", other_bytes, HS_ALL_KINDS, 0, {"other", "bytes"}, 7, 0, 1},
    {"cpu_percent", cpu_percent, HS_ALL_KINDS, 0, {"CPU", "%"}, 5, 1, 1},
    {"isr_max_us", isr_max_us, HS_ALL_KINDS, 0, {"longest", "ISR us"}, 7, 0, 1},
    {"latency_max_us", latency_us, HS_ALL_KINDS, 0, {"latency", "to, us"}, 8, 0, 1},
    {"gray_bits", gray_bits, HS_KINDS_WITH_LEDS, HS_KIND_SHIFT_REGISTER, {"gray", "bits"}, 5, 1, 1},
    {"traded_fps", traded_fps, HS_KIND_ROW_PULSE, .hidden_kinds = HS_KIND_ROW_PULSE},
    {"traded_gray_bits", traded_gray_bits, HS_KIND_ROW_PULSE, .hidden_kinds = HS_KIND_ROW_PULSE},
    {0},
};

double figure_value(const char *key, const candidate_t *candidate)
{
    const figure_t *figure = tune_figures;
    while (strcmp(figure->key, key) != 0) {
        figure++;
    }
    return figure->value(candidate);
}
