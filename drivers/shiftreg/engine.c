// Brings the mailbox's jobs into the looped frames, a few rows at each mark. With two frames it
// writes the hidden one, and has the DMA change over at the end of a refresh. With one it writes
// in place, just behind the DMA, so that the next refresh is the first to show any of it.

#include "../../core/color.h"
#include "../../core/error.h"
#include "../../core/hub75.h"
#include "chain.h"
#include "frame.h"
#include "profile.h"

// One interrupt writes as many whole rows as have this many positions, and at least one.
#define PIECE_POSITIONS 256U
// With fewer in a refresh, there would be little room to write behind the DMA.
#define LEAST_PIECES 4U

typedef enum {
    STARTING, // a dark refresh writes the registers, and clears the row driver
    READY,
    WRITING,
    SWITCHING, // the other frame is linked in, and no EOF has come from it yet
} phase_t;

typedef struct {
    hs_engine_t base;
    hs_mailbox_t *mailbox;
    hs_source_t *source;
    shiftreg_plan_t plan;
    shiftreg_chain_t chain;
    size_t table_entries; // the OE width follows them

    phase_t phase;
    uint32_t front;                                          // the frame that the DMA plays
    uint16_t widths[SHIFTREG_MAX_FRAMES][HS_HUB75_MAX_SCAN]; // of OE, as each row has it
    uint32_t picture_width; // that goes with the last whole picture; 0 if there is none
    uint32_t progress;      // at the last EOF; see shiftreg_progress()

    hs_job_t job;
    uint32_t width; // that the job writes
    uint32_t row;   // the next to write

    hs_outcome_t outcome; // what holds after `marks_owed` more EOFs
    uint32_t marks_owed;
} engine_t;

HS_INLINE uint32_t hidden_frame(const engine_t *engine)
{
    return engine->chain.frame_count - 1 - engine->front;
}

HS_INLINE void set_width(engine_t *engine, uint32_t frame, uint32_t row, uint32_t width)
{
    uint16_t *known = &engine->widths[frame][row];
    hs_shiftreg_light(engine->chain.frames[frame].words, &engine->plan, row, *known, width);
    *known = (uint16_t)width;
}

// The first EOF may be an old one, and the second may follow at once. Coalescing only adds time.
HS_INLINE void await_whole_refresh(engine_t *engine, hs_outcome_t outcome)
{
    engine->marks_owed = engine->chain.mark_count + 2;
    engine->outcome = outcome;
}

// A job with no picture keeps the colours, and only turns the light on or off.
HS_INLINE bool take_job(engine_t *engine)
{
    const hs_job_t *job = &engine->job;
    (void)hs_mailbox_take(engine->mailbox, &engine->job); // even no job tells the output state
    const uint32_t width = job->upload ? job->table[engine->table_entries] : engine->picture_width;
    engine->width = job->output_on ? width : 0;
    engine->row = 0;
    return job->upload || job->closing || engine->width != engine->widths[engine->front][0];
}

HS_INLINE void write_row(engine_t *engine, uint32_t row)
{
    const shiftreg_plan_t *plan = &engine->plan;
    const hs_job_t *job = &engine->job;
    const uint32_t frame = hidden_frame(engine);
    uint32_t *words = engine->chain.frames[frame].words;
    if (job->upload) {
        const uint8_t *pixels = hs_source_line(engine->source, job->picture, row);
        hs_shiftreg_paint(words, plan, row, pixels, engine->source->pixel_bytes, job->table);
    } else if (job->closing) {
        // OE floats in a reset or deep sleep, so the latches are left black.
        hs_shiftreg_copy(words, plan, row, NULL);
    } else if (frame != engine->front) {
        hs_shiftreg_copy(words, plan, row, engine->chain.frames[engine->front].words);
    }
    set_width(engine, frame, row, engine->width);

    const uint32_t start = shiftreg_row_start(plan, row);
    const uint32_t clocks = shiftreg_row_start(plan, row + 1) - start;
    shiftreg_flush(&engine->chain, words + start / 2, (size_t)2 * clocks);
}

HS_INLINE void finish_job(engine_t *engine, hs_outcome_t *played)
{
    const hs_outcome_t outcome = {.frame = engine->job.frame, .closed = engine->job.closing};
    if (engine->job.upload) {
        engine->picture_width = engine->job.table[engine->table_entries];
        hs_mailbox_finish_reading(engine->mailbox);
    }
    const uint32_t frame = hidden_frame(engine);
    if (frame == engine->front) {
        // What has now been written over had as long on the LEDs as it will ever get.
        if (engine->marks_owed > 0) {
            *played = engine->outcome;
        }
        await_whole_refresh(engine, outcome);
        engine->phase = READY;
        return;
    }
    engine->outcome = outcome;
    hs_shiftreg_set_marks(&engine->chain, frame, true);
    hs_shiftreg_link(&engine->chain, frame, frame);
    hs_shiftreg_link(&engine->chain, engine->front, frame);
    engine->phase = SWITCHING;
}

// The DMA plays in order, so an EOF from the new frame proves that it has left the old one.
HS_INLINE void note_progress(engine_t *engine, uint32_t descriptor, hs_outcome_t *played)
{
    const shiftreg_chain_t *chain = &engine->chain;
    if (engine->phase == SWITCHING &&
        descriptor - shiftreg_loop_address(chain, hidden_frame(engine)) < chain->loop_bytes) {
        engine->front = hidden_frame(engine);
        engine->phase = READY;
        if (engine->outcome.closed) {
            await_whole_refresh(engine, engine->outcome); // for black to reach the latches
        } else {
            *played = engine->outcome;
        }
    } else if (engine->marks_owed > 0 && --engine->marks_owed == 0) {
        engine->phase = engine->phase == STARTING ? READY : engine->phase;
        *played = engine->outcome;
    }
}

// A lone frame's job begins once the DMA has left the first piece. That EOF may be merged with
// later ones, so any that has gone round since the last will do.
HS_INLINE bool may_begin_job(engine_t *engine, uint32_t descriptor)
{
    if (engine->chain.frame_count > 1) {
        return true;
    }
    const uint32_t before = engine->progress;
    engine->progress = shiftreg_progress(&engine->chain, descriptor);
    return engine->progress <= before;
}

HS_ISR static bool serve(hs_engine_t *base, uint32_t descriptor, hs_outcome_t *played)
{
    engine_t *engine = (engine_t *)base;
    note_progress(engine, descriptor, played);
    const bool may_begin = may_begin_job(engine, descriptor);
    if (engine->phase == READY && may_begin && take_job(engine)) {
        engine->phase = WRITING;
    }
    if (engine->phase == WRITING) {
        for (uint32_t i = 0; i < engine->chain.rows_per_mark && engine->row < engine->plan.scan;
             i++) {
            write_row(engine, engine->row++);
        }
        if (engine->row == engine->plan.scan) {
            finish_job(engine, played);
        }
    }
    if (engine->phase == READY && may_begin && engine->marks_owed == 0) {
        hs_shiftreg_set_marks(&engine->chain, engine->front, false);
        engine->progress = 0;
        return false;
    }
    return true;
}

HS_ISR static void wake(hs_engine_t *base)
{
    const engine_t *engine = (engine_t *)base;
    hs_shiftreg_set_marks(&engine->chain, engine->front, true);
}

// The colours stay, so a restart brings the picture back with no help from the video buffer.
static void reset(engine_t *engine)
{
    if (engine->phase == SWITCHING) {
        engine->front = hidden_frame(engine);
    } else if (engine->phase == WRITING && engine->job.upload && engine->chain.frame_count == 1) {
        engine->picture_width = 0; // half of it is written over
    }
    for (uint32_t row = 0; row < engine->plan.scan; row++) {
        set_width(engine, engine->front, row, 0);
    }
    engine->phase = STARTING;
    await_whole_refresh(engine, (hs_outcome_t){.set_up = true});
}

static uint32_t begin(hs_engine_t *base, hs_bus_flush_t *flush, void *bus)
{
    engine_t *engine = (engine_t *)base;
    shiftreg_chain_t *chain = &engine->chain;
    reset(engine);
    chain->flush = flush;
    chain->bus = bus;
    for (uint32_t frame = 0; frame < chain->frame_count; frame++) {
        shiftreg_flush(chain, chain->frames[frame].words, chain->frame_bytes);
    }
    shiftreg_flush(chain, chain->descriptors.words, (size_t)chain->frame_count * chain->loop_bytes);
    wake(base);
    return shiftreg_loop_address(chain, engine->front);
}

static void wire(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus)
{
    const shiftreg_profile_t *profile = config->panel.chip->profile;
    hs_hub75_wire(config, scan, bus);
    bus->invert_clock = bus->invert_clock || profile->inverts_clock;
    bus->inverted_bits |= SHIFTREG_LIT;
    bus->bits_left_high |= SHIFTREG_LIT;
}

static void declare_live_memory(engine_t *engine)
{
    const shiftreg_chain_t *chain = &engine->chain;
    hs_live_memory_t *live = engine->base.live;
    live[0] = (hs_live_memory_t){chain->descriptors.address, chain->frame_count * chain->loop_bytes,
                                 HS_DESCRIPTOR_EOF};
    if (chain->frame_count == 1) {
        const uint32_t bits = HS_HUB75_COLOR_BITS | SHIFTREG_LIT;
        live[1] =
            (hs_live_memory_t){chain->frames[0].address, chain->frame_bytes, bits << 16 | bits};
    }
}

static uint32_t rows_in_piece(const shiftreg_plan_t *plan)
{
    const uint32_t by_time = PIECE_POSITIONS / plan->slot;
    const uint32_t by_count = plan->scan / LEAST_PIECES;
    return hs_max(hs_min(by_time, by_count), 1);
}

static hs_err_t create(const hs_setup_t *setup, hs_engine_t *base)
{
    engine_t *engine = (engine_t *)base;
    const shiftreg_plan_t plan = hs_shiftreg_plan(setup);
    const uint32_t refresh_clocks = hs_shiftreg_refresh_clocks(&plan);
    engine->base = (hs_engine_t){
        .begin = begin,
        .serve = serve,
        .wake = wake,
        // A frame is written at the pace of the refresh, which may hold the next present up, and
        // may take several late interrupts to begin.
        .pace = {.lap_clocks = refresh_clocks, .catch_up_laps = 2, .start_periods = 1},
        .frame_clocks = refresh_clocks,
        .pass_clocks = refresh_clocks,
        .gray_levels = 1U << plan.depth,
        .lit_clocks = plan.scan * (((1U << plan.depth) - 1) * plan.window >> plan.short_planes),
    };
    engine->mailbox = setup->mailbox;
    engine->source = setup->source;
    engine->plan = plan;
    engine->table_entries = hs_color_table_entries(setup->config->format);

    HS_TRY(hs_shiftreg_chain_init(&engine->chain, &plan, setup, rows_in_piece(&plan)));
    for (uint32_t frame = 0; frame < engine->chain.frame_count; frame++) {
        hs_shiftreg_write_frame(engine->chain.frames[frame].words, &plan, setup);
    }
    declare_live_memory(engine);
    return HS_OK;
}

// OE is made just wide enough for the brightest entry, so that dimming costs few gray levels.
static void finish_table(const hs_engine_t *base, uint32_t *table)
{
    const engine_t *engine = (const engine_t *)base;
    uint32_t brightest = 0;
    for (size_t i = 0; i < engine->table_entries; i++) {
        brightest = hs_max(brightest, table[i] & UINT16_MAX);
    }
    const uint32_t width = hs_shiftreg_width_for(&engine->plan, brightest);
    for (size_t i = 0; i < engine->table_entries; i++) {
        const uint32_t planes = hs_shiftreg_planes_for(&engine->plan, table[i] & UINT16_MAX, width);
        table[i] = hs_shiftreg_spread(planes, table[i] >> 16);
    }
    table[engine->table_entries] = width;
}

// Only until finish_table() has seen them all.
static uint32_t table_entry(const hs_engine_t *base, uint16_t gray, size_t color)
{
    (void)base;
    return (uint32_t)color << 16 | gray;
}

static hs_err_t set_register(hs_engine_t *base, hs_register_t which,
                             const uint16_t value[HS_COLORS])
{
    (void)which;
    (void)value;
    return HS_FAIL(HS_ERR_NOT_SUPPORTED, "registers: %s",
                   ((const engine_t *)base)->plan.preamble > 0
                       ? "this chip's are fixed while the wall runs; set config.registers"
                       : "this chip has none to set; leave them out");
}

const hs_family_t hs_shiftreg_family = {
    .kind = HS_KIND_SHIFT_REGISTER,
    .order = {.lanes = HS_HUB75_LANES, .channels = 1},
    .defaults = {.buffering = HS_BUFFER_SINGLE}, // a second one costs a frame of DMA memory
    .settle = hs_shiftreg_settle,
    .wire = wire,
    .create = create,
    .engine_bytes = sizeof(engine_t),
    .table_entry = table_entry,
    .finish_table = finish_table,
    .set_register = set_register,
};
