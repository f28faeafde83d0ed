#include "registers.h"

#include "../core/error.h"

// CFG2 bits 8:1 hold the gain in 128ths while bit 9 is set, and in 512ths while it is clear. They
// must be 64 or more.
#define GAIN_MASK 0x03FEU
#define GAIN_HIGH_RANGE 0x0200U
#define GAIN_MIN_PERCENT 13U
#define GAIN_MAX_PERCENT 199U

static const char *const names[HS_REG_COUNT] = {"CFG1", "CFG2", "CFG3", "CFG4", "debug register"};

static void store(icn_registers_t *registers, hs_register_t which, const uint16_t value[HS_COLORS])
{
    const icn_profile_t *profile = registers->chip->profile;
    const unsigned mask = which == HS_REG_CFG1 ? profile->scan_mask : 0;
    const unsigned scan_field = (registers->scan - 1) << ICN_SCAN_SHIFT & mask;
    hs_os_lock();
    for (size_t color = 0; color < HS_COLORS; color++) {
        registers->wanted[which][color] = (uint16_t)((value[color] & ~mask) | scan_field);
    }
    registers->changed |= 1U << which;
    hs_os_unlock();
}

hs_err_t hs_icn_registers_set(icn_registers_t *registers, hs_register_t which,
                              const uint16_t value[HS_COLORS])
{
    const char *chip = registers->chip->name;
    const icn_profile_t *profile = registers->chip->profile;
    if (profile->registers[which].command == 0) {
        return HS_REFUSE("registers: the %s has no %s; leave it out", chip, names[which]);
    }
    const unsigned fixed = profile->pulse_bits[which];
    for (size_t color = 0; color < HS_COLORS; color++) {
        const unsigned needed = profile->registers[which].value[color] & fixed;
        if ((value[color] & fixed) != needed) {
            return HS_REFUSE(
                "registers: 0x%04X in %s would change the %s's pulses a row; use 0x%04X",
                value[color], names[which], chip, (value[color] & ~fixed) | needed);
        }
    }
    store(registers, which, value);
    return HS_OK;
}

static unsigned gain_field(unsigned percent)
{
    if (percent >= 50) {
        return GAIN_HIGH_RANGE | (percent * 128 + 50) / 100 << 1;
    }
    return (percent * 512 + 50) / 100 << 1;
}

hs_err_t hs_icn_registers_set_gain(icn_registers_t *registers, const uint8_t percent[HS_COLORS])
{
    const icn_profile_t *profile = registers->chip->profile;
    if (!profile->has_gain && (percent[0] | percent[1] | percent[2]) != 0) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                       "gain: no scale in percent is known for the %s; use the brightness, or set "
                       "the gain bits through its registers",
                       registers->chip->name);
    }
    uint16_t value[HS_COLORS];
    for (size_t color = 0; color < HS_COLORS; color++) {
        value[color] = registers->wanted[HS_REG_CFG2][color];
        if (percent[color] == 0) {
            continue;
        }
        if (percent[color] < GAIN_MIN_PERCENT || percent[color] > GAIN_MAX_PERCENT) {
            return HS_REFUSE("gain: the chip cannot make %u%%; use %u to %u, and the brightness "
                             "to go dimmer",
                             percent[color], GAIN_MIN_PERCENT, GAIN_MAX_PERCENT);
        }
        value[color] = (uint16_t)((value[color] & ~GAIN_MASK) | gain_field(percent[color]));
    }
    store(registers, HS_REG_CFG2, value);
    return HS_OK;
}

static hs_err_t init_one(icn_registers_t *registers, hs_register_t which,
                         const int32_t overrides[HS_COLORS])
{
    const icn_profile_t *profile = registers->chip->profile;
    uint16_t value[HS_COLORS];
    bool is_overridden = false;
    for (size_t color = 0; color < HS_COLORS; color++) {
        const int32_t override = overrides[color];
        is_overridden = is_overridden || override != HS_REG_DEFAULT;
        if (override < HS_REG_DEFAULT || override > UINT16_MAX) {
            return HS_REFUSE("registers: %ld does not fit 16 bits; use 0 to 0xFFFF, or "
                             "HS_REG_DEFAULT",
                             (long) override);
        }
        value[color] = override != HS_REG_DEFAULT ? (uint16_t) override
                                                  : profile->registers[which].value[color];
    }
    if (profile->registers[which].command == 0 && !is_overridden) {
        return HS_OK;
    }
    registers->current[which].command = profile->registers[which].command;
    registers->count++;
    return hs_icn_registers_set(registers, which, value);
}

hs_err_t hs_icn_registers_init(icn_registers_t *registers, const hs_config_t *config, unsigned scan)
{
    *registers = (icn_registers_t){.chip = config->panel.chip, .scan = scan};
    for (hs_register_t which = 0; which < HS_REG_COUNT; which++) {
        HS_TRY(init_one(registers, which, config->registers[which]));
    }
    HS_TRY(hs_icn_registers_set_gain(registers, config->gain));
    for (bool more = true; more;) {
        hs_icn_registers_adopt(registers, &more);
    }
    return HS_OK;
}

HS_ISR const icn_register_t *hs_icn_registers_adopt(icn_registers_t *registers, bool *more)
{
    icn_register_t *adopted = NULL;
    hs_os_lock();
    for (unsigned which = 0; adopted == NULL && which < registers->count; which++) {
        if ((registers->changed >> which & 1) != 0) {
            registers->changed &= ~(1U << which);
            adopted = &registers->current[which];
            for (size_t color = 0; color < HS_COLORS; color++) {
                adopted->value[color] = registers->wanted[which][color];
            }
        }
    }
    *more = registers->changed != 0;
    hs_os_unlock();
    return adopted;
}

HS_ISR const icn_register_t *hs_icn_registers_rotate(icn_registers_t *registers)
{
    const icn_register_t *due = &registers->current[registers->next];
    registers->next = registers->next + 1 < registers->count ? registers->next + 1 : 0;
    registers->rotated += registers->rotated < registers->count;
    return due;
}
