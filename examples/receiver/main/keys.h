// The receiver's settings and the link's, as keys of the console.
#pragma once

#include "hubstream/console.h"
#include "hubstream/receiver.h"

const hs_console_key_t *keys_list(void);

// Brings `config` up to date. Returns whether a receiver's key was set since the last call.
bool keys_apply(hs_receiver_config_t *config);
