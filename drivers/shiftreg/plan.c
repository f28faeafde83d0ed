#include "plan.h"

#include "../../core/rows.h"

// Shorter chains are padded, so that OE has widths to choose from and no descriptor is tiny.
#define MIN_SLOT_CLOCKS 64U
#define BLANK_NS 100U
#define REST_NS 300U
#define FULL_GRAY 0xFFFFU

// Each long plane more halves the refresh rate. Each one less wastes more time in short planes.
#define MIN_LONG_PLANES 3U
#define STEADY_HZ 120U
#define TYPICAL_OTHER_SLOTS 4U

// The limit that the clock sets is the same at every depth, so a deeper wall is never the faster.
static uint32_t count_long_planes(const shiftreg_plan_t *plan, uint32_t clock_hz)
{
    const uint32_t steady_slots = clock_hz / STEADY_HZ / plan->scan / plan->slot;
    const uint32_t half = plan->depth / 2;
    const uint32_t fewest = hs_min(half, MIN_LONG_PLANES);
    uint32_t planes = half + 1;
    while (planes > fewest && (1U << planes) + TYPICAL_OTHER_SLOTS > steady_slots) {
        planes--;
    }
    // The lowest plane needs a clock of light.
    while (plan->window >> (plan->depth - planes) == 0) {
        planes++;
    }
    return planes;
}

shiftreg_plan_t hs_shiftreg_plan(const hs_setup_t *setup)
{
    const shiftreg_profile_t *profile = setup->config->panel.chip->profile;
    const uint32_t positions = setup->layout->positions;
    const uint32_t blanking = setup->config->latch_blanking;
    shiftreg_plan_t plan = {
        .scan = setup->layout->panel.scan,
        .positions = positions,
        .depth = setup->config->depth,
        .slot = hs_max(hs_round_up(positions, 2), MIN_SLOT_CLOCKS),
        .blank = blanking != 0 ? blanking : hs_clocks_in(BLANK_NS, setup->clock_hz),
        .rest = hs_clocks_in(REST_NS, setup->clock_hz),
        .swap = setup->soc->swaps_half_words,
    };
    plan.window = plan.slot - profile->latch_clocks - 2 * plan.blank;
    plan.short_planes = plan.depth - count_long_planes(&plan, setup->clock_hz);
    plan.preamble = profile->register_count * plan.slot;

    const uint32_t dark =
        plan.rest + hs_row_select_clocks(setup->config->row_driver, setup->clock_hz);
    plan.lead = dark > plan.slot ? hs_round_up(dark - plan.slot, 2) : 0;
    return plan;
}

uint32_t hs_shiftreg_refresh_clocks(const shiftreg_plan_t *plan)
{
    const uint32_t slots = plan->short_planes + (1U << (plan->depth - plan->short_planes));
    return plan->preamble + plan->scan * (plan->lead + slots * plan->slot);
}

// In clocks for each refresh. Each plane gives at least as much as all those below it.
static uint32_t light_of(const shiftreg_plan_t *plan, uint32_t planes, uint32_t width)
{
    uint32_t clocks = (planes >> plan->short_planes) * width;
    for (uint32_t plane = 0; plane < plan->short_planes; plane++) {
        clocks += (planes >> plane & 1) * shiftreg_pulse(plan, plane, width);
    }
    return clocks;
}

static uint32_t all_planes(const shiftreg_plan_t *plan)
{
    return (1U << plan->depth) - 1;
}

// In clocks times FULL_GRAY.
static uint64_t light_wanted(const shiftreg_plan_t *plan, uint32_t gray)
{
    return (uint64_t)gray * light_of(plan, all_planes(plan), plan->window);
}

uint32_t hs_shiftreg_width_for(const shiftreg_plan_t *plan, uint32_t gray)
{
    const uint64_t wanted = light_wanted(plan, gray);
    uint32_t width = 0;
    while ((uint64_t)light_of(plan, all_planes(plan), width) * FULL_GRAY < wanted) {
        width++;
    }
    return width;
}

uint32_t hs_shiftreg_planes_for(const shiftreg_plan_t *plan, uint32_t gray, uint32_t width)
{
    const uint64_t wanted = light_wanted(plan, gray);
    uint32_t planes = 0;
    uint32_t lit_planes = 0;
    for (uint32_t plane = plan->depth; plane-- > 0;) {
        const uint32_t more = planes | 1U << plane;
        planes = (uint64_t)light_of(plan, more, width) * FULL_GRAY <= wanted ? more : planes;
        lit_planes |= shiftreg_pulse(plan, plane, width) > 0 ? 1U << plane : 0;
    }
    const uint64_t both = light_of(plan, planes, width) + light_of(plan, planes + 1, width);
    if (planes < all_planes(plan) && both * FULL_GRAY < 2 * wanted) {
        planes++;
    }
    return planes & lit_planes;
}
