// The one table of a receiver's settings. Text, flags and help all go by it.
#pragma once

#include "../app/values.h"
#include "hubstream/receiver.h"

typedef struct hs_setting hs_setting_t;

struct hs_setting {
    const char *name;
    const char *value; // as the help shows it; NULL for a switch
    const char *help;
    bool (*read)(const hs_setting_t *setting, const char *text, void *place, hs_text_t *why);
    void (*write)(const hs_setting_t *setting, const void *place, hs_text_t *text);
    uint8_t offset; // in hs_receiver_config_t
    uint8_t size;
    hs_range_t range;
    const hs_word_t *words;
};

// It ends with a NULL name.
extern const hs_setting_t hs_settings[];

// `auto` gives the default. If it fails, the config is as it was.
bool hs_setting_read(const hs_setting_t *setting, const char *text, hs_receiver_config_t *config,
                     hs_text_t *why);
void hs_setting_write(const hs_setting_t *setting, const hs_receiver_config_t *config,
                      hs_text_t *text);

// "192.168.1.20". Returns where it ends, or NULL.
const char *hs_read_address(const char *text, uint32_t *address);
void hs_write_address(uint32_t address, hs_text_t *text);
