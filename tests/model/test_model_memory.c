// Models that run out of memory. The sanitizers watch for what is left behind.
#include "tests/support/testing.h"
#include "tools/model/model.h"

static unsigned allocations_left; // until one fails; 0 for none

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for wrapping
void *__real_calloc(size_t count, size_t size);

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations_left > 0 && --allocations_left == 0 ? NULL : __real_calloc(count, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static void any_allocation_of_a_model_may_fail(void **state)
{
    (void)state;
    const char *const chips[] = {"icn2053", "fm6373", "fm6126a", "st7789"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const model_spec_t spec = {chips[i], .geometry = {.panel_width = 32, .panel_height = 16}};
        model_t *model = NULL;
        unsigned nth = 0;
        while (model == NULL) {
            char reason[100] = "";
            allocations_left = ++nth;
            model = model_new(&spec, reason, sizeof reason);
            assert_int_equal(model == NULL, allocations_left == 0);
            assert_contains(reason, model == NULL ? "out of memory" : "");
        }
        allocations_left = 0;
        assert_true(nth > 4);
        model_del(model);
    }
}

static void a_model_outlives_an_eye_that_finds_no_memory(void **state)
{
    (void)state;
    const model_spec_t spec = {.geometry = {.panel_width = 32, .panel_height = 16}};
    model_t *model = model_new(&spec, NULL, 0);
    bool has_eye = false;
    for (unsigned nth = 1; !has_eye; nth++) {
        allocations_left = nth;
        has_eye = model_expect(model, "binary", 4);
        assert_int_equal(has_eye, allocations_left != 0);
        assert_int_equal(model_leds(model)[0], 0);
    }
    allocations_left = 0;
    model_del(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_of_a_model_may_fail),
        cmocka_unit_test(a_model_outlives_an_eye_that_finds_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
