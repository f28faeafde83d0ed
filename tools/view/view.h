// The viewer. It stands between the pins and the model: whoever makes the words keeps control, and
// view_feed() holds them to real time, serves the window, and does not return while paused.
#pragma once

#include "tools/model/model.h"

enum {
    VIEW_MIN_WIDTH = 800,
    VIEW_MIN_HEIGHT = 600,
};

typedef struct {
    const char *font; // NULL looks for one
    int width;        // 0 for the default size
    int height;
    bool headless; // no window, and no waiting
    bool paused;
    bool overlay;
    bool wall_only;
    uint16_t hidden_pins; // that were not recorded
    // Called in view_feed() when the window has been closed. It may be NULL.
    void (*on_close)(void *user);
    void *user;
} view_options_t;

typedef struct view view_t;

// NULL, with the reason in view_error(), if there is no font or no display.
view_t *view_new(const view_options_t *options);
void view_del(view_t *view);
const char *view_error(void);

// Shows the panels of every wall that is created on the standalone board from now on.
void view_watch_board(view_t *view);

// Or shows a model that no board drives. Its listener must call the two functions after this,
// with the view as `user`.
void view_attach(view_t *view, model_t *model, double clock_hz, uint16_t full_scale);
void view_on_command(void *user, const model_command_t *command);
void view_on_violation(void *user, const model_violation_t *violation);
void view_feed(view_t *view, const uint16_t *words, size_t count);
void view_count_violations(view_t *view, uint64_t count); // beyond the hundred that are listed

// Says that no more words will come, and serves the window until it is closed.
void view_hold(view_t *view);
bool view_is_closed(const view_t *view);

// Puts the pointer on an LED. False if the wall has none there.
bool view_hover(view_t *view, int x, int y);
// Does what a click on that violation does; 0 is the first. False if it was not kept.
bool view_select_violation(view_t *view, size_t index);

// Draws the window as it would be now. The caller frees the pixels, which are R, G, B. NULL if
// memory ran out.
uint8_t *view_screenshot(view_t *view, int *width, int *height);

typedef struct {
    uint64_t violations;
    uint64_t pictures; // that the window drew
    double simulated_seconds;
    double real_seconds; // without pauses
    double busy_seconds; // of those, not spent waiting
} view_totals_t;

view_totals_t view_totals(const view_t *view);
