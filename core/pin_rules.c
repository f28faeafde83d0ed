#include "pin_rules.h"

#include "error.h"

static const hs_wire_t *wire_at(const hs_bus_config_t *config, unsigned index)
{
    return index < HS_BUS_WIDTH ? &config->data[index] : &config->clock_wire;
}

const hs_wire_t *hs_connected_wire(const hs_bus_config_t *config, unsigned index)
{
    const hs_wire_t *wire = wire_at(config, index);
    return wire->name != NULL && wire->pin != HS_NO_PIN ? wire : NULL;
}

static bool has_pin(uint64_t pins, int pin)
{
    return pin >= 0 && pin < 64 && (pins >> pin & 1) != 0;
}

static hs_err_t check_pin(const hs_soc_t *soc, const hs_wire_t *wire)
{
    if (!has_pin(soc->pins, wire->pin)) {
        return HS_REFUSE("%s: the %s has no GPIO %d; give a GPIO's number, not its place on the "
                         "header, or use a preset for this SoC",
                         wire->name, soc->name, wire->pin);
    }
    if (has_pin(soc->input_only_pins, wire->pin)) {
        return HS_REFUSE("%s: GPIO %d of the %s is input only; move the wire to another GPIO",
                         wire->name, wire->pin, soc->name);
    }
    if (has_pin(soc->flash_pins, wire->pin)) {
        return HS_REFUSE("%s: GPIO %d of the %s serves the flash or PSRAM; move the wire to "
                         "another GPIO",
                         wire->name, wire->pin, soc->name);
    }
    return HS_OK;
}

static hs_err_t check_unique(const hs_bus_config_t *config, unsigned index)
{
    const hs_wire_t *wire = wire_at(config, index);
    for (unsigned i = 0; i < index; i++) {
        const hs_wire_t *other = hs_connected_wire(config, i);
        if (other != NULL && other->pin == wire->pin) {
            return HS_REFUSE("%s: GPIO %d is also %s; give each its own GPIO, and HS_NO_PIN to "
                             "those that are not wired",
                             wire->name, wire->pin, other->name);
        }
    }
    return HS_OK;
}

hs_err_t hs_pin_rules_check(const hs_soc_t *soc, const hs_bus_config_t *config)
{
    for (unsigned i = 0; i < HS_WIRE_COUNT; i++) {
        const hs_wire_t *wire = wire_at(config, i);
        if (hs_connected_wire(config, i) != NULL) {
            HS_TRY(check_pin(soc, wire));
            HS_TRY(check_unique(config, i));
        } else if (wire->name != NULL && wire->need != NULL) {
            return HS_REFUSE("%s: not set; %s", wire->name, wire->need);
        }
    }
    return HS_OK;
}
