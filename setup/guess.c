#include "guess.h"

#include "../core/panel_map.h"

hs_point_t hs_guess_pixel(const hs_survey_t *survey, const hs_guess_t *guess, int rank, int line,
                          int lane)
{
    const int index = survey->connected - 1 - rank;
    if (rank < 0 || index < 0) {
        return hs_point(HS_SAID_DARK, HS_SAID_DARK);
    }
    const hs_panel_t panel = {.width = (uint16_t)survey->width,
                              .height = (uint16_t)survey->height,
                              .fold = guess->fold,
                              .lanes = guess->lanes};
    const hs_cell_t cell = {.line = (unsigned)line, .lane = (unsigned)lane};
    const hs_point_t pixel =
        hs_panel_map_pixel(&panel, (unsigned)survey->scan, cell, (unsigned)index);
    return hs_survey_turn(survey, pixel, guess->is_turned ? 2 : 0);
}

// Undoes hs_panel_map_pixel(): among the positions that have an LED, in the order of shifting; or
// -1.
static int index_of(const hs_survey_t *survey, const hs_guess_t *guess, hs_output_t output,
                    hs_point_t pixel)
{
    if (pixel.y % survey->scan != output.line) {
        return -1;
    }
    if (guess->lanes != HS_LANES_AUTO) {
        const bool is_right = (output.lane == 1) == (guess->lanes == HS_LANES_RGB2_RIGHT);
        const int index = pixel.x - (is_right ? survey->width / 2 : 0);
        return index < survey->connected ? index : -1;
    }
    const int bands = survey->height / 2 / survey->scan;
    const int band = pixel.y / survey->scan - output.lane * bands;
    if (band < 0 || band >= bands) {
        return -1;
    }
    const hs_fold_t *fold = &guess->fold;
    const int run = fold->run == 0 || fold->run == HS_FOLD_FULL_WIDTH ? survey->width : fold->run;
    // `group` bands take turns for `turns` runs each, and then the next group covers the same
    // pixels.
    const int group = fold->pair_width != 0 ? 2 : bands;
    const int turns = fold->pair_width != 0 ? fold->pair_width / run : 1;
    const int turn = pixel.x / run;
    const bool upwards = fold->bottom_first != (fold->alternate && turn % 2 == 1);
    const int nth = upwards ? bands - 1 - band : band;
    const int crossing = turn / turns * (bands / group) + nth / group;
    const int runs = (crossing * turns + turn % turns) * group + nth % group;
    const int step = pixel.x % run;
    return runs * run + ((fold->reversed >> band & 1) != 0 ? run - 1 - step : step);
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
