#include "settings.h"

#include "check.h"
#include "packet.h"

#include <string.h>

#define ADDRESS_GAPS ", "

static int32_t number_at(const hs_setting_t *setting, const void *place)
{
    if (setting->size == sizeof(uint16_t)) {
        const int32_t half = *(const uint16_t *)place;
        return half == UINT16_MAX ? HS_STRAGGLERS_AUTO : half;
    }
    int32_t number = *(const uint8_t *)place;
    if (setting->size == sizeof number) {
        memcpy(&number, place, sizeof number);
    }
    return number;
}

static bool read_count(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    double number = 0;
    const bool ok = hs_read_number(text, &setting->range, true, &number, why);
    hs_store_integer(place, setting->size, (int64_t)number);
    return ok;
}

static void write_count(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    const int32_t number = number_at(setting, place);
    hs_text_add(text, number < setting->range.min ? "auto" : "%ld", (long)number);
}

static bool read_word(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    int index = 0;
    const bool ok = hs_read_choice(text, HS_NAMES(setting->words), &index, why);
    hs_store_integer(place, setting->size, (int64_t)setting->words[index].value);
    return ok;
}

static void write_word(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    const hs_word_t *word = setting->words;
    while (word->name != NULL && word->value != number_at(setting, place)) {
        word++;
    }
    hs_text_add(text, "%s", word->name != NULL ? word->name : "?");
}

static bool read_canvas(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    (void)setting;
    return hs_read_size(text, HS_MAX_CANVAS, place, why);
}

static void write_canvas(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    (void)setting;
    const uint16_t *sides = place;
    hs_text_add(text, sides[0] == 0 ? "auto" : "%ux%u", sides[0], sides[1]);
}

static bool read_origin(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    (void)setting;
    const hs_list_t list = {10, 0, HS_MAX_CANVAS - 1, .capacity = 2, .size = sizeof(uint16_t)};
    size_t count = 0;
    return hs_read_list(text, &list, place, &count, why) &&
           (count == 2 || HS_EXPLAIN(why, "\"%.64s\" is one number; give X,Y", text));
}

static void write_origin(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    (void)setting;
    const uint16_t *point = place;
    hs_text_add(text, "%u, %u", point[0], point[1]);
}

const char *hs_read_address(const char *text, uint32_t *address)
{
    *address = 0;
    for (size_t part = 0; part < sizeof *address; part++) {
        if (part > 0 && *text++ != '.') {
            return NULL;
        }
        const size_t digits = strspn(text, "0123456789");
        uint32_t number = 0;
        for (size_t i = 0; i < digits; i++) {
            number = number * 10 + (uint32_t)(*text++ - '0');
        }
        if (digits < 1 || digits > 3 || number > UINT8_MAX) {
            return NULL;
        }
        *address = *address << 8 | number;
    }
    return text;
}

void hs_write_address(uint32_t address, hs_text_t *text)
{
    hs_text_add(text, "%u.%u.%u.%u", (uint8_t)(address >> 24), (uint8_t)(address >> 16),
                (uint8_t)(address >> 8), (uint8_t)address);
}

static bool read_allowed(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    uint32_t *addresses = memset(place, 0, setting->size);
    if (hs_names_equal(text, "any")) {
        return true;
    }
    const char *next = text + strspn(text, " ");
    for (size_t i = 0; i < HS_MAX_SENDERS; i++) {
        next = hs_read_address(next, &addresses[i]);
        if (next == NULL || addresses[i] == 0 || strchr(ADDRESS_GAPS, *next) == NULL) {
            return HS_EXPLAIN(why,
                              "\"%.64s\" must hold senders' addresses such as 192.168.1.20, with "
                              "commas between, or be \"any\"",
                              text);
        }
        next += strspn(next, ADDRESS_GAPS);
        if (*next == '\0') {
            return true;
        }
    }
    return HS_EXPLAIN(why, "there is room for %d addresses; give fewer", HS_MAX_SENDERS);
}

static void write_allowed(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    (void)setting;
    const uint32_t *addresses = place;
    const size_t start = text->length;
    for (size_t i = 0; i < HS_MAX_SENDERS; i++) {
        if (addresses[i] != 0) {
            hs_text_add(text, "%s", text->length > start ? ", " : "");
            hs_write_address(addresses[i], text);
        }
    }
    hs_text_add(text, "%s", text->length > start ? "" : "any");
}

static bool read_name(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why)
{
    const size_t size = strlen(text) + 1;
    if (size > setting->size || !hs_receiver_name_is_sound(text, size)) {
        return HS_EXPLAIN(why, "\"%.64s\" " HS_NAME_RULE, text);
    }
    memcpy(memset(place, 0, setting->size), text, size);
    return true;
}

static void write_name(const hs_setting_t *setting, const void *place, hs_text_t *text)
{
    hs_text_add(text, "%.*s", setting->size, (const char *)place);
}

// clang-format off

#define SPANNING(field, count)                                                                     \
    offsetof(hs_receiver_config_t, field), (count) * sizeof(((hs_receiver_config_t *)NULL)->field)
#define SWITCH(field) read_word, write_word, SPANNING(field, 1), .words = hs_switch_words
#define CHOICE(field, list) read_word, write_word, SPANNING(field, 1), .words = (list)
#define COUNT(field, least, ...)                                                                   \
    read_count, write_count, SPANNING(field, 1), .range = {.min = (least), .max = __VA_ARGS__}

static const hs_word_t corners[] = {
    {"top-left", HS_CORNER_TOP_LEFT}, {"top-right", HS_CORNER_TOP_RIGHT},
    {"bottom-left", HS_CORNER_BOTTOM_LEFT}, {"bottom-right", HS_CORNER_BOTTOM_RIGHT}, {0}};
static const hs_word_t silences[] = {
    {"hold", HS_SILENCE_HOLD}, {"blank", HS_SILENCE_BLANK}, {"release", HS_SILENCE_RELEASE}, {0}};
static const hs_word_t milliseconds[] = {{"", 1}, {"ms", 1}, {"s", 1000}, {0}};

const hs_setting_t hs_settings[] = {
    {"ddp", NULL, "takes DDP, on port 4048", SWITCH(ddp)},
    {"e131", NULL, "takes E1.31 (sACN), on port 5568", SWITCH(e131)},
    {"artnet", NULL, "takes Art-Net, on port 6454", SWITCH(artnet)},
    {"multicast", NULL, "joins E1.31's groups", SWITCH(multicast)},
    {"canvas", "WxH", "the sender's picture, if it is not the wall's size", read_canvas,
     write_canvas, SPANNING(canvas_width, 2), .words = NULL},
    {"origin", "X,Y", "where the wall's top left pixel lies on the canvas", read_origin,
     write_origin, SPANNING(origin_x, 2), .words = NULL},
    {"corner", "NAME", "of the first pixel: top-left, top-right, bottom-left, bottom-right",
     CHOICE(corner, corners)},
    {"vertical", NULL, "pixels come in columns", SWITCH(vertical)},
    {"zigzag", NULL, "every second row or column runs backwards", SWITCH(zigzag)},
    {"rgbw", NULL, "a pixel has a fourth channel, for white", SWITCH(rgbw)},
    {"start-channel", "N", "of the canvas's first pixel",
     COUNT(start_channel, 1, HS_MAX_START_CHANNEL)},
    {"universe", "N", "E1.31's first universe", COUNT(universe, 1, HS_E131_LAST_UNIVERSE)},
    {"artnet-universe", "N", "Art-Net's first universe",
     COUNT(artnet_universe, 0, HS_ARTNET_LAST_UNIVERSE)},
    {"slots", "N", "channels used in a universe; auto is 510, or 512 with rgbw",
     COUNT(slots, 1, HS_DMX_SLOTS)},
    {"sync", NULL, "obeys sync packets", SWITCH(sync)},
    {"sync-universe", "N", "E1.31's sync address; auto is the one that the data names",
     COUNT(sync_universe, 1, HS_E131_LAST_UNIVERSE)},
    {"stragglers", "MS", "how long a push or sync waits for missing packets; auto is 10, but 0 on "
     "a larger canvas", COUNT(stragglers_ms, 0, HS_MAX_STRAGGLERS_MS, .units = milliseconds)},
    {"silence", "MS", "time without pixels before on-silence",
     COUNT(silence_ms, HS_MIN_SILENCE_MS, HS_MAX_SILENCE_MS, .units = milliseconds)},
    {"on-silence", "NAME", "hold, blank, or release to the application",
     CHOICE(on_silence, silences)},
    {"allow", "ADDRESS,...", "the only senders that are heard", read_allowed, write_allowed,
     SPANNING(allowed, 1), .words = NULL},
    {"name", "TEXT", "that senders list it under", read_name, write_name, SPANNING(name, 1),
     .words = NULL},
    {0},
};

// clang-format on

bool hs_setting_read(const hs_setting_t *setting, const char *text, hs_receiver_config_t *config,
                     hs_text_t *why)
{
    hs_receiver_config_t changed = hs_receiver_config_default();
    char *place = (char *)&changed + setting->offset;
    if (!hs_names_equal(text, "auto") && !setting->read(setting, text, place, why)) {
        return false;
    }
    memcpy((char *)config + setting->offset, place, setting->size);
    return true;
}

void hs_setting_write(const hs_setting_t *setting, const hs_receiver_config_t *config,
                      hs_text_t *text)
{
    setting->write(setting, (const char *)config + setting->offset, text);
}
