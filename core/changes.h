// With two buffers, the one to draw in next lacks the last frame's changes. They are kept as the xs
// and the ys that were drawn on, which costs a pixel two stores.
#pragma once

#include "runs.h"

void hs_changes_note(const hs_layout_t *layout, hs_area_t area);

// Copies them from `front`, which is `bytes` long.
void hs_changes_copy(const hs_layout_t *layout, hs_format_t format, uint8_t *back,
                     const uint8_t *front, size_t bytes);

void hs_changes_forget(const hs_layout_t *layout);
void hs_changes_copy_all(uint8_t *to, const uint8_t *from, size_t bytes);
