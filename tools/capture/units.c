#include "tools/capture/reader.h"

#include "app/names.h"
#include "tools/base/values.h"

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
    uint32_t hz = 0;
    problem_t ignored;
    return parse_frequency(rate, 1, UINT32_MAX, &hz, &ignored) ? 1.0 / hz : 0;
}
