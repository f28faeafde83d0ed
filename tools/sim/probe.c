#include "tools/sim/probe.h"

#include "core/ring_engine.h"
#include "core/stream.h"
#include "tools/sim/machine.h"

static probe_listener_t listener;

void probe_listen(probe_listener_t new_listener)
{
    listener = new_listener;
}

probe_driver_t probe_driver(void)
{
    const machine_t *machine = machine_get();
    if (!machine->bus_is_open) {
        return (probe_driver_t){0};
    }
    const hs_stream_t *stream = machine->bus.context;
    const hs_engine_t *engine = stream->engine;
    return (probe_driver_t){stream->stats, stream->mailbox.begun,
                            (double)engine->lit_clocks / engine->pass_clocks, engine->full_scale};
}

static bool holds(hs_dma_buffer_t buffer, uint32_t address)
{
    dma_view_t view;
    return address >= buffer.address &&
           dma_memory_at(buffer.address, address - buffer.address + 1, &view);
}

void probe_read(const dma_t *dma, size_t bytes)
{
    const machine_t *machine = machine_get();
    const hs_stream_t *stream = machine->bus.context;
    if (listener.on_span == NULL || stream->engine->ring_lines == 0) {
        return;
    }
    const hs_ring_t *ring = &((const hs_ring_engine_t *)stream->engine)->ring;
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
