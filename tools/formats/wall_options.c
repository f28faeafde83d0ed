#include "tools/formats/wall_options.h"

#include "app/lists.h"
#include "tools/formats/output_file.h"
#include "tools/formats/wall_file.h"

#include <string.h>

void wall_options_init(wall_options_t *wall)
{
    *wall = (wall_options_t){.config = hs_chip_defaults(&HS_DEFAULT_CHIP),
                             .soc = &hs_soc_esp32,
                             .read_map_file = wall_file_read_map};
}

static void list_chips(hs_text_t *help)
{
    for (const hs_kind_name_t *kind = hs_kinds; kind->name != NULL; kind++) {
        hs_text_add(help, "\n%s:", kind->title);
        const char *between = " ";
        for (const hs_part_t *chip = hs_chips; chip->name != NULL; chip++) {
            if (((const hs_chip_t *)chip->part)->family->kind == kind->kind) {
                hs_text_add(help, "%s%s", between, chip->name);
                between = ", ";
            }
        }
    }
}

wall_option_text_t wall_option_describe(const hs_option_t *option)
{
    wall_option_text_t text = {0};
    hs_text_t value = {text.value, sizeof text.value, 0};
    if (option->value != NULL) {
        hs_text_add(&value, "%s", option->value);
    } else if (option->type != &hs_type_switch) {
        hs_text_add(&value, "%ld..%ld", (long)option->range.min, (long)option->range.max);
    }

    hs_text_t help = {text.help, sizeof text.help, 0};
    hs_text_add(&help, "%s", option->help);
    const hs_names_t names = option->words != NULL ? HS_NAMES(option->words) : option->type->names;
    if (option->type == &hs_type_chip) {
        list_chips(&help);
    } else if (names.rows != NULL) {
        hs_text_add(&help, "%s", option->range.max != 0 ? "; or " : ": ");
        hs_names_list(names, 0, &help);
    }

    hs_text_t usual = {text.usual, sizeof text.usual, 0};
    const hs_config_t defaults = hs_chip_defaults(&HS_DEFAULT_CHIP);
    if (option->automatic != NULL) {
        hs_text_add(&usual, "%s", option->automatic);
    } else {
        option->type->write(option, &defaults, &usual);
    }
    return text;
}

bool wall_option_joins_next(const hs_option_t *option)
{
    return option[1].name != NULL && strcmp(option->help, option[1].help) == 0;
}

static bool set_wall(void *target, const char *value, problem_t *problem)
{
    return wall_file_read(value, target, problem) &&
           output_files_spare(value, WALL_FILE_ROLE, problem);
}

static bool set_by_name(void *target, const char *name, const char *value, problem_t *problem)
{
    return hs_draft_set(target, hs_option_find(name), value, PROBLEM_TEXT(problem));
}

static bool settle_wall(void *target, problem_t *problem)
{
    const wall_options_t *wall = target;
    const hs_option_t *misfit = hs_draft_misfit(wall);
    return misfit == NULL ||
           PROBLEM(problem, "--%s: the %s %s (--%s auto overrides a wall file)", misfit->name,
                   wall->config.panel.chip->name, misfit->refusal, misfit->name);
}

option_group_t wall_options_group(wall_options_t *wall)
{
    static wall_option_text_t texts[HS_MAX_OPTIONS];
    static option_t flags[1 + HS_MAX_OPTIONS] = {{"wall", "FILE",
                                                  "INI file with these options as keys; flags win",
                                                  set_wall, .reads_file = true}};
    for (size_t i = 0; hs_options[i].name != NULL; i++) {
        wall_option_text_t *text = &texts[i];
        const wall_option_text_t plain = *text = wall_option_describe(&hs_options[i]);
        const int first_line = (int)strcspn(plain.help, "\n");
        hs_text_add(&(hs_text_t){text->help, sizeof text->help, 0}, "%.*s (%s)%s", first_line,
                    plain.help, plain.usual, plain.help + first_line);
        flags[1 + i] =
            (option_t){hs_options[i].name, text->value[0] != '\0' ? text->value : NULL,
                       .help = wall_option_joins_next(&hs_options[i]) ? NULL : text->help};
    }
    return (option_group_t){"Wall options (defaults in brackets; `auto` goes back to one)", flags,
                            wall, set_by_name, settle_wall};
}

static int first_word_length(const char *message)
{
    return (int)strcspn(message, ":, ");
}

// Or is the struct that holds it.
static bool starts_with_field(const char *message, const char *field)
{
    const int length = first_word_length(message);
    return field != NULL && strncmp(message, field, (size_t)length) == 0 &&
           (field[length] == '\0' || field[length] == '.');
}

void wall_options_explain(const char *message, problem_t *problem)
{
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        if (starts_with_field(message, option->fields[0]) ||
            starts_with_field(message, option->fields[1])) {
            problem_set(problem, "%s" WALL_OPTION_HINT " for %.*s is --%s)", message,
                        first_word_length(message), message, option->name);
            return;
        }
    }
    const bool is_register = starts_with_field(message, "registers");
    problem_set(problem, "%s%s", message,
                is_register ? WALL_OPTION_HINT
                    " for registers is one of --cfg1 to --cfg4 and --debug-register)"
                            : "");
}
