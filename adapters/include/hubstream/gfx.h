// A wall as an Adafruit_GFX display, for Arduino-ESP32. See docs/adapters.md.
#pragma once

#include "detail/shared_wall.h"
#include "hubstream/app.h"

#include <Adafruit_GFX.h>

// Like any Adafruit_GFX, it is for one task at a time. It cannot be copied. Before begin() and
// after end(), draws do nothing and settings are kept for the next begin().
class HubstreamGFX : public Adafruit_GFX
{
  public:
    enum Show {
        AS_DRAWN, // a small task presents whatever is drawn
        ON_FLIP,  // only flipDMABuffer() does
    };

    // Touches no hardware, so it may be a global. What `config` points to is read by begin(), and
    // its `places` here too.
    explicit HubstreamGFX(const hs_config_t &config, Show show = AS_DRAWN)
        : Adafruit_GFX(side(config, 0), side(config, 90)), config_(config), show_(show)
    {
    }
    virtual ~HubstreamGFX() = default;

    // Starts the wall, unless it runs. After a failure, error() and hs_last_error() say why.
    bool begin()
    {
        if (!wall_.is_open()) {
            error_ = wall_.open(config_, show_ == AS_DRAWN);
            orient();
            wall_.use([this](hs_wall_t *wall) {
                calculated_refresh_rate = static_cast<int>(hs_wall_info(wall).scan_hz) + 1;
            });
        }
        return error_ == HS_OK;
    }
    hs_err_t error() const
    {
        return error_;
    }

    // Blanks the wall and frees everything. Refused inside withWall().
    void end()
    {
        wall_.close();
    }

    // Calls `action(hs_wall_t *)` with the wall to itself; false if there is no wall.
    template <typename Action> bool withWall(Action action)
    {
        return wall_.draw(action);
    }

    // Shows the picture, and waits until the next may be drawn. Drawing goes on from this one.
    void flipDMABuffer()
    {
        wall_.present();
    }

    // Adafruit_GFX's own. An area with a side below 1 is empty.

    void startWrite() override
    {
        wall_.hold();
    }
    void endWrite() override
    {
        wall_.let_go();
    }
    void drawPixel(int16_t x, int16_t y, uint16_t color) override
    {
        fill(x, y, 1, 1, widen(color));
    }
    void writePixel(int16_t x, int16_t y, uint16_t color) override
    {
        as_write([&] { drawPixel(x, y, color); });
    }
    void fillScreen(uint16_t color) override
    {
        fill(0, 0, _width, _height, widen(color));
    }
    void fillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color) override
    {
        fill(x, y, w, h, widen(color));
    }
    void writeFillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color) override
    {
        as_write([&] { fillRect(x, y, w, h, color); });
    }
    void drawFastHLine(int16_t x, int16_t y, int16_t w, uint16_t color) override
    {
        fill(x, y, w, 1, widen(color));
    }
    void writeFastHLine(int16_t x, int16_t y, int16_t w, uint16_t color) override
    {
        as_write([&] { drawFastHLine(x, y, w, color); });
    }
    void drawFastVLine(int16_t x, int16_t y, int16_t h, uint16_t color) override
    {
        fill(x, y, 1, h, widen(color));
    }
    void writeFastVLine(int16_t x, int16_t y, int16_t h, uint16_t color) override
    {
        as_write([&] { drawFastVLine(x, y, h, color); });
    }

    using Adafruit_GFX::drawRGBBitmap;
    void drawRGBBitmap(int16_t x, int16_t y, const uint16_t *bitmap, int16_t w, int16_t h)
    {
        wall_.draw([&](hs_wall_t *wall) { hs_draw_pixels(wall, x, y, w, h, bitmap, HS_RGB565); });
    }
    void drawRGBBitmap(int16_t x, int16_t y, uint16_t *bitmap, int16_t w, int16_t h)
    {
        drawRGBBitmap(x, y, static_cast<const uint16_t *>(bitmap), w, h);
    }

    // Quarter turns clockwise, on top of the config's rotation and mirror.
    void setRotation(uint8_t turns) override
    {
        Adafruit_GFX::setRotation(turns);
        orient();
    }
    void invertDisplay(bool invert) override
    {
        config_.color.invert = invert;
        send_color();
    }

    // The rest has the names that sketches for other HUB75 libraries use.

    // Passes over all rows a second, rounded up. Never 0, since sketches divide by it.
    int calculated_refresh_rate = 60; // NOLINT(misc-non-private-member-variables-in-classes)

    static uint16_t color565(uint8_t r, uint8_t g, uint8_t b)
    {
        return static_cast<uint16_t>(r >> 3 << 11 | g >> 2 << 5 | b >> 3);
    }
    static uint16_t color444(uint8_t r, uint8_t g, uint8_t b)
    {
        return color565(stretch(r, 15), stretch(g, 15), stretch(b, 15));
    }
    static uint16_t color333(uint8_t r, uint8_t g, uint8_t b)
    {
        return color565(stretch(r, 7), stretch(g, 7), stretch(b, 7));
    }
    static void color565to888(uint16_t color, uint8_t &r, uint8_t &g, uint8_t &b)
    {
        const uint32_t wide = widen(color);
        r = static_cast<uint8_t>(wide >> 16);
        g = static_cast<uint8_t>(wide >> 8);
        b = static_cast<uint8_t>(wide);
    }

    void clearScreen()
    {
        wall_.draw(hs_draw_clear);
    }
    void drawPixelRGB888(int16_t x, int16_t y, uint8_t r, uint8_t g, uint8_t b)
    {
        fill(x, y, 1, 1, rgb(r, g, b));
    }
    void fillScreenRGB888(uint8_t r, uint8_t g, uint8_t b)
    {
        fill(0, 0, _width, _height, rgb(r, g, b));
    }
    void fillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint8_t r, uint8_t g, uint8_t b)
    {
        fill(x, y, w, h, rgb(r, g, b));
    }
    void drawFastHLine(int16_t x, int16_t y, int16_t w, uint8_t r, uint8_t g, uint8_t b)
    {
        fill(x, y, w, 1, rgb(r, g, b));
    }
    void drawFastVLine(int16_t x, int16_t y, int16_t h, uint8_t r, uint8_t g, uint8_t b)
    {
        fill(x, y, 1, h, rgb(r, g, b));
    }
    using Adafruit_GFX::drawRect;
    void drawRect(int16_t x, int16_t y, int16_t w, int16_t h, uint8_t r, uint8_t g, uint8_t b)
    {
        outline(x, y, w, h, rgb(r, g, b));
    }
    void setTextColorRGB(uint8_t r, uint8_t g, uint8_t b)
    {
        setTextColor(color565(r, g, b));
    }

    // One RGB565 colour in each int.
    void drawIcon(const int *icon, int16_t x, int16_t y, int16_t w, int16_t h)
    {
        wall_.draw([&](hs_wall_t *wall) {
            for (int row = 0; row < h; row++) {
                for (int column = 0; column < w; column++) {
                    hs_draw_pixel(wall, x + column, y + row, widen(static_cast<uint16_t>(*icon++)));
                }
            }
        });
    }

    // The pen, for the four draws that take no colour.
    void setColor(uint16_t color)
    {
        pen_ = widen(color);
    }
    void setColor(uint8_t r, uint8_t g, uint8_t b)
    {
        pen_ = rgb(r, g, b);
    }
    void fillRect(int16_t x, int16_t y, int16_t w, int16_t h)
    {
        fill(x, y, w, h, pen_);
    }
    void drawRect(int16_t x, int16_t y, int16_t w, int16_t h)
    {
        outline(x, y, w, h, pen_);
    }
    void drawFastHLine(int16_t x, int16_t y, int16_t w)
    {
        fill(x, y, w, 1, pen_);
    }
    void drawFastVLine(int16_t x, int16_t y, int16_t h)
    {
        fill(x, y, 1, h, pen_);
    }

    void setBrightness8(uint8_t brightness)
    {
        config_.color.brightness = brightness;
        send_color();
    }
    void setBrightness(uint8_t brightness)
    {
        setBrightness8(brightness);
    }
    void setPanelBrightness(uint8_t brightness)
    {
        setBrightness8(brightness);
    }
    void setMirrorX(bool on)
    {
        set_mirror(HS_MIRROR_X, on);
    }
    void setMirrorY(bool on)
    {
        set_mirror(HS_MIRROR_Y, on);
    }

    void flipBuffer()
    {
        flipDMABuffer();
    }
    void sendFrame(bool wait = false)
    {
        flipDMABuffer();
        if (wait) {
            waitDmaReady();
        }
    }
    void waitDmaReady()
    {
        wall_.use([this](hs_wall_t *wall) { hs_wall_wait(wall, config_.timeout_ms); });
    }
    void panelShowOn()
    {
        wall_.use([](hs_wall_t *wall) { hs_wall_set_output(wall, true); });
    }
    void panelShowOff()
    {
        wall_.use([](hs_wall_t *wall) { hs_wall_set_output(wall, false); });
    }
    void stopDMAoutput()
    {
        end();
    }

  private:
    // The width of the drawing area after a further turn. begin() refuses sizes that do not fit.
    static int16_t side(const hs_config_t &config, int degrees)
    {
        const bool is_across = config.rotation % 180 == degrees;
        int64_t size = is_across ? int64_t{config.panel.width} * config.columns
                                 : int64_t{config.panel.height} * config.rows;
        for (size_t i = 0; config.places != nullptr && i < config.place_count; i++) {
            const hs_place_t &place = config.places[i];
            const bool spans_width = (place.rotation % 180 == 0) == is_across;
            const int end = (is_across ? place.x : place.y) +
                            (spans_width ? config.panel.width : config.panel.height);
            size = i == 0 || end > size ? end : size;
        }
        return static_cast<int16_t>(size);
    }

    static uint32_t rgb(uint32_t r, uint32_t g, uint32_t b)
    {
        return r << 16 | g << 8 | b;
    }
    static uint32_t widen(uint32_t color)
    {
        const uint32_t r = color >> 11;
        const uint32_t g = color >> 5 & 63U;
        const uint32_t b = color & 31U;
        return rgb(r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
    }
    static uint8_t stretch(uint8_t value, int most)
    {
        return static_cast<uint8_t>((value & most) * 255 / most);
    }

    // A write goes through the draw, which a subclass may have replaced, but keeps the hold.
    template <typename Draw> void as_write(Draw draw)
    {
        is_writing_ = true;
        draw();
        is_writing_ = false;
    }
    void fill(int x, int y, int w, int h, uint32_t color)
    {
        const auto action = [=](hs_wall_t *wall) {
            if (w == 1 && h == 1) {
                hs_draw_pixel(wall, x, y, color);
            } else {
                hs_draw_rect(wall, x, y, w, h, color);
            }
        };
        if (is_writing_) {
            wall_.write(action);
        } else {
            wall_.draw(action);
        }
    }
    void outline(int x, int y, int w, int h, uint32_t color)
    {
        if (w > 0 && h > 0) {
            wall_.draw([&](hs_wall_t *wall) {
                hs_draw_rect(wall, x, y, w, 1, color);
                hs_draw_rect(wall, x, y + h - 1, w, 1, color);
                hs_draw_rect(wall, x, y, 1, h, color);
                hs_draw_rect(wall, x + w - 1, y, 1, h, color);
            });
        }
    }

    // Counts as a draw: with one buffer, the change may need a present.
    void send_color()
    {
        wall_.draw([this](hs_wall_t *wall) { hs_wall_set_color(wall, &config_.color); });
    }

    void set_mirror(hs_mirror_t axis, bool on)
    {
        config_.mirror =
            static_cast<hs_mirror_t>(on ? config_.mirror | axis : config_.mirror & ~axis);
        orient();
    }
    void orient()
    {
        // The wall mirrors before it turns, so a quarter turn swaps the axes of the mirror.
        hs_mirror_t mirror = config_.mirror;
        if (getRotation() % 2 == 1 && (mirror == HS_MIRROR_X || mirror == HS_MIRROR_Y)) {
            mirror = mirror == HS_MIRROR_X ? HS_MIRROR_Y : HS_MIRROR_X;
        }
        wall_.use([&](hs_wall_t *wall) {
            hs_wall_set_orientation(wall, (config_.rotation + 90 * getRotation()) % 360, mirror);
        });
    }

    hs_config_t config_;
    Show show_;
    hs_err_t error_ = HS_OK;
    uint32_t pen_ = 0xFFFFFF;
    bool is_writing_ = false;
    hs_detail::SharedWall wall_;
};
