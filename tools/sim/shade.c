#include "tools/sim/shade.h"

#include "tools/sim/probe.h"

#include <math.h>

double shade_dimming(const model_t *model)
{
    const double full_duty = model_kind(model) == MODEL_KIND_SHIFT ? probe_driver().full_duty : 0;
    return full_duty > 0 ? fmin(model_status(model).duty / full_duty, 1) : 1;
}

// CIE 1931, from 0 to 1.
static double lightness(double light)
{
    return light <= 0.008856 ? 9.033 * light : 1.16 * cbrt(light) - 0.16;
}

uint8_t shade_of(model_kind_t kind, double light, float gamma)
{
    double value = fmin(light, 1);
    if (kind != MODEL_KIND_TFT) {
        value = gamma == HS_GAMMA_CIE ? lightness(value) : pow(value, 1.0 / gamma);
    }
    return (uint8_t)lround(UINT8_MAX * value);
}
