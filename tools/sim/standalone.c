#include "tools/sim/standalone.h"

#include "core/error.h"
#include "hubstream/sim.h"
#include "tools/sim/machine.h"
#include "tools/sim/panels.h"
#include "tools/sim/probe.h"
#include "tools/sim/shade.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PRINTED_VIOLATIONS 10

static struct {
    model_t *model;   // outlives its wall, so that the LEDs can be seen to go dark
    uint16_t *scaled; // room for its LEDs
    size_t violations;
    void (*frame_hook)(void *user);
    void *frame_user;
    standalone_watcher_t watcher;
    uint64_t first_clock; // the board's, when the model was made
    const hs_config_t *actual;
} panels;

bool (*standalone_open_window)(const char *font, void (*on_close)(void *user), void *user);
standalone_console_t standalone_console;

static void count_model_violation(void *user, const model_violation_t *violation)
{
    (void)user;
    if (panels.violations++ < PRINTED_VIOLATIONS && panels.actual == NULL) {
        fprintf(stderr, "hubstream: %s at clock %" PRIu64 ": %s\n", violation->kind,
                violation->clock, violation->detail);
    }
    if (panels.watcher.on_violation != NULL) {
        panels.watcher.on_violation(panels.watcher.user, violation);
    }
}

static void count_violation(void *user, const model_violation_t *violation)
{
    model_violation_t moved = *violation;
    moved.clock -= panels.first_clock;
    count_model_violation(user, &moved);
}

static void pass_on_command(void *user, const model_command_t *command)
{
    (void)user;
    if (panels.watcher.on_command != NULL) {
        panels.watcher.on_command(panels.watcher.user, command);
    }
}

static void pass_on_frame(void *user, uint64_t clock)
{
    (void)user;
    (void)clock;
    if (panels.frame_hook != NULL) {
        panels.frame_hook(panels.frame_user);
    }
}

static void feed_model(void *user, const uint16_t *words, size_t count)
{
    (void)user;
    if (panels.watcher.feed != NULL) {
        panels.watcher.feed(panels.watcher.user, words, count);
    } else {
        model_feed(panels.model, words, count);
    }
}

static size_t value_count(const model_t *model)
{
    return (size_t)HS_COLORS * model_width(model) * model_height(model);
}

static bool connect_model(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    (void)user;
    const board_options_t *board = &machine_get()->options;
    const model_listener_t listener = {.on_violation = count_model_violation,
                                       .on_command = pass_on_command,
                                       .on_frame = pass_on_frame};
    char error[256];
    model_t *model = panels_as_they_are(panels.actual, config, clock_hz, board->seed, listener,
                                        error, sizeof error);
    if (model == NULL) {
        hs_log_error("the simulator has no such panels: %s", error);
        return false;
    }
    uint16_t *scaled = calloc(value_count(model), sizeof *scaled);
    if (scaled == NULL || (panels.actual != NULL && !panels_expect(model, config))) {
        free(scaled);
        model_del(model);
        hs_log_error("the simulator is out of memory; try a smaller wall");
        return false;
    }
    free(panels.scaled);
    panels.scaled = scaled;
    model_del(panels.model);
    panels.model = model;
    panels.violations = panels.actual == NULL ? panels.violations : 0;
    panels.first_clock = board_stats().clocks;
    if (panels.watcher.on_panels != NULL) {
        panels.watcher.on_panels(panels.watcher.user, model, config, clock_hz);
    }
    return true;
}

board_listener_t standalone_listener(void)
{
    return (board_listener_t){
        .on_open = connect_model,
        .on_pins = feed_model,
        .on_violation = count_violation,
    };
}

void standalone_set_frame_hook(void (*hook)(void *user), void *user)
{
    panels.frame_hook = hook;
    panels.frame_user = user;
}

void standalone_set_actual(const hs_config_t *actual)
{
    panels.actual = actual;
}

bool standalone_is_watched(void)
{
    return panels.watcher.feed != NULL;
}

void standalone_watch(standalone_watcher_t watcher)
{
    panels.watcher = watcher;
}

void hs_sleep_ms(uint32_t ms)
{
    board_run((uint64_t)ms * 1000000U);
}

// What takes the model's values to a full light of 65535.
static double light_scale(void)
{
    if (model_kind(panels.model) == MODEL_KIND_PWM && probe_driver().full_scale != 0) {
        return (double)UINT16_MAX / probe_driver().full_scale;
    }
    return shade_dimming(panels.model);
}

static const uint16_t *scaled_leds(void)
{
    const uint16_t *leds = model_leds(panels.model);
    const double scale = light_scale();
    if (scale == 1) {
        return leds;
    }
    for (size_t i = 0, count = value_count(panels.model); i < count; i++) {
        panels.scaled[i] = (uint16_t)lround(fmin(leds[i] * scale, UINT16_MAX));
    }
    return panels.scaled;
}

model_kind_t standalone_kind(void)
{
    return model_kind(panels.model);
}

hs_sim_leds_t hs_sim_leds(void)
{
    if (panels.model == NULL) {
        return (hs_sim_leds_t){0};
    }
    return (hs_sim_leds_t){
        .width = (int)model_width(panels.model),
        .height = (int)model_height(panels.model),
        .gray = scaled_leds(),
    };
}

size_t hs_sim_violations(void)
{
    return panels.violations;
}
