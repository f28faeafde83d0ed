#include "tools/formats/receiver_options.h"

#include "net/settings.h"

#include <string.h>

enum {
    MAX_SETTINGS = 32,
    HELP_SIZE = 160,
};

static bool set_listen(void *target, const char *value, problem_t *problem)
{
    receiver_options_t *options = target;
    const char *end =
        hs_read_address(strcmp(value, "localhost") == 0 ? "127.0.0.1" : value, &options->address);
    options->listens = true;
    if (end != NULL && *end == ':') {
        return PROBLEM(problem, "each protocol has its own port; give the address alone");
    }
    if (end == NULL || *end != '\0') {
        return PROBLEM(problem,
                       "\"%s\" is no IPv4 address; give one of this computer's, such as 127.0.0.1, "
                       "or 0.0.0.0 for all",
                       value);
    }
    return options->address < HS_IPV4(224, 0, 0, 0) ||
           PROBLEM(problem, "%s is no computer's own; for multicast and broadcast give 0.0.0.0",
                   value);
}

static bool set_by_name(void *target, const char *name, const char *value, problem_t *problem)
{
    receiver_options_t *options = target;
    options->first_setting = options->first_setting != NULL ? options->first_setting : name;
    return hs_setting_read(&hs_settings[hs_names_find(HS_NAMES(hs_settings), name)], value,
                           &options->config, PROBLEM_TEXT(problem));
}

static bool settle_receiver(void *target, problem_t *problem)
{
    const receiver_options_t *options = target;
    return options->listens || options->first_setting == NULL ||
           PROBLEM(problem, "--%s is for pixels from the network; add --listen ADDRESS",
                   options->first_setting);
}

option_group_t receiver_options_group(receiver_options_t *options)
{
    static char helps[MAX_SETTINGS][HELP_SIZE];
    static option_t flags[1 + MAX_SETTINGS + 1] = {
        {"listen", "ADDRESS",
         "plays the DDP, E1.31 and Art-Net that reach this address; only 0.0.0.0 hears "
         "multicast and broadcast",
         .apply = set_listen}};
    *options = (receiver_options_t){.config = hs_receiver_config_default()};
    for (size_t i = 0; i < MAX_SETTINGS && hs_settings[i].name != NULL; i++) {
        const hs_setting_t *setting = &hs_settings[i];
        hs_text_t help = {helps[i], sizeof helps[i], 0};
        hs_text_add(&help, "%s (", setting->help);
        hs_setting_write(setting, &options->config, &help);
        hs_text_add(&help, ")");
        flags[1 + i] = (option_t){setting->name, setting->value, .help = helps[i]};
    }
    return (option_group_t){"The network", flags, options, set_by_name, settle_receiver};
}
