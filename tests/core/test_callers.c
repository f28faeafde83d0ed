// Calls from where nothing may wait, a restart of the SoC, and what may run while its cache is off.

#include "tests/support/wall_fixture.h"
#include "tools/sim/machine.h"

static void call_from_the_interrupt(void *user)
{
    rig_t *rig = user;
    const uint64_t began = board_now_ns();
    assert_int_equal(hs_wall_present(rig->wall), HS_ERR_NOT_SUPPORTED);
    assert_contains(rig->error, "hs_wall_present: it has to wait");
    assert_int_equal(hs_wall_wait(rig->wall, 10), HS_ERR_NOT_SUPPORTED);
    assert_int_equal(hs_wall_wait(rig->wall, 0), HS_OK);
    hs_wall_del(rig->wall);
    assert_contains(rig->error, "call it from a task");
    assert_int_equal(board_now_ns(), began);
}

static void a_call_that_would_wait_in_the_interrupt_is_refused(void **state)
{
    (void)state;
    rig_t rig;
    hs_config_t config = plain_config(32, 16, 1);
    config.on_frame = call_from_the_interrupt;
    config.user = &rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_contains(rig.error, "hs_wall_del");
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
}

static void a_restart_in_mid_upload_finds_every_family_dark(void **state)
{
    (void)state;
    const hs_chip_t *chips[] = {&hs_chip_icn2053, &hs_chip_mbi5153, &hs_chip_fm6126a};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = plain_config(32, 16, 1);
        config.panel.chip = chips[i];
        rig_t rig;
        open_rig(&rig, &config, NULL);
        present_noise(rig.wall, 1);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_false(leds_are_dark(rig.model));
        assert_int_equal(hs_wall_present_async(rig.wall), HS_OK);

        const hs_bus_config_t *bus = &machine_get()->bus;
        for (int polls = 0; !bus->on_shutdown(bus->context); polls++) {
            assert_true(polls < 50);
            board_run(MS);
        }
        board_run(MS);
        assert_true(leds_are_dark(rig.model));
        board_run(500 * MS); // no keep-alive lights it again
        assert_true(leds_are_dark(rig.model));
        close_rig(&rig);
    }
}

static void do_nothing(void *user)
{
    (void)user;
}

static void a_callback_is_cache_safe_only_if_promised(void **state)
{
    (void)state;
    for (int kind = 0; kind < 3; kind++) {
        hs_config_t config = plain_config(32, 16, 1);
        config.on_frame = kind > 0 ? do_nothing : NULL;
        config.callbacks_are_cache_safe = kind == 2;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        assert_int_equal(machine_get()->bus.cache_safe, kind != 1);
        close_rig(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_call_that_would_wait_in_the_interrupt_is_refused),
        cmocka_unit_test(a_restart_in_mid_upload_finds_every_family_dark),
        cmocka_unit_test(a_callback_is_cache_safe_only_if_promised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
