// The wizard.

#include "hubstream/optimize.h"

#include "../setup/dialog.c"
#include "../setup/guess.c"
#include "../setup/lamp.c"
#include "../setup/patterns.c"
#include "../setup/search_fold.c"
#include "../setup/search_grid.c"
#include "../setup/search_map.c"
#include "../setup/survey.c"
#include "../setup/wizard.c"
