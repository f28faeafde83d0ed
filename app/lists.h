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
    ROW(shiftreg, SHIFTREG, .title = "Plain shift registers (FM6124, ICN2037, SM16208, MBI5024)")  \
    ROW(fm6126a, FM6126A, .registers = 2)                                                          \
    ROW(icn2038s, ICN2038S, .registers = 2)                                                        \
    ROW(mbi5124, MBI5124, .has_fixed_edge = true)                                                  \
    ROW(dp3246, DP3246, .registers = 2, .has_fixed_edge = true)                                    \
    ROW(st7789, ST7789, .title = "ST7789 (8-bit parallel TFT)",                                    \
        .width = 320, .height = 170, .longest_side = 320)                                          \
    ROW(ili9486, ILI9486, .title = "ILI9486 (8-bit parallel TFT)",                                 \
        .width = 480, .height = 320, .longest_side = 480)

// Of the host tools. Keep it first in HS_CHIPS, which makes it menuconfig's.
#define HS_DEFAULT_CHIP hs_chip_icn2053
// These stand for their families in the benchmarks.
#define HS_ROW_PULSE_CHIP hs_chip_fm6373
#define HS_TFT_CHIP hs_chip_st7789

// hs_rows_<name>, CONFIG_HUBSTREAM_ROW_DRIVER_<NAME>, and members of hs_part_t.
#define HS_ROW_DRIVERS(ROW)                                                                        \
    ROW(binary, BINARY, .title = "Binary (74HC138, RUC7258, ICN2012, SM5166)")                     \
    ROW(shift, SHIFT, .title = "Shift (SM5368, DP32020, ICND2018, RT5957, HX6158)")                \
    ROW(sm5266, SM5266, .title = "SM5266")                                                         \
    ROW(direct, DIRECT, .title = "Direct (one pin for each row; 1/2 and 1/4 scan)")

// What is printed on the packages, and a member of hs_marking_t. Every name is spelt out, since an
// ending can mean a package or another chip. docs/chips.md has the same table, and its sources.
#define HS_MARKINGS(ROW)                                                                           \
    ROW("ICN2053 ICN2053BP", .chip = &hs_chip_icn2053)                                             \
    ROW("FM6353 FM6353D FM6353E FM6353Q", .chip = &hs_chip_fm6353)                                 \
    ROW("ICND2153 ICND2153AP", .chip = &hs_chip_icnd2153)                                          \
    ROW("FM6363 FM6363B FM6363C", .chip = &hs_chip_fm6363)                                         \
    ROW("MBI5153 MBI5153GF MBI5153GP MBI5153GP-A", .chip = &hs_chip_mbi5153)                       \
    ROW("FM6373", .chip = &hs_chip_fm6373)                                                         \
    ROW("ICND1065L", .chip = &hs_chip_icnd1065l)                                                   \
    ROW("ICND2055 ICND2055CP", .chip = &hs_chip_icnd2055)                                          \
    ROW("ICND2065", .chip = &hs_chip_icnd2065)                                                     \
    ROW("SM16380SH SM16380SA SM16380NH", .chip = &hs_chip_sm16380sh)                               \
    ROW("DP3264 DP3264S DP3265B", .chip = &hs_chip_dp3264)                                         \
    ROW("DP3265S DP3265", .chip = &hs_chip_dp3265s)                                                \
    ROW("DP3364S DP3364SA", .chip = &hs_chip_dp3364s)                                              \
    ROW("FM6124 FM6124C FM6124D FM6124DJ FM6124EJ FM6124HJ", .chip = &hs_chip_shiftreg)            \
    ROW("ICN2026 ICN2037 ICN2037BP", .chip = &hs_chip_shiftreg)                                    \
    ROW("SM16106 SM16106SC SM16126 SM16206 SM16206S SM16306", .chip = &hs_chip_shiftreg)           \
    ROW("SM16208 SM16208N SM16208S SM16208SC SM16208SF SM16208SJ", .chip = &hs_chip_shiftreg)      \
    ROW("MBI5020 MBI5024 MBI5024GF MBI5024GP JXI5020 TC5020AP", .chip = &hs_chip_shiftreg)         \
    ROW("DP5020B DP5125 DP5125D DP5125E DP5125F DP5125T", .chip = &hs_chip_shiftreg)               \
    ROW("FM6126A FM6126 FM6126Q", .chip = &hs_chip_fm6126a)                                        \
    ROW("ICN2038S", .chip = &hs_chip_icn2038s)                                                     \
    ROW("MBI5124 MBI5124GP", .chip = &hs_chip_mbi5124)                                             \
    ROW("DP3246", .chip = &hs_chip_dp3246)                                                         \
    ROW("ST7789 ST7789V ST7789V2", .chip = &hs_chip_st7789)                                        \
    ROW("ILI9486 ILI9486L", .chip = &hs_chip_ili9486)                                              \
    ROW("74HC138 74HC138B 74HC138D DP74HC138D SM74HC138D", .rows = &hs_rows_binary)                \
    ROW("RUC7258 RUC7258D RUC7258E TC7258 TC7258EN TC7258GN", .rows = &hs_rows_binary)             \
    ROW("SM5166 SM5166P SM5166PC SM5166PF SM5166PS", .rows = &hs_rows_binary)                      \
    ROW("ICN2012 ICND2013 DP32019 DP32019B", .rows = &hs_rows_binary)                              \
    ROW("SM5368 SM5368P SM5368PF SM5368PS DP32020 DP32020A DP32020B", .rows = &hs_rows_shift)      \
    ROW("ICND2018 ICND2018AP ICN2018S ICND2019 HX6158 HX6158H HX6158SP", .rows = &hs_rows_shift)   \
    ROW("RT5957 RT5958 RT5960 RT5960B RUL5158 RUL5158C RUL5158E", .rows = &hs_rows_shift)          \
    ROW("TC7558 TC7558EN TC7559 TC7559B TC7559E TC7559KB", .rows = &hs_rows_shift)                 \
    ROW("SM5266 SM5266P SM5266PH RUL5358", .rows = &hs_rows_sm5266)                                \
    ROW("4953 MW4953",                                                                             \
        .advice = "only switches rows; use binary rows if a 74HC138 is beside it, and else "       \
                  "direct rows")                                                                   \
    ROW("74HC245 74HC245KA 74HC245KAJ 74HC245TS DP245D MW245BC 74HC04 74HC04D",                    \
        .advice = "is only a buffer; read the names on the panel's other chips")                   \
    ROW("ICND2165", .refusal = "only a maker's settings are known, and no driver that has run it") \
    ROW("ICND1065 ICND1065AP",                                                                     \
        .refusal = "its registers have another format than the ICND1065L's")                       \
    ROW("ICND1065S ICND2065L",                                                                     \
        .refusal = "it needs another register table than the ICND1065L or ICND2065")               \
    ROW("SM16380 SM16380SC SM16380SF",                                                             \
        .refusal = "it has another protocol than the SM16380SH, with seven registers of "          \
                   "which too little is known")                                                    \
    ROW("SM16269S SM16269SW MBI5264",                                                              \
        .refusal = "too little is known of its commands and registers")                            \
    ROW("FM6373C FM6373D ICND2055S ICND2153P ICND2153S SM16380NW SM16380SW DP3265I DP3364 "        \
        "DP3364H DP3364Q",                                                                         \
        .refusal = "controllers treat it as another chip than those of like name, and too "        \
                   "little is known of it")

// The chips that receiver cards' files are known to name: members of card_chip_t.
#define HS_CARD_CHIPS(ROW)                                                                         \
    ROW("shiftreg", {-1, 0x00})                                                                    \
    ROW("mbi5153", {33, 0x2F}, .gain_bits = 6)                                                     \
    ROW("icn2053", {81, 0x85})                                                                     \
    ROW("icnd2055", {107, 0xC1})                                                                   \
    ROW("icnd2065", {118, 0xC2})                                                                   \
    ROW("icnd2153", {158, -1})                                                                     \
    ROW("fm6353", {182, -1}, .has_unknown_numbering = true)                                        \
    ROW("fm6363", {208, -1}, .has_unknown_numbering = true)                                        \
    ROW("dp3264", {219, -1})                                                                       \
    ROW("dp3265s", {241, -1})                                                                      \
    ROW("icnd2165", {274, -1})                                                                     \
    ROW("dp3265s", {318, -1})                                                                      \
    ROW("sm16380sh", {326, -1})                                                                    \
    ROW("fm6373", {350, -1})                                                                       \
    ROW("dp3364s", {375, -1})                                                                      \
    ROW("icnd1065l", {386, 0x92})

// Each `shift_driver` of ESPHome's hub75 platform, and the chip whose signal it gets there. A panel
// with the FM6124 may depend on the registers that it writes.
#define HS_ESPHOME_SHIFT_DRIVERS(ROW)                                                              \
    ROW(GENERIC, shiftreg) ROW(FM6126A, fm6126a) ROW(ICN2038S, icn2038s) ROW(FM6124, fm6126a)      \
    ROW(MBI5124, mbi5124) ROW(DP3246, dp3246)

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
    ROW(HUIDU_WF4, .soc = "esp32s3", .title = "Huidu HD-WF4, port X1")                             \
    ROW(APOLLO_M1_REV4, .soc = "esp32s3", .title = "Apollo M-1, rev4")                             \
    ROW(APOLLO_M1_REV6, .soc = "esp32s3", .title = "Apollo M-1, rev6")                             \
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
