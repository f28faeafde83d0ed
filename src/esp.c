// The OS port, and what the back ends share.

#include "hubstream/optimize.h"

#include "../esp/bus.c"
#include "../esp/error.c"
#include "../esp/gdma.c"
#include "../esp/interrupt.c"
#include "../esp/log.c"
#include "../esp/os.c"
#include "../esp/pins.c"
#include "../esp/power.c"
#include "../esp/shutdown.c"
#include "../esp/task.c"
#include "../esp/timer.c"
