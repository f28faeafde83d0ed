#include "keeper.h"

#include "../core/text.h"

#include <stdlib.h>
#include <string.h>

#define WALL_RECORD "wall"
#define KEYS_RECORD "keys"
#define STARTS_RECORD "starts"
#define MOST_STARTS '2' // one may be a plug that was pulled

static char *load_record(const hs_console_options_t *options, const char *name)
{
    return options->load != NULL ? options->load(options->user, name) : NULL;
}

static bool save_record(const hs_console_options_t *options, const char *name, const char *text)
{
    return options->save != NULL && options->save(options->user, name, text);
}

const hs_console_key_t *hs_keeper_find_key(const hs_console_options_t *options, const char *line)
{
    const size_t length = strcspn(line, " \t=:");
    const char sign = line[length + strspn(line + length, " \t")];
    for (const hs_console_key_t *key = options->keys; key != NULL && key->name != NULL; key++) {
        if (strlen(key->name) == length && strncmp(key->name, line, length) == 0 &&
            (sign == '=' || sign == ':')) {
            return key;
        }
    }
    return NULL;
}

// Only quotes are taken off: a password may hold any mark that would begin a comment.
bool hs_keeper_set_key(const hs_console_options_t *options, const hs_console_key_t *key, char *line)
{
    char *value = line + strcspn(line, "=:") + 1;
    value += strspn(value, " \t");
    size_t length = strlen(value);
    if (length >= 2 && value[0] == '"' && value[length - 1] == '"') {
        value++;
        length -= 2;
        value[length] = '\0';
    }
    const char *why = length >= key->size  ? "it is too long"
                      : key->check != NULL ? key->check(options->user, value)
                                           : NULL;
    if (why != NULL) {
        hs_console_say(options, "Refused: %s: %s", key->name, why);
    } else {
        memcpy(key->value, value, length + 1);
    }
    return why == NULL;
}

static void write_keys(const hs_console_key_t *key, hs_text_t *text)
{
    for (; key->name != NULL; key++) {
        hs_text_add(text, "%s = \"%s\"\n", key->name, key->value);
    }
}

static bool save_keys(const hs_console_options_t *options)
{
    hs_text_t counted = {0};
    write_keys(options->keys, &counted);
    char *text = calloc(counted.length + 1, 1);
    if (text != NULL) {
        write_keys(options->keys, &(hs_text_t){text, counted.length + 1, 0});
    }
    const bool saved = text != NULL && save_record(options, KEYS_RECORD, text);
    free(text);
    return saved;
}

void hs_keeper_save(const hs_bench_t *bench)
{
    const hs_console_options_t *options = bench->options;
    if (bench->wall == NULL) {
        hs_console_say(options, "Not saved: no wall runs. Set one up first.");
        return;
    }
    char *text = hs_bench_text(&bench->good.config);
    const bool saved = text != NULL && save_record(options, WALL_RECORD, text) &&
                       (options->keys == NULL || save_keys(options));
    free(text);
    hs_console_say(options, "%s",
                   !saved ? "Not saved: the storage is missing or full. A board needs an NVS "
                            "partition (erase the flash if it is damaged), and a host --store DIR."
                   : bench->is_ahead ? "Saved the wall that runs, without the lines that wait."
                                     : "Saved.");
}

void hs_keeper_forget(const hs_console_options_t *options)
{
    const bool erased =
        save_record(options, WALL_RECORD, NULL) && save_record(options, KEYS_RECORD, NULL);
    hs_console_say(options, "%s",
                   erased ? "Nothing is saved now." : "The storage cannot be erased.");
}

// A key that another program saved is passed over.
static void load_keys(const hs_console_options_t *options)
{
    char *text = load_record(options, KEYS_RECORD);
    for (char *line = text; line != NULL && *line != '\0';) {
        char *end = line + strcspn(line, "\n");
        char *next = end + (*end != '\0');
        *end = '\0';
        const hs_console_key_t *key = hs_keeper_find_key(options, line);
        if (key != NULL) {
            (void)hs_keeper_set_key(options, key, line);
        }
        line = next;
    }
    free(text);
}

bool hs_keeper_load(hs_bench_t *bench)
{
    char *text = load_record(bench->options, WALL_RECORD);
    if (text == NULL) {
        return false;
    }
    hs_console_say(bench->options, "Loading what was saved.");
    load_keys(bench->options);
    hs_bench_replace(bench, text);
    free(text);
    return true;
}

bool hs_keeper_boot(hs_bench_t *bench)
{
    const hs_console_options_t *options = bench->options;
    char *saved = load_record(options, WALL_RECORD);
    char *count = load_record(options, STARTS_RECORD);
    const bool has_saved = saved != NULL;
    const int starts = count != NULL && count[0] > '0' ? count[0] : '0';
    free(saved);
    free(count);
    if (!has_saved) {
        hs_bench_start(bench);
        return false;
    }
    // If the start cannot be counted, a crash would never be noticed.
    if (starts >= MOST_STARTS ||
        !save_record(options, STARTS_RECORD, (char[]){(char)(starts + 1), '\0'})) {
        hs_keeper_end_trial(options);
        hs_console_say(options,
                       "What was saved is not loaded, since %s. `load` tries it, and "
                       "`forget` erases it.",
                       starts >= MOST_STARTS ? "the last two starts did not last"
                                             : "the storage cannot be written");
        return false;
    }
    (void)hs_keeper_load(bench);
    if (bench->wall == NULL) {
        hs_console_say(options, "The program's own wall is tried instead.");
        hs_bench_discard(bench);
        hs_bench_start(bench);
    }
    return true;
}

void hs_keeper_end_trial(const hs_console_options_t *options)
{
    (void)save_record(options, STARTS_RECORD, NULL);
}
