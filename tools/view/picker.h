// The window of `hubstream identify`: the LEDs between rulers, and a question that is answered by a
// click on one of them, or by typing.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct picker picker_t;

// NULL, with the reason in view_error(), if there is no font or no display.
picker_t *picker_new(const char *font, int width, int height);
void picker_del(picker_t *picker);

// A colour is a bit each for red, green and blue, from the lowest. Both must last until the next
// call.
void picker_ask(picker_t *picker, const uint8_t *colors, const char *question, bool takes_clicks);

typedef enum {
    PICKER_WAITING,
    PICKER_ANSWERED,
    PICKER_CLOSED,
} picker_result_t;

// Serves the window for a moment.
picker_result_t picker_poll(picker_t *picker, char *answer, size_t size);
