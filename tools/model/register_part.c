#include "tools/model/register_part.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

double model_one_more(unsigned field)
{
    return field + 1;
}

double model_part_meaning(const model_part_t *part, unsigned value)
{
    unsigned field = (value & part->bits) >> __builtin_ctz(part->bits);
    return part->meaning != NULL ? part->meaning(field) : field;
}

unsigned model_part_number(const model_part_t *part, unsigned value)
{
    double meaning = model_part_meaning(part, value);
    return isnan(meaning) ? 0 : (unsigned)lround(meaning);
}

void model_parts_explain(const model_part_t *parts, unsigned reg, unsigned value, char *text,
                         size_t size)
{
    text[0] = '\0';
    for (const model_part_t *part = parts; part->phrase != NULL; part++) {
        if (part->reg != reg || part->bits == 0) {
            continue;
        }
        double meaning = model_part_meaning(part, value);
        int mark = (int)strcspn(part->phrase, "#?");
        char word[24] = "(undefined)";
        if (part->phrase[mark] == '?') {
            snprintf(word, sizeof word, "%s", meaning != 0 ? "on" : "off");
        } else if (!isnan(meaning)) {
            snprintf(word, sizeof word, "%.*f", part->phrase[mark + 1] == '%', meaning);
        }
        size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%.*s%s%s",
                 used > 0 && part->phrase[0] != ' ' ? ", " : "", mark, part->phrase, word,
                 part->phrase + mark + 1);
    }
}
