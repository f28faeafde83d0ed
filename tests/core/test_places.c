// Chains that run by columns, and panels that hang anywhere, as the LEDs show them.

#include "tests/support/wall_fixture.h"
#include "tools/model/inspect.h"

static void show(rig_t *rig)
{
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
}

static void every_chain_by_columns_shows_its_picture(void **state)
{
    (void)state;
    // The column and the row of each panel along the cable, in a grid of 3 x 2.
    static const char *const cables[] = {
        "212011100100", "010011102120", "202110110001", "000110112021",
        "212010110100", "010010112120", "202111100001", "000111102021",
    };
    for (size_t i = 0; i < COUNT_OF(cables); i++) {
        hs_config_t config = plain_config(16, 4, 3);
        config.rows = 2;
        config.chain = (hs_chain_t)(HS_CHAIN_BOTTOM_RIGHT_COLUMNS_UPRIGHT + i);
        rig_t rig;
        open_rig(&rig, &config, NULL);
        for (unsigned n = 0; n < 6; n++) {
            const model_panel_t panel = model_panel(rig.model, n);
            assert_int_equal(panel.x, 16 * (cables[i][2 * n] - '0'));
            assert_int_equal(panel.y, 4 * (cables[i][2 * n + 1] - '0'));
            assert_int_equal(panel.turns, 0);
        }
        draw_noise(rig.wall, 1);
        show(&rig);
        assert_true(leds_show_noise(rig.model, 1));
        close_rig(&rig);
    }
}

// A pinwheel of 16x8 panels around a hole, and one more that is lined up with none of them.
static const hs_place_t pinwheel[] = {
    {0, 0, 0}, {16, 0, 90}, {8, 16, 180}, {0, 8, 270}, {27, 3, 90}};
enum {
    ACROSS = 35,
    DOWN = 24
};

static bool has_led(int x, int y)
{
    const bool in_hole = x >= 8 && x < 16 && y >= 8 && y < 16;
    return x < 24 ? !in_hole : x >= 27 && y >= 3 && y < 19;
}

static hs_config_t pinwheel_config(void)
{
    hs_config_t config = plain_config(16, 8, 1);
    config.places = pinwheel;
    config.place_count = COUNT_OF(pinwheel);
    return config;
}

static void placed_panels_show_their_parts_of_the_picture(void **state)
{
    (void)state;
    for (int i = 0; i < 8; i++) {
        hs_config_t config = pinwheel_config();
        const bool is_turned = (i & 1) != 0;
        config.rotation = is_turned ? 90 : 0;
        if ((i & 2) != 0) {
            config.panel.scan = 2;
            config.panel.fold = HS_FOLD_ZIGZAG_4;
        }
        rig_t rig;
        open_rig(&rig, &config, NULL);
        const hs_info_t info = hs_wall_info(rig.wall);
        assert_int_equal(info.width, is_turned ? DOWN : ACROSS);
        assert_int_equal(info.height, is_turned ? ACROSS : DOWN);
        for (int n = 0; i >= 4 && n < ACROSS * DOWN; n++) {
            const int x = n % info.width;
            const int y = n / info.width;
            assert_int_equal(hs_draw_pixel(rig.wall, x, y, noise_pixel(1, x, y)), HS_OK);
        }
        if (i < 4) {
            draw_noise(rig.wall, 1);
        }
        show(&rig);
        for (int n = 0; n < ACROSS * DOWN; n++) {
            const int x = n % ACROSS;
            const int y = n / ACROSS;
            const uint32_t drawn =
                is_turned ? noise_pixel(1, y, ACROSS - 1 - x) : noise_pixel(1, x, y);
            assert_led(rig.model, x, y, has_led(x, y) ? drawn : 0);
        }
        close_rig(&rig);
    }
}

static void a_turned_panel_has_its_first_pixel_in_the_corner_that_it_was_turned_to(void **state)
{
    (void)state;
    const hs_config_t config = pinwheel_config();
    rig_t rig;
    open_rig(&rig, &config, NULL);
    const unsigned corners[][2] = {{0, 0}, {23, 0}, {23, 23}, {0, 23}};
    for (unsigned n = 0; n < COUNT_OF(corners); n++) {
        model_led_t led;
        assert_true(model_locate(rig.model, corners[n][0], corners[n][1], &led));
        assert_int_equal(led.panel, n);
        assert_int_equal(led.line, 0);
        assert_int_equal(led.channel, 15);
    }
    close_rig(&rig);
}

static void what_scrolls_out_of_a_gap_is_black(void **state)
{
    (void)state;
    const hs_config_t config = pinwheel_config();
    rig_t rig;
    open_rig(&rig, &config, NULL);
    draw_noise(rig.wall, 1);
    assert_int_equal(hs_wall_set_scroll(rig.wall, 5, 3), HS_OK);
    show(&rig);
    for (int n = 0; n < ACROSS * DOWN; n++) {
        const int x = (n % ACROSS + ACROSS - 5) % ACROSS;
        const int y = (n / ACROSS + DOWN - 3) % DOWN;
        const bool is_kept = has_led(x, y) && has_led(n % ACROSS, n / ACROSS);
        assert_led(rig.model, n % ACROSS, n / ACROSS, is_kept ? noise_pixel(1, x, y) : 0);
    }
    close_rig(&rig);
}

static void supply_nothing(void *user, int y, void *pixels)
{
    (void)user, (void)y, (void)pixels;
}

static void bad_places_are_refused(void **state)
{
    (void)state;
    const struct {
        hs_place_t second;
        const char *text;
    } cases[] = {
        {{15, 7, 0}, "panels 1 and 2 overlap"},
        {{16, 0, 45}, "no quarter turn"},
        {{-16, 0, 0}, "from 0 to 4095"},
    };
    hs_config_t config = pinwheel_config();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const hs_place_t places[] = {{0, 0, 0}, cases[i].second};
        config.places = places;
        config.place_count = 2;
        assert_refused(&config, "places:", cases[i].text);
    }
    config.places = NULL;
    assert_refused(&config, "places:", "set both");
    config = pinwheel_config();
    config.columns = 2;
    assert_refused(&config, "places:", "leave out the grid");
    config.columns = 1;
    config.buffering = HS_BUFFER_NONE;
    config.on_line = supply_nothing;
    assert_refused(&config, "on_line:", "has gaps");

    hs_place_t stairs[65];
    for (int16_t i = 0; i < 65; i++) {
        stairs[i] = (hs_place_t){(int16_t)(16 * i), (int16_t)(8 * i), 0};
    }
    config = pinwheel_config();
    config.places = stairs;
    config.place_count = 65;
    assert_refused(&config, "4225 pieces", "line more of them up");
}

static void no_failed_allocation_leaks(void **state)
{
    (void)state;
    hs_config_t config = pinwheel_config();
    config.panel.scan = 2;
    config.panel.fold = HS_FOLD_STRIPE;
    fail_each_allocation(&config);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chain_by_columns_shows_its_picture),
        cmocka_unit_test(placed_panels_show_their_parts_of_the_picture),
        cmocka_unit_test(a_turned_panel_has_its_first_pixel_in_the_corner_that_it_was_turned_to),
        cmocka_unit_test(what_scrolls_out_of_a_gap_is_black),
        cmocka_unit_test(bad_places_are_refused),
        cmocka_unit_test(no_failed_allocation_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
