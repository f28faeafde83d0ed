// The one table of wall options. Flags, wall files, help, the manual, Kconfig and the writers of C
// and sdkconfig all go by it.
#pragma once

#include "parts.h"
#include "values.h"

#define HS_MAX_OPTIONS 128

typedef struct hs_option hs_option_t;
typedef struct hs_draft hs_draft_t;

// A kind of value.
typedef struct {
    // May leave the draft's config half changed if it fails.
    bool (*read)(const hs_option_t *option, const char *text, hs_draft_t *draft, hs_text_t *why);
    void (*write)(const hs_option_t *option, const hs_config_t *config, hs_text_t *text);
    bool (*equal)(const hs_config_t *a, const hs_config_t *b); // NULL to compare the bytes
    hs_names_t names;  // its values, for the help, if they are one list
    bool is_plain;     // its numbers go to C and Kconfig as they are
    bool needs_naming; // it takes no `auto`, which would promise to detect it
    // For a value that the config points to, in bytes that may be moved. It must read "none".
    size_t (*table_size)(const hs_config_t *config);
    size_t table_pointer; // its offset in hs_config_t
} hs_type_t;

struct hs_option {
    const char *name;
    const char *value; // as the help shows it; NULL for the range
    const char *help;  // neighbours with the same help are shown as one
    const hs_type_t *type;
    hs_range_t range;
    const hs_word_t *words; // may be NULL
    const char *automatic;  // what the default means, if it is no value of its own

    unsigned kinds; // of chips that take it; 0 for all
    // For an option that hs_wall_new() ignores on other chips, where it would pass for having had
    // an effect: what follows "the CHIP" in the refusal.
    const char *refusal;
    bool is_basic; // the host's writers state it even at its default

    // Its place in hs_config_t: `count` values side by side.
    const char *fields[2]; // one name for each, or one for the array
    uint16_t offset;
    uint8_t size;
    uint8_t count;
    bool is_signed;

    const char *symbols[HS_COLORS]; // in Kconfig; NULL for the name in capitals
    const char *constants;          // what C puts before a word in capitals
};

// It ends with a NULL name.
extern const hs_option_t hs_options[];

// clang-format off
#define HS_TYPES(ROW)                                                                              \
    ROW(integer) ROW(scan) ROW(real) ROW(fraction) ROW(frequency) ROW(switch) ROW(choice)          \
    ROW(size) ROW(point) ROW(offset) ROW(colors) ROW(register) ROW(columns) ROW(fold) ROW(map)     \
    ROW(chip) ROW(row_driver) ROW(board) ROW(soc) ROW(places) ROW(overrides) ROW(register_table)
// clang-format on
#define HS_DECLARE_TYPE(name) extern const hs_type_t hs_type_##name;
HS_TYPES(HS_DECLARE_TYPE)

// A board is named, and its moved pins after it, if no more than these differ.
#define HS_BOARD_CHANGES 3

// By its name as people type it; or NULL.
const hs_option_t *hs_option_find(const char *name);

// What its place holds: the nth whole number, or a float.
int64_t hs_option_number(const hs_option_t *option, const hs_config_t *config, size_t nth);
float hs_option_real(const hs_option_t *option, const hs_config_t *config);

bool hs_option_fits(const hs_option_t *option, const hs_chip_t *chip);
bool hs_option_equal(const hs_option_t *option, const hs_config_t *a, const hs_config_t *b);

// Whether a writer has to state it, to get from HS_CONFIG_DEFAULT() to this config.
bool hs_option_is_needed(const hs_option_t *option, const hs_config_t *config, bool with_basics);

// As `key = value` lines.
void hs_options_write(const hs_config_t *config, bool with_basics, hs_text_t *text);
