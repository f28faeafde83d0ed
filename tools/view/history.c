#include "tools/view/history.h"

#include <string.h>

static uint64_t back(uint64_t from, uint64_t steps)
{
    return from > steps ? from - steps : 0;
}

static stretch_t rings(const history_t *history)
{
    return (stretch_t){
        .begin = back(history->clocks, HISTORY_WORDS),
        .end = history->clocks,
        .words = history->words,
        .word_mask = HISTORY_WORDS - 1,
        .commands = history->commands,
        .command_mask = HISTORY_COMMANDS - 1,
        .first_command = back(history->command_count, HISTORY_COMMANDS),
        .end_command = history->command_count,
    };
}

static void take_excerpt(const history_t *history, incident_t *incident)
{
    const stretch_t past = rings(history);
    const uint64_t begin = back(incident->clock, EXCERPT_WORDS / 2);
    incident->end = incident->clock + EXCERPT_WORDS / 2;
    incident->begin = begin > past.begin ? begin : past.begin;
    for (uint64_t clock = incident->begin; clock < incident->end; clock++) {
        incident->words[clock % EXCERPT_WORDS] = past.words[clock & past.word_mask];
    }
    for (uint64_t i = past.first_command; i < past.end_command; i++) {
        const model_command_t *command = &past.commands[i & past.command_mask];
        if (command->clock >= incident->begin && command->clock < incident->end &&
            incident->command_count < EXCERPT_COMMANDS) {
            incident->commands[incident->command_count++] = *command;
        }
    }
}

void history_add_words(history_t *history, const uint16_t *words, size_t count)
{
    while (history->excerpt_count < model_violations_kept(&history->violations)) {
        incident_t *incident = &history->incidents[history->excerpt_count];
        incident->clock = history->violations.first[history->excerpt_count].clock;
        if (history->clocks < incident->clock + EXCERPT_WORDS) {
            break;
        }
        take_excerpt(history, incident);
        history->excerpt_count++;
    }
    const size_t at = history->clocks % HISTORY_WORDS;
    const size_t first = count < HISTORY_WORDS - at ? count : HISTORY_WORDS - at;
    memcpy(history->words + at, words, first * sizeof *words);
    memcpy(history->words, words + first, (count - first) * sizeof *words);
    history->clocks += count;
}

void history_add_command(history_t *history, const model_command_t *command)
{
    history->commands[history->command_count++ % HISTORY_COMMANDS] = *command;
}

void history_add_span(history_t *history, const probe_span_t *span)
{
    if (span->kind != PROBE_INTERRUPT) {
        probe_span_t *last = &history->spans[history->transfer % HISTORY_SPANS];
        if (!span->is_first && last->kind == span->kind && last->end == span->begin) {
            last->end = span->end;
            return;
        }
        history->transfer = history->span_count;
    }
    history->spans[history->span_count++ % HISTORY_SPANS] = *span;
}

static uint64_t distance(const incident_t *incident, uint64_t clock)
{
    return back(incident->clock, clock) + back(clock, incident->clock);
}

stretch_t history_around(const history_t *history, uint64_t clock)
{
    const stretch_t past = rings(history);
    const incident_t *nearest = NULL;
    for (size_t i = 0; clock < past.begin + EXCERPT_WORDS / 2 && i < history->excerpt_count; i++) {
        const incident_t *incident = &history->incidents[i];
        if (incident->begin < past.begin && clock >= incident->begin && clock < incident->end &&
            (nearest == NULL || distance(incident, clock) < distance(nearest, clock))) {
            nearest = incident;
        }
    }
    if (nearest == NULL) {
        return past;
    }
    return (stretch_t){
        .begin = nearest->begin,
        .end = nearest->end,
        .words = nearest->words,
        .word_mask = EXCERPT_WORDS - 1,
        .commands = nearest->commands,
        .command_mask = EXCERPT_COMMANDS - 1,
        .end_command = nearest->command_count,
    };
}
