// A map is made by walking along one line of one lane. The other lines, and the other lane, are
// taken to follow it, in the simplest form that the answers leave open.

#include "survey.h"

#include <stdlib.h>

#define MOST_SOURCES 5
#define LONG_DARK 8 // positions

typedef enum {
    LINES_STEP,   // each lies the same step on from the last
    LINES_BY_ROW, // positions that share a row on line 0 move alike
    LINES_FREE,
} lines_t;

static const struct {
    bool lanes_alike; // the second is the first, moved
    lines_t lines;
} forms[] = {{true, LINES_STEP},
             {true, LINES_BY_ROW},
             {false, LINES_STEP},
             {false, LINES_BY_ROW},
             {false, LINES_FREE}};

#define FORMS ((int)(sizeof forms / sizeof forms[0]))

// Where the form puts an output's LED, and what that rests on.
typedef struct {
    int x;
    int y;
    enum {
        LIT,
        UNLIT,
        UNASKED,
        IMPOSSIBLE
    } state;
    hs_output_t unasked;
    const hs_sighting_t *sources[MOST_SOURCES];
    int source_count;
} inference_t;

// NULL unless it is lit.
static const hs_sighting_t *consult(const hs_survey_t *survey, inference_t *inference,
                                    hs_output_t output, bool may_be_dark)
{
    const hs_sighting_t *sighting = hs_survey_sighting(survey, output);
    if (sighting == NULL) {
        inference->state = UNASKED;
        inference->unasked = output;
        return NULL;
    }
    inference->sources[inference->source_count++] = sighting;
    if (!hs_is_lit(sighting->pixel)) {
        inference->state = may_be_dark ? UNLIT : IMPOSSIBLE;
        return NULL;
    }
    return sighting;
}

// The first on line 0 of that lane, and in that row unless it is negative. There must be one.
static const hs_sighting_t *first_lit(const hs_survey_t *survey, int lane, int row)
{
    const hs_sighting_t *at = survey->sightings;
    while (at->output.line != 0 || at->output.lane != lane || !hs_is_lit(at->pixel) ||
           (row >= 0 && at->pixel.y != row)) {
        at++;
    }
    return at;
}

// Moves it as far, so many times, as the LED of `other` lies from that of `anchor`.
static void move_like(const hs_survey_t *survey, inference_t *inference,
                      const hs_sighting_t *anchor, hs_output_t other, int times)
{
    inference->sources[inference->source_count++] = anchor;
    const hs_sighting_t *moved = consult(survey, inference, other, false);
    if (moved != NULL) {
        inference->x += times * (moved->pixel.x - anchor->pixel.x);
        inference->y += times * (moved->pixel.y - anchor->pixel.y);
    }
}

static inference_t infer(const hs_survey_t *survey, hs_output_t output)
{
    const lines_t lines = forms[survey->map_form].lines;
    const int lane = forms[survey->map_form].lanes_alike ? 0 : output.lane;
    inference_t inference = {.state = output.depth < survey->span ? LIT : UNLIT};
    const hs_output_t walked = hs_output(output.depth, lines == LINES_FREE ? output.line : 0, lane);
    const hs_sighting_t *base =
        inference.state == LIT ? consult(survey, &inference, walked, true) : NULL;
    if (base == NULL) {
        return inference;
    }
    inference.x = base->pixel.x;
    inference.y = base->pixel.y;
    if (output.line != walked.line) {
        const bool is_step = lines == LINES_STEP;
        const hs_sighting_t *anchor = first_lit(survey, lane, is_step ? -1 : base->pixel.y);
        move_like(survey, &inference, anchor,
                  hs_output(anchor->output.depth, is_step ? 1 : output.line, lane),
                  is_step ? output.line : 1);
    }
    if (output.lane != lane && inference.state == LIT) {
        const hs_sighting_t *anchor = first_lit(survey, 0, -1);
        move_like(survey, &inference, anchor, hs_output(anchor->output.depth, 0, 1), 1);
    }
    if (inference.state == LIT && (inference.x < 0 || inference.x >= survey->width ||
                                   inference.y < 0 || inference.y >= survey->height)) {
        inference.state = IMPOSSIBLE;
    }
    return inference;
}

hs_point_t hs_search_map_pixel(const hs_survey_t *survey, hs_output_t output)
{
    const inference_t inference = infer(survey, output);
    return inference.state == LIT ? hs_point(inference.x, inference.y)
                                  : hs_point(HS_SAID_DARK, HS_SAID_DARK);
}

typedef enum {
    FORM_HOLDS,
    FORM_FAILS,
    FORM_ASKS,
} verdict_t;

static verdict_t ask_for(hs_survey_t *survey, hs_output_t output)
{
    hs_survey_ask_led(survey, output);
    return FORM_ASKS;
}

// A form is given up only for answers that have been repeated.
static verdict_t blame(hs_survey_t *survey, const inference_t *inference)
{
    for (int i = inference->source_count; i-- > 0;) {
        if (hs_survey_doubt(survey, inference->sources[i])) {
            return FORM_ASKS;
        }
    }
    return FORM_FAILS;
}

// If the end is near and no LED comes, one that was called dark may not be.
static bool doubt_darks(hs_survey_t *survey, int last_depth)
{
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const hs_sighting_t *sighting = &survey->sightings[i];
        if (sighting->output.depth <= last_depth && !hs_is_lit(sighting->pixel) &&
            hs_survey_doubt(survey, sighting)) {
            return true;
        }
    }
    return false;
}

// Until every LED of those lanes and lines has been seen. Sets the span.
static verdict_t walk(hs_survey_t *survey, int lanes, int lines, int wanted)
{
    int lit = 0;
    survey->span = 0;
    for (int depth = 0; depth < survey->reach && lit < wanted; depth++) {
        if (depth == survey->span + LONG_DARK && wanted - lit <= 2 &&
            doubt_darks(survey, survey->span)) {
            return FORM_ASKS;
        }
        for (int i = 0; i < lanes * lines; i++) {
            const hs_output_t output = hs_output(depth, i % lines, i / lines);
            const hs_sighting_t *sighting = hs_survey_sighting(survey, output);
            if (sighting == NULL) {
                survey->is_walking = true;
                return ask_for(survey, output);
            }
            lit += hs_is_lit(sighting->pixel);
            survey->span = hs_is_lit(sighting->pixel) ? depth + 1 : survey->span;
        }
    }
    return lit == wanted ? FORM_HOLDS : FORM_FAILS;
}

static bool has_second_lane(const hs_survey_t *survey)
{
    for (size_t i = 0; i < survey->sighting_count; i++) {
        if (survey->sightings[i].output.lane == 1 && hs_is_lit(survey->sightings[i].pixel)) {
            return true;
        }
    }
    return false;
}

static int lanes_in_use(const hs_survey_t *survey)
{
    return forms[survey->map_form].lanes_alike || has_second_lane(survey) ? 2 : 1;
}

static verdict_t walk_form(hs_survey_t *survey)
{
    const int lines = forms[survey->map_form].lines == LINES_FREE ? survey->scan : 1;
    const int wanted = survey->width * survey->height / survey->scan * lines;
    return forms[survey->map_form].lanes_alike ? walk(survey, 1, 1, wanted / 2)
                                               : walk(survey, lanes_in_use(survey), lines, wanted);
}

// Outputs off the walk, by turns of the second lane and of further lines.
static verdict_t ask_for_checks(hs_survey_t *survey)
{
    for (int nth = 0; nth < 6 + 6 * survey->doubts; nth++) {
        const int depth = (nth * 61 + 17) * survey->connected / 160 % survey->connected;
        const int line = nth % 2 == 0 ? 0 : survey->scan - 1 - nth / 2 * 3 % survey->scan;
        const hs_output_t output = hs_output(depth, line, nth % 2 == 0 || nth == 5);
        if (hs_survey_sighting(survey, output) == NULL) {
            return ask_for(survey, output);
        }
    }
    return FORM_HOLDS;
}

static verdict_t compare_sightings(hs_survey_t *survey)
{
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const hs_sighting_t *seen = &survey->sightings[i];
        const inference_t inference = infer(survey, seen->output);
        const bool agrees = inference.state == LIT
                                ? hs_same_point(seen->pixel, hs_point(inference.x, inference.y))
                                : inference.state == UNLIT && !hs_is_lit(seen->pixel);
        if (!agrees && inference.state != UNASKED) {
            return hs_survey_doubt(survey, seen) ? FORM_ASKS : blame(survey, &inference);
        }
    }
    return FORM_HOLDS;
}

static inference_t infer_nth(const hs_survey_t *survey, int nth)
{
    const int strip = nth / survey->span;
    return infer(survey, hs_output(nth % survey->span, strip % survey->scan, strip / survey->scan));
}

// Of two outputs with one LED, the earlier is as likely to be wrong.
static verdict_t blame_both(hs_survey_t *survey, const inference_t *later)
{
    inference_t earlier = infer_nth(survey, 0);
    for (int nth = 1; earlier.state != LIT || earlier.x != later->x || earlier.y != later->y;
         nth++) {
        earlier = infer_nth(survey, nth);
    }
    return blame(survey, later) == FORM_ASKS ? FORM_ASKS : blame(survey, &earlier);
}

// As many outputs are lit as there are LEDs, so if none is taken twice, each is taken.
static verdict_t cover_panel(hs_survey_t *survey)
{
    uint8_t *taken = calloc((size_t)(survey->width * survey->height) / 8 + 1, 1);
    if (taken == NULL) {
        hs_survey_give_up(survey, "There is no memory left to check the map.");
        return FORM_ASKS;
    }
    verdict_t verdict = FORM_HOLDS;
    const int outputs = survey->span * survey->scan * lanes_in_use(survey);
    for (int nth = 0; nth < outputs && verdict == FORM_HOLDS; nth++) {
        const inference_t inference = infer_nth(survey, nth);
        const int led = inference.y * survey->width + inference.x;
        if (inference.state == UNASKED) {
            verdict = ask_for(survey, inference.unasked);
        } else if (inference.state == IMPOSSIBLE) {
            verdict = blame(survey, &inference);
        } else if (inference.state == LIT && (taken[led / 8] >> led % 8 & 1) != 0) {
            verdict = blame_both(survey, &inference);
        } else if (inference.state == LIT) {
            taken[led / 8] |= (uint8_t)(1U << led % 8);
        }
    }
    free(taken);
    return verdict;
}

bool hs_search_map(hs_survey_t *survey)
{
    static verdict_t (*const steps[])(hs_survey_t *) = {walk_form, ask_for_checks,
                                                        compare_sightings, cover_panel};
    survey->is_turned = false;
    // The third and fourth refused pictures each rule out the simpler forms.
    for (survey->map_form = survey->doubts > 2 ? survey->doubts : 0; survey->map_form < FORMS;
         survey->map_form++) {
        verdict_t verdict = FORM_HOLDS;
        for (size_t i = 0; i < sizeof steps / sizeof steps[0] && verdict == FORM_HOLDS; i++) {
            verdict = steps[i](survey);
        }
        if (verdict != FORM_FAILS) {
            return verdict == FORM_ASKS;
        }
    }
    return hs_survey_give_up(survey, "Some LEDs were never seen. Check the panel's size, and the "
                                     "wires R2, G2, B2 and A to E.");
}
