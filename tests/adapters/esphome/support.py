"""What these tests share. CMakeLists.txt sets the environment."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
COMPONENTS = ROOT / "adapters/esphome"
BUILD = Path(os.environ["HUBSTREAM_BUILD"])


def run(*command, **options):
    result = subprocess.run([str(word) for word in command], text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, **options)
    assert result.returncode == 0, f"{' '.join(result.args)[:500]}\n{result.stdout[-6000:]}"
    return result.stdout


def generate(path, *flags):
    """With local files, and before any compiler is called for, ESPHome fetches nothing."""
    return run(sys.executable, "-B", "-m", "esphome", *flags, "compile", "--only-generate", path)


class ScratchTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="hubstream ")))
