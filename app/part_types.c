// The types of value that name a part.

#include "../core/rows.h"
#include "draft.h"

// A panel that has its chip's usual size takes that of the new chip.
static bool read_chip(const hs_option_t *option, const char *text, hs_draft_t *draft,
                      hs_text_t *why)
{
    (void)option;
    hs_panel_t *panel = &draft->config.panel;
    hs_panel_t usual = hs_chip_defaults(panel->chip).panel;
    if (!hs_read_chip(text, &panel->chip, why)) {
        return false;
    }
    if (panel->width == usual.width && panel->height == usual.height &&
        !hs_draft_has(draft, "panel")) {
        usual = hs_chip_defaults(panel->chip).panel;
        panel->width = usual.width;
        panel->height = usual.height;
    }
    return true;
}

static void write_chip(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    hs_text_add(text, "%s", config->panel.chip->name);
}

const hs_type_t hs_type_chip = {read_chip, write_chip, .names = {hs_chips, sizeof hs_chips[0]},
                                .needs_naming = true};

static bool read_row_driver(const hs_option_t *option, const char *text, hs_draft_t *draft,
                            hs_text_t *why)
{
    (void)option;
    return hs_read_row_driver(text, &draft->config.row_driver, why);
}

static void write_row_driver(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    hs_text_add(text, "%s", config->row_driver != NULL ? config->row_driver->name : "auto");
}

const hs_type_t hs_type_row_driver = {read_row_driver, write_row_driver,
                                      .names = {hs_row_drivers, sizeof hs_row_drivers[0]}};

static bool read_board(const hs_option_t *option, const char *text, hs_draft_t *draft,
                       hs_text_t *why)
{
    int index = 0;
    const bool is_none = hs_names_equal(text, "none");
    const bool ok = is_none || hs_read_choice(text, option->type->names, &index, why);
    draft->config.pins = is_none ? HS_PINS_NONE : hs_boards[index].pins;
    return ok;
}

static void write_board(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    const hs_board_t *board = hs_board_like(&config->pins, HS_BOARD_CHANGES);
    hs_name_write(board != NULL ? board->name : "none", text);
}

const hs_type_t hs_type_board = {read_board, write_board,
                                 .names = {hs_boards, sizeof hs_boards[0]}};

static const struct {
    const char *name;
    const hs_soc_t *soc;
} socs[] = {{"esp32", &hs_soc_esp32},
            {"esp32s2", &hs_soc_esp32s2},
            {"esp32s3", &hs_soc_esp32s3},
            {"esp32p4", &hs_soc_esp32p4},
            {0}};

#define NO_PARALLEL_BUS "it has no parallel bus that DMA can feed"
#define NARROW_BUS "its PARLIO has 8 data lines, and a panel needs more"

static const struct {
    const char *name;
    const char *reason;
} unfit_socs[] = {{"esp32c2", NO_PARALLEL_BUS},
                  {"esp32c3", NO_PARALLEL_BUS},
                  {"esp32c5", NARROW_BUS},
                  {"esp32c6", "its PARLIO stops after 65535 bytes, and a scan must never stop"},
                  {"esp32c61", NO_PARALLEL_BUS},
                  {"esp32h2", NARROW_BUS},
                  {"esp32h4", NARROW_BUS},
                  {0}};

static bool read_soc(const hs_option_t *option, const char *text, hs_draft_t *draft, hs_text_t *why)
{
    const int unfit = hs_names_find(HS_NAMES(unfit_socs), text);
    if (unfit >= 0) {
        hs_text_add(why, "the %s cannot serve: %s; use one of ", unfit_socs[unfit].name,
                    unfit_socs[unfit].reason);
        hs_names_list(option->type->names, 0, why);
        return false;
    }
    int index = 0;
    if (!hs_read_choice(text, option->type->names, &index, why)) {
        return false;
    }
    draft->soc = socs[index].soc;
    return true;
}

// It has no place in a config, so nothing writes it from there.
const hs_type_t hs_type_soc = {read_soc, .names = {socs, sizeof socs[0]}, .needs_naming = true};
