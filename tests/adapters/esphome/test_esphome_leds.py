"""Runs ESPHome's generated program on the simulated board, and looks at the LEDs.

Compiling is slow, so there is one program. It has a display for each case, and each run starts one.
"""

import json
import os
import sys
import unittest
from types import SimpleNamespace

from PIL import Image, ImageChops
from support import BUILD, COMPONENTS, HERE, ROOT, generate, run

sys.path.insert(0, str(ROOT / "tests/cards"))
import cards  # noqa: E402

FOLDER = BUILD / "esphome"
PROJECT = FOLDER / ".esphome/build/gallery"

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3, (0,) * 3
GLYPHS = {"F": ["###", "#..", "##.", "#..", "#.."], "4": ["#.#", "#.#", "###", "..#", "..#"]}

# The same in C++ and in Python. No two pixels near each other are alike.
PATTERN = """
for (int y = 0; y < it.get_height(); y++) {
  for (int x = 0; x < it.get_width(); x++) {
    const int n = (x * 37 + y * 101) % 509;
    it.draw_pixel_at(x, y, Color(n % 8 * 36, n / 8 % 8 * 36, n / 64 * 36));
  }
}"""


def pattern(width, height):
    codes = [(x * 37 + y * 101) % 509 for y in range(height) for x in range(width)]
    return Image.frombytes("RGB", (width, height),
                           bytes((n >> shift & 7) * 36 for n in codes for shift in (0, 3, 6)))


# Where the panels of a 2x2 wall hang, from the controller on.
LAYOUTS = {
    "TOP_LEFT_DOWN": "0,0,180 16,0,180 16,8 0,8",
    "TOP_RIGHT_DOWN": "16,0 0,0 0,8,180 16,8,180",
    "BOTTOM_LEFT_UP": "0,8,180 16,8,180 16,0 0,0",
    "BOTTOM_RIGHT_UP": "16,8 0,8 0,0,180 16,0,180",
    "TOP_LEFT_DOWN_ZIGZAG": "16,0 0,0 16,8 0,8",
    "TOP_RIGHT_DOWN_ZIGZAG": "16,0 0,0 16,8 0,8",
    "BOTTOM_LEFT_UP_ZIGZAG": "16,8 0,8 16,0 0,0",
    "BOTTOM_RIGHT_UP_ZIGZAG": "16,8 0,8 16,0 0,0",
}
# On a panel 16 wide: the height, the rows in a band, and the pixels in a run.
WIRINGS = [("SCAN_1_4_16PX_HIGH", 16, 4, 16), ("SCAN_1_8_32PX_HIGH", 32, 8, 4),
           ("SCAN_1_8_32PX_FULL", 32, 8, 16), ("SCAN_1_8_40PX_HIGH", 40, 10, 16),
           ("SCAN_1_8_64PX_HIGH", 64, 16, 16), ("SCAN_1_8_32PX_HIGH", 64, 8, 2)]
ROTATIONS = [0, 90, 180, 270]

# Linear and at full brightness, the LEDs give back what was drawn. A slow clock is less work.
PLAIN = {"panel_width": 16, "panel_height": 8, "board": "esp32-trinity", "gamma_correct": "LINEAR",
         "brightness": 255, "clock": "2MHz", "update_interval": "20ms"}
PATTERNED = PLAIN | {"lambda": PATTERN}
# Each frame is of one colour, and is due before the wall can take it.
FLASHING = PLAIN | {"fps": 25, "update_interval": "5ms", "lambda": """
static int frame;
it.filled_rectangle(0, 0, it.get_width(), it.get_height(), ++frame % 2 ? Color(255, 0, 0)
                                                                       : Color(0, 0, 255));"""}
ODD_PANEL = ("panel = 16x8\nscan = 2\nchip = fm6353\ncolor-order = gbr\n"
             "map = 0..15,2 15..0,0 | 1..15,6 0,6 0..15,4\n")
CHIPS = ["FM6126A", "ICN2053", "FM6373"]
TFT = {"chip": "st7789", "panel": "16x8", "clock": "1MHz", "wr_pin": 2, "dc_pin": 4, "cs_pin": 5,
       **{f"d{bit}_pin": 12 + bit for bit in range(8)}}
# Their keep-alive reads the one buffer, and is nearly always at it.
RESENDING = {name: keys | {"keep_alive": 10, "clock": "1MHz"} for name, keys in {
    "gclk": PLAIN | {"chip": "ICN2053", "buffers": "single", "panel_width": 128},
    "row_pulse": PLAIN | {"chip": "FM6373", "buffers": "single", "panel_width": 128},
    "glass": TFT | {"panel": "128x64"}}.items()}
MEDDLED = RESENDING | {"plain": PLAIN, "two_buffers": PLAIN | {"chip": "ICN2053"}}
# At 12, 10, 9, 8, 7, 6, 5 and 4 bits this one refreshes at 14, 52, 93, 150, 162, 177, 195, 217 Hz.
DEEP = PATTERNED | {"panel_width": 64, "panel_height": 32, "bit_depth": 12}
REFRESHES = {
    "stated": (DEEP | {"min_refresh_rate": 170}, "Shows 6 bits a colour, for a refresh of 170 Hz"),
    "reached": (DEEP | {"min_refresh_rate": 40, "bit_depth": 9}, "Shows 9 bits"),
    "missed": (DEEP | {"min_refresh_rate": 200, "clock": "1MHz"}, "Even at 4 bits .* below 200 Hz"),
    "implied": (DEEP, "Shows 10 bits a colour, for a refresh of 50 Hz"),
    "idle": (DEEP | {"update_interval": "never"}, "Shows 9 bits a colour, for a refresh of 60 Hz"),
    "hasty": (DEEP | {"update_interval": "2ms"}, "Even at 8 bits .* below 200 Hz"),
}
DISPLAYS = {
    # First, since each turn of the loop logs one more display.
    "defaults": {"panel_width": 16, "panel_height": 8, "board": "esp32-trinity",
                 "update_interval": "20ms", "lambda": "it.fill(Color(255, 128, 0));"},
    **{f"refresh_{name}": keys for name, (keys, _) in REFRESHES.items()},
    "horizontal": PATTERNED | {"layout_cols": 3},
    **{name: PATTERNED | {"layout": name, "layout_rows": 2, "layout_cols": 2} for name in LAYOUTS},
    **{f"{name}_{height}": PATTERNED | {"panel_height": height, "scan_wiring": name}
       for name, height, _, _ in WIRINGS},
    **{f"rotation_{turn}": PATTERNED | {"rotation": turn} for turn in ROTATIONS},
    **{f"flashing_{chip}": FLASHING | {"chip": chip} for chip in CHIPS},
    "turned_later": PLAIN | {
        "mirror": "x", "rotate": 90,
        "lambda": "it.set_rotation(DISPLAY_ROTATION_90_DEGREES);" + PATTERN},
    "text_and_image": {"wall": "wall.ini", "update_interval": "20ms", "lambda": """
it.print(1, 2, id(small), Color(0, 255, 0), "F4");
it.image(20, 1, id(photo));"""},
    **{name: {"wall": f"{name}.ini", "board": "trinity", "gamma": "linear", "format": "rgb888",
              "clock": "2MHz", "update_interval": "20ms", "lambda": PATTERN}
       for name in ("found", "imported")},
    "paged": PLAIN | {"pages": [{"lambda": "it.fill(Color(255, 0, 0));"},
                                {"lambda": "it.draw_pixel_at(3, 2, Color(0, 0, 255));"}]},
    "dimmed": PLAIN | {"update_interval": "never", "lambda": "it.fill(Color(255, 255, 255));"},
    "card": PLAIN | {"panel_width": 64, "panel_height": 32, "clock": "4MHz", "bit_depth": 6,
                     "show_test_card": True},
    "in_bulk": PLAIN | {"update_interval": "never", "lambda": """
static const uint8_t words[] = {9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0xF8, 0, 0, 0x1F, 9, 9};
static const uint8_t bytes[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255};
it.start_clipping(1, 1, 15, 7);
it.fill(Color(0, 255, 0));
it.draw_pixel_at(0, 0, Color(255, 255, 255));
it.draw_pixels_at(0, 0, 2, 2, bytes, COLOR_ORDER_RGB, COLOR_BITNESS_888, true);
it.end_clipping();
it.draw_pixels_at(4, 0, 2, 1, words, COLOR_ORDER_RGB, COLOR_BITNESS_565, true, 1, 1, 1);
it.draw_pixels_at(7, 0, 1, 1, words + 10, COLOR_ORDER_RGB, COLOR_BITNESS_565, false);
it.draw_pixels_at(8, 0, 1, 1, words + 13, COLOR_ORDER_RGB, COLOR_BITNESS_332, false);
it.draw_pixels_at(9, 0, 1, 1, bytes, COLOR_ORDER_BGR, COLOR_BITNESS_888, false);
it.draw_pixels_at(15, 6, 2, 2, bytes, COLOR_ORDER_RGB, COLOR_BITNESS_888, false);"""},
    "rendered": PLAIN | {"fps": 25, "update_interval": "never"},
    **{f"resent_{name}": keys | {"update_interval": "110ms", "lambda": FLASHING["lambda"]}
       for name, keys in RESENDING.items()},
    **{f"rendered_{name}": keys | {"update_interval": "never"} for name, keys in RESENDING.items()},
    **{f"meddled_{name}": keys | {"update_interval": "never", "fps": 10}
       for name, keys in MEDDLED.items()},
    "overlaid": PLAIN | {"update_interval": "never", "fps": 10,
                         "lambda": "it.draw_pixel_at(0, 0, Color(0, 0, 255));"},
    "tft": TFT | {"update_interval": "20ms", "lambda": PATTERN},
    "listening": PLAIN | {"listen": {"silence": "200ms"}, "update_interval": "never",
                          "auto_clear_enabled": False,
                          "lambda": "it.draw_pixel_at(3, 2, Color(255, 0, 0));"},
    "listening_often": FLASHING | {"listen": {"silence": "200ms"}},
    "listening_busily": PLAIN | {"listen": {"silence": "200ms"}, "update_interval": "never",
                                 "fps": 20},
}
# As LVGL does: from its loop, in strips of RGB565, with nothing to mark a frame's end.
RENDER = """
static int turn;
if (turn++ == 0) {
  id(NAME).add_renderer(id(renderer));
}
const int width = id(NAME).get_width();
std::vector<uint16_t> strip(2 * width, turn / PERIOD % 2 ? 0x00F8 : 0x1F00);
for (int y = 0; turn % PERIOD == 0 && y < id(NAME).get_height(); y += 2) {
  id(NAME).draw_pixels_at(0, y, width, 2, reinterpret_cast<const uint8_t *>(strip.data()),
                          COLOR_ORDER_RGB, COLOR_BITNESS_565, true);
}"""
RENDERS = [{"lambda": RENDER.replace("NAME", name).replace("PERIOD", "7" if "_" in name else "1")}
           for name in DISPLAYS if name.startswith("rendered")]
# As an automation does: at any time, and with no word to the display.
MEDDLE = """
static int turn;
static const uint8_t yellow[] = {255, 255, 0};
auto &it = *id(NAME);
if (++turn <= 30 && turn % 2 == 0) {
  const int x = turn / 2;
  if (x == 3) it.horizontal_line(0, 7, 4, Color(255, 0, 0));
  if (x == 3) it.fill(Color(0, 0, 255));
  if (x % 5 == 0) it.set_rotation(DisplayRotation(180 * (x / 5 % 2)));
  it.vertical_line(x, -1, 3, Color(255, 0, 0));
  it.draw_pixel_at(it.get_width(), it.get_height(), Color(255, 0, 0));
  it.draw_pixels_at(x, 2, 1, 1, yellow, COLOR_ORDER_RGB, COLOR_BITNESS_888, true);
  it.start_clipping(x, 3, x + 1, 5);
  it.fill(Color(0, 0, 0));
  it.end_clipping();
}"""
RENDERS += [{"lambda": MEDDLE.replace("NAME", f"meddled_{name}")} for name in MEDDLED]
# Ever more often than frames go, so that the wall is idle at first and then busy.
RENDERS.append({"lambda": '''
static int turn;
if (++turn == 2 || turn == 4 || turn == 7 || turn == 9) {
  id(overlaid).update();
  id(overlaid).start_clipping(turn, 0, turn + 1, 1);
  id(overlaid).fill(Color(255, 0, 0));
  id(overlaid).end_clipping();
}'''})
RENDERS.append({"lambda": "id(listening_busily).draw_pixel_at(3, 2, Color(255, 0, 0));"})


def meddled(size):
    """The picture at first, and after each turn that draws."""
    pictures = [Image.new("RGB", size)]
    for x in range(1, 16):
        turn = 180 * (x // 5 % 2)
        drawn = Image.new("RGB", size, BLUE) if x == 3 else pictures[-1].rotate(turn)
        for y, color in enumerate([RED, RED, (255, 255, 0), BLACK, BLACK]):
            drawn.putpixel((x, y), color)
        pictures.append(drawn.rotate(turn))
    return pictures


PROGRAM = {
    "esphome": {
        "name": "gallery",
        "on_loop": {"trigger_id": "renderer", "then": RENDERS},
        "on_boot": {"priority": -100, "then": [
            {"component.update": "dimmed"}, {"component.update": "in_bulk"},
            {"component.update": "listening"},
            {"delay": "60ms"},
            {"display.page.show_next": "paged"},
            {"hub75.set_brightness": {"id": "dimmed", "brightness": 51}},
            {"delay": "60ms"},
            {"hubstream.set_brightness": {"id": "dimmed", "brightness": 153}},
            {"delay": "60ms"},
            {"hubstream.set_brightness": {"id": "listening", "brightness": 102}}]}},
    "host": {},
    "mdns": {"disabled": True},  # which host would bring in
    "logger": {},
    "external_components": [{"source": {"type": "local", "path": str(COMPONENTS)}}],
    "font": [{"id": "small", "file": "small.bdf", "glyphs": "F4"}],
    "image": [{"id": "photo", "file": "photo.png", "type": "RGB"}],
    "display": [{"platform": "hubstream", "id": name.lower()} | keys
                for name, keys in DISPLAYS.items()],
}


def bdf_font():
    glyphs = "".join(
        f"STARTCHAR c{ord(char)}\nENCODING {ord(char)}\nSWIDTH 800 0\nDWIDTH 4 0\nBBX 3 5 0 0\n"
        "BITMAP\n" + "".join(f"{int(row.replace('#', '1').replace('.', '0'), 2) << 5:02X}\n"
                             for row in rows) + "ENDCHAR\n" for char, rows in GLYPHS.items())
    return ("STARTFONT 2.1\nFONT small\nSIZE 5 72 72\nFONTBOUNDINGBOX 3 5 0 0\nSTARTPROPERTIES 5\n"
            'PIXEL_SIZE 5\nFONT_ASCENT 5\nFONT_DESCENT 0\nCHARSET_REGISTRY "ISO10646"\n'
            f'CHARSET_ENCODING "1"\nENDPROPERTIES\nCHARS {len(GLYPHS)}\n{glyphs}ENDFONT\n')


def build():
    """In the build folder, so that a second run compiles only what has changed."""
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / "small.bdf").write_text(bdf_font())
    pattern(9, 6).save(FOLDER / "photo.png")
    (FOLDER / "wall.ini").write_text("chip = FM6353Q\npanel = 32x8\nboard = trinity\n"
                                     "gamma = linear\nformat = rgb888\nclock = 2 MHz\n")
    (FOLDER / "odd.ini").write_text(ODD_PANEL)
    run(os.environ["HUBSTREAM"], "identify", "--panel", "16x8", "--chip", "fm6353", "--auto",
        "--actual", FOLDER / "odd.ini", "--wall-out", FOLDER / "found.ini")
    (FOLDER / "card.rcfg").write_bytes(cards.rcfg())
    run(os.environ["HUBSTREAM"], "import", FOLDER / "card.rcfg",
        "--wall-out", FOLDER / "imported.ini")
    (FOLDER / "gallery.yaml").write_text(json.dumps(PROGRAM, indent=1))
    generate(FOLDER / "gallery.yaml", "--testing-mode")
    defines = ["-DUSE_HOST", "-DESPHOME_LOG_LEVEL=ESPHOME_LOG_LEVEL_DEBUG"]
    run("make", "-j2", "-C", PROJECT, "-f", HERE / "Makefile", f"DEFINES={' '.join(defines)}")
    # For tools/lint.sh.
    (FOLDER / "compile_commands.json").write_text(json.dumps([{
        "directory": str(PROJECT), "file": source,
        "arguments": ["c++", "-std=gnu++20", *defines, "-isystem", "src",
                      f"-I{ROOT}/core/include", f"-I{ROOT}/net/include", "-c", source],
    } for source in map(str, COMPONENTS.glob("*/*.cpp"))]))


def setUpModule():
    build()


def picture(words):
    width, data = int(words[0]), bytes.fromhex("".join(words[1:]))
    return Image.frombytes("RGB", (width, len(data) // 3 // max(width, 1)), data)


def colors(frames):
    """Those of each frame, with repeats left out."""
    found = [sorted({tuple(round(level / 51) * 51 for level in color)
                     for _, color in frame.getcolors()}) for frame in frames]
    return [now for before, now in zip([[BLACK], *found], found, strict=False) if now != before]


class Leds(unittest.TestCase):
    def show(self, name, ms=120, waits=False, **variables):
        log = run(PROJECT / "program", timeout=600, env=os.environ | variables | {
            "WALL": str(list(DISPLAYS).index(name)), "RUN_MS": str(ms),
            "HOME": str(FOLDER), "ASAN_OPTIONS": "detect_leaks=0"})  # ESPHome frees nothing
        lines = [line.split() for line in log.splitlines() if line.strip()]
        counts = json.loads(log.rpartition("\ncounts ")[2].splitlines()[0])
        self.assertEqual((counts["violations"], counts["blocked_ns"] > 0), (0, waits), log[-2000:])
        return SimpleNamespace(
            log=log, frames=[picture(line[1:]) for line in lines if line[0] == "frame"],
            last=next(picture(line[1:]) for line in lines if line[0] == "last"), **counts)

    def assert_shows(self, shown, expected):
        self.assertEqual(shown.size, expected.size)
        errors = ImageChops.difference(shown, expected).point(lambda error: error > 8)
        self.assertIsNone(errors.getbbox(), "the LEDs differ within this box")

    def test_each_layout(self):
        hung = "grid = 1x1\nchain = auto\nplaces = "
        self.assert_shows(self.show("horizontal", PANELS=hung + "32,0 16,0 0,0").last,
                          pattern(48, 8))
        with self.assertRaisesRegex(AssertionError, "the LEDs differ"):
            self.assert_shows(self.show("horizontal", PANELS=hung + "0,0 16,0 32,0").last,
                              pattern(48, 8))
        for name, places in LAYOUTS.items():
            with self.subTest(name):
                self.assert_shows(self.show(name, PANELS=hung + places).last, pattern(32, 16))

    def test_each_wiring(self):
        """On a panel with no fold, which shows what is shifted: the lower band's run goes first."""
        for name, height, band, run_length in WIRINGS:
            drawn, shifted = pattern(16, height), Image.new("RGB", (32, height // 2))
            for x in range(16):
                for y in range(height):
                    position = x + (x // run_length + 1 - y // band % 2) * run_length
                    shifted.putpixel((position, y // (2 * band) * band + y % band),
                                     drawn.getpixel((x, y)))
            with self.subTest(name, height=height):
                unfolded = f"fold = none\nmap = none\npanel = 32x{height // 2}"
                self.assert_shows(self.show(f"{name}_{height}", 250, PANELS=unfolded).last, shifted)

    def test_each_rotation_is_anticlockwise_as_in_hub75(self):
        for turn in ROTATIONS:
            with self.subTest(turn):
                drawn = pattern(*(16, 8)[::-1 if turn % 180 else 1])
                self.assert_shows(self.show(f"rotation_{turn}").last,
                                  drawn.rotate(turn, expand=True))

    def test_set_rotation_turns_clockwise_ahead_of_the_options(self):
        turned = pattern(16, 8).rotate(-90, expand=True)
        self.assert_shows(self.show("turned_later").last,
                          turned.transpose(Image.FLIP_LEFT_RIGHT).rotate(-90, expand=True))

    def test_text_and_an_image_on_pwm_chips_from_a_wall_file(self):
        expected = Image.new("RGB", (32, 8))
        expected.paste(pattern(9, 6), (20, 1))
        for y, row in enumerate(map(".".join, zip(*GLYPHS.values(), strict=True))):
            for x in [x for x, mark in enumerate(row) if mark == "#"]:
                expected.putpixel((1 + x, 2 + y), GREEN)
        self.assert_shows(self.show("text_and_image").last, expected)

    def test_the_wall_files_of_the_wizard_and_of_import(self):
        self.assert_shows(self.show("found", PANELS=ODD_PANEL).last, pattern(16, 8))
        self.assert_shows(self.show("imported", ms=250).last, pattern(32, 16))

    def test_the_defaults_are_hub75s(self):
        """Half the brightness, and the CIE curve, on which half the value is 18.6% of the light."""
        result = self.show("defaults", ms=80)
        self.assert_shows(result.last, Image.new("RGB", (16, 8), (128, 24, 0)))
        self.assertIn("Bus at 20000 kHz", result.log)

    def test_depth_gives_way_to_the_refresh_rate(self):
        for name, (_, message) in REFRESHES.items():
            with self.subTest(name):
                self.assertRegex(self.show(f"refresh_{name}", ms=250).log, message)
        self.assertIn("Shows 8 bits", self.show("refresh_reached", NO_MEMORY="1").log)
        result = self.show("refresh_stated", ms=250)
        self.assertIn("177 scans a second", result.log)
        self.assert_shows(result.last, pattern(64, 32))

    def test_pages(self):
        result = self.show("paged")
        self.assertEqual(colors(result.frames), [[RED], [BLACK, BLUE]])
        self.assertEqual(result.last.getbbox(), (3, 2, 4, 3))

    def test_both_names_of_the_brightness_action_need_no_update(self):
        self.assertEqual(colors(self.show("dimmed", ms=180).frames),
                         [[WHITE], [(51, 51, 51)], [(153, 153, 153)]])

    def test_the_test_card(self):
        shown = self.show("card").last
        self.assertEqual([shown.getpixel((0, 0)), shown.getpixel((2, 16))], [WHITE, BLACK])
        hues = {tuple(255 * bool(level) for level in color) for color in colors([shown])[0]}
        self.assertLessEqual({RED, GREEN, BLUE}, hues)

    def test_fills_and_bulk_draws_are_clipped_and_take_the_fast_paths(self):
        expected = Image.new("RGB", (16, 8))
        expected.paste(GREEN, (1, 1, 15, 7))
        for place, color in {(1, 1): WHITE, (4, 0): RED, (5, 0): BLUE, (7, 0): (0, 28, 197),
                             (8, 0): (0, 255, 255), (9, 0): BLUE, (15, 6): RED,
                             (15, 7): BLUE}.items():
            expected.putpixel(place, color)
        result = self.show("in_bulk")
        self.assert_shows(result.last, expected)
        self.assertEqual((result.rects, result.bulk, result.pixels), (2, 4, 2))

    def test_no_frame_is_torn_or_lost_and_the_loop_never_waits(self):
        for name in [*(f"flashing_{chip}" for chip in CHIPS), "rendered"]:
            with self.subTest(name):
                result = self.show(name, ms=400)
                shown = colors(result.frames)
                self.assertGreaterEqual(len(shown), 7)
                self.assertEqual(shown, ([[RED], [BLUE]] * 6)[:len(shown)])

    def test_a_resend_from_a_lone_buffer_holds_no_draw_up(self):
        for name in [f"{how}_{kind}" for how in ("resent", "rendered") for kind in RESENDING]:
            with self.subTest(name):
                shown = colors(self.show(name, ms=1500).frames)
                self.assertGreaterEqual(len(shown), 4)
                self.assertEqual(shown, ([[RED], [BLUE]] * 15)[:len(shown)])

    def assert_meddled(self, result):
        whole = [picture.tobytes() for picture in meddled(result.last.size)]
        turns = [whole.index(frame.point(lambda level: 255 * (level > 127)).tobytes())
                 for frame in [*result.frames, result.last]]
        self.assertEqual((turns, turns[-1]), (sorted(turns), len(whole) - 1))
        self.assertGreaterEqual(len(set(turns)), 4)

    def test_draws_from_an_automation_show_whole_and_never_wait(self):
        for name in MEDDLED:
            with self.subTest(name):
                self.assert_meddled(self.show(f"meddled_{name}", ms=900))

    def test_a_draw_after_an_update_shows_with_it_and_on_top(self):
        result = self.show("overlaid", ms=500)
        self.assertEqual(colors(result.frames), [[BLACK, BLUE, RED]])
        expected = Image.new("RGB", (16, 8))
        expected.putpixel((0, 0), BLUE)
        expected.putpixel((9, 0), RED)
        self.assert_shows(result.last, expected)

    def test_draws_wait_rather_than_get_lost_if_memory_is_short(self):
        self.assert_meddled(self.show("meddled_gclk", ms=900, waits=True, NO_BYTES=str(128 * 4)))

    def test_a_stream_takes_the_wall_and_the_lambda_gets_it_back(self):
        """The brightness falls while it streams."""
        self.assertEqual(colors(self.show("listening", ms=600).frames),
                         [[BLACK, RED], [GREEN], [(0, 102, 0)], [BLACK, (102, 0, 0)]])
        shown = colors(self.show("listening_often", ms=700).frames)
        initials = "".join({RED: "r", GREEN: "g", BLUE: "b"}[color] for (color,) in shown)
        self.assertRegex(initials, "^[rb]{2,}g[rb]{2,}$")

    def test_a_stream_leaves_no_trace_even_if_an_automation_keeps_the_wall_busy(self):
        shown = colors(self.show("listening_busily", ms=800).frames)
        self.assertIn([GREEN], shown)
        self.assertEqual(shown[-1], [BLACK, RED])

    def test_a_display_that_cannot_listen_says_why_and_still_draws(self):
        result = self.show("listening_often", ms=300, NO_NETWORK="1")
        self.assertRegex(result.log, r"\[E\]\[hubstream.*this build has no lwIP")
        self.assertGreaterEqual(len(colors(result.frames)), 5)

    def test_a_tft(self):
        self.assert_shows(self.show("tft").last, pattern(16, 8))

    def test_a_failure_at_boot_is_logged_and_the_rest_runs_on(self):
        log = self.show("horizontal", NO_MEMORY="1").log
        self.assertRegex(log, r"\[E\]\[hubstream.*out of memory")
        self.assertEqual(log.count("was marked as failed"), len(DISPLAYS))
        self.assertEqual(self.show("horizontal").log.count("was marked as failed"),
                         len(DISPLAYS) - 1)


if __name__ == "__main__":
    unittest.main()
