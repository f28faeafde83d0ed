// The library's log, so that an adapter's errors reach hs_last_error(). Not for applications.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

void hs_log_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

#ifdef __cplusplus
}
#endif
