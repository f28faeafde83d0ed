// Arduino has only src/ on its include path.
#include "../../setup/include/hubstream/wizard.h"
