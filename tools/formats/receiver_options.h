// --listen, and the receiver's settings as flags.
#pragma once

#include "hubstream/receiver.h"
#include "tools/formats/options.h"

typedef struct {
    bool listens;
    uint32_t address;
    hs_receiver_config_t config;
    const char *first_setting; // that was given, or NULL
} receiver_options_t;

// Sets the defaults too.
option_group_t receiver_options_group(receiver_options_t *options);
