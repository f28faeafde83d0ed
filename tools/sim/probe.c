#include "tools/sim/probe.h"

#include "core/ring_engine.h"
#include "core/stream.h"
#include "tools/sim/machine.h"

static probe_listener_t listener;

void probe_listen(probe_listener_t new_listener)
{
    listener = new_listener;
}

// NULL with no wall.
static const hs_stream_t *open_stream(void)
{
    const machine_t *machine = machine_get();
    return machine->bus_is_open ? machine->bus.context : NULL;
}

hs_stats_t probe_driver_stats(void)
{
    const hs_stream_t *stream = open_stream();
    return stream != NULL ? stream->stats : (hs_stats_t){0};
}

uint32_t probe_frames_begun(void)
{
    const hs_stream_t *stream = open_stream();
    return stream != NULL ? stream->mailbox.begun : 0;
}

double probe_full_duty(void)
{
    const hs_stream_t *stream = open_stream();
    return stream != NULL ? (double)stream->engine->lit_clocks / stream->engine->pass_clocks : 0;
}

uint16_t probe_full_scale(void)
{
    const hs_stream_t *stream = open_stream();
    return stream != NULL ? stream->engine->full_scale : 0;
}

static bool holds(hs_dma_buffer_t buffer, uint32_t address)
{
    dma_view_t view;
    return address >= buffer.address &&
           dma_memory_at(buffer.address, address - buffer.address + 1, &view);
}

void probe_read(const dma_t *dma, size_t bytes)
{
    if (listener.on_span == NULL || open_stream()->engine->ring_lines == 0) {
        return;
    }
    const machine_t *machine = machine_get();
    const hs_ring_t *ring = &((const hs_ring_engine_t *)open_stream()->engine)->ring;
    const dma_link_t *link = &dma->fetched[0];
    probe_span_t span = {.begin = machine->stats.clocks + dma->fifo_count,
                         .kind = PROBE_RUN_OUT,
                         .half = holds(ring->halves[1].descriptors, link->address)};
    span.end = span.begin + bytes / 2;

    // A half's suffix set follows its last descriptor.
    const hs_half_t *half = &ring->halves[span.half];
    dma_view_t last = {0};
    const bool is_published = half->last != NULL && dma_memory_of(half->last, 1, &last);
    if (holds(half->segment.lines, link->buffer)) {
        span.kind = PROBE_LINES;
    } else if (holds(half->segment.prefix, link->buffer)) {
        span.kind = PROBE_PREFIX;
    } else if (is_published && link->address > last.address) {
        span.kind = PROBE_LAP;
    }
    span.is_first = dma->bytes_read == 0 &&
                    (link->eof || link->address == last.address + ring->descriptor_stride);
    listener.on_span(listener.user, &span);
}

void probe_interrupt(uint64_t began_clock)
{
    if (listener.on_span != NULL) {
        const probe_span_t span = {began_clock, machine_get()->stats.clocks, PROBE_INTERRUPT, 0,
                                   true};
        listener.on_span(listener.user, &span);
    }
}

void probe_idle(uint64_t ns)
{
    if (listener.on_idle != NULL) {
        listener.on_idle(listener.user, ns);
    }
}
