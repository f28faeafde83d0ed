// The limits of a receiver's config.
#pragma once

#include "hubstream/receiver.h"

#define HS_MAX_START_CHANNEL 1000000000 // so that the stream's end fits 32 bits
#define HS_MAX_STRAGGLERS_MS 100
#define HS_MIN_SILENCE_MS 200 // beyond any wait for the rest of a frame
#define HS_MAX_SILENCE_MS 86400000
#define HS_NAME_RULE "must be 1 to 17 letters, digits, spaces, - _ or ."

// Its NUL must lie within `size` bytes.
bool hs_receiver_name_is_sound(const char *name, size_t size);

// Logs the cause and the mend.
hs_err_t hs_receiver_check(const hs_receiver_config_t *config, const hs_info_t *wall);
