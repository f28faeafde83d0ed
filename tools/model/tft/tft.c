// A TFT controller on an 8-bit Intel 8080 bus: its pins, and the path of its pixels.
#include "tools/model/tft/tft.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "tools/model/duration.h"
#include "tools/model/parts.h"

enum {
    RESET_PULSE_NS = 10000,
    COLMOD_BUS_BITS = 0x07,
    COLMOD_16_BITS = 5,
    COLMOD_18_BITS = 6,
};

const model_tft_sheet_t model_tft_sheets[] = {
    {"st7789", 240, 320, .write_cycle_ns = 66, .inverted = true},
    {"ili9486", 320, 480, .write_cycle_ns = 50, .mirrored = true, .bgr = true},
    {0},
};

static bool build(model_t *model, const model_spec_t *spec, model_error_t error)
{
    model_tft_t *tft = model->own;
    return model_glass_init(&tft->glass, model->sheet, &model->placement, &spec->geometry,
                            &model->pool, error);
}

static void power_up(model_t *model)
{
    model_tft_t *tft = model->own;
    model_glass_scramble(&tft->glass, &model->noise);
    model_tft_reset(model, NULL);
}

static uint16_t widen(unsigned value, unsigned top)
{
    return (uint16_t)((value * UINT16_MAX + top / 2) / top);
}

static void end_frame(model_t *model)
{
    model_tft_t *tft = model->own;
    tft->state.frame_is_open = false;
    model->counts.uploads++;
    model_announce_frame(model, tft->state.frame_clock);
}

static void store_pixel(model_t *model, model_cell_t pixel)
{
    model_tft_t *tft = model->own;
    model_tft_state_t *state = &tft->state;
    model_cell_t *cell =
        model_glass_cell(&tft->glass, state->madctl, state->columns.at, state->rows.at);
    if (cell != NULL) {
        *cell = pixel;
    }
    tft->leds_are_fresh = false;
    state->byte_count = 0;
    state->pixels++;
    if (state->columns.at++ >= state->columns.last) {
        state->columns.at = state->columns.first;
        if (state->rows.at++ >= state->rows.last) {
            state->rows.at = state->rows.first;
            end_frame(model);
        }
    }
}

static void take_pixel_byte(model_t *model, uint8_t byte)
{
    model_tft_state_t *state = &((model_tft_t *)model->own)->state;
    unsigned format = state->colmod & COLMOD_BUS_BITS;
    const uint8_t *b = state->bytes;
    if (!state->frame_is_open || (format != COLMOD_16_BITS && format != COLMOD_18_BITS)) {
        if (!state->has_complained && state->frame_is_open) {
            MODEL_FAULT(model, model->counts.clocks, "pixel-format",
                        "pixels came with COLMOD %02X; use 55 or 66", state->colmod);
        } else if (!state->has_complained) {
            MODEL_FAULT(model, model->counts.clocks, "frame-overrun",
                        "pixels came with no room left in the window; raise CS while idle");
        }
        state->has_complained = true;
        return;
    }
    state->bytes[state->byte_count++] = byte;
    if (format == COLMOD_16_BITS && state->byte_count == 2) {
        unsigned green = (b[0] & 7U) << 3 | b[1] >> 5;
        store_pixel(
            model,
            (model_cell_t){{widen(b[0] >> 3, 31), widen(green, 63), widen(b[1] & 31U, 31)}, true});
    } else if (state->byte_count == 3) {
        store_pixel(model,
                    (model_cell_t){
                        {widen(b[0] >> 2, 63), widen(b[1] >> 2, 63), widen(b[2] >> 2, 63)}, true});
    }
}

static void move_reset_pin(model_t *model, bool is_low)
{
    model_tft_t *tft = model->own;
    uint64_t clocks = model->counts.clocks - tft->reset_fell;
    tft->in_reset = is_low;
    if (is_low) {
        tft->reset_fell = model->counts.clocks;
    } else if (model_is_shorter(clocks, RESET_PULSE_NS, model->clock_hz)) {
        MODEL_FAULT(model, tft->reset_fell, "reset-pulse",
                    "RST was low for %.0f ns; hold it for %d",
                    model_nanoseconds(clocks, model->clock_hz), RESET_PULSE_NS);
    }
    model_tft_reset(model, "a reset");
}

static void judge_speed(model_t *model)
{
    model_tft_t *tft = model->own;
    const model_tft_sheet_t *sheet = tft->glass.sheet;
    tft->speed_is_judged = true;
    if (model_is_shorter(1, sheet->write_cycle_ns, model->clock_hz)) {
        MODEL_FAULT(model, model->counts.clocks, "write-cycle",
                    "a write takes %.1f ns; the %s needs %u, so lower the clock",
                    model_nanoseconds(1, model->clock_hz), sheet->name, sheet->write_cycle_ns);
    }
}

// While CS is high the controller ignores the bus, and then goes on where it was.
static void feed(model_t *model, const uint16_t *words, size_t count)
{
    model_tft_t *tft = model->own;
    for (size_t i = 0; i < count; i++, model->counts.clocks++) {
        unsigned word = words[i];
        if (((word & MODEL_PIN_RST) == 0) != tft->in_reset) {
            move_reset_pin(model, !tft->in_reset);
        }
        if ((word & MODEL_PIN_CS) != 0 || tft->in_reset) {
            continue;
        }
        if (!tft->speed_is_judged) {
            judge_speed(model);
        }
        if ((word & MODEL_PIN_DC) == 0) {
            model_tft_command(model, (uint8_t)word);
        } else if (tft->state.takes_pixels) {
            take_pixel_byte(model, (uint8_t)word);
        } else {
            model_tft_parameter(model, (uint8_t)word);
        }
    }
    model_report_release(&model->report);
}

static const uint16_t *leds(model_t *model)
{
    model_tft_t *tft = model->own;
    if (!tft->leds_are_fresh && model->counts.outputs_enabled) {
        model_glass_show(&tft->glass, tft->state.madctl, tft->state.inversion, model->light.leds);
    } else if (!tft->leds_are_fresh) {
        model_light_darken(&model->light);
    }
    tft->leds_are_fresh = true;
    return model->light.leds;
}

static unsigned row(const model_t *model)
{
    const model_tft_state_t *state = &((const model_tft_t *)model->own)->state;
    return state->rows.at >= state->rows.first ? state->rows.at - state->rows.first : 0;
}

model_address_t model_address(const model_t *model, unsigned x, unsigned y)
{
    const model_tft_t *tft = model->own;
    return model_glass_address(&tft->glass, tft->state.madctl, x, y);
}

__attribute__((format(printf, 2, 3))) static model_field_t field(const char *name,
                                                                 const char *format, ...)
{
    model_field_t made = {.name = name, .is_known = true};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

static const char *if_set(unsigned bits, const char *text)
{
    return bits != 0 ? text : "";
}

static size_t list_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS])
{
    static const char *const formats[COLMOD_BUS_BITS + 1] = {
        "", "", "", "", "", [COLMOD_16_BITS] = "16 bits  ", [COLMOD_18_BITS] = "18 bits  ", ""};
    const model_tft_state_t *state = &((const model_tft_t *)model->own)->state;
    const unsigned madctl = state->madctl;
    const model_field_t list[] = {
        field("MADCTL", "%s%s%s%s %02X", if_set(madctl & MODEL_MADCTL_MY, "MY "),
              if_set(madctl & MODEL_MADCTL_MX, "MX "), if_set(madctl & MODEL_MADCTL_MV, "MV "),
              if_set(madctl & MODEL_MADCTL_BGR, "BGR "), madctl),
        field("COLMOD", "%s%02X", formats[state->colmod & COLMOD_BUS_BITS], state->colmod),
        field("CASET", "%u to %u", state->columns.first, state->columns.last),
        field("RASET", "%u to %u", state->rows.first, state->rows.last),
        field("sleep", "%s", state->awake ? "out" : "in"),
        field("display", "%s", state->display_on ? "on" : "off"),
        field("inversion", "%s", state->inversion ? "on" : "off"),
    };
    memcpy(fields, list, sizeof list);
    return sizeof list / sizeof list[0];
}

const model_family_t model_family_tft = {
    .kind = MODEL_KIND_TFT,
    .sheets = model_tft_sheets,
    .sheet_size = sizeof model_tft_sheets[0],
    .own_size = sizeof(model_tft_t),
    .build = build,
    .power_up = power_up,
    .feed = feed,
    .leds = leds,
    .row = row,
    .fields = list_fields,
};
