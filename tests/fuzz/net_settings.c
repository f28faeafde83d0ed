// A receiver's text is refused with its line and changes nothing, or survives being written.
#include "hubstream/receiver.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/sim/board.h"

#include <stdlib.h>
#include <string.h>

const unsigned fuzz_runs = 4000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("[net]\r\ncanvas = 256 x 128\norigin = 64, 0\ncorner: bottom-left # seen\nzigzag=on"),
    FUZZ_SEED("allow = 10.0.0.1, 192.168.1.255\nname = 'Stage left'\nslots = auto\n"),
    FUZZ_SEED("silence = 2,5 s\non-silence = blank\nstragglers = 5ms\nstart-channel = 24,577\n"),
    {0},
};

static void ignore_log(void *user, const char *message)
{
    (void)user;
    (void)message;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    board_set_listener((board_listener_t){.on_log = ignore_log});
    char *text = fuzz_text(data, size);
    hs_receiver_config_t config = hs_receiver_config_default();
    hs_receiver_config_t again = config;
    const bool is_accepted = hs_receiver_config_from_text(&config, text) == HS_OK;
    FUZZ_CHECK(is_accepted || strncmp(hs_last_error(), "line ", strlen("line ")) == 0);
    char once[1024];
    char twice[sizeof once];
    FUZZ_CHECK(hs_receiver_config_to_text(&config, once, sizeof once) < sizeof once);
    FUZZ_CHECK(is_accepted || once[0] == '\0');
    FUZZ_CHECK(hs_receiver_config_from_text(&again, once) == HS_OK);
    hs_receiver_config_to_text(&again, twice, sizeof twice);
    FUZZ_CHECK(strcmp(once, twice) == 0);
    free(text);
    return 0;
}
