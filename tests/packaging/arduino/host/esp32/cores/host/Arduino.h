// The little of Arduino that the sketches use, on the simulated board.
#pragma once

#include "freertos/task.h"

#include <stdio.h>
#include <stdlib.h>

extern "C" size_t hs_console_read(char *characters, size_t size);

static const struct {
    void begin(int) const
    {
    }
    void setDebugOutput(bool) const
    {
    }
    void setRxBufferSize(size_t) const
    {
    }
    size_t read(char *buffer, size_t size) const
    {
        return hs_console_read(buffer, size);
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
