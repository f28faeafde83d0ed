#include "pacer.h"

#include "error.h"

#define TICK_US 50000U
#define LATENCY_ALLOWANCE_US 300U

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static void request(hs_pacer_t *pacer, hs_request_t what)
{
    hs_mailbox_request(&pacer->stream->mailbox, what);
    hs_stream_wake(pacer->stream);
}

static void release_frame(void *context)
{
    request(context, HS_REQUEST_FRAME);
}

static void release_update(void *context)
{
    hs_pacer_t *pacer = context;
    hs_os_lock();
    const bool still_needed = pacer->stream->mailbox.settings_changed;
    hs_os_unlock();
    if (still_needed) {
        request(pacer, HS_REQUEST_UPDATE);
    }
}

static void keep_alive(hs_pacer_t *pacer)
{
    hs_mailbox_t *mailbox = &pacer->stream->mailbox;
    hs_os_lock();
    const bool is_still = mailbox->begun == pacer->frame_at_keep_alive && mailbox->intact;
    pacer->frame_at_keep_alive = mailbox->begun;
    hs_os_unlock();

    request(pacer, HS_REQUEST_KEEP_ALIVE);
    if (is_still) {
        request(pacer, HS_REQUEST_UPDATE);
    }
}

static void tick(void *context)
{
    hs_pacer_t *pacer = context;
    hs_stream_watch(pacer->stream, pacer->patience_us);

    const uint64_t now = hs_os_now_us();
    uint64_t delay = TICK_US;
    if (pacer->keep_alive_period_us != 0) {
        if (now - pacer->keep_alive_us >= pacer->keep_alive_period_us) {
            pacer->keep_alive_us = now;
            keep_alive(pacer);
        }
        const uint64_t until_next = pacer->keep_alive_us + pacer->keep_alive_period_us - now;
        delay = until_next < delay ? until_next : delay;
    }
    hs_os_timer_start(pacer->tick_timer, delay);
}

hs_err_t hs_pacer_init(hs_pacer_t *pacer, hs_stream_t *stream, const hs_config_t *config,
                       uint32_t clock_hz)
{
    const hs_pace_t *pace = &stream->engine->pace;
    const uint32_t period_us =
        config->fps == HS_FPS_MAX ? 0 : (1000000U + config->fps - 1) / config->fps;
    const uint64_t lap_us = (uint64_t)pace->lap_clocks * 1000000U / clock_hz;
    const uint64_t frame_us = (uint64_t)stream->engine->frame_clocks * 1000000U / clock_hz;
    *pacer = (hs_pacer_t){
        .stream = stream,
        .period_us = period_us,
        .slack_us = (uint32_t)(2 * lap_us) + LATENCY_ALLOWANCE_US + pace->start_periods * period_us,
        .catch_up_us = (uint32_t)(pace->catch_up_laps * lap_us),
        .keep_alive_period_us = (uint64_t)pace->keep_alive_ms * 1000U,
        // A half holds a frame at most; then come its run-out, and laps that were prefetched.
        .patience_us = frame_us + 8 * lap_us,
        .frame_timer = hs_os_timer_new(release_frame, pacer),
        .update_timer = hs_os_timer_new(release_update, pacer),
        .tick_timer = hs_os_timer_new(tick, pacer),
    };
    if (pacer->frame_timer == NULL || pacer->update_timer == NULL || pacer->tick_timer == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "out of memory: no room for a timer; free some internal RAM");
    }
    return HS_OK;
}

void hs_pacer_start(hs_pacer_t *pacer)
{
    pacer->keep_alive_us = hs_os_now_us();
    hs_os_timer_start(pacer->tick_timer, TICK_US);
}

void hs_pacer_close(hs_pacer_t *pacer)
{
    hs_os_timer_del(pacer->tick_timer);
    hs_os_timer_del(pacer->update_timer);
    hs_os_timer_del(pacer->frame_timer);
}

static void run_at(hs_pacer_t *pacer, uint64_t due_us, hs_os_timer_t *timer, void (*action)(void *))
{
    const uint64_t now = hs_os_now_us();
    if (due_us > now) {
        hs_os_timer_start(timer, due_us - now);
    } else {
        action(pacer);
    }
}

void hs_pacer_present(hs_pacer_t *pacer)
{
    hs_mailbox_t *mailbox = &pacer->stream->mailbox;
    hs_os_lock();
    const bool is_first = mailbox->begun == 0;
    const uint64_t begun_us = mailbox->begun_us;
    hs_os_unlock();

    // Counting from when the last frame was due keeps the rate exact. If that frame was held up,
    // count from its start instead, rather than catch up.
    const uint64_t last_us = later(pacer->due_us + pacer->slack_us, begun_us) - pacer->slack_us;
    const uint64_t next_us = last_us + pacer->period_us;
    const uint64_t now = hs_os_now_us();
    pacer->due_us = is_first || next_us + pacer->catch_up_us < now ? now : next_us;
    hs_mailbox_queue_frame(mailbox);
    run_at(pacer, pacer->due_us, pacer->frame_timer, release_frame);
}

void hs_pacer_update(hs_pacer_t *pacer)
{
    hs_mailbox_t *mailbox = &pacer->stream->mailbox;
    hs_os_lock();
    mailbox->settings_changed = true;
    const uint64_t due_us = later(mailbox->begun_us + 2 * (uint64_t)pacer->period_us,
                                  mailbox->upload_us + pacer->period_us);
    hs_os_unlock();
    run_at(pacer, due_us, pacer->update_timer, release_update);
}
