// Firmware is mostly built for size or for debugging, which would leave painting a loop of loops.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("O2")
#endif

#include "frame.h"

#include "../../core/look_up.h"
#include "../../core/rows.h"

#define REGISTER_BITS 16U

// A table entry has plane p in byte p % 4, at bit p / 4 * 2, and green one bit higher. So two
// entries add up to a pair of neighbouring pins, and one shift and mask give it for four planes.
#define GROUP_PLANES 4U
#define PAIR_MASK 0x03030303U

// Shallower walls are painted by a loop of their own, which spares the others two tests a pixel.
#define USUAL_MIN_DEPTH 6U

// Where a clock's colours are. Its control byte is the next.
HS_INLINE uint32_t byte_of(const shiftreg_plan_t *plan, uint32_t clock)
{
    return 2 * (clock ^ plan->swap);
}

static void raise_bits(hs_pen_t pen, uint32_t clock, uint32_t clocks, uint32_t bits)
{
    pen.clock = clock;
    hs_pen_hold(&pen, bits, clocks);
}

static void write_register(hs_pen_t pen, const hs_config_t *config, uint32_t which, uint32_t slot)
{
    static const uint8_t pins_of_color[HS_COLORS] = {
        1 << HS_BIT_R1 | 1 << HS_BIT_R2,
        1 << HS_BIT_G1 | 1 << HS_BIT_G2,
        1 << HS_BIT_B1 | 1 << HS_BIT_B2,
    };
    const shiftreg_profile_t *profile = config->panel.chip->profile;
    const uint32_t end = (which + 1) * slot;
    for (size_t color = 0; color < HS_COLORS; color++) {
        const int32_t given = config->registers[which][color];
        const uint32_t value =
            given == HS_REG_DEFAULT ? profile->registers[which].value : (uint32_t)given;
        // Counted from the end, where the nearest chip gets its lowest bit.
        for (uint32_t back = 0; back < slot; back++) {
            const uint32_t bit = value >> back % REGISTER_BITS & 1;
            raise_bits(pen, end - 1 - back, 1, bit * pins_of_color[color]);
        }
    }
    const uint32_t latch = profile->registers[which].latch_clocks;
    raise_bits(pen, end - latch, latch, 1U << HS_BIT_LAT);
}

static void write_row_lines(hs_pen_t pen, const shiftreg_plan_t *plan, const hs_setup_t *setup,
                            uint32_t row)
{
    const hs_row_driver_t *driver = setup->config->row_driver;
    const uint32_t resting = driver->rest((row + plan->scan - 1) % plan->scan);
    const uint32_t spare =
        plan->lead + plan->slot - plan->rest - hs_row_select_clocks(driver, setup->clock_hz);

    pen.clock = shiftreg_row_start(plan, row);
    hs_pen_hold(&pen, resting << HS_BIT_A, plan->rest);
    const uint32_t lines = hs_row_select(&pen, driver, row, spare, setup->clock_hz);
    hs_pen_hold(&pen, lines << HS_BIT_A, shiftreg_row_start(plan, row + 1) - pen.clock);
}

void hs_shiftreg_write_frame(uint32_t *frame, const shiftreg_plan_t *plan, const hs_setup_t *setup)
{
    const shiftreg_profile_t *profile = setup->config->panel.chip->profile;
    const uint32_t resting = setup->config->row_driver->rest(plan->scan - 1);
    const hs_pen_t pen = {.words = frame, .swap = plan->swap};
    raise_bits(pen, 0, plan->slot, 1U << HS_BIT_FRAME);
    raise_bits(pen, 0, plan->preamble, resting << HS_BIT_A);
    for (uint32_t which = 0; which < profile->register_count; which++) {
        write_register(pen, setup->config, which, plan->slot);
    }
    for (uint32_t row = 0; row < plan->scan; row++) {
        write_row_lines(pen, plan, setup, row);
        for (uint32_t plane = 0; plane < plan->depth; plane++) {
            const uint32_t end = shiftreg_slot_start(plan, row, plane + 1);
            raise_bits(pen, end - profile->latch_clocks, profile->latch_clocks, 1U << HS_BIT_LAT);
        }
    }
}

uint32_t hs_shiftreg_spread(uint32_t planes, size_t color)
{
    uint32_t entry = 0;
    for (uint32_t plane = 0; planes >> plane != 0; plane++) {
        entry |= (planes >> plane & 1) << (plane % GROUP_PLANES * 8 + plane / GROUP_PLANES * 2);
    }
    return color == 1 ? entry << 1 : entry;
}

HS_INLINE uint32_t pick(uint32_t pair, uint32_t group, unsigned bus_bit)
{
    return (pair >> 2 * group & PAIR_MASK) << bus_bit;
}

HS_INLINE void paint(uint8_t *bytes, const shiftreg_plan_t *plan, uint32_t row,
                     const uint8_t *pixels, size_t pixel_bytes, const uint32_t *table,
                     uint32_t min_depth, uint32_t max_depth)
{
    // Byte stores could alias the plan, and have it read again and again.
    const uint32_t depth = plan->depth;
    const uint32_t swap = 2 * plan->swap;
    const uint32_t slot_bytes = 2 * plan->slot;
    const uint32_t end = 2 * shiftreg_slot_start(plan, row, 1);
    for (uint32_t at = end - 2 * plan->positions; at != end; at += 2) {
        const hs_colors_t pairs = pixel_bytes == 2 ? hs_look_up_565(hs_load_pair(pixels), table)
                                                   : hs_look_up_888(pixels, table);
        pixels += HS_HUB75_LANES * pixel_bytes;

        uint8_t *out = bytes + (at ^ swap);
        uint32_t colors = 0;
#pragma GCC unroll 12
        for (uint32_t plane = 0; plane < max_depth; plane++) {
            if (plane >= min_depth && plane == depth) {
                break;
            }
            if (plane % GROUP_PLANES == 0) {
                const uint32_t group = plane / GROUP_PLANES;
                colors = pick(pairs.upper, group, HS_BIT_R1) | pick(pairs.lower, group, HS_BIT_R2) |
                         pick(hs_both_blues(pairs), group, HS_BIT_B1);
            }
            *out = (uint8_t)colors;
            colors >>= 8;
            out += slot_bytes;
        }
    }
}

HS_ISR void hs_shiftreg_paint(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                              const uint8_t *pixels, size_t pixel_bytes, const uint32_t *table)
{
    uint8_t *bytes = (uint8_t *)frame;
    if (plan->depth < USUAL_MIN_DEPTH) {
        paint(bytes, plan, row, pixels, pixel_bytes, table, HS_MIN_DEPTH, USUAL_MIN_DEPTH - 1);
    } else if (pixel_bytes == 2) {
        paint(bytes, plan, row, pixels, 2, table, USUAL_MIN_DEPTH, HS_MAX_DEPTH);
    } else {
        paint(bytes, plan, row, pixels, 3, table, USUAL_MIN_DEPTH, HS_MAX_DEPTH);
    }
}

HS_ISR void hs_shiftreg_copy(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                             const uint32_t *from)
{
    const uint32_t colors = HS_BOTH_CLOCKS(HS_HUB75_COLOR_BITS);
    const uint32_t end = shiftreg_row_start(plan, row + 1) / 2;
    for (uint32_t i = shiftreg_row_start(plan, row) / 2; i < end; i++) {
        frame[i] = (frame[i] & ~colors) | (from != NULL ? from[i] & colors : 0);
    }
}

HS_ISR void hs_shiftreg_light(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                              uint32_t old_width, uint32_t width)
{
    uint8_t *controls = (uint8_t *)frame + 1;
    for (uint32_t plane = 0; plane + 1 < plan->depth; plane++) {
        // The slot after a plane's own lights it. Only the end of the pulse moves.
        const uint32_t start = shiftreg_slot_start(plan, row, plane + 1) + plan->blank;
        const uint32_t old_end = start + shiftreg_pulse(plan, plane, old_width);
        const uint32_t end = start + shiftreg_pulse(plan, plane, width);
        for (uint32_t clock = old_end; clock < end; clock++) {
            controls[byte_of(plan, clock)] |= SHIFTREG_LIT >> 8;
        }
        for (uint32_t clock = end; clock < old_end; clock++) {
            controls[byte_of(plan, clock)] &= (uint8_t) ~(SHIFTREG_LIT >> 8);
        }
    }
}
