// A whole controller: set it up in the serial monitor (type `help` there), and send it DDP, E1.31
// or Art-Net. Until a sender speaks, the wall shows its address.

#include "banner.h"
#include "hubstream/console_io.h"
#include "keys.h"
#include "link.h"

#include <inttypes.h>

#define POLL_MS 10
#define POLLS_A_SECOND (1000 / POLL_MS)
#define ADDRESS_SIZE sizeof "255.255.255.255"

static hs_receiver_t *receiver; // NULL while the console keeps the wall, or the keys do not fit
static bool needs_receiver;
static bool needs_banner;

static void write_address(uint32_t address, char text[ADDRESS_SIZE])
{
    snprintf(text, ADDRESS_SIZE, address != 0 ? "%d.%d.%d.%d" : "-.-.-.-", (uint8_t)(address >> 24),
             (uint8_t)(address >> 16), (uint8_t)(address >> 8), (uint8_t)address);
}

static void print_stats(void *user, const char *argument)
{
    (void)user, (void)argument;
    if (receiver == NULL) {
        puts("No receiver runs.");
        return;
    }
    const hs_receiver_stats_t stats = hs_receiver_stats(receiver);
    char own[ADDRESS_SIZE];
    char sender[ADDRESS_SIZE];
    write_address(link_address(), own);
    write_address(stats.sender, sender);
    printf("Address %s, sender %s, %d fps\n", own, sender, (int)(stats.fps + 0.5F));
    printf("Frames %" PRIu32 ", incomplete %" PRIu32 ", dropped %" PRIu32 "\n", stats.frames,
           stats.incomplete, stats.dropped);
    printf("Packets %" PRIu32 ", lost %" PRIu32 ", stale %" PRIu32 ", ignored %" PRIu32
           ", refused %" PRIu32 ", malformed %" PRIu32 "\n",
           stats.packets, stats.lost, stats.stale, stats.ignored, stats.refused, stats.malformed);
}

static void stop_receiver(void *user, hs_wall_t *wall)
{
    (void)user, (void)wall;
    hs_receiver_del(receiver);
    receiver = NULL;
    needs_receiver = true;
}

static void update_receiver(hs_wall_t *wall)
{
    hs_receiver_config_t config;
    if (keys_apply(&config)) {
        stop_receiver(NULL, wall);
    }
    if (needs_receiver && wall != NULL) {
        needs_receiver = false;
        needs_banner = true;
        if (hs_receiver_new(wall, &config, &receiver) != HS_OK ||
            hs_receiver_listen(receiver) != HS_OK) {
            printf("Not listening: %s\n", hs_last_error());
        }
    }
}

static void update_banner(hs_wall_t *wall)
{
    static uint32_t shown;
    const uint32_t address = link_address();
    char text[ADDRESS_SIZE];
    write_address(address, text);
    if (address != shown) {
        printf("Address %s\n", text);
    }
    // With on-silence = release, it comes back after a show.
    needs_banner = needs_banner || address != shown ||
                   (receiver != NULL && hs_receiver_stats(receiver).has_wall);
    shown = address;
    if (needs_banner && receiver != NULL && hs_receiver_borrow_wall(receiver, false)) {
        banner_show(wall, text);
        hs_receiver_return_wall(receiver);
        needs_banner = false;
    }
}

// A line may use the wall, or replace it.
static void take_typing(hs_console_t *console)
{
    char typed[128];
    const size_t count = hs_console_read(typed, sizeof typed);
    const bool ends_line = memchr(typed, '\n', count) != NULL || memchr(typed, '\r', count) != NULL;
    if (ends_line && receiver != NULL) {
        hs_receiver_borrow_wall(receiver, true);
    }
    hs_console_feed(console, typed, count);
    if (ends_line && receiver != NULL) {
        hs_receiver_return_wall(receiver);
        needs_banner = true;
    }
}

void app_main(void)
{
    static const hs_console_command_t commands[] = {
        {"stats", "the address, and the receiver's counters", print_stats}, {0}};
    link_start(); // first, so that a wall too large for the rest is refused, and not the network
    const hs_config_t config = hs_config_from_kconfig();
    hs_console_options_t options = hs_console_default_options();
    options.commands = commands;
    options.keys = keys_list();
    options.on_wall = stop_receiver;
    hs_console_t *console;
    if (hs_console_new(&config, &options, &console) != HS_OK) {
        return; // the log says why
    }
    for (unsigned poll = 0;; poll++) {
        update_receiver(hs_console_wall(console));
        if (poll % POLLS_A_SECOND == 0) {
            link_update();
        }
        if (poll % (POLLS_A_SECOND / 10) == 0) {
            update_banner(hs_console_wall(console));
        }
        hs_sleep_ms(POLL_MS);
        hs_console_tick(console, POLL_MS);
        take_typing(console);
    }
}
