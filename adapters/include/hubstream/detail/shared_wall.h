// The wall behind hubstream/gfx.h, shared by the sketch and by a task that presents what it draws.
// Not for applications: it may change.
#pragma once

#include "hubstream.h"
#include "internals.h"
#include "ticker.h"

#include <atomic>
#include <mutex>

namespace hs_detail
{

class SharedWall
{
  public:
    ~SharedWall()
    {
        close();
    }

    bool is_open() const
    {
        return wall_ != nullptr;
    }

    // The wall must be closed.
    hs_err_t open(const hs_config_t &config, bool present_by_itself)
    {
        if (config.buffering == HS_BUFFER_NONE) {
            hs_log_error("buffering: GFX needs a video buffer; use HS_BUFFER_DOUBLE");
            return HS_ERR_NOT_SUPPORTED;
        }
        complained_ = false;
        if (!may_lock()) {
            return HS_ERR_NOT_SUPPORTED;
        }
        const std::lock_guard<Mutex> guard(mutex_);
        const hs_err_t error = hs_wall_new(&config, &wall_);
        if (error != HS_OK) {
            return error;
        }
        unpresented_ = false;
        if (present_by_itself && !ticker_.start(tick, this)) {
            hs_log_error("no memory for the GFX task; free some, or use ON_FLIP");
            release();
            return HS_ERR_NO_MEM;
        }
        return HS_OK;
    }

    void close()
    {
        bool nested = false;
        if (!use([&](hs_wall_t *) { nested = uses_ > 1; })) {
            return;
        }
        if (nested) {
            hs_log_error("end(): the wall is still in use; call it after withWall() has returned");
            return;
        }
        ticker_.stop();
        const std::lock_guard<Mutex> guard(mutex_);
        release();
    }

    // Calls `action(wall)` under the lock, unless the wall is closed or the caller may not wait.
    template <typename Action> bool use(Action action)
    {
        if (!is_open() || !may_lock()) {
            return false;
        }
        const std::lock_guard<Mutex> guard(mutex_);
        unhold();
        uses_++;
        action(wall_);
        uses_--;
        return true;
    }

    // The same, for an action that changes the picture.
    template <typename Action> bool draw(Action action)
    {
        return use([&](hs_wall_t *wall) {
            action(wall);
            note_drawing();
        });
    }

    // Keeps the lock for the writes of one shape, until let_go() or any other use. Holds do not
    // nest, so a sketch that never lets go is still shown.
    void hold()
    {
        if (!is_held_ && is_open() && may_lock()) {
            mutex_.lock();
            note_drawing();
            is_held_ = true;
        }
    }
    void let_go()
    {
        if (is_held_ && may_lock()) {
            unhold();
        }
    }

    // A draw that needs no lock of its own during a hold.
    template <typename Action> void write(Action action)
    {
        if (is_held_) {
            action(wall_);
        } else {
            draw(action);
        }
    }

    void present()
    {
        use([this](hs_wall_t *wall) { unpresented_ = hs_wall_present(wall) != HS_OK; });
    }

  private:
    // How long a sketch that never pauses is left to draw before its work is shown anyway.
    static constexpr uint32_t PATIENCE_MS = 16;

    void unhold()
    {
        if (is_held_) {
            is_held_ = false;
            mutex_.unlock();
        }
    }

    void note_drawing()
    {
        drew_since_tick_ = true;
        if (!unpresented_) {
            unpresented_ = true;
            ticks_waited_ = 0;
        }
    }

    static void tick(void *self)
    {
        SharedWall &shared = *static_cast<SharedWall *>(self);
        shared.use([&](hs_wall_t *wall) { shared.present_if_due(wall); });
    }

    void present_if_due(hs_wall_t *wall)
    {
        if (!unpresented_) {
            return;
        }
        // Waiting for a pause keeps "clear, then draw" from showing as a black frame.
        const bool paused = !drew_since_tick_;
        const bool overdue = ++ticks_waited_ > PATIENCE_MS / Ticker::PERIOD_MS;
        drew_since_tick_ = false;
        // A frame queued behind an upload would stall the next draw for the rest of that upload.
        if ((paused || overdue) && hs_wall_wait(wall, 0) == HS_OK) {
            unpresented_ = hs_wall_present_async(wall) != HS_OK;
        }
    }

    // It complains once, since one shape may be a thousand draws.
    bool may_lock()
    {
        if (hs_os_can_wait()) {
            return true;
        }
        if (!complained_) {
            complained_ = true;
            hs_log_error("HubstreamGFX: it takes a mutex, which an interrupt, a critical section, "
                         "an idle hook or a global constructor cannot; use it from a task");
        }
        return false;
    }

    void release()
    {
        hs_wall_del(wall_);
        wall_ = nullptr;
    }

    Ticker ticker_;
    hs_wall_t *wall_ = nullptr; // changes only while the ticker is stopped
    std::atomic<bool> complained_{false};
    Mutex mutex_;       // guards the wall itself, and all below
    unsigned uses_ = 0; // nested calls of use()
    bool is_held_ = false;
    bool unpresented_ = false;
    bool drew_since_tick_ = false;
    uint32_t ticks_waited_ = 0;
};

} // namespace hs_detail
