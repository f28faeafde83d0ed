#include "listening_display.h"

#ifdef USE_NETWORK

#include "esphome/components/network/util.h"
#include "esphome/core/log.h"

#ifdef USE_ETHERNET
#include "esphome/components/ethernet/ethernet_component.h"
#endif

namespace esphome::hubstream
{

namespace
{

const char *const TAG = "hubstream";

constexpr uint32_t WATCH_MS = 50;

// The filter of the SoC's own Ethernet holds eight groups, and each universe is one.
void pass_all_groups()
{
#ifdef USE_ETHERNET
    bool passes = true;
    esp_eth_ioctl(ethernet::global_eth_component->get_eth_handle(), ETH_CMD_S_ALL_MULTICAST,
                  &passes);
#endif
}

} // namespace

void ListeningDisplay::setup()
{
    WallDisplay::setup();
    set_interval(WATCH_MS, [this] {
        if (receiver_ != nullptr) {
            watch_stream();
        } else if (wall() != nullptr && receiver_failure_.empty() && network::is_connected()) {
            start_listening();
        }
    });
}

void ListeningDisplay::start_listening()
{
    hs_receiver_config_t config = hs_receiver_config_default();
    // It is lent first, so that no packet meets a frame that is half drawn.
    const bool is_listening = hs_receiver_config_from_text(&config, receiver_options_) == HS_OK &&
                              hs_receiver_new(wall(), &config, &receiver_) == HS_OK &&
                              borrow_wall() && hs_receiver_listen(receiver_) == HS_OK;
    if (!is_listening) {
        receiver_failure_ = hs_last_error();
        ESP_LOGE(TAG, "%s", receiver_failure_.c_str());
        status_set_error(LOG_STR("It cannot listen"));
        hs_receiver_del(receiver_);
        receiver_ = nullptr;
        has_loan_ = false;
    } else if (config.e131 && config.multicast) {
        pass_all_groups();
    }
    serve();
}

void ListeningDisplay::watch_stream()
{
    const hs_receiver_stats_t stats = hs_receiver_stats(receiver_);
    has_lost_picture_ = has_lost_picture_ || stats.has_wall || stats.frames != streamed_frames_;
    streamed_frames_ = stats.frames;
    if (stats.has_wall && has_new_brightness() && hs_receiver_borrow_wall(receiver_, true)) {
        apply_brightness();
        hs_receiver_return_wall(receiver_);
    }
    if (!has_lost_picture_ || !borrow_wall()) {
        return;
    }
    has_lost_picture_ = false;
    if (invalidate_ != nullptr) {
        invalidate_();
    } else {
        clear();
        update();
    }
    serve(); // which returns the loan
}

bool ListeningDisplay::borrow_wall()
{
    if (receiver_ == nullptr) {
        return true;
    }
    has_loan_ = has_loan_ || hs_receiver_borrow_wall(receiver_, false);
    has_lost_picture_ = has_lost_picture_ || !has_loan_;
    return has_loan_;
}

void ListeningDisplay::return_wall()
{
    if (has_loan_) {
        has_loan_ = false;
        hs_receiver_return_wall(receiver_);
    }
}

// The receiver has laid its canvas on the wall as it stands.
void ListeningDisplay::set_rotation(display::DisplayRotation rotation)
{
    if (rotation != rotation_) {
        ESP_LOGW(TAG, "set_rotation() does nothing with listen; use the key rotate");
    }
}

void ListeningDisplay::dump_config()
{
    WallDisplay::dump_config();
    ESP_LOGCONFIG(TAG, "  Listens with:");
    log_lines(receiver_options_);
    if (!receiver_failure_.empty()) {
        ESP_LOGE(TAG, "  %s", receiver_failure_.c_str());
    }
}

void ListeningDisplay::on_powerdown()
{
    hs_receiver_del(receiver_);
    receiver_ = nullptr;
    has_loan_ = false;
    WallDisplay::on_powerdown();
}

} // namespace esphome::hubstream

#endif
