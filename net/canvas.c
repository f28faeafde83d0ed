#include "canvas.h"

#include <string.h>

#define SEAM_PIXELS 32U  // share one entry, so packets this long may come in any order
#define WHITE_PIXELS 32U // are converted at a time
#define THIRD 43691U     // exact for any size of datagram
#define THIRD_BITS 17

static uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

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
        .lines = lesser(walls[across], sizes[across] - origins[across]),
        .run = lesser(walls[along], sizes[along] - origins[along]),
        .is_backward = {flips[along], flips[along] != config->zigzag},
        .lines_are_backward = flips[across],
        .is_vertical = config->vertical,
        .pixel_bytes = HS_COLORS,
    };
    canvas->is_shared = canvas->run < sizes[along] || canvas->lines < sizes[across];
    canvas->first_line =
        flips[across] ? sizes[across] - origins[across] - canvas->lines : origins[across];
    for (size_t odd = 0; odd < 2; odd++) {
        canvas->starts[odd] =
            canvas->is_backward[odd] ? sizes[along] - origins[along] - canvas->run : origins[along];
    }
}

static uint32_t seams_in_line(const hs_canvas_t *canvas)
{
    return (canvas->run + SEAM_PIXELS - 1) / SEAM_PIXELS;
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
    if (!canvas->is_shared) {
        return lesser(byte, canvas->lines * run_bytes);
    }
    const uint32_t line = byte / (canvas->line_length * pixel_bytes);
    if (line < canvas->first_line || line - canvas->first_line >= canvas->lines) {
        return line < canvas->first_line ? 0 : canvas->lines * run_bytes;
    }
    const uint32_t start = lesser(byte, run_start(canvas, line) * pixel_bytes);
    return (line - canvas->first_line) * run_bytes + lesser(byte - start, run_bytes);
}

hs_span_t hs_canvas_share(const hs_canvas_t *canvas, hs_span_t span, uint32_t pixel_bytes)
{
    return (hs_span_t){wall_bytes_before(canvas, span.start, pixel_bytes),
                       wall_bytes_before(canvas, span.end, pixel_bytes)};
}

// `place` counts from the start of the line's run.
static inline void draw_rgb(const hs_canvas_t *canvas, uint32_t line, uint32_t place,
                            uint32_t count, const uint8_t *rgb)
{
    const bool is_backward = canvas->is_backward[line & 1];
    const uint32_t nth = line - canvas->first_line;
    const int along = (int)(is_backward ? canvas->run - 1 - place : place);
    const int across = (int)(canvas->lines_are_backward ? canvas->lines - 1 - nth : nth);
    if (canvas->is_vertical) {
        hs_draw_strip_async(canvas->wall, across, along, is_backward ? HS_UP : HS_DOWN, (int)count,
                            rgb);
    } else {
        hs_draw_strip_async(canvas->wall, along, across, is_backward ? HS_LEFT : HS_RIGHT,
                            (int)count, rgb);
    }
}

// A wall has no white LEDs, so white is added to each colour.
static void draw_rgbw(const hs_canvas_t *canvas, uint32_t line, uint32_t place, uint32_t count,
                      const uint8_t *rgbw)
{
    uint8_t rgb[WHITE_PIXELS * HS_COLORS];
    for (uint32_t done = 0; done < count; done += WHITE_PIXELS) {
        const uint32_t part = lesser(count - done, WHITE_PIXELS);
        for (uint8_t *to = rgb; to != rgb + part * HS_COLORS; rgbw += HS_COLORS + 1) {
            const uint32_t white = rgbw[HS_COLORS];
            *to++ = (uint8_t)lesser(rgbw[0] + white, UINT8_MAX);
            *to++ = (uint8_t)lesser(rgbw[1] + white, UINT8_MAX);
            *to++ = (uint8_t)lesser(rgbw[2] + white, UINT8_MAX);
        }
        draw_rgb(canvas, line, place + done, part, rgb);
    }
}

static void move_on(hs_canvas_t *canvas, uint32_t pixels)
{
    canvas->pixel += pixels;
    while (canvas->pixel - canvas->line * canvas->line_length >= canvas->line_length) {
        canvas->line++;
    }
}

// These two draw from `pixel` on.

static void draw_whole_pixels(const hs_canvas_t *canvas, uint32_t count, const uint8_t *bytes)
{
    const uint32_t first = canvas->pixel;
    const uint32_t end = first + count;
    const uint32_t end_line = canvas->first_line + canvas->lines;
    uint32_t line = canvas->line > canvas->first_line ? canvas->line : canvas->first_line;
    for (; line < end_line; line++) {
        const uint32_t start = run_start(canvas, line);
        if (start >= end) {
            return;
        }
        const uint32_t from = first > start ? first : start;
        const uint32_t to = lesser(end, start + canvas->run);
        if (from < to) {
            const uint8_t *pixels = bytes + (from - first) * canvas->pixel_bytes;
            if (canvas->pixel_bytes == HS_COLORS) {
                draw_rgb(canvas, line, from - start, to - from, pixels);
            } else {
                draw_rgbw(canvas, line, from - start, to - from, pixels);
            }
        }
    }
}

// The pixel's other channels stay as they last came, since a sender may leave them out.
static void draw_seam(hs_canvas_t *canvas, uint32_t channel, const uint8_t *bytes, uint32_t size)
{
    const uint32_t nth = canvas->line - canvas->first_line; // both wrap, before the wall
    const uint32_t place = canvas->pixel - run_start(canvas, canvas->line);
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
    draw_whole_pixels(canvas, 1, seam->channels);
}

void hs_canvas_draw(hs_canvas_t *canvas, hs_span_t span, const uint8_t *bytes)
{
    const uint32_t pixel_bytes = canvas->pixel_bytes;
    if (span.start - canvas->pixel * pixel_bytes >= pixel_bytes) {
        canvas->pixel = span.start / pixel_bytes;
        canvas->line = canvas->pixel / canvas->line_length;
    }
    const uint32_t channel = span.start - canvas->pixel * pixel_bytes;
    uint32_t size = span.end - span.start;
    if (channel != 0) {
        const uint32_t head = lesser(size, pixel_bytes - channel);
        draw_seam(canvas, channel, bytes, head);
        move_on(canvas, channel + head == pixel_bytes);
        bytes += head;
        size -= head;
    }
    const uint32_t whole = pixel_bytes == HS_COLORS ? size * THIRD >> THIRD_BITS : size / 4;
    const uint32_t tail = size - whole * pixel_bytes;
    draw_whole_pixels(canvas, whole, bytes);
    move_on(canvas, whole);
    if (tail != 0) {
        draw_seam(canvas, 0, bytes + size - tail, tail);
    }
}

void hs_canvas_clear(hs_canvas_t *canvas)
{
    memset(canvas->seams, 0, hs_canvas_seam_count(canvas) * sizeof *canvas->seams);
    hs_draw_clear(canvas->wall);
}
