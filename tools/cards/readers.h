// The makers' formats. Each reader starts from a card with nothing given.
#pragma once

#include "tools/cards/card.h"

typedef struct {
    const uint8_t *bytes;
    size_t size;
} card_bytes_t;

#define CARD_DAMAGED "it is cut short or damaged (%s); ask for the file again"
#define CARD_TOO_LARGE "it holds more than %u MB, which no card does; is it the right file?"

bool novastar_is_zip(card_bytes_t file);
bool novastar_read_zip(card_bytes_t file, card_t *card, problem_t *problem);
bool novastar_read_xml(card_bytes_t file, card_t *card, problem_t *problem);

bool colorlight_is_card(card_bytes_t file);
bool colorlight_read(card_bytes_t file, card_t *card, problem_t *problem);

void card_name_chip(card_t *card, card_maker_t maker, unsigned code);

// Refuses a size or a scan that no panel has. After that, the table can be filled.
bool card_check_panel(const card_t *card, problem_t *problem);

// Sets `positions`, with no LED at any. If there are too many, that is noted instead.
bool card_start_table(card_t *card, size_t positions);

static inline hs_point_t *card_pixel(card_t *card, unsigned line, unsigned lane, unsigned position)
{
    return &card->table[(line * 2 + lane) * card->positions + position];
}
