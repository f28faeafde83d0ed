#include "tools/sim/cost.h"

#include "core/chip.h"

typedef struct {
    double rgb565;
    double rgb888;
} by_format_t;

typedef struct {
    by_format_t xtensa;
    by_format_t rv32;
} cost_t;

static const cost_t icn2053 = {{COST_XTENSA_RGB565, COST_XTENSA_RGB888},
                               {COST_RV32_RGB565, COST_RV32_RGB888}};
static const cost_t shiftreg8 = {{COST_XTENSA_SHIFTREG8_RGB565, COST_XTENSA_SHIFTREG8_RGB888},
                                 {COST_RV32_SHIFTREG8_RGB565, COST_RV32_SHIFTREG8_RGB888}};
static const cost_t shiftreg12 = {{COST_XTENSA_SHIFTREG12_RGB565, COST_XTENSA_SHIFTREG12_RGB888},
                                  {COST_RV32_SHIFTREG12_RGB565, COST_RV32_SHIFTREG12_RGB888}};

static const cost_t tft = {{COST_XTENSA_TFT_RGB565, COST_XTENSA_TFT_RGB888},
                           {COST_RV32_TFT_RGB565, COST_RV32_TFT_RGB888}};

static double per_pixel(const cost_t *cost, const hs_soc_t *soc, hs_format_t format)
{
    const by_format_t *on_soc = soc == &hs_soc_esp32p4 ? &cost->rv32 : &cost->xtensa;
    return format == HS_RGB565 ? on_soc->rgb565 : on_soc->rgb888;
}

double cost_per_byte(const hs_soc_t *soc, const hs_config_t *config)
{
    if (config->panel.chip->family->kind == HS_KIND_TFT) {
        return per_pixel(&tft, soc, config->format) / 4; // two bus words
    }
    // A HUB75 word has one bit of two pixels, so a pixel takes as many bytes as it has bits.
    if (config->panel.chip->family->kind == HS_KIND_SHIFT_REGISTER) {
        const cost_t *cost = config->depth <= 8 ? &shiftreg8 : &shiftreg12;
        return per_pixel(cost, soc, config->format) / config->depth;
    }
    return per_pixel(&icn2053, soc, config->format) / 16;
}
