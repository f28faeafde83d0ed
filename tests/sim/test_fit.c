// The heaps of the real SoCs, and what PSRAM costs.

#include "hubstream.h"
#include "tests/support/testing.h"
#include "tools/sim/fit.h"

static hs_config_t row_of(const hs_chip_t *chip, uint16_t panels)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.chip = chip;
    config.columns = panels;
    return config;
}

static fit_t judge(const hs_config_t *config, const hs_soc_t *soc, board_memory_t memory)
{
    board_options_t board = board_default_options();
    board.soc = soc;
    board.memory = memory;
    fit_t fit;
    assert_true(fit_judge(config, &board, &fit));
    assert_int_equal(board_stats().live_blocks, 0);
    return fit;
}

static int most_panels(hs_config_t config, const hs_soc_t *soc, board_memory_t memory)
{
    for (config.columns = 64; config.columns > 0; config.columns--) {
        if (judge(&config, soc, memory).fits) {
            break;
        }
    }
    return config.columns;
}

// What hs_wall_new() took in firmware under ESP-IDF 5.5.5, on an emulated SoC.
static void the_most_panels_are_those_of_real_firmware(void **state)
{
    (void)state;
    static const struct {
        const hs_chip_t *chip;
        uint16_t height;
        hs_buffering_t buffering;
        hs_format_t format;
        int on_esp32;
        int on_s3;
    } walls[] = {
        {&hs_chip_icn2053, 32, HS_BUFFER_DOUBLE, HS_RGB565, 27, 34},
        {&hs_chip_icn2053, 32, HS_BUFFER_SINGLE, HS_RGB565, 29, 63},
        {&hs_chip_icn2053, 32, HS_BUFFER_DOUBLE, HS_RGB888, 18, 22},
        {&hs_chip_icn2053, 64, HS_BUFFER_DOUBLE, HS_RGB565, 13, 17},
        {&hs_chip_fm6126a, 32, HS_BUFFER_SINGLE, HS_RGB565, 9, 15},
        {&hs_chip_fm6126a, 32, HS_BUFFER_DOUBLE, HS_RGB565, 6, 7},
    };
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        hs_config_t config = row_of(walls[i].chip, 1);
        config.panel.height = walls[i].height;
        config.buffering = walls[i].buffering;
        config.format = walls[i].format;
        const board_memory_t bare = {0};
        assert_int_equal(most_panels(config, &hs_soc_esp32, bare), walls[i].on_esp32);
        assert_int_equal(most_panels(config, &hs_soc_esp32s3, bare), walls[i].on_s3);
    }
}

static void sizes_are_those_of_a_32_bit_target(void **state)
{
    (void)state;
    const hs_config_t config = row_of(&hs_chip_icn2053, 27);
    const size_t port_bytes = 1024;
    const size_t in_firmware = 31904 + 238450; // by hs_wall_info(), DMA and other
    const size_t counted = judge(&config, &hs_soc_esp32, (board_memory_t){0}).internal_bytes;
    assert_in_range(counted - port_bytes, in_firmware - 100, in_firmware + 100);
}

static void a_block_needs_one_region(void **state)
{
    (void)state;
    hs_config_t config = row_of(&hs_chip_icn2053, 44);
    config.buffering = HS_BUFFER_SINGLE;
    const fit_t fit = judge(&config, &hs_soc_esp32, (board_memory_t){0});
    assert_false(fit.fits);
    assert_true(fit.internal_bytes < fit.free_bytes);
    assert_int_equal(fit.missing_bytes, 44 * 64 * 32 * 2);
    assert_int_equal(fit.largest_block, 172032); // as heap_caps_print_heap_info() has it
}

static void a_freed_block_leaves_a_gap_and_dma_needs_its_own_kind(void **state)
{
    (void)state;
    const heap_layout_t layout = {.regions = {{HEAP_DMA, 4000, 3100}, {HEAP_INTERNAL, 4000, 3100}},
                                  .dma_alignment = 4};
    heap_t heap = heap_start(&layout, 0, 0);
    const char names[4] = {0};
    assert_true(heap_allocate(&heap, &names[0], 1024, HEAP_DMA));
    assert_true(heap_allocate(&heap, &names[1], 1024, HEAP_DMA));
    heap_free(&heap, &names[0]);
    assert_false(heap_allocate(&heap, &names[2], 2048, HEAP_DMA));
    assert_true(heap_allocate(&heap, &names[2], 2048, HEAP_INTERNAL));
    assert_true(heap_allocate(&heap, &names[0], 1024, HEAP_DMA));
    assert_true(heap_allocate(&heap, &names[3], 1024, HEAP_DMA));
    assert_false(heap_allocate(&heap, &layout, 1024, HEAP_DMA));
    assert_false(heap_allocate(&heap, &layout, 4, HEAP_PSRAM));
}

static void wifi_and_the_application_take_their_share(void **state)
{
    (void)state;
    const hs_config_t config = row_of(&hs_chip_icn2053, 20);
    const fit_t with_wifi = judge(&config, &hs_soc_esp32, (board_memory_t){.has_wifi = true});
    assert_false(with_wifi.fits);
    assert_int_equal(with_wifi.free_bytes, 1445 * 1024 / 10);
    assert_true(judge(&config, &hs_soc_esp32, (board_memory_t){.reserved_bytes = 20000}).fits);
    assert_false(judge(&config, &hs_soc_esp32, (board_memory_t){.reserved_bytes = 99000}).fits);
    assert_false(judge(&config, &hs_soc_esp32, (board_memory_t){.reserved_bytes = 999000}).fits);
}

static void psram_holds_the_video_buffers_and_no_more(void **state)
{
    (void)state;
    hs_config_t config = row_of(&hs_chip_icn2053, 40);
    config.video_in_psram = true;
    const fit_t fit = judge(&config, &hs_soc_esp32, (board_memory_t){0});
    assert_true(fit.fits);
    assert_int_equal(fit.psram_bytes, 2 * 40 * 64 * 32 * 2);
    assert_false(judge(&config, &hs_soc_esp32, (board_memory_t){true, .psram_bytes = 300000}).fits);
    config.panel.chip = &hs_chip_fm6126a;
    assert_int_equal(judge(&config, &hs_soc_esp32, (board_memory_t){0}).missing_kind, HEAP_DMA);

    config = row_of(&hs_chip_ili9486, 1);
    config.panel.width = 480;
    config.panel.height = 320;
    assert_false(judge(&config, &hs_soc_esp32, (board_memory_t){0}).fits);
    const fit_t tft = judge(&config, &hs_soc_esp32, (board_memory_t){true, .psram_bytes = 999000});
    assert_true(tft.fits && tft.overflows);
}

static double ns_for_a_frame(bool in_psram, double cpi)
{
    board_options_t board = board_default_options();
    board.cpi = cpi;
    board.is_for_timing = true;
    board_reset(&board);
    hs_config_t config = row_of(&hs_chip_icn2053, 2);
    config.video_in_psram = in_psram;
    hs_wall_t *wall;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    assert_int_equal(hs_wall_present(wall) | hs_wall_wait(wall, 1000), HS_OK);
    const uint64_t before = board_stats().interrupt_ns;
    assert_int_equal(hs_wall_present(wall) | hs_wall_wait(wall, 1000), HS_OK);
    const uint64_t took = board_stats().interrupt_ns - before;
    hs_wall_del(wall);
    return (double)took;
}

static void reading_psram_takes_its_time_at_any_cpi(void **state)
{
    (void)state;
    const double lines_of_cache = 2 * 64 * 32 * 2 / 32.0;
    const double expected_ns = lines_of_cache * 78 * 25; // clocks of 40 MHz
    for (int cpi = 1; cpi <= 2; cpi++) {
        const double share = (ns_for_a_frame(true, cpi) - ns_for_a_frame(false, cpi)) / expected_ns;
        assert_true(share > 0.95 && share < 1.1);
    }
}

static void a_program_on_the_host_has_no_limit(void **state)
{
    (void)state;
    board_options_t board = board_default_options();
    board.is_for_timing = true;
    board_reset(&board);
    const hs_config_t config = row_of(&hs_chip_icn2053, 40);
    hs_wall_t *wall;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    hs_wall_del(wall);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_most_panels_are_those_of_real_firmware),
        cmocka_unit_test(sizes_are_those_of_a_32_bit_target),
        cmocka_unit_test(a_block_needs_one_region),
        cmocka_unit_test(a_freed_block_leaves_a_gap_and_dma_needs_its_own_kind),
        cmocka_unit_test(wifi_and_the_application_take_their_share),
        cmocka_unit_test(psram_holds_the_video_buffers_and_no_more),
        cmocka_unit_test(reading_psram_takes_its_time_at_any_cpi),
        cmocka_unit_test(a_program_on_the_host_has_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
