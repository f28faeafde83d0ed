// Makes each call that does not wait in the middle of the interrupt, as a task on the other core
// can, at each point where the interrupt takes the lock or lets it go.

#include "tests/core/races/sweep.h"

#define LEAST_CASES 388
#define LEAST_ROW_PULSE_CASES 376
#define QUIET_NS (30 * MS) // for all that is under way to end
#define REGISTER_VALUE 0x4147

static stage_t stage;
static show_t *const show = &stage.show;

static void present(void)
{
    assert_int_equal(show_present(show, hs_wall_present_async), HS_OK);
}

static void change_setting(void)
{
    assert_int_equal(show_next_setting(show), HS_OK);
}

static void switch_off(void)
{
    show->may_skip = show->is_row_pulse;
    assert_int_equal(hs_wall_set_output(show->wall, false), HS_OK);
}

static void set_register(void)
{
    if (show->is_row_pulse) {
        assert_int_equal(hs_wall_set_gain(show->wall, (const uint8_t[]){50, 0, 0}), HS_OK);
        return;
    }
    const uint16_t value[HS_COLORS] = {REGISTER_VALUE, REGISTER_VALUE, REGISTER_VALUE};
    assert_int_equal(hs_wall_set_register(show->wall, HS_REG_CFG3, value), HS_OK);
}

typedef struct {
    const char *name;
    void (*run)(void);
} call_t;

static const call_t calls[] = {
    {"present_async", present},
    {"set_color", change_setting},
    {"set_output", switch_off},
    {"set_register", set_register},
};

typedef struct {
    const call_t *call;
    unsigned point; // counted from 1; 0 for after the last
    unsigned points_seen;
} cut_t;

static void cut_in(void *user, board_point_t point, size_t bytes)
{
    (void)bytes;
    cut_t *cut = user;
    if (point == BOARD_POINT_INTERRUPT_LOCK && ++cut->points_seen == cut->point) {
        cut->call->run();
    }
}

// There are no keep-alives, so a request that the interrupt overlooks stays unserved.
static void check_outcome(const call_t *call)
{
    const model_status_t chips = model_status(stage.rig.model);
    assert_int_equal(hs_wall_wait(show->wall, 0), HS_OK);
    assert_int_equal(hs_wall_stats(show->wall).frames, 2);
    const bool is_lit = stage_is_lit(&stage);
    const bool is_set = show->is_row_pulse ? chips.row_pulse.current[0] < 60
                                           : chips.registers[HS_REG_CFG3][0] == REGISTER_VALUE;
    assert_int_equal(is_lit, call->run != switch_off);
    assert_int_equal(is_set, call->run == set_register);
    if (is_lit) {
        assert_int_equal(show->seen_picture, 2);
    }
    if (is_lit && show->config.buffering != HS_BUFFER_NONE) {
        assert_int_equal(show->seen_setting, show->setting);
    }
}

static void play(hs_buffering_t buffering, cut_t *cut)
{
    sweep_describe("buffering %d, %s at the interrupt's point %u", (int)buffering, cut->call->name,
                   cut->point);
    show_init(show, 16, 0.5F, buffering);
    show->config.keep_alive_ms = 0;
    stage_open(&stage, &hs_soc_esp32, 1);
    assert_int_equal(show_draw(show), HS_OK);
    present();
    assert_int_equal(rig_settle(&stage.rig), HS_OK);

    assert_int_equal(show_draw(show), HS_OK);
    change_setting();
    if (cut->call->run != present) {
        present();
    }
    board_set_hook(cut_in, cut);
    board_run(QUIET_NS);
    board_set_hook(NULL, NULL);
    assert_true(cut->points_seen >= cut->point);
    if (cut->point == 0) {
        cut->call->run();
    }
    board_run(QUIET_NS);
    check_outcome(cut->call);
    stage_close(&stage);
}

static void every_call_at_every_point_of_the_interrupt(void **state)
{
    (void)state;
    for (hs_buffering_t buffering = 0; buffering <= HS_BUFFER_NONE; buffering++) {
        for (const call_t *call = calls; call < calls + COUNT_OF(calls); call++) {
            cut_t uncut = {.call = call};
            play(buffering, &uncut);
            for (unsigned point = 1; point <= uncut.points_seen; point++) {
                if (sweep_next_case(true)) {
                    play(buffering, &(cut_t){.call = call, .point = point});
                }
            }
        }
    }
    sweep_finish(LEAST_CASES, LEAST_ROW_PULSE_CASES);
}

int main(int argc, char **argv)
{
    return sweep_main(argc, argv, every_call_at_every_point_of_the_interrupt, 1);
}
