#include "tools/cards/import.h"

#include "core/chip.h"
#include "tools/cards/registers.h"
#include "tools/cards/wiring.h"
#include "tools/sim/board.h"

static void keep_log(void *user, const char *message)
{
    problem_set(user, "%s", message);
}

// Whether the driver takes the wall as it now is.
static bool is_taken(import_t *import, problem_t *problem)
{
    board_options_t board = board_default_options();
    board.is_for_timing = true;
    board.listener = (board_listener_t){.on_log = keep_log, .user = problem};
    board_reset(&board);
    hs_wall_t *wall = NULL;
    const bool ok = hs_wall_new(&import->wall.config, &wall) == HS_OK;
    if (ok) {
        import->info = hs_wall_info(wall);
    }
    hs_wall_del(wall);
    board_set_listener((board_listener_t){0});
    return ok;
}

static void take_rows(import_t *import, const card_t *card)
{
    const hs_row_driver_t **driver = &import->wall.config.row_driver;
    if (!hs_read_row_driver(card->rows, driver, &(hs_text_t){0})) {
        const bool needs_shift = card->scan > 32;
        *driver = needs_shift ? &hs_rows_shift : &hs_rows_binary;
        card_note(&import->left_out,
                  "the row driver: \"%s\" is not known, so %s is a guess; set rows to the part "
                  "number on the panel",
                  card->rows, needs_shift ? "shift" : "binary");
    }
}

// If the table is of no use, the panel gets the usual wiring of its size and scan.
static bool take_wiring(import_t *import, const card_t *card, problem_t *problem)
{
    hs_panel_t *panel = &import->wall.config.panel;
    const hs_panel_t unwired = *panel;
    problem_t refusal = {""};
    if (card->positions != 0) {
        if (!card_set_wiring(card, &import->wall, problem)) {
            return false;
        }
        if (is_taken(import, &refusal)) {
            return true;
        }
        card_note(&import->left_out, "the pixel table (%.300s)", refusal.text);
    }
    *panel = unwired;
    panel->fold = card->height > 2 * card->scan ? HS_FOLD_STRIPE : HS_FOLD_NONE;
    card_note(&import->warnings, "the wiring is a guess; if the picture is scrambled, find it "
                                 "with `hubstream identify`");
    return is_taken(import, problem) ||
           PROBLEM(problem, "its panel cannot be driven (%.300s)",
                   card->positions != 0 ? refusal.text : problem->text);
}

static bool take_registers(import_t *import, const card_t *card, problem_t *problem)
{
    const hs_config_t without = import->wall.config;
    if (!import_registers(import, card, problem)) {
        return false;
    }
    problem_t refusal;
    if (!is_taken(import, &refusal)) {
        import->wall.config = without;
        card_note(&import->left_out, "the registers, so the chip's defaults stand (%.300s)",
                  refusal.text);
    }
    import_judge_current(import);
    return true;
}

// A maker's slow clock may have a reason. A fast one is only for a long chain.
static void take_clock(import_t *import, const card_t *card)
{
    if (card->clock_divider == 0) {
        return;
    }
    hs_config_t *config = &import->wall.config;
    const uint32_t hz = (CARD_SOURCE_HZ / card->clock_divider + 5000) / 10000 * 10000;
    if (hz >= HS_MIN_CLOCK_HZ && hz <= config->panel.chip->default_clock_hz) {
        config->clock_hz = hz;
    } else {
        card_note(&import->left_out,
                  "the clock of %.2f MHz: the chip's default stands; `hubstream tune` finds what "
                  "the wall needs",
                  hz / 1e6);
    }
}

static void note_the_rest(import_t *import, const card_t *card)
{
    const unsigned width = card->cabinet_width;
    const unsigned height = card->cabinet_height;
    if (width != 0 && height != 0 && (width != card->width || height != card->height)) {
        card_note(&import->left_out,
                  "the cabinet of %ux%u pixels, which a card feeds from several connectors: this "
                  "is one panel; set grid and chain for your own wall",
                  width, height);
    }
    if (card->full_scale != 0 && card->full_scale != import->info.full_scale) {
        card_note(&import->left_out,
                  "the full scale of %u, which suits the card's %u passes a frame: %u is used",
                  card->full_scale, card->groups, import->info.full_scale);
    }
    if (card->gray_bits != 0) {
        card_note(&import->left_out, "the card's %u bits of gray", card->gray_bits);
    }
    card_note(&import->left_out, "gamma, brightness, white balance and calibration");
}

bool import_card(import_t *import, const card_t *card, const hs_chip_t *chip, problem_t *problem)
{
    *import = (import_t){.left_out = card->left_out};
    wall_options_init(&import->wall);
    const hs_chip_t *own = NULL;
    if (!hs_read_chip(card->chip, &own, &(hs_text_t){0}) && chip == NULL) {
        return PROBLEM(problem,
                       "it gives the chip as \"%s\", which is not known here; add --chip with the "
                       "name on the panel's driver chips, or --chip shiftreg for plain ones",
                       card->chip);
    }
    hs_config_t *config = &import->wall.config;
    *config = hs_chip_defaults(chip != NULL ? chip : own);
    config->panel.width = (uint16_t)card->width;
    config->panel.height = (uint16_t)card->height;
    config->panel.scan = (uint8_t)card->scan;
    take_rows(import, card);
    if (!take_wiring(import, card, problem)) {
        return false;
    }
    if (config->panel.chip != own) {
        card_note(&import->left_out, "the registers: they are for the chip \"%s\"", card->chip);
    } else if (!take_registers(import, card, problem)) {
        return false;
    }
    take_clock(import, card);
    note_the_rest(import, card);
    return true;
}
