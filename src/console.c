// The setup console.

#include "hubstream/optimize.h"

#include "../app/firmware_text.c"
#include "../setup/bench.c"
#include "../setup/commands.c"
#include "../setup/console.c"
#include "../setup/keeper.c"
