// Reads an INI file whose keys are the options of a group.
#pragma once

#include "tools/formats/options.h"

#define SETTINGS_MAX_BYTES 65536

// A problem names the file and the line. The keys before it have been applied.
bool settings_file_read(const char *path, const option_group_t *group, problem_t *problem);
