// A display that gives way to pixels from the network, and draws itself again when they end.
#pragma once

#include "wall_display.h"

#include <hubstream/receiver.h>

namespace esphome::hubstream
{

class ListeningDisplay : public WallDisplay
{
  public:
    ListeningDisplay(const char *options, int width, int height, const char *receiver_options)
        : WallDisplay(options, width, height), receiver_options_(receiver_options)
    {
    }

    // For a renderer that draws only what has changed: makes it draw everything.
    void set_invalidator(void (*invalidate)())
    {
        invalidate_ = invalidate;
    }

    // For hs_receiver_stats(). It is NULL until the network is up.
    hs_receiver_t *receiver() const
    {
        return receiver_;
    }

    void setup() override;
    void dump_config() override;
    void on_powerdown() override;
    void set_rotation(display::DisplayRotation rotation) override;

  protected:
    bool borrow_wall() override;
    void return_wall() override;

  private:
    void start_listening();
    void watch_stream();

    const char *receiver_options_;
    hs_receiver_t *receiver_ = nullptr;
    std::string receiver_failure_;
    void (*invalidate_)() = nullptr;
    uint32_t streamed_frames_ = 0;
    bool has_loan_ = false;
    bool has_lost_picture_ = false;
};

} // namespace esphome::hubstream
