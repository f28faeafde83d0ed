#include "tests/setup/trial.h"

#include "hubstream/app.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_QUESTIONS 3000

static void start(trial_t *trial)
{
    const hs_config_t *actual = &trial->actual;
    hs_config_t *given = &trial->given;
    *given = HS_CONFIG_DEFAULT();
    given->panel =
        (hs_panel_t){actual->panel.width, actual->panel.height, .chip = actual->panel.chip};
    given->columns = actual->columns;
    given->rows = actual->rows;
    for (size_t i = 0; i < actual->place_count; i++) {
        const uint16_t columns = (uint16_t)(actual->places[i].x / actual->panel.width + 1);
        given->columns = columns > given->columns ? columns : given->columns;
        given->rows = actual->place_count / given->columns;
    }
    const board_options_t board = board_default_options();
    rig_connect(&trial->rig, actual, &board, NULL);
    if (hs_wizard_new(given, &trial->wizard) != HS_OK) {
        fail_msg("%s", trial->rig.error);
    }
}

void trial_begin(trial_t *trial, const char *actual)
{
    trial->actual = HS_CONFIG_DEFAULT();
    assert_int_equal(hs_config_from_text(&trial->actual, actual, &trial->storage), HS_OK);
    start(trial);
}

void trial_begin_with(trial_t *trial, const hs_config_t *actual)
{
    trial->actual = *actual;
    trial->storage = NULL;
    start(trial);
}

onlooker_answer_t trial_look(trial_t *trial)
{
    rig_watch(&trial->rig);
    return onlooker_answer(trial->rig.model, hs_wizard_question(trial->wizard).kind);
}

static void fail_trial(const trial_t *trial, const char *why)
{
    static char actual[sizeof trial->found];
    hs_config_to_text(&trial->actual, actual, sizeof actual);
    fprintf(stderr, "Actual:\n%sFound:\n%s", actual, trial->found);
    fail_msg("%s", why);
}

static bool shows_noise(rig_t *rig, uint64_t seed)
{
    const hs_info_t info = hs_wall_info(rig->wall);
    uint64_t random = seed;
    for (int i = 0; i < info.width * info.height; i++) {
        const uint32_t color = random_below(&random, 8);
        hs_draw_pixel(rig->wall, i % info.width, i / info.width,
                      (color & 1) * 0xFF0000 + (color >> 1 & 1) * 0xFF00 + (color >> 2) * 0xFF);
    }
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
    const uint16_t brightest = onlooker_brightest(rig->model);
    bool is_right =
        (int)model_width(rig->model) == info.width && (int)model_height(rig->model) == info.height;
    random = seed;
    for (size_t i = 0; is_right && i < (size_t)info.width * (size_t)info.height; i++) {
        is_right = onlooker_color(model_leds(rig->model), i, brightest) == random_below(&random, 8);
    }
    return is_right;
}

// On fresh panels, and by way of the text.
static void try_result(trial_t *trial)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    void *storage = NULL;
    assert_int_equal(hs_config_from_text(&config, trial->found, &storage), HS_OK);
    const board_options_t board = board_default_options();
    assert_int_equal(rig_open(&trial->rig, &trial->actual, &config, &board, NULL), HS_OK);
    free(storage);
    if (!shows_noise(&trial->rig, 1) || !shows_noise(&trial->rig, 2)) {
        fail_trial(trial, "The picture is wrong.");
    }
    if (trial->rig.violations.count > 0) {
        fail_trial(trial, trial->rig.violations.first[0].detail);
    }
}

unsigned trial_finish(trial_t *trial)
{
    trial->found[0] = '\0';
    hs_question_t question = hs_wizard_question(trial->wizard);
    while (question.kind != HS_ASK_NOTHING && question.answered < MOST_QUESTIONS) {
        if (!hs_wizard_answer(trial->wizard, trial_look(trial).text)) {
            assert_int_equal(question.kind, HS_ASK_ROWS);
            assert_true(hs_wizard_answer(trial->wizard, "no"));
        }
        question = hs_wizard_question(trial->wizard);
    }
    if (hs_wizard_result(trial->wizard) == NULL) {
        fail_trial(trial, question.text);
    }
    assert_true(hs_config_to_text(hs_wizard_result(trial->wizard), trial->found,
                                  sizeof trial->found) < sizeof trial->found);
    hs_wizard_del(trial->wizard);
    trial->wizard = NULL;
    rig_close(&trial->rig);
    try_result(trial);
    trial_abandon(trial);
    return question.answered;
}

void trial_abandon(trial_t *trial)
{
    hs_wizard_del(trial->wizard);
    rig_close(&trial->rig);
    free(trial->storage);
    assert_int_equal(board_stats().live_blocks, 0);
}
