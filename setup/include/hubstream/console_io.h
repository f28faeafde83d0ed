// Input, output and storage for hubstream/console.h. They are all in this header, so that only an
// application that includes it needs the components nvs_flash, esp_driver_uart and
// esp_driver_usb_serial_jtag. On a host they are stdin, stdout and the folder of --store.
#pragma once

#include "hubstream/console.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef ESP_PLATFORM
#include <unistd.h>
#endif

static inline void hs_console_write_stdout(void *user, const char *text)
{
    (void)user;
    fputs(text, stdout);
    fflush(stdout);
#ifdef ESP_PLATFORM
    fsync(fileno(stdout)); // or USB would hold the echo back until the line ends
#endif
}

#ifdef ESP_PLATFORM

#include "nvs_flash.h"
#include "sdkconfig.h"

#define HS_CONSOLE_ECHO true

// The partition is never erased, since the rest of it is the application's.
static inline bool hs_console_open_nvs(nvs_handle_t *nvs)
{
    return nvs_flash_init() == ESP_OK && nvs_open("hubstream", NVS_READWRITE, nvs) == ESP_OK;
}

static inline char *hs_console_load(void *user, const char *name)
{
    (void)user;
    nvs_handle_t nvs;
    if (!hs_console_open_nvs(&nvs)) {
        return NULL;
    }
    size_t size = 0;
    char *text =
        nvs_get_blob(nvs, name, NULL, &size) == ESP_OK ? (char *)calloc(size + 1, 1) : NULL;
    if (text != NULL && nvs_get_blob(nvs, name, text, &size) != ESP_OK) {
        free(text);
        text = NULL;
    }
    nvs_close(nvs);
    return text;
}

static inline bool hs_console_save(void *user, const char *name, const char *text)
{
    (void)user;
    nvs_handle_t nvs;
    if (!hs_console_open_nvs(&nvs)) {
        return false;
    }
    const esp_err_t error =
        text != NULL ? nvs_set_blob(nvs, name, text, strlen(text) + 1) : nvs_erase_key(nvs, name);
    const bool saved =
        (error == ESP_OK || error == ESP_ERR_NVS_NOT_FOUND) && nvs_commit(nvs) == ESP_OK;
    nvs_close(nvs);
    return saved;
}

// A sketch reads Serial instead.
#ifndef ARDUINO

#if CONFIG_ESP_CONSOLE_UART
#include "driver/uart.h"
#endif
#if CONFIG_ESP_CONSOLE_USB_SERIAL_JTAG_ENABLED
#include "driver/usb_serial_jtag.h"
#endif
#include <fcntl.h>

// A pasted wall file must wait somewhere while each of its lines restarts the wall.
#define HS_CONSOLE_INPUT_BYTES 4096

// What has been typed at the SDK's console ports. It does not wait.
static inline size_t hs_console_read(char *characters, size_t size)
{
    int count = 0;
#if CONFIG_ESP_CONSOLE_UART
    const uart_port_t uart = (uart_port_t)CONFIG_ESP_CONSOLE_UART_NUM;
    if (uart_is_driver_installed(uart) ||
        uart_driver_install(uart, HS_CONSOLE_INPUT_BYTES, 0, 0, NULL, 0) == ESP_OK) {
        count = uart_read_bytes(uart, characters, size, 0);
    }
#elif CONFIG_ESP_CONSOLE_USB_CDC
    fcntl(fileno(stdin), F_SETFL, O_NONBLOCK);
    count = read(fileno(stdin), characters, size);
#endif
#if CONFIG_ESP_CONSOLE_USB_SERIAL_JTAG_ENABLED
    usb_serial_jtag_driver_config_t usb = USB_SERIAL_JTAG_DRIVER_CONFIG_DEFAULT();
    usb.rx_buffer_size = HS_CONSOLE_INPUT_BYTES;
    if (count <= 0 &&
        (usb_serial_jtag_is_driver_installed() || usb_serial_jtag_driver_install(&usb) == ESP_OK)) {
        count = usb_serial_jtag_read_bytes(characters, size, 0);
    }
#endif
    return count > 0 ? (size_t)count : 0;
}

#endif

#else

#define HS_CONSOLE_ECHO false // a terminal has its own

#ifdef __cplusplus
extern "C" {
#endif

// The simulator has these. A read waits for input unless there is a window, and the program ends
// when the input does.
char *hs_console_load(void *user, const char *name);
bool hs_console_save(void *user, const char *name, const char *text);
size_t hs_console_read(char *characters, size_t size);

#ifdef __cplusplus
}
#endif

#endif

// Options with all of the above, to which the application adds its own.
static inline hs_console_options_t hs_console_default_options(void)
{
    hs_console_options_t options;
    memset(&options, 0, sizeof options);
    options.write = hs_console_write_stdout;
    options.echo = HS_CONSOLE_ECHO;
    options.load = hs_console_load;
    options.save = hs_console_save;
    return options;
}
