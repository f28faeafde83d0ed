#include "tools/capture/reader.h"

#include "app/values.h"

#include <math.h>

double reader_unit_seconds(const char *unit)
{
    static const struct {
        const char *symbol;
        const char *word;
        double seconds;
    } units[] = {
        {"s", "seconds", 1},           {"ms", "milliseconds", 1e-3},
        {"us", "microseconds", 1e-6},  {"\xC2\xB5s", "usec", 1e-6},
        {"ns", "nanoseconds", 1e-9},   {"ps", "picoseconds", 1e-12},
        {"fs", "femtoseconds", 1e-15}, {"\xCE\xBCs", "\xCE\xBCsec", 1e-6},
    };
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (hs_names_equal(unit, units[i].symbol) || hs_names_equal(unit, units[i].word)) {
            return units[i].seconds;
        }
    }
    return 0;
}

double reader_rate_seconds(const char *rate)
{
    const hs_range_t range = {1, UINT32_MAX, .units = hs_hertz_units};
    double hz;
    return hs_read_number(rate, &range, false, &hz, &(hs_text_t){0}) ? 1 / round(hz) : 0;
}
