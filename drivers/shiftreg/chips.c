// The shift-register chips. docs/shift-register-panels.md gives the source of each value.

#include "../../core/error.h"
#include "../../core/hub75.h"
#include "profile.h"

static const shiftreg_profile_t plain = {.latch_clocks = 1};

static const shiftreg_profile_t mbi5124 = {.latch_clocks = 1, .inverts_clock = true};

// The clocks within LAT are a command. The first register sets the current, and the second enables
// the outputs.
static const shiftreg_profile_t fm6126a = {
    .latch_clocks = 3,
    .register_count = 2,
    .registers = {[HS_REG_CFG1] = {11, .value = 0x07E0}, [HS_REG_CFG2] = {12, .value = 0x0040}},
};

// The same commands. The first register sets the current, and the second the level to which idle
// outputs are pulled against ghosts.
static const shiftreg_profile_t dp3246 = {
    .latch_clocks = 3,
    .inverts_clock = true,
    .register_count = 2,
    .registers = {[HS_REG_CFG1] = {11, .value = 0x00FF},
                  [HS_REG_CFG2] = {12, .value = 0xFF00, .double_edge_bits = 0x0007}},
};

#define CHIP(chip_name, chip_profile, most_hz)                                                     \
    {                                                                                              \
        .name = (chip_name), .family = &hs_shiftreg_family, .profile = &(chip_profile),            \
        .default_clock_hz = 13333333, .max_clock_hz = (most_hz), .full_scale = 0xFFFF,             \
    }

// The first stands for many parts, so only the SoC limits its clock.
const hs_chip_t hs_chip_shiftreg = CHIP("shiftreg", plain, UINT32_MAX);
const hs_chip_t hs_chip_fm6126a = CHIP("fm6126a", fm6126a, 30000000);
const hs_chip_t hs_chip_icn2038s = CHIP("icn2038s", fm6126a, 30000000);
const hs_chip_t hs_chip_mbi5124 = CHIP("mbi5124", mbi5124, 25000000);
const hs_chip_t hs_chip_dp3246 = CHIP("dp3246", dp3246, 25000000);

static hs_err_t check_register(const hs_chip_t *chip, size_t which, int32_t value)
{
    const shiftreg_profile_t *profile = chip->profile;
    if (value == HS_REG_DEFAULT) {
        return HS_OK;
    }
    if (which >= profile->register_count) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED, "registers: the %s has %s", chip->name,
                       profile->register_count == 0
                           ? "none to set; leave them out"
                           : "only HS_REG_CFG1 and HS_REG_CFG2; leave the others out");
    }
    if (value < 0 || value > UINT16_MAX) {
        return HS_REFUSE("registers: %ld does not fit; use 0 to 0xFFFF, or HS_REG_DEFAULT",
                         (long)value);
    }
    const unsigned barred = profile->registers[which].double_edge_bits;
    if (((unsigned)value & barred) != 0) {
        return HS_REFUSE("registers: with %04X in CFG%u the %s would shift on both edges of CLK; "
                         "use %04X",
                         (unsigned)value, (unsigned)which + 1, chip->name,
                         (unsigned)value & ~barred);
    }
    return HS_OK;
}

hs_err_t hs_shiftreg_settle(hs_config_t *config)
{
    HS_TRY(hs_refuse_row_pulse_fields(config));
    HS_TRY(hs_hub75_settle(config, HS_HUB75_MAX_SCAN));
    if (config->latch_blanking > SHIFTREG_MAX_BLANKING) {
        return HS_REFUSE("latch_blanking: %u clocks is too long; use 1 to %d, or 0 for 100 ns",
                         config->latch_blanking, SHIFTREG_MAX_BLANKING);
    }
    const hs_chip_t *chip = config->panel.chip;
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        for (size_t color = 0; color < HS_COLORS; color++) {
            HS_TRY(check_register(chip, which, config->registers[which][color]));
        }
    }
    return HS_OK;
}
