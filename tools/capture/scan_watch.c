#include "tools/capture/scan_watch.h"

enum {
    EVEN_PERIOD = 2,
};

static void find_address_lines(scan_watch_t *watch)
{
    const model_row_driver_t *driver = watch->rows.driver;
    unsigned pins = watch->survey->pins;
    unsigned needed = driver->clock_pin | driver->data_pin | driver->gate_pin;
    unsigned reach = driver->group_lines;
    for (unsigned pin = driver->group_pin; (pin & pins & MODEL_ADDRESS_PINS) != 0; pin <<= 1) {
        reach *= 2;
    }
    watch->row_mask = reach < watch->survey->scan ? reach - 1 : UINT32_MAX;
    watch->knows_rows = watch->survey->row_driver != NULL && (pins & needed) == needed && reach > 1;
}

void scan_watch_init(scan_watch_t *watch, const survey_t *survey, model_chips_t *chips,
                     model_report_t *report)
{
    *watch = (scan_watch_t){
        .survey = survey,
        .chips = chips,
        .report = report,
        .row_judge = {.report = report, .rows = &watch->rows},
        .is_judged = survey->scan != 0 && survey->scan <= model_most_lines(chips->datasheet),
        .row = MODEL_NO_LINE,
    };
    if (!watch->is_judged) {
        return;
    }
    model_rows_init(&watch->rows, survey->row_driver != NULL ? survey->row_driver : "binary",
                    survey->scan);
    if (watch->rows.driver->clock_pin != 0) {
        watch->rows.chain = 0; // no row is known until a one has been shifted in
        model_rows_decode(&watch->rows, 0);
    }
    model_scan_judge_init(&watch->judge, report, chips, survey->scan);
    find_address_lines(watch);
}

// Bits that were not captured are taken to be right.
static unsigned selected_row(const scan_watch_t *watch)
{
    unsigned seen = watch->rows.selected;
    if (!watch->knows_rows) {
        return watch->chips->row;
    }
    if (seen == MODEL_NO_LINE || watch->row_mask == UINT32_MAX) {
        return seen;
    }
    seen &= watch->row_mask;
    if (watch->after_vsync || watch->row == MODEL_NO_LINE) {
        return seen;
    }
    unsigned next = (watch->row + 1) % watch->survey->scan;
    bool stepped = (watch->row & watch->row_mask) != seen && (next & watch->row_mask) == seen;
    return stepped ? next : (watch->row & ~watch->row_mask) | seen;
}

// The chips' place is known after a VSYNC, or from the start of a row whose whole number shows.
static void find_step(scan_watch_t *watch, unsigned row)
{
    bool starts_row = watch->knows_rows && watch->row_mask == UINT32_MAX && watch->judge.pulsed &&
                      row != watch->row && row < watch->survey->scan;
    if (watch->after_vsync && row != MODEL_NO_LINE) {
        watch->in_step = true;
    } else if (starts_row) {
        watch->in_step = true;
        watch->chips->row = row;
        watch->chips->pulse = 0;
        watch->judge.pulses = 0;
    }
}

// Gives what the judge has just found the capture's own clock.
static void date_violations(scan_watch_t *watch, unsigned held_before, uint64_t clock)
{
    model_report_t *report = watch->report;
    unsigned first = held_before <= report->held_count ? held_before : 0;
    for (unsigned i = first; !watch->survey->gclk_follows_clk && i < report->held_count; i++) {
        report->held[i].clock = clock;
    }
}

static bool take_pulse(scan_watch_t *watch, const edges_t *edges, bool enabled)
{
    bool is_timed = watch->survey->gclk_follows_clk;
    unsigned row = selected_row(watch);
    watch->time = is_timed ? edges->clocks : watch->time + EVEN_PERIOD + (row != watch->row);
    watch->in_step &= !watch->report->muted || row == watch->row;
    if (!watch->in_step) {
        find_step(watch, row);
    }
    bool lit = enabled && watch->in_step;
    unsigned held = watch->report->held_count;
    if (watch->knows_rows && watch->row_mask == UINT32_MAX) {
        model_row_judge_pulse(&watch->row_judge, watch->time, lit,
                              is_timed && model_scan_judge_in_burst(&watch->judge, watch->time));
    }
    if (!model_scan_judge_take_lead(&watch->judge, watch->time)) {
        model_scan_judge_pulse(&watch->judge, watch->time, row, lit);
        model_chips_pulse(watch->chips, 1);
    }
    date_violations(watch, held, edges->clocks);
    // Power-up noise has ended if a row gets its pulses.
    watch->report->muted &= watch->judge.pulses != watch->chips->pulses.row;
    watch->row = row;
    watch->after_vsync = false;
    watch->pulsed_in_lat = true;
    return lit;
}

static void take_address(scan_watch_t *watch, const edges_t *edges)
{
    bool is_timed = watch->survey->gclk_follows_clk;
    unsigned before = watch->rows.selected;
    unsigned clock_pin = watch->rows.driver->clock_pin;
    if (!is_timed) {
        // An analyser may catch the row clock in the very sample of the data that leads it.
        unsigned leading = (edges->pins & ~clock_pin) | (watch->pins & clock_pin);
        model_rows_decode(&watch->rows, (uint16_t)leading);
    } else if (watch->in_step && watch->knows_rows) {
        model_row_judge_pins(&watch->row_judge, edges->clocks, (uint16_t)edges->pins);
    }
    model_rows_decode(&watch->rows, (uint16_t)edges->pins);
    if (is_timed && watch->knows_rows && watch->rows.selected != before) {
        model_scan_judge_row_change(&watch->judge, edges->clocks);
    }
}

bool scan_watch_take(scan_watch_t *watch, const edges_t *edges, bool enabled)
{
    watch->pulsed_in_lat &= (edges->rose & MODEL_PIN_LAT) == 0;
    // What is tied to CLK is read at its edges, which hides the glitches between them.
    if (!watch->is_judged || (watch->survey->gclk_follows_clk && !edges->clocked)) {
        return false;
    }
    unsigned changed = watch->pins ^ edges->pins;
    if ((changed & MODEL_ADDRESS_PINS) != 0) {
        take_address(watch, edges);
    }
    watch->pins = edges->pins;
    return (changed & edges->pins & MODEL_PIN_OE) != 0 && take_pulse(watch, edges, enabled);
}

void scan_watch_vsync(scan_watch_t *watch, const edges_t *edges, bool enabled)
{
    if (!watch->is_judged) {
        return;
    }
    uint64_t time = watch->time + !watch->pulsed_in_lat;
    unsigned held = watch->report->held_count;
    model_scan_judge_vsync(&watch->judge, watch->survey->gclk_follows_clk ? edges->lat_rose : time,
                           enabled);
    date_violations(watch, held, edges->lat_rose);
    watch->after_vsync = true;
}

void scan_watch_forget(scan_watch_t *watch)
{
    watch->in_step = false;
    model_scan_judge_disable(&watch->judge);
}
