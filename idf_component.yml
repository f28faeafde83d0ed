version: "0.2.0"
description: Drives HUB75 LED walls built on ICN2053, FM6353 or shift-register chips, and parallel TFTs
license: MIT
tags: [hub75, led, matrix, icn2053, fm6353]
# Not the ESP32-C6: its PARLIO cannot send without end.
targets: [esp32, esp32s2, esp32s3, esp32p4]
dependencies:
  idf: ">=5.5"
files:
  exclude: ["tests/**/*", "tools/**/*", "build*/**/*"]
