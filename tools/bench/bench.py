"""Counts the instructions that the driver spends on each pixel, on Xtensa and RV32 under QEMU."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BENCH = ROOT / "tools/bench"
COSTS = "tools/sim/cost.h"
FORMATS = ("rgb565", "rgb888")
LIMITS = {"rgb565": 45, "rgb888": 50}
DRIFT = 0.3
PANEL_PIXELS = 64 * 32
PANELS = 4
# The shift positions of one panel, times its scan lines and two lanes. See walls.h.
LAYOUT_SLOTS = {"plain": PANEL_PIXELS, "turned": PANEL_PIXELS, "folded": PANEL_PIXELS,
                "folded_5s": 40 * 40, "skipped": 112 * 52, "mapped": PANEL_PIXELS,
                "flipped": PANEL_PIXELS, "narrow": 32 * 16, "large": 128 * 64}
LAYOUT_MARGIN = 1.1
CHIPS = dict(re.findall(r"#define HS_(\w+)_CHIP hs_chip_(\w+)", (ROOT / "app/lists.h").read_text()))
PWM = (f"-DCHIP=hs_chip_{CHIPS['DEFAULT']}", "-DDEPTH=8")
# The other families, as cost.h names them, with the macros that choose each.
FAMILIES = {"shiftreg8": ("-DCHIP=hs_chip_shiftreg", "-DDEPTH=8"),
            "shiftreg12": ("-DCHIP=hs_chip_shiftreg", "-DDEPTH=12"),
            "rowpulse": (f"-DCHIP=hs_chip_{CHIPS['ROW_PULSE']}", "-DDEPTH=8"),
            "callback": (*PWM, "-DCALLBACK"),
            "tft": (f"-DCHIP=hs_chip_{CHIPS['TFT']}", "-DDEPTH=8", "-DTFT")}
DRAWS = ("picture", "convert", "fill", "rect", "pixel", "scroll")
# On RV32, in the worse format.
DRAW_LIMITS = {("plain", "picture"): 12, ("folded", "picture"): 18, ("plain", "rect"): 8,
               ("plain", "pixel"): 45, ("folded", "pixel"): 55, ("plain", "convert"): 20}
ROW_PULSE_MARGIN = 1.1
FEEDS = ("ddp", "e131", "artnet", "split", "zigzag", "vertical")
FEED_LAYOUTS = ("plain", "folded", "flipped", "folded_5s", "mapped", "narrow")
FEED_LIMIT = 30
FLAGS = ["-std=c11", "-O2", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-ffunction-sections",
         "-fdata-sections", f"-I{ROOT}", f"-I{ROOT}/core/include", f"-I{ROOT}/net/include"]

Figures = dict[str, dict[str, float]]


@dataclass(frozen=True)
class Target:
    name: str
    compiler: list[str]
    linker: list[str]
    qemu: list[str]


TARGETS = (
    Target("xtensa",
           ["xtensa-lx106-elf-gcc", "-isystem", "/usr/lib/xtensa-lx106-elf/include"],
           [str(BENCH / "lx106_math.c"), "-L/usr/lib/xtensa-lx106-elf/lib"],
           ["qemu-xtensa", "-cpu", "lx106", "-xtensa-abi-call0"]),
    Target("rv32",
           ["riscv64-unknown-elf-gcc", "-march=rv32imac", "-mabi=ilp32",
            "-isystem", "/usr/lib/picolibc/riscv64-unknown-elf/include"],
           ["-Wl,--no-relax", "-L/usr/lib/picolibc/riscv64-unknown-elf/lib/rv32imac/ilp32"],
           ["qemu-riscv32"]),
)


def run(command: list[str], cwd: Path) -> str:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"bench: {command[0]} failed with status {result.returncode}\n{result.stderr}")
    return result.stdout


def build_plugin(folder: Path) -> Path:
    version = re.search(r"version (\d+)", run(["qemu-riscv32", "--version"], folder))
    api = 2 if version and int(version[1]) >= 9 else 1
    run(["gcc", "-O2", "-shared", "-fPIC", f"-DPLUGIN_API_VERSION={api}",
         str(BENCH / "count_plugin.c"), "-o", "count.so"], folder)
    return folder / "count.so"


class Bench:
    """The driver built for one target, and programs counted against it."""

    def __init__(self, target: Target, folder: Path, plugin: Path) -> None:
        self.target, self.folder, self.plugin = target, folder, plugin
        folder.mkdir()
        sources = [path for part in ("core", "icn2053", "drivers", "net")
                   for path in sorted((ROOT / part).rglob("*.c"))]
        for source in [*sources, BENCH / "port.c", BENCH / "start.S"]:
            run([*target.compiler, *FLAGS, "-c", str(source), "-o",
                 f"{source.parent.name}-{source.stem}.o"], folder)
        self.objects = sorted(path.name for path in folder.glob("*.o"))

    def count(self, program: str, repeats: int, pixel_format: str = "rgb565", layout: str = "plain",
              panels: int = PANELS, work: str = "picture", chip: tuple[str, ...] = PWM) -> int:
        run([*self.target.compiler, *FLAGS, f"-DFORMAT=HS_{pixel_format.upper()}",
             f"-DREPEATS={repeats}", f"-DPANELS={panels}", f"-DLAYOUT={layout.upper()}",
             f"-DWORK={work.upper()}", *chip, str(BENCH / f"{program}.c"), *self.objects,
             *self.target.linker, "-nostdlib", "-Wl,--gc-sections", "-Wl,--start-group", "-lc",
             "-lgcc", "-Wl,--end-group", "-o", program], self.folder)
        return int(run([*self.target.qemu, "-plugin", str(self.plugin), program], self.folder))

    def per_slot(self, program: str, layout: str = "plain", panels: int = PANELS,
                 work: str = "picture", chip: tuple[str, ...] = PWM) -> dict[str, float]:
        def one_more(name: str) -> int:
            return (self.count(program, 3, name, layout, panels, work, chip) -
                    self.count(program, 2, name, layout, panels, work, chip))

        return {name: round(one_more(name) / (panels * LAYOUT_SLOTS[layout]), 1)
                for name in FORMATS}


def measure_feeds(bench: Bench, layout: str, feeds: tuple[str, ...]) -> Figures:
    idle = bench.per_slot("receiving", layout, work="idle")
    return {f"{bench.target.name} {layout} {feed}":
            {name: round(counted - idle[name], 1)
             for name, counted in bench.per_slot("receiving", layout, work=feed).items()}
            for feed in feeds}


def measure(bench: Bench, arguments: argparse.Namespace) -> Figures:
    target = bench.target.name
    if arguments.network:
        return {name: row for layout in FEED_LAYOUTS
                for name, row in measure_feeds(bench, layout, (*FEEDS, "rgbw")).items()}
    if arguments.draws:
        return {f"{target} {layout} {work}": bench.per_slot("drawing", layout, work=work)
                for layout in ("plain", "folded") for work in DRAWS}
    figures = {target: bench.per_slot("refill", panels=arguments.panels)}
    if arguments.layouts or arguments.check:
        figures |= {f"{target} {layout}": bench.per_slot("refill", layout)
                    for layout in LAYOUT_SLOTS if layout not in ("plain", "narrow", "large")}
    if arguments.families or arguments.check:
        figures |= {f"{target} {family}": bench.per_slot("refill", chip=chip)
                    for family, chip in FAMILIES.items()}
        figures |= {f"{target} 256x64 {CHIPS[name]}": bench.per_slot("refill", "large", 2, chip=chip)
                    for name, chip in (("DEFAULT", PWM), ("ROW_PULSE", FAMILIES["rowpulse"]))}
    if arguments.check and target == "rv32":
        figures |= {f"{target} {layout} {work}": bench.per_slot("drawing", layout, work=work)
                    for layout, work in DRAW_LIMITS}
    if arguments.check:
        figures |= measure_feeds(bench, "plain", ("ddp", "e131", "vertical"))
        figures |= measure_feeds(bench, "narrow", ("e131", "split"))
        # Only here do the tests have a 32-bit size_t. The program fails on a wrong answer.
        for work in ("wide", "vast"):
            bench.count("drawing", 1, work=work)
    return figures


def measure_all(arguments: argparse.Namespace) -> Figures:
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        folder = Path(scratch)
        plugin = build_plugin(folder)
        results = pool.map(lambda t: measure(Bench(t, folder / t.name, plugin), arguments), TARGETS)
        return {name: row for figures in results for name, row in figures.items()}


def layout_faults(figures: Figures) -> list[str]:
    return [f"{wall} takes {counted} in {name}, over {LAYOUT_MARGIN} times the plain wall's"
            for wall, row in figures.items() for name, counted in row.items()
            if wall.split()[-1] in LAYOUT_SLOTS
            and counted > LAYOUT_MARGIN * figures[wall.split()[0]][name]]


def faults(figures: Figures) -> list[str]:
    """Where the figures are over their limits, or are not those that the simulator charges."""
    header = (ROOT / COSTS).read_text()
    found = []
    for family in ("", *FAMILIES):
        macro = f"COST_{family.upper() or 'PWM'}"
        counts = [figures[f"{t.name} {family}".strip()][name] for t in TARGETS for name in FORMATS]
        charged = re.findall(rf"#define {macro} ([\d., ]+)", header)[0].split(",")
        if any(abs(float(old) - new) > DRIFT for old, new in zip(charged, counts, strict=True)):
            found.append(f"{macro} has drifted; set it to {counts} in {COSTS} and the docs")
    for target in (t.name for t in TARGETS):
        found += [f"{name} takes {counted} on {target}; the limit is {LIMITS[name]}"
                  for name, counted in figures[target].items() if counted > LIMITS[name]]
        found += [f"row-pulse chips take {counted} in {name} on {target}, over {ROW_PULSE_MARGIN} "
                  "times the default chip's"
                  for name, counted in figures[f"{target} 256x64 {CHIPS['ROW_PULSE']}"].items()
                  if counted / ROW_PULSE_MARGIN
                  > figures[f"{target} 256x64 {CHIPS['DEFAULT']}"][name]]
    found += [f"{work} takes {counted} on the {layout} wall; the limit is {limit}"
              for (layout, work), limit in DRAW_LIMITS.items()
              if (counted := max(figures[f"rv32 {layout} {work}"].values())) > limit]
    found += [f"{wall} takes {counted} in {name}; the limit is {FEED_LIMIT}"
              for wall, row in figures.items() for name, counted in row.items()
              if wall.split()[-1] in FEEDS and counted > FEED_LIMIT]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bench.sh", description=__doc__)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--panels", type=int, choices=range(1, 65), default=PANELS, metavar="1..64",
                        help=f"64x32 panels in the chain ({PANELS})")
    choice.add_argument("--check", action="store_true",
                        help=f"fail if a figure is over its limit, or differs from {COSTS}")
    choice.add_argument("--layouts", action="store_true", help="count the costliest layouts too")
    choice.add_argument("--families", action="store_true",
                        help="count the other chip families, and a line callback, too")
    choice.add_argument("--draws", action="store_true", help="count drawing instead of the refill")
    choice.add_argument("--network", action="store_true", help="count from datagram to buffer")
    arguments = parser.parse_args()
    figures = measure_all(arguments)
    if arguments.json:
        shown = [t.name for t in TARGETS] if arguments.check else figures
        print(json.dumps({name: figures[name] for name in shown}))
    else:
        print(f"Instructions a shift position, over a whole frame of {arguments.panels} panels")
        print(f"{'':26}" + "".join(f"{name:>8}" for name in FORMATS))
        for wall, row in figures.items():
            print(f"{wall:26}" + "".join(f"{row[name]:8.1f}" for name in FORMATS))
    if arguments.check and (found := faults(figures) + layout_faults(figures)):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
