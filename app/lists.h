// Everything that a config picks by name. They are macros so that kconfig.c can take one entry
// and link no other. After a change, build the target `generate`.
#pragma once

// clang-format off

// hs_chip_<name>, CONFIG_HUBSTREAM_CHIP_<NAME>, and members of hs_part_t.
#define HS_CHIPS(ROW)                                                                              \
    ROW(icn2053, ICN2053, .registers = 5, .has_gain = true)                                        \
    ROW(fm6353, FM6353, .registers = 5, .has_gain = true)                                          \
    ROW(icnd2153, ICND2153, .registers = 5, .has_gain = true)                                      \
    ROW(fm6363, FM6363, .registers = 5, .has_gain = true)                                          \
    ROW(mbi5153, MBI5153, .registers = 2, .title = "MBI5153 (10 MHz at most)")                     \
    ROW(fm6373, FM6373, .has_gain = true)                                                          \
    ROW(icnd1065l, ICND1065L, .has_gain = true)                                                    \
    ROW(icnd2055, ICND2055, .has_gain = true)                                                      \
    ROW(icnd2065, ICND2065, .has_gain = true)                                                      \
    ROW(sm16380sh, SM16380SH, .has_gain = true, .title = "SM16380SH or SM16380SA")                 \
    ROW(dp3264, DP3264, .has_gain = true)                                                          \
    ROW(dp3265s, DP3265S, .has_gain = true)                                                        \
    ROW(dp3364s, DP3364S, .has_gain = true)                                                        \
    ROW(shiftreg, SHIFTREG, .title = "Plain shift registers (ICN2037, MBI5024)")                   \
    ROW(fm6126a, FM6126A, .registers = 2)                                                          \
    ROW(icn2038s, ICN2038S, .registers = 2)                                                        \
    ROW(mbi5124, MBI5124, .has_fixed_edge = true)                                                  \
    ROW(st7789, ST7789, .title = "ST7789 (8-bit parallel TFT)",                                    \
        .width = 320, .height = 170, .longest_side = 320)                                          \
    ROW(ili9486, ILI9486, .title = "ILI9486 (8-bit parallel TFT)",                                 \
        .width = 480, .height = 320, .longest_side = 480)

// Of menuconfig and the host tools.
#define HS_DEFAULT_CHIP hs_chip_icn2053

// Chips that are sold on the same panels, and why they cannot be driven.
#define HS_REFUSED_CHIPS(ROW)                                                                      \
    ROW("sm16380sc", "it has seven registers, of which too little is known")

// hs_rows_<name>, CONFIG_HUBSTREAM_ROW_DRIVER_<NAME>, and members of hs_part_t.
#define HS_ROW_DRIVERS(ROW)                                                                        \
    ROW(binary, BINARY, .title = "Binary (74HC138, RUC7258, ICN2012, SM5166)",                     \
        .aliases = "74hc138 ruc7258 ruc7258d tc7258 icn2012 icnd2012 icn2013 icnd2013 sm5166 "     \
                   "sm5166p dp32019 dp32019b")                                                     \
    ROW(shift, SHIFT, .title = "Shift (SM5368, DP32020, ICND2018, RT5957, HX6158)",                \
        .aliases = "sm5368 dp32020 dp32020a dp32020b icn2018 icnd2018 rt5957 rt5958 tc7558 "       \
                   "tc7559 rul5158 rul5158e hx6158 hx6158h hx6158sp")                              \
    ROW(sm5266, SM5266, .aliases = "sm5266p")

// HS_PINS_<NAME> and CONFIG_HUBSTREAM_PINS_<NAME>, and members of hs_board_t.
#define HS_BOARDS(ROW)                                                                             \
    ROW(TRINITY, .soc = "esp32", .title = "ESP32 Trinity")                                         \
    ROW(MRCODETASTIC_ESP32, .soc = "esp32", .title = "mrcodetastic's default (no E)")              \
    ROW(LAUTOUR, .soc = "esp32", .title = "LAutour's default")                                     \
    ROW(MRCODETASTIC_S2, .soc = "esp32s2", .bars_psram = true,                                     \
        .title = "mrcodetastic's default (no E; not with PSRAM)")                                  \
    ROW(MRCODETASTIC_S3, .soc = "esp32s3", .title = "mrcodetastic's default (no E)")               \
    ROW(MATRIXPORTAL_S3, .soc = "esp32s3", .title = "Adafruit MatrixPortal S3")                    \
    ROW(HUIDU_WF2, .soc = "esp32s3", .title = "Huidu HD-WF2, port X1")                             \
    ROW(T_DISPLAY_S3, .soc = "esp32s3", .title = "LilyGO T-Display-S3")

// HS_FOLD_<NAME>, and so on. Of two names for one value, the first is written.
#define HS_FOLDS(ROW)                                                                              \
    ROW(NONE) ROW(STRIPE) ROW(FLIPPED_STRIPE) ROW(ZIGZAG_1) ROW(ZIGZAG_4) ROW(ZIGZAG_8)            \
    ROW(ZIGZAG_16) ROW(64X32_8S) ROW(64X64_16S) ROW(40X40_5S)

#define HS_CHAINS(ROW)                                                                             \
    ROW(BOTTOM_RIGHT_UPRIGHT) ROW(BOTTOM_LEFT_UPRIGHT) ROW(TOP_RIGHT_UPRIGHT)                      \
    ROW(TOP_LEFT_UPRIGHT) ROW(BOTTOM_RIGHT_SERPENTINE) ROW(BOTTOM_LEFT_SERPENTINE)                 \
    ROW(TOP_RIGHT_SERPENTINE) ROW(TOP_LEFT_SERPENTINE)                                             \
    ROW(BOTTOM_RIGHT_COLUMNS_UPRIGHT) ROW(BOTTOM_LEFT_COLUMNS_UPRIGHT)                             \
    ROW(TOP_RIGHT_COLUMNS_UPRIGHT) ROW(TOP_LEFT_COLUMNS_UPRIGHT)                                   \
    ROW(BOTTOM_RIGHT_COLUMNS_SERPENTINE) ROW(BOTTOM_LEFT_COLUMNS_SERPENTINE)                       \
    ROW(TOP_RIGHT_COLUMNS_SERPENTINE) ROW(TOP_LEFT_COLUMNS_SERPENTINE)

#define HS_ORDERS(ROW) ROW(RGB) ROW(RBG) ROW(GRB) ROW(GBR) ROW(BRG) ROW(BGR)
#define HS_LANE_SPLITS(ROW) ROW(AUTO) ROW(RGB2_LEFT) ROW(RGB2_RIGHT)
#define HS_MIRRORS(ROW) ROW(NONE) ROW(X) ROW(Y) ROW(XY)
#define HS_ROTATIONS(ROW) ROW(0) ROW(90) ROW(180) ROW(270)

// clang-format on
