#include "error.h"

#include "hubstream.h"
#include "os.h"
#include "text.h"

// Not on the stack of a task that may have little. The two take turns, so that one message can
// quote the last, and two tasks that fail at once each keep theirs.
static char messages[2][HS_MESSAGE_SIZE];
static unsigned latest_message;

void hs_log_error(const char *format, ...)
{
    hs_os_lock();
    latest_message ^= 1;
    hs_text_t text = {messages[latest_message], sizeof messages[0], 0};
    hs_os_unlock();

    va_list arguments;
    va_start(arguments, format);
    hs_text_add_list(&text, format, arguments);
    va_end(arguments);
    hs_os_log_error(text.buffer);
}

hs_err_t hs_require_waiting(const char *call)
{
    if (hs_os_can_wait()) {
        return HS_OK;
    }
    return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                   "%s: it has to wait, which an interrupt, a critical section, an idle hook or a "
                   "global constructor cannot; call it from a task",
                   call);
}

const char *hs_last_error(void)
{
    return messages[latest_message];
}

const char *hs_err_name(hs_err_t error)
{
    static const char *const names[] = {
        [HS_OK] = "HS_OK",
        [HS_ERR_INVALID_ARG] = "HS_ERR_INVALID_ARG",
        [HS_ERR_NOT_SUPPORTED] = "HS_ERR_NOT_SUPPORTED",
        [HS_ERR_NO_MEM] = "HS_ERR_NO_MEM",
        [HS_ERR_BUSY] = "HS_ERR_BUSY",
        [HS_ERR_TIMEOUT] = "HS_ERR_TIMEOUT",
        [HS_ERR_BUS] = "HS_ERR_BUS",
    };
    return (size_t)error < sizeof names / sizeof names[0] ? names[error] : "unknown";
}
