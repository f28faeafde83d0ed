// Builds a row-pulse panel, and turns bus words into commands, pulses and row changes.
#include "tools/model/rowpulse/panel.h"

#include <inttypes.h>

#include "tools/model/hub75.h"

// Edges of CLK under LAT.
enum {
    LATCH = 1,
    DOUBLE_EDGE = 2,
    VSYNC = 3,
    WORD = 5,
    PREPARE = 11,
    PRE_ACT = 14,
    SINGLE_EDGE = 15,
};

enum {
    FADE_CLOCKS = 100000, // far longer than the pause for a register on any real chain
};

static bool build(model_t *model, const model_spec_t *spec, model_error_t error)
{
    if (!model_build_hub75(model, spec, MODEL_CHIP_OUTPUTS, error)) {
        return false;
    }
    model_pulsed_t *panel = model->own;
    unsigned chips = model->placement.positions / MODEL_CHIP_OUTPUTS;
    model_banks_init(&panel->banks, chips, MODEL_MAX_SCAN, &model->pool);
    panel->registers.tables = model_alloc(&model->pool, panel->banks.units * sizeof(model_table_t));
    panel->registers.words = model_alloc(&model->pool, panel->banks.units * sizeof(uint16_t));
    model_shifter_init(&panel->shifter, chips, &model->pool);
    panel->sheet = model->sheet;
    panel->shows_rows = true;
    panel->lanes = (1U << MODEL_LANES) - 1;
    model->counts.row_pulse.row_offset = spec->row_offset % model->placement.scan;
    return true;
}

static void power_up(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_shifter_scramble(&panel->shifter, &model->noise);
    model_rows_scramble(&model->rows, &model->noise);
    model_registers_power_up(model);
    model_banks_scramble(&panel->banks, &model->noise);
    panel->memory = (model_memory_t){0};
    model_scan_power_up(model);
    model_light_darken(&model->light);
    model->frame_due = false;
    panel->last_edges = 0;
    panel->last_store = model->counts.clocks;
}

static void join(model_t *model, const model_recording_t *recording)
{
    model_pulsed_t *panel = model->own;
    unsigned upload = recording->scan * MODEL_CHIP_OUTPUTS;
    panel->shows_rows = recording->shows_rows;
    panel->lanes = recording->lanes;
    panel->last_edges = PREPARE;
    panel->registers.lines = recording->scan;
    panel->registers.may_write = true;
    panel->banks.pointer = (upload - (unsigned)(recording->stray_latches % upload)) % upload;
    panel->memory.has_picture = true;
    panel->scan.row = 0;
    panel->scan.knows_row = panel->scan.knows_offset = false;
    if (model->rows.driver->clock_pin != 0) {
        model->rows.chain = model->rows.junk = 0; // no line is known until a one is shifted in
        model_rows_decode(&model->rows, 0);
    }
    model->report.muted = true;
}

// True if the whole chain has been refilled.
static bool judge_store(model_t *model, const char *what)
{
    model_pulsed_t *panel = model->own;
    uint64_t bits = model->counts.clocks - panel->last_store;
    panel->last_store = model->counts.clocks;
    if (bits < panel->shifter.length) {
        MODEL_FAULT(model, model->lat_rose, "short-shift",
                    "%s came after %" PRIu64 " new bits; the chain holds %zu", what, bits,
                    panel->shifter.length);
    }
    return bits >= panel->shifter.length;
}

static void run_vsync(model_t *model)
{
    model_pulsed_t *panel = model->own;
    double most_hz = panel->sheet->most_hz;
    if (model->counts.vsyncs++ == 0 && most_hz != 0 && model->clock_hz > most_hz) {
        MODEL_FAULT(model, model->lat_rose, "clock-fast", "CLK is %.2f MHz; the %s takes up to %g",
                    model->clock_hz / 1e6, model->chip, most_hz / 1e6);
    }
    model_scan_vsync(model);
    model_memory_vsync(model);
    model_light_start_pass(&model->light);
    panel->registers.may_write = true;
    model->vsync_clock = model->lat_rose;
    model->frame_due = !model->joined;
}

// Returns its name. A recording's power-up noise ends with a command that noise would hardly make.
static const char *obey(model_t *model, unsigned edges)
{
    model_pulsed_t *panel = model->own;
    unsigned last_edges = panel->last_edges;
    panel->last_edges = edges;
    model_protocol_t protocol = panel->sheet->protocol;
    if (edges == WORD) {
        judge_store(model, "a register word");
        return model_registers_take_word(model);
    }
    model_registers_close(model);
    if (edges == LATCH) {
        if (judge_store(model, "LATCH") && last_edges == LATCH && model->joined) {
            model->report.muted = false;
        }
        model_memory_latch(model);
        return "LATCH";
    }
    if (edges == VSYNC) {
        run_vsync(model);
        return "VSYNC";
    }
    if (edges == PRE_ACT) {
        model_registers_open(model, last_edges == PREPARE);
        model->report.muted &= !model->joined;
        return "PRE_ACT";
    }
    if (edges == PREPARE && protocol == MODEL_PROTOCOL_FM) {
        return "PREPARE";
    }
    if ((edges == DOUBLE_EDGE || edges == SINGLE_EDGE) && protocol == MODEL_PROTOCOL_DP) {
        MODEL_FAULT(model, model->lat_rose, "forbidden-command", "%u clocks of LAT %s", edges,
                    edges == DOUBLE_EDGE
                        ? "make the chips take data on both edges of CLK"
                        : "are in the datasheet, but are known to blank some panels");
        return edges == DOUBLE_EDGE ? "DOUBLE_EDGE" : "SINGLE_EDGE";
    }
    MODEL_FAULT(model, model->lat_rose, "unknown-command",
                "LAT was high for %u clocks, which is no command of the %s", edges, model->chip);
    return "UNKNOWN";
}

// Pins that change together act in this order: a command ends, the row changes, OE moves.
static size_t run_edges(model_t *model, const uint16_t *words, size_t count)
{
    (void)count;
    const model_pulsed_t *panel = model->own;
    uint16_t word = words[0];
    unsigned changed = model_take_pins(model, word, obey);
    if (model->joined && model->counts.clocks == 0 && (word & MODEL_PIN_LAT) != 0) {
        model->command_lost = true; // it may have been cut
    }
    if ((changed & MODEL_ADDRESS_PINS) != 0 && panel->shows_rows) {
        model_report_release(&model->report);
        model_row_judge_pins(&model->row_judge, model->counts.clocks, word);
        if (!panel->memory.has_picture) {
            model_report_drop(&model->report); // a bus may stop in a row's step, under black
        }
        model_rows_decode(&model->rows, word);
        model_scan_rows_changed(model);
    }
    if ((changed & word & MODEL_PIN_OE) != 0) {
        model_scan_pulse_rose(model);
    } else if ((changed & MODEL_PIN_OE) != 0) {
        model_scan_pulse_fell(model);
    }
    model_report_release(&model->report);
    return 0;
}

static void feed(model_t *model, const uint16_t *words, size_t count)
{
    model_pulsed_t *panel = model->own;
    model_feed_hub75(model, &panel->shifter, words, count, run_edges);
    if (!model->joined && model->counts.clocks - panel->scan.rose > FADE_CLOCKS) {
        for (unsigned line = 0; line < MODEL_MAX_SCAN; line++) {
            model_light_miss(&model->light, line);
        }
    }
}

static unsigned row(const model_t *model)
{
    const model_pulsed_t *panel = model->own;
    return panel->scan.knows_row ? panel->scan.row : panel->banks.pointer / MODEL_CHIP_OUTPUTS;
}

static size_t list_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS])
{
    const model_pulsed_t *panel = model->own;
    size_t count = 0;
    for (const model_part_t *part = panel->sheet->parts; part->phrase != NULL; part++) {
        if (part->label == NULL) {
            continue;
        }
        model_field_t whole = {.is_known = model_register(model, part->reg, 0) != MODEL_UNWRITTEN};
        for (unsigned lane = 0; lane < 3; lane++) {
            whole.values[lane] = (unsigned)model_register(model, part->reg, lane);
        }
        fields[count++] = model_part_field(part, whole);
    }
    model_field_t *run = &fields[count++];
    *run = (model_field_t){.name = "clocks a row", .is_part = true};
    for (unsigned lane = 0; lane < 3; lane++) {
        const int16_t *table = panel->registers.tables[panel->banks.units - MODEL_LANES + lane];
        run->values[lane] = model_sheet_setup(panel->sheet, table).row_clocks;
    }
    run->is_known = run->values[0] != 0;
    return count;
}

static void add_status(const model_t *model, model_status_t *status)
{
    status->outputs_enabled = model->joined || model_is_set_up(model->own);
}

const model_family_t model_family_row_pulse = {
    .kind = MODEL_KIND_PWM,
    .sheets = model_sheets,
    .sheet_size = sizeof model_sheets[0],
    .own_size = sizeof(model_pulsed_t),
    .build = build,
    .power_up = power_up,
    .feed = feed,
    .row = row,
    .fields = list_fields,
    .add_status = add_status,
    .join = join,
};
