"""Reads wall files and map files. docs/wall-options.md and docs/layouts.md have the formats."""

import re
from collections.abc import Iterator
from pathlib import Path

from . import Refusal, maps, table, values

# What word processors and web pages put in place of plain characters.
TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00a0\u202f\u2009\u200b\u3000\t\f\ufeff\x1a", " ")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2018\u2019", "'")
    | dict.fromkeys("\u2013\u2212\u2011", "-"))
# Quotes may hold any mark. "20; 52" is a mistyped list, which must be refused and not cut short.
BEFORE_COMMENT = re.compile(
    r"""(?:(?<=[ =:])(?:"[^"]*"|'[^']*')|(?<=[0-9A-Fa-f]);(?= *[0-9])|(?!//)[^#;])*""")


def _lines(path: Path) -> Iterator[tuple[str, str]]:
    """Each line's place, as it starts a message, and its text."""
    try:
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        raise Refusal(f"cannot read {path}: {error}; check the path") from error
    encoding = "utf-8"
    if data.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        encoding = "utf-32"
    elif data.startswith((b"\xff\xfe", b"\xfe\xff")):
        encoding = "utf-16"
    elif 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    # Comments may be in an older code page.
    text = data.decode(encoding, errors="replace").translate(TYPOGRAPHY)
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if re.search(r"[\0-\x1f]", line):
            raise Refusal(f"{path}:{number}: binary data, not text; is it the right file?")
        yield f"{path.name}:{number}: ", line


def _read_map(path: Path) -> maps.Lanes:
    plain = ((place, re.sub(r"#.*|//.*|[,;\"'=:|]", " ", line)) for place, line in _lines(path))
    rows = [(place, line.strip()) for place, line in plain if line.strip()]
    size = len(rows) > 2 and re.fullmatch(r"(?i)positions *([0-9]{1,4})", rows[1][1])
    if not size or not values.find(rows[0][1], ["hubstream-map 1"]):
        raise Refusal(f'{path} holds no map; it needs "hubstream-map 1", "positions N" and a row '
                      "for each pixel")
    positions = int(size[1])
    lanes: maps.Lanes = [[None] * positions for _ in range(2 * table.MAP_MAX_LINES)]
    for place, row in rows[2:]:
        if values.find(row, ["line lane position x y"]):
            continue
        if not re.fullmatch(r"([0-9]{1,5} +){3}(-1|[0-9]{1,5}) +(-1|[0-9]{1,5})", row):
            raise Refusal(f"{place}give five whole numbers: line, lane, position, x, y")
        line, lane, position, x, y = map(int, row.split())
        if line >= table.MAP_MAX_LINES or lane > 1 or position >= positions:
            raise Refusal(f"{place}there is no line {line}, lane {lane}, position {position}; "
                          "count each from 0")
        if lanes[2 * line + lane][position] not in (None, (x, y)):
            raise Refusal(f"{place}that position already lights another pixel; list it once")
        lanes[2 * line + lane][position] = (x, y) if x >= 0 else None
    # Two lines stay, since a single one would stand for all.
    while len(lanes) > 4 and not any(lanes[-2] + lanes[-1]):
        del lanes[-2:]
    return lanes


def read_value(name: str, text: str, folder: Path) -> str:
    """As values.read(), but a map may name a file."""
    is_file = name == "map" and not maps.is_listed(text) and not values.find(text, ["none", "auto"])
    listed = maps.write(_read_map(folder / text)) if is_file else text
    return values.read(table.OPTIONS[name], listed)


def _unquote(text: str) -> str:
    return re.sub(r"""^(["'])(.*)\1$""", r"\2", text.strip()).strip()


def _is_title(line: str) -> bool:
    """Unless it may be a setting that has lost its "=" sign."""
    return not re.search(r"[=:\[]", line) and not values.find(line.split()[0], table.OPTIONS)


def _read_setting(line: str, folder: Path) -> tuple[str, str]:
    setting = re.fullmatch(r"([^=:]*)[=:](.*)", line)
    if setting is None:
        raise Refusal('expected "key = value"; start a comment with #')
    key = _unquote(setting[1]).lstrip("-")
    name = values.find(key, table.OPTIONS)
    if name is None:
        advice = values.suggest(key, table.OPTIONS) or "; docs/wall-options.md lists the keys"
        raise Refusal(f'unknown key "{key}"{advice}')
    try:
        return name, read_value(name, _unquote(setting[2]), folder)
    except Refusal as refusal:
        raise Refusal(f"{name}: {refusal}") from None


def read_wall(path: Path) -> dict[str, tuple[str, str]]:
    """Each option's plain value, and its place."""
    lines = [(place, line) for place, whole in _lines(path)
             if (code := BEFORE_COMMENT.match(whole)) and (line := code[0].strip())]
    settings: dict[str, tuple[str, str]] = {}
    for index, (place, line) in enumerate(lines):
        if re.match(r"\[.*\]", line) or (index == 0 and _is_title(line)):
            continue
        try:
            name, text = _read_setting(line, path.parent)
        except Refusal as refusal:
            raise Refusal(f"{place}{refusal}") from None
        if settings.setdefault(name, (text, f"{place}{name}: "))[0] != text:
            raise Refusal(f"{place}{name} has a different value further up; remove one of them")
    if not settings:
        raise Refusal(f'{path} holds no settings; add lines of "key = value"')
    return settings
