#include "chain.h"

#include "../../core/error.h"
#include "frame.h"

// Writes descriptors one after another, or with no frame only counts their bytes.
typedef struct {
    const shiftreg_chain_t *chain;
    const hs_dma_buffer_t *frame;
    uint32_t offset;
} pen_t;

HS_INLINE hs_descriptor_t *descriptor_at(const shiftreg_chain_t *chain, uint32_t offset)
{
    return (hs_descriptor_t *)(chain->descriptors.words + offset / 4);
}

// A long run is split evenly, so that no descriptor is tiny.
static void play(pen_t *pen, uint32_t first_clock, uint32_t end_clock)
{
    const shiftreg_chain_t *chain = pen->chain;
    const uint32_t end = 2 * end_clock;
    for (uint32_t at = 2 * first_clock; at < end; pen->offset += chain->stride) {
        const uint32_t parts = hs_divide_up(end - at, HS_DESCRIPTOR_MAX_BYTES);
        const uint32_t bytes = (end - at) / 4 / parts * 4;
        if (pen->frame != NULL) {
            hs_descriptor_t *descriptor = descriptor_at(chain, pen->offset);
            descriptor->flags = HS_DESCRIPTOR_OWNER | bytes << HS_DESCRIPTOR_LENGTH_SHIFT | bytes;
            descriptor->buffer = pen->frame->address + at;
            descriptor->next = chain->descriptors.address + pen->offset + chain->stride;
        }
        at += bytes;
    }
}

// Every run goes from some plane to the highest, which halves the descriptors that repeats take.
static void play_row(pen_t *pen, const shiftreg_plan_t *plan, uint32_t row)
{
    const uint32_t end = shiftreg_row_start(plan, row + 1);
    play(pen, shiftreg_row_start(plan, row), end);
    for (uint32_t plane = plan->short_planes + 1, runs = 1; plane < plan->depth;
         plane++, runs *= 2) {
        for (uint32_t run = 0; run < runs; run++) {
            play(pen, shiftreg_slot_start(plan, row, plane), end);
        }
    }
    // One more slot lights what was latched last, while this row is still selected.
    play(pen, shiftreg_slot_start(plan, row, plan->depth - 1), end);
}

static void measure(shiftreg_chain_t *chain, const shiftreg_plan_t *plan)
{
    pen_t pen = {.chain = chain};
    play(&pen, 0, plan->preamble);
    chain->preamble_bytes = pen.offset;
    play_row(&pen, plan, 0);
    chain->row_bytes = pen.offset - chain->preamble_bytes;
    chain->loop_bytes = chain->preamble_bytes + plan->scan * chain->row_bytes;
}

hs_err_t hs_shiftreg_chain_init(shiftreg_chain_t *chain, const shiftreg_plan_t *plan,
                                const hs_setup_t *setup, uint32_t rows_per_mark)
{
    const bool is_double = setup->config->buffering == HS_BUFFER_DOUBLE;
    const char *what = is_double ? "the bit planes; lower depth, or use HS_BUFFER_SINGLE"
                                 : "the bit planes; lower depth, or use fewer panels";
    *chain = (shiftreg_chain_t){
        .frame_count = is_double ? 2 : 1,
        .frame_bytes = 2 * shiftreg_row_start(plan, plan->scan),
        .stride = setup->soc->descriptor_stride,
        .rows_per_mark = rows_per_mark,
        .mark_count = hs_divide_up(plan->scan, rows_per_mark),
    };
    measure(chain, plan);
    for (uint32_t frame = 0; frame < chain->frame_count; frame++) {
        HS_TRY(hs_pool_alloc_dma(setup->pool, chain->frame_bytes, what, &chain->frames[frame]));
    }
    HS_TRY(hs_pool_alloc_dma(setup->pool, (size_t)chain->frame_count * chain->loop_bytes, what,
                             &chain->descriptors));

    for (uint32_t frame = 0; frame < chain->frame_count; frame++) {
        pen_t pen = {chain, &chain->frames[frame], frame * chain->loop_bytes};
        play(&pen, 0, plan->preamble);
        for (uint32_t row = 0; row < plan->scan; row++) {
            play_row(&pen, plan, row);
        }
        hs_shiftreg_link(chain, frame, frame);
    }
    return HS_OK;
}

HS_ISR void hs_shiftreg_link(const shiftreg_chain_t *chain, uint32_t frame, uint32_t next)
{
    hs_descriptor_t *last = descriptor_at(chain, (frame + 1) * chain->loop_bytes - chain->stride);
    __atomic_thread_fence(__ATOMIC_SEQ_CST);
    last->next = shiftreg_loop_address(chain, next);
    shiftreg_flush(chain, (const void *)&last->next, sizeof last->next);
}

// The DMA never writes a descriptor, and reads this word whole, before the store or after it.
HS_ISR void hs_shiftreg_set_marks(const shiftreg_chain_t *chain, uint32_t frame, bool on)
{
    const uint32_t loop = frame * chain->loop_bytes;
    for (uint32_t offset = chain->preamble_bytes; offset < chain->loop_bytes;
         offset += chain->rows_per_mark * chain->row_bytes) {
        volatile uint32_t *flags = &descriptor_at(chain, loop + offset)->flags;
        *flags = on ? *flags | HS_DESCRIPTOR_EOF : *flags & ~HS_DESCRIPTOR_EOF;
        shiftreg_flush(chain, (const void *)flags, sizeof *flags);
    }
}
