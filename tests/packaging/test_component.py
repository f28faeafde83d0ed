"""The root as an ESP-IDF component, under a stand-in for the SDK's CMake."""

import re
import unittest
from pathlib import Path

from support import (CMAKE, HERE, ROOT, TARGETS, ScratchTest, attempt, copy_project,
                     firmware_sources, run)


def registered(result):
    assert result.returncode == 0, result.stdout
    return {key: set(filter(None, value.split(";")))
            for key, value in re.findall(r"^([A-Z_]+)=(.*)$", result.stdout, re.M)}


def read_with_stand_in(scratch, target="esp32", version="5.5", root=ROOT / "cmake/hubstream",
                       sdk="esp-idf", early=False):
    major, minor = version.split(".")
    how = ["-P", HERE / "idf/CMakeLists.txt"] if early else ["-S", HERE / "idf", "-B", "build"]
    return attempt(CMAKE, f"-DCOMPONENT_DIR={root}", f"-DIDF_TARGET={target}", f"-DIDF_PATH={sdk}",
                   f"-DIDF_VERSION_MAJOR={major}", f"-DIDF_VERSION_MINOR={minor}", *how,
                   cwd=scratch)


class Component(ScratchTest):
    def read(self, *arguments, **options):
        return read_with_stand_in(self.scratch, *arguments, **options)

    def test_both_passes_agree_for_every_target_and_version(self):
        for version in ("5.5", "6.0"):
            for target in TARGETS:
                early = registered(self.read(target, version, early=True))
                real = registered(self.read(target, version))
                self.assertEqual(real["SRCS"], {str(ROOT / name) for name in firmware_sources()})
                self.assertEqual(early["PRIV_REQUIRES"], real["PRIV_REQUIRES"])
                self.assertIn("esp_timer", real["PRIV_REQUIRES"])
                self.assertEqual("esp_driver_dma" in real["PRIV_REQUIRES"], version == "6.0")
                self.assertEqual(real["INCLUDE_DIRS"], {str(ROOT / "core/include"),
                                                        str(ROOT / "adapters/include"),
                                                        str(ROOT / "net/include"),
                                                        str(ROOT / "setup/include")})

    def test_a_folder_named_main_is_refused(self):
        result = self.read(root=copy_project(self.scratch / "main"))
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("would replace the component of that name", " ".join(result.stdout.split()))

    def test_refusals_give_the_reason(self):
        for target, version, reason in [("esp32c6", "5.5", "PARLIO cannot send without end"),
                                        ("esp32c3", "6.0", "no back end for the esp32c3"),
                                        ("esp32s31", "6.0", "no back end for the esp32s31"),
                                        ("esp32", "5.4", "needs ESP-IDF 5.5 or later")]:
            result = self.read(target, version)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(reason, " ".join(result.stdout.split()))
            self.assertEqual(self.read(target, version, early=True).returncode, 0)

    def test_it_builds_under_platformio_in_a_folder_of_any_name(self):
        root = copy_project(self.scratch / "led wall-0.1")
        sources = registered(self.read(root=root, sdk="packages/framework-espidf"))["SRCS"]
        self.assertEqual(len({Path(source).name for source in sources}), len(firmware_sources()))
        run(CMAKE, "--build", self.scratch / "build", "--parallel", "2")
        self.assertIn(" T hs_wall_new", run("nm", self.scratch / "build/component/libcomponent.a"))


if __name__ == "__main__":
    unittest.main()
