#include "keys.h"

#include "link.h"

#include <stdio.h>
#include <string.h>

#define VALUE_SIZE 140 // holds eight addresses
#define MOST_LINK_KEYS 3

// clang-format off
#define RECEIVER_KEYS(KEY)                                                                         \
    KEY(ddp, "ddp", "yes or no")                                                                   \
    KEY(e131, "e131", "yes or no")                                                                 \
    KEY(artnet, "artnet", "yes or no")                                                             \
    KEY(multicast, "multicast", "yes or no")                                                       \
    KEY(canvas, "canvas", "WxH of the sender's picture")                                           \
    KEY(origin, "origin", "X,Y of the wall on it")                                                 \
    KEY(corner, "corner", "of its first pixel, such as top-left")                                  \
    KEY(vertical, "vertical", "yes or no")                                                         \
    KEY(zigzag, "zigzag", "yes or no")                                                             \
    KEY(rgbw, "rgbw", "yes or no")                                                                 \
    KEY(start_channel, "start-channel", "from 1")                                                  \
    KEY(universe, "universe", "E1.31's first")                                                     \
    KEY(artnet_universe, "artnet-universe", "Art-Net's first")                                     \
    KEY(slots, "slots", "channels used in a universe")                                             \
    KEY(sync, "sync", "yes or no")                                                                 \
    KEY(sync_universe, "sync-universe", "E1.31's sync address")                                    \
    KEY(stragglers, "stragglers", "ms that a push waits for missing packets")                      \
    KEY(silence, "silence", "ms before on-silence")                                                \
    KEY(on_silence, "on-silence", "hold, blank or release")                                        \
    KEY(allow, "allow", "any, or the senders' addresses")                                          \
    KEY(name, "name", "that senders list it under")
// clang-format on

static hs_receiver_config_t settings;
static bool has_changed;

// The console keeps a value that passes, so it takes effect here.
static const char *set(const char *name, const char *value)
{
    char line[2 * VALUE_SIZE];
    snprintf(line, sizeof line, "%s = %s", name, value);
    if (hs_receiver_config_from_text(&settings, line) != HS_OK) {
        const char *after_name = strstr(hs_last_error(), name);
        return after_name != NULL ? after_name + strlen(name) + strlen(": ") : hs_last_error();
    }
    has_changed = true;
    return NULL;
}

#define DEFINE_KEY(id, name, help)                                                                 \
    static char id##_value[VALUE_SIZE] = "auto";                                                   \
    static const char *set_##id(void *user, const char *value)                                     \
    {                                                                                              \
        (void)user;                                                                                \
        return set(name, value);                                                                   \
    }
#define LIST_KEY(id, name, help) {name, help, id##_value, VALUE_SIZE, .check = set_##id},

RECEIVER_KEYS(DEFINE_KEY)

const hs_console_key_t *keys_list(void)
{
    static const hs_console_key_t own[] = {RECEIVER_KEYS(LIST_KEY)};
    static hs_console_key_t all[MOST_LINK_KEYS + sizeof own / sizeof own[0] + 1];
    size_t count = 0;
    for (; count < MOST_LINK_KEYS && link_keys[count].name != NULL; count++) {
        all[count] = link_keys[count];
    }
    memcpy(all + count, own, sizeof own);
    settings = hs_receiver_config_default();
    return all;
}

bool keys_apply(hs_receiver_config_t *config)
{
    const bool had_changed = has_changed;
    has_changed = false;
    *config = settings;
    return had_changed;
}
