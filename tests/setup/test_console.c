// The console as an application uses it. test_setup.py types at examples/setup.

#include "hubstream/console.h"
#include "hubstream/sim.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const record_names[] = {"wall", "keys", "starts"};

static struct {
    char output[8192];
    char records[COUNT_OF(record_names)][512]; // empty if there is none
    bool is_full;
    char network[8];
    char password[16];
    hs_wall_t *wall;
    hs_console_t *console;
} app;

static void add_output(void *user, const char *text)
{
    (void)user;
    const size_t length = strlen(app.output);
    snprintf(app.output + length, sizeof app.output - length, "%s", text);
}

static char *record(const char *name)
{
    size_t index = 0;
    while (index + 1 < COUNT_OF(record_names) && strcmp(record_names[index], name) != 0) {
        index++;
    }
    assert_string_equal(record_names[index], name);
    return app.records[index];
}

static char *load(void *user, const char *name)
{
    (void)user;
    return record(name)[0] != '\0' ? strdup(record(name)) : NULL;
}

static bool save(void *user, const char *name, const char *text)
{
    (void)user;
    if (!app.is_full) {
        snprintf(record(name), sizeof app.records[0], "%s", text != NULL ? text : "");
    }
    return !app.is_full;
}

static void on_wall(void *user, hs_wall_t *wall)
{
    (void)user;
    assert_true(app.wall == NULL || hs_wall_info(app.wall).width > 0); // it is still there
    app.wall = wall;
}

static const char *check_network(void *user, const char *value)
{
    (void)user;
    return strchr(value, '!') != NULL ? "leave the ! out" : NULL;
}

static void start(bool echo)
{
    static const hs_console_command_t commands[] = {
        {"say", "says it", add_output}, {"stats", "and ours", add_output},
        {"WiFi", NULL, add_output},     {"ping", "one", add_output},
        {"Ping", "two", add_output},    {0}};
    static const hs_console_key_t keys[] = {
        {"ssid", "the network", app.network, sizeof app.network, check_network, false},
        {"password", "its key", app.password, sizeof app.password, NULL, true},
        {0}};
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){16, 8, .chip = &hs_chip_shiftreg};
    const hs_console_options_t options = {add_output,        echo, load, save, commands, keys,
                                          .on_wall = on_wall};
    app.output[0] = app.network[0] = app.password[0] = '\0';
    assert_int_equal(hs_console_new(&config, &options, &app.console), HS_OK);
}

static const char *type(const char *text)
{
    app.output[0] = '\0';
    hs_console_feed(app.console, text, strlen(text));
    assert_ptr_equal(hs_console_wall(app.console), app.wall);
    return app.output;
}

static int width(void)
{
    return app.wall != NULL ? hs_wall_info(app.wall).width : 0;
}

// The flash stays as it was at the moment of the crash.
static void crash_and_restart(void)
{
    const bool was_full = app.is_full;
    app.is_full = true;
    hs_console_del(app.console);
    app.is_full = was_full;
    start(false);
}

static int set_up(void **state)
{
    (void)state;
    memset(&app, 0, sizeof app);
    start(false);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    hs_console_del(app.console);
    assert_null(app.wall);
    return (int)hs_sim_violations();
}

static void the_last_good_wall_keeps_running(void **state)
{
    (void)state;
    assert_contains(type("panel = 32x8\n"), "Running: 32x8");
    assert_contains(type("panel = wide\n"), "Refused: panel:");
    assert_contains(type("scan = 2\n"), "The last good wall runs");
    assert_int_equal(width(), 32);
    assert_contains(type("grid = 2x1\n"), "This line alone");
    assert_int_equal(hs_wall_info(app.wall).scan, 4);
    assert_contains(type("fold = stripe\n"), "Running: 64x8");
    assert_int_equal(hs_wall_info(app.wall).scan, 2);

    type("scan = 3\ndiscard\n");
    assert_string_equal(type("grid = 1x1\n"), "Running: 32x8 at 13333 kHz.\n");
}

static void lists_outlive_the_lines_that_gave_them(void **state)
{
    (void)state;
    type("map = 15..0,0 | 15..0,4\nscan = 3\nbrightness = 9\ndiscard\nfps = 30\nsave\n");
    crash_and_restart();
    assert_contains(type("config\n"), "map = 15..0,0 | 15..0,4\n");
    assert_contains(type("config c\n"), "config.panel.map.positions = 16;");
    assert_contains(type("config sdkconfig\n"), "CONFIG_HUBSTREAM_BRIGHTNESS=9\n");
}

static void a_pattern_or_the_wizard_takes_the_wall(void **state)
{
    (void)state;
    type("pattern green\n");
    assert_null(app.wall);
    type("grid = 2x1\n");
    hs_sleep_ms(50);
    assert_true(hs_sim_leds().gray[3 * 31 + 1] > 0 && hs_sim_leds().gray[3 * 31] == 0);
    assert_contains(type("pattern plaid\n"), "Refused");
    type("pattern off\n");
    assert_int_equal(width(), 32);
    assert_contains(type("identify\n"), "What colour");
    assert_null(app.wall);
    assert_contains(type("quit\n"), "Nothing has changed");
    assert_int_equal(width(), 32);
}

static void an_application_adds_commands_and_keys(void **state)
{
    (void)state;
    assert_string_equal(type("  SAY  a = b \n"), "a = b");
    assert_string_equal(type("WiFi on\nwifi ce\n"), "once");
    assert_contains(type("stats ours\n"), " us\nours");
    assert_contains(type("help\n"), "ssid = ...: the network");
    assert_contains(type("ssid = a!\n"), "Refused: ssid: leave the ! out");
    assert_contains(type("ssid = 12345678\n"), "too long");
    type("ssid: home\npassword = \" a#\"b;\"\nsave\n");
    crash_and_restart();
    assert_string_equal(app.network, "home");
    assert_string_equal(app.password, " a#\"b;");
    assert_contains(type("config\n"), "# ssid = home\n# password = (set)\n");
}

static void the_help_has_one_line_for_each_name(void **state)
{
    (void)state;
    assert_contains(type("help\n"), "  stats: prints the wall's figures and counters; and ours\n");
    assert_contains(app.output,
                    "prints this\n  say: says it\n  WiFi: \n  ping: one; two\n  ssid =");
}

static void typing_can_be_mended(void **state)
{
    (void)state;
    hs_console_del(app.console);
    start(true);
    assert_string_equal(type("\bsax\x7Fy \x1B[A\x01hi\r\n"), "sax\b \by hi\nhi");
    for (int i = 0; i < 5000; i++) {
        type("say long");
    }
    assert_contains(type("\r"), "too long");
    assert_string_equal(type("\nsay 1\n"), "say 1\n1");
}

static void a_saved_wall_that_crashes_is_left_out(void **state)
{
    (void)state;
    type("panel = 32x8\nsave\n");
    for (int i = 0; i < 2; i++) {
        crash_and_restart();
        hs_console_tick(app.console, 9999);
        assert_int_equal(width(), 32);
    }
    crash_and_restart();
    assert_contains(app.output, "did not last");
    assert_null(app.wall);
    type("load\n");
    assert_int_equal(width(), 32);

    for (int i = 0; i < 4; i++) {
        crash_and_restart();
        assert_int_equal(width(), 32);
        hs_console_tick(app.console, 10000);
    }
    type("forget\n");
    crash_and_restart();
    assert_int_equal(width(), 16);
}

static void bad_storage_is_told_of(void **state)
{
    (void)state;
    save(NULL, "wall", "chip = shiftreg\nscan = 7\n");
    crash_and_restart();
    assert_contains(app.output, "Not started: panel.scan");
    assert_int_equal(width(), 16);
    save(NULL, "wall", "\xFF\x01=\n");
    crash_and_restart();
    assert_contains(app.output, "Refused");
    assert_int_equal(width(), 16);
    app.is_full = true;
    assert_contains(type("save\n"), "Not saved");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_last_good_wall_keeps_running, set_up, tear_down),
        cmocka_unit_test_setup_teardown(lists_outlive_the_lines_that_gave_them, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_pattern_or_the_wizard_takes_the_wall, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_application_adds_commands_and_keys, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_help_has_one_line_for_each_name, set_up, tear_down),
        cmocka_unit_test_setup_teardown(typing_can_be_mended, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_saved_wall_that_crashes_is_left_out, set_up, tear_down),
        cmocka_unit_test_setup_teardown(bad_storage_is_told_of, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
