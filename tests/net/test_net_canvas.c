// The wall's rectangle of a canvas, in every order; and many controllers as one wall.
#include "tests/net/venue.h"

#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 32,
    HEIGHT = 16,
};

static const char *const corners[] = {"top-left", "top-right", "bottom-left", "bottom-right"};

typedef struct {
    int width;
    int height;
    int x;
    int y;
} canvas_t;

// Walks the canvas as a string of lights would.
static void string_up(const canvas_t *canvas, unsigned order, uint8_t *stream, uint8_t *expected)
{
    const bool vertical = (order & 4) != 0;
    const int length = vertical ? canvas->height : canvas->width;
    for (int i = 0; i < canvas->width * canvas->height; i++, stream += 3) {
        const int line = i / length;
        const int along = (order & 8) != 0 && line % 2 == 1 ? length - 1 - i % length : i % length;
        int x = vertical ? line : along;
        int y = vertical ? along : line;
        x = ((order & 1) != 0 ? canvas->width - 1 - x : x) - canvas->x;
        y = ((order & 2) != 0 ? canvas->height - 1 - y : y) - canvas->y;
        write_noise_row(order, i, 1, stream);
        if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) {
            memcpy(expected + (y * WIDTH + x) * 3, stream, 3);
        }
    }
}

static void test_every_order_on_every_kind_of_canvas(void **state)
{
    (void)state;
    const canvas_t canvases[] = {{WIDTH, HEIGHT, 0, 0}, {71, 40, 9, 21},    {41, 21, 20, 10},
                                 {WIDTH, 41, 0, 9},     {71, HEIGHT, 9, 0}, {WIDTH, 21, 0, 10},
                                 {WIDTH, HEIGHT, 5, 0}};
    const hs_config_t wall = plain_config(WIDTH, HEIGHT, 1);
    static uint8_t stream[700 + 71 * 40 * 3];
    for (unsigned i = 0; i < 16 * COUNT_OF(canvases); i++) {
        const canvas_t *canvas = &canvases[i / 16];
        char settings[200];
        snprintf(settings, sizeof settings,
                 "canvas = %dx%d\norigin = %d,%d\ncorner = %s\nvertical = %u\nzigzag = %u\n"
                 "start-channel = 701\nslots = 512",
                 canvas->width, canvas->height, canvas->x, canvas->y, corners[i & 3], i >> 2 & 1,
                 i >> 3 & 1);
        uint8_t expected[WIDTH * HEIGHT * 3] = {0};
        string_up(canvas, i % 16, stream + 700, expected);
        habits_t habits = {i % 3 == 0 ? HS_DDP : HS_E131, .payload = i % 3 == 0 ? 100 : 512};
        const burst_t *burst =
            make_burst(&habits, stream, 700 + (size_t)(canvas->width * canvas->height * 3));
        venue_open_on(&wall, settings);
        for (size_t sent = 0; sent < burst->count; sent++) {
            send_packet(burst->packets[i % 3 == 1 ? burst->count - 1 - sent : sent]);
        }
        if (!shows_stream(expected) || counters().frames != 1 || counters().incomplete != 0) {
            fail_msg("%s", settings);
        }
        venue_close();
    }
}

static void test_a_stream_that_outruns_the_canvas_leaves_the_rest_black(void **state)
{
    (void)state;
    const hs_config_t wall = plain_config(WIDTH, HEIGHT, 1);
    venue_open_on(&wall, "canvas = 32x4");
    const uint8_t *stream = noise_stream(1, WIDTH, HEIGHT);
    uint8_t expected[WIDTH * HEIGHT * 3] = {0};
    memcpy(expected, stream, WIDTH * 4 * 3);
    send_packet(ddp_packet(DDP_FLAGS_PUSH, 0, 0, stream, 1440));
    assert_true(shows_stream(expected));
    venue_close();
}

static void test_packets_may_be_single_bytes(void **state)
{
    (void)state;
    const hs_config_t wall = plain_config(WIDTH, HEIGHT, 1);
    venue_open_on(&wall, "");
    const uint8_t *stream = noise_stream(1, WIDTH, HEIGHT);
    for (uint32_t i = 0; i < WIDTH * HEIGHT * 3; i++) {
        send_packet(ddp_packet(DDP_FLAGS_DATA, 0, i, stream + i, 1));
    }
    assert_true(shows_noise(1));
    venue_close();
}

enum {
    CONTROLLERS = 16,
    LOSS_PERCENT = 3,
    JITTER_US = 100, // of the sync, from switches and lwIP's task
    PERIOD_US = 12500,
    DATA_US = 8000, // a canvas at 100 Mbit/s
    MAX_FRAMES = 101,
};

static unsigned frame_count = 5;
static uint64_t *lit_ns; // where the time of the frame in flight goes

static void note_lit(void *user, uint64_t clock)
{
    (void)user;
    if (lit_ns != NULL) {
        *lit_ns = (uint64_t)((double)clock * 1e9 / venue.info.clock_hz);
        lit_ns = NULL;
    }
}

static void run_until(uint64_t origin_ns, uint64_t us)
{
    const uint64_t end_ns = origin_ns + us * US;
    board_run(end_ns > board_now_ns() ? end_ns - board_now_ns() : 0);
    venue.now_ms = (uint32_t)(us / 1000);
}

static bool shows_own_part(uint32_t picture, int left, int top)
{
    static uint8_t expected[64 * 32 * 3];
    const uint8_t *canvas = noise_stream(picture, 256, 128);
    for (int y = 0; y < 32; y++) {
        memcpy(expected + y * 64 * 3, canvas + ((top + y) * 256 + left) * 3, 64 * 3);
    }
    return shows_stream(expected);
}

// There is one board in a process, so each controller lives through the same show in turn. Gives
// when each frame lit on the sender's clock, or 0.
static void run_controller(unsigned nth, uint64_t times[MAX_FRAMES], uint64_t *random)
{
    const int left = (int)nth % 4 * 64;
    const int top = (int)nth / 4 * 32;
    char settings[64];
    snprintf(settings, sizeof settings, "canvas = 256x128\norigin = %d,%d", left, top);
    venue_open(settings);
    venue.rig.listener.on_frame = note_lit;
    const uint64_t origin_ns = board_now_ns() + (5000 + random_below(random, 3000)) * US;
    habits_t habits = {HS_DDP, .omits_push = true};
    for (unsigned frame = 0; frame < frame_count; frame++) {
        const bool may_lose = frame > 0 && frame + 1 < frame_count;
        const uint64_t start_us = (uint64_t)frame * PERIOD_US;
        const burst_t *burst = make_burst(&habits, noise_stream(frame, 256, 128), 256 * 128 * 3);
        for (size_t i = 0; i < burst->count; i++) {
            run_until(origin_ns, start_us + i * DATA_US / burst->count);
            if (!may_lose || random_below(random, 100) >= LOSS_PERCENT) {
                send_packet(burst->packets[i]);
            }
        }
        // The first frame comes before any sync, and so shows as it ends.
        run_until(origin_ns, start_us + PERIOD_US - 500 + random_below(random, JITTER_US));
        const uint32_t before = counters().frames;
        if (!may_lose || random_below(random, 100) >= LOSS_PERCENT) {
            send_packet(ddp_sync());
        }
        assert_null(lit_ns);
        lit_ns = counters().frames > before ? &times[frame] : NULL;
    }
    assert_true(shows_own_part(frame_count - 1, left, top));
    for (unsigned frame = 0; frame < frame_count; frame++) {
        times[frame] -= times[frame] != 0 ? origin_ns : 0;
    }
    venue_close();
}

static void test_sixteen_controllers_flip_together(void **state)
{
    (void)state;
    static uint64_t times[CONTROLLERS][MAX_FRAMES];
    uint64_t random = 3;
    unsigned incomplete = 0;
    for (unsigned nth = 0; nth < CONTROLLERS; nth++) {
        run_controller(nth, times[nth], &random);
        incomplete += venue.last_counters.incomplete;
    }
    double worst = 0;
    unsigned shown = 0;
    for (unsigned frame = 1; frame < frame_count; frame++) {
        uint64_t first = UINT64_MAX;
        uint64_t last = 0;
        for (unsigned nth = 0; nth < CONTROLLERS; nth++) {
            const uint64_t time = times[nth][frame];
            first = time != 0 && time < first ? time : first;
            last = time > last ? time : last;
            shown += time != 0;
        }
        const double passes = (double)(last - first) * venue.info.scan_hz / 1e9;
        worst = passes > worst ? passes : worst;
    }
    print_message("%u of %u frames shown, %u with gaps; at most %.2f passes of %.0f us apart\n",
                  shown, CONTROLLERS * (frame_count - 1), incomplete, worst,
                  1e6 / venue.info.scan_hz);
    assert_true(incomplete > 0);
    assert_true(shown >= CONTROLLERS * (frame_count - 1) * 9 / 10);
    assert_true(worst <= 3);
}

int main(int argc, char **argv)
{
    frame_count = argc > 1 && strcmp(argv[1], "--long") == 0 ? MAX_FRAMES : frame_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_order_on_every_kind_of_canvas),
        cmocka_unit_test(test_a_stream_that_outruns_the_canvas_leaves_the_rest_black),
        cmocka_unit_test(test_packets_may_be_single_bytes),
        cmocka_unit_test(test_sixteen_controllers_flip_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
