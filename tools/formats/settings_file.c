#include "tools/formats/settings_file.h"

#include "tools/base/names.h"
#include "tools/formats/text_input.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    const option_group_t *group;
    text_input_t *input;
    size_t *first_lines; // where each option was first given, or 0
    void *before;        // room for a copy of the target
    char *value;         // of the current line
    bool has_text;
    bool has_settings;
    bool failed;
    problem_t *problem;
} reader_t;

// What word processors and web pages put in place of plain characters.
static void replace_typography(char *line)
{
    static const struct {
        const char *fancy;
        char plain;
    } marks[] = {
        {"\u00A0", ' '}, {"\u202F", ' '},  {"\u2009", ' '},  {"\u200B", ' '}, {"\u3000", ' '},
        {"\u201C", '"'}, {"\u201D", '"'},  {"\u201E", '"'},  {"\u2013", '-'}, {"\u2212", '-'},
        {"\u2011", '-'}, {"\u2018", '\''}, {"\u2019", '\''}, {"\t", ' '},     {"\f", ' '},
    };
    char *to = line;
    for (const char *from = line; *from != '\0';) {
        char plain = *from;
        size_t length = 1;
        for (size_t i = 0; i < sizeof marks / sizeof marks[0]; i++) {
            if (strncmp(from, marks[i].fancy, strlen(marks[i].fancy)) == 0) {
                plain = marks[i].plain;
                length = strlen(marks[i].fancy);
            }
        }
        *to++ = plain;
        from += length;
    }
    *to = '\0';
}

static void cut_comment(char *line)
{
    for (char *at = line; *at != '\0'; at++) {
        // A quoted path may hold any of the marks.
        bool opens = (*at == '"' || *at == '\'') && at > line && strchr(" =:", at[-1]) != NULL;
        if (opens && strchr(at + 1, *at) != NULL) {
            at = strchr(at + 1, *at);
            continue;
        }
        // "20; 52" is a mistyped list, which must be refused and not cut short.
        bool in_list = at > line && isxdigit((unsigned char)at[-1]) &&
                       isdigit((unsigned char)at[1 + strspn(at + 1, " ")]);
        if (*at == '#' || (*at == ';' && !in_list) || strncmp(at, "//", 2) == 0) {
            *at = '\0';
            return;
        }
    }
}

static char *trim(char *text)
{
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
    return text;
}

static char *unquote(char *text)
{
    size_t length = strlen(text);
    if (length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0]) {
        text[length - 1] = '\0';
        text++;
    }
    return trim(text);
}

static void fail_here(reader_t *reader)
{
    reader->failed = true;
    problem_set(reader->problem, "%s:%zu: %s", reader->path, text_input_line_number(reader->input),
                reader->problem->text);
}

// A first line of plain words, unless it starts like a key and may have lost its "=".
static bool is_title(const reader_t *reader, const char *line)
{
    if (reader->has_text || strpbrk(line, "=:[") != NULL) {
        return false;
    }
    char word[64];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(line, " ,"), line);
    suggestion_t suggestion = {.typed = word};
    for (const option_t *option = reader->group->options; option->name != NULL; option++) {
        if (!option->reads_file) {
            suggestion_consider(&suggestion, option->name);
        }
    }
    return suggestion.best == NULL;
}

// Lines reach inih unindented, or it would join them to the value above. They reach it without
// their values too, which it would cut at 200 characters.
static char *next_line(char *buffer, int size, void *user)
{
    reader_t *reader = user;
    if (reader->failed) {
        return NULL;
    }
    char *line;
    text_result_t result = text_input_read(reader->input, &line, reader->problem);
    if (result != TEXT_LINE) {
        reader->failed = result == TEXT_FAILED;
        return NULL;
    }
    replace_typography(line);
    cut_comment(line);
    line = trim(line);
    const bool is_blank = line[0] == '\0';
    if (is_title(reader, line)) {
        line[0] = '\0';
    }
    reader->has_text = reader->has_text || !is_blank;
    size_t length = line[0] == '[' ? strlen(line) : strcspn(line, "=:");
    length += line[length] != '\0';
    reader->value = line + length;
    if (length + 2 > (size_t)size) {
        problem_set(reader->problem, "too long for a key or a section; start a comment with #");
        fail_here(reader);
        return NULL;
    }
    snprintf(buffer, (size_t)size, "%.*s\n", (int)length, line);
    return buffer;
}

static const option_t *find_key(const option_t *options, const char *key, problem_t *problem)
{
    suggestion_t suggestion = {.typed = key};
    for (const option_t *option = options; option->name != NULL; option++) {
        if (option->reads_file) {
            continue;
        }
        if (names_equal(key, option->name)) {
            return option;
        }
        suggestion_consider(&suggestion, option->name);
    }
    if (suggestion.best != NULL) {
        problem_set(problem, "unknown key \"%s\"; did you mean \"%s\"?", key, suggestion.best);
    } else {
        problem_set(problem, "unknown key \"%s\"; --help lists the keys", key);
    }
    return NULL;
}

static bool apply_key(reader_t *reader, const char *key, const char *value)
{
    const option_group_t *group = reader->group;
    problem_t *problem = reader->problem;
    const option_t *option = find_key(group->options, key + strspn(key, "-"), problem);
    if (option == NULL) {
        return false;
    }
    if (value[0] == '\0') {
        return PROBLEM(problem, "%s has no value; give one or remove the line", option->name);
    }
    // Two spellings of one value leave the target as it was.
    memcpy(reader->before, group->target, group->target_size);
    if (!option->apply(group->target, value, problem)) {
        return PROBLEM(problem, "%s: %s", option->name, problem->text);
    }
    size_t *first_line = &reader->first_lines[option - group->options];
    if (*first_line == 0) {
        *first_line = text_input_line_number(reader->input);
    } else if (memcmp(reader->before, group->target, group->target_size) != 0) {
        return PROBLEM(problem, "%s has a different value on line %zu; remove one of them",
                       option->name, *first_line);
    }
    return true;
}

static int on_setting(void *user, const char *section, const char *key, const char *value)
{
    (void)section;
    (void)value;
    reader_t *reader = user;
    reader->has_settings = true;
    char key_copy[INI_MAX_LINE];
    snprintf(key_copy, sizeof key_copy, "%s", key);
    if (!apply_key(reader, unquote(key_copy), unquote(trim(reader->value)))) {
        fail_here(reader);
    }
    return 1;
}

static bool parse(reader_t *reader)
{
    int bad_line = ini_parse_stream(next_line, reader, on_setting, reader);
    if (bad_line != 0) {
        return PROBLEM(reader->problem,
                       "%s:%d: expected \"key = value\" or \"[section]\"; start a comment with #",
                       reader->path, bad_line);
    }
    if (reader->failed) {
        return false;
    }
    return reader->has_settings ||
           PROBLEM(reader->problem, "%s holds no settings; add lines of \"key = value\"",
                   reader->path);
}

bool settings_file_read(const char *path, const option_group_t *group, problem_t *problem)
{
    size_t count = 0;
    while (group->options[count].name != NULL) {
        count++;
    }
    reader_t reader = {
        .path = path,
        .group = group,
        .input = text_input_open(path, SETTINGS_MAX_BYTES, problem),
        .first_lines = calloc(count + 1, sizeof(size_t)),
        .before = malloc(group->target_size),
        .problem = problem,
    };
    bool ok = reader.first_lines != NULL && reader.before != NULL
                  ? reader.input != NULL && parse(&reader)
                  : PROBLEM(problem, "out of memory while reading %s", path);
    text_input_close(reader.input);
    free(reader.first_lines);
    free(reader.before);
    return ok;
}
