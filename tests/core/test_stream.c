// Pictures through the real driver and the simulated DMA to the model's LEDs.

#include "tests/support/wall_fixture.h"

static void show_two_pictures(const hs_config_t *config, const board_options_t *board)
{
    rig_t rig;
    open_rig(&rig, config, board);
    for (uint32_t picture = 1; picture <= 2; picture++) {
        present_noise(rig.wall, picture);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(leds_show_noise(rig.model, picture));
    }
    close_rig(&rig);
}

static void every_scan_shows_its_picture(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 32; scan++) {
        const hs_config_t config = plain_config(16 * (1 + scan % 5), 2 * scan, 1 + scan % 3);
        show_two_pictures(&config, NULL);
    }
}

static void every_soc_and_ring_size_shows_its_picture(void **state)
{
    (void)state;
    const hs_soc_t *socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3, &hs_soc_esp32p4};
    const float rings[] = {0.0625F, 0.3125F, 0.5F, 1, 2, 4, 32};
    for (size_t i = 0; i < COUNT_OF(socs) * COUNT_OF(rings); i++) {
        hs_config_t config = plain_config(i % 2 == 0 ? 16 : 80, 20, 1);
        config.ring_lines = rings[i % COUNT_OF(rings)];
        board_options_t board = board_default_options();
        board.soc = socs[i / COUNT_OF(rings)];
        board.prefetch = i % 4;
        show_two_pictures(&config, &board);
    }
}

typedef struct {
    rig_t rig;
    uint32_t frames;
} watcher_t;

static void expect_next_picture(void *user, uint64_t clock)
{
    (void)clock;
    watcher_t *watcher = user;
    assert_true(leds_show_noise(watcher->rig.model, ++watcher->frames));
}

static void the_first_lit_frame_is_right_from_any_state(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(32, 16, 2);
    for (uint32_t seed = 0; seed < 30; seed++) {
        watcher_t watcher = {0};
        board_options_t board = board_default_options();
        board.seed = seed;
        const rig_listener_t listener = {.on_frame = expect_next_picture, .user = &watcher};
        assert_int_equal(rig_open(&watcher.rig, NULL, &config, &board, &listener), HS_OK);
        board_run(seed * MS);
        assert_int_equal(model_status(watcher.rig.model).passes, 0);
        present_noise(watcher.rig.wall, 1);
        present_noise(watcher.rig.wall, 2);
        assert_int_equal(rig_settle(&watcher.rig), HS_OK);
        assert_int_equal(watcher.frames, 2);
        close_rig(&watcher.rig);
    }
}

static void supply_noise(void *user, int y, void *pixels)
{
    write_noise_row(*(const uint32_t *)user, y, 64, pixels);
}

static void a_callback_can_supply_the_lines(void **state)
{
    (void)state;
    uint32_t picture = 0;
    hs_config_t config = plain_config(32, 16, 2);
    config.rows = 3;
    config.chain = HS_CHAIN_TOP_LEFT_SERPENTINE;
    config.ring_lines = 0.3125F;
    config.buffering = HS_BUFFER_NONE;
    config.on_line = supply_noise;
    config.user = &picture;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    for (picture = 1; picture <= 3; picture++) {
        assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    }
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_true(leds_show_noise(rig.model, 3));
    assert_int_equal(hs_draw_clear(rig.wall), HS_ERR_NOT_SUPPORTED);
    assert_contains(rig.error, "needs a video buffer");
    close_rig(&rig);
}

static void the_longest_chain_works(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(128, 8, 32);
    show_two_pictures(&config, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scan_shows_its_picture),
        cmocka_unit_test(every_soc_and_ring_size_shows_its_picture),
        cmocka_unit_test(the_first_lit_frame_is_right_from_any_state),
        cmocka_unit_test(a_callback_can_supply_the_lines),
        cmocka_unit_test(the_longest_chain_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
