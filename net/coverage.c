#include "coverage.h"

#include <string.h>

// How many spans start before this byte. Packets mostly come in order, so it looks from the end.
static size_t spans_before(const hs_coverage_t *coverage, uint32_t byte)
{
    size_t count = coverage->count;
    while (count > 0 && coverage->spans[count - 1].start >= byte) {
        count--;
    }
    return count;
}

bool hs_coverage_overlaps(const hs_coverage_t *coverage, hs_span_t span)
{
    const size_t before = spans_before(coverage, span.end);
    return before > 0 && coverage->spans[before - 1].end > span.start;
}

void hs_coverage_add(hs_coverage_t *coverage, hs_span_t span)
{
    coverage->bytes += span.end - span.start;
    if (coverage->count > 0 && coverage->spans[coverage->count - 1].end == span.start) {
        coverage->spans[coverage->count - 1].end = span.end; // as in most packets
        return;
    }
    const size_t before = spans_before(coverage, span.end);
    const size_t after = coverage->count - before;
    hs_span_t *next = coverage->spans + before;
    const bool joins_last = before > 0 && next[-1].end == span.start;
    const bool joins_next = after > 0 && next->start == span.end;
    if (joins_last && joins_next) {
        next[-1].end = next->end;
        memmove(next, next + 1, (after - 1) * sizeof *next);
        coverage->count--;
    } else if (joins_last) {
        next[-1].end = span.end;
    } else if (joins_next) {
        next->start = span.start;
    } else if (coverage->count < coverage->capacity) {
        memmove(next + 1, next, after * sizeof *next);
        *next = span;
        coverage->count++;
    }
}

uint32_t hs_coverage_missing(const hs_coverage_t *coverage, uint32_t end, uint32_t packet_bytes)
{
    uint32_t missing = 0;
    uint32_t from = 0;
    for (size_t i = 0; i <= coverage->count; i++) {
        const hs_span_t next = i < coverage->count ? coverage->spans[i] : (hs_span_t){end, end};
        missing += (next.start - from + packet_bytes - 1) / packet_bytes;
        from = next.end;
    }
    return missing;
}
