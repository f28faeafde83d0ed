// Arduino has only src/ on its include path.
#include "../../net/include/hubstream/receiver.h"
