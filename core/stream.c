#include "stream.h"

#include "error.h"

#include <string.h>

#define FPS_STALE_US 2000000U
#define MOST_RESTARTS_FOR_A_FLAG 4U
#define CHECKS_TO_DISPROVE 12U // by then, a bus that had stopped would have been found silent
#define FLAG_FORGIVEN_US 3600000000U

// Under the lock.
HS_ISR static void wake_if(hs_stream_t *stream, bool is_wanted)
{
    if (stream->state == HS_STREAM_IDLE && is_wanted) {
        stream->engine->wake(stream->engine);
        stream->state = HS_STREAM_WAITING;
    }
}

HS_ISR static void report(hs_stream_t *stream, const hs_outcome_t *played)
{
    const uint64_t now = hs_os_now_us();
    // In one step, so that a task that sees the frame shown finds it counted.
    hs_os_lock();
    const bool is_new = hs_mailbox_report(&stream->mailbox, played);
    if (is_new) {
        stream->frame_times_us[stream->stats.frames++ % HS_STREAM_FRAME_TIMES] = now;
    }
    hs_os_unlock();
    if (is_new && stream->on_frame != NULL) {
        stream->on_frame(stream->user);
    }
    hs_os_event_signal(stream->mailbox.event);
}

HS_ISR static void on_eof(void *context, uint32_t descriptor)
{
    hs_stream_t *stream = context;
    const uint32_t began = hs_os_ticks();

    hs_os_lock();
    stream->stats.interrupts++;
    const bool was_due = stream->state == HS_STREAM_WAITING;
    if (was_due) {
        stream->state = HS_STREAM_SERVING;
    }
    hs_os_unlock();
    if (!was_due) {
        return;
    }

    hs_outcome_t played = {0};
    const bool eof_is_due = stream->engine->serve(stream->engine, descriptor, &played);
    if (hs_outcome_is_news(&played)) {
        report(stream, &played);
    }

    const uint32_t took = hs_os_ticks() - began;
    hs_os_lock();
    stream->stats.underruns += played.underran;
    stream->longest_ticks = took > stream->longest_ticks ? took : stream->longest_ticks;
    stream->state = eof_is_due ? HS_STREAM_WAITING : HS_STREAM_IDLE;
    wake_if(stream, stream->mailbox.requests != 0);
    hs_os_unlock();
}

void hs_stream_wake(hs_stream_t *stream)
{
    hs_os_lock();
    wake_if(stream, stream->mailbox.requests != 0);
    hs_os_unlock();
}

bool hs_stream_blank(void *stream)
{
    const bool is_closed = hs_mailbox_close(&((hs_stream_t *)stream)->mailbox);
    hs_stream_wake(stream);
    return is_closed;
}

static void set_state(hs_stream_t *stream, hs_stream_state_t state)
{
    hs_os_lock();
    stream->state = state;
    hs_os_unlock();
}

// From HS_STREAM_HALTED.
static hs_err_t start(hs_stream_t *stream)
{
    const uint32_t first =
        stream->engine->begin(stream->engine, stream->bus->flush, stream->bus_handle);
    set_state(stream, HS_STREAM_WAITING);
    const hs_err_t error = stream->bus->start(stream->bus_handle, first);
    if (error != HS_OK) {
        set_state(stream, HS_STREAM_HALTED);
    }
    return error;
}

static bool is_cache_safe(const hs_config_t *config)
{
    const bool reads_psram = config->video_in_psram && config->buffering != HS_BUFFER_NONE;
    const bool has_callbacks = config->on_line != NULL || config->on_frame != NULL;
    return !reads_psram && (!has_callbacks || config->callbacks_are_cache_safe);
}

hs_err_t hs_stream_open(hs_stream_t *stream, const hs_config_t *config, const hs_layout_t *layout,
                        hs_clock_t clock)
{
    stream->bus = config->bus;
    stream->on_frame = config->on_frame;
    stream->user = config->user;

    hs_bus_config_t bus_config = {
        .clock = clock,
        .invert_clock = config->invert_clock,
        .drive_strength = config->drive_strength,
        .interrupt_core = config->interrupt_core,
        .interrupt_priority = config->interrupt_priority,
        .cache_safe = is_cache_safe(config),
        .on_eof = on_eof,
        .on_shutdown = hs_stream_blank,
        .context = stream,
        .wall = config,
    };
    memcpy(bus_config.live, stream->engine->live, sizeof bus_config.live);
    config->panel.chip->family->wire(config, layout->panel.scan, &bus_config);
    HS_TRY(stream->bus->open(&bus_config, &stream->bus_handle));
    stream->bus_is_open = true;
    return start(stream);
}

void hs_stream_close(hs_stream_t *stream)
{
    if (stream->bus_is_open) {
        stream->bus->stop(stream->bus_handle);
        stream->bus->close(stream->bus_handle);
    }
}

// An interrupt that is merely held up, by a flash write say, leaves its EOF pending. This task
// can be held up too, so silence runs from after the first check to before the last.
static bool is_silent(hs_stream_t *stream, hs_bus_status_t status, uint64_t asked_us,
                      uint64_t patience_us)
{
    hs_os_lock();
    const bool owes_eof = stream->state == HS_STREAM_WAITING &&
                          (status & HS_BUS_EOF_PENDING) == 0 &&
                          stream->stats.interrupts == stream->interrupts_seen;
    stream->interrupts_seen = stream->stats.interrupts;
    hs_os_unlock();

    if (!owes_eof) {
        stream->silent_checks = 0;
    } else if (stream->silent_checks++ == 0) {
        stream->silent_since_us = hs_os_now_us();
    }
    return stream->silent_checks > 1 && asked_us - stream->silent_since_us > patience_us;
}

// What the flags mean is inferred, and one that keeps coming up may mean nothing. Restarts would
// only make the wall blink, so it gets a few, and no more until it has stayed down for long.
static bool is_credible(hs_stream_t *stream, unsigned flag, uint64_t now)
{
    unsigned *times = &stream->failures[flag].times;
    if (now - stream->failures[flag].last_us > FLAG_FORGIVEN_US) {
        *times = 0;
    }
    stream->failures[flag].last_us = now;
    const bool has_restarts_left = *times < MOST_RESTARTS_FOR_A_FLAG;
    *times += has_restarts_left;
    return has_restarts_left;
}

void hs_stream_watch(hs_stream_t *stream, uint64_t patience_us)
{
    const uint64_t asked_us = hs_os_now_us();
    const hs_bus_status_t status = stream->bus->status(stream->bus_handle);
    bool is_dead = is_silent(stream, status, asked_us, patience_us);
    bool is_in_doubt = false;
    for (unsigned flag = 0; flag < HS_BUS_FAILURE_FLAGS; flag++) {
        if ((status >> flag & 1) != 0) {
            is_in_doubt = true;
            is_dead = is_credible(stream, flag, asked_us) || is_dead;
        }
    }

    if (is_in_doubt && ++stream->doubtful_checks == CHECKS_TO_DISPROVE) {
        hs_log_error("clock_hz: the bus keeps reporting a failure but plays on, so it is left to "
                     "run; if the picture is disturbed, use a lower clock");
    }

    // A refill under way on the other core is left to finish; the next check catches the bus.
    hs_os_lock();
    const bool restart =
        stream->state == HS_STREAM_HALTED || (is_dead && stream->state != HS_STREAM_SERVING);
    if (restart) {
        stream->state = HS_STREAM_HALTED;
        stream->stats.restarts++;
    }
    wake_if(stream, is_in_doubt); // an idle bus owes no EOF, so it could not be found silent
    hs_os_unlock();

    if (restart) {
        stream->silent_checks = 0;
        stream->doubtful_checks = 0;
        stream->bus->stop(stream->bus_handle);
        hs_mailbox_recover(&stream->mailbox);
        (void)start(stream); // a failure is logged, and tried again at the next check
    }
}

hs_stats_t hs_stream_stats(hs_stream_t *stream)
{
    const uint32_t ticks_per_us = hs_os_ticks_per_us();
    hs_os_lock();
    hs_stats_t stats = stream->stats;
    stats.longest_refill_us = stream->longest_ticks / ticks_per_us;
    const uint32_t kept =
        stats.frames < HS_STREAM_FRAME_TIMES ? stats.frames : HS_STREAM_FRAME_TIMES;
    const uint64_t oldest = stream->frame_times_us[(stats.frames - kept) % HS_STREAM_FRAME_TIMES];
    const uint64_t newest = stream->frame_times_us[(stats.frames - 1) % HS_STREAM_FRAME_TIMES];
    hs_os_unlock();

    if (newest > oldest && hs_os_now_us() - newest < FPS_STALE_US) {
        stats.fps = (float)(kept - 1) * 1e6F / (float)(newest - oldest);
    }
    return stats;
}
