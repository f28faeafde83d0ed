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

model_field_t model_part_field(const model_part_t *part, model_field_t whole)
{
    model_field_t field = {.name = part->label, .is_part = true, .is_known = whole.is_known};
    for (unsigned lane = 0; lane < 3; lane++) {
        double meaning = model_part_meaning(part, whole.values[lane]);
        field.values[lane] = isnan(meaning) ? 0 : (unsigned)lround(meaning);
    }
    return field;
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
