#include "tools/sim/psram.h"

#include "core/chip.h"

// A HUB75 word has one bit of two pixels, so a pixel takes as many bytes as it has bits.
static double dma_bytes_per_pixel(const hs_config_t *config)
{
    const hs_kind_t kind = config->panel.chip->family->kind;
    return kind == HS_KIND_TFT ? 4 : kind == HS_KIND_SHIFT_REGISTER ? config->depth : 16;
}

// The encoder reads each pixel once and in order. ESP-IDF's guide to external RAM says that reads
// of more than 32 kB then go at the memory's own speed, so the cache is taken never to hit.
double psram_cycles_per_byte(const board_options_t *board, const hs_config_t *config)
{
    if (!config->video_in_psram || config->buffering == HS_BUFFER_NONE) {
        return 0;
    }
    const double rate = board->memory.psram_bytes_per_second != 0
                            ? (double)board->memory.psram_bytes_per_second
                            : heap_layout_of(board->soc)->psram_bytes_per_second;
    const double pixel_bytes = config->format == HS_RGB565 ? 2 : 3;
    return pixel_bytes / rate * BOARD_CPU_HZ / dma_bytes_per_pixel(config);
}
