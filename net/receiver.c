// Creating a receiver, keeping its time, and sharing the wall with the application.

#include "../core/error.h"
#include "../core/os.h"
#include "check.h"
#include "hubstream/app.h"
#include "state.h"

#define PIXELS_A_SPAN 128U // at worst every second packet is missing, of 64 pixels each
#define SPARE_SPANS 8U
#define SECOND_MS 1000U

static void settle_config(hs_receiver_t *receiver, hs_wall_t *wall)
{
    hs_receiver_config_t *config = &receiver->config;
    hs_frames_t *frames = &receiver->frames;
    if (config->slots == 0) {
        config->slots = config->rgbw ? HS_DMX_SLOTS : HS_DMX_SLOTS / HS_COLORS * HS_COLORS;
    }
    for (size_t i = 0; i < HS_MAX_SENDERS; i++) {
        receiver->has_allowed = receiver->has_allowed || config->allowed[i] != 0;
    }
    hs_canvas_init(&frames->canvas, wall, config);
    // Walls that share a canvas must flip together, with gaps or without.
    const uint32_t usual_ms = frames->canvas.is_shared ? 0 : HS_STRAGGLERS_MS;
    frames->stragglers_ms =
        config->stragglers_ms == HS_STRAGGLERS_AUTO ? usual_ms : (uint32_t)config->stragglers_ms;
    frames->coverage.capacity =
        frames->canvas.lines * frames->canvas.run / PIXELS_A_SPAN + SPARE_SPANS;
    frames->stats = &receiver->stats;

    const hs_span_t extent = hs_canvas_extent(&frames->canvas, HS_COLORS + (uint32_t)config->rgbw);
    const uint32_t first = (config->start_channel - 1 + extent.start) / config->slots;
    const uint32_t last = (config->start_channel - 2 + extent.end) / config->slots;
    // No universe has a number beyond that, though DDP reaches further.
    const uint32_t end = last < HS_E131_LAST_UNIVERSE ? last + 1 : HS_E131_LAST_UNIVERSE;
    receiver->first_universe = first < end ? first : end;
    receiver->sender.universes = end - receiver->first_universe;
    receiver->sync_group = config->sync ? config->sync_universe : 0;
}

static bool allocate_tables(hs_receiver_t *receiver)
{
    hs_frames_t *frames = &receiver->frames;
    const size_t spans = frames->coverage.capacity * sizeof(hs_span_t);
    const size_t sequences = receiver->sender.universes * sizeof(int16_t);
    const size_t seams = hs_canvas_seam_count(&frames->canvas) * sizeof(hs_seam_t);
    frames->coverage.spans = hs_os_alloc(spans + sequences + seams, HS_MEMORY_INTERNAL);
    if (frames->coverage.spans == NULL) {
        return false;
    }
    receiver->sender.sequences = (void *)(frames->coverage.spans + frames->coverage.capacity);
    frames->canvas.seams = (void *)(receiver->sender.sequences + receiver->sender.universes);
    return true;
}

hs_err_t hs_receiver_new(hs_wall_t *wall, const hs_receiver_config_t *config,
                         hs_receiver_t **receiver)
{
    if (receiver != NULL) {
        *receiver = NULL;
    }
    if (wall == NULL || config == NULL || receiver == NULL) {
        return HS_REFUSE("hs_receiver_new: an argument is NULL; pass wall, &config and &receiver");
    }
    const hs_info_t info = hs_wall_info(wall);
    HS_TRY(hs_receiver_check(config, &info));
    HS_TRY(hs_draw_rect(wall, 0, 0, 0, 0, 0)); // refuses a wall with no video buffer
    hs_receiver_t *made = hs_os_alloc(sizeof *made, HS_MEMORY_INTERNAL);
    if (made != NULL) {
        made->config = *config;
        settle_config(made, wall);
    }
    if (made == NULL || !allocate_tables(made)) {
        hs_os_free(made);
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: no room for the receiver; free some internal RAM");
    }
    *receiver = made;
    return HS_OK;
}

void hs_receiver_del(hs_receiver_t *receiver)
{
    if (receiver == NULL) {
        return;
    }
    if (receiver->listener != NULL) {
        receiver->stop_listening(receiver->listener);
    }
    hs_os_free(receiver->frames.coverage.spans);
    hs_os_free(receiver);
}

static hs_err_t require_receiver(const hs_receiver_t *receiver)
{
    return receiver != NULL ? HS_OK
                            : HS_REFUSE("receiver: NULL; check what hs_receiver_new() returned");
}

static void settle_frame(hs_receiver_t *receiver)
{
    receiver->frames.is_held = hs_sender_holds(&receiver->sender, receiver->frames.now_ms);
    hs_frames_settle(&receiver->frames);
}

static void meet_silence(hs_receiver_t *receiver)
{
    const hs_silence_t action = receiver->config.on_silence;
    if (action != HS_SILENCE_HOLD) {
        hs_frames_forget(&receiver->frames, false);
    }
    receiver->awaits_silence = action == HS_SILENCE_BLANK && !hs_frames_blank(&receiver->frames);
    receiver->stats.has_wall = action != HS_SILENCE_RELEASE;
}

static void pass_time(hs_receiver_t *receiver, uint32_t now_ms)
{
    hs_receiver_stats_t *stats = &receiver->stats;
    receiver->frames.now_ms = now_ms;
    settle_frame(receiver);
    if (receiver->sender.is_present && now_ms - receiver->sender.heard_ms >= HS_SENDER_TIMEOUT_MS) {
        hs_receiver_dismiss(receiver, !receiver->sender.freezes);
    }
    if (receiver->awaits_silence && now_ms - receiver->silence_from_ms >= receiver->silence_ms) {
        meet_silence(receiver);
    }
    const uint32_t elapsed_ms = now_ms - receiver->second_ms;
    if (elapsed_ms >= SECOND_MS) {
        const uint32_t frames = stats->frames - receiver->frames_at_second;
        stats->fps = (float)frames * (float)SECOND_MS / (float)elapsed_ms;
        receiver->frames_at_second = stats->frames;
        receiver->second_ms = now_ms;
    }
}

static void begin_work(hs_receiver_t *receiver, uint32_t now_ms, bool may_wait)
{
    hs_frames_t *frames = &receiver->frames;
    hs_os_lock();
    const bool was_lent = receiver->was_lent;
    receiver->was_lent = receiver->is_lent;
    frames->may_draw = receiver->is_drawing = !receiver->is_lent;
    hs_os_unlock();
    if (was_lent || !frames->may_draw) {
        hs_frames_spoil(frames);
    }
    frames->may_wait = may_wait;
    if (!receiver->has_clock) {
        receiver->has_clock = true;
        receiver->second_ms = frames->now_ms = now_ms;
    }
    if (now_ms != frames->now_ms) {
        pass_time(receiver, now_ms);
    }
}

static void end_work(hs_receiver_t *receiver)
{
    hs_os_lock();
    receiver->is_drawing = false;
    receiver->published = receiver->stats;
    hs_os_unlock();
}

void hs_receiver_feed(hs_receiver_t *receiver, const hs_datagram_t *datagram, uint32_t now_ms)
{
    if (require_receiver(receiver) != HS_OK) {
        return;
    }
    if (datagram == NULL) {
        hs_log_error("hs_receiver_feed: datagram is NULL; pass its address");
        return;
    }
    begin_work(receiver, now_ms, datagram->may_wait);
    hs_receiver_take(receiver, datagram);
    settle_frame(receiver);
    end_work(receiver);
}

const hs_datagram_t *hs_receiver_tick(hs_receiver_t *receiver, uint32_t now_ms)
{
    if (require_receiver(receiver) != HS_OK) {
        return NULL;
    }
    begin_work(receiver, now_ms, false);
    end_work(receiver);
    return hs_replies_take(receiver, receiver->frames.now_ms);
}

bool hs_receiver_borrow_wall(hs_receiver_t *receiver, bool from_sender)
{
    if (require_receiver(receiver) != HS_OK ||
        hs_require_waiting("hs_receiver_borrow_wall") != HS_OK) {
        return false;
    }
    // The loan begins at once, so that a flood cannot keep the borrower out.
    for (bool is_asked = false;; is_asked = true) {
        hs_os_lock();
        const bool is_others = receiver->is_lent && !is_asked;
        const bool is_refused = is_others || (receiver->published.has_wall && !from_sender);
        const bool is_drawing = receiver->is_drawing;
        receiver->is_lent = is_others || !is_refused;
        receiver->was_lent = receiver->was_lent || !is_refused;
        hs_os_unlock();
        if (is_refused || !is_drawing) {
            return !is_refused;
        }
        hs_sleep_ms(1);
    }
}

void hs_receiver_return_wall(hs_receiver_t *receiver)
{
    if (require_receiver(receiver) == HS_OK) {
        hs_os_lock();
        receiver->is_lent = false;
        hs_os_unlock();
    }
}

hs_receiver_stats_t hs_receiver_stats(hs_receiver_t *receiver)
{
    hs_receiver_stats_t stats = {0};
    if (require_receiver(receiver) == HS_OK) {
        hs_os_lock();
        stats = receiver->published;
        hs_os_unlock();
    }
    return stats;
}
