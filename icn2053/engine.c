// Decides what each half of the ring carries: the start-up sequence, then the mailbox's jobs.

#include "../core/encoder.h"
#include "../core/error.h"
#include "prefix.h"
#include "registers.h"
#include "suffix.h"

// The chips' write pointer is unknown until a VSYNC. So the first upload only serves to send one,
// the second blacks one bank, and the first real frame fills the other.
#define BLACK_UPLOADS 2U

typedef struct {
    hs_ring_engine_t head;
    hs_mailbox_t *mailbox;
    hs_encoder_t encoder;
    icn_prefix_format_t prefix_format;
    icn_registers_t registers;
    uint32_t run_out_bytes; // the least scan between the last latch and VSYNC
    bool has_output_commands;

    unsigned registers_owed;
    unsigned black_uploads_owed;
    bool banks_written;
    bool outputs_enabled;
    bool is_black; // the upload under way

    hs_job_t job;
    const icn_register_t *changed_register; // goes with the job's prefix
} engine_t;

HS_ISR static void add_prefix(engine_t *engine, hs_segment_t *segment, bool vsync)
{
    const bool enable = engine->job.output_on && engine->banks_written;
    icn_prefix_t prefix = {.vsync = vsync};
    // After a power dip, enabling with no new picture would light whatever the memory holds.
    if (engine->has_output_commands && (vsync || !enable || !engine->outputs_enabled)) {
        prefix.output_command = enable ? ICN_ENABLE_OUTPUTS : ICN_DISABLE_OUTPUTS;
    }
    engine->outputs_enabled = enable;

    const icn_register_t *changed = engine->changed_register;
    prefix.write = changed != NULL ? *changed : *hs_icn_registers_rotate(&engine->registers);
    engine->changed_register = NULL;

    const uint32_t bytes =
        hs_icn_write_prefix(segment->prefix.words, &engine->prefix_format, &prefix);
    hs_ring_add(&engine->head.ring, segment, segment->prefix, bytes);
}

// Every job ends at the end of a pass, so every upload begins at phase 0.
HS_ISR static void add_upload(engine_t *engine, hs_segment_t *segment)
{
    if (engine->encoder.round == 0) {
        engine->is_black = engine->black_uploads_owed > 0 ||
                           (!engine->has_output_commands && !engine->job.output_on);
    }
    if (!hs_encoder_upload(&engine->encoder, segment, engine->is_black ? NULL : &engine->job)) {
        return;
    }
    if (engine->black_uploads_owed > 0) {
        segment->outcome.set_up = --engine->black_uploads_owed == 0;
        segment->outcome.closed = engine->job.closing && engine->black_uploads_owed == 0;
    } else {
        segment->outcome.frame = engine->job.frame;
        engine->banks_written = true;
        hs_mailbox_finish_reading(engine->mailbox);
    }
    hs_ring_add_run_out(&engine->head.ring, segment, engine->run_out_bytes);
    add_prefix(engine, segment, true);
}

// Returns false if there is nothing to send.
HS_INLINE bool take_job(engine_t *engine)
{
    icn_registers_t *registers = &engine->registers;
    const hs_job_t *job = &engine->job;
    if (!hs_mailbox_take(engine->mailbox, &engine->job)) {
        return false;
    }
    if (job->keep_alive) {
        // Frames rewrite the registers too, if there are enough of them.
        engine->registers_owed = registers->count - registers->rotated;
        const bool output_stands = engine->outputs_enabled == job->output_on;
        if (engine->registers_owed > 0 || !output_stands) {
            return true;
        }
        registers->rotated = 0;
        if (!hs_mailbox_take(engine->mailbox, &engine->job)) {
            return false;
        }
    }
    if (job->new_settings) {
        bool more = false;
        engine->changed_register = hs_icn_registers_adopt(registers, &more);
        if (more) {
            hs_mailbox_request(engine->mailbox, HS_REQUEST_UPDATE);
        }
    }
    return true;
}

// A chip with no output commands goes dark by a black upload, and lights by the picture's.
HS_ISR static void switch_output_by_upload(engine_t *engine)
{
    const hs_job_t *job = &engine->job;
    if (job->closing) {
        // Both banks, so that a whole black pass is played and no picture is left behind.
        engine->black_uploads_owed = BLACK_UPLOADS;
    } else if (job->output_on && engine->banks_written) {
        if (!engine->outputs_enabled) {
            hs_mailbox_request(engine->mailbox, HS_REQUEST_UPDATE);
        }
    } else if (engine->outputs_enabled || job->keep_alive) {
        engine->black_uploads_owed = 1;
    }
}

HS_ISR static bool fill(hs_ring_engine_t *head, hs_segment_t *segment)
{
    engine_t *engine = (engine_t *)head;
    const bool is_busy =
        engine->encoder.round > 0 || engine->registers_owed > 0 || engine->black_uploads_owed > 0;
    if (!is_busy) {
        if (!take_job(engine)) {
            return false;
        }
        if (!engine->has_output_commands && !engine->job.upload) {
            switch_output_by_upload(engine);
        }
    }
    if (engine->registers_owed == 0 && (engine->job.upload || engine->black_uploads_owed > 0)) {
        add_upload(engine, segment);
        return true;
    }

    add_prefix(engine, segment, false);
    segment->outcome.closed = engine->job.closing;
    engine->registers_owed -= engine->registers_owed > 0;
    if (engine->job.keep_alive) {
        engine->registers.rotated = 0;
    }
    return true;
}

static void reset(hs_ring_engine_t *head)
{
    engine_t *engine = (engine_t *)head;
    engine->registers_owed = engine->registers.count;
    engine->black_uploads_owed = BLACK_UPLOADS;
    engine->banks_written = false;
    engine->job = (hs_job_t){0};
    engine->changed_register = NULL;
    engine->encoder.round = 0;
}

static hs_err_t create(const hs_setup_t *setup, hs_engine_t *base)
{
    const hs_config_t *config = setup->config;
    const unsigned scan = setup->layout->panel.scan;
    const uint32_t chips = setup->layout->positions / HS_CHANNELS;
    const icn_profile_t *profile = config->panel.chip->profile;
    const icn_row_timing_t timing = hs_icn_row_timing(profile, config->row_driver, setup->clock_hz);

    engine_t *engine = (engine_t *)base;
    *engine = (engine_t){
        .head = {.base.pass_clocks = scan * timing.row, .reset = reset, .fill = fill},
        .mailbox = setup->mailbox,
        .prefix_format =
            {
                .rest = HS_BOTH_CLOCKS(config->row_driver->rest(scan - 1) << HS_BIT_A),
                .chips = chips,
                .swap = setup->soc->swaps_half_words,
            },
        .run_out_bytes = 2 * hs_icn_clocks_for_last_pulses(timing, profile->pulses_before_vsync),
        .has_output_commands = profile->has_output_commands,
    };
    HS_TRY(hs_icn_registers_init(&engine->registers, config, scan));

    const hs_ring_sizes_t sizes = {.prefix = hs_icn_prefix_bytes(chips),
                                   .suffix = scan * timing.row * 2};
    const hs_scan_runs_t runs = {timing.row / HS_GRAY_BITS, timing.regular / HS_GRAY_BITS,
                                 (timing.row - timing.select) / HS_GRAY_BITS};
    HS_TRY(hs_encoder_init(&engine->encoder, &engine->head, sizes, runs, setup));
    hs_icn_write_suffix(engine->head.ring.suffix.words, setup, timing);
    return HS_OK;
}

static hs_err_t settle(hs_config_t *config)
{
    const icn_profile_t *profile = config->panel.chip->profile;
    HS_TRY(hs_refuse_row_pulse_fields(config));
    return hs_hub75_settle(config, (profile->scan_mask >> ICN_SCAN_SHIFT) + 1U);
}

static uint32_t table_entry(const hs_engine_t *base, uint16_t gray, size_t color)
{
    return hs_encoder_spread(gray, color, ((const engine_t *)base)->encoder.swap);
}

static hs_err_t set_register(hs_engine_t *base, hs_register_t which,
                             const uint16_t value[HS_COLORS])
{
    return hs_icn_registers_set(&((engine_t *)base)->registers, which, value);
}

static hs_err_t set_gain(hs_engine_t *base, const uint8_t percent[HS_COLORS])
{
    return hs_icn_registers_set_gain(&((engine_t *)base)->registers, percent);
}

const hs_family_t hs_icn_family = {
    .kind = HS_KIND_PWM,
    .order = {.lanes = HS_HUB75_LANES, .channels = HS_CHANNELS},
    .defaults = {.buffering = HS_BUFFER_DOUBLE},
    .settle = settle,
    .wire = hs_hub75_wire,
    .create = create,
    .engine_bytes = sizeof(engine_t),
    .table_entry = table_entry,
    .set_register = set_register,
    .set_gain = set_gain,
};
