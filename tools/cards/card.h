// What a receiver-card file says about a panel, in no maker's terms.
#pragma once

#include "app/map_text.h"
#include "tools/base/problem.h"

#define CARD_MAX_BYTES (16U << 20) // of a file, and of what it unpacks to
#define CARD_MAX_WORDS 256
#define CARD_MAX_NAME 48
#define CARD_MAX_NOTES 24
#define CARD_NOTE_SIZE 400
#define CARD_SOURCE_HZ 125000000U // that both makers divide to get CLK

typedef struct {
    char lines[CARD_MAX_NOTES][CARD_NOTE_SIZE];
    size_t count;
} card_notes_t;

// A number is 0 where the file does not give it.
typedef struct {
    const char *format;
    char chip[CARD_MAX_NAME]; // as the wall options name it, or else as the file does
    char rows[CARD_MAX_NAME]; // likewise

    unsigned width;
    unsigned height;
    unsigned scan;
    unsigned rgb2_line;
    unsigned cabinet_width;
    unsigned cabinet_height;

    unsigned clock_divider;
    unsigned groups; // passes in a frame
    unsigned full_scale;
    unsigned gray_bits;
    unsigned row_clocks;

    int32_t registers[HS_REG_COUNT][HS_COLORS]; // as hs_config_t's
    uint16_t words[HS_COLORS][CARD_MAX_WORDS];  // of a row-pulse chip: address and value
    size_t word_counts[HS_COLORS];

    card_notes_t left_out;

    unsigned positions; // 0 if the file has no pixel table that can be used
    hs_point_t table[HS_MAP_MAX_LINES * 2 * HS_MAP_MAX_POSITIONS]; // as hs_map_t's
} card_t;

typedef enum {
    CARD_NOVASTAR,
    CARD_COLORLIGHT,
    CARD_MAKERS
} card_maker_t;

typedef struct {
    const char *name;
    int codes[CARD_MAKERS];     // -1 where none is known
    bool has_unknown_numbering; // no file for it has been seen, so its registers are not taken
    unsigned gain_bits; // the lowest of CFG1, if they set a current that the driver does not
} card_chip_t;

// It ends with a NULL name.
extern const card_chip_t card_chips[];

// The format is told by the contents. NULL on failure; else the caller frees it.
card_t *card_read(const char *path, problem_t *problem);

// It is kept as one line of plain ASCII, whatever a file has put in the arguments.
__attribute__((format(printf, 2, 3))) void card_note(card_notes_t *notes, const char *format, ...);
