// Keeps what is drawn while the wall's buffer is still being sent, so that no draw waits for it.
#pragma once

#include <hubstream.h>

#include <memory>
#include <optional>
#include <vector>

namespace esphome::hubstream
{

// How the wall is turned, and the size that it then has.
struct View {
    int rotation;
    hs_mirror_t mirror;
    int width;
    int height;
};

class Backlog
{
  public:
    bool is_open() const
    {
        return !sheets_.empty();
    }

    // These two return false if memory is short.

    // Call it again whenever the view changes.
    bool open(View view);
    // The rectangle must lie in the view.
    bool add(int left, int top, int right, int bottom, uint32_t rgb);

    // Draws it all, frees it and closes. The wall is left in the last view.
    void move_to(hs_wall_t *wall);

  private:
    struct FreeRow {
        void operator()(uint32_t *row) const;
    };
    using Row = std::unique_ptr<uint32_t, FreeRow>;

    // What was drawn in one view. Only the rows that were drawn on take memory.
    struct Sheet {
        View view;
        std::optional<uint32_t> background;
        std::vector<Row> rows;
    };

    std::vector<Sheet> sheets_;
};

} // namespace esphome::hubstream
