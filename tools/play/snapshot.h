// What the LEDs of a simulated wall show, as a picture.
#pragma once

#include "hubstream.h"
#include "tools/formats/image.h"
#include "tools/model/model.h"

// One pixel an LED. The gamma and the full scale are undone; brightness, white balance
// and inversion are not, so they show. A TFT's pixels are given as they are.
bool snapshot_take(image_t *image, model_t *model, float gamma, uint16_t full_scale,
                   problem_t *problem);
