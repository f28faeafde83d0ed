"""The settings under `listen`, for the network receiver."""

import re
from collections.abc import Mapping

from . import Refusal, table, values

KEYS = {name.replace("-", "_"): name for name in table.RECEIVER_OPTIONS}
PROTOCOLS = ("ddp", "e131", "artnet")
LONGEST_NAME = int(table.RECEIVER_OPTIONS["name"].most)


def lines(config: Mapping[str, object], device_name: str) -> str:
    """For hs_receiver_config_from_text()."""
    given = {"on-silence": "release", "name": device_name[:LONGEST_NAME]}
    for key, value in config.items():
        option = table.RECEIVER_OPTIONS[KEYS[key]]
        try:
            given[KEYS[key]] = values.read(option, values.text_of(option, value))
        except Refusal as refusal:
            raise Refusal(str(refusal), key) from None
    given = {name: text for name, text in given.items() if text != values.AUTO}
    if all(given.get(name) == "no" for name in PROTOCOLS):
        raise Refusal("every protocol is off; turn one on, or remove listen", PROTOCOLS[0])
    x, y = map(int, re.findall("[0-9]+", given.get("origin", "0, 0")))
    width, height = map(int, given.get("canvas", "1x1").split("x"))
    if x >= width or y >= height:
        raise Refusal("it is a place on a larger picture; give that one's size as canvas, and "
                      "count from 0, 0 at its top left", "origin")
    return "".join(f"{name} = {text}\n" for name, text in given.items())
