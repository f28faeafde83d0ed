#include "ring.h"

#include "error.h"

#include <string.h>

// A chain opens with a short descriptor, so that its EOF comes early. It closes with several,
// because the DMA reads a link when it fetches the descriptor, some way ahead of playing it: the
// shorter the last ones, the later a refill can still be linked in.
#define SHORT_BYTES 256U
#define TAIL_DESCRIPTORS 4U
#define TAIL_BYTES (TAIL_DESCRIPTORS * SHORT_BYTES)
// This leaves room to take in a scrap that would be too short by itself.
#define LONG_BYTES (HS_DESCRIPTOR_MAX_BYTES + 4 - HS_RING_OVERHANG)

static uint32_t most_descriptors(uint32_t bytes, uint32_t spans)
{
    return bytes / LONG_BYTES + spans + TAIL_DESCRIPTORS + 2;
}

hs_err_t hs_ring_init(hs_ring_t *ring, hs_ring_sizes_t sizes, const hs_soc_t *soc, hs_pool_t *pool)
{
    *ring = (hs_ring_t){.suffix_bytes = sizes.suffix, .descriptor_stride = soc->descriptor_stride};
    HS_TRY(hs_pool_alloc_dma(pool, sizes.suffix + HS_RING_OVERHANG,
                             "the idle loop; create the wall before other large allocations",
                             &ring->suffix));

    const uint32_t longest_segment = sizes.lines + sizes.repeated + 2 * sizes.suffix + sizes.prefix;
    const uint32_t descriptors =
        1 + most_descriptors(longest_segment, HS_SEGMENT_SPANS) + most_descriptors(sizes.suffix, 2);
    const char *what = "the ring; lower ring_lines";
    for (size_t i = 0; i < 2; i++) {
        hs_half_t *half = &ring->halves[i];
        HS_TRY(hs_pool_alloc_dma(pool, sizes.lines, what, &half->segment.lines));
        HS_TRY(hs_pool_alloc_dma(pool, sizes.prefix, what, &half->segment.prefix));
        HS_TRY(hs_pool_alloc_dma(pool, descriptors * ring->descriptor_stride, what,
                                 &half->descriptors));
    }
    return HS_OK;
}

HS_INLINE void flush(const hs_ring_t *ring, const void *memory, size_t bytes)
{
    if (ring->flush != NULL) {
        ring->flush(ring->bus, memory, bytes);
    }
}

void hs_ring_share_suffix(const hs_ring_t *ring, hs_dma_buffer_t suffix)
{
    flush(ring, suffix.words, ring->suffix_bytes + HS_RING_OVERHANG);
}

void hs_ring_rewind(hs_ring_t *ring, hs_bus_flush_t *bus_flush, void *bus)
{
    ring->flush = bus_flush;
    ring->bus = bus;
    memcpy(ring->suffix.words + ring->suffix_bytes / 4, ring->suffix.words, HS_RING_OVERHANG);
    hs_ring_share_suffix(ring, ring->suffix);

    hs_half_t *newest = &ring->halves[ring->newest];
    newest->segment.phase = 0;
    newest->segment.outcome = (hs_outcome_t){0};
    newest->segment.is_mid_frame = false;
    newest->last = NULL;
}

HS_INLINE hs_descriptor_t *descriptor_at(const hs_half_t *half, uint32_t offset)
{
    return (hs_descriptor_t *)(half->descriptors.words + offset / 4);
}

HS_ISR hs_ring_entry_t hs_ring_enter(const hs_ring_t *ring, uint32_t descriptor)
{
    const hs_half_t *half = &ring->halves[ring->newest];
    const uint32_t offset = descriptor - half->descriptors.address;
    if (offset != 0 && offset != ring->descriptor_stride) {
        return HS_RING_STRAY;
    }
    return offset == 0 ? HS_RING_ON_TIME : HS_RING_LATE;
}

HS_ISR hs_segment_t *hs_ring_begin(hs_ring_t *ring)
{
    hs_segment_t *segment = &ring->halves[ring->newest ^ 1].segment;
    segment->span_count = 0;
    segment->phase = ring->halves[ring->newest].segment.phase;
    segment->outcome = (hs_outcome_t){0};
    segment->is_mid_frame = false;
    return segment;
}

HS_ISR void hs_ring_add(hs_ring_t *ring, hs_segment_t *segment, hs_dma_buffer_t buffer,
                        uint32_t bytes)
{
    flush(ring, buffer.words, bytes);
    segment->spans[segment->span_count++] = (hs_span_t){buffer.address, bytes};
}

// `bytes` of the endless suffix from `phase` on, as one or two spans. Returns their count.
HS_ISR static size_t suffix_spans(const hs_ring_t *ring, uint32_t phase, uint32_t bytes,
                                  hs_span_t *spans)
{
    const uint32_t start = ring->suffix.address;
    const uint32_t to_end = ring->suffix_bytes - phase;
    if (bytes <= to_end + HS_RING_OVERHANG) {
        spans[0] = (hs_span_t){start + phase, bytes};
        return 1;
    }
    const uint32_t beyond = to_end < HS_RING_OVERHANG ? HS_RING_OVERHANG : 0;
    spans[0] = (hs_span_t){start + phase, to_end + beyond};
    spans[1] = (hs_span_t){start + beyond, bytes - to_end - beyond};
    return 2;
}

HS_INLINE void add_suffix(const hs_ring_t *ring, hs_segment_t *segment, uint32_t bytes)
{
    hs_span_t *spans = &segment->spans[segment->span_count];
    segment->span_count += suffix_spans(ring, segment->phase, bytes, spans);
}

HS_ISR void hs_ring_add_run_out(const hs_ring_t *ring, hs_segment_t *segment, uint32_t min_bytes)
{
    const uint32_t to_end = ring->suffix_bytes - segment->phase;
    const bool enough = to_end >= min_bytes && to_end >= HS_RING_OVERHANG;
    add_suffix(ring, segment, enough ? to_end : to_end + ring->suffix_bytes);
    segment->phase = 0;
}

HS_ISR void hs_ring_add_lap(const hs_ring_t *ring, hs_segment_t *segment)
{
    add_suffix(ring, segment, ring->suffix_bytes);
}

// Writes descriptors for the spans from `offset` on, each linked to the one after it. Returns the
// offset of the last.
HS_ISR static uint32_t chain(const hs_ring_t *ring, const hs_half_t *half, uint32_t offset,
                             const hs_span_t *spans, size_t count, uint32_t first_bytes)
{
    uint32_t remaining = 0;
    for (size_t i = 0; i < count; i++) {
        remaining += spans[i].bytes;
    }
    const uint32_t stride = ring->descriptor_stride;
    uint8_t *place = (uint8_t *)descriptor_at(half, offset);
    uint32_t next = half->descriptors.address + offset;
    uint32_t longest = first_bytes;
    for (const hs_span_t *end = spans + count; spans != end; spans++) {
        hs_span_t span = *spans;
        do {
            uint32_t bytes =
                remaining > TAIL_BYTES + SHORT_BYTES ? remaining - TAIL_BYTES : SHORT_BYTES;
            bytes = bytes < longest ? bytes : longest;
            bytes = span.bytes < bytes + HS_RING_OVERHANG ? span.bytes : bytes;

            hs_descriptor_t *descriptor = (hs_descriptor_t *)(void *)place;
            place += stride;
            next += stride;
            descriptor->flags = HS_DESCRIPTOR_OWNER | bytes << HS_DESCRIPTOR_LENGTH_SHIFT | bytes;
            descriptor->buffer = span.address;
            descriptor->next = next;
            span = (hs_span_t){span.address + bytes, span.bytes - bytes};
            remaining -= bytes;
            longest = LONG_BYTES;
        } while (span.bytes > 0);
    }
    return next - stride - half->descriptors.address;
}

HS_ISR static void describe(const hs_ring_t *ring, hs_half_t *half)
{
    const hs_segment_t *segment = &half->segment;
    const uint32_t stride = ring->descriptor_stride;
    const uint32_t last =
        chain(ring, half, stride, segment->spans, segment->span_count, SHORT_BYTES);

    hs_span_t lap[2];
    const size_t lap_count = suffix_spans(ring, segment->phase, ring->suffix_bytes, lap);
    const uint32_t suffix_end = chain(ring, half, last + stride, lap, lap_count, LONG_BYTES);
    half->last = descriptor_at(half, last);
    half->suffix_end = descriptor_at(half, suffix_end);
    half->suffix_end->next = half->last->next;

    hs_descriptor_t *head = descriptor_at(half, stride);
    hs_descriptor_t *twin = descriptor_at(half, 0);
    head->flags |= HS_DESCRIPTOR_EOF;
    twin->flags = head->flags;
    twin->buffer = head->buffer;
    twin->next = head->next;
    flush(ring, half->descriptors.words, suffix_end + stride);
}

HS_INLINE void relink(const hs_ring_t *ring, hs_descriptor_t *descriptor, uint32_t next)
{
    descriptor->next = next;
    flush(ring, (const void *)&descriptor->next, sizeof descriptor->next);
}

HS_ISR uint32_t hs_ring_publish(hs_ring_t *ring)
{
    const hs_half_t *before = &ring->halves[ring->newest];
    hs_half_t *half = &ring->halves[ring->newest ^= 1];
    describe(ring, half);

    // Whichever of the two links the DMA has already read, it arrives at the same phase.
    __atomic_thread_fence(__ATOMIC_SEQ_CST);
    if (before->last != NULL) {
        relink(ring, before->last, half->descriptors.address);
        relink(ring, before->suffix_end, half->descriptors.address + ring->descriptor_stride);
    }
    return half->descriptors.address;
}
