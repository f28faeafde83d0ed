// A console that owns the wall: wall-file lines change it live, and commands show patterns, run the
// wizard and save the result. docs/identify.md lists them. hubstream/console_io.h has its input and
// storage. One task at a time may use it, and 8 kB of stack are enough.
#pragma once

#include "hubstream/app.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hs_console hs_console_t;

typedef struct {
    const char *name;
    const char *help;
    void (*run)(void *user, const char *argument); // the rest of the line, or ""
} hs_console_command_t;

// A setting of the application, which is typed as `name = value` and saved with the wall.
typedef struct {
    const char *name;
    const char *help;
    char *value; // holds the default, and then what was last accepted
    size_t size;
    // Sees a value, typed or loaded, before it is kept. Returns NULL, or why it is refused. May be
    // NULL.
    const char *(*check)(void *user, const char *value);
    bool is_secret; // `config` does not print it
} hs_console_key_t;

// Any pointer but `write` may be NULL. What they point to must outlive the console.
typedef struct {
    void (*write)(void *user, const char *text);
    bool echo; // writes back what is typed

    // Texts that outlast a reset, under names of up to 15 characters. `load` gives one to free(),
    // or NULL. `save` erases it if `text` is NULL, and returns whether it worked.
    char *(*load)(void *user, const char *name);
    bool (*save)(void *user, const char *name, const char *text);

    const hs_console_command_t *commands; // ends with a NULL name; `stats` runs after the wall's
    const hs_console_key_t *keys;         // likewise
    const char *pattern;                  // to show from the start, such as "card"

    // What hs_console_wall() gives has changed. A wall is taken away before it is deleted.
    void (*on_wall)(void *user, hs_wall_t *wall);
    void *user;
} hs_console_options_t;

// Starts the saved wall, or else that of `config`, whose lists must outlive the console. If neither
// starts, the console says why and runs all the same. After two starts that did not last, it
// loads nothing that was saved, and starts no wall.
hs_err_t hs_console_new(const hs_config_t *config, const hs_console_options_t *options,
                        hs_console_t **console);
void hs_console_del(hs_console_t *console);

// Takes typed characters, and runs each line as it ends.
void hs_console_feed(hs_console_t *console, const char *characters, size_t count);

// Says that time has passed. A start has lasted after ten seconds, or once a line has been typed.
void hs_console_tick(hs_console_t *console, uint32_t elapsed_ms);

// The wall to draw on, until the next hs_console_feed(). NULL if there is none, or while a pattern
// or the wizard has it.
hs_wall_t *hs_console_wall(const hs_console_t *console);

#ifdef __cplusplus
}
#endif
