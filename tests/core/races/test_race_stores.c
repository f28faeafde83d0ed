// Holds back each store that the driver makes for the DMA, until the DMA is at each position that
// it can reach meanwhile.

#include "tests/core/races/sweep.h"

#define LEAST_CASES 624632
#define LEAST_ROW_PULSE_CASES 526814
#define QUICK_STRIDE 97

// The DMA reads 32 bits at a time, so it has a position every two words.
#define STEP_CLOCKS 2U
// More than a prefix of these walls.
#define PREFIX_CLOCKS 256U

typedef struct {
    const char *name;
    const hs_soc_t *soc;
    unsigned width;
    float ring_lines;
    bool can_be_on_time; // a lone descriptor is left as it raises its EOF
} shape_t;

static const shape_t shapes[] = {
    {"halves of one descriptor", &hs_soc_esp32, 16, 0.5F, false},
    {"halves that end within a line", &hs_soc_esp32s3, 32, 0.8125F, true},
    {"halves longer than a lap", &hs_soc_esp32p4, 48, 1.0F, true},
};

typedef struct {
    unsigned store; // counted from 1
    unsigned clocks;
    unsigned stores_seen;
} hold_t;

static stage_t stage;

static void hold_store(void *user, board_point_t point, size_t bytes)
{
    (void)bytes;
    hold_t *hold = user;
    if (point == BOARD_POINT_FLUSH && ++hold->stores_seen == hold->store) {
        board_run(hold->clocks * US);
    }
}

static void open_shape(const shape_t *shape, unsigned prefetch)
{
    show_init(&stage.show, shape->width, shape->ring_lines, HS_BUFFER_DOUBLE);
    stage_open(&stage, shape->soc, prefetch);
}

// A wake from idle, two frames back to back, and the commands that close the wall.
static void play(const shape_t *shape, unsigned prefetch, hold_t *hold)
{
    sweep_describe("%s, prefetch %u, store %u held for %u clocks", shape->name, prefetch,
                   hold->store, hold->clocks);
    show_t *show = &stage.show;
    open_shape(shape, prefetch);
    board_set_hook(hold_store, hold);
    for (int frame = 0; frame < 2; frame++) {
        assert_int_equal(show_draw(show), HS_OK);
        assert_int_equal(show_present(show, hs_wall_present), HS_OK);
    }
    assert_int_equal(hs_wall_wait(show->wall, 40), HS_OK);
    assert_int_equal(rig_settle(&stage.rig), HS_OK);
    const hs_stats_t stats = hs_wall_stats(show->wall);
    stage_close(&stage);

    assert_int_equal(show->seen_picture, 2);
    assert_int_equal(show->seen_frames, 2);
    assert_int_equal(stats.frames, 2);
    assert_int_equal(stats.restarts, 0);
    assert_true(hold->stores_seen >= hold->store);
    // Without the link from a half's tail the pins would still be right, but every refill late.
    if (shape->can_be_on_time && prefetch == 0 && hold->clocks == 0) {
        assert_int_equal(stats.underruns, 0);
    }
}

// The longest half with its run-out and prefix, then its suffix set, and a lap beyond.
static unsigned reach_clocks(const shape_t *shape)
{
    open_shape(shape, 0);
    const hs_info_t info = hs_wall_info(stage.show.wall);
    stage_close(&stage);
    const unsigned lap = (unsigned)((float)info.clock_hz / info.scan_hz + 0.5F);
    return (unsigned)(info.ring_lines * 16) * shape->width + PREFIX_CLOCKS + 3 * lap;
}

static void every_dma_position_at_every_store(void **state)
{
    (void)state;
    for (const shape_t *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++) {
        const unsigned reach = reach_clocks(shape);
        for (unsigned prefetch = 0; prefetch <= BOARD_MAX_PREFETCH; prefetch++) {
            hold_t unheld = {0};
            play(shape, prefetch, &unheld);
            for (unsigned store = 1; store <= unheld.stores_seen; store++) {
                for (unsigned clocks = 0; clocks <= reach; clocks += STEP_CLOCKS) {
                    if (sweep_next_case(false)) {
                        play(shape, prefetch, &(hold_t){.store = store, .clocks = clocks});
                    }
                }
            }
        }
    }
    sweep_finish(LEAST_CASES, LEAST_ROW_PULSE_CASES);
}

int main(int argc, char **argv)
{
    return sweep_main(argc, argv, every_dma_position_at_every_store, QUICK_STRIDE);
}
