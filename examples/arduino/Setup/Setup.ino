// Upload this once, and set the wall up in the Serial Monitor: choose 115200 baud and "New Line",
// and type `help`. It needs the esp32 boards package, 3.3 or later.

#include <hubstream.h> // first: the IDE finds the library by this name
#include <hubstream/console_io.h>

const uint32_t pollMs = 10;

hs_console_t *console;

void writeToSerial(void *, const char *text)
{
    Serial.print(text);
}

void setup()
{
    Serial.setRxBufferSize(4096); // a pasted wall file waits here while its lines restart the wall
    Serial.begin(115200);
    const hs_config_t config = hs_config_from_kconfig(); // has the SoC's default wiring
    hs_console_options_t options = hs_console_default_options();
    options.write = writeToSerial;
    options.pattern = "card";
    while (hs_console_new(&config, &options, &console) != HS_OK) {
        Serial.println(hs_last_error());
        delay(1000);
    }
}

void loop()
{
    char typed[128];
    const size_t count = Serial.read(typed, sizeof typed);
    hs_console_feed(console, typed, count <= sizeof typed ? count : 0); // USB may give -1
    delay(pollMs);
    hs_console_tick(console, pollMs);
}
