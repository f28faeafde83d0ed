#include "tools/sim/cost.h"

#include "core/chip.h"

static const double pwm[] = {COST_PWM};
static const double callback[] = {COST_CALLBACK};
static const double rowpulse[] = {COST_ROWPULSE};
static const double shiftreg8[] = {COST_SHIFTREG8};
static const double shiftreg12[] = {COST_SHIFTREG12};
static const double tft[] = {COST_TFT};

static double per_pixel(const double *counts, const hs_soc_t *soc, hs_format_t format)
{
    return counts[2 * (soc == &hs_soc_esp32p4) + (format != HS_RGB565)];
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
    return per_pixel(callback, soc, config->format) - per_pixel(pwm, soc, config->format);
}

// The encoder reads each pixel once and in order. ESP-IDF's guide to external RAM says that reads
// of more than 32 kB then go at the memory's own speed, so the cache is taken never to hit.
static double psram_cycles_per_pixel(const board_options_t *board, const hs_config_t *config)
{
    if (!config->video_in_psram || config->buffering == HS_BUFFER_NONE) {
        return 0;
    }
    const double rate = board->memory.psram_bytes_per_second != 0
                            ? (double)board->memory.psram_bytes_per_second
                            : heap_layout_of(board->soc)->psram_bytes_per_second;
    return (config->format == HS_RGB565 ? 2 : 3) / rate * BOARD_CPU_HZ;
}

cost_t cost_per_byte(const board_options_t *board, const hs_config_t *config)
{
    // A HUB75 word has one bit of two pixels, so a pixel takes as many bytes as it has bits.
    const double *counts = pwm;
    double pixel_bytes = 16;
    switch (config->panel.chip->family->kind) {
    case HS_KIND_TFT:
        counts = tft;
        pixel_bytes = 4; // two bus words
        break;
    case HS_KIND_SHIFT_REGISTER:
        counts = config->depth <= 8 ? shiftreg8 : shiftreg12;
        pixel_bytes = config->depth;
        break;
    case HS_KIND_ROW_PULSE:
        counts = rowpulse;
        break;
    default:
        break;
    }
    const double instructions =
        per_pixel(counts, board->soc, config->format) + copying(board->soc, config);
    return (cost_t){instructions / pixel_bytes,
                    psram_cycles_per_pixel(board, config) / pixel_bytes};
}
