"""examples/setup on the host, through its input and output."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SETUP, HUBSTREAM = os.environ["SETUP"], os.environ["HUBSTREAM"]
ACTUAL = ("chip = fm6126a\npanel = 32x16\nscan = 4\nfold = zigzag-8\nrows = shift\n"
          "color-order = gbr\n")


class Setup(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "actual.ini").write_text(ACTUAL)

    def run_setup(self, typed, *flags, status=0):
        result = subprocess.run([SETUP, "--store", ".", *flags], input=typed, text=True,
                                capture_output=True, cwd=self.folder, timeout=120, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout

    def picture(self, typed, *flags, status=0):
        self.run_setup(typed, "--ppm", "leds.ppm", *flags, status=status)
        return (self.folder / "leds.ppm").read_bytes()

    def test_a_pasted_wall_file_changes_the_wall_and_can_be_kept(self):
        self.assertIn("Saved.", self.run_setup(f"# mine\r\n[wall]\r\n{ACTUAL}save"))
        output = self.run_setup("config\nstats\n")
        for line in ACTUAL.splitlines():
            self.assertIn(line, output)
        self.assertRegex(output, r"32x16, 1/4 scan.*\nframes \d+")
        self.run_setup("forget\n")
        self.assertIn("Running: 64x32", self.run_setup(""))

    def test_bad_lines_leave_the_picture(self):
        good = self.picture("panel = 32x16\n")
        self.assertIn(b"\xff\xff\xff" * 32, good)
        for bad in ("scan = 5", "chip = nonesuch", "grid = 900x1", "clock = 80M", "frob", "="):
            with self.subTest(bad):
                self.assertEqual(self.picture(f"panel = 32x16\n{bad}\n"), good)

    def test_the_wizard_turns_a_scramble_into_the_picture(self):
        talk = subprocess.run([HUBSTREAM, "identify", "--actual", "actual.ini", "--auto"],
                              text=True, capture_output=True, cwd=self.folder, check=True).stdout
        answers = "".join(line[2:] + "\n" for line in talk.splitlines() if line.startswith("> "))
        start = "chip = fm6126a\npanel = 32x16\n"
        right = self.picture(ACTUAL)
        self.assertNotEqual(self.picture(start, "--actual", "actual.ini", status=1), right)
        output = self.run_setup(f"{start}identify\nblue\nback\n{answers}save\n", "--actual",
                                "actual.ini")
        for form in ("fold = zigzag-8", "fold = HS_FOLD_ZIGZAG_8;", "HUBSTREAM_FOLD_ZIGZAG_8=y"):
            self.assertIn(form, output)
        self.assertEqual(self.picture("", "--actual", "actual.ini"), right)

    def test_the_picture_replaces_no_input(self):
        for flag in ("--actual", "--font"):
            self.run_setup("", flag, "actual.ini", "--ppm", "./actual.ini", status=2)
            self.assertEqual((self.folder / "actual.ini").read_bytes(), ACTUAL.encode())

    def test_a_start_that_keeps_dying_ends_in_the_console(self):
        self.run_setup("panel = 32x16\nsave\n")
        for _ in range(2):
            with subprocess.Popen([SETUP, "--store", "."], cwd=self.folder, text=True,
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
                self.assertTrue(any("Running: 32x16" in line for line in program.stdout))
                program.kill()
        output = self.run_setup("stats\nforget\npanel = 16x16\n")
        self.assertRegex(output, "did not last.*\nNo wall runs.\n.*\nRunning: 16x16")


if __name__ == "__main__":
    unittest.main()
