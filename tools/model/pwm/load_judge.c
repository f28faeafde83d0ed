#include "tools/model/pwm/load_judge.h"

#include <inttypes.h>

enum {
    CFG1_WRITTEN = 1 << 0,
};

static unsigned upload_latches(const model_load_judge_t *judge)
{
    return judge->scan * MODEL_CHIP_OUTPUTS;
}

static void judge_store(model_load_judge_t *judge, const model_command_t *command)
{
    uint64_t end = command->clock + command->edges;
    size_t length = judge->chips->shifter.length;
    if (end - judge->last_store < length) {
        model_report_hold(judge->report, command->clock, "short-shift",
                          "%s came after %" PRIu64 " new bits; the chain holds %zu", command->name,
                          end - judge->last_store, length);
    }
    judge->last_store = end;
}

static void follow_picture(model_load_judge_t *judge)
{
    bool *has_picture = &judge->bank_has_picture[1 - judge->chips->banks.shown];
    if (!model_chips_latched_black(judge->chips)) {
        *has_picture = true;
        judge->black_latches = 0;
    } else if (++judge->black_latches >= upload_latches(judge)) {
        *has_picture = false;
    }
}

static bool count_latch(model_load_judge_t *judge)
{
    if (judge->chips->datasheet->always_on) {
        follow_picture(judge);
    }
    if ((judge->registers_written & CFG1_WRITTEN) == 0) {
        judge->pointer_known = false; // it may have wrapped anywhere
    }
    bool complete = ++judge->latches % upload_latches(judge) == 0;
    if (complete && judge->pointer_known) {
        judge->bank_written[1 - judge->chips->banks.shown] = true;
    }
    return complete;
}

static void report_upload(const model_load_judge_t *judge, uint64_t clock, uint64_t latches)
{
    if (latches == 0) {
        model_report_hold(judge->report, clock, "upload-missing",
                          "VSYNC with no upload since the last brings an old frame back");
        return;
    }
    model_report_hold(judge->report, clock,
                      latches < upload_latches(judge) ? "upload-short" : "upload-long",
                      "VSYNC came after %" PRIu64 " latches; a frame of %u lines has %u", latches,
                      judge->scan, upload_latches(judge));
}

// Chips that cannot be disabled are dark while they show black or get no GCLK. So a bad upload is a
// fault only once a picture is lit from it.
static void judge_always_on_vsync(model_load_judge_t *judge, uint64_t clock)
{
    unsigned shown = judge->chips->banks.shown;
    judge->enabled = judge->bank_has_picture[shown];
    judge->bad_upload = judge->latches != upload_latches(judge) && !judge->report->muted;
    judge->shown_latches = judge->latches;
    judge->shown_at = clock;
    judge->bank_torn[shown] = judge->report->muted && judge->latches != upload_latches(judge);
    judge->latches = judge->black_latches = 0;
    judge->pointer_known = true;
}

static void judge_vsync(model_load_judge_t *judge, uint64_t clock)
{
    bool *torn = &judge->bank_torn[judge->chips->banks.shown];
    bool whole = judge->latches == upload_latches(judge);
    bool excused = judge->spare_upload && judge->latches == 0;

    // A start-up that is known to work on real panels sends two uploads, then two VSYNCs. It is
    // let pass, although by this model's banks the second VSYNC shows what was there at power-up.
    judge->spare_upload = !judge->pointer_known && judge->latches == 2 * upload_latches(judge);
    if (judge->spare_upload) {
        judge->bank_written[0] = judge->bank_written[1] = true;
    } else if (judge->enabled && !judge->report->muted && !whole && !excused) {
        report_upload(judge, clock, judge->latches);
        *torn = false;
    } else if (judge->latches != 0) {
        *torn = !whole || !judge->pointer_known;
    }
    judge->latches = 0;
    judge->pointer_known = true;
}

bool model_load_judge_command(model_load_judge_t *judge, const model_command_t *command,
                              const model_opcode_t *opcode, bool obeyed)
{
    if (opcode->action == MODEL_DO_UNKNOWN) {
        model_report_hold(judge->report, command->clock, "unknown-command",
                          "LAT was high for %u clocks, which is no command of the %s",
                          command->edges, judge->chips->datasheet->name);
        return false;
    }
    if (!obeyed && opcode->action == MODEL_DO_VSYNC) {
        return false; // no driver can know whether the chips have woken
    }
    if (!obeyed) {
        model_report_hold(judge->report, command->clock, "no-pre-act",
                          "%s was ignored: it must directly follow a PRE_ACT", command->name);
        return false;
    }
    switch (opcode->action) {
    case MODEL_DO_LATCH:
        judge_store(judge, command);
        return count_latch(judge);
    case MODEL_DO_WRITE:
        judge_store(judge, command);
        judge->registers_written |= 1U << opcode->target;
        break;
    case MODEL_DO_VSYNC:
        if (judge->chips->datasheet->always_on) {
            judge_always_on_vsync(judge, command->clock);
        } else {
            judge_vsync(judge, command->clock);
        }
        break;
    case MODEL_DO_RESET:
        judge->latches = judge->black_latches = 0;
        break;
    case MODEL_DO_ENABLE:
        judge->enabled = true;
        break;
    case MODEL_DO_DISABLE:
        judge->enabled = judge->said_early = judge->said_cfg1 = false;
        break;
    default:
        return false;
    }
    judge->checked = false;
    return false;
}

// NULL if everything is.
static const char *first_unwritten(const model_load_judge_t *judge)
{
    static const char *const names[MODEL_REGISTERS] = {"CFG1", "CFG2", "CFG3", "CFG4",
                                                       "the debug register"};
    for (unsigned i = 0; i < MODEL_REGISTERS && i < judge->chips->datasheet->registers; i++) {
        if ((judge->registers_written >> i & 1) == 0) {
            return names[i];
        }
    }
    if (!judge->bank_written[judge->chips->banks.shown]) {
        return "the shown bank";
    }
    return judge->bank_written[1 - judge->chips->banks.shown] ? NULL : "the hidden bank";
}

// Says so once for as long as any chip's CFG1 is wrong.
static void judge_cfg1(model_load_judge_t *judge, uint64_t clock)
{
    const model_chips_t *chips = judge->chips;
    const uint16_t *values = model_chips_register(chips, 0);
    const model_datasheet_t *datasheet = chips->datasheet;
    unsigned mask = datasheet->multiplier_bits | datasheet->mode_bit;
    unsigned multiplier = datasheet->multiplier_bits | (model_chips_cfg1(chips) & mask);
    unsigned count = chips->count * MODEL_LANES;
    unsigned i = 0;
    while (i < count && model_scan_field(datasheet, values[i]) == judge->scan &&
           (values[i] & mask) == multiplier) {
        i++;
    }
    bool is_news = i < count && !judge->said_cfg1;
    judge->said_cfg1 = i < count;
    if (!is_news) {
        return;
    }
    unsigned chip = chips->count - i / MODEL_LANES;
    const char *lane = model_pin_name(MODEL_KIND_PWM, i % MODEL_LANES);
    if (model_scan_field(datasheet, values[i]) != judge->scan) {
        model_report_hold(judge->report, clock, "scan-field",
                          "CFG1 of chip %u from the input on %s is %04X, for %u lines; the panel "
                          "has %u",
                          chip, lane, values[i], model_scan_field(datasheet, values[i]),
                          judge->scan);
    } else {
        model_report_hold(judge->report, clock, "multiplier",
                          "CFG1 of chip %u from the input on %s is %04X; %u pulses a row need "
                          "%04X in bits %04X",
                          chip, lane, values[i], chips->pulses.row, multiplier, mask);
    }
}

void model_load_judge_light(model_load_judge_t *judge, uint64_t clock)
{
    if (judge->checked || judge->report->muted) {
        return;
    }
    judge->checked = true;
    const char *unwritten = first_unwritten(judge);
    bool *torn = &judge->bank_torn[judge->chips->banks.shown];
    if (unwritten != NULL && !judge->said_early) {
        judge->said_early = true;
        model_report_hold(judge->report, clock, "early-light",
                          "the wall is lit before %s was written; %s", unwritten,
                          judge->chips->datasheet->always_on ? "show black until then"
                                                             : "enable the outputs later");
    } else if (unwritten == NULL && *torn) {
        *torn = false;
        model_report_hold(judge->report, clock, "torn-frame",
                          "the shown frame came from an upload that did not have %u latches",
                          upload_latches(judge));
    }
    if (judge->bad_upload) {
        judge->bad_upload = false;
        report_upload(judge, judge->shown_at, judge->shown_latches);
    }
    if ((judge->registers_written & CFG1_WRITTEN) != 0) {
        judge_cfg1(judge, clock);
    }
}

bool model_load_judge_all_known(const model_load_judge_t *judge)
{
    return first_unwritten(judge) == NULL && !judge->bank_torn[judge->chips->banks.shown];
}
