// The values of menuconfig as an hs_config_t. Parts are chosen by the preprocessor, so that only
// those are linked. Whatever is not defined keeps its default.

#include "hubstream/app.h"

#include "../core/error.h"

#include <stdlib.h>
#include <string.h>

#if __has_include("sdkconfig.h")
#include "sdkconfig.h"
#endif

#if defined(CONFIG_HUBSTREAM_CHIP_FM6353)
#define CHIP hs_chip_fm6353
#elif defined(CONFIG_HUBSTREAM_CHIP_ICND2153)
#define CHIP hs_chip_icnd2153
#elif defined(CONFIG_HUBSTREAM_CHIP_FM6363)
#define CHIP hs_chip_fm6363
#elif defined(CONFIG_HUBSTREAM_CHIP_MBI5153)
#define CHIP hs_chip_mbi5153
#elif defined(CONFIG_HUBSTREAM_CHIP_SHIFTREG)
#define CHIP hs_chip_shiftreg
#elif defined(CONFIG_HUBSTREAM_CHIP_FM6126A)
#define CHIP hs_chip_fm6126a
#elif defined(CONFIG_HUBSTREAM_CHIP_ICN2038S)
#define CHIP hs_chip_icn2038s
#elif defined(CONFIG_HUBSTREAM_CHIP_MBI5124)
#define CHIP hs_chip_mbi5124
#elif defined(CONFIG_HUBSTREAM_CHIP_ST7789)
#define CHIP hs_chip_st7789
#define TFT_USUAL_WIDTH 320
#define TFT_USUAL_HEIGHT 170
#elif defined(CONFIG_HUBSTREAM_CHIP_ILI9486)
#define CHIP hs_chip_ili9486
#define TFT_USUAL_WIDTH 480
#define TFT_USUAL_HEIGHT 320
#else
#define CHIP hs_chip_icn2053
#endif

#if defined(CONFIG_HUBSTREAM_ROW_DRIVER_SHIFT)
#define ROW_DRIVER hs_rows_shift
#elif defined(CONFIG_HUBSTREAM_ROW_DRIVER_SM5266)
#define ROW_DRIVER hs_rows_sm5266
#else
#define ROW_DRIVER hs_rows_binary
#endif

#if defined(CONFIG_HUBSTREAM_ORDER_RBG)
#define COLOR_ORDER HS_ORDER_RBG
#elif defined(CONFIG_HUBSTREAM_ORDER_GRB)
#define COLOR_ORDER HS_ORDER_GRB
#elif defined(CONFIG_HUBSTREAM_ORDER_GBR)
#define COLOR_ORDER HS_ORDER_GBR
#elif defined(CONFIG_HUBSTREAM_ORDER_BRG)
#define COLOR_ORDER HS_ORDER_BRG
#elif defined(CONFIG_HUBSTREAM_ORDER_BGR)
#define COLOR_ORDER HS_ORDER_BGR
#else
#define COLOR_ORDER HS_ORDER_RGB
#endif

#if defined(CONFIG_HUBSTREAM_CHAIN_BOTTOM_LEFT_UPRIGHT)
#define CHAIN HS_CHAIN_BOTTOM_LEFT_UPRIGHT
#elif defined(CONFIG_HUBSTREAM_CHAIN_TOP_RIGHT_UPRIGHT)
#define CHAIN HS_CHAIN_TOP_RIGHT_UPRIGHT
#elif defined(CONFIG_HUBSTREAM_CHAIN_TOP_LEFT_UPRIGHT)
#define CHAIN HS_CHAIN_TOP_LEFT_UPRIGHT
#elif defined(CONFIG_HUBSTREAM_CHAIN_BOTTOM_RIGHT_SERPENTINE)
#define CHAIN HS_CHAIN_BOTTOM_RIGHT_SERPENTINE
#elif defined(CONFIG_HUBSTREAM_CHAIN_BOTTOM_LEFT_SERPENTINE)
#define CHAIN HS_CHAIN_BOTTOM_LEFT_SERPENTINE
#elif defined(CONFIG_HUBSTREAM_CHAIN_TOP_RIGHT_SERPENTINE)
#define CHAIN HS_CHAIN_TOP_RIGHT_SERPENTINE
#elif defined(CONFIG_HUBSTREAM_CHAIN_TOP_LEFT_SERPENTINE)
#define CHAIN HS_CHAIN_TOP_LEFT_SERPENTINE
#else
#define CHAIN HS_CHAIN_BOTTOM_RIGHT_UPRIGHT
#endif

#if defined(CONFIG_HUBSTREAM_ROTATION_90)
#define ROTATION 90
#elif defined(CONFIG_HUBSTREAM_ROTATION_180)
#define ROTATION 180
#elif defined(CONFIG_HUBSTREAM_ROTATION_270)
#define ROTATION 270
#else
#define ROTATION 0
#endif

#if defined(CONFIG_HUBSTREAM_MIRROR_X)
#define MIRROR HS_MIRROR_X
#elif defined(CONFIG_HUBSTREAM_MIRROR_Y)
#define MIRROR HS_MIRROR_Y
#elif defined(CONFIG_HUBSTREAM_MIRROR_XY)
#define MIRROR HS_MIRROR_XY
#else
#define MIRROR HS_MIRROR_NONE
#endif

#ifdef CONFIG_HUBSTREAM_FOLD_BOTTOM_FIRST
#define FOLD_BOTTOM_FIRST true
#else
#define FOLD_BOTTOM_FIRST false
#endif

#ifdef CONFIG_HUBSTREAM_FOLD_ALTERNATE
#define FOLD_ALTERNATE true
#else
#define FOLD_ALTERNATE false
#endif

#if defined(CONFIG_HUBSTREAM_FOLD_64X32_8S)
#define FOLD HS_FOLD_64X32_8S
#elif defined(CONFIG_HUBSTREAM_FOLD_64X64_16S)
#define FOLD HS_FOLD_64X64_16S
#elif defined(CONFIG_HUBSTREAM_FOLD_40X40_5S)
#define FOLD HS_FOLD_40X40_5S
#elif defined(CONFIG_HUBSTREAM_FOLD_STRIPE)
#define FOLD HS_FOLD_STRIPE
#elif defined(CONFIG_HUBSTREAM_FOLD_FLIPPED_STRIPE)
#define FOLD HS_FOLD_FLIPPED_STRIPE
#elif defined(CONFIG_HUBSTREAM_FOLD_ZIGZAG_1)
#define FOLD HS_FOLD_ZIGZAG_1
#elif defined(CONFIG_HUBSTREAM_FOLD_ZIGZAG_4)
#define FOLD HS_FOLD_ZIGZAG_4
#elif defined(CONFIG_HUBSTREAM_FOLD_ZIGZAG_8)
#define FOLD HS_FOLD_ZIGZAG_8
#elif defined(CONFIG_HUBSTREAM_FOLD_ZIGZAG_16)
#define FOLD HS_FOLD_ZIGZAG_16
#elif defined(CONFIG_HUBSTREAM_FOLD_CUSTOM)
#define FOLD                                                                                       \
    HS_FOLD(CONFIG_HUBSTREAM_FOLD_RUN, FOLD_BOTTOM_FIRST, FOLD_ALTERNATE,                          \
            CONFIG_HUBSTREAM_FOLD_REVERSED, CONFIG_HUBSTREAM_FOLD_PAIR_WIDTH)
#else
#define FOLD HS_FOLD_NONE
#endif

#ifdef CONFIG_HUBSTREAM_SKIP_COLUMNS
#define SKIP_COLUMNS CONFIG_HUBSTREAM_SKIP_COLUMNS
#else
#define SKIP_COLUMNS ""
#endif

#if defined(CONFIG_HUBSTREAM_GAMMA_LINEAR)
#define GAMMA HS_GAMMA_LINEAR
#elif defined(CONFIG_HUBSTREAM_GAMMA_POWER)
#define GAMMA (CONFIG_HUBSTREAM_GAMMA_HUNDREDTHS / 100.0F)
#else
#define GAMMA HS_GAMMA_CIE
#endif

#define PIN(name) CONFIG_HUBSTREAM_PIN_##name

// The last entries of each kind repeat the defaults of Kconfig, for builds that do not read it.
#if defined(TFT_USUAL_WIDTH)
#if defined(CONFIG_HUBSTREAM_PINS_CUSTOM)
#define PINS                                                                                       \
    HS_PINS_TFT(PIN(D0), PIN(D1), PIN(D2), PIN(D3), PIN(D4), PIN(D5), PIN(D6), PIN(D7), PIN(WR),   \
                PIN(DC), PIN(CS), PIN(RST), PIN(RD), PIN(POWER), PIN(BACKLIGHT))
#elif defined(CONFIG_HUBSTREAM_PINS_T_DISPLAY_S3) || defined(CONFIG_IDF_TARGET_ESP32S3)
#define PINS HS_PINS_T_DISPLAY_S3
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
#define PINS HS_PINS_TFT(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -1, -1, -1)
#elif defined(CONFIG_IDF_TARGET_ESP32P4)
#define PINS HS_PINS_TFT(20, 21, 22, 23, 26, 27, 2, 3, 33, 4, 5, 6, -1, -1, -1)
#else
#define PINS HS_PINS_TFT(25, 26, 27, 14, 13, 23, 19, 18, 4, 21, 22, 32, -1, -1, -1)
#endif
#elif defined(CONFIG_HUBSTREAM_PINS_CUSTOM)
#define PINS                                                                                       \
    HS_PINS(PIN(R1), PIN(G1), PIN(B1), PIN(R2), PIN(G2), PIN(B2), PIN(A), PIN(B), PIN(C), PIN(D),  \
            PIN(E), PIN(LAT), PIN(OE), PIN(CLK))
#elif defined(CONFIG_HUBSTREAM_PINS_TRINITY)
#define PINS HS_PINS_TRINITY
#elif defined(CONFIG_HUBSTREAM_PINS_MRCODETASTIC_ESP32)
#define PINS HS_PINS_MRCODETASTIC_ESP32
#elif defined(CONFIG_HUBSTREAM_PINS_LAUTOUR)
#define PINS HS_PINS_LAUTOUR
#elif defined(CONFIG_HUBSTREAM_PINS_MRCODETASTIC_S2)
#define PINS HS_PINS_MRCODETASTIC_S2
#elif defined(CONFIG_HUBSTREAM_PINS_MRCODETASTIC_S3)
#define PINS HS_PINS_MRCODETASTIC_S3
#elif defined(CONFIG_HUBSTREAM_PINS_MATRIXPORTAL_S3)
#define PINS HS_PINS_MATRIXPORTAL_S3
#elif defined(CONFIG_HUBSTREAM_PINS_HUIDU_WF2)
#define PINS HS_PINS_HUIDU_WF2
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
#define PINS HS_PINS(45, 42, 41, 40, 39, 38, 37, 36, 35, 34, 16, 17, 21, 33)
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
#define PINS HS_PINS_MRCODETASTIC_S3
#elif defined(CONFIG_IDF_TARGET_ESP32P4)
#define PINS HS_PINS(20, 21, 22, 23, 26, 27, 2, 3, 4, 5, 6, 32, 53, 33)
#else
#define PINS HS_PINS_TRINITY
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

static void read_size(hs_panel_t *panel)
{
#if defined(CONFIG_HUBSTREAM_TFT_WIDTH)
    panel->width = CONFIG_HUBSTREAM_TFT_WIDTH;
#elif defined(CONFIG_HUBSTREAM_PANEL_WIDTH)
    panel->width = CONFIG_HUBSTREAM_PANEL_WIDTH;
#elif defined(TFT_USUAL_WIDTH)
    panel->width = TFT_USUAL_WIDTH;
#endif
#if defined(CONFIG_HUBSTREAM_TFT_HEIGHT)
    panel->height = CONFIG_HUBSTREAM_TFT_HEIGHT;
#elif defined(CONFIG_HUBSTREAM_PANEL_HEIGHT)
    panel->height = CONFIG_HUBSTREAM_PANEL_HEIGHT;
#elif defined(TFT_USUAL_HEIGHT)
    panel->height = TFT_USUAL_HEIGHT;
#endif
#ifdef CONFIG_HUBSTREAM_OFFSETS
    panel->offset_x = CONFIG_HUBSTREAM_OFFSET_X;
    panel->offset_y = CONFIG_HUBSTREAM_OFFSET_Y;
    if (panel->offset_x == 0 && panel->offset_y == 0) {
        panel->offset_x = panel->offset_y = HS_OFFSET_ZERO;
    }
#endif
    (void)panel;
}

static void read_layout(hs_config_t *config)
{
    read_size(&config->panel);
    config->panel.fold = FOLD;
    read_skip_columns(&config->panel);
    config->mirror = MIRROR;
#ifdef CONFIG_HUBSTREAM_SCROLL_X
    config->scroll_x = CONFIG_HUBSTREAM_SCROLL_X;
#endif
#ifdef CONFIG_HUBSTREAM_SCROLL_Y
    config->scroll_y = CONFIG_HUBSTREAM_SCROLL_Y;
#endif
}

static void read_color(hs_config_t *config)
{
    config->color.gamma = GAMMA;
#ifdef CONFIG_HUBSTREAM_FORMAT_RGB888
    config->format = HS_RGB888;
#endif
#ifdef CONFIG_HUBSTREAM_DEPTH
    config->depth = CONFIG_HUBSTREAM_DEPTH;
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
        if (end == next || value > UINT16_MAX) {
            break;
        }
        values[count] = (int32_t)value;
        next = end + strspn(end, separators);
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
    static const char *const texts[HS_REG_COUNT] = {
#ifdef CONFIG_HUBSTREAM_CFG1
        [HS_REG_CFG1] = CONFIG_HUBSTREAM_CFG1,
#else
        [HS_REG_CFG1] = "",
#endif
#ifdef CONFIG_HUBSTREAM_CFG2
        [HS_REG_CFG2] = CONFIG_HUBSTREAM_CFG2,
#endif
#ifdef CONFIG_HUBSTREAM_CFG3
        [HS_REG_CFG3] = CONFIG_HUBSTREAM_CFG3,
#endif
#ifdef CONFIG_HUBSTREAM_CFG4
        [HS_REG_CFG4] = CONFIG_HUBSTREAM_CFG4,
#endif
#ifdef CONFIG_HUBSTREAM_DEBUG_REGISTER
        [HS_REG_DEBUG] = CONFIG_HUBSTREAM_DEBUG_REGISTER,
#endif
    };
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        if (texts[which] != NULL) {
            read_register(texts[which], config->registers[which]);
        }
    }
}

hs_config_t hs_config_from_kconfig(void)
{
    hs_config_t config = hs_config_default(&hs_bus_native, &ROW_DRIVER);
    config.panel.chip = &CHIP;
    config.panel.color_order = COLOR_ORDER;
    config.chain = CHAIN;
    config.rotation = ROTATION;
    config.pins = PINS;
#ifdef CONFIG_HUBSTREAM_SCAN
    config.panel.scan = CONFIG_HUBSTREAM_SCAN;
#endif
#ifdef CONFIG_HUBSTREAM_COLUMNS
    config.columns = CONFIG_HUBSTREAM_COLUMNS;
#endif
#ifdef CONFIG_HUBSTREAM_ROWS
    config.rows = CONFIG_HUBSTREAM_ROWS;
#endif
#ifdef CONFIG_HUBSTREAM_FRAME_PIN
    config.frame_pin = CONFIG_HUBSTREAM_FRAME_PIN;
#endif
#ifdef CONFIG_HUBSTREAM_CLOCK_KHZ
    config.clock_hz = CONFIG_HUBSTREAM_CLOCK_KHZ * 1000U;
#endif
#ifdef CONFIG_HUBSTREAM_INVERT_CLOCK
    config.invert_clock = CONFIG_HUBSTREAM_INVERT_CLOCK;
#endif
#ifdef CONFIG_HUBSTREAM_DRIVE_STRENGTH
    config.drive_strength = CONFIG_HUBSTREAM_DRIVE_STRENGTH;
#endif
#ifdef CONFIG_HUBSTREAM_FPS
    config.fps = CONFIG_HUBSTREAM_FPS;
#endif
#ifdef CONFIG_HUBSTREAM_RING_SIXTEENTHS
    config.ring_lines = CONFIG_HUBSTREAM_RING_SIXTEENTHS / 16.0F;
#endif
#if defined(CONFIG_HUBSTREAM_SINGLE_BUFFER)
    config.buffering = HS_BUFFER_SINGLE;
#elif defined(CONFIG_HUBSTREAM_DOUBLE_BUFFER)
    config.buffering = HS_BUFFER_DOUBLE;
#endif
    read_registers(&config);
    read_layout(&config);
    read_color(&config);
    return config;
}
