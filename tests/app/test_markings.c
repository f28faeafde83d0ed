// Parts by the names that are printed on them, and the manual's table of those.

#include "app/markings.h"
#include "app/parts.h"
#include "core/rows.h"
#include "hubstream.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <string.h>

static const char *chip_named(const char *name)
{
    const hs_chip_t *chip = NULL;
    return hs_chip_find(name, &chip) == HS_OK ? chip->name : hs_last_error();
}

static const char *rows_named(const char *name)
{
    const hs_row_driver_t *rows = NULL;
    return hs_row_driver_find(name, &rows) == HS_OK ? rows->name : hs_last_error();
}

static void a_printed_name_selects_its_part(void **state)
{
    (void)state;
    static const char *const chips[][2] = {
        {"FM6353D", "fm6353"},      {"ICN2053BP", "icn2053"},  {"icnd2053-bp", "icn2053"},
        {"ICND2153AP", "icnd2153"}, {"ICN 2153", "icnd2153"},  {" ICND2055 CP ", "icnd2055"},
        {"SM16380SA", "sm16380sh"}, {"DP3264S", "dp3264"},     {"icn1065l", "icnd1065l"},
        {"FM6124", "shiftreg"},     {"FM6126A", "fm6126a"},    {"ICN2037", "shiftreg"},
        {"SM16208", "shiftreg"},    {"MBI5024", "shiftreg"},   {"MBI5124GP", "mbi5124"},
        {"mbi5153gp-a", "mbi5153"}, {"Shift-Reg", "shiftreg"}, {"DP3246", "dp3246"},
    };
    static const char *const rows[][2] = {
        {"SM5368PS", "shift"}, {"DP32020A", "shift"}, {"dp32019b", "binary"},
        {"icn2018", "shift"},  {"SM5266P", "sm5266"}, {"74 HC-138D", "binary"},
        {"SM5166P", "binary"}, {"Direct", "direct"},
    };
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        assert_string_equal(chip_named(chips[i][0]), chips[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_string_equal(rows_named(rows[i][0]), rows[i][1]);
    }
}

static void chips_with_too_little_evidence_are_refused_with_the_reason(void **state)
{
    (void)state;
    static const char *const chips[][2] = {
        {"ICND2165", "no driver"},       {"SM16380SC", "seven registers"},
        {"SM16269S", "too little"},      {"MBI5264", "too little"},
        {"ICND1065", "another format"},  {"icn1065-ap", "another format"},
        {"ICND1065S", "register table"}, {"FM6373C", "another chip"},
    };
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        assert_contains(chip_named(chips[i][0]), "cannot be driven");
        assert_contains(hs_last_error(), chips[i][1]);
        assert_contains(hs_last_error(), "a library made for it");
    }
}

static void an_unknown_name_selects_nothing_and_offers_no_chip(void **state)
{
    (void)state;
    static const char *const names[] = {
        "FM6353X",
        "SM16380S",
        "ICND2055C",
        "FM635",
        "ICN",
        "",
        "-",
        "FM6124 FM6124C",
        "DP3264S, and far more than any name has or any message should repeat"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const hs_chip_t *chip = &hs_chip_fm6363;
        assert_int_equal(hs_chip_find(names[i], &chip), HS_ERR_INVALID_ARG);
        assert_ptr_equal(chip, &hs_chip_fm6363);
        assert_contains(hs_last_error(), "is unknown");
        assert_contains(hs_last_error(),
                        "docs/chips.md, which also says what to do if it is not there");
        for (const hs_part_t *known = hs_chips; known->name != NULL; known++) {
            assert_null(strstr(hs_last_error(), known->name));
        }
    }
}

static void a_name_in_the_wrong_place_is_sent_to_the_right_one(void **state)
{
    (void)state;
    assert_contains(chip_named("SM5368PS"), "is a row driver; give it as rows");
    assert_contains(chip_named("binary"), "is a row driver");
    assert_contains(rows_named("FM6353D"), "is no row driver; give it as the chip");
    assert_contains(rows_named("shiftreg"), "is no row driver");
    assert_contains(rows_named("SM16380SC"), "is no row driver");
    assert_contains(chip_named("74HC245KA"), "only a buffer");
    assert_contains(rows_named("4953"), "else direct rows");
}

// As the manual's second column has it.
static const char *meaning_of(const char *name)
{
    static char text[256];
    const hs_marking_t *marking = hs_marking_find(name);
    if (marking == NULL) {
        return "unknown";
    }
    if (marking->chip != NULL) {
        snprintf(text, sizeof text, "`chip = %s`", chip_named(name));
    } else if (marking->rows != NULL) {
        snprintf(text, sizeof text, "`rows = %s`", rows_named(name));
    } else if (marking->advice != NULL) {
        snprintf(text, sizeof text, "Neither: it %s", marking->advice);
    } else {
        assert_contains(chip_named(name), marking->refusal);
        snprintf(text, sizeof text, "Refused: %s", marking->refusal);
    }
    return text;
}

// The rows are compared in order, and a name that stood twice would find the earlier row.
static void the_manual_has_the_same_table(void **state)
{
    (void)state;
    FILE *manual = fopen(SOURCE_DIR "/docs/chips.md", "r");
    assert_non_null(manual);
    char line[512] = "";
    while (strcmp(line, "|---|---|\n") != 0) {
        assert_non_null(fgets(line, sizeof line, manual));
    }
    const hs_marking_t *marking = hs_markings;
    for (; fgets(line, sizeof line, manual) != NULL && line[0] == '|'; marking++) {
        char *names = strtok(line, "|");
        const char *meaning = strtok(NULL, "|");
        char listed[256] = "";
        hs_text_t text = {listed, sizeof listed, 0};
        for (const char *name = strtok(names, ", "); name != NULL; name = strtok(NULL, ", ")) {
            assert_ptr_equal(hs_marking_find(name), marking);
            assert_contains(meaning, meaning_of(name));
            hs_text_add(&text, "%s%s", text.length > 0 ? " " : "", name);
        }
        assert_string_equal(listed, marking->names);
    }
    assert_null(marking->names);
    fclose(manual);
}

static void every_chip_has_a_printed_name(void **state)
{
    (void)state;
    for (const hs_part_t *known = hs_chips; known->name != NULL; known++) {
        const hs_marking_t *marking = hs_markings;
        while (marking->names != NULL && marking->chip != known->part) {
            marking++;
        }
        assert_non_null(marking->names);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_printed_name_selects_its_part),
        cmocka_unit_test(chips_with_too_little_evidence_are_refused_with_the_reason),
        cmocka_unit_test(an_unknown_name_selects_nothing_and_offers_no_chip),
        cmocka_unit_test(a_name_in_the_wrong_place_is_sent_to_the_right_one),
        cmocka_unit_test(the_manual_has_the_same_table),
        cmocka_unit_test(every_chip_has_a_printed_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
