#include "lamp.h"

#include "../core/error.h"
#include "../core/hub75.h"
#include "patterns.h"

#define BRIGHTNESS 32 // of 255
#define SHORT_SCAN 8  // needs only A to C, and moves the light on every kind of row driver
#define DIRECT_SCAN 4
#define COMMON_SCAN 32
#define DOT_SPACING 4
#define SHOW_TIMEOUT_MS 10000

static int lesser(int a, int b)
{
    return a < b ? a : b;
}

static int whole_chips(int positions)
{
    return lesser((positions + HS_CHIP_OUTPUTS - 1) / HS_CHIP_OUTPUTS * HS_CHIP_OUTPUTS,
                  HS_MAX_CHAIN);
}

// The most bands that the panel may have; or two, since a map may use one lane for both halves.
static int most_bands(const hs_survey_t *survey)
{
    int bands = HS_MOST_BANDS;
    while (bands > 2 &&
           (survey->height % (2 * bands) != 0 || survey->width * bands > HS_MOST_WIRED_POSITIONS)) {
        bands--;
    }
    return bands;
}

// A chain of shift rows that is longer than the scan holds several ones.
static int scan_to_try(const hs_config_t *config, const hs_survey_t *survey,
                       const hs_row_driver_t *driver)
{
    if (survey->row_driver == HS_SURVEY_ROW_DRIVERS) {
        return 1;
    }
    if (driver != &hs_rows_shift) {
        return driver == &hs_rows_direct ? DIRECT_SCAN : SHORT_SCAN;
    }
    const bool may_be_tall =
        survey->height > COMMON_SCAN || survey->may_be_tall || config->panel.lanes != HS_LANES_AUTO;
    return may_be_tall && survey->height <= HS_HUB75_MAX_SCAN
               ? survey->height
               : lesser((survey->height + 1) / 2,
                        survey->height > HS_HUB75_MAX_SCAN ? HS_HUB75_MAX_SCAN : COMMON_SCAN);
}

static hs_probe_t probe_for(const hs_config_t *config, const hs_survey_t *survey)
{
    const int panels = survey->columns * survey->rows;
    const hs_row_driver_t *driver =
        hs_survey_row_drivers[survey->row_driver % HS_SURVEY_ROW_DRIVERS];
    if (survey->query.topic >= HS_TOPIC_LED) {
        return (hs_probe_t){driver, survey->color_order, survey->scan,
                            whole_chips(panels * survey->connected),
                            whole_chips(panels * survey->reach)};
    }
    return (hs_probe_t){
        driver, survey->color_order, scan_to_try(config, survey, driver),
        whole_chips(panels * survey->width),
        whole_chips(panels * (survey->width * most_bands(survey) + HS_CHIP_OUTPUTS))};
}

// Dim, upright, and as small as it can be.
static hs_config_t dimmed(const hs_config_t *config)
{
    hs_config_t dim = *config;
    const hs_config_t usual = hs_config_default(config->bus, config->row_driver);
    dim.color = usual.color;
    dim.color.brightness = BRIGHTNESS;
    dim.rotation = dim.scroll_x = dim.scroll_y = 0;
    dim.mirror = HS_MIRROR_NONE;
    dim.format = HS_RGB565;
    dim.buffering = HS_BUFFER_SINGLE;
    dim.depth = HS_MIN_DEPTH;
    dim.ring_lines = 0;
    dim.fps = HS_FPS_MAX;
    dim.timeout_ms = SHOW_TIMEOUT_MS;
    dim.on_line = NULL;
    dim.on_frame = NULL;
    return dim;
}

static hs_err_t open_probe(hs_lamp_t *lamp, const hs_config_t *config, const hs_survey_t *survey)
{
    hs_probe_t probe = probe_for(config, survey);
    if (probe.row_driver == lamp->probe.row_driver && probe.scan == lamp->probe.scan &&
        survey->may_be_tall == lamp->may_be_tall && probe.color_order == lamp->probe.color_order &&
        probe.positions == lamp->probe.positions) {
        return HS_OK;
    }
    hs_lamp_off(lamp);
    const hs_probe_t wanted = probe;
    hs_config_t plain = dimmed(config);
    plain.row_driver = probe.row_driver;
    plain.columns = plain.rows = 1;
    plain.chain = HS_CHAIN_BOTTOM_RIGHT_UPRIGHT;
    plain.places = NULL;
    plain.place_count = 0;
    const bool knows_scan = survey->query.topic >= HS_TOPIC_LED;
    plain.row_offset = (int8_t)(knows_scan ? plain.row_offset : 0);
    for (;;) {
        plain.panel = (hs_panel_t){(uint16_t)probe.positions, (uint16_t)(2 * probe.scan),
                                   config->panel.chip, .color_order = probe.color_order};
        const hs_err_t error = hs_wall_new(&plain, &lamp->wall);
        const int spare = probe.positions - probe.least_positions;
        // A tall scan is rarer than a long chain, so it goes first, unless there is a sign of one.
        const bool may_lower = !knows_scan && probe.scan > COMMON_SCAN;
        const bool seems_tall = survey->may_be_tall || config->panel.lanes != HS_LANES_AUTO ||
                                survey->height % 2 != 0 || survey->height > HS_HUB75_MAX_SCAN;
        if (error == HS_ERR_NO_MEM && spare > 0 && (!may_lower || seems_tall)) {
            probe.positions -= whole_chips(spare / 3);
        } else if (error != HS_OK && may_lower) {
            probe.scan = COMMON_SCAN; // the most that some chips take
            probe.positions = wanted.positions;
        } else {
            lamp->probe = error == HS_OK ? wanted : lamp->probe;
            lamp->may_be_tall = survey->may_be_tall;
            return error;
        }
    }
}

size_t hs_lamp_landmarks(const hs_survey_t *survey, const hs_answer_t *landmarks[HS_MOST_LANDMARKS])
{
    const hs_output_t asked = survey->query.output;
    size_t count = 0;
    for (size_t i = survey->answer_count;
         i-- > survey->first_answer && count < (survey->is_walking ? 1 : HS_MOST_LANDMARKS);) {
        const hs_answer_t *answer = &survey->answers[i];
        const hs_output_t output = answer->query.output;
        const bool is_on_walk = output.lane == asked.lane && output.line == asked.line;
        const bool is_asked = is_on_walk && output.depth == asked.depth;
        if (answer->query.topic >= HS_TOPIC_LED && answer->query.topic <= HS_TOPIC_PANEL &&
            hs_is_lit(answer->said) && !is_asked && (is_on_walk || !survey->is_walking) &&
            hs_survey_latest(survey, answer->query) == answer) {
            landmarks[count++] = answer;
        }
    }
    return count;
}

static hs_err_t draw_output(hs_wall_t *wall, hs_output_t output, uint32_t color)
{
    const hs_info_t info = hs_wall_info(wall);
    return hs_draw_pixel(wall, info.width - 1 - output.depth, output.lane * info.scan + output.line,
                         color);
}

static hs_err_t draw_query(hs_wall_t *wall, const hs_survey_t *survey)
{
    static const uint32_t red_and_green[] = {0xFF0000, 0x00FF00};
    const hs_info_t info = hs_wall_info(wall);
    HS_TRY(hs_draw_clear(wall));
    if (survey->query.topic == HS_TOPIC_COLOR) {
        for (int x = 0; x < info.width; x += DOT_SPACING) {
            HS_TRY(hs_draw_rect(wall, x, 0, 1, info.height, red_and_green[survey->query.nth]));
        }
        return HS_OK;
    }
    if (survey->query.topic == HS_TOPIC_ROWS) {
        for (int i = 0; i < 2 * lesser(info.scan, 2); i++) {
            HS_TRY(hs_draw_rect(wall, 0, i % 2 * info.scan + i / 2, info.width, 1,
                                red_and_green[i / 2]));
        }
        return HS_OK;
    }
    const hs_answer_t *landmarks[HS_MOST_LANDMARKS];
    for (size_t i = hs_lamp_landmarks(survey, landmarks); i-- > 0;) {
        HS_TRY(draw_output(wall, landmarks[i]->query.output, 0x0000FF));
    }
    return draw_output(wall, survey->query.output, 0xFFFFFF);
}

hs_err_t hs_lamp_light(hs_lamp_t *lamp, const hs_config_t *config, const hs_survey_t *survey)
{
    if (survey->query.topic == HS_TOPIC_PICTURE) {
        hs_lamp_off(lamp);
        const hs_config_t dim = dimmed(config);
        HS_TRY(hs_wall_new(&dim, &lamp->wall));
        HS_TRY(hs_pattern_show(lamp->wall, hs_pattern_find("card")));
    } else {
        HS_TRY(open_probe(lamp, config, survey));
        HS_TRY(draw_query(lamp->wall, survey));
        HS_TRY(hs_wall_present(lamp->wall));
    }
    return hs_wall_wait(lamp->wall, SHOW_TIMEOUT_MS);
}

void hs_lamp_off(hs_lamp_t *lamp)
{
    hs_wall_del(lamp->wall);
    *lamp = (hs_lamp_t){0};
}
