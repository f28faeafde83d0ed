// The plan alone, answered from the models' placement: quick enough to try every fold. Without
// --soak it tries one in so many.

#include "setup/guess.h"
#include "tests/support/testing.h"
#include "tools/model/placement.h"

#include <string.h>

#define MOST_ANSWERS 400

static bool is_soaking;

typedef struct {
    hs_survey_t shape;
    unsigned every; // fold
    unsigned gaps;
    uint64_t random;
    unsigned seen;
    unsigned tried;
    size_t most;
} sweep_t;

// With the last row driver that the scan allows, which takes the most questions.
static hs_point_t answer(const hs_survey_t *survey, const model_placement_t *panel)
{
    const hs_query_t *query = &survey->query;
    if (query->topic == HS_TOPIC_COLOR) {
        return hs_point(query->nth, 0);
    }
    if (query->topic == HS_TOPIC_ROWS) {
        const unsigned driver = panel->scan == 1 ? HS_SURVEY_ROW_DRIVERS : panel->scan <= 4 ? 3 : 2;
        return hs_point(query->nth == driver ? (int)panel->scan : HS_SAID_OTHER, 0);
    }
    bool is_right = true;
    for (unsigned i = 0; i < 2 * panel->scan * panel->positions; i++) {
        const hs_output_t output =
            hs_output((int)(i % panel->positions), (int)(i / panel->positions / 2),
                      (int)(i / panel->positions % 2));
        const int32_t led = model_placement_line(panel, output.line,
                                                 output.lane)[panel->positions - 1 - output.depth];
        const hs_point_t pixel =
            led < 0 ? hs_point(-1, -1) : hs_point(led % survey->width, led / survey->width);
        if (query->topic == HS_TOPIC_PICTURE) {
            is_right = is_right && hs_same_point(pixel, hs_survey_pixel(survey, output));
        } else if (memcmp(&output, &query->output, sizeof output) == 0) {
            return pixel;
        }
    }
    return hs_point(query->topic == HS_TOPIC_PICTURE && is_right ? 0 : -1, -1);
}

static size_t count_questions(const hs_survey_t *shape, const model_geometry_t *geometry)
{
    static hs_answer_t answers[MOST_ANSWERS];
    static hs_sighting_t sightings[MOST_ANSWERS];
    model_placement_t panel;
    model_pool_t pool = {0};
    assert_true(model_placement_init(&panel, geometry, 1, &pool, (model_error_t){0}));
    hs_survey_t survey = {shape->width, shape->height, 1, 1, answers, .sightings = sightings};
    for (hs_survey_plan(&survey); survey.query.topic < HS_TOPIC_DONE; hs_survey_plan(&survey)) {
        assert_true(survey.answer_count < MOST_ANSWERS);
        answers[survey.answer_count] = (hs_answer_t){survey.query, answer(&survey, &panel)};
        survey.answer_count++;
    }
    model_pool_free(&pool);
    assert_int_equal(survey.query.topic, HS_TOPIC_DONE);
    return survey.answer_count;
}

// Each gap is of 1 to 8 positions, anywhere.
static void try_guess(void *user, const hs_guess_t *guess)
{
    sweep_t *sweep = user;
    if (guess->is_turned || sweep->seen++ % sweep->every != 0) {
        return;
    }
    uint16_t skips[64];
    size_t count = 0;
    const unsigned share = sweep->gaps > 0 ? (unsigned)sweep->shape.connected / sweep->gaps : 0;
    for (unsigned gap = 0; gap < sweep->gaps; gap++) {
        const unsigned before = gap * share + random_below(&sweep->random, share + 1);
        for (unsigned left = 1 + random_below(&sweep->random, 8); left > 0; left--, count++) {
            skips[count] = (uint16_t)(before + count);
        }
    }
    const model_geometry_t geometry = {(unsigned)sweep->shape.width,
                                       (unsigned)sweep->shape.height,
                                       (unsigned)sweep->shape.scan,
                                       .fold_run = guess->fold.run,
                                       .fold_bottom_first = guess->fold.bottom_first,
                                       .fold_alternate = guess->fold.alternate,
                                       .fold_reversed = guess->fold.reversed,
                                       .fold_pair_width = guess->fold.pair_width,
                                       .unconnected = skips,
                                       .unconnected_count = count};
    const size_t questions = count_questions(&sweep->shape, &geometry);
    sweep->most = questions > sweep->most ? questions : sweep->most;
    sweep->tried++;
}

static size_t most_questions(int width, int height, int scan, unsigned gaps)
{
    const int bands = height / 2 / scan;
    const unsigned every = bands > 4 ? 53 : 1;
    sweep_t sweep = {{width, height, .scan = scan, .connected = width * bands},
                     .every = every * (is_soaking || bands < 2 ? 1 : 7 * (unsigned)bands + 1),
                     .gaps = gaps};
    for (int round = 0; round < (bands == 1 && gaps > 0 ? (is_soaking ? 1000 : 30) : 1); round++) {
        hs_guess_all(&sweep.shape, try_guess, &sweep);
    }
    print_message("%dx%d at 1/%d with %u gaps: %u wirings, at most %zu questions\n", width, height,
                  scan, gaps, sweep.tried, sweep.most);
    return sweep.most;
}

static const int shapes[][3] = {{64, 32, 16}, {104, 52, 26}, {64, 32, 8}, {80, 40, 10},
                                {48, 24, 4},  {32, 16, 2},   {40, 40, 5}, {64, 64, 8},
                                {32, 32, 2},  {32, 16, 1}};

static void a_fold_takes_20_questions_at_most(void **state)
{
    (void)state;
    size_t most = 0;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const size_t questions = most_questions(shapes[i][0], shapes[i][1], shapes[i][2], 0);
        most = questions > most ? questions : most;
    }
    assert_in_range(most, 1, 20);
}

static void each_gap_is_found_by_halving(void **state)
{
    (void)state;
    size_t most[3] = {0};
    for (unsigned gaps = 1; gaps < COUNT_OF(most); gaps++) {
        for (size_t i = 0; i < 7; i++) {
            const size_t questions = most_questions(shapes[i][0], shapes[i][1], shapes[i][2], gaps);
            most[gaps] = questions > most[gaps] ? questions : most[gaps];
        }
    }
    assert_in_range(most[1], 1, 28);
    assert_in_range(most[2], 1, 45);
}

int main(int argc, char **argv)
{
    is_soaking = argc > 1 && strcmp(argv[1], "--soak") == 0;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fold_takes_20_questions_at_most),
        cmocka_unit_test(each_gap_is_found_by_halving),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
