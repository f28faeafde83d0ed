// The window on the display, and real time. The picture is drawn in memory: no GPU is used.
#include "tools/view/state.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PANES_SECONDS 0.1 // between two drawings of the panes while running
#define LATE_SECONDS 0.02 // so far behind, a picture is left out to catch up
#define LOST_SECONDS 0.25 // and from here on the time is given up

static double real_time(void)
{
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

// With no display SDL falls back on drivers that show nothing.
bool window_start_video(void)
{
    const bool is_chosen = getenv("SDL_VIDEODRIVER") != NULL;
#ifdef __linux__
    if (!is_chosen && getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL) {
        return false;
    }
#endif
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        return false;
    }
    const char *driver = SDL_GetCurrentVideoDriver();
    if (strcmp(driver, "x11") == 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return is_chosen || (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0);
}

bool window_open(view_t *view)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (!window_start_video()) {
        SDL_SetError("there is no display to open a window on; set DISPLAY, or save a picture with "
                     "%s",
                     view->options.on_close != NULL ? "--ppm FILE" : "--screenshot OUT.png");
        return false;
    }
    SDL_Rect size = {0, 0, view->canvas.surface->w, view->canvas.surface->h};
    SDL_Rect screen;
    if (view->options.width == 0 && SDL_GetDisplayUsableBounds(0, &screen) == 0) {
        const int title_bar = 40;
        size.w = SDL_clamp(screen.w, VIEW_MIN_WIDTH, size.w);
        size.h = SDL_clamp(screen.h - title_bar, VIEW_MIN_HEIGHT, size.h);
    }
    view->window = SDL_CreateWindow("hubstream view", SDL_WINDOWPOS_CENTERED,
                                    SDL_WINDOWPOS_CENTERED, size.w, size.h, SDL_WINDOW_RESIZABLE);
    if (view->window == NULL) {
        return false;
    }
    SDL_SetWindowMinimumSize(view->window, VIEW_MIN_WIDTH, VIEW_MIN_HEIGHT);
    SDL_StopTextInput();
    view->due = view->last_real = real_time();
    return SDL_GetWindowSurface(view->window) != NULL;
}

void window_close(SDL_Window *window, bool has_video)
{
    char reason[512];
    SDL_GetErrorMsg(reason, sizeof reason);
    if (window != NULL) {
        SDL_DestroyWindow(window);
    }
    if (has_video) {
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }
    SDL_SetError("%s", reason);
}

// A window manager need not honour the least size. The picture is then cut off.
static bool follow_size(view_t *view, const SDL_Surface *screen)
{
    const int width = SDL_max(screen->w, VIEW_MIN_WIDTH);
    const int height = SDL_max(screen->h, VIEW_MIN_HEIGHT);
    if ((width == view->canvas.surface->w && height == view->canvas.surface->h) ||
        !canvas_resize(&view->canvas, width, height)) {
        return false;
    }
    scene_lay_out(view);
    return true;
}

static void show(view_t *view, bool everything)
{
    SDL_Surface *screen = SDL_GetWindowSurface(view->window);
    if (screen == NULL) {
        return;
    }
    view->last_drawn = real_time();
    everything = follow_size(view, screen) || everything || view->model == NULL;
    SDL_Rect changed = everything ? screen->clip_rect : view->panes.wall;
    if (everything) {
        scene_draw(view);
        view->panes_drawn = view->last_drawn;
    } else {
        wall_draw(view);
    }
    const SDL_Rect from = changed;
    SDL_BlitSurface(view->canvas.surface, &from, screen, &changed);
    SDL_UpdateWindowSurfaceRects(view->window, &changed, 1);

    char title[240] = "hubstream view: ";
    scene_status(view, title + strlen(title), sizeof title - strlen(title));
    if (everything && strcmp(title, SDL_GetWindowTitle(view->window)) != 0) {
        SDL_SetWindowTitle(view->window, title);
    }
}

static bool is_stepping(const view_t *view)
{
    return view->mode == MODE_TO_FRAME || view->mode == MODE_TO_ROW;
}

// Events wait while a step is under way, so that none of several quick presses is lost.
static bool take_events(view_t *view)
{
    bool any = false;
    for (SDL_Event event; !is_stepping(view) && SDL_PollEvent(&event); any = true) {
        input_handle(view, &event);
    }
    return any;
}

void window_keep_up(view_t *view, double seconds)
{
    const double arrived = real_time();
    view->due = fmax(view->due + seconds, arrived - LOST_SECONDS);
    if (view->due > arrived) {
        SDL_Delay((uint32_t)(1000 * (view->due - arrived)));
    }
    const double now = real_time();
    view->totals.real_seconds += now - view->last_real;
    view->totals.busy_seconds += arrived - view->last_real;
    view->last_real = now;

    const bool had_events = take_events(view);
    if (had_events || now - view->due < LATE_SECONDS || now - view->last_drawn > 2 * LATE_SECONDS) {
        show(view, had_events || now - view->panes_drawn >= PANES_SECONDS);
        view->totals.pictures++;
    }
}

void window_serve_while_stopped(view_t *view)
{
    const int patience_ms = 200; // a signal does not wake every kind of wait
    for (bool changed = true; view->mode == MODE_PAUSED || view->mode == MODE_ENDED;) {
        if (changed) {
            show(view, true);
        }
        SDL_WaitEventTimeout(NULL, patience_ms);
        changed = take_events(view);
    }
    view->due = view->last_real = real_time();
    view->panes_drawn = 0;
}
