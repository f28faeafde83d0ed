// The way to the network: WiFi or Ethernet, as the build chose.
#pragma once

#include "hubstream/console.h"

// The console's keys for it. They end with a NULL name.
extern const hs_console_key_t link_keys[];

// Starts the network stack and the driver.
void link_start(void);

// Acts on keys that have changed, and tries again after a failure. Call it about once a second.
void link_update(void);

// 0 while there is none.
uint32_t link_address(void);
