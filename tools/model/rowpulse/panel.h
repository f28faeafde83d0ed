// The state of a row-pulse panel, and the three parts that act on it and judge it.
#pragma once

#include "tools/model/parts.h"
#include "tools/model/rowpulse/rowpulse.h"

enum {
    MODEL_BANK_ROUNDS = MODEL_MAX_SCAN * MODEL_CHIP_OUTPUTS,
};

typedef struct {
    model_table_t *tables; // [chip][lane]
    uint16_t *words;       // room to read one from each of them
    model_setup_t setup;   // of the red chip nearest the input, which stands for all
    unsigned lines;        // at which rows and uploads wrap, whether or not 02 was written
    unsigned unwritten;    // an address of the table that some chip lacks; 0 if there is none

    bool may_write; // no register has been since the last VSYNC
    bool is_open;   // by a PRE_ACT
    bool is_broken; // by a fault, so the words that follow are ignored
    unsigned step;  // in the words that follow a PRE_ACT

    bool checked;     // since the last write
    const char *said; // the kind of a fault that still stands
} model_registers_t;

// What is known of a bank's last upload.
typedef struct {
    uint16_t peaks[MODEL_BANK_ROUNDS]; // the greatest value latched there; 0 since power-up
    uint64_t latches;
    uint64_t uploaded_at;
    bool is_written;
} model_upload_t;

typedef struct {
    model_upload_t uploads[2];
    bool pointer_known;
    uint64_t latches; // since the last VSYNC

    // Of the shown bank.
    unsigned peak;
    bool has_picture;
    bool is_stale;
    bool checked;

    bool said_early;
    bool is_starting; // a recording shows a controller's start-up
} model_memory_t;

typedef struct {
    unsigned row;    // of the last pulse that ended
    unsigned group;  // whole passes since the long pulse, modulo the groups
    uint64_t passes; // since the last VSYNC
    unsigned groups; // different ones among them
    bool after_vsync;

    uint64_t rose; // the last pulse
    uint64_t run_end;
    uint64_t lines; // that were on then
    unsigned line;
    bool is_lit;       // it lit a picture, and no VSYNC has followed
    bool was_lit;      // the same of the pulse before
    bool cycle_is_lit; // some pulse has, since the last long one

    // A recording shows these only after a while.
    bool knows_row;
    bool knows_offset;
} model_scan_t;

typedef struct {
    const model_sheet_t *sheet;
    model_shifter_t shifter;
    model_banks_t banks;
    model_registers_t registers;
    model_memory_t memory;
    model_scan_t scan;
    unsigned last_edges; // of the last command
    uint64_t last_store; // the clock after the last latch or word
    bool shows_rows;     // false only of a recording
    unsigned lanes;      // that have data: all, except in a recording
} model_pulsed_t;

void model_registers_power_up(model_t *model);
void model_registers_open(model_t *model, bool is_prepared);
const char *model_registers_take_word(model_t *model); // returns the command's name
void model_registers_close(model_t *model);            // at any other command
void model_registers_judge_light(model_t *model, uint64_t clock);

void model_memory_latch(model_t *model);
void model_memory_vsync(model_t *model);
void model_memory_judge_light(model_t *model, uint64_t clock);

void model_scan_power_up(model_t *model);
void model_scan_pulse_rose(model_t *model);
void model_scan_pulse_fell(model_t *model);
void model_scan_rows_changed(model_t *model);
void model_scan_vsync(model_t *model);

static inline bool model_is_set_up(const model_pulsed_t *panel)
{
    return panel->registers.unwritten == 0 && panel->memory.uploads[0].is_written &&
           panel->memory.uploads[1].is_written;
}
