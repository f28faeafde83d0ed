#include "wall_display.h"

#include "esphome/core/application.h"
#include "esphome/core/hal.h"
#include "esphome/core/log.h"

#include <hubstream/app.h>

#include <cstdlib>
#include <cstring>
#include <utility>

namespace esphome::hubstream
{

namespace
{

const char *const TAG = "hubstream"; // ESPHome's macros use it by this name

constexpr uint32_t SERVE_TIMER = 0;
constexpr uint32_t POLL_MS = 2;

uint32_t to_rgb(Color color)
{
    return uint32_t{color.r} << 16 | uint32_t{color.g} << 8 | color.b;
}

} // namespace

// Only a wall that runs knows its rate, and a depth that would go anyway need not fit the memory.
// It is dark until the first present.
hs_err_t WallDisplay::start(hs_config_t config)
{
    hs_err_t error = hs_wall_new(&config, &wall_);
    while ((error == HS_OK ? is_too_slow() : error == HS_ERR_NO_MEM) && depth_ > least_depth_) {
        hs_wall_del(wall_);
        config.depth = --depth_;
        error = hs_wall_new(&config, &wall_);
    }
    return error;
}

bool WallDisplay::is_too_slow() const
{
    return hs_wall_info(wall_).scan_hz < static_cast<float>(min_refresh_hz_);
}

void WallDisplay::setup()
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    void *storage = nullptr;
    const bool has_started =
        hs_config_from_text(&config, options_, &storage) == HS_OK && start(config) == HS_OK;
    std::free(storage);
    if (!has_started) {
        failure_ = hs_last_error();
        ESP_LOGE(TAG, "%s", failure_.c_str());
        mark_failed(LOG_STR("The wall did not start"));
        return;
    }
    const bool is_tft = config.pins.tft.wr != HS_NO_PIN;
    if (config.buffering == HS_BUFFER_SINGLE || (is_tft && config.buffering == HS_BUFFER_DEFAULT)) {
        resend_ms_ = config.keep_alive_ms;
    }
    wall_rotation_ = config.rotation;
    wall_mirror_ = config.mirror;
    set_rotation(rotation_);
    serve_in(0); // for what was asked before this
    // Timers do the work. LVGL's update_when_display_idle waits for ever unless this is called.
    disable_loop();
}

void WallDisplay::log_lines(const char *lines)
{
    for (const char *line = lines; *line != '\0'; line = std::strchr(line, '\n') + 1) {
        ESP_LOGCONFIG(TAG, "    %.*s", static_cast<int>(std::strcspn(line, "\n")), line);
    }
}

void WallDisplay::dump_config()
{
    ESP_LOGCONFIG(TAG, "hubstream " HS_VERSION ": %d x %d", get_width(), get_height());
    log_lines(options_);
    LOG_UPDATE_INTERVAL(this);
    if (wall_ == nullptr) {
        // Again, for whoever connects after the boot.
        ESP_LOGE(TAG, "  %s", failure_.c_str());
        return;
    }
    [[maybe_unused]] const hs_info_t info = hs_wall_info(wall_);
    ESP_LOGCONFIG(TAG, "  Bus at %u kHz, %u scans a second; %u bytes for DMA, %u others",
                  static_cast<unsigned>(info.clock_hz / 1000), static_cast<unsigned>(info.scan_hz),
                  static_cast<unsigned>(info.dma_bytes), static_cast<unsigned>(info.other_bytes));
    if (is_too_slow()) {
        ESP_LOGW(TAG,
                 "  Even at %u bits a colour it refreshes below %d Hz; raise the clock, or use "
                 "fewer panels",
                 depth_, min_refresh_hz_);
    } else if (min_refresh_hz_ != 0) {
        ESP_LOGCONFIG(TAG, "  Shows %u bits a colour, for a refresh of %d Hz or more", depth_,
                      min_refresh_hz_);
    }
}

// Deep sleep would stop the scan with one row lit.
void WallDisplay::on_powerdown()
{
    hs_wall_del(wall_);
    wall_ = nullptr;
    is_changed_ = false;
    backlog_ = {};
}

float WallDisplay::get_setup_priority() const
{
    return setup_priority::PROCESSOR; // ahead of WiFi, which breaks up the DMA memory, and of LVGL
}

// The lambda runs at once if that takes no wait. The present is left to the timer, since the
// caller may draw on.
void WallDisplay::update()
{
    wants_update_ = true;
    if (wall_ == nullptr || is_updating_) {
        return;
    }
    is_update_ahead_ = true;
    if (held_renderers_.empty() && !backlog_.is_open() && borrow_wall() &&
        hs_wall_wait(wall_, 0) == HS_OK && claim_buffer()) {
        run_update();
    }
    serve_in(0);
}

void WallDisplay::run_update()
{
    wants_update_ = is_update_ahead_ = false;
    is_updating_ = true;
    auto callers = std::exchange(clipping_rectangle_, {});
    do_update_();
    clipping_rectangle_ = std::move(callers);
    is_updating_ = false;
}

// It goes out with a frame. By itself it would start an upload that hs_wall_wait() does not see.
void WallDisplay::set_brightness(uint8_t brightness)
{
    if (!has_new_brightness()) {
        serve_in(0);
    }
    next_brightness_ = brightness;
}

bool WallDisplay::has_new_brightness() const
{
    return next_brightness_.has_value();
}

void WallDisplay::apply_brightness()
{
    if (next_brightness_) {
        hs_wall_set_brightness(wall_, *next_brightness_);
        next_brightness_.reset();
    }
}

bool WallDisplay::borrow_wall()
{
    return true;
}

void WallDisplay::return_wall()
{
}

// Whether there is a wall to draw on. Timers run between loops, so serve() finds the frame whole.
// The lambda may run here and turn the display, so clip afterwards.
bool WallDisplay::begin_change()
{
    if (!is_changed_ && wall_ != nullptr && borrow_wall()) {
        is_changed_ = true;
        serve_in(0);
        if (!claim_buffer()) { // only where a draw comes from outside the lambda and the renderers
            backlog_.open(view());
        }
    }
    if (is_changed_ && is_update_ahead_) { // or it would wipe this draw out
        run_update();
    }
    return is_changed_;
}

// Whether draws need not wait. It keeps resends off a lone buffer until the next present.
bool WallDisplay::claim_buffer()
{
    // A strip would make the next frame copy the whole picture.
    if (resend_ms_ == 0 && hs_wall_wait(wall_, 0) == HS_OK) {
        return true;
    }
    if (hs_draw_strip_async(wall_, 0, 0, HS_RIGHT, 0, nullptr) != HS_OK) {
        return false;
    }
    if (resend_ms_ != 0) {
        claimed_ms_ = claimed_ms_.value_or(millis());
    }
    return true;
}

// Returns false if the caller must draw on the wall itself, which waits if memory was short.
bool WallDisplay::put_off(int left, int top, int right, int bottom, Color color)
{
    if (backlog_.is_open() && !backlog_.add(left, top, right, bottom, to_rgb(color))) {
        backlog_.move_to(wall_);
    }
    return backlog_.is_open();
}

void WallDisplay::serve_in(uint32_t ms)
{
    set_timeout(SERVE_TIMER, ms, [this] { serve(); });
}

void WallDisplay::serve()
{
    if (wall_ == nullptr) {
        return;
    }
    const bool has_wall = borrow_wall();
    const bool will_draw = wants_update_ || !held_renderers_.empty() || backlog_.is_open();
    if (has_wall && (hs_wall_wait(wall_, 0) != HS_OK || (will_draw && !claim_buffer()))) {
        serve_in(POLL_MS);
    } else if (!held_renderers_.empty()) {
        backlog_.move_to(wall_);
        // They get a turn before the next frame, or a fade of the brightness would starve them.
        for (Component *renderer : held_renderers_) {
            renderer->enable_loop();
        }
        held_renderers_.clear();
        serve_in(App.get_loop_interval());
    } else if (has_wall) {
        backlog_.move_to(wall_);
        make_frame();
    }
    if (!is_changed_) {
        return_wall();
    }
}

void WallDisplay::make_frame()
{
    if (wants_update_) {
        run_update();
    }
    const uint32_t held_ms = claimed_ms_ ? millis() - *claimed_ms_ : 0;
    if (is_changed_ || has_new_brightness() || (claimed_ms_ && held_ms >= resend_ms_)) {
        apply_brightness();
        claimed_ms_.reset();
        is_changed_ = false;
        hs_wall_present_async(wall_);
        for (Component *renderer : renderers_) {
            if (renderer->is_ready() && !renderer->is_idle()) {
                renderer->disable_loop();
                held_renderers_.push_back(renderer);
            }
        }
    }
    if (!held_renderers_.empty() || wants_update_) {
        serve_in(POLL_MS);
    } else if (claimed_ms_) {
        serve_in(resend_ms_ - held_ms); // a present then stands for the resend
    }
}

display::DisplayType WallDisplay::get_display_type()
{
    return display::DISPLAY_TYPE_COLOR;
}

int WallDisplay::get_width_internal()
{
    return width_;
}

int WallDisplay::get_height_internal()
{
    return height_;
}

int WallDisplay::get_width()
{
    return rotation_ % 180 == 0 ? width_ : height_;
}

int WallDisplay::get_height()
{
    return rotation_ % 180 == 0 ? height_ : width_;
}

View WallDisplay::view()
{
    // The wall mirrors before it turns, so a quarter turn more exchanges the mirror's axes.
    hs_mirror_t mirror = wall_mirror_;
    if (rotation_ % 180 != 0 && (mirror == HS_MIRROR_X || mirror == HS_MIRROR_Y)) {
        mirror = mirror == HS_MIRROR_X ? HS_MIRROR_Y : HS_MIRROR_X;
    }
    return {(wall_rotation_ + rotation_) % 360, mirror, get_width(), get_height()};
}

void WallDisplay::set_rotation(display::DisplayRotation rotation)
{
    rotation_ = rotation;
    const View turned = view();
    if (wall_ != nullptr && !(backlog_.is_open() && backlog_.open(turned))) {
        backlog_.move_to(wall_);
        hs_wall_set_orientation(wall_, turned.rotation, turned.mirror);
    }
}

void WallDisplay::fill(Color color)
{
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
    if (begin_change() && clamp_x_(0, get_width(), left, right) &&
        clamp_y_(0, get_height(), top, bottom) && !put_off(left, top, right, bottom, color)) {
        hs_draw_rect(wall_, left, top, right - left, bottom - top, to_rgb(color));
    }
}

void HOT WallDisplay::draw_pixel_at(int x, int y, Color color)
{
    if (!begin_change() || (is_clipping() && !clip(x, y))) {
        return;
    }
    // The wall clips by itself.
    if (!backlog_.is_open() || (clip(x, y) && !put_off(x, y, x + 1, y + 1, color))) {
        hs_draw_pixel(wall_, x, y, to_rgb(color));
    }
}

void WallDisplay::draw_pixels_at(int x, int y, int width, int height, const uint8_t *pixels,
                                 display::ColorOrder order, display::ColorBitness bitness,
                                 bool big_endian, int x_offset, int y_offset, int x_pad)
{
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
    if (!begin_change() || !clamp_x_(x, width, left, right) || !clamp_y_(y, height, top, bottom)) {
        return;
    }
    // As in hub75, `order` alone gives the order of three bytes.
    const bool has_three_bytes = bitness == display::COLOR_BITNESS_888;
    if (order != display::COLOR_ORDER_RGB || bitness == display::COLOR_BITNESS_332 ||
        backlog_.is_open()) {
        Display::draw_pixels_at(x, y, width, height, pixels, order, bitness,
                                big_endian || has_three_bytes, x_offset, y_offset, x_pad);
        return;
    }
    const hs_format_t two_bytes = big_endian ? HS_RGB565_SWAPPED : HS_RGB565;
    const ptrdiff_t step = has_three_bytes ? 3 : 2;
    const ptrdiff_t stride = step * (x_offset + width + x_pad);
    pixels += stride * (y_offset + top - y) + step * (x_offset + left - x);
    hs_draw_pixels_strided(wall_, left, top, right - left, bottom - top, pixels,
                           has_three_bytes ? HS_RGB888 : two_bytes, static_cast<size_t>(stride));
}

} // namespace esphome::hubstream
