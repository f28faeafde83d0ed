// Rewrites what follows from app/option_table.c and app/lists.h: in Kconfig, app/kconfig.c, the
// manual and ESPHome's component, the lines between "generated: NAME" and "end of generated".

#include "app/firmware_text.h"
#include "tools/formats/wall_options.h"
#include "tools/generate/esphome_table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define START "generated: "
#define END "end of generated"
#define ENTRY "            config HUBSTREAM_"
#define INSIDE "                "

// The file being written, up to the region.
static char *written;

static void write_parts(FILE *out, const char *choice, const hs_part_t *parts)
{
    for (const hs_part_t *part = parts; part->name != NULL; part++) {
        const hs_identifier_t name = hs_firmware_capitals(part->name);
        fprintf(out, ENTRY "%s_%s\n" INSIDE "bool \"%s\"\n", choice, name.text,
                part->title != NULL ? part->title : name.text);
    }
}

static void write_chips(FILE *out)
{
    write_parts(out, "CHIP", hs_chips);
}

static void write_row_drivers(FILE *out)
{
    write_parts(out, "ROW_DRIVER", hs_row_drivers);
}

static void write_chip_facts(FILE *out)
{
    for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
        fprintf(out, "        config HUBSTREAM_IS_%s\n            bool\n", kind->name);
        for (const hs_part_t *chip = hs_chips; chip->name != NULL; chip++) {
            if (((const hs_chip_t *)chip->part)->family->kind == kind->kind) {
                fprintf(out, "            default y if HUBSTREAM_CHIP_%s\n",
                        hs_firmware_capitals(chip->name).text);
            }
        }
    }
    static const char *const facts[] = {"REGISTER_COUNT", "HAS_GAIN",     "HAS_FIXED_EDGE",
                                        "USUAL_WIDTH",    "USUAL_HEIGHT", "LONGEST_SIDE"};
    for (size_t i = 0; i < sizeof facts / sizeof facts[0]; i++) {
        fprintf(out, "        config HUBSTREAM_%s\n            int\n", facts[i]);
        for (const hs_part_t *chip = hs_chips; chip->name != NULL; chip++) {
            const int values[] = {chip->registers, chip->has_gain, chip->has_fixed_edge,
                                  chip->width,     chip->height,   chip->longest_side};
            if (values[i] != 0) {
                fprintf(out, "            default %d if HUBSTREAM_CHIP_%s\n", values[i],
                        hs_firmware_capitals(chip->name).text);
            }
        }
        fputs("            default 0\n", out);
    }
}

static void write_boards(FILE *out)
{
    for (const hs_board_t *board = hs_boards; board->name != NULL; board++) {
        fprintf(out,
                ENTRY "PINS_%s\n" INSIDE "bool \"%s\"\n" INSIDE
                      "depends on IDF_TARGET_%s && %s%sHUBSTREAM_IS_TFT\n",
                board->name, board->title, hs_firmware_capitals(board->soc).text,
                board->bars_psram ? "!SPIRAM && " : "", hs_board_has_tft(board) ? "" : "!");
    }
}

static void write_entry(FILE *out, const hs_option_t *option, size_t nth)
{
    const hs_config_t defaults = hs_chip_defaults(NULL);
    const double usual = (double)hs_option_number(option, &defaults, nth);
    double min = fmin(option->range.min, usual);
    const bool is_switch = option->type == &hs_type_switch;
    fprintf(out, "        config HUBSTREAM_%s\n            %s \"%s: %s",
            hs_firmware_symbol(option, nth).text, is_switch ? "bool" : "int", option->name,
            option->help);
    for (const hs_word_t *word = option->words; word != NULL && word->name != NULL; word++) {
        fprintf(out, " (%.0f for %s)", word->value, word->name);
        min = fmin(min, word->value);
    }
    fputs("\"\n", out);
    for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
        if (option->kinds != 0 && (option->kinds & kind->kind) == 0) {
            fprintf(out, "            depends on !HUBSTREAM_IS_%s\n", kind->name);
        }
    }
    if (!is_switch) {
        fprintf(out, "            range %.0f %.0f\n            default %.0f\n", min,
                option->range.max, usual);
    }
}

// Every plain option that has no entry further up.
static void write_other_entries(FILE *out)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        for (size_t i = 0; option->type->is_plain && i < option->count; i++) {
            char entry[128];
            snprintf(entry, sizeof entry, "config HUBSTREAM_%s\n",
                     hs_firmware_symbol(option, i).text);
            fflush(out);
            if (strstr(written, entry) == NULL) {
                write_entry(out, option, i);
            }
        }
    }
}

static void write_assignments(FILE *out)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        const bool is_assigned = option->type->is_plain && !hs_firmware_is_pin(option);
        for (size_t i = 0; is_assigned && i < option->count; i++) {
            const hs_identifier_t symbol = hs_firmware_symbol(option, i);
            fprintf(out,
                    "#ifdef CONFIG_HUBSTREAM_%s\n    config->%s = CONFIG_HUBSTREAM_%s;\n#endif\n",
                    symbol.text, hs_firmware_field(option, i).text, symbol.text);
        }
    }
}

static void write_cell(FILE *out, const char *text)
{
    for (; *text != '\0'; text++) {
        fprintf(out, *text == '\n' ? "; " : *text == '|' ? " or " : "%c", *text);
    }
    fputs(" | ", out);
}

static void write_manual(FILE *out)
{
    fputs("\n| Option | Value | Meaning | Default | Chips | Field |\n|---|---|---|---|---|---|\n",
          out);
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        const hs_option_t *first = option;
        for (fputs("| ", out); wall_option_joins_next(option); option++) {
            fprintf(out, "`--%s`, ", option->name);
        }
        fprintf(out, "`--%s` | ", option->name);
        const wall_option_text_t text = wall_option_describe(option);
        write_cell(out, text.value[0] != '\0' ? text.value : "yes|no");
        write_cell(out, text.help);
        write_cell(out, text.usual);
        const char *between = "";
        for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
            if ((option->kinds & kind->kind) != 0) {
                fprintf(out, "%s%s", between, kind->title);
                between = ", ";
            }
        }
        const char *second = first != option ? option->fields[0] : option->fields[1];
        fprintf(out, "%s | `%s", option->kinds == 0 ? "all" : "", first->fields[0]);
        fprintf(out, second == NULL ? "` |\n" : "`%s `%s` |\n", first != option ? " to" : ",",
                second);
    }
    fputc('\n', out);
}

static bool write_region(FILE *out, const char *name)
{
    static const struct {
        const char *name;
        void (*write)(FILE *out);
    } regions[] = {
        {"chips", write_chips},           {"facts", write_chip_facts},
        {"rows", write_row_drivers},      {"boards", write_boards},
        {"entries", write_other_entries}, {"assignments", write_assignments},
        {"options", write_manual},        {"esphome", esphome_table_write},
    };
    for (size_t i = 0; i < sizeof regions / sizeof regions[0]; i++) {
        if (strncmp(name, regions[i].name, strlen(regions[i].name)) == 0) {
            regions[i].write(out);
            return true;
        }
    }
    return false;
}

static bool rewrite(const char *old, FILE *out)
{
    for (const char *start; (start = strstr(old, START)) != NULL;) {
        const char *body = strchr(start, '\n');
        const char *end = body != NULL ? strstr(body, END) : NULL;
        if (end == NULL) {
            return false;
        }
        fwrite(old, 1, (size_t)(body + 1 - old), out);
        if (!write_region(out, start + strlen(START))) {
            return false;
        }
        for (old = end; old[-1] != '\n';) {
            old--;
        }
    }
    return fputs(old, out) >= 0;
}

// Returns what is wrong, or NULL.
static const char *update(const char *path, bool only_checks)
{
    static char old[1 << 20];
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return "cannot be read; run this from the repository's root";
    }
    old[fread(old, 1, sizeof old - 1, file)] = '\0';
    fclose(file);
    size_t size;
    FILE *out = open_memstream(&written, &size);
    if (out == NULL) {
        return "does not fit in memory";
    }
    const bool is_whole = rewrite(old, out);
    const char *fault = fclose(out) == 0 && is_whole ? NULL : "has an unknown or unended region";
    if (fault == NULL && strcmp(old, written) != 0) {
        file = only_checks ? NULL : fopen(path, "w");
        const bool is_written = file != NULL && fputs(written, file) >= 0;
        const bool is_saved = file != NULL && fclose(file) == 0 && is_written;
        fault = only_checks ? "is out of date; build the target `generate`" : "cannot be written";
        fault = is_saved ? NULL : fault;
    }
    free(written);
    return fault;
}

int main(int argc, char **argv)
{
    static const char *const paths[] = {"Kconfig", "app/kconfig.c", "docs/wall-options.md",
                                        "adapters/esphome/hubstream/table.py"};
    const bool only_checks = argc == 2 && strcmp(argv[1], "--check") == 0;
    if (argc > 1 && !only_checks) {
        fputs("Usage: hubstream_generate [--check]\n", stderr);
        return STATUS_BAD_INPUT;
    }
    int status = STATUS_OK;
    for (size_t i = 0; i < sizeof paths / sizeof paths[0]; i++) {
        const char *fault = update(paths[i], only_checks);
        if (fault != NULL) {
            fprintf(stderr, "%s %s\n", paths[i], fault);
            status = STATUS_FAULT;
        }
    }
    return status;
}
