// Late interrupts, stalls and settings that change at any moment.

#include "tests/core/timing/show.h"

#include <limits.h>

#define SOAK_FRAMES 100000U

static show_t show;

static void open_any(uint64_t *random, uint64_t upload_ns)
{
    const scenario_t scenario = scenario_draw(random, upload_ns);
    show_open(&show, &scenario, *random);
}

static void settle_and_count(void)
{
    show_settle(&show);
    expect(&show, show.reported == show.witness.presented);
    expect(&show, hs_wall_stats(show.rig.wall).frames == show.witness.presented);
}

static void every_frame_is_whole_and_in_order(void **state)
{
    (void)state;
    unsigned frames = 0;
    unsigned walls = 0;
    uint64_t underruns = 0;
    uint64_t random = 0;
    while (next_case(80, frames < SOAK_FRAMES ? UINT_MAX : 0, &random)) {
        open_any(&random, is_soak() ? 200 * MS : 60 * MS);
        const uint64_t upload_ns = scenario_upload_ns(&show.scenario);
        const uint64_t end_ns = board_now_ns() + (is_soak() ? 600 * MS : 30 * MS);
        while (show.witness.presented < 4 || board_now_ns() < end_ns) {
            show_draw_top(&show);
            show_idle(&show, random_below(&random, 4) == 0 ? upload_ns : 0);
            show_draw_bottom(&show);
            show_present(&show);
        }
        settle_and_count();
        frames += show.witness.presented;
        walls++;
        underruns += hs_wall_stats(show.rig.wall).underruns;
        show_close(&show);
    }
    print_message("%u frames on %u walls, with %llu late refills\n", frames, walls,
                  (unsigned long long)underruns);
}

static void a_stall_in_mid_frame_keeps_the_last_frame_lit(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(4, 100, &random)) {
        scenario_t scenario;
        do {
            scenario = scenario_draw(&random, 40 * MS);
        } while (scenario.config.panel.height < 16);
        scenario.config.ring_lines = 0.5F; // so that the ring cannot hold the rest of the frame
        scenario.async = true;
        scenario.preempted = false;
        if (is_row_pulse()) {
            scenario.config.keep_alive_ms = 0; // or the stall might hit a resend
        }
        show_open(&show, &scenario, random);
        show_next(&show);
        show_settle(&show);

        show_next(&show);
        while (show.witness.commands_after_vsync < 8) {
            show_idle(&show, 20 * US);
        }
        const model_status_t before = model_status(show.rig.model);
        board_stall(0, 500 * MS);
        board_run(499 * MS);
        const model_status_t after = model_status(show.rig.model);
        const double passes = 0.499 * hs_wall_info(show.rig.wall).scan_hz;
        expect(&show, (double)(after.passes - before.passes) > passes - 2);
        expect(&show, after.vsyncs == before.vsyncs && show.witness.picture == 1);

        settle_and_count();
        expect(&show, model_status(show.rig.model).uploads == before.uploads + 1);
        expect(&show, hs_wall_stats(show.rig.wall).underruns > 0);
        show_close(&show);
    }
}

static void act_at_random(uint64_t *random, bool may_switch)
{
    const uint64_t upload_ns = scenario_upload_ns(&show.scenario);
    switch (random_below(random, 8)) {
    case 0:
    case 1:
        show_change_color(&show);
        break;
    case 2:
    case 3:
        show_change_register(&show);
        break;
    case 4:
        show_set_output(&show, !may_switch || !show.output_on);
        break;
    case 5:
        board_stall(random_below(random, (uint32_t)upload_ns), upload_ns);
        break;
    default:
        break;
    }
    show_idle(&show, random_below(random, 2) * upload_ns);
}

// Each changed register takes an upload of its own, and the cap spaces the first.
static void wait_for_settings(void)
{
    const uint16_t cap = show.scenario.config.fps;
    board_run(8 * scenario_upload_ns(&show.scenario) + (cap != 0 ? 2000 * MS / cap : 0));
}

static void no_frame_mixes_two_settings(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(60, 1500, &random)) {
        scenario_t scenario = scenario_draw(&random, 15 * MS);
        scenario.config.keep_alive_ms = (uint16_t)(20 * random_below(&random, 3));
        show_open(&show, &scenario, random);
        const bool may_switch = case_number() % 2 == 0;
        for (unsigned frame = 0; frame < 12; frame++) {
            show_draw_top(&show);
            act_at_random(&random, may_switch);
            show_draw_bottom(&show);
            show_present(&show);
            act_at_random(&random, may_switch);
        }
        show_set_output(&show, true);
        show_next(&show);
        settle_and_count();

        // A still picture takes them with no present.
        const bool has_buffer = scenario.config.buffering != HS_BUFFER_NONE;
        for (unsigned i = 0; i < 6; i++) {
            act_at_random(&random, may_switch);
        }
        show_set_output(&show, true);
        wait_for_settings();
        expect(&show, !has_buffer || witness_sees_newest_picture(&show.witness));
        expect(&show, witness_sees_newest_registers(&show.witness));

        show_set_output(&show, false);
        wait_for_settings();
        expect(&show, leds_are_dark(show.rig.model));
        show_close(&show);
    }
}

static void the_last_of_three_stays_with_no_interrupts(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(4, 100, &random)) {
        open_any(&random, 15 * MS);
        const uint64_t period_ns = show.scenario.config.keep_alive_ms * MS;
        const uint64_t opened_ns = board_now_ns();
        for (unsigned i = 0; i < 3; i++) {
            show_next(&show);
        }
        settle_and_count();

        // From the end of a keep-alive until shortly before the next, twice.
        for (uint64_t nth = 1; nth <= 2; nth++) {
            board_run(opened_ns + nth * period_ns + 60 * MS - board_now_ns());
            const uint64_t interrupts = board_stats().interrupts;
            board_run(period_ns - 120 * MS);
            // Row-pulse chips get their table all the time.
            expect(&show, (board_stats().interrupts == interrupts) != is_row_pulse());
        }
        settle_and_count();
        expect(&show, show.witness.frames > 3 || show.scenario.config.buffering == HS_BUFFER_NONE);
        show_close(&show);
    }
}

static void an_eager_keep_alive_does_not_starve_frames(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(16, 200, &random)) {
        scenario_t scenario = scenario_draw(&random, 30 * MS);
        scenario.config.keep_alive_ms = 1;
        scenario.board.latency_ns = 2 * MS;
        show_open(&show, &scenario, random);
        for (unsigned i = 0; i < 4; i++) {
            show_next(&show);
        }
        settle_and_count();
        show_close(&show);
    }
}

static void a_wall_can_be_deleted_in_mid_frame(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(40, 1000, &random)) {
        open_any(&random, 15 * MS);
        const uint64_t upload_ns = scenario_upload_ns(&show.scenario);
        show_next(&show);
        show_next(&show);
        show_idle(&show, upload_ns / 2);
        if (case_number() % 4 == 1) {
            board_stall(0, 4 * upload_ns);
        } else if (case_number() % 8 == 2) {
            board_kill_bus(random_below(&random, 2) == 0);
            witness_bus_death(&show.witness);
        }
        show_close(&show);
    }
}

// The panels stay powered, so each wall finds them as the last one left them.
static void a_thousand_walls_come_and_go(void **state)
{
    (void)state;
    uint64_t random = 0;
    while (next_case(1, 10, &random)) {
        open_any(&random, 1 * MS);
        board_set_hook(NULL, NULL);
        for (unsigned cycle = 0; cycle < 1000; cycle++) {
            show_next(&show);
            show_settle(&show);
            show_next(&show);
            show_idle(&show, scenario_upload_ns(&show.scenario));
            show.witness.may_go_dark = true;
            hs_wall_del(show.rig.wall);
            expect(&show, board_stats().live_blocks == 0 && board_stats().dma_bytes == 0);
            expect(&show, !board_stats().bus_running && leds_are_dark(show.rig.model));
            expect(&show, hs_wall_new(&show.scenario.config, &show.rig.wall) == HS_OK);
        }
        show_close(&show);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        seeded_test(every_frame_is_whole_and_in_order),
        seeded_test(a_stall_in_mid_frame_keeps_the_last_frame_lit),
        seeded_test(no_frame_mixes_two_settings),
        seeded_test(the_last_of_three_stays_with_no_interrupts),
        seeded_test(an_eager_keep_alive_does_not_starve_frames),
        seeded_test(a_wall_can_be_deleted_in_mid_frame),
        seeded_test(a_thousand_walls_come_and_go),
    };
    return cases_parse(argc, argv) ? cmocka_run_group_tests(tests, NULL, NULL) : 2;
}
