// A receiver's config as `key = value` lines.

#include "../app/wall_lines.h"
#include "../core/error.h"
#include "settings.h"

#include <stdlib.h>
#include <string.h>

static bool read_setting_line(char *line, hs_receiver_config_t *config, hs_text_t *why)
{
    const char *key = NULL;
    const char *value = NULL;
    if (!hs_wall_line_split(line, &key, &value)) {
        return HS_EXPLAIN(why, HS_EXPECTED_SETTING);
    }
    if (key == NULL) {
        return true;
    }
    const int index = hs_names_find(HS_NAMES(hs_settings), key);
    if (index >= 0) {
        hs_text_add(why, "%s: ", hs_settings[index].name);
        return hs_setting_read(&hs_settings[index], value, config, why);
    }
    return hs_refuse_key(HS_NAMES(hs_settings), key, "docs/network.md lists a receiver's", why);
}

hs_err_t hs_receiver_config_from_text(hs_receiver_config_t *config, const char *text)
{
    if (config == NULL || text == NULL) {
        return HS_REFUSE("hs_receiver_config_from_text: config or text is NULL; pass both");
    }
    const size_t size = strlen(text) + 1;
    char *message = malloc(HS_MESSAGE_SIZE + size);
    if (message == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "out of memory: no room for a copy of the text; free some");
    }
    hs_receiver_config_t changed = *config;
    bool ok = true;
    char *rest = memcpy(message + HS_MESSAGE_SIZE, text, size);
    for (unsigned long count = 1; ok && *rest != '\0'; count++) {
        hs_text_t why = {message, HS_MESSAGE_SIZE, 0};
        hs_text_add(&why, "line %lu: ", count);
        ok = read_setting_line(hs_wall_line_take(&rest), &changed, &why);
    }
    const hs_err_t error = ok ? HS_OK : HS_REFUSE("%s", message);
    *config = ok ? changed : *config;
    free(message);
    return error;
}

size_t hs_receiver_config_to_text(const hs_receiver_config_t *config, char *text, size_t size)
{
    hs_text_t lines = {text, text != NULL ? size : 0, 0};
    hs_text_add(&lines, "%s", ""); // ends it, if no line follows
    if (config == NULL) {
        hs_log_error("hs_receiver_config_to_text: config is NULL; pass its address");
        return 0;
    }
    const hs_receiver_config_t usual = hs_receiver_config_default();
    for (const hs_setting_t *setting = hs_settings; setting->name != NULL; setting++) {
        if (memcmp((const char *)config + setting->offset, (const char *)&usual + setting->offset,
                   setting->size) != 0) {
            hs_text_add(&lines, "%s = ", setting->name);
            hs_setting_write(setting, config, &lines);
            hs_text_add(&lines, "\n");
        }
    }
    return lines.length;
}
