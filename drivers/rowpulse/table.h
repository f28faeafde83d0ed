// A chip's table of registers: reading it from text, and what follows from it.
#pragma once

#include "profile.h"

#define ROWPULSE_MOST_REGISTERS 64U

typedef struct {
    uint8_t address;
    uint8_t value[HS_COLORS];
} rowpulse_register_t;

typedef struct {
    rowpulse_register_t registers[ROWPULSE_MOST_REGISTERS]; // in the order of writing
    uint32_t count;
    uint32_t given_scan; // by the application's own word for the scan; 0 if it gave none
} rowpulse_table_t;

// Moves `*text` to its next word. Returns that word's length, which is 0 at the end.
size_t hs_rowpulse_next_word(const char **text);

// "1C2A" or "0C01/08/08", perhaps after "0x".
bool hs_rowpulse_read_word(const char *at, size_t length, rowpulse_register_t *word);
#define ROWPULSE_NO_WORD                                                                           \
    "\"%.*s\" is no register; give its address and value in hexadecimal, as 1C2A, or as "          \
    "0C01/08/08 for red, green and blue"

// The chip's table or the config's, with the config's overrides and scan.
hs_err_t hs_rowpulse_table_read(rowpulse_table_t *table, const hs_config_t *config);

// Returns `count` if the table lacks it.
uint32_t hs_rowpulse_table_find(const rowpulse_table_t *table, unsigned address);

#define ROWPULSE_COLORS_DIFFER                                                                     \
    "the colours differ in groups or in gray a row; give those registers one value"

// What serves all three colours.
hs_err_t hs_rowpulse_table_timing(const rowpulse_table_t *table, const hs_config_t *config,
                                  rowpulse_timing_t *timing);

// Changes the values of the gain register to the nearest currents. 0 keeps a colour's.
hs_err_t hs_rowpulse_apply_gain(const hs_chip_t *chip, const uint8_t percent[HS_COLORS],
                                uint8_t value[HS_COLORS]);
