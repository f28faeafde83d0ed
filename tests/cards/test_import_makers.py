"""Makers' own files, from a folder `shared` beside the project."""

import unittest
from pathlib import Path

from cards import CardTest

CARDS = Path(__file__).resolve().parents[3] / "shared/receiver-cards"


@unittest.skipUnless(CARDS.is_dir(), f"{CARDS} is absent")
class Makers(CardTest):
    def test_fm6373(self):
        found = self.imported((CARDS / "FM6373_DP32019B_128x64.rcfgx").read_bytes())
        self.assert_has(found, chip="fm6373", rows="binary", width=128, height=64, scan=32,
                        rgb2_line=32, cabinet_width=128, cabinet_height=64, positions=128,
                        clock_hz=125000000 // 12, groups=64, full_scale=8191, row_clocks=83,
                        current_percent=[103] * 3)
        self.assert_has(found["keys"], fold=None, map=None)
        words = found["keys"]["registers"].split()
        self.assertEqual((len(words), words[0], words[10], words[-1]),
                         (45, "021F", "0C01/08/08", "2300"))
        self.assertEqual(len(found["not_carried_over"]), 1)
        self.assert_runs()

    def test_icnd2153(self):
        found = self.imported((CARDS / "Q8_ICND2153_40x40.rcfgx").read_bytes())
        self.assert_has(found, chip="icn2053", rows="binary", width=40, height=40, scan=5,
                        rgb2_line=20, cabinet_width=200, cabinet_height=320, positions=160,
                        clock_hz=125000000 // 7, groups=359, full_scale=45952,
                        current_percent=[161] * 3)
        self.assert_has(found["keys"], fold="40x40-5s", cfg1="0470/0470/0470", clock=None,
                        cfg2="7F9C/679C/5F9C", cfg3="40F7/40F7/40F7", cfg4="0040/0040/0040")
        self.assertIn("161%", found["warnings"][0])
        self.assert_runs()

    def test_mbi5153(self):
        found = self.imported((CARDS / "MBI5153_64x32.rcvbp").read_bytes())
        self.assert_has(found, chip="mbi5153", rows="binary", width=64, height=32, scan=16,
                        rgb2_line=None, cabinet_width=64, cabinet_height=64, positions=64,
                        clock_hz=125000000 // 16, gray_bits=13, warnings=[])
        self.assert_has(found["keys"], fold=None, map=None, cfg1="CF6B/CF6B/CF6B",
                        cfg2="4200/6200/6200")
        self.assert_runs()


if __name__ == "__main__":
    unittest.main()
