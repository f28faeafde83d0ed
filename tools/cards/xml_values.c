#include "tools/cards/xml_values.h"

#include <expat.h>
#include <stdio.h>
#include <string.h>

#define BLANKS " \t\r\n"

typedef struct {
    XML_Parser parser;
    xml_visitor_t *visit;
    void *user;
    char path[1024];
    size_t path_length;
    char text[XML_MAX_VALUE + 1];
    size_t text_length;
    bool has_ended;
    const char *refusal;
} walk_t;

// Where the first tag is, or `size`.
static size_t find_start(const uint8_t *bytes, size_t size, const char **encoding)
{
    static const char skipped[] = "\xEF\xBB\xBF\xFE\xFF" BLANKS; // and NUL
    size_t at = 0;
    while (at < size && memchr(skipped, bytes[at], sizeof skipped) != NULL) {
        at++;
    }
    if (at + 1 >= size || bytes[at] != '<') {
        return size;
    }
    *encoding = bytes[at + 1] != 0 ? "ISO-8859-1" : at % 2 == 0 ? "UTF-16LE" : "UTF-16BE";
    return bytes[at + 1] != 0 ? at : at - at % 2;
}

bool xml_looks_like(const uint8_t *bytes, size_t size)
{
    const char *encoding;
    return find_start(bytes, size, &encoding) < size;
}

static void stop(walk_t *walk, const char *refusal)
{
    walk->has_ended = true;
    walk->refusal = refusal;
    XML_StopParser(walk->parser, XML_FALSE);
}

static void begin_element(void *user, const char *tag, const char **attributes)
{
    (void)attributes;
    walk_t *walk = user;
    const size_t room = sizeof walk->path - walk->path_length;
    const size_t length = (size_t)snprintf(walk->path + walk->path_length, room, "/%s", tag);
    if (length >= room) {
        stop(walk, "its elements are nested too deeply");
        return;
    }
    walk->path_length += length;
    walk->text_length = 0;
}

static void take_text(void *user, const char *text, int length)
{
    walk_t *walk = user;
    const size_t room = XML_MAX_VALUE - walk->text_length;
    const size_t taken = (size_t)length < room ? (size_t)length : room;
    memcpy(walk->text + walk->text_length, text, taken);
    walk->text_length += taken;
}

static void end_element(void *user, const char *tag)
{
    walk_t *walk = user;
    if (walk->has_ended) {
        return;
    }
    while (walk->text_length > 0 && strchr(BLANKS, walk->text[walk->text_length - 1]) != NULL) {
        walk->text_length--;
    }
    walk->text[walk->text_length] = '\0';
    walk->visit(walk->user, walk->path + 1, walk->text + strspn(walk->text, BLANKS));
    walk->text_length = 0;
    walk->path_length -= 1 + strlen(tag);
    walk->path[walk->path_length] = '\0';
    if (walk->path_length == 0) {
        stop(walk, NULL); // editors leave marks after the root
    }
}

// Entities could make a small file take long.
static void refuse_doctype(void *user, const char *name, const char *system_id,
                           const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    stop(user, "it declares a document type, as a web page does");
}

bool xml_visit_values(const uint8_t *bytes, size_t size, xml_visitor_t *visit, void *user,
                      problem_t *problem)
{
    const char *encoding = NULL;
    const size_t start = find_start(bytes, size, &encoding);
    walk_t walk = {.parser = XML_ParserCreate(encoding), .visit = visit, .user = user};
    if (walk.parser == NULL) {
        return PROBLEM(problem, "out of memory");
    }
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, begin_element, end_element);
    XML_SetCharacterDataHandler(walk.parser, take_text);
    XML_SetStartDoctypeDeclHandler(walk.parser, refuse_doctype);
    XML_Parse(walk.parser, (const char *)bytes + start, (int)(size - start), XML_TRUE);
    const bool ok = walk.has_ended && walk.refusal == NULL;
    if (!ok) {
        problem_set(problem, "XML line %lu: %s", XML_GetCurrentLineNumber(walk.parser),
                    walk.has_ended ? walk.refusal : XML_ErrorString(XML_GetErrorCode(walk.parser)));
    }
    XML_ParserFree(walk.parser);
    return ok;
}
