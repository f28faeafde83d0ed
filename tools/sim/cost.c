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

#define COSTS(kind)                                                                                \
    {                                                                                              \
        {COST_XTENSA_##kind##RGB565, COST_XTENSA_##kind##RGB888},                                  \
        {                                                                                          \
            COST_RV32_##kind##RGB565, COST_RV32_##kind##RGB888                                     \
        }                                                                                          \
    }

static const cost_t icn2053 = COSTS();
static const cost_t callback = COSTS(CALLBACK_);
static const cost_t rowpulse = COSTS(ROWPULSE_);
static const cost_t shiftreg8 = COSTS(SHIFTREG8_);
static const cost_t shiftreg12 = COSTS(SHIFTREG12_);
static const cost_t tft = COSTS(TFT_);

static double per_pixel(const cost_t *cost, const hs_soc_t *soc, hs_format_t format)
{
    const by_format_t *on_soc = soc == &hs_soc_esp32p4 ? &cost->rv32 : &cost->xtensa;
    return format == HS_RGB565 ? on_soc->rgb565 : on_soc->rgb888;
}

// A callback's rows are copied into wire order, unless they are in it, as on an upright TFT.
static double copying(const hs_soc_t *soc, const hs_config_t *config)
{
    const bool runs_left = (config->rotation == 180) != ((config->mirror & HS_MIRROR_X) != 0);
    const bool is_straight =
        config->panel.chip->family->kind == HS_KIND_TFT && !runs_left && config->scroll_x == 0;
    if (config->on_line == NULL || is_straight) {
        return 0;
    }
    return per_pixel(&callback, soc, config->format) - per_pixel(&icn2053, soc, config->format);
}

double cost_per_byte(const hs_soc_t *soc, const hs_config_t *config)
{
    // A HUB75 word has one bit of two pixels, so a pixel takes as many bytes as it has bits.
    const cost_t *cost = &icn2053;
    double pixel_bytes = 16;
    switch (config->panel.chip->family->kind) {
    case HS_KIND_TFT:
        cost = &tft;
        pixel_bytes = 4; // two bus words
        break;
    case HS_KIND_SHIFT_REGISTER:
        cost = config->depth <= 8 ? &shiftreg8 : &shiftreg12;
        pixel_bytes = config->depth;
        break;
    case HS_KIND_ROW_PULSE:
        cost = &rowpulse;
        break;
    default:
        break;
    }
    return (per_pixel(cost, soc, config->format) + copying(soc, config)) / pixel_bytes;
}
