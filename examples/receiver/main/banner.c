#include "banner.h"

#include <string.h>

#define COLOR 0x808080
#define GLYPH_WIDTH 3
#define GLYPH_HEIGHT 5
#define LARGEST_SCALE 8

// An octal digit is a row.
static unsigned glyph_of(char character)
{
    static const unsigned digits[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    if (character >= '0' && character <= '9') {
        return digits[character - '0'];
    }
    return character == '.' ? 000004 : 000700;
}

static void draw_glyph(hs_wall_t *wall, unsigned glyph, int x, int y, int scale)
{
    for (int dot = GLYPH_WIDTH * GLYPH_HEIGHT - 1; glyph != 0; glyph >>= 1, dot--) {
        if ((glyph & 1) != 0) {
            hs_draw_rect(wall, (x + dot % GLYPH_WIDTH) * scale, (y + dot / GLYPH_WIDTH) * scale,
                         scale, scale, COLOR);
        }
    }
}

// Returns whether it fits. It counts in dots of the glyphs.
static bool lay_out(hs_wall_t *wall, const char *text, int scale, bool draws)
{
    const hs_info_t info = hs_wall_info(wall);
    int x = 1;
    int y = 1;
    bool fits = true;
    for (const char *at = text; *at != '\0'; at++) {
        const int word_width = (GLYPH_WIDTH + 1) * (int)strcspn(at, ".") + 1;
        if (at != text && at[-1] == '.' && (x + word_width) * scale > info.width) {
            x = 1;
            y += GLYPH_HEIGHT + 1;
        }
        if (draws) {
            draw_glyph(wall, glyph_of(*at), x, y, scale);
        }
        x += *at == '.' ? 2 : GLYPH_WIDTH + 1;
        fits = fits && (x - 1) * scale <= info.width && (y + GLYPH_HEIGHT) * scale <= info.height;
    }
    return fits;
}

void banner_show(hs_wall_t *wall, const char *text)
{
    int scale = LARGEST_SCALE;
    while (scale > 1 && !lay_out(wall, text, scale, false)) {
        scale--;
    }
    hs_draw_clear(wall);
    lay_out(wall, text, scale, true);
    hs_wall_present(wall);
}
