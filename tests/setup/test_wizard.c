// The wizard and an owner who errs, takes back, or sees nothing.

#include "hubstream/app.h"
#include "tests/setup/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOLDED                                                                                     \
    "chip = shiftreg\npanel = 32x16\nscan = 4\nfold = run=8, reversed=1\ncolor-order = brg\n"
#define MAPPED                                                                                     \
    "chip = shiftreg\npanel = 16x8\nmap = 4..7,0 15..8,0 0..3,0 | 4..7,4 15..8,4 0..3,4\n"

#define ERRING_OWNERS 20

static trial_t trial;

static hs_question_t question(void)
{
    return hs_wizard_question(trial.wizard);
}

static void say(const char *answer)
{
    assert_true(hs_wizard_answer(trial.wizard, answer));
}

static void answer_until(hs_ask_t kind)
{
    while (question().kind != kind) {
        say(trial_look(&trial).text);
    }
}

static unsigned identify(const char *actual)
{
    trial_begin(&trial, actual);
    return trial_finish(&trial);
}

static onlooker_answer_t slip(unsigned how)
{
    onlooker_answer_t answer = trial_look(&trial);
    char *comma = NULL;
    const unsigned long first = strtoul(answer.text, &comma, 10);
    if (question().kind == HS_ASK_COLOR) {
        snprintf(answer.text, sizeof answer.text, answer.text[0] == 'r' ? "green" : "red");
    } else if (question().kind == HS_ASK_ROWS) {
        snprintf(answer.text, sizeof answer.text, how == 0 ? "no" : "%lu",
                 first == 2 ? 4 : first * how * how / 2);
    } else if (how == 0 || *comma != ',') {
        snprintf(answer.text, sizeof answer.text, "none");
    } else {
        const unsigned long y = strtoul(comma + 1, NULL, 10);
        snprintf(answer.text, sizeof answer.text, "%lu,%lu", first ^ (how == 1), y ^ (how == 2));
    }
    return answer;
}

// Each answer in turn is wrong, in each of three ways.
static void survive_slips(const char *actual, unsigned most_extra)
{
    const unsigned usual = identify(actual);
    unsigned most = 0;
    for (unsigned at = 0; at + 1 < usual; at++) {
        for (unsigned how = 0; how < 3; how++) {
            trial_begin(&trial, actual);
            while (question().answered < at) {
                say(trial_look(&trial).text);
            }
            say(slip(how).text);
            const unsigned questions = trial_finish(&trial);
            most = questions > most ? questions : most;
        }
    }
    print_message("%u questions, and at most %u after a slip\n", usual, most);
    assert_in_range(most, usual + 1, usual + most_extra);
}

static void any_one_wrong_answer_is_mended(void **state)
{
    (void)state;
    survive_slips(FOLDED, 20);
    survive_slips(MAPPED, 25);
    survive_slips("chip = shiftreg\npanel = 16x8\ngrid = 2x2\nchain = top-left-serpentine", 20);
}

// It may be led astray, but must come to an end; and only the true picture is ever confirmed.
static void an_owner_who_often_errs_does_no_harm(void **state)
{
    (void)state;
    static const char *const walls[] = {FOLDED, MAPPED, MAPPED "grid = 2x1",
                                        "chip = shiftreg\npanel = 12x4\ngrid = 1x3"};
    static const char *const words[] = {"none",  "many", "no", "back", "left", "0,0",
                                        "-1,-1", "1",    "2",  "4",    "5,1"};
    for (uint64_t seed = 0; seed < ERRING_OWNERS; seed++) {
        uint64_t random = seed;
        trial_begin(&trial, walls[seed % COUNT_OF(walls)]);
        for (unsigned steps = 0; question().kind != HS_ASK_NOTHING; steps++) {
            assert_true(steps < 3000);
            const uint32_t whim = random_below(&random, 4 + (uint32_t)(seed % 5) * 8);
            hs_wizard_answer(trial.wizard, whim == 0 ? words[random_below(&random, COUNT_OF(words))]
                                           : whim == 1 ? slip(random_below(&random, 3)).text
                                                       : trial_look(&trial).text);
        }
        if (hs_wizard_result(trial.wizard) != NULL) {
            trial_finish(&trial);
        } else {
            assert_contains(question().text, "not found");
            trial_abandon(&trial);
        }
    }
}

static void a_contradiction_is_asked_again(void **state)
{
    (void)state;
    trial_begin(&trial, FOLDED);
    answer_until(HS_ASK_LED);
    const onlooker_answer_t first = trial_look(&trial);
    say(first.text);
    const onlooker_answer_t second = trial_look(&trial);
    say(first.text);
    assert_contains(question().text, "does not agree");
    assert_string_equal(trial_look(&trial).text, second.text);
    trial_finish(&trial);

    trial_begin(&trial, FOLDED);
    say("blue");
    say("blue");
    assert_contains(question().text, "does not agree");
    trial_finish(&trial);
}

static void every_answer_can_be_taken_back(void **state)
{
    (void)state;
    const unsigned usual = identify(FOLDED);
    trial_begin(&trial, FOLDED);
    assert_false(hs_wizard_answer(trial.wizard, "back"));
    onlooker_answer_t seen[20];
    while (question().kind != HS_ASK_NOTHING) {
        seen[question().answered] = trial_look(&trial);
        say(seen[question().answered].text);
    }
    while (question().answered > 0) {
        say(" Back\r\n");
        assert_null(hs_wizard_result(trial.wizard));
        assert_string_equal(trial_look(&trial).text, seen[question().answered].text);
    }
    assert_int_equal(trial_finish(&trial), usual);
}

static void a_useless_answer_changes_nothing(void **state)
{
    (void)state;
    static const struct {
        hs_ask_t kind;
        const char *answer;
        const char *reply;
    } cases[] = {
        {HS_ASK_COLOR, "yellow", "wires touch"},
        {HS_ASK_COLOR, "", "Type red"},
        {HS_ASK_ROWS, "5", "height"},
        {HS_ASK_ROWS, "-4", "height"},
        {HS_ASK_ROWS, "1/0", "height"},
        {HS_ASK_ROWS, "99999999999999999999", "height"},
        {HS_ASK_ROWS, "4 4", "Type a number"},
        {HS_ASK_LED, "32,0", "outside"},
        {HS_ASK_LED, "0,-17", "outside"},
        {HS_ASK_LED, "1,2,3", "Type the column"},
        {HS_ASK_LED, "left", "Type the column"},
        {HS_ASK_PICTURE, NULL, "yes or no"},
    };
    trial_begin(&trial, FOLDED);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        answer_until(cases[i].kind);
        const unsigned answered = question().answered;
        assert_false(hs_wizard_answer(trial.wizard, cases[i].answer));
        assert_contains(question().text, cases[i].reply);
        assert_int_equal(question().answered, answered);
    }
    trial_finish(&trial);
}

static void there_are_short_ways_to_answer(void **state)
{
    (void)state;
    const unsigned usual = identify(MAPPED);
    trial_begin(&trial, MAPPED);
    answer_until(HS_ASK_ROWS);
    say("1/4");
    unsigned sideways = 0;
    while (question().kind != HS_ASK_PICTURE) {
        onlooker_answer_t answer = trial_look(&trial);
        char *comma = NULL;
        const long x = strtol(answer.text, &comma, 10);
        const bool is_walking = strstr(question().text, "left or right") != NULL;
        char *blue_comma = NULL;
        const long last_x =
            is_walking ? strtol(strrchr(question().text, ':') + 1, &blue_comma, 10) : 0;
        if (is_walking && labs(x - last_x) == 1 && blue_comma[1] == comma[1]) {
            snprintf(answer.text, sizeof answer.text, x < last_x ? "l" : "right");
            sideways++;
        } else if (*comma == ',') {
            snprintf(answer.text, sizeof answer.text, "(%hd %hd)", (short)(x - 16),
                     (short)(strtol(comma + 1, NULL, 10) - 8));
        }
        say(answer.text);
    }
    assert_in_range(sideways, 10, 16);
    assert_int_equal(trial_finish(&trial), usual);
}

static void darkness_leads_to_the_causes(void **state)
{
    (void)state;
    trial_begin(&trial, "chip = fm6126a\npanel = 16x8");
    hs_wizard_del(trial.wizard);
    rig_close(&trial.rig);
    const board_options_t board = board_default_options();
    rig_connect(&trial.rig, &trial.actual, &board, NULL);
    trial.given.panel.chip = &hs_chip_shiftreg;
    assert_int_equal(hs_wizard_new(&trial.given, &trial.wizard), HS_OK);
    assert_string_equal(trial_look(&trial).text, "none");
    say("none");
    assert_contains(question().text, "5 V supply");
    assert_contains(question().text, "The chip is another");
    trial_abandon(&trial);
}

// As a share of a white panel's light at full brightness, which shift registers give as a duty.
static void the_current_stays_low(void **state)
{
    (void)state;
    trial_begin(&trial, "chip = shiftreg\npanel = 32x16");
    while (question().kind != HS_ASK_NOTHING) {
        const onlooker_answer_t answer = trial_look(&trial);
        const uint16_t *leds = model_leds(trial.rig.model);
        double sum = 0;
        for (size_t i = 0; i < (size_t)32 * 16 * HS_COLORS; i++) {
            sum += leds[i];
        }
        assert_true(sum / UINT16_MAX / (32 * 16 * HS_COLORS) * model_status(trial.rig.model).duty <
                    0.05);
        say(answer.text);
    }
    trial_finish(&trial);
}

static void odd_walls_are_found(void **state)
{
    (void)state;
    static const struct {
        const char *actual;
        const char *found;
        unsigned most;
    } cases[] = {
        {"chip = icn2053\npanel = 104x52\nrows = sm5266\nskip-columns = 0,1,30,31,80,81,110,111",
         "0, 1, 30, 31, 80, 81, 110, 111", 20},
        {"chip = fm6373\npanel = 32x64\nscan = 64\nrows = shift", "scan = 64", 20},
        {"chip = icn2053\npanel = 16x64\nrows = shift", "rows = shift", 20},
        {"chip = shiftreg\npanel = 32x16\nscan = 16\nrows = shift\nlanes = rgb2-right",
         "rgb2-right", 20},
        {"chip = shiftreg\npanel = 16x8\nscan = 1\nfold = zigzag-4", "zigzag-4", 20},
        {"chip = shiftreg\npanel = 16x16\nplaces = 16,16 0,0,90 16,0,180 0,16,270", "places", 20},
        {"chip = shiftreg\npanel = 24x8\ngrid = 2x1", "grid = 2x1", 20},
        // Lines out of order; lanes that differ; and x that depends on the line.
        {"chip = shiftreg\npanel = 16x8\nmap = 0..15,0 | 0..15,4 | 0..15,2 | 0..15,6 | 0..15,1 | "
         "0..15,5 | 0..15,3 | 0..15,7",
         "map", 50},
        {"chip = shiftreg\npanel = 16x8\nmap = 0..15,0 | 15..0,4", "map", 70},
        {"chip = shiftreg\npanel = 16x4\nmap = 0..15,0 | 0..15,2 | 15..0,1 | 15..0,3", "map", 100},
        // So nearly plain that only the picture tells.
        {"chip = shiftreg\npanel = 32x8\nmap = 0..19,0 21..20,0 22..31,0 | 0..19,4 21..20,4 "
         "22..31,4",
         "map", 70},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const unsigned questions = identify(cases[i].actual);
        print_message("%s: %u questions\n", cases[i].found, questions);
        assert_contains(trial.found, cases[i].found);
        assert_in_range(questions, 1, cases[i].most);
    }
}

static void a_shorter_probe_is_tried_if_memory_is_short(void **state)
{
    (void)state;
    trial_begin(&trial, FOLDED);
    answer_until(HS_ASK_ROWS);
    const onlooker_answer_t rows = trial_look(&trial);
    board_fail_allocation(3);
    say(rows.text);
    assert_int_equal(question().kind, HS_ASK_LED);
    assert_contains(trial.rig.error, "memory");
    trial_finish(&trial);
}

static void what_it_cannot_identify_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"chip = st7789", "LED panels"},
                                           {"chip = shiftreg\ngrid = 65x1", "no chain"},
                                           {"chip = shiftreg\nplaces = 0,0 64,32", "fill a grid"},
                                           {"chip = mbi5153\nclock = 20M", "clock_hz"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_config_t config = HS_CONFIG_DEFAULT();
        void *storage = NULL;
        hs_wizard_t *wizard = NULL;
        assert_int_equal(hs_config_from_text(&config, cases[i][0], &storage), HS_OK);
        assert_int_equal(hs_wizard_new(&config, &wizard), HS_ERR_INVALID_ARG);
        assert_null(wizard);
        assert_contains(hs_last_error(), cases[i][1]);
        free(storage);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_one_wrong_answer_is_mended),
        cmocka_unit_test(an_owner_who_often_errs_does_no_harm),
        cmocka_unit_test(a_contradiction_is_asked_again),
        cmocka_unit_test(every_answer_can_be_taken_back),
        cmocka_unit_test(a_useless_answer_changes_nothing),
        cmocka_unit_test(there_are_short_ways_to_answer),
        cmocka_unit_test(darkness_leads_to_the_causes),
        cmocka_unit_test(the_current_stays_low),
        cmocka_unit_test(odd_walls_are_found),
        cmocka_unit_test(a_shorter_probe_is_tried_if_memory_is_short),
        cmocka_unit_test(what_it_cannot_identify_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
