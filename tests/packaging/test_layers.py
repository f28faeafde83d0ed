"""A folder includes only those below it, or beside it without a circle."""

import graphlib
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# From the top down. "drivers/*" makes each of its subfolders a folder.
LAYERS = [
    ["tests", "examples", "src"],
    ["tools/cli", "tools/bench", "tools/generate"],
    ["tools/tune", "tools/view", "tools/capture", "tools/cards", "tools/play"],
    ["tools/formats"],
    ["tools/sim", "tools/base"],
    ["tools/model"],
    ["adapters", "net", "setup"],
    ["app"],
    ["icn2053", "drivers/*"],
    ["i2s", "lcdcam", "parlio", "esp"],
    ["core"],
]
DEPTHS = {name: depth for depth, names in enumerate(LAYERS) for name in names}
SOURCES = [path for path in ROOT.glob("*/**/*")
           if path.suffix in {".c", ".h", ".cpp", ".ino"}
           and not re.match(r"build|\.", str(path.relative_to(ROOT)))]


def folder_of(path):
    parts = path.relative_to(ROOT).parts
    return "/".join(parts[:2] if parts[0] in {"tools", "drivers"} else parts[:1])


def depth_of(folder):
    name = "drivers/*" if folder.startswith("drivers/") else folder
    assert name in DEPTHS, f"give {folder} its place in LAYERS"
    return DEPTHS[name]


def includes():
    """Each (source, its folder, another folder that it includes)."""
    roots = [ROOT, *ROOT.glob("*/include"), *ROOT.glob("tools/*/include")]
    for source in SOURCES:
        for name in re.findall(r'^\s*#\s*include ["<](.+)[">]', source.read_text(), re.MULTILINE):
            found = [(root / name).resolve() for root in [source.parent, *roots]
                     if (root / name).is_file()]
            if found and folder_of(found[0]) != folder_of(source):
                yield source.relative_to(ROOT), folder_of(source), folder_of(found[0])


class Layers(unittest.TestCase):
    def test_no_folder_includes_one_above_it(self):
        self.assertEqual([f"{source} includes {used}" for source, folder, used in includes()
                          if depth_of(used) < depth_of(folder)], [])

    def test_there_is_no_circle(self):
        order = graphlib.TopologicalSorter()
        for _, folder, used in includes():
            order.add(folder, used)
        self.assertIn("tools/cli", list(order.static_order()))

    def test_the_models_share_nothing_with_the_driver(self):
        sharing = [source for source, folder, _ in includes() if folder == "tools/model"]
        self.assertEqual(sharing, [])

    def test_nothing_but_tests_includes_the_commands(self):
        self.assertLessEqual({folder for _, folder, used in includes() if used == "tools/cli"},
                             {"tests"})


if __name__ == "__main__":
    unittest.main()
