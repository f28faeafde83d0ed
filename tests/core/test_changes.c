// With two buffers, only the last frame's changes are copied. One buffer copies nothing, so it says
// what every frame must be.

#include "core/wall.h"
#include "tests/support/wall_fixture.h"

#include <string.h>

#define FRAMES 150U

static void draw_something(hs_wall_t *wall, uint32_t seed)
{
    const hs_info_t info = hs_wall_info(wall);
    const uint32_t color = noise_pixel(seed, 0, 0);
    const int x = (int)noise_pixel(seed, 1, 0) % (info.width + 4) - 2;
    const int y = (int)noise_pixel(seed, 2, 0) % (info.height + 4) - 2;
    const uint32_t kind = noise_pixel(seed, 3, 0) % 40;
    uint8_t picture[5 * 3 * 3];
    write_noise_row(seed, 0, 5 * 3, picture);
    hs_err_t error = HS_OK;
    if (kind == 0) {
        error = hs_draw_clear(wall);
    } else if (kind == 1) {
        error = hs_draw_rect(wall, 0, 0, info.width, info.height, color);
    } else if (kind == 2) {
        error = hs_wall_set_scroll(wall, x, y);
    } else if (kind == 3) {
        error = hs_wall_set_orientation(wall, (int)(color % 4) * 90, (hs_mirror_t)(color / 4 % 4));
    } else if (kind < 12) {
        error = hs_draw_rect(wall, x, y, 4, 3, color);
    } else if (kind < 20) {
        error = hs_draw_pixels(wall, x, y, 5, 3, picture, HS_RGB888);
    } else {
        error = hs_draw_pixel(wall, x, y, color);
    }
    assert_int_equal(error, HS_OK);
}

static void record(const hs_config_t *config, uint32_t sums[FRAMES])
{
    rig_t rig;
    open_rig(&rig, config, NULL);
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        for (uint32_t draw = 0; draw < frame % 5; draw++) {
            draw_something(rig.wall, frame * 5 + draw);
        }
        assert_int_equal(hs_wall_present(rig.wall), HS_OK);
        const uint8_t *sent = rig.wall->stream.mailbox.front;
        sums[frame] = 0;
        for (size_t i = 0; i < rig.wall->picture_bytes; i++) {
            sums[frame] = sums[frame] * 31 + sent[i];
        }
    }
    close_rig(&rig);
}

static void two_buffers_give_the_frames_of_one(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 4; i++) {
        hs_config_t config = plain_config(16, 8, 3);
        config.rows = 2;
        config.format = (hs_format_t)(i % 2);
        config.chain = i < 2 ? HS_CHAIN_TOP_LEFT_UPRIGHT : HS_CHAIN_TOP_LEFT_SERPENTINE;
        uint32_t two[FRAMES];
        uint32_t one[FRAMES];
        record(&config, two);
        config.buffering = HS_BUFFER_SINGLE;
        record(&config, one);
        assert_memory_equal(two, one, sizeof one);
    }
}

static void only_the_digits_are_copied(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(64, 32, 4);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_draw_strip_async(rig.wall, 0, 0, HS_RIGHT, 0, NULL), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK); // which counts as all changed, once
    assert_int_equal(hs_draw_rect(rig.wall, 0, 0, 256, 32, 0x111111), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_int_equal(hs_draw_rect(rig.wall, 10, 8, 5, 7, 0x222222), HS_OK);
    assert_int_equal(hs_draw_rect(rig.wall, 200, 8, 5, 7, 0x222222), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);

    uint8_t *back = rig.wall->stream.mailbox.back;
    memset(back, 0, rig.wall->picture_bytes);
    assert_int_equal(hs_wall_claim(rig.wall, true), HS_OK);
    size_t copied = 0;
    for (size_t i = 0; i < rig.wall->picture_bytes; i++) {
        copied += back[i] != 0;
    }
    assert_int_equal(copied, 2 * 5 * 7 * 3);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_buffers_give_the_frames_of_one),
        cmocka_unit_test(only_the_digits_are_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
