// The panels of a host application that sets up no board: each hs_wall_new() gets its own.
#pragma once

#include "tools/model/model.h"
#include "tools/sim/board.h"

board_listener_t standalone_listener(void);

// Later walls find these panels instead, unless it is NULL. Violations are then not printed, and
// count for the latest wall alone.
void standalone_set_actual(const hs_config_t *actual);

// Of the latest panels, which must exist.
model_kind_t standalone_kind(void);

// The hook runs each time that a new frame has been lit for a whole pass, so hs_sim_leds() holds
// exactly that frame. It may call nothing else of the library.
void standalone_set_frame_hook(void (*hook)(void *user), void *user);

// Stands between the pins and the panels. Give every function, or none.
typedef struct {
    // A wall has new panels. The last ones are gone.
    void (*on_panels)(void *user, model_t *model, const hs_config_t *config, uint32_t clock_hz);
    void (*feed)(void *user, const uint16_t *words, size_t count); // must feed the model
    void (*on_command)(void *user, const model_command_t *command);
    void (*on_violation)(void *user, const model_violation_t *violation); // by the model's clock
    void *user;
} standalone_watcher_t;

// It holds for the panels of later walls.
void standalone_watch(standalone_watcher_t watcher);
bool standalone_is_watched(void);

// Set as the program loads if hubstream::view is linked in, so that nothing here needs SDL.
// `on_close` must not return.
extern bool (*standalone_open_window)(const char *font, void (*on_close)(void *user), void *user);

// Between hubstream::main and the serial port, which only a program with a console links.
typedef struct {
    bool (*read_actual)(const char *path); // set as such a program loads; explains a failure
    const char *store;                     // a folder, or NULL
    void (*on_end)(void *user);            // of the input; must not return
    void *user;
} standalone_console_t;

extern standalone_console_t standalone_console;
