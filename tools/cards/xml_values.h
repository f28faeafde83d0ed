// Walks an XML document that is a tree of named values.
#pragma once

#include "tools/base/problem.h"

#include <stdint.h>

#define XML_MAX_VALUE 8192 // a longer one is cut

// `path` is such as "Root/Child/Leaf". `text` is trimmed, and may be changed.
typedef void xml_visitor_t(void *user, const char *path, char *text);

// Whether it starts with a tag, after any byte-order mark and blank space.
bool xml_looks_like(const uint8_t *bytes, size_t size);

// Visits each element as it ends. Only ASCII is sure to come through, since the declared encoding
// is ignored: editors change a file's encoding and leave its declaration.
bool xml_visit_values(const uint8_t *bytes, size_t size, xml_visitor_t *visit, void *user,
                      problem_t *problem);
