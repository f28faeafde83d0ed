// The order of the questions, and those on the colours and the rows.

#include "survey.h"

#include <string.h>

#define MOST_REPEATS 6
#define MOST_DOUBTS 4
#define DIRECT_ROWS 3

// Direct rows come last: on binary ones, their two lines light two rows too.
const hs_row_driver_t *const hs_survey_row_drivers[HS_SURVEY_ROW_DRIVERS] = {
    &hs_rows_binary, &hs_rows_shift, &hs_rows_sm5266, &hs_rows_direct};

static const char disagrees[] = "That does not agree with the other answers. Please look again.";
static const char dark_causes[] =
    "If nothing is lit, the likely causes are these:\n"
    "- The panel has no 5 V supply of its own, or shares no ground with the board.\n"
    "- The cable is in the panel's output, or the wrong way round; arrows lead from the input.\n"
    "- The chip is another: read it off the panel's back. Many stay dark under another's name.\n"
    "- The pins are not this board's (board = ..., pin-r1 = ...), or CLK, LAT or OE is loose.\n"
    "- The clock is too fast for the cable, or the panel needs 5 V signals.\n"
    "- The rows take other signals, which are being tried in turn.";

static int order_of(hs_output_t output)
{
    return (output.depth * 2 + output.lane) * (UINT8_MAX + 1) + output.line;
}

static bool is_same_query(hs_query_t a, hs_query_t b)
{
    return a.topic == b.topic && a.nth == b.nth && order_of(a.output) == order_of(b.output);
}

bool hs_survey_give_up(hs_survey_t *survey, const char *why)
{
    survey->query = (hs_query_t){.topic = HS_TOPIC_STUCK};
    survey->note = why;
    return true;
}

bool hs_survey_ask(hs_survey_t *survey, hs_query_t query)
{
    int times = 0;
    for (size_t i = query.topic < HS_TOPIC_LED ? 0 : survey->first_answer; i < survey->answer_count;
         i++) {
        times += is_same_query(survey->answers[i].query, query);
    }
    survey->query = query;
    if (times >= MOST_REPEATS + survey->doubts) {
        return hs_survey_give_up(survey, survey->note == dark_causes
                                             ? dark_causes
                                             : "The answers fit no panel of this size and chip.");
    }
    if (times > 0 && survey->note == NULL && query.topic != HS_TOPIC_PICTURE) {
        survey->note = disagrees;
    }
    return true;
}

bool hs_survey_ask_led(hs_survey_t *survey, hs_output_t output)
{
    return hs_survey_ask(survey, (hs_query_t){HS_TOPIC_LED, .output = output});
}

bool hs_survey_doubt(hs_survey_t *survey, const hs_sighting_t *sighting)
{
    return !sighting->is_repeated && hs_survey_ask_led(survey, sighting->output);
}

static bool ask_rows(hs_survey_t *survey)
{
    return hs_survey_ask(survey, (hs_query_t){HS_TOPIC_ROWS, .nth = survey->row_driver});
}

// Direct rows look right on binary ones, so there it is the answer on those that comes again.
bool hs_survey_doubt_scan(hs_survey_t *survey)
{
    if (!survey->is_scan_repeated && survey->row_driver == DIRECT_ROWS) {
        survey->row_driver = 0;
    }
    return !survey->is_scan_repeated && ask_rows(survey);
}

const hs_answer_t *hs_survey_latest(const hs_survey_t *survey, hs_query_t query)
{
    for (size_t i = survey->answer_count; i-- > survey->first_answer;) {
        if (is_same_query(survey->answers[i].query, query)) {
            return &survey->answers[i];
        }
    }
    return NULL;
}

// The first that does not come before it.
static size_t sighting_index(const hs_survey_t *survey, hs_output_t output)
{
    size_t low = 0;
    for (size_t high = survey->sighting_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (order_of(survey->sightings[middle].output) < order_of(output)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const hs_sighting_t *hs_survey_sighting(const hs_survey_t *survey, hs_output_t output)
{
    const size_t index = sighting_index(survey, output);
    const hs_sighting_t *found = &survey->sightings[index];
    return index < survey->sighting_count && order_of(found->output) == order_of(output) ? found
                                                                                         : NULL;
}

hs_point_t hs_survey_pixel(const hs_survey_t *survey, hs_output_t output)
{
    return survey->is_map ? hs_search_map_pixel(survey, output)
                          : hs_search_fold_pixel(survey, output);
}

// A refused picture makes it ask for the colours again.
static bool search_colors(hs_survey_t *survey)
{
    int colors[2] = {HS_NOT_SAID, HS_NOT_SAID};
    uint16_t newest = 0;
    unsigned darks = 0;
    for (const hs_answer_t *at = survey->answers; at < survey->answers + survey->answer_count;
         at++) {
        if (at->query.topic == HS_TOPIC_PICTURE && at->said.x != 0) {
            survey->doubts++;
            colors[0] = colors[1] = HS_NOT_SAID;
        } else if (at->query.topic == HS_TOPIC_COLOR) {
            newest = at->query.nth;
            colors[newest] = at->said.x;
            darks += at->said.x == HS_SAID_DARK;
        }
    }
    if (survey->doubts > MOST_DOUBTS) {
        return hs_survey_give_up(survey, "The picture stays wrong, though every LED is where it "
                                         "was seen. Try a slower clock, or invert-clock = yes.");
    }
    if (colors[0] >= 0 && colors[1] >= 0 && colors[0] != colors[1]) {
        // hs_color_order_t sorts by the first colour, and then by the second.
        survey->color_order =
            (hs_color_order_t)(2 * colors[0] + colors[1] - (colors[1] > colors[0]));
        return false;
    }
    const uint16_t pin = colors[0] < 0 ? 0 : colors[1] < 0 ? 1 : newest == 0;
    survey->row_driver = (uint16_t)(darks % HS_SURVEY_ROW_DRIVERS);
    if (colors[pin] == HS_SAID_DARK) {
        survey->note = dark_causes;
    } else if (colors[pin] == HS_NOT_SAID && survey->doubts > 0) {
        survey->note = "Then the colours come again, and some more LEDs.";
    }
    return hs_survey_ask(survey, (hs_query_t){HS_TOPIC_COLOR, .nth = pin});
}

// After the row drivers comes a panel with one scan line, if there can be one.
static void try_next_rows(hs_survey_t *survey)
{
    const bool may_be_static = survey->height / 2 <= HS_MOST_BANDS;
    survey->row_driver =
        (uint16_t)((survey->row_driver + 1) % (HS_SURVEY_ROW_DRIVERS + may_be_static));
    survey->scan = 0;
}

static bool search_rows(hs_survey_t *survey)
{
    for (size_t i = 0; i < survey->answer_count; i++) {
        const hs_answer_t *answer = &survey->answers[i];
        if (answer->query.topic == HS_TOPIC_ROWS && answer->said.x > 0) {
            survey->is_scan_repeated =
                answer->said.x == survey->scan && answer->query.nth == survey->row_driver;
            survey->row_driver = answer->query.nth;
            survey->first_answer = survey->is_scan_repeated ? survey->first_answer : i;
            survey->scan = answer->said.x;
            survey->note = NULL;
        } else if (answer->query.topic == HS_TOPIC_ROWS &&
                   answer->query.nth != survey->row_driver) {
            survey->is_scan_repeated = true;
        } else if (answer->query.topic == HS_TOPIC_ROWS) {
            try_next_rows(survey);
            survey->note = survey->row_driver != 0
                               ? "Then the rows take other signals."
                               : "No row driver suits. Check the wires A to E, the panel's size "
                                 "and the chip. The same patterns now come again.";
        } else if (answer->query.topic != HS_TOPIC_PICTURE && answer->said.x == HS_SAID_OTHER) {
            survey->scan = 0;
            survey->may_be_tall = true;
            survey->note = "Then the scan or the row driver is wrong, or there are more panels "
                           "than the grid says.";
        }
    }
    if (survey->scan == 0) {
        return ask_rows(survey);
    }
    // A map may leave one lane unused, and so make the other twice as long.
    survey->connected = survey->width * survey->height / 2 / survey->scan;
    const int wanted = 2 * survey->connected + 16;
    const int wired = wanted < HS_MOST_WIRED_POSITIONS ? wanted : HS_MOST_WIRED_POSITIONS;
    const int most = HS_MAX_CHAIN / (survey->columns * survey->rows);
    survey->reach = wired > survey->connected ? wired : survey->connected;
    survey->reach = survey->reach < most ? survey->reach : most;
    return survey->connected > most &&
           (hs_survey_doubt_scan(survey) ||
            hs_survey_give_up(survey, "At this scan the chain is too long; use fewer panels."));
}

// Returns the newest, or NULL.
static const hs_sighting_t *gather_sightings(hs_survey_t *survey)
{
    hs_sighting_t *sighting = NULL;
    hs_point_t first_corner = {0};
    for (size_t i = survey->first_answer; i < survey->answer_count; i++) {
        const hs_answer_t *answer = &survey->answers[i];
        if (answer->query.topic != HS_TOPIC_LED) {
            continue;
        }
        const hs_output_t output = answer->query.output;
        hs_point_t pixel = hs_survey_within(survey, answer->said);
        const hs_point_t corner = hs_point(answer->said.x - pixel.x, answer->said.y - pixel.y);
        if (hs_is_lit(pixel) && output.depth < survey->connected) {
            first_corner = corner;
        } else if (!hs_same_point(corner, first_corner)) {
            pixel = hs_point(HS_SAID_DARK, HS_SAID_DARK); // it is past the first panel's end
        }
        const size_t index = sighting_index(survey, output);
        const bool is_new = hs_survey_sighting(survey, output) == NULL;
        sighting = &survey->sightings[index];
        if (is_new) {
            memmove(sighting + 1, sighting, (survey->sighting_count++ - index) * sizeof *sighting);
        }
        *sighting =
            (hs_sighting_t){output, pixel, !is_new && hs_same_point(sighting->pixel, pixel)};
    }
    return sighting;
}

// What no wiring at all can explain.
static bool check_sightings(hs_survey_t *survey)
{
    const hs_sighting_t *newest = gather_sightings(survey);
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const hs_sighting_t *other = &survey->sightings[i];
        survey->lit_count += hs_is_lit(other->pixel);
        if (other != newest && hs_is_lit(other->pixel) &&
            hs_same_point(other->pixel, newest->pixel)) {
            return hs_survey_doubt(survey, newest) || hs_survey_doubt(survey, other) ||
                   hs_survey_doubt_scan(survey) || hs_survey_ask_led(survey, newest->output);
        }
    }
    const int dark = (int)survey->sighting_count - survey->lit_count;
    if (dark >= 5 && dark > survey->lit_count && hs_survey_doubt_scan(survey)) {
        return true;
    }
    return survey->lit_count == 0 && dark >= 8 && hs_survey_give_up(survey, dark_causes);
}

static bool search_wiring(hs_survey_t *survey)
{
    return check_sightings(survey) || hs_search_fold(survey) ||
           (survey->is_map && hs_search_map(survey));
}

void hs_survey_plan(hs_survey_t *survey)
{
    memset(&survey->query, 0, sizeof *survey - offsetof(hs_survey_t, query));
    if (search_colors(survey) || search_rows(survey) || search_wiring(survey) ||
        hs_search_grid(survey)) {
        return;
    }
    const hs_answer_t *last = &survey->answers[survey->answer_count - 1];
    const bool is_confirmed = last->query.topic == HS_TOPIC_PICTURE && last->said.x == 0;
    survey->query.topic = is_confirmed ? HS_TOPIC_DONE : HS_TOPIC_PICTURE;
}
