// The rows of a CSV capture.
#include "tools/capture/csv_table.h"

#include <math.h>
#include <stdio.h>

// A cell such as "1.5 us", in ticks. If the header gives no unit, they become seconds.
static bool read_time_with_unit(reader_t *reader, const char *cell, double *time)
{
    size_t digits = strspn(cell, "0123456789+-.,eE");
    const char *unit = cell + digits;
    unit += strncmp(unit, CSV_NO_BREAK_SPACE, 2) == 0 ? 2 : strspn(unit, " ");
    double seconds = reader_unit_seconds(unit);
    char number[64];
    snprintf(number, sizeof number, "%.*s", (int)digits, cell);
    if (seconds == 0 || !parse_cell(number, time)) {
        return false;
    }
    reader->tick_seconds = reader->tick_seconds != 0 ? reader->tick_seconds : 1;
    *time *= seconds / reader->tick_seconds;
    return isfinite(*time);
}

static bool read_time(reader_t *reader, const char *cell, double *time)
{
    if (((const table_t *)reader->state)->counts_samples) {
        return csv_cell_count(cell, time);
    }
    return parse_cell(cell, time) || read_time_with_unit(reader, cell, time);
}

// Only the order of the rows matters to the commands, so dates and the like just go unused.
static bool take_time(reader_t *reader, problem_t *problem)
{
    table_t *table = reader->state;
    const char *cell =
        table->time_column < table->row.count ? table->row.cells[table->time_column] : "";
    double time = table->time + 1;
    if (table->has_time && !read_time(reader, cell, &time)) {
        table->has_time = false;
        reader->tick_seconds = 0;
        time = table->time + 1;
    }
    if (table->rows > 0 && time < table->time) {
        return PROBLEM(problem, "%s:%zu: time goes back; the rows must be one capture, in order",
                       reader->path, text_input_line_number(table->input));
    }
    table->time = time;
    return true;
}

static capture_result_t table_next(reader_t *reader, capture_sample_t *sample, problem_t *problem)
{
    table_t *table = reader->state;
    const csv_row_t *row = &table->row;
    char *line = table->first_row;
    do {
        text_result_t result =
            table->rows > 0 ? table_read_line(reader, &line, problem) : TEXT_LINE;
        if (result != TEXT_LINE) {
            return result == TEXT_END ? CAPTURE_END : CAPTURE_FAILED;
        }
        csv_row_split(&table->row, line, table->delimiter);
    } while (table->rows > 0 && (row->count == 0 || table_is_comment(line, table->delimiter)));

    size_t number = text_input_line_number(table->input);
    if (row->count < table->columns) {
        return READ_FAILED(problem,
                           "%s:%zu: the row has %zu of %zu columns; remove it, or if the file was "
                           "cut short, export it again",
                           reader->path, number, row->count, table->columns);
    }
    sample->pins = 0;
    for (size_t column = 0; column < table->columns; column++) {
        int level = table->pins[column] != 0 ? csv_cell_level(row->cells[column]) : 0;
        if (level < 0) {
            return READ_FAILED(problem,
                               "%s:%zu: column %zu holds \"%.40s\", not 0 or 1; export digital "
                               "levels, and nothing below them",
                               reader->path, number, column + 1, row->cells[column]);
        }
        sample->pins |= level != 0 ? table->pins[column] : 0;
    }
    if (!take_time(reader, problem)) {
        return CAPTURE_FAILED;
    }
    table->rows++;
    sample->time = table->time;
    return CAPTURE_MORE;
}

static void table_close(reader_t *reader)
{
    table_t *table = reader->state;
    text_input_close(table->input);
    csv_row_free(&table->row);
}

const reader_format_t reader_csv = {sizeof(table_t), false, table_open, table_next, table_close};
