// Decides what each half of the ring carries. As from a commercial controller, a frame is an
// upload, then VSYNC, then one register. So a still picture is sent again and again, to rotate the
// table.

#include "../../core/encoder.h"
#include "../../core/error.h"
#include "schedule.h"

#include <string.h>

#define BANKS 2U

typedef struct {
    hs_ring_engine_t head;
    hs_mailbox_t *mailbox;
    const hs_chip_t *chip;
    hs_encoder_t encoder;
    rowpulse_format_t format;
    rowpulse_schedule_t schedule;
    rowpulse_table_t table;
    uint32_t gain_place;
    struct {
        hs_dma_buffer_t buffer;
        uint32_t bytes;
    } suffixes[2]; // by is_lit

    // Set by tasks, and guarded by hs_os_lock().
    uint8_t wanted_gain[HS_COLORS];
    bool gain_changed;

    // What is owed is sent in this order.
    uint32_t words_owed; // of the register in `written`
    uint32_t laps_owed;
    uint32_t writes_owed; // with no upload
    uint32_t black_uploads_owed;

    hs_job_t job;
    uint32_t laps;      // since the last VSYNC, as far as they are known
    uint32_t upload_us; // when the last upload began, or would have
    uint32_t vsync_us;  // by when the last VSYNC had been played
    bool has_vsync_us;
    uint32_t written; // a place in the table
    uint32_t next;    // in rotation
    bool is_lit;      // the scan has pulses
    bool is_black;    // the last upload, or the one under way
    bool gain_is_due;
} engine_t;

HS_INLINE void light(engine_t *engine, bool on)
{
    engine->is_lit = on;
    engine->head.ring.suffix = engine->suffixes[on].buffer;
    engine->head.ring.suffix_bytes = engine->suffixes[on].bytes;
}

// A new gain goes out of turn, but never twice in a row, which would stop the rotation.
HS_INLINE void choose_register(engine_t *engine)
{
    if (engine->gain_is_due && engine->written != engine->gain_place) {
        engine->written = engine->gain_place;
    } else {
        engine->written = engine->next;
        engine->next = engine->next + 1 < engine->table.count ? engine->next + 1 : 0;
    }
    engine->gain_is_due = engine->gain_is_due && engine->written != engine->gain_place;
    if (engine->gain_is_due) {
        hs_mailbox_request(engine->mailbox, HS_REQUEST_UPDATE);
    }
}

HS_ISR static void add_prefix(engine_t *engine, hs_segment_t *segment, unsigned vsyncs)
{
    hs_rowpulse_write_prefix(segment->prefix.words, &engine->format, vsyncs, engine->is_lit);
    hs_ring_add(&engine->head.ring, segment, segment->prefix, ROWPULSE_PREFIX_BYTES);
    hs_encoder_rewind(&engine->encoder);
    choose_register(engine);
    engine->words_owed = engine->format.word_count;
    engine->laps = engine->schedule.write;
    engine->has_vsync_us = false;
}

HS_ISR static void add_words(engine_t *engine, hs_segment_t *segment)
{
    hs_encoder_t *encoder = &engine->encoder;
    const uint32_t round_words = encoder->chips * HS_GROUP_WORDS;
    uint32_t *out = segment->lines.words;
    uint32_t rounds = 0;
    for (; rounds < encoder->half_rounds && engine->words_owed > 0; rounds++, out += round_words) {
        hs_encode(encoder, out, NULL, NULL, 1);
        hs_rowpulse_write_word(out, encoder->chips, &engine->format,
                               engine->format.word_count - engine->words_owed--,
                               &engine->table.registers[engine->written]);
    }
    hs_ring_add(&engine->head.ring, segment, segment->lines, rounds * round_words * 4);
    segment->phase = hs_encoder_phase(encoder);
    if (engine->words_owed == 0) {
        hs_ring_add_run_out(&engine->head.ring, segment, 0);
        segment->outcome.closed = engine->job.closing && engine->black_uploads_owed == 0;
    }
}

HS_ISR static void add_upload(engine_t *engine, hs_segment_t *segment)
{
    if (engine->encoder.round == 0) {
        engine->upload_us = (uint32_t)hs_os_now_us();
    }
    if (!hs_encoder_upload(&engine->encoder, segment, engine->is_black ? NULL : &engine->job)) {
        return;
    }
    hs_ring_add_run_out(&engine->head.ring, segment, 0);
    if (engine->job.upload) {
        segment->outcome.frame = engine->job.frame;
        hs_mailbox_finish_reading(engine->mailbox);
    }
    engine->black_uploads_owed -= engine->black_uploads_owed > 0;
    if (engine->black_uploads_owed == 0) {
        segment->outcome.set_up = !engine->is_lit;
        engine->writes_owed = engine->job.closing ? 0 : engine->schedule.writes - 1;
        light(engine, true);
    }
    add_prefix(engine, segment, 1);
}

HS_ISR static void add_laps(engine_t *engine, hs_segment_t *segment, uint32_t laps)
{
    while (segment->span_count < laps && segment->span_count < HS_SEGMENT_SPANS) {
        hs_ring_add_lap(&engine->head.ring, segment);
    }
    engine->laps += (uint32_t)segment->span_count;
}

HS_INLINE void adopt_gain(engine_t *engine)
{
    hs_os_lock();
    for (size_t color = 0; color < HS_COLORS; color++) {
        engine->table.registers[engine->gain_place].value[color] = engine->wanted_gain[color];
    }
    engine->gain_is_due = engine->gain_is_due || engine->gain_changed;
    engine->gain_changed = false;
    hs_os_unlock();
}

// Returns false if the mailbox has nothing that needs sending.
HS_INLINE bool take_job(engine_t *engine)
{
    const hs_job_t *job = &engine->job;
    if (!hs_mailbox_take(engine->mailbox, &engine->job)) {
        return false;
    }
    if (job->new_settings) {
        adopt_gain(engine);
    }
    if (job->upload) {
        engine->is_black = !job->output_on;
    } else if (job->output_on && !job->new_settings) {
        hs_mailbox_request(engine->mailbox, HS_REQUEST_UPDATE); // switched on
        return false;
    } else if (!job->output_on || engine->is_black) {
        engine->black_uploads_owed = job->closing ? BANKS : 1;
        engine->is_black = true;
    } else {
        // The picture is not at hand, so only its time is spent.
        engine->upload_us = (uint32_t)hs_os_now_us();
        engine->laps_owed = engine->schedule.upload;
        engine->writes_owed = engine->schedule.writes;
    }
    return true;
}

// While an interrupt is late, the DMA plays laps that nobody counts. The time tells of them.
HS_INLINE void count_late_laps(engine_t *engine, uint32_t now_us)
{
    if (!engine->has_vsync_us) {
        engine->has_vsync_us = true;
        engine->vsync_us = now_us;
    }
    const uint32_t played = (now_us - engine->vsync_us) / engine->schedule.lap_us;
    engine->laps = played > engine->laps ? played : engine->laps;
}

HS_INLINE bool is_resend_due(const engine_t *engine, uint32_t now_us)
{
    const rowpulse_schedule_t *schedule = &engine->schedule;
    return engine->laps >= schedule->resend ||
           (engine->laps >= schedule->rest &&
            (now_us - engine->upload_us) / schedule->lap_us >= schedule->overdue);
}

// Between two jobs. Returns the laps to wait for the next, 0 if it is taken, or ROWPULSE_NEVER.
HS_INLINE uint32_t await_job(engine_t *engine)
{
    const rowpulse_schedule_t *schedule = &engine->schedule;
    if (engine->job.closing) {
        return ROWPULSE_NEVER;
    }
    const uint32_t now_us = (uint32_t)hs_os_now_us();
    count_late_laps(engine, now_us);
    if (engine->laps < schedule->first_upload && !engine->is_black) { // black has no gray to lose
        return schedule->first_upload - engine->laps;
    }
    if (is_resend_due(engine, now_us)) {
        hs_mailbox_request(engine->mailbox, HS_REQUEST_UPDATE);
    }
    if (take_job(engine)) {
        return 0;
    }
    if (schedule->resend == ROWPULSE_NEVER) {
        return ROWPULSE_NEVER;
    }
    return engine->laps < schedule->resend ? schedule->resend - engine->laps : 1;
}

HS_ISR static bool fill(hs_ring_engine_t *head, hs_segment_t *segment)
{
    engine_t *engine = (engine_t *)head;
    if ((engine->encoder.round | engine->words_owed | engine->laps_owed | engine->writes_owed |
         engine->black_uploads_owed) == 0) {
        const uint32_t laps = await_job(engine);
        if (laps == ROWPULSE_NEVER) {
            return false;
        }
        if (laps > 0) {
            add_laps(engine, segment, laps);
            return true;
        }
    }
    if (engine->words_owed > 0) {
        add_words(engine, segment);
    } else if (engine->laps_owed > 0) {
        add_laps(engine, segment, engine->laps_owed);
        engine->laps_owed -= (uint32_t)segment->span_count;
    } else if (engine->writes_owed > 0) {
        // A second VSYNC brings back the bank that the first has hidden.
        engine->writes_owed--;
        add_prefix(engine, segment, engine->is_lit ? BANKS : 1);
        add_words(engine, segment);
    } else {
        add_upload(engine, segment);
    }
    return true;
}

// The chips cannot be disabled, so the scan has no pulses until the table and both banks are
// written.
static void reset(hs_ring_engine_t *head)
{
    engine_t *engine = (engine_t *)head;
    light(engine, false);
    hs_ring_share_suffix(&head->ring, head->ring.suffix);
    adopt_gain(engine);
    engine->gain_is_due = false;
    engine->next = 0;
    engine->encoder.round = engine->words_owed = engine->laps_owed = 0;
    engine->writes_owed = engine->table.count;
    engine->black_uploads_owed = BANKS;
    engine->is_black = true;
    engine->job = (hs_job_t){0};
}

static hs_err_t set_gain(hs_engine_t *base, const uint8_t percent[HS_COLORS])
{
    engine_t *engine = (engine_t *)base;
    uint8_t value[HS_COLORS];
    memcpy(value, engine->wanted_gain, sizeof value);
    HS_TRY(hs_rowpulse_apply_gain(engine->chip, percent, value));
    hs_os_lock();
    memcpy(engine->wanted_gain, value, sizeof value);
    engine->gain_changed = true;
    hs_os_unlock();
    return HS_OK;
}

static hs_err_t create_ring(engine_t *engine, const hs_setup_t *setup, rowpulse_lap_t lit)
{
    const rowpulse_lap_t dark = hs_rowpulse_dark_lap(setup);
    const hs_ring_sizes_t sizes = {
        .prefix = ROWPULSE_PREFIX_BYTES,
        .suffix = 2 * lit.clocks,
        .repeated = (HS_SEGMENT_SPANS - 2) * 2 * lit.clocks,
    };
    HS_TRY(hs_encoder_init(&engine->encoder, &engine->head, sizes, HS_NO_STEADY_RUNS, setup));
    engine->suffixes[true].buffer = engine->head.ring.suffix;
    engine->suffixes[true].bytes = sizes.suffix;
    engine->suffixes[false].bytes = 2 * dark.clocks;
    HS_TRY(hs_pool_alloc_dma(setup->pool, 2 * dark.clocks + HS_RING_OVERHANG,
                             "the idle loop; create the wall before other large allocations",
                             &engine->suffixes[false].buffer));
    (void)hs_rowpulse_write_lap(engine->suffixes[false].buffer.words, setup, dark);
    const uint32_t rest = hs_rowpulse_write_lap(engine->head.ring.suffix.words, setup, lit);
    engine->format = hs_rowpulse_format(setup, rest);
    return HS_OK;
}

static void describe(hs_engine_t *base, const rowpulse_schedule_t *schedule, rowpulse_lap_t lap,
                     const rowpulse_timing_t *timing)
{
    const uint32_t levels = timing->sure_groups * timing->row_levels;
    base->full_scale = (uint16_t)(levels <= UINT16_MAX ? levels - 1 : UINT16_MAX);
    const uint32_t passes = (schedule->write + schedule->upload) * lap.passes;
    const bool is_whole = schedule->first_upload > 0 || passes >= timing->groups;
    base->gray_levels = (is_whole ? timing->groups : passes) * timing->row_levels;
    base->pass_clocks = lap.clocks / lap.passes;
    // It resends by itself, which may hold a frame up.
    base->pace =
        (hs_pace_t){.lap_clocks = lap.clocks, .catch_up_laps = schedule->cycle, .start_periods = 1};
}

static hs_err_t create(const hs_setup_t *setup, hs_engine_t *base)
{
    const hs_config_t *config = setup->config;
    const rowpulse_profile_t *profile = config->panel.chip->profile;
    engine_t *engine = (engine_t *)base;
    engine->head.reset = reset;
    engine->head.fill = fill;
    engine->mailbox = setup->mailbox;
    engine->chip = config->panel.chip;

    rowpulse_timing_t timing;
    HS_TRY(hs_rowpulse_table_read(&engine->table, config));
    HS_TRY(hs_rowpulse_table_timing(&engine->table, config, &timing));
    engine->gain_place = hs_rowpulse_table_find(&engine->table, profile->design->gain_register);
    memcpy(engine->wanted_gain, engine->table.registers[engine->gain_place].value, HS_COLORS);
    HS_TRY(set_gain(base, config->gain));

    const rowpulse_lap_t lap = hs_rowpulse_lit_lap(setup, &timing);
    HS_TRY(create_ring(engine, setup, lap));
    engine->schedule = hs_rowpulse_schedule(setup, lap, timing.groups, engine->format.word_count,
                                            engine->table.count);
    describe(base, &engine->schedule, lap, &timing);
    return HS_OK;
}

static hs_err_t settle(hs_config_t *config)
{
    if (hs_config_sets_registers(config)) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                       "registers: those of the %s have addresses; leave these out, and set "
                       "register_overrides, such as \"1C2A\"",
                       config->panel.chip->name);
    }
    rowpulse_table_t table;
    HS_TRY(hs_rowpulse_table_read(&table, config));
    if (table.given_scan != 0) {
        // The scan says how long a map's table is.
        if (config->panel.scan == 0 && config->panel.map.positions != 0) {
            return HS_REFUSE(
                "panel.scan: with a map, register 02 cannot stand for it; set it to %lu",
                (unsigned long)table.given_scan);
        }
        config->panel.scan = (uint8_t)table.given_scan;
    }
    return hs_hub75_settle(config, HS_HUB75_MAX_SCAN);
}

static uint32_t table_entry(const hs_engine_t *base, uint16_t gray, size_t color)
{
    return hs_encoder_spread(gray, color, ((const engine_t *)base)->encoder.swap);
}

static hs_err_t set_register(hs_engine_t *base, hs_register_t which,
                             const uint16_t value[HS_COLORS])
{
    (void)which;
    (void)value;
    return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                   "registers: the %s's decide its timing, so only the gain may change while the "
                   "wall runs; set config.register_overrides",
                   ((const engine_t *)base)->chip->name);
}

const hs_family_t hs_rowpulse_family = {
    .kind = HS_KIND_ROW_PULSE,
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
