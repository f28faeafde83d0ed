// Arduino has only src/ on its include path.
#include "../../core/include/hubstream/pins.h"
