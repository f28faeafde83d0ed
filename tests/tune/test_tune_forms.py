"""The C, the sdkconfig lines and the wall file that tune prints all give one config."""

import json
import re
import unittest

import kconfiglib

from support import BUILD, CC, ROOT, SANITIZE, STRICT, ScratchTest, run

FLAGS = [*STRICT, "-Wconversion", *SANITIZE, f"-I{ROOT}", f"-I{ROOT}/core/include", "-I."]
EVERY_KEY = (f"--wall {ROOT}/tests/tune/every-key.ini --map none --panel 32x16 --scan 4 --clock 2M "
             "--target-fps 40 --skip-columns " + ",".join(map(str, range(0, 80, 5))))


def settings(wall_file, without=()):
    return {line for line in wall_file.splitlines() if not line.startswith(("soc", "map", *without))}


class Forms(ScratchTest):
    def compile(self, c, sdkconfig):
        """What the C and the sdkconfig lines come to, and what the library logs."""
        (self.scratch / "Kconfig").write_text(
            f'config IDF_TARGET\n    string "target"\n'
            'config IDF_TARGET_ESP32\n    def_bool IDF_TARGET = "esp32"\n'
            f'source "{ROOT}/Kconfig"\n')
        (self.scratch / "defaults").write_text(sdkconfig)
        menu = kconfiglib.Kconfig(str(self.scratch / "Kconfig"), warn_to_stderr=False)
        menu.warn_assign_undef = True
        menu.load_config(str(self.scratch / "defaults"))
        menu.write_autoconf(str(self.scratch / "sdkconfig.h"))
        self.assertEqual(menu.warnings, [])
        hidden = [symbol.name for symbol in menu.unique_defined_syms
                  if symbol.user_value is not None and not symbol.visibility]
        self.assertEqual(hidden, [])
        (self.scratch / "c.c").write_text(
            f'#include "hubstream.h"\nhs_config_t config_from_c(void) {{\n{c}return config; }}\n')
        run(CC, *FLAGS, "c.c", ROOT / "app/kconfig.c",
            BUILD / "tests/tune/libtune_compare_configs.a", BUILD / "tools/cli/libhubstream_cli.a",
            BUILD / "libhubstream.a", "-lcsv", "-lm", "-o", "compare", cwd=self.scratch)
        return run(self.scratch / "compare").split("---\n")

    def tune(self, options):
        return json.loads(run(BUILD / "hubstream", "tune", "--json", *options.split(),
                              cwd=self.scratch))

    def test_all_three_carry_every_option(self):
        for options, expected in [
                (EVERY_KEY, {"cfg2 = 7DDB/71DB/5DDB", "buffers = single", "fps = 40", "ring = 0.75"}),
                ("--chip mbi5153 --scan 8 --fold zigzag-8 --gamma linear --rows sm5266 --clock 3M",
                 {"fold = zigzag-8", "gamma = linear", "rows = sm5266", "clock = 3.077 MHz"}),
                ("--scan 8 --fold run=full,alternate --gamma 2 --ring 2 --clock 3M",
                 {"fold = run=full, alternate", "gamma = 2", "ring = 2"}),
                ("--chip icn2038s --buffers 2 --cfg2 60 --depth 9 --clock 5M",
                 {"depth = 9", "buffers = double", "cfg2 = 0060/0060/0060"}),
                ("--chip shiftreg --buffers 1 --clock 2M", {"depth = 8", "buffers = single"}),
                (f"--wall {ROOT}/tests/tune/tft-keys.ini --clock 5M --max-dma 200k --soc esp32s3",
                 {"panel = 240x135", "offset = 40, 53", "ring = 100.0625"}),
                (f"--wall {ROOT}/tests/tune/row-pulse-keys.ini --clock 2M --ring 1 --gain 50",
                 {"places = 0,0 40,0,90 0,8,180", "registers = 031F 0B28/2B/31", "row-offset = -1",
                  "lanes = rgb2-right", "gain = 50, 50, 50"}),
                ("--chip ili9486 --panel 32x400 --offset 0,0 --clock 2M --ring 16",
                 {"panel = 32x400", "offset = 0, 0"})]:
            result = self.tune(options)
            self.assertLessEqual(expected, settings(result["wall"]))
            for config in self.compile(result["c"], result["sdkconfig"]):
                # Where no pins are given, menuconfig has its own.
                self.assertEqual(settings(config, ["board", "pin-"]), settings(result["wall"]))

    def test_all_three_carry_the_board(self):
        keys = f"--wall {ROOT}/tests/tune/board-keys.ini"
        for options, expected, other_kind in [
                ("--board lautour --cfg3 4047/-/1", {"board = lautour", "cfg3 = 4047/-/0001"}, ""),
                ("--board trinity --pin-d none", {"board = trinity", "pin-d = none"}, ""),
                (keys, {"pin-clk = 33", "timeout = 2000", "psram = yes"}, r"pin-(d\d|wr|dc|cs|rst|rd|po|ba)"),
                (keys + " --chip st7789 --panel 32x32", {"pin-d7 = 41"}, r"pin-([rgb]\d|. |lat|oe|clk)")]:
            result = self.tune(options + " --clock 2M --ring 1")
            wall = settings(result["wall"])
            self.assertLessEqual(expected, wall)
            from_c, from_menu = self.compile(result["c"], result["sdkconfig"])
            self.assertEqual(settings(from_c), wall)
            self.assertEqual(settings(from_menu),
                             {line for line in wall if not re.match(other_kind or "$", line)})

    def test_a_map_goes_into_the_c_and_the_wall_file(self):
        points = [(line, lane, at, 15 - at, line + 2 * lane)
                  for line in range(2) for lane in range(2) for at in range(16)]
        (self.scratch / "panel.map").write_text(
            "hubstream-map 1\npositions 16\n" + "".join("%d %d %d %d %d\n" % p for p in points))
        result = self.tune("--panel 16x4 --map panel.map --clock 1M --wall-out wall.ini")
        from_c, _ = self.compile(result["c"], result["sdkconfig"])
        self.assertTrue(from_c.endswith("".join("# %d %d\n" % p[3:] for p in points)))
        self.assertIn("cannot hold a map", result["sdkconfig"])
        run(BUILD / "hubstream", "sim", "--wall", self.scratch / "wall.ini", "--frames", 1)

    def test_a_mistyped_register_is_named(self):
        for text in ("40G7", "1/2", "1/2/3/4", "12345"):
            output = "".join(self.compile("hs_config_t config = hs_config_default(0, &hs_rows_binary);\n"
                                          "config.panel.chip = &hs_chip_icn2053;\n",
                                          f'CONFIG_HUBSTREAM_CFG3="{text}"\n'))
            self.assertIn(f'cannot read the register "{text}"', output)


if __name__ == "__main__":
    unittest.main()
