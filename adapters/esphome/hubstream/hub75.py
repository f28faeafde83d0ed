"""What the keys of ESPHome's own hub75 platform mean, as wall options."""

from collections.abc import Iterator, Mapping
from typing import Any

from . import Refusal, maps, table

CONNECTOR = "r1 g1 b1 r2 g2 b2 a b c d e lat oe clk"
BOARDS = {
    "adafruit-matrix-portal-s3": table.BOARDS["matrixportal-s3"],
    "apollo-automation-m1-rev4": table.BOARDS["apollo-m1-rev4"],
    "apollo-automation-m1-rev6": table.BOARDS["apollo-m1-rev6"],
    "esp32-trinity": table.BOARDS["trinity"],
    "huidu-hd-wf1": {f"pin-{signal}": pin for signal, pin in zip(
        CONNECTOR.split(), (2, 6, 3, 4, 8, 5, 39, 38, 37, 36, 12, 33, 35, 34), strict=True)},
    "huidu-hd-wf2": table.BOARDS["huidu-wf2"],
}

# Each key's option, and the value for each of its words.
CHOICES = {
    # Whatever a zigzag's name says, its cable enters on the right.
    "layout": ("chain", {
        "HORIZONTAL": "bottom-right-upright",
        "TOP_LEFT_DOWN": "top-left-serpentine",
        "TOP_RIGHT_DOWN": "top-right-serpentine",
        "BOTTOM_LEFT_UP": "bottom-left-serpentine",
        "BOTTOM_RIGHT_UP": "bottom-right-serpentine",
        "TOP_LEFT_DOWN_ZIGZAG": "top-right-upright",
        "TOP_RIGHT_DOWN_ZIGZAG": "top-right-upright",
        "BOTTOM_LEFT_UP_ZIGZAG": "bottom-right-upright",
        "BOTTOM_RIGHT_UP_ZIGZAG": "bottom-right-upright",
    }),
    "shift_driver": ("chip", table.SHIFT_DRIVERS),
    "gamma_correct": ("gamma", {"LINEAR": "linear", "CIE1931": "cie", "GAMMA_2_2": "2.2"}),
}
RENAMED = {"bit_depth": "depth", "clock_speed": "clock", "clock_phase": "invert-clock"}

# Refresh rates.
LEAST_HZ, USUAL_HZ, MOST_HZ = 40, 60, 200
NEVER_MS = 2**32 - 1  # as an update_interval

# Two bands take turns on each lane. This is how many rows are in one.
BAND_ROWS = {
    "STANDARD_TWO_SCAN": 0,
    "SCAN_1_4_16PX_HIGH": 4,
    "SCAN_1_8_32PX_HIGH": 8,
    "SCAN_1_8_32PX_FULL": 8,
    "SCAN_1_8_40PX_HIGH": 10,
    "SCAN_1_8_64PX_HIGH": 16,
    "FOUR_SCAN_16PX_HIGH": 4,
    "FOUR_SCAN_32PX_HIGH": 8,
    "FOUR_SCAN_64PX_HIGH": 16,
}


def defaults(kind: int) -> dict[str, str]:
    """Where they differ from the library's, and suit this kind of chip."""
    if kind == table.KIND_SHIFT_REGISTER:
        return {"brightness": "128", "clock": "20000000", "latch-blanking": "1", "format": "rgb888"}
    return {} if kind == table.KIND_TFT else {"brightness": "128"}


def options(config: Mapping[str, Any]) -> Iterator[tuple[str, object, tuple[str, ...]]]:
    """Each option that the keys give, its value, and those keys. The wiring is left out."""
    for key, (name, words) in CHOICES.items():
        if key in config:
            yield name, words[config[key]], (key,)
    for key, name in RENAMED.items():
        if key in config:
            yield name, config[key], (key,)
    if "panel_width" in config:
        size = f"{config['panel_width']}x{config['panel_height']}"
        yield "panel", size, ("panel_width", "panel_height")
    if counts := tuple(key for key in ("layout_cols", "layout_rows") if key in config):
        rows = config.get("layout_rows", 1)
        is_ordered = "chain" in config or ("wall" in config and "layout" not in config)
        if rows > 1 and config.get("layout", "HORIZONTAL") == "HORIZONTAL" and not is_ordered:
            raise Refusal("HORIZONTAL is one row of panels; say how the cable runs, such as "
                          "layout: TOP_RIGHT_DOWN", "layout_rows")
        yield "grid", f"{config.get('layout_cols', 1)}x{rows}", counts
    if "rotation" in config:  # hub75 turns the picture anticlockwise
        yield "rotate", -config["rotation"] % 360, ("rotation",)
    if config.get("double_buffer"):  # false leaves the choice to the chip
        yield "buffers", "double", ("double_buffer",)


def min_refresh(config: Mapping[str, Any]) -> tuple[int, int] | None:
    """The rate in Hz for which shift registers give up depth, and the bits that they keep."""
    if "min_refresh_rate" in config:
        return config["min_refresh_rate"], int(table.OPTIONS["depth"].least)
    if "bit_depth" not in config:
        return None
    # hub75 then goes by the updates. Fewer bits than usual would band, and gain little.
    ms = getattr(config["update_interval"], "total_milliseconds", config["update_interval"])
    hz = USUAL_HZ if ms in (0, NEVER_MS) else min(max(round(1000 / ms), LEAST_HZ), MOST_HZ)
    return hz, int(table.OPTIONS["depth"].default)


def wiring(name: str, width: int, height: int) -> dict[str, str]:
    """The options for a scan_wiring on a panel of this size."""
    band = BAND_ROWS[name]
    if band == 0:
        return {}
    has_short_runs = name.endswith("32PX_HIGH")
    run = width // max(height // 8, 1) if has_short_runs else width
    if height % (2 * band) != 0 or run == 0 or width % run != 0:
        raise Refusal(f"{name} does not fit a panel of {width}x{height}; it is made for those "
                      f"{4 * band} high. Check the size, or give scan and fold", "scan_wiring")
    scan = {"scan": str(height // 4)}
    if height == 4 * band:
        return scan | {"fold": f"run={run},bottom-first"}
    upper_rows = [y for y in range(height) if y // band % 2 == 0]
    lanes: maps.Lanes = [
        [(x, y) for left in range(0, width, run) for y in (upper + band, upper)
         for x in range(left, left + run)]
        for line in range(height // 4) for upper in upper_rows[line::height // 4]]
    return scan | {"map": maps.write(lanes)}
