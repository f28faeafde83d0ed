// hs_config_from_text() and hs_config_to_text(), as firmware uses them.

#include "app/map_text.h"
#include "hubstream/app.h"
#include "tests/support/wall_fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned allocations_left; // until one fails; 0 for none

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for wrapping
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);

void *__wrap_malloc(size_t size)
{
    return allocations_left > 0 && --allocations_left == 0 ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations_left > 0 && --allocations_left == 0 ? NULL : __real_calloc(count, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static hs_config_t config;
static void *storage;

// As a console does it.
static void apply(const char *text)
{
    void *fresh = NULL;
    if (hs_config_from_text(&config, text, &fresh) != HS_OK) {
        fail_msg("%s", hs_last_error());
    }
    free(storage);
    storage = fresh;
}

static const char *written(void)
{
    static char text[4096];
    assert_in_range(hs_config_to_text(&config, text, sizeof text), 0, sizeof text - 1);
    return text;
}

static void start_from(const char *text)
{
    config = HS_CONFIG_DEFAULT();
    apply(text);
}

static void every_field_that_an_owner_may_try_has_a_key(void **state)
{
    (void)state;
    start_from("\xEF\xBB\xBFLobby wall\r\nsoc = esp32s3\rchip = shiftreg\ninvert_clock = yes\n"
               "board = MatrixPortal S3\npin-e = none\npin-d7 = 9\nframe-pin = 4\npsram = on\n"
               "drive-strength = 0\nkeep-alive = 1.1 s\ntimeout = 50ms\ninterrupt-core = 0\n"
               "interrupt-priority = 1");
    assert_true(config.panel.chip == &hs_chip_shiftreg && config.invert_clock);
    assert_true(config.pins.r1 == 42 && config.pins.e == HS_NO_PIN && config.pins.tft.d[7] == 9);
    assert_true(config.frame_pin == 4 && config.video_in_psram && config.drive_strength == 0);
    assert_true(config.keep_alive_ms == 1100 && config.timeout_ms == 50);
    assert_true(config.interrupt_core == 0 && config.interrupt_priority == 1);
    assert_contains(written(), "board = matrixportal-s3\npin-e = none\npin-d7 = 9\n");
}

static void what_is_written_reads_back_and_auto_undoes_it(void **state)
{
    (void)state;
    const char *texts[] = {
        "",
        "chip = st7789\n",
        "panel = 64x32\nchip = st7789\noffset = 0, 0\nring = 100.0625\n",
        "chip = fm6353\nrows = sm5266\nscan = 8\nfold = run=full, alternate, reversed=1\n"
        "skip-columns = 0, 4095\ncolor-order = gbr\ngrid = 3x2\nchain = top-left-serpentine\n"
        "rotate = 270\nmirror = xy\nscroll = -32768, 7\n",
        "gamma = 2.2222223\nbrightness = 0\nwhite = 1, 2, 3\ninvert = yes\nfull-scale = 65535\n"
        "gain = 0, 80, 255\ncfg2 = 7DDB/-/0001\nformat = rgb888\nbuffers = none\n"
        "clock = 13.333333 MHz\ndepth = 12\nfps = max\n",
        "pin-r1 = 0\npin-clk = 63\nkeep-alive = never\ntimeout = 4294967295\n",
        "map = 3..0,0 - 4,1 | - 0..4,16\n",
        "scan = 2\nmap = 0..1,1 | 0..1,3 | 1..0,0 | 0..1,2\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        start_from(texts[i]);
        assert_string_equal(written(), texts[i]);
        for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
            char line[64];
            snprintf(line, sizeof line, "%s = auto", option->name);
            apply(option->type->needs_naming ? "" : line);
        }
        assert_null(storage);
        const char *rest = written();
        assert_true(rest[0] == '\0' || (strncmp(rest, "chip", 4) == 0 && !strchr(rest, '\n')[1]));
    }
}

static void writing_is_like_snprintf(void **state)
{
    (void)state;
    start_from("fps = 30");
    char text[6] = "?????";
    assert_int_equal(hs_config_to_text(&config, NULL, 0), strlen("fps = 30\n"));
    assert_int_equal(hs_config_to_text(&config, text, 4), strlen("fps = 30\n"));
    assert_memory_equal(text, "fps\0?", sizeof text);
}

static void a_mistake_is_named_and_changes_nothing(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"fps = 30\r\n\r\nscan = 0", "line 3: scan: \"0\" is not a scan from 1 to 64"},
        {"skip-columns = 9\ncolour-order = bgr", "line 2: unknown key \"colour-order\"; did you"},
        {"chain = top-rihgt", ", ...; did you mean top-right?"},
        {"hello", "line 1: expected \"key = value\""},
        {"board trinity\nfps = 30", "line 1: expected \"key = value\""},
        {"pin-e = 17\nboard = trinity", "line 2: board would undo pin-e on line 1"},
        {"soc = esp32\nsoc = esp32s3", "line 2: soc has a different value on line 1"},
        {"map = 0,0 | 0,1\nmap = 0,0 | 0,2", "line 2: map has a different value"},
        {"\ndepth = 10", "line 2: depth: the icn2053 has a fixed depth"},
        {"chip = auto", "\"auto\" is unknown; give the whole name"},
        {"map = panel.map", "firmware cannot open \"panel.map\"; list the pixels"},
        {"map = 0-7,0 | 0..7,1", "cannot read \"0-7,0"},
        {"map = 0..7,0 | 0..6,1", "list 2 has 7 positions, and the first has 8"},
        {"map = 0,0 | 0,1 | 0,2", "it has 3 lists"},
        {"map = 0..1008,0 | 0,1", "more than 1008 positions"},
    };
    start_from("chip = icn2053\nskip-columns = 1, 2\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        void *kept = storage;
        assert_int_equal(hs_config_from_text(&config, cases[i][0], &kept), HS_ERR_INVALID_ARG);
        assert_contains(hs_last_error(), cases[i][1]);
        assert_ptr_equal(kept, storage);
        assert_string_equal(written(), "chip = icn2053\nskip-columns = 1, 2\n");
    }
    assert_int_equal(hs_config_from_text(&config, "skip-columns = 3", NULL), HS_ERR_INVALID_ARG);
    assert_contains(hs_last_error(), "storage is NULL");
    assert_int_equal(hs_config_from_text(NULL, "", NULL), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_config_from_text(&config, NULL, NULL), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_config_from_text(&config, "Board room\nfps = 5", NULL), HS_OK);
}

static void a_failed_allocation_changes_and_leaks_nothing(void **state)
{
    (void)state;
    start_from("fps = 30\n");
    for (unsigned nth = 1; nth <= 4; nth++) {
        allocations_left = nth;
        assert_int_equal(hs_config_from_text(&config, "skip-columns=1\nmap=0,0|0,1", &storage),
                         HS_ERR_NO_MEM);
        assert_string_equal(written(), "fps = 30\n");
        assert_null(storage);
    }
}

static void a_long_list_of_names_leaves_room_for_the_advice(void **state)
{
    (void)state;
    char why[32];
    hs_names_list(HS_NAMES(hs_chips), 16, &(hs_text_t){why, sizeof why, 0});
    assert_string_equal(why, "icn2053, ...");
}

static hs_point_t backwards(void *user, int line, int lane, int position)
{
    (void)user;
    return (hs_point_t){(int16_t)(position < 12 ? 11 - position : -7), (int16_t)(4 * lane + line)};
}

static void a_map_goes_from_c_through_text_to_the_leds(void **state)
{
    (void)state;
    config = plain_config(12, 8, 1);
    config.panel.map = (hs_map_t){.positions = 16, .function = backwards};
    assert_contains(written(), "map = 11..0,0 - - - - | 11..0,4 - - - -\n");
    start_from(written());
    apply("fps = 50"); // moves the map, and frees where it was
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
    assert_int_equal(hs_map_pixel(&config.panel.map, 3, 1, 2).x, 9);
    assert_int_equal(hs_map_pixel(&config.panel.map, 3, 1, 2).y, 7);
}

static void a_larger_scan_cannot_overrun_a_map(void **state)
{
    (void)state;
    start_from("chip = icn2053\npanel = 16x4\nmap = 0..15,1 | 0..15,3 | 0..15,0 | 0..15,2");
    apply("panel = 16x64");
    assert_refused(&config, "panel.map", "no shift position lights pixel (0, 4)");

    static const hs_point_t table[2 * 16];
    start_from("panel = 16x2");
    config.panel.map = (hs_map_t){.positions = 16, .table = table};
    assert_int_equal(hs_config_from_text(&config, "scan = 2", NULL), HS_ERR_INVALID_ARG);
    assert_contains(hs_last_error(), "its table has 1 scan lines");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_that_an_owner_may_try_has_a_key),
        cmocka_unit_test(what_is_written_reads_back_and_auto_undoes_it),
        cmocka_unit_test(writing_is_like_snprintf),
        cmocka_unit_test(a_mistake_is_named_and_changes_nothing),
        cmocka_unit_test(a_failed_allocation_changes_and_leaks_nothing),
        cmocka_unit_test(a_long_list_of_names_leaves_room_for_the_advice),
        cmocka_unit_test(a_map_goes_from_c_through_text_to_the_leds),
        cmocka_unit_test(a_larger_scan_cannot_overrun_a_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
