#include "tools/capture/other_chips.h"

#include "app/firmware_text.h"
#include "tools/model/shiftreg/shift_panel.h"
#include "tools/model/tft/glass.h"

enum {
    LEAST_FLASHES = 16,
    CASET = 0x2A,
    RASET = 0x2B,
    RAMWR = 0x2C,
};

// The smallest that holds this window, or else the largest.
static const model_tft_sheet_t *tft_for(unsigned width, unsigned height)
{
    unsigned shorter = width < height ? width : height;
    const model_tft_sheet_t *sheet = model_tft_sheets;
    while (sheet[1].name != NULL &&
           (shorter > sheet->columns || width + height - shorter > sheet->rows)) {
        sheet++;
    }
    return sheet;
}

static void take_latch(other_chips_t *signs, const edges_t *edges)
{
    uint64_t gap = edges->clocks - signs->latch_end;
    signs->gaps[gap <= OTHER_MAX_POSITIONS ? gap : 0]++;
    signs->latch_end = edges->clocks;
    signs->latches++;
    signs->flashes += signs->oe_falls == 1;
    signs->oe_falls = 0;
    signs->triple_latches += edges->command == MODEL_LONGEST_LATCH;
    if (edges->command == MODEL_WRITE_REG1 || edges->command == MODEL_WRITE_REG2) {
        signs->registers |= 1U << (edges->command - MODEL_WRITE_REG1);
    }
}

// 0 unless the parameters were a first and a last address.
static unsigned span_given(const other_chips_t *signs)
{
    unsigned first = signs->parameters >> 16;
    unsigned last = signs->parameters & UINT16_MAX;
    bool is_range =
        signs->parameter_count == 4 && first <= last && last < tft_for(1, last + 1)->rows;
    return is_range ? last - first + 1 : 0;
}

static void take_byte(other_chips_t *signs, unsigned pins)
{
    if ((pins & MODEL_PIN_DC) != 0) {
        signs->parameters = signs->parameters << 8 | (pins & UINT8_MAX);
        signs->parameter_count++;
        return;
    }
    if (signs->command == CASET || signs->command == RASET) {
        signs->spans[signs->command - CASET] = span_given(signs);
    } else {
        signs->spans[0] = signs->spans[1] = 0;
    }
    signs->command = pins & UINT8_MAX;
    signs->parameter_count = 0;
    if (signs->command == RAMWR &&
        signs->spans[0] * signs->spans[1] > signs->window[0] * signs->window[1]) {
        signs->window[0] = signs->spans[0];
        signs->window[1] = signs->spans[1];
    }
}

void other_chips_take(other_chips_t *signs, const edges_t *edges)
{
    unsigned fell = edges->changed & ~edges->pins;
    if ((fell & MODEL_PIN_LAT) != 0) {
        take_latch(signs, edges);
    }
    signs->oe_falls += (fell & MODEL_PIN_OE) != 0;
    if (edges->clocked && (edges->pins & MODEL_PIN_CS) == 0) {
        take_byte(signs, edges->pins);
    }
}

bool other_chips_is_tft(const other_chips_t *signs)
{
    return signs->window[0] != 0;
}

// Not all of them: the lowest planes of a dim wall have no flash.
bool other_chips_is_shift(const other_chips_t *signs)
{
    return signs->flashes >= LEAST_FLASHES && signs->flashes > signs->latches / 2;
}

void other_chips_describe_tft(const other_chips_t *signs, hs_text_t *text)
{
    unsigned width = signs->window[0];
    unsigned height = signs->window[1];
    hs_text_add(
        text, "the 8-bit bus of a TFT, which fills a window of %ux%u. Try --chip %s --panel %ux%u",
        width, height, tft_for(width, height)->name, width, height);
}

// 0 if it is none, or too long for a chain.
static unsigned usual_gap(const other_chips_t *signs)
{
    unsigned best = 0;
    for (unsigned gap = 1; gap <= OTHER_MAX_POSITIONS; gap++) {
        best = signs->gaps[gap] > signs->gaps[best] ? gap : best;
    }
    return best;
}

// The nth commonest chip that has registers, or that has none.
static const char *shift_chip(bool has_registers, unsigned nth)
{
    const model_shift_sheet_t *sheet = model_shift_sheets;
    while (sheet[1].name != NULL && (sheet->has_registers != has_registers || nth-- > 0)) {
        sheet++;
    }
    return sheet->name;
}

void other_chips_describe_shift(const other_chips_t *signs, unsigned scan, const char *row_driver,
                                hs_text_t *text)
{
    bool has_writes = signs->registers == MODEL_BOTH_REGISTERS;
    bool has_registers = has_writes || signs->triple_latches > signs->latches / 2;
    unsigned gap = usual_gap(signs);
    hs_text_add(text, "a panel of plain shift registers");
    if (gap != 0) {
        hs_text_add(text, " that is latched every %u clocks", gap);
    }
    if (has_registers) {
        hs_text_add(text, ", with the %s of an %s", has_writes ? "register writes" : "long latches",
                    hs_firmware_capitals(shift_chip(true, 0)).text);
    }
    hs_text_add(text, ". Try --chip %s", shift_chip(has_registers, 0));
    if (gap != 0 && scan != 0) {
        hs_text_add(text, " --panel %ux%u", gap, 2 * scan);
    }
    if (row_driver != NULL) {
        hs_text_add(text, " --rows %s", row_driver);
    }
    hs_text_add(text, "; an %s takes the same %s", shift_chip(has_registers, 1),
                has_registers ? "signal" : "words");
    if (!has_registers) {
        hs_text_add(text, ", and so may an %s that was set up before the recording",
                    shift_chip(true, 0));
    }
}
