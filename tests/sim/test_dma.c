// The simulated DMA itself, on chains built by hand.

#include "core/bus.h"
#include "core/os.h"
#include "tests/support/testing.h"
#include "tools/sim/board.h"

// The bus runs at 1 MHz, so a clock is a microsecond.
#define CLOCK_NS 1000ULL

enum {
    LINKS = 6,
    WORDS = 200,
    FIFO_WORDS = 128,
    SPARE_WORDS = 2048
};

typedef struct {
    hs_descriptor_t links[LINKS];
    uint16_t words[LINKS][WORDS];
    uint16_t spare[SPARE_WORDS];
} memory_t;

typedef struct {
    memory_t *memory;
    uint32_t address;
    void *bus;
    uint16_t pins[8192];
    size_t clocks;
    unsigned interrupts;
    uint32_t eof_descriptor;
    size_t eof_clock;
    unsigned violations;
    const char *kind;
} bench_t;

static bench_t bench;

static void on_pins(void *user, const uint16_t *words, size_t count)
{
    (void)user;
    assert_true(bench.clocks + count <= COUNT_OF(bench.pins));
    for (size_t i = 0; i < count; i++) {
        bench.pins[bench.clocks++] = words[i];
    }
}

static void on_violation(void *user, const model_violation_t *violation)
{
    (void)user;
    bench.violations++;
    bench.kind = violation->kind;
}

static void on_eof(void *context, uint32_t descriptor)
{
    (void)context;
    bench.interrupts++;
    bench.eof_descriptor = descriptor;
    bench.eof_clock = bench.clocks;
}

static uint32_t link_address(size_t link)
{
    return bench.address + (uint32_t)(link * sizeof(hs_descriptor_t));
}

static uint32_t flags_for(uint32_t size, uint32_t length)
{
    return 1U << 31 | length << 12 | size;
}

// Links 0 to 4 form a loop, and link 5 loops by itself. Word i of link n is 2n + i % 2.
static void build(const hs_soc_t *soc, unsigned prefetch, uint32_t seed)
{
    bench = (bench_t){.kind = ""};
    board_options_t options = board_default_options();
    options.soc = soc;
    options.prefetch = prefetch;
    options.seed = seed;
    options.listener = (board_listener_t){.on_pins = on_pins, .on_violation = on_violation};
    board_reset(&options);
    const hs_config_t wall = {.panel.chip = &hs_chip_icn2053};
    const hs_bus_config_t config = {
        .data = {{.name = "pins.r1"},
                 {.name = "pins.g1"},
                 {.name = "pins.b1"},
                 {.name = "pins.r2"}},
        .clock = {.hz = 1000000},
        .on_eof = on_eof,
        .wall = &wall,
    };
    assert_int_equal(hs_bus_native.open(&config, &bench.bus), HS_OK);
    bench.memory = hs_os_dma_alloc(sizeof(memory_t), &bench.address);
    assert_non_null(bench.memory);
    for (size_t link = 0; link < LINKS; link++) {
        bench.memory->links[link] = (hs_descriptor_t){
            .flags = flags_for(2 * WORDS, 2 * WORDS),
            .buffer = bench.address + (uint32_t)(offsetof(memory_t, words) + link * 2 * WORDS),
            .next = link_address(link == 5 ? 5 : (link + 1) % 5),
        };
        for (size_t i = 0; i < WORDS; i++) {
            bench.memory->words[link][i] = (uint16_t)(2 * link + i % 2);
        }
    }
}

static void flush(const volatile void *memory, size_t bytes)
{
    hs_bus_native.flush(bench.bus, (const void *)memory, bytes);
}

static void start(void)
{
    flush(bench.memory, sizeof(memory_t));
    assert_int_equal(hs_bus_native.start(bench.bus, link_address(0)), HS_OK);
}

static void finish(unsigned violations, const char *kind)
{
    hs_bus_native.stop(bench.bus);
    hs_bus_native.close(bench.bus);
    hs_os_dma_free(bench.memory);
    assert_int_equal(bench.violations, violations);
    assert_string_equal(bench.kind, kind);
}

static void one_word_leaves_each_clock_and_the_esp32_swaps_pairs(void **state)
{
    (void)state;
    for (size_t swapped = 0; swapped <= 1; swapped++) {
        build(swapped ? &hs_soc_esp32 : &hs_soc_esp32s3, 1, 1);
        start();
        board_run(2501 * CLOCK_NS);
        assert_in_range(bench.clocks, 2500, 2501);
        for (size_t clock = 0; clock < bench.clocks; clock++) {
            assert_int_equal(bench.pins[clock], clock / WORDS % 5 * 2 + (clock % 2 ^ swapped));
        }
        assert_int_equal(bench.interrupts, 0);
        finish(0, "");
    }
}

static void a_link_changed_after_its_fetch_waits_a_lap(void **state)
{
    (void)state;
    for (unsigned prefetch = 0; prefetch <= BOARD_MAX_PREFETCH; prefetch++) {
        for (size_t link = 0; link < 5; link++) {
            build(&hs_soc_esp32s3, prefetch, 1);
            start();
            board_run(10 * CLOCK_NS);
            bench.memory->links[link].next = link_address(5);
            flush(&bench.memory->links[link].next, 4);
            board_run(2500 * CLOCK_NS);
            const size_t turn = (link + 1 + (link <= prefetch ? 5 : 0)) * WORDS;
            assert_int_equal(bench.pins[turn - 2], 2 * link);
            assert_int_equal(bench.pins[turn], 10);
            finish(0, "");
        }
    }
}

static void eof_comes_ahead_of_the_pins(void **state)
{
    (void)state;
    build(&hs_soc_esp32, 1, 1);
    bench.memory->links[1].flags |= 1U << 30;
    start();
    board_run(900 * CLOCK_NS);
    assert_int_equal(bench.interrupts, 1);
    assert_int_equal(bench.eof_descriptor, link_address(1));
    assert_in_range(bench.eof_clock, 2 * WORDS - FIFO_WORDS, 2 * WORDS - FIFO_WORDS + 2);
    finish(0, "");
}

static void eofs_that_wait_become_one_interrupt_with_the_latest(void **state)
{
    (void)state;
    build(&hs_soc_esp32, 1, 1);
    for (size_t link = 0; link < 3; link++) {
        bench.memory->links[link].flags |= 1U << 30;
    }
    start();
    board_stall(0, 700 * CLOCK_NS);
    board_run(600 * CLOCK_NS);
    assert_int_equal(bench.interrupts, 0);
    assert_int_equal(hs_bus_native.status(bench.bus), HS_BUS_EOF_PENDING);
    board_run(300 * CLOCK_NS);
    assert_int_equal(bench.interrupts, 1);
    assert_int_equal(bench.eof_descriptor, link_address(2));
    assert_int_equal(hs_bus_native.status(bench.bus), HS_BUS_RUNNING);
    finish(0, "");
}

static void latency_spreads_up_to_its_limit(void **state)
{
    (void)state;
    size_t least = SIZE_MAX;
    size_t most = 0;
    for (uint32_t seed = 0; seed < 50; seed++) {
        build(&hs_soc_esp32, 1, seed);
        bench.memory->links[0].flags |= 1U << 30;
        board_set_latency(500 * CLOCK_NS);
        start();
        board_run(900 * CLOCK_NS);
        assert_int_equal(bench.interrupts, 1);
        const size_t late = bench.eof_clock - (WORDS - FIFO_WORDS);
        least = late < least ? late : least;
        most = late > most ? late : most;
        finish(0, "");
    }
    assert_in_range(least, 0, 50);
    assert_in_range(most, 450, 502);
}

static void a_descriptor_that_breaks_a_rule_halts_the_bus(void **state)
{
    (void)state;
    const struct {
        uint32_t flags;
        uint32_t buffer_shift;
        uint32_t next_shift;
        bool is_legal;
    } cases[] = {
        {flags_for(4092, 4092), 0, 0, true},      {flags_for(4, 4), 4, 0, true},
        {flags_for(4095, 4094), 0, 0, false},     {flags_for(400, 0), 0, 0, false},
        {flags_for(400, 404), 0, 0, false},       {flags_for(400, 398), 0, 0, false},
        {400 << 12 | 400, 0, 0, false},           {flags_for(400, 400), 2, 0, false},
        {flags_for(400, 400), 0, 2, false},       {flags_for(400, 400), 1 << 20, 0, false},
        {flags_for(400, 400), 0, 1 << 20, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        build(&hs_soc_esp32, 1, 1);
        hs_descriptor_t *link = &bench.memory->links[3];
        link->flags = cases[i].flags;
        link->buffer += cases[i].buffer_shift;
        link->next += cases[i].next_shift;
        start();
        board_run(3000 * CLOCK_NS);
        const bool is_legal = cases[i].is_legal;
        assert_int_equal(hs_bus_native.status(bench.bus),
                         is_legal ? HS_BUS_RUNNING : HS_BUS_BAD_DESCRIPTOR);
        finish(!is_legal, is_legal ? "" : "dma-descriptor");
    }
}

static void a_write_that_the_dma_may_read_is_flagged(void **state)
{
    (void)state;
    for (size_t link = 0; link < LINKS; link++) {
        build(&hs_soc_esp32, 1, 1);
        start();
        board_run(300 * CLOCK_NS);
        flush(bench.memory->words[link], 4);
        flush(&bench.memory->links[link].buffer, 4);
        const bool is_in_loop = link < 5;
        finish(is_in_loop ? 2 : 0, is_in_loop ? "dma-overwrite" : "");
    }
}

static void a_buffer_left_behind_may_be_written(void **state)
{
    (void)state;
    build(&hs_soc_esp32, 1, 1);
    bench.memory->links[0].next = link_address(5);
    start();
    board_run((WORDS - FIFO_WORDS + 2) * CLOCK_NS);
    flush(bench.memory->words[0], 2 * WORDS);
    finish(0, "");
}

static void a_write_with_no_flush_is_flagged(void **state)
{
    (void)state;
    build(&hs_soc_esp32, 1, 1);
    start();
    bench.memory->words[3][7] = 15;
    board_run(1000 * CLOCK_NS);
    finish(1, "dma-overwrite");

    build(&hs_soc_esp32, 1, 1);
    start();
    bench.memory->links[3].next = link_address(5);
    board_run(1000 * CLOCK_NS);
    finish(1, "dma-descriptor");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_word_leaves_each_clock_and_the_esp32_swaps_pairs),
        cmocka_unit_test(a_link_changed_after_its_fetch_waits_a_lap),
        cmocka_unit_test(eof_comes_ahead_of_the_pins),
        cmocka_unit_test(eofs_that_wait_become_one_interrupt_with_the_latest),
        cmocka_unit_test(latency_spreads_up_to_its_limit),
        cmocka_unit_test(a_descriptor_that_breaks_a_rule_halts_the_bus),
        cmocka_unit_test(a_write_that_the_dma_may_read_is_flagged),
        cmocka_unit_test(a_buffer_left_behind_may_be_written),
        cmocka_unit_test(a_write_with_no_flush_is_flagged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
