#include "tools/capture/channels.h"

#include "app/names.h"
#include "tools/model/tft/glass.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define MAP_EXAMPLE "--map D0=CLK,D1=LAT,D2=R1"

// STROBE is left out: some call the clock so, and others the latch.
static const char *const pin_names[CAPTURE_PINS][7] = {
    {"R1", "RED1", "DR1", "RD1", "R", "RED"},
    {"G1", "GREEN1", "DG1", "GD1", "GREEN"},
    {"B1", "BLUE1", "DB1", "BD1", "BLUE"},
    {"R2", "RED2", "DR2", "RD2"},
    {"G2", "GREEN2", "DG2", "GD2"},
    {"B2", "BLUE2", "DB2", "BD2"},
    {"LAT", "LATCH", "LE", "STB"},
    {"OE", "GCLK", "NOE", "OEN", "/OE", "OE#"},
    {"A", "ADDR_A", "ROW_A", "ADDR[0]", "ADDR0"},
    {"B", "ADDR_B", "ROW_B", "ADDR[1]", "ADDR1"},
    {"C", "ADDR_C", "ROW_C", "ADDR[2]", "ADDR2"},
    {"D", "ADDR_D", "ROW_D", "ADDR[3]", "ADDR3"},
    {"E", "ADDR_E", "ROW_E", "ADDR[4]", "ADDR4"},
    {"CLK", "DCLK", "CLOCK", "SCLK", "SCK"},
};

static const char *const lanes_from_zero[MODEL_LANES] = {"R0", "G0", "B0", "R1", "G1", "B1"};

static const char *const wr_names[] = {"WR", "WRX", "NWR", "/WR", "WR#", "LCD_WR", "TFT_WR", NULL};
static const char *const dc_names[] = {"DC",     "DCX",    "D/C",    "RS",
                                       "LCD_DC", "LCD_RS", "TFT_DC", NULL};

const char *capture_pin_name(unsigned bit)
{
    return pin_names[bit][0];
}

// The list ends with NULL.
static bool is_among(const char *name, const char *const *known)
{
    while (*known != NULL && !hs_names_equal(name, *known)) {
        known++;
    }
    return *known != NULL;
}

// CAPTURE_PINS if there is none.
static unsigned bit_named(const char *name)
{
    for (unsigned bit = 0; bit < CAPTURE_PINS; bit++) {
        if (is_among(name, pin_names[bit])) {
            return bit;
        }
    }
    return CAPTURE_PINS;
}

static void copy_trimmed(char name[CHANNEL_MAX_NAME], const char *from, const char *to)
{
    while (from < to && isspace((unsigned char)*from)) {
        from++;
    }
    while (from < to && isspace((unsigned char)to[-1])) {
        to--;
    }
    snprintf(name, CHANNEL_MAX_NAME, "%.*s", (int)(to - from), from);
}

static bool add_pair(channels_t *channels, const char *pair, size_t length, problem_t *problem)
{
    const char *equals = memchr(pair, '=', length);
    char channel[CHANNEL_MAX_NAME] = "";
    char pin[CHANNEL_MAX_NAME] = "";
    if (equals != NULL) {
        copy_trimmed(channel, pair, equals);
        copy_trimmed(pin, equals + 1, pair + length);
    }
    if (channel[0] == '\0') {
        return PROBLEM(problem, "--map: \"%.*s\" is not CHANNEL=PIN; write " MAP_EXAMPLE,
                       (int)length, pair);
    }
    unsigned bit = bit_named(pin);
    if (bit == CAPTURE_PINS) {
        return PROBLEM(problem,
                       "--map: \"%s\" is no pin; write CHANNEL=PIN, with one of R1 G1 B1 R2 G2 B2 "
                       "LAT OE A B C D E CLK after the =",
                       pin);
    }
    for (unsigned other = 0; other < CAPTURE_PINS; other++) {
        const char *earlier = channels->mapped[other];
        if (earlier[0] != '\0' && (other == bit || hs_names_equal(earlier, channel))) {
            return PROBLEM(problem, "--map: %s=%s clashes with %s=%s; keep one", channel, pin,
                           earlier, capture_pin_name(other));
        }
    }
    memcpy(channels->mapped[bit], channel, sizeof channel);
    return true;
}

bool channels_init(channels_t *channels, const char *map, problem_t *problem)
{
    *channels = (channels_t){0};
    while (map != NULL && *map != '\0') {
        size_t length = strcspn(map, ",;");
        if (strspn(map, " ") < length && !add_pair(channels, map, length, problem)) {
            return false;
        }
        map += length + (map[length] != '\0');
    }
    return true;
}

static const char *without_scopes(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? dot + 1 : name;
}

// The map may leave out any of the outer scopes.
static bool is_called(const char *name, const char *typed)
{
    while (!hs_names_equal(name, typed)) {
        const char *dot = strchr(name, '.');
        if (dot == NULL) {
            return false;
        }
        name = dot + 1;
    }
    return true;
}

unsigned channels_match(const channels_t *channels, const char *name)
{
    for (unsigned bit = 0; bit < CAPTURE_PINS; bit++) {
        if (channels->mapped[bit][0] != '\0' && is_called(name, channels->mapped[bit])) {
            return 1U << bit;
        }
    }
    unsigned bit = bit_named(without_scopes(name));
    for (unsigned lane = 0; channels->counts_from_zero && lane < MODEL_LANES; lane++) {
        bit = hs_names_equal(without_scopes(name), lanes_from_zero[lane]) ? lane : bit;
    }
    return bit < CAPTURE_PINS && channels->mapped[bit][0] == '\0' ? 1U << bit : 0;
}

static void list_name(channels_t *channels, const char *name)
{
    static const char more[] = ", ...";
    size_t used = strlen(channels->found);
    size_t room = sizeof channels->found - used;
    if (strlen(name) + 2 + sizeof more < room) {
        snprintf(channels->found + used, room, "%s%s", used > 0 ? ", " : "", name);
    } else if (strstr(channels->found, more) == NULL) {
        snprintf(channels->found + used, room, "%s", more);
    }
}

unsigned channels_add(channels_t *channels, const char *name)
{
    list_name(channels, name);
    unsigned pin = channels_match(channels, name);
    if (pin == 0) {
        channels->has_lane_zero |= hs_names_equal(without_scopes(name), "R0") ||
                                   hs_names_equal(without_scopes(name), "G0");
        channels->has_wr |= is_among(without_scopes(name), wr_names);
        channels->has_dc |= is_among(without_scopes(name), dc_names);
        return 0;
    }
    unsigned bit = (unsigned)__builtin_ctz(pin);
    if ((channels->pins & pin) == 0) {
        channels->pins |= pin;
        snprintf(channels->taken[bit], CHANNEL_MAX_NAME, "%s", name);
        return pin;
    }
    if (channels->rival[0] == '\0') {
        channels->rival_bit = bit;
        snprintf(channels->rival, CHANNEL_MAX_NAME, "%s", name);
    }
    return 0;
}

// A map that names the upper red lane has settled it.
bool channels_should_count_from_zero(const channels_t *channels)
{
    return channels->has_lane_zero && channels->mapped[0][0] == '\0';
}

bool channels_check(const channels_t *channels, const char *path, problem_t *problem)
{
    const char *found = channels->found[0] != '\0' ? channels->found : "none";
    for (unsigned bit = 0; bit < CAPTURE_PINS; bit++) {
        if (channels->mapped[bit][0] != '\0' && (channels->pins >> bit & 1) == 0) {
            return PROBLEM(problem, "--map names \"%s\", but the channels of %s are: %s",
                           channels->mapped[bit], path, found);
        }
    }
    if (channels->rival[0] != '\0') {
        const char *pin = capture_pin_name(channels->rival_bit);
        return PROBLEM(problem,
                       "%s: both \"%s\" and \"%s\" could be %s; rename one, or choose as in "
                       "--map \"%s=%s\"",
                       path, channels->taken[channels->rival_bit], channels->rival, pin,
                       channels->rival, pin);
    }
    bool has_clock = (channels->pins & CAPTURE_PIN_CLK) != 0;
    bool has_latch = (channels->pins & MODEL_PIN_LAT) != 0;
    if (!has_latch && channels->has_wr && channels->has_dc) {
        hs_text_t *why = PROBLEM_TEXT(problem);
        hs_text_add(why, "the bus of a TFT, with WR and DC. Try");
        for (const model_tft_sheet_t *sheet = model_tft_sheets; sheet->name != NULL; sheet++) {
            hs_text_add(why,
                        sheet == model_tft_sheets ? " --chip %s for glass of up to %ux%u"
                                                  : ", or --chip %s for %ux%u",
                        sheet->name, sheet->rows, sheet->columns);
        }
        return capture_refuse_signal(path, problem->text, problem);
    }
    if (!has_clock || !has_latch) {
        const char *neither = has_latch ? "CLK" : "CLK or LAT";
        return PROBLEM(problem,
                       "%s has no channel called %s. Its channels are: %s. Say which is which with "
                       "CHANNEL=PIN pairs, as in " MAP_EXAMPLE,
                       path, has_clock ? "LAT" : neither, found);
    }
    return true;
}
