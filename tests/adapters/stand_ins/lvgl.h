// The part of LVGL that the adapter uses. Add only what every version from 9.0 on has.
// It renders nothing; tests do that.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LVGL_VERSION_MAJOR 9
#ifndef LVGL_VERSION_MINOR
#define LVGL_VERSION_MINOR 1
#endif
#define LV_DRAW_BUF_STRIDE_ALIGN 16
#define LV_STRIDE_AUTO 0

typedef enum {
    LV_COLOR_FORMAT_L8,
    LV_COLOR_FORMAT_RGB565,
    LV_COLOR_FORMAT_RGB888,
    LV_COLOR_FORMAT_XRGB8888
} lv_color_format_t;
typedef enum {
    LV_DISPLAY_ROTATION_0,
    LV_DISPLAY_ROTATION_90,
    LV_DISPLAY_ROTATION_180,
    LV_DISPLAY_ROTATION_270
} lv_display_rotation_t;
enum {
    LV_EVENT_DELETE = 1,
    LV_DISPLAY_RENDER_MODE_PARTIAL
};

typedef struct {
    int32_t x1;
    int32_t y1;
    int32_t x2;
    int32_t y2;
} lv_area_t;
typedef struct {
    struct {
        uint32_t w;
        uint32_t h;
        uint32_t stride;
    } header;
} lv_draw_buf_t;
typedef struct {
    void *user_data;
} lv_event_t;

typedef struct lv_display lv_display_t;
typedef void (*lv_display_flush_cb_t)(lv_display_t *, const lv_area_t *, uint8_t *);
struct lv_display {
    int32_t width; // before rotation
    int32_t height;
    lv_display_rotation_t rotation;
    lv_color_format_t format;
    int render_mode;
    lv_draw_buf_t *buffer;
    void *driver_data;
    lv_display_flush_cb_t flush;
    bool flushing;
    bool last_flush;
    void (*on_delete)(lv_event_t *);
    lv_event_t delete_event;
};

// For tests.
typedef struct {
    bool initialized;
    int failing_allocation; // counts down; the one that reaches 0 fails
    int blocks;             // in use
} lvgl_state_t;
extern lvgl_state_t lvgl_state;

lv_draw_buf_t *lv_draw_buf_create(uint32_t w, uint32_t h, lv_color_format_t format,
                                  uint32_t stride);
uint32_t lv_draw_buf_width_to_stride(uint32_t w, lv_color_format_t format);
void lv_draw_buf_destroy(lv_draw_buf_t *buffer);
lv_display_t *lv_display_create(int32_t width, int32_t height);
void lv_display_delete(lv_display_t *display);
void lv_display_add_event_cb(lv_display_t *display, void (*callback)(lv_event_t *), int code,
                             void *user_data);

#define lv_is_initialized() (lvgl_state.initialized)
#define lv_event_get_user_data(event) ((event)->user_data)
#define lv_display_get_event_count(d) ((d)->on_delete != NULL ? 1U : 0U)
#define lv_display_get_rotation(d) ((d)->rotation)
#define lv_display_get_color_format(d) ((d)->format)
#define lv_display_get_driver_data(d) ((d)->driver_data)
#define lv_display_get_horizontal_resolution(d) ((d)->rotation % 2 ? (d)->height : (d)->width)
#define lv_display_get_vertical_resolution(d) ((d)->rotation % 2 ? (d)->width : (d)->height)
#define lv_display_set_color_format(d, value) ((d)->format = (value))
#define lv_display_set_draw_buffers(d, first, second) ((d)->buffer = (first))
#define lv_display_set_driver_data(d, value) ((d)->driver_data = (value))
#define lv_display_set_render_mode(d, value) ((d)->render_mode = (value))
#define lv_display_set_flush_cb(d, value) ((d)->flush = (value))
#define lv_display_flush_is_last(d) ((d)->last_flush)
#define lv_display_flush_ready(d) ((d)->flushing = false)
