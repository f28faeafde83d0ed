// Arduino has only src/ on its include path.
#include "../../adapters/include/hubstream/lvgl.h"
