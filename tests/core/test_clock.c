#include "core/soc.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static void test_known_clocks(void **state)
{
    (void)state;
    const struct {
        const hs_soc_t *soc;
        uint32_t wanted;
        hs_clock_t clock;
    } cases[] = {
        {&hs_soc_esp32, UINT32_MAX, {20000000, 160000000, 2}},
        {&hs_soc_esp32, 13000000, {13333333, 160000000, 3}},
        {&hs_soc_esp32, 16000000, {13333333, 160000000, 3}},
        {&hs_soc_esp32, 0, {1000000, 160000000, 40}},
        {&hs_soc_esp32s2, 8000000, {8000000, 160000000, 5}},
        {&hs_soc_esp32s3, 40000000, {30000000, 240000000, 4}},
        {&hs_soc_esp32s3, 20000000, {20000000, 160000000, 4}},
        {&hs_soc_esp32s3, 17000000, {17142857, 240000000, 7}},
        {&hs_soc_esp32p4, 80000000, {40000000, 160000000, 4}},
        {&hs_soc_esp32p4, 23000000, {22857142, 160000000, 7}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const hs_clock_t clock = hs_soc_clock(cases[i].soc, cases[i].wanted);
        assert_int_equal(clock.hz, cases[i].clock.hz);
        assert_int_equal(clock.source_hz, cases[i].clock.source_hz);
        assert_int_equal(clock.divider, cases[i].clock.divider);
    }
}

// `step` is the part of the division that is fixed. The divider has eight bits on every SoC.
static void assert_always_nearest(const hs_soc_t *soc, uint32_t step, uint32_t fastest,
                                  uint32_t top_source_hz)
{
    for (int64_t wanted = 1000000; wanted < 45000000; wanted += 37003) {
        const hs_clock_t clock = hs_soc_clock(soc, (uint32_t)wanted);
        assert_in_range(clock.divider, 2, 255);
        assert_in_range(clock.hz, 1000000, fastest);
        assert_int_equal(clock.hz, clock.source_hz / (step * clock.divider));
        for (uint32_t source = 160000000; source <= top_source_hz; source += 80000000) {
            for (uint32_t n = 2; n <= 255; n++) {
                const uint32_t hz = source / (step * n);
                assert_true(hz > fastest || llabs(hz - wanted) >= llabs(clock.hz - wanted));
            }
        }
    }
}

static void test_no_divider_comes_nearer(void **state)
{
    (void)state;
    assert_always_nearest(&hs_soc_esp32, 4, 20000000, 160000000);
    assert_always_nearest(&hs_soc_esp32s2, 4, 20000000, 160000000);
    assert_always_nearest(&hs_soc_esp32s3, 2, 39999999, 240000000);
    assert_always_nearest(&hs_soc_esp32p4, 1, 40000000, 160000000);
}

static void test_durations_round_up(void **state)
{
    (void)state;
    assert_int_equal(hs_clocks_in(0, 20000000), 0);
    assert_int_equal(hs_clocks_in(50, 20000000), 1);
    assert_int_equal(hs_clocks_in(51, 20000000), 2);
    assert_int_equal(hs_clocks_in(4000000000U, 40000000), 160000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_known_clocks),
        cmocka_unit_test(test_no_divider_comes_nearer),
        cmocka_unit_test(test_durations_round_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
