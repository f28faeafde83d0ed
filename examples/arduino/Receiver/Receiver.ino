// Shows DDP, E1.31 and Art-Net that arrive by WiFi. Until a sender speaks, the wall shows its
// address. It needs the esp32 boards package, 3.3 or later.

#include <hubstream.h> // first: the IDE finds the library by this name
#include <hubstream/app.h>
#include <hubstream/receiver.h>

#include <WiFi.h>
#include <stdlib.h>

const char ssid[] = "your network";
const char password[] = "its password";

// docs/wall-options.md lists the keys.
const char wallFile[] = R"(
chip = icn2053   # most panels without PWM chips take shiftreg
panel = 64x32
grid = 1x1
fps = max
)";

// docs/network.md lists these. Anyone on the network may draw, unless `allow` names the senders.
const char receiverFile[] = R"(
universe = 1
# zigzag = yes
# allow = 192.168.1.20
)";

hs_wall_t *wall;
hs_receiver_t *receiver;

bool start()
{
    hs_config_t config = hs_config_from_kconfig(); // has the SoC's default wiring
    hs_receiver_config_t settings = hs_receiver_config_default();
    void *storage = nullptr;
    const bool started = hs_config_from_text(&config, wallFile, &storage) == HS_OK &&
                         hs_receiver_config_from_text(&settings, receiverFile) == HS_OK &&
                         hs_wall_new(&config, &wall) == HS_OK &&
                         hs_receiver_new(wall, &settings, &receiver) == HS_OK;
    free(storage);
    return started;
}

// Two numbers a line, in digits of 3x5 pixels. An octal digit is a row.
void showAddress(const IPAddress &address)
{
    static const unsigned digits[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    hs_draw_clear(wall);
    for (int part = 0; part < 4; part++) {
        const int y = 1 + part / 2 * 6;
        int x = 9 + part % 2 * 15;
        hs_draw_pixel(wall, x + 4, y + 4, part < 3 ? 0x808080 : 0);
        int number = address[part];
        do {
            for (int dot = 0; dot < 15; dot++) {
                const bool lit = (digits[number % 10] >> (14 - dot) & 1) != 0;
                hs_draw_pixel(wall, x + dot % 3, y + dot / 3, lit ? 0x808080 : 0);
            }
            x -= 4;
            number /= 10;
        } while (number > 0);
    }
    hs_wall_present(wall);
}

void setup()
{
    Serial.begin(115200);
    Serial.setDebugOutput(true); // later errors too, where Serial is USB
    WiFi.mode(WIFI_STA);         // starts lwIP
    WiFi.setSleep(false);        // power saving holds packets back for 100 ms or more
    WiFi.begin(ssid, password);
    if (!start() || hs_receiver_listen(receiver) != HS_OK) {
        Serial.print("Not listening: ");
        Serial.println(hs_last_error());
    }
}

// Pixels need no loop: lwIP's task draws them.
void loop()
{
    if (receiver != nullptr && hs_receiver_borrow_wall(receiver, false)) {
        showAddress(WiFi.localIP());
        hs_receiver_return_wall(receiver);
    }
    delay(1000);
}
