#include "app/options.h"
#include "tests/support/testing.h"
#include "tools/base/values.h"

#include <math.h>

static problem_t problem;

static void frequencies_read_as_people_write_them(void **state)
{
    (void)state;
    const char *spellings[] = {"13.33M",     "13,33 MHz",  "13.33mhz",      "13330k",
                               "13330000",   "13,330,000", "13.330.000 Hz", "13.33e6",
                               "13 330 kHz", "13,330 MHz"};
    const hs_range_t *range = &hs_option_find("clock")->range;
    double hz;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_true(hs_read_number(spellings[i], range, false, &hz, PROBLEM_TEXT(&problem)));
        assert_int_equal(llround(hz), 13330000);
    }
    const char *wrong[] = {"13.33", "", "M", "nan", "inf", "-8M", "8 GHz", "8M8", "1,2,3M"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(hs_read_number(wrong[i], range, false, &hz, PROBLEM_TEXT(&problem)));
        assert_contains(problem.text, "such as 10M");
    }
}

static void a_mark_that_reads_two_ways_is_refused(void **state)
{
    (void)state;
    uint32_t whole;
    uint64_t ns;
    assert_false(parse_integer("1.000", 1, 65535, &whole, &problem));
    assert_contains(problem.text, "ambiguous");
    assert_false(parse_duration("1,500ms", 60000000000, &ns, &problem));
    assert_contains(problem.text, "ambiguous");
    assert_true(parse_duration("1.500ms", 60000000000, &ns, &problem));
    assert_int_equal(ns, 1500000);
    assert_true(parse_integer("4,095", 1, 65535, &whole, &problem));
    assert_int_equal(whole, 4095);
    assert_true(parse_integer("016.0", 1, 32, &whole, &problem));
    assert_int_equal(whole, 16);
    assert_false(parse_integer("16.5", 1, 32, &whole, &problem));
}

static void times_need_a_unit(void **state)
{
    (void)state;
    uint64_t ns;
    assert_true(parse_duration("300 \u00B5s", 1000000000, &ns, &problem));
    assert_int_equal(ns, 300000);
    assert_true(parse_duration("0", 1000000000, &ns, &problem));
    assert_int_equal(ns, 0);
    assert_false(parse_duration("300", 1000000000, &ns, &problem));
    assert_false(parse_duration("2s", 1000000000, &ns, &problem));
}

static void fractions_sizes_and_lists(void **state)
{
    (void)state;
    double number;
    const hs_range_t range = {.min = 0.1, .max = 8};
    assert_true(hs_read_fraction("1 / 4", &range, &number, PROBLEM_TEXT(&problem)));
    assert_true(number == 0.25);
    assert_false(hs_read_fraction("1/0", &range, &number, PROBLEM_TEXT(&problem)));

    uint16_t size[2];
    assert_true(hs_read_size("80 \u00D7 40", 4096, size, PROBLEM_TEXT(&problem)));
    assert_memory_equal(size, ((uint16_t[]){80, 40}), sizeof size);
    const char *wrong[] = {"64", "64x", "0x32", "64x32x2", "65600x32", "-64x32"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(hs_read_size(wrong[i], 4096, size, PROBLEM_TEXT(&problem)));
    }

    const hs_list_t hex = {16, 0, 0xFFFF, 3, .size = sizeof(int32_t)};
    int32_t values[3];
    size_t count;
    assert_true(hs_read_list("0x7DDB / 71db,0008", &hex, values, &count, PROBLEM_TEXT(&problem)));
    assert_memory_equal(values, ((int32_t[]){0x7DDB, 0x71DB, 8}), sizeof values);
    const char *bad_lists[] = {"1,,2", "1,2,3,4", "10000", "1-2", "1,", "0x"};
    for (size_t i = 0; i < COUNT_OF(bad_lists); i++) {
        assert_false(hs_read_list(bad_lists[i], &hex, values, &count, PROBLEM_TEXT(&problem)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frequencies_read_as_people_write_them),
        cmocka_unit_test(a_mark_that_reads_two_ways_is_refused),
        cmocka_unit_test(times_need_a_unit),
        cmocka_unit_test(fractions_sizes_and_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
