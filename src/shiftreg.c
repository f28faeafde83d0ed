// The family of shift registers.

#include "hubstream/optimize.h"

#include "../drivers/shiftreg/chain.c"
#include "../drivers/shiftreg/chips.c"
#include "../drivers/shiftreg/engine.c"
#include "../drivers/shiftreg/frame.c"
#include "../drivers/shiftreg/plan.c"
