// Reads a fold: a name such as "stripe", or parameters such as "run=4, bottom-first".
#pragma once

#include "hubstream/folds.h"
#include "tools/base/problem.h"

bool parse_fold(const char *text, hs_fold_t *fold, problem_t *problem);

// NULL if it has none.
const char *fold_name(const hs_fold_t *fold);
