#include "names.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum {
    MAX_NAME = 48
};

static size_t squeeze(const char *name, char squeezed[MAX_NAME + 1])
{
    size_t length = 0;
    for (; *name != '\0' && length < MAX_NAME; name++) {
        const bool is_sign = *name == '-' && length == 0; // "-90" is not "90"
        if (is_sign || strchr(" \t_-", *name) == NULL) {
            squeezed[length++] = (char)tolower((unsigned char)*name);
        }
    }
    squeezed[length] = '\0';
    return length;
}

bool hs_names_equal(const char *typed, const char *name)
{
    char a[MAX_NAME + 1];
    char b[MAX_NAME + 1];
    squeeze(typed, a);
    squeeze(name, b);
    return strcmp(a, b) == 0;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

// Letters to add, drop, change or swap with a neighbour. It keeps the last three rows of costs.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t costs[3][MAX_NAME + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        uint8_t *row = costs[i % 3];
        const uint8_t *above = costs[(i + 2) % 3];
        for (size_t j = 0; j <= b_length; j++) {
            size_t cost = i + j;
            if (i > 0 && j > 0) {
                cost = smaller(smaller(above[j], row[j - 1]) + 1,
                               (size_t)above[j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost = smaller(cost, costs[(i + 1) % 3][j - 2] + 1U);
            }
            row[j] = (uint8_t)cost;
        }
    }
    return costs[a_length % 3][b_length];
}

void hs_suggestion_consider(hs_suggestion_t *suggestion, const char *name)
{
    char typed[MAX_NAME + 1];
    char known[MAX_NAME + 1];
    const size_t typed_length = squeeze(suggestion->typed, typed);
    const size_t known_length = squeeze(name, known);
    const size_t distance = edit_distance(typed, typed_length, known, known_length);
    const bool overlaps = smaller(typed_length, known_length) >= 3 &&
                          (strstr(known, typed) != NULL || strstr(typed, known) != NULL);
    const bool is_close = overlaps || distance <= (known_length + 2) / 3;
    if (is_close && (suggestion->best == NULL || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

static const char *name_at(hs_names_t names, int index)
{
    const void *row = (const char *)names.rows + (size_t)index * names.stride;
    return *(const char *const *)row;
}

int hs_names_find(hs_names_t names, const char *typed)
{
    for (int i = 0; name_at(names, i) != NULL; i++) {
        if (hs_names_equal(typed, name_at(names, i))) {
            return i;
        }
    }
    return -1;
}

const char *hs_names_suggest(hs_names_t names, const char *typed)
{
    hs_suggestion_t suggestion = {.typed = typed};
    for (int i = 0; name_at(names, i) != NULL; i++) {
        hs_suggestion_consider(&suggestion, name_at(names, i));
    }
    return suggestion.best;
}

void hs_names_list(hs_names_t names, size_t spare, hs_text_t *text)
{
    for (int i = 0; name_at(names, i) != NULL; i++) {
        hs_text_add(text, "%s", i > 0 ? ", " : "");
        if (text->length + strlen(name_at(names, i)) + sizeof ", ..." + spare > text->size) {
            hs_text_add(text, "...");
            return;
        }
        hs_name_write(name_at(names, i), text);
    }
}

void hs_name_write(const char *name, hs_text_t *text)
{
    for (; *name != '\0'; name++) {
        hs_text_add(text, "%c", *name == '_' ? '-' : tolower((unsigned char)*name));
    }
}
