// Puts a host program of ESPHome's on the simulated board, by the linker's --wrap. It reads:
//   WALL    which of the program's displays gets the bus, from 0
//   PANELS  wall options for the panels alone, so that they need not hang as the driver believes
//   RUN_MS  simulated time until the program is told to end
//   NO_MEMORY   1 to make the wall's first start fail
//   NO_BYTES    the size of allocations that fail
//   NO_NETWORK  1 to make listening fail
// A display that listens gets green frames by DDP for a while, with no network.
// It prints each frame that was lit, and at the end its counts.

#include "hubstream/receiver.h"
#include "hubstream/sim.h"
#include "tools/sim/standalone.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define SHORTEST_LOOP_NS 100000U

#define STREAM_FROM_MS 120
#define STREAM_UNTIL_MS 260

static hs_receiver_t *listening;
static unsigned long displays; // that have begun to start
static uint64_t started_ns;
static uint64_t slept_ns;
static unsigned pixel_draws, rect_draws, bulk_draws;

static unsigned long number_in(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL ? strtoul(value, NULL, 10) : 0;
}

static void print_leds(void *title)
{
    const hs_sim_leds_t leds = hs_sim_leds();
    printf("%s %d ", (const char *)title, leds.width);
    for (int i = 0; i < HS_COLORS * leds.width * leds.height; i++) {
        printf("%02x", (leds.gray[i] + 128U) / 257U);
    }
    putchar('\n');
}

static void run_network(void)
{
    enum {
        HEADER = 10,
        PIXELS = 16 * 8
    };
    const uint32_t now_ms = (uint32_t)(slept_ns / 1000000U);
    uint8_t packet[HEADER + HS_COLORS * PIXELS] = {
        0x41, 0, 0x0B, 1, [8] = HS_COLORS * PIXELS >> 8, HS_COLORS * PIXELS & 0xFF};
    for (size_t i = 0; i < PIXELS; i++) {
        packet[HEADER + HS_COLORS * i + 1] = UINT8_MAX;
    }
    if (now_ms >= STREAM_FROM_MS && now_ms < STREAM_UNTIL_MS) {
        const hs_datagram_t datagram = {HS_DDP, packet, sizeof packet,
                                        .peer = HS_IPV4(127, 0, 0, 1)};
        hs_receiver_feed(listening, &datagram, now_ms);
    }
    (void)hs_receiver_tick(listening, now_ms);
}

// NOLINTBEGIN(bugprone-reserved-identifier)
hs_err_t __real_hs_receiver_listen(hs_receiver_t *receiver);
hs_err_t __wrap_hs_receiver_listen(hs_receiver_t *receiver)
{
    if (number_in("NO_NETWORK") != 0) {
        return __real_hs_receiver_listen(receiver); // a host has no lwIP
    }
    listening = receiver;
    return HS_OK;
}

hs_err_t __real_hs_config_from_text(hs_config_t *config, const char *text, void **storage);
hs_err_t __wrap_hs_config_from_text(hs_config_t *config, const char *text, void **storage)
{
    displays++;
    return __real_hs_config_from_text(config, text, storage);
}

hs_err_t __real_hs_wall_new(const hs_config_t *config, hs_wall_t **wall);
hs_err_t __wrap_hs_wall_new(const hs_config_t *config, hs_wall_t **wall)
{
    if (displays - 1 != number_in("WALL")) {
        return HS_ERR_BUSY;
    }
    setvbuf(stdout, NULL, _IOLBF, 0); // or what the library logs on stderr could cut a line
    static unsigned starts;
    static hs_config_t panels;
    static void *storage;
    panels = *config;
    const char *changes = getenv("PANELS");
    if (changes != NULL && __real_hs_config_from_text(&panels, changes, &storage) == HS_OK) {
        standalone_set_actual(&panels);
    }
    standalone_set_frame_hook(print_leds, "frame");
    board_fail_allocation(starts++ == 0 ? (unsigned)number_in("NO_MEMORY") : 0);
    const hs_err_t error = __real_hs_wall_new(config, wall);
    started_ns = board_now_ns();
    return error;
}

hs_err_t __real_hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color);
hs_err_t __wrap_hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    pixel_draws++;
    const unsigned rects = rect_draws; // the library draws a frame's first pixel as one
    const hs_err_t error = __real_hs_draw_pixel(wall, x, y, color);
    rect_draws = rects;
    return error;
}

hs_err_t __real_hs_draw_rect(hs_wall_t *wall, int x, int y, int width, int height, uint32_t color);
hs_err_t __wrap_hs_draw_rect(hs_wall_t *wall, int x, int y, int width, int height, uint32_t color)
{
    rect_draws++;
    return __real_hs_draw_rect(wall, x, y, width, height, color);
}

hs_err_t __real_hs_draw_pixels_strided(hs_wall_t *wall, int x, int y, int width, int height,
                                       const void *pixels, hs_format_t format, size_t stride);
hs_err_t __wrap_hs_draw_pixels_strided(hs_wall_t *wall, int x, int y, int width, int height,
                                       const void *pixels, hs_format_t format, size_t stride)
{
    bulk_draws++;
    return __real_hs_draw_pixels_strided(wall, x, y, width, height, pixels, format, stride);
}

void *__real_malloc(size_t bytes);
void *__wrap_malloc(size_t bytes)
{
    return bytes == number_in("NO_BYTES") ? NULL : __real_malloc(bytes);
}

int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
    (void)clock;
    const uint64_t ns = board_now_ns();
    *time = (struct timespec){(time_t)(ns / 1000000000U), (long)(ns % 1000000000U)};
    return 0;
}

// Time that passes anywhere else has passed in a wait of the library's.
int __wrap_nanosleep(const struct timespec *duration, struct timespec *left)
{
    (void)left;
    const uint64_t before = board_now_ns();
    board_run((uint64_t)duration->tv_sec * 1000000000U + (uint64_t)duration->tv_nsec +
              SHORTEST_LOOP_NS);
    slept_ns += board_now_ns() - before;
    if (listening != NULL) {
        run_network();
    }
    if (slept_ns >= number_in("RUN_MS") * 1000000U) {
        print_leds("last");
        printf("counts {\"blocked_ns\": %llu, \"violations\": %zu, \"pixels\": %u, \"rects\": %u, "
               "\"bulk\": %u}\n",
               (unsigned long long)(board_now_ns() - started_ns - slept_ns), hs_sim_violations(),
               pixel_draws, rect_draws, bulk_draws);
        raise(SIGTERM);
    }
    return 0;
}

// esphome::random_uint32(), which delays each first update. Runs must repeat.
uint32_t __wrap__ZN7esphome13random_uint32Ev(void)
{
    return 0;
}

// Without the socket that wakes it, the main loop sleeps in nanosleep().
int __wrap_socket(int domain, int type, int protocol)
{
    (void)domain;
    (void)type;
    (void)protocol;
    errno = EACCES;
    return -1;
}
// NOLINTEND(bugprone-reserved-identifier)
