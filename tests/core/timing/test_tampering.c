// The checks can fail: the real driver's output or memory is spoilt, and each fault is named.

#include "core/ring_engine.h"
#include "core/wall.h"
#include "tests/core/timing/show.h"
#include "tools/sim/machine.h"

#include <string.h>

#define ADDRESS_PINS (MODEL_PIN_A | MODEL_PIN_B | MODEL_PIN_C | MODEL_PIN_D | MODEL_PIN_E)
#define VICTIM_ROW 3U

static show_t show;

// It may change or add words, and returns false once it has done its harm.
typedef bool tamper_t(uint16_t word);
static tamper_t *tamper;
static uint16_t last_word;

static void feed(uint16_t word)
{
    model_feed(show.rig.model, &word, 1);
}

static void pass_through_tamper(void *user, const uint16_t *words, size_t count)
{
    (void)user;
    for (size_t i = 0; i < count; i++) {
        if (tamper == NULL) {
            feed(words[i]);
        } else if (!tamper(words[i])) {
            tamper = NULL;
        }
        last_word = words[i];
    }
}

static unsigned row_of(uint16_t word)
{
    return (unsigned)(word & ADDRESS_PINS) / MODEL_PIN_A;
}

// Picture 1 is lit, and the scan is in its first row.
static int open_wall(void **state)
{
    (void)state;
    scenario_t scenario = {.config = plain_config(64, 32, 2), .board = board_default_options()};
    scenario.async = true;
    show_open(&show, &scenario, 1);
    machine_get()->options.listener.on_pins = pass_through_tamper;
    tamper = NULL;
    show_next(&show);
    show_settle(&show);
    while (row_of(last_word) != 0) {
        board_run(US);
    }
    return 0;
}

static int close_wall(void **state)
{
    (void)state;
    rig_close(&show.rig);
    return 0;
}

static void go_to_mid_upload(void)
{
    show_next(&show);
    while (show.witness.commands_after_vsync < 64) {
        board_run(US);
    }
}

static void assert_violation(const char *kind, const char *detail)
{
    board_run(10 * MS);
    for (size_t i = 0; i < show.rig.violations.count && i < MODEL_KEPT_VIOLATIONS; i++) {
        if (strcmp(show.rig.violations.first[i].kind, kind) == 0) {
            assert_contains(show.rig.violations.first[i].detail, detail);
            return;
        }
    }
    fail_msg("none of %zu violations is a %s", show.rig.violations.count, kind);
}

// The protocol is kept, so only the witness can tell.
static void assert_fault(const char *kind)
{
    board_run(10 * MS);
    assert_contains(show.witness.fault, kind);
    assert_int_equal(show.rig.violations.count, 0);
}

static bool drop_a_pulse(uint16_t word)
{
    const bool is_victim = row_of(word) == VICTIM_ROW && (word & MODEL_PIN_OE) != 0;
    feed(is_victim ? (uint16_t)(word ^ MODEL_PIN_OE) : word);
    return !is_victim;
}

static bool drop_a_row(uint16_t word)
{
    if (row_of(word) != VICTIM_ROW) {
        feed(word);
    }
    return row_of(word) <= VICTIM_ROW;
}

static bool add_a_vsync(uint16_t word)
{
    const bool is_due = row_of(word) == VICTIM_ROW && row_of(last_word) != VICTIM_ROW;
    for (unsigned clock = 0; is_due && clock < 5; clock++) {
        const bool latch = clock >= 1 && clock <= 3;
        feed((uint16_t)((word & ADDRESS_PINS) | (latch ? MODEL_PIN_LAT : 0)));
    }
    feed(word);
    return !is_due;
}

static void an_untouched_stream_passes(void **state)
{
    (void)state;
    go_to_mid_upload();
    board_run(10 * MS);
    show_settle(&show);
}

static void a_row_of_137_pulses(void **state)
{
    (void)state;
    tamper = drop_a_pulse;
    assert_violation("pulse-count", "row 3 got 137");
}

static void a_skipped_row(void **state)
{
    (void)state;
    tamper = drop_a_row;
    assert_violation("row-order", "row 4 follows row 2");
}

static void an_early_vsync(void **state)
{
    (void)state;
    go_to_mid_upload();
    tamper = add_a_vsync;
    assert_violation("upload-short", "has 256");
    assert_violation("vsync-mid-pass", "row 3");
}

// A forged EOF tells the driver that the DMA has left the half that it is still playing.
static void a_ring_half_reused_too_soon(void **state)
{
    (void)state;
    go_to_mid_upload();
    const hs_ring_t *ring = &((hs_ring_engine_t *)show.rig.wall->stream.engine)->ring;
    const hs_bus_config_t *bus = &machine_get()->bus;
    for (unsigned i = 0; i < 2; i++) {
        bus->on_eof(bus->context, ring->halves[ring->newest].descriptors.address);
    }
    assert_violation("dma-overwrite", "while the DMA could still read");
}

static void a_video_buffer_reused_too_soon(void **state)
{
    (void)state;
    go_to_mid_upload();
    show.rig.wall->canvas = show.rig.wall->stream.mailbox.front;
    show_next(&show);
    assert_fault("wrong-frame");
}

static void a_queued_picture_drawn_over(void **state)
{
    (void)state;
    show_next(&show);
    show.rig.wall->canvas = show.rig.wall->stream.mailbox.back;
    show_draw_top(&show);
    show_draw_bottom(&show);
    show.witness.presented++;
    assert_fault("skipped-frame");
}

static void a_colour_table_changed_in_mid_upload(void **state)
{
    (void)state;
    go_to_mid_upload();
    hs_mailbox_t *mailbox = &show.rig.wall->stream.mailbox;
    uint32_t *spare = mailbox->spare_table;
    mailbox->spare_table = mailbox->table;
    mailbox->table = spare;
    show.witness.colors[++show.witness.colors_set] = show.witness.colors[0];
    show.witness.colors[1].brightness = 100;
    assert_int_equal(hs_wall_set_brightness(show.rig.wall, 100), HS_OK);
    assert_fault("wrong-frame");
}

static void a_register_changed_with_no_vsync(void **state)
{
    (void)state;
    show.rig.wall->stream.mailbox.intact = false;
    show_change_register(&show);
    assert_fault("loose-register");
}

static void a_register_that_nobody_asked_for(void **state)
{
    (void)state;
    const uint16_t value[HS_COLORS] = {1, 2, 3};
    assert_int_equal(hs_wall_set_register(show.rig.wall, HS_REG_CFG3, value), HS_OK);
    assert_fault("wrong-register");
}

static void a_blackout(void **state)
{
    (void)state;
    show.rig.wall->stream.mailbox.output_on = false;
    show_next(&show);
    assert_fault("blackout");
}

#define wall_test(test) cmocka_unit_test_setup_teardown(test, open_wall, close_wall)

int main(void)
{
    const struct CMUnitTest tests[] = {
        wall_test(an_untouched_stream_passes),
        wall_test(a_row_of_137_pulses),
        wall_test(a_skipped_row),
        wall_test(an_early_vsync),
        wall_test(a_ring_half_reused_too_soon),
        wall_test(a_video_buffer_reused_too_soon),
        wall_test(a_queued_picture_drawn_over),
        wall_test(a_colour_table_changed_in_mid_upload),
        wall_test(a_register_changed_with_no_vsync),
        wall_test(a_register_that_nobody_asked_for),
        wall_test(a_blackout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
