#include "layout.h"

#include "error.h"

// The bits of hs_chain_t.
enum {
    STARTS_LEFT = 1,
    STARTS_TOP = 2,
    SERPENTINE = 4,
};

// A pixel, and the step to the one that follows it.
typedef struct {
    int x;
    int y;
    int dx;
    int dy;
} ray_t;

static int min(int a, int b)
{
    return a < b ? a : b;
}

static int wrap(int value, int size)
{
    const int rest = value % size;
    return rest < 0 ? rest + size : rest;
}

hs_err_t hs_layout_init(hs_layout_t *layout, const hs_config_t *config,
                        const hs_wire_order_t *order, hs_pool_t *pool)
{
    if (config->columns == 0 || config->rows == 0) {
        return HS_REFUSE("%s: 0 panels make no wall; use 1 or more",
                         config->columns == 0 ? "columns" : "rows");
    }
    if ((unsigned)config->chain > HS_CHAIN_TOP_LEFT_SERPENTINE) {
        return HS_REFUSE("chain: %d is no order; use an HS_CHAIN_ value", (int)config->chain);
    }
    *layout = (hs_layout_t){
        .order = *order, .columns = config->columns, .rows = config->rows, .chain = config->chain};
    HS_TRY(hs_panel_map_init(&layout->panel, &config->panel, order, pool));

    const unsigned most_panels = HS_MAX_CHAIN / layout->panel.positions;
    if (layout->columns * layout->rows > most_panels) {
        return HS_REFUSE("columns: %u x %u panels pass the limit of %u pixels in a chain; use at "
                         "most %u of these panels on each controller",
                         layout->columns, layout->rows, HS_MAX_CHAIN, most_panels);
    }
    layout->positions = layout->columns * layout->rows * layout->panel.positions;
    layout->line_slots = layout->positions * order->lanes;
    layout->channel_bits = (unsigned)__builtin_ctz(order->channels);
    HS_TRY(hs_layout_orient(layout, config->rotation, config->mirror));
    hs_layout_scroll(layout, config->scroll_x, config->scroll_y);
    return HS_OK;
}

hs_err_t hs_layout_orient(hs_layout_t *layout, int rotation, hs_mirror_t mirror)
{
    if (rotation < 0 || rotation > 270 || rotation % 90 != 0) {
        return HS_REFUSE("rotation: %d is no quarter turn; use 0, 90, 180 or 270", rotation);
    }
    if ((unsigned)mirror > HS_MIRROR_XY) {
        return HS_REFUSE("mirror: %d is none; use HS_MIRROR_NONE, _X, _Y or _XY", (int)mirror);
    }
    const int across = (int)(layout->columns * layout->panel.width);
    const int down = (int)(layout->rows * layout->panel.height);
    layout->width = rotation % 180 == 0 ? across : down;
    layout->height = rotation % 180 == 0 ? down : across;
    layout->rotation = rotation;
    layout->mirror = mirror;
    hs_layout_scroll(layout, layout->given_scroll_x, layout->given_scroll_y);
    return HS_OK;
}

void hs_layout_scroll(hs_layout_t *layout, int x, int y)
{
    layout->given_scroll_x = x;
    layout->given_scroll_y = y;
    layout->scroll_x = wrap(x, layout->width);
    layout->scroll_y = wrap(y, layout->height);
}

HS_INLINE ray_t half_turn(ray_t ray, int width, int height)
{
    return (ray_t){width - 1 - ray.x, height - 1 - ray.y, -ray.dx, -ray.dy};
}

// From the drawing area to the wall as seen from the front.
HS_INLINE ray_t onto_wall(const hs_layout_t *layout, int x, int y)
{
    ray_t ray = {x + layout->scroll_x, y + layout->scroll_y, 1, 0};
    ray.x -= ray.x >= layout->width ? layout->width : 0;
    ray.y -= ray.y >= layout->height ? layout->height : 0;
    if ((layout->mirror & HS_MIRROR_X) != 0) {
        ray.x = layout->width - 1 - ray.x;
        ray.dx = -1;
    }
    if ((layout->mirror & HS_MIRROR_Y) != 0) {
        ray.y = layout->height - 1 - ray.y;
    }
    if (layout->rotation >= 180) {
        ray = half_turn(ray, layout->width, layout->height);
    }
    if (layout->rotation % 180 != 0) {
        ray = (ray_t){layout->height - 1 - ray.y, ray.x, 0, ray.dx};
    }
    return ray;
}

// From the wall to one panel held upright. Returns that panel's first shift position.
HS_INLINE unsigned onto_panel(const hs_layout_t *layout, ray_t *ray)
{
    const int width = (int)layout->panel.width;
    const int height = (int)layout->panel.height;
    const unsigned column = (unsigned)ray->x / (unsigned)width;
    const unsigned row = (unsigned)ray->y / (unsigned)height;
    ray->x -= (int)column * width;
    ray->y -= (int)row * height;

    const bool serpentine = (layout->chain & SERPENTINE) != 0;
    const unsigned rows_before = (layout->chain & STARTS_TOP) != 0 ? row : layout->rows - 1 - row;
    const bool turned_back = serpentine && rows_before % 2 == 1;
    const bool from_left = ((layout->chain & STARTS_LEFT) != 0) != turned_back;
    if (serpentine && from_left) {
        *ray = half_turn(*ray, width, height);
    }
    // What is shifted first travels to the far end of the cable.
    const unsigned panels_before =
        rows_before * layout->columns + (from_left ? column : layout->columns - 1 - column);
    return layout->positions - (panels_before + 1) * layout->panel.positions;
}

static int steps_to_edge(const hs_panel_map_t *panel, ray_t ray)
{
    if (ray.dx != 0) {
        return ray.dx > 0 ? (int)panel->width - ray.x : ray.x + 1;
    }
    return ray.dy > 0 ? (int)panel->height - ray.y : ray.y + 1;
}

// The part of a slot that depends on the shift position.
HS_INLINE uint32_t slot_in_line(const hs_layout_t *layout, unsigned position)
{
    const unsigned chips = layout->positions >> layout->channel_bits;
    const unsigned channel = position & (layout->order.channels - 1U);
    return (channel * chips + (position >> layout->channel_bits)) * layout->order.lanes;
}

HS_INLINE uint32_t slot_on_panel(const hs_layout_t *layout, unsigned first_position, ray_t ray)
{
    const hs_cell_t cell = hs_panel_map_cell(&layout->panel, (unsigned)ray.x, (unsigned)ray.y);
    return cell.line * layout->line_slots + slot_in_line(layout, first_position + cell.position) +
           cell.lane;
}

uint32_t hs_layout_slot(const hs_layout_t *layout, int x, int y)
{
    ray_t ray = onto_wall(layout, x, y);
    const unsigned first_position = onto_panel(layout, &ray);
    return slot_on_panel(layout, first_position, ray);
}

void hs_layout_slots(const hs_layout_t *restrict layout, int x, int y, int count,
                     uint32_t *restrict slots)
{
    while (count > 0) {
        // The wall's edges are panel edges, so a run also ends where scrolling wraps.
        ray_t ray = onto_wall(layout, x, y);
        const unsigned first_position = onto_panel(layout, &ray);
        const int run = min(count, steps_to_edge(&layout->panel, ray));
        const uint32_t *end = slots + run;
        if (layout->panel.cells == NULL && ray.dy == 0) {
            // Along a row of a plain panel, only the position changes.
            unsigned position = first_position + (unsigned)ray.x;
            const uint32_t row_slot =
                slot_on_panel(layout, first_position, ray) - slot_in_line(layout, position);
            for (; slots != end; position += (unsigned)ray.dx) {
                *slots++ = row_slot + slot_in_line(layout, position);
            }
        } else {
            for (; slots != end; ray.x += ray.dx, ray.y += ray.dy) {
                *slots++ = slot_on_panel(layout, first_position, ray);
            }
        }
        x += run;
        count -= run;
    }
}
