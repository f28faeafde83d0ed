// The real driver on the simulated board, wired to the panel model.
#pragma once

#include "hubstream.h"
#include "tools/model/model.h"
#include "tools/sim/board.h"

// Any of these may be NULL.
typedef struct {
    void (*on_pins)(void *user, const uint16_t *words, size_t count); // before the model has them
    void (*on_command)(void *user, const model_command_t *command);
    void (*on_frame)(void *user, uint64_t clock); // as the model's
    void *user;
} rig_listener_t;

typedef struct {
    hs_wall_t *wall;
    model_t *model;
    model_violations_t violations; // of the model and of the DMA
    char error[512];               // why rig_open() failed, or what the driver last logged
    rig_listener_t listener;
    uint32_t seed;
    const hs_config_t *actual;
} rig_t;

// Resets the board and sets its listener. The panels are those of `actual`, which must outlive the
// rig, or match the first wall if it is NULL. They appear with that wall, whoever creates it.
// `listener` may be NULL. `rig` must not move while it is open.
void rig_connect(rig_t *rig, const hs_config_t *actual, const board_options_t *board,
                 const rig_listener_t *listener);

// The same, and creates the wall. A failure leaves nothing to close.
hs_err_t rig_open(rig_t *rig, const hs_config_t *actual, const hs_config_t *config,
                  const board_options_t *board, const rig_listener_t *listener);

// Runs until the LEDs hold all that a wall is sending, whether or not that suits the panels.
void rig_watch(rig_t *rig);

// Waits for the presented frames, then until the last has been lit for a whole pass.
hs_err_t rig_settle(rig_t *rig);

// Deletes the wall, unless `wall` is NULL, and the model. The violations stay readable.
void rig_close(rig_t *rig);
