"""The manual's ESP-IDF steps, through the SDK's own configure pass. Needs an exported ESP-IDF."""

import json
import os
import re
import shutil
import unittest
from pathlib import Path

from support import ROOT, ScratchTest, attempt, copy_project, firmware_sources, run
from test_component import read_with_stand_in, registered

MANUAL = (ROOT / "docs/getting-started.md").read_text().split("## ESP-IDF\n")[1].split("\n## ")[0]


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.S)


@unittest.skipUnless(os.environ.get("IDF_PATH") and shutil.which("idf.py"), "needs an ESP-IDF")
class Projects(ScratchTest):
    def hello_world(self):
        project = self.scratch / "hello_world"
        shutil.copytree(Path(os.environ["IDF_PATH"]) / "examples/get-started/hello_world", project)
        (project / "main/hello_world_main.c").write_text(blocks("c")[0])
        return project

    def configure(self, project):
        return attempt("idf.py", "-DIDF_TARGET=esp32s3", "reconfigure", cwd=project,
                       env=os.environ | {"IDF_COMPONENT_CACHE_PATH": str(self.scratch / "cache"),
                                         "IDF_COMPONENT_CHECK_NEW_VERSION": "0"})

    def check(self, project, root):
        """The library has its sources and its menu, and the project's own file compiles with it."""
        result = self.configure(project)
        self.assertEqual(result.returncode, 0, result.stdout)
        build = project / "build"
        description = json.loads((build / "project_description.json").read_text())
        library = description["build_component_info"]["hubstream"]
        self.assertEqual(set(library["sources"]), {str(root / name) for name in firmware_sources()})
        self.assertIn("CONFIG_HUBSTREAM_CHIP_ICN2053=y", (project / "sdkconfig").read_text())
        own, = description["build_component_info"]["main"]["sources"]
        self.assertEqual(Path(own).parent, project / "main")
        entry, = (entry for entry in json.loads((build / "compile_commands.json").read_text())
                  if entry["file"] == own)
        run("sh", "-c", entry["command"], cwd=build)
        return library

    def test_an_example_in_a_checkout_of_any_name(self):
        for name in ("main", "led wall"):
            root = copy_project(self.scratch / name)
            self.check(root / "examples/first_light", root)
            self.assertIn("CONFIG_SPIRAM", (root / "examples/first_light/sdkconfig").read_text())

    def test_the_components_folder_and_that_the_stand_in_agrees(self):
        project = self.hello_world()
        root = copy_project(project / "components/hubstream")
        (project / "main/CMakeLists.txt").write_text(blocks("cmake")[0])
        real = self.check(project, root)

        version = re.search(r"v(\d+\.\d+)", run("idf.py", "--version"))[1]
        told = registered(read_with_stand_in(self.scratch, "esp32s3", version, root))
        for ours, theirs in [("SRCS", "sources"), ("INCLUDE_DIRS", "include_dirs"),
                             ("PRIV_REQUIRES", "priv_reqs")]:
            self.assertEqual(told[ours], set(real[theirs]))

    def test_a_name_that_would_replace_another_component_is_refused(self):
        for name in ("main", "spi_flash"):
            project = self.hello_world()
            copy_project(project / "components" / name)
            result = self.configure(project)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(f"in a folder named '{name}'", " ".join(result.stdout.split()))
            shutil.rmtree(project)

    def test_the_component_manager_by_path(self):
        project = self.hello_world()
        (project / "main/idf_component.yml").write_text(blocks("yaml")[0])
        self.check(project, copy_project(self.scratch / "hubstream"))

    def test_the_component_manager_by_git_url(self):
        origin = copy_project(self.scratch / "origin")
        for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
            run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", *command,
                cwd=origin)
        project = self.hello_world()
        manifest = blocks("yaml")[1].replace("file:///path/to/hubstream", origin.as_uri())
        (project / "main/idf_component.yml").write_text(manifest)
        self.check(project, project / "managed_components/hubstream")


if __name__ == "__main__":
    unittest.main()
