// A receiver's config from text.

#include "hubstream/optimize.h"

#include "../net/settings.c"
#include "../net/settings_text.c"
