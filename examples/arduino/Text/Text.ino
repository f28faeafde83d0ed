// Counts seconds with Adafruit GFX. It needs the esp32 boards package, 3.3 or later, and the
// "Adafruit GFX Library" from the Library Manager.

#include <hubstream.h> // first: the IDE finds the library by this name
#include <hubstream/gfx.h>

hs_config_t wallConfig()
{
    // One 64x32 ICN2053 panel. Change what differs.
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel.width = 64;
    config.panel.height = 32;
    config.panel.chip = &hs_chip_icn2053; // most panels without PWM chips take &hs_chip_shiftreg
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
    return config;
}

HubstreamGFX display(wallConfig());

void setup()
{
    Serial.begin(115200);
    Serial.setDebugOutput(true); // later errors too, where Serial is USB
    while (!display.begin()) {
        Serial.print("No wall: ");
        Serial.println(hs_last_error());
        delay(1000);
    }
}

void loop()
{
    static unsigned seconds;
    display.clearScreen();
    display.drawRect(0, 0, display.width(), display.height(), 0, 0, 255);
    display.setTextColor(display.color565(255, 128, 0));
    display.setCursor(5, 6);
    display.print("hubstream");
    display.setCursor(5, 18);
    display.print(seconds++);
    delay(1000); // what is drawn appears by itself
}
