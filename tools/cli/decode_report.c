#include "tools/cli/decode_report.h"

#include "tools/capture/clone.h"
#include "tools/cli/report.h"

#include <inttypes.h>

static void print_pins(unsigned pins)
{
    for (unsigned bit = 0; bit < CAPTURE_PINS; bit++) {
        if ((pins >> bit & 1) != 0) {
            printf(" %s", capture_pin_name(bit));
        }
    }
}

static void print_signal(const survey_t *survey)
{
    unsigned missing = ~survey->pins & ((1U << CAPTURE_PINS) - 1);
    printf("Lines       ");
    print_pins(survey->pins);
    if (missing != 0) {
        printf("; not captured:");
        print_pins(missing);
    }
    unsigned silent = survey->pins & CAPTURE_LANE_PINS & ~survey->lanes;
    if (silent != 0) {
        printf("\nNever high  ");
        print_pins(silent);
        printf(": no probe, or a broken wire");
    }
    printf("\nLength       %" PRIu64 " clocks", survey->clocks);
    if (survey->seconds > 0) {
        printf(" in %.4g ms", survey->seconds * 1e3);
    } else {
        printf("; the file gives no times");
    }
    if (survey->clock_hz > 0) {
        printf(", %.2f MHz on average during uploads", survey->clock_hz / 1e6);
    }
    putchar('\n');
}

// NULL for a chip of another family.
static const model_sheet_t *row_pulse_sheet(const survey_t *survey)
{
    return model_find_sheet(&model_family_row_pulse, survey->chip);
}

static void print_chip(const survey_t *survey)
{
    printf("Chip         like %s", survey->chip);
    size_t others = 0;
    const model_datasheet_t *pwm = model_datasheet_find(survey->chip);
    for (const model_datasheet_t *sheet = model_datasheets; pwm != NULL && sheet->name != NULL;
         sheet++) {
        if (sheet != pwm && sheet->opcodes == pwm->opcodes &&
            (sheet->multiplier_bits & ~pwm->multiplier_bits) == 0) {
            printf(others++ == 0 ? " (or %s" : " or %s", sheet->name);
        }
    }
    const model_sheet_t *own = row_pulse_sheet(survey);
    for (const model_sheet_t *sheet = model_sheets; own != NULL && sheet->name != NULL; sheet++) {
        if (sheet != own && sheet->protocol == own->protocol) {
            printf(others++ == 0 ? " (or %s" : " or %s", sheet->name);
        }
    }
    printf(others == 0 ? "\n" : ", which take the same %s)\n", own != NULL ? "commands" : "signal");
}

static void print_wall(const survey_t *survey)
{
    if (survey->chips != 0) {
        printf("Chain        %u chips a lane, %u pixels\n", survey->chips, 16 * survey->chips);
    } else {
        puts("Chain        unknown: no pixels or registers were sent");
    }
    if (survey->scan != 0) {
        printf("Scan         1/%u\n", survey->scan);
    } else {
        puts("Scan         unknown: record from one VSYNC to the next");
    }
    print_chip(survey);
    printf("Row driver   %s\n",
           survey->row_driver != NULL ? survey->row_driver : "unknown: no rows are seen to change");
    if ((survey->pins & MODEL_PIN_OE) == 0) {
        printf("%-12s not captured\n", survey->has_row_pulses ? "Row pulses" : "GCLK");
    } else if (survey->has_row_pulses) {
        printf("Row pulses   %" PRIu64 ", of which %" PRIu64 " long\n", survey->pulses,
               survey->long_pulses);
    } else if (survey->pulses == 0) {
        puts("GCLK         OE never pulses, so the wall is dark, or OE has no probe");
    } else if (survey->bursts == 0) {
        printf("GCLK         %" PRIu64 " pulses, but no row is seen to start and end\n",
               survey->pulses);
    } else {
        printf("GCLK         %u pulses a row in %" PRIu64 " of %" PRIu64 " rows, %s CLK\n",
               survey->row_pulses, survey->usual_bursts, survey->bursts,
               survey->gclk_follows_clk ? "in step with" : "independent of");
    }
}

static void print_commands(const command_log_t *log)
{
    printf("\nCommands     %" PRIu64 ", by the clock at which each line starts\n", log->commands);
    for (size_t i = 0; i < log->line_count; i++) {
        const command_line_t *line = &log->lines[i];
        printf("  %9" PRIu64 "  %s", line->clock, line->text);
        if (line->times > 1) {
            printf("  (%" PRIu64 " times)", line->times);
        }
        putchar('\n');
    }
    if (log->listed < log->commands) {
        printf("  and %" PRIu64 " more\n", log->commands - log->listed);
    }
}

// One line for each value, with the lanes that have it.
static void print_register(const char *name, int digits, const model_part_t *parts, unsigned reg,
                           const uint16_t values[MODEL_LANES], unsigned left)
{
    while (left != 0) {
        uint16_t value = values[__builtin_ctz(left)];
        unsigned lanes = 0;
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            lanes |= values[lane] == value ? left & 1U << lane : 0;
        }
        left &= ~lanes;
        char fields[160];
        model_parts_explain(parts, reg, value, fields, sizeof fields);
        printf("  %-5s  %0*X on", name, digits, value);
        print_pins(lanes);
        printf("%s%s\n", fields[0] != '\0' ? ": " : "", fields);
    }
}

// Returns the lanes on which that address of a row-pulse chip was seen written.
static unsigned read_table(const survey_t *survey, const decoded_t *decoded, unsigned address,
                           uint16_t values[MODEL_LANES])
{
    unsigned lanes = 0;
    for (unsigned lane = 0; survey->has_row_pulses && lane < MODEL_LANES; lane++) {
        values[lane] = (uint16_t)decoded->tables[lane][address];
        lanes |= decoded->tables[lane][address] != MODEL_UNWRITTEN ? 1U << lane : 0;
    }
    return lanes & survey->lanes;
}

static void print_registers(const survey_t *survey, const decoded_t *decoded)
{
    static const char *const names[MODEL_REGISTERS] = {"CFG1", "CFG2", "CFG3", "CFG4", "debug"};
    uint16_t values[MODEL_LANES];
    bool has_any = decoded->written != 0;
    for (unsigned address = 0; address < MODEL_ADDRESSES; address++) {
        has_any |= read_table(survey, decoded, address, values) != 0;
    }
    printf("\nRegisters    %s\n",
           has_any ? "as last written"
                   : "none seen: record a colour lane from the controller's power-up");
    for (unsigned index = 0; index < MODEL_REGISTERS; index++) {
        if ((decoded->written >> index & 1) != 0) {
            print_register(names[index], 4, model_datasheet_find(survey->chip)->parts, index,
                           decoded->registers[index], survey->lanes);
        }
        if ((decoded->uneven >> index & 1) != 0) {
            puts("         The chips differ; this is the one nearest the input.");
        }
    }
    for (unsigned address = 0; survey->has_row_pulses && address < MODEL_ADDRESSES; address++) {
        char name[8];
        snprintf(name, sizeof name, "%02X", address);
        print_register(name, 2, row_pulse_sheet(survey)->parts, address, values,
                       read_table(survey, decoded, address, values));
    }
}

static void print_row_pulse(const decoded_t *decoded)
{
    const model_row_pulse_t *found = &decoded->row_pulse;
    printf("Latches      %" PRIu64, decoded->latches);
    if (decoded->unfinished_lines != 0) {
        printf("; the capture ends inside an upload, after its line %u",
               decoded->unfinished_lines - 1);
    }
    putchar('\n');
    if (found->row_offset != 0) {
        printf("Row offset   the chips' row 0 has line %u selected\n", found->row_offset);
    }
    if (found->full_scale != 0 && found->row_clocks != 0) {
        printf("Gray         full scale %u in %u groups; a row needs %u clocks\n",
               found->full_scale, found->groups, found->row_clocks);
    }
    if (found->fewest_bits != 0) {
        printf("Shown        %u bits of gray or more in each frame\n", found->fewest_bits);
    }
}

void decode_report_text(const survey_t *survey, const decoded_t *decoded)
{
    print_signal(survey);
    print_wall(survey);
    printf("VSYNCs       %" PRIu64 "\nUploads      %" PRIu64 " complete\n", decoded->vsyncs,
           decoded->uploads);
    if (survey->has_row_pulses) {
        print_row_pulse(decoded);
    }
    if (decoded->left_disabled) {
        puts("Outputs      disabled at the end, so the wall is dark");
    }
    report_print_violations(&decoded->violations);
    print_commands(&decoded->log);
    print_registers(survey, decoded);
    if (clone_is_possible(survey)) {
        puts("\n# A wall file for --wall; --wall-out FILE saves it.");
        clone_print(stdout, survey, decoded);
    }
}

static bool add_register(cJSON *registers, const char *key, const uint16_t values[MODEL_LANES],
                         unsigned pins)
{
    cJSON *lanes = cJSON_AddObjectToObject(registers, key);
    bool ok = lanes != NULL;
    for (unsigned lane = 0; ok && lane < MODEL_LANES; lane++) {
        ok = (pins >> lane & 1) == 0 ||
             cJSON_AddNumberToObject(lanes, capture_pin_name(lane), values[lane]) != NULL;
    }
    return ok;
}

static bool add_registers(cJSON *object, const survey_t *survey, const decoded_t *decoded)
{
    static const char *const keys[MODEL_REGISTERS] = {"cfg1", "cfg2", "cfg3", "cfg4", "debug"};
    cJSON *registers = cJSON_AddObjectToObject(object, "registers");
    bool ok = registers != NULL;
    for (unsigned index = 0; ok && index < MODEL_REGISTERS; index++) {
        ok = (decoded->written >> index & 1) == 0 ||
             add_register(registers, keys[index], decoded->registers[index], survey->pins);
    }
    for (unsigned address = 0; ok && address < MODEL_ADDRESSES; address++) {
        char key[8];
        uint16_t values[MODEL_LANES];
        unsigned lanes = read_table(survey, decoded, address, values);
        snprintf(key, sizeof key, "%02X", address);
        ok = lanes == 0 || add_register(registers, key, values, lanes);
    }
    return ok;
}

static bool add_row_pulse(cJSON *object, const survey_t *survey, const decoded_t *decoded)
{
    return cJSON_AddStringToObject(object, "chip", survey->chip) != NULL &&
           cJSON_AddNumberToObject(object, "latches", (double)decoded->latches) != NULL &&
           cJSON_AddNumberToObject(object, "row_pulses", (double)survey->pulses) != NULL;
}

bool decode_report_json(const survey_t *survey, const decoded_t *decoded, problem_t *problem)
{
    cJSON *object = cJSON_CreateObject();
    bool ok = report_add_if_known(object, "chips", survey->chips) &&
              report_add_if_known(object, "scan", survey->scan) &&
              cJSON_AddNumberToObject(object, "vsyncs", (double)decoded->vsyncs) != NULL &&
              cJSON_AddNumberToObject(object, "uploads", (double)decoded->uploads) != NULL &&
              (!survey->has_row_pulses || add_row_pulse(object, survey, decoded)) &&
              add_registers(object, survey, decoded) &&
              report_add_violations(object, &decoded->violations);
    return report_print_json(object, ok, problem);
}
