// A config while options are applied to it.
#pragma once

#include "../core/soc.h"
#include "options.h"

typedef union hs_block hs_block_t;

// Start with `config` set and the rest zero. The config lasts until hs_draft_release().
struct hs_draft {
    hs_config_t config;
    const hs_soc_t *soc;
    bool is_given[HS_MAX_OPTIONS]; // and not taken back by `auto`
    hs_block_t *blocks;
    bool lacks_memory; // an allocation has failed
    // Only a host has files.
    bool (*read_map_file)(hs_draft_t *draft, const char *path, hs_text_t *why);
    const char *file;     // the wall file being read, or NULL
    const char *map_path; // absolute, if the map came from a file
};

// If it fails, the config is as it was.
bool hs_draft_set(hs_draft_t *draft, const hs_option_t *option, const char *value, hs_text_t *why);

bool hs_draft_has(const hs_draft_t *draft, const char *option_name);

// An option that was given, and that has a `refusal` for the chip; or NULL.
const hs_option_t *hs_draft_misfit(const hs_draft_t *draft);

// Memory for a table that the config points to; or NULL.
void *hs_draft_allocate(hs_draft_t *draft, size_t size, hs_text_t *why);

// Copies every table to `storage`, and points the config there. Returns the bytes that this takes;
// with NULL it only counts them.
size_t hs_draft_move_tables(hs_draft_t *draft, void *storage);

void hs_draft_release(hs_draft_t *draft);
