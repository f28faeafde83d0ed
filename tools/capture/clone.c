#include "tools/capture/clone.h"

#include "tools/model/pwm/datasheet.h"

enum {
    COLORS = 3,
};

// A colour's upper lane, else its lower one, else the first that shows anything.
static unsigned lane_for(unsigned live, unsigned color)
{
    unsigned own = live & (unsigned)(MODEL_PIN_R1 | MODEL_PIN_R2) << color;
    return (unsigned)__builtin_ctz(own != 0 ? own : live);
}

// The driver sends the fewest pulses a row that a chip takes, and refuses a value that asks for
// another number.
static uint16_t drivable(const char *chip, unsigned index, uint16_t value)
{
    const model_datasheet_t *datasheet = model_datasheet_find(chip);
    if (index != 0) {
        return value & (uint16_t)~datasheet->double_refresh_bit;
    }
    unsigned fewest = datasheet->pulses[1].row < datasheet->pulses[0].row ? datasheet->mode_bit : 0;
    return (uint16_t)((value & ~(unsigned)datasheet->mode_bit) | fewest |
                      datasheet->multiplier_bits);
}

static void print_register(FILE *stream, const survey_t *survey, unsigned index,
                           const uint16_t lanes[MODEL_LANES])
{
    static const char *const keys[MODEL_REGISTERS] = {"cfg1", "cfg2", "cfg3", "cfg4",
                                                      "debug-register"};
    uint16_t values[COLORS];
    bool adapted = false;
    for (unsigned color = 0; color < COLORS; color++) {
        uint16_t found = lanes[lane_for(survey->lanes, color)];
        values[color] = drivable(survey->chip, index, found);
        adapted |= values[color] != found;
    }
    if (adapted) {
        fprintf(stream,
                "# The capture has %04X, which asks for other pulses a row than are sent.\n",
                lanes[lane_for(survey->lanes, 0)]);
    }
    fprintf(stream, "%s = 0x%04X", keys[index], values[0]);
    if (values[1] != values[0] || values[2] != values[0]) {
        fprintf(stream, "/0x%04X/0x%04X", values[1], values[2]);
    }
    fputc('\n', stream);
}

// Addresses 00 and 01 belong to the words that unlock the others.
static void print_table(FILE *stream, const survey_t *survey, const decoded_t *decoded)
{
    bool has_any = false;
    for (unsigned address = 2; survey->lanes != 0 && address < MODEL_ADDRESSES; address++) {
        int values[COLORS];
        for (unsigned color = 0; color < COLORS; color++) {
            values[color] = decoded->tables[lane_for(survey->lanes, color)][address];
        }
        if (values[0] < 0 || values[1] < 0 || values[2] < 0) {
            continue;
        }
        fprintf(stream, "%s %02X%02X", has_any ? "" : "registers =", address, values[0]);
        if (values[1] != values[0] || values[2] != values[0]) {
            fprintf(stream, "/%02X/%02X", values[1], values[2]);
        }
        has_any = true;
    }
    fputs(has_any ? "\n" : "", stream);
}

static void print_row_pulse_keys(FILE *stream, const survey_t *survey, const decoded_t *decoded)
{
    if (decoded->row_pulse.row_offset != 0) {
        fprintf(stream, "row-offset = %u\n", decoded->row_pulse.row_offset);
    }
    if (survey->clock_hz > 0) {
        fprintf(stream, "clock = %.2f MHz\n", survey->clock_hz / 1e6);
    }
    if (decoded->row_pulse.row_clocks == 0) {
        fputs("# A controller writes one register a frame; record more frames for the rest.\n",
              stream);
    }
    print_table(stream, survey, decoded);
}

void clone_print(FILE *stream, const survey_t *survey, const decoded_t *decoded)
{
    fputs("# The whole chain as one panel: the wire does not show its panels or their folds.\n",
          stream);
    fprintf(stream, "panel = %ux%u\nscan = %u\nchip = %s\n", survey->chips * MODEL_CHIP_OUTPUTS,
            2 * survey->scan, survey->scan, survey->chip);
    if (survey->row_driver != NULL) {
        fprintf(stream, "rows = %s\n", survey->row_driver);
    } else {
        fputs("# The capture does not show the row driver; add `rows` unless it is binary.\n",
              stream);
    }
    unsigned colors = survey->lanes >> COLORS | survey->lanes;
    bool has_registers = survey->has_row_pulses ? survey->lanes != 0 : decoded->written != 0;
    if (has_registers && (~colors & ((1U << COLORS) - 1)) != 0) {
        fprintf(stream, "# A colour that was not captured has the values of %s.\n",
                capture_pin_name((unsigned)__builtin_ctz(survey->lanes)));
    }
    if (survey->has_row_pulses) {
        print_row_pulse_keys(stream, survey, decoded);
    }
    for (unsigned index = 0; index < MODEL_REGISTERS; index++) {
        if ((decoded->written >> index & 1) != 0) {
            print_register(stream, survey, index, decoded->registers[index]);
        }
    }
}
