"""Reads an option's value as a wall file may spell it, and gives it in one plain spelling."""

import difflib
import ipaddress
import re
from collections.abc import Callable, Iterable

from . import Refusal, hub75, maps, table
from .table import Fold, Marking, Option

AUTO = "auto"
BOARDS = table.BOARDS | hub75.BOARDS

DECIMAL = re.compile(r"([+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,2})?)(.*)")
GROUPED = re.compile(r"([1-9][0-9]{0,2}([,. '_])[0-9]{3}(?:\2[0-9]{3})*)(?![0-9])(.*)")
PLACE = r"[0-9]{1,4} *, *[0-9]{1,4}(?: *, *[0-9]{1,4})?"
REGISTER_WORD = re.compile(r"(?:0X)?([0-9A-F]{4}(?:/[0-9A-F]{2}/[0-9A-F]{2})?)")


def _squeeze(name: str) -> str:
    return re.sub(r"[ \t_]|(?<!^)-", "", name.strip().lower())


def find(typed: str, names: Iterable[str]) -> str | None:
    """Letter case, spaces, _ and - make no difference."""
    return next((name for name in names if _squeeze(name) == _squeeze(typed)), None)


def suggest(typed: str, names: Iterable[str]) -> str:
    close = difflib.get_close_matches(typed.lower().replace("_", "-"), names, n=1)
    return f"; did you mean {close[0]}?" if close else ""


def _choose(typed: str, names: Iterable[str]) -> str:
    found = find(typed, names)
    if found is None:
        raise Refusal(f'"{typed}" is not one of {", ".join(names)}{suggest(typed, names)}')
    return found


def _is_allowed(number: float, option: Option, whole: bool) -> bool:
    # 1.1 s is whole milliseconds, but for the product's last bit.
    return option.least <= number <= option.most and (
        not whole or abs(number - round(number)) <= abs(number) * 1e-15)


def _number(text: str, option: Option, whole: bool) -> float:
    spellings = []
    if decimal := DECIMAL.fullmatch(text):
        spellings.append((float(decimal[1].replace(",", ".")), decimal[2]))
    if grouped := GROUPED.fullmatch(text):
        spellings.append((float(grouped[1].replace(grouped[2], "")), grouped[3]))
    numbers = [number * option.units[unit] for number, rest in spellings
               if (unit := find(rest, option.units)) is not None]
    numbers = [number for number in numbers if _is_allowed(number, option, whole)]
    if not numbers:
        kind = "whole number" if whole else "number"
        expected = option.expected or f"a {kind} from {option.least:.10g} to {option.most:.10g}"
        raise Refusal(f'"{text}" is not {", or ".join([expected, *option.words])}')
    if len(numbers) > 1 and (whole or "," in text):
        raise Refusal(f'"{text}" is ambiguous; write it with no mark between thousands, and a '
                      "point before decimals")
    return round(numbers[0]) if whole else numbers[0]


def _word_for(number: float, option: Option) -> str:
    return next((word for word, value in option.words.items() if value == number), repr(number))


def _word_or_number(text: str, option: Option) -> str:
    word = find(text, option.words)
    whole = option.type != "real"
    return _word_for(option.words[word] if word else _number(text, option, whole), option)


def _fraction(text: str, option: Option) -> str:
    parts = re.fullmatch(r"([0-9]{1,9}) */ *([1-9][0-9]{0,8})", text)
    if parts and _is_allowed(int(parts[1]) / int(parts[2]), option, whole=False):
        return f"{parts[1]}/{parts[2]}"
    return repr(_number(text, option, whole=False))


def _choice(text: str, option: Option) -> str:
    word = _choose(re.sub(r"(?<=[0-9])[.,]0+$", "", text), option.words)
    return _word_for(option.words[word], option)


def _size(text: str, option: Option) -> str:
    sides = re.fullmatch(r"([0-9]{1,9}) *[xX*×] *([0-9]{1,9})", text)
    if sides is None or not all(1 <= int(side) <= option.most for side in sides.groups()):
        raise Refusal(f'"{text}" is not two numbers from 1 to {option.most} with an x between them')
    return f"{int(sides[1])}x{int(sides[2])}"


def _split(text: str) -> list[str]:
    return re.split(r" *[,/] *| +", text)


def _whole_numbers(text: str, option: Option) -> list[str]:
    parts = _split(text)
    if not all(re.fullmatch(r"[+-]?[0-9]{1,9}", part) and option.least <= int(part) <= option.most
               for part in parts):
        raise Refusal(f'"{text}" must hold whole numbers from {option.least} to {option.most}, '
                      "with commas between")
    return [str(int(part)) for part in parts]


def _point(text: str, option: Option) -> str:
    numbers = _whole_numbers(text, option)
    if len(numbers) != 2:
        raise Refusal(f'"{text}" is not two numbers; give X,Y')
    return ", ".join(numbers)


def _for_each_color(text: str, parts: list[str]) -> list[str]:
    if len(parts) not in (1, 3):
        raise Refusal(f'"{text}" has {len(parts)} values; give one, or red, green and blue')
    return (parts * 3)[:3]


def _register(text: str, _: Option) -> str:
    parts = _split(text)
    if not all(re.fullmatch(r"(?i)-|(0x)?0*[0-9a-f]{1,4}", part) for part in parts):
        raise Refusal(f'"{text}" must hold hexadecimal numbers from 0 to FFFF')
    parts = [part if part == "-" else f"{int(part, 16):04X}" for part in parts]
    return "/".join(_for_each_color(text, parts)).replace("-/-/-", AUTO)


def _register_words(text: str, _: Option) -> str:
    words = []
    for typed in text.replace(",", " ").split() or [text]:
        word = REGISTER_WORD.fullmatch(typed.upper())
        if word is None:
            raise Refusal(f'"{typed}" is no register; give its address and value in hexadecimal, '
                          "as 1C2A, or as 0C01/08/08 for red, green and blue")
        words.append(word[1])
    return " ".join(words)


def _places(text: str, _: Option) -> str:
    if not re.fullmatch(rf"{PLACE}(?: +{PLACE})*", text):
        raise Refusal(f'cannot read "{text}"; give X,Y or X,Y,ROTATION for each panel, with '
                      'spaces between two, such as "0,0 64,0,90"')
    return " ".join(place.replace(" ", "") for place in re.findall(PLACE, text))


def _fold_parameter(parameter: str) -> tuple[str, int]:
    typed, sign, value = (part.strip() for part in parameter.partition("="))
    name = _choose(typed, Fold._fields)
    if name in ("bottom_first", "alternate"):
        return name, int(_choice(value if sign else "yes", table.OPTIONS["invert"]) == "yes")
    if name == "run" and find(value, ["full"]):
        return name, table.FOLD_FULL_WIDTH
    least, most = (0, 255) if name == "reversed" else (1, table.MAX_CHAIN)
    return name, int(_number(value, Option("integer", "", 0, least, most), whole=True))


def read_fold(text: str) -> Fold:
    if not re.search("[=,]", text):
        name = find(text, table.FOLDS)
        if name is None:
            raise Refusal(f'"{text}" is no known fold; use {", ".join(table.FOLDS)}, or '
                          "parameters such as run=8,bottom-first")
        return table.FOLDS[name]
    fold = Fold(**dict(map(_fold_parameter, text.removesuffix(",").split(","))))
    if fold.run == 0:
        raise Refusal(f'"{text}" has no run; add run=N or run=full')
    return fold


def _fold(text: str, _: Option) -> str:
    parameters = [f"{name}={'full' if value == table.FOLD_FULL_WIDTH else value}"
                  for name, value in read_fold(text)._asdict().items() if value]
    return ",".join(parameters) or AUTO


def _identify(name: str) -> Marking:
    if chip := find(name, table.CHIPS):
        return Marking(chip=chip)
    if rows := find(name, table.ROW_DRIVERS):
        return Marking(rows=rows)
    for names, marking in table.MARKINGS.items():
        # Chipone's parts go by both ICN and ICND.
        if find(_squeeze(name).replace("icnd", "icn"), names.replace("ICND", "ICN").split()):
            if marking.advice:
                raise Refusal(f"the {name} {marking.advice}")
            return marking
    return Marking()


def _chip(text: str, _: Option) -> str:
    found = _identify(text)
    if found.refusal:
        raise Refusal(f"the {text} cannot be driven: {found.refusal}; use a panel with other chips")
    if found.rows:
        raise Refusal(f'"{text}" is a row driver; give it as rows, and here the name on the '
                      "panel's most numerous chips")
    if not found.chip:
        # No other is suggested: chips with like names need unlike signals.
        raise Refusal(f'"{text}" is unknown; give the whole name on the panel\'s most numerous '
                      "chips, and look it up in hubstream's docs/chips.md")
    return found.chip


def _row_driver(text: str, _: Option) -> str:
    found = _identify(text)
    if found.chip or found.refusal:
        raise Refusal(f'"{text}" is no row driver; give it as the chip, and here the name on the '
                      "few chips that select the rows")
    if not found.rows:
        raise Refusal(f'"{text}" is unknown; use one of {", ".join(table.ROW_DRIVERS)}, or a part '
                      "number from hubstream's docs/chips.md")
    return found.rows


def _addresses(text: str, option: Option) -> str:
    if find(text, ["any"]):
        return AUTO
    try:
        addresses = [ipaddress.IPv4Address(part) for part in text.replace(",", " ").split()]
    except ValueError:
        addresses = []
    if not 1 <= len(addresses) <= option.most or not all(map(int, addresses)):
        raise Refusal(f'"{text}" must hold 1 to {option.most} senders\' addresses, such as '
                      '192.168.1.20, or be "any"')
    return ", ".join(map(str, addresses))


def _name(text: str, option: Option) -> str:
    if not re.fullmatch(r"[A-Za-z0-9 ._-]+", text) or len(text) > option.most:
        raise Refusal(f'"{text}" must be 1 to {option.most} letters, digits, spaces, - _ or .')
    return text


# By the types of table.py.
READERS: dict[str, Callable[[str, Option], str]] = {
    "addresses": _addresses,
    "board": lambda text, _: _choose(text, BOARDS),
    "chip": _chip,
    "choice": _choice,
    "colors": lambda text, option: ", ".join(_for_each_color(text, _whole_numbers(text, option))),
    "columns": lambda text, option: ", ".join(_whole_numbers(text, option)),
    "fold": _fold,
    "fraction": _fraction,
    "frequency": lambda text, option: str(round(_number(text, option, whole=False))),
    "integer": _word_or_number,
    "map": lambda text, _: maps.write(maps.read(text)),
    "name": _name,
    "offset": _point,
    "overrides": _register_words,
    "pin": _word_or_number,
    "places": _places,
    "point": _point,
    "real": _word_or_number,
    "register": _register,
    "register_table": _register_words,
    "row_driver": _row_driver,
    "scan": lambda text, option: _word_or_number(text.removeprefix("1/").strip(), option),
    "size": _size,
    "soc": lambda text, _: _choose(text, table.SOCS),
    "switch": _choice,
}
NULLABLE = {"board", "columns", "map", "overrides", "pin", "places", "register_table"}


def text_of(option: Option, value: object) -> str:
    """A YAML value, as a wall file would have it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return " ".join(",".join(map(str, item)) if isinstance(item, list)
                        else text_of(option, item) for item in value)
    if isinstance(value, dict) and option.type == "pin":
        return str(value["number"])
    if not isinstance(value, str | int | float):
        raise Refusal("it takes a plain value; give one, or remove the key")
    if not isinstance(value, str) and option.type in ("register", "overrides", "register_table"):
        raise Refusal('YAML has read it as a number, and lost its digits; put it in quotes: "0070"')
    return str(value)


def read(option: Option, text: str) -> str:
    """AUTO stands for the option's default."""
    text = " ".join(text.split())
    if find(text, [AUTO]) and option.type not in ("chip", "soc"):
        return AUTO
    if find(text, ["none", "-1"] if option.type == "pin" else ["none"]) and option.type in NULLABLE:
        return AUTO
    return READERS[option.type](text, option)
