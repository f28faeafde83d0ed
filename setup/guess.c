#include "guess.h"

// `group` bands take turns for `turns` runs each, and then the next group covers the same pixels.
typedef struct {
    int bands;
    int run;
    int group;
    int turns;
} weave_t;

static weave_t weave_of(const hs_survey_t *survey, const hs_fold_t *fold)
{
    const int bands = survey->height / 2 / survey->scan;
    const int run = fold->run == 0 || fold->run == HS_FOLD_FULL_WIDTH ? survey->width : fold->run;
    return fold->pair_width != 0 ? (weave_t){bands, run, 2, fold->pair_width / run}
                                 : (weave_t){bands, run, bands, 1};
}

// From a band to its place in a turn, and back.
static int flip_band(const hs_fold_t *fold, const weave_t *weave, int turn, int band)
{
    const bool upwards = fold->bottom_first != (fold->alternate && turn % 2 == 1);
    return upwards ? weave->bands - 1 - band : band;
}

static int flip_step(const hs_fold_t *fold, const weave_t *weave, int band, int step)
{
    return (fold->reversed >> band & 1) != 0 ? weave->run - 1 - step : step;
}

static int left_edge(const hs_survey_t *survey, const hs_guess_t *guess, int lane)
{
    return (lane == 1) == (guess->lanes == HS_LANES_RGB2_RIGHT) ? survey->width / 2 : 0;
}

hs_point_t hs_guess_pixel(const hs_survey_t *survey, const hs_guess_t *guess, int rank, int line,
                          int lane)
{
    const int index = survey->connected - 1 - rank;
    if (rank < 0 || index < 0) {
        return hs_point(HS_SAID_DARK, HS_SAID_DARK);
    }
    hs_point_t pixel = hs_point(left_edge(survey, guess, lane) + index, line);
    if (guess->lanes == HS_LANES_AUTO) {
        const weave_t weave = weave_of(survey, &guess->fold);
        const int runs = index / weave.run;
        const int crossing = runs / weave.group / weave.turns;
        const int groups = weave.bands / weave.group;
        const int turn = crossing / groups * weave.turns + runs / weave.group % weave.turns;
        const int band = flip_band(&guess->fold, &weave, turn,
                                   crossing % groups * weave.group + runs % weave.group);
        pixel =
            hs_point(turn * weave.run + flip_step(&guess->fold, &weave, band, index % weave.run),
                     (lane * weave.bands + band) * survey->scan + line);
    }
    return hs_survey_turn(survey, pixel, guess->is_turned ? 2 : 0);
}

// Among the positions that have an LED, in the order of shifting; or -1.
static int index_of(const hs_survey_t *survey, const hs_guess_t *guess, hs_output_t output,
                    hs_point_t pixel)
{
    if (pixel.y % survey->scan != output.line) {
        return -1;
    }
    if (guess->lanes != HS_LANES_AUTO) {
        const int index = pixel.x - left_edge(survey, guess, output.lane);
        return index < survey->connected ? index : -1;
    }
    const weave_t weave = weave_of(survey, &guess->fold);
    const int band = pixel.y / survey->scan - output.lane * weave.bands;
    if (band < 0 || band >= weave.bands) {
        return -1;
    }
    const int turn = pixel.x / weave.run;
    const int nth = flip_band(&guess->fold, &weave, turn, band);
    const int crossing = turn / weave.turns * (weave.bands / weave.group) + nth / weave.group;
    const int runs =
        (crossing * weave.turns + turn % weave.turns) * weave.group + nth % weave.group;
    return runs * weave.run + flip_step(&guess->fold, &weave, band, pixel.x % weave.run);
}

int hs_guess_skips_before(const hs_survey_t *survey, const hs_guess_t *guess,
                          const hs_sighting_t *sighting)
{
    const hs_point_t upright = hs_survey_turn(survey, sighting->pixel, guess->is_turned ? 2 : 0);
    const int index = index_of(survey, guess, sighting->output, upright);
    return index < 0 ? -1 : sighting->output.depth - (survey->connected - 1 - index);
}

int hs_guess_skips(const hs_survey_t *survey, const hs_guess_t *guess, const hs_sighting_t *ignored)
{
    int skips = 0;
    int rank = -1; // of the last lit sighting
    const hs_sighting_t *last = NULL;
    for (size_t i = 0; i < survey->sighting_count; i++) {
        const hs_sighting_t *sighting = &survey->sightings[i];
        if (sighting == ignored) {
            continue;
        }
        const int depth = sighting->output.depth;
        const bool is_again = last != NULL && last->output.depth == depth;
        if (is_again && hs_is_lit(last->pixel) != hs_is_lit(sighting->pixel)) {
            return -1;
        }
        last = sighting;
        if (!hs_is_lit(sighting->pixel)) {
            skips += !is_again && depth < survey->connected + skips;
            continue;
        }
        const int before = hs_guess_skips_before(survey, guess, sighting);
        if (before < skips || depth - before < rank + !is_again) {
            return -1;
        }
        skips = before;
        rank = depth - before;
    }
    return survey->connected + skips <= survey->reach ? skips : -1;
}

// Parameters that make no difference stay at 0.
static void visit_run(const hs_survey_t *survey, hs_guess_t guess, int run,
                      hs_guess_visitor_t *visit, void *user)
{
    const int bands = survey->height / 2 / survey->scan;
    const int widest_pair = bands > 2 && bands % 2 == 0 ? survey->width : run;
    guess.fold.run = run == survey->width ? HS_FOLD_FULL_WIDTH : (uint16_t)run;
    for (int pair = run; pair <= widest_pair; pair += run) {
        const int orders = survey->width % pair != 0 ? 0 : run == survey->width ? 2 : 4;
        guess.fold.pair_width = pair == run ? 0 : (uint16_t)pair;
        for (int order = 0; order < orders; order++) {
            guess.fold.bottom_first = order % 2 == 0;
            guess.fold.alternate = order >= 2;
            for (int reversed = 0; reversed < (run == 1 ? 1 : 1 << bands); reversed++) {
                guess.fold.reversed = (uint8_t)reversed;
                visit(user, &guess);
            }
        }
    }
}

void hs_guess_all(const hs_survey_t *survey, hs_guess_visitor_t *visit, void *user)
{
    const int bands =
        survey->height % (2 * survey->scan) == 0 ? survey->height / 2 / survey->scan : 0;
    for (int turned = 0; turned < 2; turned++) {
        const hs_guess_t plain = {.is_turned = turned != 0};
        if (survey->scan == survey->height && survey->width % 2 == 0) {
            visit(user, &(hs_guess_t){.lanes = HS_LANES_RGB2_LEFT, .is_turned = plain.is_turned});
            visit(user, &(hs_guess_t){.lanes = HS_LANES_RGB2_RIGHT, .is_turned = plain.is_turned});
        } else if (bands == 1) {
            visit(user, &plain);
        }
        for (int run = survey->width; bands > 1 && bands <= HS_MOST_BANDS && run > 0; run--) {
            if (survey->width % run == 0) {
                visit_run(survey, plain, run, visit, user);
            }
        }
    }
}
