"""Runs the C examples and the README's application, and reads the simulated LEDs."""

import os
import subprocess
import tempfile
import unittest

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
CYAN, MAGENTA, YELLOW, BLACK = (0, 255, 255), (255, 0, 255), (255, 255, 0), (0, 0, 0)


def start(example, *arguments):
    return subprocess.run([os.environ[example], *arguments], capture_output=True, text=True,
                          timeout=120)


def show(example, seconds):
    """The log, and the lit LEDs by (x, y), of a run without violations."""
    with tempfile.NamedTemporaryFile() as ppm:
        result = start(example, "--seconds", str(seconds), "--ppm", ppm.name)
        assert result.returncode == 0 and " 0 violations" in result.stdout, result
        _, size, _, data = ppm.read().split(b"\n", 3)
    width = int(size.split()[0])
    pixels = zip(data[0::3], data[1::3], data[2::3])
    return result.stdout, {(i % width, i // width): p for i, p in enumerate(pixels) if any(p)}


def block(x, y, width, height, color):
    return {(x + i, y + j): color for i in range(width) for j in range(height)}


def first_light(width, height, has_ticks=True):
    marks = {**block(0, 0, 3, 3, RED), **block(width - 3, 0, 3, 3, GREEN),
             **block(0, height - 3, 3, 3, BLUE), **block(width - 3, height - 3, 3, 3, WHITE),
             **block(22, 0, 4, height, RED)}
    for y in range(height):
        marks[4 + y % 16, y] = MAGENTA if y // 16 % 2 else YELLOW
    for x in range(0, width if has_ticks else 0, 16):
        marks.update({**block(x, 4, 1, 3, CYAN), **block(x, height - 7, 1, 3, CYAN)})
    for step in range(width - 28):
        gray = 255 * (step + 1) // (width - 28)
        marks.update(block(28 + step, height // 2 - 4, 1, 8, (gray,) * 3))
    return marks


def largest_difference(leds, expected):
    return max(abs(a - b) for at in {*leds, *expected}
               for a, b in zip(leds.get(at, BLACK), expected.get(at, BLACK)))


class FirstLight(unittest.TestCase):
    def test_every_led(self):
        log, leds = show("FIRST_LIGHT", 0.3)
        self.assertEqual(set(leds.items()), set(first_light(64, 32).items()))
        self.assertIn("64x32 pixels, 1/16 scan, clock 13333333 Hz", log)

    def test_on_row_pulse_chips(self):
        _, leds = show("FIRST_LIGHT_FM6373", 0.3)
        self.assertEqual(set(leds.items()), set(first_light(64, 32).items()))

    def test_on_shift_registers(self):
        log, leds = show("FIRST_LIGHT_FM6126A", 0.1)
        # The darkest of 256 levels of light is 9 steps of lightness.
        self.assertLessEqual(largest_difference(leds, first_light(64, 32)), 9)
        self.assertRegex(log, "1/16 scan.*\n.*passes a second.*\nbar red: frames 1,")

    def test_on_tfts(self):
        for chip, width, height in [("ST7789", 320, 170), ("ILI9486", 480, 320)]:
            log, leds = show("FIRST_LIGHT_" + chip, 0.4)
            expected = first_light(width, height, has_ticks=False)
            self.assertLessEqual(largest_difference(leds, expected), 7)  # 5 bits
            self.assertRegex(log, f"^{width}x{height} pixels, clock .*\nat most .*\nbar red")

    def test_the_bar_changes_colour_and_the_log_names_it(self):
        for second, (name, color) in enumerate([("green", GREEN), ("blue", BLUE)], start=1):
            log, leds = show("FIRST_LIGHT", second + 0.3)
            self.assertEqual((leds[22, 0], leds[25, 31]), (color, color))
            self.assertRegex(log.splitlines()[-2], f"^bar {name}: frames {second + 1},.*restarts 0")


class Plasma(unittest.TestCase):
    def test_it_is_smooth_colourful_and_moves_at_60_fps(self):
        _, early = show("PLASMA", 0.3)
        log, late = show("PLASMA", 1.2)
        self.assertEqual(len(late), 64 * 32)
        self.assertGreater(len(set(late.values())), 100)
        self.assertGreater(sum(early[at] != late[at] for at in late), 1900)
        steps = [abs(a - b) for (x, y), pixel in late.items() if x > 0
                 for a, b in zip(pixel, late[x - 1, y])]
        self.assertLess(max(steps), 50)
        self.assertRegex(log, r"^60 fps\n")

    def test_on_the_other_families(self):
        for chip, pixels in [("FM6373", 64 * 32), ("FM6126A", 64 * 32), ("ST7789", 320 * 170)]:
            log, leds = show("PLASMA_" + chip, 1.4)
            self.assertEqual(len(leds), pixels)
            self.assertGreater(len(set(leds.values())), 100)
            self.assertRegex(log, r"^(59|60|61) fps\n")
        self.assertEqual(len(show("PLASMA_ILI9486", 0.3)[1]), 480 * 320)


class Readme(unittest.TestCase):
    def test_the_square_moves_a_pixel_a_frame(self):
        lefts = []
        for seconds in (0.5, 1.5):
            _, leds = show("README", seconds)
            left, top = min(leds)
            red, green, blue = leds[left, top]
            self.assertEqual(leds, block(left, 8, 16, 16, (red, green, blue)))
            self.assertEqual((red, blue), (255, 0))
            self.assertAlmostEqual(green, 128, delta=3)
            lefts.append(left)
        self.assertAlmostEqual(lefts[1] - lefts[0], 60, delta=1)


class HostMain(unittest.TestCase):
    def assert_refused(self, result, message):
        self.assertEqual(result.returncode, 2, result)
        self.assertIn(message, result.stderr)

    def test_bad_options(self):
        self.assert_refused(start("PLASMA", "--frames", "1"), '"--frames" is no option')
        self.assert_refused(start("PLASMA", "--ppm"), "--ppm needs a value")
        for seconds in ("", "0", "-1", "nan", "inf", "2s"):
            self.assert_refused(start("PLASMA", "--seconds", seconds), "give a number above 0")

    def test_a_file_that_cannot_be_written(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assert_refused(start("PLASMA", "--seconds", "0.1", "--ppm", folder), "cannot write")

    def test_an_application_that_gets_no_wall(self):
        result = start("REFUSED")
        self.assert_refused(result, "panel.chip: not set")
        self.assert_refused(result, "made no wall")


if __name__ == "__main__":
    unittest.main()
