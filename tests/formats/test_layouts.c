// Folds and maps as wall options, and whole walls through the program.

#include "app/draft.h"
#include "tests/cli/scratch.h"
#include "tools/formats/map_file.h"
#include "tools/formats/wall_file.h"
#include "tools/formats/wall_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static problem_t problem;

static bool parse_fold(const char *text, hs_fold_t *fold)
{
    hs_draft_t draft = {0};
    const bool ok = hs_draft_set(&draft, hs_option_find("fold"), text, PROBLEM_TEXT(&problem));
    *fold = draft.config.panel.fold;
    return ok;
}

static void assert_fold(const char *text, hs_fold_t expected)
{
    hs_fold_t fold;
    assert_true(parse_fold(text, &fold));
    assert_true(fold.run == expected.run && fold.bottom_first == expected.bottom_first &&
                fold.alternate == expected.alternate && fold.reversed == expected.reversed &&
                fold.pair_width == expected.pair_width);
}

static void folds_are_read_by_name_and_by_parameters(void **state)
{
    (void)state;
    assert_fold("Stripe", HS_FOLD(UINT16_MAX, true, false, 0, 0));
    assert_fold("ZIGZAG_16", HS_FOLD(16, true, false, 0, 0));
    assert_fold("40x40-5s", HS_FOLD(4, true, false, 0, 8));
    assert_fold("run = 4, Bottom First, pair_width=8", HS_FOLD_40X40_5S);
    assert_fold("alternate,reversed=2,run=full,bottom-first=no",
                HS_FOLD(UINT16_MAX, false, true, 2, 0));
    const char *const refused[][2] = {
        {"spiral", "stripe, flipped-stripe, zigzag-1"},
        {"reversed=1", "has no run"},
        {"run=0", "\"0\""},
        {"run=8,altrenate", "alternate"},
        {"run,alternate", "run=N"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        hs_fold_t fold;
        assert_false(parse_fold(refused[i][0], &fold));
        assert_contains(problem.text, refused[i][1]);
    }
}

static void map_files_are_read_or_refused_by_their_line(void **state)
{
    (void)state;
    static map_file_t map;
    write_text("map", "\xEF\xBB\xBFHubstream_Map;1;;;\r\n# a note\r\nPositions = "
                      "16\r\n;;;;\r\nline;lane;position;x;y\r\n\"1\";1;3;\t7;2 // too\r\n");
    assert_true(map_file_read("map", &map, &problem));
    assert_true(map.positions == 16 && map.table[51].x == 7 && map.table[51].y == 2);
    assert_true(map.table[50].x < 0);
    const char *const refused[][2] = {
        {"hubstream-map 2\n", "map:1: \"hubstream-map 2\" starts no map"},
        {"hubstream-map 1\n0 0 0 0 0\n", "map:2: expected \"positions N\""},
        {"hubstream-map 1\npositions 16\n", "holds no map"},
        {"hubstream-map 1\npositions 16\n0 0 0 1.5 0\n", "map:3: \"0 0 0 1.5 0\" is no row"},
        {"hubstream-map 1\npositions 16\n0 0 16 0 0\n", "position 16; count from 0"},
        {"hubstream-map 1\npositions 16\n0 0 1 4 5\n0 0 1 0 0\n", "already lights pixel (4, 5)"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        write_text("map", refused[i][0]);
        assert_false(map_file_read("map", &map, &problem));
        assert_contains(problem.text, refused[i][1]);
    }
}

static void a_map_from_a_spreadsheet_reads_like_a_clean_one(void **state)
{
    (void)state;
#define START "hubstream-map 1\npositions 16\n"
    const char *const texts[] = {
        START "63.0,1.0,3.0,15.0,2.0\n",
        START "63,00;1,00;3,00;15,00;2,00\n",
        START "\"63,0\",\"1,0\",\"3,0\",\"1.5E+01\",\"2,0\"\n",
        START "63 1 3 15.0 2\n",
        START "63: 1, 3 = 15/2\n",
        START "63,1,3,15,2,7,\"dim, replace\"\n",
        START "X\tY\tNote\tLane\tPosition\tScan line\n15\t2\t\t1\t3\t63\n\t\tnone\t1\t4\t63\n",
        START ",line,lane,position,x,y\n0,63,1,3,15,2\n",
        START "#;note;y;x;pos;lane;line\n1;LED #3, top;2;15;3;1;63\n",
        START "y x position lane line\n2, 15 3: 1 63 # by hand\n",
        START "# y x position lane line\n63 1 3 15 2\n",
        START "Sign of 2026\nline,lane,position,x,y\n-,-,-,px,px\n63,1,3,15,2\n",
        "sep=;\nShop sign;;\nhubstream-map;1,00;;\npositions;16,00;;\n63;1;3;15;2\n",
    };
    static map_file_t map;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        write_text("map", texts[i]);
        if (!map_file_read("map", &map, &problem)) {
            fail_msg("text %zu: %s", i, problem.text);
        }
        assert_int_equal(map.positions, 16);
        for (int cell = 0; cell < 64 * 2 * 16; cell++) {
            assert_int_equal(map.table[cell].x, cell == 127 * 16 + 3 ? 15 : -1);
        }
        assert_int_equal(map.table[127 * 16 + 3].y, 2);
    }
    write_text("map", START "0;0;0;1,5;0\n");
    assert_false(map_file_read("map", &map, &problem));
    write_text("map", START "0,0,0,1,0\n#N/A,0,1,2,0\n");
    assert_false(map_file_read("map", &map, &problem));
    assert_contains(problem.text, "map:4: \"#N/A");
    write_text("map", START "line,lane,position,x,x,y\n");
    assert_false(map_file_read("map", &map, &problem));
    assert_contains(problem.text, "map:3:");
}

// No two neighbours make a run, so that 32 lines of it are too long for a wall file.
static void read_scattered_map(const char *path, int lines, hs_draft_t *wall)
{
    FILE *file = fopen(path, "w");
    fputs("hubstream-map 1\npositions 256\n", file);
    for (int i = 0; i < lines * 2 * 256; i++) {
        fprintf(file, "%d %d %d %d %d\n", i / 512, i / 256 % 2, i % 256, (7 * i + i / 256) % 256,
                i / 256);
    }
    assert_int_equal(fclose(file), 0);
    wall_options_init(wall);
    assert_true(wall_file_read_map(wall, path, PROBLEM_TEXT(&problem)));
}

static void a_written_wall_reads_back_whatever_the_path_of_its_map(void **state)
{
    (void)state;
    const char *const paths[] = {"a #b; 'c'", "a\"b", "a\nb", "a\tb", "a' \"#b", "a\u2013b", "a "};
    for (size_t i = 0; i < 2 * COUNT_OF(paths); i++) {
        const bool is_large = i % 2 == 1;
        hs_draft_t wall;
        read_scattered_map(paths[i / 2], is_large ? 32 : 2, &wall);
        assert_int_equal(wall_check_writable(&wall, &problem), !is_large || i / 2 < 2);
        FILE *file = fopen("wall.ini", "w");
        fputs(wall_text(&wall), file);
        assert_int_equal(fclose(file), 0);
        hs_draft_t again;
        wall_options_init(&again);
        assert_true(wall_file_read("wall.ini", &again, &problem));
        if (wall_check_writable(&wall, &problem)) {
            assert_int_equal(hs_map_pixel(&again.config.panel.map, 1, 1, 2).x, 17);
        } else {
            assert_contains(problem.text, "move it to a path");
        }
        hs_draft_release(&again);
        hs_draft_release(&wall);
    }
}

static void assert_shown(const char *flags, int width, int height)
{
    image_t picture = write_noise("in.png", width, height, 1);
    const outcome_t *outcome = run_program("sim %s --format rgb888 --png out.png in.png", flags);
    assert_string_equal(outcome->err, "");
    assert_int_equal(outcome->status, 0);
    image_t shown;
    assert_true(image_load(&shown, "out.png", &problem));
    assert_memory_equal(shown.pixels, picture.pixels, (size_t)(3 * width * height));
    image_free(&shown);
    image_free(&picture);
}

static void odd_walls_show_their_picture(void **state)
{
    (void)state;
    assert_shown("--panel 80x40 --grid 3x3 --chain top-left", 240, 120);
    assert_shown("--panel 104x52 --skip-columns 0,1,30,31,80,81,110,111", 104, 52);
    assert_shown("--panel 40x40 --scan 5 --fold 40x40-5s", 40, 40);
    assert_shown("--scan 8 --fold 64x32-8s --color-order gbr", 64, 32);
    assert_contains(run_program("sim --scan 8")->err, "named stripe");
    assert_contains(run_program("sim --scan 8")->err, "--fold");
}

static void the_owners_walls_run_once_the_advice_is_followed(void **state)
{
    (void)state;
    write_text("tall.ini", "panel = 16x128\nscan = 32\nchip = fm6363\n");
    assert_contains(run_program("sim --wall tall.ini")->err, "stripe, first), or give a map (");
    assert_int_equal(run_program("sim --wall tall.ini --fold stripe --frames 1")->status, 0);

    // Three bands of 26 rows: each lane has one and a half.
    write_text("odd.ini", "panel = 32x78\nscan = 26\nchip = shiftreg\nrows = shift\n");
    assert_contains(run_program("sim --wall odd.ini")->err, "says so, give a map (");
    write_text("map.ini", "map = 0..31,0 0..15,26 | 16..31,26 0..31,52\ninvert_clock = yes\n");
    assert_int_equal(run_program("sim --wall odd.ini --wall map.ini --frames 1")->status, 0);
}

static void a_gif_that_is_cut_in_a_later_frame_is_refused(void **state)
{
    (void)state;
#define FRAME ",\0\0\0\0\1\0\1\0\0\2\2\x4C\1\0"
    static const char gif[] = "GIF89a\1\0\1\0\x80\0\0\0\0\0\xFF\xFF\xFF" FRAME FRAME ";";
    write_bytes("whole.gif", gif, sizeof gif - 1);
    assert_int_equal(run_program("sim --panel 16x2 whole.gif")->status, 0);
    write_bytes("cut.gif", gif, sizeof gif - 5);
    const outcome_t *outcome = run_program("sim --panel 16x2 cut.gif");
    assert_int_equal(outcome->status, 2);
    assert_contains(outcome->err, "cut.gif: the GIF file is truncated");
}

static void a_wall_file_finds_the_map_beside_it(void **state)
{
    (void)state;
    char text[1024] = "hubstream-map 1\npositions 16\n";
    for (int i = 0; i < 24; i++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), "0 %d %d %d %d\n", i / 12,
                 15 - i % 12, i % 12, i / 12);
    }
    assert_int_equal(mkdir("shop", 0700), 0);
    write_text("shop/panel.map", text);
    write_text("shop/wall.ini", "panel = 12x2\nmap = panel.map\n");
    assert_shown("--wall shop/wall.ini", 12, 2);
    assert_contains(run_program("sim --panel 13x2 --map shop/panel.map")->err, "pixel (12, 0)");
    assert_int_equal(unlink("shop/panel.map") | unlink("shop/wall.ini") | rmdir("shop"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(folds_are_read_by_name_and_by_parameters),
        scratch_test(map_files_are_read_or_refused_by_their_line),
        scratch_test(a_map_from_a_spreadsheet_reads_like_a_clean_one),
        scratch_test(a_written_wall_reads_back_whatever_the_path_of_its_map),
        scratch_test(the_owners_walls_run_once_the_advice_is_followed),
        scratch_test(a_gif_that_is_cut_in_a_later_frame_is_refused),
        scratch_test(odd_walls_show_their_picture),
        scratch_test(a_wall_file_finds_the_map_beside_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
