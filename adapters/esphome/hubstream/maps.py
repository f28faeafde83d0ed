"""A panel's map, as a value. docs/layouts.md has the format."""

import re

from . import Refusal, table

Pixel = tuple[int, int]
# The lanes of line 0, then of line 1, and so on. None is a position with no LED.
Lanes = list[list[Pixel | None]]

RUN = re.compile(r" *(?:-(?= |$)|([0-9]{1,5}) *(?:\.\. *([0-9]{1,5}) *)?, *([0-9]{1,5})(?![0-9]))")


def is_listed(text: str) -> bool:
    """Else it names a file."""
    return "|" in text and re.match(r"[0-9-]", text) is not None


def _read_lane(text: str) -> list[Pixel | None]:
    lane: list[Pixel | None] = []
    at = 0
    while at < len(text):
        run = RUN.match(text, at)
        if run is None:
            raise Refusal(f'cannot read "{text[at:].strip():.16}"; write X,Y for a pixel, X..X,Y '
                          "for neighbours in a row, and - for no LED")
        at = run.end()
        if run[1] is None:
            lane.append(None)
        else:
            first, last = int(run[1]), int(run[2] or run[1])
            step = -1 if last < first else 1
            lane += [(x, int(run[3])) for x in range(first, last + step, step)]
        if len(lane) > table.MAP_MAX_POSITIONS:
            raise Refusal(f"a lane has more than {table.MAP_MAX_POSITIONS} positions; describe "
                          "one panel")
    return lane


def read(text: str) -> Lanes:
    lanes = [_read_lane(part.strip()) for part in text.split("|")]
    for number, lane in enumerate(lanes, 1):
        if not lane or len(lane) != len(lanes[0]):
            raise Refusal(f"list {number} has {len(lane)} positions, and the first has "
                          f"{len(lanes[0])}; list every position in each, with - for no LED")
    if len(lanes) % 2 != 0 or len(lanes) > 2 * table.MAP_MAX_LINES:
        raise Refusal(f"it has {len(lanes)} lists; give two, one for each lane, for line 0 alone "
                      f"or for each of up to {table.MAP_MAX_LINES} lines")
    return lanes


def _write_lane(lane: list[Pixel | None]) -> str:
    runs = []
    end = 0
    while end < len(lane):
        first = lane[end]
        end += 1
        if first is None:
            runs.append("-")
            continue
        x, y = first
        step = -1 if lane[end:end + 1] == [(x - 1, y)] else 1
        while lane[end:end + 1] == [(x + step, y)]:
            x, end = x + step, end + 1
        runs.append(f"{x},{y}" if x == first[0] else f"{first[0]}..{x},{y}")
    return " ".join(runs)


def write(lanes: Lanes) -> str:
    return " | ".join(map(_write_lane, lanes))


def pixels(lanes: Lanes, scan: int) -> list[Pixel]:
    """All that so many scan lines light."""
    lit = [pixel for lane in lanes[:2 * scan] for pixel in lane if pixel is not None]
    return [(x, y + line) for line in range(scan) for x, y in lit] if len(lanes) == 2 else lit
