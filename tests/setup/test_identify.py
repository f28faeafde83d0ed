"""hubstream identify: by itself, in a terminal, and in its window."""

import json
import os
import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

HUBSTREAM = os.environ["HUBSTREAM"]
FOLDED = "chip = shiftreg\npanel = 32x16\nscan = 4\nfold = run=8, reversed=1\ncolor-order = gbr\n"
MAPPED = "chip = icn2053\npanel = 16x8\nmap = 15..0,0 | 15..0,4\ngrid = 1x2\n"
ENV = {key: value for key, value in os.environ.items()
       if not key.startswith(("SDL_", "WAYLAND_", "DBUS_", "DISPLAY"))}
ENV["DBUS_SESSION_BUS_ADDRESS"] = "disabled:"
MARGIN, PITCH = 40, 28  # of the LEDs of a 32x16 panel in the window


def read_question(program):
    text = ""
    while not text.endswith("\n> ") and (character := program.stdout.read(1)):
        text += character
    return text


class Identify(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "actual.ini").write_text(FOLDED)

    def hubstream(self, words, status=0, typed=""):
        result = subprocess.run([HUBSTREAM, *words.split()], input=typed, text=True, env=ENV,
                                capture_output=True, cwd=self.folder, timeout=120, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def start(self, **env):
        program = subprocess.Popen([HUBSTREAM, "identify", "--actual", "actual.ini"], text=True,
                                   env=ENV | env, cwd=self.folder, stdin=subprocess.PIPE,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.addCleanup(program.__exit__, None, None, None)
        self.addCleanup(program.kill)
        return program

    def check_wall(self, path):
        self.hubstream("sim --wall actual.ini --frames 1 --png right.png")
        self.hubstream(f"sim --wall {path} --actual actual.ini --frames 1 --png seen.png")
        self.assertEqual((self.folder / "seen.png").read_bytes(),
                         (self.folder / "right.png").read_bytes())

    def test_a_fold_is_saved_and_reported(self):
        report = json.loads(self.hubstream("identify --panel 32x16 --chip shiftreg --actual "
                                           "actual.ini --auto --wall-out found.ini --json").stdout)
        self.assertIn(report["questions"], range(5, 21))
        self.assertEqual(report["wall"], (self.folder / "found.ini").read_text())
        self.assertIn("HS_FOLD(8, false, false, 1, 0)", report["c"])
        self.assertIn("CONFIG_HUBSTREAM_ORDER_GBR=y", report["sdkconfig"])
        self.assertEqual(len(list(self.folder.iterdir())), 2)
        self.check_wall("found.ini")

    def test_a_map_is_saved_beside_the_wall_file(self):
        (self.folder / "actual.ini").write_text(MAPPED)
        (self.folder / "out").mkdir()
        self.hubstream("identify --actual actual.ini --auto --wall-out out/found.ini")
        (self.folder / "out").rename(self.folder / "moved")
        self.assertIn("hubstream-map 1", (self.folder / "moved/found.ini.map").read_text())
        self.check_wall("moved/found.ini")

    def test_failures_leave_no_file(self):
        (self.folder / "actual.ini").write_text("chip = fm6126a\npanel = 16x8\n")
        for flags, status, message in (
                ("--actual actual.ini --auto --chip shiftreg", 1, "likely causes"),
                ("--actual actual.ini --auto --panel 32x8", 1, "not found"),
                ("--actual actual.ini", 1, "the answers ended"),
                ("--actual missing.ini", 2, "missing.ini"),
                ("--actual actual.ini --chip st7789", 2, "share no connector"),
                ("--panel 64x32", 2, "--actual WALLFILE")):
            with self.subTest(flags):
                result = self.hubstream(f"identify {flags} --wall-out found.ini --json", status)
                self.assertIn(message, result.stderr)
                self.assertEqual(len(list(self.folder.iterdir())), 1)
                self.assertTrue(status == 2 or not json.loads(result.stdout)["found"])

    def test_a_person_answers_from_the_terminal(self):
        program = self.start()
        while (text := read_question(program)).endswith("> "):
            rows = re.findall(r"^[ \d]{3} ([.rgybmcW]{32})$", text, re.MULTILINE)
            leds = "".join(rows)
            if "What colour" in text:
                answer = leds.strip(".")[0]
            elif "How many" in text:
                answer = rows.count("r" * 32)
            elif "Where" in text:
                answer = f"{leds.index('W') % 32},{leds.index('W') // 32}"
            else:
                answer = "yes" if rows[1].startswith("Wrrrr") else "quit"
            print(answer, file=program.stdin, flush=True)
        self.assertIn("fold = run=8, reversed=1\ncolor-order = gbr\n", text)
        self.assertEqual(program.wait(), 0)

    def test_a_person_clicks_and_types_in_the_window(self):
        talk = self.hubstream("identify --actual actual.ini --auto").stdout
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1000x720x24", "-noreset", "-nolisten",
             "tcp", "-fbdir", self.folder], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            text=True)
        self.addCleanup(server.communicate)
        self.addCleanup(server.terminate)
        display = ":" + server.stdout.readline().strip()

        def xdotool(*words):
            subprocess.run(["xdotool", *map(str, words)], env=ENV | {"DISPLAY": display},
                           check=True, timeout=60)

        def white_led():
            for _ in range(600):
                screen = (self.folder / "Xvfb_screen0").read_bytes()[-4 * 1000 * 720:]
                for y in range(MARGIN + 5, MARGIN + 16 * PITCH, PITCH):
                    for x in range(MARGIN + 5, MARGIN + 32 * PITCH, PITCH):
                        is_white = screen.startswith(b"\xff" * 3, 4 * (y * 1000 + x))
                        if is_white and (x, y) not in clicked:
                            return x, y
                time.sleep(0.1)
            return self.fail("no LED is white")

        program = self.start(DISPLAY=display)
        clicked = []
        for nth, answer in enumerate(re.findall("^> (.*)", talk, re.MULTILINE)):
            text = read_question(program)
            if "Where" in text:
                clicked.append(white_led())
                xdotool("mousemove", *clicked[-1], "click", 1)
            elif nth == 0:
                print(answer, file=program.stdin, flush=True)
            else:
                xdotool("search", "--name", "hubstream identify", "windowfocus", "--sync",
                        "type", answer + "\r")
        self.assertIn("fold = run=8, reversed=1\n", read_question(program))
        self.assertEqual((program.wait(), len(clicked)), (0, talk.count("Where")))


if __name__ == "__main__":
    unittest.main()
