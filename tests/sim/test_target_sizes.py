"""The sizes that tools/sim/fit.c takes the driver's structs to have on a 32-bit target."""

import re
import subprocess
import unittest

from bench import FLAGS, ROOT, TARGETS

FIT = "tools/sim/fit.c"


def structs():
    """For each TARGET_..._BYTES that is due, a source and the type in it."""
    found = {"WALL": (ROOT / "core/wall.h", "hs_wall_t"),
             "ROW": (ROOT / "core/tiles.h", "hs_row_t"),
             "TILE": (ROOT / "core/tiles.h", "hs_tile_t")}
    for source in [*ROOT.glob("*/engine.c"), *ROOT.glob("drivers/*/engine.c")]:
        for kind in re.findall(r"\.kind = HS_KIND_(\w+)", source.read_text()):
            found[kind] = (source, "engine_t")
    return found


def size_on(target, source, type_name):
    assembly = subprocess.run(
        [*target.compiler, *FLAGS, "-O0", "-S", "-xc", "-", "-o", "-"], text=True, check=True,
        input=f'#include "{source}"\nchar measured[sizeof({type_name})] = {{1}};\n',
        stdout=subprocess.PIPE).stdout
    return int(re.search(r"\.size\s+measured, (\d+)", assembly)[1])


class TargetSizes(unittest.TestCase):
    def test_they_are_what_the_cross_compilers_give(self):
        stated = dict(re.findall(r"#define TARGET_(\w+)_BYTES (\d+)U", (ROOT / FIT).read_text()))
        due = structs()
        self.assertEqual(stated.keys(), due.keys())
        for target in TARGETS:
            for name, (source, type_name) in due.items():
                with self.subTest(f"{name} on {target.name}"):
                    size = size_on(target, source, type_name)
                    self.assertEqual(int(stated[name]), size,
                                     f"set TARGET_{name}_BYTES to {size} in {FIT}")


if __name__ == "__main__":
    unittest.main()
