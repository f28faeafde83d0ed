// Text is refused with its line and changes nothing, or gives a config that survives being written.
#include "app/options.h"
#include "hubstream/app.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/sim/board.h"

#include <stdlib.h>
#include <string.h>

const unsigned fuzz_runs = 2000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("Title\r[wall]\r\npanel = 8 x 4\nmap = 7..0,0 - | - 0..7,2\nskip-columns = 1 2\n"),
    FUZZ_SEED("scan = 2\nmap = 0..1,1 | 0..1,3 | 1..0,0 | 0,2 1,2 # all\n"),
    FUZZ_SEED("board = trinity\npin-e = none\npin-d0 = 5\nkeep-alive = 0,5 s\npsram = on\n"),
    FUZZ_SEED("chip = st7789\noffset = 0,0\nring = 1/3\nclock = 13,33 MHz\nsoc: 'esp32s3'\n"),
    FUZZ_SEED("gamma = 2.2\ncfg2 = 7DDB/-/5\nfold = run=4, alternate\nrotate = 90\nfps = auto\n"),
    {0},
};

static void ignore_log(void *user, const char *message)
{
    (void)user;
    (void)message;
}

static char *as_text(const hs_config_t *config)
{
    const size_t size = hs_config_to_text(config, NULL, 0) + 1;
    char *text = malloc(size);
    FUZZ_CHECK(text != NULL && hs_config_to_text(config, text, size) + 1 == size);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    board_set_listener((board_listener_t){.on_log = ignore_log});
    char *text = fuzz_text(data, size);
    hs_config_t config = HS_CONFIG_DEFAULT();
    hs_config_t again = config;
    void *storage[2] = {NULL, NULL};
    const bool is_accepted = hs_config_from_text(&config, text, &storage[0]) == HS_OK;
    FUZZ_CHECK(is_accepted || strncmp(hs_last_error(), "line ", strlen("line ")) == 0);
    char *once = as_text(&config);
    FUZZ_CHECK(is_accepted || once[0] == '\0');
    FUZZ_CHECK(hs_config_from_text(&again, once, &storage[1]) == HS_OK);
    char *twice = as_text(&again);
    FUZZ_CHECK(strcmp(once, twice) == 0);
    for (const hs_option_t *option = hs_options; option->name != NULL; option++) {
        // A map may come back in its shorter form.
        FUZZ_CHECK(option->type == &hs_type_map || hs_option_equal(option, &config, &again));
    }
    free(twice);
    free(once);
    free(storage[1]);
    free(storage[0]);
    free(text);
    return 0;
}
