#include "ring_engine.h"

static uint32_t begin_ring(hs_engine_t *base, hs_bus_flush_t *bus_flush, void *bus)
{
    hs_ring_engine_t *engine = (hs_ring_engine_t *)base;
    hs_ring_rewind(&engine->ring, bus_flush, bus);
    engine->reset(engine);
    engine->fill(engine, hs_ring_begin(&engine->ring));
    return hs_ring_publish(&engine->ring);
}

// From a task, the lock keeps the EOF from arriving between the two links of hs_ring_publish().
HS_ISR static void publish_lap(hs_engine_t *base)
{
    hs_ring_t *ring = &((hs_ring_engine_t *)base)->ring;
    hs_ring_add_lap(ring, hs_ring_begin(ring));
    hs_ring_publish(ring);
}

HS_ISR static bool refill(hs_engine_t *base, uint32_t descriptor, hs_outcome_t *played)
{
    hs_ring_engine_t *engine = (hs_ring_engine_t *)base;
    hs_ring_t *ring = &engine->ring;
    const hs_ring_entry_t entry = hs_ring_enter(ring, descriptor);
    if (entry == HS_RING_STRAY) {
        return true;
    }
    const hs_segment_t *freed = &ring->halves[ring->newest ^ 1].segment;
    *played = freed->outcome;
    played->underran = entry == HS_RING_LATE && freed->is_mid_frame;

    if (engine->fill(engine, hs_ring_begin(ring))) {
        hs_ring_publish(ring);
        return true;
    }
    // Only a later EOF can tell that the newest half has been played.
    const bool owes_news = hs_outcome_is_news(&ring->halves[ring->newest].segment.outcome);
    if (owes_news) {
        publish_lap(base);
    }
    return owes_news;
}

hs_err_t hs_ring_engine_init(hs_ring_engine_t *engine, hs_ring_sizes_t sizes,
                             const hs_setup_t *setup)
{
    engine->base.begin = begin_ring;
    engine->base.serve = refill;
    engine->base.wake = publish_lap;
    engine->base.pace =
        (hs_pace_t){.lap_clocks = sizes.suffix / 2, .keep_alive_ms = setup->config->keep_alive_ms};
    return hs_ring_init(&engine->ring, sizes, setup->soc, setup->pool);
}
