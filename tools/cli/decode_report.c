#include "tools/cli/decode_report.h"

#include "tools/capture/clone.h"
#include "tools/cli/report.h"

#include <inttypes.h>
#include <string.h>

static size_t kept_violations(const decoded_t *decoded)
{
    return decoded->violation_count < DECODED_KEPT_VIOLATIONS ? decoded->violation_count
                                                              : DECODED_KEPT_VIOLATIONS;
}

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
    }
    if (survey->clock_hz > 0) {
        printf(", %.2f MHz on average during uploads", survey->clock_hz / 1e6);
    }
    putchar('\n');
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
    bool is_family = strcmp(survey->chip, "icn2053") == 0;
    printf("Chip         like %s%s\n", survey->chip,
           is_family ? " (or fm6353 or icnd2153, which take the same signal)" : "");
    printf("Row driver   %s\n",
           survey->row_driver != NULL ? survey->row_driver : "unknown: no rows are seen to change");
    if ((survey->pins & MODEL_PIN_OE) == 0) {
        puts("GCLK         not captured");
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
static void print_register(const survey_t *survey, const decoded_t *decoded, unsigned index)
{
    static const char *const names[MODEL_REGISTERS] = {"CFG1", "CFG2", "CFG3", "CFG4", "debug"};
    const uint16_t *values = decoded->registers[index];
    for (unsigned left = survey->lanes; left != 0;) {
        uint16_t value = values[__builtin_ctz(left)];
        unsigned lanes = 0;
        for (unsigned lane = 0; lane < MODEL_LANES; lane++) {
            lanes |= values[lane] == value ? left & 1U << lane : 0;
        }
        left &= ~lanes;
        char fields[128];
        model_parts_explain(model_datasheet_find(survey->chip)->parts, index, value, fields,
                            sizeof fields);
        printf("  %-5s  %04X on", names[index], value);
        print_pins(lanes);
        printf("%s%s\n", fields[0] != '\0' ? ": " : "", fields);
    }
    if ((decoded->uneven >> index & 1) != 0) {
        puts("         The chips differ; this is the one nearest the input.");
    }
}

void decode_report_text(const survey_t *survey, const decoded_t *decoded)
{
    print_signal(survey);
    print_wall(survey);
    printf("VSYNCs       %" PRIu64 "\nUploads      %" PRIu64 " complete\n", decoded->vsyncs,
           decoded->uploads);
    if (decoded->left_disabled) {
        puts("Outputs      disabled at the end, so the wall is dark");
    }
    report_print_violations(decoded->violations, kept_violations(decoded),
                            decoded->violation_count);
    print_commands(&decoded->log);
    printf("\nRegisters    %s\n", decoded->written != 0 ? "as last written"
                                                        : "none seen: record a colour lane from "
                                                          "the controller's power-up");
    for (unsigned index = 0; index < MODEL_REGISTERS; index++) {
        if ((decoded->written >> index & 1) != 0) {
            print_register(survey, decoded, index);
        }
    }
    if (clone_is_possible(survey)) {
        puts("\n# A wall file for --wall; --wall-out FILE saves it.");
        clone_print(stdout, survey, decoded);
    }
}

static bool add_registers(cJSON *object, unsigned pins, const decoded_t *decoded)
{
    static const char *const keys[MODEL_REGISTERS] = {"cfg1", "cfg2", "cfg3", "cfg4", "debug"};
    cJSON *registers = cJSON_AddObjectToObject(object, "registers");
    bool ok = registers != NULL;
    for (unsigned index = 0; ok && index < MODEL_REGISTERS; index++) {
        if ((decoded->written >> index & 1) == 0) {
            continue;
        }
        cJSON *lanes = cJSON_AddObjectToObject(registers, keys[index]);
        for (unsigned lane = 0; ok && lane < MODEL_LANES; lane++) {
            ok = (pins >> lane & 1) == 0 ||
                 cJSON_AddNumberToObject(lanes, capture_pin_name(lane),
                                         decoded->registers[index][lane]) != NULL;
        }
    }
    return ok;
}

static bool add_if_known(cJSON *object, const char *key, unsigned value)
{
    return (value != 0 ? cJSON_AddNumberToObject(object, key, value)
                       : cJSON_AddNullToObject(object, key)) != NULL;
}

bool decode_report_json(const survey_t *survey, const decoded_t *decoded, problem_t *problem)
{
    cJSON *object = cJSON_CreateObject();
    bool ok = add_if_known(object, "chips", survey->chips) &&
              add_if_known(object, "scan", survey->scan) &&
              cJSON_AddNumberToObject(object, "vsyncs", (double)decoded->vsyncs) != NULL &&
              cJSON_AddNumberToObject(object, "uploads", (double)decoded->uploads) != NULL &&
              add_registers(object, survey->pins, decoded) &&
              report_add_violations(object, decoded->violations, kept_violations(decoded));
    return report_print_json(object, ok, problem);
}
