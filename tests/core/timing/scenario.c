#include "tests/core/timing/scenario.h"

#include "core/chip.h"
#include "core/rows.h"
#include "tests/core/timing/cases.h"

#include <math.h>

#define PICK(table) ((table)[random_below(random, COUNT_OF(table))])

// A new part or layout needs one more entry here, and nothing else.
static const char *const chips[] = {"icn2053", "fm6353", "icnd2153", "fm6363", "mbi5153"};
static const char *const row_pulse_chips[] = {"fm6373",    "icnd1065l", "icnd2055", "icnd2065",
                                              "sm16380sh", "dp3264",    "dp3265s",  "dp3364s"};
static const char *const row_drivers[] = {"binary", "shift", "sm5266"};
static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                       &hs_soc_esp32p4};

typedef struct {
    hs_panel_t panel; // a height of 0 stands for any scan from 1 to 32
    uint16_t columns;
    uint16_t rows;
} layout_t;

static const layout_t layouts[] = {
    {{.width = 16}, 1, 1},
    {{.width = 16}, 3, 1},
    {{.width = 80}, 1, 1},
    {{.width = 16, .height = 2}, 1, 1},
    {{.width = 32, .height = 8}, 1, 1},
    {{.width = 32, .height = 16}, 2, 2},
    {{.width = 32, .height = 16, .scan = 4, .fold = {.run = 8}}, 1, 1},
    {{.width = 64, .height = 32}, 1, 1},
    {{.width = 64, .height = 32}, 4, 1},
    {{.width = 128, .height = 64}, 1, 1},
    {{.width = 128, .height = 4}, 32, 1},
};

// Scans over 32, which need shift rows.
static const layout_t tall_layouts[] = {
    {{.width = 16, .height = 86}, 1, 1},
    {{.width = 32, .height = 80}, 1, 2},
    {{.width = 32, .height = 64, .lanes = HS_LANES_RGB2_LEFT}, 1, 1},
    {{.width = 32, .height = 64, .lanes = HS_LANES_RGB2_RIGHT}, 2, 1},
};

static const float rings[] = {0, 0, 0, 0.0625F, 0.3125F, 0.5F, 1, 2, 4, 32};
static const uint16_t frame_caps[] = {HS_FPS_MAX, HS_FPS_MAX, HS_FPS_MAX, 60, 144, 1000};
static const uint32_t clocks_hz[] = {0, 0, 5000000, 10000000};
static const uint64_t latencies_ns[] = {0, 20 * US, 50 * US, 300 * US, 1 * MS, 5 * MS};
static const double cpis[] = {1, 1, 1.5, 3, 10};
static const hs_buffering_t bufferings[] = {HS_BUFFER_DOUBLE, HS_BUFFER_SINGLE, HS_BUFFER_NONE};
static const hs_format_t formats[] = {HS_RGB565, HS_RGB888};

static hs_config_t draw_config(uint64_t *random)
{
    const hs_chip_t *chip = NULL;
    assert_int_equal(hs_chip_find(is_row_pulse() ? PICK(row_pulse_chips) : PICK(chips), &chip),
                     HS_OK);
    const bool is_tall =
        (is_row_pulse() || chip == &hs_chip_fm6363) && random_below(random, 3) == 0;
    const layout_t layout = is_tall ? PICK(tall_layouts) : PICK(layouts);
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = layout.panel;
    if (config.panel.height == 0) {
        config.panel.height = (uint16_t)(2 + 2 * random_below(random, 32));
    }
    config.columns = layout.columns;
    config.rows = layout.rows;
    config.chain = (hs_chain_t)random_below(random, HS_CHAIN_TOP_LEFT_COLUMNS_SERPENTINE + 1);
    config.panel.color_order = (hs_color_order_t)random_below(random, HS_ORDER_BGR + 1);
    config.panel.chip = chip;
    assert_int_equal(hs_row_driver_find(is_tall ? "shift" : PICK(row_drivers), &config.row_driver),
                     HS_OK);
    if (is_row_pulse()) {
        config.row_offset = (int8_t)((int)random_below(random, 5) - 2);
    } else {
        config.color.full_scale = UINT16_MAX;
    }
    config.format = PICK(formats);
    config.buffering = PICK(bufferings);
    config.ring_lines = PICK(rings);
    config.fps = PICK(frame_caps);
    config.clock_hz = PICK(clocks_hz);
    config.timeout_ms = 5000;
    return config;
}

uint64_t scenario_upload_ns(const scenario_t *scenario)
{
    const hs_config_t *config = &scenario->config;
    const double clock_ns =
        1e9 / (config->clock_hz != 0 ? config->clock_hz : config->panel.chip->default_clock_hz);
    const double lane_height =
        config->panel.height / (config->panel.lanes == HS_LANES_AUTO ? 2.0 : 1);
    const double scan = config->panel.scan != 0 ? config->panel.scan : lane_height;
    const double pixels =
        1.0 * config->panel.width * config->panel.height * config->columns * config->rows;
    const double halves = config->ring_lines != 0 ? scan / config->ring_lines : pixels / 512;
    const double lit_clocks = config->panel.chip == &hs_chip_mbi5153 ? 560 : 320;
    const double row_clocks =
        (is_row_pulse() ? 110 : lit_clocks) + (config->row_driver == &hs_rows_sm5266 ? 80 : 0);
    const double pass_ns = scan * row_clocks * clock_ns;
    const double lap_ns = is_row_pulse() ? fmax(pass_ns, 2700 * clock_ns) : pass_ns;
    const double pixel_ns = 8 * clock_ns + 50 * scenario->board.cpi * 1e9 / BOARD_CPU_HZ;
    const double wait_ns = (double)scenario->board.latency_ns + lap_ns;
    const double upload_ns = pixels * pixel_ns + (halves + 3) * wait_ns;
    if (!is_row_pulse()) {
        return (uint64_t)upload_ns;
    }
    // Then come a register's words, each perhaps in a half, and the wait for the groups.
    const double write_ns = fmin(6, 1 + halves / scan) * wait_ns;
    return (uint64_t)(upload_ns + write_ns + (config->fps != HS_FPS_MAX ? 64 * pass_ns : 0));
}

scenario_t scenario_draw(uint64_t *random, uint64_t upload_ns)
{
    scenario_t scenario;
    do {
        scenario.config = draw_config(random);
        scenario.board = board_default_options();
        scenario.board.soc = PICK(socs);
        scenario.board.latency_ns = PICK(latencies_ns);
        scenario.board.prefetch = random_below(random, BOARD_MAX_PREFETCH + 1);
        scenario.board.cpi = PICK(cpis);
        scenario.board.seed = random_below(random, UINT32_MAX);
        scenario.async = random_below(random, 2) == 0;
        scenario.preempted = random_below(random, 3) == 0;
    } while (scenario_upload_ns(&scenario) > upload_ns + (is_row_pulse() ? 2 * MS : 0));
    return scenario;
}

void scenario_print(const scenario_t *scenario)
{
    static const char *const buffers[] = {"two buffers", "one buffer", "line callback",
                                          "default buffers"};
    const hs_config_t *config = &scenario->config;
    const board_options_t *board = &scenario->board;
    print_error("%s, %s rows, ", config->panel.chip->name, config->row_driver->name);
    print_error("%ux%u panels of %ux%u, %s, %s, ring %g, cap %u, clock %u, keep-alive %u ms, "
                "latency %g us, prefetch %u, cpi %g%s%s\n",
                config->columns, config->rows, config->panel.width, config->panel.height,
                config->format == HS_RGB565 ? "RGB565" : "RGB888", buffers[config->buffering],
                config->ring_lines, config->fps, config->clock_hz, config->keep_alive_ms,
                (double)board->latency_ns / US, board->prefetch, board->cpi,
                scenario->async ? ", async" : "", scenario->preempted ? ", preempted" : "");
}
