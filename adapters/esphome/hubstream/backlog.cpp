#include "backlog.h"

#include "esphome/core/helpers.h"

#include <algorithm>

namespace esphome::hubstream
{

namespace
{

constexpr uint32_t DRAWN = 1U << 24; // above the colour
// ESPHome aborts where an allocation fails, and WiFi takes its buffers as packets come.
constexpr size_t SPARE_HEAP_BYTES = 32768;

bool has_room_for(int words)
{
    return RAMAllocator<uint32_t>().get_free_heap_size() >=
           SPARE_HEAP_BYTES + static_cast<size_t>(words) * sizeof(uint32_t);
}

} // namespace

void Backlog::FreeRow::operator()(uint32_t *row) const
{
    RAMAllocator<uint32_t>().deallocate(row, 0);
}

bool Backlog::open(View view)
{
    if (!has_room_for(view.height)) {
        return false;
    }
    sheets_.push_back({view, {}, std::vector<Row>(static_cast<size_t>(view.height))});
    return true;
}

bool Backlog::add(int left, int top, int right, int bottom, uint32_t rgb)
{
    const View view = sheets_.back().view;
    if (right - left == view.width && bottom - top == view.height) { // which hides all before it
        sheets_.erase(sheets_.begin(), sheets_.end() - 1);
        sheets_.back().background = rgb;
        for (Row &row : sheets_.back().rows) {
            row.reset();
        }
        return true;
    }
    for (int y = top; y < bottom; y++) {
        Row &row = sheets_.back().rows[static_cast<size_t>(y)];
        if (row == nullptr && has_room_for(view.width)) {
            row.reset(RAMAllocator<uint32_t>().allocate(static_cast<size_t>(view.width)));
            std::fill_n(row.get(), row != nullptr ? view.width : 0, 0);
        }
        if (row == nullptr) {
            return false;
        }
        std::fill(row.get() + left, row.get() + right, DRAWN | rgb);
    }
    return true;
}

void Backlog::move_to(hs_wall_t *wall)
{
    for (const auto &[view, background, rows] : sheets_) {
        hs_wall_set_orientation(wall, view.rotation, view.mirror);
        if (background) {
            hs_draw_rect(wall, 0, 0, view.width, view.height, *background);
        }
        for (int y = 0; y < view.height; y++) {
            const uint32_t *row = rows[static_cast<size_t>(y)].get();
            for (int x = 0; row != nullptr && x < view.width; x++) {
                if (row[x] != 0) {
                    hs_draw_pixel(wall, x, y, row[x] & ~DRAWN);
                }
            }
        }
    }
    sheets_.clear();
}

} // namespace esphome::hubstream
