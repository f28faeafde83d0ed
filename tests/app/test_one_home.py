"""Each option and chip is named in few files, and Kconfig agrees with the table."""

import json
import os
import re
import subprocess
import unittest
from pathlib import Path

import kconfiglib

ROOT = Path(__file__).resolve().parents[2]
TABLE = subprocess.check_output(os.environ["HUBSTREAM_TABLE"], text=True)
ROWS = [json.loads(line) for line in TABLE.splitlines()]
OPTIONS = [row for row in ROWS if "option" in row]
CHIPS = [row["chip"] for row in ROWS if "chip" in row]


def sources():
    """The product's code in any language, without generated regions."""
    kinds = {".c", ".h", ".cpp", ".py", ".sh", ".cmake", ".txt"}
    for path in [ROOT / "Kconfig", *(path for path in ROOT.glob("*/**/*") if path.suffix in kinds)]:
        name = str(path.relative_to(ROOT))
        if not re.match(r"build|(tests|examples)/|\.", name):
            yield name, re.sub(r"(?s)generated: .*?end of generated", "", path.read_text())


SOURCES = dict(sources())


def files_with(pattern, without):
    return sorted(name for name, text in SOURCES.items()
                  if re.search(pattern, re.sub(without, "", text)))


class OneHome(unittest.TestCase):
    def test_an_option_is_named_in_at_most_six_files(self):
        """As a key or a Kconfig symbol. Examples and advice that quote a flag do not count."""
        for row in OPTIONS:
            name = row["option"]
            files = files_with(rf'{{"{name}",|_(find|has)\([^"]*"{name}"'
                               rf'|HUBSTREAM_{row["symbol"]}(?![A-Z0-9])', r"(^|\s)//.*")
            with self.subTest(name):
                self.assertLessEqual(len(files), 6, files)

    def test_a_chip_is_named_in_at_most_four_files(self):
        """Comments count too. The folder icn2053 does not, and shiftreg is a kind, not a chip."""
        folder = r'icn2053/|"icn2053", "drivers"|(?<=i2s )icn2053'
        for chip in sorted(set(CHIPS) - {"shiftreg"}):
            files = files_with(f"(?i){chip}", folder)
            with self.subTest(chip):
                self.assertIn("app/lists.h", files)
                self.assertLessEqual(len(files), 4, files)

    def test_kconfig_has_each_number_with_its_default_and_within_its_range(self):
        menu = kconfiglib.Kconfig(str(ROOT / "Kconfig"), warn_to_stderr=False)
        for row in OPTIONS:
            for name, default in row["defaults"].items():
                with self.subTest(name):
                    symbol = menu.syms["HUBSTREAM_" + name]
                    self.assertTrue(symbol.nodes[0].prompt)
                    if symbol.orig_type == kconfiglib.BOOL:
                        self.assertEqual((symbol.str_value, default), ("n", 0))
                        continue
                    low, high, _ = symbol.ranges[-1]
                    self.assertGreaterEqual(int(low.name), min(row["min"], 0))
                    self.assertLessEqual(int(high.name), row["max"])
                    if not name.startswith("PIN_"):  # which start from the target's wiring
                        self.assertEqual(int(symbol.defaults[-1][0].name), default)


if __name__ == "__main__":
    unittest.main()
