#include "frames.h"

#define PAUSE_MS 100U // WiFi makes gaps of some tens within a frame
#define LATE_STEPS 3  // how far behind a sequence number is still taken for a late one

static uint32_t wall_bytes(const hs_frames_t *frames)
{
    return frames->canvas.lines * frames->canvas.run * frames->canvas.pixel_bytes;
}

bool hs_frames_is_whole(const hs_frames_t *frames)
{
    return frames->coverage.bytes >= wall_bytes(frames);
}

static bool claim_buffer(hs_frames_t *frames)
{
    hs_wall_t *wall = frames->canvas.wall;
    if (!frames->may_draw) {
        return false;
    }
    while (hs_draw_strip_async(wall, 0, 0, HS_RIGHT, 0, NULL) != HS_OK) {
        if (!frames->may_wait || hs_wall_wait(wall, UINT32_MAX) != HS_OK) {
            return false;
        }
    }
    if (frames->needs_clearing) {
        frames->needs_clearing = false;
        hs_canvas_clear(&frames->canvas);
    }
    return true;
}

static void end_frame(hs_frames_t *frames, bool shows)
{
    const hs_frame_t *frame = &frames->frame;
    hs_receiver_stats_t *stats = frames->stats;
    const bool is_whole = hs_frames_is_whole(frames);
    if (shows && !frame->is_dropped && hs_wall_present_async(frames->canvas.wall) == HS_OK) {
        stats->frames++;
        stats->incomplete += !is_whole;
    } else {
        stats->dropped++;
    }
    if (!is_whole && frames->protocol != HS_E131) {
        stats->lost +=
            hs_coverage_missing(&frames->coverage, wall_bytes(frames), frame->largest_piece);
    }
    frames->previous_end = frame->is_shuffled ? 0 : frames->last_piece.share.end;
    frames->was_whole = is_whole;
    frames->may_trail = frames->missed_sync = false;
    frames->frame = (hs_frame_t){0};
    frames->coverage.count = frames->coverage.bytes = 0;
}

// The next frame has begun. Showing this one makes the wall busy, which costs that one unless it
// may wait. A frame that merely lost its end is not worth it.
static void cut_frame(hs_frames_t *frames)
{
    const hs_frame_t frame = frames->frame;
    const bool is_worth_it = frames->may_wait || !frames->was_whole;
    end_frame(frames, frame.is_pushed || (!frames->is_held && is_worth_it));
    // Not twice in a row, or a universe whose own count lags by one would be late for ever.
    frames->may_trail = !frames->was_whole && !frame.met_late_piece;
    frames->missed_sync = frames->was_whole;
}

static bool both_are_numbered(const hs_frames_t *frames, const hs_piece_t *piece)
{
    return piece->sequence != HS_UNNUMBERED && frames->last_piece.sequence != HS_UNNUMBERED;
}

static int step_to(const hs_frames_t *frames, const hs_piece_t *piece)
{
    return hs_sequence_step(frames->protocol, frames->last_piece.sequence, piece->sequence);
}

// Whether its number is what a sender that counts packets would give it in the same frame.
static bool counts_on(const hs_frames_t *frames, const hs_piece_t *piece)
{
    const hs_span_t last = frames->last_piece.span;
    const bool is_ahead = piece->span.start > last.start;
    const hs_span_t lower = is_ahead ? last : piece->span;
    const uint32_t apart = (is_ahead ? piece->span.start : last.start) - lower.start;
    const int packets = (int)(apart / (lower.end - lower.start));
    const int expected = frames->last_piece.sequence + (is_ahead ? packets : -packets);
    return hs_sequence_step(frames->protocol, expected, piece->sequence) == 0;
}

// It lies further on, but its number lies behind.
static bool is_late(const hs_frames_t *frames, const hs_piece_t *piece)
{
    if (!frames->may_trail || !both_are_numbered(frames, piece) ||
        piece->share.start < frames->last_piece.share.end) {
        return false;
    }
    const int step = step_to(frames, piece);
    return step < 0 && step >= -LATE_STEPS && !counts_on(frames, piece);
}

// The frame has run to its end without its start, and here comes a start. Were that taken for a
// straggler, every frame from now on would get the start of the next.
static bool starts_over(const hs_frames_t *frames, const hs_piece_t *piece)
{
    if (piece->share.start != 0 || frames->frame.is_shuffled ||
        frames->last_piece.share.end != wall_bytes(frames)) {
        return false;
    }
    if (!both_are_numbered(frames, piece)) {
        return frames->frame.pieces > 1;
    }
    const int step = step_to(frames, piece);
    return step == 1 || (frames->frame.pieces > 1 && step != 0 && !counts_on(frames, piece));
}

bool hs_frames_add(hs_frames_t *frames, const hs_piece_t *piece, const uint8_t *bytes)
{
    hs_frame_t *frame = &frames->frame;
    if (frame->pieces > 0) {
        const bool overlaps = hs_coverage_overlaps(&frames->coverage, piece->share);
        if (!overlaps && is_late(frames, piece)) {
            // Newer than what the buffer has there, but the frame must still wait for its own.
            frame->met_late_piece = true;
            if (!frame->is_dropped) {
                hs_canvas_draw(&frames->canvas, piece->span, bytes);
            }
            return false;
        }
        if (overlaps || starts_over(frames, piece)) {
            cut_frame(frames);
        }
    }
    if (frame->pieces++ == 0) {
        frame->is_dropped = !claim_buffer(frames);
    } else if (piece->share.start < frames->last_piece.share.start) {
        frame->is_shuffled = true;
    }
    if (!frame->is_dropped) {
        hs_canvas_draw(&frames->canvas, piece->span, bytes);
    }
    const uint32_t size = piece->share.end - piece->share.start;
    frame->largest_piece = size > frame->largest_piece ? size : frame->largest_piece;
    hs_coverage_add(&frames->coverage, piece->share);
    frames->last_piece = (hs_piece_t){piece->span, piece->share, piece->sequence}; // no memcpy()
    frames->last_piece_ms = frames->now_ms;
    return true;
}

void hs_frames_push(hs_frames_t *frames)
{
    frames->frame.is_pushed = frames->frame.pieces > 0;
}

void hs_frames_sync(hs_frames_t *frames)
{
    // It may be the last frame's, overtaken by the start of this one.
    if (!frames->missed_sync || hs_frames_is_whole(frames)) {
        hs_frames_push(frames);
    }
    frames->missed_sync = false;
}

// It came in order, up to the end of the wall or to where the sender stopped last time.
static bool seems_over(const hs_frames_t *frames)
{
    const hs_span_t last = frames->last_piece.share;
    return !frames->frame.is_shuffled && (frames->frame.pieces > 1 || last.start == 0) &&
           (last.end == wall_bytes(frames) || last.end == frames->previous_end);
}

void hs_frames_settle(hs_frames_t *frames)
{
    const hs_frame_t *frame = &frames->frame;
    if (frame->pieces == 0 || (frames->is_held && !frame->is_pushed)) {
        return;
    }
    const uint32_t quiet_ms = frames->now_ms - frames->last_piece_ms;
    const bool is_due = frame->is_pushed ? quiet_ms >= frames->stragglers_ms
                                         : quiet_ms >= PAUSE_MS ||
                                               (quiet_ms >= HS_STRAGGLERS_MS && seems_over(frames));
    if (is_due || hs_frames_is_whole(frames)) {
        end_frame(frames, true);
    }
}

void hs_frames_spoil(hs_frames_t *frames)
{
    frames->frame.is_dropped = true;
}

void hs_frames_forget(hs_frames_t *frames, bool shows)
{
    if (frames->frame.pieces > 0) {
        end_frame(frames, shows);
    }
    frames->previous_end = 0;
    frames->was_whole = false;
}

bool hs_frames_blank(hs_frames_t *frames)
{
    frames->needs_clearing = true;
    return claim_buffer(frames) && hs_wall_present_async(frames->canvas.wall) == HS_OK;
}
