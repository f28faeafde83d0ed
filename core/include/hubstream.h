// hubstream: drives HUB75 LED walls from an ESP32.
//
// One task at a time may use a wall; hs_wall_stats() may be called from any task. A call that
// fails logs the cause and the mend, and changes nothing unless its comment says so. Where nothing
// may wait, as in an interrupt, a call that would is refused.
#pragma once

#include "hubstream/config.h"

#ifdef __cplusplus
extern "C" {
#endif

#define HS_VERSION "0.2.0"

typedef struct hs_wall hs_wall_t;

// What a config came to.
typedef struct {
    int width; // of the drawing area, so after rotation
    int height;
    int scan;             // scan lines
    uint32_t clock_hz;    // the bus clock that the SoC really makes
    float ring_lines;     // lines in each half of the ring
    float scan_hz;        // passes over all rows a second
    float wire_limit_fps; // the rate at which the bus would carry nothing but pixels
    uint16_t full_scale;  // the gray value of full white
    size_t dma_bytes;     // DMA memory, descriptors included
    size_t other_bytes;   // video buffers, tables and state
    // That each colour keeps at the highest frame rate, on row-pulse and shift-register chips; else
    // 0.
    int gray_bits;
} hs_info_t;

// Counters since hs_wall_new().
typedef struct {
    uint32_t frames;            // presented frames that reached the LEDs
    uint32_t underruns;         // late refills; each costs time, none shows
    uint32_t interrupts;        // DMA interrupts
    uint32_t restarts;          // times that the bus stopped and was started again
    uint32_t longest_refill_us; // longest time in the interrupt
    float fps;                  // over the last 16 frames; 0 after two seconds without one
} hs_stats_t;

// Checks the config, starts the bus and sets up the chips. The wall is dark until the first
// present. Nothing that `config` points to is needed afterwards, except `user`.
hs_err_t hs_wall_new(const hs_config_t *config, hs_wall_t **wall);

// Blanks the wall, stops the DMA and frees everything. NULL is allowed.
void hs_wall_del(hs_wall_t *wall);

// Queues the picture, and waits until the next one may be drawn. Drawing goes on from the picture
// just presented. After HS_ERR_TIMEOUT the frame is still queued.
hs_err_t hs_wall_present(hs_wall_t *wall);

// Queues the picture and returns at once, or gives HS_ERR_BUSY if the last one is still queued,
// and logs nothing. The next draw waits, if it must, for the buffer.
hs_err_t hs_wall_present_async(hs_wall_t *wall);

// Waits until every presented frame has reached the LEDs. With 0 it only asks. A time-out is
// not logged.
hs_err_t hs_wall_wait(hs_wall_t *wall, uint32_t timeout_ms);

// Draws are clipped to the wall. A colour is 0xRRGGBB.
hs_err_t hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color);
hs_err_t hs_draw_rect(hs_wall_t *wall, int x, int y, int width, int height, uint32_t color);
hs_err_t hs_draw_clear(hs_wall_t *wall);

// Copies a picture whose rows follow each other with no padding, or lie `stride` bytes apart.
hs_err_t hs_draw_pixels(hs_wall_t *wall, int x, int y, int width, int height, const void *pixels,
                        hs_format_t format);
hs_err_t hs_draw_pixels_strided(hs_wall_t *wall, int x, int y, int width, int height,
                                const void *pixels, hs_format_t format, size_t stride);

typedef enum {
    HS_RIGHT,
    HS_LEFT,
    HS_DOWN,
    HS_UP,
} hs_direction_t;

// Draws `count` pixels of HS_RGB888 in a line from (x, y). Where another draw would wait for the
// buffer, it gives HS_ERR_BUSY, and logs nothing. After HS_OK, even for a count of 0, no draw waits
// until the next present.
hs_err_t hs_draw_strip_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                             const uint8_t *rgb);
// The same, but at the wall's edge it goes on in the line towards `next`, if that is a direction
// across its own. With `zigzag` it turns round there.
hs_err_t hs_draw_raster_async(hs_wall_t *wall, int x, int y, hs_direction_t direction, int count,
                              const uint8_t *rgb, hs_direction_t next, bool zigzag);

// These take effect between two frames, and need no present while the last frame is at hand.
hs_err_t hs_wall_set_output(hs_wall_t *wall, bool on);
hs_err_t hs_wall_set_brightness(hs_wall_t *wall, uint8_t brightness);
hs_err_t hs_wall_set_color(hs_wall_t *wall, const hs_color_t *color);
hs_err_t hs_wall_set_gain(hs_wall_t *wall, const uint8_t percent[HS_COLORS]);
hs_err_t hs_wall_set_register(hs_wall_t *wall, hs_register_t which,
                              const uint16_t value[HS_COLORS]);

// Turns and mirrors what is drawn from now on. A quarter turn swaps width and height. What is
// already drawn stays where it is, and the scroll offset keeps its numbers.
hs_err_t hs_wall_set_orientation(hs_wall_t *wall, int rotation, hs_mirror_t mirror);

// Puts the drawing area's origin at (x, y), wrapping around the edges. What is already drawn
// moves with it, from the next present.
hs_err_t hs_wall_set_scroll(hs_wall_t *wall, int x, int y);

hs_info_t hs_wall_info(const hs_wall_t *wall);
hs_stats_t hs_wall_stats(hs_wall_t *wall);

// "HS_ERR_TIMEOUT", and so on.
const char *hs_err_name(hs_err_t error);

// The latest logged message of any wall or task, or "". A later one overwrites it.
const char *hs_last_error(void);

#ifdef __cplusplus
}
#endif
