#include "source.h"

#include "color.h"
#include "error.h"

#include <string.h>

#define UNUSED 0xFFFFU

// The callback may have written it as anything.
typedef uint16_t __attribute__((may_alias)) hs_pixel_565_t;

// Which of a line's rows starts at this slot. The first scan line to show a row claims its place.
static size_t place_of(const hs_source_t *source, uint16_t first_slot)
{
    size_t place = 0;
    while (place < source->rows_per_line) {
        const uint16_t known = source->slots[place * source->width];
        if (known == first_slot || known == UNUSED) {
            break;
        }
        place++;
    }
    return place;
}

// In pixels of a video buffer; UINT32_MAX in a gap between panels.
static uint32_t slot_of(const hs_source_t *source, const hs_layout_t *layout, int x, int y)
{
    const hs_axis_t *across = layout->is_turned ? &layout->ys[y] : &layout->xs[x];
    const hs_axis_t *down = layout->is_turned ? &layout->xs[x] : &layout->ys[y];
    const hs_tile_t *tile = hs_layout_tile(layout, across, down);
    return tile->rows != NULL ? hs_tile_offset(tile, across, down) / (uint32_t)source->pixel_bytes
                              : UINT32_MAX;
}

// False unless the row lies within one scan line, and there like its peers in the other lines.
static bool learn_row(hs_source_t *source, const hs_layout_t *layout, int y)
{
    uint32_t slot = slot_of(source, layout, 0, y);
    const uint32_t line = slot / layout->line_slots;
    const size_t place = place_of(source, (uint16_t)(slot % layout->line_slots));
    if (slot == UINT32_MAX || place == source->rows_per_line) {
        return false;
    }
    source->rows[line * source->rows_per_line + place] = y;
    for (int x = 0; x < layout->width; x++) {
        slot = slot_of(source, layout, x, y);
        const uint16_t in_line = (uint16_t)(slot % layout->line_slots);
        uint16_t *known = &source->slots[place * source->width + (size_t)x];
        if (slot / layout->line_slots != line || (*known != UNUSED && *known != in_line)) {
            return false;
        }
        *known = in_line;
    }
    return true;
}

static hs_err_t refuse_layout(const hs_layout_t *layout)
{
    return HS_REFUSE("on_line: this layout spreads a row over several scan lines, as a quarter "
                     "turn does, or has gaps; use %sa video buffer",
                     layout->is_turned ? "rotation 0 or 180, or " : "");
}

hs_err_t hs_source_init(hs_source_t *source, const hs_config_t *config, const hs_layout_t *layout,
                        hs_pool_t *pool)
{
    const size_t pixel_bytes = hs_pixel_bytes(config->format);
    const size_t height = (size_t)layout->height;
    *source = (hs_source_t){
        .pixel_bytes = pixel_bytes,
        .line_bytes = layout->line_slots * pixel_bytes,
        .on_line = config->on_line,
        .user = config->user,
        .width = (size_t)layout->width,
        .rows_per_line = height / layout->panel.scan,
    };
    if (source->on_line == NULL) {
        return HS_OK;
    }
    if (height % layout->panel.scan != 0) {
        return refuse_layout(layout);
    }

    // One block, its parts in whole words so that each is aligned.
    const size_t slot_bytes = source->rows_per_line * source->width * sizeof(uint16_t);
    const size_t slot_words = (slot_bytes + 3) / 4;
    const size_t line_words = (source->line_bytes + 3) / 4;
    int *block = hs_pool_alloc(pool, (height + slot_words + line_words + source->width) * 4,
                               HS_MEMORY_INTERNAL, "the line buffer; use a shorter chain");
    if (block == NULL) {
        return HS_ERR_NO_MEM;
    }
    source->rows = block;
    source->slots = (uint16_t *)(block + height);
    source->line = (uint8_t *)(block + height + slot_words);
    source->row = (uint8_t *)(block + height + slot_words + line_words);
    if (hs_layout_is_straight(layout) && layout->scroll_x == 0) {
        source->line = source->row;
    }
    memset(source->slots, 0xFF, slot_bytes);
    for (int y = 0; y < layout->height; y++) {
        if (!learn_row(source, layout, y)) {
            return refuse_layout(layout);
        }
    }
    return HS_OK;
}

HS_INLINE void scatter(uint8_t *line, const uint8_t *row, const uint16_t *slots, size_t width,
                       size_t pixel_bytes)
{
    for (const uint16_t *end = slots + width; slots != end; slots++, row += pixel_bytes) {
        uint8_t *pixel = line + *slots * pixel_bytes;
        if (pixel_bytes == 2) {
            *(uint16_t *)(void *)pixel = *(const hs_pixel_565_t *)(const void *)row;
        } else {
            const uint8_t colors[] = {row[0], row[1], row[2]};
            pixel[0] = colors[0];
            pixel[1] = colors[1];
            pixel[2] = colors[2];
        }
    }
}

HS_ISR const uint8_t *hs_source_line(hs_source_t *source, const uint8_t *picture, unsigned line)
{
    if (source->on_line == NULL) {
        return picture + line * source->line_bytes;
    }
    for (size_t place = 0; place < source->rows_per_line; place++) {
        const int y = source->rows[line * source->rows_per_line + place];
        const uint16_t *slots = &source->slots[place * source->width];
        source->on_line(source->user, y, source->row);
        if (source->line == source->row) {
            break;
        }
        if (source->pixel_bytes == 2) {
            scatter(source->line, source->row, slots, source->width, 2);
        } else {
            scatter(source->line, source->row, slots, source->width, 3);
        }
    }
    return source->line;
}
