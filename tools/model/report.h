// Violations on their way to the listener. A bus can stop anywhere, even inside a command, and the
// driver can do no better than to disable the outputs next. So a fault is held until it is clear
// that something else came next.
#pragma once

#include "tools/model/model.h"

enum {
    MODEL_MAX_HELD = 8,
};

typedef struct {
    model_listener_t listener;
    model_violation_t held[MODEL_MAX_HELD];
    unsigned held_count;
    uint64_t released;
    bool muted;
    const char *said[16]; // the kinds that model_report_is_news() has met
    unsigned said_count;  // a family clears it when each may be said again
} model_report_t;

__attribute__((format(printf, 4, 5))) void model_report_hold(model_report_t *report, uint64_t clock,
                                                             const char *kind, const char *format,
                                                             ...);
void model_report_release(model_report_t *report);
void model_report_drop(model_report_t *report);

// True for the first fault of its kind.
bool model_report_is_news(model_report_t *report, const char *kind);
