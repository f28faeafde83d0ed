#include "places.h"

#include "error.h"

// The bits of hs_chain_t.
enum {
    STARTS_LEFT = 1,
    STARTS_TOP = 2,
    SERPENTINE = 4,
    BY_COLUMNS = 8,
};

unsigned hs_places_count(const hs_config_t *config)
{
    return config->place_count != 0 ? config->place_count
                                    : (unsigned)config->columns * config->rows;
}

static hs_footprint_t place_in_grid(const hs_config_t *config, unsigned panel)
{
    const unsigned counts[2] = {config->columns, config->rows};
    const unsigned along = (config->chain & BY_COLUMNS) != 0; // the axis that the cable follows
    const bool is_serpentine = (config->chain & SERPENTINE) != 0;
    const unsigned strands_before = panel / counts[along];
    bool ascends[2] = {(config->chain & STARTS_LEFT) != 0, (config->chain & STARTS_TOP) != 0};
    ascends[along] = ascends[along] != (is_serpentine && strands_before % 2 == 1);

    hs_footprint_t footprint = {.size = {config->panel.width, config->panel.height}};
    for (unsigned axis = 0; axis < 2; axis++) {
        const unsigned steps = axis == along ? panel % counts[along] : strands_before;
        footprint.start[axis] =
            (int)(ascends[axis] ? steps : counts[axis] - 1 - steps) * footprint.size[axis];
    }
    // Data enters an upright panel on the right.
    footprint.turns = is_serpentine && along == 0 && ascends[0] ? 2 : 0;
    return footprint;
}

hs_footprint_t hs_places_footprint(const hs_config_t *config, unsigned panel)
{
    if (config->place_count == 0) {
        return place_in_grid(config, panel);
    }
    const hs_place_t *place = &config->places[panel];
    const unsigned turns = (unsigned)place->rotation / 90;
    const int sides[2] = {config->panel.width, config->panel.height};
    return (hs_footprint_t){{place->x, place->y}, {sides[turns % 2], sides[1 - turns % 2]}, turns};
}

static bool overlap(hs_footprint_t a, hs_footprint_t b, unsigned axis)
{
    return a.start[axis] < b.start[axis] + b.size[axis] &&
           b.start[axis] < a.start[axis] + a.size[axis];
}

static hs_err_t check_place(const hs_config_t *config, unsigned panel)
{
    const hs_place_t *place = &config->places[panel];
    if (place->rotation < 0 || place->rotation > 270 || place->rotation % 90 != 0) {
        return HS_REFUSE("places: panel %u is turned by %d, which is no quarter turn; use 0, 90, "
                         "180 or 270",
                         panel + 1, place->rotation);
    }
    if (place->x < 0 || place->y < 0 || place->x >= HS_MAX_CHAIN || place->y >= HS_MAX_CHAIN) {
        return HS_REFUSE("places: panel %u is at (%d, %d); count from the wall's top left, from 0 "
                         "to %d",
                         panel + 1, place->x, place->y, HS_MAX_CHAIN - 1);
    }
    const hs_footprint_t own = hs_places_footprint(config, panel);
    for (unsigned before = 0; before < panel; before++) {
        const hs_footprint_t other = hs_places_footprint(config, before);
        if (overlap(own, other, 0) && overlap(own, other, 1)) {
            return HS_REFUSE("places: panels %u and %u overlap; give each the top left corner of "
                             "the space that it takes, once turned",
                             before + 1, panel + 1);
        }
    }
    return HS_OK;
}

static hs_err_t check_list(const hs_config_t *config, unsigned most)
{
    if (config->places == NULL || config->place_count == 0) {
        return HS_REFUSE("places: incomplete; set both it and place_count, or neither");
    }
    if (config->columns != 1 || config->rows != 1 ||
        config->chain != HS_CHAIN_BOTTOM_RIGHT_UPRIGHT) {
        return HS_REFUSE("places: it describes the whole wall; leave out the grid (columns and "
                         "rows) and chain");
    }
    if (config->place_count > most) {
        return HS_REFUSE("places: %u panels pass the limit of %u pixels in a chain; use at most %u "
                         "of these panels on each controller",
                         config->place_count, HS_MAX_CHAIN, most);
    }
    for (unsigned panel = 0; panel < config->place_count; panel++) {
        HS_TRY(check_place(config, panel));
    }
    return HS_OK;
}

hs_err_t hs_places_check(const hs_config_t *config, unsigned most)
{
    if (config->columns == 0 || config->rows == 0) {
        return HS_REFUSE("%s: 0 panels make no wall; use 1 or more",
                         config->columns == 0 ? "columns" : "rows");
    }
    if ((unsigned)config->chain > HS_CHAIN_TOP_LEFT_COLUMNS_SERPENTINE) {
        return HS_REFUSE("chain: %d is no order; use an HS_CHAIN_ value", (int)config->chain);
    }
    if (config->places != NULL || config->place_count != 0) {
        return check_list(config, most);
    }
    if (hs_places_count(config) > most) {
        return HS_REFUSE("columns: %u x %u panels pass the limit of %u pixels in a chain; use at "
                         "most %u of these panels on each controller",
                         config->columns, config->rows, HS_MAX_CHAIN, most);
    }
    return HS_OK;
}
