// A fold as a value: a name such as "stripe", or parameters such as "run=4, bottom-first".

#include "draft.h"
#include "lists.h"

#include <string.h>

#define FOLD_ROW(NAME) {#NAME, HS_FOLD_##NAME},

static const struct {
    const char *name;
    hs_fold_t fold;
} named_folds[] = {HS_FOLDS(FOLD_ROW){0}};

static bool read_fold_parameter(char *text, hs_fold_t *fold, hs_text_t *why)
{
    enum {
        RUN,
        BOTTOM_FIRST,
        ALTERNATE,
        REVERSED,
        PAIR_WIDTH
    };
    static const char *const names[] = {"run",      "bottom-first", "alternate",
                                        "reversed", "pair-width",   NULL};
    const char *equals = strchr(text, '=');
    const char *value = equals != NULL ? equals + 1 : "yes";
    text[strcspn(text, "=")] = '\0';
    int which = 0;
    if (!hs_read_choice(text, HS_NAMES(names), &which, why)) {
        return false;
    }
    if (which == BOTTOM_FIRST || which == ALTERNATE) {
        int index = 0;
        const bool ok = hs_read_choice(value, HS_NAMES(hs_switch_words), &index, why);
        *(which == ALTERNATE ? &fold->alternate : &fold->bottom_first) =
            hs_switch_words[index].value != 0;
        return ok;
    }
    if (equals == NULL) {
        return HS_EXPLAIN(why, "%s has no value; write %s=N", names[which], names[which]);
    }
    const hs_range_t range = {.min = which != REVERSED,
                              .max = which == REVERSED ? UINT8_MAX : HS_MAX_CHAIN};
    double number = HS_FOLD_FULL_WIDTH;
    if (!(which == RUN && hs_names_equal(value, "full")) &&
        !hs_read_number(value, &range, true, &number, why)) {
        return false;
    }
    if (which == REVERSED) {
        fold->reversed = (uint8_t)number;
    } else {
        *(which == RUN ? &fold->run : &fold->pair_width) = (uint16_t)number;
    }
    return true;
}

static bool read_fold(const hs_option_t *option, const char *text, hs_draft_t *draft,
                      hs_text_t *why)
{
    static const char advice[] = ", or parameters such as run=8,bottom-first";
    hs_fold_t *fold = &draft->config.panel.fold;
    if (strpbrk(text, "=,") == NULL) {
        const int index = hs_names_find(option->type->names, text);
        if (index >= 0) {
            *fold = named_folds[index].fold;
            return true;
        }
        hs_text_add(why, "\"%.64s\" is no known fold; use ", text);
        hs_names_list(option->type->names, strlen(advice), why);
        return HS_EXPLAIN(why, "%s", advice);
    }
    *fold = HS_FOLD_NONE;
    for (const char *next = text; *next != '\0'; next += *next == ',') {
        const size_t length = strcspn(next, ",");
        char parameter[64];
        hs_text_add(&(hs_text_t){parameter, sizeof parameter, 0}, "%.*s", (int)length, next);
        if (length >= sizeof parameter) {
            return HS_EXPLAIN(why, "\"%s...\" is too long; put commas between parameters",
                              parameter);
        }
        if (!read_fold_parameter(parameter, fold, why)) {
            return false;
        }
        next += length;
    }
    return fold->run != 0 || HS_EXPLAIN(why, "\"%.64s\" has no run; add run=N or run=full", text);
}

static bool is_same_fold(const hs_fold_t *a, const hs_fold_t *b)
{
    return a->run == b->run && a->bottom_first == b->bottom_first && a->alternate == b->alternate &&
           a->reversed == b->reversed && a->pair_width == b->pair_width;
}

static void write_fold(const hs_option_t *option, const hs_config_t *config, hs_text_t *text)
{
    (void)option;
    const hs_fold_t *fold = &config->panel.fold;
    for (size_t i = 0; named_folds[i].name != NULL; i++) {
        if (fold->run == 0 || is_same_fold(fold, &named_folds[i].fold)) {
            hs_name_write(named_folds[i].name, text);
            return;
        }
    }
    hs_text_add(text, fold->run == HS_FOLD_FULL_WIDTH ? "run=full" : "run=%u", fold->run);
    hs_text_add(text, "%s%s", fold->bottom_first ? ", bottom-first" : "",
                fold->alternate ? ", alternate" : "");
    if (fold->reversed != 0) {
        hs_text_add(text, ", reversed=%u", fold->reversed);
    }
    if (fold->pair_width != 0) {
        hs_text_add(text, ", pair-width=%u", fold->pair_width);
    }
}

static bool have_same_fold(const hs_config_t *a, const hs_config_t *b)
{
    return is_same_fold(&a->panel.fold, &b->panel.fold);
}

const hs_type_t hs_type_fold = {read_fold, write_fold, have_same_fold,
                                .names = {named_folds, sizeof named_folds[0]}};
