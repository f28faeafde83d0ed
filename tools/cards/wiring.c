#include "tools/cards/wiring.h"

#include "core/panel_map.h"

#include <string.h>

static hs_point_t pixel_at(const card_t *card, hs_cell_t cell)
{
    return card->table[(cell.line * 2 + cell.lane) * card->positions + cell.position];
}

// The driver says what a fold means. The panel must be one that it takes.
static bool describes(const hs_panel_t *panel, const card_t *card)
{
    hs_panel_map_t map = {0};
    bool same = hs_panel_map_init(&map, panel, &(hs_wire_order_t){2, 1}) == HS_OK;
    for (unsigned i = 0; same && i < card->width * card->height; i++) {
        const unsigned x = i % card->width;
        const unsigned y = i / card->width;
        const hs_point_t pixel = pixel_at(card, hs_panel_map_cell(&map, x, y));
        same = pixel.x == (int)x && pixel.y == (int)y;
    }
    hs_panel_map_free_cells(&map);
    return same;
}

// The bands in which x = 1 is shifted before x = 0.
static uint8_t reversed_bands(const card_t *card, unsigned bands)
{
    unsigned reversed = 0;
    for (unsigned position = 1; position < card->positions; position++) {
        const hs_point_t pixel = card->table[position];
        for (unsigned before = 0; pixel.x == 0 && before < position; before++) {
            if (card->table[before].x == 1 && card->table[before].y == pixel.y) {
                reversed |= 1U << (unsigned)pixel.y / card->scan % bands;
            }
        }
    }
    return (uint8_t)reversed;
}

static bool find_order(hs_panel_t *panel, const card_t *card)
{
    for (unsigned order = 0; order < 4; order++) {
        panel->fold.bottom_first = order % 2 == 1;
        panel->fold.alternate = order >= 2;
        if (describes(panel, card)) {
            return true;
        }
    }
    return false;
}

static bool find_fold(hs_panel_t *panel, const card_t *card, unsigned bands)
{
    const unsigned width = card->width;
    const unsigned widest_pair = bands > 2 && bands % 2 == 0 ? width : 0;
    panel->fold.reversed = reversed_bands(card, bands);
    for (unsigned run = width; run > 0; run--) {
        panel->fold.run = run == width ? HS_FOLD_FULL_WIDTH : (uint16_t)run;
        for (unsigned pair = 0; width % run == 0 && pair <= widest_pair; pair += run) {
            panel->fold.pair_width = (uint16_t)pair;
            if ((pair == 0 || width % pair == 0) && find_order(panel, card)) {
                return true;
            }
        }
    }
    return false;
}

static bool find_regular(hs_panel_t *panel, const card_t *card, uint16_t *skips)
{
    panel->skip_columns = skips;
    for (unsigned position = 0; position < card->positions; position++) {
        if (card->table[position].x < 0) {
            skips[panel->skip_count++] = (uint16_t)position;
        }
    }
    const unsigned bands = card->height / 2 / card->scan;
    if (bands * 2 * card->scan != card->height || bands > HS_MAX_BANDS ||
        card->width * bands + panel->skip_count != card->positions) {
        return false;
    }
    return bands == 1 ? describes(panel, card) : find_fold(panel, card, bands);
}

bool card_set_wiring(const card_t *card, hs_draft_t *wall, problem_t *problem)
{
    hs_text_t *why = PROBLEM_TEXT(problem);
    uint16_t *skips = hs_draft_allocate(wall, card->positions * sizeof *skips, why);
    if (skips == NULL) {
        return false;
    }
    hs_panel_t panel = wall->config.panel;
    if (find_regular(&panel, card, skips)) {
        wall->config.panel = panel;
        return true;
    }
    hs_point_t *pixels = hs_map_new(wall, card->scan, card->positions, why);
    if (pixels != NULL) {
        memcpy(pixels, card->table, (size_t)card->scan * 2 * card->positions * sizeof *pixels);
    }
    return pixels != NULL;
}
