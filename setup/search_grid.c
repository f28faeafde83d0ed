// How long a panel's chain is, and where the further panels hang.

#include "../core/places.h"
#include "survey.h"

#define CHAINS (HS_CHAIN_TOP_LEFT_COLUMNS_SERPENTINE + 1)
#define LENGTH_TRIES 6
#define LENGTH_STRIDE 3

// Until the end, a place's rotation is counted from that of the first panel.
#define UNPLACED (-1)

static int panel_count(const hs_survey_t *survey)
{
    return survey->columns * survey->rows;
}

// The place of a panel whose `output` lit the LED at `seen` on the wall.
static hs_place_t place_by(const hs_survey_t *survey, hs_output_t output, hs_point_t seen)
{
    const hs_point_t within = hs_survey_within(survey, seen);
    const hs_point_t on_first = hs_survey_pixel(survey, output);
    for (int quarters = 0; hs_is_lit(seen) && quarters < 4; quarters++) {
        if ((quarters % 2 == 0 || survey->width == survey->height) &&
            hs_same_point(hs_survey_turn(survey, on_first, quarters), within)) {
            return (hs_place_t){(int16_t)(seen.x - within.x), (int16_t)(seen.y - within.y),
                                (int16_t)(90 * quarters)};
        }
    }
    return (hs_place_t){.rotation = UNPLACED};
}

// The lit output of line 0 that is farthest from the connector. It is mostly in a corner.
static hs_output_t last_output(const hs_survey_t *survey)
{
    hs_output_t output = hs_output(survey->span - 1, 0, 0);
    while (!hs_is_lit(hs_survey_pixel(survey, output))) {
        output =
            output.lane == 0 ? hs_output(output.depth, 0, 1) : hs_output(output.depth - 1, 0, 0);
    }
    return output;
}

// Positions beyond the first panel's last LED show only in how far they move those of the second.
// Returns the answer that tells, or NULL if it has set the next step.
static const hs_answer_t *measure_panel(hs_survey_t *survey)
{
    const hs_output_t last = last_output(survey);
    for (int try = 0; try < LENGTH_TRIES && try * LENGTH_STRIDE <= last.depth; try++) {
        const int depth = survey->span + last.depth - try * LENGTH_STRIDE;
        const hs_query_t query = {HS_TOPIC_LENGTH, .output = hs_output(depth, 0, last.lane)};
        const hs_answer_t *answer = hs_survey_latest(survey, query);
        if (answer == NULL) {
            hs_survey_ask(survey, query);
            return NULL;
        }
        if (!hs_is_lit(answer->said)) {
            continue;
        }
        // Whole chips first, since a panel that is turned may fit another length too.
        for (int step = HS_CHIP_OUTPUTS; step > 0; step /= HS_CHIP_OUTPUTS) {
            for (int length = (survey->span + step - 1) / step * step;
                 length <= depth && length <= survey->reach; length += step) {
                survey->positions = length;
                survey->places[1] =
                    place_by(survey, hs_output(depth - length, 0, last.lane), answer->said);
                if (survey->places[1].rotation != UNPLACED) {
                    return answer;
                }
            }
        }
        hs_survey_ask(survey, query);
        return NULL;
    }
    hs_survey_give_up(survey, "The second panel stays dark. Check its cable and its "
                              "supply, and the grid.");
    return NULL;
}

static hs_query_t panel_query(const hs_survey_t *survey, int panel)
{
    hs_output_t output = last_output(survey);
    output.depth = (uint16_t)(output.depth + panel * survey->positions);
    return (hs_query_t){HS_TOPIC_PANEL, (uint16_t)panel, output};
}

static bool ask_panel(hs_survey_t *survey, int panel)
{
    return hs_survey_ask(survey, panel_query(survey, panel));
}

// An LED that is not where it can be is asked for by turns with that which gave the length. A
// length that is not whole chips needs such a second witness.
static bool gather_places(hs_survey_t *survey, const hs_answer_t *measured)
{
    for (size_t i = survey->first_answer; i < survey->answer_count; i++) {
        const hs_answer_t *answer = &survey->answers[i];
        if (answer->query.topic == HS_TOPIC_LED && hs_is_lit(answer->said) &&
            answer->query.output.depth < survey->connected) {
            survey->places[0] = place_by(survey, answer->query.output, answer->said);
        }
    }
    for (int panel = 0; panel < panel_count(survey); panel++) {
        const hs_answer_t *answer = hs_survey_latest(survey, panel_query(survey, panel));
        if (answer != NULL) {
            survey->places[panel] = place_by(survey, last_output(survey), answer->said);
            if (survey->places[panel].rotation == UNPLACED) {
                return answer < measured ? ask_panel(survey, panel)
                                         : hs_survey_ask(survey, measured->query);
            }
        } else if (panel > 1 || (panel == 1 && survey->positions % HS_CHIP_OUTPUTS != 0)) {
            survey->places[panel].rotation = UNPLACED;
        }
    }
    return false;
}

// An arrangement is an hs_chain_t, plus CHAINS if the first panel is upside down.
static hs_place_t place_in(const hs_survey_t *survey, int arrangement, int panel)
{
    const hs_config_t grid = {
        .panel = {.width = (uint16_t)survey->width, .height = (uint16_t)survey->height},
        .columns = (uint16_t)survey->columns,
        .rows = (uint16_t)survey->rows,
        .chain = (hs_chain_t)(arrangement % CHAINS)};
    const hs_footprint_t footprint = hs_places_footprint(&grid, (unsigned)panel);
    return (hs_place_t){(int16_t)footprint.start[0], (int16_t)footprint.start[1],
                        (footprint.turns != 0) != (arrangement >= CHAINS) ? 180 : 0};
}

static bool is_same_place(hs_place_t a, hs_place_t b)
{
    return a.x == b.x && a.y == b.y && a.rotation == b.rotation;
}

// A map does not say which way up its panel is.
static bool may_be(const hs_survey_t *survey, int arrangement)
{
    bool agrees = survey->is_map || survey->is_turned == (arrangement >= CHAINS);
    for (int panel = 0; agrees && panel < panel_count(survey); panel++) {
        agrees = survey->places[panel].rotation == UNPLACED ||
                 is_same_place(survey->places[panel], place_in(survey, arrangement, panel));
    }
    return agrees;
}

// Of two panels in one place, the one that was asked for the longer ago comes again.
static bool ask_every_panel(hs_survey_t *survey)
{
    for (int panel = 0; panel < panel_count(survey); panel++) {
        const hs_answer_t *answer = hs_survey_latest(survey, panel_query(survey, panel));
        if (answer == NULL) {
            survey->note = "Each panel on the cable now comes in turn.";
            return ask_panel(survey, panel);
        }
        for (int other = 0; other < panel; other++) {
            if (survey->places[other].x == survey->places[panel].x &&
                survey->places[other].y == survey->places[panel].y) {
                const bool is_older = hs_survey_latest(survey, panel_query(survey, other)) < answer;
                return ask_panel(survey, is_older ? other : panel);
            }
        }
    }
    return false;
}

// The last panel is asked for in any case, as a check.
static bool tell_chains_apart(hs_survey_t *survey, int first)
{
    const int last = panel_count(survey) - 1;
    if (survey->places[last].rotation == UNPLACED) {
        return ask_panel(survey, last);
    }
    for (int other = first + 1; other < 2 * CHAINS; other++) {
        for (int panel = may_be(survey, other) ? last : 0; panel > 0; panel--) {
            if (!is_same_place(place_in(survey, first, panel), place_in(survey, other, panel))) {
                return ask_panel(survey, panel);
            }
        }
    }
    return false;
}

bool hs_search_grid(hs_survey_t *survey)
{
    if (panel_count(survey) == 1) {
        survey->positions =
            (survey->span + HS_CHIP_OUTPUTS - 1) / HS_CHIP_OUTPUTS * HS_CHIP_OUTPUTS;
        survey->chain = survey->is_turned ? HS_CHAIN_BOTTOM_LEFT_SERPENTINE : survey->chain;
        return false;
    }
    const hs_answer_t *measured = measure_panel(survey);
    if (measured == NULL || gather_places(survey, measured)) {
        return true;
    }
    int first = 0;
    while (first < 2 * CHAINS && !may_be(survey, first)) {
        first++;
    }
    survey->has_places = first == 2 * CHAINS;
    if (survey->has_places || survey->doubts > 0 ? ask_every_panel(survey)
                                                 : tell_chains_apart(survey, first)) {
        return true;
    }
    if (!survey->has_places) {
        survey->chain = (hs_chain_t)(first % CHAINS);
        survey->is_turned = first >= CHAINS;
    }
    for (int panel = 0; survey->is_turned && survey->has_places && panel < panel_count(survey);
         panel++) {
        survey->places[panel].rotation = (int16_t)((survey->places[panel].rotation + 180) % 360);
    }
    return false;
}
