"""Follows the interrupt through the objects, and reports all that it reaches in flash."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from compile import compile_files
from image import lost_without_cache
from run import ROOT, Failure, in_parallel, run
from sdk import Target

RAM_SECTIONS = re.compile(r"\.(iram1|dram1|s?data|s?bss)\b")
# The application's. hs_os_runs_without_cache() judges them when the wall is made.
CALLBACKS = {"on_line", "on_frame"}
# Not every back end has one.
OPTIONAL_POINTERS = {"flush"}
# A function with this ending is called only once the caller knows that it is not in an interrupt.
TASK_ONLY = re.compile(r"_in_task\b")


@dataclass(frozen=True)
class Symbol:
    name: str
    section: str  # its number, or UND or ABS
    is_function: bool
    is_global: bool


class Object:
    def __init__(self, source: Path, path: Path) -> None:
        self.source = source
        self.path = path
        text = run(["readelf", "--wide", "--sections", "--symbols", "--relocs", path])
        self.sections = dict(re.findall(r"^ +\[ *(\d+)\] (\.\S+)", text, re.MULTILINE))
        rows = re.findall(r"^ +(\d+): \w+ +\w+ (\w+) +(\w+) +\w+ +(\w+) ?(.*)$", text, re.MULTILINE)
        self.symbols = {int(number): Symbol(name, section, kind == "FUNC", binding != "LOCAL")
                        for number, kind, binding, section, name in rows}
        self.references: dict[str, list[Symbol]] = {}
        for name, table in re.findall(r"^Relocation section '\.rela(\S+)'.*\n((?:.+\n)+)", text,
                                      re.MULTILINE):
            numbers = re.findall(r"^\w{8} +(\w{6})\w\w ", table, re.MULTILINE)
            self.references.setdefault(name, []).extend(
                self.symbols[int(number, 16)] for number in numbers if int(number, 16) != 0)

    def functions_in(self, section: str) -> list[str]:
        return [s.name for s in self.symbols.values() if s.is_function and s.section == section]

    def exports(self) -> dict[str, Symbol]:
        return {s.name: s for s in self.symbols.values() if s.is_global and s.section != "UND"}

    def frame_bytes(self, function: str) -> int:
        node = rf'node: {{ title: "(?:[^"]*:)?{re.escape(function)}" label: "[^"]*?(\d+) bytes'
        found = re.search(node, self.path.with_suffix(".ci").read_text())
        return int(found[1]) if found else 0

    def pointers_called_by(self, function: str) -> Iterator[str]:
        """The names of the pointers, read from the source at the places that GCC reports."""
        edge = (rf'sourcename: "(?:[^"]*:)?{re.escape(function)}" targetname: "__indirect_call"'
                r'(?: label: "([^"]+):(\d+):(\d+)")?')
        for file, line, column in re.findall(edge, self.path.with_suffix(".ci").read_text()):
            text = Path(file).read_text().splitlines()[int(line) - 1] if file else ""
            call = re.match(r"(?:\w+(?:->|\.))*(\w+)\(", text[int(column or 1) - 1:])
            yield call[1] if call else f"a pointer at {file}:{line}"


class Graph:
    def __init__(self, objects: list[Object], target: Target) -> None:
        self.objects = objects
        self.faults: list[str] = []
        self.functions: set[str] = set()
        self.sdk_calls: dict[str, str] = {}  # each with the first path to it
        self._stack_of: dict[tuple[Path, str], int] = {}
        self._globals = {name: (obj, s) for obj in objects for name, s in obj.exports().items()}
        handlers = self._follow_named(r"hs_esp_interrupt_new\([^,]+,[^,]+,\s*(\w+),",
                                      "the interrupt")
        if not handlers:
            self.faults.append("no handler is given to hs_esp_interrupt_new()")
        self.stack_bytes = max(handlers, default=0)
        for name in sorted(lost_without_cache(target, set(self.sdk_calls))):
            self.faults.append(f"{self.sdk_calls[name]} > {name}: not in the SDK's IRAM or ROM")

    def _follow_named(self, pattern: str, path: str) -> list[int]:
        """Follows each function whose name the pattern finds in our sources."""
        stacks = []
        for obj in self.objects:
            names = re.findall(pattern, obj.source.read_text())
            for symbol in obj.symbols.values():
                if symbol.name in names and (symbol.is_function or symbol.section == "UND"):
                    stacks.append(self._follow(obj, symbol, path))
        return stacks

    def _follow(self, obj: Object, symbol: Symbol, path: str) -> int:
        """Returns the most stack that our functions take from there on."""
        if symbol.section == "UND":
            if symbol.name not in self._globals:
                self.sdk_calls.setdefault(symbol.name, path)
                return 0
            obj, symbol = self._globals[symbol.name]
        key = (obj.path, symbol.section)
        if symbol.section != "ABS" and key not in self._stack_of:
            self._stack_of[key] = 0  # a section refers to itself
            self._stack_of[key] = self._enter(obj, symbol.section, path)
        return self._stack_of.get(key, 0)

    def _enter(self, obj: Object, section_number: str, path: str) -> int:
        section = obj.sections[section_number]
        functions = obj.functions_in(section_number)
        if functions:
            path = f"{path} > {functions[0]}"
        if TASK_ONLY.search(section):
            return 0
        if not RAM_SECTIONS.match(section):
            self.faults.append(f"{path}: {section} of {obj.source.relative_to(ROOT)} is in flash")
            return 0
        self.functions.update(functions)
        stacks = [self._follow(obj, symbol, path) for symbol in obj.references.get(section, [])]
        for pointer in {name for f in functions for name in obj.pointers_called_by(f)} - CALLBACKS:
            found = self._follow_named(rf"[.>]{re.escape(pointer)}\s*=\s*&?(\w+)", path)
            if not found and pointer not in OPTIONAL_POINTERS:
                self.faults.append(f"{path}: cannot tell what {pointer} points to")
            stacks += found
        return max(map(obj.frame_bytes, functions), default=0) + max(stacks, default=0)


def read_objects(objects: dict[Path, Path]) -> list[Object]:
    return in_parallel(lambda item: Object(*item), objects.items())


def check_graph(objects: list[Object], target: Target) -> Graph:
    graph = Graph(objects, target)
    if graph.faults:
        raise Failure("\n".join(dict.fromkeys(graph.faults)))
    return graph


def check_the_check(command: list[str], target: Target) -> None:
    """Each `// caught:` comment in the sample is a fault to find, and there is no other."""
    sample = ROOT / "tests/idf/samples/flash_faults.c"
    objects = compile_files(command, [sample], target.work / "cross")
    faults = set(Graph(read_objects(objects), target).faults)
    expected = re.findall(r"// caught: (\w+)", sample.read_text())
    missed = [name for name in expected if not any(name in fault for fault in faults)]
    if missed or len(faults) != len(expected):
        raise Failure(f"this check is broken: it missed {missed}, and found {faults}")
