#include "tools/tune/survey.h"

#include "tools/tune/remedies.h"

#include <stdlib.h>

enum {
    STEPS_BELOW = 2,
    STEPS_ABOVE = 4,
    FASTER_CLOCKS = 5,
    SLOWER_CLOCKS = 2,
};

#define CLOCK_RATIO 1.45 // at least, between the clocks that are listed

typedef struct {
    setting_t settings[SURVEY_MAX_CANDIDATES];
    size_t count;
} list_t;

static void add_clock(list_t *list, sweep_t *sweep, size_t clock)
{
    setting_t *setting = &list->settings[list->count++];
    if (!sweep_find_step(sweep, clock, setting)) {
        *setting = sweep_fastest_step(sweep, clock);
    }
}

static void add_steps_around(list_t *list, const sweep_t *sweep, setting_t middle)
{
    size_t step = middle.step > STEPS_BELOW ? middle.step - STEPS_BELOW : 0;
    for (; step <= middle.step + STEPS_ABOVE && step < sweep->axes.step_count; step++) {
        list->settings[list->count++] = (setting_t){middle.clock, step};
    }
}

// Some of the clocks above `low`, from `ceiling` down.
static void add_clocks_above(list_t *list, sweep_t *sweep, size_t low, double ceiling, size_t most)
{
    const uint32_t *clocks = sweep->axes.clocks;
    for (size_t clock = sweep->axes.clock_count - 1; clock > low && most > 0; clock--) {
        if (clocks[clock] <= ceiling) {
            add_clock(list, sweep, clock);
            ceiling = clocks[clock] / CLOCK_RATIO;
            most--;
        }
    }
}

static int by_clock(const void *a, const void *b)
{
    const setting_t *first = a;
    const setting_t *second = b;
    return first->clock != second->clock ? (int)first->clock - (int)second->clock
                                         : (int)first->step - (int)second->step;
}

static int by_step(const void *a, const void *b)
{
    const int steps = (int)((const setting_t *)a)->step - (int)((const setting_t *)b)->step;
    return steps != 0 ? steps : by_clock(a, b);
}

static list_t list_neighbours(sweep_t *sweep, setting_t best)
{
    list_t list = {0};
    if (best.clock > 0) {
        add_clock(&list, sweep, best.clock - 1);
    }
    add_steps_around(&list, sweep, best);
    add_clocks_above(&list, sweep, best.clock, UINT32_MAX, FASTER_CLOCKS);
    return list;
}

static list_t list_near_misses(sweep_t *sweep)
{
    list_t list = {0};
    const size_t fastest = sweep->axes.clock_count - 1;
    add_clocks_above(&list, sweep, 0, sweep->axes.clocks[fastest] / CLOCK_RATIO, SLOWER_CLOCKS);
    add_steps_around(&list, sweep, sweep_fastest_step(sweep, fastest));
    return list;
}

static void add_once(list_t *list, setting_t setting)
{
    for (size_t i = 0; i < list->count; i++) {
        if (by_clock(&list->settings[i], &setting) == 0) {
            return;
        }
    }
    list->settings[list->count++] = setting;
}

// Each depth at its gentlest clock that fits, and at that with the most refreshes.
static list_t list_depths(sweep_t *sweep, const setting_t *best)
{
    list_t list = {0};
    for (size_t step = 0; step < sweep->axes.step_count; step++) {
        setting_t gentlest;
        if (sweep_find_clock(sweep, step, &gentlest)) {
            add_once(&list, gentlest);
        }
        add_once(&list, sweep_steadiest_clock(sweep, step));
    }
    if (best != NULL && best->clock > 0) {
        add_once(&list, (setting_t){best->clock - 1, best->step});
    }
    return list;
}

static list_t list_candidates(sweep_t *sweep, const setting_t *best)
{
    const bool has_depths = sweep->axes.kind == HS_KIND_SHIFT_REGISTER;
    list_t list;
    if (has_depths) {
        list = list_depths(sweep, best);
    } else {
        list = best != NULL ? list_neighbours(sweep, *best) : list_near_misses(sweep);
    }
    qsort(list.settings, list.count, sizeof list.settings[0], has_depths ? by_step : by_clock);
    return list;
}

bool survey_take(survey_t *survey, const tune_task_t *task, problem_t *problem)
{
    *survey = (survey_t){.task = *task};
    tune_status_t status = {.progress = progress_start("Tuning", 100)};
    sweep_t *sweep = sweep_new(task, &status);
    if (sweep != NULL) {
        survey->axes = sweep->axes;
        setting_t best = {0};
        const bool fits = sweep_find(sweep, &best);
        status.done = 20;
        const list_t list = list_candidates(sweep, fits ? &best : NULL);
        for (size_t i = 0; i < list.count; i++) {
            status.done += (fits ? 80 : 20) / list.count;
            survey->candidates[survey->candidate_count++] = sweep_measure(sweep, list.settings[i]);
            if (fits && by_clock(&list.settings[i], &best) == 0) {
                survey->best = &survey->candidates[i];
            }
        }
        if (!fits) {
            remedies_find(survey, sweep);
        }
    }
    free(sweep);
    progress_end(&status.progress);
    return !status.failed || PROBLEM(problem, "%s", status.problem.text);
}
