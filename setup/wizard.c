#include "hubstream/wizard.h"

#include "../core/chip.h"
#include "../core/error.h"
#include "dialog.h"
#include "lamp.h"

#include <stdlib.h>

#define ANSWERS_AT_A_TIME 32U

struct hs_wizard {
    hs_config_t given;
    hs_config_t found;
    hs_survey_t survey;
    size_t room; // for answers
    uint16_t *skip_columns;
    hs_lamp_t lamp;
    char text[1024];
};

static hs_point_t found_pixel(void *user, int line, int lane, int position)
{
    const hs_survey_t *survey = user;
    const hs_output_t output = hs_output(survey->positions - 1 - position, line, lane);
    return hs_survey_turn(survey, hs_survey_pixel(survey, output), survey->is_turned ? 2 : 0);
}

static hs_err_t describe_skips(hs_wizard_t *wizard, hs_panel_t *panel)
{
    const hs_survey_t *survey = &wizard->survey;
    const size_t count = (size_t)(survey->positions - survey->connected);
    free(wizard->skip_columns);
    panel->skip_columns = wizard->skip_columns =
        count > 0 ? malloc(count * sizeof(uint16_t)) : NULL;
    if (count > 0 && wizard->skip_columns == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "wizard: no memory for the skipped columns; free some");
    }
    for (int position = 0; panel->skip_count < count; position++) {
        if (hs_survey_skips(survey, survey->positions - 1 - position)) {
            wizard->skip_columns[panel->skip_count++] = (uint16_t)position;
        }
    }
    return HS_OK;
}

static hs_err_t describe_wiring(hs_wizard_t *wizard)
{
    hs_survey_t *survey = &wizard->survey;
    hs_config_t *found = &wizard->found;
    *found = wizard->given;
    found->panel = (hs_panel_t){found->panel.width, found->panel.height, found->panel.chip,
                                (uint8_t)survey->scan, .color_order = survey->color_order};
    found->row_driver = hs_survey_row_drivers[survey->row_driver % HS_SURVEY_ROW_DRIVERS];
    found->chain = survey->chain;
    found->columns = (uint16_t)(survey->has_places ? 1 : survey->columns);
    found->rows = (uint16_t)(survey->has_places ? 1 : survey->rows);
    found->places = survey->has_places ? survey->places : NULL;
    found->place_count = (uint16_t)(survey->has_places ? survey->columns * survey->rows : 0);
    if (survey->is_map) {
        found->panel.map = (hs_map_t){(uint16_t)survey->positions, NULL, found_pixel, survey};
        return HS_OK;
    }
    found->panel.fold = survey->guess.fold;
    found->panel.lanes = survey->guess.lanes;
    return describe_skips(wizard, &found->panel);
}

static void word_question(hs_wizard_t *wizard, const char *complaint)
{
    hs_text_t text = {wizard->text, sizeof wizard->text, 0};
    if (complaint != NULL) {
        hs_text_add(&text, "%s\n", complaint);
    }
    hs_dialog_ask(&wizard->survey, &text);
}

static hs_err_t take_step(hs_wizard_t *wizard)
{
    hs_survey_t *survey = &wizard->survey;
    hs_survey_plan(survey);
    const hs_topic_t topic = survey->query.topic;
    const bool is_wired = topic == HS_TOPIC_PICTURE || topic == HS_TOPIC_DONE;
    hs_err_t error = is_wired ? describe_wiring(wizard) : HS_OK;
    if (error == HS_OK && topic <= HS_TOPIC_PICTURE) {
        error = hs_lamp_light(&wizard->lamp, is_wired ? &wizard->found : &wizard->given, survey);
    }
    if (error != HS_OK) {
        hs_survey_give_up(survey, "The next pattern cannot be shown.");
    }
    word_question(wizard, error == HS_ERR_TIMEOUT ? hs_err_name(error)
                          : error != HS_OK        ? hs_last_error()
                                                  : NULL);
    return error;
}

static bool make_room(hs_wizard_t *wizard)
{
    hs_survey_t *survey = &wizard->survey;
    if (survey->answer_count < wizard->room) {
        return true;
    }
    const size_t room = wizard->room + ANSWERS_AT_A_TIME;
    hs_answer_t *answers = realloc(survey->answers, room * sizeof *answers);
    survey->answers = answers != NULL ? answers : survey->answers;
    hs_sighting_t *sightings = realloc(survey->sightings, room * sizeof *sightings);
    survey->sightings = sightings != NULL ? sightings : survey->sightings;
    wizard->room = answers != NULL && sightings != NULL ? room : wizard->room;
    return wizard->room == room;
}

// A list of places serves if it fills a grid.
static hs_err_t measure_wall(const hs_config_t *config, hs_survey_t *survey)
{
    const hs_panel_t *panel = &config->panel;
    if (panel->chip == NULL || panel->chip->family->kind == HS_KIND_TFT) {
        return HS_REFUSE("panel.chip: the wizard is for LED panels; name the chip on their back");
    }
    if (panel->width < 2 || panel->height < 2) {
        return HS_REFUSE("panel.width: %ux%u is no panel; count one panel's pixels", panel->width,
                         panel->height);
    }
    *survey = (hs_survey_t){panel->width, panel->height, config->columns, .rows = config->rows};
    for (size_t i = 0; config->places != NULL && i < config->place_count; i++) {
        const int columns = config->places[i].x / panel->width + 1;
        const int rows = config->places[i].y / panel->height + 1;
        survey->columns = columns > survey->columns ? columns : survey->columns;
        survey->rows = rows > survey->rows ? rows : survey->rows;
    }
    const long long panels = (long long)survey->columns * survey->rows;
    if (config->place_count != 0 && panels != config->place_count) {
        return HS_REFUSE("places: the wizard needs panels that fill a grid; leave them out, and "
                         "connect one panel");
    }
    if (panels < 1 || panels * panel->width > HS_MAX_CHAIN ||
        survey->rows * panel->height > INT16_MAX) {
        return HS_REFUSE(
            "columns: %d x %d such panels are no chain; use from 1 to %d pixels in all",
            survey->columns, survey->rows, HS_MAX_CHAIN);
    }
    return HS_OK;
}

static hs_err_t begin(hs_wizard_t *wizard)
{
    hs_survey_t *survey = &wizard->survey;
    HS_TRY(measure_wall(&wizard->given, survey));
    survey->places = calloc((size_t)survey->columns * (size_t)survey->rows, sizeof *survey->places);
    if (survey->places == NULL || !make_room(wizard)) {
        return HS_FAIL(HS_ERR_NO_MEM, "wizard: no memory for its answers; free some");
    }
    return take_step(wizard);
}

hs_err_t hs_wizard_new(const hs_config_t *config, hs_wizard_t **wizard)
{
    if (config == NULL || wizard == NULL) {
        return HS_REFUSE("hs_wizard_new: an argument is NULL; pass &config and &wizard");
    }
    *wizard = calloc(1, sizeof **wizard);
    if (*wizard == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "wizard: no memory for it; free some");
    }
    (*wizard)->given = *config;
    const hs_err_t error = begin(*wizard);
    if (error != HS_OK) {
        hs_wizard_del(*wizard);
        *wizard = NULL;
    }
    return error;
}

void hs_wizard_del(hs_wizard_t *wizard)
{
    if (wizard != NULL) {
        hs_lamp_off(&wizard->lamp);
        free(wizard->survey.answers);
        free(wizard->survey.sightings);
        free(wizard->survey.places);
        free(wizard->skip_columns);
        free(wizard);
    }
}

hs_question_t hs_wizard_question(const hs_wizard_t *wizard)
{
    if (wizard == NULL) {
        return (hs_question_t){HS_ASK_NOTHING, 0, ""};
    }
    return (hs_question_t){hs_dialog_kind(&wizard->survey), (unsigned)wizard->survey.answer_count,
                           wizard->text};
}

// Returns NULL, or why it is of no use.
static const char *record(hs_wizard_t *wizard, const char *answer)
{
    hs_survey_t *survey = &wizard->survey;
    if (hs_dialog_says(answer, "back undo")) {
        if (survey->answer_count == 0) {
            return "There is no answer to take back.";
        }
        survey->answer_count--;
        return NULL;
    }
    hs_point_t said;
    const char *complaint = hs_dialog_read(survey, answer, &said);
    if (complaint != NULL || !make_room(wizard)) {
        return complaint != NULL ? complaint : "There is no memory left for the answer.";
    }
    survey->answers[survey->answer_count++] = (hs_answer_t){survey->query, said};
    return NULL;
}

bool hs_wizard_answer(hs_wizard_t *wizard, const char *answer)
{
    if (wizard == NULL) {
        return false;
    }
    const char *complaint = record(wizard, answer != NULL ? answer : "");
    if (complaint != NULL) {
        word_question(wizard, complaint);
    } else {
        (void)take_step(wizard); // the question tells of a failure
    }
    return complaint == NULL;
}

const hs_config_t *hs_wizard_result(const hs_wizard_t *wizard)
{
    return wizard != NULL && wizard->survey.query.topic == HS_TOPIC_DONE ? &wizard->found : NULL;
}
