// Flash this once, and set the wall up in the serial monitor: type `help` there.

#include "hubstream/console_io.h"

#define POLL_MS 40

void app_main(void)
{
    const hs_config_t config = hs_config_from_kconfig();
    hs_console_options_t options = hs_console_default_options();
    options.pattern = "card";
    hs_console_t *console;
    if (hs_console_new(&config, &options, &console) != HS_OK) {
        return; // the log says why
    }
    for (;;) {
        char typed[128];
        hs_console_feed(console, typed, hs_console_read(typed, sizeof typed));
        hs_sleep_ms(POLL_MS);
        hs_console_tick(console, POLL_MS);
    }
}
