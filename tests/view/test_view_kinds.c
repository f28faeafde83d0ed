// The viewer on shift-register panels and TFTs.
#include "hubstream/sim.h"
#include "tests/view/bench.h"
#include "tools/sim/board.h"

#include <math.h>
#include <string.h>

static hs_config_t panel_of(const hs_chip_t *chip, uint16_t width, uint16_t height)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){.width = width, .height = height, .chip = chip};
    config.clock_hz = chip == &hs_chip_st7789 || chip == &hs_chip_ili9486 ? 2000000 : 0;
    return config;
}

static uint32_t middle_of(int x, int y)
{
    scene_draw(view);
    const SDL_Rect cell = wall_map_cell(view, x, y);
    return pixel(cell.x + cell.w / 2, cell.y + cell.h / 2);
}

static void a_tfts_pixels_are_squares_as_drawn(void **state)
{
    (void)state;
    open_view(panel_of(&hs_chip_st7789, 40, 24));
    hs_draw_pixel(wall, 5, 7, 0x8441FF); // which RGB565 holds exactly
    show();
    scene_draw(view);
    const SDL_Rect cell = wall_map_cell(view, 5, 7);
    assert_true(cell.w > 8);
    for (int y = cell.y - 1; y <= cell.y + cell.h; y++) {
        for (int x = cell.x - 1; x <= cell.x + cell.w; x++) {
            assert_int_equal(pixel(x, y),
                             SDL_PointInRect(&(SDL_Point){x, y}, &cell) ? 0x8441FF : 0);
        }
    }
    assert_true(view_hover(view, 39, 23));
    assert_false(view_hover(view, 40, 0));
}

static void any_glass_is_in_sight_in_one_piece(void **state)
{
    const uint16_t sizes[][2] = {{320, 170}, {170, 320}, {240, 240}, {480, 320}, {320, 480}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        open_view(panel_of(&hs_chip_ili9486, sizes[i][0], sizes[i][1]));
        assert_laid_out();
        assert_int_equal(view->map.strips, 1);
        assert_int_equal(view->map.cell, i < 3 ? 2 : 1);
        wall_map_zoom(view, 4, (SDL_Point){300, 100});
        view->pointer = (SDL_Point){300, 200};
        scene_draw(view);
        close_view(state);
    }
}

static void dimming_by_oe_shows(void **state)
{
    (void)state;
    open_view(panel_of(&hs_chip_shiftreg, 32, 16));
    hs_draw_rect(wall, 0, 0, 32, 16, 0xFFFFFF);
    show();
    assert_int_equal(middle_of(9, 9), 0xFFFFFF);
    assert_int_equal(hs_wall_set_brightness(wall, 47), HS_OK);
    show();
    assert_in_range(middle_of(9, 9) & 0xFF, 126, 129); // 18.4% of the light is half the lightness
}

static void the_plots_stand_on_a_frames_ramwr(void **state)
{
    (void)state;
    open_view(panel_of(&hs_chip_st7789, 40, 24));
    show();
    scene_draw(view);
    assert_int_equal(view->history.words[(uint64_t)view->focus], MODEL_PIN_RST | 0x2C);
    const SDL_Rect plot = plot_of(view->panes.waveform);
    const int x = axis_x(view, &view->waveform, plot, view->focus);
    assert_int_equal(pixel(x, plot.y), COLOR_AMBER);

    model_field_t fields[MODEL_MAX_FIELDS];
    model_fields(view->model, fields);
    assert_string_equal(fields[0].text, "MX MV  60");
    assert_string_equal(fields[1].text, "16 bits  55");
    assert_string_equal(fields[2].text, "140 to 179");
}

static void the_plots_stand_on_the_start_of_a_refresh(void **state)
{
    (void)state;
    open_view(panel_of(&hs_chip_fm6126a, 32, 16));
    show();
    const uint16_t *word = &view->history.words[(uint64_t)view->focus];
    assert_int_equal(word[-1] / MODEL_PIN_A, 7);
    assert_int_equal(word[0] / MODEL_PIN_A, 0);
}

static void the_timeline_shows_each_refresh(void **state)
{
    (void)state;
    hs_config_t config = panel_of(&hs_chip_shiftreg, 32, 16);
    config.buffering = HS_BUFFER_DOUBLE;
    open_view(config);
    show();
    const uint64_t first = view->history.span_count;
    const uint64_t passes = model_status(view->model).passes;
    hs_draw_pixel(wall, 1, 1, 0xFFFFFF);
    show();
    const hs_info_t info = hs_wall_info(wall);
    uint64_t counts[PROBE_INTERRUPT + 1] = {0};
    for (uint64_t i = first; i < view->history.span_count; i++) {
        const probe_span_t *span = &view->history.spans[i];
        counts[span->kind]++;
        if (span->kind != PROBE_INTERRUPT) {
            assert_int_equal(span->end - span->begin, lround((double)info.clock_hz / info.scan_hz));
        }
    }
    assert_int_equal(counts[PROBE_LINES], 1);
    assert_int_equal(counts[PROBE_LAP], model_status(view->model).passes - passes - 1);
    assert_true(counts[PROBE_INTERRUPT] > 0);
}

static void repeated_pictures_count_towards_the_frame_rate(void **state)
{
    (void)state;
    open_view(panel_of(&hs_chip_shiftreg, 32, 16));
    for (int frame = 0; frame < 20; frame++) {
        assert_int_equal(hs_wall_present(wall), HS_OK);
    }
    show();
    assert_int_equal(view->frames, 21);
    assert_float_equal(view->rates.fps, 60, 1);
    assert_float_equal(view->rates.scan_hz, hs_wall_info(wall).scan_hz, 5);
}

// Returns the row at which the step ended. A microsecond is far less than a row.
static unsigned step(SDL_Keycode key)
{
    press(key);
    while (view->mode != MODE_PAUSED) {
        board_run(1000);
    }
    return model_row(view->model);
}

// The SM5266's one passes other rows on its way.
static void a_step_goes_to_the_next_row(void **state)
{
    hs_config_t config = panel_of(&hs_chip_shiftreg, 32, 32);
    config.row_driver = &hs_rows_sm5266;
    open_view(config);
    show();
    for (unsigned row = model_row(view->model), i = 1; i <= 20; i++) {
        assert_int_equal(step(SDLK_r), (row + i) % 16);
    }
    close_view(state);

    open_view(panel_of(&hs_chip_st7789, 40, 24));
    assert_int_equal(hs_wall_present_async(wall), HS_OK);
    for (unsigned row = 1; row <= 24; row++) {
        assert_int_equal(step(SDLK_r), row % 24);
    }
}

static void a_step_goes_to_the_next_frame(void **state)
{
    const hs_chip_t *chips[] = {&hs_chip_shiftreg, &hs_chip_st7789};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        open_view(panel_of(chips[i], 32, 16));
        show();
        const uint64_t frames = view->frames;
        hs_draw_rect(wall, 0, 0, 32, 16, 0xFFFFFF);
        assert_int_equal(hs_wall_present_async(wall), HS_OK);
        step(SDLK_f);
        assert_int_equal(view->frames, frames + 1);
        assert_int_equal(middle_of(0, 0), 0xFFFFFF);
        assert_int_equal(middle_of(31, 15), 0xFFFFFF);
        close_view(state);
    }
}

static void the_picture_outlasts_every_fault_key(void **state)
{
    const hs_chip_t *chips[] = {&hs_chip_shiftreg, &hs_chip_fm6126a, &hs_chip_st7789,
                                &hs_chip_ili9486};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = panel_of(chips[i], 32, 16);
        config.clock_hz = 2000000;
        open_view(config);
        hs_draw_rect(wall, 0, 0, 32, 16, 0xFFFFFF);
        press(SDLK_l);
        press(SDLK_s);
        const uint64_t before = board_now_ns();
        show();
        assert_in_range(board_now_ns() - before, 500000000, 600000000);
        press(SDLK_p);
        assert_true(middle_of(9, 9) < 0x202020);
        hs_sleep_ms(view->kind == MODEL_KIND_TFT ? 3U * config.keep_alive_ms : 50U);
        assert_int_equal(middle_of(9, 9), 0xFFFFFF);
        assert_int_equal(hs_sim_violations(), 0);
        close_view(state);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_tfts_pixels_are_squares_as_drawn, close_view),
        cmocka_unit_test_teardown(any_glass_is_in_sight_in_one_piece, close_view),
        cmocka_unit_test_teardown(dimming_by_oe_shows, close_view),
        cmocka_unit_test_teardown(the_plots_stand_on_a_frames_ramwr, close_view),
        cmocka_unit_test_teardown(the_plots_stand_on_the_start_of_a_refresh, close_view),
        cmocka_unit_test_teardown(the_timeline_shows_each_refresh, close_view),
        cmocka_unit_test_teardown(repeated_pictures_count_towards_the_frame_rate, close_view),
        cmocka_unit_test_teardown(a_step_goes_to_the_next_row, close_view),
        cmocka_unit_test_teardown(a_step_goes_to_the_next_frame, close_view),
        cmocka_unit_test_teardown(the_picture_outlasts_every_fault_key, close_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
