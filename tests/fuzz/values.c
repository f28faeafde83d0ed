// Every parser of a value gives one within its limits, or a reason.
#include "tools/base/values.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/formats/options.h"

#include <stdlib.h>

const unsigned fuzz_runs = 10000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("13,33 MHz"), FUZZ_SEED("65,535"),
    FUZZ_SEED("1 / 4"),     FUZZ_SEED("300us"),
    FUZZ_SEED("64 x 32"),   FUZZ_SEED("0x7DDB/71DB, 5"),
    FUZZ_SEED("32 KiB"),    FUZZ_SEED("12.5 %"),
    FUZZ_SEED("Yes"),       {0},
};

static problem_t problem;

static bool is_accepted(bool ok)
{
    FUZZ_CHECK(ok || problem.text[0] != '\0');
    problem.text[0] = '\0';
    return ok;
}

static void try_numbers(const char *text)
{
    uint32_t whole;
    double number;
    uint32_t hz;
    uint64_t large;
    if (is_accepted(parse_integer(text, 5, INT32_MAX, &whole, &problem))) {
        FUZZ_CHECK(whole >= 5 && whole <= INT32_MAX);
    }
    const hs_range_t range = {.min = 0.0625, .max = 255};
    if (is_accepted(hs_read_fraction(text, &range, &number, PROBLEM_TEXT(&problem)))) {
        FUZZ_CHECK(number >= 0.0625 && number <= 255);
    }
    const hs_range_t clocks = {1000, 80000000, .units = hs_hertz_units};
    if (is_accepted(hs_read_number(text, &clocks, false, &number, PROBLEM_TEXT(&problem)))) {
        FUZZ_CHECK(number >= 1000 && number <= 80000000);
    }
    if (is_accepted(parse_rate(text, 100000, &hz, &problem))) {
        FUZZ_CHECK(hz >= 1 && hz <= 100000);
    }
    if (is_accepted(parse_duration(text, 1000000000, &large, &problem))) {
        FUZZ_CHECK(large <= 1000000000);
    }
    if (is_accepted(parse_bytes(text, 1000000, &large, &problem))) {
        FUZZ_CHECK(large >= 1000 && large <= 1000000);
    }
    if (is_accepted(parse_percent(text, &number, &problem))) {
        FUZZ_CHECK(number > 0 && number <= 100);
    }
}

static void try_compounds(const char *text)
{
    uint16_t sides[2];
    int32_t list[3];
    size_t count;
    bool on;
    if (is_accepted(hs_read_size(text, 4096, sides, PROBLEM_TEXT(&problem)))) {
        FUZZ_CHECK(sides[0] >= 1 && sides[0] <= 4096 && sides[1] >= 1 && sides[1] <= 4096);
    }
    const hs_list_t hex = {16, 0, 0xFFFF, 3, .size = sizeof *list};
    if (is_accepted(hs_read_list(text, &hex, list, &count, PROBLEM_TEXT(&problem)))) {
        FUZZ_CHECK(count >= 1 && count <= 3 && list[count - 1] >= 0 && list[count - 1] <= 0xFFFF);
    }
    is_accepted(option_switch(&on, text, &problem));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_text(data, size);
    try_numbers(text);
    try_compounds(text);
    free(text);
    return 0;
}
