#include "prefix.h"

// A command takes an idle group, then a group that ends with LAT high. No chip is known to need
// the idle clocks, but panels are known to work with them.
#define COMMAND_GROUPS 2U

uint32_t hs_icn_prefix_bytes(uint32_t chips)
{
    return (4 * COMMAND_GROUPS + 1 + chips + 1) * HS_GROUP_BYTES;
}

HS_ISR static uint32_t *hold_word(uint32_t *out, uint32_t word, uint32_t groups)
{
    for (const uint32_t *end = out + groups * HS_GROUP_WORDS; out != end; out += 4) {
        out[0] = out[1] = out[2] = out[3] = word;
    }
    return out;
}

// Not inlined, to save IRAM.
HS_ISR static uint32_t *latch(uint32_t *end, uint32_t command, uint32_t swap)
{
    return hs_raise_latch(end, command, swap);
}

HS_INLINE uint32_t *send(uint32_t *out, uint32_t word, uint32_t command, uint32_t swap)
{
    return latch(hold_word(out, word, COMMAND_GROUPS), command, swap);
}

HS_INLINE uint32_t *shift_values(uint32_t *out, const icn_prefix_format_t *format,
                                 const uint16_t value[HS_COLORS])
{
    const uint32_t *first = out;
    const uint32_t *end = out + format->chips * HS_GROUP_WORDS;
    hold_word(out, format->rest, 1);
    hs_raise_values(out, value, format->swap);
    for (out += HS_GROUP_WORDS; out != end; out += HS_GROUP_WORDS) {
        hs_copy_group(out, first);
    }
    return out;
}

HS_ISR uint32_t hs_icn_write_prefix(uint32_t *words, const icn_prefix_format_t *format,
                                    const icn_prefix_t *prefix)
{
    const uint32_t rest = format->rest;
    const uint32_t swap = format->swap;
    uint32_t *out = words;
    if (prefix->output_command != 0) {
        out = send(out, rest, ICN_PRE_ACT, swap);
        out = send(out, rest, prefix->output_command, swap);
    }
    if (prefix->vsync) {
        out = send(out, rest | HS_BOTH_CLOCKS(1U << HS_BIT_FRAME), ICN_VSYNC, swap);
    }
    out = send(out, rest, ICN_PRE_ACT, swap);
    out = hold_word(out, rest, 1);
    out = latch(shift_values(out, format, prefix->write.value), prefix->write.command, swap);
    out = hold_word(out, rest, 1);
    return (uint32_t)(out - words) * 4;
}
