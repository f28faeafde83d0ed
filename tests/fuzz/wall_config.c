// Any config is refused with a reason and nothing left behind, or shows a frame with no violation.
// The input is pairs of bytes: a field, and its value.
#include "tests/fuzz/support/fuzz.h"
#include "tools/sim/rig.h"

const unsigned fuzz_runs = 500;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("a\x20"
              "b\x10"
              "d\2e\2f\5g\1h\1i\3j\7"),
    FUZZ_SEED("c\bk\4l\3m\0n\0o\1p\1q\xC8"),
    FUZZ_SEED("a\x1Fr\5s\1t\2u\1v\x08w\3x\x14y\x64z\0"),
    FUZZ_SEED("s\6A\7p\0b\x10t\1u\2v\x14"),
    FUZZ_SEED("s\x09"
              "B\x09"
              "C\1g\1v\2w\x20"),
    {0},
};

static void set_field(hs_config_t *config, board_options_t *board, uint8_t field, uint8_t value)
{
    static const hs_chip_t *const chips[] = {&hs_chip_icn2053, &hs_chip_fm6353,   &hs_chip_icnd2153,
                                             &hs_chip_fm6363,  &hs_chip_mbi5153,  &hs_chip_shiftreg,
                                             &hs_chip_fm6126a, &hs_chip_icn2038s, &hs_chip_mbi5124,
                                             &hs_chip_st7789,  &hs_chip_ili9486};
    static const hs_row_driver_t *const rows[] = {&hs_rows_binary, &hs_rows_shift, &hs_rows_sm5266};
    static const hs_soc_t *const socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3,
                                           &hs_soc_esp32p4};
    static uint16_t skipped[4];
    hs_panel_t *panel = &config->panel;
    // clang-format off
    switch (field) {
    case 'a': panel->width = value; break;
    case 'b': panel->height = value; break;
    case 'c': panel->scan = value; break;
    case 'd': config->columns = value; break;
    case 'e': config->rows = value; break;
    case 'f': config->chain = (hs_chain_t)value; break;
    case 'g': config->rotation = 90 * (int8_t)value; break;
    case 'h': config->mirror = (hs_mirror_t)value; break;
    case 'i': config->scroll_x = config->scroll_y = (int8_t)value * 0x1000000; break;
    case 'j': config->scroll_y = value - 128; break;
    case 'k': panel->fold.run = value == UINT8_MAX ? HS_FOLD_FULL_WIDTH : value; break;
    case 'l': panel->fold.bottom_first = value & 1; panel->fold.alternate = value & 2; break;
    case 'm': panel->fold.reversed = value; break;
    case 'n': panel->fold.pair_width = value; break;
    case 'o': config->format = (hs_format_t)value; break;
    case 'p': config->buffering = (hs_buffering_t)value; break;
    case 'q': config->gain[value % HS_COLORS] = value; break;
    case 'r':
        panel->skip_count %= 4;
        skipped[panel->skip_count++] = value;
        panel->skip_columns = skipped;
        break;
    case 's': panel->chip = chips[value % (sizeof chips / sizeof chips[0])]; break;
    case 't': config->row_driver = rows[value % 3]; break;
    case 'u': board->soc = socs[value % 4]; break;
    case 'v': config->clock_hz = value * 500000U; break;
    case 'w': config->ring_lines = (float)(int8_t)value / 16; break;
    case 'x': config->color.gamma = (float)(int8_t)value / 10; break;
    case 'y': config->fps = value; break;
    case 'z': panel->color_order = (hs_color_order_t)value; break;
    case 'A': config->depth = value; break;
    case 'B': panel->offset_x = (int16_t)(value - 2); break;
    case 'C': panel->offset_y = (int16_t)(value - 2); break;
    default: break;
    }
    // clang-format on
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.chip = &hs_chip_icn2053;
    config.timeout_ms = 60000;
    board_options_t board = board_default_options();
    for (size_t i = 0; i + 1 < size; i += 2) {
        set_field(&config, &board, data[i], data[i + 1]);
    }
    static rig_t rig;
    const hs_err_t error = rig_open(&rig, NULL, &config, &board, NULL);
    if (error == HS_OK) {
        FUZZ_CHECK(hs_draw_rect(rig.wall, -1, 1, 999, 999, 0x4080C0) == HS_OK);
        FUZZ_CHECK(hs_wall_present(rig.wall) == HS_OK && rig_settle(&rig) == HS_OK);
        rig_close(&rig);
    } else {
        FUZZ_CHECK(error != HS_ERR_TIMEOUT && rig.error[0] != '\0');
    }
    FUZZ_CHECK(rig.violations.count == 0 && board_stats().live_blocks == 0);
    return 0;
}
