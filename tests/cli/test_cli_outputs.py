"""No command lets an output take the place of an input."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["HUBSTREAM"])
WALL = "panel = 16x4\nclock = 1M\n"
# No fold gives this order, so `identify` saves a map.
ORDER = [3, 0, 7, 1, 12, 5, 9, 2, 15, 4, 8, 13, 6, 11, 14, 10]
MAP = "hubstream-map 1\npositions 16\n" + "".join(
    f"{line} {lane} {position} {x} {2 * lane + line}\n"
    for line in range(2) for lane in range(2) for position, x in enumerate(ORDER))


class Outputs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        files = {"w.ini": WALL, "m.map": MAP, "out.ini.map": MAP, "p.ppm": "P3 1 1 255 0 255 0\n",
                 "sub/mapped.ini": WALL + "map = ../m.map\n",
                 "beside.ini": WALL + "map = out.ini.map\n",
                 "font.ttf": "a font", "stdin": "quit\n"}
        (self.folder / "sub").mkdir()
        for name, text in files.items():
            (self.folder / name).write_text(text)

    def program(self, words):
        with open(self.folder / "stdin") as stdin:
            return subprocess.run([PROGRAM, *words.split()], capture_output=True, text=True,
                                  cwd=self.folder, stdin=stdin)

    def succeed(self, words):
        run = self.program(words)
        self.assertEqual(run.returncode, 0, run.stderr)

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def assert_refused(self, words, cause):
        before = self.contents()
        run = self.program(words)
        with self.subTest(words):
            self.assertEqual((run.returncode, run.stdout), (2, ""))
            self.assertRegex(run.stderr, f"is the {cause} .*; name another output")
            self.assertEqual(self.contents(), before)

    def test_no_output_replaces_a_wall_file_or_a_map(self):
        for command in ["sim --png", "view --screenshot", "tune --plot"]:
            self.assert_refused(f"{command} w.ini --wall w.ini", "wall file")
            self.assert_refused(f"{command} w.ini --wall w.ini --wall beside.ini", "wall file")
        for command in ["sim --png", "view --screenshot", "tune --plot", "tune --wall-out",
                        "identify --auto --actual w.ini --wall-out"]:
            self.assert_refused(f"{command} m.map --panel 16x4 --map m.map", "map file")
            self.assert_refused(f"{command} m.map --wall sub/mapped.ini", "map file")

    def test_no_output_replaces_the_actual_panels(self):
        for command in ["sim --png", "view --screenshot", "identify --auto --wall-out"]:
            self.assert_refused(f"{command} w.ini --wall w.ini --actual w.ini", "file of --actual")
            self.assert_refused(f"{command} m.map --actual sub/mapped.ini", "map of --actual")

    def test_the_map_beside_a_found_wall_replaces_no_input(self):
        command = "identify --auto --wall-out out.ini"
        self.assert_refused(f"{command} --actual beside.ini", "map of --actual")
        self.assert_refused(f"{command} --actual w.ini --wall beside.ini", "map file")

    def test_no_output_replaces_a_picture_a_font_or_stdin(self):
        self.assert_refused("sim p.ppm --png p.ppm", "input")
        self.assert_refused("view p.ppm --screenshot p.ppm", "input")
        self.assert_refused("view - --screenshot stdin", "input")
        self.assert_refused("view --font font.ttf --screenshot font.ttf", "font")
        identify = "identify --actual w.ini --no-window"
        self.assert_refused(f"{identify} --font font.ttf --wall-out font.ttf", "font")
        self.assert_refused(f"{identify} --wall-out stdin", "file of answers")

    def test_another_spelling_or_a_link_is_the_same_file(self):
        (self.folder / "soft.u16").symlink_to("w.ini")
        os.link(self.folder / "w.ini", self.folder / "hard.u16")
        for output in ["--png sub/../w.ini", "--trace soft.u16", "--png new.png --trace hard.u16"]:
            self.assert_refused(f"sim --wall w.ini {output}", "wall file")
        self.assert_refused("sim --wall soft.u16 --png w.ini", "wall file")

    def test_no_output_replaces_a_capture(self):
        self.succeed("sim --wall w.ini --frames 3 --trace a.u16")
        self.assert_refused("view a.u16 --screenshot a.u16", "input")
        self.assert_refused("decode a.u16 --wall-out a.u16", "capture")
        (self.folder / "sub/upload-0001.ppm").symlink_to("../a.u16")
        self.assert_refused("decode a.u16 --uploads sub", "capture")

    def test_a_wall_file_may_be_brought_up_to_date(self):
        self.succeed("tune --wall w.ini --target-fps 50 --wall-out ./w.ini")
        self.assertRegex((self.folder / "w.ini").read_text(), "(?s)panel = 16x4.*fps = 50")
        identify = "identify --auto --actual sub/mapped.ini --wall-out out.ini"
        self.succeed(identify)
        (self.folder / "out.ini.map").write_text(MAP + "# old\n")
        self.succeed(f"{identify} --wall out.ini")
        self.assertNotIn("# old", (self.folder / "out.ini.map").read_text())


if __name__ == "__main__":
    unittest.main()
