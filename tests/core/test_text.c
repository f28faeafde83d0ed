// The library's own formatting, against libc's; and the last error's text.

#include "core/text.h"
#include "tests/support/wall_fixture.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#define ASSERT_AS_LIBC(...)                                                                        \
    for (size_t size = 0; size < 80; size++) {                                                     \
        char ours[80] = "untouched";                                                               \
        char theirs[80] = "untouched";                                                             \
        hs_text_t text = {ours, size, 0};                                                          \
        hs_text_add(&text, __VA_ARGS__);                                                           \
        assert_int_equal(text.length, snprintf(theirs, size, __VA_ARGS__));                        \
        assert_memory_equal(ours, theirs, sizeof ours);                                            \
    }

static void every_conversion_is_as_in_libc_at_every_size(void **state)
{
    (void)state;
    ASSERT_AS_LIBC("%d %d %d %ld %ld", 0, INT_MIN, INT_MAX, LONG_MIN, 10L)
    ASSERT_AS_LIBC("%u %u %lu", 9U, UINT_MAX, ULONG_MAX)
    ASSERT_AS_LIBC("0x%04X 0x%04X %X %02u", 0xAU, 0x1F0F0U, 0U, 7U)
    ASSERT_AS_LIBC("%c%s 100%% %.3s|%.32s|%.*s.", 'x', "yz", "abcdef", "short", 2, "cut")
}

static void an_unknown_conversion_reads_no_argument(void **state)
{
    (void)state;
    char buffer[32];
    hs_text_t text = {buffer, sizeof buffer, 0};
    hs_text_add(&text, "%d, ", 1);
    hs_text_add(&text, "%f, %s", 2.0, "three");
    assert_string_equal(buffer, "1, ");
}

static void the_last_error_is_what_was_logged(void **state)
{
    (void)state;
    assert_string_equal(hs_last_error(), "");
    const hs_config_t config = plain_config(32, 16, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_set_orientation(rig.wall, 45, HS_MIRROR_NONE), HS_ERR_INVALID_ARG);
    assert_contains(hs_last_error(), "rotation: 45");
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_string_equal(hs_last_error(), rig.error);
    assert_int_equal(hs_wall_set_color(rig.wall, NULL), HS_ERR_INVALID_ARG);
    assert_string_equal(hs_last_error(), "color: NULL; pass a changed copy of config.color");
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_conversion_is_as_in_libc_at_every_size),
        cmocka_unit_test(an_unknown_conversion_reads_no_argument),
        cmocka_unit_test(the_last_error_is_what_was_logged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
