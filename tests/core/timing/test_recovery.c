// Panels lose power, or the bus dies, and the application makes no call about it.

#include "core/os.h"
#include "tests/core/timing/show.h"

#include <string.h>

#define SECOND (1000 * MS)

typedef enum {
    POWER_DIP,
    REPORTED_DEATH,
    SILENT_DEATH
} fault_t;

static show_t show;
static fault_t fault;
static hs_os_timer_t *fault_timer;
static uint64_t struck_ns;
static uint64_t worst_ns[2]; // of dips, and of deaths

// A row-pulse chip takes one register at each VSYNC.
static uint64_t allowed_ns(void)
{
    return is_row_pulse() && fault == POWER_DIP ? 2 * SECOND : SECOND;
}

static void strike(void *context)
{
    (void)context;
    struck_ns = board_now_ns();
    if (fault == POWER_DIP) {
        witness_power_dip(&show.witness);
    } else {
        board_kill_bus(fault == REPORTED_DEATH);
        witness_bus_death(&show.witness);
        show.restarts++;
    }
}

// A timer strikes, so that the fault can come in the middle of a call.
static void strike_within(uint64_t most_ns)
{
    static const fault_t faults[] = {POWER_DIP, REPORTED_DEATH, POWER_DIP, SILENT_DEATH};
    fault = faults[case_number() % COUNT_OF(faults)];
    struck_ns = 0;
    fault_timer = hs_os_timer_new(strike, NULL);
    hs_os_timer_start(fault_timer, random_below(&show.random, (uint32_t)(most_ns / US) + 1));
}

static void wait_for_strike(void)
{
    while (struck_ns == 0) {
        board_run(100 * US);
    }
}

static bool is_back(void)
{
    const witness_t *witness = &show.witness;
    if (struck_ns == 0) {
        return false;
    }
    return fault == POWER_DIP ? !witness->picture_lost && witness->registers_lost == 0
                              : witness->frame_ns > struck_ns;
}

static void wait_until_back(uint64_t until_ns)
{
    while (!is_back() && board_now_ns() < until_ns) {
        board_run(MS);
    }
}

static void expect_back_in_time(void)
{
    const uint64_t limit_ns = allowed_ns();
    wait_for_strike();
    wait_until_back(struck_ns + 5 * limit_ns);
    const uint64_t took_ns = board_now_ns() - struck_ns;
    uint64_t *worst = &worst_ns[fault != POWER_DIP];
    *worst = took_ns > *worst ? took_ns : *worst;
    expect(&show, is_back() && took_ns <= limit_ns);
}

static void open_lit(const scenario_t *scenario, uint64_t random)
{
    show_open(&show, scenario, random);
    show_next(&show);
    show_settle(&show);
}

// A slow bus makes a simulated second cheap.
static scenario_t draw_scenario(uint64_t *random, bool needs_buffer)
{
    scenario_t scenario;
    do {
        scenario = scenario_draw(random, 30 * MS);
    } while ((needs_buffer && scenario.config.buffering == HS_BUFFER_NONE) ||
             (!is_soak() && scenario.config.clock_hz != 5000000));
    return scenario;
}

// The wall must be as good as new.
static void go_on_and_close(void)
{
    hs_os_timer_del(fault_timer);
    for (unsigned i = 0; i < 3; i++) {
        show_next(&show);
    }
    show_settle(&show);
    expect(&show, witness_sees_newest_registers(&show.witness));
    show_close(&show);
}

static void print_worst(void)
{
    print_message("back within %.0f ms of a dip, and %.0f ms of a bus death\n",
                  (double)worst_ns[0] / MS, (double)worst_ns[1] / MS);
    worst_ns[0] = worst_ns[1] = 0;
}

static void a_still_picture_comes_back(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(4, 120, &random)) {
        const scenario_t scenario = draw_scenario(&random, true);
        open_lit(&scenario, random);
        show_change_register(&show);
        show_change_color(&show);
        strike_within(SECOND / 2);
        expect_back_in_time();
        go_on_and_close();
    }
    print_worst();
}

static void the_last_frame_comes_back_from_mid_upload(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(8, 200, &random)) {
        const scenario_t scenario = draw_scenario(&random, true);
        open_lit(&scenario, random);
        for (unsigned i = random_below(&random, 8); i > 0; i--) {
            show_next(&show);
        }
        strike_within(scenario_upload_ns(&scenario));
        expect_back_in_time();
        show_settle(&show);
        go_on_and_close();
    }
    print_worst();
}

static void animate_through_fault(const scenario_t *scenario, uint64_t random, uint64_t period_ns)
{
    open_lit(scenario, random);
    strike_within(period_ns > 0 ? SECOND : SECOND / 4);
    while (!is_back() && (struck_ns == 0 || board_now_ns() < struck_ns + 5 * allowed_ns())) {
        const uint64_t next_ns = board_now_ns() + period_ns;
        show_next(&show);
        wait_until_back(next_ns);
    }
    expect_back_in_time();
    go_on_and_close();
}

static void an_animation_comes_back(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(8, 200, &random)) {
        const scenario_t scenario = draw_scenario(&random, false);
        animate_through_fault(&scenario, random, 0);
    }
    print_worst();
}

static void a_slow_animation_comes_back(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(4, 300, &random)) {
        const scenario_t scenario = draw_scenario(&random, true);
        // From 1 fps, to well over the rate at which a still picture is resent.
        const uint32_t most_fps = is_row_pulse() ? 60 : 8;
        const uint64_t period_ns = 10 * SECOND / (10 + random_below(&random, 10 * most_fps - 9));
        animate_through_fault(&scenario, random, period_ns);
    }
    print_worst();
}

static void a_long_chain_comes_back(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(2, 100, &random)) {
        scenario_t scenario = {.config = plain_config(128, is_soak() ? 64 : 4, 32),
                               .board = board_default_options()};
        scenario.config.panel.chip = is_row_pulse() ? &hs_chip_fm6373 : &hs_chip_icn2053;
        scenario.config.timeout_ms = 5000;
        scenario.board.latency_ns = 50 * US;
        scenario.board.seed = random_below(&random, UINT32_MAX);
        const uint64_t period_ns = 100 * MS * random_below(&random, 12);
        animate_through_fault(&scenario, random, period_ns);
    }
    print_worst();
}

// Only a second buffer still holds the last picture. Without one, no upload may be made.
static void a_half_drawn_picture_is_never_shown(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(16, 120, &random)) {
        const scenario_t scenario = draw_scenario(&random, false);
        open_lit(&scenario, random);
        show_draw_top(&show);
        board_run(scenario_upload_ns(&scenario));
        const model_status_t before = model_status(show.rig.model);
        strike_within(SECOND / 4);
        if (scenario.config.buffering == HS_BUFFER_DOUBLE) {
            expect_back_in_time();
            expect(&show, witness_sees_newest_picture(&show.witness));
        } else {
            wait_for_strike();
            board_run(allowed_ns());
            expect(&show, witness_sees_newest_registers(&show.witness));
            const model_status_t after = model_status(show.rig.model);
            const bool is_kept =
                is_row_pulse() ? after.uploads == before.uploads : after.vsyncs == before.vsyncs;
            expect(&show, fault == POWER_DIP ? is_kept : leds_are_dark(show.rig.model));
        }
        go_on_and_close();
    }
    print_worst();
}

// The draw begins while the restarted bus still sets the chips up.
static void a_frame_that_was_cut_off_is_sent_before_the_next_draw(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(20, 400, &random)) {
        scenario_t scenario = draw_scenario(&random, true);
        scenario.config.fps = HS_FPS_MAX;
        scenario.async = scenario.preempted = false;
        open_lit(&scenario, random);
        show_next(&show);
        fault = REPORTED_DEATH;
        strike(NULL);
        while (hs_wall_stats(show.rig.wall).restarts == 0) {
            board_run(20 * US);
        }
        show_draw_top(&show);
        show_settle(&show);
        show_close(&show);
    }
}

static void a_wall_that_is_off_stays_off(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(4, 120, &random)) {
        const scenario_t scenario = draw_scenario(&random, true);
        open_lit(&scenario, random);
        show_set_output(&show, false);
        board_run(scenario_upload_ns(&scenario));
        strike_within(SECOND / 4);
        wait_for_strike();
        const uint64_t passes = model_status(show.rig.model).passes;
        board_run(allowed_ns());
        expect(&show, leds_are_dark(show.rig.model));
        expect(&show, fault == POWER_DIP || show.witness.always_on ||
                          model_status(show.rig.model).passes == passes);
        expect(&show, witness_sees_newest_registers(&show.witness));

        show_set_output(&show, true);
        board_run(2 * scenario_upload_ns(&scenario));
        expect(&show, witness_sees_newest_picture(&show.witness));
        go_on_and_close();
    }
}

// Faults come on top of each other and of changing settings, and cut commands short.
static void a_storm_of_faults_leaves_no_trace(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(6, 400, &random)) {
        const scenario_t scenario = scenario_draw(&random, case_number() % 2 == 0 ? MS : 10 * MS);
        open_lit(&scenario, random);
        show.witness.may_go_dark = true;
        fault_timer = hs_os_timer_new(strike, NULL);
        for (unsigned round = 0; round < 8; round++) {
            // What a dip leaves may show during the next fault, so a case keeps to one kind.
            fault = (fault_t)(case_number() % 3);
            struck_ns = 0;
            hs_os_timer_start(fault_timer,
                              random_below(&random, 2) * 50000 + random_below(&random, 5000));
            show_change_register(&show);
            show_change_color(&show);
            while (struck_ns == 0) {
                show_next(&show);
                show_idle(&show, MS);
            }
        }
        board_run(allowed_ns());
        show.restarts = hs_wall_stats(show.rig.wall).restarts;
        if (fault == REPORTED_DEATH && strstr(show.rig.error, "after every restart") != NULL) {
            show.rig.error[0] = '\0'; // the watchdog is right to say so
        }
        go_on_and_close();
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        seeded_test(a_still_picture_comes_back),
        seeded_test(the_last_frame_comes_back_from_mid_upload),
        seeded_test(an_animation_comes_back),
        seeded_test(a_slow_animation_comes_back),
        seeded_test(a_long_chain_comes_back),
        seeded_test(a_half_drawn_picture_is_never_shown),
        seeded_test(a_frame_that_was_cut_off_is_sent_before_the_next_draw),
        seeded_test(a_wall_that_is_off_stays_off),
        seeded_test(a_storm_of_faults_leaves_no_trace),
    };
    return cases_parse(argc, argv) ? cmocka_run_group_tests(tests, NULL, NULL) : 2;
}
