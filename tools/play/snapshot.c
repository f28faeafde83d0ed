#include "tools/play/snapshot.h"

#include "tools/sim/shade.h"

bool snapshot_take(image_t *image, model_t *model, float gamma, uint16_t full_scale,
                   problem_t *problem)
{
    if (!image_new(image, (int)model_width(model), (int)model_height(model), problem)) {
        return false;
    }
    const uint16_t *leds = model_leds(model);
    const model_kind_t kind = model_kind(model);
    const double scale = shade_dimming(model) / (kind == MODEL_KIND_TFT ? UINT16_MAX : full_scale);
    for (int i = 0; i < 3 * image->width * image->height; i++) {
        image->pixels[i] = shade_of(kind, leds[i] * scale, gamma);
    }
    return true;
}
