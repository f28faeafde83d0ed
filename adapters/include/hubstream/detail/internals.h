// What the adapters borrow from the core, to refuse as it does. Not for applications.
#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

void hs_log_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool hs_os_can_wait(void);

#ifdef __cplusplus
}
#endif
