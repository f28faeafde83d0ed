"""The repository as an Arduino library, built by arduino-builder for the simulated wall."""

import collections
import os
import re
import shutil
import unittest
import zipfile
from pathlib import Path

from support import (BUILD, CC, HERE, ROOT, SANITIZE, VERSION, ScratchTest, attempt,
                     firmware_sources, run)

SCRIPT = ROOT / "tools/arduino-zip.sh"
BORDER = 2 * 64 + 2 * 30


def includes(path):
    return re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE)


def forwarded(path):
    """What a file of src/ includes from outside it, as paths from the root."""
    return [os.path.relpath(path.parent / name, ROOT) for name in includes(path)
            if name.startswith("../")]


class Forwarding(unittest.TestCase):
    def test_every_source_is_included_once(self):
        found = [name for unit in ROOT.glob("src/*.c") for name in forwarded(unit)]
        self.assertFalse(firmware_sources() - set(found), "include these in a file of src/")
        self.assertCountEqual(found, firmware_sources(), "src/ names a file twice, or a lost one")

    def test_every_unit_sets_the_optimization_first(self):
        for unit in ROOT.glob("src/*.c"):
            self.assertEqual(includes(unit)[0], "hubstream/optimize.h", unit)

    def test_every_public_header_is_forwarded(self):
        for folder in ROOT.glob("*/include"):
            for header in [*folder.glob("*.h"), *folder.glob("hubstream/*.h")]:
                forwarder = ROOT / "src" / header.relative_to(folder)
                self.assertTrue(forwarder.exists(), f"add {forwarder}, to include {header}")
                self.assertEqual(forwarded(forwarder), [str(header.relative_to(ROOT))])

    # A host's compiler skips the code for the SoCs, so the last two read it as text.

    def test_no_include_starts_at_the_root(self):
        for folder in {Path(name).parts[0] for name in firmware_sources()}:
            for path in (ROOT / folder).rglob("*.[ch]"):
                for name in includes(path):
                    self.assertFalse((ROOT / name).exists(), f"{path}: make {name} a relative path")

    def test_the_files_of_the_port_share_no_name(self):
        files = collections.defaultdict(set)
        tags = run("arduino-ctags", "-f", "-", "--c-kinds=defgstuv",
                   *forwarded(ROOT / "src/esp.c"), cwd=ROOT)
        for name, file in re.findall(r"^(\w+)\t(\S+)", tags, re.MULTILINE):
            files[name].add(file)
        self.assertIn("hs_os_alloc", files)
        self.assertFalse({name: where for name, where in files.items() if len(where) > 1},
                         "src/esp.c compiles these files as one, so rename one of each pair")


class Library(ScratchTest):
    def download(self):
        """The ZIP that a git host would offer, if the working tree were committed."""
        git = ["git", f"--git-dir={self.scratch}/git", f"--work-tree={ROOT}"]
        run("git", "init", "--bare", self.scratch / "git")
        run(*git, "add", "--all", cwd=ROOT)
        archive = self.scratch / "download.zip"
        run(*git, "archive", "--prefix=hubstream-main/", "-o", archive,
            run(*git, "write-tree").strip(), cwd=ROOT)
        return archive

    def install(self, archive):
        with zipfile.ZipFile(archive) as files:
            files.extractall(self.scratch / "libraries")
        (library,) = (self.scratch / "libraries").iterdir()
        return library

    def build(self, library, name, old="", new=""):
        """Builds an example, with `old` changed to `new` in it."""
        sketch = self.scratch / name / f"{name}.ino"
        shutil.copytree(library / "examples/arduino" / name, sketch.parent, dirs_exist_ok=True)
        self.assertIn(old, sketch.read_text())
        sketch.write_text(sketch.read_text().replace(old, new))
        out = self.scratch / "out"
        out.mkdir(exist_ok=True)
        host = {"cc": CC, "build": BUILD, "sanitize": " ".join(SANITIZE),
                "stand_ins": ROOT / "tests/adapters/stand_ins"}
        run("arduino-builder", "-hardware", "/usr/share/arduino-builder",
            "-hardware", HERE / "arduino", "-tools", out, "-libraries", library.parent,
            "-fqbn", "host:esp32:wall", "-build-path", out,
            *(f"-prefs=host.{key}={value}" for key, value in host.items()), sketch)
        return out / "sketch.elf"

    def count_full(self, program, seconds):
        """How many LEDs end up at full red, and at full blue."""
        run(program, "--seconds", seconds, "--ppm", self.scratch / "leds.ppm")
        data = (self.scratch / "leds.ppm").read_bytes()[-64 * 32 * 3:]
        return data[0::3].count(255), data[2::3].count(255)

    def test_the_rules_of_the_library_manager(self):
        archive = self.download()
        with zipfile.ZipFile(archive) as files:
            links = [file.filename for file in files.infolist()
                     if file.external_attr >> 28 == 0o12]
        self.assertEqual(links, [])
        library = self.install(archive)
        for barred in ("**/*.exe", ".development", ".gitmodules", "utility"):
            self.assertEqual(list(library.glob(barred)), [])
        for sketch in library.rglob("*.ino"):
            self.assertTrue(sketch.is_relative_to(library / "examples"), sketch)
            self.assertEqual(sketch.stem, sketch.parent.name)

        lines = (library / "library.properties").read_text().splitlines()
        properties = dict(line.split("=", 1) for line in lines)
        self.assertEqual(properties["version"], VERSION)
        for key in ("name", "author", "maintainer", "sentence", "paragraph", "architectures"):
            self.assertTrue(properties[key], key)
        self.assertTrue((library / "src" / properties["includes"]).exists())

    def test_a_sketch_runs_on_each_family_and_links_only_that(self):
        library = self.install(self.download())
        for chip, family in {"icn2053": "icn", "fm6126a": "shiftreg", "st7789": "tft"}.items():
            with self.subTest(chip):
                program = self.build(library, "Bounce", "= &hs_chip_icn2053", f"= &hs_chip_{chip}")
                self.assertEqual(self.count_full(program, 0.5), (6 * 6, BORDER))
                linked = set(re.findall(r" hs_(icn|shiftreg|tft)_", run("nm", program)))
                self.assertEqual(linked, {family})
                self.assertNotRegex(run("nm", program), r" hs_(options|chips|draft_|type_|read_)")

    def test_a_sketch_takes_its_wall_from_text(self):
        library = self.install(self.download())
        program = self.build(library, "WallFile", "chip = icn2053", "chip = fm6126a")
        self.assertEqual(self.count_full(program, 0.2), (32, 0))
        program = self.build(library, "WallFile", "grid =", "gird =")
        self.assertRegex(attempt(program, "--seconds", 0.1).stdout, 'No wall: line 4: .* "grid"')

    def test_the_receiver_sketch_shows_its_address(self):
        program = self.build(self.install(self.download()), "Receiver")
        output = run(program, "--seconds", 0.1, "--ppm", self.scratch / "leds.ppm")
        self.assertIn("this build has no lwIP", output)
        reds = (self.scratch / "leds.ppm").read_bytes()[-64 * 32 * 3::3]
        self.assertEqual(sum(red > 0 for red in reds), 8 + 3 * 12 + 7 + 3)  # 10.0.0.7

    def test_the_setup_sketch_has_a_console(self):
        program = self.build(self.install(self.download()), "Setup")
        output = run(program, input="chip = fm6126a\nconfig\nidentify\n")
        self.assertRegex(output, "(?s)Running: 64x32.*chip = fm6126a.*What colour")

    def test_the_sketches_print_why_there_is_no_wall(self):
        library = self.install(self.download())
        for name in ("Bounce", "Text"):
            program = self.build(library, name, "height = 32", "height = 7")
            self.assertRegex(attempt(program, "--seconds", 0.1).stdout, "No wall: panel.height: 7")

    def test_the_scripts_zip_runs_the_gfx_sketch(self):
        run(SCRIPT, "new folder/out.zip", cwd=self.scratch)
        library = self.install(self.scratch / "new folder/out.zip")
        self.assertEqual(library.name, "hubstream")
        # The stand-in for Adafruit GFX prints each text as one dot.
        self.assertEqual(self.count_full(self.build(library, "Text"), 0.1), (2, BORDER))

    def test_bad_usage_of_the_script_writes_nothing(self):
        for arguments in (["--help"], ["a.zip", "b.zip"], [""]):
            result = attempt(SCRIPT, *arguments, cwd=self.scratch)
            self.assertEqual((result.returncode, result.stdout[:6]), (2, "Usage:"))
        self.assertEqual(list(self.scratch.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
