// Parts by name, and a config from text.

#include "hubstream/optimize.h"

#include "../app/config_text.c"
#include "../app/draft.c"
#include "../app/fold_text.c"
#include "../app/list_types.c"
#include "../app/map_text.c"
#include "../app/markings.c"
#include "../app/names.c"
#include "../app/number_types.c"
#include "../app/option_table.c"
#include "../app/options.c"
#include "../app/part_types.c"
#include "../app/parts.c"
#include "../app/values.c"
#include "../app/wall_lines.c"
