// What a line typed at the console does.
#pragma once

#include "bench.h"
#include "hubstream/wizard.h"

typedef struct {
    hs_bench_t bench;
    hs_wizard_t *wizard; // takes every line while it is there
} hs_session_t;

// `line` has no blanks at its ends, and is overwritten.
void hs_session_run(hs_session_t *session, char *line);
