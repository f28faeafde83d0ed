// NovaStar's XML. docs/import.md lists the elements that are read.
#include "tools/cards/readers.h"
#include "tools/cards/xml_values.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROOT "ScanBoardProperty/"
#define MODULE "StandardLedModuleProp/"
#define CHIP "ChipPropey/" // so spelt

typedef enum {
    WIDTH,
    HEIGHT,
    SCAN,
    LANES,
    LANE_STARTS,
    POINT_COUNT,
    POINTS,
    CHIP_NAME,
    CHIP_CODE,
    ROW_DRIVER,
    COLOR_ORDER,
    LANE_ORDER,
    LINE_ORDER,
    LINE_BIAS,
    CABINET_WIDTH,
    CABINET_HEIGHT,
    DIVIDER,
    GROUPS,
    FULL_SCALE,
    LIT_CLOCKS,
    BLANK_CLOCKS,
    WORD_COUNT,
    FIELDS
} field_t;

static const char *const paths[FIELDS] = {
    [WIDTH] = MODULE "ModulePixelCols",
    [HEIGHT] = MODULE "ModulePixelRows",
    [SCAN] = MODULE "ScanType",
    [LANES] = MODULE "DataGroup",
    [LANE_STARTS] = MODULE "StartPositionOfDataGroup",
    [POINT_COUNT] = MODULE "TotalPointInTable",
    [POINTS] = MODULE "PointTableData",
    [CHIP_NAME] = MODULE "DriverChipType",
    [CHIP_CODE] = MODULE "DriverChipType/ChipCode",
    [ROW_DRIVER] = MODULE "DecType",
    [COLOR_ORDER] = MODULE "RGBCode",
    [LANE_ORDER] = MODULE "DataGroupSequence",
    [LINE_ORDER] = MODULE "NewScanABCDCode",
    [LINE_BIAS] = MODULE "LineBias",
    [CABINET_WIDTH] = "Width",
    [CABINET_HEIGHT] = "Height",
    [DIVIDER] = "DclkUnitCycle",
    [GROUPS] = "RefNumPerVs",
    [FULL_SCALE] = "MaxGammaValue",
    [LIT_CLOCKS] = "TotalGclkUnitNumPerScan",
    [BLANK_CLOCKS] = "BlankUnitNumPerScan",
    [WORD_COUNT] = "RegGroupCnt",
};

static const char *const row_drivers[][2] = {
    {"Decode138", "binary"}, {"ICN2012WEA", "binary"},
    {"DP32019", "binary"},   {"Decode595", "shift"},
    {"Decode5953", "shift"}, {"Decode5958", "shift"},
    {"RT5958", "shift"},     {"DecodeICN2018_ICN2019", "shift"},
    {"DP32020", "shift"},    {"SM5368", "shift"},
    {"HX6158H", "shift"},    {"SM5266", "sm5266"},
};

typedef struct {
    card_t *card;
    bool has_root;
    char values[FIELDS][XML_MAX_VALUE + 1];
    problem_t *problem;
    bool failed; // at the first value that makes no sense
} document_t;

typedef struct {
    uint8_t bytes[XML_MAX_VALUE];
    size_t count;
} array_t;

// What follows the prefix, or NULL; also for a NULL text.
static const char *after(const char *text, const char *prefix)
{
    return text != NULL && strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix)
                                                                      : NULL;
}

static void refuse_value(document_t *document, const char *path, const char *expected)
{
    if (!document->failed) {
        problem_set(document->problem, "its %.96s is not %s; ask for the file again", path,
                    expected);
    }
    document->failed = true;
}

static uint16_t read_word(document_t *document, const char *path, const char *text)
{
    char *end;
    const unsigned long value = strtoul(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end != '\0' || value > UINT16_MAX) {
        refuse_value(document, path, "a whole number from 0 to 65535");
        return 0;
    }
    return (uint16_t)value;
}

static void visit_register(document_t *document, const char *path, const char *text)
{
    static const char *const colors[HS_COLORS][3] = {
        {"RedRegValueConfig", "RedProperty/", "RProp/"},
        {"GreenRegValueConfig", "GreenProperty/", "GProp/"},
        {"BlueRegValueConfig", "BlueProperty/", "BProp/"},
    };
    static const char *const ordinals[] = {"First", "Second", "Third", "Special"};
    card_t *card = document->card;
    for (size_t color = 0; color < HS_COLORS; color++) {
        const char *ordinal = after(path, colors[color][0]);
        for (size_t i = 0; ordinal != NULL && i < sizeof ordinals / sizeof ordinals[0]; i++) {
            if (strcmp(ordinal, ordinals[i]) == 0) {
                card->registers[i][color] = read_word(document, path, text);
            }
        }
        const char *list = after(path, colors[color][1]);
        list = list != NULL ? list : after(path, colors[color][2]);
        if ((after(list, "RegValue/") != NULL || after(list, "RegisterArray/") != NULL) &&
            card->word_counts[color] < CARD_MAX_WORDS) {
            card->words[color][card->word_counts[color]++] = read_word(document, path, text);
        }
    }
}

static void visit(void *user, const char *whole_path, char *text)
{
    document_t *document = user;
    const char *path = after(whole_path, ROOT);
    document->has_root |= path != NULL;
    if (after(path, CHIP) != NULL) {
        visit_register(document, after(path, CHIP), text);
        return;
    }
    for (size_t field = 0; path != NULL && field < FIELDS; field++) {
        if (strcmp(path, paths[field]) == 0) {
            memcpy(document->values[field], text, strlen(text) + 1);
        }
    }
}

static unsigned number(document_t *document, field_t field)
{
    const char *text = document->values[field];
    return text[0] != '\0' ? read_word(document, paths[field], text) : 0;
}

// For what is only reported, and so is no reason to refuse a file.
static unsigned figure(const document_t *document, field_t field)
{
    const unsigned long value = strtoul(document->values[field], NULL, 10);
    return value <= INT32_MAX ? (unsigned)value : 0;
}

static void read_base64(document_t *document, field_t field, array_t *array)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    array->count = 0;
    uint32_t bits = 0;
    unsigned held = 0;
    for (const char *at = document->values[field]; *at != '\0' && *at != '='; at++) {
        const char *digit = strchr(digits, *at);
        if (digit != NULL) {
            bits = bits << 6 | (uint32_t)(digit - digits);
            held += 6;
        } else if (!isspace((unsigned char)*at)) {
            refuse_value(document, paths[field], "base64");
        }
        if (held >= 8) {
            held -= 8;
            array->bytes[array->count++] = (uint8_t)(bits >> held);
        }
    }
}

static void read_parts(document_t *document)
{
    card_t *card = document->card;
    const char *name = document->values[CHIP_NAME];
    if (document->values[CHIP_CODE][0] != '\0') {
        card_name_chip(card, CARD_NOVASTAR, number(document, CHIP_CODE));
    } else {
        name = after(name, "Chip_") != NULL ? after(name, "Chip_") : name;
        snprintf(card->chip, sizeof card->chip, "%.*s", CARD_MAX_NAME - 1, name);
    }
    name = document->values[ROW_DRIVER];
    for (size_t i = 0; i < sizeof row_drivers / sizeof row_drivers[0]; i++) {
        name = strcmp(name, row_drivers[i][0]) == 0 ? row_drivers[i][1] : name;
    }
    snprintf(card->rows, sizeof card->rows, "%.*s", CARD_MAX_NAME - 1, name);

    const size_t sent = figure(document, WORD_COUNT);
    for (size_t color = 0; sent != 0 && color < HS_COLORS; color++) {
        card->word_counts[color] =
            sent < card->word_counts[color] ? sent : card->word_counts[color];
    }
}

static void read_figures(const document_t *document)
{
    card_t *card = document->card;
    card->cabinet_width = figure(document, CABINET_WIDTH);
    card->cabinet_height = figure(document, CABINET_HEIGHT);
    card->clock_divider = figure(document, DIVIDER);
    card->groups = figure(document, GROUPS);
    card->full_scale = figure(document, FULL_SCALE);
    card->row_clocks = figure(document, LIT_CLOCKS) + figure(document, BLANK_CLOCKS);
}

static bool read_panel(document_t *document)
{
    static const field_t needed[] = {WIDTH, HEIGHT, SCAN, LANES};
    for (size_t i = 0; i < sizeof needed / sizeof needed[0]; i++) {
        if (document->values[needed[i]][0] == '\0') {
            return PROBLEM(document->problem,
                           "it has no %s, so it describes no regular panel; `hubstream identify` "
                           "finds a wiring without a file",
                           paths[needed[i]]);
        }
    }
    card_t *card = document->card;
    const char *scan = after(document->values[SCAN], "Scan_");
    card->scan = read_word(document, paths[SCAN], scan != NULL ? scan : document->values[SCAN]);
    card->width = number(document, WIDTH);
    card->height = number(document, HEIGHT);
    const unsigned lanes = number(document, LANES);
    if (!document->failed && (lanes == 0 || lanes > 2)) {
        return PROBLEM(document->problem,
                       "its panel takes %u sets of RGB pins, and only the two of a HUB75 connector "
                       "can be driven",
                       lanes);
    }
    return !document->failed && card_check_panel(card, document->problem);
}

// The file has the first lane of line 0. A point outside the panel is taken to have no LED.
static void read_table(document_t *document)
{
    card_t *card = document->card;
    const unsigned lanes = number(document, LANES);
    array_t starts = {0};
    array_t points = {0};
    read_base64(document, LANE_STARTS, &starts);
    read_base64(document, POINTS, &points);
    const unsigned count = number(document, POINT_COUNT);
    if (!card_start_table(card, count)) {
        return;
    }
    if (points.count < 2 * (size_t)count || starts.count < lanes) {
        refuse_value(document, paths[starts.count < lanes ? LANE_STARTS : POINTS], "complete");
        return;
    }
    card->rgb2_line = lanes == 2 ? starts.bytes[1] : 0;
    for (unsigned position = 0; position < count; position++) {
        const uint8_t *point = &points.bytes[2 * position];
        for (unsigned i = 0; point[0] < card->width && i < card->scan * lanes; i++) {
            const unsigned y = point[1] + starts.bytes[i % lanes] + i / lanes;
            if (y < card->height) {
                *card_pixel(card, i / lanes, i % lanes, position) =
                    (hs_point_t){point[0], (int16_t)y};
            }
        }
    }
}

// Nothing says which way round these lists are meant, so they are named and not followed.
static void note_order(document_t *document, field_t field, size_t count, const char *effect)
{
    array_t order;
    read_base64(document, field, &order);
    for (size_t i = 0; i < count && i < order.count; i++) {
        if (order.bytes[i] != i) {
            card_note(&document->card->left_out, "%s: %s", strchr(paths[field], '/') + 1, effect);
            return;
        }
    }
}

static bool read_document(document_t *document)
{
    if (!document->has_root) {
        return PROBLEM(document->problem, "this XML is no ScanBoardProperty; give the receiving "
                                          "card's file, not the screen's");
    }
    if (!read_panel(document)) {
        return false;
    }
    read_parts(document);
    read_figures(document);
    read_table(document);
    note_order(document, COLOR_ORDER, HS_COLORS,
               "the colours are not in the order R, G, B; set color-order");
    note_order(document, LANE_ORDER, number(document, LANES),
               "the sets of RGB pins are exchanged; if the halves are too, exchange those pins");
    note_order(document, LINE_ORDER, document->card->scan,
               "the scan lines are not in order; if the rows are mixed, give a map");
    if (strtol(document->values[LINE_BIAS], NULL, 10) != 0) {
        card_note(&document->card->left_out,
                  "LineBias of %.16s: if the rows are shifted, try row-offset or scroll",
                  document->values[LINE_BIAS]);
    }
    return !document->failed;
}

bool novastar_read_xml(card_bytes_t file, card_t *card, problem_t *problem)
{
    document_t *document = calloc(1, sizeof *document);
    if (document == NULL) {
        return PROBLEM(problem, "out of memory");
    }
    document->card = card;
    document->problem = problem;
    const bool ok = xml_visit_values(file.bytes, file.size, visit, document, problem)
                        ? read_document(document)
                        : PROBLEM(problem, CARD_DAMAGED, problem->text);
    free(document);
    return ok;
}
