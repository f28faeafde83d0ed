"""A command takes the values that its refusals suggest. test_advice.c does so for the driver."""

import os
import re
import subprocess
import tempfile
import unittest

PROGRAM = os.path.abspath(os.environ["HUBSTREAM"])


class Advice(unittest.TestCase):
    def program(self, *words):
        with tempfile.TemporaryDirectory() as folder:
            return subprocess.run([PROGRAM, *words], capture_output=True, text=True, cwd=folder)

    def test_each_flag_takes_its_example_and_the_ends_of_its_range(self):
        followed = 0
        for command in ["sim", "tune"]:
            flags = re.split("The network|Wall options", self.program(command, "--help").stdout)[0]
            for flag in re.findall(r"^  (--[a-z-]+) [A-Z0-9]", flags, re.MULTILINE):
                # A picture that is not there ends the run once the flags are read.
                words = [command, "absent.png", "--chip", "shiftreg", flag]
                message = self.program(*words, "?").stderr
                if flag not in message:
                    continue
                values = re.findall(r"such as (\d[\w.%]*)", message)
                for ends in re.findall(r"number from ([\d.]+) to ([\d.]*\d)", message):
                    values += ends
                for value in values:
                    self.assertIn("absent.png", self.program(*words, value).stderr, message)
                    followed += 1
        self.assertGreater(followed, 15)

    def test_options_that_clash_name_one_that_mends_it(self):
        for words, advice, mend in [
            ("sim --frames 1 --depth 7", "such as shiftreg", "--chip shiftreg"),
            ("sim --frames 1 --depth 7", "--depth auto", "--depth auto"),
            ("sim --frames 1 --chip shiftreg --ring 1", "--ring auto", "--ring auto"),
            ("sim --frames 1 --chip mbi5153 --clock 13", "such as 10M", "--clock 10M"),
            ("tune --clock 10M --min-refresh 200", "--chip shiftreg", "--chip shiftreg"),
            ("tune --clock 10M --fps max", "--target-fps", "--target-fps 30"),
        ]:
            refusal = self.program(*words.split())
            self.assertEqual(refusal.returncode, 2)
            self.assertIn(advice, refusal.stderr)
            mended = words.replace("--clock 13", "") + " " + mend
            self.assertEqual(self.program(*mended.split()).returncode, 0, mended)


if __name__ == "__main__":
    unittest.main()
