// Drawing pixels that arrive one after another: in a line that runs in any of four directions, and
// on in the lines beside it.

#include "color.h"
#include "error.h"
#include "runs.h"
#include "wall.h"

typedef enum {
    SEPARABLE_STRIP,
    STRIP_ACROSS, // the panels' rows
    STRIP_DOWN,
} strip_path_t;

// The pixels of one line. It is never empty.
typedef struct {
    const hs_axis_t *entries; // of the axis that it runs along
    ptrdiff_t at;
    ptrdiff_t step; // 1 or -1
    const hs_axis_t *other;
    const uint8_t *rgb;
    const uint8_t *end;
} strip_t;

// How the lines follow each other.
typedef struct {
    const uint8_t *end;
    ptrdiff_t length; // of a whole one
    ptrdiff_t step;   // 1 or -1
    ptrdiff_t turn;   // -1 for a zigzag, else 1
} raster_t;

HS_INLINE void put_rgb(uint8_t *pixel, hs_format_t format, const uint8_t *rgb)
{
    hs_store_rgb(pixel, format, rgb[0], rgb[1], rgb[2]);
}

HS_INLINE const uint8_t *after_pixels(const uint8_t *rgb, ptrdiff_t count, const uint8_t *end)
{
    return count * HS_COLORS < end - rgb ? rgb + count * HS_COLORS : end;
}

HS_INLINE void put_separable(const hs_wall_t *wall, strip_t strip, hs_format_t format)
{
    uint8_t *line = wall->canvas + strip.other->offset;
    do {
        put_rgb(line + strip.entries[strip.at].offset, format, strip.rgb);
        strip.at += strip.step;
    } while ((strip.rgb += HS_COLORS) != strip.end);
}

HS_INLINE void put_across(const hs_wall_t *wall, strip_t strip, hs_format_t format)
{
    const ptrdiff_t step = wall->layout.runs_left ? -strip.step : strip.step;
    do {
        const hs_axis_t *at = strip.entries + strip.at;
        const hs_tile_t *tile = hs_layout_tile(&wall->layout, at, strip.other);
        // Where scrolling wraps, a tile ends too.
        const ptrdiff_t count = step > 0 ? at->offset & HS_AXIS_REST : at->within + 1;
        const uint8_t *end = after_pixels(strip.rgb, count, strip.end);
        strip.at += count * strip.step;
        if (tile->rows != NULL) {
            const hs_row_t *row = &tile->rows[strip.other->within];
            const uint32_t *columns = row->columns + tile->left;
            uint8_t *base = wall->canvas + tile->base + row->base;
            ptrdiff_t within = at->within;
            do {
                put_rgb(base + columns[within], format, strip.rgb);
                within += step;
            } while ((strip.rgb += HS_COLORS) != end);
        }
        strip.rgb = end;
    } while (strip.rgb != strip.end);
}

// Rows mostly share their table of columns with the last, and then only their bases differ.
// Finding them costs so much that the next line, if it is a twin, is drawn on the same way down.
HS_INLINE void put_down(const hs_wall_t *wall, strip_t strip, raster_t raster, hs_format_t format,
                        bool with_twin)
{
    const ptrdiff_t sense = wall->layout.runs_up ? -1 : 1;
    const ptrdiff_t step = sense * strip.step;
    const hs_axis_t *twin = with_twin ? strip.other + raster.step : strip.other;
    const ptrdiff_t twin_step = with_twin ? raster.turn * HS_COLORS : 0;
    const uint8_t *twin_rgb =
        twin_step < 0 ? strip.end + (raster.length - 1) * HS_COLORS : strip.end;
    for (const hs_axis_t *at = strip.entries + strip.at;;) {
        const hs_tile_t *tile = hs_layout_tile(&wall->layout, at, strip.other);
        if (tile->rows == NULL) {
            if ((strip.rgb += HS_COLORS) == strip.end) {
                return;
            }
            twin_rgb += twin_step;
            at += strip.step;
            continue;
        }
        uint8_t *base = wall->canvas + tile->base;
        const hs_row_t *first = tile->rows + at->within;
        const hs_row_t *row = first;
        const size_t column = (size_t)tile->left + strip.other->within;
        const size_t twin_column = (size_t)tile->left + twin->within;
        do {
            const uint32_t *columns = row->columns;
            uint8_t *top = base + columns[column];
            uint8_t *twin_top = base + columns[twin_column];
            do {
                const uint32_t down = row->base;
                put_rgb(top + down, format, strip.rgb);
                if (with_twin) {
                    put_rgb(twin_top + down, format, twin_rgb);
                }
                if ((strip.rgb += HS_COLORS) == strip.end) {
                    return;
                }
                twin_rgb += twin_step;
                row += step;
            } while (row->columns == columns);
        } while (row->columns != NULL);
        at += sense * (row - first);
    }
}

HS_INLINE strip_t next_line(strip_t strip, raster_t raster)
{
    strip.step *= raster.turn;
    strip.at = strip.step > 0 ? 0 : raster.length - 1;
    strip.other += raster.step;
    strip.rgb = strip.end;
    strip.end = after_pixels(strip.rgb, raster.length, raster.end);
    return strip;
}

// A whole line, as this one is, and in the same tiles.
HS_INLINE bool has_twin(strip_t strip, raster_t raster)
{
    const ptrdiff_t bytes = raster.length * HS_COLORS;
    return strip.end - strip.rgb == bytes && raster.end - strip.end >= bytes &&
           strip.other[raster.step].tile == strip.other->tile;
}

HS_INLINE void put_lines(const hs_wall_t *wall, strip_t strip, raster_t raster, hs_format_t format,
                         strip_path_t path)
{
    for (;; strip = next_line(strip, raster)) {
        if (path == SEPARABLE_STRIP) {
            put_separable(wall, strip, format);
        } else if (path == STRIP_ACROSS) {
            put_across(wall, strip, format);
        } else if (__builtin_expect(has_twin(strip, raster), 1)) { // so that it gets the registers
            put_down(wall, strip, raster, format, true);
            strip.step *= raster.turn;
            strip.other += raster.step;
            strip.end += raster.length * HS_COLORS;
        } else {
            put_down(wall, strip, raster, format, false);
        }
        if (strip.end == raster.end) {
            return;
        }
    }
}

HS_INLINE void put_raster(const hs_wall_t *wall, strip_t strip, raster_t raster, hs_format_t format,
                          bool is_level)
{
    if (wall->layout.tiles.is_separable) {
        put_lines(wall, strip, raster, format, SEPARABLE_STRIP);
    } else if (is_level != wall->layout.is_turned) {
        put_lines(wall, strip, raster, format, STRIP_ACROSS);
    } else {
        put_lines(wall, strip, raster, format, STRIP_DOWN);
    }
}

HS_INLINE bool runs_level(hs_direction_t direction)
{
    return direction == HS_RIGHT || direction == HS_LEFT;
}

HS_INLINE bool runs_backward(hs_direction_t direction)
{
    return direction == HS_LEFT || direction == HS_UP;
}

HS_INLINE void clip_and_put(const hs_wall_t *wall, int x, int y, hs_direction_t direction,
                            int count, const uint8_t *rgb, hs_direction_t next, bool zigzag)
{
    const hs_layout_t *layout = &wall->layout;
    const bool is_level = runs_level(direction);
    const bool is_backward = runs_backward(direction);
    const int length = is_level ? layout->width : layout->height;
    const int breadth = is_level ? layout->height : layout->width;
    const int across = is_level ? y : x;
    const int along = is_level ? x : y;
    // Counted from the edge that it runs away from. Unsigned, so that it cannot overflow.
    uint32_t first = is_backward ? (uint32_t)length - 1 - (uint32_t)along : (uint32_t)along;
    if (first >= (uint32_t)length) {
        const uint32_t before = 0 - first;
        if ((is_backward ? along < 0 : along >= 0) || before >= (uint32_t)count) {
            return;
        }
        rgb += (size_t)before * HS_COLORS;
        count -= (int)before;
        first = 0;
    }
    if ((unsigned)across >= (unsigned)breadth) {
        return;
    }
    const int room = length - (int)first;
    const int lines_beyond = runs_backward(next) ? across : breadth - 1 - across;
    const int most = room + (runs_level(next) != is_level ? lines_beyond * length : 0);
    const raster_t raster = {
        .end = rgb + (ptrdiff_t)(count < most ? count : most) * HS_COLORS,
        .length = length,
        .step = runs_backward(next) ? -1 : 1,
        .turn = zigzag ? -1 : 1,
    };
    const strip_t strip = {
        .entries = is_level ? layout->xs : layout->ys,
        .at = is_backward ? room - 1 : (int)first,
        .step = is_backward ? -1 : 1,
        .other = (is_level ? layout->ys : layout->xs) + across,
        .rgb = rgb,
        .end = after_pixels(rgb, room, raster.end),
    };
    if (wall->format == HS_RGB565) {
        put_raster(wall, strip, raster, HS_RGB565, is_level);
    } else {
        put_raster(wall, strip, raster, HS_RGB888, is_level);
    }
}

// Strips mostly add up to a whole picture, so all counts as changed, and no pixel need say so.
static hs_err_t claim_for_strips(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require_buffer(wall));
    if (wall->canvas == NULL && !hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_CLAIMED, 0)) {
        return HS_ERR_BUSY;
    }
    HS_TRY(hs_wall_claim(wall, true)); // which now has nothing to wait for
    wall->takes_strips = wall->is_all_changed = true;
    return HS_OK;
}

hs_err_t hs_draw_raster_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                              const uint8_t *rgb, hs_direction_t next, bool zigzag)
{
    if (wall == NULL || (rgb == NULL && count > 0) || (unsigned)direction > HS_UP ||
        (unsigned)next > HS_UP) {
        return HS_REFUSE("strip: pass a wall, pixels and a direction, such as HS_RIGHT");
    }
    if (!wall->takes_strips) {
        HS_TRY(claim_for_strips(wall));
    }
    if (count > 0) {
        clip_and_put(wall, x, y, direction, count, rgb, next, zigzag);
    }
    return HS_OK;
}

hs_err_t hs_draw_strip_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                             const uint8_t *rgb)
{
    return hs_draw_raster_async(wall, x, y, direction, count, rgb, direction, false);
}
