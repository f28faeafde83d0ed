// All but the SoC's own compile to nothing.

#include "hubstream/optimize.h"

#include "../i2s/i2s_bus.c"
#include "../lcdcam/lcdcam.c"
#include "../parlio/parlio.c"
