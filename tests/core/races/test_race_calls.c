// Lets the interrupt and the timer task cut into each call, at each point where it touches what
// they share: before it takes the lock, after it lets go, and at each store for the DMA.

#include "tests/core/races/sweep.h"
#include "tools/sim/machine.h"

#define LEAST_CASES 67704
#define LEAST_ROW_PULSE_CASES 61132
#define QUICK_STRIDE 23

#define STEP_NS (16 * US)
#define FIRST_TICK_NS (50 * MS) // of the watchdog and the keep-alive
#define QUIET_NS (30 * MS)      // for all that is under way to end
#define REGISTER_VALUE 0x4147
#define FULL_GAIN_BITS 0x0300 // of CFG2, at 100%

static stage_t stage;
static show_t *const show = &stage.show;

typedef struct {
    unsigned point;      // counted from 1
    unsigned interrupts; // or 0 for as many as QUIET_NS brings, and the timers
    unsigned points_seen;
} cut_t;

static void run_interrupts(unsigned count)
{
    const uint64_t goal = board_stats().interrupts + count;
    const uint64_t end = board_now_ns() + (count + 1) * MS;
    while (board_stats().interrupts < goal && board_now_ns() < end) {
        board_run(STEP_NS);
    }
}

static void cut_in(void *user, board_point_t point, size_t bytes)
{
    (void)point;
    (void)bytes;
    cut_t *cut = user;
    if (machine_get()->in_interrupt || ++cut->points_seen != cut->point) {
        return;
    }
    if (cut->interrupts != 0) {
        run_interrupts(cut->interrupts);
    } else {
        board_run(QUIET_NS);
    }
}

static void present_when_free(void)
{
    hs_err_t error = show_present(show, hs_wall_present_async);
    for (int tries = 0; error == HS_ERR_BUSY && tries < 100; tries++) {
        board_run(MS);
        error = show_present(show, hs_wall_present_async);
    }
    assert_int_equal(error, HS_OK);
}

// What the ring is doing as the call begins.

static void stay_idle(void)
{
}

static void change_setting(void)
{
    assert_int_equal(show_next_setting(show), HS_OK);
}

static void queue_frame(void)
{
    change_setting();
    assert_int_equal(show_draw(show), HS_OK);
    present_when_free();
}

static void run_up_to_tick(void)
{
    board_run(FIRST_TICK_NS - 100 * US - board_now_ns());
}

// Not within a command: the chips would take the stump for another, whatever the driver did.
static void kill_bus(void)
{
    while ((stage.pins & MODEL_PIN_LAT) != 0) {
        board_run(2 * US);
    }
    board_kill_bus(true);
    if (show->is_row_pulse) {
        model_power_dip(stage.rig.model); // they stay lit through a broken scan
    }
    show->may_skip = true;
    run_up_to_tick();
}

static void restart_bus(void)
{
    kill_bus();
    board_run(200 * US);
    assert_int_equal(hs_wall_stats(show->wall).restarts, 1);
}

typedef struct {
    const char *name;
    void (*begin)(void);
    void (*then)(void);
    unsigned most_interrupts; // between the two; each count up to this is a state of its own
    uint16_t fps;
    uint16_t keep_alive_ms;
} ring_state_t;

static const ring_state_t ring_states[] = {
    {"idle", stay_idle, stay_idle, 0, HS_FPS_MAX, 0},
    {"a frame", queue_frame, stay_idle, 7, HS_FPS_MAX, 0},
    {"a frame behind the cap", queue_frame, stay_idle, 0, 100, 0},
    {"a resend", change_setting, stay_idle, 6, HS_FPS_MAX, 0},
    {"a frame behind a resend", change_setting, queue_frame, 3, HS_FPS_MAX, 0},
    {"a frame behind a frame", queue_frame, queue_frame, 0, HS_FPS_MAX, 0},
    {"a keep-alive", run_up_to_tick, stay_idle, 6, HS_FPS_MAX, 20},
    {"a frame on a bus that dies", queue_frame, kill_bus, 6, HS_FPS_MAX, 0},
    {"a frame on a bus that restarts", queue_frame, restart_bus, 6, HS_FPS_MAX, 0},
};

// The calls.

static void draw(void)
{
    assert_int_equal(show_draw_half(show, 0), HS_OK);
    machine_reach(BOARD_POINT_LOCK, 0); // with the picture half drawn
    assert_int_equal(show_draw_half(show, 1), HS_OK);
}

static void present(void)
{
    draw();
    assert_int_equal(show_present(show, hs_wall_present), HS_OK);
}

static void present_async(void)
{
    draw();
    present_when_free();
}

// With nothing drawn, the picture must be copied to the other buffer first.
static void present_again(void)
{
    if (show->config.buffering == HS_BUFFER_NONE) {
        present();
        return;
    }
    assert_int_equal(hs_wall_present(show->wall), HS_OK);
    show->repeats++;
}

// No call at all: the points are those of the timer task.
static void let_timers_run(void)
{
    board_run(QUIET_NS);
}

static void blink(void)
{
    show->may_skip = true;
    assert_int_equal(hs_wall_set_output(show->wall, false), HS_OK);
    assert_int_equal(hs_wall_set_output(show->wall, true), HS_OK);
}

static void set_registers(void)
{
    const uint16_t value[HS_COLORS] = {REGISTER_VALUE, REGISTER_VALUE, REGISTER_VALUE};
    if (!show->is_row_pulse) {
        assert_int_equal(hs_wall_set_register(show->wall, HS_REG_CFG3, value), HS_OK);
    }
    assert_int_equal(hs_wall_set_gain(show->wall, (const uint8_t[]){100, 100, 100}), HS_OK);
}

static void delete_wall(void)
{
    show->may_skip |= show->is_row_pulse;
    hs_wall_del(show->wall);
    stage.rig.wall = NULL;
}

typedef struct {
    const char *name;
    void (*run)(void);
} call_t;

static const call_t calls[] = {
    {"the first draw", draw},
    {"present", present},
    {"present_async", present_async},
    {"set_color", change_setting},
    {"set_output", blink},
    {"set_register", set_registers},
    {"delete", delete_wall},
    {"a second present", present_again},
    {"the timer task", let_timers_run},
};

typedef struct {
    hs_buffering_t buffering;
    const ring_state_t *ring;
    unsigned interrupts;
    const call_t *call;
} scene_t;

// With no further call, everything that was asked for must come about.
static void check_outcome(const scene_t *scene)
{
    assert_int_equal(hs_wall_wait(show->wall, 200), HS_OK);
    board_run(QUIET_NS);

    const hs_stats_t stats = hs_wall_stats(show->wall);
    const model_status_t chips = model_status(stage.rig.model);
    const bool has_picture = scene->buffering == HS_BUFFER_DOUBLE ||
                             (scene->buffering == HS_BUFFER_SINGLE && scene->call->run != draw);
    assert_int_equal(stats.restarts,
                     scene->ring->then == kill_bus || scene->ring->then == restart_bus);
    if (stats.restarts == 0) {
        assert_int_equal(stats.frames, show->presented + show->repeats);
    }
    const bool was_wiped = stats.restarts != 0 || (show->is_row_pulse && scene->call->run == blink);
    if (!was_wiped || has_picture) {
        assert_true(stage_is_lit(&stage));
        assert_int_equal(show->seen_picture, show->presented);
    }
    if (has_picture) {
        assert_int_equal(show->seen_setting, show->setting);
    }
    if (scene->call->run == set_registers && show->is_row_pulse) {
        assert_float_equal(chips.row_pulse.current[0], 100, 1); // the table has 103
    } else if (scene->call->run == set_registers) {
        assert_int_equal(chips.registers[HS_REG_CFG3][0], REGISTER_VALUE);
        assert_int_equal(chips.registers[HS_REG_CFG2][0] & 0x03FE, FULL_GAIN_BITS);
    }
}

static void play(const scene_t *scene, cut_t *cut)
{
    static const char *const bufferings[] = {"two buffers", "one buffer", "a line callback"};
    sweep_describe("%s, %s after %u interrupts, %s cut at point %u by %u interrupts (0 is all)",
                   bufferings[scene->buffering], scene->ring->name, scene->interrupts,
                   scene->call->name, cut->point, cut->interrupts);
    show_init(show, 16, 0.5F, scene->buffering);
    show->config.fps = scene->ring->fps;
    show->config.keep_alive_ms = scene->ring->keep_alive_ms;
    stage_open(&stage, &hs_soc_esp32, 1);
    present();
    assert_int_equal(rig_settle(&stage.rig), HS_OK);

    scene->ring->begin();
    run_interrupts(scene->interrupts);
    scene->ring->then();
    board_set_hook(cut_in, cut);
    scene->call->run();
    board_set_hook(NULL, NULL);
    assert_true(cut->points_seen >= cut->point);

    if (stage.rig.wall != NULL) {
        check_outcome(scene);
    }
    stage_close(&stage);
}

static void cut_everywhere(const scene_t *scene)
{
    static const unsigned lengths[] = {1, 2, 5, 0};
    // Only here is the spare colour table lent while it is the newer and the other is in use.
    const bool is_essential =
        scene->ring->then == queue_frame && scene->call->run == change_setting;
    cut_t uncut = {0};
    play(scene, &uncut);
    for (unsigned point = 1; point <= uncut.points_seen; point++) {
        for (size_t i = 0; i < COUNT_OF(lengths); i++) {
            if (sweep_next_case(is_essential)) {
                play(scene, &(cut_t){.point = point, .interrupts = lengths[i]});
            }
        }
    }
}

static void every_cut_into_every_call(void **state)
{
    (void)state;
    for (hs_buffering_t buffering = 0; buffering <= HS_BUFFER_NONE; buffering++) {
        for (size_t ring = 0; ring < COUNT_OF(ring_states); ring++) {
            for (unsigned count = 0; count <= ring_states[ring].most_interrupts; count++) {
                for (size_t call = 0; call < COUNT_OF(calls); call++) {
                    cut_everywhere(&(scene_t){buffering, &ring_states[ring], count, &calls[call]});
                }
            }
        }
    }
    sweep_finish(LEAST_CASES, LEAST_ROW_PULSE_CASES);
}

int main(int argc, char **argv)
{
    return sweep_main(argc, argv, every_cut_into_every_call, QUICK_STRIDE);
}
