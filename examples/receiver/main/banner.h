#pragma once

#include "hubstream.h"

// Presents digits and dots, broken after dots and as large as fits. Anything else is a dash.
void banner_show(hs_wall_t *wall, const char *text);
