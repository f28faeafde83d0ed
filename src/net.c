// The network receiver.

#include "hubstream/optimize.h"

#include "../net/canvas.c"
#include "../net/check.c"
#include "../net/coverage.c"
#include "../net/frames.c"
#include "../net/lwip.c"
#include "../net/packet.c"
#include "../net/receiver.c"
#include "../net/replies.c"
#include "../net/sender.c"
#include "../net/take.c"
