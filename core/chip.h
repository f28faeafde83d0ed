// What a chip family implements.
#pragma once

#include "arithmetic.h"
#include "engine.h"
#include "layout.h"
#include "mailbox.h"
#include "source.h"

// What a family builds its engine from. All but `config` outlive the engine.
typedef struct {
    const hs_config_t *config;
    const hs_layout_t *layout;
    const hs_soc_t *soc;
    uint32_t clock_hz;
    hs_pool_t *pool;
    hs_mailbox_t *mailbox;
    hs_source_t *source;
} hs_setup_t;

// As bits, so that a table can name several. They are for app/ and the tools: core never asks.
typedef enum {
    HS_KIND_PWM = 1,
    HS_KIND_SHIFT_REGISTER = 2,
    HS_KIND_TFT = 4,
    HS_KIND_ROW_PULSE = 8,
} hs_kind_t;

// What a config that leaves it open comes to.
typedef struct {
    hs_buffering_t buffering;   // for HS_BUFFER_DEFAULT
    float gamma;                // for HS_GAMMA_CIE
    hs_memory_t video_overflow; // where a video buffer goes if internal RAM is short
} hs_defaults_t;

typedef struct {
    hs_kind_t kind;
    hs_wire_order_t order;
    hs_defaults_t defaults;
    // Refuses settings, and fills in those that follow from others, before the layout is built.
    hs_err_t (*settle)(hs_config_t *config);
    void (*wire)(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus);
    // Fills in a zeroed engine of `engine_bytes`. It takes all other memory from the pool.
    hs_err_t (*create)(const hs_setup_t *setup, hs_engine_t *engine);
    size_t engine_bytes;
    // What the colour tables hold for a gray value.
    uint32_t (*table_entry)(const hs_engine_t *engine, uint16_t gray, size_t color);
    // Unless NULL, it reworks a complete table, which has one more word for its use.
    void (*finish_table)(const hs_engine_t *engine, uint32_t *table);
    // These two are NULL for chips that have no such settings.
    hs_err_t (*set_register)(hs_engine_t *engine, hs_register_t which,
                             const uint16_t value[HS_COLORS]);
    hs_err_t (*set_gain)(hs_engine_t *engine, const uint8_t percent[HS_COLORS]);
} hs_family_t;

// For a family's settle(). The first refuses the fields that only row-pulse chips take.
hs_err_t hs_refuse_row_pulse_fields(const hs_config_t *config);
bool hs_config_sets_registers(const hs_config_t *config);

struct hs_chip {
    const char *name;
    const hs_family_t *family;
    const void *profile; // the family's own description of it
    uint32_t default_clock_hz;
    uint32_t max_clock_hz;
    uint16_t full_scale; // 0 if the registers decide it
};
