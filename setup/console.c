// Gathers typed characters into lines.

#include "hubstream/console.h"

#include "../core/error.h"
#include "commands.h"
#include "keeper.h"

#include <stdlib.h>

#define TRIAL_MS 10000U
#define LINE_STEP 128U
#define LONGEST_LINE 32768U // a map is one line
#define ESCAPE '\x1B'
#define DELETE '\x7F'

struct hs_console {
    hs_console_options_t options;
    hs_session_t session;
    uint32_t trial_ms; // left until this start has lasted; 0 after that
    char *line;
    size_t length;
    size_t room;
    bool is_cut;
    bool in_escape; // as an arrow key sends
    char last;
};

hs_err_t hs_console_new(const hs_config_t *config, const hs_console_options_t *options,
                        hs_console_t **console)
{
    if (config == NULL || config->bus == NULL || options == NULL || options->write == NULL ||
        console == NULL) {
        return HS_REFUSE("hs_console_new: pass a config from HS_CONFIG_DEFAULT(), options with "
                         "`write`, and &console");
    }
    hs_console_t *made = *console = calloc(1, sizeof *made);
    if (made == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "hs_console_new: no memory for the console; free some");
    }
    made->options = *options;
    hs_bench_t *bench = &made->session.bench;
    bench->options = &made->options;
    bench->good.config = bench->draft.config = *config;
    bench->pattern = options->pattern != NULL ? hs_pattern_find(options->pattern) : NULL;
    hs_console_say(options, "hubstream " HS_VERSION ". Type help for the commands.");
    made->trial_ms = hs_keeper_boot(bench) ? TRIAL_MS : 0;
    return HS_OK;
}

void hs_console_tick(hs_console_t *console, uint32_t elapsed_ms)
{
    if (console != NULL && console->trial_ms > 0) {
        console->trial_ms -= elapsed_ms < console->trial_ms ? elapsed_ms : console->trial_ms;
        if (console->trial_ms == 0) {
            hs_keeper_end_trial(&console->options);
        }
    }
}

void hs_console_del(hs_console_t *console)
{
    if (console != NULL) {
        hs_console_tick(console, TRIAL_MS);
        hs_wizard_del(console->session.wizard);
        hs_bench_release(&console->session.bench);
        free(console->line);
        free(console);
    }
}

hs_wall_t *hs_console_wall(const hs_console_t *console)
{
    return console != NULL ? console->session.bench.lent : NULL;
}

static void echo(const hs_console_t *console, const char *text)
{
    if (console->options.echo) {
        console->options.write(console->options.user, text);
    }
}

static void end_line(hs_console_t *console)
{
    echo(console, "\n");
    hs_console_tick(console, TRIAL_MS);
    while (console->length > 0 && console->line[console->length - 1] == ' ') {
        console->length--;
    }
    if (console->is_cut) {
        hs_console_say(&console->options, "Refused: the line is too long for the memory.");
    } else if (console->length > 0) {
        console->line[console->length] = '\0';
        hs_session_run(&console->session, console->line);
    }
    free(console->line);
    console->line = NULL;
    console->length = console->room = 0;
    console->is_cut = false;
}

static void add_to_line(hs_console_t *console, char character)
{
    if (console->length + 1 >= console->room && !console->is_cut) {
        char *longer =
            console->room < LONGEST_LINE ? realloc(console->line, console->room + LINE_STEP) : NULL;
        console->is_cut = longer == NULL;
        console->line = longer != NULL ? longer : console->line;
        console->room += longer != NULL ? LINE_STEP : 0;
    }
    if (!console->is_cut && (character != ' ' || console->length > 0)) {
        console->line[console->length++] = character;
        echo(console, (char[]){character, '\0'});
    }
}

static void take_character(hs_console_t *console, char character)
{
    if (character == '\r' || character == '\n') {
        console->in_escape = false;
        if (character == '\r' || console->last != '\r') {
            end_line(console);
        }
    } else if (character == ESCAPE || console->in_escape) {
        console->in_escape = character < '@' || console->last == ESCAPE;
    } else if (character == '\b' || character == DELETE) {
        echo(console, console->length > 0 ? "\b \b" : "");
        console->length -= console->length > 0;
    } else if (character == '\t' || (unsigned char)character >= ' ') {
        add_to_line(console, (char)(character == '\t' ? ' ' : character));
    }
    console->last = character;
}

void hs_console_feed(hs_console_t *console, const char *characters, size_t count)
{
    for (size_t i = 0; console != NULL && characters != NULL && i < count; i++) {
        take_character(console, characters[i]);
    }
}
