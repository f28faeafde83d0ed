// The words that write a register, and what the registers then ask for.
#include <string.h>

#include "tools/model/noise.h"
#include "tools/model/rowpulse/panel.h"

typedef struct {
    const char *name; // NULL ends a list
    uint16_t word;    // 0 stands for the register's
    bool is_optional;
} step_t;

static const step_t steps[][7] = {
    [MODEL_PROTOCOL_FM] = {{"UNLOCK", 0x00AA, false},
                           {"UNLOCK", 0x01AA, false},
                           {"WRITE", 0, false},
                           {"LOCK", 0x0055, false},
                           {"LOCK", 0x0155, false}},
    // Panels are known to run without F003.
    [MODEL_PROTOCOL_SM] = {{"UNLOCK", 0x00AA, false},
                           {"UNLOCK", 0x01AA, false},
                           {"WRITE", 0, false},
                           {"EXTRA", 0xF003, true},
                           {"LOCK", 0x0055, false},
                           {"LOCK", 0x0155, false}},
    [MODEL_PROTOCOL_DP] = {{"WRITE", 0, false}},
};

static const char *lane_name(size_t unit)
{
    return model_pin_name(MODEL_KIND_PWM, (unsigned)(unit % MODEL_LANES));
}

static size_t chip_number(const model_pulsed_t *panel, size_t unit)
{
    return panel->banks.units / MODEL_LANES - unit / MODEL_LANES;
}

static unsigned first_unwritten(const model_pulsed_t *panel)
{
    for (uint64_t left = panel->sheet->table; left != 0; left &= left - 1) {
        unsigned address = (unsigned)__builtin_ctzll(left);
        for (size_t unit = 0; unit < panel->banks.units; unit++) {
            if (panel->registers.tables[unit][address] == MODEL_UNWRITTEN) {
                return address;
            }
        }
    }
    return 0;
}

static void follow_tables(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    model_row_pulse_t *status = &model->counts.row_pulse;
    size_t nearest = panel->banks.units - MODEL_LANES;
    status->row_clocks = 0;
    for (size_t unit = 0; unit < panel->banks.units; unit++) {
        model_setup_t setup = model_sheet_setup(panel->sheet, registers->tables[unit]);
        if (setup.row_clocks > status->row_clocks) {
            status->row_clocks = setup.row_clocks;
        }
        if (unit == nearest) {
            registers->setup = setup;
        }
        if (unit >= nearest && unit < nearest + 3) {
            status->current[unit - nearest] = setup.current;
        }
    }
    unsigned levels = registers->setup.groups * registers->setup.gray;
    status->groups = registers->setup.groups;
    status->full_scale = levels != 0 ? levels - 1 : 0;
    registers->lines = registers->setup.scan != 0 ? registers->setup.scan : registers->lines;
    registers->unwritten = first_unwritten(panel);
    registers->checked = false;
}

void model_registers_power_up(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    *registers = (model_registers_t){
        .tables = registers->tables,
        .words = registers->words,
        .lines = 1 + model_noise(&model->noise) % (unsigned)MODEL_MAX_SCAN,
    };
    memset(registers->tables, MODEL_UNWRITTEN, panel->banks.units * sizeof *registers->tables);
    follow_tables(model);
}

void model_registers_open(model_t *model, bool is_prepared)
{
    model_pulsed_t *panel = model->own;
    panel->registers.is_open = true;
    if (panel->sheet->protocol == MODEL_PROTOCOL_FM && !is_prepared) {
        panel->registers.is_broken = true;
        MODEL_FAULT(model, model->lat_rose, "no-pre-act",
                    "PRE_ACT was ignored: on the %s it must directly follow 11 clocks of LAT",
                    model->chip);
    }
}

// A lane that a recording lacks is taken to repeat the first that it has.
static void read_words(const model_pulsed_t *panel)
{
    uint16_t *words = panel->registers.words;
    model_shifter_read(&panel->shifter, words);
    for (size_t unit = 0; panel->lanes != 0 && unit < panel->banks.units; unit++) {
        if ((panel->lanes >> unit % MODEL_LANES & 1) == 0) {
            words[unit] = words[unit - unit % MODEL_LANES + (size_t)__builtin_ctz(panel->lanes)];
        }
    }
}

// The first chip that holds another word; `units` if none does. A controller that may take the
// chain for shorter than it is still sets up the chips at the input, so then only those count.
static size_t find_other_word(const model_t *model, uint16_t word)
{
    const model_pulsed_t *panel = model->own;
    size_t first = model->light.eye != NULL ? panel->banks.units - MODEL_LANES : 0;
    size_t unit = panel->lanes != 0 ? first : panel->banks.units;
    while (unit < panel->banks.units && panel->registers.words[unit] == word) {
        unit++;
    }
    return unit;
}

static void write_register(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    if (!registers->may_write) {
        MODEL_FAULT(model, model->lat_rose, "extra-write",
                    "register %02X was ignored: each write needs a VSYNC of its own before it",
                    registers->words[0] >> 8);
        return;
    }
    registers->may_write = false;
    bool has_changed = false;
    for (size_t unit = 0; panel->lanes != 0 && unit < panel->banks.units; unit++) {
        int16_t *held = &registers->tables[unit][registers->words[unit] >> 8];
        int16_t value = (int16_t)(registers->words[unit] & UINT8_MAX);
        has_changed |= *held != value;
        *held = value;
    }
    model->counts.row_pulse.address = registers->words[panel->banks.units - MODEL_LANES] >> 8U;
    if (has_changed) {
        follow_tables(model);
    }
}

const char *model_registers_take_word(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    const step_t *step = &steps[panel->sheet->protocol][registers->step];
    if (!registers->is_broken && (!registers->is_open || step->name == NULL)) {
        registers->is_broken = true;
        MODEL_FAULT(model, model->lat_rose, "no-pre-act",
                    "a register word was ignored: each write must start with a PRE_ACT");
    }
    if (registers->is_broken) {
        return "IGNORED";
    }
    read_words(panel);
    if (step->is_optional && find_other_word(model, step->word) < panel->banks.units) {
        step++;
        registers->step++;
    }
    registers->step++;
    if (step->word == 0) {
        write_register(model);
        return step->name;
    }
    size_t unit = find_other_word(model, step->word);
    if (unit == panel->banks.units) {
        return step->name;
    }
    registers->is_broken = true;
    MODEL_FAULT(model, model->lat_rose, "unlock",
                "chip %zu from the input on %s got %04X where %04X is due",
                chip_number(panel, unit), lane_name(unit), registers->words[unit], step->word);
    return "IGNORED";
}

void model_registers_close(model_t *model)
{
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    const step_t *step = &steps[panel->sheet->protocol][registers->step];
    if (registers->step != 0 && step->name != NULL && !registers->is_broken && panel->lanes != 0) {
        MODEL_FAULT(model, model->lat_rose, "unlock",
                    "a write ended after %u words, without the last of 0055 and 0155",
                    registers->step);
    }
    registers->is_open = registers->is_broken = false;
    registers->step = 0;
}

// Each fault is said once for as long as it stands.
void model_registers_judge_light(model_t *model, uint64_t clock)
{
    static const char wrong_scan[] = "scan-field";
    static const char senseless[] = "register-value";
    model_pulsed_t *panel = model->own;
    model_registers_t *registers = &panel->registers;
    if (registers->checked || model->report.muted) {
        return;
    }
    registers->checked = true;
    const char *said = registers->said;
    registers->said = NULL;
    for (size_t unit = 0; unit < panel->banks.units && registers->said == NULL; unit++) {
        model_setup_t setup = model_sheet_setup(panel->sheet, registers->tables[unit]);
        bool has_run = setup.groups != 0 && setup.gray != 0 && setup.row_clocks != 0;
        if (setup.scan != 0 && setup.scan != model->placement.scan) {
            registers->said = wrong_scan;
        } else if (setup.gray_clash || (registers->unwritten == 0 && !has_run)) {
            registers->said = senseless;
        }
        if (registers->said == wrong_scan && said != wrong_scan) {
            MODEL_FAULT(model, clock, wrong_scan,
                        "register 02 of chip %zu from the input on %s is for %u lines; the panel "
                        "has %u",
                        chip_number(panel, unit), lane_name(unit), setup.scan,
                        model->placement.scan);
        } else if (registers->said == senseless && said != senseless) {
            MODEL_FAULT(model, clock, senseless, "in chip %zu from the input on %s, %s",
                        chip_number(panel, unit), lane_name(unit),
                        setup.gray_clash ? "registers 07 and 08 differ; keep them equal"
                                         : "registers 03 to 07 give no groups, gray or gray clock");
        }
    }
}

int model_register(const model_t *model, unsigned address, unsigned lane)
{
    const model_pulsed_t *panel = model->own;
    return panel->registers.tables[panel->banks.units - MODEL_LANES + lane][address];
}
