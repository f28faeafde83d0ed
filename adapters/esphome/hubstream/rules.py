"""Refuses a wall that hs_wall_new() would refuse. A test holds the two to the same verdicts."""

import collections
import itertools
import math

from . import maps, table, values
from .table import Soc
from .wall import Wall, key_of

MOST_TILES = 4096
REGISTERS = [name for name, option in table.OPTIONS.items() if option.type == "register"]


def _check_fit(wall: Wall) -> None:
    for name in wall.settings:
        reason = table.OPTIONS[name].refusal
        if not wall.takes(name) and (reason or wall.has(name)):
            reason = reason or "has no use for it; leave it out, or check the chip"
            raise wall.refusal(name, f"the {wall.chip_name} {reason}")
    if wall.text("buffers") == "none":
        raise wall.refusal("buffers", "ESPHome draws into a buffer; use single or double")
    if not any(wall.numbers("white")):
        raise wall.refusal("white", "all 0 would leave the wall dark; use 255")


def _check_gain(wall: Wall) -> None:
    for percent in filter(None, wall.numbers("gain")):
        if wall.chip.gain is None:
            raise wall.refusal("gain", f"no scale in percent is known for the {wall.chip_name}; "
                               "use the brightness")
        least, most = wall.chip.gain
        if not least <= percent <= most:
            raise wall.refusal("gain", f"the {wall.chip_name} cannot make {percent}%; use {least} "
                               f"to {most}, and the brightness to go dimmer")


def _check_registers(wall: Wall) -> None:
    for which, name in enumerate(REGISTERS):
        if not wall.has(name):
            continue
        if which >= len(wall.chip.fixed_bits):
            raise wall.refusal(name, f"the {wall.chip_name} has no such register; leave it out")
        mask, needed = wall.chip.fixed_bits[which]
        for value in (int(part, 16) for part in wall.text(name).split("/") if part != "-"):
            if value & mask != needed:
                raise wall.refusal(name, f"{value:04X} would change the {wall.chip_name}'s timing; "
                                   f"use {value & ~mask | needed:04X}")


def _check_register_table(wall: Wall) -> int:
    """Returns the scan that the given registers state, or 0."""
    scan_address = f"{table.SCAN_REGISTER:02X}"
    addresses = {scan_address, *([] if wall.has("register-table") else wall.chip.addresses.split())}
    scan = 0
    for name in filter(wall.has, ("register-table", "registers")):
        for word in wall.text(name).split():
            addresses.add(word[:2])
            if word[:2] == scan_address:
                scan, *others = {(int(value, 16) & table.SCAN_MASK) + 1
                                 for value in word[2:].split("/")}
                if others:
                    raise wall.refusal(name, f"{word} gives the colours different scans; give one "
                                       "value")
        if len(addresses) > table.MOST_REGISTERS:
            raise wall.refusal(name, f"a table holds {table.MOST_REGISTERS} registers at most; "
                               "leave some out")
    if missing := sorted(set(wall.chip.needed_addresses.split()) - addresses):
        raise wall.refusal("register-table", f"the {wall.chip_name} needs {', '.join(missing)} "
                           "too; add them, or give only what differs, as registers")
    if scan and wall.has("scan") and wall.numbers("scan") != [scan]:
        raise wall.refusal("scan", f"the given register {scan_address} says {scan}; use that, or "
                           "leave the register out")
    if scan and wall.has("map") and not wall.has("scan"):
        raise wall.refusal("scan", f"with a map, register {scan_address} cannot stand for the "
                           f"scan; give scan: {scan}")
    return scan


def _check_register_values(wall: Wall) -> None:
    last_words = {word[:2]: (name, word) for name in ("register-table", "registers")
                  if wall.has(name) for word in wall.text(name).split()}
    for address, (name, word) in last_words.items():
        colors = [int(value, 16) for value in word[2:].split("/")]
        for where, mask, bits, reason in wall.chip.barred_fields:
            if where == address and any(value & mask == bits for value in colors):
                raise wall.refusal(name, f"the {wall.chip_name} cannot run with {word}: {reason}")
        shared, step = wall.chip.shared_bits.get(address, (0, 1))
        if len({math.ceil((value & shared) / step) for value in colors}) > 1:
            raise wall.refusal(name, f"{word} gives the colours different groups or gray a row; "
                               "give one value")


def _check_scan(wall: Wall) -> int:
    """Returns the scan."""
    height = wall.numbers("panel")[1]
    stated = wall.numbers("scan") or [height if wall.has("lanes") else height // 2]
    scan = _check_register_table(wall) or stated[0]
    if scan == 0:
        raise wall.refusal("panel", "one row does not split into two lanes; give one panel's "
                           "height", side=1)
    if scan > wall.chip.most_scan:
        raise wall.refusal("scan panel", f"the {wall.chip_name} drives 1 to {wall.chip.most_scan} "
                           f"lines, not {scan}; set the scan that the panel's label gives, or "
                           "check the height", side=1)
    if scan > len(table.ROW_DRIVERS[wall.text("rows")]):
        raise wall.refusal("rows", f"{wall.text('rows')} rows cannot select {scan} lines with A to "
                           "E; use rows: shift, or check the scan and the height")
    return scan


def _check_map(wall: Wall, scan: int) -> int:
    """Returns one panel's shift positions, as do the next two."""
    if other := next(filter(wall.has, ("fold", "skip-columns", "lanes")), None):
        raise wall.refusal(other, "the map describes the whole panel; leave this out")
    width, height = wall.numbers("panel")
    lanes = maps.read(wall.text("map"))
    lit = collections.Counter(maps.pixels(lanes, scan))
    for (x, y), times in lit.items():
        if x >= width or y >= height:
            raise wall.refusal("map", f"pixel ({x}, {y}) is outside the panel; check the size and "
                               "the scan, and give - where there is no LED")
        if times > 1:
            raise wall.refusal("map", f"pixel ({x}, {y}) is lit {times} times; map each once")
    for y, x in itertools.product(range(height), range(width)):
        if (x, y) not in lit:
            raise wall.refusal("map", f"no shift position lights pixel ({x}, {y}); map each once")
    return len(lanes[0])


def _check_side_by_side(wall: Wall, scan: int) -> int:
    width, height = wall.numbers("panel")
    if scan != height or width % 2 != 0 or wall.has("fold"):
        raise wall.refusal("lanes scan", "lanes side by side need an even width, a scan of the "
                           f"height, {height}, and no fold; for any other wiring, give a map")
    return width // 2


def _check_fold(wall: Wall, scan: int) -> int:
    width, height = wall.numbers("panel")
    fold = values.read_fold(wall.text("fold"))
    bands, rest = divmod(height // 2, scan)
    run = width if fold.run in (0, table.FOLD_FULL_WIDTH) else fold.run
    if rest != 0 or bands > table.MAX_BANDS:
        raise wall.refusal("scan registers register-table", f"{scan} lines do not make 1 to "
                           f"{table.MAX_BANDS} whole bands of a lane's {height // 2} rows; check "
                           "the panel's label, or give a map")
    if bands > 1 and fold.run == 0:
        raise wall.refusal("scan fold", f"{height} rows at 1/{scan} scan are folded, and no fold "
                           "is given; try fold: stripe first, or leave the scan out")
    if bands == 1 and fold.run != 0:
        raise wall.refusal("fold", f"{height} rows at 1/{scan} scan are not folded; set the scan, "
                           "or leave the fold out")
    if width % run != 0:
        raise wall.refusal("fold", f"runs of {run} do not fill a width of {width}; use a run that "
                           "divides it")
    if fold.reversed >> bands != 0:
        raise wall.refusal("fold", f"a lane has {bands} bands; use a reversed from 0 to "
                           f"{2 ** bands - 1}")
    if fold.pair_width and (bands % 2 or width % fold.pair_width or fold.pair_width % run):
        raise wall.refusal("fold", "a pair-width needs an even number of bands, and must be whole "
                           "runs that divide the width; change it, or leave it out")
    return width * bands


def _check_panel(wall: Wall, scan: int) -> int:
    """Returns its shift positions, with those that have no LED."""
    width, height = wall.numbers("panel")
    is_side_by_side = wall.has("lanes") or (scan == height > 32 and not wall.has("map"))
    if height % 2 != 0 and not is_side_by_side:
        raise wall.refusal("panel", f"{height} rows do not split into two lanes; give one panel's "
                           "height", side=1)
    check = _check_map if wall.has("map") else (
        _check_side_by_side if is_side_by_side else _check_fold)
    skipped = wall.numbers("skip-columns")
    positions = check(wall, scan) + len(skipped)
    if len(set(skipped)) < len(skipped) or max(skipped, default=0) >= positions:
        raise wall.refusal("skip-columns", "a position is there twice, or past the last; list each "
                           f"once, from 0 to {positions - 1}")
    if spare := -positions % wall.chip.channels:
        raise wall.refusal("map skip-columns panel", f"{positions} shift positions are not whole "
                           f"chips of {wall.chip.channels}; check the width, or list the {spare} "
                           "that have no LED in skip_columns or the map")
    if positions > table.MAP_MAX_POSITIONS and (is_side_by_side or positions != width):
        raise wall.refusal("panel", f"such a panel has at most {table.MAP_MAX_POSITIONS} shift "
                           f"positions, not {positions}; describe one panel, and give the grid")
    return positions


def _check_places(wall: Wall) -> None:
    if other := next(filter(wall.has, ("grid", "chain")), None):
        raise wall.refusal(other, "the places describe the whole wall; leave this out")
    for number, place in enumerate(wall.text("places").split(), 1):
        x, y, *turn = map(int, place.split(","))
        if max(x, y) >= table.MAX_CHAIN or turn not in ([], [0], [90], [180], [270]):
            raise wall.refusal("places", f"panel {number} cannot hang at {place}; give an X and a "
                               f"Y below {table.MAX_CHAIN}, and turn it by 0, 90, 180 or 270")
    areas = wall.places()
    for (first, a), (second, b) in itertools.combinations(enumerate(areas, 1), 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            raise wall.refusal("places", f"panels {first} and {second} overlap; give each the top "
                               "left corner of the space that it takes, once turned")
    across, down = (len({edge for area in areas for edge in area[axis::2]} - {0})
                    for axis in (0, 1))
    if across * down > MOST_TILES:
        raise wall.refusal("places", f"the panels' edges cut the wall into {across * down} pieces, "
                           f"and {MOST_TILES} is the limit; line more of them up")


def _check_leds(wall: Wall) -> list[str]:
    """Returns the pins that select its rows."""
    scan = _check_scan(wall)
    most = table.MAX_CHAIN // _check_panel(wall, scan)
    columns, rows = wall.numbers("grid")
    if (count := len(wall.places()) or columns * rows) > most:
        raise wall.refusal("places grid", f"{count} panels pass the limit of {table.MAX_CHAIN} "
                           f"pixels in a chain; use at most {most} on each controller")
    if wall.has("places"):
        _check_places(wall)
    above, _, below = (wall.text("ring") or "1").partition("/")
    if float(above) / float(below or 1) > table.MAX_SCAN:
        raise wall.refusal("ring", f"it is longer than any scan; use at most {table.MAX_SCAN}")
    lines = int(table.ROW_DRIVERS[wall.text("rows")][scan - 1])
    return [f"pin-{line}" for line in "abcde"[:lines]]


def _check_glass(wall: Wall) -> None:
    width, height = wall.numbers("panel")
    across, down = wall.chip.memory[::-1 if width > height else 1]
    if width > across or height > down:
        raise wall.refusal("panel", f"the {wall.chip_name} cannot drive {width}x{height}; give "
                           f"the glass's size, up to {across}x{down}", side=width <= across)
    x, y = wall.numbers("offset") or (0, 0)
    if x + width > across or y + height > down:
        raise wall.refusal("offset", f"it puts the glass outside the {wall.chip_name}'s memory; "
                           f"use at most {across - width}, {down - height}")


def _check_clock(wall: Wall, soc: Soc) -> None:
    clocks = [hz // divider for hz, least in soc.clocks.items()
              for divider in range(least, hz // int(table.OPTIONS["clock"].least) + 1)]
    wanted = int(wall.text("clock") or 0)
    nearest = min(clocks, key=lambda hz: abs(hz - wanted))
    if nearest > wall.chip.most_hz:
        fastest = max(hz for hz in clocks if hz <= wall.chip.most_hz)
        raise wall.refusal("clock", f"the nearest clock, {nearest / 1e6:.4g} MHz, is too fast for "
                           f"the {wall.chip_name}; use {fastest / 1e6:.4g}MHz or less")


def _check_pins(wall: Wall, soc_name: str, row_pins: list[str]) -> None:
    users: dict[int, str] = {}
    for name, pin in wall.pins().items():
        if not table.SOCS[soc_name].output_pins >> pin & 1:
            raise wall.refusal(name, f"the {soc_name} cannot drive {key_of(name)} on GPIO {pin}; "
                               "use another pin, or a board that has this SoC")
        if (other := users.setdefault(pin, name)) != name:
            # The one that moved off a board's wiring is at fault.
            moved = other if wall.settings[name].keys == ("board",) else name
            raise wall.refusal(moved, f"GPIO {pin} is both {key_of(other)} and {key_of(name)}; "
                               "give each its own")
    for name in table.NEEDED_PINS[wall.chip.kind].split() + row_pins:
        if not wall.has(name):
            mend = ("or rows: shift if the panel has only A to C" if name in row_pins[3:]
                    else "or a board that has it")
            raise wall.refusal(name, f"this panel needs {key_of(name)}; give its GPIO, {mend}")


def check(wall: Wall, soc_name: str) -> None:
    _check_fit(wall)
    _check_gain(wall)
    _check_registers(wall)
    _check_register_values(wall)
    row_pins = []
    if wall.chip.kind == table.KIND_TFT:
        _check_glass(wall)
    else:
        row_pins = _check_leds(wall)
    _check_clock(wall, table.SOCS[soc_name])
    _check_pins(wall, soc_name, row_pins)
