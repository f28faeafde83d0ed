// Left to mix the pixels of an unrolled loop freely, GCC runs out of registers.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("O2", "sched-pressure")
#endif

#include "words.h"

#include "../../core/color.h"

#include <string.h>

// The word after an RGB565 table says whether it leaves every pixel as it is.
#define TABLE_565_IS_PLAIN (HS_TABLE_565_BLUE + 32)

void hs_tft_wire(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus)
{
    (void)scan;
    static const char *const data_names[] = {
        "pins.tft.d[0]", "pins.tft.d[1]", "pins.tft.d[2]", "pins.tft.d[3]",
        "pins.tft.d[4]", "pins.tft.d[5]", "pins.tft.d[6]", "pins.tft.d[7]",
    };
    const char *const always = "give its GPIO, or set pins to HS_PINS_TFT(...) or a preset such as "
                               "HS_PINS_T_DISPLAY_S3";
    const char *const for_pauses = "WR never stops, so CS cannot be tied low; give its GPIO";
    const hs_tft_pins_t *pins = &config->pins.tft;
    for (size_t bit = 0; bit < sizeof pins->d; bit++) {
        bus->data[bit] = (hs_wire_t){data_names[bit], pins->d[bit], always};
    }
    bus->data[__builtin_ctz(TFT_COMMAND)] = (hs_wire_t){"pins.tft.dc", pins->dc, always};
    bus->data[__builtin_ctz(TFT_SELECT)] = (hs_wire_t){"pins.tft.cs", pins->cs, for_pauses};
    bus->data[__builtin_ctz(TFT_RESET)] = (hs_wire_t){"pins.tft.rst", pins->rst, NULL};
    bus->data[__builtin_ctz(TFT_READ)] = (hs_wire_t){"pins.tft.rd", pins->rd, NULL};
    bus->data[__builtin_ctz(TFT_POWER_OFF)] = (hs_wire_t){"pins.tft.power", pins->power, NULL};
    bus->data[__builtin_ctz(TFT_DARK)] = (hs_wire_t){"pins.tft.backlight", pins->backlight, NULL};
    bus->data[__builtin_ctz(TFT_FRAME)] = (hs_wire_t){"frame_pin", config->frame_pin, NULL};
    bus->clock_wire = (hs_wire_t){"pins.tft.wr", pins->wr, always};
    bus->bits_left_high = TFT_COMMAND | TFT_SELECT | TFT_RESET | TFT_READ | TFT_POWER_OFF;
    bus->inverted_bits = bus->bits_left_high | TFT_DARK;
}

static uint16_t *put_range(uint16_t *word, unsigned command, unsigned first, unsigned count)
{
    const unsigned last = first + count - 1;
    *word++ = (uint16_t)(TFT_COMMAND | command);
    *word++ = (uint16_t)(first >> 8);
    *word++ = (uint16_t)(first & 0xFFU);
    *word++ = (uint16_t)(last >> 8);
    *word++ = (uint16_t)(last & 0xFFU);
    return word;
}

// Every frame says all that its pixels depend on, so it is right whatever came before it.
static void write_header(uint16_t *word, const hs_panel_t *panel)
{
    const tft_profile_t *profile = panel->chip->profile;
    const tft_window_t window = hs_tft_window(panel);
    *word++ = TFT_COMMAND | TFT_COLMOD;
    *word++ = TFT_COLMOD_RGB565;
    *word++ = TFT_COMMAND | TFT_MADCTL;
    *word++ = window.madctl;
    *word++ = TFT_COMMAND | (profile->needs_inversion ? TFT_INVON : TFT_INVOFF);
    word = put_range(word, TFT_CASET, window.x, panel->width);
    word = put_range(word, TFT_RASET, window.y, panel->height);
    *word = TFT_FRAME | TFT_COMMAND | TFT_RAMWR;
}

void hs_tft_encoder_init(tft_encoder_t *encoder, const hs_setup_t *setup)
{
    // The controller exchanges red and blue by itself.
    static const uint8_t fields[][HS_COLORS] = {
        [HS_ORDER_RGB] = {0, 1, 2}, [HS_ORDER_RBG] = {0, 2, 1}, [HS_ORDER_GRB] = {1, 0, 2},
        [HS_ORDER_GBR] = {2, 0, 1}, [HS_ORDER_BRG] = {1, 2, 0}, [HS_ORDER_BGR] = {0, 1, 2},
    };
    const hs_config_t *config = setup->config;
    *encoder = (tft_encoder_t){
        .rest = TFT_BOTH_WORDS(TFT_DARK),
        .first_shift = setup->soc->swaps_half_words ? 16 : 0,
        .is_rgb888 = config->format == HS_RGB888,
    };
    memcpy(encoder->field_of_color, fields[config->panel.color_order], HS_COLORS);
    write_header(encoder->header, &config->panel);
}

// An RGB565 pixel as two bus words, the high byte first.
HS_INLINE uint32_t spread(uint32_t pixel, bool swapped)
{
    return swapped ? (pixel << 8 | pixel) & 0x00FF00FFU : (pixel << 24 | pixel) >> 8;
}

// Low bits are dropped, as a draw drops them, so both formats of buffer show the same.
uint32_t hs_tft_table_entry(const tft_encoder_t *encoder, uint16_t gray, size_t color)
{
    const uint32_t fields[HS_COLORS] = {gray & 0xF800U, (uint32_t)gray >> 10 << 5,
                                        (uint32_t)gray >> 11};
    return spread(fields[encoder->field_of_color[color]], encoder->first_shift != 0);
}

void hs_tft_finish_table(const tft_encoder_t *encoder, uint32_t *table)
{
    if (encoder->is_rgb888) {
        return;
    }
    const bool swapped = encoder->first_shift != 0;
    bool is_plain = true;
    for (uint32_t i = 0; i < TABLE_565_IS_PLAIN; i++) {
        uint32_t pixel = i - HS_TABLE_565_BLUE;
        if (i < HS_TABLE_565_BLUE) {
            pixel = i < HS_TABLE_565_GREEN ? i << 11 : (i - HS_TABLE_565_GREEN) << 5;
        }
        is_plain = is_plain && table[i] == spread(pixel, swapped);
    }
    table[TABLE_565_IS_PLAIN] = is_plain;
}

HS_ISR void hs_tft_write_level(const tft_encoder_t *encoder, uint32_t *out, uint32_t bytes,
                               unsigned word)
{
    const uint32_t both = encoder->rest | TFT_BOTH_WORDS(word);
    for (const uint32_t *end = out + bytes / 4; out != end; out++) {
        *out = both;
    }
}

HS_ISR void hs_tft_write_commands(const tft_encoder_t *encoder, uint32_t *out,
                                  const uint16_t *words, size_t count)
{
    hs_tft_write_level(encoder, out, TFT_COMMAND_BYTES, 0);
    for (size_t i = 0; i < count; i++) {
        const size_t place = TFT_COMMAND_BYTES / 2 - count + i;
        const unsigned shift = place % 2 == 0 ? encoder->first_shift : 16 - encoder->first_shift;
        out[place / 2] |= (uint32_t)(words[i] | TFT_SELECT) << shift;
    }
}

typedef enum {
    PLAIN,
    PLAIN_SWAPPED,
    TABLE_565,
    TABLE_888,
} method_t;

// What a loop keeps in registers.
typedef struct {
    const uint32_t *red;
    const uint32_t *green;
    const uint32_t *blue;
    uint32_t control;
} run_t;

HS_INLINE void encode(method_t method, run_t run, uint32_t *out, const uint8_t *pixels, size_t i)
{
    uint32_t words = run.control;
    if (method == TABLE_888) {
        const uint8_t *pixel = pixels + 3 * i;
        words |= run.red[pixel[0]] | run.green[pixel[1]] | run.blue[pixel[2]];
    } else {
        const uint32_t pixel = ((const uint16_t *)(const void *)pixels)[i];
        words |= method == TABLE_565
                     ? run.red[pixel >> 11] | run.green[pixel >> 5 & 63U] | run.blue[pixel & 31U]
                     : spread(pixel, method == PLAIN_SWAPPED);
    }
    out[i] = words;
}

// Inlined for each method, so that the loops do not ask.
HS_INLINE void encode_run(method_t method, uint32_t *out, const uint8_t *pixels,
                          const uint32_t *table, size_t count, uint32_t control)
{
    const bool is_888 = method == TABLE_888;
    const size_t pixel_bytes = is_888 ? 3 : 2;
    run_t run = {table, table + (is_888 ? HS_TABLE_888_GREEN : HS_TABLE_565_GREEN),
                 table + (is_888 ? HS_TABLE_888_BLUE : HS_TABLE_565_BLUE), control};
    __asm__("" : "+r"(run.green), "+r"(run.blue)); // or it adds their offsets for each pixel
    const uint32_t *end = out + count;
    for (const uint32_t *last = end - count % 8; out != last; out += 8, pixels += 8 * pixel_bytes) {
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            encode(method, run, out, pixels, i);
        }
    }
    for (; out != end; out++, pixels += pixel_bytes) {
        encode(method, run, out, pixels, 0);
    }
}

HS_ISR void hs_tft_write_pixels(const tft_encoder_t *encoder, uint32_t *out, const uint8_t *pixels,
                                const uint32_t *table, size_t count)
{
    const uint32_t control = encoder->rest | TFT_BOTH_WORDS(TFT_SELECT);
    if (encoder->is_rgb888) {
        encode_run(TABLE_888, out, pixels, table, count, control);
    } else if (table[TABLE_565_IS_PLAIN] == 0) {
        encode_run(TABLE_565, out, pixels, table, count, control);
    } else if (encoder->first_shift != 0) {
        encode_run(PLAIN_SWAPPED, out, pixels, table, count, control);
    } else {
        encode_run(PLAIN, out, pixels, table, count, control);
    }
}
