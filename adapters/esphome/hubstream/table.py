"""The library's options, parts and limits. The build target `generate` keeps them current."""
# ruff: noqa: E501

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Option(NamedTuple):
    type: str
    default: str  # "" if it is no value of its own
    kinds: int  # of chips that take it, as bits
    least: float
    most: float
    words: Mapping[str, float] = {}
    units: Mapping[str, float] = {"": 1}
    expected: str = ""  # what follows "is not"
    refusal: str = ""  # what follows "the CHIP", if that does not take it


class Chip(NamedTuple):
    kind: int
    usual_panel: str
    most_hz: int
    channels: int = 1
    most_scan: int = 0
    gain: tuple[int, int] | None = None  # the least and the most percent
    fixed_bits: Sequence[tuple[int, int]] = ()  # for each register: a mask, and what it must hold
    addresses: str = ""  # in a row-pulse chip's own table
    needed_addresses: str = ""  # in any other
    barred_fields: Sequence[tuple[str, int, int, str]] = ()  # an address, a mask, its bits, and why
    # By address: those in which the colours must agree, and the step to which they are rounded up.
    shared_bits: Mapping[str, tuple[int, int]] = {}
    memory: tuple[int, int] = (0, 0)  # a TFT's columns and rows


class Marking(NamedTuple):
    """What a printed name means. One member is set."""

    chip: str = ""
    rows: str = ""
    advice: str = ""
    refusal: str = ""


class Fold(NamedTuple):
    run: int = 0
    bottom_first: int = 0
    alternate: int = 0
    reversed: int = 0
    pair_width: int = 0


class Soc(NamedTuple):
    output_pins: int  # bit n stands for GPIO n
    clocks: Mapping[int, int]  # each source in hertz, and its least divider


# generated: esphome
KIND_PWM = 1
KIND_ROW_PULSE = 8
KIND_SHIFT_REGISTER = 2
KIND_TFT = 4
MAX_CHAIN = 4096
MAX_BANDS = 8
MAX_SCAN = 64
MAP_MAX_LINES = 64
MAP_MAX_POSITIONS = 1008
FOLD_FULL_WIDTH = 65535
MOST_REGISTERS = 64
SCAN_REGISTER = 2
SCAN_MASK = 63
OPTIONS = {
    "panel": Option("size", "", 15, 1, 4096),
    "chip": Option("chip", "icn2053", 15, 0, 0),
    "offset": Option("offset", "", 4, 0, 32767),
    "rows": Option("row_driver", "binary", 11, 0, 0),
    "scan": Option("scan", "", 11, 1, 255, units={"": 1, "s": 1, "scan": 1, "-scan": 1}, expected="a scan from 1 to 64, such as 16, 1/16 or 16S"),
    "lanes": Option("choice", "auto", 11, 0, 0, words={"auto": 0, "rgb2-left": 1, "rgb2-right": 2}),
    "row-offset": Option("integer", "0", 8, -63, 63),
    "fold": Option("fold", "none", 11, 0, 0),
    "map": Option("map", "none", 11, 0, 0),
    "skip-columns": Option("columns", "none", 11, 0, 4095),
    "color-order": Option("choice", "rgb", 15, 0, 0, words={"rgb": 0, "rbg": 1, "grb": 2, "gbr": 3, "brg": 4, "bgr": 5}),
    "grid": Option("size", "1x1", 11, 1, 4096),
    "chain": Option("choice", "bottom-right-upright", 11, 0, 0, words={"bottom-right-upright": 0, "bottom-left-upright": 1, "top-right-upright": 2, "top-left-upright": 3, "bottom-right-serpentine": 4, "bottom-left-serpentine": 5, "top-right-serpentine": 6, "top-left-serpentine": 7, "bottom-right-columns-upright": 8, "bottom-left-columns-upright": 9, "top-right-columns-upright": 10, "top-left-columns-upright": 11, "bottom-right-columns-serpentine": 12, "bottom-left-columns-serpentine": 13, "top-right-columns-serpentine": 14, "top-left-columns-serpentine": 15, "bottom-right": 4, "bottom-left": 5, "top-right": 6, "top-left": 7}),
    "places": Option("places", "none", 11, 0, 0),
    "rotate": Option("choice", "0", 15, 0, 0, words={"0": 0, "90": 90, "180": 180, "270": 270}),
    "mirror": Option("choice", "none", 15, 0, 0, words={"none": 0, "x": 1, "y": 2, "xy": 3}),
    "scroll": Option("point", "0, 0", 15, -32768, 32767),
    "gamma": Option("real", "cie", 15, 0.2, 5, words={"cie": 0, "linear": 1}),
    "brightness": Option("integer", "255", 15, 0, 255),
    "white": Option("colors", "255, 255, 255", 15, 0, 255),
    "invert": Option("switch", "no", 15, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "full-scale": Option("integer", "", 15, 1, 65535),
    "gain": Option("colors", "0, 0, 0", 9, 0, 255),
    "cfg1": Option("register", "", 3, 0, 65535),
    "cfg2": Option("register", "", 3, 0, 65535),
    "cfg3": Option("register", "", 1, 0, 65535),
    "cfg4": Option("register", "", 1, 0, 65535),
    "debug-register": Option("register", "", 1, 0, 65535),
    "registers": Option("overrides", "none", 8, 0, 0),
    "register-table": Option("register_table", "", 8, 0, 0),
    "format": Option("choice", "rgb565", 15, 0, 0, words={"rgb565": 0, "rgb888": 1}),
    "buffers": Option("choice", "", 15, 0, 0, words={"single": 1, "double": 0, "none": 2, "1": 1, "2": 0}),
    "psram": Option("switch", "no", 15, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "clock": Option("frequency", "", 15, 1000000, 160000000, units={"": 1, "Hz": 1, "k": 1000, "kHz": 1000, "M": 1000000, "MHz": 1000000}, expected="a frequency from 1 to 160 MHz; give it with its unit, such as 10M"),
    "depth": Option("integer", "8", 2, 4, 12, units={"": 1, "bit": 1, "-bit": 1, "bits": 1}, expected="a whole number from 4 to 12 (bits of each colour, or auto)", refusal="has a fixed depth; name a shift-register chip, such as shiftreg, or leave the depth out"),
    "ring": Option("fraction", "", 13, 0.0625, 480, refusal="is refreshed without a ring; lower the depth to save memory, and leave the ring out"),
    "fps": Option("integer", "60", 15, 1, 65535, words={"max": 0}),
    "soc": Option("soc", "", 15, 0, 0),
    "board": Option("board", "none", 15, 0, 0),
    "pin-r1": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-g1": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-b1": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-r2": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-g2": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-b2": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-a": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-b": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-c": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-d": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-e": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-lat": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-oe": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-clk": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-enable": Option("pin", "none", 11, -1, 63, words={"none": -1}),
    "pin-d0": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d1": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d2": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d3": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d4": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d5": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d6": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-d7": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-wr": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-dc": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-cs": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-rst": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-rd": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-power": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "pin-backlight": Option("pin", "none", 4, -1, 63, words={"none": -1}),
    "frame-pin": Option("pin", "none", 15, -1, 63, words={"none": -1}),
    "invert-clock": Option("switch", "no", 15, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "latch-blanking": Option("integer", "", 2, 1, 16, refusal="has no latch to blank; leave it out"),
    "drive-strength": Option("integer", "2", 15, 0, 3),
    "keep-alive": Option("integer", "200", 15, 0, 65535, words={"never": 0}, units={"": 1, "ms": 1, "s": 1000}),
    "timeout": Option("integer", "1000", 15, 1, 4294967295, units={"": 1, "ms": 1, "s": 1000}),
    "interrupt-core": Option("integer", "last", 15, -1, 1, words={"last": -1}),
    "interrupt-priority": Option("integer", "3", 15, 1, 3),
}
RECEIVER_OPTIONS = {
    "ddp": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "e131": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "artnet": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "multicast": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "canvas": Option("size", "", 0, 1, 16384),
    "origin": Option("point", "", 0, 0, 16383),
    "corner": Option("choice", "", 0, 0, 0, words={"top-left": 0, "top-right": 1, "bottom-left": 2, "bottom-right": 3}),
    "vertical": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "zigzag": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "rgbw": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "start-channel": Option("integer", "", 0, 1, 1000000000),
    "universe": Option("integer", "", 0, 1, 63999),
    "artnet-universe": Option("integer", "", 0, 0, 32767),
    "slots": Option("integer", "", 0, 1, 512),
    "sync": Option("choice", "", 0, 0, 0, words={"no": 0, "yes": 1, "off": 0, "on": 1, "false": 0, "true": 1, "0": 0, "1": 1}),
    "sync-universe": Option("integer", "", 0, 1, 63999),
    "stragglers": Option("integer", "", 0, 0, 100, units={"": 1, "ms": 1, "s": 1000}),
    "silence": Option("integer", "", 0, 200, 86400000, units={"": 1, "ms": 1, "s": 1000}),
    "on-silence": Option("choice", "", 0, 0, 0, words={"hold": 0, "blank": 1, "release": 2}),
    "allow": Option("addresses", "", 0, 1, 8),
    "name": Option("name", "", 0, 1, 17),
}
CHIPS = {
    "icn2053": Chip(1, "64x32", 4294967295, channels=16, most_scan=32, gain=(13, 199), fixed_bits=[(0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0)]),
    "fm6353": Chip(1, "64x32", 4294967295, channels=16, most_scan=32, gain=(13, 199), fixed_bits=[(0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0)]),
    "icnd2153": Chip(1, "64x32", 4294967295, channels=16, most_scan=32, gain=(13, 199), fixed_bits=[(0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0)]),
    "fm6363": Chip(1, "64x32", 4294967295, channels=16, most_scan=64, gain=(13, 199), fixed_bits=[(0x4030, 0x30), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0), (0x0, 0x0)]),
    "mbi5153": Chip(1, "64x32", 10000000, channels=16, most_scan=32, fixed_bits=[(0x40, 0x40), (0x400, 0x0)]),
    "fm6373": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(22, 200), addresses="00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F 20 21 22 70 71 72 73 74 F0 F1 F2 F3 F4 F5 23", needed_addresses="03 04 05 06 07 0D 0E 0F 1C", barred_fields=[("04", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("05", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("06", 0x3, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("07", 0xFF, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ], shared_bits={"03": (0x7F, 1), "07": (0xFF, 1), }),
    "icnd1065l": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(50, 197), addresses="02 03 04 05 06 07 0C 0D 0E 0F 10 11 18 19 1C 1D 1E 20 21 23 74", needed_addresses="03 04 07 0D 0E 0F 1C", barred_fields=[("03", 0x7F, 0x0, "03 leaves no groups; use 033F"), ("04", 0x6, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("04", 0xF8, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("07", 0xFF, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ], shared_bits={"03": (0x7F, 2), "07": (0xFF, 1), }),
    "icnd2055": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(22, 200), addresses="02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F 20 21 22 70 71 72 73 74 F0 F1 F2 F3 F4 F5 23", needed_addresses="03 04 05 06 07 0D 0E 0F 1C", barred_fields=[("04", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("05", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("06", 0x3, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("07", 0xFF, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ], shared_bits={"03": (0x7F, 1), "07": (0xFF, 1), }),
    "icnd2065": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(22, 200), addresses="02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F 20 21 22 70 71 72 73 74 F0 F1 F2 F3 F4 F5 23", needed_addresses="03 04 05 06 07 0D 0E 0F 1C", barred_fields=[("04", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("05", 0x1F, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("06", 0x3, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ("07", 0xFF, 0x0, "04 to 07 stop the gray clock, or leave a row no gray; use the default for each"), ], shared_bits={"03": (0x7F, 1), "07": (0xFF, 1), }),
    "sm16380sh": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(13, 194), addresses="02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F 20 22", needed_addresses="03 07 16", barred_fields=[("03", 0xC0, 0x40, "bits 7:6 of 03 name no known count of groups; use 0300"), ], shared_bits={"03": (0xC0, 1), "07": (0x18, 1), }),
    "dp3264": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(1, 200), addresses="02 03 04 06 08 0C 05 07 09 0A 0B 0D 11", needed_addresses="03 04 06 08 0C 05", barred_fields=[("0C", 0xC0, 0x0, "mode 0 in 0C goes dark between two frames; use 0C98"), ], shared_bits={"03": (0x3F, 1), "04": (0x7F, 1), }),
    "dp3265s": Chip(8, "64x32", 4294967295, channels=16, most_scan=64, gain=(1, 200), addresses="02 03 04 06 08 0C 05 07 09 0A 0B 0D 11", needed_addresses="03 04 06 08 0C 05", barred_fields=[("0C", 0xC0, 0x0, "mode 0 in 0C goes dark between two frames; use 0C98"), ], shared_bits={"03": (0x3F, 1), "04": (0x7F, 1), }),
    "dp3364s": Chip(8, "64x32", 25000000, channels=16, most_scan=64, gain=(1, 200), addresses="02 03 04 06 08 0C 05 07 09 0A 0B 0D 0E 0F 15", needed_addresses="03 04 06 08 0C 05", barred_fields=[("0C", 0xC0, 0x0, "mode 0 in 0C goes dark between two frames; use 0C98"), ], shared_bits={"03": (0x7F, 1), "04": (0x7F, 1), }),
    "shiftreg": Chip(2, "64x32", 4294967295, channels=1, most_scan=64),
    "fm6126a": Chip(2, "64x32", 30000000, channels=1, most_scan=64, fixed_bits=[(0x0, 0x0), (0x0, 0x0)]),
    "icn2038s": Chip(2, "64x32", 30000000, channels=1, most_scan=64, fixed_bits=[(0x0, 0x0), (0x0, 0x0)]),
    "mbi5124": Chip(2, "64x32", 25000000, channels=1, most_scan=64),
    "dp3246": Chip(2, "64x32", 25000000, channels=1, most_scan=64, fixed_bits=[(0x0, 0x0), (0x7, 0x0)]),
    "st7789": Chip(4, "320x170", 15151515, memory=(240, 320)),
    "ili9486": Chip(4, "480x320", 20000000, memory=(320, 480)),
}
# How many of A to E each scan needs, from 1 to the most.
ROW_DRIVERS = {
    "binary": "01223333444444445555555555555555",
    "shift": "3333333333333333333333333333333333333333333333333333333333333333",
    "sm5266": "33333333444444445555555555555555",
    "direct": "1234",
}
MARKINGS = {
    "ICN2053 ICN2053BP": Marking(chip="icn2053"),
    "FM6353 FM6353D FM6353E FM6353Q": Marking(chip="fm6353"),
    "ICND2153 ICND2153AP": Marking(chip="icnd2153"),
    "FM6363 FM6363B FM6363C": Marking(chip="fm6363"),
    "MBI5153 MBI5153GF MBI5153GP MBI5153GP-A": Marking(chip="mbi5153"),
    "FM6373": Marking(chip="fm6373"),
    "ICND1065L": Marking(chip="icnd1065l"),
    "ICND2055 ICND2055CP": Marking(chip="icnd2055"),
    "ICND2065": Marking(chip="icnd2065"),
    "SM16380SH SM16380SA SM16380NH": Marking(chip="sm16380sh"),
    "DP3264 DP3264S DP3265B": Marking(chip="dp3264"),
    "DP3265S DP3265": Marking(chip="dp3265s"),
    "DP3364S DP3364SA": Marking(chip="dp3364s"),
    "FM6124 FM6124C FM6124D FM6124DJ FM6124EJ FM6124HJ": Marking(chip="shiftreg"),
    "ICN2026 ICN2037 ICN2037BP": Marking(chip="shiftreg"),
    "SM16106 SM16106SC SM16126 SM16206 SM16206S SM16306": Marking(chip="shiftreg"),
    "SM16208 SM16208N SM16208S SM16208SC SM16208SF SM16208SJ": Marking(chip="shiftreg"),
    "MBI5020 MBI5024 MBI5024GF MBI5024GP JXI5020 TC5020AP": Marking(chip="shiftreg"),
    "DP5020B DP5125 DP5125D DP5125E DP5125F DP5125T": Marking(chip="shiftreg"),
    "FM6126A FM6126 FM6126Q": Marking(chip="fm6126a"),
    "ICN2038S": Marking(chip="icn2038s"),
    "MBI5124 MBI5124GP": Marking(chip="mbi5124"),
    "DP3246": Marking(chip="dp3246"),
    "ST7789 ST7789V ST7789V2": Marking(chip="st7789"),
    "ILI9486 ILI9486L": Marking(chip="ili9486"),
    "74HC138 74HC138B 74HC138D DP74HC138D SM74HC138D": Marking(rows="binary"),
    "RUC7258 RUC7258D RUC7258E TC7258 TC7258EN TC7258GN": Marking(rows="binary"),
    "SM5166 SM5166P SM5166PC SM5166PF SM5166PS": Marking(rows="binary"),
    "ICN2012 ICND2013 DP32019 DP32019B": Marking(rows="binary"),
    "SM5368 SM5368P SM5368PF SM5368PS DP32020 DP32020A DP32020B": Marking(rows="shift"),
    "ICND2018 ICND2018AP ICN2018S ICND2019 HX6158 HX6158H HX6158SP": Marking(rows="shift"),
    "RT5957 RT5958 RT5960 RT5960B RUL5158 RUL5158C RUL5158E": Marking(rows="shift"),
    "TC7558 TC7558EN TC7559 TC7559B TC7559E TC7559KB": Marking(rows="shift"),
    "SM5266 SM5266P SM5266PH RUL5358": Marking(rows="sm5266"),
    "4953 MW4953": Marking(advice="only switches rows; use binary rows if a 74HC138 is beside it, and else direct rows"),
    "74HC245 74HC245KA 74HC245KAJ 74HC245TS DP245D MW245BC 74HC04 74HC04D": Marking(advice="is only a buffer; read the names on the panel's other chips"),
    "ICND2165": Marking(refusal="only a maker's settings are known, and no driver that has run it"),
    "ICND1065 ICND1065AP": Marking(refusal="its registers have another format than the ICND1065L's"),
    "ICND1065S ICND2065L": Marking(refusal="it needs another register table than the ICND1065L or ICND2065"),
    "SM16380 SM16380SC SM16380SF": Marking(refusal="it has another protocol than the SM16380SH, with seven registers of which too little is known"),
    "SM16269S SM16269SW MBI5264": Marking(refusal="too little is known of its commands and registers"),
    "FM6373C FM6373D ICND2055S ICND2153P ICND2153S SM16380NW SM16380SW DP3265I DP3364 DP3364H DP3364Q": Marking(refusal="controllers treat it as another chip than those of like name, and too little is known of it"),
}
BOARDS = {
    "trinity": {"pin-r1": 25, "pin-g1": 26, "pin-b1": 27, "pin-r2": 14, "pin-g2": 12, "pin-b2": 13, "pin-a": 23, "pin-b": 19, "pin-c": 5, "pin-d": 17, "pin-e": 18, "pin-lat": 4, "pin-oe": 15, "pin-clk": 16},
    "mrcodetastic-esp32": {"pin-r1": 25, "pin-g1": 26, "pin-b1": 27, "pin-r2": 14, "pin-g2": 12, "pin-b2": 13, "pin-a": 23, "pin-b": 19, "pin-c": 5, "pin-d": 17, "pin-lat": 4, "pin-oe": 15, "pin-clk": 16},
    "lautour": {"pin-r1": 32, "pin-g1": 33, "pin-b1": 25, "pin-r2": 26, "pin-g2": 27, "pin-b2": 14, "pin-a": 15, "pin-b": 13, "pin-c": 4, "pin-d": 2, "pin-e": 12, "pin-lat": 16, "pin-oe": 5, "pin-clk": 17},
    "mrcodetastic-s2": {"pin-r1": 45, "pin-g1": 42, "pin-b1": 41, "pin-r2": 40, "pin-g2": 39, "pin-b2": 38, "pin-a": 37, "pin-b": 36, "pin-c": 35, "pin-d": 34, "pin-lat": 26, "pin-oe": 21, "pin-clk": 33},
    "mrcodetastic-s3": {"pin-r1": 4, "pin-g1": 5, "pin-b1": 6, "pin-r2": 7, "pin-g2": 15, "pin-b2": 16, "pin-a": 18, "pin-b": 8, "pin-c": 3, "pin-d": 42, "pin-lat": 40, "pin-oe": 2, "pin-clk": 41},
    "matrixportal-s3": {"pin-r1": 42, "pin-g1": 41, "pin-b1": 40, "pin-r2": 38, "pin-g2": 39, "pin-b2": 37, "pin-a": 45, "pin-b": 36, "pin-c": 48, "pin-d": 35, "pin-e": 21, "pin-lat": 47, "pin-oe": 14, "pin-clk": 2},
    "huidu-wf2": {"pin-r1": 2, "pin-g1": 6, "pin-b1": 10, "pin-r2": 3, "pin-g2": 7, "pin-b2": 11, "pin-a": 39, "pin-b": 38, "pin-c": 37, "pin-d": 36, "pin-e": 21, "pin-lat": 33, "pin-oe": 35, "pin-clk": 34},
    "huidu-wf4": {"pin-r1": 2, "pin-g1": 6, "pin-b1": 10, "pin-r2": 3, "pin-g2": 7, "pin-b2": 11, "pin-a": 39, "pin-b": 38, "pin-c": 37, "pin-d": 36, "pin-e": 21, "pin-lat": 33, "pin-oe": 35, "pin-clk": 34, "pin-enable": 45},
    "apollo-m1-rev4": {"pin-r1": 42, "pin-g1": 41, "pin-b1": 40, "pin-r2": 38, "pin-g2": 39, "pin-b2": 37, "pin-a": 45, "pin-b": 36, "pin-c": 48, "pin-d": 35, "pin-e": 21, "pin-lat": 47, "pin-oe": 14, "pin-clk": 2},
    "apollo-m1-rev6": {"pin-r1": 1, "pin-g1": 5, "pin-b1": 6, "pin-r2": 7, "pin-g2": 13, "pin-b2": 9, "pin-a": 16, "pin-b": 48, "pin-c": 47, "pin-d": 21, "pin-e": 38, "pin-lat": 8, "pin-oe": 4, "pin-clk": 18},
    "t-display-s3": {"pin-d0": 39, "pin-d1": 40, "pin-d2": 41, "pin-d3": 42, "pin-d4": 45, "pin-d5": 46, "pin-d6": 47, "pin-d7": 48, "pin-wr": 8, "pin-dc": 7, "pin-cs": 6, "pin-rst": 5, "pin-rd": 9, "pin-power": 15, "pin-backlight": 38},
}
FOLDS = {
    "none": Fold(0, 0, 0, 0, 0),
    "stripe": Fold(65535, 1, 0, 0, 0),
    "flipped-stripe": Fold(65535, 0, 0, 0, 0),
    "zigzag-1": Fold(1, 1, 0, 0, 0),
    "zigzag-4": Fold(4, 1, 0, 0, 0),
    "zigzag-8": Fold(8, 1, 0, 0, 0),
    "zigzag-16": Fold(16, 1, 0, 0, 0),
    "64x32-8s": Fold(65535, 1, 0, 0, 0),
    "64x64-16s": Fold(65535, 1, 0, 0, 0),
    "40x40-5s": Fold(4, 1, 0, 0, 8),
}
SHIFT_DRIVERS = {
    "GENERIC": "shiftreg",
    "FM6126A": "fm6126a",
    "ICN2038S": "icn2038s",
    "FM6124": "fm6126a",
    "MBI5124": "mbi5124",
    "DP3246": "dp3246",
}
# For each kind of chip, at any scan.
NEEDED_PINS = {
    1: "pin-r1 pin-g1 pin-b1 pin-r2 pin-g2 pin-b2 pin-lat pin-oe pin-clk",
    8: "pin-r1 pin-g1 pin-b1 pin-r2 pin-g2 pin-b2 pin-lat pin-oe pin-clk",
    2: "pin-r1 pin-g1 pin-b1 pin-r2 pin-g2 pin-b2 pin-lat pin-oe pin-clk",
    4: "pin-d0 pin-d1 pin-d2 pin-d3 pin-d4 pin-d5 pin-d6 pin-d7 pin-wr pin-dc pin-cs",
}
SOCS = {
    "esp32": Soc(0x30EFFF03F, {40000000: 2}),
    "esp32s2": Soc(0x3FFE043FFFFF, {40000000: 2}),
    "esp32s3": Soc(0x1FFFE043FFFFF, {80000000: 3, 120000000: 4}),
    "esp32p4": Soc(0x7FFFFFFFFFFFFF, {160000000: 4}),
}
# end of generated
