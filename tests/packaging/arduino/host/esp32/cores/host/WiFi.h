// The little of Arduino's WiFi that a sketch uses. It joins nothing.
#pragma once

#include <stdint.h>

enum {
    WIFI_STA = 1
};

struct IPAddress {
    uint8_t operator[](int part) const
    {
        return part == 0 ? 10 : part == 3 ? 7 : 0;
    }
};

static const struct {
    void mode(int) const
    {
    }
    void setSleep(bool) const
    {
    }
    void begin(const char *, const char *) const
    {
    }
    IPAddress localIP() const
    {
        return {};
    }
} WiFi = {};
