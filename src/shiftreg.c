// The family of shift registers.

#include "hubstream/optimize.h"

#include "../drivers/shiftreg_chain.c"
#include "../drivers/shiftreg_chips.c"
#include "../drivers/shiftreg_engine.c"
#include "../drivers/shiftreg_frame.c"
#include "../drivers/shiftreg_plan.c"
