"""Gathers a wall's options from a display's keys, its wall file and the defaults."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from . import Refusal, files, hub75, table, values

PINS = [name for name, option in table.OPTIONS.items() if option.type == "pin"]


def key_of(name: str) -> str:
    """ESPHome has r1_pin for pin-r1."""
    return re.sub(r"^pin-(.*)", r"\1-pin", name).replace("-", "_")


# The option that each key stands for. The esp32 block says which SoC it is.
KEYS = {key_of(name): name for name in table.OPTIONS if name != "soc"} | {"row_driver": "rows"}


class Setting(NamedTuple):
    text: str
    keys: tuple[str, ...] = ()  # that gave it: one, or one for each side; none for a default
    place: str = ""  # in the wall file


class Wall:
    def __init__(self, settings: Mapping[str, Setting]) -> None:
        self.chip_name = settings["chip"].text
        self.chip = table.CHIPS[self.chip_name]
        # A file or a board may hold the pins of both kinds of wiring.
        self.settings = {
            name: setting for name, setting in settings.items()
            if setting.text != values.AUTO and name not in ("soc", "board")
            and (name not in PINS or self.takes(name))
            and (name, setting.text) != ("pin-enable", "0")}

    def takes(self, name: str) -> bool:
        return table.OPTIONS[name].kinds & self.chip.kind != 0

    def text(self, name: str) -> str:
        if name in self.settings:
            return self.settings[name].text
        return self.chip.usual_panel if name == "panel" else table.OPTIONS[name].default

    def has(self, name: str) -> bool:
        """Whether it differs from the default."""
        return name in self.settings and self.text(name) != table.OPTIONS[name].default

    def numbers(self, name: str) -> list[int]:
        return [int(number) for number in re.findall("[0-9]+", self.text(name))]

    def pins(self) -> dict[str, int]:
        return {name: int(self.text(name)) for name in PINS if self.has(name)}

    def places(self) -> list[tuple[int, int, int, int]]:
        """The left, top, right and bottom of each."""
        areas = []
        for place in self.text("places").split() if self.has("places") else []:
            x, y, turn = (*map(int, place.split(",")), 0)[:3]
            width, height = self.numbers("panel")[::-1 if turn % 180 else 1]
            areas.append((x, y, x + width, y + height))
        return areas

    def size(self) -> tuple[int, int]:
        """Of the drawing area."""
        (width, height), (columns, rows) = self.numbers("panel"), self.numbers("grid")
        width = max((area[2] for area in self.places()), default=width * columns)
        height = max((area[3] for area in self.places()), default=height * rows)
        return (height, width) if self.numbers("rotate")[0] % 180 else (width, height)

    def lines(self) -> str:
        """For hs_config_from_text()."""
        return "".join(f"{name} = {self.text(name)}\n" for name in table.OPTIONS
                       if name in self.settings)

    def refusal(self, names: str, message: str, side: int = 0) -> Refusal:
        """At the first of these options that was given, or else where the first should be."""
        for name in names.split():
            if name in self.settings and (keys := self.settings[name].keys):
                return Refusal(self.settings[name].place + message, keys[side % len(keys)])
        return Refusal(message, key_of(names.split()[0]))


def _give(layer: dict[str, Setting], name: str, value: object, keys: tuple[str, ...],
          folder: Path) -> None:
    if name in layer:
        raise Refusal(f"{layer[name].keys[0]} says that too; remove one of the two", keys[0])
    if name == "latch-blanking" and value == 0:  # hub75 allows it, and the latch needs one clock
        value = 1
    try:
        text = values.text_of(table.OPTIONS[name], value)
        layer[name] = Setting(files.read_value(name, text, folder), keys)
    except Refusal as refusal:
        raise Refusal(str(refusal), keys[0]) from None


def _with_board_pins(layer: dict[str, Setting]) -> dict[str, Setting]:
    if "board" not in layer:
        return layer
    board = layer["board"]
    pins = values.BOARDS.get(board.text, {})
    return {name: board._replace(text=str(pins.get(name, values.AUTO)))
            for name in PINS if name.startswith("pin-")} | layer


def _read_file(path: Path) -> dict[str, Setting]:
    try:
        lines = files.read_wall(path)
    except Refusal as refusal:
        raise Refusal(str(refusal), "wall") from None
    return {name: Setting(text, ("wall",), place) for name, (text, place) in lines.items()}


def gather(config: Mapping[str, Any], folder: Path) -> Wall:
    """Keys win over the wall file. Each value is read, but the whole is not yet judged."""
    keys: dict[str, Setting] = {}
    for name, value, origin in hub75.options(config):
        _give(keys, name, value, origin, folder)
    for key, name in KEYS.items():
        if key in config:
            _give(keys, name, config[key], (key,), folder)

    if "wall" in config:  # it shows here as it does in the hubstream program
        below = {"chip": Setting(table.OPTIONS["chip"].default)}
        below |= _with_board_pins(_read_file(folder / config["wall"]))
    else:
        below = {"chip": Setting(hub75.CHOICES["shift_driver"][1]["GENERIC"])}
        kind = Wall(below | keys).chip.kind
        below |= {name: Setting(text) for name, text in hub75.defaults(kind).items()}
        if "panel" not in keys and kind != table.KIND_TFT:
            raise Refusal("the panel's size is missing; give panel_width and panel_height, or a "
                          "wall file", "panel_width")

    if "scan_wiring" in config:
        width, height = Wall(below | keys).numbers("panel")
        for name, text in hub75.wiring(config["scan_wiring"], width, height).items():
            _give(keys, name, text, ("scan_wiring",), folder)
    return Wall(below | _with_board_pins(keys))
