// The family of PWM chips.

#include "hubstream/optimize.h"

#include "../icn2053/engine.c"
#include "../icn2053/prefix.c"
#include "../icn2053/profiles.c"
#include "../icn2053/registers.c"
#include "../icn2053/suffix.c"
