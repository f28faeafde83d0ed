#include "canvas.h"

#include "../core/arithmetic.h"

#include <string.h>

#define SEAM_PIXELS 32U  // share one entry, so packets this long may come in any order
#define WHITE_PIXELS 32U // are converted at a time
#define THIRD 43691U     // exact for any size of datagram
#define THIRD_BITS 17

#define PACKED(red, green, blue) ((uint32_t)(red) << 16 | (uint32_t)(green) << 8 | (blue))

void hs_canvas_init(hs_canvas_t *canvas, hs_wall_t *wall, const hs_receiver_config_t *config)
{
    const hs_info_t info = hs_wall_info(wall);
    const uint32_t walls[2] = {(uint32_t)info.width, (uint32_t)info.height};
    const uint32_t origins[2] = {config->origin_x, config->origin_y};
    const uint32_t sizes[2] = {config->canvas_width != 0 ? config->canvas_width : walls[0],
                               config->canvas_height != 0 ? config->canvas_height : walls[1]};
    const bool flips[2] = {
        config->corner == HS_CORNER_TOP_RIGHT || config->corner == HS_CORNER_BOTTOM_RIGHT,
        config->corner == HS_CORNER_BOTTOM_LEFT || config->corner == HS_CORNER_BOTTOM_RIGHT};
    const size_t along = config->vertical;
    const size_t across = !config->vertical;
    *canvas = (hs_canvas_t){
        .wall = wall,
        .line_length = sizes[along],
        .lines = hs_min(walls[across], sizes[across] - origins[across]),
        .run = hs_min(walls[along], sizes[along] - origins[along]),
        .is_backward = {flips[along], flips[along] != config->zigzag},
        .lines_are_backward = flips[across],
        .is_vertical = config->vertical,
        .is_zigzag = config->zigzag,
        .pixel_bytes = HS_COLORS,
    };
    canvas->is_shared = canvas->run < sizes[along] || canvas->lines < sizes[across];
    canvas->first_line =
        flips[across] ? sizes[across] - origins[across] - canvas->lines : origins[across];
    static const hs_direction_t directions[2][2] = {{HS_RIGHT, HS_LEFT}, {HS_DOWN, HS_UP}};
    canvas->wraps =
        sizes[along] == walls[along] && origins[along] == 0 && canvas->lines == walls[across];
    canvas->next = directions[canvas->wraps ? across : along][flips[across]];
    for (size_t odd = 0; odd < 2; odd++) {
        canvas->starts[odd] =
            canvas->is_backward[odd] ? sizes[along] - origins[along] - canvas->run : origins[along];
        canvas->directions[odd] = directions[along][canvas->is_backward[odd]];
    }
}

static uint32_t seams_in_line(const hs_canvas_t *canvas)
{
    return hs_divide_up(canvas->run, SEAM_PIXELS);
}

size_t hs_canvas_seam_count(const hs_canvas_t *canvas)
{
    return (size_t)canvas->lines * seams_in_line(canvas);
}

// The first of a line's pixels that lies on the wall.
static uint32_t run_start(const hs_canvas_t *canvas, uint32_t line)
{
    return line * canvas->line_length + canvas->starts[line & 1];
}

hs_span_t hs_canvas_extent(const hs_canvas_t *canvas, uint32_t pixel_bytes)
{
    const uint32_t last_line = canvas->first_line + canvas->lines - 1;
    return (hs_span_t){run_start(canvas, canvas->first_line) * pixel_bytes,
                       (run_start(canvas, last_line) + canvas->run) * pixel_bytes};
}

static uint32_t wall_bytes_before(const hs_canvas_t *canvas, uint32_t byte, uint32_t pixel_bytes)
{
    const uint32_t run_bytes = canvas->run * pixel_bytes;
    const uint32_t line = byte / (canvas->line_length * pixel_bytes);
    if (line < canvas->first_line || line - canvas->first_line >= canvas->lines) {
        return line < canvas->first_line ? 0 : canvas->lines * run_bytes;
    }
    const uint32_t start = hs_min(byte, run_start(canvas, line) * pixel_bytes);
    return (line - canvas->first_line) * run_bytes + hs_min(byte - start, run_bytes);
}

hs_span_t hs_canvas_share(const hs_canvas_t *canvas, hs_span_t span, uint32_t pixel_bytes)
{
    if (!canvas->is_shared) {
        const uint32_t all = canvas->lines * canvas->run * pixel_bytes;
        return (hs_span_t){hs_min(span.start, all), hs_min(span.end, all)};
    }
    return (hs_span_t){wall_bytes_before(canvas, span.start, pixel_bytes),
                       wall_bytes_before(canvas, span.end, pixel_bytes)};
}

// Where the wall has that place of a line. It counts from the start of the line's run, and wraps.
static inline void locate(const hs_canvas_t *canvas, uint32_t line, uint32_t place, int *x, int *y)
{
    const uint32_t nth = line - canvas->first_line;
    const int along = (int)(canvas->is_backward[line & 1] ? canvas->run - 1 - place : place);
    const int across = (int)(canvas->lines_are_backward ? canvas->lines - 1 - nth : nth);
    *x = canvas->is_vertical ? across : along;
    *y = canvas->is_vertical ? along : across;
}

static inline void draw_rgb(const hs_canvas_t *canvas, uint32_t line, uint32_t place,
                            uint32_t count, const uint8_t *rgb)
{
    int x;
    int y;
    locate(canvas, line, place, &x, &y);
    hs_draw_raster_async(canvas->wall, x, y, canvas->directions[line & 1], (int)count, rgb,
                         canvas->next, canvas->is_zigzag);
}

// A wall has no white LEDs, so white is added to each colour.
static inline uint8_t with_white(const uint8_t *rgbw, size_t color)
{
    return (uint8_t)hs_min((uint32_t)rgbw[color] + rgbw[HS_COLORS], UINT8_MAX);
}

static void draw_rgbw(const hs_canvas_t *canvas, uint32_t line, uint32_t place, uint32_t count,
                      const uint8_t *rgbw)
{
    uint8_t rgb[WHITE_PIXELS * HS_COLORS];
    for (uint32_t done = 0; done < count; done += WHITE_PIXELS) {
        const uint32_t part = hs_min(count - done, WHITE_PIXELS);
        for (uint8_t *to = rgb; to != rgb + part * HS_COLORS; rgbw += HS_COLORS + 1) {
            const uint8_t pixel[] = {with_white(rgbw, 0), with_white(rgbw, 1), with_white(rgbw, 2)};
            *to++ = pixel[0];
            *to++ = pixel[1];
            *to++ = pixel[2];
        }
        draw_rgb(canvas, line, place + done, part, rgb);
    }
}

static inline void move_on(hs_canvas_t *canvas, uint32_t pixels)
{
    canvas->pixel += pixels;
    canvas->column += pixels;
    while (canvas->column >= canvas->line_length) {
        canvas->column -= canvas->line_length;
        canvas->line++;
    }
}

// These two draw from the cursor on.

// What lies beside the wall is clipped there.
static void draw_whole_pixels(hs_canvas_t *canvas, uint32_t count, const uint8_t *bytes)
{
    while (count > 0) {
        const uint32_t line = canvas->line;
        const uint32_t place = canvas->column - canvas->starts[line & 1];
        const bool is_on_wall = line - canvas->first_line < canvas->lines;
        const bool is_rgb = canvas->pixel_bytes == HS_COLORS;
        if (is_on_wall && is_rgb && canvas->wraps) {
            move_on(canvas, count);
            draw_rgb(canvas, line, place, count, bytes);
            return;
        }
        const uint32_t part = hs_min(count, canvas->line_length - canvas->column);
        move_on(canvas, part);
        if (is_on_wall && is_rgb) {
            draw_rgb(canvas, line, place, part, bytes);
        } else if (is_on_wall) {
            draw_rgbw(canvas, line, place, part, bytes);
        }
        bytes += part * canvas->pixel_bytes;
        count -= part;
    }
}

// The pixel's other channels stay as they last came, since a sender may leave them out.
static void draw_seam(hs_canvas_t *canvas, uint32_t channel, const uint8_t *bytes, uint32_t size)
{
    const uint32_t nth = canvas->line - canvas->first_line; // both wrap, before the wall
    const uint32_t place = canvas->column - canvas->starts[canvas->line & 1];
    if (nth >= canvas->lines || place >= canvas->run) {
        return;
    }
    hs_seam_t *seam = &canvas->seams[nth * seams_in_line(canvas) + place / SEAM_PIXELS];
    if (seam->place != place % SEAM_PIXELS) {
        *seam = (hs_seam_t){.place = (uint8_t)(place % SEAM_PIXELS)};
    }
    for (uint32_t i = 0; i < size; i++) {
        seam->channels[channel + i] = bytes[i];
    }
    const uint8_t *rgbw = seam->channels;
    const bool has_white = canvas->pixel_bytes > HS_COLORS;
    int x;
    int y;
    locate(canvas, canvas->line, place, &x, &y);
    hs_draw_pixel(canvas->wall, x, y,
                  has_white ? PACKED(with_white(rgbw, 0), with_white(rgbw, 1), with_white(rgbw, 2))
                            : PACKED(rgbw[0], rgbw[1], rgbw[2]));
}

void hs_canvas_draw(hs_canvas_t *canvas, hs_span_t span, const uint8_t *bytes)
{
    const uint32_t pixel_bytes = canvas->pixel_bytes;
    if (span.start == 0) {
        canvas->pixel = canvas->line = canvas->column = 0;
    } else if (span.start - canvas->pixel * pixel_bytes >= pixel_bytes) {
        canvas->pixel = span.start / pixel_bytes;
        canvas->line = canvas->pixel / canvas->line_length;
        canvas->column = canvas->pixel - canvas->line * canvas->line_length;
    }
    const uint32_t channel = span.start - canvas->pixel * pixel_bytes;
    uint32_t size = span.end - span.start;
    if (channel != 0) {
        const uint32_t head = hs_min(size, pixel_bytes - channel);
        draw_seam(canvas, channel, bytes, head);
        move_on(canvas, channel + head == pixel_bytes);
        bytes += head;
        size -= head;
    }
    const uint32_t whole = pixel_bytes == HS_COLORS ? size * THIRD >> THIRD_BITS : size / 4;
    const uint32_t tail = size - whole * pixel_bytes;
    draw_whole_pixels(canvas, whole, bytes);
    if (tail != 0) {
        draw_seam(canvas, 0, bytes + size - tail, tail);
    }
}

void hs_canvas_clear(hs_canvas_t *canvas)
{
    memset(canvas->seams, 0, hs_canvas_seam_count(canvas) * sizeof *canvas->seams);
    hs_draw_clear(canvas->wall);
}
