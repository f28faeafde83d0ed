#include "commands.h"

#include "../app/firmware_text.h"
#include "../core/bus.h"
#include "dialog.h"
#include "keeper.h"

#include <stdlib.h>
#include <string.h>

#define SAY(session, ...) hs_console_say((session)->bench.options, __VA_ARGS__)

static void put(const hs_session_t *session, const char *text)
{
    session->bench.options->write(session->bench.options->user, text);
}

static void put_and_free(const hs_session_t *session, char *text)
{
    put(session, text != NULL ? text : "There is no memory for the text.\n");
    free(text);
}

static void print_config(hs_session_t *session, const char *form)
{
    const hs_config_t *config = &session->bench.good.config;
    const bool is_c = hs_dialog_says(form, "c");
    if ((is_c || hs_dialog_says(form, "sdkconfig")) && config->panel.chip != NULL) {
        put_and_free(session, hs_firmware_text(is_c ? hs_firmware_c : hs_firmware_sdkconfig, config,
                                               config->bus->soc()));
        return;
    }
    if (form[0] != '\0') {
        SAY(session, "Type config; or, once a chip is set, config c or config sdkconfig.");
        return;
    }
    put_and_free(session, hs_bench_text(config));
    // As comments, so that the whole is still a wall file.
    for (const hs_console_key_t *key = session->bench.options->keys;
         key != NULL && key->name != NULL; key++) {
        SAY(session, "# %s = %s", key->name,
            key->is_secret && key->value[0] != '\0' ? "(set)" : key->value);
    }
}

static void show_pattern(hs_session_t *session, const char *name)
{
    const hs_pattern_t *pattern = hs_pattern_find(name[0] != '\0' ? name : "card");
    if (pattern == NULL && !hs_dialog_says(name, "off")) {
        SAY(session, "Refused: the patterns are " HS_PATTERN_NAMES " and off.");
        return;
    }
    hs_bench_show(&session->bench, pattern);
    if (session->bench.wall == NULL) {
        SAY(session, "No wall runs.");
    } else {
        const bool is_card = pattern != NULL && pattern->pixel == hs_pattern_card;
        SAY(session, "%s", is_card ? "You should see " HS_CARD_DESCRIPTION "." : "Done.");
    }
}

static void print_stats(hs_session_t *session, const char *argument)
{
    (void)argument;
    if (session->bench.wall == NULL) {
        SAY(session, "No wall runs.");
        return;
    }
    const hs_info_t info = hs_wall_info(session->bench.wall);
    const hs_stats_t stats = hs_wall_stats(session->bench.wall);
    SAY(session,
        "%dx%d, 1/%d scan, clock %lu Hz, %lu passes a second, %lu + %lu bytes (DMA + other)",
        info.width, info.height, info.scan, (unsigned long)info.clock_hz,
        (unsigned long)info.scan_hz, (unsigned long)info.dma_bytes,
        (unsigned long)info.other_bytes);
    SAY(session, "frames %lu, fps %lu, underruns %lu, restarts %lu, interrupts %lu, longest %lu us",
        (unsigned long)stats.frames, (unsigned long)(stats.fps + 0.5F),
        (unsigned long)stats.underruns, (unsigned long)stats.restarts,
        (unsigned long)stats.interrupts, (unsigned long)stats.longest_refill_us);
}

static void start_wizard(hs_session_t *session, const char *argument)
{
    (void)argument;
    const hs_config_t *config = &session->bench.draft.config;
    hs_bench_stop(&session->bench);
    if (hs_wizard_new(config, &session->wizard) != HS_OK) {
        SAY(session, "Refused: %s", hs_last_error());
        hs_bench_resume(&session->bench);
        return;
    }
    SAY(session, "Identifying panels of %ux%u. Type back to take an answer back, or quit.",
        config->panel.width, config->panel.height);
    put(session, hs_wizard_question(session->wizard).text);
}

static void adopt(hs_session_t *session, const char *wall_file)
{
    hs_bench_replace(&session->bench, wall_file);
    if (session->bench.wall == NULL || session->bench.is_ahead) {
        put(session, wall_file);
        return;
    }
    static const char *const forms[][2] = {
        {"As a wall file:", ""}, {"In C:", "c"}, {"In sdkconfig.defaults:", "sdkconfig"}};
    for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++) {
        SAY(session, "\n%s", forms[i][0]);
        print_config(session, forms[i][1]);
    }
    SAY(session, "\nType save to keep it.");
}

// If it is stuck, it stays, so that answers can be taken back.
static void answer_wizard(hs_session_t *session, const char *line)
{
    const bool quits = hs_dialog_says(line, "quit exit");
    if (!quits) {
        (void)hs_wizard_answer(session->wizard, line);
        put(session, hs_wizard_question(session->wizard).text);
    }
    const hs_config_t *result = hs_wizard_result(session->wizard);
    char *wall_file = result != NULL ? hs_bench_text(result) : NULL;
    if (!quits && wall_file == NULL) {
        if (hs_wizard_question(session->wizard).kind == HS_ASK_NOTHING) {
            SAY(session, "%sType back or quit.",
                result != NULL ? "There is no memory for it. " : "");
        }
        return;
    }
    hs_wizard_del(session->wizard);
    session->wizard = NULL;
    if (wall_file != NULL) {
        adopt(session, wall_file);
    } else {
        hs_bench_resume(&session->bench);
        SAY(session, "Nothing has changed.");
    }
    free(wall_file);
}

static void discard_lines(hs_session_t *session, const char *argument)
{
    (void)argument;
    hs_bench_discard(&session->bench);
    SAY(session, "%s", session->bench.is_ahead ? hs_last_error() : "No lines wait.");
}

static void save_all(hs_session_t *session, const char *argument)
{
    (void)argument;
    hs_keeper_save(&session->bench);
}

static void load_all(hs_session_t *session, const char *argument)
{
    (void)argument;
    if (!hs_keeper_load(&session->bench)) {
        SAY(session, "Nothing is saved.");
    }
}

static void forget_all(hs_session_t *session, const char *argument)
{
    (void)argument;
    hs_keeper_forget(session->bench.options);
}

static void print_help(hs_session_t *session, const char *argument);

static const struct {
    const char *name;
    const char *help;
    void (*run)(hs_session_t *session, const char *argument);
} own_commands[] = {
    {"identify", "finds the wiring by asking what is lit; set panel, chip and grid first",
     start_wizard},
    {"pattern", "shows one of " HS_PATTERN_NAMES "; or off", show_pattern},
    {"stats", "prints the wall's figures and counters", print_stats},
    {"config", "prints the wall file; or config c, or config sdkconfig", print_config},
    {"discard", "drops the lines that did not start", discard_lines},
    {"save", "keeps the wall that runs for the next start", save_all},
    {"load", "goes back to what was saved", load_all},
    {"forget", "erases what was saved", forget_all},
    {"help", "prints this", print_help},
};

#define OWN_COMMANDS (sizeof own_commands / sizeof own_commands[0])

// Whether the console, or the application further up its list, has a command of that name.
static bool has_namesake(const hs_console_options_t *options, const hs_console_command_t *command)
{
    bool found = false;
    for (size_t i = 0; i < OWN_COMMANDS; i++) {
        found = found || hs_dialog_says(command->name, own_commands[i].name);
    }
    for (const hs_console_command_t *at = options->commands; at != command; at++) {
        found = found || hs_dialog_says(command->name, at->name);
    }
    return found;
}

// Commands of one name all run, so those from `later` on share its line.
static void describe(const hs_session_t *session, const char *name, const char *help,
                     const hs_console_command_t *later)
{
    put(session, "  ");
    put(session, name);
    put(session, ": ");
    put(session, help != NULL ? help : "");
    for (; later != NULL && later->name != NULL; later++) {
        if (later->help != NULL && hs_dialog_says(name, later->name)) {
            put(session, help != NULL ? "; " : "");
            help = later->help;
            put(session, help);
        }
    }
    put(session, "\n");
}

static void print_help(hs_session_t *session, const char *argument)
{
    (void)argument;
    const hs_console_options_t *options = session->bench.options;
    SAY(session, "Type any line of a wall file, such as panel = 64x32 or scan = 8; or:");
    for (size_t i = 0; i < OWN_COMMANDS; i++) {
        describe(session, own_commands[i].name, own_commands[i].help, options->commands);
    }
    for (const hs_console_command_t *at = options->commands; at != NULL && at->name != NULL; at++) {
        if (!has_namesake(options, at)) {
            describe(session, at->name, at->help, at + 1);
        }
    }
    for (const hs_console_key_t *key = options->keys; key != NULL && key->name != NULL; key++) {
        SAY(session, "  %s = ...: %s", key->name, key->help != NULL ? key->help : "");
    }
}

// An application's command of the same name runs after the console's.
static void run_command(hs_session_t *session, char *line)
{
    const hs_console_options_t *options = session->bench.options;
    char *end = line + strcspn(line, " \t");
    const char *argument = end + strspn(end, " \t");
    *end = '\0';
    bool is_known = false;
    for (size_t i = 0; i < OWN_COMMANDS; i++) {
        if (hs_dialog_says(line, own_commands[i].name)) {
            own_commands[i].run(session, argument);
            is_known = true;
        }
    }
    for (const hs_console_command_t *at = options->commands; at != NULL && at->name != NULL; at++) {
        if (hs_dialog_says(line, at->name)) {
            at->run(options->user, argument);
            is_known = true;
        }
    }
    if (!is_known) {
        SAY(session, "Refused: \"%.32s\" is no command; type help, or a line such as scan = 8",
            line);
    }
}

void hs_session_run(hs_session_t *session, char *line)
{
    const hs_console_key_t *key = hs_keeper_find_key(session->bench.options, line);
    const size_t word = strcspn(line, " \t=:");
    const char sign = line[word + strspn(line + word, " \t")];
    if (line[0] == '\0' || strchr("#;[", line[0]) != NULL || strncmp(line, "//", 2) == 0) {
        return;
    }
    if (session->wizard != NULL) {
        answer_wizard(session, line);
    } else if (key != NULL) {
        if (hs_keeper_set_key(session->bench.options, key, line)) {
            SAY(session, "Done.");
        }
    } else if (sign == '=' || sign == ':') {
        hs_bench_set(&session->bench, line);
    } else {
        run_command(session, line);
    }
}
