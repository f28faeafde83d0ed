// Decides what each half of the ring carries to a TFT: the set-up, then the mailbox's jobs. Between
// any two halves the DMA may loop the suffix, in which CS is high.

#include "../../core/error.h"
#include "../../core/ring_engine.h"
#include "words.h"

#define DEFAULT_HALF_BYTES 8192U
#define LINE_PARTS 16U // ring_lines counts in these
#define LAP_BYTES 512U

// A wait plays one run of idle words as often as a half has spans. The run fits any half.
#define LEAST_HALF_BYTES 2048U
#define LONGEST_RUN_BYTES 8192U

// The datasheets' times, with a margin.
#define RESET_PULSE_NS 20000U   // 10 us
#define SHORT_WAIT_NS 5100000U  // 5 ms after a reset, SLPIN or SLPOUT, before any command
#define LONG_WAIT_NS 121000000U // 120 ms after one of those, before SLPIN or SLPOUT
// SLPOUT's wait holds up frames that follow each other closely. This keeps it to 1% of their time.
#define BUSY_WAKE_PERIOD_MS 500U

// The steps that are owed are taken in this order.
enum {
    STEP_RESET_PIN = 1 << 0,
    STEP_SOFT_RESET = 1 << 1, // for boards that do not wire RST
    STEP_FIRST_WAKE = 1 << 2,
    STEP_RESUME = 1 << 3, // ends whatever a stopped bus left unfinished
    STEP_HIDE = 1 << 4,
    STEP_PIXELS = 1 << 5,
    STEP_SHOW = 1 << 6,
    STEP_WAKE = 1 << 7, // does nothing, unless a power dip has put the controller to sleep
    STEP_SLEEP = 1 << 8,
};

typedef struct {
    hs_ring_engine_t head;
    hs_mailbox_t *mailbox;
    hs_source_t *source;
    tft_encoder_t encoder;
    hs_dma_buffer_t dark_suffix;
    hs_dma_buffer_t lit_suffix;
    uint32_t width;
    uint32_t frame_pixels;
    uint32_t frame_halves;
    uint32_t run_bytes; // of a wait
    uint32_t reset_pulse_bytes;
    uint32_t short_wait_bytes;
    uint32_t long_wait_bytes;
    uint32_t keep_alives_per_wake; // while new frames come

    unsigned steps;      // that are owed
    uint32_t wait_bytes; // that come before them
    hs_outcome_t news;   // holds once they are taken
    hs_job_t job;
    bool output_on;
    uint32_t last_frame;  // the serial of the last that was sent whole, or 0
    uint32_t keep_alives; // since the last SLPOUT
    uint32_t half;        // the next of the frame
    uint32_t pixel;
    const uint8_t *line;
} engine_t;

HS_ISR static void add_level(engine_t *engine, hs_segment_t *segment, uint32_t bytes, unsigned word)
{
    hs_tft_write_level(&engine->encoder, segment->lines.words, bytes, word);
    hs_ring_add(&engine->head.ring, segment, segment->lines, bytes);
}

// Time is counted in bus clocks, so a late interrupt can only lengthen it.
HS_INLINE void add_wait(engine_t *engine, hs_segment_t *segment)
{
    const uint32_t share = hs_divide_up(engine->wait_bytes, 4 * HS_SEGMENT_SPANS) * 4;
    const uint32_t run = hs_min(hs_max(share, HS_RING_OVERHANG), engine->run_bytes);
    add_level(engine, segment, run, 0);
    while (segment->span_count < HS_SEGMENT_SPANS) {
        hs_ring_repeat(segment);
    }
    engine->wait_bytes -= hs_min(engine->wait_bytes, run * HS_SEGMENT_SPANS);
}

HS_ISR static void add_commands(engine_t *engine, hs_segment_t *segment, const uint16_t *words,
                                size_t count)
{
    hs_tft_write_commands(&engine->encoder, segment->prefix.words, words, count);
    hs_ring_add(&engine->head.ring, segment, segment->prefix, TFT_COMMAND_BYTES);
}

HS_ISR static void add_command(engine_t *engine, hs_segment_t *segment, unsigned command,
                               uint32_t wait_bytes)
{
    const uint16_t word = (uint16_t)(TFT_COMMAND | command);
    add_commands(engine, segment, &word, 1);
    engine->wait_bytes = wait_bytes;
}

// It holds from the segment being filled. The other half keeps the suffix that it was given.
HS_INLINE void set_backlight(engine_t *engine, bool on)
{
    engine->encoder.rest = on ? 0 : TFT_BOTH_WORDS(TFT_DARK);
    engine->head.ring.suffix = on ? engine->lit_suffix : engine->dark_suffix;
}

HS_INLINE void write_picture(engine_t *engine, uint32_t *out, uint32_t count)
{
    uint32_t y = engine->pixel / engine->width;
    uint32_t x = engine->pixel - y * engine->width;
    for (; count > 0; x = 0, y++) {
        const uint32_t run = hs_min(count, engine->width - x);
        if (x == 0) {
            engine->line = hs_source_line(engine->source, engine->job.picture, y);
        }
        hs_tft_write_pixels(&engine->encoder, out, engine->line + x * engine->source->pixel_bytes,
                            engine->job.table, run);
        out += run;
        count -= run;
    }
}

// A frame is shared evenly among its halves, since a short last one would leave no time to refill.
// Halves end between pixels. With no job's upload to send, they are black.
HS_INLINE void add_pixels(engine_t *engine, hs_segment_t *segment)
{
    if (engine->half == 0) {
        add_commands(engine, segment, engine->encoder.header, TFT_HEADER_WORDS);
    }
    const uint32_t count =
        hs_divide_up(engine->frame_pixels - engine->pixel, engine->frame_halves - engine->half);
    const uint32_t bytes = count * TFT_PIXEL_BYTES;
    const uint32_t padded = hs_max(bytes, HS_RING_OVERHANG);
    uint32_t *out = segment->lines.words;
    if (engine->job.upload) {
        write_picture(engine, out, count);
    } else {
        hs_tft_write_level(&engine->encoder, out, bytes, TFT_SELECT);
    }
    hs_tft_write_level(&engine->encoder, out + count, padded - bytes, 0);
    hs_ring_add(&engine->head.ring, segment, segment->lines, padded);

    engine->pixel += count;
    if (++engine->half < engine->frame_halves) {
        segment->is_mid_frame = true;
        engine->steps |= STEP_PIXELS;
        return;
    }
    engine->half = 0;
    engine->pixel = 0;
    if (engine->job.upload) {
        engine->last_frame = engine->job.frame;
        hs_mailbox_finish_reading(engine->mailbox);
    }
}

// A switch, or tests for equality, would become a jump table in flash.
HS_INLINE void take_step(engine_t *engine, hs_segment_t *segment)
{
    const unsigned step = engine->steps & -engine->steps;
    engine->steps &= ~step;
    if ((step & STEP_PIXELS) != 0) {
        add_pixels(engine, segment);
    } else if ((step & STEP_RESET_PIN) != 0) {
        add_level(engine, segment, engine->reset_pulse_bytes, TFT_RESET);
        engine->wait_bytes = engine->short_wait_bytes;
    } else if ((step & STEP_SOFT_RESET) != 0) {
        add_command(engine, segment, TFT_SWRESET, engine->long_wait_bytes);
    } else if ((step & STEP_FIRST_WAKE) != 0) {
        add_command(engine, segment, TFT_SLPOUT, engine->long_wait_bytes);
    } else if ((step & STEP_RESUME) != 0) {
        add_command(engine, segment, TFT_NOP, 0);
    } else if ((step & STEP_HIDE) != 0) {
        // The T-Display-S3's backlight driver would take a brief gap as a command to dim.
        set_backlight(engine, false);
        const bool will_sleep = (engine->steps & STEP_SLEEP) != 0;
        add_command(engine, segment, TFT_DISPOFF,
                    will_sleep ? engine->long_wait_bytes : engine->short_wait_bytes);
    } else if ((step & STEP_SHOW) != 0) {
        set_backlight(engine, engine->last_frame != 0);
        add_command(engine, segment, TFT_DISPON, 0);
    } else if ((step & STEP_WAKE) != 0) {
        engine->keep_alives = 0;
        add_command(engine, segment, TFT_SLPOUT, engine->short_wait_bytes);
    } else {
        add_command(engine, segment, TFT_SLPIN, 0);
    }
}

// After a power dip the memory holds noise, so the controller is woken only behind a whole frame.
HS_INLINE unsigned steps_of_job(const engine_t *engine, const hs_job_t *job)
{
    if (job->closing) {
        return STEP_HIDE | STEP_SLEEP;
    }
    unsigned steps = 0;
    bool must_show = job->output_on != engine->output_on;
    if (job->upload) {
        const bool is_still = job->frame == engine->last_frame;
        const bool wakes = engine->keep_alives >= (is_still ? 1 : engine->keep_alives_per_wake);
        steps = wakes ? STEP_PIXELS | STEP_WAKE : STEP_PIXELS;
        must_show = must_show || wakes || engine->last_frame == 0;
    }
    if (must_show) {
        steps |= job->output_on ? STEP_SHOW : STEP_HIDE;
    }
    return steps;
}

HS_INLINE void take_job(engine_t *engine)
{
    const hs_job_t *job = &engine->job;
    // A keep-alive sends nothing by itself, so the job behind it is taken too.
    for (unsigned tries = 0; tries < 2 && engine->steps == 0; tries++) {
        if (hs_mailbox_take(engine->mailbox, &engine->job)) {
            engine->keep_alives += job->keep_alive && engine->keep_alives < UINT32_MAX;
            engine->steps = steps_of_job(engine, job);
            engine->output_on = job->output_on;
            engine->news = (hs_outcome_t){.frame = job->frame, .closed = job->closing};
        }
    }
}

HS_ISR static bool fill(hs_ring_engine_t *head, hs_segment_t *segment)
{
    engine_t *engine = (engine_t *)head;
    if (engine->wait_bytes > 0) {
        add_wait(engine, segment);
        return true;
    }
    take_job(engine);
    if (engine->steps == 0) {
        return false;
    }
    take_step(engine, segment);
    if ((engine->steps & ~(unsigned)STEP_WAKE) == 0) {
        segment->outcome = engine->news;
        engine->news = (hs_outcome_t){0};
    }
    return true;
}

// A controller that has been set up keeps its picture while the bus is stopped, so a reset would
// only make it blink. The first wait is for its supply to rise, or for a command that was cut off.
static void reset(hs_ring_engine_t *head)
{
    engine_t *engine = (engine_t *)head;
    hs_os_lock();
    const bool is_set_up = engine->mailbox->set_up;
    hs_os_unlock();

    hs_ring_share_suffix(&engine->head.ring, engine->lit_suffix);
    engine->steps =
        is_set_up ? STEP_RESUME : STEP_RESET_PIN | STEP_SOFT_RESET | STEP_FIRST_WAKE | STEP_PIXELS;
    engine->steps |= engine->output_on ? STEP_SHOW : STEP_HIDE;
    engine->wait_bytes = engine->short_wait_bytes;
    engine->news = (hs_outcome_t){.set_up = true};
    engine->job = (hs_job_t){0};
    engine->half = 0;
    engine->pixel = 0;
}

static hs_err_t choose_half(engine_t *engine, const hs_config_t *config, uint32_t *bytes)
{
    const float lines = config->ring_lines;
    const uint32_t line_bytes = engine->width * TFT_PIXEL_BYTES;
    uint32_t parts = (DEFAULT_HALF_BYTES + line_bytes / 2) / line_bytes * LINE_PARTS;
    if (lines != 0.0F) {
        if (!(lines >= 1.0F / LINE_PARTS && lines <= (float)TFT_LONGEST_SIDE)) {
            return HS_REFUSE("ring_lines: out of range; use 1/16 to %d, or 0 for the default",
                             TFT_LONGEST_SIDE);
        }
        parts = (uint32_t)(lines * LINE_PARTS * 2 + 1) / 2;
    }
    parts = hs_min(parts, config->panel.height * LINE_PARTS);
    const uint32_t pixels = hs_divide_up(parts * engine->width, LINE_PARTS);
    engine->head.base.ring_lines = (float)parts / LINE_PARTS;
    engine->frame_halves = hs_divide_up(engine->frame_pixels, pixels);
    *bytes = hs_max(pixels * TFT_PIXEL_BYTES, LEAST_HALF_BYTES);
    return HS_OK;
}

static uint32_t bytes_in(uint32_t ns, uint32_t clock_hz)
{
    return hs_divide_up(hs_clocks_in(ns, clock_hz), 2) * 4;
}

// Where the cap leaves time for SLPOUT's wait, it costs nothing.
static uint32_t keep_alives_per_wake(const engine_t *engine, const hs_setup_t *setup)
{
    const hs_config_t *config = setup->config;
    const uint32_t busy_clocks = engine->head.base.frame_clocks + engine->short_wait_bytes / 2;
    const bool has_time = config->fps != HS_FPS_MAX && setup->clock_hz / config->fps > busy_clocks;
    return has_time ? 1 : hs_divide_up(BUSY_WAKE_PERIOD_MS, hs_max(config->keep_alive_ms, 1));
}

static hs_err_t create_ring(engine_t *engine, const hs_setup_t *setup)
{
    hs_ring_sizes_t sizes = {.prefix = TFT_COMMAND_BYTES, .suffix = LAP_BYTES};
    HS_TRY(choose_half(engine, setup->config, &sizes.lines));
    // The watchdog's patience is a frame and a few laps, which a half of these must not outlast.
    const uint32_t patient_bytes = (engine->frame_pixels + LAP_BYTES) & ~3U;
    engine->run_bytes = hs_min(hs_min(sizes.lines, LONGEST_RUN_BYTES), patient_bytes);
    sizes.repeated = (HS_SEGMENT_SPANS - 1) * engine->run_bytes;
    HS_TRY(hs_ring_engine_init(&engine->head, sizes, setup));

    engine->dark_suffix = engine->head.ring.suffix;
    hs_tft_write_level(&engine->encoder, engine->dark_suffix.words, LAP_BYTES, 0);
    // Its words are all 0, as it comes.
    return hs_pool_alloc_dma(setup->pool, LAP_BYTES + HS_RING_OVERHANG,
                             "the idle loop; create the wall before other large allocations",
                             &engine->lit_suffix);
}

static hs_err_t create(const hs_setup_t *setup, hs_engine_t *base)
{
    const hs_panel_t *panel = &setup->config->panel;
    const uint32_t pixels = (uint32_t)panel->width * panel->height;
    engine_t *engine = (engine_t *)base;
    *engine = (engine_t){
        .head = {.base = {.frame_clocks = 2 * pixels, .pass_clocks = 2 * pixels},
                 .reset = reset,
                 .fill = fill},
        .mailbox = setup->mailbox,
        .source = setup->source,
        .width = panel->width,
        .frame_pixels = pixels,
        .reset_pulse_bytes = hs_max(bytes_in(RESET_PULSE_NS, setup->clock_hz), HS_RING_OVERHANG),
        .short_wait_bytes = bytes_in(SHORT_WAIT_NS, setup->clock_hz),
        .long_wait_bytes = bytes_in(LONG_WAIT_NS, setup->clock_hz),
        .output_on = true,
    };
    engine->keep_alives_per_wake = keep_alives_per_wake(engine, setup);
    hs_tft_encoder_init(&engine->encoder, setup);
    return create_ring(engine, setup);
}

static uint32_t table_entry(const hs_engine_t *base, uint16_t gray, size_t color)
{
    return hs_tft_table_entry(&((const engine_t *)base)->encoder, gray, color);
}

static void finish_table(const hs_engine_t *base, uint32_t *table)
{
    hs_tft_finish_table(&((const engine_t *)base)->encoder, table);
}

const hs_family_t hs_tft_family = {
    .kind = HS_KIND_TFT,
    .order = {.lanes = 1, .channels = 1},
    // Its frames are too large to keep two of, or always to fit, and the glass has its own gamma.
    .defaults = {.buffering = HS_BUFFER_SINGLE,
                 .gamma = HS_GAMMA_LINEAR,
                 .video_overflow = HS_MEMORY_PSRAM},
    .settle = hs_tft_settle,
    .wire = hs_tft_wire,
    .create = create,
    .engine_bytes = sizeof(engine_t),
    .table_entry = table_entry,
    .finish_table = finish_table,
};
