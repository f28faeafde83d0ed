// Describes the wall with the lines of a wall file, and sweeps a bar across it. It needs the esp32
// boards package, 3.3 or later.

#include <hubstream.h> // first: the IDE finds the library by this name
#include <hubstream/app.h>

#include <stdlib.h>

// docs/wall-options.md lists the keys. `hubstream sim --wall FILE` tries the same lines on a PC.
const char wallFile[] = R"(
chip = icn2053   # most panels without PWM chips take shiftreg
panel = 64x32
grid = 1x1
# board = matrixportal-s3
# pin-e = 17
# invert-clock = yes
)";

hs_wall_t *wall;

bool startWall()
{
    hs_config_t config = hs_config_from_kconfig(); // has the SoC's default wiring
    void *storage = nullptr;
    const bool started = hs_config_from_text(&config, wallFile, &storage) == HS_OK &&
                         hs_wall_new(&config, &wall) == HS_OK;
    free(storage);
    return started;
}

void setup()
{
    Serial.begin(115200);
    Serial.setDebugOutput(true); // later errors too, where Serial is USB
    while (!startWall()) {
        Serial.print("No wall: ");
        Serial.println(hs_last_error());
        delay(1000);
    }
}

void loop()
{
    static int x;
    const hs_info_t info = hs_wall_info(wall);
    hs_draw_clear(wall);
    hs_draw_rect(wall, x, 0, 1, info.height, 0xFF0000);
    hs_wall_present(wall);
    x = (x + 1) % info.width;
}
