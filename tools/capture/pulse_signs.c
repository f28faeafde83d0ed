#include "tools/capture/pulse_signs.h"

#include "tools/model/rowpulse/datasheet.h"

enum {
    EDGES_WORD = 5,
    EDGES_PREPARE = 11,
    SHORT_PULSE = 4,
    LEAST_LONG_PULSE = 8,
    LEAST_ROW_CLOCKS = 16, // GCLK comes more often
    LEAST_PULSES = 16,
};

static void take_word(pulse_signs_t *signs, uint16_t word)
{
    pulse_words_t *words = signs->place == 0 ? &signs->first : &signs->third;
    unsigned address = word >> 8;
    if ((signs->place == 0 || signs->place == 2) && address >= 0x02 && address < 0x40) {
        words->addresses |= (uint64_t)1 << address;
        words->scan = address == 0x02 ? (word & 0x3FU) + 1 : words->scan;
    }
    signs->place++;
    signs->words++;
}

static void take_command(pulse_signs_t *signs, const edges_t *edges, uint16_t word)
{
    unsigned command = edges->command;
    if (signs->last_command == EDGES_PRE_ACT) {
        signs->writes += command == EDGES_WORD;
        signs->other_writes += command % 2 == 0 && command <= 10;
    }
    if (command == EDGES_WORD && signs->writes != 0) {
        take_word(signs, word);
    } else if (command == EDGES_PRE_ACT) {
        signs->place = 0;
        signs->prepared += signs->last_command == EDGES_PREPARE;
    }
    signs->last_command = command;
}

void pulse_signs_take(pulse_signs_t *signs, const edges_t *edges, uint16_t word)
{
    if (edges->command != 0) {
        take_command(signs, edges, word);
    }
    if ((edges->rose & MODEL_PIN_LAT) != 0) {
        signs->latches++;
        signs->blanked_latches += (edges->pins & MODEL_PIN_OE) != 0;
    }
    uint64_t clocks = edges->clocks - signs->rose;
    if ((edges->rose & MODEL_PIN_OE) != 0) {
        signs->rose = edges->clocks;
        signs->period = clocks;
    } else if ((edges->changed & MODEL_PIN_OE) != 0) {
        signs->pulses++;
        signs->short_pulses += clocks == SHORT_PULSE && signs->period >= LEAST_ROW_CLOCKS;
        signs->long_pulses += clocks >= LEAST_LONG_PULSE;
    }
}

// A controller may have written its registers before the recording.
bool pulse_signs_are_shown(const pulse_signs_t *signs)
{
    bool by_pulses = signs->short_pulses >= LEAST_PULSES &&
                     2 * signs->short_pulses > signs->pulses &&
                     2 * signs->blanked_latches < signs->latches;
    return signs->writes > signs->other_writes || (signs->other_writes == 0 && by_pulses);
}

static model_protocol_t find_protocol(const pulse_signs_t *signs)
{
    if (2 * signs->prepared >= signs->writes) {
        return MODEL_PROTOCOL_FM;
    }
    return signs->words > 2 * signs->writes ? MODEL_PROTOCOL_SM : MODEL_PROTOCOL_DP;
}

static const pulse_words_t *registers_of(const pulse_signs_t *signs)
{
    return find_protocol(signs) == MODEL_PROTOCOL_DP ? &signs->first : &signs->third;
}

// The first whose table has the most of the addresses seen, unless another's is just those.
const char *pulse_signs_chip(const pulse_signs_t *signs)
{
    uint64_t seen = registers_of(signs)->addresses;
    const char *best = NULL;
    int best_score = -1;
    for (const model_sheet_t *sheet = model_sheets; sheet->name != NULL; sheet++) {
        int score = __builtin_popcountll(seen & sheet->table) + (seen == sheet->table);
        if (sheet->protocol == find_protocol(signs) && score > best_score) {
            best = sheet->name;
            best_score = score;
        }
    }
    return best;
}

unsigned pulse_signs_scan(const pulse_signs_t *signs)
{
    return registers_of(signs)->scan;
}
