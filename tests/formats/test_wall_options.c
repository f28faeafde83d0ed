#include "tests/cli/scratch.h"
#include "tools/formats/text_input.h"
#include "tools/formats/wall_file.h"
#include "tools/formats/wall_options.h"
#include "tools/play/simulation.h"

#include <string.h>
#include <uchar.h>

static wall_options_t wall;
static problem_t problem;

static bool parse(const char *flags)
{
    char line[1024];
    snprintf(line, sizeof line, "%s", flags);
    char *argv[80];
    int argc = 0;
    for (char *word = strtok(line, " "); word != NULL; word = strtok(NULL, " ")) {
        argv[argc++] = word;
    }
    hs_draft_release(&wall);
    wall_options_init(&wall);
    option_group_t group = wall_options_group(&wall);
    usage_t usage = {.command = "sim", .groups = &group, .group_count = 1};
    arguments_t arguments;
    return options_parse(&usage, argc, argv, &arguments, &problem);
}

static void every_flag_reaches_its_field(void **state)
{
    (void)state;
    assert_true(parse("--panel 80x40 --scan=1/20 --grid 3x2 --chip FM6353 --rows binary "
                      "--soc ESP32-S3 --clock 8M --format rgb888 --gamma 2.2 --brightness 9 "
                      "--fps max --ring 1/2 --chain top-left --rotate 270 --mirror y "
                      "--color-order gbr --skip-columns 20,52 --scroll -3,4 --white 1,2,3 --invert "
                      "--gain 50 --full-scale 4095 --buffers 1 --cfg1 1 --cfg2 A/B/C --cfg3 3 "
                      "--cfg4 4 --debug-register 0x10"));
    const hs_config_t *config = &wall.config;
    const hs_panel_t *panel = &config->panel;
    assert_true(panel->width == 80 && panel->height == 40 && panel->scan == 20);
    assert_true(config->columns == 3 && config->rows == 2);
    assert_true(panel->chip == &hs_chip_fm6353 && wall.soc == &hs_soc_esp32s3);
    assert_true(config->clock_hz == 8000000 && config->format == HS_RGB888);
    assert_true(config->color.gamma == 2.2F && config->color.brightness == 9);
    assert_true(config->fps == HS_FPS_MAX && config->ring_lines == 0.5F);
    assert_int_equal(config->chain, HS_CHAIN_TOP_LEFT_SERPENTINE);
    assert_true(config->rotation == 270 && config->mirror == HS_MIRROR_Y);
    assert_int_equal(panel->color_order, HS_ORDER_GBR);
    assert_true(panel->skip_count == 2 && panel->skip_columns[1] == 52);
    assert_true(config->scroll_x == -3 && config->scroll_y == 4);
    assert_memory_equal(config->color.white, ((uint8_t[]){1, 2, 3}), 3);
    assert_memory_equal(config->gain, ((uint8_t[]){50, 50, 50}), 3);
    assert_true(config->color.invert && config->color.full_scale == 4095);
    assert_int_equal(config->buffering, HS_BUFFER_SINGLE);
    const int32_t registers[] = {1, 1, 1, 10, 11, 12, 3, 3, 3, 4, 4, 4, 16, 16, 16};
    assert_memory_equal(config->registers, registers, sizeof registers);
}

static void flags_win_wherever_they_stand(void **state)
{
    (void)state;
    write_text("wall.ini", "grid = 4x1\nfps = 30\ninvert = yes\n");
    assert_true(parse("--grid 2x1 --wall wall.ini --invert=no"));
    assert_true(wall.config.columns == 2 && wall.config.fps == 30 && !wall.config.color.invert);
}

static void a_depth_needs_a_shift_register_chip(void **state)
{
    (void)state;
    assert_true(parse("--chip shiftreg"));
    assert_true(wall.config.depth == 8 && wall.config.buffering == HS_BUFFER_DEFAULT);
    assert_true(parse("--depth 12-bit --buffers Double --chip fm6126a"));
    assert_true(wall.config.depth == 12 && wall.config.buffering == HS_BUFFER_DOUBLE);

    write_text("wall.ini", "depth = 6 bits\nchip = mbi5124\nbuffers = single\n");
    assert_true(parse("--wall wall.ini"));
    assert_true(wall.config.depth == 6 && wall.config.buffering == HS_BUFFER_SINGLE);
    assert_true(parse("--wall wall.ini --chip icn2053 --depth auto --buffers auto"));
    assert_true(wall.config.depth == 8 && wall.config.buffering == HS_BUFFER_DEFAULT);

    const char *refused[][2] = {
        {"--depth 8", "--depth: the icn2053 has a fixed depth"},
        {"--wall wall.ini --chip fm6353", "--depth: the fm6353 has a fixed depth"},
        {"--chip shiftreg --depth 3", "4 to 12"},
        {"--chip shiftreg --depth 24", "bits of each colour"},
        {"--ring 2 --chip shiftreg", "--ring: the shiftreg is refreshed without a ring"},
        {"--buffers 3", "single, double, none, 1, 2"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_false(parse(refused[i][0]));
        assert_contains(problem.text, refused[i][1]);
    }
}

static void a_tft_has_its_usual_glass_unless_told(void **state)
{
    (void)state;
    write_text("wall.ini", "panel = 64x32\noffset = 0, 0\n");
    const struct {
        const char *flags;
        int width, height, x, y;
    } cases[] = {
        {"--chip st7789", 320, 170, 0, 0},
        {"--chip ILI9486", 480, 320, 0, 0},
        {"--panel 240x135 --chip st7789 --offset 40,53", 240, 135, 40, 53},
        {"--chip st7789 --offset 0,35", 320, 170, 0, 35},
        {"--chip st7789 --wall wall.ini", 64, 32, HS_OFFSET_ZERO, HS_OFFSET_ZERO},
        {"--chip st7789 --wall wall.ini --offset auto", 64, 32, 0, 0},
        {"--chip st7789 --chip shiftreg", 64, 32, 0, 0},
    };
    const hs_panel_t *panel = &wall.config.panel;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(parse(cases[i].flags));
        assert_true(panel->width == cases[i].width && panel->height == cases[i].height);
        assert_true(panel->offset_x == cases[i].x && panel->offset_y == cases[i].y);
    }
    assert_false(parse("--offset 35"));
    assert_contains(problem.text, "give X,Y");
    assert_false(parse("--offset -1,0"));
    assert_contains(problem.text, "from 0 to");
}

static void what_a_chip_refuses_is_named_by_its_flag(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"--offset 0,3", "--offset"},
        {"--chip shiftreg --gain 50", "--gain"},
        {"--chip fm6126a --cfg3 1", "--cfg1 to --cfg4"},
        {"--chip mbi5124 --soc esp32p4 --clock 40M", "--clock"},
        {"--chip st7789 --offset 1,0", "--offset"},
        {"--chip st7789 --panel 480x320", "--panel"},
        {"--chip st7789 --grid 1x2", "--grid"},
        {"--chip st7789 --scan 8", "--scan"},
        {"--chip st7789 --rows shift", "--rows"},
        {"--chip st7789 --clock 20M", "--clock"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_info_t info;
        assert_true(parse(cases[i][0]));
        assert_false(simulation_describe(&wall, &info, &problem));
        assert_contains(problem.text, cases[i][1]);
    }
}

static void assert_sample_wall(void)
{
    if (!parse("--wall wall.ini")) {
        fail_msg("%s", problem.text);
    }
    assert_true(wall.config.panel.width == 80 && wall.config.panel.height == 40);
    assert_int_equal(wall.config.clock_hz, 13330000);
    assert_int_equal(wall.config.panel.color_order, HS_ORDER_BGR);
}

static void files_read_as_people_save_them(void **state)
{
    (void)state;
    const char *files[] = {
        "panel=80x40\nclock=13.33M\ncolor-order=bgr",
        "\xEF\xBB\xBF[Wall]\r\nPANEL = 80 x 40\r\nClock: 13,33 MHz\r\nColor_Order = BGR\r\n",
        "panel = '80x40' # P4\r  clock = \"13.33M\" ; caf\xE9\r\tcolor order = bgr;ok\r\x1A",
        "panel\u00A0= \u201C80x40\u201D\n// fast\n--clock=13.33M\ncolor-order=bgr\npanel=80 X 40\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("wall.ini", files[i]);
        assert_sample_wall();
    }
    char16_t wide[] = u"\uFEFFpanel = 80\u00D740 # \U0001F4A1\r\nclock=13.33M\r\ncolor-order=bgr";
    for (int order = 0; order < 2; order++) {
        for (size_t skip_mark = 0; skip_mark < 2; skip_mark++) {
            write_bytes("wall.ini", wide + skip_mark, sizeof wide - 2 - 2 * skip_mark);
            assert_sample_wall();
        }
        for (size_t i = 0; i < COUNT_OF(wide); i++) {
            wide[i] = (char16_t)(wide[i] << 8 | wide[i] >> 8);
        }
    }
}

static void mistakes_name_their_line_and_mend(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"\r\n# a\r\ncolour_order = bgr",
         ":3: unknown key \"colour_order\"; did you mean \"color-order\""},
        {"fps = 30\n[b]\nFPS = 60", ":3: fps has a different value on line 1"},
        {"skip-columns = 1,2\nskip-columns = 1", ":2: skip-columns has a different value"},
        {"fps = 1,000", ":1: fps: \"1,000\" is ambiguous"},
        {"skip-columns = 20; 52", ":1: skip-columns: \"20; 52\" must hold"},
        {"gain = 50,5", ":1: gain: \"50,5\" has two values"},
        {"", "wall.ini holds no settings"},
        {"panel =", ":1: panel has no value"},
        {"fps = 30\npanel 64x32\nfps = 60", ":2: expected \"key = value\""},
        {"wall = wall.ini", ":1: unknown key \"wall\""},
        {"chip = icn2054", ":1: chip: "},
        {"\x89PNG\x02", ":1: binary data"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("wall.ini", cases[i][0]);
        assert_false(parse("--wall wall.ini"));
        assert_contains(problem.text, cases[i][1]);
    }
    static char large[WALL_FILE_MAX_BYTES + 1];
    memset(large, '\n', sizeof large);
    write_bytes("wall.ini", large, sizeof large);
    assert_false(parse("--wall wall.ini"));
    assert_contains(problem.text, "limit of 65536 bytes");
    write_bytes("wall.ini", "\xFF\xFE#\0\n", 5);
    assert_false(parse("--wall wall.ini"));
    assert_contains(problem.text, "not valid UTF-16LE");
}

static void text_streams_across_blocks(void **state)
{
    (void)state;
    // Five units a line, so blocks end inside the surrogate pair and between CR and LF.
    static char16_t wide[50000];
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        wide[i] = u"a\U0001F4A1\r\n"[i % 5];
    }
    write_bytes("long.csv", wide, sizeof wide);
    text_input_t *input = text_input_open("long.csv", TEXT_ANY_SIZE, &problem);
    char *line;
    text_result_t result;
    while ((result = text_input_read(input, &line, &problem)) == TEXT_LINE) {
        assert_string_equal(line, "a\U0001F4A1");
    }
    assert_int_equal(result, TEXT_END);
    assert_int_equal(text_input_line_number(input), COUNT_OF(wide) / 5);
    text_input_close(input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_flag_reaches_its_field),
        scratch_test(flags_win_wherever_they_stand),
        scratch_test(a_depth_needs_a_shift_register_chip),
        scratch_test(a_tft_has_its_usual_glass_unless_told),
        scratch_test(what_a_chip_refuses_is_named_by_its_flag),
        scratch_test(files_read_as_people_save_them),
        scratch_test(mistakes_name_their_line_and_mend),
        scratch_test(text_streams_across_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
