// The shape of Adafruit_GFX, without its slow fallbacks: an adapter must replace them all.
#pragma once

#include <stdint.h>
#include <stdlib.h>

class Adafruit_GFX
{
  public:
    Adafruit_GFX(int16_t w, int16_t h) : _width(w), _height(h)
    {
    }

    virtual void drawPixel(int16_t, int16_t, uint16_t) = 0;
    virtual void startWrite() = 0;
    virtual void endWrite() = 0;
    virtual void writePixel(int16_t, int16_t, uint16_t) = 0;
    virtual void fillScreen(uint16_t) = 0;
    virtual void fillRect(int16_t, int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void writeFillRect(int16_t, int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void drawFastHLine(int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void writeFastHLine(int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void drawFastVLine(int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void writeFastVLine(int16_t, int16_t, int16_t, uint16_t) = 0;
    virtual void invertDisplay(bool) = 0;
    virtual void drawRect(int16_t, int16_t, int16_t, int16_t, uint16_t)
    {
        abort();
    }
    void drawRGBBitmap(int16_t, int16_t, const uint16_t *, int16_t, int16_t)
    {
        abort();
    }
    void drawRGBBitmap(int16_t, int16_t, uint16_t *, int16_t, int16_t)
    {
        abort();
    }

    virtual void setRotation(uint8_t turns)
    {
        if ((turns + turns_) % 2 == 1) {
            const int16_t old_width = _width;
            _width = _height;
            _height = old_width;
        }
        turns_ = turns % 4;
    }
    uint8_t getRotation() const
    {
        return turns_;
    }
    int16_t width() const
    {
        return _width;
    }
    int16_t height() const
    {
        return _height;
    }

    // Any text is one pixel at the cursor.
    void setTextColor(uint16_t color)
    {
        ink_ = color;
    }
    void setCursor(int16_t x, int16_t y)
    {
        x_ = x;
        y_ = y;
    }
    template <typename Text> void print(Text)
    {
        startWrite();
        writePixel(x_, y_, ink_);
        endWrite();
    }

  protected:
    int16_t _width;  // NOLINT(misc-non-private-member-variables-in-classes)
    int16_t _height; // NOLINT(misc-non-private-member-variables-in-classes)

  private:
    uint8_t turns_ = 0;
    uint16_t ink_ = 0;
    int16_t x_ = 0;
    int16_t y_ = 0;
};
