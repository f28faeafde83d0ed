#include "tools/capture/csv_row.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

void csv_row_init(csv_row_t *row)
{
    csv_init(&row->parser, 0);
}

void csv_row_free(csv_row_t *row)
{
    csv_free(&row->parser);
}

// The length of the space that `text` starts with, or 0.
static size_t space_at(const char *text, size_t length)
{
    if (length >= 2 && memcmp(text, CSV_NO_BREAK_SPACE, 2) == 0) {
        return 2;
    }
    return length >= 1 && (text[0] == ' ' || text[0] == '\t');
}

static void add_cell(void *bytes, size_t length, void *user)
{
    csv_row_t *row = user;
    const char *cell = bytes != NULL ? bytes : "";
    if (row->seen == CSV_ROW_MAX_CELLS || length >= sizeof row->text - row->used) {
        return;
    }
    for (size_t space; (space = space_at(cell, length)) != 0; length -= space) {
        cell += space;
    }
    while (length >= 2) {
        size_t space = space_at(cell + length - 2, 2) == 2 ? 2 : space_at(cell + length - 1, 1);
        if (space == 0) {
            break;
        }
        length -= space;
    }
    char *copy = memcpy(row->text + row->used, cell, length);
    copy[length] = '\0';
    row->used += length + 1;
    row->cells[row->seen++] = copy;
    row->count = length > 0 ? row->seen : row->count;
}

void csv_row_split(csv_row_t *row, const char *line, char delimiter)
{
    row->count = row->seen = row->used = 0;
    csv_set_delim(&row->parser, (unsigned char)delimiter);
    csv_parse(&row->parser, line, strlen(line), add_cell, NULL, row);
    csv_fini(&row->parser, add_cell, NULL, row);
}

bool csv_cell_count(const char *cell, double *value)
{
    static const char digits[] = "0123456789";
    const char *group = cell + strspn(cell, "-0123456789");
    double count = fabs(trunc(strtod(cell, NULL)));
    bool is_grouped = group > cell && *group != '\0';

    for (; is_grouped && *group != '\0'; group += is_grouped ? 4 : 0) {
        is_grouped = strchr(",.' ", *group) != NULL && strspn(group + 1, digits) == 3;
        count = 1000 * count + (double)strtol(group + 1, NULL, 10);
    }
    *value = cell[0] == '-' ? -count : count;
    return is_grouped ? isfinite(count) : parse_cell(cell, value);
}

int csv_cell_level(const char *cell)
{
    if ((cell[0] == '0' || cell[0] == '1') && cell[1] == '\0') {
        return cell[0] - '0';
    }
    double value = 0;
    if (parse_cell(cell, &value)) {
        return value == 0 || value == 1 ? (int)value : -1;
    }
    if (strcasecmp(cell, "true") == 0 || strcasecmp(cell, "high") == 0) {
        return 1;
    }
    return strcasecmp(cell, "false") == 0 || strcasecmp(cell, "low") == 0 ? 0 : -1;
}
