// The family of parallel TFTs.

#include "hubstream/optimize.h"

#include "../drivers/tft_chips.c"
#include "../drivers/tft_engine.c"
#include "../drivers/tft_words.c"
