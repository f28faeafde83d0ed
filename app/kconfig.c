// The values of menuconfig as an hs_config_t. Every choice is made at compile time, so that only
// the chosen parts are linked. Whatever is not defined keeps its default.

#include "hubstream/app.h"

#include "../core/error.h"
#include "lists.h"
#include "parts.h"
#include "places_text.h"

#include <stdlib.h>
#include <string.h>

#if __has_include("sdkconfig.h")
#include "sdkconfig.h"
#endif

// A bool that is on expands to 1, and one that is off stays its own name.
#define SPELLING(token) #token
#define IS_ONE(symbol) (sizeof SPELLING(symbol) == 2)
#define IS_ON(name) IS_ONE(CONFIG_HUBSTREAM_##name)

// Each is one link in a chain of conditions, which the default ends.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define IF_CHIP(name, NAME, ...)                                                                   \
    IS_ON(CHIP_##NAME) ? (hs_part_t){.part = &hs_chip_##name, __VA_ARGS__}:
#define IF_ROW_DRIVER(name, NAME, ...) IS_ON(ROW_DRIVER_##NAME) ? &hs_rows_##name:
#define IF_BOARD(NAME, ...) IS_ON(PINS_##NAME) ? HS_PINS_##NAME:
#define IF_FOLD(NAME) IS_ON(FOLD_##NAME) ? HS_FOLD_##NAME:
#define IF_CHAIN(NAME) IS_ON(CHAIN_##NAME) ? HS_CHAIN_##NAME:
#define IF_ORDER(NAME) IS_ON(ORDER_##NAME) ? HS_ORDER_##NAME:
#define IF_LANES(NAME) IS_ON(LANES_##NAME) ? HS_LANES_##NAME:
#define IF_MIRROR(NAME) IS_ON(MIRROR_##NAME) ? HS_MIRROR_##NAME:
#define IF_ROTATION(degrees) IS_ON(ROTATION_##degrees) ? degrees:
// NOLINTEND(bugprone-macro-parentheses)

#define PIN(name) CONFIG_HUBSTREAM_PIN_##name

// All but the first two repeat the defaults of Kconfig, for builds that do not read it.
static hs_pins_t unlisted_pins(bool is_tft)
{
    (void)is_tft;
#if defined(CONFIG_HUBSTREAM_PINS_CUSTOM) && defined(CONFIG_HUBSTREAM_PIN_WR)
    return HS_PINS_TFT(PIN(D0), PIN(D1), PIN(D2), PIN(D3), PIN(D4), PIN(D5), PIN(D6), PIN(D7),
                       PIN(WR), PIN(DC), PIN(CS), PIN(RST), PIN(RD), PIN(POWER), PIN(BACKLIGHT));
#elif defined(CONFIG_HUBSTREAM_PINS_CUSTOM)
    return HS_PINS(PIN(R1), PIN(G1), PIN(B1), PIN(R2), PIN(G2), PIN(B2), PIN(A), PIN(B), PIN(C),
                   PIN(D), PIN(E), PIN(LAT), PIN(OE), PIN(CLK));
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
    return is_tft ? HS_PINS_TFT(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -1, -1, -1)
                  : HS_PINS(45, 42, 41, 40, 39, 38, 37, 36, 35, 34, 16, 17, 21, 33);
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
    return is_tft ? HS_PINS_T_DISPLAY_S3 : HS_PINS_MRCODETASTIC_S3;
#elif defined(CONFIG_IDF_TARGET_ESP32P4)
    return is_tft ? HS_PINS_TFT(20, 21, 22, 23, 26, 27, 2, 3, 33, 4, 5, 6, -1, -1, -1)
                  : HS_PINS(20, 21, 22, 23, 26, 27, 2, 3, 4, 5, 6, 32, 53, 33);
#else
    return is_tft ? HS_PINS_TFT(25, 26, 27, 14, 13, 23, 19, 18, 4, 21, 22, 32, -1, -1, -1)
                  : HS_PINS_TRINITY;
#endif
}

static void read_choices(hs_config_t *config)
{
    const hs_part_t chip = HS_CHIPS(IF_CHIP)(hs_part_t){.part = &HS_DEFAULT_CHIP};
    const bool is_tft = chip.width != 0;
    config->panel.chip = chip.part;
    config->panel.width = is_tft ? chip.width : config->panel.width;
    config->panel.height = is_tft ? chip.height : config->panel.height;
    config->pins = HS_BOARDS(IF_BOARD) unlisted_pins(is_tft);
    config->panel.fold = HS_FOLDS(IF_FOLD) config->panel.fold;
    config->panel.color_order = HS_ORDERS(IF_ORDER) HS_ORDER_RGB;
    config->panel.lanes = HS_LANE_SPLITS(IF_LANES) HS_LANES_AUTO;
    config->chain = HS_CHAINS(IF_CHAIN) HS_CHAIN_BOTTOM_RIGHT_UPRIGHT;
    config->mirror = HS_MIRRORS(IF_MIRROR) HS_MIRROR_NONE;
    config->rotation = HS_ROTATIONS(IF_ROTATION) 0;
    config->format = IS_ON(FORMAT_RGB888) ? HS_RGB888 : HS_RGB565;
    config->color.gamma = IS_ON(GAMMA_LINEAR) ? HS_GAMMA_LINEAR : HS_GAMMA_CIE;
    config->buffering = IS_ON(SINGLE_BUFFER)   ? HS_BUFFER_SINGLE
                        : IS_ON(DOUBLE_BUFFER) ? HS_BUFFER_DOUBLE
                                               : HS_BUFFER_DEFAULT;
}

static void read_plain_numbers(hs_config_t *config)
{
    (void)config;
    // generated: assignments
#ifdef CONFIG_HUBSTREAM_PANEL_WIDTH
    config->panel.width = CONFIG_HUBSTREAM_PANEL_WIDTH;
#endif
#ifdef CONFIG_HUBSTREAM_PANEL_HEIGHT
    config->panel.height = CONFIG_HUBSTREAM_PANEL_HEIGHT;
#endif
#ifdef CONFIG_HUBSTREAM_SCAN
    config->panel.scan = CONFIG_HUBSTREAM_SCAN;
#endif
#ifdef CONFIG_HUBSTREAM_ROW_OFFSET
    config->row_offset = CONFIG_HUBSTREAM_ROW_OFFSET;
#endif
#ifdef CONFIG_HUBSTREAM_COLUMNS
    config->columns = CONFIG_HUBSTREAM_COLUMNS;
#endif
#ifdef CONFIG_HUBSTREAM_ROWS
    config->rows = CONFIG_HUBSTREAM_ROWS;
#endif
#ifdef CONFIG_HUBSTREAM_SCROLL_X
    config->scroll_x = CONFIG_HUBSTREAM_SCROLL_X;
#endif
#ifdef CONFIG_HUBSTREAM_SCROLL_Y
    config->scroll_y = CONFIG_HUBSTREAM_SCROLL_Y;
#endif
#ifdef CONFIG_HUBSTREAM_BRIGHTNESS
    config->color.brightness = CONFIG_HUBSTREAM_BRIGHTNESS;
#endif
#ifdef CONFIG_HUBSTREAM_WHITE_RED
    config->color.white[0] = CONFIG_HUBSTREAM_WHITE_RED;
#endif
#ifdef CONFIG_HUBSTREAM_WHITE_GREEN
    config->color.white[1] = CONFIG_HUBSTREAM_WHITE_GREEN;
#endif
#ifdef CONFIG_HUBSTREAM_WHITE_BLUE
    config->color.white[2] = CONFIG_HUBSTREAM_WHITE_BLUE;
#endif
#ifdef CONFIG_HUBSTREAM_INVERT
    config->color.invert = CONFIG_HUBSTREAM_INVERT;
#endif
#ifdef CONFIG_HUBSTREAM_FULL_SCALE
    config->color.full_scale = CONFIG_HUBSTREAM_FULL_SCALE;
#endif
#ifdef CONFIG_HUBSTREAM_GAIN_RED
    config->gain[0] = CONFIG_HUBSTREAM_GAIN_RED;
#endif
#ifdef CONFIG_HUBSTREAM_GAIN_GREEN
    config->gain[1] = CONFIG_HUBSTREAM_GAIN_GREEN;
#endif
#ifdef CONFIG_HUBSTREAM_GAIN_BLUE
    config->gain[2] = CONFIG_HUBSTREAM_GAIN_BLUE;
#endif
#ifdef CONFIG_HUBSTREAM_PSRAM
    config->video_in_psram = CONFIG_HUBSTREAM_PSRAM;
#endif
#ifdef CONFIG_HUBSTREAM_DEPTH
    config->depth = CONFIG_HUBSTREAM_DEPTH;
#endif
#ifdef CONFIG_HUBSTREAM_FPS
    config->fps = CONFIG_HUBSTREAM_FPS;
#endif
#ifdef CONFIG_HUBSTREAM_FRAME_PIN
    config->frame_pin = CONFIG_HUBSTREAM_FRAME_PIN;
#endif
#ifdef CONFIG_HUBSTREAM_INVERT_CLOCK
    config->invert_clock = CONFIG_HUBSTREAM_INVERT_CLOCK;
#endif
#ifdef CONFIG_HUBSTREAM_LATCH_BLANKING
    config->latch_blanking = CONFIG_HUBSTREAM_LATCH_BLANKING;
#endif
#ifdef CONFIG_HUBSTREAM_DRIVE_STRENGTH
    config->drive_strength = CONFIG_HUBSTREAM_DRIVE_STRENGTH;
#endif
#ifdef CONFIG_HUBSTREAM_KEEP_ALIVE_MS
    config->keep_alive_ms = CONFIG_HUBSTREAM_KEEP_ALIVE_MS;
#endif
#ifdef CONFIG_HUBSTREAM_TIMEOUT_MS
    config->timeout_ms = CONFIG_HUBSTREAM_TIMEOUT_MS;
#endif
#ifdef CONFIG_HUBSTREAM_INTERRUPT_CORE
    config->interrupt_core = CONFIG_HUBSTREAM_INTERRUPT_CORE;
#endif
#ifdef CONFIG_HUBSTREAM_INTERRUPT_PRIORITY
    config->interrupt_priority = CONFIG_HUBSTREAM_INTERRUPT_PRIORITY;
#endif
    // end of generated
}

static void read_other_numbers(hs_config_t *config)
{
    (void)config;
#ifdef CONFIG_HUBSTREAM_PIN_ENABLE
    config->pins.enable = CONFIG_HUBSTREAM_PIN_ENABLE;
#endif
#ifdef CONFIG_HUBSTREAM_TFT_WIDTH
    config->panel.width = CONFIG_HUBSTREAM_TFT_WIDTH;
#endif
#ifdef CONFIG_HUBSTREAM_TFT_HEIGHT
    config->panel.height = CONFIG_HUBSTREAM_TFT_HEIGHT;
#endif
#ifdef CONFIG_HUBSTREAM_OFFSETS
    config->panel.offset_x = CONFIG_HUBSTREAM_OFFSET_X;
    config->panel.offset_y = CONFIG_HUBSTREAM_OFFSET_Y;
    if (config->panel.offset_x == 0 && config->panel.offset_y == 0) {
        config->panel.offset_x = config->panel.offset_y = HS_OFFSET_ZERO;
    }
#endif
#ifdef CONFIG_HUBSTREAM_FOLD_CUSTOM
    config->panel.fold =
        HS_FOLD(CONFIG_HUBSTREAM_FOLD_RUN, IS_ON(FOLD_BOTTOM_FIRST), IS_ON(FOLD_ALTERNATE),
                CONFIG_HUBSTREAM_FOLD_REVERSED, CONFIG_HUBSTREAM_FOLD_PAIR_WIDTH);
#endif
#ifdef CONFIG_HUBSTREAM_GAMMA_POWER
    config->color.gamma = CONFIG_HUBSTREAM_GAMMA_HUNDREDTHS / 100.0F;
#endif
#ifdef CONFIG_HUBSTREAM_CLOCK_KHZ
    config->clock_hz = CONFIG_HUBSTREAM_CLOCK_KHZ * 1000U;
#endif
#ifdef CONFIG_HUBSTREAM_RING_SIXTEENTHS
    config->ring_lines = CONFIG_HUBSTREAM_RING_SIXTEENTHS / 16.0F;
#endif
}

#ifdef CONFIG_HUBSTREAM_SKIP_COLUMNS
#define SKIP_COLUMNS CONFIG_HUBSTREAM_SKIP_COLUMNS
#else
#define SKIP_COLUMNS ""
#endif

// A list that cannot be read leaves a count with no columns, which hs_wall_new() refuses.
static void read_skip_columns(hs_panel_t *panel)
{
    static uint16_t columns[sizeof SKIP_COLUMNS / 2 + 1];
    const char *const separators = ", /";
    const char *next = SKIP_COLUMNS;
    for (next += strspn(next, separators); *next != '\0'; next += strspn(next, separators)) {
        unsigned position = 0;
        const char *start = next;
        for (; *next >= '0' && *next <= '9' && position < HS_MAX_CHAIN; next++) {
            position = position * 10 + (unsigned)(*next - '0');
        }
        columns[panel->skip_count++] = (uint16_t)position;
        if (next == start || position >= HS_MAX_CHAIN) {
            hs_log_error("CONFIG_HUBSTREAM_SKIP_COLUMNS: cannot read \"%s\"; list shift positions, "
                         "such as \"20, 52\"",
                         start);
            return;
        }
    }
    panel->skip_columns = panel->skip_count > 0 ? columns : NULL;
}

#ifdef CONFIG_HUBSTREAM_PLACES
#define PLACES CONFIG_HUBSTREAM_PLACES
#else
#define PLACES ""
#endif

// The same holds here.
static void read_place_list(hs_config_t *config)
{
    static hs_place_t places[HS_MOST_PLACES(sizeof PLACES)];
    if (sizeof PLACES == 1) {
        return;
    }
    const char *rest = hs_read_places(PLACES, places, &config->place_count);
    if (*rest != '\0') {
        hs_log_error("CONFIG_HUBSTREAM_PLACES: cannot read \"%s\"; " HS_PLACES_FORM, rest);
        config->place_count = 1;
    } else if (config->place_count > 0) {
        config->places = places;
    }
}

// Text that cannot be read leaves a value that hs_wall_new() refuses.
static void read_register(const char *text, int32_t values[HS_COLORS])
{
    const char *const separators = ", /";
    const char *next = text + strspn(text, separators);
    size_t count = 0;
    for (; *next != '\0' && count < HS_COLORS; count++) {
        char *end;
        const unsigned long value = strtoul(next, &end, 16);
        const bool is_blank = *next == '-' && strchr(separators, next[1]) != NULL;
        if (!is_blank && (end == next || value > UINT16_MAX)) {
            break;
        }
        values[count] = is_blank ? HS_REG_DEFAULT : (int32_t)value;
        next = is_blank ? next + 1 : end;
        next += strspn(next, separators);
    }
    if (*next != '\0' || count == 2) {
        hs_log_error("CONFIG_HUBSTREAM: cannot read the register \"%s\"; give one hexadecimal "
                     "value, or three such as \"7DDB/71DB/5DDB\"",
                     text);
        values[0] = UINT16_MAX + 1;
    } else if (count == 1) {
        values[1] = values[2] = values[0];
    }
}

static void read_registers(hs_config_t *config)
{
    (void)config, (void)read_register;
#ifdef CONFIG_HUBSTREAM_CFG1
    read_register(CONFIG_HUBSTREAM_CFG1, config->registers[HS_REG_CFG1]);
#endif
#ifdef CONFIG_HUBSTREAM_CFG2
    read_register(CONFIG_HUBSTREAM_CFG2, config->registers[HS_REG_CFG2]);
#endif
#ifdef CONFIG_HUBSTREAM_CFG3
    read_register(CONFIG_HUBSTREAM_CFG3, config->registers[HS_REG_CFG3]);
#endif
#ifdef CONFIG_HUBSTREAM_CFG4
    read_register(CONFIG_HUBSTREAM_CFG4, config->registers[HS_REG_CFG4]);
#endif
#ifdef CONFIG_HUBSTREAM_DEBUG_REGISTER
    read_register(CONFIG_HUBSTREAM_DEBUG_REGISTER, config->registers[HS_REG_DEBUG]);
#endif
#ifdef CONFIG_HUBSTREAM_REGISTERS
    config->register_overrides = CONFIG_HUBSTREAM_REGISTERS;
#endif
#ifdef CONFIG_HUBSTREAM_REGISTER_TABLE
    config->register_table = CONFIG_HUBSTREAM_REGISTER_TABLE;
#endif
}

hs_config_t hs_config_from_kconfig(void)
{
    hs_config_t config =
        hs_config_default(&hs_bus_native, HS_ROW_DRIVERS(IF_ROW_DRIVER)(&hs_rows_binary));
    read_choices(&config);
    read_plain_numbers(&config);
    read_other_numbers(&config);
    read_skip_columns(&config.panel);
    read_place_list(&config);
    read_registers(&config);
    return config;
}
