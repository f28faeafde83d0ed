// After a change, build the target `generate`, which brings Kconfig, kconfig.c, the manual and
// ESPHome's table up to date. The writers keep this order.

#include "options.h"

#include "../drivers/shiftreg/plan.h"
#include "../drivers/tft/profile.h"
#include "lists.h"

// clang-format off

#define MEMBER(field) (((hs_config_t *)NULL)->field)
#define PLACE(field, values)                                                                       \
    .offset = offsetof(hs_config_t, field), .size = sizeof(__typeof__(MEMBER(field))),             \
    .count = (values),                                                                             \
    .is_signed = _Generic(MEMBER(field), signed char: 1, short: 1, int: 1, long: 1, default: 0)
#define FIELD(field) PLACE(field, 1), .fields = {#field}
#define PAIR(first, second) PLACE(first, 2), .fields = {#first, #second}
#define COLORS(array) PLACE(array[0], HS_COLORS), .fields = {#array} // NOLINT(*-macro-parentheses)
// Its type compares the text, and no value lies in the config itself.
#define TEXT(field) .offset = offsetof(hs_config_t, field), .fields = {#field}
#define RANGE(least, ...) .range = {.min = (least), .max = __VA_ARGS__}
#define WORDS(...) .words = (const hs_word_t[]){__VA_ARGS__, {0}}
#define QUOTE(token) #token
#define QUOTED(macro) QUOTE(macro)

#define CHAIN_WORD(NAME) {#NAME, HS_CHAIN_##NAME},
#define ORDER_WORD(NAME) {#NAME, HS_ORDER_##NAME},
#define LANES_WORD(NAME) {#NAME, HS_LANES_##NAME},
#define MIRROR_WORD(NAME) {#NAME, HS_MIRROR_##NAME},
#define ROTATION_WORD(degrees) {#degrees, degrees},
#define WORDS_OF(list, word) .words = (const hs_word_t[]){list(word) {0}}

#define LEDS .kinds = HS_KINDS_WITH_LEDS

#define REGISTER(name, which, help, chips)                                                         \
    {name, "HEX|R/G/B", help, &hs_type_register, COLORS(registers[which]),                         \
     RANGE(0, UINT16_MAX), .automatic = "the chip's own", .kinds = (chips)}
#define CFG_HELP                                                                                   \
    "a register, if the chip has it: 4047, or 7DDB/71DB/5DDB, where - keeps a colour's own; "      \
    "with PWM, the scan field of the first is derived"

#define GPIO(name, field, help, chips)                                                             \
    {name, "GPIO", help, &hs_type_integer, FIELD(field), RANGE(HS_NO_PIN, 63),                     \
     .words = no_pin, .kinds = (chips)}
#define HUB75_PIN(pin)                                                                             \
    GPIO("pin-" #pin, pins.pin, "one signal of the HUB75 connector", HS_KINDS_WITH_LEDS)
#define TFT_PIN(name, pin) GPIO("pin-" name, pins.tft.pin, "one signal of a TFT", HS_KIND_TFT)

static const hs_word_t no_pin[] = {{"none", HS_NO_PIN}, {0}};
static const hs_word_t bit_units[] = {{"", 1}, {"bit", 1}, {"-bit", 1}, {"bits", 1}, {0}};
static const hs_word_t scan_units[] = {{"", 1}, {"s", 1}, {"scan", 1}, {"-scan", 1}, {0}};
static const hs_word_t time_units[] = {{"", 1}, {"ms", 1}, {"s", 1000}, {0}};

const hs_option_t hs_options[] = {
    // The panel
    {"panel", "WxH", "pixels of one panel, or of a TFT's glass", &hs_type_size,
     PAIR(panel.width, panel.height), RANGE(1, HS_MAX_CHAIN), .is_basic = true,
     .automatic = "64x32, or the TFT's usual glass", .symbols = {"PANEL_WIDTH", "PANEL_HEIGHT"}},
    {"chip", "NAME", "the panels' driver chip, or a TFT's controller", &hs_type_chip,
     FIELD(panel.chip), .is_basic = true, .constants = "&hs_chip_"},
    {"offset", "X,Y", "a TFT's column and row address of the top left pixel", &hs_type_offset,
     PAIR(panel.offset_x, panel.offset_y), RANGE(0, INT16_MAX), .kinds = HS_KIND_TFT,
     .automatic = "the usual for its size", .symbols = {"OFFSET_X", "OFFSET_Y"}},
    {"rows", "NAME", "the row driver, or its part number", &hs_type_row_driver, FIELD(row_driver),
     LEDS, .symbols = {"ROW_DRIVER"}, .constants = "&hs_rows_"},
    {"scan", "N|1/N", "the 16 of \"1/16 scan\" or \"16S\"", &hs_type_scan, FIELD(panel.scan),
     RANGE(1, UINT8_MAX, scan_units, "a scan from 1 to 64, such as 16, 1/16 or 16S"), LEDS,
     .automatic = "half the height"},
    {"lanes", "HALF", "the half of a panel that RGB2 feeds; auto is the lower, but the left if the "
     "scan is the height and over 32", &hs_type_choice, FIELD(panel.lanes), LEDS,
     WORDS_OF(HS_LANE_SPLITS, LANES_WORD), .constants = "HS_LANES_"},
    {"row-offset", NULL, "moves the picture down by so many scan lines, wrapping", &hs_type_integer,
     FIELD(row_offset), RANGE(-63, 63), .kinds = HS_KIND_ROW_PULSE},
    {"fold", "FOLD", "of an outdoor panel, as parameters (run=8,alternate) or by name",
     &hs_type_fold, FIELD(panel.fold), LEDS, .constants = "HS_FOLD_"},
    {"map", "FILE|PIXELS", "the pixel at each shift position, for any other wiring", &hs_type_map,
     PLACE(panel.map.positions, 1), .fields = {"panel.map"}, LEDS},
    {"skip-columns", "N,N,...", "shift positions within a panel that have no LED",
     &hs_type_columns, PLACE(panel.skip_count, 1), RANGE(0, HS_MAX_CHAIN - 1), LEDS,
     .fields = {"panel.skip_columns", "panel.skip_count"}},
    {"color-order", "ORDER", "what the R, G and B pins light; gbr has green on the R pins",
     &hs_type_choice, FIELD(panel.color_order), WORDS_OF(HS_ORDERS, ORDER_WORD),
     .symbols = {"ORDER"}, .constants = "HS_ORDER_"},

    // The wall
    {"grid", "CxR", "columns and rows of panels", &hs_type_size, PAIR(columns, rows),
     RANGE(1, HS_MAX_CHAIN), LEDS, .is_basic = true, .symbols = {"COLUMNS", "ROWS"}},
    {"chain", "ORDER", "the corner that takes the cable, and how the panels follow", &hs_type_choice,
     FIELD(chain), LEDS, .constants = "HS_CHAIN_",
     WORDS(HS_CHAINS(CHAIN_WORD)
           {"bottom-right", HS_CHAIN_BOTTOM_RIGHT_SERPENTINE},
           {"bottom-left", HS_CHAIN_BOTTOM_LEFT_SERPENTINE},
           {"top-right", HS_CHAIN_TOP_RIGHT_SERPENTINE},
           {"top-left", HS_CHAIN_TOP_LEFT_SERPENTINE})},
    {"places", "\"X,Y[,DEGREES] ...\"", "in place of a grid: each panel's top left corner and turn, "
     "in the cable's order", &hs_type_places, PLACE(place_count, 1), LEDS,
     .fields = {"places", "place_count"}},
    {"rotate", "DEGREES", "turns the picture clockwise", &hs_type_choice, FIELD(rotation),
     WORDS_OF(HS_ROTATIONS, ROTATION_WORD), .symbols = {"ROTATION"}, .constants = ""},
    {"mirror", "AXES", "mirrors it, before the rotation", &hs_type_choice, FIELD(mirror),
     WORDS_OF(HS_MIRRORS, MIRROR_WORD), .constants = "HS_MIRROR_"},
    {"scroll", "X,Y", "where the picture's origin goes; it wraps", &hs_type_point,
     PAIR(scroll_x, scroll_y), RANGE(INT16_MIN, INT16_MAX),
     .symbols = {"SCROLL_X", "SCROLL_Y"}},

    // Colour
    {"gamma", "CURVE", "a power from 0.2 to 5", &hs_type_real, FIELD(color.gamma),
     RANGE(0.2, 5), WORDS({"cie", HS_GAMMA_CIE}, {"linear", HS_GAMMA_LINEAR}),
     .constants = "HS_GAMMA_"},
    {"brightness", NULL, "scales the light", &hs_type_integer, FIELD(color.brightness),
     RANGE(0, UINT8_MAX)},
    {"white", "N|R,G,B", "scales each colour, 0 to 255", &hs_type_colors, COLORS(color.white),
     RANGE(0, UINT8_MAX), .symbols = {"WHITE_RED", "WHITE_GREEN", "WHITE_BLUE"}},
    {"invert", NULL, "shows the negative", &hs_type_switch, FIELD(color.invert)},
    {"full-scale", NULL, "the gray value of full white", &hs_type_integer, FIELD(color.full_scale),
     RANGE(1, UINT16_MAX), .automatic = "the chip's own"},
    {"gain", "P|R,G,B", "LED current in percent, if the chip has it; 0 keeps the register's",
     &hs_type_colors, COLORS(gain), RANGE(0, UINT8_MAX), .kinds = HS_KINDS_WITH_PWM,
     .symbols = {"GAIN_RED", "GAIN_GREEN", "GAIN_BLUE"}},
    REGISTER("cfg1", HS_REG_CFG1, CFG_HELP, HS_KIND_PWM | HS_KIND_SHIFT_REGISTER),
    REGISTER("cfg2", HS_REG_CFG2, CFG_HELP, HS_KIND_PWM | HS_KIND_SHIFT_REGISTER),
    REGISTER("cfg3", HS_REG_CFG3, "two more registers", HS_KIND_PWM),
    REGISTER("cfg4", HS_REG_CFG4, "two more registers", HS_KIND_PWM),
    REGISTER("debug-register", HS_REG_DEBUG, "the debug register", HS_KIND_PWM),
    {"registers", "WORDS", "addresses and values on top of the table: \"1C2A 0C01/08/08\"",
     &hs_type_overrides, TEXT(register_overrides), .kinds = HS_KIND_ROW_PULSE},
    {"register-table", "WORDS", "a whole table in that form", &hs_type_register_table,
     TEXT(register_table), .automatic = "the chip's own", .kinds = HS_KIND_ROW_PULSE},

    // Frame rate and memory
    {"format", "FORMAT", "of the video buffer", &hs_type_choice, FIELD(format),
     WORDS({"rgb565", HS_RGB565}, {"rgb888", HS_RGB888}), .constants = "HS_"},
    {"buffers", "COUNT", "video buffers, which firmware that supplies each line can do without",
     &hs_type_choice, FIELD(buffering), .automatic = "2 with PWM, else 1",
     WORDS({"single", HS_BUFFER_SINGLE}, {"double", HS_BUFFER_DOUBLE}, {"none", HS_BUFFER_NONE},
           {"1", HS_BUFFER_SINGLE}, {"2", HS_BUFFER_DOUBLE}), .constants = "HS_BUFFER_"},
    {"psram", NULL, "keeps the video buffers in PSRAM", &hs_type_switch, FIELD(video_in_psram)},
    {"clock", "FREQUENCY", "the bus clock, such as 13.33M, 8000k or hertz; the nearest that the "
     "SoC can make is used", &hs_type_frequency, FIELD(clock_hz), .automatic = "the chip's own",
     RANGE(HS_MIN_CLOCK_HZ, 160e6, hs_hertz_units,
           "a frequency from 1 to 160 MHz; give it with its unit, such as 10M"),
     .symbols = {"CLOCK_KHZ"}},
    {"depth", NULL, "bits of each colour", &hs_type_integer, FIELD(depth),
     RANGE(HS_MIN_DEPTH, HS_MAX_DEPTH, bit_units, "a whole number from "
           QUOTED(HS_MIN_DEPTH) " to " QUOTED(HS_MAX_DEPTH) " (bits of each colour, or auto)"),
     .kinds = HS_KIND_SHIFT_REGISTER, .is_basic = true,
     .refusal = "has a fixed depth; name a shift-register chip, such as shiftreg, or leave the "
                "depth out"},
    {"ring", "LINES", "lines in each half of the ring: 2, 0.5 or 1/2", &hs_type_fraction,
     FIELD(ring_lines), RANGE(1.0 / 16, TFT_LONGEST_SIDE), .automatic = "about 8 kB",
     .kinds = HS_KINDS_WITH_RING, .symbols = {"RING_SIXTEENTHS"},
     .refusal = "is refreshed without a ring; lower the depth to save memory, and leave the ring "
                "out"},
    {"fps", NULL, "most frames a second", &hs_type_integer, FIELD(fps), RANGE(1, UINT16_MAX),
     WORDS({"max", HS_FPS_MAX}), .is_basic = true},

    // The board
    {"soc", "NAME", "the one to simulate; firmware ignores it", &hs_type_soc, .fields = {"bus"},
     .automatic = "esp32"},
    {"board", "NAME", "sets every pin, so give it before single pins", &hs_type_board, FIELD(pins),
     .symbols = {"PINS"}, .constants = "HS_PINS_"},
    HUB75_PIN(r1), HUB75_PIN(g1), HUB75_PIN(b1), HUB75_PIN(r2), HUB75_PIN(g2), HUB75_PIN(b2),
    HUB75_PIN(a), HUB75_PIN(b), HUB75_PIN(c), HUB75_PIN(d), HUB75_PIN(e),
    HUB75_PIN(lat), HUB75_PIN(oe), HUB75_PIN(clk),
    GPIO("pin-enable", pins.enable, "held high to enable a board's HUB75 port; 0 is none too",
         HS_KINDS_WITH_LEDS),
    TFT_PIN("d0", d[0]), TFT_PIN("d1", d[1]), TFT_PIN("d2", d[2]), TFT_PIN("d3", d[3]),
    TFT_PIN("d4", d[4]), TFT_PIN("d5", d[5]), TFT_PIN("d6", d[6]), TFT_PIN("d7", d[7]),
    TFT_PIN("wr", wr), TFT_PIN("dc", dc), TFT_PIN("cs", cs), TFT_PIN("rst", rst),
    TFT_PIN("rd", rd), TFT_PIN("power", power), TFT_PIN("backlight", backlight),
    GPIO("frame-pin", frame_pin, "goes high at each frame, for a logic analyser", 0),
    {"invert-clock", NULL, "try this if pixels sparkle or sit one column off", &hs_type_switch,
     FIELD(invert_clock)},
    {"latch-blanking", NULL, "clocks of darkness on either side of the latch; more cures ghosts",
     &hs_type_integer, FIELD(latch_blanking), RANGE(1, SHIFTREG_MAX_BLANKING),
     .automatic = "100 ns", .kinds = HS_KIND_SHIFT_REGISTER,
     .refusal = "has no latch to blank; leave it out"},
    {"drive-strength", NULL, "of the pins, from 5 mA to 40 mA", &hs_type_integer,
     FIELD(drive_strength), RANGE(0, 3)},
    {"keep-alive", NULL, "milliseconds until a still picture and the registers are resent",
     &hs_type_integer, FIELD(keep_alive_ms), RANGE(0, UINT16_MAX, time_units),
     WORDS({"never", 0}), .symbols = {"KEEP_ALIVE_MS"}},
    {"timeout", "TIME", "milliseconds that a present or a draw waits at most", &hs_type_integer,
     FIELD(timeout_ms), RANGE(1, UINT32_MAX, time_units), .symbols = {"TIMEOUT_MS"}},
    {"interrupt-core", NULL, "the core that runs the interrupt", &hs_type_integer,
     FIELD(interrupt_core), RANGE(-1, 1), WORDS({"last", -1})},
    {"interrupt-priority", NULL, "the interrupt's level", &hs_type_integer,
     FIELD(interrupt_priority), RANGE(1, 3)},
    {0},
};

// clang-format on

_Static_assert(sizeof hs_options / sizeof hs_options[0] <= HS_MAX_OPTIONS, "raise HS_MAX_OPTIONS");
