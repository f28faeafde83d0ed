// Creating, deleting and describing a wall.

#include "wall.h"

#include "color.h"
#include "config_check.h"
#include "error.h"

// Setting up and closing get this much on top of the application's time-out.
#define GRACE_US 2000000U
// EOF comes ahead of the pins by a FIFO, which has drained after this long at any clock.
#define DRAIN_US 1000U

static uint64_t patience_us(const hs_wall_t *wall)
{
    return wall->timeout_us + GRACE_US + 4 * wall->pacer.patience_us;
}

// If the buffer overflows to PSRAM, the config is changed to say so.
static uint8_t *create_buffer(hs_wall_t *wall, hs_config_t *config)
{
    hs_pool_t *pool = &wall->pool;
    const size_t bytes = wall->picture_bytes;
    const bool overflows = wall->chip->family->defaults.video_overflow == HS_MEMORY_PSRAM;
    if (!config->video_in_psram) {
        const char *what = "the video buffer; set video_in_psram, HS_BUFFER_SINGLE or HS_RGB565";
        uint8_t *buffer = hs_pool_alloc(pool, bytes, HS_MEMORY_INTERNAL, overflows ? NULL : what);
        if (buffer != NULL || !overflows) {
            return buffer;
        }
        config->video_in_psram = true;
    }
    return hs_pool_alloc(
        pool, bytes, HS_MEMORY_PSRAM,
        overflows ? "a video buffer, which goes there if internal RAM is short; enable "
                    "PSRAM in the SDK, keep to one buffer of HS_RGB565, or use "
                    "HS_BUFFER_NONE with on_line"
                  : "the video buffer; enable PSRAM in the SDK, or clear video_in_psram");
}

static hs_err_t create_buffers(hs_wall_t *wall, hs_config_t *config)
{
    hs_mailbox_t *mailbox = &wall->stream.mailbox;
    if (config->buffering == HS_BUFFER_NONE) {
        return HS_OK;
    }
    wall->picture_bytes = wall->source.line_bytes * wall->layout.panel.scan;
    mailbox->front = create_buffer(wall, config);
    mailbox->back = mailbox->front;
    if (mailbox->front != NULL && config->buffering == HS_BUFFER_DOUBLE) {
        mailbox->back = create_buffer(wall, config);
    }
    return mailbox->back != NULL ? HS_OK : HS_ERR_NO_MEM;
}

static hs_err_t create_mailbox(hs_wall_t *wall, hs_config_t *config)
{
    hs_mailbox_t *mailbox = &wall->stream.mailbox;
    const size_t entries =
        hs_color_table_entries(wall->format) + (wall->chip->family->finish_table != NULL);
    mailbox->table = hs_pool_alloc(&wall->pool, 2 * entries * sizeof(uint32_t), HS_MEMORY_INTERNAL,
                                   "the colour tables; free some, or use HS_RGB565");
    if (mailbox->table == NULL) {
        return HS_ERR_NO_MEM;
    }
    mailbox->spare_table = mailbox->table + entries;
    hs_color_build_table(mailbox->table, wall->format, &wall->color, wall->chip,
                         wall->stream.engine);
    mailbox->output_on = true;
    mailbox->event = hs_os_event_new();
    if (mailbox->event == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: no room for an event; free some internal RAM");
    }
    return create_buffers(wall, config);
}

// Nothing reaches the pins until every check has passed and all memory is there.
static hs_err_t create(hs_wall_t *wall, hs_config_t *config, hs_clock_t clock)
{
    const hs_family_t *family = wall->chip->family;
    HS_TRY(hs_layout_init(&wall->layout, config, &family->order, &wall->layout_pool));
    HS_TRY(hs_source_init(&wall->source, config, &wall->layout, &wall->pool));
    if (config->buffering == HS_BUFFER_NONE) {
        hs_pool_free(&wall->layout_pool);
    }
    const hs_setup_t setup = {
        .config = config,
        .layout = &wall->layout,
        .soc = config->bus->soc(),
        .clock_hz = clock.hz,
        .pool = &wall->pool,
        .mailbox = &wall->stream.mailbox,
        .source = &wall->source,
    };
    hs_engine_t *engine = hs_pool_alloc(&wall->pool, family->engine_bytes, HS_MEMORY_INTERNAL,
                                        "the encoder; free some");
    if (engine == NULL) {
        return HS_ERR_NO_MEM;
    }
    wall->stream.engine = engine;
    HS_TRY(family->create(&setup, engine));
    engine->full_scale = engine->full_scale != 0 ? engine->full_scale : wall->chip->full_scale;
    config->color.full_scale = hs_color_full_scale(&config->color, engine); // for the simulator
    HS_TRY(create_mailbox(wall, config));
    HS_TRY(hs_pacer_init(&wall->pacer, &wall->stream, config, clock.hz));

    HS_TRY(hs_stream_open(&wall->stream, config, &wall->layout, clock));
    hs_pacer_start(&wall->pacer);
    if (!hs_mailbox_wait(&wall->stream.mailbox, HS_UNTIL_SET_UP, patience_us(wall))) {
        return HS_FAIL(HS_ERR_BUS, "bus: its interrupts do not arrive in time; check that "
                                   "interrupt_core is not blocked, or raise timeout_ms");
    }
    return HS_OK;
}

static void destroy(hs_wall_t *wall)
{
    hs_pacer_close(&wall->pacer);
    hs_stream_close(&wall->stream);
    hs_os_event_del(wall->stream.mailbox.event);
    hs_pool_free(&wall->layout_pool);
    hs_pool_free(&wall->pool);
    hs_os_free(wall);
}

static hs_err_t new_wall(hs_config_t *config, hs_wall_t **wall)
{
    hs_clock_t clock;
    HS_TRY(hs_config_settle(config));
    HS_TRY(hs_config_clock(config, &clock));

    hs_wall_t *made = hs_os_alloc(sizeof *made, HS_MEMORY_INTERNAL);
    if (made == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: no room for the wall; free some internal RAM");
    }
    made->chip = config->panel.chip;
    made->clock_hz = clock.hz;
    made->format = config->format;
    made->color = config->color;
    made->timeout_us = (uint64_t)config->timeout_ms * 1000U;

    const hs_err_t error = create(made, config, clock);
    if (error != HS_OK) {
        destroy(made);
        return error;
    }
    *wall = made;
    return HS_OK;
}

hs_err_t hs_wall_new(const hs_config_t *config, hs_wall_t **wall)
{
    if (wall != NULL) {
        *wall = NULL;
    }
    if (config == NULL || wall == NULL) {
        return HS_REFUSE("hs_wall_new: an argument is NULL; pass &config and &wall");
    }
    HS_TRY(hs_require_waiting("hs_wall_new"));

    // Not on the stack, which may be as small as 2 kB.
    hs_config_t *settled = hs_os_alloc(sizeof *settled, HS_MEMORY_INTERNAL);
    if (settled == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: no room for a config; free some internal RAM");
    }
    *settled = *config;
    const hs_err_t error = new_wall(settled, wall);
    hs_os_free(settled);
    return error;
}

static void drain(hs_os_event_t *event)
{
    const uint64_t end = hs_os_now_us() + DRAIN_US;
    for (uint64_t now = hs_os_now_us(); now < end; now = hs_os_now_us()) {
        hs_os_event_wait(event, end - now);
    }
}

void hs_wall_del(hs_wall_t *wall)
{
    if (wall == NULL || hs_require_waiting("hs_wall_del") != HS_OK) {
        return;
    }
    hs_mailbox_t *mailbox = &wall->stream.mailbox;
    (void)hs_stream_blank(&wall->stream);
    if (hs_mailbox_wait(mailbox, HS_UNTIL_CLOSED, patience_us(wall))) {
        drain(mailbox->event);
    } else {
        hs_log_error("hs_wall_del: no interrupt came to blank the wall, so one row may stay lit; "
                     "check that interrupt_core is not blocked");
    }
    destroy(wall);
}

hs_err_t hs_wall_require(const hs_wall_t *wall)
{
    return wall != NULL ? HS_OK : HS_REFUSE("wall: NULL; check what hs_wall_new() returned");
}

hs_info_t hs_wall_info(const hs_wall_t *wall)
{
    if (hs_wall_require(wall) != HS_OK) {
        return (hs_info_t){0};
    }
    const hs_engine_t *engine = wall->stream.engine;
    return (hs_info_t){
        .width = wall->layout.width,
        .height = wall->layout.height,
        .scan = (int)wall->layout.panel.scan,
        .clock_hz = wall->clock_hz,
        .ring_lines = engine->ring_lines,
        .scan_hz = (float)wall->clock_hz / (float)engine->pass_clocks,
        .wire_limit_fps = (float)wall->clock_hz / (float)engine->frame_clocks,
        .full_scale = hs_color_full_scale(&wall->color, engine),
        .dma_bytes = wall->pool.dma_bytes,
        .other_bytes = sizeof *wall + wall->pool.other_bytes + wall->layout_pool.other_bytes,
        .gray_bits = 31 - __builtin_clz(engine->gray_levels | 1),
    };
}

hs_stats_t hs_wall_stats(hs_wall_t *wall)
{
    return hs_wall_require(wall) == HS_OK ? hs_stream_stats(&wall->stream) : (hs_stats_t){0};
}
