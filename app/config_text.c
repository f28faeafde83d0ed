// A config from and to text. Only a program that calls these links the table of options.

#include "hubstream/app.h"

#include "../core/error.h"
#include "map_text.h"
#include "wall_lines.h"

#include <stdlib.h>
#include <string.h>

// On the heap, to spare the caller's stack.
typedef struct {
    hs_draft_t draft;
    hs_wall_lines_t lines;
    char message[HS_MESSAGE_SIZE];
    char text[];
} reading_t;

static hs_err_t read_lines(reading_t *reading)
{
    hs_wall_lines_t *lines = &reading->lines;
    for (char *rest = reading->text; *rest != '\0';) {
        hs_text_t why = {reading->message, sizeof reading->message, 0};
        hs_text_add(&why, "line %lu: ", lines->count + 1UL);
        if (!hs_wall_lines_read(lines, hs_wall_line_take(&rest), &why)) {
            return HS_FAIL(reading->draft.lacks_memory ? HS_ERR_NO_MEM : HS_ERR_INVALID_ARG, "%s",
                           reading->message);
        }
    }
    if (lines->title_line != 0 && !lines->has_settings) {
        return HS_REFUSE("line %lu: " HS_EXPECTED_SETTING, (unsigned long)lines->title_line);
    }
    const hs_option_t *misfit = hs_draft_misfit(&reading->draft);
    if (misfit != NULL) {
        return HS_REFUSE("line %lu: %s: the %s %s",
                         (unsigned long)lines->first_lines[misfit - hs_options], misfit->name,
                         reading->draft.config.panel.chip->name, misfit->refusal);
    }
    return HS_OK;
}

static hs_err_t hand_over(hs_draft_t *draft, hs_config_t *config, void **storage)
{
    const hs_panel_t *panel = &draft->config.panel;
    if (panel->map.table != NULL && hs_map_lines(panel) > hs_map_lines(&config->panel)) {
        return HS_REFUSE("panel.map: its table has %d scan lines, and the text asks for %d; give "
                         "another map too, or \"map = none\"",
                         hs_map_lines(&config->panel), hs_map_lines(panel));
    }
    if (storage == NULL && draft->blocks != NULL) {
        return HS_REFUSE("hs_config_from_text: the text gives a list, and storage is NULL; pass "
                         "the address of a pointer, and free() that after hs_wall_new()");
    }
    if (storage != NULL) {
        const size_t size = hs_draft_move_tables(draft, NULL);
        void *block = size > 0 ? malloc(size) : NULL;
        if (size > 0 && block == NULL) {
            return HS_FAIL(HS_ERR_NO_MEM,
                           "hs_config_from_text: no memory for %lu bytes of lists; free some first",
                           (unsigned long)size);
        }
        hs_draft_move_tables(draft, block);
        *storage = block;
    }
    *config = draft->config;
    return HS_OK;
}

hs_err_t hs_config_from_text(hs_config_t *config, const char *text, void **storage)
{
    if (config == NULL || text == NULL) {
        return HS_REFUSE("hs_config_from_text: config or text is NULL; pass both");
    }
    const size_t size = strlen(text) + 1;
    reading_t *reading = calloc(1, sizeof *reading + size);
    if (reading == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "hs_config_from_text: no memory for a copy of the text; free %lu bytes",
                       (unsigned long)(sizeof *reading + size));
    }
    memcpy(reading->text, text, size);
    reading->draft.config = *config;
    reading->lines.draft = &reading->draft;
    hs_err_t error = read_lines(reading);
    error = error == HS_OK ? hand_over(&reading->draft, config, storage) : error;
    hs_draft_release(&reading->draft);
    free(reading);
    return error;
}

size_t hs_config_to_text(const hs_config_t *config, char *text, size_t size)
{
    hs_text_t lines = {text, text != NULL ? size : 0, 0};
    hs_text_add(&lines, "%s", ""); // ends it, if no line follows
    if (config == NULL) {
        hs_log_error("hs_config_to_text: config is NULL; pass its address");
    } else {
        hs_options_write(config, false, &lines);
    }
    return lines.length;
}
