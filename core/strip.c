// Drawing a strip: pixels that arrive one after another, and run in any of four directions.

#include "changes.h"
#include "color.h"
#include "error.h"
#include "wall.h"

typedef struct {
    const hs_axis_t *entries; // of the axis that it runs along
    int at;
    int step; // 1 or -1
    const hs_axis_t *other;
    const uint8_t *rgb;
    int count;
    bool runs_across; // the panels' rows
} strip_t;

// The pixels of a strip that lie in one tile. They start at `within`, which moves by `step`.
typedef struct {
    const uint8_t *rgb;
    const uint8_t *end;
    ptrdiff_t within;
    ptrdiff_t step;
} stretch_t;

// Stores each pixel of a stretch, which must not be empty, at `place`.
#define FOR_EACH_PIXEL(stretch, format, place)                                                     \
    do {                                                                                           \
        hs_store_rgb(place, format, (stretch).rgb[0], (stretch).rgb[1], (stretch).rgb[2]);         \
        (stretch).within += (stretch).step;                                                        \
    } while (((stretch).rgb += HS_COLORS) != (stretch).end)

// Rows mostly share their table of columns with the last, and then only their bases differ.
HS_INLINE void put_down(uint8_t *base, const hs_row_t *rows, size_t column, stretch_t part,
                        hs_format_t format)
{
    const hs_row_t *row = &rows[part.within];
    for (;;) {
        const uint32_t *columns = row->columns;
        uint8_t *top = base + columns[column];
        do {
            hs_store_rgb(top + row->base, format, part.rgb[0], part.rgb[1], part.rgb[2]);
            if ((part.rgb += HS_COLORS) == part.end) {
                return;
            }
            row += part.step;
        } while (row->columns == columns);
    }
}

HS_INLINE void put_tiled(const hs_wall_t *wall, strip_t strip, hs_format_t format, bool runs_across)
{
    const hs_layout_t *layout = &wall->layout;
    const bool is_reversed = runs_across ? layout->runs_left : layout->runs_up;
    const size_t other = strip.other->within;
    stretch_t part = {.end = strip.rgb, .step = is_reversed ? -strip.step : strip.step};
    do {
        const hs_axis_t *at = strip.entries + strip.at;
        const hs_tile_t *tile = hs_layout_tile(layout, at, strip.other);
        // Where scrolling wraps, a tile ends too.
        int count = part.step > 0 ? at->offset & HS_AXIS_REST : at->within + 1;
        count = count < strip.count ? count : strip.count;
        strip.at += count * strip.step;
        strip.count -= count;
        part = (stretch_t){part.end, part.end + (size_t)count * HS_COLORS, at->within, part.step};
        uint8_t *base = wall->canvas + tile->base;
        if (tile->rows != NULL && runs_across) {
            const uint32_t *columns = tile->rows[other].columns + tile->left;
            base += tile->rows[other].base;
            FOR_EACH_PIXEL(part, format, base + columns[part.within]);
        } else if (tile->rows != NULL) {
            put_down(base, tile->rows, tile->left + other, part, format);
        }
    } while (strip.count > 0);
}

HS_INLINE void put_strip(const hs_wall_t *wall, strip_t strip, hs_format_t format)
{
    if (wall->layout.tiles.is_separable) {
        uint8_t *line = wall->canvas + strip.other->offset;
        stretch_t all = {strip.rgb, strip.rgb + (size_t)strip.count * HS_COLORS, strip.at,
                         strip.step};
        FOR_EACH_PIXEL(all, format, line + strip.entries[all.within].offset);
    } else if (strip.runs_across) {
        put_tiled(wall, strip, format, true);
    } else {
        put_tiled(wall, strip, format, false);
    }
}

HS_INLINE hs_err_t clip_and_put(const hs_wall_t *wall, int x, int y, hs_direction_t direction,
                                int count, const uint8_t *rgb)
{
    const hs_layout_t *layout = &wall->layout;
    const bool is_level = direction == HS_RIGHT || direction == HS_LEFT;
    const bool is_backward = direction == HS_LEFT || direction == HS_UP;
    const int length = is_level ? layout->width : layout->height;
    const int across = is_level ? y : x;
    const int along = is_level ? x : y;
    // Counted from the edge that it runs away from. Unsigned, so that it cannot overflow.
    uint32_t first = is_backward ? (uint32_t)length - 1 - (uint32_t)along : (uint32_t)along;
    if (first >= (uint32_t)length) {
        const uint32_t before = 0 - first;
        if ((is_backward ? along < 0 : along >= 0) || before >= (uint32_t)count) {
            return HS_OK;
        }
        rgb += (size_t)before * HS_COLORS;
        count -= (int)before;
        first = 0;
    }
    if ((unsigned)across >= (unsigned)(is_level ? layout->height : layout->width)) {
        return HS_OK;
    }
    const int room = length - (int)first;
    const strip_t strip = {
        .entries = is_level ? layout->xs : layout->ys,
        .at = is_backward ? room - 1 : (int)first,
        .step = is_backward ? -1 : 1,
        .other = (is_level ? layout->ys : layout->xs) + across,
        .rgb = rgb,
        .count = count < room ? count : room,
        .runs_across = is_level != layout->is_turned,
    };
    if (wall->format == HS_RGB565) {
        put_strip(wall, strip, HS_RGB565);
    } else {
        put_strip(wall, strip, HS_RGB888);
    }
    return HS_OK;
}

// NOLINTBEGIN(misc-no-recursion): it calls back once, when all checks pass.

// Strips mostly add up to a whole picture, so all counts as changed, and no pixel need say so.
// Not inlined, so that the usual strip saves no registers for these calls.
__attribute__((noinline)) static hs_err_t check_and_put(hs_wall_t *wall, int x, int y,
                                                        hs_direction_t direction, int count,
                                                        const uint8_t *rgb)
{
    if (wall == NULL || (rgb == NULL && count > 0) || (unsigned)direction > HS_UP) {
        return HS_REFUSE(
            "hs_draw_strip_async: pass a wall, pixels and a direction, such as HS_RIGHT");
    }
    if (!wall->takes_strips) {
        HS_TRY(hs_wall_require_buffer(wall));
        if (wall->canvas == NULL && !hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_CLAIMED, 0)) {
            return HS_ERR_BUSY;
        }
        HS_TRY(hs_wall_claim(wall, true)); // which now has nothing to wait for
        hs_changes_note(&wall->layout, (hs_area_t){0, 0, wall->layout.width, wall->layout.height});
        wall->takes_strips = true;
    }
    return count > 0 ? hs_draw_strip_async(wall, x, y, direction, count, rgb) : HS_OK;
}

hs_err_t hs_draw_strip_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                             const uint8_t *rgb)
{
    if (wall == NULL || count <= 0 || !wall->takes_strips || rgb == NULL ||
        (unsigned)direction > HS_UP) {
        return check_and_put(wall, x, y, direction, count, rgb);
    }
    return clip_and_put(wall, x, y, direction, count, rgb);
}

// NOLINTEND(misc-no-recursion)
