"""examples/receiver on a host, where it has its console and its wall but no network."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Example(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_example(self, typed):
        return subprocess.run([os.environ["RECEIVER"], "--seconds", "0.25", "--ppm", "leds.ppm",
                               "--store", "."], input=typed, cwd=self.scratch, text=True,
                              capture_output=True, timeout=120, check=True).stdout

    def test_keys_are_checked_and_saved_and_a_new_wall_gets_the_banner(self):
        output = self.run_example("zigzag = yes\nslots = 600\npanel = 32x16\nsave\nstats\n")
        self.assertRegex(output, 'Refused: slots: "600" is not a whole number from 1 to 512')
        self.assertRegex(self.run_example("config\nstats\n"),
                         r"(?s)zigzag = yes.*slots = auto.*Address -\.-\.-\.-, .*Packets 0")
        reds = (self.scratch / "leds.ppm").read_bytes()[-32 * 16 * 3::3]
        self.assertEqual(sum(red > 0 for red in reds), 4 * 3 + 3)

    def test_keys_that_do_not_fit_together_say_so(self):
        self.assertIn("Not listening: origin: ", self.run_example("origin = 64,0\n"))

    def test_the_console_and_the_manual_have_every_flag(self):
        help_text = subprocess.check_output([os.environ["HUBSTREAM"], "sim", "--help"], text=True)
        section = help_text.split("The network:\n")[1].split("\n\n")[0]
        flags = re.findall(r"^  --([\w-]+)", section, re.MULTILINE)[1:]
        self.assertEqual(re.findall(r"^  ([\w-]+) = \.\.\.", self.run_example("help\n"),
                                    re.MULTILINE), flags)
        manual = (ROOT / "docs/network.md").read_text()
        self.assertEqual([flag for flag in flags if f"`{flag}`" not in manual], [])


if __name__ == "__main__":
    unittest.main()
