#include "tools/model/placement.h"

#include <string.h>

enum {
    MAX_SIDE = 16384, // of a panel in pixels, and of a wall in panels
    MAX_POSITIONS = 65536,
    MAX_PIXELS = 64 * MAX_POSITIONS,
};

typedef struct {
    model_geometry_t geometry; // with its defaults filled in
    unsigned bands;
    unsigned positions; // of one panel
    model_error_t error;
} plan_t;

typedef struct {
    unsigned x;
    unsigned y;
} point_t;

#define REFUSE(plan, ...) (model_refuse((plan)->error, __VA_ARGS__), false)

// The size of the part of a panel that one lane lights.
static point_t lane_size(const model_geometry_t *g)
{
    return g->lanes == MODEL_LANES_STACKED ? (point_t){g->panel_width, g->panel_height / 2}
                                           : (point_t){g->panel_width / 2, g->panel_height};
}

// Its top left LED. Half 0 is R1 G1 B1.
static point_t lane_origin(const model_geometry_t *g, unsigned half)
{
    if (g->lanes == MODEL_LANES_STACKED) {
        return (point_t){0, half * lane_size(g).y};
    }
    return (point_t){(half == 1) == (g->lanes == MODEL_LANES_RGB2_RIGHT) ? lane_size(g).x : 0, 0};
}

static model_geometry_t with_defaults(model_geometry_t geometry)
{
    geometry.scan = geometry.scan != 0 ? geometry.scan : lane_size(&geometry).y;
    if (geometry.hook_count != 0) {
        geometry.columns = geometry.hook_count; // for counting them
        geometry.rows = 1;
    }
    geometry.columns = geometry.columns != 0 ? geometry.columns : 1;
    geometry.rows = geometry.rows != 0 ? geometry.rows : 1;
    if (geometry.fold_run == 0 || geometry.fold_run > lane_size(&geometry).x) {
        geometry.fold_run = lane_size(&geometry).x;
    }
    return geometry;
}

static bool check_sizes(const plan_t *plan)
{
    const model_geometry_t *g = &plan->geometry;
    if (g->panel_width == 0 || g->panel_width > MAX_SIDE || g->panel_height == 0 ||
        g->panel_height > MAX_SIDE) {
        return REFUSE(plan, "the panel is %ux%u; make each side 1 to %d", g->panel_width,
                      g->panel_height, MAX_SIDE);
    }
    if (g->scan == 0 || g->scan > MODEL_MAX_SCAN) {
        return REFUSE(plan, "scan is %u; make it 1 to %d", g->scan, MODEL_MAX_SCAN);
    }
    if (g->columns > MAX_SIDE || g->rows > MAX_SIDE ||
        (uint64_t)g->columns * g->rows * g->panel_width * g->panel_height > MAX_PIXELS) {
        return REFUSE(plan, "%u x %u panels are too large a wall; keep it to %d pixels", g->columns,
                      g->rows, MAX_PIXELS);
    }
    return true;
}

static bool plan_fold(plan_t *plan)
{
    const model_geometry_t *g = &plan->geometry;
    const point_t lane = lane_size(g);
    plan->bands = lane.y / g->scan;
    if (g->lanes != MODEL_LANES_STACKED && (g->panel_width % 2 != 0 || lane.y % g->scan != 0)) {
        return REFUSE(plan,
                      "lanes side by side need an even width, and a scan that divides the height");
    }
    if (g->lanes == MODEL_LANES_STACKED && g->panel_height % (2 * g->scan) != 0) {
        return REFUSE(plan, "scan %u does not fit %u rows; it must divide half the height", g->scan,
                      g->panel_height);
    }
    if (lane.x % g->fold_run != 0) {
        return REFUSE(plan, "fold_run is %u; it must divide the width, %u", g->fold_run, lane.x);
    }
    if (g->fold_pair_width != 0 && (plan->bands % 2 != 0 || g->fold_pair_width % g->fold_run != 0 ||
                                    lane.x % g->fold_pair_width != 0)) {
        return REFUSE(
            plan,
            "fold_pair_width is %u; it needs pairs of bands, and whole runs that divide the width",
            g->fold_pair_width);
    }
    if (g->unconnected_count > MAX_POSITIONS ||
        (g->unconnected_count != 0 && g->unconnected == NULL)) {
        return REFUSE(plan, "unconnected_count is %zu; make it the length of unconnected",
                      g->unconnected_count);
    }
    plan->positions = lane.x * plan->bands + (unsigned)g->unconnected_count;
    return true;
}

static bool check_chain(const plan_t *plan, unsigned multiple)
{
    if (plan->positions == 0 || plan->positions % multiple != 0) {
        return REFUSE(plan,
                      "a panel has %u shift positions, but chips have %d each; list the "
                      "unconnected ones",
                      plan->positions, MODEL_CHIP_OUTPUTS);
    }
    if ((uint64_t)plan->positions * plan->geometry.columns * plan->geometry.rows > MAX_POSITIONS) {
        return REFUSE(plan, "the chain is too long; keep it to %d shift positions", MAX_POSITIONS);
    }
    return true;
}

bool model_placement_read_order(const char *order, unsigned channels[3], model_error_t error)
{
    order = order != NULL ? order : "rgb";
    for (unsigned channel = 0; channel < 3; channel++) {
        const char *pin = strchr(order, "rgb"[channel]);
        if (pin == NULL || strlen(order) != 3) {
            return model_refuse(error, "color_order is \"%s\"; give r, g and b once each", order);
        }
        channels[pin - order] = channel;
    }
    return true;
}

// The LED of the nth connected position, on line 0 of the upper half.
static point_t unfold(const plan_t *plan, unsigned nth)
{
    const model_geometry_t *g = &plan->geometry;
    unsigned segment = nth / g->fold_run;
    unsigned turn = segment / plan->bands;
    unsigned band = segment % plan->bands;
    if (g->fold_pair_width != 0) {
        unsigned turns = g->fold_pair_width / g->fold_run; // of one pair
        band = segment / (2 * turns) * 2 % plan->bands + segment % 2;
        turn = turn / turns * turns + segment / 2 % turns;
    }
    if (g->fold_bottom_first != (g->fold_alternate && turn % 2 != 0)) {
        band = plan->bands - 1 - band;
    }
    unsigned step = nth % g->fold_run;
    if (band < 32 && (g->fold_reversed >> band & 1) != 0) {
        step = g->fold_run - 1 - step;
    }
    return (point_t){turn * g->fold_run + step, band * g->scan};
}

static model_panel_t hang_panel(const model_geometry_t *g, unsigned index)
{
    model_panel_t panel = {.width = g->panel_width, .height = g->panel_height};
    if (g->hook_count != 0) {
        const unsigned *hook = g->hooks[index];
        return hook[2] % 2 == 0
                   ? (model_panel_t){hook[0], hook[1], panel.width, panel.height, hook[2]}
                   : (model_panel_t){hook[0], hook[1], panel.height, panel.width, hook[2]};
    }
    unsigned column = g->by_columns ? index / g->rows : index % g->columns;
    unsigned tier = g->by_columns ? index % g->rows : index / g->columns;
    bool from_left = g->starts_left != (g->serpentine && !g->by_columns && tier % 2 != 0);
    bool from_top = g->starts_top != (g->serpentine && g->by_columns && column % 2 != 0);
    panel.x = (from_left ? column : g->columns - 1 - column) * panel.width;
    panel.y = (from_top ? tier : g->rows - 1 - tier) * panel.height;
    panel.turns = g->serpentine && !g->by_columns && from_left ? 2 : 0;
    return panel;
}

// Turns the panel a quarter at a time: its left edge becomes its top.
static point_t on_wall(const model_geometry_t *g, const model_panel_t *panel, point_t led)
{
    for (unsigned turn = 0; turn < panel->turns; turn++) {
        unsigned height = turn % 2 == 0 ? g->panel_height : g->panel_width;
        led = (point_t){height - 1 - led.y, led.x};
    }
    return (point_t){panel->x + led.x, panel->y + led.y};
}

// Wires one LED in every panel. `strip` is 2 * line + half.
static void wire(model_placement_t *placement, const plan_t *plan, unsigned strip,
                 unsigned position, point_t led)
{
    int32_t *pixels = model_placement_line(placement, strip / 2, strip % 2);
    for (unsigned i = 0; i < placement->panel_count; i++) {
        point_t at = on_wall(&plan->geometry, &placement->panels[i], led);
        pixels[(placement->panel_count - 1 - i) * plan->positions + position] =
            (int32_t)(at.y * placement->width + at.x);
    }
}

// `skipped` has a clear flag for each position of a panel.
static bool wire_by_fold(model_placement_t *placement, const plan_t *plan, bool *skipped)
{
    const model_geometry_t *g = &plan->geometry;
    for (size_t i = 0; i < g->unconnected_count; i++) {
        unsigned position = g->unconnected[i];
        if (position >= plan->positions || skipped[position]) {
            return REFUSE(plan, "unconnected has %u; list positions below %u, once each", position,
                          plan->positions);
        }
        skipped[position] = true;
    }
    unsigned connected = 0;
    for (unsigned position = 0; position < plan->positions; position++) {
        if (skipped[position]) {
            continue;
        }
        point_t first = unfold(plan, connected++);
        for (unsigned strip = 0; strip < 2 * g->scan; strip++) {
            point_t origin = lane_origin(g, strip % 2);
            wire(placement, plan, strip, position,
                 (point_t){origin.x + first.x, origin.y + first.y + strip / 2});
        }
    }
    return true;
}

// `taken` has a clear flag for each pixel of a panel.
static bool wire_by_table(model_placement_t *placement, const plan_t *plan, bool *taken)
{
    const model_geometry_t *g = &plan->geometry;
    for (unsigned i = 0; i < 2 * g->scan * plan->positions; i++) {
        if (g->wiring[i][0] < 0) {
            continue;
        }
        point_t led = {(unsigned)g->wiring[i][0], (unsigned)g->wiring[i][1]};
        if (led.x >= g->panel_width || led.y >= g->panel_height ||
            taken[led.y * g->panel_width + led.x]) {
            return REFUSE(plan, "wiring[%u] is (%d, %d); name pixels of the %ux%u panel, once each",
                          i, g->wiring[i][0], g->wiring[i][1], g->panel_width, g->panel_height);
        }
        taken[led.y * g->panel_width + led.x] = true;
        wire(placement, plan, i / plan->positions, i % plan->positions, led);
    }
    return true;
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static bool hang_panels(model_placement_t *placement, const plan_t *plan)
{
    for (unsigned i = 0; i < placement->panel_count; i++) {
        model_panel_t panel = placement->panels[i] = hang_panel(&plan->geometry, i);
        placement->width = larger(placement->width, panel.x + panel.width);
        placement->height = larger(placement->height, panel.y + panel.height);
    }
    return (uint64_t)placement->width * placement->height <= MAX_PIXELS ||
           REFUSE(plan, "the panels lie too far apart; keep the wall to %d pixels", MAX_PIXELS);
}

bool model_placement_init(model_placement_t *placement, const model_geometry_t *geometry,
                          unsigned multiple, model_pool_t *pool, model_error_t error)
{
    plan_t plan = {
        .geometry = with_defaults(*geometry),
        .bands = 1,
        .positions = geometry->wiring_positions,
        .error = error,
    };
    const model_geometry_t *g = &plan.geometry;
    *placement = (model_placement_t){0};
    if (!check_sizes(&plan) || (g->wiring == NULL && !plan_fold(&plan)) ||
        !check_chain(&plan, multiple) ||
        !model_placement_read_order(g->color_order, placement->channels, error)) {
        return false;
    }
    placement->scan = g->scan;
    placement->panel_count = g->columns * g->rows;
    placement->positions = placement->panel_count * plan.positions;
    size_t outputs = (size_t)2 * placement->scan * placement->positions;
    placement->pixels = model_alloc(pool, outputs * sizeof *placement->pixels);
    placement->panels = model_alloc(pool, placement->panel_count * sizeof *placement->panels);
    bool *flags = model_alloc(pool, ((size_t)g->panel_width * g->panel_height + plan.positions) *
                                        sizeof *flags);
    if (pool->ran_out) {
        return REFUSE(&plan, MODEL_NO_MEMORY);
    }
    for (size_t i = 0; i < outputs; i++) {
        placement->pixels[i] = MODEL_NO_PIXEL;
    }
    if (!hang_panels(placement, &plan)) {
        return false;
    }
    return g->wiring != NULL ? wire_by_table(placement, &plan, flags)
                             : wire_by_fold(placement, &plan, flags);
}

void model_placement_mix(const model_placement_t *placement, uint16_t *leds, unsigned line,
                         const uint16_t *values, unsigned rounds)
{
    size_t word = 0;
    for (unsigned round = 0; round < rounds; round++) {
        for (unsigned at = round; at < placement->positions; at += rounds) {
            for (unsigned lane = 0; lane < MODEL_LANES; lane++, word++) {
                int32_t pixel = model_placement_line(placement, line, lane / 3)[at];
                if (pixel != MODEL_NO_PIXEL) {
                    uint16_t *led = leds + (size_t)pixel * 3 + placement->channels[lane % 3];
                    unsigned sum = values != NULL ? (unsigned)*led + values[word] : 0;
                    *led = sum < UINT16_MAX ? (uint16_t)sum : UINT16_MAX;
                }
            }
        }
    }
}
