// The little of Arduino that the sketches use, on the simulated board.
#pragma once

#include "freertos/task.h"

#include <stdio.h>
#include <stdlib.h>

static const struct {
    void begin(int) const
    {
    }
    void setDebugOutput(bool) const
    {
    }
    void print(const char *text) const
    {
        fputs(text, stdout);
    }
    void println(const char *text) const
    {
        puts(text);
    }
} Serial = {};

inline void delay(uint32_t ms)
{
    vTaskDelay(ms);
}
