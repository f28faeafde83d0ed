"""library.json and the examples' platformio.ini, read by PlatformIO itself."""

import json
import os
import re
import tarfile
import unittest

from support import BUILD, HERE, ROOT, VERSION, ScratchTest, copy_project, run

PYTHON = BUILD / "venv/bin/python"
PROJECT = """
[env:wall]
platform = symlink://{platform}
board = wall
framework = {framework}
lib_deps = {library}
"""
APPLICATION = """
#include "hubstream/app.h"

void app_main(void)
{
    hs_config_t config = hs_config_from_kconfig();
    hs_wall_t *wall;
    if (hs_wall_new(&config, &wall) == HS_OK) {
        hs_draw_rect(wall, 8, 8, 16, 16, 0xFF8000);
        hs_wall_present(wall);
    }
}
"""


@unittest.skipUnless(PYTHON.exists(), "the build folder has no venv; tools/test.sh makes it")
class PlatformIO(ScratchTest):
    def pio(self, *arguments):
        return run(PYTHON, "-B", HERE / "platformio/offline_pio.py", *arguments, cwd=self.scratch,
                   env={**os.environ, "PLATFORMIO_CORE_DIR": str(self.scratch / "core")})

    def install_scons(self):
        """PyPI's SCons, as the package that PlatformIO would download."""
        version = run(PYTHON, "-c", "from platformio.dependencies import get_core_dependencies;"
                      "print(get_core_dependencies()['tool-scons'])").strip("~\n")
        name = {"name": "tool-scons", "version": version}
        folder = self.scratch / "core/packages/tool-scons"
        folder.mkdir(parents=True)
        (folder / "package.json").write_text(json.dumps(name))
        (folder / ".piopm").write_text(json.dumps(
            {**name, "type": "tool", "spec": {"owner": "platformio", "name": "tool-scons"}}))
        (folder / "scons.py").write_text("from SCons.Script import main\nmain()\n")

    def build_and_run(self, framework, library):
        self.install_scons()
        (self.scratch / "platformio.ini").write_text(
            PROJECT.format(platform=HERE / "platformio", framework=framework, library=library))
        (self.scratch / "src").mkdir()
        (self.scratch / "src/main.c").write_text(APPLICATION)
        log = self.pio("run", "--verbose")

        units = re.findall(r"^g?cc .* -c .*hubstream.*/src/\w+\.c\"?$", log, re.MULTILINE)
        units = [command.split() for command in units if "src/main.c" not in command]
        self.assertEqual(len(units), len(list(ROOT.glob("src/*.c"))), log)
        for command in units:
            self.assertEqual([flag for flag in command if flag[:2] == "-O"], ["-O2"])

        program = self.scratch / ".pio/build/wall/program"
        self.assertEqual(set(re.findall(r" hs_(icn|shiftreg|tft)_", run("nm", program))), {"icn"})
        run(program, "--seconds", "0.1", "--ppm", self.scratch / "leds.ppm")
        data = (self.scratch / "leds.ppm").read_bytes()[-64 * 32 * 3:]
        self.assertEqual(data[0::3].count(255), 16 * 16)

    def test_the_package_passes_the_schema_and_builds(self):
        self.pio("pkg", "pack", ROOT)
        package = self.scratch / f"hubstream-{VERSION}.tar.gz"
        with tarfile.open(package) as files:
            top = {name.split("/")[0] for name in files.getnames()}
        self.assertFalse(top & {"tests", "tools", BUILD.name})
        self.build_and_run("arduino", f"file://{package}")

    def test_a_linked_checkout_builds(self):
        copy_project(self.scratch / "hubstream")
        self.build_and_run("espidf", "symlink://hubstream")

    def test_the_examples_projects_are_valid(self):
        projects = list(ROOT.glob("examples/*/platformio.ini"))
        self.assertTrue(projects)
        for project in projects:
            report = self.pio("project", "config", "--lint", "-d", project.parent)
            self.assertIn("free from linting errors", report)


if __name__ == "__main__":
    unittest.main()
