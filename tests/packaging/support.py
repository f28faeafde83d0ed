"""What the packaging tests share. CMakeLists.txt sets the environment."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ["HUBSTREAM_BUILD"])
CMAKE, CC = os.environ["CMAKE"], os.environ["CC"]
SANITIZE = [f"-fsanitize={names}" for names in os.environ["HUBSTREAM_SANITIZE"].split()]
STRICT = ["-Wall", "-Wextra", "-Werror"]
TARGETS = ["esp32", "esp32s2", "esp32s3", "esp32p4"]
VERSION = re.search(r'HS_VERSION "(.*)"', (ROOT / "core/include/hubstream.h").read_text())[1]


def firmware_sources():
    """Every .c file outside the host's folders, so that a new folder is missed by no package."""
    return {str(path.relative_to(ROOT)) for path in ROOT.glob("*/**/*.c")
            if not re.match(r"build|(tests|tools|examples|src)/|\.", str(path.relative_to(ROOT)))}


def attempt(*command, **options):
    return subprocess.run([str(word) for word in command], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, timeout=600, **options)


def run(*command, **options):
    result = attempt(*command, **options)
    assert result.returncode == 0, f"{' '.join(result.args)}\n{result.stdout}"
    return result.stdout


def copy_project(to):
    shutil.copytree(ROOT, to, ignore=shutil.ignore_patterns("build*", ".git", ".pio"))
    return to


class ScratchTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp(prefix="hubstream test "))
        self.addCleanup(shutil.rmtree, self.scratch)
