#include "tools/view/picker.h"

#include "tools/view/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WINDOW_WIDTH = 1000,
    WINDOW_HEIGHT = 720,
    MARGIN = 40,
    QUESTION_LINES = 12,
    RULER_STEP = 8,   // LEDs
    LABEL_WIDTH = 36, // pixels
    NEAR_CLICK = 6,   // pixels from a white LED that count as on it
    WHITE = 7,
    POLL_MS = 30,
};

struct picker {
    SDL_Window *window;
    canvas_t canvas;
    bool has_video;
    int width; // in LEDs
    int height;
    const uint8_t *colors;
    const char *question;
    bool takes_clicks;
    SDL_Point pointer;
    char typed[32];
};

picker_t *picker_new(const char *font, int width, int height)
{
    picker_t *picker = calloc(1, sizeof *picker);
    if (picker == NULL) {
        SDL_OutOfMemory();
        return NULL;
    }
    *picker = (picker_t){.width = width, .height = height, .pointer = {-1, -1}};
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    picker->has_video = window_start_video();
    if (!picker->has_video) {
        SDL_SetError("there is no display");
    } else if (canvas_load_font(&picker->canvas, font)) {
        picker->window =
            SDL_CreateWindow("hubstream identify", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                             WINDOW_WIDTH, WINDOW_HEIGHT, SDL_WINDOW_RESIZABLE);
    }
    if (picker->window == NULL) {
        picker_del(picker);
        return NULL;
    }
    SDL_StartTextInput();
    return picker;
}

void picker_del(picker_t *picker)
{
    if (picker != NULL) {
        window_close(picker->window, picker->has_video);
        canvas_free(&picker->canvas);
        free(picker);
    }
}

// Pixels from one LED to the next.
static double pitch(const picker_t *picker)
{
    int width;
    int height;
    SDL_GetWindowSize(picker->window, &width, &height);
    const double across = SDL_max(width - 2 * MARGIN, 1) / (double)picker->width;
    const double down =
        SDL_max(height - 2 * MARGIN - QUESTION_LINES * LINE_HEIGHT, 1) / (double)picker->height;
    const double most = SDL_min(across, down);
    return most >= 1 ? SDL_floor(most) : most;
}

static SDL_Rect cell(double step, int x, int y)
{
    const int side = SDL_max((int)(step * 0.8), 1);
    return (SDL_Rect){MARGIN + (int)(x * step), MARGIN + (int)(y * step), side, side};
}

// Small LEDs are hard to hit, so a white one nearby wins.
static bool led_under_pointer(const picker_t *picker, SDL_Point *led)
{
    const double step = pitch(picker);
    *led = (SDL_Point){(int)SDL_floor((picker->pointer.x - MARGIN) / step),
                       (int)SDL_floor((picker->pointer.y - MARGIN) / step)};
    for (int i = 0; step < NEAR_CLICK && i < picker->width * picker->height; i++) {
        const SDL_Rect box = cell(step, i % picker->width, i / picker->width);
        if (picker->colors[i] == WHITE && abs(box.x - picker->pointer.x) <= NEAR_CLICK &&
            abs(box.y - picker->pointer.y) <= NEAR_CLICK) {
            *led = (SDL_Point){i % picker->width, i / picker->width};
        }
    }
    return SDL_PointInRect(led, &(SDL_Rect){0, 0, picker->width, picker->height});
}

static void draw_leds(picker_t *picker, double step)
{
    static const uint32_t shades[] = {COLOR_RULE, 0xFF3030, 0x30E030, 0xF0F030,
                                      0x4070FF,   0xF040F0, 0x30F0F0, 0xFFFFFF};
    canvas_t *canvas = &picker->canvas;
    // The lit ones last, as several may share a pixel.
    for (int lit = 0; lit < 2; lit++) {
        for (int i = 0; i < picker->width * picker->height; i++) {
            if ((picker->colors[i] != 0) == lit) {
                canvas_fill(canvas, cell(step, i % picker->width, i / picker->width),
                            shades[picker->colors[i]]);
            }
        }
    }
    int every = RULER_STEP;
    while (every * step < LABEL_WIDTH) {
        every *= 2;
    }
    for (int x = 0; x < picker->width; x += every) {
        canvas_text(canvas, cell(step, x, 0).x, MARGIN - LINE_HEIGHT - 2, COLOR_DIM, "%d", x);
    }
    for (int y = 0; y < picker->height; y += every) {
        canvas_text(canvas, 4, cell(step, 0, y).y - 2, COLOR_DIM, "%3d", y);
    }
}

static void draw(picker_t *picker)
{
    SDL_Surface *screen = SDL_GetWindowSurface(picker->window);
    canvas_t *canvas = &picker->canvas;
    if (screen == NULL || !canvas_resize(canvas, screen->w, screen->h)) {
        return;
    }
    const double step = pitch(picker);
    canvas_fill(canvas, screen->clip_rect, COLOR_WINDOW);
    draw_leds(picker, step);
    int y = cell(step, 0, picker->height).y + LINE_HEIGHT / 2;
    SDL_Point led;
    if (led_under_pointer(picker, &led)) {
        const SDL_Rect box = cell(step, led.x, led.y);
        canvas_frame(canvas, (SDL_Rect){box.x - 2, box.y - 2, box.w + 4, box.h + 4}, COLOR_AMBER);
        canvas_text(canvas, MARGIN, y, COLOR_AMBER, "%d,%d", led.x, led.y);
    }
    y += 3 * LINE_HEIGHT / 2;
    for (const char *line = picker->question; *line != '\0'; y += LINE_HEIGHT) {
        const int length = (int)strcspn(line, "\n");
        canvas_text(canvas, MARGIN, y, COLOR_TEXT, "%.*s", length, line);
        line += length + (line[length] != '\0');
    }
    canvas_text(canvas, MARGIN, y + LINE_HEIGHT / 2, COLOR_GREEN, "%s: %s_",
                picker->takes_clicks ? "Click the LED, or type" : "Type", picker->typed);
    SDL_BlitSurface(canvas->surface, NULL, screen, NULL);
    SDL_UpdateWindowSurface(picker->window);
}

void picker_ask(picker_t *picker, const uint8_t *colors, const char *question, bool takes_clicks)
{
    picker->colors = colors;
    picker->question = question;
    picker->takes_clicks = takes_clicks;
    picker->typed[0] = '\0';
    draw(picker);
}

static picker_result_t take_event(picker_t *picker, const SDL_Event *event, char *answer,
                                  size_t size)
{
    const SDL_Keycode key = event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN;
    const size_t length = strlen(picker->typed);
    SDL_Point led;
    if (event->type == SDL_MOUSEMOTION) {
        picker->pointer = (SDL_Point){event->motion.x, event->motion.y};
    } else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT) {
        picker->pointer = (SDL_Point){event->button.x, event->button.y};
        if (picker->takes_clicks && led_under_pointer(picker, &led)) {
            snprintf(answer, size, "%d,%d", led.x, led.y);
            return PICKER_ANSWERED;
        }
    } else if (event->type == SDL_TEXTINPUT) {
        SDL_strlcat(picker->typed, event->text.text, sizeof picker->typed);
    } else if (key == SDLK_BACKSPACE && length > 0) {
        picker->typed[length - 1] = '\0';
    } else if ((key == SDLK_RETURN || key == SDLK_KP_ENTER) && length > 0) {
        snprintf(answer, size, "%s", picker->typed);
        return PICKER_ANSWERED;
    }
    return event->type == SDL_QUIT ? PICKER_CLOSED : PICKER_WAITING;
}

picker_result_t picker_poll(picker_t *picker, char *answer, size_t size)
{
    picker_result_t result = PICKER_WAITING;
    const bool has_events = SDL_WaitEventTimeout(NULL, POLL_MS) != 0;
    for (SDL_Event event; result == PICKER_WAITING && SDL_PollEvent(&event);) {
        result = take_event(picker, &event, answer, size);
    }
    if (has_events) {
        draw(picker);
    }
    return result;
}
