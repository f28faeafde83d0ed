// The recent past of the pins and the DMA, and the surroundings of the first violations. Its size
// is fixed. Start from all zeros.
#pragma once

#include "tools/model/model.h"
#include "tools/sim/probe.h"

enum {
    HISTORY_WORDS = 1 << 21,
    HISTORY_COMMANDS = 1 << 15,
    HISTORY_SPANS = 1 << 14,
    EXCERPT_WORDS = 8192,
    EXCERPT_COMMANDS = 512,
};

typedef struct {
    uint64_t clock; // of its violation
    uint64_t begin; // of the excerpt; equal to `end` until it is taken
    uint64_t end;
    uint16_t words[EXCERPT_WORDS];
    model_command_t commands[EXCERPT_COMMANDS];
    size_t command_count;
} incident_t;

// The counts are of all that there ever were. The rings hold the latest.
typedef struct {
    uint64_t clocks;
    uint64_t command_count;
    uint64_t span_count;
    size_t excerpt_count;
    uint64_t transfer; // the latest span that is no interrupt
    uint16_t words[HISTORY_WORDS];
    model_command_t commands[HISTORY_COMMANDS];
    probe_span_t spans[HISTORY_SPANS];
    model_violations_t violations;
    incident_t incidents[MODEL_KEPT_VIOLATIONS];
} history_t;

// A stretch of the pins: the rings, or an excerpt. Index its arrays through the masks.
typedef struct {
    uint64_t begin;
    uint64_t end;
    const uint16_t *words;
    uint64_t word_mask;
    const model_command_t *commands;
    uint64_t command_mask;
    uint64_t first_command;
    uint64_t end_command;
} stretch_t;

// Add a few thousand words at a time, and let the model have them before adding more.
void history_add_words(history_t *history, const uint16_t *words, size_t count);
void history_add_command(history_t *history, const model_command_t *command);
void history_add_span(history_t *history, const probe_span_t *span);

// An excerpt if only that still holds `clock`, or else the rings.
stretch_t history_around(const history_t *history, uint64_t clock);
