// The parts that a config names by pointer, so that the linker drops the others.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hs_chip hs_chip_t;
typedef struct hs_row_driver hs_row_driver_t;
typedef struct hs_bus hs_bus_t;

extern const hs_chip_t hs_chip_icn2053;
extern const hs_chip_t hs_chip_fm6353;
extern const hs_chip_t hs_chip_icnd2153;
extern const hs_chip_t hs_chip_fm6363;
extern const hs_chip_t hs_chip_mbi5153;

// Chips that take one pulse for each row.
extern const hs_chip_t hs_chip_fm6373;
extern const hs_chip_t hs_chip_icnd1065l;
extern const hs_chip_t hs_chip_icnd2055;
extern const hs_chip_t hs_chip_icnd2065;
extern const hs_chip_t hs_chip_sm16380sh;
extern const hs_chip_t hs_chip_dp3264;
extern const hs_chip_t hs_chip_dp3265s;
extern const hs_chip_t hs_chip_dp3364s;

// Chips that only shift and latch.
extern const hs_chip_t hs_chip_shiftreg; // ICN2037, MBI5024 and their like
extern const hs_chip_t hs_chip_fm6126a;
extern const hs_chip_t hs_chip_icn2038s;
extern const hs_chip_t hs_chip_mbi5124;
extern const hs_chip_t hs_chip_dp3246;

// TFT controllers on an 8-bit Intel 8080 bus.
extern const hs_chip_t hs_chip_st7789;
extern const hs_chip_t hs_chip_ili9486;

extern const hs_row_driver_t hs_rows_binary; // 74HC138, RUC7258, ICN2012, SM5166
extern const hs_row_driver_t hs_rows_shift;  // SM5368, DP32020, ICND2018: needs A to C alone
extern const hs_row_driver_t hs_rows_sm5266;
extern const hs_row_driver_t hs_rows_direct; // one of A to D for each row, low to select

// The back end of the SoC being built for; on a host, the simulator.
extern const hs_bus_t hs_bus_native;

#ifdef __cplusplus
}
#endif
