#include "tools/model/row_judge.h"

#include <inttypes.h>

#include "tools/model/duration.h"

static void judge_clock_edge(model_row_judge_t *judge, uint64_t clock, unsigned changed)
{
    const model_row_driver_t *driver = judge->rows->driver;
    judge->clock_rose = clock;
    if ((changed & (driver->data_pin | driver->gate_pin)) != 0) {
        model_report_hold(judge->report, clock, "row-setup",
                          "%s changed as A rose; set it a clock earlier",
                          (changed & driver->data_pin & MODEL_PIN_B) != 0 ? "B" : "C");
    } else if ((judge->rows->pins & driver->gate_pin) != driver->gate_pin) {
        model_report_hold(judge->report, clock, "row-gate",
                          "the %s ignored a pulse on A; raise C first", driver->name);
    }
}

void model_row_judge_pins(model_row_judge_t *judge, uint64_t clock, uint16_t word)
{
    const model_row_driver_t *driver = judge->rows->driver;
    unsigned changed = word ^ judge->rows->pins;
    uint64_t high = clock - judge->clock_rose;
    if ((changed & word & driver->clock_pin) != 0) {
        judge_clock_edge(judge, clock, changed);
    } else if ((changed & driver->clock_pin) != 0 &&
               model_is_shorter(high, driver->clock_high_ns, judge->clock_hz)) {
        model_report_hold(judge->report, judge->clock_rose, "row-clock-short",
                          "A was high for %.0f ns; the row driver needs %u to remove ghosts",
                          model_nanoseconds(high, judge->clock_hz), driver->clock_high_ns);
    }

    bool blank_rose = (changed & word & driver->blank_pin) != 0;
    if (blank_rose && !judge->blanked) {
        judge->blanked = true;
        judge->blank_rose = clock;
    }
    if ((word & driver->clock_pin) != 0) {
        judge->blank_pulses = 0;
    } else if (blank_rose && ++judge->blank_pulses == driver->setting_pulses) {
        model_report_hold(judge->report, clock, "blank-toggled",
                          "B rose %u times while A was low, which changes the discharge voltage "
                          "of an ICND2018",
                          judge->blank_pulses);
    }
}

static bool is_news(model_row_judge_t *judge, const char *kind)
{
    bool news = judge->said != kind;
    judge->said = kind;
    return news;
}

void model_row_judge_pulse(model_row_judge_t *judge, uint64_t clock, bool enabled, bool in_burst)
{
    static const char blank[] = "blank-in-burst";
    static const char none[] = "no-row";
    static const char several[] = "several-rows";
    const model_rows_t *rows = judge->rows;
    bool interrupted = in_burst && judge->blanked;
    judge->blanked = false;

    if (enabled && (interrupted || model_rows_blanked(rows))) {
        if (is_news(judge, blank)) {
            model_report_hold(judge->report, interrupted ? judge->blank_rose : clock, blank,
                              "the rows were blanked with GCLK running; blank them in the gap");
        }
    } else if (!enabled || rows->selected != MODEL_NO_LINE) {
        judge->said = NULL;
    } else if (rows->lines == 0) {
        if (is_news(judge, none)) {
            model_report_hold(judge->report, clock, none,
                              "GCLK runs with no row on; shift a one in for row 0");
        }
    } else if (is_news(judge, several)) {
        model_report_hold(judge->report, clock, several,
                          "%d rows are on (mask %08" PRIX64 "); clear the chain before lighting it",
                          __builtin_popcountll(rows->lines), rows->lines);
    }
}
