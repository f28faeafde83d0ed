// What the parts of the viewer share.
#pragma once

#include "tools/model/inspect.h"
#include "tools/view/canvas.h"
#include "tools/view/history.h"
#include "tools/view/view.h"

enum {
    MAX_CELL = 48, // pixels for each LED
    PANE_TITLE = 26,
    LABEL_COLUMN = 62, // left of a plot
    SHADES = 1 << 16,
};

typedef enum {
    MODE_RUNNING,
    MODE_PAUSED,
    MODE_TO_FRAME,
    MODE_TO_ROW,
    MODE_ENDED,
    MODE_CLOSED,
} play_mode_t;

// A hidden pane is empty.
typedef struct {
    SDL_Rect wall;
    SDL_Rect timeline;
    SDL_Rect waveform;
    SDL_Rect counters;
    SDL_Rect registers;
    SDL_Rect violations;
} panes_t;

// A wall of LEDs that is too wide is cut into strips, one below the other.
typedef struct {
    int cell;
    int strip_width; // in LEDs
    int strips;
    SDL_Point origin; // of the first LED, on the canvas
} wall_map_t;

// How a plot lays clocks along x.
typedef struct {
    double per_pixel;
    double anchor; // where the focus lies: 0 is the left edge and 1 the right
} axis_t;

// Counts at one moment, and the rates up to it.
typedef struct {
    uint64_t clocks;
    uint64_t frames;
    uint64_t passes;
    uint64_t interrupt_ns;
    double fps;
    double scan_hz;
    double cpu_percent;
    bool is_steady; // they were taken over the full span
} rates_t;

struct view {
    view_options_t options;
    canvas_t canvas;
    SDL_Window *window;

    model_t *model; // NULL until there is a wall
    model_kind_t kind;
    history_t history;
    double clock_hz;
    uint8_t shades[SHADES]; // by gray value
    uint32_t dimming;       // of the gray values, in 65536ths
    bool has_board;
    uint64_t first_clock; // the board's, when the model was made
    uint64_t trigger;     // the clock of a VSYNC, RAMWR or refresh, which the plots are to show
    uint64_t frame_clock; // the last trigger that has some words after it
    uint64_t frames;
    model_status_t seen; // after the last words
    rates_t rates;

    play_mode_t mode;
    uint64_t step_from; // the mark that a step is to leave
    uint64_t step_limit;
    uint64_t latency_ns;
    char notice[128];
    double notice_until; // in simulated seconds

    view_totals_t totals;
    double next_tick; // in simulated seconds
    double due;       // the real time at which the simulated time should have come
    double last_real;
    double last_drawn;
    double panes_drawn;

    panes_t panes;
    wall_map_t map;
    axis_t waveform;
    axis_t timeline;
    double focus; // the clock that both plots show
    SDL_Point pointer;
    SDL_Point pressed_at;
    bool dragged;
    int selected; // violation, or -1
    int first_listed;
};

// view.c
void view_pass_time(view_t *view, double seconds);
// A number that changes when a step of this kind is complete.
uint64_t view_step_mark(const view_t *view, play_mode_t mode);

// board_link.c
void view_leave_board(view_t *view);

// scene.c
void scene_lay_out(view_t *view);
void scene_draw(view_t *view);
void scene_status(const view_t *view, char *text, size_t size);

// wall_map.c
wall_map_t wall_map_fit(const view_t *view, SDL_Rect area);
SDL_Rect wall_map_cell(const view_t *view, int x, int y);
bool wall_map_find(const view_t *view, SDL_Point point, SDL_Point *led);
// Both keep the wall in sight. The point `at` stays where it is.
void wall_map_zoom(view_t *view, int steps, SDL_Point at);
void wall_map_pan(view_t *view, int dx, int dy);

// wall_pane.c, wall_notes.c
static inline uint16_t wall_dim(const view_t *view, uint16_t gray)
{
    return (uint16_t)(gray * view->dimming >> 16);
}

void wall_draw(view_t *view);
void wall_draw_overlay(view_t *view);
void wall_draw_hover(view_t *view);

// axis.c
SDL_Rect plot_of(SDL_Rect pane);
double axis_clock(const view_t *view, const axis_t *axis, SDL_Rect plot, int x);
int axis_x(const view_t *view, const axis_t *axis, SDL_Rect plot, double clock);
void axis_draw(view_t *view, const axis_t *axis, SDL_Rect plot);

// waveform_pane.c, timeline_pane.c, text_panes.c
void waveform_draw(view_t *view);
void timeline_draw(view_t *view);
void counters_draw(view_t *view);
void registers_draw(view_t *view);
void violations_draw(view_t *view);
int violations_rows(const view_t *view);
int violations_find(const view_t *view, SDL_Point point); // -1 for none

// input.c
void input_handle(view_t *view, const SDL_Event *event);
void input_draw_keys(view_t *view, int x, int y);

// window.c
bool window_start_video(void); // false if there is no display
bool window_open(view_t *view);
// `window` may be NULL. SDL_GetError() stays as it is, so this may follow a failure.
void window_close(SDL_Window *window, bool has_video);
// Lets real time catch up with so much simulated time, and serves the window.
void window_keep_up(view_t *view, double seconds);
void window_serve_while_stopped(view_t *view);
