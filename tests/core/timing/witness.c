#include "tests/core/timing/witness.h"

#include "tests/core/timing/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_IN_FLIGHT 4U // pictures between a present and the LEDs

bool picture_is_black(uint32_t picture)
{
    return picture % 11 == 0;
}

uint32_t picture_pixel(uint32_t picture, int x, int y)
{
    return picture_is_black(picture) ? 0 : noise_pixel(picture, x, y);
}

uint16_t register_value(uint16_t nth, unsigned color)
{
    return (uint16_t)(0x8000U + 4U * nth + color);
}

static void blame(witness_t *witness, const char *kind, const char *what, uint32_t number)
{
    if (witness->fault[0] == '\0') {
        snprintf(witness->fault, sizeof witness->fault, "%s at %.3f ms: %s %u; %u were presented",
                 kind, (double)board_now_ns() / MS, what, number, witness->presented);
    }
}

static double light_of(double value, double gamma)
{
    if (gamma != HS_GAMMA_CIE) {
        return pow(value, gamma);
    }
    return value <= 0.08 ? value / 9.033 : pow((value + 0.16) / 1.16, 3);
}

static void work_out_gray(witness_t *witness, uint32_t setting)
{
    if (witness->gray_color == setting + 1) {
        return;
    }
    witness->gray_color = setting + 1;
    const hs_color_t *color = &witness->colors[setting % WITNESS_COLORS];
    for (unsigned channel = 0; channel < HS_COLORS; channel++) {
        const unsigned bits_565 = channel == 1 ? 6 : 5;
        const unsigned dropped = witness->format == HS_RGB565 ? 8 - bits_565 : 0;
        for (unsigned value = 0; value < 256; value++) {
            const double level = (double)(value >> dropped) / (double)(255U >> dropped);
            witness->gray[channel][value] = (uint16_t)lround(
                light_of(level, color->gamma) * color->brightness * witness->full_scale / 255);
        }
    }
}

// The driver rounds in single precision, so a gray value may be one off.
static bool shows(witness_t *witness, uint32_t picture, uint32_t setting)
{
    work_out_gray(witness, setting);
    const uint16_t *led = model_leds(witness->model);
    const int width = (int)model_width(witness->model);
    const int height = (int)model_height(witness->model);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const uint32_t pixel = picture_pixel(picture, x, y);
            for (unsigned channel = 0; channel < HS_COLORS; channel++) {
                const int gray = witness->gray[channel][pixel >> (16 - 8 * channel) & 255];
                if (abs(*led++ - gray) > (gray != 0)) {
                    return false;
                }
            }
        }
    }
    return true;
}

static uint64_t hash_light(model_t *model)
{
    const uint16_t *leds = model_leds(model);
    const size_t count = (size_t)model_width(model) * model_height(model) * HS_COLORS;
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++) {
        hash = hash * 1000003U + leds[i];
    }
    return hash;
}

static void accept(witness_t *witness, uint32_t picture, uint32_t setting)
{
    const uint64_t hash = hash_light(witness->model);
    if (picture - witness->picture > witness->vsyncs && !witness->picture_lost) {
        blame(witness, "skipped-frame", "the LEDs went on to picture", picture);
    }
    if (picture == witness->picture && setting == witness->color && hash != witness->light_hash) {
        blame(witness, "changed-resend", "picture", picture);
    }
    witness->picture_lost = false;
    witness->frame_ns = board_now_ns();
    witness->picture = picture;
    witness->color = setting;
    witness->light_hash = hash;
    witness->vsyncs = 0;
    witness->frames++;
}

bool witness_excuses_black(const witness_t *witness)
{
    return witness->always_on && (witness->may_go_dark || witness->picture == 0);
}

static void judge_frame(void *user, uint64_t clock)
{
    (void)clock;
    witness_t *witness = user;
    if (witness->model == NULL) {
        return; // the black frame that ends the set-up of row-pulse chips
    }
    if (witness->bus_died && witness->registers_lost != 0) {
        blame(witness, "wrong-register", "lit after a restart, with mask", witness->registers_lost);
    }
    if ((witness->registers_lost & 1U << HS_REG_CFG1) != 0) {
        return; // with a wrong scan field, a black picture can still look right
    }
    if (witness_excuses_black(witness) && leds_are_dark(witness->model)) {
        return;
    }
    uint32_t oldest = witness->picture > 0 ? witness->picture : 1;
    // Many pictures pass unseen after a dip, and an old black one looks like a new one.
    if (witness->picture_lost && witness->presented > oldest + MOST_IN_FLIGHT) {
        oldest = witness->presented - MOST_IN_FLIGHT;
    }
    for (uint32_t setting = witness->color; setting <= witness->colors_set; setting++) {
        for (uint32_t picture = oldest; picture <= witness->presented; picture++) {
            if (shows(witness, picture, setting)) {
                accept(witness, picture, setting);
                return;
            }
        }
    }
    if (!witness->picture_lost) {
        blame(witness, "wrong-frame", "after picture", witness->picture);
    }
}

// The panel's colour order decides which lane gets which of the three values.
static bool holds_value(const witness_t *witness, const uint16_t *lanes, unsigned which,
                        uint16_t nth)
{
    if (nth == 0) {
        return memcmp(lanes, witness->first_registers[which], MODEL_LANES * sizeof *lanes) == 0;
    }
    unsigned colors = 0;
    for (unsigned lane = 0; lane < HS_COLORS; lane++) {
        const unsigned color = (unsigned)(lanes[lane] - register_value(nth, 0));
        colors |= color < HS_COLORS && lanes[lane] == lanes[lane + HS_COLORS] ? 1U << color : 0;
    }
    return colors == 7;
}

static void judge_register(witness_t *witness, const model_status_t *status, unsigned which)
{
    uint16_t nth = witness->registers_seen[which];
    while (nth <= witness->registers_set[which] &&
           !holds_value(witness, status->registers[which], which, nth)) {
        nth++;
    }
    const bool was_lost = (witness->registers_lost >> which & 1) != 0;
    if (nth > witness->registers_set[which]) {
        if (!was_lost) {
            blame(witness, "wrong-register", "register", which);
        }
        return;
    }
    const bool at_vsync =
        witness->commands_after_vsync == 1 && status->passes == witness->vsync_passes;
    const bool is_lit = witness->always_on ? witness->frames > 0 : status->outputs_enabled;
    if (was_lost) {
        witness->registers_lost &= ~(1U << which);
    } else if (nth != witness->registers_seen[which] && witness->picture_at_hand && is_lit &&
               !at_vsync) {
        blame(witness, "loose-register", "register", which);
    }
    witness->registers_seen[which] = nth;
}

static void judge_command(void *user, const model_command_t *command)
{
    witness_t *witness = user;
    if (witness->model == NULL || strcmp(command->name, "PRE_ACT") == 0) {
        return;
    }
    witness->commands_after_vsync++;
    if (strcmp(command->name, "LATCH") == 0) {
        return;
    }
    const model_status_t status = model_status(witness->model);
    if (strcmp(command->name, "VSYNC") == 0) {
        witness->vsyncs++;
        witness->commands_after_vsync = 0;
        witness->vsync_passes = status.passes;
    }
    if (!status.outputs_enabled && witness->frames > 0 && !witness->may_go_dark &&
        !witness->picture_lost) {
        blame(witness, "blackout", "after picture", witness->picture);
    }
    for (unsigned which = 0; which < MODEL_REGISTERS; which++) {
        judge_register(witness, &status, which);
    }
}

rig_listener_t witness_listener(witness_t *witness)
{
    return (rig_listener_t){.on_command = judge_command, .on_frame = judge_frame, .user = witness};
}

void witness_start(witness_t *witness, model_t *model, const hs_config_t *config,
                   uint16_t full_scale)
{
    *witness = (witness_t){
        .format = config->format,
        .full_scale = full_scale,
        .colors = {config->color},
        .always_on = config->panel.chip == &hs_chip_mbi5153 || is_row_pulse(),
        .picture_at_hand = config->buffering == HS_BUFFER_DOUBLE,
        .model = model,
    };
    const model_status_t status = model_status(model);
    memcpy(witness->first_registers, status.registers, sizeof status.registers);
}

void witness_power_dip(witness_t *witness)
{
    model_power_dip(witness->model);
    witness->picture_lost = true;
    witness->registers_lost = (1U << MODEL_REGISTERS) - 1;
}

void witness_bus_death(witness_t *witness)
{
    // Chips that stay lit through a broken scan may show anything, as after a dip.
    if (witness->always_on) {
        witness_power_dip(witness);
    }
    witness->bus_died = witness->may_go_dark = true;
    witness->registers_lost = (1U << MODEL_REGISTERS) - 1;
}

bool witness_sees_newest_picture(witness_t *witness)
{
    return model_status(witness->model).outputs_enabled &&
           shows(witness, witness->presented, witness->colors_set);
}

bool witness_sees_newest_registers(const witness_t *witness)
{
    const model_row_pulse_t seen = model_status(witness->model).row_pulse;
    for (size_t color = 0; witness->gain != 0 && color < HS_COLORS; color++) {
        if (fabs((double)seen.current[color] - witness->gain) > 4) { // half the coarsest step
            return false;
        }
    }
    return witness->registers_lost == 0 && memcmp(witness->registers_seen, witness->registers_set,
                                                  sizeof witness->registers_set) == 0;
}
