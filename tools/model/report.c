#include "tools/model/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void model_report_hold(model_report_t *report, uint64_t clock, const char *kind, const char *format,
                       ...)
{
    if (report->muted) {
        return;
    }
    if (report->held_count == MODEL_MAX_HELD) {
        model_report_release(report);
    }
    model_violation_t *violation = &report->held[report->held_count++];
    violation->clock = clock;
    violation->kind = kind;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(violation->detail, sizeof violation->detail, format, arguments);
    va_end(arguments);
}

void model_report_release(model_report_t *report)
{
    for (unsigned i = 0; i < report->held_count; i++) {
        report->released++;
        if (report->listener.on_violation != NULL) {
            report->listener.on_violation(report->listener.user, &report->held[i]);
        }
    }
    report->held_count = 0;
}

void model_report_drop(model_report_t *report)
{
    report->held_count = 0;
}

bool model_report_is_news(model_report_t *report, const char *kind)
{
    for (unsigned i = 0; i < report->said_count; i++) {
        if (strcmp(report->said[i], kind) == 0) {
            return false;
        }
    }
    if (report->said_count < sizeof report->said / sizeof report->said[0]) {
        report->said[report->said_count++] = kind;
    }
    return true;
}

void model_violations_add(void *user, const model_violation_t *violation)
{
    model_violations_t *list = user;
    if (list->count < MODEL_KEPT_VIOLATIONS) {
        list->first[list->count] = *violation;
    }
    list->count++;
}
