#include "tools/base/names.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_NAME = 48
};

static size_t fold(const char *name, char folded[MAX_NAME + 1])
{
    size_t length = 0;
    for (; *name != '\0' && length < MAX_NAME; name++) {
        bool is_sign = *name == '-' && length == 0; // "-90" is not "90"
        if (is_sign || strchr(" \t_-", *name) == NULL) {
            folded[length++] = (char)tolower((unsigned char)*name);
        }
    }
    folded[length] = '\0';
    return length;
}

bool names_equal(const char *typed, const char *name)
{
    char a[MAX_NAME + 1];
    char b[MAX_NAME + 1];
    fold(typed, a);
    fold(name, b);
    return strcmp(a, b) == 0;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

// Letters to add, drop, change or swap with a neighbour.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[MAX_NAME + 1][MAX_NAME + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void suggestion_consider(suggestion_t *suggestion, const char *name)
{
    char typed[MAX_NAME + 1];
    char known[MAX_NAME + 1];
    size_t typed_length = fold(suggestion->typed, typed);
    size_t known_length = fold(name, known);
    size_t distance = edit_distance(typed, typed_length, known, known_length);
    bool overlaps = smaller(typed_length, known_length) >= 3 &&
                    (strstr(known, typed) != NULL || strstr(typed, known) != NULL);
    bool close = overlaps || distance <= (known_length + 2) / 3;
    if (close && (suggestion->best == NULL || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
