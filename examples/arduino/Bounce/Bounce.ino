// A square that bounces inside a frame. It needs the esp32 boards package, 3.3 or later.

#include <hubstream.h>

const int SQUARE_SIZE = 6;

hs_wall_t *wall;
hs_err_t wallError;

void setup()
{
    Serial.begin(115200);
    Serial.setDebugOutput(true); // later errors too, where Serial is USB

    // One 64x32 ICN2053 panel. Change what differs.
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.width = 64;
    config.panel.height = 32;
    config.panel.chip = &hs_chip_icn2053; // most panels without PWM chips take &hs_chip_shiftreg
    config.columns = 1;
    // HS_PINS() takes R1 G1 B1 R2 G2 B2, A B C D E, LAT OE CLK.
#if defined(ARDUINO_ADAFRUIT_MATRIXPORTAL_ESP32S3)
    config.pins = HS_PINS_MATRIXPORTAL_S3;
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
    config.pins = HS_PINS_MRCODETASTIC_S3;
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
    config.pins = HS_PINS(45, 42, 41, 40, 39, 38, 37, 36, 35, 34, 16, 17, 21, 33);
#elif defined(CONFIG_IDF_TARGET_ESP32P4)
    config.pins = HS_PINS(20, 21, 22, 23, 26, 27, 2, 3, 4, 5, 6, 32, 53, 33);
#else
    config.pins = HS_PINS_TRINITY;
#endif
    // For a T-Display-S3: 320 by 170, &hs_chip_st7789 and HS_PINS_T_DISPLAY_S3.

    wallError = hs_wall_new(&config, &wall);
}

// Goes from 0 to `most` and back, for ever.
int bounce(unsigned step, int most)
{
    return most > 0 ? abs(int((step + most) % (2 * most)) - most) : 0;
}

void loop()
{
    if (wallError != HS_OK) {
        Serial.print("No wall: ");
        Serial.println(hs_last_error());
        delay(1000);
        return;
    }
    static unsigned step;
    const hs_info_t info = hs_wall_info(wall);
    const int x = 1 + bounce(step, info.width - 2 - SQUARE_SIZE);
    const int y = 1 + bounce(step, info.height - 2 - SQUARE_SIZE);
    step++;

    hs_draw_rect(wall, 0, 0, info.width, info.height, 0x0000FF);
    hs_draw_rect(wall, 1, 1, info.width - 2, info.height - 2, 0x000000);
    hs_draw_rect(wall, x, y, SQUARE_SIZE, SQUARE_SIZE, 0xFF8000);
    hs_wall_present(wall); // 60 frames a second
}
