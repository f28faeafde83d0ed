// The row drivers: their waveforms on the raw pins, and pictures through the panel model.

#include "core/hub75.h"
#include "tests/support/wall_fixture.h"

#define ROW_PULSES 138U

static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                       &hs_soc_esp32p4};

// A chain of row drivers that starts with every output on.
typedef struct {
    bool is_sm5266;
    unsigned scan;
    double clock_ns;

    uint16_t last;
    uint64_t clock;
    uint64_t data_changed;
    uint64_t a_rose;
    uint64_t oe_high;
    uint32_t chain;
    uint64_t pulses;
    unsigned unblankings; // since A last rose
} probe_t;

static double ns_since(const probe_t *probe, uint64_t clock)
{
    return (double)(probe->clock - clock) * probe->clock_ns + 0.01;
}

static uint32_t rows_on(const probe_t *probe, uint16_t word)
{
    const unsigned group = (word & (unsigned)(MODEL_PIN_D | MODEL_PIN_E)) / MODEL_PIN_D;
    const uint32_t outputs = probe->is_sm5266 ? (probe->chain & 0xFF) << 8 * group : probe->chain;
    return outputs & UINT32_MAX >> (32 - probe->scan);
}

static void check_word(probe_t *probe, uint16_t word)
{
    const unsigned data = probe->is_sm5266 ? MODEL_PIN_B : MODEL_PIN_C;
    const unsigned blank = probe->is_sm5266 ? MODEL_PIN_C : MODEL_PIN_B;
    const unsigned rose = word & ~(unsigned)probe->last;
    const unsigned fell = probe->last & ~(unsigned)word;
    if (((rose | fell) & data) != 0) {
        assert_false(word & MODEL_PIN_A);
        probe->data_changed = probe->clock;
    }
    if ((rose & MODEL_PIN_A) != 0) {
        assert_true(ns_since(probe, probe->data_changed) >= 100);
        probe->chain = probe->chain << 1 | ((word & data) != 0);
        probe->a_rose = probe->clock;
        probe->unblankings = 0;
    }
    if ((fell & MODEL_PIN_A) != 0) {
        assert_true(ns_since(probe, probe->a_rose) >= 500);
    }
    if (((word | probe->last) & MODEL_PIN_A) != 0) {
        assert_true(word & probe->last & blank);
    }
    probe->unblankings += (fell & blank) != 0;
    assert_true(probe->unblankings <= 1);

    if ((word & MODEL_PIN_OE) != 0) {
        assert_false(word & blank);
        const uint64_t row = probe->pulses++ / ROW_PULSES;
        // The first pass, which is dark, clears the chain.
        if (row >= probe->scan) {
            assert_int_equal(rows_on(probe, word), 1U << row % probe->scan);
        }
        probe->oe_high = probe->clock;
    } else if ((word & blank) == 0 && probe->clock - probe->oe_high > 1) {
        // With OE idle, a row is on only while it settles: never in a prefix.
        assert_true(ns_since(probe, probe->a_rose) < 700 + 3 * probe->clock_ns);
    }
}

static void check_words(void *user, const uint16_t *words, size_t count)
{
    probe_t *probe = user;
    for (size_t i = 0; i < count; i++, probe->clock++) {
        check_word(probe, words[i]);
        probe->last = words[i];
    }
}

// Returns the clocks that a row takes.
static unsigned probe_wall(const hs_row_driver_t *driver, unsigned scan, const hs_soc_t *soc,
                           uint32_t clock_hz)
{
    probe_t probe = {.is_sm5266 = driver == &hs_rows_sm5266,
                     .scan = scan,
                     .clock_ns = 1e9 / clock_hz,
                     .chain = UINT32_MAX};
    board_options_t board = board_default_options();
    board.soc = soc;
    board.listener = (board_listener_t){.on_pins = check_words, .user = &probe};
    board_reset(&board);

    hs_config_t config = plain_config(16, 2 * scan, 1);
    config.row_driver = driver;
    config.clock_hz = clock_hz;
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    const hs_info_t info = hs_wall_info(wall);
    assert_int_equal(info.clock_hz, clock_hz);
    present_noise(wall, 1);
    assert_int_equal(hs_wall_wait(wall, 1000), HS_OK);
    hs_wall_del(wall);
    board_set_listener((board_listener_t){0});
    assert_true(probe.pulses > 3ULL * scan * ROW_PULSES);
    return (unsigned)((float)clock_hz / info.scan_hz + (float)scan / 2) / scan;
}

static void the_timing_holds_at_every_clock_of_every_soc(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(socs); i++) {
        for (size_t n = 0; n < 2 && socs[i]->sources[n].source_hz != 0; n++) {
            const hs_clock_source_t *source = &socs[i]->sources[n];
            const uint32_t undivided = source->source_hz / source->fixed_divider;
            for (uint32_t by = source->min_divider; undivided / by >= HS_MIN_CLOCK_HZ; by++) {
                const uint32_t hz = undivided / by;
                const unsigned row_clocks = probe_wall(&hs_rows_shift, 3, socs[i], hz);
                assert_true(hz > 20000000 || row_clocks == 304);
                probe_wall(&hs_rows_sm5266, 3, socs[i], hz);
            }
        }
    }
}

static void exactly_one_row_is_on_at_every_scan(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 32; scan++) {
        assert_int_equal(probe_wall(&hs_rows_shift, scan, &hs_soc_esp32, 13333333), 304);
        assert_int_equal(probe_wall(&hs_rows_sm5266, scan, &hs_soc_esp32, 13333333), 368);
    }
}

static void the_first_picture_is_right_whatever_the_chain_held(void **state)
{
    (void)state;
    const unsigned scans[] = {1, 5, 8, 20, 32};
    for (uint32_t seed = 0; seed < 2 * COUNT_OF(scans); seed++) {
        hs_config_t config = plain_config(48, 2 * scans[seed / 2], 1);
        config.row_driver = seed % 2 == 0 ? &hs_rows_shift : &hs_rows_sm5266;
        board_options_t board = board_default_options();
        board.seed = seed;
        rig_t rig;
        open_rig(&rig, &config, &board);
        present_noise(rig.wall, 1);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(leds_show_noise(rig.model, 1));
        close_rig(&rig);
    }
}

typedef struct {
    unsigned lines; // the pins in use
    unsigned on;    // those of them that are low
    uint64_t changes;
} direct_probe_t;

static void check_direct_words(void *user, const uint16_t *words, size_t count)
{
    direct_probe_t *probe = user;
    for (size_t i = 0; i < count; i++) {
        const unsigned address = words[i] / MODEL_PIN_A & 31U;
        const unsigned on = ~address & probe->lines;
        assert_int_equal(address & ~probe->lines, 0); // the panel may ground the spare pins
        assert_int_equal(on & (on - 1), 0);
        assert_true(on == probe->on || on == 0 || probe->on == 0);
        probe->changes += on != probe->on;
        probe->on = on;
    }
}

static void direct_rows_break_before_they_make(void **state)
{
    (void)state;
    const hs_chip_t *const chips[] = {&hs_chip_icn2053, &hs_chip_mbi5153, &hs_chip_fm6373};
    const board_options_t board = board_default_options();
    for (unsigned turn = 0; turn < 4 * COUNT_OF(chips); turn++) {
        const unsigned scan = 1 + turn % 4;
        hs_config_t config = plain_config(32, 2 * scan, 1);
        config.panel.chip = chips[turn / 4];
        config.row_driver = &hs_rows_direct;
        direct_probe_t probe = {.lines = (1U << scan) - 1};
        const rig_listener_t listener = {.on_pins = check_direct_words, .user = &probe};
        rig_t rig;
        assert_int_equal(rig_open(&rig, NULL, &config, &board, &listener), HS_OK);
        present_noise(rig.wall, 1);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(turn >= 4 || leds_show_noise(rig.model, 1)); // the others have fewer bits
        assert_false(leds_are_dark(rig.model));
        close_rig(&rig);
        assert_true(probe.changes > 4ULL * scan);
    }
    hs_config_t config = plain_config(32, 10, 1);
    config.row_driver = &hs_rows_direct;
    assert_refused(&config, "row_driver: direct rows cannot select 5", "panel.scan");
}

static unsigned lines_needed(const hs_row_driver_t *driver, unsigned scan)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.row_driver = driver;
    hs_bus_config_t bus = {0};
    hs_hub75_wire(&config, scan, &bus);
    unsigned count = 0;
    for (unsigned line = 0; line < 5; line++) {
        count += bus.data[HS_BIT_A + line].need != NULL;
    }
    return count;
}

static void only_the_pins_in_use_are_needed(void **state)
{
    (void)state;
    assert_int_equal(lines_needed(&hs_rows_direct, 2), 2);
    assert_int_equal(lines_needed(&hs_rows_direct, 4), 4);
    assert_int_equal(lines_needed(&hs_rows_shift, 2), 3);
    assert_int_equal(lines_needed(&hs_rows_shift, 32), 3);
    assert_int_equal(lines_needed(&hs_rows_sm5266, 8), 3);
    assert_int_equal(lines_needed(&hs_rows_sm5266, 9), 4);
    assert_int_equal(lines_needed(&hs_rows_sm5266, 16), 4);
    assert_int_equal(lines_needed(&hs_rows_sm5266, 17), 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_timing_holds_at_every_clock_of_every_soc),
        cmocka_unit_test(exactly_one_row_is_on_at_every_scan),
        cmocka_unit_test(the_first_picture_is_right_whatever_the_chain_held),
        cmocka_unit_test(only_the_pins_in_use_are_needed),
        cmocka_unit_test(direct_rows_break_before_they_make),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
