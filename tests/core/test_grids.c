// Chain orders, rotations, mirrors and scrolling, as the LEDs show them.

#include "tests/support/wall_fixture.h"

#include <limits.h>

enum {
    ACROSS = 32,
    DOWN = 12,
    ORIENTATIONS = 16
};

typedef struct {
    int rotation;
    hs_mirror_t mirror;
    int scroll_x;
    int scroll_y;
} view_t;

static view_t nth_view(int n)
{
    static const int scrolls[][2] = {{0, 0}, {5, 0}, {0, -3}, {-41, 70}, {INT_MAX, INT_MIN}};
    return (view_t){n % 4 * 90, (hs_mirror_t)(n / 4 % 4), scrolls[n % 5][0], scrolls[n % 5][1]};
}

static hs_config_t grid(hs_chain_t chain, view_t view)
{
    hs_config_t config = plain_config(16, 4, 2);
    config.rows = 3;
    config.chain = chain;
    config.rotation = view.rotation;
    config.mirror = view.mirror;
    config.scroll_x = view.scroll_x;
    config.scroll_y = view.scroll_y;
    return config;
}

static int wrapped(int64_t value, int size)
{
    return (int)((value % size + size) % size);
}

static void assert_view(rig_t *rig, view_t view, uint32_t picture)
{
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
    const int width = view.rotation % 180 == 0 ? ACROSS : DOWN;
    const int height = ACROSS * DOWN / width;
    for (int i = 0; i < width * height; i++) {
        int x = wrapped((int64_t)(i % width) + view.scroll_x, width);
        int y = wrapped((int64_t)(i / width) + view.scroll_y, height);
        x = view.mirror == HS_MIRROR_X || view.mirror == HS_MIRROR_XY ? width - 1 - x : x;
        y = view.mirror == HS_MIRROR_Y || view.mirror == HS_MIRROR_XY ? height - 1 - y : y;
        const int turned[4][2] = {
            {x, y}, {ACROSS - 1 - y, x}, {ACROSS - 1 - x, DOWN - 1 - y}, {y, DOWN - 1 - x}};
        const int *led = turned[view.rotation / 90];
        assert_led(rig->model, led[0], led[1], noise_pixel(picture, i % width, i / width));
    }
}

static void draw_pixel_by_pixel(hs_wall_t *wall, uint32_t picture)
{
    const hs_info_t info = hs_wall_info(wall);
    for (int y = 0; y < info.height; y++) {
        for (int x = 0; x < info.width; x++) {
            assert_int_equal(hs_draw_pixel(wall, x, y, noise_pixel(picture, x, y)), HS_OK);
        }
    }
    const int outside[][2] = {
        {-1, 0}, {0, -1}, {info.width, 0}, {0, info.height}, {INT_MIN, INT_MAX}};
    for (size_t i = 0; i < COUNT_OF(outside); i++) {
        assert_int_equal(hs_draw_pixel(wall, outside[i][0], outside[i][1], 0), HS_OK);
    }
}

static void every_view_of_every_chain_at_creation(void **state)
{
    (void)state;
    for (int n = 0; n < 8 * ORIENTATIONS; n++) {
        const hs_config_t config = grid((hs_chain_t)(n / ORIENTATIONS), nth_view(n));
        rig_t rig;
        open_rig(&rig, &config, NULL);
        draw_noise(rig.wall, 1);
        assert_view(&rig, nth_view(n), 1);
        close_rig(&rig);
    }
}

static void change_views(rig_t *rig, int first)
{
    view_t view = nth_view(0);
    for (int n = first; n < first + ORIENTATIONS; n++) {
        const view_t before = view;
        const view_t next = nth_view(n);
        view.rotation = next.rotation;
        view.mirror = next.mirror;
        assert_int_equal(hs_wall_set_orientation(rig->wall, view.rotation, view.mirror), HS_OK);
        if (n > first) { // what was drawn stays
            assert_view(rig, before, (uint32_t)n - 1);
        }
        draw_pixel_by_pixel(rig->wall, (uint32_t)n);
        assert_view(rig, view, (uint32_t)n); // the offset keeps its numbers
        view = next;
        assert_int_equal(hs_wall_set_scroll(rig->wall, view.scroll_x, view.scroll_y), HS_OK);
        assert_view(rig, view, (uint32_t)n); // what was drawn moves
    }
}

static void every_view_of_every_chain_at_run_time(void **state)
{
    (void)state;
    for (int n = 0; n < 16; n++) {
        hs_config_t config = grid((hs_chain_t)(n / 2), nth_view(0));
        config.buffering = n % 2 == 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        change_views(&rig, n);
        close_rig(&rig);
    }
}

static void noise_line(void *user, int y, void *pixels)
{
    (void)user;
    write_noise_row(7, y, ACROSS, pixels);
}

static void a_line_callback_takes_all_but_quarter_turns(void **state)
{
    (void)state;
    for (int n = 0; n < 8 * ORIENTATIONS; n++) {
        hs_config_t config = grid((hs_chain_t)(n / ORIENTATIONS), nth_view(n));
        config.buffering = HS_BUFFER_NONE;
        config.on_line = noise_line;
        if (config.rotation % 180 != 0) {
            assert_refused(&config, "on_line:", "use rotation 0 or 180");
            continue;
        }
        rig_t rig;
        open_rig(&rig, &config, NULL);
        assert_int_equal(hs_wall_set_scroll(rig.wall, 1, 1), HS_ERR_NOT_SUPPORTED);
        assert_int_equal(hs_wall_set_orientation(rig.wall, 0, 0), HS_ERR_NOT_SUPPORTED);
        assert_view(&rig, nth_view(n), 7);
        close_rig(&rig);
    }
}

static void a_failed_change_changes_nothing(void **state)
{
    (void)state;
    const view_t view = nth_view(13);
    const hs_config_t config = grid(HS_CHAIN_TOP_LEFT_SERPENTINE, view);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_set_orientation(rig.wall, 45, HS_MIRROR_X), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_wall_set_orientation(rig.wall, 0, 4), HS_ERR_INVALID_ARG);
    board_fail_allocation(1);
    assert_int_equal(hs_wall_set_scroll(rig.wall, 1, 1), HS_ERR_NO_MEM);
    draw_noise(rig.wall, 1);
    assert_view(&rig, view, 1);
    close_rig(&rig);
}

static void an_rgb565_picture_scrolls(void **state)
{
    (void)state;
    hs_config_t config = grid(HS_CHAIN_TOP_LEFT_SERPENTINE, nth_view(0));
    config.format = HS_RGB565;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_draw_rect(rig.wall, 0, 0, ACROSS, DOWN, 0x00FF00), HS_OK);
    assert_int_equal(hs_draw_pixel(rig.wall, 30, 1, 0xFF00FF), HS_OK);
    assert_int_equal(hs_wall_set_scroll(rig.wall, 5, -4), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_int_equal(rig_settle(&rig), HS_OK);
    for (int i = 0; i < ACROSS * DOWN; i++) {
        assert_led(rig.model, i % ACROSS, i / ACROSS, i == 9 * ACROSS + 3 ? 0xFF00FF : 0x00FF00);
    }
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_view_of_every_chain_at_creation),
        cmocka_unit_test(every_view_of_every_chain_at_run_time),
        cmocka_unit_test(a_line_callback_takes_all_but_quarter_turns),
        cmocka_unit_test(a_failed_change_changes_nothing),
        cmocka_unit_test(an_rgb565_picture_scrolls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
