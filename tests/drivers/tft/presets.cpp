// The pin macros must be values in C++ too. Compiling this is the test.

#include "hubstream.h"

static_assert(HS_PINS_T_DISPLAY_S3.tft.backlight == 38, "the last pin");
static_assert(HS_PINS_T_DISPLAY_S3.clk == HS_NO_PIN, "no HUB75 wiring");
static_assert(HS_PINS_HUIDU_WF4.enable == 45, "after the TFT's pins");
static_assert(HS_PINS_TRINITY.tft.wr == HS_NO_PIN, "no TFT wiring");
