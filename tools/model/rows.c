#include "tools/model/rows.h"

#include <string.h>

#include "tools/model/noise.h"

static const model_row_driver_t drivers[] = {
    {.name = "binary", .group_pin = MODEL_PIN_A, .group_lines = 1, .most_lines = 32},
    // The limits are those of the strictest parts, ICND2018 and DP32020A.
    {.name = "shift",
     .clock_pin = MODEL_PIN_A,
     .blank_pin = MODEL_PIN_B,
     .data_pin = MODEL_PIN_C,
     .group_lines = MODEL_MAX_SCAN,
     .most_lines = MODEL_MAX_SCAN,
     .clock_high_ns = 500,
     .setting_pulses = 8},
    {.name = "sm5266",
     .clock_pin = MODEL_PIN_A,
     .data_pin = MODEL_PIN_B,
     .blank_pin = MODEL_PIN_C,
     .gate_pin = MODEL_PIN_C,
     .group_pin = MODEL_PIN_D,
     .group_lines = 8,
     .most_lines = 32},
    // A transistor for each line, which a low level on A, B, C or D turns on.
    {.name = "direct", .is_direct = true, .group_lines = 4, .most_lines = 4},
};

// A panel connects only as many address pins as its scan needs.
static unsigned first_line_of_group(const model_rows_t *rows)
{
    const model_row_driver_t *driver = rows->driver;
    if (driver->group_pin == 0) {
        return 0;
    }
    unsigned groups = 1;
    while (groups * driver->group_lines < rows->scan) {
        groups *= 2;
    }
    return (rows->pins / driver->group_pin & (groups - 1)) * driver->group_lines;
}

static void select_lines(model_rows_t *rows)
{
    unsigned first = first_line_of_group(rows);
    uint64_t outputs = rows->driver->is_direct ? ~rows->pins / MODEL_PIN_A : rows->chain;
    outputs &= model_first_lines(rows->driver->group_lines);
    rows->lines = outputs << first & model_first_lines(rows->scan);
    if (rows->driver->group_lines == 1) {
        rows->selected = first;
    } else if (rows->lines != 0 && (rows->lines & (rows->lines - 1)) == 0) {
        rows->selected = (unsigned)__builtin_ctzll(rows->lines);
    } else {
        rows->selected = MODEL_NO_LINE;
    }
}

bool model_rows_init(model_rows_t *rows, const char *name, unsigned scan)
{
    for (size_t i = 0; i < sizeof drivers / sizeof drivers[0]; i++) {
        if (strcmp(drivers[i].name, name) == 0) {
            *rows = (model_rows_t){.driver = &drivers[i], .scan = scan, .chain = 1};
            select_lines(rows);
            return true;
        }
    }
    return false;
}

void model_rows_scramble(model_rows_t *rows, uint64_t *noise)
{
    if (rows->driver->clock_pin != 0) {
        for (unsigned filled = 0; filled < 32 || filled < rows->scan; filled += 16) {
            rows->chain = rows->chain << 16 | model_noise(noise);
        }
        rows->junk = model_first_lines(rows->driver->group_lines) & model_first_lines(rows->scan);
        select_lines(rows);
    }
}

void model_rows_decode(model_rows_t *rows, uint16_t word)
{
    const model_row_driver_t *driver = rows->driver;
    unsigned before = rows->pins;
    rows->pins = word & (unsigned)MODEL_ADDRESS_PINS;

    // What changes together with the clock comes too late for it.
    if ((rows->pins & ~before & driver->clock_pin) != 0 &&
        (before & driver->gate_pin) == driver->gate_pin) {
        rows->chain = rows->chain << 1 | ((before & driver->data_pin) != 0 ? 1U : 0U);
        rows->junk &= rows->junk << 1;
    }
    select_lines(rows);
}
