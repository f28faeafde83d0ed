#include "markings.h"

#include "lists.h"
#include "names.h"

#include <stdio.h>
#include <string.h>

#define MARKING_SIZE 16

#define MARKING_ROW(names, meaning) {(names), meaning}, // NOLINT(bugprone-macro-parentheses)

const hs_marking_t hs_markings[] = {HS_MARKINGS(MARKING_ROW){0}};

// Chipone's parts go by both ICN and ICND.
static bool is_marked(const char *typed, const char *name, int length)
{
    char known[MARKING_SIZE];
    snprintf(known, sizeof known, "%.*s", length, name);
    if (hs_names_equal(typed, known)) {
        return true;
    }
    if (strncmp(name, "ICN", 3) != 0) {
        return false;
    }
    const int prefix = name[3] == 'D' ? 4 : 3;
    snprintf(known, sizeof known, "%s%.*s", prefix == 4 ? "ICN" : "ICND", length - prefix,
             name + prefix);
    return hs_names_equal(typed, known);
}

const hs_marking_t *hs_marking_find(const char *typed)
{
    for (const hs_marking_t *marking = hs_markings; marking->names != NULL; marking++) {
        for (const char *name = marking->names; *name != '\0'; name += strspn(name, " ")) {
            const size_t length = strcspn(name, " ");
            if (is_marked(typed, name, (int)length)) {
                return marking;
            }
            name += length;
        }
    }
    return NULL;
}
