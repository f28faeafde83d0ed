// The commands that the controllers share, and the rules for giving them.
#include <inttypes.h>

#include "tools/model/duration.h"
#include "tools/model/parts.h"
#include "tools/model/tft/tft.h"

enum {
    COMMAND_WAIT_NS = 5000000, // after a reset, SLPIN or SLPOUT
    SLEEP_WAIT_NS = 120000000, // from one of those to the next SLPIN or SLPOUT
    FIRST_VENDOR_CODE = 0xB0,  // power, gamma and timing, which differ with the glass
    COLMOD_AT_RESET = 0x66,
};

static model_tft_state_t *state_of(const model_t *model)
{
    return &((model_tft_t *)model->own)->state;
}

static void judge_wait(model_t *model, model_tft_wait_t *wait, unsigned limit_ns)
{
    uint64_t clocks = model->counts.clocks - wait->since;
    if (wait->after != NULL && model_is_shorter(clocks, limit_ns, model->clock_hz)) {
        MODEL_FAULT(model, model->counts.clocks, wait->kind, "%s came %.3f ms after %s; wait %u ms",
                    state_of(model)->command->name,
                    model_nanoseconds(clocks, model->clock_hz) / 1e6, wait->after,
                    limit_ns / 1000000);
    }
    wait->after = NULL;
}

static void update_display(model_t *model)
{
    const model_tft_t *tft = model->own;
    bool was_on = model->counts.outputs_enabled;
    model->counts.outputs_enabled = tft->state.awake && tft->state.display_on;
    if (was_on || !model->counts.outputs_enabled) {
        return;
    }
    size_t unwritten = model_glass_unwritten(&tft->glass);
    if (unwritten != 0) {
        MODEL_FAULT(model, model->counts.clocks, "early-light",
                    "the display went on with %zu pixels never written; fill it first", unwritten);
    }
    model->report.muted = false;
}

void model_tft_reset(model_t *model, const char *cause)
{
    model_tft_t *tft = model->own;
    model_tft_wait_t wait = {cause, "reset-delay", model->counts.clocks};
    tft->state = (model_tft_state_t){
        .colmod = COLMOD_AT_RESET,
        .columns = {.last = tft->glass.sheet->columns - 1},
        .rows = {.last = tft->glass.sheet->rows - 1},
        .any_command = wait,
        .sleep_out = wait,
    };
    tft->leds_are_fresh = false;
    update_display(model);
}

// It leaves MADCTL and COLMOD as they are.
static void reset_by_command(model_t *model)
{
    model_tft_state_t *state = state_of(model);
    model_tft_state_t before = *state;
    model_tft_reset(model, "SWRESET");
    state->madctl = before.madctl;
    state->colmod = before.colmod;
    state->command = before.command;
}

static void sleep_in(model_t *model)
{
    model_tft_state_t *state = state_of(model);
    judge_wait(model, &state->sleep_in, SLEEP_WAIT_NS);
    if (state->awake) {
        state->any_command = state->sleep_out =
            (model_tft_wait_t){"SLPIN", "sleep-delay", model->counts.clocks};
    }
    state->awake = state->frame_is_open = false;
    update_display(model);
}

static void sleep_out(model_t *model)
{
    model_tft_state_t *state = state_of(model);
    judge_wait(model, &state->sleep_out, SLEEP_WAIT_NS);
    if (!state->awake) {
        state->any_command = state->sleep_in =
            (model_tft_wait_t){"SLPOUT", "sleep-delay", model->counts.clocks};
    }
    state->awake = true;
    update_display(model);
}

static void display_off(model_t *model)
{
    state_of(model)->display_on = state_of(model)->frame_is_open = false;
    update_display(model);
}

// Any command ends a write to the memory. This is the one that is meant for it, so what is missing
// of the window is no fault. RAMWRC may still fill it.
static void end_writing(model_t *model)
{
    state_of(model)->pixels = 0;
}

static void display_on(model_t *model)
{
    state_of(model)->display_on = true;
    update_display(model);
}

static void inversion_off(model_t *model)
{
    state_of(model)->inversion = false;
}

static void inversion_on(model_t *model)
{
    state_of(model)->inversion = true;
}

static void set_madctl(model_t *model)
{
    state_of(model)->madctl = state_of(model)->bytes[0];
}

static void set_colmod(model_t *model)
{
    state_of(model)->colmod = state_of(model)->bytes[0];
}

static void read_range(const model_tft_state_t *state, model_tft_range_t *range)
{
    range->first = (unsigned)state->bytes[0] << 8 | state->bytes[1];
    range->last = (unsigned)state->bytes[2] << 8 | state->bytes[3];
}

static void set_columns(model_t *model)
{
    read_range(state_of(model), &state_of(model)->columns);
}

static void set_rows(model_t *model)
{
    read_range(state_of(model), &state_of(model)->rows);
}

static void continue_writing(model_t *model)
{
    state_of(model)->takes_pixels = true;
}

static void start_writing(model_t *model)
{
    const model_tft_t *tft = model->own;
    model_tft_state_t *state = state_of(model);
    model_tft_range_t *columns = &state->columns;
    model_tft_range_t *rows = &state->rows;
    if (state->frame_is_open && state->pixels != 0) {
        MODEL_FAULT(model, model->counts.clocks, "incomplete-frame",
                    "RAMWR came %" PRIu64 " pixels into a window; fill each window", state->pixels);
    }
    state->frame_is_open =
        columns->first <= columns->last && rows->first <= rows->last &&
        model_glass_cell(&tft->glass, state->madctl, columns->last, rows->last) != NULL;
    if (!state->frame_is_open) {
        state->has_complained = true;
        MODEL_FAULT(model, model->counts.clocks, "bad-window",
                    "columns %u to %u and rows %u to %u are not in the memory with MADCTL "
                    "%02X; check CASET and RASET",
                    columns->first, columns->last, rows->first, rows->last, state->madctl);
    }
    columns->at = columns->first;
    rows->at = rows->first;
    state->frame_clock = model->counts.clocks;
    state->pixels = 0;
    state->takes_pixels = true;
}

static const model_tft_command_t commands[FIRST_VENDOR_CODE] = {
    [0x00] = {"NOP", 0, end_writing},
    [0x01] = {"SWRESET", 0, reset_by_command},
    [0x10] = {"SLPIN", 0, sleep_in},
    [0x11] = {"SLPOUT", 0, sleep_out},
    [0x13] = {"NORON", 0, NULL},
    [0x20] = {"INVOFF", 0, inversion_off},
    [0x21] = {"INVON", 0, inversion_on},
    [0x26] = {"GAMSET", 1, NULL},
    [0x28] = {"DISPOFF", 0, display_off},
    [0x29] = {"DISPON", 0, display_on},
    [0x2A] = {"CASET", 4, set_columns},
    [0x2B] = {"RASET", 4, set_rows},
    [0x2C] = {"RAMWR", 0, start_writing},
    [0x34] = {"TEOFF", 0, NULL},
    [0x35] = {"TEON", 1, NULL},
    [0x36] = {"MADCTL", 1, set_madctl},
    [0x38] = {"IDMOFF", 0, NULL},
    [0x3A] = {"COLMOD", 1, set_colmod},
    [0x3C] = {"RAMWRC", 0, continue_writing},
    [0x44] = {"TESCAN", 2, NULL},
    [0x51] = {"WRDISBV", 1, NULL},
    [0x53] = {"WRCTRLD", 1, NULL},
    [0x55] = {"WRCABC", 1, NULL},
};

static void run(model_t *model)
{
    model_tft_t *tft = model->own;
    if (tft->state.command->run != NULL) {
        tft->state.command->run(model);
        tft->leds_are_fresh = false;
    }
}

void model_tft_command(model_t *model, uint8_t code)
{
    static const model_tft_command_t vendor = {"VENDOR", MODEL_TFT_ANY_COUNT, NULL};
    static const model_tft_command_t unknown = {"UNKNOWN", MODEL_TFT_ANY_COUNT, NULL};
    model_tft_state_t *state = state_of(model);
    uint64_t clock = model->counts.clocks;
    const model_tft_command_t *command = code >= FIRST_VENDOR_CODE ? &vendor : &commands[code];
    if (command->name == NULL) {
        command = &unknown;
        MODEL_FAULT(model, clock, "unknown-command",
                    "command %02X is not one that the model knows; check DC", code);
    }
    // A bus may stop anywhere, and a driver can do no better than to start with one of these.
    bool starts_over = command->run == reset_by_command || command->run == display_off ||
                       command->run == end_writing;
    if (!starts_over && state->command != NULL &&
        (int)state->byte_count < state->command->parameters) {
        MODEL_FAULT(model, state->command_clock, "short-command", "%s got %u of its %d parameters",
                    state->command->name, state->byte_count, state->command->parameters);
    }
    state->command = command;
    state->command_clock = clock;
    state->byte_count = 0;
    state->takes_pixels = state->has_complained = false;
    if (code != 0) {
        judge_wait(model, &state->any_command, COMMAND_WAIT_NS);
    }
    if (command->parameters == 0) {
        run(model);
    }
    if (model->listener.on_command != NULL) {
        model->listener.on_command(model->listener.user,
                                   &(model_command_t){clock, 1, command->name});
    }
}

void model_tft_parameter(model_t *model, uint8_t byte)
{
    model_tft_state_t *state = state_of(model);
    int wanted = state->command != NULL ? state->command->parameters : 0;
    if ((int)state->byte_count < wanted) {
        state->bytes[state->byte_count++] = byte;
        if ((int)state->byte_count == wanted) {
            run(model);
        }
    } else if (wanted != MODEL_TFT_ANY_COUNT && !state->has_complained) {
        state->has_complained = true;
        MODEL_FAULT(model, model->counts.clocks, "stray-data",
                    "a byte came after %s, which takes no more; raise CS while idle",
                    state->command != NULL ? state->command->name : "a reset");
    }
}
