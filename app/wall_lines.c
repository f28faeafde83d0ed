#include "wall_lines.h"

#include <ctype.h>
#include <string.h>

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
        {"\uFEFF", ' '}, {"\x1A", ' '},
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
    text = trim(text);
    size_t length = strlen(text);
    if (length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0]) {
        text[length - 1] = '\0';
        text++;
    }
    return trim(text);
}

// A first line of plain words, unless it may be a setting that has lost its "=".
static bool is_title(hs_draft_t *draft, const char *line)
{
    // Never add to these: a title that is passed over today must not become an error.
    static const char *const first_keys[] = {
        "panel",      "offset", "scan",   "fold",           "map",         "grid",
        "chip",       "depth",  "rows",   "chain",          "color-order", "skip-columns",
        "rotate",     "mirror", "scroll", "format",         "buffers",     "gamma",
        "brightness", "white",  "invert", "full-scale",     "gain",        "cfg1",
        "cfg2",       "cfg3",   "cfg4",   "debug-register", "soc",         "clock",
        "fps",        "ring",   NULL};
    const size_t length = strcspn(line, " ,");
    char word[64];
    hs_text_add(&(hs_text_t){word, sizeof word, 0}, "%.*s", (int)length, line);
    if (strpbrk(line, "=:[") != NULL || hs_names_suggest(HS_NAMES(first_keys), word) != NULL) {
        return false;
    }
    const hs_option_t *option = hs_option_find(word);
    return option == NULL || !hs_draft_set(draft, option, line + length, &(hs_text_t){0});
}

bool hs_refuse_key(hs_names_t keys, const char *key, const char *advice, hs_text_t *why)
{
    const char *meant = hs_names_suggest(keys, key);
    if (meant != NULL) {
        return HS_EXPLAIN(why, "unknown key \"%.64s\"; did you mean \"%s\"?", key, meant);
    }
    return HS_EXPLAIN(why, "unknown key \"%.64s\"; %s", key, advice);
}

// Or a board would silently undo a pin that comes before it.
static bool keeps_earlier_lines(const hs_wall_lines_t *lines, const hs_option_t *board,
                                const hs_config_t *before, hs_text_t *why)
{
    for (const hs_option_t *other = hs_options; other->name != NULL; other++) {
        const unsigned long line = lines->first_lines[other - hs_options];
        if (other != board && line != 0 && !hs_option_equal(other, before, &lines->draft->config)) {
            return HS_EXPLAIN(why, "%s would undo %s on line %lu; put it before that line",
                              board->name, other->name, line);
        }
    }
    return true;
}

static bool apply_key(hs_wall_lines_t *lines, const char *key, const char *value, hs_text_t *why)
{
    hs_draft_t *draft = lines->draft;
    const hs_option_t *option = hs_option_find(key);
    if (option == NULL) {
        return hs_refuse_key(HS_NAMES(hs_options), key, "`hubstream sim --help` lists the keys",
                             why);
    }
    if (value[0] == '\0') {
        return HS_EXPLAIN(why, "%s has no value; give one or remove the line", option->name);
    }
    const hs_config_t before = draft->config;
    const hs_soc_t *soc = draft->soc;
    const size_t start = why->length;
    hs_text_add(why, "%s: ", option->name);
    if (!hs_draft_set(draft, option, value, why)) {
        return false;
    }
    why->length = start;
    uint32_t *first_line = &lines->first_lines[option - hs_options];
    if (*first_line == 0) {
        *first_line = lines->count;
    } else if (soc != draft->soc || !hs_option_equal(option, &before, &draft->config)) {
        return HS_EXPLAIN(why, "%s has a different value on line %lu; remove one of them",
                          option->name, (unsigned long)*first_line);
    }
    return option->type != &hs_type_board || keeps_earlier_lines(lines, option, &before, why);
}

static char *clean(char *line)
{
    replace_typography(line);
    cut_comment(line);
    return trim(line);
}

static bool split_at_sign(char *line, const char **key, const char **value)
{
    char *sign = strpbrk(line, "=:");
    if (line[0] == '[' || sign == NULL) {
        return false;
    }
    *sign = '\0';
    *key = unquote(line);
    *key += strspn(*key, "-");
    *value = unquote(sign + 1);
    return true;
}

char *hs_wall_line_take(char **text)
{
    char *line = *text;
    char *end = line + strcspn(line, "\r\n");
    *text = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
    *end = '\0';
    return line;
}

bool hs_wall_line_split(char *line, const char **key, const char **value)
{
    line = clean(line);
    return line[0] == '\0' || (line[0] == '[' && strchr(line, ']') != NULL) ||
           split_at_sign(line, key, value);
}

bool hs_wall_lines_read(hs_wall_lines_t *lines, char *line, hs_text_t *why)
{
    lines->count++;
    line = clean(line);
    if (line[0] == '\0') {
        return true;
    }
    const bool is_first = !lines->has_text;
    lines->has_text = true;
    if (line[0] == '[' ? strchr(line, ']') != NULL : is_first && is_title(lines->draft, line)) {
        lines->title_line = line[0] != '[' ? lines->count : lines->title_line;
        return true;
    }
    const char *key;
    const char *value;
    if (!split_at_sign(line, &key, &value)) {
        return HS_EXPLAIN(why, HS_EXPECTED_SETTING);
    }
    lines->has_settings = true;
    return apply_key(lines, key, value, why);
}
