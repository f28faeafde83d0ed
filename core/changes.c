#include "changes.h"

#include <string.h>

// A plain copy is about this many times as fast as going by the layout.
#define WHOLE_COPY_GAIN 8

static void mark(hs_axis_t *entries, int count, bool is_drawn)
{
    for (const hs_axis_t *end = entries + count; entries != end; entries++) {
        entries->is_untouched = !is_drawn;
    }
}

void hs_changes_note(const hs_layout_t *layout, hs_area_t area)
{
    mark(layout->xs + area.x, area.width, true);
    mark(layout->ys + area.y, area.height, true);
}

void hs_changes_forget(const hs_layout_t *layout)
{
    mark(layout->xs, layout->width, false);
    mark(layout->ys, layout->height, false);
}

static int count_drawn(const hs_axis_t *entries, int size)
{
    int count = 0;
    for (int i = 0; i < size; i++) {
        count += !entries[i].is_untouched;
    }
    return count;
}

// Moves a span on to the next that was drawn on. Returns false if there is none.
static bool next_span(const hs_axis_t *entries, int size, int *start, int *length)
{
    int at = *start + *length;
    while (at < size && entries[at].is_untouched) {
        at++;
    }
    *start = at;
    while (at < size && !entries[at].is_untouched) {
        at++;
    }
    *length = at - *start;
    return *length > 0;
}

// Some C libraries' memcpy() goes byte by byte.
void hs_changes_copy_all(uint8_t *to, const uint8_t *from, size_t bytes)
{
    const size_t block = 4 * sizeof(uint32_t);
    for (const uint8_t *end = from + bytes / block * block; from != end;
         from += block, to += block) {
        memcpy(__builtin_assume_aligned(to, sizeof(uint32_t)),
               __builtin_assume_aligned(from, sizeof(uint32_t)), block);
    }
    memcpy(to, from, bytes % block);
}

void hs_changes_copy(const hs_layout_t *layout, hs_format_t format, uint8_t *back,
                     const uint8_t *front, size_t bytes)
{
    const int drawn =
        count_drawn(layout->xs, layout->width) * count_drawn(layout->ys, layout->height);
    if (drawn > layout->width * layout->height / WHOLE_COPY_GAIN) {
        hs_changes_copy_all(back, front, bytes);
        return;
    }
    const hs_transfer_t copy = {.run = hs_run_to_catch_up(format), .canvas = back, .pixels = front};
    for (hs_area_t area = {0}; next_span(layout->xs, layout->width, &area.x, &area.width);) {
        area.y = area.height = 0;
        while (next_span(layout->ys, layout->height, &area.y, &area.height)) {
            hs_transfer(layout, area, &copy);
        }
    }
}
