#include "tools/model/shiftreg/shift_panel.h"

#include <inttypes.h>
#include <string.h>

#include "tools/model/hub75.h"
#include "tools/model/noise.h"
#include "tools/model/shiftreg/refresh.h"

const model_shift_sheet_t model_shift_sheets[] = {
    {.name = "shiftreg"},
    {.name = "fm6126a", .has_registers = true, .enable_bit = 0x0040},
    {.name = "icn2038s", .has_registers = true},
    {.name = "mbi5124", .needs_inverted_clock = true},
    {.name = "dp3246",
     .has_registers = true,
     .double_edge_bits = 0x0007,
     .needs_long_latch = true,
     .needs_inverted_clock = true},
    {0},
};

typedef struct {
    const model_shift_sheet_t *sheet;
    bool wrong_edge;
    model_shifter_t shifter;
    model_refresh_t refresh;
    const uint16_t *dark;     // as many zeros as there are LEDs
    uint16_t *registers;      // room to read one from every chip
    unsigned written;         // bit n: register n + 1 holds a value that lets the chips light
    unsigned nearest_written; // the same, for the chips at the input alone

    uint64_t loaded_at;   // LAT last fell
    uint64_t shifted;     // clocks that led up to the latched data
    uint64_t lit_lines;   // that have shown the latched data
    uint64_t selected_at; // the rows last changed
    unsigned latches;     // since then
    uint64_t counted_to;  // the exposure holds all light before this clock
    uint64_t last_light;
} panel_t;

static bool build(model_t *model, const model_spec_t *spec, model_error_t error)
{
    if (!model_build_hub75(model, spec, 1, error)) {
        return false;
    }
    unsigned chips = (model->placement.positions + MODEL_CHIP_OUTPUTS - 1) / MODEL_CHIP_OUTPUTS;
    panel_t *panel = model->own;
    panel->sheet = model->sheet;
    panel->wrong_edge = panel->sheet->needs_inverted_clock && !spec->invert_clock;
    panel->registers = model_alloc(&model->pool, (size_t)chips * MODEL_LANES * sizeof(uint16_t));
    panel->dark = model_alloc(&model->pool, model_led_bytes(&model->placement));
    model_shifter_init(&panel->shifter, chips, &model->pool);
    model_exposure_init(&panel->refresh.exposure, &model->placement, &model->pool);
    model->pins = MODEL_PIN_OE;
    return true;
}

static void power_up(model_t *model)
{
    panel_t *panel = model->own;
    model_shifter_scramble(&panel->shifter, &model->noise);
    model_exposure_latch(&panel->refresh.exposure, panel->shifter.words);
    model_rows_scramble(&model->rows, &model->noise);
    model_refresh_power_up(&panel->refresh);
    memset(model->light.leds, 0, model_led_bytes(&model->placement));
    for (unsigned i = 0; panel->sheet->has_registers && i < 2; i++) {
        model_noise_fill(&model->noise, model->counts.registers[i], MODEL_LANES);
    }
    model->counts.outputs_enabled = !panel->sheet->has_registers;
    model->counts.duty = 0;
    panel->written = panel->nearest_written = 0;
    panel->lit_lines = 0;
    panel->loaded_at = model->counts.clocks;
}

static bool is_lit(const model_t *model, unsigned pins)
{
    return (pins & (MODEL_PIN_OE | model->rows.driver->blank_pin)) == 0;
}

static void judge_light(model_t *model, uint64_t clock)
{
    const panel_t *panel = model->own;
    uint64_t lines = model->rows.lines;
    if (!model->counts.outputs_enabled) {
        MODEL_FAULT_ONCE(
            model, clock, "early-light",
            "OE is low, but the %s stays dark until REG1 and REG2 are written (LAT for 11 and 12 "
            "clocks) and REG2 enables it",
            panel->sheet->name);
    } else if (!panel->refresh.has_latched) {
        MODEL_FAULT_ONCE(model, clock, "early-light",
                         "OE is low before the first latch; keep it high");
    } else if (panel->shifted < model->placement.positions) {
        MODEL_FAULT_ONCE(model, model->lat_rose, "short-shift",
                         "%" PRIu64 " clocks came before a latch; the chain has %u positions",
                         panel->shifted, model->placement.positions);
    }
    if (panel->wrong_edge) {
        MODEL_FAULT_ONCE(
            model, clock, "clock-edge",
            "the %s loses its latch if CLK rises in the middle of LAT; invert the bus's clock",
            panel->sheet->name);
    }
    if (lines == 0) {
        MODEL_FAULT_ONCE(model, clock, "no-row",
                         "OE is low with no row on; check the scan and row driver");
    } else if ((lines & (lines - 1)) != 0) {
        MODEL_FAULT_ONCE(model, clock, "several-rows",
                         "%d rows are on; clear the chain before lighting it",
                         __builtin_popcountll(lines));
    } else if (panel->lit_lines != 0 && panel->lit_lines != lines) {
        MODEL_FAULT_ONCE(
            model, clock, "ghost-row",
            "rows %d and %d were lit with the same latched data; keep OE high from the row "
            "change to the latch",
            __builtin_ctzll(panel->lit_lines), __builtin_ctzll(lines));
    }
}

// Accounts for the words up to `clock`, in which the control pins stood still.
static void expose(model_t *model, uint64_t clock)
{
    panel_t *panel = model->own;
    uint64_t from = panel->counted_to;
    panel->counted_to = clock;
    if (model->light.eye != NULL && clock != from && (model->pins & MODEL_PIN_OE) == 0) {
        bool is_awake =
            !panel->sheet->has_registers || panel->nearest_written == MODEL_BOTH_REGISTERS;
        model_eye_see_flash(model->light.eye,
                            is_awake && is_lit(model, model->pins) ? model->rows.lines : 0,
                            panel->refresh.exposure.outputs, from, clock);
    }
    if (clock == from || !is_lit(model, model->pins)) {
        return;
    }
    if (model->rows.selected < model->placement.scan) {
        model_refresh_visit(model, &panel->refresh, model->rows.selected, panel->selected_at);
    }
    judge_light(model, from);
    model_refresh_release(model, &panel->refresh, from);
    panel->lit_lines = model->rows.lines;
    if (model->counts.outputs_enabled) {
        panel->last_light = clock;
        model_refresh_light(model, &panel->refresh, clock - from);
    }
}

static void latch(model_t *model, uint64_t shifted)
{
    panel_t *panel = model->own;
    const uint16_t *words = panel->shifter.words + panel->shifter.end - model->placement.positions;
    model_refresh_latch(model, &panel->refresh, words, model->counts.clocks);
    panel->shifted = shifted;
    panel->lit_lines = 0;
    // A row has its turn in the dark too. One latch may fall on a row that is only passed through.
    if (++panel->latches == 2 && model->rows.selected < model->placement.scan) {
        model_refresh_visit(model, &panel->refresh, model->rows.selected, panel->selected_at);
    }
}

static void write_register(model_t *model, unsigned index, uint64_t shifted)
{
    panel_t *panel = model->own;
    size_t count = panel->shifter.length / MODEL_CHIP_OUTPUTS * MODEL_LANES;
    model_shifter_read(&panel->shifter, panel->registers);
    memcpy(model->counts.registers[index], panel->registers + count - MODEL_LANES,
           sizeof model->counts.registers[index]);

    bool is_good = shifted >= model->placement.positions;
    if (!is_good) {
        MODEL_FAULT_ONCE(model, model->lat_rose, "short-shift",
                         "%" PRIu64
                         " clocks came before a write to REG%u; the chain has %u positions",
                         shifted, index + 1, model->placement.positions);
    }
    uint16_t needed = index == 1 ? panel->sheet->enable_bit : 0;
    unsigned judged = needed | (index == 1 ? panel->sheet->double_edge_bits : 0U);
    // The farthest chip is left out if the chain ends inside it.
    size_t first = model->placement.positions % MODEL_CHIP_OUTPUTS != 0 ? MODEL_LANES : 0;
    for (size_t i = first; i < count; i++) {
        is_good = is_good && (panel->registers[i] & judged) == needed;
    }
    panel->written = (panel->written & ~(1U << index)) | (is_good ? 1U << index : 0);
    model->counts.outputs_enabled = panel->written == MODEL_BOTH_REGISTERS;
    bool wakes_nearest = (panel->registers[count - MODEL_LANES] & judged) == needed;
    panel->nearest_written = (panel->nearest_written & ~(1U << index)) | (unsigned)wakes_nearest
                                                                             << index;
}

static const char *obey(model_t *model, unsigned edges)
{
    panel_t *panel = model->own;
    uint64_t shifted = model->counts.clocks - panel->loaded_at;
    panel->loaded_at = model->counts.clocks;
    unsigned shortest = panel->sheet->needs_long_latch ? MODEL_LONGEST_LATCH : 1;
    if (!panel->sheet->has_registers || (edges >= shortest && edges <= MODEL_LONGEST_LATCH)) {
        latch(model, shifted);
        return "LATCH";
    }
    if (edges == MODEL_WRITE_REG1 || edges == MODEL_WRITE_REG2) {
        write_register(model, edges - MODEL_WRITE_REG1, shifted);
        return edges == MODEL_WRITE_REG1 ? "REG1" : "REG2";
    }
    MODEL_FAULT_ONCE(
        model, model->lat_rose, "unknown-command",
        "LAT was high for %u clocks; the %s latches with %s3, and writes with 11 or 12", edges,
        panel->sheet->name, shortest == 1 ? "up to " : "");
    return "UNKNOWN";
}

static size_t run_edges(model_t *model, const uint16_t *words, size_t count)
{
    (void)count;
    panel_t *panel = model->own;
    uint64_t clock = model->counts.clocks;
    uint16_t word = words[0];
    unsigned before = model->pins;
    expose(model, clock);
    if (((before | word) & MODEL_PIN_LAT) != 0 && (before & word & MODEL_PIN_OE) == 0) {
        MODEL_FAULT_ONCE(model, clock, "oe-at-latch",
                         "OE is low at or next to a latch; keep it high for a clock on each side");
    }
    if ((model_take_pins(model, word, obey) & MODEL_ADDRESS_PINS) == 0) {
        return 0;
    }
    uint64_t lines = model->rows.lines;
    model_row_judge_pins(&model->row_judge, clock, word);
    model_rows_decode(&model->rows, word);
    if (model->light.eye != NULL) {
        model_eye_see_address(model->light.eye, word);
    }
    if (model->rows.lines != lines) {
        panel->selected_at = clock;
        panel->latches = 0;
        if (is_lit(model, before) || is_lit(model, word)) {
            MODEL_FAULT_ONCE(model, clock, "oe-at-row-change",
                             "OE is low as the row changes; keep it high for a clock on each side");
        }
    }
    return 0;
}

static void feed(model_t *model, const uint16_t *words, size_t count)
{
    panel_t *panel = model->own;
    model_feed_hub75(model, &panel->shifter, words, count, run_edges);
    expose(model, model->counts.clocks);
    model_refresh_release(model, &panel->refresh, model->counts.clocks);
}

static const uint16_t *leds(model_t *model)
{
    const panel_t *panel = model->own;
    bool has_faded = model->counts.clocks - panel->last_light > model->counts.pass_clocks;
    return has_faded ? panel->dark : model->light.leds;
}

static unsigned row(const model_t *model)
{
    const panel_t *panel = model->own;
    return panel->refresh.line < model->placement.scan ? panel->refresh.line : 0;
}

static size_t list_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS])
{
    const panel_t *panel = model->own;
    size_t count = panel->sheet->has_registers ? 2 : 0;
    for (size_t i = 0; i < count; i++) {
        const uint16_t *lanes = model->counts.registers[i];
        fields[i] = (model_field_t){.name = i == 0 ? "REG1" : "REG2",
                                    .is_known = true,
                                    .values = {lanes[0], lanes[1], lanes[2]}};
    }
    return count;
}

const model_family_t model_family_shift = {
    .kind = MODEL_KIND_SHIFT,
    .sheets = model_shift_sheets,
    .sheet_size = sizeof model_shift_sheets[0],
    .own_size = sizeof(panel_t),
    .build = build,
    .power_up = power_up,
    .feed = feed,
    .leds = leds,
    .row = row,
    .fields = list_fields,
};
