#include "firmware_text.h"

#include "map_text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Each type of value is written once, in both languages.
typedef struct {
    hs_text_t *out;
    bool is_c;
    const hs_config_t *config;
    const hs_option_t *option;
    char *text; // the value, as a wall file has it
} writer_t;

// Unlike hs_text_add(), it knows every conversion.
__attribute__((format(printf, 2, 3))) static void print(hs_text_t *out, const char *format, ...)
{
    const size_t room = out->length < out->size ? out->size - out->length : 0;
    va_list arguments;
    va_start(arguments, format);
    out->length +=
        (size_t)vsnprintf(room > 0 ? out->buffer + out->length : NULL, room, format, arguments);
    va_end(arguments);
}

// Prints the arguments if the writer's language is that one.
#define IN_C(writer, ...) ((writer)->is_c ? print((writer)->out, __VA_ARGS__) : (void)0)
#define IN_KCONFIG(writer, ...) ((writer)->is_c ? (void)0 : print((writer)->out, __VA_ARGS__))
#define SYMBOL "CONFIG_HUBSTREAM_"

hs_identifier_t hs_firmware_capitals(const char *name)
{
    hs_identifier_t capitals = {""};
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof capitals.text; i++) {
        capitals.text[i] = (char)(name[i] == '-' ? '_' : toupper((unsigned char)name[i]));
    }
    return capitals;
}

hs_identifier_t hs_firmware_symbol(const hs_option_t *option, size_t nth)
{
    return hs_firmware_capitals(option->symbols[nth] != NULL ? option->symbols[nth] : option->name);
}

hs_identifier_t hs_firmware_field(const hs_option_t *option, size_t nth)
{
    hs_identifier_t field;
    const bool is_array = option->count > 1 && option->fields[1] == NULL;
    snprintf(field.text, sizeof field.text, is_array ? "%s[%u]" : "%s",
             option->fields[is_array ? 0 : nth], (unsigned)nth);
    return field;
}

bool hs_firmware_is_pin(const hs_option_t *option)
{
    return strncmp(option->fields[0], "pins.", strlen("pins.")) == 0;
}

static void write_numbers(const writer_t *writer)
{
    const hs_option_t *option = writer->option;
    for (size_t i = 0; i < option->count; i++) {
        const long long number = hs_option_number(option, writer->config, i);
        const hs_identifier_t field = hs_firmware_field(option, i);
        hs_identifier_t symbol = hs_firmware_symbol(option, i);
        if (writer->config->panel.chip->family->kind == HS_KIND_TFT &&
            option == hs_option_find("panel")) {
            symbol = hs_firmware_capitals(i == 0 ? "TFT_WIDTH" : "TFT_HEIGHT");
        }
        if (option->type == &hs_type_switch) {
            IN_C(writer, "config.%s = %s;\n", field.text, number != 0 ? "true" : "false");
            IN_KCONFIG(writer, SYMBOL "%s=%c\n", symbol.text, number != 0 ? 'y' : 'n');
        } else if (option->type == &hs_type_offset && number == HS_OFFSET_ZERO) {
            IN_C(writer, "config.%s = HS_OFFSET_ZERO;\n", field.text);
            IN_KCONFIG(writer, SYMBOL "%s=0\n", symbol.text);
        } else {
            IN_C(writer, "config.%s = %lld;\n", field.text, number);
            IN_KCONFIG(writer, SYMBOL "%s=%lld\n", symbol.text,
                       option->type == &hs_type_frequency ? (number + 500) / 1000 : number);
        }
    }
}

static void write_choice(const writer_t *writer)
{
    const hs_option_t *option = writer->option;
    const hs_identifier_t word = hs_firmware_capitals(writer->text);
    IN_C(writer, "config.%s = %s%s;\n", option->fields[0], option->constants,
         option->constants[0] == '&' ? writer->text : word.text);
    if (option != hs_option_find("buffers")) {
        IN_KCONFIG(writer, SYMBOL "%s_%s=y\n", hs_firmware_symbol(option, 0).text, word.text);
    } else if (writer->config->buffering != HS_BUFFER_NONE) {
        IN_KCONFIG(writer, SYMBOL "%s_BUFFER=y\n", word.text);
    }
}

static void write_offset(const writer_t *writer)
{
    IN_KCONFIG(writer, SYMBOL "OFFSETS=y\n");
    write_numbers(writer);
}

static void write_float(const writer_t *writer)
{
    IN_C(writer, "config.%s = %s%s;\n", writer->option->fields[0], writer->text,
         strchr(writer->text, '.') != NULL ? "F" : "");
}

static void write_gamma(const writer_t *writer)
{
    const float gamma = writer->config->color.gamma;
    const long hundredths = lroundf(gamma * 100);
    if (!isdigit((unsigned char)writer->text[0])) {
        write_choice(writer);
        return;
    }
    write_float(writer);
    if ((float)hundredths / 100 != gamma) {
        IN_KCONFIG(writer, "# Kconfig rounds the gamma of %g.\n", gamma);
    }
    IN_KCONFIG(writer, SYMBOL "GAMMA_POWER=y\n" SYMBOL "GAMMA_HUNDREDTHS=%ld\n", hundredths);
}

static void write_sixteenths(const writer_t *writer)
{
    write_float(writer);
    IN_KCONFIG(writer, SYMBOL "%s=%ld\n", hs_firmware_symbol(writer->option, 0).text,
               lroundf(hs_option_real(writer->option, writer->config) * 16));
}

static void write_register(const writer_t *writer)
{
    const hs_option_t *option = writer->option;
    IN_KCONFIG(writer, SYMBOL "%s=\"%s\"\n", hs_firmware_symbol(option, 0).text, writer->text);
    for (size_t color = 0; color < HS_COLORS; color++) {
        const int64_t value = hs_option_number(option, writer->config, color);
        if (value != HS_REG_DEFAULT) {
            IN_C(writer, "config.%s = 0x%04X;\n", hs_firmware_field(option, color).text,
                 (unsigned)value);
        }
    }
}

static void write_fold(const writer_t *writer)
{
    const hs_fold_t *fold = &writer->config->panel.fold;
    if (strchr(writer->text, '=') == NULL) {
        write_choice(writer);
        return;
    }
    IN_C(writer, "config.panel.fold = HS_FOLD(%d, %s, %s, %d, %d);\n", fold->run,
         fold->bottom_first ? "true" : "false", fold->alternate ? "true" : "false", fold->reversed,
         fold->pair_width);
    IN_KCONFIG(writer,
               SYMBOL "FOLD_CUSTOM=y\n" SYMBOL "FOLD_RUN=%d\n" SYMBOL
                      "FOLD_BOTTOM_FIRST=%c\n" SYMBOL "FOLD_ALTERNATE=%c\n" SYMBOL
                      "FOLD_REVERSED=%d\n" SYMBOL "FOLD_PAIR_WIDTH=%d\n",
               fold->run, fold->bottom_first ? 'y' : 'n', fold->alternate ? 'y' : 'n',
               fold->reversed, fold->pair_width);
}

static void write_columns(const writer_t *writer)
{
    IN_C(writer,
         "static const uint16_t skip_columns[] = {%s};\n"
         "config.panel.skip_columns = skip_columns;\nconfig.panel.skip_count = %d;\n",
         writer->text, writer->config->panel.skip_count);
    IN_KCONFIG(writer, SYMBOL "SKIP_COLUMNS=\"%s\"\n", writer->text);
}

static void write_places(const writer_t *writer)
{
    const hs_config_t *config = writer->config;
    IN_KCONFIG(writer, SYMBOL "PLACES=\"%s\"\n", writer->text);
    IN_C(writer, "static const hs_place_t places[] = {");
    for (size_t i = 0; i < config->place_count; i++) {
        const hs_place_t *place = &config->places[i];
        IN_C(writer, "%s{%d, %d, %d}", i > 0 ? ", " : "", place->x, place->y, place->rotation);
    }
    IN_C(writer, "};\nconfig.places = places;\nconfig.place_count = %d;\n", config->place_count);
}

static void write_string(const writer_t *writer)
{
    IN_C(writer, "config.%s = \"%s\";\n", writer->option->fields[0], writer->text);
    IN_KCONFIG(writer, SYMBOL "%s=\"%s\"\n", hs_firmware_symbol(writer->option, 0).text,
               writer->text);
}

static void write_map(const writer_t *writer)
{
    const int points_in_a_row = 8;
    const hs_map_t *map = &writer->config->panel.map;
    IN_KCONFIG(writer, "# Kconfig cannot hold a map: set config.panel.map in C.\n");
    IN_C(writer, "static const hs_point_t map[] = {");
    for (int i = 0; i < hs_map_lines(&writer->config->panel) * 2 * map->positions; i++) {
        const int lane = i / map->positions;
        const hs_point_t pixel = hs_map_pixel(map, lane / 2, lane % 2, i % map->positions);
        IN_C(writer, "%s{%d, %d},", i % points_in_a_row == 0 ? "\n    " : " ", pixel.x, pixel.y);
    }
    IN_C(writer, "\n};\nconfig.panel.map.table = map;\nconfig.panel.map.positions = %d;\n",
         map->positions);
}

static bool write_option(writer_t *writer, const hs_option_t *option)
{
    static const struct {
        const hs_type_t *type;
        void (*write)(const writer_t *writer);
    } special[] = {
        {&hs_type_offset, write_offset},
        {&hs_type_real, write_gamma},
        {&hs_type_fraction, write_sixteenths},
        {&hs_type_register, write_register},
        {&hs_type_fold, write_fold},
        {&hs_type_columns, write_columns},
        {&hs_type_map, write_map},
        {&hs_type_places, write_places},
        {&hs_type_overrides, write_string},
        {&hs_type_register_table, write_string},
    };
    writer->option = option;
    hs_text_t value = {0};
    option->type->write(option, writer->config, &value);
    writer->text = calloc(value.length + 1, 1);
    if (writer->text == NULL) {
        return false;
    }
    option->type->write(option, writer->config, &(hs_text_t){writer->text, value.length + 1, 0});
    void (*write)(const writer_t *) = option->constants != NULL ? write_choice : write_numbers;
    for (size_t i = 0; i < sizeof special / sizeof special[0]; i++) {
        write = special[i].type == option->type ? special[i].write : write;
    }
    write(writer);
    free(writer->text);
    return true;
}

static bool has_pins(const hs_config_t *config)
{
    const hs_pins_t none = HS_PINS_NONE;
    return memcmp(&config->pins, &none, sizeof none) != 0;
}

bool hs_firmware_c(const hs_config_t *config, const hs_soc_t *soc, hs_text_t *out)
{
    writer_t writer = {out, true, .config = config};
    print(out, "hs_config_t config = HS_CONFIG_DEFAULT(); // on an %s%s\n", soc->name,
          has_pins(config) ? "" : "; set config.pins too");
    bool ok = true;
    for (const hs_option_t *option = hs_options; ok && option->name != NULL; option++) {
        ok = !hs_option_is_needed(option, config, true) || write_option(&writer, option);
    }
    return ok;
}

bool hs_firmware_sdkconfig(const hs_config_t *config, const hs_soc_t *soc, hs_text_t *out)
{
    writer_t writer = {out, false, .config = config};
    print(out, "CONFIG_IDF_TARGET=\"%s\"\n", soc->name);
    // The menu offers a board only whole, and only for its SoC and its kind of chip.
    const hs_board_t *board = hs_board_like(&config->pins, 0);
    const bool is_offered =
        board != NULL && strcmp(board->soc, soc->name) == 0 &&
        hs_board_has_tft(board) == (config->panel.chip->family->kind == HS_KIND_TFT);
    const bool is_custom = has_pins(config) && !is_offered;
    bool ok = true;
    for (const hs_option_t *option = hs_options; ok && option->name != NULL; option++) {
        if (option->type == &hs_type_board && is_custom) {
            print(out, SYMBOL "PINS_CUSTOM=y\n");
        } else if (hs_option_fits(option, config->panel.chip) &&
                   (hs_firmware_is_pin(option) ? is_custom
                                               : hs_option_is_needed(option, config, true))) {
            ok = write_option(&writer, option);
        }
    }
    return ok;
}

char *hs_firmware_text(hs_firmware_writer_t *writer, const hs_config_t *config, const hs_soc_t *soc)
{
    hs_text_t counted = {0};
    char *text = writer(config, soc, &counted) ? calloc(counted.length + 1, 1) : NULL;
    if (text != NULL && !writer(config, soc, &(hs_text_t){text, counted.length + 1, 0})) {
        free(text);
        text = NULL;
    }
    return text;
}
