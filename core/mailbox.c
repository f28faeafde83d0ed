#include "mailbox.h"

// Under the lock.
static bool holds(hs_mailbox_t *mailbox, hs_until_t until)
{
    const bool dequeued = mailbox->begun == mailbox->presented;
    const bool shares_buffer = mailbox->front == mailbox->back;
    const bool drawable = dequeued && !(shares_buffer && mailbox->reading);
    switch (until) {
    case HS_UNTIL_DEQUEUED:
        return dequeued;
    case HS_UNTIL_DRAWABLE:
        return drawable;
    case HS_UNTIL_CLAIMED:
        if (drawable && shares_buffer) {
            mailbox->intact = false;
        }
        return drawable;
    case HS_UNTIL_SHOWN:
        return mailbox->shown == mailbox->presented;
    case HS_UNTIL_SET_UP:
        return mailbox->set_up;
    case HS_UNTIL_CLOSED:
        return mailbox->closed;
    }
    return false;
}

bool hs_mailbox_wait(hs_mailbox_t *mailbox, hs_until_t until, uint64_t timeout_us)
{
    const uint64_t deadline = hs_os_now_us() + timeout_us;
    for (;;) {
        const uint64_t now = hs_os_now_us();
        hs_os_lock();
        const bool done = holds(mailbox, until);
        hs_os_unlock();
        if (done || now >= deadline || !hs_os_can_wait()) {
            return done;
        }
        hs_os_event_wait(mailbox->event, deadline - now);
    }
}

void hs_mailbox_queue_frame(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    // Serial 0 stands for no frame.
    mailbox->presented += mailbox->presented == UINT32_MAX ? 2 : 1;
    hs_os_unlock();
}

HS_ISR void hs_mailbox_request(hs_mailbox_t *mailbox, hs_request_t request)
{
    hs_os_lock();
    mailbox->requests |= request;
    hs_os_unlock();
}

bool hs_mailbox_close(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    if (!mailbox->closing) {
        mailbox->closing = true;
        mailbox->requests |= HS_REQUEST_CLOSE;
    }
    const bool is_closed = mailbox->closed;
    hs_os_unlock();
    return is_closed;
}

void hs_mailbox_set_output(hs_mailbox_t *mailbox, bool on)
{
    hs_os_lock();
    if (mailbox->output_on != on) {
        mailbox->output_on = on;
        mailbox->requests |= HS_REQUEST_OUTPUT;
    }
    hs_os_unlock();
}

HS_INLINE void adopt_newer_table(hs_mailbox_t *mailbox)
{
    if (mailbox->spare_is_newer) {
        uint32_t *newer = mailbox->spare_table;
        mailbox->spare_table = mailbox->table;
        mailbox->table = newer;
        mailbox->spare_is_newer = false;
    }
}

uint32_t *hs_mailbox_borrow_table(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    if (!mailbox->reading) {
        adopt_newer_table(mailbox);
    }
    mailbox->awaits_table = mailbox->spare_is_newer;
    mailbox->spare_is_newer = false;
    uint32_t *table = mailbox->spare_table;
    hs_os_unlock();
    return table;
}

void hs_mailbox_return_table(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    mailbox->spare_is_newer = true;
    mailbox->awaits_table = false;
    hs_os_unlock();
}

void hs_mailbox_recover(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    if (mailbox->closing) {
        mailbox->requests |= HS_REQUEST_CLOSE;
    } else if (mailbox->reading || (mailbox->intact && mailbox->shown != mailbox->begun)) {
        // Marked as being read, a frame that was never shown cannot be drawn over or overtaken.
        mailbox->reading = true;
        mailbox->requests |= HS_REQUEST_RETRY;
    } else if (mailbox->intact) {
        mailbox->requests |= HS_REQUEST_UPDATE;
    } else {
        // The picture is gone, so nobody must wait for it.
        mailbox->shown = mailbox->begun;
    }
    hs_os_unlock();
    hs_os_event_signal(mailbox->event);
}

HS_INLINE bool take_request(hs_mailbox_t *mailbox, hs_request_t request)
{
    const bool requested = (mailbox->requests & request) != 0;
    mailbox->requests &= ~(unsigned)request;
    return requested;
}

HS_INLINE void begin_frame(hs_mailbox_t *mailbox, uint64_t now)
{
    uint8_t *drawn = mailbox->back;
    mailbox->back = mailbox->front;
    mailbox->front = drawn;
    mailbox->intact = drawn != NULL;
    mailbox->begun = mailbox->presented;
    mailbox->begun_us = now;
}

HS_INLINE void begin_upload(hs_mailbox_t *mailbox, hs_job_t *job, uint64_t now)
{
    adopt_newer_table(mailbox);
    mailbox->requests &= ~(unsigned)HS_REQUEST_UPDATE;
    mailbox->settings_changed = false;
    mailbox->reading = true;
    mailbox->upload_us = now;
    job->upload = true;
    job->new_settings = true;
    job->frame = mailbox->begun;
    job->picture = mailbox->front;
    job->table = mailbox->table;
}

HS_INLINE bool choose_job(hs_mailbox_t *mailbox, hs_job_t *job, uint64_t now)
{
    if (mailbox->closing) {
        job->closing = take_request(mailbox, HS_REQUEST_CLOSE);
        job->output_on = false;
        mailbox->requests = 0;
        return job->closing;
    }
    // Any job carries the output state. Registers go first, as a picture is no use without them.
    const bool output_changed = take_request(mailbox, HS_REQUEST_OUTPUT);
    // Not twice in a row, though: a keep-alive that outlasts its period would starve the frames.
    const unsigned uploads = HS_REQUEST_RETRY | HS_REQUEST_FRAME | HS_REQUEST_UPDATE;
    const bool yields = mailbox->kept_alive && (mailbox->requests & uploads) != 0;
    mailbox->kept_alive = !yields && take_request(mailbox, HS_REQUEST_KEEP_ALIVE);
    if (mailbox->kept_alive) {
        job->keep_alive = true;
        return true;
    }
    if (mailbox->awaits_table) {
        return output_changed;
    }
    if (take_request(mailbox, HS_REQUEST_RETRY)) {
        begin_upload(mailbox, job, now);
    } else if (take_request(mailbox, HS_REQUEST_FRAME)) {
        begin_frame(mailbox, now);
        begin_upload(mailbox, job, now);
    } else if (take_request(mailbox, HS_REQUEST_UPDATE)) {
        job->new_settings = true;
        if (mailbox->intact) {
            begin_upload(mailbox, job, now);
        }
    } else {
        return output_changed;
    }
    return true;
}

HS_ISR bool hs_mailbox_take(hs_mailbox_t *mailbox, hs_job_t *job)
{
    const uint64_t now = hs_os_now_us();
    hs_os_lock();
    *job = (hs_job_t){.output_on = mailbox->output_on};
    const bool taken = choose_job(mailbox, job, now);
    hs_os_unlock();
    if (job->upload) {
        hs_os_event_signal(mailbox->event);
    }
    return taken;
}

HS_ISR void hs_mailbox_finish_reading(hs_mailbox_t *mailbox)
{
    hs_os_lock();
    mailbox->reading = false;
    hs_os_unlock();
    hs_os_event_signal(mailbox->event);
}

HS_ISR bool hs_mailbox_report(hs_mailbox_t *mailbox, const hs_outcome_t *outcome)
{
    const bool is_new = outcome->frame != 0 && outcome->frame != mailbox->shown;
    if (is_new) {
        mailbox->shown = outcome->frame;
    }
    mailbox->set_up = mailbox->set_up || outcome->set_up;
    mailbox->closed = mailbox->closed || outcome->closed;
    return is_new;
}
