// The viewer's parts, with no window, on the real driver.
#include "tests/view/bench.h"
#include "tools/sim/board.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static hs_config_t grid(uint16_t columns, uint16_t rows)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){.width = 64, .height = 32, .chip = &hs_chip_icn2053};
    config.columns = columns;
    config.rows = rows;
    return config;
}

static void leds_are_round_and_glow(void **state)
{
    (void)state;
    open_view(grid(1, 1));
    hs_draw_pixel(wall, 5, 7, 0xFF0000);
    show();
    scene_draw(view);
    const SDL_Rect cell = wall_map_cell(view, 5, 7);
    const int middle = cell.w / 2;
    const uint32_t unlit = pixel(cell.x + 9 * cell.w + middle, cell.y + middle);
    assert_in_range(unlit, 0x010101, 0x202020);
    assert_int_equal(pixel(cell.x + middle, cell.y + middle), 0xFF0000 | unlit);
    assert_in_range(pixel(cell.x, cell.y) >> 16, 0x10, 0x40);
    assert_true(pixel(cell.x - 1, cell.y - 1) > pixel(cell.x + 9 * cell.w - 1, cell.y - 1));
}

static void every_led_of_any_wall_is_in_sight(void **state)
{
    const uint16_t walls[][4] = {{16, 2, 1, 1}, {64, 32, 4, 1}, {64, 32, 64, 1}, {64, 32, 3, 3}};
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        hs_config_t config = grid(walls[i][2], walls[i][3]);
        config.panel.width = walls[i][0];
        config.panel.height = walls[i][1];
        open_view(config);
        assert_laid_out();
        view->options.overlay = true;
        wall_map_zoom(view, 4, (SDL_Point){300, 100});
        scene_draw(view);
        close_view(state);
    }
}

// The LED's bits must be on the pin, and at the place in the chain, that its note names.
static void an_led_is_located_where_its_bits_go(void **state)
{
    (void)state;
    open_view(grid(2, 2));
    hs_draw_pixel(wall, 40, 20, 0x00FF00);
    show();
    model_led_t led;
    assert_true(model_locate(view->model, 40, 20, &led));
    assert_false(model_locate(view->model, 128, 0, &(model_led_t){0}));
    assert_string_equal(led.pins[1], "G2");
    assert_int_equal(model_panel(view->model, led.panel).x, 0);
    assert_int_equal(model_panel(view->model, led.panel).y, 0);

    const history_t *history = &view->history;
    const unsigned words_before_latch = 4 * led.panel + led.chip;
    unsigned latch = 0;
    unsigned found = 0;
    for (uint64_t i = 0; i < history->command_count; i++) {
        const model_command_t *command = &history->commands[i];
        if (command->edges == 1 &&
            (history->words[command->clock - 16 * words_before_latch - 15] & MODEL_PIN_G2) != 0) {
            assert_int_equal(latch % 256, 16 * led.line + 15 - led.channel);
            found++;
        }
        latch += command->edges == 1;
    }
    assert_int_equal(found, 1);
}

static probe_kind_t kind_at(uint64_t clock)
{
    for (const probe_span_t *span = view->history.spans; span->end != 0; span++) {
        if (span->kind != PROBE_INTERRUPT && span->begin <= clock && clock < span->end) {
            return span->kind;
        }
    }
    return PROBE_INTERRUPT;
}

static void the_timeline_agrees_with_the_pins(void **state)
{
    (void)state;
    open_view(grid(4, 1));
    press(SDLK_l);
    press(SDLK_l);
    press(SDLK_l);
    show();
    const history_t *history = &view->history;
    for (uint64_t i = 0; i < history->command_count; i++) {
        const model_command_t *command = &history->commands[i];
        assert_int_equal(kind_at(command->clock), command->edges == 1 ? PROBE_LINES : PROBE_PREFIX);
    }
    const hs_info_t info = hs_wall_info(wall);
    uint64_t interrupts = 0;
    uint64_t laps = 0;
    uint64_t end = 0;
    for (uint64_t i = 0; i < history->span_count; i++) {
        const probe_span_t *span = &history->spans[i];
        if (span->kind == PROBE_INTERRUPT) {
            interrupts++;
            continue;
        }
        assert_int_equal(span->begin, end);
        end = span->end;
        if (span->kind == PROBE_LAP && i != history->transfer) {
            assert_int_equal(span->end - span->begin, lround((double)info.clock_hz / info.scan_hz));
            laps++;
        }
    }
    assert_int_equal(interrupts, board_stats().interrupts);
    assert_in_range(probe_driver().stats.underruns, 1, laps);
}

static void the_stall_key_holds_frames_up(void **state)
{
    (void)state;
    open_view(grid(1, 1));
    press(SDLK_s);
    const uint64_t before = board_now_ns();
    show();
    assert_in_range(board_now_ns() - before, 500000000, 600000000);
}

static void registers_are_decoded(void **state)
{
    (void)state;
    open_view(grid(1, 1));
    model_field_t fields[MODEL_MAX_FIELDS];
    assert_int_equal(model_fields(view->model, fields), 12);
    assert_string_equal(fields[0].name, "CFG1");
    assert_int_equal(fields[0].values[0], 0x0F70);
    assert_string_equal(fields[1].name, "scan lines");
    assert_int_equal(fields[1].values[2], 16);
    assert_string_equal(fields[6].name, "ghost removal");
    assert_int_equal(fields[6].values[1], 28); // of 71DB
}

static void a_violation_outlasts_the_history(void **state)
{
    (void)state;
    history_t *history = calloc(1, sizeof *history);
    assert_non_null(history);
    uint16_t words[1000];
    for (uint64_t clock = 0; clock < 2 * (uint64_t)HISTORY_WORDS; clock += COUNT_OF(words)) {
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            words[i] = (uint16_t)((clock + i) % 65521);
        }
        history_add_words(history, words, COUNT_OF(words));
        history_add_command(history, &(model_command_t){clock, 1, "LATCH"});
        if (clock >= 50000) {
            model_violations_add(&history->violations,
                                 &(model_violation_t){.clock = clock, .kind = "test"});
        }
    }
    assert_int_equal(model_violations_kept(&history->violations), MODEL_KEPT_VIOLATIONS);
    const uint64_t places[] = {50000, 149000, history->clocks - EXCERPT_WORDS};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const stretch_t stretch = history_around(history, places[i]);
        assert_true(stretch.begin + 4000 < places[i] && places[i] + 4000 < stretch.end);
        assert_true(stretch.end_command - stretch.first_command >= 9);
        for (uint64_t clock = stretch.begin; clock < stretch.end; clock++) {
            assert_true(stretch.words[clock & stretch.word_mask] == clock % 65521);
        }
    }
    assert_true(history_around(history, 500000).begin > 500000);
    free(history);
}

static void zooming_keeps_the_clock_under_the_pointer(void **state)
{
    (void)state;
    open_view(grid(1, 1));
    show();
    press(SDLK_SPACE);
    const SDL_Rect plot = plot_of(view->panes.waveform);
    view->pointer = (SDL_Point){plot.x + 500, plot.y + 50};
    const double before = axis_clock(view, &view->waveform, plot, view->pointer.x);
    const double per_pixel = view->waveform.per_pixel;
    input_handle(view, &(SDL_Event){.wheel = {.type = SDL_MOUSEWHEEL, .y = 2}});
    assert_true(view->waveform.per_pixel == per_pixel / 4);
    assert_true(fabs(axis_clock(view, &view->waveform, plot, view->pointer.x) - before) < 0.01);
}

static void the_vsync_is_labelled_where_it_was(void **state)
{
    (void)state;
    open_view(grid(1, 1));
    show();
    scene_draw(view);
    const SDL_Rect plot = plot_of(view->panes.waveform);
    const int x = axis_x(view, &view->waveform, plot, (double)view->trigger);
    assert_int_equal(pixel(x, plot.y), COLOR_AMBER);
    assert_int_not_equal(pixel(x - 1, plot.y), COLOR_AMBER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(leds_are_round_and_glow, close_view),
        cmocka_unit_test_teardown(every_led_of_any_wall_is_in_sight, close_view),
        cmocka_unit_test_teardown(an_led_is_located_where_its_bits_go, close_view),
        cmocka_unit_test_teardown(the_timeline_agrees_with_the_pins, close_view),
        cmocka_unit_test_teardown(the_stall_key_holds_frames_up, close_view),
        cmocka_unit_test_teardown(registers_are_decoded, close_view),
        cmocka_unit_test(a_violation_outlasts_the_history),
        cmocka_unit_test_teardown(zooming_keeps_the_clock_under_the_pointer, close_view),
        cmocka_unit_test_teardown(the_vsync_is_labelled_where_it_was, close_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
