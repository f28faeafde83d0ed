// Follows what refusals advise, over a sweep of bad configs. Every way that a message offers must
// end in a wall, and no value that it names may be refused in turn.

#include "app/draft.h"
#include "app/map_text.h"
#include "hubstream.h"
#include "tests/support/testing.h"
#include "tools/sim/board.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CONFIGS 4000
#define MOST_STEPS 12

typedef void mend_t(hs_config_t *config, unsigned a, unsigned b);

typedef struct {
    const char *cause;  // a part of the message
    const char *advice; // a later part, with up to two numbers as for sscanf()
    const char *key;    // of the wall option that follows it; or NULL, for `mend`
    const char *value;  // with "%u" for the first number, or "%2$u" for the second
    mend_t *mend;
} rule_t;

static hs_point_t row_by_row(void *user, int line, int lane, int position)
{
    const hs_panel_t *panel = &((const hs_config_t *)user)->panel;
    const int i = (position * 2 + lane) * hs_map_lines(panel) + line;
    return i < panel->width * panel->height
               ? (hs_point_t){(int16_t)(i % panel->width), (int16_t)(i / panel->width)}
               : (hs_point_t){-1, -1};
}

#define MEND(name, ...)                                                                            \
    static void name(hs_config_t *config, unsigned a, unsigned b)                                  \
    {                                                                                              \
        hs_panel_t *panel = &config->panel;                                                        \
        (void)panel, (void)a, (void)b;                                                             \
        __VA_ARGS__;                                                                               \
    }

static const uint16_t first_positions[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11,
                                           12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23};

MEND(give_map, panel->scan = (uint8_t)a; const int cells = 32 * panel->scan;
     panel->map = (hs_map_t){(uint16_t)((panel->width * panel->height + cells - 1) / cells * 16),
                             .function = row_by_row})
MEND(only_map, panel->fold = HS_FOLD_NONE, panel->skip_count = 0, panel->lanes = HS_LANES_AUTO)
MEND(add_skips, panel->skip_columns = first_positions,
     panel->skip_count = (uint16_t)(panel->skip_count + a))
MEND(skip_last, static uint16_t last; last = (uint16_t)a, panel->skip_columns = &last)
MEND(reverse_most, panel->fold.reversed = (uint8_t)a)
MEND(drop_pairs, panel->fold.pair_width = 0)
MEND(run_of_one, panel->fold.run = 1)
MEND(turn_glass, *panel = (hs_panel_t){panel->height, panel->width, .chip = panel->chip},
     config->rotation = 0)
MEND(widest_x, panel->offset_x = (int16_t)a)
MEND(widest_y, panel->offset_y = (int16_t)a)
MEND(drop_callback, config->on_line = NULL, config->buffering = HS_BUFFER_DEFAULT)
MEND(drop_buffer, config->buffering = HS_BUFFER_NONE)
MEND(drop_registers, memset(config->registers, 0xFF, sizeof config->registers))

// clang-format off
static const rule_t rules[] = {
    {"whole bands", "leave it out for %u", "scan", "%u", NULL},
    {"give a map", "panel.scan: %u lines do not", .mend = give_map},
    {"whole bands", "set panel.lanes", "lanes", "rgb2-left", NULL},
    {"no fold is given", "named stripe", "fold", "stripe", NULL},
    {"no fold is given", "leave panel.scan out", "scan", "auto", NULL},
    {"or give a map", "at 1/%u", .mend = give_map},
    {"not folded", "leave the fold out", "fold", "auto", NULL},
    {"do not fill a width", "use a run that divides it", .mend = run_of_one},
    {"reversed is", "use 0 to %u", .mend = reverse_most},
    {"pair_width", "leave it out", .mend = drop_pairs},
    {"side by side", "leave them out", "lanes", "auto", NULL},
    {"panel.map: it describes", "leave out fold", .mend = only_map},
    {"not whole chips", "add the %u", .mend = add_skips},
    {"last shift position", "count from 0 to %u", .mend = skip_last},
    {"row_driver:", "use shift", "rows", "shift", NULL},
    {"panels pass the limit", "use at most %u", "grid", "%ux1", NULL},
    {"places: it describes", "leave out the grid", "grid", "auto", NULL},
    {"cannot be chained", "use 1", "grid", "1x1", NULL},
    {"rotation:", "use 0, 90, 180 or 270", "rotate", "270", NULL},
    {"on_line gives rows", "exchange panel.width", .mend = turn_glass},
    {"on_line: this layout", "use rotation 0", "rotate", "0", NULL},
    {"on_line: this layout", "a video buffer", .mend = drop_callback},
    {"on_line: it is not called", "HS_BUFFER_NONE", .mend = drop_buffer},
    {"on_line: not set", "change buffering", .mend = drop_callback},
    {"depth:", "use %u to", "depth", "%u", NULL},
    {"depth:", "use %u to %u", "depth", "%2$u", NULL},
    {"ring_lines:", "use 1/16", "ring", "1/16", NULL},
    {"ring_lines:", "to %u,", "ring", "%u", NULL},
    {"clock_hz:", "such as %u", "clock", "%u", NULL},
    {"clock_hz:", "use %u", "clock", "%u", NULL},
    {"cannot make", "use %u to", "gain", "%u", NULL},
    {"cannot make", "use %u to %u", "gain", "%2$u", NULL},
    {"gain:", "; use the brightness", "gain", "auto", NULL},
    {"in CFG1", "use %X", "cfg1", "%X", NULL},
    {"in CFG2", "use %X", "cfg2", "%X", NULL},
    {"registers:", "leave the", .mend = drop_registers},
    {"registers: the", "leave it out", .mend = drop_registers},
    {"register_overrides: on", "use 0%X", "registers", "%04X", NULL},
    {"register_overrides: on", "use the default", "registers", "auto", NULL},
    {"register_overrides: the", "leave it out", "registers", "auto", NULL},
    {"register 02 says", "leave that register out", "registers", "auto", NULL},
    {"register_table:", "give only what differs", "register-table", "auto", NULL},
    {"register_table:", "leave it out", "register-table", "auto", NULL},
    {"row_offset:", "leave it out", "row-offset", "auto", NULL},
    {"latch_blanking:", "use 1 to %u", "latch-blanking", "%u", NULL},
    {"panel.offset_x", "use 0 to %u", .mend = widest_x},
    {"panel.offset_y", "use 0 to %u", .mend = widest_y},
    {"panel.offset_", "leave", "offset", "auto", NULL},
    {"fills the", "use 0", "offset", "auto", NULL},
    {"cannot drive", "up to %ux%u", "panel", "%1$ux%2$u", NULL},
    {"cannot drive", "or %ux%u", "panel", "%1$ux%2$u", NULL},
    {"panel.scan: the", "leave it out", "scan", "auto", NULL},
    {"panel.fold: the", "leave it out", "fold", "auto", NULL},
    {"panel.lanes: the", "leave it out", "lanes", "auto", NULL},
    {"has no gaps", "leave it out", "skip-columns", "auto", NULL},
    {"row_driver: the", "leave it out", "rows", "auto", NULL},
    {"places: the", "leave it out", "places", "auto", NULL},
    {"color.gamma:", "0.2 to %u", "gamma", "%u", NULL},
    {"timeout_ms:", "use %u", "timeout", "%u", NULL},
    {"drive_strength:", "use 0 to %u", "drive-strength", "%u", NULL},
    {"interrupt_core:", "use 0, %u", "interrupt-core", "%u", NULL},
    {"interrupt_priority:", "use 1 to %u", "interrupt-priority", "%u", NULL},
};
// clang-format on

// These name no value, since only the owner can know it.
static const char *const owners_to_mend[] = {"give one panel's", "describe one panel",
                                             "the panel's label gives"};

static unsigned uses[COUNT_OF(rules)];
static bool has_reached_bus;
static char first_config[2048];

static bool stop_at_bus(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    (void)user, (void)config, (void)clock_hz;
    has_reached_bus = true;
    return false;
}

static void ignore_log(void *user, const char *message)
{
    (void)user, (void)message;
}

static bool is_taken(hs_config_t config)
{
    config.panel.map.user = &config;
    has_reached_bus = false;
    hs_wall_t *wall;
    hs_wall_new(&config, &wall);
    return has_reached_bus;
}

static void set(hs_draft_t *draft, const char *key, const char *value)
{
    char why[256];
    if (!hs_draft_set(draft, hs_option_find(key), value, &(hs_text_t){why, sizeof why, 0})) {
        fail_msg("%s = %s: %s", key, value, why);
    }
}

// Returns how many numbers the advice has, or -1 if the message does not give it.
static int find_advice(const rule_t *rule, const char *message, unsigned numbers[2])
{
    const char *at = strstr(message, rule->cause);
    at = at != NULL && rule->mend == give_map ? message : at; // for the scan that it keeps
    const char *first = strchr(rule->advice, '%');
    const int count = first == NULL ? 0 : 1 + (strchr(first + 1, '%') != NULL);
    for (; at != NULL && *at != '\0'; at++) {
        if (count == 0 ? strncmp(at, rule->advice, strlen(rule->advice)) == 0
                       : sscanf(at, rule->advice, &numbers[0], &numbers[1]) == count) {
            return count;
        }
    }
    return -1;
}

static void apply(const rule_t *rule, const unsigned numbers[2], hs_draft_t *draft)
{
    if (rule->key == NULL) {
        rule->mend(&draft->config, numbers[0], numbers[1]);
        return;
    }
    char value[32];
    if (strcmp(rule->value, "%2$u") == 0) {
        snprintf(value, sizeof value, "%u", numbers[1]);
    } else {
        snprintf(value, sizeof value, rule->value, numbers[0], numbers[1]);
    }
    set(draft, rule->key, value);
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each step
static void follow(const hs_config_t *config, const char *named_before, int steps)
{
    if (is_taken(*config)) {
        return;
    }
    char message[512];
    snprintf(message, sizeof message, "%s", hs_last_error());
    // These name a field that has more than one value.
    const bool has_other_cause =
        strstr(message, "register") != NULL || (strstr(message, "whole chips") != NULL);
    const bool refuses_named = named_before != NULL && !has_other_cause &&
                               strncmp(message, named_before, strcspn(message, ":") + 1) == 0;
    if (refuses_named || steps == MOST_STEPS) {
        fail_msg("%safter \"%s\" comes \"%s\"", first_config, named_before, message);
    }
    bool is_understood = false;
    for (size_t i = 0; i < COUNT_OF(owners_to_mend); i++) {
        is_understood |= strstr(message, owners_to_mend[i]) != NULL;
    }
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        unsigned numbers[2] = {0};
        const int count = find_advice(&rules[i], message, numbers);
        if (count >= 0) {
            is_understood = true;
            uses[i]++;
            hs_draft_t draft = {.config = *config};
            apply(&rules[i], numbers, &draft);
            follow(&draft.config, count > 0 && rules[i].mend != give_map ? message : NULL,
                   steps + 1);
            hs_draft_release(&draft);
        }
    }
    if (!is_understood) {
        fail_msg("%sno rule follows \"%s\"", first_config, message);
    }
}

static void draw_nothing(void *user, int y, void *pixels)
{
    (void)user, (void)y, (void)pixels;
}

// A line that the options take, or a field that only C can get wrong.
static void spoil(hs_draft_t *draft, uint64_t *random)
{
    static const char *const lines[][2] = {
        {"scan", "5"},         {"scan", "8"},           {"scan", "26"},
        {"scan", "32"},        {"scan", "64"},          {"scan", "1"},
        {"rows", "shift"},     {"rows", "sm5266"},      {"rows", "direct"},
        {"fold", "stripe"},    {"fold", "run=5"},       {"fold", "run=4,reversed=255"},
        {"fold", "40x40-5s"},  {"lanes", "rgb2-right"}, {"grid", "40x9"},
        {"places", "0,0,90"},  {"rotate", "90"},        {"clock", "80M"},
        {"ring", "400"},       {"gain", "5"},           {"gain", "250"},
        {"cfg1", "FFFF"},      {"cfg2", "FFFF"},        {"cfg4", "1"},
        {"registers", "0300"}, {"registers", "0340"},   {"registers", "0C00"},
        {"registers", "0700"}, {"registers", "0206"},   {"register-table", "0720"},
        {"offset", "300,1"},   {"offset", "1,400"},     {"row-offset", "3"},
        {"buffers", "none"},   {"skip-columns", "999"},
    };
    hs_config_t *config = &draft->config;
    const uint32_t choice = random_below(random, COUNT_OF(lines) + 8);
    switch (choice < COUNT_OF(lines) ? -1 : (int)(choice - COUNT_OF(lines))) {
    case -1:
        set(draft, lines[choice][0], lines[choice][1]);
        break;
    case 0:
        config->depth = 16, config->color.gamma = 9, config->timeout_ms = 0;
        break;
    case 1:
        config->drive_strength = 4, config->interrupt_core = 2, config->interrupt_priority = 5;
        break;
    case 2:
        config->rotation = 45, config->clock_hz = 13;
        break;
    case 3:
        config->latch_blanking = 200;
        break;
    default:
        config->on_line = draw_nothing;
        config->rotation = choice % 2 == 0 ? 90 : config->rotation;
    }
}

static void every_way_that_a_refusal_offers_ends_in_a_wall(void **state)
{
    (void)state;
    static const char *const sizes[] = {"32x16", "16x32", "78x78", "32x128",  "40x40",
                                        "16x64", "33x64", "16x86", "240x135", "500x20"};
    static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                           &hs_soc_esp32p4};
    uint32_t chips = 0;
    while (hs_chips[chips].name != NULL) {
        chips++;
    }
    uint64_t random = 13;
    for (int i = 0; i < CONFIGS; i++) {
        board_options_t board = board_default_options();
        board.soc = socs[random_below(&random, COUNT_OF(socs))];
        board.listener = (board_listener_t){.on_open = stop_at_bus, .on_log = ignore_log};
        board_reset(&board);
        hs_draft_t draft = {.config =
                                hs_chip_defaults(hs_chips[random_below(&random, chips)].part)};
        set(&draft, "panel", sizes[random_below(&random, COUNT_OF(sizes))]);
        for (uint32_t faults = 1 + random_below(&random, 3); faults > 0; faults--) {
            spoil(&draft, &random);
        }
        hs_options_write(&draft.config, true, &(hs_text_t){first_config, sizeof first_config, 0});
        follow(&draft.config, NULL, 0);
        hs_draft_release(&draft);
    }
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (uses[i] == 0) {
            fail_msg("no message had \"%s\" and \"%s\"", rules[i].cause, rules[i].advice);
        }
    }
}

// Copies the word that follows `lead` in the text, if any.
static bool find_word(const char *text, const char *lead, char word[64])
{
    const char *at = strstr(text, lead);
    if (at == NULL || sscanf(at + strlen(lead), "%63[^ ;\"?]", word) != 1) {
        return false;
    }
    word[strlen(word) - (word[strlen(word) - 1] == ',')] = '\0';
    return true;
}

static void each_option_takes_the_values_that_its_refusal_names(void **state)
{
    (void)state;
    static const char *const wrong[] = {"?", "99999999999", "-77777", "stripy", "rgb56", "7=7"};
    static const char *const leads[] = {"such as ", "; use one of ", "did you mean ",
                                        "a number from ", "a whole number from "};
    unsigned followed = 0;
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        // The examples of these have spaces, or are parts of a value.
        if (option->type == &hs_type_map || option->type == &hs_type_fold) {
            continue;
        }
        for (size_t i = 0; i < COUNT_OF(wrong) * COUNT_OF(leads); i++) {
            hs_draft_t draft = {.config = hs_chip_defaults(&hs_chip_icn2053)};
            char why[1024] = "";
            char word[64];
            const char *lead = leads[i % COUNT_OF(leads)];
            hs_draft_set(&draft, option, wrong[i / COUNT_OF(leads)],
                         &(hs_text_t){why, sizeof why, 0});
            if (find_word(why, lead, word)) {
                set(&draft, option->name, word);
                followed++;
                if (strstr(lead, "from") != NULL && find_word(strstr(why, lead), " to ", word)) {
                    set(&draft, option->name, word);
                }
            }
            hs_draft_release(&draft);
        }
    }
    assert_true(followed > 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_that_a_refusal_offers_ends_in_a_wall),
        cmocka_unit_test(each_option_takes_the_values_that_its_refusal_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
