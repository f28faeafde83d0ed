// Joins the viewer to the standalone board.
#include "tools/sim/machine.h"
#include "tools/sim/standalone.h"
#include "tools/view/state.h"

static void on_panels(void *user, model_t *model, const hs_config_t *config, uint32_t clock_hz)
{
    view_t *view = user;
    view->first_clock = board_stats().clocks;
    view->latency_ns = machine_get()->options.latency_ns;
    view_attach(view, model, clock_hz, config->color.full_scale);
}

static void feed(void *view, const uint16_t *words, size_t count)
{
    view_feed(view, words, count);
}

static void on_span(void *user, const probe_span_t *span)
{
    view_t *view = user;
    probe_span_t moved = *span;
    moved.begin -= view->first_clock;
    moved.end -= view->first_clock;
    history_add_span(&view->history, &moved);
}

// With the bus stopped there is nothing to step to.
static void on_idle(void *user, uint64_t ns)
{
    view_t *view = user;
    if (view->mode == MODE_TO_FRAME || view->mode == MODE_TO_ROW) {
        view->mode = MODE_PAUSED;
    }
    view_pass_time(view, (double)ns / 1e9);
}

void view_watch_board(view_t *view)
{
    view->has_board = true;
    standalone_watch(
        (standalone_watcher_t){on_panels, feed, view_on_command, view_on_violation, view});
    probe_listen((probe_listener_t){on_span, on_idle, view});
}

void view_leave_board(view_t *view)
{
    if (view->has_board) {
        standalone_watch((standalone_watcher_t){0});
        probe_listen((probe_listener_t){0});
    }
}
