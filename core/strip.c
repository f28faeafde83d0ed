// Drawing a strip: pixels that arrive one after another, and run in any of four directions.

#include "color.h"
#include "error.h"
#include "wall.h"

typedef struct {
    hs_axis_t *at; // on the axis that it runs along
    const hs_axis_t *end;
    const hs_axis_t *other;
    const uint8_t *rgb;
    ptrdiff_t step;
    bool runs_across; // the panels' rows
} strip_t;

HS_INLINE void put_rgb(uint8_t *to, hs_format_t format, const uint8_t *rgb)
{
    const uint32_t red = rgb[0];
    const uint32_t green = rgb[1];
    const uint32_t blue = rgb[2];
    if (format == HS_RGB565) {
        *(uint16_t *)(void *)to = (uint16_t)(red >> 3 << 11 | green >> 2 << 5 | blue >> 3);
    } else {
        to[0] = (uint8_t)red;
        to[1] = (uint8_t)green;
        to[2] = (uint8_t)blue;
    }
}

// Does a statement for each pixel, as long as a condition holds.
#define WHILE_ON_STRIP(condition, statement)                                                       \
    do {                                                                                           \
        statement;                                                                                 \
        strip.at->is_untouched = false;                                                            \
    } while (++strip.at != strip.end && (strip.rgb += strip.step, condition))

HS_INLINE void put_strip(const hs_wall_t *wall, strip_t strip, hs_format_t format)
{
    if (wall->layout.tiles.is_separable) {
        uint8_t *line = wall->canvas + strip.other->offset;
        WHILE_ON_STRIP(true, put_rgb(line + strip.at->offset, format, strip.rgb));
    }
    while (strip.at != strip.end) {
        const hs_tile_t *tile = hs_layout_tile(&wall->layout, strip.at, strip.other);
        const hs_row_t *rows = tile->rows;
        const uint16_t place = strip.at->tile;
        uint8_t *base = wall->canvas + tile->base;
        if (rows == NULL) {
            WHILE_ON_STRIP(strip.at->tile == place, (void)0);
        } else if (strip.runs_across) {
            const uint32_t *columns = rows[strip.other->within].columns + tile->left;
            base += rows[strip.other->within].base;
            WHILE_ON_STRIP(strip.at->tile == place,
                           put_rgb(base + columns[strip.at->within], format, strip.rgb));
        } else {
            const size_t column = (size_t)tile->left + strip.other->within;
            WHILE_ON_STRIP(strip.at->tile == place, const hs_row_t *row = rows + strip.at->within;
                           put_rgb(base + row->base + row->columns[column], format, strip.rgb));
        }
    }
}

// Once the buffer is ours, hs_wall_claim() has nothing to wait for.
static hs_err_t claim_at_once(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require_buffer(wall));
    return hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_CLAIMED, 0) ? hs_wall_claim(wall, true)
                                                                       : HS_ERR_BUSY;
}

hs_err_t hs_draw_strip_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                             const uint8_t *rgb)
{
    if ((rgb == NULL && count > 0) || (unsigned)direction > HS_UP) {
        return HS_REFUSE("hs_draw_strip_async: pass pixels and a direction, such as HS_RIGHT");
    }
    if (wall == NULL || wall->canvas == NULL) {
        HS_TRY(claim_at_once(wall));
    }
    const hs_layout_t *layout = &wall->layout;
    const bool is_level = direction == HS_RIGHT || direction == HS_LEFT;
    const bool is_backward = direction == HS_LEFT || direction == HS_UP;
    const int length = is_level ? layout->width : layout->height;
    const int across = is_level ? y : x;
    const int along = is_level ? x : y;
    // Counted from the edge that it runs away from.
    const int64_t start = is_backward ? (int64_t)length - 1 - along : along;
    const int64_t first = start > 0 ? start : 0;
    const int64_t end = start + count < length ? start + count : length;
    if (first >= end || (unsigned)across >= (unsigned)(is_level ? layout->height : layout->width)) {
        return HS_OK;
    }
    hs_axis_t *entries = is_level ? layout->xs : layout->ys;
    hs_axis_t *other = (is_level ? layout->ys : layout->xs) + across;
    other->is_untouched = false;
    // A backward strip is drawn from its far end.
    const strip_t strip = {
        .at = entries + (is_backward ? length - (int)end : (int)first),
        .end = entries + (is_backward ? length - (int)first : (int)end),
        .step = is_backward ? -HS_COLORS : HS_COLORS,
        .other = other,
        .rgb = rgb + (size_t)((is_backward ? end - 1 : first) - start) * HS_COLORS,
        .runs_across = is_level != layout->is_turned,
    };
    if (wall->format == HS_RGB565) {
        put_strip(wall, strip, HS_RGB565);
    } else {
        put_strip(wall, strip, HS_RGB888);
    }
    return HS_OK;
}
