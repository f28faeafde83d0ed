#include "tools/formats/fold.h"

#include "hubstream/config.h"
#include "tools/base/names.h"
#include "tools/base/values.h"

#include <stdio.h>
#include <string.h>

#define NAMED_FOLDS 10

typedef struct {
    const char *name;
    hs_fold_t fold;
} named_fold_t;

static named_fold_t named_fold(size_t index)
{
    const named_fold_t known[NAMED_FOLDS] = {
        {"none", HS_FOLD_NONE},
        {"stripe", HS_FOLD_STRIPE},
        {"flipped-stripe", HS_FOLD_FLIPPED_STRIPE},
        {"zigzag-1", HS_FOLD_ZIGZAG_1},
        {"zigzag-4", HS_FOLD_ZIGZAG_4},
        {"zigzag-8", HS_FOLD_ZIGZAG_8},
        {"zigzag-16", HS_FOLD_ZIGZAG_16},
        {"64x32-8s", HS_FOLD_64X32_8S},
        {"64x64-16s", HS_FOLD_64X64_16S},
        {"40x40-5s", HS_FOLD_40X40_5S},
    };
    return known[index];
}

const char *fold_name(const hs_fold_t *fold)
{
    for (size_t i = 0; i < NAMED_FOLDS; i++) {
        const hs_fold_t known = named_fold(i).fold;
        if (fold->run == known.run && fold->bottom_first == known.bottom_first &&
            fold->alternate == known.alternate && fold->reversed == known.reversed &&
            fold->pair_width == known.pair_width) {
            return named_fold(i).name;
        }
    }
    return NULL;
}

static bool parse_name(const char *text, hs_fold_t *fold, problem_t *problem)
{
    for (size_t i = 0; i < NAMED_FOLDS; i++) {
        if (names_equal(text, named_fold(i).name)) {
            *fold = named_fold(i).fold;
            return true;
        }
    }
    problem_set(problem, "\"%.64s\" is no known fold; use", text);
    for (size_t i = 0; i < NAMED_FOLDS; i++) {
        problem_set(problem, "%s %s,", problem->text, named_fold(i).name);
    }
    return PROBLEM(problem, "%s or parameters such as run=8,bottom-first", problem->text);
}

static bool parse_width(const char *text, uint16_t *width, problem_t *problem)
{
    int64_t number = 0;
    bool ok = parse_integer(text, 1, HS_MAX_CHAIN, &number, problem);
    *width = (uint16_t)number;
    return ok;
}

static bool parse_parameter(char *text, hs_fold_t *fold, problem_t *problem)
{
    enum {
        RUN,
        BOTTOM_FIRST,
        ALTERNATE,
        REVERSED,
        PAIR_WIDTH
    };
    static const char *const names[] = {"run",      "bottom-first", "alternate",
                                        "reversed", "pair-width",   NULL};
    char *equals = strchr(text, '=');
    const char *value = equals != NULL ? equals + 1 : "yes";
    text[strcspn(text, "=")] = '\0';
    int index = 0;
    if (!parse_choice(text, names, &index, problem)) {
        return false;
    }
    if (index == BOTTOM_FIRST || index == ALTERNATE) {
        return parse_switch(value, index == ALTERNATE ? &fold->alternate : &fold->bottom_first,
                            problem);
    }
    if (equals == NULL) {
        return PROBLEM(problem, "%s has no value; write %s=N", names[index], names[index]);
    }
    if (index == REVERSED) {
        int64_t bands = 0;
        bool ok = parse_integer(value, 0, UINT8_MAX, &bands, problem);
        fold->reversed = (uint8_t)bands;
        return ok;
    }
    if (index == RUN && names_equal(value, "full")) {
        fold->run = HS_FOLD_FULL_WIDTH;
        return true;
    }
    return parse_width(value, index == RUN ? &fold->run : &fold->pair_width, problem);
}

static bool parse_parameters(const char *text, hs_fold_t *fold, problem_t *problem)
{
    for (const char *next = text; *next != '\0'; next += *next == ',') {
        const int length = (int)strcspn(next, ",");
        char parameter[64];
        if (snprintf(parameter, sizeof parameter, "%.*s", length, next) >= (int)sizeof parameter) {
            return PROBLEM(problem, "\"%s...\" is too long; put commas between parameters",
                           parameter);
        }
        if (!parse_parameter(parameter, fold, problem)) {
            return false;
        }
        next += length;
    }
    return fold->run != 0 || PROBLEM(problem, "\"%.64s\" has no run; add run=N or run=full", text);
}

bool parse_fold(const char *text, hs_fold_t *fold, problem_t *problem)
{
    hs_fold_t read = HS_FOLD_NONE;
    if (strpbrk(text, "=,") != NULL ? !parse_parameters(text, &read, problem)
                                    : !parse_name(text, &read, problem)) {
        return false;
    }
    // Field by field: a wall file compares its target's bytes, padding included.
    fold->run = read.run;
    fold->bottom_first = read.bottom_first;
    fold->alternate = read.alternate;
    fold->reversed = read.reversed;
    fold->pair_width = read.pair_width;
    return true;
}
