"""What ESPHome itself makes of good and bad YAML."""

import logging
import re
import shutil
import subprocess
import sys
import unittest

import esphome.config
import yaml
from esphome.components.hub75 import display as built_in  # first, so that our action replaces its
from esphome.core import CORE
from support import COMPONENTS, ROOT, ScratchTest, generate, run

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
MANUAL = re.search(r"(?s)```yaml\n(.*?)```", (ROOT / "docs/esphome.md").read_text())[1]
LOCAL = "{type: local, path: hubstream/adapters/esphome}"

PANEL = "panel_width: 64, panel_height: 32, "
BASE = PANEL + "board: apollo-automation-m1-rev6, "
LVGL = "lvgl: {id: gui, rotation: 90, widgets: [label: {text: Hi}]}"

# The display's keys, the key at fault, and a part of the mend. Then other blocks, if any.
BAD = [
    ("board: huidu-hd-wf2", "panel_width", "give panel_width and panel_height"),
    (PANEL, "r1_pin", "give its GPIO, or a board"),
    (PANEL + "board: huidu-wf", "board", "did you mean huidu-wf"),
    (PANEL + "board: esp32-trinity", "board", "a board that has this SoC"),
    (PANEL + "board: mrcodetastic-s2", "board", "lat_pin: This pin cannot be used"),
    (BASE + "chip: ICN2054", "chip", "give the whole name"),
    (BASE + "chip: SM5368", "chip", "give it as rows"),
    (BASE + "chip: SM16380SC", "chip", "use a panel with other chips"),
    (BASE + "row_driver: FM6353", "row_driver", "give it as the chip"),
    (BASE + "chip: FM6353, shift_driver: GENERIC", "chip", "shift_driver says that too"),
    (BASE + "chip: FM6353, bit_depth: 8", "bit_depth", "leave the depth out"),
    (BASE + "bit_depth: 13", "bit_depth", "from 4 to 12"),
    (BASE + "brightness: 256", "brightness", "from 0 to 255"),
    (BASE + "brightness: {a: 1}", "brightness", "give one"),
    (BASE + "brightness: !lambda return 1;", "brightness", "give one"),
    (BASE + "chip: MBI5153, clock_speed: 20MHZ", "clock_speed", "use 10MHz or less"),
    (BASE + "chip: ICN2053, gain: [100, 5, 100]", "gain", "use 13 to 199"),
    (BASE + "chip: FM6363, cfg1: '4070'", "cfg1", "use 0070"),
    (BASE + "chip: ICN2053, cfg1: 0070", "cfg1", "put it in quotes"),
    (BASE + "chip: FM6373, registers: [1C2A, 0700]", "registers", "put it in quotes"),
    (BASE + "chip: FM6373, registers: '0700'", "registers", "use the default"),
    (BASE + "chip: DP3264, registers: 033F/3F/1F", "registers", "give one value"),
    (BASE + "chip: FM6373, register_table: 1C2A", "register_table", "add them"),
    (BASE + "scan: 1/8", "scan", "try fold: stripe"),
    (BASE + "fold: stripe", "fold", "set the scan"),
    (BASE + "scan_wiring: SCAN_1_8_40PX_HIGH", "scan_wiring", "made for those 40 high"),
    (BASE + "scan_wiring: SCAN_1_8_32PX_FULL, scan: 8", "scan_wiring", "scan says that too"),
    (BASE + "layout_rows: 2", "layout_rows", "layout: TOP_RIGHT_DOWN"),
    (BASE + "layout: TOP_LEFT", "layout", "TOP_LEFT_DOWN"),
    (BASE + "layout_cols: 65", "layout_cols", "at most 64"),
    (BASE + "buffers: none", "buffers", "use single or double"),
    (BASE + "psram: true", "psram", "add a psram block"),
    (BASE + "r1_pin: 18", "r1_pin", "give each its own"),
    (BASE + "d_pin: none", "d_pin", "rows: shift"),
    (BASE + "colour_order: gbr", "colour_order", "extra keys not allowed"),
    (BASE.replace("64", "40") + "chip: ICN2053", "panel_width", "list the 8 that have no LED"),
    (BASE.replace("32", "128") + "chip: ICN2053", "panel_height", "set the scan"),
    (BASE + "listen: true", "listen", "add a wifi or ethernet block"),
    (BASE + "listen: {universe: 0}", "universe", "from 1 to 63999"),
    (BASE + "listen: {allow: [hall.local]}", "allow", "such as 192.168.1.20"),
    (BASE + "listen: {origin: [64, 0]}", "origin", "give that one's size as canvas"),
    ("wall: absent.ini", "wall", "make sure it exists"),
    ("wall: typo.ini", "wall", 'typo.ini:2: unknown key "colour-order"; did you mean color-order?'),
    ("wall: good.ini, chip: shiftreg", "wall", "good.ini:4: gain: the shiftreg has no use for it"),
    (BASE, "platform", "use one of esp32, esp32s2", "esp32: {variant: esp32c3}"),
    (BASE, "platform", "5.5 or later",
     "esp32: {variant: esp32s3, framework: {type: esp-idf, version: 5.4.2}}"),
    (BASE, 0, "Pin 18 is used in multiple places", "switch: [{platform: gpio, id: s, pin: 18}]"),
    (BASE + "lambda: ';'", "lvgl", "not compatible with LVGL", LVGL),
]


class Validation(ScratchTest):
    def setUp(self):
        super().setUp()
        logging.disable()
        (self.scratch / "typo.ini").write_text("chip = fm6353\ncolour-order = gbr\n")
        (self.scratch / "good.ini").write_text(
            "chip = fm6353\nboard = huidu-wf4\nrotate = 90\ngain = 80\n")

    def write(self, keys, *blocks, platform="hubstream"):
        source = f"external_components: [source: {{type: local, path: '{COMPONENTS}'}}]"
        lines = ["esphome: {name: wall}", "esp32: {variant: esp32s3, framework: {type: esp-idf}}",
                 source, f"display: [{{platform: {platform}, id: matrix, {keys}}}]", *blocks]
        path = self.scratch / "wall.yaml"
        path.write_text("\n".join({line.split(":")[0]: line for line in lines}.values()))
        return path

    def load(self, *arguments, **options):
        CORE.reset()
        CORE.config_path = self.write(*arguments, **options)
        return esphome.config.load_config({})

    def code(self, *arguments):
        generate(self.write(*arguments))
        return (self.scratch / ".esphome/build/wall/src/main.cpp").read_text()

    def options(self, *arguments):
        """Those that reach the firmware, but for the pins; and the pins."""
        config = self.load(*arguments)
        self.assertEqual(config.errors, [])
        wall = sys.modules["esphome.components.hubstream.wall"].gather(
            config["display"][0], self.scratch)
        lines = dict(line.split(" = ") for line in wall.lines().splitlines())
        return {name: text for name, text in lines.items() if name not in wall.pins()}, wall.pins()

    def test_each_fault_is_refused_at_its_key_with_the_mend(self):
        for keys, key, mend, *blocks in BAD:
            with self.subTest(keys):
                errors = {error.path[-1]: str(error) for error in self.load(keys, *blocks).errors}
                self.assertIn(key, errors)
                self.assertIn(mend, errors[key])

    def test_a_second_display_on_the_bus_is_refused(self):
        second = f"{{platform: hubstream, {PANEL} chip: st7789, wr_pin: 2, dc_pin: 3, cs_pin: 10, "
        second += ", ".join(f"d{bit}_pin: {39 + bit}" for bit in range(8)) + "}"
        errors = self.load("", f"display: [{{platform: hubstream, {BASE}}}, {second}]").errors
        self.assertIn("needs the same bus", str(errors[0]))

    def test_the_command_shows_the_fault_beside_its_key(self):
        command = [sys.executable, "-B", "-m", "esphome", "config", self.write(BASE + "scan: 1/8")]
        result = subprocess.run(command, text=True, capture_output=True)
        self.assertEqual(result.returncode, 2)
        self.assertRegex(result.stdout, r"try fold: stripe first.*\n.*scan: 1/8")

    def test_every_key_of_hub75_carries_over(self):
        keys = ("panel_width: 64, panel_height: 32, board: huidu-hd-wf2, e_pin: GPIO12, "
                "layout_rows: 3, layout_cols: 2, layout: bottom left up, rotation: 90, "
                "scan_wiring: SCAN_1_8_32PX_HIGH, shift_driver: mbi5124, double_buffer: true, "
                "brightness: 77, bit_depth: 5, gamma_correct: GAMMA_2_2, min_refresh_rate: 90, "
                "clock_speed: 10MHZ, latch_blanking: 0, clock_phase: true, update_interval: never, "
                "r1_pin: {number: 45, ignore_strapping_warning: true}")
        self.assertEqual(self.load(keys, platform="hub75").errors, [])
        options, pins = self.options(keys)
        self.assertEqual(options, {
            "panel": "64x32", "chip": "mbi5124", "scan": "8", "fold": "run=16,bottom_first=1",
            "grid": "2x3", "chain": "bottom-left-serpentine", "rotate": "270", "gamma": "2.2",
            "brightness": "77", "format": "rgb888", "buffers": "double", "clock": "10000000",
            "depth": "5", "invert-clock": "yes", "latch-blanking": "1"})
        self.assertEqual((pins["pin-e"], pins["pin-r1"], pins["pin-g1"]), (12, 45, 6))

    def test_no_key_word_or_board_of_the_installed_hub75_is_missing(self):
        self.options(BASE)
        ours = sys.modules["esphome.components.hubstream.display"]
        self.assertLessEqual(*({str(key) for key in module.CONFIG_SCHEMA.validators[0].schema}
                               for module in (built_in, ours)))
        self.assertEqual(set(built_in.PANEL_LAYOUTS), set(ours.hub75.CHOICES["layout"][1]))
        self.assertEqual(set(built_in.SHIFT_DRIVERS), set(ours.hub75.CHOICES["shift_driver"][1]))
        self.assertLessEqual({*built_in.SCAN_WIRINGS,
                              *getattr(built_in, "DEPRECATED_SCAN_WIRINGS", ())},
                             set(ours.hub75.BAND_ROWS))
        self.assertEqual({name: {f"pin-{signal}": pin for signal, pin in board.pins.items()}
                          for name, board in built_in.BOARDS.items()}, ours.hub75.BOARDS)
        for speed in built_in.CLOCK_SPEEDS:
            self.assertEqual(self.options(BASE + f"clock_speed: {speed}")[0]["clock"],
                             speed.replace("MHZ", "000000"))

    def test_our_own_keys(self):
        options, _ = self.options(
            BASE + "chip: icn1065l, row_driver: SM5368PF, scan: 1/8, fold: zigzag-8, invert: yes, "
            "gain: [100, 80, 80], registers: [1C2A, '0F01'], places: [[0, 0], [64, 0, 90]]")
        self.assertEqual(options, {
            "panel": "64x32", "chip": "icnd1065l", "rows": "shift", "scan": "8", "invert": "yes",
            "fold": "run=8,bottom_first=1", "gain": "100, 80, 80", "registers": "1C2A 0F01",
            "places": "0,0 64,0,90", "brightness": "128"})

    def test_keys_win_over_a_wall_file(self):
        options, pins = self.options("wall: good.ini, rotation: 0, gain: auto, r1_pin: 1")
        self.assertEqual(options, {"chip": "fm6353", "rotate": "0"})
        self.assertEqual((pins["pin-r1"], pins["pin-enable"]), (1, 45))
        self.assertNotIn("pin-enable", self.options("wall: good.ini, board: huidu-hd-wf2")[1])

    def test_lvgl_is_held_while_a_frame_is_sent_and_leaves_turning_to_the_wall(self):
        code = self.code(BASE + "update_interval: never, auto_clear_enabled: false", LVGL)
        self.assertIn("matrix->add_renderer(gui);", code)
        self.assertIn("ROTATION_HARDWARE", code)

    def test_every_lvgl_is_held_and_the_walls_own_draws_again_after_a_stream(self):
        code = self.code(
            "", "network:", "mdns: {disabled: true}", "spi: {clk_pin: 10, mosi_pin: 11}",
            f"display: [{{platform: hubstream, id: matrix, {BASE} listen: {{universe: 5}}}}, "
            "{platform: ili9xxx, id: tft, model: ILI9341, dc_pin: 12, invert_colors: false}]",
            "lvgl: [{id: gui, displays: matrix, widgets: [label: {text: A}]}, "
            "{id: other, displays: tft, widgets: [label: {text: B}]}]")
        self.assertEqual(re.findall(r"add_renderer\((\w+)", code), ["gui", "other"])
        self.assertEqual(re.findall(r"set_invalidator.*\((\w+)->", code), ["gui"])
        self.assertIn(r'"on-silence = release\012name = wall\012universe = 5\012"', code)

    def test_listening_enlarges_lwip_but_for_what_the_user_has_set(self):
        def sizes(*blocks):
            self.code(BASE + "listen: true", "network:", "mdns: {disabled: true}", *blocks)
            text = (self.scratch / ".esphome/build/wall/sdkconfig.wall").read_text()
            return dict(re.findall(r"LWIP_TCPIP_(RECVMBOX|TASK_STACK)_SIZE=(\d+)", text))

        self.assertEqual(sizes(), {"RECVMBOX": "64", "TASK_STACK": "4096"})
        self.assertEqual(sizes("esp32: {variant: esp32s3, framework: {type: esp-idf, "
                               "sdkconfig_options: {CONFIG_LWIP_TCPIP_RECVMBOX_SIZE: '20'}}}"),
                         {"RECVMBOX": "20", "TASK_STACK": "4096"})
        self.assertEqual(sizes("network: {enable_high_performance: true}", "wifi: {ssid: a}",
                               "psram: {mode: quad, ignore_not_found: false}")["RECVMBOX"], "512")


class Manual(ScratchTest):
    def check_project(self, text):
        """Returns the checkout whose library the generated project builds."""
        shutil.copy(FONT, self.scratch)
        (self.scratch / "wall.yaml").write_text(text)
        generate(self.scratch / "wall.yaml")
        source = self.scratch / ".esphome/build/shop-window/src"
        self.assertIn("chip = fm6353", (source / "main.cpp").read_text())
        self.assertTrue((source / "esphome/components/hubstream/wall_display.cpp").is_file())
        manifest = yaml.safe_load((source / "idf_component.yml").read_text())
        library = self.scratch / manifest["dependencies"]["hubstream"]["path"]
        self.assertTrue((library / "CMakeLists.txt").is_file())
        return library.parents[1]

    def test_from_a_folder(self):
        (self.scratch / "hubstream").symlink_to(ROOT)
        self.assertEqual(self.check_project(MANUAL), ROOT)

    def test_from_git(self):
        origin = self.scratch / "origin"
        for folder in ("adapters/esphome", "cmake"):
            shutil.copytree(ROOT / folder, origin / folder)
        for command in ("init", "add .", "-c user.name=t -c user.email=t@localhost commit -m t"):
            run("git", *command.split(), cwd=origin)
        source = re.search(r"# or: (.*)", MANUAL)[1].replace(
            "URL_OF_THIS_REPOSITORY", origin.as_uri().replace("file://", "file://localhost"))
        checkout = self.check_project(MANUAL.replace(LOCAL, source))
        self.assertEqual(checkout.parent, self.scratch.resolve() / ".esphome/external_components")


if __name__ == "__main__":
    unittest.main()
