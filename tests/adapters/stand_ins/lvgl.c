#include <lvgl.h>

#include <stdlib.h>

lvgl_state_t lvgl_state = {.initialized = true};

static bool allocation_fails(void)
{
    return lvgl_state.failing_allocation > 0 && --lvgl_state.failing_allocation == 0;
}

static void *allocate(size_t bytes)
{
    if (allocation_fails()) {
        return NULL;
    }
    lvgl_state.blocks++;
    return calloc(1, bytes);
}

static void release(void *block)
{
    lvgl_state.blocks--;
    free(block);
}

lv_draw_buf_t *lv_draw_buf_create(uint32_t w, uint32_t h, lv_color_format_t format, uint32_t stride)
{
    (void)format;
    lv_draw_buf_t *buffer = allocate(sizeof *buffer);
    if (buffer != NULL) {
        *buffer = (lv_draw_buf_t){{w, h, stride}};
    }
    return buffer;
}

uint32_t lv_draw_buf_width_to_stride(uint32_t w, lv_color_format_t format)
{
    const uint32_t bytes = w * ((uint32_t)format + 1);
    return (bytes + LV_DRAW_BUF_STRIDE_ALIGN - 1) & ~(LV_DRAW_BUF_STRIDE_ALIGN - 1U);
}

void lv_draw_buf_destroy(lv_draw_buf_t *buffer)
{
    release(buffer);
}

lv_display_t *lv_display_create(int32_t width, int32_t height)
{
    lv_display_t *display = allocate(sizeof *display);
    if (display != NULL) {
        *display = (lv_display_t){.width = width, .height = height};
    }
    return display;
}

void lv_display_delete(lv_display_t *display)
{
    if (display->on_delete != NULL) {
        display->on_delete(&display->delete_event);
    }
    release(display);
}

void lv_display_add_event_cb(lv_display_t *display, void (*callback)(lv_event_t *), int code,
                             void *user_data)
{
    if (code == LV_EVENT_DELETE && !allocation_fails()) {
        display->on_delete = callback;
        display->delete_event.user_data = user_data;
    }
}
