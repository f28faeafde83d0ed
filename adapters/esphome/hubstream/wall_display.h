// A wall as an ESPHome display. A frame is drawn only once the last one has reached the LEDs, and
// presented only once it is whole, so the main loop never waits and nothing tears.
#pragma once

#include "backlog.h"

#include "esphome/components/display/display.h"
#include "esphome/core/automation.h"

#include <hubstream.h>

#include <optional>
#include <string>
#include <vector>

namespace esphome::hubstream
{

class WallDisplay : public display::Display
{
  public:
    // `options` are the lines of a wall file. The size holds even if the wall fails to start.
    WallDisplay(const char *options, int width, int height)
        : options_(options), width_(width), height_(height)
    {
    }

    // A component that draws from its loop(), as LVGL does. That is skipped while a frame is sent.
    void add_renderer(Component *renderer)
    {
        renderers_.push_back(renderer);
    }

    // For shift-register chips: gives up bits of each colour, from `depth` down to `least_depth`,
    // until they refresh this fast.
    void set_min_refresh(int hz, uint8_t depth, uint8_t least_depth)
    {
        min_refresh_hz_ = hz;
        depth_ = depth;
        least_depth_ = least_depth;
    }

    void set_brightness(uint8_t brightness);

    // For hs_wall_stats() and the like. It is NULL if the wall did not start.
    hs_wall_t *wall() const
    {
        return wall_;
    }

    void setup() override;
    void dump_config() override;
    void update() override;
    void on_powerdown() override;
    float get_setup_priority() const override;

    display::DisplayType get_display_type() override;
    int get_width() override;
    int get_height() override;
    // Turns the picture clockwise, on top of what the options say.
    void set_rotation(display::DisplayRotation rotation) override;

    using Display::draw_pixel_at;
    using Display::draw_pixels_at;
    void fill(Color color) override;
    void draw_pixel_at(int x, int y, Color color) override;
    void draw_pixels_at(int x, int y, int width, int height, const uint8_t *pixels,
                        display::ColorOrder order, display::ColorBitness bitness, bool big_endian,
                        int x_offset, int y_offset, int x_pad) override;

  protected:
    int get_width_internal() override;
    int get_height_internal() override;

    // For a wall that is shared. Borrowing twice is as once; if it fails, draws are dropped.
    virtual bool borrow_wall();
    virtual void return_wall();

    // Does whatever is due and can be done without waiting, and sets a timer for the rest.
    void serve();
    bool has_new_brightness() const;
    void apply_brightness();
    static void log_lines(const char *lines);

  private:
    hs_err_t start(hs_config_t config);
    bool is_too_slow() const;
    View view();
    void run_update();
    bool begin_change();
    bool claim_buffer();
    bool put_off(int left, int top, int right, int bottom, Color color);
    void serve_in(uint32_t ms);
    void make_frame();

    const char *options_;
    int width_;
    int height_;
    hs_wall_t *wall_ = nullptr;
    int min_refresh_hz_ = 0;
    uint8_t depth_ = 0;
    uint8_t least_depth_ = 0;
    int wall_rotation_ = 0;
    hs_mirror_t wall_mirror_ = HS_MIRROR_NONE;
    uint32_t resend_ms_ = 0; // the keep-alive, if that reads the buffer which is drawn in
    std::optional<uint32_t> claimed_ms_;
    std::string failure_;

    Backlog backlog_;
    std::vector<Component *> renderers_;
    std::vector<Component *> held_renderers_;
    std::optional<uint8_t> next_brightness_;
    bool wants_update_ = false;
    bool is_update_ahead_ = false; // it was asked for before any draw that is to come
    bool is_updating_ = false;
    bool is_changed_ = false; // since the last present
};

template <typename... Ts>
class SetBrightnessAction : public Action<Ts...>, public Parented<WallDisplay>
{
  public:
    TEMPLATABLE_VALUE(uint8_t, brightness)

    void play(const Ts &...arguments) override
    {
        this->parent_->set_brightness(brightness_.value(arguments...));
    }
};

} // namespace esphome::hubstream
