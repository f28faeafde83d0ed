// Reads the places of panels: "0,0 64,0 128,0,90". kconfig.c shares it, and links nothing else of
// the options.
#pragma once

#include "hubstream/config.h"

#include <string.h>

#define HS_PLACES_FORM                                                                             \
    "give X,Y or X,Y,ROTATION for each panel, with spaces between two, such as \"0,0 64,0,90\""

// Room for all that a text of this size can hold.
#define HS_MOST_PLACES(text_size) ((text_size) / 4 + 1)

// Moves `*next` past one place and the spaces after it.
static inline bool hs_read_place(const char **next, hs_place_t *place)
{
    int numbers[3] = {0};
    size_t count = 0;
    for (const char *at = *next; count < 3; at++) {
        at += strspn(at, " ");
        const char *start = at;
        for (; *at >= '0' && *at <= '9' && numbers[count] < HS_MAX_CHAIN; at++) {
            numbers[count] = numbers[count] * 10 + (*at - '0');
        }
        if (at == start || numbers[count++] >= HS_MAX_CHAIN) {
            return false;
        }
        at += strspn(at, " ");
        if (*at != ',') {
            *place = (hs_place_t){(int16_t)numbers[0], (int16_t)numbers[1], (int16_t)numbers[2]};
            *next = count > 1 ? at : *next;
            return count > 1;
        }
    }
    return false;
}

// Returns where it could not go on, which is "" if it read all.
static inline const char *hs_read_places(const char *text, hs_place_t *places, uint16_t *count)
{
    text += strspn(text, " ");
    hs_place_t place;
    for (*count = 0; *count < HS_MAX_CHAIN && hs_read_place(&text, &place);) {
        places[(*count)++] = place;
    }
    return text;
}
