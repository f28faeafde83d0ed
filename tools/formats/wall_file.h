// Wall files on a host, which adds encodings and map files to what firmware reads.
#pragma once

#include "app/draft.h"
#include "tools/base/problem.h"

#include <stdio.h>

#define WALL_FILE_MAX_BYTES 65536

// For an output's `updates`.
#define WALL_FILE_ROLE "wall file"
#define MAP_FILE_ROLE "map file"

// A problem names the file and the line. The keys before it have been applied.
bool wall_file_read(const char *path, hs_draft_t *wall, problem_t *problem);

// For the draft's `read_map_file`. A wall file names its map from its own folder.
bool wall_file_read_map(hs_draft_t *wall, const char *name, hs_text_t *why);

// The basics, the SoC, and whatever else is not at its default. A map is spelt out, so that
// firmware can read it, unless that makes the file too large. It lasts until the next call.
const char *wall_text(const hs_draft_t *wall);

// Refuses a wall whose map can be neither spelt out nor named. wall_text() leaves that map out.
bool wall_check_writable(const hs_draft_t *wall, problem_t *problem);
