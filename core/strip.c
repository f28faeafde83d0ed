// Drawing a strip: pixels that arrive one after another, and run in any of four directions.

#include "changes.h"
#include "color.h"
#include "error.h"
#include "wall.h"

typedef struct {
    const hs_axis_t *at; // on the axis that it runs along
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

// The strip's next pixels that lie in one tile. Where scrolling wraps, a tile ends too.
HS_INLINE ptrdiff_t count_in_tile(const hs_layout_t *layout, strip_t strip, const hs_tile_t *tile,
                                  bool is_reversed)
{
    const hs_tiles_t *tiles = &layout->tiles;
    int count = strip.at->within + 1;
    if (!is_reversed) {
        const size_t row = tiles->is_grid ? 0 : (size_t)(tile - tiles->tiles) / tiles->counts[0];
        count = (strip.runs_across ? tile->width : tiles->heights[row]) - strip.at->within;
    }
    return count < strip.end - strip.at ? count : strip.end - strip.at;
}

// Does a statement for each of the next `count` pixels, which may run backwards through memory.
#define FOR_EACH_RGB(count, statement)                                                             \
    for (const ptrdiff_t stop = from + (count)*strip.step; from != stop; from += strip.step) {     \
        const uint8_t *rgb = strip.rgb + from;                                                     \
        statement;                                                                                 \
    }

HS_INLINE void put_strip(const hs_wall_t *wall, strip_t strip, hs_format_t format)
{
    const hs_layout_t *layout = &wall->layout;
    ptrdiff_t from = 0;
    if (layout->tiles.is_separable) {
        uint8_t *line = wall->canvas + strip.other->offset;
        do {
            put_rgb(line + strip.at->offset, format, strip.rgb + from);
            from += strip.step;
        } while (++strip.at != strip.end);
        return;
    }
    const bool is_reversed = strip.runs_across ? layout->runs_left : layout->runs_up;
    const ptrdiff_t step = is_reversed ? -1 : 1;
    for (ptrdiff_t count = 0; strip.at != strip.end; strip.at += count) {
        const hs_tile_t *tile = hs_layout_tile(layout, strip.at, strip.other);
        const hs_row_t *rows = tile->rows;
        uint8_t *base = wall->canvas + tile->base;
        ptrdiff_t within = strip.at->within;
        count = count_in_tile(layout, strip, tile, is_reversed);
        if (rows == NULL) {
            from += count * strip.step;
        } else if (strip.runs_across) {
            const uint32_t *columns = rows[strip.other->within].columns + tile->left;
            base += rows[strip.other->within].base;
            FOR_EACH_RGB(count, put_rgb(base + columns[within], format, rgb); within += step)
        } else {
            const size_t column = (size_t)tile->left + strip.other->within;
            FOR_EACH_RGB(count, put_rgb(base + rows[within].base + rows[within].columns[column],
                                        format, rgb);
                         within += step)
        }
    }
}

// Strips mostly add up to a whole picture, so all counts as changed, and no pixel need say so.
static hs_err_t begin_strips(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require_buffer(wall));
    if (wall->canvas == NULL && !hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_CLAIMED, 0)) {
        return HS_ERR_BUSY;
    }
    HS_TRY(hs_wall_claim(wall, true)); // which now has nothing to wait for
    hs_changes_note(&wall->layout, (hs_area_t){0, 0, wall->layout.width, wall->layout.height});
    wall->takes_strips = true;
    return HS_OK;
}

HS_INLINE void clip_and_put(const hs_wall_t *wall, int x, int y, hs_direction_t direction,
                            int count, const uint8_t *rgb)
{
    const hs_layout_t *layout = &wall->layout;
    const bool is_level = direction == HS_RIGHT || direction == HS_LEFT;
    const bool is_backward = direction == HS_LEFT || direction == HS_UP;
    const int length = is_level ? layout->width : layout->height;
    const int across = is_level ? y : x;
    const int along = is_level ? x : y;
    if (count <= 0 || (unsigned)across >= (unsigned)(is_level ? layout->height : layout->width) ||
        (is_backward ? along < 0 : along >= length)) {
        return;
    }
    // Counted from the edge that it runs away from. A backward strip is drawn from its far end.
    const int start = is_backward ? length - 1 - along : along;
    const int first = start > 0 ? start : 0;
    const int end = (unsigned)count < (unsigned)length - (unsigned)start ? start + count : length;
    if (first >= end) {
        return;
    }
    const hs_axis_t *entries = is_level ? layout->xs : layout->ys;
    const hs_axis_t *other = (is_level ? layout->ys : layout->xs) + across;
    const strip_t strip = {
        .at = entries + (is_backward ? length - end : first),
        .end = entries + (is_backward ? length - first : end),
        .other = other,
        .rgb = rgb + (size_t)((is_backward ? end - 1 : first) - start) * HS_COLORS,
        .step = is_backward ? -HS_COLORS : HS_COLORS,
        .runs_across = is_level != layout->is_turned,
    };
    if (wall->format == HS_RGB565) {
        put_strip(wall, strip, HS_RGB565);
    } else {
        put_strip(wall, strip, HS_RGB888);
    }
}

hs_err_t hs_draw_strip_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                             const uint8_t *rgb)
{
    if (wall == NULL || (rgb == NULL && count > 0) || (unsigned)direction > HS_UP) {
        return HS_REFUSE(
            "hs_draw_strip_async: pass a wall, pixels and a direction, such as HS_RIGHT");
    }
    if (!wall->takes_strips) {
        HS_TRY(begin_strips(wall));
    }
    clip_and_put(wall, x, y, direction, count, rgb);
    return HS_OK;
}
