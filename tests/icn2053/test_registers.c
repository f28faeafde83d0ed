// What the chips' registers hold, and when they are written.

#include "tests/support/wall_fixture.h"

#include <string.h>

typedef uint16_t registers_t[HS_REG_COUNT][HS_COLORS];

// At 1/16 scan.
static const registers_t ledvision = {
    {0x0F70, 0x0F70, 0x0F70}, {0x7DDB, 0x71DB, 0x5DDB}, {0x4047, 0x4047, 0x4047},
    {0x0E40, 0x0E40, 0x0E40}, {0x0008, 0x0008, 0x0008},
};
static const registers_t dmd = {
    {0x0F70, 0x0F70, 0x0F70}, {0x6707, 0x6707, 0x6707}, {0x40F7, 0x40F7, 0x40F7},
    {0x0040, 0x0040, 0x0040}, {0x0008, 0x0008, 0x0008},
};

static void expect_registers(const rig_t *rig, const registers_t expected)
{
    const model_status_t status = model_status(rig->model);
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        for (size_t lane = 0; lane < MODEL_LANES; lane++) {
            assert_int_equal(status.registers[which][lane], expected[which][lane % HS_COLORS]);
        }
    }
}

static void each_chip_gets_its_profile_before_the_first_frame(void **state)
{
    (void)state;
    const char *names[] = {"icn2053", "fm6353", "icnd2153"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        hs_config_t config = plain_config(64, 32, 2);
        assert_int_equal(hs_chip_find(names[i], &config.panel.chip), HS_OK);
        rig_t rig;
        open_rig(&rig, &config, NULL);
        expect_registers(&rig, i == 0 ? ledvision : dmd);
        present_noise(rig.wall, 1);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(leds_show_noise(rig.model, 1));
        close_rig(&rig);
    }
}

static void the_scan_field_is_derived_even_in_an_override(void **state)
{
    (void)state;
    for (unsigned scan = 1; scan <= 32; scan++) {
        hs_config_t config = plain_config(16, 2 * scan, 1);
        config.registers[HS_REG_CFG1][1] = 0x1FB8;
        rig_t rig;
        open_rig(&rig, &config, NULL);
        const model_status_t status = model_status(rig.model);
        assert_int_equal(status.registers[HS_REG_CFG1][0], (scan - 1) << 8 | 0x70);
        assert_int_equal(status.registers[HS_REG_CFG1][1], (scan - 1) << 8 | 0xB8);
        close_rig(&rig);
    }
}

static void an_override_changes_one_colour_of_one_register(void **state)
{
    (void)state;
    const uint16_t values[HS_REG_COUNT] = {0x8F31, 0xA5C3, 0, 0xFFFF, 0x8001};
    for (size_t which = 0; which < HS_REG_COUNT; which++) {
        for (size_t color = 0; color < HS_COLORS; color++) {
            hs_config_t config = plain_config(32, 32, 1);
            config.registers[which][color] = values[which];
            registers_t expected;
            memcpy(expected, ledvision, sizeof expected);
            expected[which][color] = values[which];
            rig_t rig;
            open_rig(&rig, &config, NULL);
            expect_registers(&rig, (const uint16_t(*)[HS_COLORS])expected);
            close_rig(&rig);
        }
    }
}

static void registers_change_on_a_running_wall(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(32, 32, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    for (hs_register_t which = 0; which < HS_REG_COUNT; which++) {
        assert_int_equal(hs_wall_set_register(rig.wall, which, dmd[which]), HS_OK);
    }
    assert_int_equal(hs_wall_set_register(rig.wall, HS_REG_COUNT, dmd[0]), HS_ERR_INVALID_ARG);
    board_run(20 * MS);
    expect_registers(&rig, dmd);
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
}

typedef struct {
    unsigned edges[32];
    size_t count;
} writes_t;

static void note_write(void *user, const model_command_t *command)
{
    writes_t *writes = user;
    if (command->edges % 2 == 0 && command->edges <= 10) {
        assert_true(writes->count < COUNT_OF(writes->edges));
        writes->edges[writes->count++] = command->edges;
    }
}

static void each_frame_rewrites_the_next_register(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(32, 32, 1);
    writes_t writes = {0};
    rig_t rig;
    open_rig(&rig, &config, NULL);
    board_run(1 * MS);
    rig.listener = (rig_listener_t){.on_command = note_write, .user = &writes};
    for (uint32_t picture = 0; picture < 12; picture++) {
        present_noise(rig.wall, picture);
    }
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_int_equal(writes.count, 12);
    for (size_t i = 1; i < writes.count; i++) {
        assert_int_equal(writes.edges[i], writes.edges[i - 1] % 10 + 2);
    }
    expect_registers(&rig, ledvision);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_chip_gets_its_profile_before_the_first_frame),
        cmocka_unit_test(the_scan_field_is_derived_even_in_an_override),
        cmocka_unit_test(an_override_changes_one_colour_of_one_register),
        cmocka_unit_test(registers_change_on_a_running_wall),
        cmocka_unit_test(each_frame_rewrites_the_next_register),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
