// The pulses on OE: which row and group each starts, and whether its run gets its line and its
// time. A run is counted from the rising edge, as a NovaStar card allows no more after a long
// pulse.
#include <inttypes.h>

#include "tools/model/noise.h"
#include "tools/model/rowpulse/panel.h"

enum {
    SHORT_PULSE = 4, // clocks
    LONG_PULSE = 12,
    SM_LONG_PULSE = 10, // is known to work too
};

void model_scan_power_up(model_t *model)
{
    model_pulsed_t *panel = model->own;
    panel->scan = (model_scan_t){
        .row = model_noise(&model->noise) % panel->registers.lines,
        .rose = model->counts.clocks,
        .knows_row = true,
        .knows_offset = true,
    };
}

static void judge_cut(model_t *model, const char *cause)
{
    const model_scan_t *scan = &((model_pulsed_t *)model->own)->scan;
    uint64_t clock = model->counts.clocks;
    if (scan->is_lit && clock < scan->run_end) {
        MODEL_FAULT_ONCE(model, clock, "row-short",
                         "%s %" PRIu64
                         " clocks after a row's pulse; the registers give it %" PRIu64,
                         cause, clock - scan->rose, scan->run_end - scan->rose);
    }
}

static uint64_t lines_on(const model_t *model)
{
    return model_rows_blanked(&model->rows) ? 0 : model->rows.lines;
}

void model_scan_rows_changed(model_t *model)
{
    const model_scan_t *scan = &((model_pulsed_t *)model->own)->scan;
    if (scan->lines != 0 && lines_on(model) != scan->lines) {
        judge_cut(model, model_rows_blanked(&model->rows) ? "the rows were blanked"
                                                          : "the selected line changed");
    }
}

void model_scan_pulse_rose(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    judge_cut(model, "the next pulse came");
    scan->rose = model->counts.clocks;
    scan->run_end = scan->rose + model->counts.row_pulse.row_clocks;
    scan->lines = lines_on(model);
    scan->line = model->rows.selected;
    scan->was_lit = scan->is_lit;
    scan->is_lit = panel->memory.has_picture && scan->knows_row;

    model_memory_judge_light(model, scan->rose);
    if (scan->is_lit) {
        model_registers_judge_light(model, scan->rose);
    }
    model_row_judge_pulse(&model->row_judge, scan->rose, scan->is_lit && scan->knows_offset, false);
}

static void judge_width(model_t *model, uint64_t width, bool is_long)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    bool is_known = width == SHORT_PULSE || width == LONG_PULSE ||
                    (width == SM_LONG_PULSE && panel->sheet->protocol == MODEL_PROTOCOL_SM);
    if (!is_known) {
        MODEL_FAULT_ONCE(model, scan->rose, "pulse-width",
                         "OE was high for %" PRIu64
                         " clocks; a row takes %d, and the first of a frame %d",
                         width, SHORT_PULSE, LONG_PULSE);
    }
    if (scan->after_vsync && !is_long) {
        MODEL_FAULT(model, scan->rose, "long-pulse-missing",
                    "the first pulse after VSYNC is short; only one of %d clocks restarts the rows "
                    "and groups",
                    LONG_PULSE);
    } else if (is_long && scan->was_lit && scan->row + 1 != panel->registers.lines) {
        MODEL_FAULT(model, scan->rose, "long-pulse-mid-pass",
                    "a long pulse followed the chips' row %u; send it after row %u", scan->row,
                    panel->registers.lines - 1);
    }
}

static void judge_line(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    unsigned lines = model->placement.scan;
    unsigned *offset = &model->counts.row_pulse.row_offset;
    if (scan->line == MODEL_NO_LINE || !panel->shows_rows) {
        return;
    }
    if (!scan->knows_offset) {
        scan->knows_offset = true;
        *offset = (scan->line + lines - scan->row % lines) % lines;
    }
    unsigned due = (scan->row + *offset) % lines;
    if (scan->line != due) {
        MODEL_FAULT_ONCE(
            model, scan->rose, "row-mismatch",
            "line %u is selected, but the pulses have brought the chips to their row %u, "
            "which needs line %u",
            scan->line, scan->row, due);
    }
}

static void show_row(model_t *model)
{
    const model_pulsed_t *panel = model->own;
    const model_scan_t *scan = &panel->scan;
    const model_setup_t *setup = &panel->registers.setup;
    unsigned count = model->placement.scan;
    unsigned offset = model->counts.row_pulse.row_offset;
    uint64_t lines = scan->lines;
    if (offset != 0) {
        lines = (lines >> offset | lines << (count - offset)) & model_first_lines(count);
    }
    if (lines == 0 || (setup->shows_once && scan->passes >= setup->groups)) {
        model_light_miss(&model->light, scan->row);
        return;
    }
    model->counts.row_pulse.noise_rows += !panel->memory.uploads[panel->banks.shown].is_written;
    model_light_show(&model->light, lines, &panel->banks, panel->banks.shown, scan->row);
}

static void end_pass(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    scan->passes++;
    scan->group++;
    scan->groups = scan->group > scan->groups ? scan->group : scan->groups;
    if (scan->group >= panel->registers.setup.groups) {
        scan->group = 0;
    }
    if (model->joined || model_light_pass_is_whole(&model->light)) {
        model_end_pass(model);
    }
}

void model_scan_pulse_fell(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    uint64_t width = model->counts.clocks - scan->rose;
    bool is_long = 2 * width >= SHORT_PULSE + LONG_PULSE;
    if (scan->is_lit) {
        judge_width(model, width, is_long);
    }
    scan->after_vsync = false;
    if (is_long) {
        model->counts.row_pulse.cut_cycles +=
            scan->cycle_is_lit && scan->group != 0 && !model->report.muted;
        scan->row = scan->group = model->report.said_count = 0;
        scan->cycle_is_lit = false;
        scan->knows_row = true;
    } else {
        scan->row = scan->row + 1 < panel->registers.lines ? scan->row + 1 : 0;
    }
    if (scan->is_lit) {
        scan->cycle_is_lit = true;
        judge_line(model);
    }
    if (!model->joined) {
        show_row(model);
    }
    if (scan->row + 1 == panel->registers.lines) {
        end_pass(model);
    }
}

static void end_frame(model_t *model)
{
    const model_pulsed_t *panel = model->own;
    model_row_pulse_t *status = &model->counts.row_pulse;
    unsigned levels = panel->scan.groups * panel->registers.setup.gray;
    status->shown_passes = panel->scan.passes;
    status->shown_groups = panel->scan.groups;
    status->shown_bits = levels != 0 ? 31 - (unsigned)__builtin_clz(levels) : 0;
    if (panel->scan.is_lit && levels != 0 && !model->report.muted &&
        (status->fewest_bits == 0 || status->shown_bits < status->fewest_bits)) {
        status->fewest_bits = status->shown_bits;
    }
}

void model_scan_vsync(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_scan_t *scan = &panel->scan;
    unsigned last = panel->registers.lines - 1;
    bool is_running = model->lat_rose < scan->run_end || model->lat_rose <= scan->rose;
    if (scan->is_lit && (is_running || scan->row != last)) {
        MODEL_FAULT(model, model->lat_rose, "vsync-mid-pass",
                    "VSYNC came %s the chips' row %u; send it when row %u has ended",
                    is_running ? "in the run of" : "after", scan->row, last);
    }
    end_frame(model);
    scan->passes = scan->groups = 0;
    scan->is_lit = false;
    scan->after_vsync = scan->knows_row = true;
}
