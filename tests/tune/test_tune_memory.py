"""tune recommends only what the SoC has memory for, and sim warns of the rest."""

import json
import os
import subprocess
import unittest

PROGRAM = os.path.join(os.environ["HUBSTREAM_BUILD"], "hubstream")
TOO_BIG = "--panel 128x64 --grid 4x4 --fps 15"


class Memory(unittest.TestCase):
    def program(self, words, status=0):
        result = subprocess.run([PROGRAM, *words.split()], capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def json(self, words, status=0):
        return json.loads(self.program(words + " --json", status).stdout)

    def remedies(self, task):
        """Each one, which is shown to fit, with its controllers."""
        result = self.json("tune " + task, 1)
        self.assertEqual((result["best"], result["binds"]), (None, ["memory"]))
        for remedy in result["remedies"]:
            self.json(f"tune {task} {remedy['options']}")
        return [(remedy["options"], remedy["controllers"]) for remedy in result["remedies"]]

    def test_a_wall_that_is_too_big(self):
        self.assertIn("cannot fit an esp32: it needs 5", self.program("tune " + TOO_BIG, 1).stdout)
        self.assertEqual(self.remedies(TOO_BIG), [("--psram", 1), ("--grid 1x4", 4)])

    def test_one_buffer_saves_a_controller(self):
        task = "--grid 4x1 --fps 20 --psram-size none --reserve 268k"
        self.assertEqual(self.remedies(task)[-1], ("--grid 2x1 --buffers 1", 2))

    def test_savings_come_before_more_controllers(self):
        task = "--grid 6x1 --format rgb888 --clock 5M --ring 0.25 --fps 20 --psram-size none"
        self.assertEqual(self.remedies(task + " --reserve 215k")[:2],
                         [("--buffers 1", 1), ("--format rgb565", 1)])
        self.assertEqual(self.remedies(task + " --reserve 245k")[0],
                         ("--buffers 1 --format rgb565", 1))

    def test_the_depth_gives_way(self):
        task = "tune --chip shiftreg --grid 2x1 --clock 20M --min-refresh 20"
        self.assertEqual(self.json(task)["best"]["depth"], 12)
        self.assertLess(self.json(task + " --reserve 235k")["best"]["depth"], 12)

    def test_sim_runs_and_warns(self):
        for flags, fits in [("", True), ("--wifi", True), ("--wifi --reserve 140k", False),
                            ("--psram", True), ("--psram --psram-size none", False)]:
            result = self.program("sim --frames 1 --json " + flags)
            self.assertEqual(json.loads(result.stdout)["fits"], fits)
            self.assertEqual("would not fit a real esp32" in result.stderr, not fits)

    def test_slower_psram_costs_more(self):
        shares = [self.json("sim --frames 3 " + flags)["cpu_percent"]
                  for flags in ["", "--psram --psram-speed 80M", "--psram"]]
        self.assertLess(shares[0], shares[1])
        self.assertLess(shares[1], shares[2])
        self.assertIn("such as 33M", self.program("sim --psram-speed 80", 2).stderr)


if __name__ == "__main__":
    unittest.main()
