// The family of parallel TFTs.

#include "hubstream/optimize.h"

#include "../drivers/tft/chips.c"
#include "../drivers/tft/engine.c"
#include "../drivers/tft/words.c"
