"""idf_component.yml, read by the component manager that tools/test.sh installs. Nothing is sent."""

import json
import os
import unittest

from support import BUILD, ROOT, TARGETS, VERSION, ScratchTest, copy_project, firmware_sources, run

PYTHON = BUILD / "venv/bin/python"
READ = """
import json, sys
from idf_component_tools.manager import ManifestManager
manifest = ManifestManager(sys.argv[1], "hubstream", upload_mode="component").load()
needs = {need.name: need.version_spec for need in manifest.requirements}
print(json.dumps([str(manifest.version), sorted(manifest.targets), needs]))
"""


@unittest.skipUnless(PYTHON.exists(), "no component manager; tools/test.sh installs it")
class Manifest(ScratchTest):
    def manager(self, *arguments):
        return run(PYTHON, *arguments, env=os.environ | {
            "IDF_TOOLS_PATH": str(self.scratch), "IDF_COMPONENT_CACHE_PATH": str(self.scratch),
            "IDF_COMPONENT_CHECK_NEW_VERSION": "0"})

    def test_it_is_valid_for_the_registry(self):
        self.assertEqual(json.loads(self.manager("-c", READ, ROOT)),
                         [VERSION, sorted(TARGETS), {"idf": ">=5.5"}])

    def test_the_package_holds_what_a_build_needs_and_no_host_code(self):
        root = copy_project(self.scratch / "hubstream")
        output = self.manager("-m", "idf_component_manager", "component", "pack", "--name",
                              "hubstream", "--project-dir", root)
        self.assertNotIn("WARNING", output)
        package = root / f"dist/hubstream_{VERSION}"
        files = {str(path.relative_to(package)) for path in package.rglob("*") if path.is_file()}
        needed = {"CMakeLists.txt", "Kconfig", "LICENSE", "cmake/component.cmake",
                  "cmake/renamed.c.in", "cmake/hubstream/CMakeLists.txt",
                  "core/include/hubstream.h"}
        self.assertEqual((needed | firmware_sources()) - files, set())
        self.assertEqual([name for name in files if name.startswith(("tests/", "tools/"))], [])


if __name__ == "__main__":
    unittest.main()
