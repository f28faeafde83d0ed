#include "tools/model/inspect.h"

#include "tools/model/parts.h"

const char *model_chip_name(const model_t *model)
{
    return model->chip;
}

const char *model_pin_name(model_kind_t kind, unsigned bit)
{
    static const char *const names[MODEL_MAX_PINS] = {"R1", "G1", "B1", "R2", "G2", "B2", "LAT",
                                                      "OE", "A",  "B",  "C",  "D",  "E"};
    static const char *const tft_names[MODEL_MAX_PINS] = {"D0", "D1", "D2", "D3", "D4", "D5",
                                                          "D6", "D7", "DC", "CS", "RST"};
    if (bit >= MODEL_MAX_PINS) {
        return NULL;
    }
    return kind == MODEL_KIND_TFT ? tft_names[bit] : names[bit];
}

const char *model_clock_name(model_kind_t kind)
{
    return kind == MODEL_KIND_TFT ? "WR" : "CLK";
}

uint16_t model_data_pins(const model_t *model)
{
    return model_kind(model) == MODEL_KIND_TFT ? UINT8_MAX : (1U << MODEL_LANES) - 1;
}

unsigned model_row(const model_t *model)
{
    return model->family->row(model);
}

unsigned model_chain_length(const model_t *model)
{
    return model->placement.positions;
}

unsigned model_panel_count(const model_t *model)
{
    return model->placement.panel_count;
}

model_panel_t model_panel(const model_t *model, unsigned index)
{
    return model->placement.panels[index];
}

bool model_locate(const model_t *model, unsigned x, unsigned y, model_led_t *led)
{
    const model_placement_t *placement = &model->placement;
    if (x >= placement->width || y >= placement->height) {
        return false;
    }
    unsigned per_panel = placement->positions / placement->panel_count;
    for (unsigned i = 0; i < 2 * placement->scan * placement->positions; i++) {
        if (placement->pixels[i] != (int32_t)(y * placement->width + x)) {
            continue;
        }
        unsigned strip = i / placement->positions;
        unsigned from_input = placement->positions - 1 - i % placement->positions;
        *led = (model_led_t){.panel = from_input / per_panel,
                             .chip = from_input % per_panel / MODEL_CHIP_OUTPUTS,
                             .channel = from_input % per_panel % MODEL_CHIP_OUTPUTS,
                             .line = strip / 2};
        for (unsigned pin = 0; pin < 3; pin++) {
            led->pins[placement->channels[pin]] =
                model_pin_name(model_kind(model), strip % 2 * 3 + pin);
        }
        return true;
    }
    return false;
}

size_t model_fields(const model_t *model, model_field_t fields[MODEL_MAX_FIELDS])
{
    return model->family->fields(model, fields);
}
