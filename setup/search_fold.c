// Of the folds that agree with the answers, that which needs the fewest positions without an LED is
// believed. Each question splits it and its rivals as evenly as it can. Then the gaps are found by
// halving.

#include "guess.h"

#include <limits.h>
#include <stdlib.h>

#define SAMPLE 24
#define PLAIN_CHECKS 3
#define FOLD_CHECKS 5
#define RIVAL_SKIPS 16          // a fold that needs so many more is still in the running
#define EDGE_WEIGHT 16          // how much likelier a gap is to touch the edge of a chip
#define MOST_TO_SECOND_GUESS 24 // sightings, among which a single wrong one is looked for

typedef struct {
    const hs_survey_t *survey;
    const hs_sighting_t *ignored;
    int skips;                 // of the best; INT_MAX if there is none
    int margin;                // how many more a rival may need
    uint32_t count;            // with its rivals
    hs_guess_t sample[SAMPLE]; // the best, and rivals picked evenly
} field_t;

static void consider_best(void *user, const hs_guess_t *guess)
{
    field_t *field = user;
    const int skips = hs_guess_skips(field->survey, guess, field->ignored);
    if (skips >= 0 && skips < field->skips) {
        field->skips = skips;
        field->sample[0] = *guess;
        field->count = 1;
    }
}

static void consider_rival(void *user, const hs_guess_t *guess)
{
    field_t *field = user;
    const int skips = hs_guess_skips(field->survey, guess, NULL);
    if (skips >= 0 && skips <= field->skips + field->margin) {
        const uint32_t nth = field->count++;
        const uint32_t slot = nth < SAMPLE ? nth : 1 + (nth * nth * 2654435761U >> 8) % nth;
        if (slot < SAMPLE) {
            field->sample[slot] = *guess;
        }
    }
}

static void find_best(field_t *field, const hs_survey_t *survey, const hs_sighting_t *ignored)
{
    *field = (field_t){.survey = survey, .ignored = ignored, .skips = INT_MAX};
    hs_guess_all(survey, consider_best, field);
}

// The lines and lanes are checked on the way, at no cost.
static hs_output_t next_output(const hs_survey_t *survey, int depth)
{
    const int nth = (int)survey->sighting_count;
    const int line = nth == 1 ? survey->scan - 1 : nth / 2 + nth % 2 * survey->scan / 2;
    return hs_output(depth, line % survey->scan, nth % 2);
}

static bool ask_at(hs_survey_t *survey, int depth)
{
    return hs_survey_ask_led(survey, next_output(survey, depth));
}

static const hs_sighting_t *sighting_at(const hs_survey_t *survey, int depth)
{
    for (size_t i = 0; i < survey->sighting_count; i++) {
        if (survey->sightings[i].output.depth == depth) {
            return &survey->sightings[i];
        }
    }
    return NULL;
}

// In the longest stretch that nothing is known of, and off its middle, which folds are even about.
static bool ask_elsewhere(hs_survey_t *survey, int end)
{
    int from = 0;
    int longest = 0;
    int chosen = 0;
    for (size_t i = 0; i <= survey->sighting_count; i++) {
        const int depth = i < survey->sighting_count ? survey->sightings[i].output.depth : end;
        const int length = (depth < end ? depth : end) - from;
        if (length > longest) {
            longest = length;
            chosen = from + length * 3 / 7;
        }
        from = depth + 1;
    }
    return longest > 0 && ask_at(survey, chosen);
}

// There must be one.
static const hs_sighting_t *last_lit(const hs_survey_t *survey)
{
    const hs_sighting_t *lit = survey->sightings + survey->sighting_count - 1;
    while (!hs_is_lit(lit->pixel)) {
        lit--;
    }
    return lit;
}

// To the nearest sighting. Next to a dark one it is 0, since that position may well be dark too.
static int room_around(const hs_survey_t *survey, int depth)
{
    int room = depth + 1;
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const int distance = abs(survey->sightings[i].output.depth - depth);
        if (!hs_is_lit(survey->sightings[i].pixel) && distance < HS_CHIP_OUTPUTS / 2) {
            return 0;
        }
        room = distance < room ? distance : room;
    }
    return room;
}

// Of two questions that are as good, that with the LED nearer to a side is less to count. But if
// there are gaps, that which is far from the others helps to find them.
static bool split_field(hs_survey_t *survey, field_t *field, int margin)
{
    field->margin = margin;
    field->count = 1;
    hs_guess_all(survey, consider_rival, field);
    const int count = field->count < SAMPLE ? (int)field->count : SAMPLE;
    int skips[SAMPLE] = {0};
    int best = count * (count - 1) / 2 * HS_MAX_CHAIN;
    int chosen = -1;
    for (int depth = 0; count > 1 && depth < last_lit(survey)->output.depth; depth++) {
        const hs_sighting_t *known = sighting_at(survey, depth);
        hs_point_t pixels[SAMPLE] = {{0}};
        int alike = 0;
        for (int i = 0; i < count; i++) {
            if (known != NULL) {
                skips[i] = hs_is_lit(known->pixel)
                               ? hs_guess_skips_before(survey, &field->sample[i], known)
                               : skips[i] + 1;
            }
            pixels[i] = hs_guess_pixel(survey, &field->sample[i], depth - skips[i], 0, 0);
            for (int other = 0; other < i; other++) {
                alike += hs_same_point(pixels[i], pixels[other]);
            }
        }
        const int to_side = survey->width / 2 - abs(pixels[0].x - survey->width / 2);
        const int room = room_around(survey, depth);
        const int score =
            alike * HS_MAX_CHAIN + (field->skips > 0 ? HS_MAX_CHAIN - room : abs(to_side));
        if (room > 0 && score < best) {
            best = score;
            chosen = depth;
        }
    }
    return chosen >= 0 && ask_at(survey, chosen);
}

// Until the last LED has been seen, more positions may lack one.
static bool find_last_led(hs_survey_t *survey, int skips)
{
    const hs_sighting_t *lit = last_lit(survey);
    const int darks = (int)(survey->sightings + survey->sighting_count - 1 - lit);
    const int rank = lit->output.depth - hs_guess_skips_before(survey, &survey->guess, lit);
    if (rank == survey->connected - 1) {
        return false;
    }
    // The chain may have ended, and the fold or an answer be wrong.
    if (darks >= 2 && ((survey->lit_count < darks / 2 + PLAIN_CHECKS - 1 &&
                        ask_elsewhere(survey, lit->output.depth)) ||
                       (darks > 2 && hs_survey_doubt(survey, lit)) ||
                       (darks > 3 && hs_survey_doubt(survey, lit + 1)))) {
        return true;
    }
    const int end = survey->connected + skips;
    const int chip_end = (end + HS_CHIP_OUTPUTS - 1) / HS_CHIP_OUTPUTS * HS_CHIP_OUTPUTS;
    const bool tries_chip_end =
        darks > 0 && chip_end <= survey->reach && sighting_at(survey, chip_end - 1) == NULL;
    return ask_at(survey, (tries_chip_end ? chip_end : end) - 1);
}

// Depths between two lit sightings.
typedef struct {
    int from;
    int to; // just past them
    int skips;
    int first_dark; // or INT_MAX
    int last_dark;  // or -1
    int darks;
} stretch_t;

// Supposes that the skips lie side by side, and picks the depth that says the most about where.
static int pick_in_stretch(const hs_survey_t *survey, const stretch_t *stretch)
{
    int64_t best = INT64_MAX;
    int chosen = stretch->from;
    for (int depth = stretch->from; depth < stretch->to; depth++) {
        int64_t weights[3] = {0}; // of gaps before it, over it and after it
        for (int start = stretch->from; start + stretch->skips <= stretch->to; start++) {
            const int end = start + stretch->skips;
            const int weight =
                start % HS_CHIP_OUTPUTS == 0 || end % HS_CHIP_OUTPUTS == 0 ? EDGE_WEIGHT : 1;
            if (start <= stretch->first_dark && end > stretch->last_dark) {
                weights[(end > depth) + (start > depth)] += weight;
            }
        }
        const int64_t spread =
            weights[0] * weights[0] + weights[1] * weights[1] + weights[2] * weights[2];
        const int64_t score =
            spread * 2 * HS_MAX_CHAIN + abs(2 * depth + 1 - stretch->from - stretch->to);
        if (score < best && sighting_at(survey, depth) == NULL) {
            best = score;
            chosen = depth;
        }
    }
    return chosen;
}

static void mark_skipped(hs_survey_t *survey, int from, int count)
{
    for (int depth = from; depth < from + count; depth++) {
        survey->skipped[depth / 8] |= (uint8_t)(1U << depth % 8);
    }
}

// If there is only one place for them side by side, it is left to the picture to say otherwise.
static bool settle_stretch(hs_survey_t *survey, const stretch_t *stretch)
{
    const int after_darks = stretch->last_dark + 1 - stretch->skips;
    const int earliest = after_darks > stretch->from ? after_darks : stretch->from;
    const int last_room = stretch->to - stretch->skips;
    const int latest = stretch->first_dark < last_room ? stretch->first_dark : last_room;
    if (earliest == latest && (survey->doubts == 0 || last_room == stretch->from)) {
        mark_skipped(survey, earliest, stretch->skips);
        return true;
    }
    return stretch->skips == stretch->darks;
}

static bool find_gaps(hs_survey_t *survey)
{
    stretch_t stretch = {.first_dark = INT_MAX, .last_dark = -1};
    int skips = 0;
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const hs_sighting_t *sighting = &survey->sightings[i];
        const int depth = sighting->output.depth;
        if (!hs_is_lit(sighting->pixel)) {
            stretch.darks += depth != stretch.last_dark;
            stretch.first_dark = depth < stretch.first_dark ? depth : stretch.first_dark;
            stretch.last_dark = depth;
            mark_skipped(survey, depth, 1);
            continue;
        }
        stretch.to = depth;
        stretch.skips = hs_guess_skips_before(survey, &survey->guess, sighting) - skips;
        if (!settle_stretch(survey, &stretch)) {
            return ask_at(survey, pick_in_stretch(survey, &stretch));
        }
        skips += stretch.skips;
        stretch = (stretch_t){.from = depth + 1, .first_dark = INT_MAX, .last_dark = -1};
    }
    return false;
}

// Before a map is begun, each answer that alone stands in the way of a fold is asked for again.
static bool second_guess(hs_survey_t *survey, field_t *field)
{
    for (size_t i = survey->answer_count;
         survey->sighting_count <= MOST_TO_SECOND_GUESS && i-- > survey->first_answer;) {
        const hs_query_t *query = &survey->answers[i].query;
        const hs_sighting_t *suspect = hs_survey_sighting(survey, query->output);
        if (query->topic == HS_TOPIC_LED && !suspect->is_repeated) {
            find_best(field, survey, suspect);
            if (field->count > 0) {
                return hs_survey_doubt(survey, suspect);
            }
        }
    }
    return hs_survey_doubt_scan(survey);
}

bool hs_search_fold(hs_survey_t *survey)
{
    field_t field;
    find_best(&field, survey, NULL);
    if (field.count == 0 || survey->doubts > 1) {
        survey->is_map = true;
        return field.count == 0 && second_guess(survey, &field);
    }
    const int lit = survey->lit_count;
    if (lit == 0) {
        return survey->sighting_count == 0 ? ask_at(survey, survey->connected - 1)
                                           : ask_elsewhere(survey, survey->connected) ||
                                                 hs_survey_give_up(survey, "No LED was seen.");
    }
    survey->guess = field.sample[0];
    survey->is_turned = survey->guess.is_turned;
    survey->span = survey->connected + field.skips;
    // A few answers more than the fewest let a wrong one, or a wiring that is no fold, show.
    const int enough =
        (survey->guess.fold.run != 0 ? FOLD_CHECKS : PLAIN_CHECKS) + 8 * survey->doubts;
    const bool may_hide_gap = field.skips > 0 || lit < FOLD_CHECKS + 2;
    return split_field(survey, &field, 0) || find_last_led(survey, field.skips) ||
           find_gaps(survey) || (may_hide_gap && split_field(survey, &field, RIVAL_SKIPS)) ||
           (lit < enough && ask_elsewhere(survey, survey->span));
}

hs_point_t hs_search_fold_pixel(const hs_survey_t *survey, hs_output_t output)
{
    int rank = 0;
    for (int depth = 0; depth < output.depth; depth++) {
        rank += !hs_survey_skips(survey, depth);
    }
    return hs_guess_pixel(survey, &survey->guess, hs_survey_skips(survey, output.depth) ? -1 : rank,
                          output.line, output.lane);
}
