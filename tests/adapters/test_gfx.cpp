// The Adafruit_GFX class, from a sketch's calls to the LEDs.

#include "hubstream/gfx.h"

#include <cstring>
#include <type_traits>

#include "tests/adapters/leds.h"

static_assert(!std::is_copy_constructible<HubstreamGFX>::value, "it would free the wall twice");
static_assert(!std::is_copy_assignable<HubstreamGFX>::value, "it would leak a wall");

static const int ALL = WALL_WIDTH * WALL_HEIGHT;
static int rects;
static int pixels;
static int presents;

static void count_under_lock(int &calls)
{
    if (!scheduler.caller_holds_mutex) {
        abort(); // cmocka cannot fail from another thread
    }
    calls++;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
extern "C" {
decltype(hs_draw_rect) __real_hs_draw_rect;
decltype(hs_draw_pixel) __real_hs_draw_pixel;
decltype(hs_wall_present) __real_hs_wall_present, __real_hs_wall_present_async;

hs_err_t __wrap_hs_draw_rect(hs_wall_t *wall, int x, int y, int w, int h, uint32_t color)
{
    count_under_lock(rects);
    return __real_hs_draw_rect(wall, x, y, w, h, color);
}

hs_err_t __wrap_hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    count_under_lock(pixels);
    return __real_hs_draw_pixel(wall, x, y, color);
}

hs_err_t __wrap_hs_wall_present(hs_wall_t *wall)
{
    count_under_lock(presents);
    return __real_hs_wall_present(wall);
}

hs_err_t __wrap_hs_wall_present_async(hs_wall_t *wall)
{
    count_under_lock(presents);
    return __real_hs_wall_present_async(wall);
}
}
// NOLINTEND(bugprone-reserved-identifier)

static void settle()
{
    vTaskDelay(45);
}

// The rectangle is lit, and nothing else; then the screen is cleared.
static void assert_only(HubstreamGFX &display, int x, int y, int w, int h, uint32_t color)
{
    settle();
    assert_int_equal(led(x, y), color);
    assert_int_equal(led(x + w - 1, y + h - 1), color);
    assert_int_equal(count_leds(color), w * h);
    assert_int_equal(count_leds(0), ALL - w * h);
    display.clearScreen();
}

static void each_fill_is_one_draw(void **)
{
    HubstreamGFX display(small_wall());
    Adafruit_GFX &gfx = display;
    assert_true(display.begin());
    rects = 0;
    gfx.fillScreen(0x8410);
    assert_only(display, 0, 0, WALL_WIDTH, WALL_HEIGHT, 0x848284);
    gfx.fillRect(-2, 1, 5, INT16_MAX, 0xF800);
    assert_only(display, 0, 1, 3, WALL_HEIGHT - 1, 0xFF0000);
    gfx.writeFillRect(1, 2, 3, 4, 0x07E0);
    gfx.fillRect(9, 5, -3, 2, 0xFFFF);
    assert_only(display, 1, 2, 3, 4, 0x00FF00);
    gfx.drawFastHLine(1, 2, 3, 0x001F);
    gfx.writeFastHLine(1, 3, 3, 0x001F);
    assert_only(display, 1, 2, 3, 2, 0x0000FF);
    gfx.drawFastVLine(1, 2, 3, 0x001F);
    gfx.writeFastVLine(2, 2, 3, 0x001F);
    assert_only(display, 1, 2, 2, 3, 0x0000FF);
    assert_int_equal(rects, 8);

    uint16_t bitmap[] = {0xF800, 0x07E0, 0x001F, 0xFFFF};
    const int icon[] = {0, 0xF800, 0x07E0, 0};
    display.drawRGBBitmap(-1, 0, bitmap, 2, 2);
    assert_int_equal(rects, 8);
    display.drawIcon(icon, 5, 1, 2, 2);
    settle();
    assert_int_equal(led(0, 0), 0x00FF00);
    assert_int_equal(led(0, 1), 0xFFFFFF);
    assert_int_equal(led(6, 1), 0xFF0000);
    assert_int_equal(led(5, 2), 0x00FF00);
}

static void a_shape_takes_the_mutex_once(void **)
{
    HubstreamGFX display(small_wall());
    assert_true(display.begin());
    scheduler.takes = pixels = presents = 0;
    display.startWrite();
    display.writePixel(1, 1, 0xFFFF);
    display.writePixel(2, 1, 0xFFFF);
    display.writeFastHLine(1, 2, 2, 0xFFFF);
    display.writeFastVLine(3, 1, 2, 0xFFFF);
    display.writeFillRect(1, 3, 3, 2, 0xFFFF);
    settle();
    assert_int_equal(presents, 0);
    display.endWrite();
    assert_int_equal(scheduler.takes, 1);
    assert_int_equal(pixels, 2);
    assert_only(display, 1, 1, 3, 4, 0xFFFFFF);
}

// As sketches do to map a wall of their own.
class MovedRight : public HubstreamGFX
{
  public:
    using HubstreamGFX::HubstreamGFX;

    void drawPixel(int16_t x, int16_t y, uint16_t color) override
    {
        HubstreamGFX::drawPixel(moved(x), y, color);
    }
    void fillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color) override
    {
        HubstreamGFX::fillRect(moved(x), y, w, h, color);
    }
    void drawFastHLine(int16_t x, int16_t y, int16_t w, uint16_t color) override
    {
        HubstreamGFX::drawFastHLine(moved(x), y, w, color);
    }
    void drawFastVLine(int16_t x, int16_t y, int16_t h, uint16_t color) override
    {
        HubstreamGFX::drawFastVLine(moved(x), y, h, color);
    }

  private:
    static int16_t moved(int16_t x)
    {
        return static_cast<int16_t>(x + 5);
    }
};

static void shapes_go_through_the_draws_of_a_subclass(void **)
{
    MovedRight display(small_wall());
    assert_true(display.begin());
    scheduler.takes = 0;
    display.startWrite();
    display.writePixel(1, 1, 0xFFFF);
    display.writeFastHLine(2, 1, 2, 0xFFFF);
    display.writeFastVLine(1, 2, 2, 0xFFFF);
    display.writeFillRect(2, 2, 2, 2, 0xFFFF);
    display.endWrite();
    assert_int_equal(scheduler.takes, 1);
    assert_only(display, 6, 1, 3, 3, 0xFFFFFF);
}

// As sketches for SPI displays do, to keep the bus.
static void a_write_that_never_ends_hides_nothing(void **)
{
    HubstreamGFX display(small_wall());
    assert_true(display.begin());
    display.startWrite();
    display.print("text");
    display.setTextColor(0xFFFF);
    display.print("text");
    assert_only(display, 0, 0, 1, 1, 0xFFFFFF);
    display.startWrite();
    display.fillRect(1, 1, 2, 2, 0xFFFF);
    assert_only(display, 1, 1, 2, 2, 0xFFFFFF);
    display.endWrite();
    display.startWrite();
    display.end();
    assert_false(scheduler.caller_holds_mutex);
}

static void its_size_follows_a_list_of_places(void **)
{
    static const hs_place_t places[] = {{0, 0, 90}, {40, 3, 0}};
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.chip = &hs_chip_icn2053;
    config.places = places;
    config.place_count = 2;
    HubstreamGFX display(config);
    assert_true(display.begin());
    assert_int_equal(display.width(), 104);
    assert_int_equal(display.height(), 64);
    display.withWall([&](hs_wall_t *wall) {
        assert_int_equal(hs_wall_info(wall).width, display.width());
        assert_int_equal(hs_wall_info(wall).height, display.height());
    });
}

static void other_libraries_draws_keep_24_bits(void **)
{
    HubstreamGFX display(small_wall());
    assert_true(display.begin());
    display.fillScreenRGB888(1, 2, 3);
    assert_only(display, 0, 0, WALL_WIDTH, WALL_HEIGHT, 0x010203);
    display.fillRect(1, 1, 3, 2, 1, 2, 3);
    display.drawFastHLine(1, 3, 3, 1, 2, 3);
    display.drawFastVLine(4, 1, 2, 1, 2, 3);
    display.drawPixelRGB888(4, 3, 1, 2, 3);
    assert_only(display, 1, 1, 4, 3, 0x010203);
    display.setColor(4, 5, 6);
    display.drawRect(0, 0, 7, 6);
    display.drawRect(20, 2, 0, 3);
    display.drawRect(1, 1, 5, 4, 4, 5, 6);
    display.drawFastVLine(2, 2, 2);
    display.drawFastHLine(3, 2, 2);
    display.fillRect(3, 3, 2, 1);
    assert_only(display, 0, 0, 7, 6, 0x040506);
    display.setTextColorRGB(255, 0, 255);
    display.print("text");
    assert_only(display, 0, 0, 1, 1, 0xFF00FF);

    assert_int_equal(HubstreamGFX::color565(255, 128, 8), 0xFC01);
    assert_int_equal(HubstreamGFX::color444(15, 8, 0), 0xFC40);
    assert_int_equal(HubstreamGFX::color333(0, 7, 4), 0x07F2);
    uint8_t parts[3];
    HubstreamGFX::color565to888(0xFC01, parts[0], parts[1], parts[2]);
    assert_memory_equal(parts, "\xFF\x82\x08", 3);
}

static void rotation_goes_on_top_of_the_config(void **)
{
    // Where (2, 1) lands after each quarter turn clockwise.
    const int xs[] = {2, WALL_WIDTH - 2, WALL_WIDTH - 3, 1};
    const int ys[] = {1, 2, WALL_HEIGHT - 2, WALL_HEIGHT - 3};
    for (int variant = 0; variant < 3; variant++) {
        const int base = variant == 1 ? 3 : 0;
        const bool mirrored = variant == 2;
        hs_config_t config = small_wall();
        config.rotation = 90 * base;
        HubstreamGFX display(config);
        display.setMirrorX(mirrored);
        for (uint8_t turns = 1; turns <= 4; turns++) {
            display.setRotation(turns); // the first, before begin()
            assert_true(display.begin());
            const int total = (base + turns) % 4;
            assert_int_equal(display.width(), total % 2 ? WALL_HEIGHT : WALL_WIDTH);
            display.drawPixel(2, 1, 0xFFFF);
            const int x = mirrored ? WALL_WIDTH - 1 - xs[total] : xs[total];
            assert_only(display, x, ys[total], 1, 1, 0xFFFFFF);
        }
    }
}

static void drawing_appears_by_itself(void **)
{
    for (const hs_buffering_t buffering : {HS_BUFFER_DOUBLE, HS_BUFFER_SINGLE}) {
        hs_config_t config = small_wall();
        config.buffering = buffering;
        HubstreamGFX display(config);
        assert_true(display.begin());

        // A slow redraw shows once, when it is whole; then nothing more is sent.
        presents = 0;
        for (int16_t x = 0; x < 10; x++) {
            display.drawPixel(x, 0, 0xFFFF);
            vTaskDelay(1);
        }
        assert_int_equal(presents, 0);
        settle();
        assert_int_equal(presents, 1);
        assert_int_equal(count_leds(0xFFFFFF), 10);

        // One that never pauses shows as it goes, and loses no pixel.
        for (int16_t i = 0; i < 2 * WALL_WIDTH; i++) {
            display.drawPixel(static_cast<int16_t>(i % WALL_WIDTH), i < WALL_WIDTH ? 0 : 1, 0xF800);
            vTaskDelay(1);
        }
        assert_in_range(count_leds(0xFF0000), WALL_WIDTH, 2 * WALL_WIDTH - 1);
        assert_only(display, 0, 0, WALL_WIDTH, 2, 0xFF0000);

        // The task keeps out while the sketch has the wall.
        presents = 0;
        display.withWall([](hs_wall_t *wall) {
            hs_draw_pixel(wall, 3, 4, 0x123456);
            settle();
        });
        assert_int_equal(presents, 0);
        assert_only(display, 3, 4, 1, 1, 0x123456);
    }
}

static void on_flip_only_a_flip_shows(void **)
{
    HubstreamGFX display(small_wall(), HubstreamGFX::ON_FLIP);
    assert_true(display.begin());
    assert_int_equal(scheduler.tasks, 0);
    display.fillScreen(0xF800);
    settle();
    assert_int_equal(count_leds(0), ALL);
    display.flipDMABuffer();
    display.drawPixel(0, 0, 0x001F);
    settle();
    assert_int_equal(count_leds(0xFF0000), ALL);
    display.sendFrame(true);
    display.withWall([](hs_wall_t *wall) { assert_int_equal(hs_wall_stats(wall).frames, 2); });
    settle();
    assert_int_equal(count_leds(0xFF0000), ALL - 1);
}

static void settings_hold_from_before_begin(void **)
{
    HubstreamGFX display(small_wall());
    display.setBrightness8(100);
    assert_true(display.begin());
    display.fillScreen(0xF800);
    settle();
    assert_int_equal(count_leds(0x640000), ALL);
    display.invertDisplay(true);
    settle();
    assert_int_equal(count_leds(0x006464), ALL);
    display.setPanelBrightness(255);
    settle();
    assert_int_equal(count_leds(0x00FFFF), ALL);
}

static void run_a_sketch(const hs_config_t &config, HubstreamGFX::Show show)
{
    HubstreamGFX display(config, show);
    const auto shown = [&] {
        if (show == HubstreamGFX::ON_FLIP) {
            display.flipDMABuffer();
        }
        settle();
    };
    assert_true(display.begin());
    assert_in_range(display.calculated_refresh_rate, 100, 10000);
    display.fillScreen(0xF800);
    shown();
    assert_int_equal(count_leds(0xFF0000), ALL);

    display.setRotation(1);
    display.drawPixel(2, 1, 0x8410);
    settle();
    assert_int_equal(count_leds(0xFF0000), show == HubstreamGFX::ON_FLIP ? ALL : ALL - 1);
    shown();
    assert_led_near(WALL_WIDTH - 2, 2, 0x848284);

    display.setBrightness8(132);
    display.invertDisplay(true);
    settle();
    assert_led_near(0, 0, 0x008484);
    display.panelShowOff();
    settle();
    assert_int_equal(count_leds(0), ALL);
    display.panelShowOn();
    settle();
    assert_led_near(0, 0, 0x008484);
}

static void a_sketch_runs_on_the_other_families(void **)
{
    for (const hs_chip_t *chip : {&hs_chip_fm6373, &hs_chip_fm6126a, &hs_chip_st7789}) {
        for (const hs_buffering_t buffering : {HS_BUFFER_DEFAULT, HS_BUFFER_DOUBLE}) {
            hs_config_t config = small_wall();
            config.panel.chip = chip;
            config.buffering = buffering;
            run_a_sketch(config, HubstreamGFX::AS_DRAWN);
            run_a_sketch(config, HubstreamGFX::ON_FLIP);
        }
    }
}

// The simulator has room for one wall, so a leaked one would fail the next begin().
static void begin_and_end_may_fail_and_repeat(void **)
{
    hs_config_t config = small_wall();
    config.panel.chip = nullptr;
    HubstreamGFX no_chip(config);
    assert_false(no_chip.begin());
    assert_int_equal(no_chip.error(), HS_ERR_INVALID_ARG);
    no_chip.fillScreen(0xFFFF);
    no_chip.flipDMABuffer();
    assert_true(no_chip.calculated_refresh_rate > 0);

    config = small_wall();
    config.buffering = HS_BUFFER_NONE;
    HubstreamGFX no_buffer(config);
    assert_false(no_buffer.begin());
    assert_int_equal(no_buffer.error(), HS_ERR_NOT_SUPPORTED);
    assert_non_null(strstr(hs_last_error(), "GFX needs a video buffer"));
    {
        HubstreamGFX display(small_wall());
        scheduler.out_of_memory = true;
        assert_false(display.begin());
        assert_int_equal(display.error(), HS_ERR_NO_MEM);
        assert_non_null(strstr(hs_last_error(), "GFX task"));
        scheduler.out_of_memory = false;
        for (int round = 0; round < 2; round++) {
            display.stopDMAoutput();
            assert_int_equal(scheduler.tasks, 0);
            assert_false(display.withWall(hs_draw_clear));
            assert_true(display.begin());
            display.drawPixel(1, 1, 0xFFFF);
            assert_true(display.begin());
            assert_only(display, 1, 1, 1, 1, 0xFFFFFF);
        }
    }
    assert_int_equal(scheduler.tasks, 0);
}

// It would wait for ever for the task, which waits for the mutex; or free the wall in use.
static void end_inside_with_wall_is_refused(void **)
{
    for (const HubstreamGFX::Show show : {HubstreamGFX::ON_FLIP, HubstreamGFX::AS_DRAWN}) {
        HubstreamGFX display(small_wall(), show);
        assert_true(display.begin());
        display.withWall([&](hs_wall_t *wall) {
            settle();
            display.drawPixel(3, 4, 0xFFFF);
            display.end();
            assert_non_null(strstr(hs_last_error(), "withWall()"));
            hs_draw_pixel(wall, 4, 4, 0xFFFFFF);
        });
        if (show == HubstreamGFX::ON_FLIP) {
            display.flipDMABuffer();
        }
        assert_only(display, 3, 4, 2, 1, 0xFFFFFF);
    }
}

static HubstreamGFX *interrupted;

static void use_from_the_interrupt(void *)
{
    interrupted->drawPixel(5, 5, 0xFFFF);
    interrupted->end();
    interrupted->begin();
}

static void the_mutex_is_not_taken_where_nothing_may_wait(void **)
{
    hs_config_t config = small_wall();
    config.on_frame = use_from_the_interrupt;
    HubstreamGFX display(config);
    interrupted = &display;
    assert_true(display.begin());
    pixels = 0;
    display.drawPixel(1, 1, 0xFFFF);
    settle();
    assert_non_null(strstr(hs_last_error(), "HubstreamGFX: "));
    assert_int_equal(pixels, 1);
    assert_true(display.begin());
    assert_only(display, 1, 1, 1, 1, 0xFFFFFF);
}

int main()
{
    const CMUnitTest tests[] = {
        cmocka_unit_test(each_fill_is_one_draw),
        cmocka_unit_test(a_shape_takes_the_mutex_once),
        cmocka_unit_test(shapes_go_through_the_draws_of_a_subclass),
        cmocka_unit_test(a_write_that_never_ends_hides_nothing),
        cmocka_unit_test(its_size_follows_a_list_of_places),
        cmocka_unit_test(other_libraries_draws_keep_24_bits),
        cmocka_unit_test(rotation_goes_on_top_of_the_config),
        cmocka_unit_test(drawing_appears_by_itself),
        cmocka_unit_test(on_flip_only_a_flip_shows),
        cmocka_unit_test(settings_hold_from_before_begin),
        cmocka_unit_test(a_sketch_runs_on_the_other_families),
        cmocka_unit_test(begin_and_end_may_fail_and_repeat),
        cmocka_unit_test(end_inside_with_wall_is_refused),
        cmocka_unit_test(the_mutex_is_not_taken_where_nothing_may_wait),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
