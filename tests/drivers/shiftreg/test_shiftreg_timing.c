// Shift-register walls under late interrupts, stalls, power dips and a dying bus. Every refresh at
// the LEDs is judged.

#include "tests/core/timing/cases.h"
#include "tests/drivers/shiftreg/light.h"

#define PICK(table) ((table)[random_below(&stage->random, COUNT_OF(table))])
#define MOST_SETTINGS 64

typedef struct {
    rig_t rig;
    hs_config_t config;
    board_options_t board;
    uint64_t random;
    double full;

    // What was asked for. Pictures and brightness settings are numbered as they come.
    uint32_t presented;
    unsigned levels[MOST_SETTINGS];
    unsigned newest_level;
    bool may_be_dark;

    // What was seen.
    uint32_t picture;
    unsigned level;
    unsigned torn; // refreshes that were no picture, or an older one
    unsigned skipped;
} stage_t;

static void judge_refresh(void *user, uint64_t clock)
{
    (void)clock;
    stage_t *stage = user;
    model_t *model = stage->rig.model;
    if (stage->full == 0 || (stage->may_be_dark && model_status(model).duty == 0)) {
        return;
    }
    for (unsigned level = stage->level; level <= stage->newest_level; level++) {
        for (uint32_t picture = stage->picture; picture <= stage->presented; picture++) {
            if (light_shows_noise(model, picture, stage->full, stage->levels[level])) {
                stage->skipped += picture > stage->picture + 1;
                stage->picture = picture;
                stage->level = level;
                return;
            }
        }
    }
    stage->torn++;
}

// A small wall on a board with everything against it.
static void stage_draw(stage_t *stage, uint64_t random, hs_buffering_t buffering)
{
    static const hs_row_driver_t *const rows[] = {&hs_rows_binary, &hs_rows_shift, &hs_rows_sm5266};
    static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s3, &hs_soc_esp32p4};
    static const unsigned widths[] = {16, 64, 80};
    static const unsigned heights[] = {4, 6, 10, 16, 32};
    static const uint16_t caps[] = {HS_FPS_MAX, HS_FPS_MAX, 200};
    static const uint64_t latencies_ns[] = {0, 50 * US, 300 * US, 1 * MS, 5 * MS};
    static const double cpis[] = {1, 1.5, 10};

    *stage = (stage_t){.random = random, .levels = {255}, .board = board_default_options()};
    stage->config = shift_config(PICK(widths), 0, 1);
    stage->config.panel.height = (uint16_t)PICK(heights);
    stage->config.panel.chip = PICK(shift_chips);
    stage->config.row_driver = PICK(rows);
    stage->config.depth = (uint8_t)(6 + random_below(&stage->random, 4));
    stage->config.fps = PICK(caps);
    stage->config.buffering = buffering;
    stage->board.soc = PICK(socs);
    stage->board.latency_ns = PICK(latencies_ns);
    stage->board.prefetch = random_below(&stage->random, BOARD_MAX_PREFETCH + 1);
    stage->board.cpi = PICK(cpis);
    stage->board.seed = random_below(&stage->random, UINT32_MAX);
}

static void idle(stage_t *stage, double most_refreshes)
{
    const double most_ns = most_refreshes * 1e9 / hs_wall_info(stage->rig.wall).scan_hz;
    board_run((uint64_t)(most_ns * random_below(&stage->random, 1000) / 1000));
}

static void preempt(void *user, board_point_t point, size_t bytes)
{
    (void)bytes;
    stage_t *stage = user;
    if (point == BOARD_POINT_LOCK && random_below(&stage->random, 16) == 0) {
        idle(stage, 0.5);
    }
}

// Lets the interrupts run out.
static void await_quiet(stage_t *stage)
{
    uint64_t interrupts;
    do {
        interrupts = board_stats().interrupts;
        settle(&stage->rig);
        board_run(stage->board.latency_ns + 15 * MS); // a setting may wait for a capped frame
    } while (board_stats().interrupts != interrupts);
}

static void stage_open(stage_t *stage)
{
    const rig_listener_t listener = {.on_frame = judge_refresh, .user = stage};
    assert_int_equal(rig_open(&stage->rig, NULL, &stage->config, &stage->board, &listener), HS_OK);
    present_noise(stage->rig.wall, 0);
    await_quiet(stage);
    stage->full = model_status(stage->rig.model).duty;
    assert_true(stage->full > 0.3);
    board_set_hook(preempt, stage);
}

static void present_next(stage_t *stage)
{
    present_noise(stage->rig.wall, ++stage->presented);
}

static void change_brightness(stage_t *stage)
{
    const unsigned level = 60 + random_below(&stage->random, 196);
    assert_true(stage->newest_level + 1 < MOST_SETTINGS);
    stage->levels[++stage->newest_level] = level;
    assert_int_equal(hs_wall_set_brightness(stage->rig.wall, (uint8_t)level), HS_OK);
}

static void animate(stage_t *stage, unsigned frames)
{
    for (unsigned frame = 0; frame < frames; frame++) {
        if (random_below(&stage->random, 4) == 0) {
            change_brightness(stage);
        }
        if (random_below(&stage->random, 2) == 0) {
            idle(stage, 3);
        }
        present_next(stage);
    }
}

static void assert_shows_the_newest(stage_t *stage)
{
    await_quiet(stage);
    assert_true(light_shows_noise(stage->rig.model, stage->presented, stage->full,
                                  stage->levels[stage->newest_level]));
}

static void stage_close(stage_t *stage, uint32_t restarts)
{
    assert_int_equal(hs_wall_stats(stage->rig.wall).restarts, restarts);
    stage->may_be_dark = true;
    hs_wall_del(stage->rig.wall);
    stage->rig.wall = NULL;
    board_set_hook(NULL, NULL);
    assert_true(leds_are_dark(stage->rig.model));
    assert_string_equal(stage->rig.error, "");
    close_rig(&stage->rig);
}

static void two_buffers_never_tear(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(40, 1500, &random);) {
        stage_draw(&stage, random, HS_BUFFER_DOUBLE);
        stage_open(&stage);
        animate(&stage, 16);
        assert_shows_the_newest(&stage);
        assert_int_equal(hs_wall_stats(stage.rig.wall).frames, stage.presented + 1);
        stage_close(&stage, 0);
        assert_int_equal(stage.torn, 0);
        assert_int_equal(stage.skipped, 0);
    }
}

static void one_buffer_does_not_tear_while_interrupts_are_prompt(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(30, 1000, &random);) {
        stage_draw(&stage, random, HS_BUFFER_SINGLE);
        stage.config.panel.height = random % 2 == 0 ? 32 : 18;
        stage.board.latency_ns = 50 * US;
        stage.board.cpi = 1.5;
        stage_open(&stage);
        animate(&stage, 16);
        assert_shows_the_newest(&stage);
        stage_close(&stage, 0);
        assert_int_equal(stage.torn, 0);
        assert_int_equal(stage.skipped, 0);
    }
}

static void one_buffer_ends_on_the_last_frame_however_late(void **state)
{
    (void)state;
    stage_t stage;
    unsigned torn = 0;
    for (uint64_t random; next_case(30, 1000, &random);) {
        stage_draw(&stage, random, HS_BUFFER_SINGLE);
        stage.board.latency_ns = 5 * MS;
        stage_open(&stage);
        animate(&stage, 8);
        assert_shows_the_newest(&stage);
        assert_int_equal(hs_wall_stats(stage.rig.wall).frames, stage.presented + 1);
        stage_close(&stage, 0);
        torn += stage.torn;
    }
    assert_true(torn > 0); // or the judge could not tell
}

static void the_last_frame_stays_through_a_stall(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(3, 60, &random);) {
        stage_draw(&stage, random, HS_BUFFER_DOUBLE);
        stage_open(&stage);
        present_next(&stage);
        board_stall(0, 500 * MS);
        board_run(20 * MS);
        const model_status_t before = model_status(stage.rig.model);
        board_run(470 * MS);
        const model_status_t after = model_status(stage.rig.model);
        assert_true(after.passes > before.passes + 50 && after.frames == before.frames);
        assert_true(light_shows_noise(stage.rig.model, stage.picture, stage.full, 255));
        assert_shows_the_newest(&stage);
        stage_close(&stage, 0);
        assert_int_equal(stage.torn, 0);
    }
}

static void the_output_switches_without_the_picture_at_hand(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(12, 400, &random);) {
        stage_draw(&stage, random, case_number() % 2 == 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE);
        stage_open(&stage);
        stage.may_be_dark = true;
        animate(&stage, 2);
        assert_int_equal(hs_wall_set_output(stage.rig.wall, false), HS_OK);
        animate(&stage, case_number() % 3);
        await_quiet(&stage);
        assert_true(leds_are_dark(stage.rig.model));

        draw_noise(stage.rig.wall, 999); // never presented
        assert_int_equal(hs_wall_set_output(stage.rig.wall, true), HS_OK);
        assert_shows_the_newest(&stage);
        stage_close(&stage, 0);
        assert_true(stage.config.buffering == HS_BUFFER_SINGLE || stage.torn == 0);
    }
}

static void the_picture_is_back_just_after_a_power_dip(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(12, 400, &random);) {
        stage_draw(&stage, random, HS_BUFFER_SINGLE);
        stage_open(&stage);
        draw_noise(stage.rig.wall, 999);
        idle(&stage, 1);
        model_power_dip(stage.rig.model);
        settle(&stage.rig);
        assert_true(light_shows_noise(stage.rig.model, 0, stage.full, 255));
        stage_close(&stage, 0);
    }
}

// A death that the bus does not report is found by the EOF that the next frame does not get.
static void a_dead_bus_is_restarted_with_the_newest_frame(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(24, 800, &random);) {
        const bool is_reported = case_number() / 2 % 2 == 0;
        stage_draw(&stage, random, case_number() % 2 == 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE);
        stage_open(&stage);
        stage.may_be_dark = true;
        animate(&stage, 2);
        idle(&stage, 3);
        board_kill_bus(is_reported);
        const uint64_t cut = board_stats().clocks;
        if (!is_reported) {
            present_next(&stage);
        }
        board_run(250 * MS);
        assert_shows_the_newest(&stage);
        // The cut itself may break a pulse off, or lie between light and another row.
        for (size_t i = 0; i < stage.rig.violations.count; i++) {
            assert_in_range(stage.rig.violations.first[i].clock, cut - 16, cut);
        }
        stage.rig.violations.count = 0;
        stage_close(&stage, 1);
    }
}

static void deleting_in_mid_frame_leaves_the_wall_dark(void **state)
{
    (void)state;
    stage_t stage;
    for (uint64_t random; next_case(24, 800, &random);) {
        stage_draw(&stage, random, case_number() % 2 == 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE);
        stage_open(&stage);
        draw_noise(stage.rig.wall, ++stage.presented);
        assert_int_equal(hs_wall_present_async(stage.rig.wall), HS_OK);
        idle(&stage, 2);
        stage_close(&stage, 0);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        seeded_test(two_buffers_never_tear),
        seeded_test(one_buffer_does_not_tear_while_interrupts_are_prompt),
        seeded_test(one_buffer_ends_on_the_last_frame_however_late),
        seeded_test(the_last_frame_stays_through_a_stall),
        seeded_test(the_output_switches_without_the_picture_at_hand),
        seeded_test(the_picture_is_back_just_after_a_power_dip),
        seeded_test(a_dead_bus_is_restarted_with_the_newest_frame),
        seeded_test(deleting_in_mid_frame_leaves_the_wall_dark),
    };
    return cases_parse(argc, argv) ? cmocka_run_group_tests(tests, NULL, NULL) : 2;
}
