#include "tools/formats/color_options.h"

#include "tools/base/names.h"
#include "tools/base/values.h"
#include "tools/formats/wall_options.h"

// One value for all colours, or one for each.
static bool parse_colors(const char *text, int base, int32_t max, int32_t values[HS_COLORS],
                         problem_t *problem)
{
    size_t count;
    if (!parse_list(text, (list_spec_t){base, 0, max, HS_COLORS}, values, &count, problem)) {
        return false;
    }
    if (count == 1) {
        values[1] = values[2] = values[0];
    }
    return count != 2 ||
           PROBLEM(problem, "\"%s\" has two values; give one, or red, green and blue", text);
}

static bool parse_color_bytes(const char *text, uint8_t bytes[HS_COLORS], problem_t *problem)
{
    int32_t values[HS_COLORS];
    if (!parse_colors(text, 10, UINT8_MAX, values, problem)) {
        return false;
    }
    for (int color = 0; color < HS_COLORS; color++) {
        bytes[color] = (uint8_t)values[color];
    }
    return true;
}

bool set_gamma(void *target, const char *value, problem_t *problem)
{
    bool is_cie = names_equal(value, "cie");
    double gamma = is_cie ? HS_GAMMA_CIE : HS_GAMMA_LINEAR;
    if (!is_cie && !names_equal(value, "linear") && !parse_number(value, 0.2, 5, &gamma, problem)) {
        return PROBLEM(problem, "%s (or cie, or linear)", problem->text);
    }
    config_of(target)->color.gamma = (float)gamma;
    return true;
}

bool set_brightness(void *target, const char *value, problem_t *problem)
{
    int64_t brightness = 0;
    bool ok = parse_integer(value, 0, UINT8_MAX, &brightness, problem);
    config_of(target)->color.brightness = (uint8_t)brightness;
    return ok;
}

bool set_white(void *target, const char *value, problem_t *problem)
{
    return parse_color_bytes(value, config_of(target)->color.white, problem);
}

bool set_invert(void *target, const char *value, problem_t *problem)
{
    return parse_switch(value, &config_of(target)->color.invert, problem);
}

bool set_full_scale(void *target, const char *value, problem_t *problem)
{
    int64_t gray = 0;
    bool ok = parse_integer(value, 1, UINT16_MAX, &gray, problem);
    config_of(target)->color.full_scale = (uint16_t)gray;
    return ok;
}

bool set_gain(void *target, const char *value, problem_t *problem)
{
    return parse_color_bytes(value, config_of(target)->gain, problem);
}

static bool set_register(void *target, hs_register_t which, const char *value, problem_t *problem)
{
    return parse_colors(value, 16, UINT16_MAX, config_of(target)->registers[which], problem);
}

bool set_cfg1(void *target, const char *value, problem_t *problem)
{
    return set_register(target, HS_REG_CFG1, value, problem);
}

bool set_cfg2(void *target, const char *value, problem_t *problem)
{
    return set_register(target, HS_REG_CFG2, value, problem);
}

bool set_cfg3(void *target, const char *value, problem_t *problem)
{
    return set_register(target, HS_REG_CFG3, value, problem);
}

bool set_cfg4(void *target, const char *value, problem_t *problem)
{
    return set_register(target, HS_REG_CFG4, value, problem);
}

bool set_debug_register(void *target, const char *value, problem_t *problem)
{
    return set_register(target, HS_REG_DEBUG, value, problem);
}
