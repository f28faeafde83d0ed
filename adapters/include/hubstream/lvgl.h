// A wall as an LVGL 9 display, for C and C++. See docs/adapters.md.
// Only hs_lvgl_display_new() is for applications.
#pragma once

#include "detail/internals.h"
#include "hubstream.h"

#include <lvgl.h>

#include <stddef.h>
#include <string.h>

#if LVGL_VERSION_MAJOR < 9
#error "hubstream/lvgl.h needs LVGL 9. Install a newer LVGL."
#elif LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR == 0 && LV_DRAW_BUF_STRIDE_ALIGN != 1
#error "LVGL 9.0 halts on padded rows. Set LV_DRAW_BUF_STRIDE_ALIGN to 1, or install a newer LVGL."
#endif

enum {
    HS_LVGL_BUFFER_PIXELS_ = 2048, // LVGL's heap is small
    HS_LVGL_BATCH_ = 32,
};

// An area as LVGL drew it, walked in the order of the wall's pixels.
typedef struct {
    int x; // on the wall
    int y;
    int width;
    int height;
    const uint8_t *first; // the pixel that goes to (x, y)
    ptrdiff_t right;      // bytes to the one that goes right of it
    ptrdiff_t down;
} hs_lvgl_walk_t_;

// 0 for a format that the wall cannot take.
static inline int hs_lvgl_pixel_bytes_(lv_color_format_t format)
{
    if (format == LV_COLOR_FORMAT_RGB565) {
        return 2;
    }
    if (format == LV_COLOR_FORMAT_RGB888) {
        return 3;
    }
    return format == LV_COLOR_FORMAT_XRGB8888 ? 4 : 0;
}

// LVGL leaves rotation to the driver. Doing it here keeps the wall's own orientation underneath.
static inline hs_lvgl_walk_t_ hs_lvgl_walk_(lv_display_t *display, const lv_area_t *area,
                                            const uint8_t *pixels, ptrdiff_t step)
{
    const int left = (int)area->x1;
    const int top = (int)area->y1;
    const int width = (int)area->x2 - left + 1;
    const int height = (int)area->y2 - top + 1;
    const ptrdiff_t stride = (ptrdiff_t)lv_draw_buf_width_to_stride(
        (uint32_t)width, lv_display_get_color_format(display));
    const int from_right = (int)(lv_display_get_horizontal_resolution(display) - 1 - area->x2);
    const int from_bottom = (int)(lv_display_get_vertical_resolution(display) - 1 - area->y2);
    const ptrdiff_t last_column = (width - 1) * step;
    const ptrdiff_t last_row = (height - 1) * stride;
    const hs_lvgl_walk_t_ by_rotation[] = {
        {left, top, width, height, pixels, step, stride},
        {top, from_right, height, width, pixels + last_column, stride, -step},
        {from_right, from_bottom, width, height, pixels + last_row + last_column, -step, -stride},
        {from_bottom, left, height, width, pixels + last_row, -stride, step},
    };
    return by_rotation[lv_display_get_rotation(display)];
}

// Gathers pixels that do not follow each other, or that are LVGL's RGB888. That has blue first,
// so on a little-endian CPU it is XRGB8888 without the last byte.
static inline hs_err_t hs_lvgl_gather_(hs_wall_t *wall, const hs_lvgl_walk_t_ *walk, int bytes)
{
    const hs_format_t format = bytes == 2 ? HS_RGB565 : HS_XRGB8888;
    uint8_t batch[4 * HS_LVGL_BATCH_] = {0};
    for (int row = 0; row < walk->height; row++) {
        for (int done = 0; done < walk->width; done += HS_LVGL_BATCH_) {
            const int remaining = walk->width - done;
            const int count = remaining < HS_LVGL_BATCH_ ? remaining : (int)HS_LVGL_BATCH_;
            for (int i = 0; i < count; i++) {
                const uint8_t *pixel = walk->first + row * walk->down + (done + i) * walk->right;
                if (bytes == 2) {
                    memcpy(batch + 2 * i, pixel, 2);
                } else {
                    memcpy(batch + 4 * i, pixel, 3);
                }
            }
            const hs_err_t error =
                hs_draw_pixels(wall, walk->x + done, walk->y + row, count, 1, batch, format);
            if (error != HS_OK) {
                return error;
            }
        }
    }
    return HS_OK;
}

// The wall logs its own failures, and LVGL has no way to hear of them.
static inline void hs_lvgl_flush_(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    hs_wall_t *wall = (hs_wall_t *)lv_display_get_driver_data(display);
    const int bytes = hs_lvgl_pixel_bytes_(lv_display_get_color_format(display));
    const hs_lvgl_walk_t_ walk = hs_lvgl_walk_(display, area, pixels, bytes);
    if (bytes == 0) {
        hs_log_error("format: set the LVGL display's color format to RGB565, RGB888 or XRGB8888");
    } else if (bytes != 3 && lv_display_get_rotation(display) == LV_DISPLAY_ROTATION_0) {
        hs_draw_pixels_strided(wall, walk.x, walk.y, walk.width, walk.height, pixels,
                               bytes == 2 ? HS_RGB565 : HS_XRGB8888, (size_t)walk.down);
    } else {
        hs_lvgl_gather_(wall, &walk, bytes);
    }
    if (lv_display_flush_is_last(display)) {
        hs_wall_present(wall);
    }
    lv_display_flush_ready(display);
}

static inline void hs_lvgl_free_buffer_(lv_event_t *event)
{
    lv_draw_buf_destroy((lv_draw_buf_t *)lv_event_get_user_data(event));
}

// NULL if LVGL's heap is short.
static inline lv_display_t *hs_lvgl_create_(hs_info_t info, lv_color_format_t format)
{
    // Whole rows fit in any rotation, and one still does after a change to a wider format.
    const uint32_t longest = (uint32_t)(info.width > info.height ? info.width : info.height);
    const uint32_t rows = HS_LVGL_BUFFER_PIXELS_ / longest;
    lv_draw_buf_t *buffer =
        lv_draw_buf_create(longest, rows > 2 ? rows : 2, format, LV_STRIDE_AUTO);
    if (buffer == NULL) {
        return NULL;
    }
    lv_display_t *display = lv_display_create(info.width, info.height);
    if (display != NULL) {
        const uint32_t events = lv_display_get_event_count(display);
        lv_display_add_event_cb(display, hs_lvgl_free_buffer_, LV_EVENT_DELETE, buffer);
        if (lv_display_get_event_count(display) > events) {
            lv_display_set_color_format(display, format);
            lv_display_set_draw_buffers(display, buffer, NULL);
            return display;
        }
        lv_display_delete(display);
    }
    lv_draw_buf_destroy(buffer);
    return NULL;
}

// Makes a display of the wall's size, which renders in LV_COLOR_FORMAT_RGB565, _RGB888 or
// _XRGB8888. Call lv_init() first. lv_display_delete() frees all but the wall, which must outlive
// the display. After a failure, `*display` is NULL and hs_last_error() has the cause.
static inline hs_err_t hs_lvgl_display_new(hs_wall_t *wall, lv_color_format_t format,
                                           lv_display_t **display)
{
    if (display != NULL) {
        *display = NULL;
    }
    if (wall == NULL || display == NULL || !lv_is_initialized()) {
        hs_log_error("call lv_init(), then pass a wall and a place for the display");
        return HS_ERR_INVALID_ARG;
    }
    if (hs_lvgl_pixel_bytes_(format) == 0) {
        hs_log_error("format: pass LV_COLOR_FORMAT_RGB565, _RGB888 or _XRGB8888");
        return HS_ERR_NOT_SUPPORTED;
    }
    // An empty draw fails, and says why, if the wall has no video buffer.
    const hs_err_t error = hs_draw_rect(wall, 0, 0, 0, 0, 0);
    if (error != HS_OK) {
        return error;
    }
    *display = hs_lvgl_create_(hs_wall_info(wall), format);
    if (*display == NULL) {
        hs_log_error("out of memory: LVGL's heap has no room for the display; raise LV_MEM_SIZE");
        return HS_ERR_NO_MEM;
    }
    lv_display_set_driver_data(*display, wall);
    lv_display_set_render_mode(*display, LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(*display, hs_lvgl_flush_);
    return HS_OK;
}
