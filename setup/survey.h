// What the owner has said so far. The wizard's next step follows from that alone, so taking an
// answer back is only a matter of forgetting it.
#pragma once

#include "hubstream/config.h"

#define HS_CHIP_OUTPUTS 16
#define HS_MOST_BANDS 8
#define HS_MOST_WIRED_POSITIONS 1008 // of a panel that is not plain

// One output of the column drivers, on one scan line. The chain's length is unknown, so `depth`
// counts from the connector: 0 is shifted last.
typedef struct {
    uint16_t depth;
    uint8_t line;
    uint8_t lane;
} hs_output_t;

typedef enum {
    HS_TOPIC_COLOR,   // of pin `nth`; the answer's x is 0 for red
    HS_TOPIC_ROWS,    // with row driver `nth`; the answer's x is the scan
    HS_TOPIC_LED,     // of the first panel
    HS_TOPIC_LENGTH,  // an LED of the second panel, to measure the first
    HS_TOPIC_PANEL,   // an LED of panel `nth`
    HS_TOPIC_PICTURE, // the answer's x is 0 for yes
    HS_TOPIC_DONE,
    HS_TOPIC_STUCK,
} hs_topic_t;

typedef struct {
    hs_topic_t topic;
    uint16_t nth;
    hs_output_t output;
} hs_query_t;

// In place of an x.
enum {
    HS_SAID_DARK = -1,
    HS_SAID_OTHER = -2, // "no" or "many"
    HS_NOT_SAID = -3,
};

typedef struct {
    hs_query_t query;
    hs_point_t said;
} hs_answer_t;

// The latest word on one output of the first panel.
typedef struct {
    hs_output_t output;
    hs_point_t pixel; // within the panel, as it hangs
    bool is_repeated; // it was said twice running
} hs_sighting_t;

// A way in which the first panel may be wired, short of a map.
typedef struct {
    hs_fold_t fold;
    hs_lanes_t lanes;
    bool is_turned; // upside down
} hs_guess_t;

typedef struct {
    // Given.
    int width; // of a panel
    int height;
    int columns;
    int rows;
    hs_answer_t *answers; // the oldest first
    size_t answer_count;
    hs_sighting_t *sightings; // room for one for each answer
    hs_place_t *places;       // room for every panel

    // The next step.
    hs_query_t query;
    const char *note; // why, or NULL

    // Found on the way to it.
    int doubts; // pictures that were refused
    hs_color_order_t color_order;
    uint16_t row_driver; // an index of hs_survey_row_drivers
    bool may_be_tall;    // its scan may be its height
    int scan;
    bool is_scan_repeated;
    size_t first_answer;   // of those that hold for this scan and row driver
    int connected;         // positions with an LED, on a lane of a panel that a fold describes
    int reach;             // the most positions that a panel is taken to have
    size_t sighting_count; // they are in order of depth, lane and line
    int lit_count;         // of those
    bool is_map;
    bool is_walking; // along the chain, to make the map
    int map_form;
    hs_guess_t guess;
    uint8_t skipped[HS_MAX_CHAIN / 8]; // a bit for each depth, if there is no map
    int span;                          // depths up to the last LED
    int positions;
    bool is_turned; // the first panel hangs upside down
    bool has_places;
    hs_chain_t chain;
} hs_survey_t;

// In the order in which they are tried.
#define HS_SURVEY_ROW_DRIVERS 4
extern const hs_row_driver_t *const hs_survey_row_drivers[HS_SURVEY_ROW_DRIVERS];

// Fills in all that is not given.
void hs_survey_plan(hs_survey_t *survey);

// The LED that an output of the first panel lights, once its wiring has been found.
hs_point_t hs_survey_pixel(const hs_survey_t *survey, hs_output_t output);

// The rest is for the stages of the plan. Each returns true if it has set the next step.

bool hs_survey_ask(hs_survey_t *survey, hs_query_t query);
bool hs_survey_ask_led(hs_survey_t *survey, hs_output_t output);
bool hs_survey_give_up(hs_survey_t *survey, const char *why);

// These two do nothing if the answer has been repeated already.
bool hs_survey_doubt(hs_survey_t *survey, const hs_sighting_t *sighting);
bool hs_survey_doubt_scan(hs_survey_t *survey);

// NULL if it has not been asked.
const hs_answer_t *hs_survey_latest(const hs_survey_t *survey, hs_query_t query);
const hs_sighting_t *hs_survey_sighting(const hs_survey_t *survey, hs_output_t output);

// Sets `is_map` if no fold agrees with the sightings.
bool hs_search_fold(hs_survey_t *survey);
bool hs_search_map(hs_survey_t *survey);
bool hs_search_grid(hs_survey_t *survey);

hs_point_t hs_search_fold_pixel(const hs_survey_t *survey, hs_output_t output);
hs_point_t hs_search_map_pixel(const hs_survey_t *survey, hs_output_t output);

static inline bool hs_is_lit(hs_point_t pixel)
{
    return pixel.x >= 0;
}

static inline hs_point_t hs_point(int x, int y)
{
    return (hs_point_t){(int16_t)x, (int16_t)y};
}

static inline hs_output_t hs_output(int depth, int line, int lane)
{
    return (hs_output_t){(uint16_t)depth, (uint8_t)line, (uint8_t)lane};
}

static inline bool hs_same_point(hs_point_t a, hs_point_t b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool hs_survey_skips(const hs_survey_t *survey, int depth)
{
    return depth >= survey->span || (survey->skipped[depth / 8] >> depth % 8 & 1) != 0;
}

// Clockwise. An odd number of quarters needs a square panel.
static inline hs_point_t hs_survey_turn(const hs_survey_t *survey, hs_point_t pixel, int quarters)
{
    if (hs_is_lit(pixel) && quarters % 4 >= 2) {
        pixel = hs_point(survey->width - 1 - pixel.x, survey->height - 1 - pixel.y);
    }
    return hs_is_lit(pixel) && quarters % 2 == 1 ? hs_point(survey->height - 1 - pixel.y, pixel.x)
                                                 : pixel;
}

// From the wall to the panel that it is on.
static inline hs_point_t hs_survey_within(const hs_survey_t *survey, hs_point_t pixel)
{
    return hs_is_lit(pixel) ? hs_point(pixel.x % survey->width, pixel.y % survey->height) : pixel;
}
