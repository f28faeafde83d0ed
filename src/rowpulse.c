// The family of row-pulse chips.

#include "hubstream/optimize.h"

#include "../drivers/rowpulse/chips.c"
#include "../drivers/rowpulse/engine.c"
#include "../drivers/rowpulse/schedule.c"
#include "../drivers/rowpulse/signals.c"
#include "../drivers/rowpulse/table.c"
