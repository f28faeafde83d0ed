// What a shift-register wall costs, what each chip is sent, and what is refused.

#include "tests/drivers/shiftreg/light.h"

static double refresh_hz(const rig_t *rig)
{
    return hs_wall_info(rig->wall).clock_hz / (double)model_status(rig->model).pass_clocks;
}

static void a_64x64_panel_meets_its_refresh_and_memory_targets(void **state)
{
    (void)state;
    for (size_t i = 0; i < SHIFT_CHIP_COUNT; i++) {
        hs_config_t config = HS_CONFIG_DEFAULT();
        config.panel = (hs_panel_t){64, 64, .chip = shift_chips[i]};
        config.clock_hz = 20000000;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        present_noise(rig.wall, 1);
        settle(&rig);
        assert_true(refresh_hz(&rig) >= 140);
        assert_float_equal(hs_wall_info(rig.wall).scan_hz, refresh_hz(&rig), 0.01F);
        assert_true(board_stats().dma_bytes <= 57000);
        assert_int_equal(hs_wall_info(rig.wall).dma_bytes, board_stats().dma_bytes);
        assert_true(model_status(rig.model).duty > 0.75);
        close_rig(&rig);
    }
}

static void depth_costs_refresh_rate_and_memory(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 32, 2);
    hs_info_t shallower = {.scan_hz = 1e6F};
    for (config.depth = HS_MIN_DEPTH; config.depth <= HS_MAX_DEPTH; config.depth++) {
        rig_t rig;
        open_rig(&rig, &config, NULL);
        const hs_info_t info = hs_wall_info(rig.wall);
        assert_true(info.scan_hz < shallower.scan_hz);
        assert_true(info.dma_bytes > shallower.dma_bytes);
        shallower = info;
        close_rig(&rig);
    }
}

static void a_still_picture_takes_no_interrupts(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 16, 1);
    for (config.buffering = HS_BUFFER_DOUBLE; config.buffering <= HS_BUFFER_SINGLE;
         config.buffering++) {
        rig_t rig;
        open_rig(&rig, &config, NULL);
        present_noise(rig.wall, 1);
        settle(&rig);
        const uint64_t interrupts = board_stats().interrupts;
        const uint64_t passes = model_status(rig.model).passes;
        board_run(450 * MS);
        assert_int_equal(board_stats().interrupts, interrupts);
        assert_true(model_status(rig.model).passes - passes > 300);
        assert_true(light_shows_noise(rig.model, 1, model_status(rig.model).duty, 255));
        close_rig(&rig);
    }
}

static void every_refresh_can_show_a_new_frame(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 64, 1);
    for (config.buffering = HS_BUFFER_DOUBLE; config.buffering <= HS_BUFFER_SINGLE;
         config.buffering++) {
        rig_t rig;
        open_rig(&rig, &config, NULL);
        for (uint32_t picture = 0; picture < 20; picture++) {
            present_noise(rig.wall, picture);
        }
        assert_float_equal(hs_wall_stats(rig.wall).fps, hs_wall_info(rig.wall).scan_hz, 1);
        assert_true(board_stats().longest_interrupt_ns < 250 * US);
        close_rig(&rig);
    }
}

static void assert_100_frames_take_a_second(hs_config_t config, const board_options_t *board)
{
    config.fps = 100;
    for (config.buffering = HS_BUFFER_DOUBLE; config.buffering <= HS_BUFFER_SINGLE;
         config.buffering++) {
        rig_t rig;
        open_rig(&rig, &config, board);
        const uint64_t began_ns = board_now_ns();
        for (uint32_t picture = 0; picture <= 100; picture++) {
            present_noise(rig.wall, picture);
        }
        assert_in_range(board_now_ns() - began_ns, 1000 * MS, 1030 * MS);
        close_rig(&rig);
    }
}

static void the_cap_is_reached_at_a_slow_refresh_and_with_late_interrupts(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 16, 1);
    config.clock_hz = 1250000; // about 120 Hz
    assert_100_frames_take_a_second(config, NULL);

    config.clock_hz = 20000000;
    config.depth = 6;
    board_options_t board = board_default_options();
    board.latency_ns = 1 * MS; // two refreshes
    board.latency_is_constant = true;
    assert_100_frames_take_a_second(config, &board);
}

static void the_registers_are_written_and_can_be_overridden(void **state)
{
    (void)state;
    const hs_chip_t *const chips[] = {&hs_chip_fm6126a, &hs_chip_icn2038s};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = shift_config(48, 8, 3);
        config.panel.chip = chips[i];
        config.registers[HS_REG_CFG1][1] = 0x7FFF;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        const model_status_t status = model_status(rig.model);
        assert_true(status.outputs_enabled);
        for (size_t lane = 0; lane < MODEL_LANES; lane++) {
            assert_int_equal(status.registers[0][lane], lane % 3 == 1 ? 0x7FFF : 0x07E0);
            assert_int_equal(status.registers[1][lane], 0x0040);
        }
        close_rig(&rig);
    }
}

static void the_dp3246_gets_its_own_registers_and_stays_on_one_edge(void **state)
{
    (void)state;
    hs_config_t config = shift_config(48, 8, 3);
    config.panel.chip = &hs_chip_dp3246;
    config.registers[HS_REG_CFG1][2] = 0x007F;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    const model_status_t status = model_status(rig.model);
    assert_true(status.outputs_enabled);
    for (size_t lane = 0; lane < MODEL_LANES; lane++) {
        assert_int_equal(status.registers[0][lane], lane % 3 == 2 ? 0x007F : 0x00FF);
        assert_int_equal(status.registers[1][lane], 0xFF00);
    }
    close_rig(&rig);

    config.registers[HS_REG_CFG2][1] = 0xFF14;
    assert_refused(&config, "registers: with FF14 in CFG2", "both edges of CLK; use FF10");
}

// The shortest darkness, in clocks, before LAT rises and after it falls.
typedef struct {
    uint32_t since_light;
    uint32_t since_latch;
    uint32_t before;
    uint32_t after;
} blanking_t;

static void measure_blanking(void *user, const uint16_t *words, size_t count)
{
    blanking_t *seen = user;
    for (size_t i = 0; i < count; i++) {
        const bool latches = (words[i] & MODEL_PIN_LAT) != 0;
        const bool is_lit = (words[i] & MODEL_PIN_OE) == 0;
        if (latches && seen->since_light < seen->before) {
            seen->before = seen->since_light;
        }
        if (is_lit && seen->since_latch < seen->after) {
            seen->after = seen->since_latch;
        }
        seen->since_light = is_lit ? 0 : seen->since_light + 1;
        seen->since_latch = latches ? 0 : seen->since_latch + 1;
    }
}

static void the_latch_is_blanked_for_as_long_as_is_asked(void **state)
{
    (void)state;
    static const uint8_t asked[] = {0, 1, 4, 9, 16};
    const board_options_t board = board_default_options();
    hs_config_t config = shift_config(64, 8, 1);
    for (size_t i = 0; i < COUNT_OF(asked) * SHIFT_CHIP_COUNT; i++) {
        config.panel.chip = shift_chips[i / COUNT_OF(asked)];
        config.latch_blanking = asked[i % COUNT_OF(asked)];
        config.depth = (uint8_t)(6 + i % 7);
        blanking_t seen = {1000, 1000, 1000, 1000};
        const rig_listener_t listener = {.on_pins = measure_blanking, .user = &seen};
        rig_t rig;
        assert_int_equal(rig_open(&rig, NULL, &config, &board, &listener), HS_OK);
        present_noise(rig.wall, 1);
        settle(&rig);
        assert_true(light_shows_noise(rig.model, 1, model_status(rig.model).duty, 255));
        close_rig(&rig);
        const unsigned clocks = config.latch_blanking != 0 ? config.latch_blanking : 2; // 100 ns
        assert_int_equal(seen.before, clocks);
        assert_int_equal(seen.after, clocks);
    }
    config.latch_blanking = 17;
    assert_refused(&config, "latch_blanking: 17", "1 to 16");
}

static void four_bits_keep_a_long_chain_steady(void **state)
{
    (void)state;
    hs_config_t config = shift_config(128, 64, 4);
    config.depth = 4;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    settle(&rig);
    assert_true(refresh_hz(&rig) >= 130); // at 6 bits, 74
    close_rig(&rig);
}

static void count_black_words(void *user, const uint16_t *words, size_t count)
{
    const unsigned colors = MODEL_PIN_LAT - 1;
    uint64_t *run = user;
    for (size_t i = 0; i < count; i++) {
        *run = (words[i] & colors) == 0 && (words[i] & MODEL_PIN_OE) != 0 ? *run + 1 : 0;
    }
}

// The slow clock makes a row outlast the wait with which every delete ends.
static void deleting_ends_on_a_whole_black_refresh(void **state)
{
    (void)state;
    hs_config_t config = shift_config(64, 8, 1);
    config.clock_hz = 1000000;
    const board_options_t board = board_default_options();
    for (config.buffering = HS_BUFFER_DOUBLE; config.buffering <= HS_BUFFER_SINGLE;
         config.buffering++) {
        uint64_t run = 0;
        rig_t rig;
        const rig_listener_t listener = {.on_pins = count_black_words, .user = &run};
        assert_int_equal(rig_open(&rig, NULL, &config, &board, &listener), HS_OK);
        present_noise(rig.wall, 1);
        present_noise(rig.wall, 2);
        settle(&rig);
        const uint64_t refresh_clocks = model_status(rig.model).pass_clocks;
        close_rig(&rig);
        assert_true(run >= refresh_clocks);
    }
}

static void settings_that_a_chip_lacks_are_refused(void **state)
{
    (void)state;
    hs_config_t config = shift_config(32, 8, 1);
    config.gain[2] = 50;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED,
                 "gain:", "gain: the shiftreg has none; use the brightness");
    config.gain[2] = 0;
    config.registers[HS_REG_CFG3][0] = 1;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED, "registers: the shiftreg has none",
                 "leave them out");
    config.panel.chip = &hs_chip_fm6126a;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED,
                 "registers:", "only HS_REG_CFG1 and HS_REG_CFG2");
    config.registers[HS_REG_CFG1][0] = 0x10000;
    assert_refused(&config, "registers:", "0 to 0xFFFF");

    config = shift_config(32, 8, 1);
    config.ring_lines = 2; // it only tunes other chips, so it must not bar a change of chip
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_set_gain(rig.wall, (uint8_t[]){50, 50, 50}), HS_ERR_NOT_SUPPORTED);
    assert_int_equal(hs_wall_set_register(rig.wall, HS_REG_CFG1, (uint16_t[]){1, 1, 1}),
                     HS_ERR_NOT_SUPPORTED);
    close_rig(&rig);
}

static void the_mbi5124_gets_an_inverted_clock_within_its_limit(void **state)
{
    (void)state;
    hs_config_t config = shift_config(32, 8, 1);
    config.panel.chip = &hs_chip_mbi5124;
    rig_t rig;
    for (int is_asked = 0; is_asked < 2; is_asked++) {
        config.invert_clock = is_asked;
        open_rig(&rig, &config, NULL);
        present_noise(rig.wall, 1);
        settle(&rig);
        close_rig(&rig); // the model would name the wrong edge
    }
    config.clock_hz = 40000000;
    board_options_t board = board_default_options();
    board.soc = &hs_soc_esp32s3;
    assert_int_equal(rig_open(&rig, NULL, &config, &board, NULL), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "too fast for the mbi5124");
}

static void a_failed_allocation_leaks_nothing(void **state)
{
    (void)state;
    hs_config_t config = shift_config(32, 8, 1);
    config.buffering = HS_BUFFER_DOUBLE;
    fail_each_allocation(&config);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_64x64_panel_meets_its_refresh_and_memory_targets),
        cmocka_unit_test(depth_costs_refresh_rate_and_memory),
        cmocka_unit_test(a_still_picture_takes_no_interrupts),
        cmocka_unit_test(every_refresh_can_show_a_new_frame),
        cmocka_unit_test(the_cap_is_reached_at_a_slow_refresh_and_with_late_interrupts),
        cmocka_unit_test(the_registers_are_written_and_can_be_overridden),
        cmocka_unit_test(the_dp3246_gets_its_own_registers_and_stays_on_one_edge),
        cmocka_unit_test(the_latch_is_blanked_for_as_long_as_is_asked),
        cmocka_unit_test(four_bits_keep_a_long_chain_steady),
        cmocka_unit_test(deleting_ends_on_a_whole_black_refresh),
        cmocka_unit_test(settings_that_a_chip_lacks_are_refused),
        cmocka_unit_test(the_mbi5124_gets_an_inverted_clock_within_its_limit),
        cmocka_unit_test(a_failed_allocation_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
