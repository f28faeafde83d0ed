#include "dialog.h"

#include "../core/hub75.h"
#include "lamp.h"
#include "patterns.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"

hs_ask_t hs_dialog_kind(const hs_survey_t *survey)
{
    static const hs_ask_t kinds[] = {
        [HS_TOPIC_COLOR] = HS_ASK_COLOR,  [HS_TOPIC_ROWS] = HS_ASK_ROWS,
        [HS_TOPIC_LED] = HS_ASK_LED,      [HS_TOPIC_LENGTH] = HS_ASK_LED,
        [HS_TOPIC_PANEL] = HS_ASK_LED,    [HS_TOPIC_PICTURE] = HS_ASK_PICTURE,
        [HS_TOPIC_DONE] = HS_ASK_NOTHING, [HS_TOPIC_STUCK] = HS_ASK_NOTHING,
    };
    return kinds[survey->query.topic];
}

static void word_rows(const hs_survey_t *survey, hs_text_t *text)
{
    if (survey->row_driver == HS_SURVEY_ROW_DRIVERS) {
        hs_text_add(text, "Is the whole panel red? If so, type its height, %d. (a number, no)\n",
                    survey->height);
        return;
    }
    hs_text_add(text,
                "Some rows should be red, as many green, and the rest dark. How many are red%s?\n"
                "(a number; no if it looks otherwise, as with yellow rows; none)\n",
                survey->columns * survey->rows > 1 ? " on one panel" : "");
}

static void word_led(const hs_survey_t *survey, hs_text_t *text)
{
    const hs_answer_t *landmarks[HS_MOST_LANDMARKS];
    const size_t count = hs_lamp_landmarks(survey, landmarks);
    hs_text_add(text, "Where is the white LED? (X,Y%s, none, many)\n",
                survey->is_walking && count > 0 ? ", left or right if next to the blue one" : "");
    if (count == 0) {
        hs_text_add(text,
                    "Count from 0,0 at the top left of the %s. From the right or the bottom,\n"
                    "count -1, -2 and so on.\n",
                    survey->columns * survey->rows > 1 ? "whole wall" : "panel");
        return;
    }
    hs_text_add(text, "Blue, to count from:");
    for (size_t i = 0; i < count; i++) {
        hs_text_add(text, "  %d,%d", landmarks[i]->said.x, landmarks[i]->said.y);
    }
    hs_text_add(text, "\n");
}

void hs_dialog_ask(const hs_survey_t *survey, hs_text_t *text)
{
    const hs_ask_t kind = hs_dialog_kind(survey);
    if (survey->note != NULL) {
        hs_text_add(text, "%s\n", survey->note);
    }
    if (kind == HS_ASK_NOTHING) {
        hs_text_add(text, "%s\n",
                    survey->query.topic == HS_TOPIC_DONE ? "The wiring is found."
                                                         : "The wiring was not found.");
        return;
    }
    hs_text_add(text, "%lu. ", (unsigned long)survey->answer_count + 1);
    if (kind == HS_ASK_COLOR) {
        hs_text_add(text, "What colour are the lit LEDs? (red, green, blue, none)\n");
    } else if (kind == HS_ASK_ROWS) {
        word_rows(survey, text);
    } else if (kind == HS_ASK_LED) {
        word_led(survey, text);
    } else {
        hs_text_add(text, "Do you see " HS_CARD_DESCRIPTION "? (yes, no)\n");
    }
}

bool hs_dialog_says(const char *typed, const char *words)
{
    typed += strspn(typed, BLANKS);
    size_t length = strlen(typed);
    while (length > 0 && strchr(BLANKS ".", typed[length - 1]) != NULL) {
        length--;
    }
    for (const char *word = words; *word != '\0'; word += strspn(word, " ")) {
        if (strcspn(word, " ") == length && strncasecmp(word, typed, length) == 0) {
            return true;
        }
        word += strcspn(word, " ");
    }
    return false;
}

// Whole numbers with a comma, a slash or spaces between. Returns how many, or 0 if there is more.
static int read_numbers(const char *typed, long numbers[2])
{
    int count = 0;
    for (const char *at = typed + strspn(typed, BLANKS "("); *at != '\0'; count++) {
        char *end = NULL;
        const long number = strtol(at, &end, 10);
        if (end == at || count == 2) {
            return 0;
        }
        numbers[count] = number;
        at = end + strspn(end, BLANKS ",;/)");
    }
    return count;
}

static const char *read_color(const char *typed, hs_point_t *said)
{
    static const char *const colors[HS_COLORS] = {"red r", "green g", "blue b"};
    for (int color = 0; color < HS_COLORS; color++) {
        if (hs_dialog_says(typed, colors[color])) {
            *said = hs_point(color, 0);
            return NULL;
        }
    }
    return "Type red, green, blue or none. Any other colour means that two wires touch.";
}

// The scan on the panel's label, such as 1/8, serves as well as a count.
static const char *read_rows(const hs_survey_t *survey, const char *typed, hs_point_t *said)
{
    long numbers[2];
    const int count = read_numbers(typed, numbers);
    const bool is_scan = count == 2 && numbers[0] == 1 && strchr(typed, '/') != NULL;
    if (count != 1 && !is_scan) {
        return "Type a number, no or none.";
    }
    if (numbers[0] == 0) {
        return NULL;
    }
    const long given = numbers[count - 1];
    const long scan = is_scan || given < 1 ? given : survey->height / given;
    if (scan < 1 || scan > HS_HUB75_MAX_SCAN || survey->height % given != 0 ||
        survey->width * survey->height % (2 * scan) != 0) {
        return "That does not suit the panel's height. Count again, or type no.";
    }
    *said = hs_point((int)scan, 0);
    return NULL;
}

static const char *read_led(const hs_survey_t *survey, const char *typed, hs_point_t *said)
{
    const long width = (long)survey->columns * survey->width;
    const long height = (long)survey->rows * survey->height;
    const int side = hs_dialog_says(typed, "right r") - hs_dialog_says(typed, "left l");
    const hs_answer_t *landmarks[HS_MOST_LANDMARKS];
    long at[2];
    if (side != 0 && survey->is_walking && hs_lamp_landmarks(survey, landmarks) > 0) {
        at[0] = landmarks[0]->said.x + side;
        at[1] = landmarks[0]->said.y;
    } else if (read_numbers(typed, at) == 2) {
        at[0] += at[0] < 0 ? width : 0;
        at[1] += at[1] < 0 ? height : 0;
    } else {
        return "Type the column and the row, such as 12,3; or none, or many.";
    }
    if (at[0] < 0 || at[0] >= width || at[1] < 0 || at[1] >= height) {
        return "That is outside the wall. The column comes first, and both start at 0.";
    }
    *said = hs_point((int)at[0], (int)at[1]);
    return NULL;
}

const char *hs_dialog_read(const hs_survey_t *survey, const char *typed, hs_point_t *said)
{
    const hs_ask_t kind = hs_dialog_kind(survey);
    *said = hs_point(HS_SAID_DARK, HS_SAID_DARK);
    if (kind == HS_ASK_NOTHING) {
        return "There is no question left; type back to take an answer back.";
    }
    if (hs_dialog_says(typed, "none nothing dark")) {
        return NULL;
    }
    if (kind != HS_ASK_COLOR &&
        hs_dialog_says(typed, kind == HS_ASK_LED ? "many several" : "no n")) {
        said->x = HS_SAID_OTHER;
        return NULL;
    }
    if (kind == HS_ASK_PICTURE) {
        said->x = 0;
        return hs_dialog_says(typed, "yes y") ? NULL : "Type yes or no.";
    }
    return kind == HS_ASK_COLOR  ? read_color(typed, said)
           : kind == HS_ASK_ROWS ? read_rows(survey, typed, said)
                                 : read_led(survey, typed, said);
}
