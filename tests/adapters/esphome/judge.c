// Prints the library's verdict on each file, a line for each. An .ini is read as the program does,
// a .receiver as a receiver's settings, and any other as firmware does, for the last SoC named.

#include "core/pin_rules.h"
#include "hubstream/app.h"
#include "net/check.h"
#include "tools/formats/wall_file.h"
#include "tools/formats/wall_options.h"
#include "tools/sim/board.h"

#include <stdlib.h>
#include <string.h>

static char text[2 * WALL_FILE_MAX_BYTES];
static const hs_soc_t *soc;
static bool is_accepted;

static void print_text(void)
{
    for (const char *line = strtok(text, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        printf("; %s", line);
    }
}

static void print_wall(const hs_config_t *config, const hs_bus_config_t *bus)
{
    hs_pool_t pool = {0};
    hs_layout_t layout;
    (void)hs_layout_init(&layout, config, &config->panel.chip->family->order, &pool);
    printf("ok %dx%d", layout.width, layout.height);
    hs_pool_free(&pool);
    for (unsigned i = 0; i < HS_WIRE_COUNT; i++) {
        const hs_wire_t *wire = hs_connected_wire(bus, i);
        if (wire != NULL) {
            printf(" %s=%d", wire->name, wire->pin);
        }
    }
    hs_config_t unwired = *config;
    unwired.pins = HS_PINS_NONE;
    hs_config_to_text(&unwired, text, sizeof text);
    print_text();
}

// The simulated board has no GPIOs, so it leaves their rules out. It is never started.
static bool open_bus(void *user, const hs_config_t *config, uint32_t clock_hz)
{
    (void)user;
    (void)clock_hz;
    hs_bus_config_t bus = {0};
    config->panel.chip->family->wire(config, config->panel.scan, &bus);
    is_accepted = hs_pin_rules_check(soc, &bus) == HS_OK;
    if (is_accepted) {
        print_wall(config, &bus);
    }
    return false;
}

static void ignore_message(void *user, const char *message)
{
    (void)user;
    (void)message;
}

// These return the reason for a refusal, or "".
static const char *judge(const hs_config_t *config)
{
    board_options_t options = board_default_options();
    options.soc = soc;
    options.listener = (board_listener_t){.on_open = open_bus, .on_log = ignore_message};
    board_reset(&options);
    is_accepted = false;
    hs_wall_t *wall;
    (void)hs_wall_new(config, &wall);
    return is_accepted ? "" : hs_last_error();
}

static const char *judge_wall_file(const char *path)
{
    static problem_t problem;
    wall_options_t wall;
    wall_options_init(&wall);
    const char *reason = problem.text;
    if (wall_file_read(path, &wall, &problem)) {
        soc = wall.soc;
        const hs_option_t *misfit = hs_draft_misfit(&wall);
        reason = misfit != NULL ? misfit->refusal : judge(&wall.config);
    }
    hs_draft_release(&wall);
    return reason;
}

static const char *judge_receiver(void)
{
    board_set_listener((board_listener_t){.on_log = ignore_message});
    hs_receiver_config_t config = hs_receiver_config_default();
    if (hs_receiver_config_from_text(&config, text) != HS_OK ||
        hs_receiver_check(&config, &(hs_info_t){.width = 64, .height = 32}) != HS_OK) {
        return hs_last_error();
    }
    hs_receiver_config_to_text(&config, text, sizeof text);
    printf("ok");
    print_text();
    return "";
}

static const char *judge_lines(const char *path)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return "cannot be read";
    }
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    if (strstr(path, ".receiver") != NULL) {
        return judge_receiver();
    }
    hs_config_t config = HS_CONFIG_DEFAULT();
    void *storage = NULL;
    const bool is_read = hs_config_from_text(&config, text, &storage) == HS_OK;
    const char *reason = is_read ? judge(&config) : hs_last_error();
    free(storage);
    return reason;
}

int main(int argc, char **argv)
{
    soc = &hs_soc_esp32;
    for (int i = 1; i < argc; i++) {
        const char *ending = strrchr(argv[i], '.');
        const bool is_wall_file = ending != NULL && strcmp(ending, ".ini") == 0;
        puts(is_wall_file ? judge_wall_file(argv[i]) : judge_lines(argv[i]));
    }
    return 0;
}
