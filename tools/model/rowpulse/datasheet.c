// The fields and formulas are those of NovaStar's chip libraries and of the DP3364S's datasheet.
#include "tools/model/rowpulse/datasheet.h"

#include <math.h>

#define ADDRESSES(first, last) ((UINT64_C(2) << (last)) - (UINT64_C(1) << (first)))

static double four_times(unsigned field)
{
    return 4 * field;
}

static double fm_second_divider(unsigned field)
{
    return field != 0 ? (double)(1U << (field - 1)) : NAN;
}

static double fm_current(unsigned field)
{
    if (field >= 0xAA) {
        return (field - 127) * 1.56;
    }
    return field >= 0x2A && field <= 0x7F ? field * 0.525 : NAN;
}

static double icnd1065_current(unsigned field)
{
    if (field >= 0x60 && field <= 0x7F) {
        return 100.0 * (field - 64) / 32;
    }
    return field >= 0x20 && field <= 0x3F ? 100.0 * field / 64 : NAN;
}

static double sm_groups(unsigned field)
{
    static const double groups[] = {64, NAN, 32, 128};
    return groups[field];
}

static double sm_gray(unsigned field)
{
    return 64U << field;
}

static double sm_current(unsigned field)
{
    return 100.0 * ((16 + (field & 15)) << (field >> 4)) / 128;
}

static double dp_gray(unsigned field)
{
    return 4 * (field + 1);
}

static double dp_current(unsigned field)
{
    return 100.0 * ((field & 63) + 1) * ((field >> 6) + 1) / 128;
}

// clang-format off
#define SCAN                      {0x02, 0x3F, "scan lines", "# lines", model_one_more}
#define GROUPS(bits, read)        {0x03, bits, "groups", "# groups", read}
#define GRAY(reg, bits, read)     {reg, bits, "gray a row", "# gray steps a row", read}
#define CURRENT(reg, bits, read)  {reg, bits, "current, %", "current #%", read}
#define TIMES(reg, bits, read)    {reg, bits, NULL, "gray clock multiplied by #", read}
#define OVER(reg, bits, read)     {reg, bits, NULL, "gray clock divided by #", read}
#define PAUSE(reg, bits)          {reg, bits, NULL, "pause of # in each row", NULL}
#define NONE                      {0, 0, NULL, "", NULL}

static const model_part_t fm6373_parts[MODEL_ROLES + 1] = {
    SCAN, GROUPS(0x7F, model_one_more), GRAY(0x07, 0xFF, four_times), CURRENT(0x1C, 0xFF, fm_current),
    TIMES(0x05, 0x1F, NULL), OVER(0x04, 0x1F, NULL), OVER(0x06, 0x03, fm_second_divider),
    PAUSE(0x0D, 0x1F), PAUSE(0x0E, 0x1F), PAUSE(0x0F, 0x0F),
    {0x08, 0xFF, NULL, "# gray steps a row, again", four_times}, NONE,
};

// One maker writes the groups to 03, and another one less. The larger reading is taken.
static const model_part_t icnd1065_parts[MODEL_ROLES + 1] = {
    SCAN, GROUPS(0x7F, model_one_more), GRAY(0x07, 0xFF, four_times),
    CURRENT(0x1C, 0xFF, icnd1065_current),
    TIMES(0x04, 0xF8, NULL), OVER(0x04, 0x06, NULL), NONE,
    PAUSE(0x0D, 0x1F), PAUSE(0x0E, 0x1F), PAUSE(0x0F, 0x0F), NONE, NONE,
};

static const model_part_t sm_parts[MODEL_ROLES + 1] = {
    SCAN, GROUPS(0xC0, sm_groups), GRAY(0x07, 0x18, sm_gray), CURRENT(0x16, 0x3F, sm_current),
    TIMES(0x07, 0xE0, model_one_more), NONE, NONE,
    {0x07, 0x04, NULL, "long pause ?", NULL}, PAUSE(0x07, 0x03), NONE, NONE, NONE,
};

#define DP_PARTS(group_bits)                                                                       \
    SCAN, GROUPS(group_bits, model_one_more), GRAY(0x04, 0x7F, dp_gray),                           \
    CURRENT(0x08, 0xFF, dp_current), TIMES(0x06, 0x07, model_one_more), NONE, NONE,                \
    PAUSE(0x05, 0xF0), {0x05, 0x0F, NULL, " and one of #", NULL}, NONE, NONE,                      \
    {0x0C, 0xC0, "mode", "display mode #", NULL}
// clang-format on

static const model_part_t dp3264_parts[MODEL_ROLES + 1] = {DP_PARTS(0x3F)};
static const model_part_t dp3364_parts[MODEL_ROLES + 1] = {DP_PARTS(0x7F)};

static double fm_clocks(const double *m)
{
    double pauses = 2 * (m[MODEL_ROLE_PAUSE_A] + m[MODEL_ROLE_PAUSE_B] + m[MODEL_ROLE_PAUSE_C]);
    double divider = m[MODEL_ROLE_DIVIDER] * m[MODEL_ROLE_SECOND_DIVIDER];
    return divider > 0 ? (m[MODEL_ROLE_GRAY] + pauses) * divider / m[MODEL_ROLE_MULTIPLIER] + 1 : 0;
}

static double icnd1065_clocks(const double *m)
{
    double pauses = 2 * (m[MODEL_ROLE_PAUSE_A] + m[MODEL_ROLE_PAUSE_B]) + 4 * m[MODEL_ROLE_PAUSE_C];
    double divider = m[MODEL_ROLE_DIVIDER];
    return divider > 0 ? (m[MODEL_ROLE_GRAY] + pauses) * divider / m[MODEL_ROLE_MULTIPLIER] + 1 : 0;
}

static double sm_clocks(const double *m)
{
    double rate = m[MODEL_ROLE_MULTIPLIER];
    double pauses = 23 * rate / (2 - m[MODEL_ROLE_PAUSE_A]) + 6 + m[MODEL_ROLE_PAUSE_B];
    return (m[MODEL_ROLE_GRAY] + pauses) / rate;
}

static double dp_clocks(const double *m)
{
    double pauses = 2 * (m[MODEL_ROLE_PAUSE_A] + m[MODEL_ROLE_PAUSE_B] + 2);
    return (m[MODEL_ROLE_GRAY] + pauses) / m[MODEL_ROLE_MULTIPLIER];
}

#define FM6373 MODEL_PROTOCOL_FM, ADDRESSES(0x02, 0x23), fm6373_parts, fm_clocks, 0
#define DP3264                                                                                     \
    MODEL_PROTOCOL_DP, ADDRESSES(0x02, 0x0D) | ADDRESSES(0x11, 0x11), dp3264_parts, dp_clocks, 0

const model_sheet_t model_sheets[] = {
    {"fm6373", FM6373},
    {"icnd2055", FM6373},
    {"icnd2065", FM6373},
    {"icnd1065l", MODEL_PROTOCOL_FM,
     ADDRESSES(0x02, 0x07) | ADDRESSES(0x0C, 0x11) | ADDRESSES(0x18, 0x19) | ADDRESSES(0x1C, 0x1E) |
         ADDRESSES(0x20, 0x21) | ADDRESSES(0x23, 0x23),
     icnd1065_parts, icnd1065_clocks, 0},
    {"sm16380sh", MODEL_PROTOCOL_SM, ADDRESSES(0x02, 0x20) | ADDRESSES(0x22, 0x22), sm_parts,
     sm_clocks, 0},
    {"dp3264", DP3264},
    {"dp3265s", DP3264},
    {"dp3364s", MODEL_PROTOCOL_DP, ADDRESSES(0x02, 0x0F) | ADDRESSES(0x15, 0x15), dp3364_parts,
     dp_clocks, 25e6},
    {0},
};

static unsigned rounded_up(double value)
{
    return isfinite(value) ? (unsigned)ceil(value) : 0;
}

model_setup_t model_sheet_setup(const model_sheet_t *sheet, const model_table_t table)
{
    double m[MODEL_ROLES];
    for (unsigned role = 0; role < MODEL_ROLES; role++) {
        const model_part_t *part = &sheet->parts[role];
        bool is_known = part->bits != 0 && table[part->reg] != MODEL_UNWRITTEN;
        m[role] = is_known ? model_part_meaning(part, (unsigned)table[part->reg]) : NAN;
    }
    return (model_setup_t){
        .scan = rounded_up(m[MODEL_ROLE_SCAN]),
        .groups = rounded_up(m[MODEL_ROLE_GROUPS]),
        .gray = rounded_up(m[MODEL_ROLE_GRAY]),
        .row_clocks = rounded_up(sheet->row_clocks(m)),
        .current = isnan(m[MODEL_ROLE_CURRENT]) ? 0 : m[MODEL_ROLE_CURRENT],
        .gray_clash = islessgreater(m[MODEL_ROLE_GRAY], m[MODEL_ROLE_GRAY_COPY]),
        .shows_once = m[MODEL_ROLE_MODE] == 0,
    };
}
