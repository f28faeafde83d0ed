// Passing the video buffer between the application and the uploads.

#include "changes.h"
#include "error.h"
#include "wall.h"

static hs_err_t wait_until(hs_wall_t *wall, hs_until_t until)
{
    // Time spent waiting for the cap is no delay.
    if (hs_mailbox_wait(&wall->stream.mailbox, until, wall->timeout_us + wall->pacer.period_us)) {
        return HS_OK;
    }
    HS_TRY(hs_require_waiting("a draw after a present"));
    return HS_FAIL(HS_ERR_TIMEOUT, "timeout_ms: the last frame is still not sent; raise it if "
                                   "flash writes or a slow bus hold the upload up");
}

hs_err_t hs_wall_require_buffer(const hs_wall_t *wall)
{
    HS_TRY(hs_wall_require(wall));
    if (wall->picture_bytes == 0) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED, "buffering: this call needs a video buffer; do the "
                                             "work in on_line, or change buffering");
    }
    return HS_OK;
}

hs_err_t hs_wall_claim(hs_wall_t *wall, bool keep_picture)
{
    if (wall->canvas != NULL) {
        return HS_OK;
    }
    HS_TRY(wait_until(wall, HS_UNTIL_CLAIMED));
    // The two change places only for a queued frame, and there is none now.
    const hs_mailbox_t *mailbox = &wall->stream.mailbox;
    if (mailbox->back != mailbox->front && !wall->is_all_changed) {
        if (keep_picture) {
            hs_changes_copy(&wall->layout, wall->format, mailbox->back, mailbox->front,
                            wall->picture_bytes);
        }
        hs_changes_forget(&wall->layout);
    } else if (mailbox->back != mailbox->front && keep_picture) {
        // What stays noted costs one needless copy at most.
        hs_changes_copy_all(mailbox->back, mailbox->front, wall->picture_bytes);
    }
    wall->is_all_changed = false;
    wall->canvas = mailbox->back;
    return HS_OK;
}

// No frame may be queued.
static hs_err_t queue(hs_wall_t *wall)
{
    // With nothing drawn, the back buffer still holds the frame before last.
    if (wall->stream.mailbox.back != wall->stream.mailbox.front) {
        HS_TRY(hs_wall_claim(wall, true));
    }
    wall->canvas = NULL;
    wall->put_pixel = NULL;
    wall->takes_strips = false;
    hs_pacer_present(&wall->pacer);
    return HS_OK;
}

hs_err_t hs_wall_present(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require(wall));
    HS_TRY(hs_require_waiting("hs_wall_present"));
    HS_TRY(wait_until(wall, HS_UNTIL_DEQUEUED));
    HS_TRY(queue(wall));
    return wait_until(wall, HS_UNTIL_DRAWABLE);
}

hs_err_t hs_wall_present_async(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require(wall));
    return hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_DEQUEUED, 0) ? queue(wall) : HS_ERR_BUSY;
}

hs_err_t hs_wall_wait(hs_wall_t *wall, uint32_t timeout_ms)
{
    HS_TRY(hs_wall_require(wall));
    if (timeout_ms > 0) {
        HS_TRY(hs_require_waiting("hs_wall_wait"));
    }
    const uint64_t timeout_us = (uint64_t)timeout_ms * 1000U;
    return hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_SHOWN, timeout_us) ? HS_OK
                                                                              : HS_ERR_TIMEOUT;
}
