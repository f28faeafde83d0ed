#include "app/map_text.h"
#include "tests/cli/scratch.h"
#include "tools/base/values.h"
#include "tools/formats/wall_file.h"
#include "tools/formats/wall_options.h"

#include <stdlib.h>
#include <string.h>

#define SAMPLES SOURCE_DIR "/tests/tune/"

static wall_options_t wall;
static problem_t problem;

static bool read_wall(const char *path)
{
    hs_draft_release(&wall);
    wall_options_init(&wall);
    return wall_file_read(path, &wall, &problem);
}

static void write_and_read_back(void)
{
    FILE *file = fopen("written.ini", "w");
    fputs(wall_text(&wall), file);
    assert_int_equal(fclose(file), 0);
    assert_true(read_wall("written.ini"));
}

static void assert_is_the_sample(void)
{
    const hs_config_t *config = &wall.config;
    const hs_panel_t *panel = &config->panel;
    const hs_fold_t *fold = &panel->fold;
    const hs_color_t *color = &config->color;
    assert_true(panel->width == 8 && panel->height == 8 && panel->scan == 2);
    assert_true(fold->run == 2 && fold->bottom_first && fold->alternate && fold->reversed == 1 &&
                fold->pair_width == 4);
    const hs_point_t pixel = hs_map_pixel(&panel->map, 1, 1, 15);
    assert_true(panel->map.positions == 16 && pixel.x == 7 && pixel.y == 6 &&
                hs_map_pixel(&panel->map, 0, 0, 0).x < 0);
    assert_true(config->columns == 3 && config->rows == 2);
    assert_true(panel->chip == &hs_chip_fm6353 && config->row_driver == &hs_rows_shift);
    assert_true(config->chain == HS_CHAIN_TOP_LEFT_SERPENTINE &&
                panel->color_order == HS_ORDER_GBR);
    assert_true(panel->skip_count == 2 && panel->skip_columns[0] == 3 &&
                panel->skip_columns[1] == 12);
    assert_true(config->rotation == 90 && config->mirror == HS_MIRROR_XY);
    assert_true(config->scroll_x == -5 && config->scroll_y == 7);
    assert_true(config->format == HS_RGB888 && config->buffering == HS_BUFFER_SINGLE);
    assert_true(color->gamma == 2.2F && color->brightness == 200 && color->invert &&
                color->full_scale == 16383);
    assert_memory_equal(color->white, ((uint8_t[]){255, 240, 230}), HS_COLORS);
    assert_memory_equal(config->gain, ((uint8_t[]){100, 80, 70}), HS_COLORS);
    const int32_t registers[HS_REG_COUNT][HS_COLORS] = {{0x70, 0x70, 0x70},
                                                        {0x7DDB, 0x71DB, 0x5DDB},
                                                        {0x4047, 0x4047, 0x4047},
                                                        {0xE40, 0xE40, 0xE40},
                                                        {8, 8, 8}};
    assert_memory_equal(config->registers, registers, sizeof registers);
    assert_true(wall.soc == &hs_soc_esp32s3 && config->clock_hz == 13333000);
    assert_true(config->fps == 50 && config->ring_lines == 0.75F);
}

static void assert_is_the_shift_register_sample(void)
{
    assert_true(wall.config.panel.chip == &hs_chip_fm6126a && wall.config.depth == 10);
    assert_int_equal(wall.config.buffering, HS_BUFFER_DOUBLE);
}

static void assert_is_the_tft_sample(void)
{
    const hs_panel_t *panel = &wall.config.panel;
    assert_true(panel->chip == &hs_chip_st7789 && panel->width == 240 && panel->height == 135);
    assert_true(panel->offset_x == 40 && panel->offset_y == 53 &&
                wall.config.ring_lines == 100.0625F);
}

static void assert_is_the_row_pulse_sample(void)
{
    const hs_config_t *config = &wall.config;
    assert_true(config->panel.chip == &hs_chip_dp3364s && config->row_offset == -1);
    assert_int_equal(config->panel.lanes, HS_LANES_RGB2_RIGHT);
    const hs_place_t places[] = {{0, 0, 0}, {40, 0, 90}, {0, 8, 180}};
    assert_int_equal(config->place_count, COUNT_OF(places));
    assert_memory_equal(config->places, places, sizeof places);
    assert_string_equal(
        config->register_table,
        "033F 041F 0504 0642 0700 087F 0968/6B/61 0ABE 0B28 0C98 0D08 0E08 0F20 1500");
    assert_string_equal(config->register_overrides, "031F 0B28/2B/31");
}

static void assert_is_the_board_sample(void)
{
    const hs_config_t *config = &wall.config;
    for (size_t i = 0; i < offsetof(hs_pins_t, tft) + sizeof config->pins.tft; i++) {
        assert_int_equal(((const int8_t *)&config->pins)[i], 20 + i);
    }
    assert_true(config->frame_pin == 3 && config->invert_clock && config->drive_strength == 1);
    assert_true(config->video_in_psram && config->keep_alive_ms == 500 &&
                config->timeout_ms == 2000);
    assert_true(config->interrupt_core == 0 && config->interrupt_priority == 2);
}

static void append_file(char *text, size_t capacity, const char *path)
{
    size_t size;
    char *more = read_bytes(path, &size);
    const size_t used = strlen(text);
    snprintf(text + used, capacity - used, "%s", more);
    free(more);
}

static void assert_has_every_key(const char *text)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        char start[64];
        snprintf(start, sizeof start, "%s = ", option->name);
        assert_contains(text, start);
    }
}

static void released_files_read_and_write_the_same(void **state)
{
    (void)state;
    const struct {
        const char *path;
        void (*check)(void);
    } samples[] = {
        {SAMPLES "every-key.ini", assert_is_the_sample},
        {SAMPLES "shift-register-keys.ini", assert_is_the_shift_register_sample},
        {SAMPLES "tft-keys.ini", assert_is_the_tft_sample},
        {SAMPLES "row-pulse-keys.ini", assert_is_the_row_pulse_sample},
        {SAMPLES "board-keys.ini", assert_is_the_board_sample},
    };
    char read[4096] = "";
    char written[4096] = "board = "; // is not written where every pin has moved
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        assert_true(read_wall(samples[i].path));
        samples[i].check();
        write_and_read_back();
        samples[i].check();
        append_file(read, sizeof read, samples[i].path);
        append_file(written, sizeof written, "written.ini");
    }
    assert_has_every_key(read);
    assert_has_every_key(written);
}

static void mistyped_places_and_registers_are_named(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"places", "0,0 64", "cannot read \"64\""},
        {"places", "0,0,64,0", "cannot read \"0,0,64,0\""},
        {"places", "0,0; 64,0", "cannot read \"; 64,0\""},
        {"places", "0,-1", "X,Y,ROTATION"},
        {"places", "0,99999999999", "X,Y,ROTATION"},
        {"places", "", "X,Y,ROTATION"},
        {"registers", "1C2A 0C01/08", "\"0C01/08\" is no register"},
        {"register-table", ",", "is no register"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const hs_config_t before = wall.config;
        assert_false(
            hs_draft_set(&wall, hs_option_find(cases[i][0]), cases[i][1], PROBLEM_TEXT(&problem)));
        assert_contains(problem.text, cases[i][2]);
        assert_true(hs_option_equal(hs_option_find(cases[i][0]), &wall.config, &before));
    }
}

static void a_long_list_fits_on_a_line(void **state)
{
    (void)state;
    hs_draft_release(&wall);
    wall_options_init(&wall);
    uint16_t columns[500];
    for (uint16_t i = 0; i < 500; i++) {
        columns[i] = i;
    }
    wall.config.panel.skip_columns = columns;
    wall.config.panel.skip_count = 500;
    write_and_read_back();
    assert_int_equal(wall.config.panel.skip_count, 500);
    assert_int_equal(wall.config.panel.skip_columns[499], 499);
}

static void a_map_too_large_for_a_line_keeps_its_path(void **state)
{
    (void)state;
    FILE *file = fopen("large.map", "w");
    fputs("hubstream-map 1\npositions 256\n", file);
    for (int i = 0; i < 64 * 256; i++) {
        fprintf(file, "%d %d %d %d %d\n", i / 512, i / 256 % 2, i % 256, i * 7 % 256, 63 - i / 256);
    }
    assert_int_equal(fclose(file), 0);
    write_text("wall.ini", "panel = 256x64\nmap = large.map\n");
    assert_true(read_wall("wall.ini"));
    write_and_read_back();
    assert_int_equal(hs_map_pixel(&wall.config.panel.map, 31, 1, 2).x, 14);
}

static void quotes_keep_comment_marks_in_a_path(void **state)
{
    (void)state;
    write_text("a #2 ; b.map", "hubstream-map 1\npositions 32\n0 0 0 0 0\n");
    write_text("wall.ini", "map = \"a #2 ; b.map\" # Bob's \"new\" one\nfps = 30 ; 'slow'\n");
    assert_true(read_wall("wall.ini"));
    write_and_read_back();
    assert_int_equal(wall.config.panel.map.positions, 32);
    assert_int_equal(wall.config.fps, 30);
}

static void a_title_is_passed_over_but_a_setting_with_no_equals_sign_is_not(void **state)
{
    (void)state;
    write_text("wall.ini", "\nLobby display, 2nd floor\nfps = 30;\n");
    assert_true(read_wall("wall.ini"));
    assert_int_equal(wall.config.fps, 30);
    const char *wrong[] = {"pannel 64x32\nfps = 30\n", "grid;4x1\nfps = 30\n", "fps = 30\nLobby\n"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        write_text("wall.ini", wrong[i]);
        assert_false(read_wall("wall.ini"));
        assert_contains(problem.text, "key = value");
    }
}

static void sizes_and_shares_read_as_people_write_them(void **state)
{
    (void)state;
    const struct {
        const char *text;
        uint64_t bytes; // 0 if it is refused
    } sizes[] = {{"32k", 32000},   {"32 kB", 32000}, {"32KiB", 32768}, {"32,768", 32768},
                 {"1,5 kb", 1500}, {"1M", 1000000},  {"32", 0},        {"-1k", 0},
                 {"32 kbit", 0},   {"1,500k", 0}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        uint64_t bytes = 0;
        assert_int_equal(parse_bytes(sizes[i].text, 1000000000, &bytes, &problem),
                         sizes[i].bytes > 0);
        assert_int_equal(bytes, sizes[i].bytes);
    }
    double percent;
    assert_true(parse_percent("10%", &percent, &problem) && percent == 10);
    assert_true(parse_percent("12,5 %", &percent, &problem) && percent == 12.5);
    assert_false(parse_percent("101%", &percent, &problem));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(released_files_read_and_write_the_same),
        scratch_test(mistyped_places_and_registers_are_named),
        scratch_test(a_long_list_fits_on_a_line),
        scratch_test(a_map_too_large_for_a_line_keeps_its_path),
        scratch_test(quotes_keep_comment_marks_in_a_path),
        scratch_test(a_title_is_passed_over_but_a_setting_with_no_equals_sign_is_not),
        cmocka_unit_test(sizes_and_shares_read_as_people_write_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
