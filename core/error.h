#pragma once

#include "hubstream/config.h"

#define HS_MESSAGE_SIZE 256 // a longer one is cut

// Logs "field: cause; mend", with the conversions of core/text.h. Not under hs_os_lock().
void hs_log_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Refuses a call that has to wait, where nothing may.
hs_err_t hs_require_waiting(const char *call);

// Logs the message and gives the error, so that a check is one return statement.
#define HS_FAIL(error, ...) (hs_log_error(__VA_ARGS__), (error))
#define HS_REFUSE(...) HS_FAIL(HS_ERR_INVALID_ARG, __VA_ARGS__)

// Returns from the function if the call fails.
#define HS_TRY(call)                                                                               \
    do {                                                                                           \
        const hs_err_t try_error = (call);                                                         \
        if (try_error != HS_OK) {                                                                  \
            return try_error;                                                                      \
        }                                                                                          \
    } while (0)
