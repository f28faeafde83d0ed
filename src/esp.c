// The OS port, and what the back ends share.

#include "hubstream/optimize.h"

#include "../esp/error.c"
#include "../esp/gdma.c"
#include "../esp/interrupt.c"
#include "../esp/os.c"
#include "../esp/pins.c"
#include "../esp/power.c"
#include "../esp/timer.c"
