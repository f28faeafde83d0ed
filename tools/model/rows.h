// Row drivers: from the address pins to the scan lines that get power. They judge nothing.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "tools/model/model.h"

enum {
    MODEL_ADDRESS_PINS = MODEL_PIN_A | MODEL_PIN_B | MODEL_PIN_C | MODEL_PIN_D | MODEL_PIN_E,
    MODEL_NO_LINE = MODEL_MAX_SCAN,
};

// A pin is 0 where the part has none.
typedef struct {
    const char *name;
    unsigned clock_pin;
    unsigned data_pin;
    unsigned blank_pin;
    unsigned gate_pin;  // the clock counts only while this is high
    unsigned group_pin; // the lowest of those that pick a group of lines by its number
    unsigned group_lines;
    unsigned most_lines;
    bool is_direct; // each line has a pin
    unsigned clock_high_ns;
    unsigned setting_pulses; // so many on the blank pin, with the clock low, change a setting
} model_row_driver_t;

typedef struct {
    const model_row_driver_t *driver;
    unsigned scan;
    unsigned pins;
    uint64_t chain;
    uint64_t junk;     // the bits of `chain` that date from power-up
    uint64_t lines;    // bit n: line n is on, unless blanked
    unsigned selected; // MODEL_NO_LINE unless the chain holds a single one
} model_rows_t;

static inline uint64_t model_line_bit(unsigned line)
{
    return (uint64_t)1 << line;
}

static inline uint64_t model_first_lines(unsigned count)
{
    return count < MODEL_MAX_SCAN ? model_line_bit(count) - 1 : UINT64_MAX;
}

// False if there is no such row driver.
bool model_rows_init(model_rows_t *rows, const char *name, unsigned scan);
void model_rows_scramble(model_rows_t *rows, uint64_t *noise);

// Takes each word in which an address pin has changed.
void model_rows_decode(model_rows_t *rows, uint16_t word);

static inline bool model_rows_blanked(const model_rows_t *rows)
{
    return (rows->pins & rows->driver->blank_pin) != 0;
}
