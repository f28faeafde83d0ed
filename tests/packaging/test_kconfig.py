"""From menuconfig's answers, through sdkconfig.h and app/kconfig.c, to an hs_config_t."""

import json
import re
import unittest

import kconfiglib

from support import BUILD, CC, HERE, ROOT, SANITIZE, STRICT, TARGETS, ScratchTest, run

INCLUDES = [f"-I{ROOT}", f"-I{ROOT}/core/include"]
PIN_NAMES = "R1 G1 B1 R2 G2 B2 A B C D E LAT OE CLK".split()
TFT_PIN_NAMES = "D0 D1 D2 D3 D4 D5 D6 D7 WR DC CS RST RD POWER BACKLIGHT".split()
T_DISPLAY_S3 = [39, 40, 41, 42, 45, 46, 47, 48, 8, 7, 6, 5, 9, 15, 38]
PUBLIC = "".join(path.read_text() for path in (ROOT / "core/include/hubstream").glob("*.h"))


def documented_wirings():
    rows = re.findall(r"^\| `?(\w[^|`]*?)`? \|[^|]*\| ([\d |-]+) \|$",
                      (ROOT / "docs/wiring.md").read_text(), re.M)
    return {name: [-1 if pin == "-" else int(pin) for pin in pins.replace("|", " ").split()]
            for name, pins in rows}


class Kconfig(ScratchTest):
    def menu(self, target="esp32", psram=False, **answers):
        given = ["IDF_TARGET_" + target.upper()] + ["SPIRAM"] * psram
        top = self.scratch / "Kconfig"
        top.write_text("".join(f"config {name}\n    def_bool y\n" for name in given) +
                       f'source "{ROOT}/Kconfig"\n')
        menu = kconfiglib.Kconfig(str(top), warn_to_stderr=False)
        for name, value in answers.items():
            menu.syms["HUBSTREAM_" + name].set_value(str(value))
            self.assertEqual(menu.syms["HUBSTREAM_" + name].str_value, str(value))
        self.assertEqual(menu.warnings, [])
        return menu

    def entries(self, choice, **options):
        symbols = self.menu(**options).named_choices["HUBSTREAM_" + choice].syms
        return [s.name.removeprefix(f"HUBSTREAM_{choice}_") for s in symbols if s.visibility]

    def configs(self, *builds):
        """A build is a target and its menu, or the text of the defines where Kconfig is not read."""
        objects, calls = [], ""
        for i, (target, menu) in enumerate(builds):
            header = self.scratch / "sdkconfig.h"
            if isinstance(menu, str):
                header.write_text(f"#define CONFIG_IDF_TARGET_{target.upper()} 1\n{menu}")
            else:
                menu.write_autoconf(str(header))
            objects.append(self.scratch / f"{i}.o")
            run(CC, *STRICT, "-Wconversion", *INCLUDES, f"-I{self.scratch}", "-c",
                f"-Dhs_config_from_kconfig=config{i}", ROOT / "app/kconfig.c", "-o", objects[i])
            calls += f"hs_config_t config{i}(void); print_config(config{i}(), &hs_soc_{target});\n"
        (self.scratch / "all.c").write_text(
            '#include "core/bus.h"\nvoid print_config(hs_config_t, const hs_soc_t *);\n'
            f"void print_all(void) {{ {calls} }}\n")
        run(CC, *SANITIZE, *INCLUDES, "-include", BUILD / "private_names.h",
            HERE / "print_configs.c", "all.c", *objects,
            BUILD / "libhubstream.a", "-lm", "-o", "print", cwd=self.scratch)
        return [json.loads(line) for line in run(self.scratch / "print").splitlines()
                if not line.startswith("hubstream: ")]

    def choose_each(self, choice, field):
        names = self.entries(choice)
        configs = self.configs(*[("esp32", self.menu(**{f"{choice}_{n}": "y"})) for n in names])
        return {name: config[field] for name, config in zip(names, configs)}

    def test_the_defaults_are_the_same_without_kconfig_and_as_custom_pins(self):
        wirings = documented_wirings()
        defaults = ["HS_PINS_TRINITY", "S2 default", "HS_PINS_MRCODETASTIC_S3", "P4 default"]
        for target, wiring in zip(TARGETS, defaults):
            default, without, custom = self.configs(
                (target, self.menu(target, psram=True)), (target, ""),
                (target, self.menu(target, PINS_CUSTOM="y")))
            self.assertEqual(default, without)
            self.assertEqual(default, custom)
            self.assertEqual((default["pins"], default["usable"]), (wirings[wiring], 1))

    def test_every_number_arrives(self):
        pins = {f"PIN_{name}": 10 + i for i, name in enumerate(PIN_NAMES)}
        menu = self.menu("esp32p4", PANEL_WIDTH=80, PANEL_HEIGHT=40, SCAN=20, COLUMNS=3, ROWS=2,
                         FRAME_PIN=4, CLOCK_KHZ=8000, INVERT_CLOCK="y", DRIVE_STRENGTH=0,
                         PINS_CUSTOM="y", **pins)
        [config] = self.configs(("esp32p4", menu))
        expected = dict(width=80, height=40, scan=20, columns=3, rows=2, frame_pin=4,
                        clock_hz=8000000, invert_clock=1, drive_strength=0, pins=[*range(10, 24)])
        self.assertEqual({key: config[key] for key in expected}, expected)

    def test_a_tft_has_usable_defaults_also_without_kconfig_and_as_custom_pins(self):
        for target in TARGETS:
            chip, size = ("ST7789", [320, 170]) if "s" in target[5:] else ("ILI9486", [480, 320])
            chosen = {"CHIP_" + chip: "y"}
            default, without, custom = self.configs(
                (target, self.menu(target, **chosen)),
                (target, f"#define CONFIG_HUBSTREAM_CHIP_{chip} 1\n"),
                (target, self.menu(target, **chosen, PINS_CUSTOM="y")))
            self.assertEqual(default, without)
            self.assertEqual(default, custom)
            self.assertEqual([default["width"], default["height"], default["usable"]], size + [1])
            self.assertEqual(default["pins"] == T_DISPLAY_S3, target == "esp32s3")
            self.assertEqual(self.entries("PINS", target=target, **chosen),
                             ["T_DISPLAY_S3"] * (target == "esp32s3") + ["CUSTOM"])

    def test_the_numbers_of_the_other_families_arrive(self):
        pins = {f"PIN_{name}": 10 + i for i, name in enumerate(TFT_PIN_NAMES)}
        cases = [
            (self.menu("esp32p4", CHIP_ILI9486="y", TFT_WIDTH=300, TFT_HEIGHT=470,
                       OFFSETS="y", OFFSET_X=3, OFFSET_Y=4, **pins),
             dict(width=300, height=470, offset=[3, 4], pins=[*range(10, 25)])),
            (self.menu(CHIP_ST7789="y", OFFSETS="y", SINGLE_BUFFER="y"),
             dict(offset=[-1, -1], buffering=1)),
            (self.menu(CHIP_MBI5124="y", DEPTH=11, DOUBLE_BUFFER="y"), dict(depth=11, buffering=0)),
            (self.menu(CHIP_DP3246="y", DEPTH=4, LATCH_BLANKING=8, PINS_CUSTOM="y", PIN_ENABLE=9),
             dict(depth=4, latch_blanking=8, enable=9)),
            (self.menu("esp32s3", PINS_HUIDU_WF4="y"), dict(enable=45)),
            (self.menu(CHIP_SHIFTREG="y"), dict(depth=8, buffering=3, offset=[0, 0]))]
        configs = self.configs(*[("esp32p4", menu) for menu, _ in cases])
        for config, (_, expected) in zip(configs, cases):
            self.assertEqual({key: config[key] for key in expected}, expected)

    def test_answers_for_another_chip_are_hidden_and_do_no_harm(self):
        answers = dict(PANEL_WIDTH=80, COLUMNS=2, SCAN=8, FOLD_STRIPE="y", GAIN_RED=50,
                       SKIP_COLUMNS=" ".join(map(str, range(16))), ROW_DRIVER_SHIFT="y",
                       CHAIN_TOP_LEFT_UPRIGHT="y", CFG2="0040", CFG3="4047", RING_SIXTEENTHS=8,
                       INVERT_CLOCK="y", PINS_LAUTOUR="y")
        menus = []
        for chip in self.entries("CHIP"):
            menus.append(self.menu(**answers))
            for name, value in dict(DEPTH="10", OFFSETS="y", **{"CHIP_" + chip: "y"}).items():
                menus[-1].syms["HUBSTREAM_" + name].set_value(value)
            if chip in ("FM6363", "MBI5153"):  # whose CFG2 must keep certain bits
                menus[-1].syms["HUBSTREAM_CFG2"].set_value("")
        for config in self.configs(*[("esp32", menu) for menu in menus]):
            self.assertTrue(config["accepted"] and config["usable"], config)

    def test_every_part_is_offered_and_linked_alone(self):
        for choice, field, prefix in [("CHIP", "chip", "hs_chip_"),
                                      ("ROW_DRIVER", "row_driver", "hs_rows_")]:
            chosen = self.choose_each(choice, field)
            parts = re.findall(rf"^extern const \w+ {prefix}(\w+);", PUBLIC, re.M)
            self.assertEqual(chosen, {part.upper(): part for part in parts},
                             "each part needs a row in app/lists.h")
            for i, name in enumerate(chosen.values()):
                needed = re.findall(rf"{prefix}\w+", run("nm", "-u", self.scratch / f"{i}.o"))
                self.assertEqual(needed, [prefix + name])

    def test_every_layout_is_offered_and_arrives(self):
        for choice in ("CHAIN", "ORDER"):
            names = re.findall(rf"^    HS_{choice}_(\w+),", PUBLIC, re.M)
            self.assertEqual(self.choose_each(choice, choice.lower()),
                             {name: value for value, name in enumerate(names)})
        self.assertEqual(self.choose_each("ROTATION", "rotation"),
                         {"0": 0, "90": 90, "180": 180, "270": 270})

    def test_every_fold_and_mirror_is_offered_and_arrives(self):
        folds = self.choose_each("FOLD", "fold")
        self.assertEqual(set(folds) - {"CUSTOM"},
                         set(re.findall(r"#define HS_FOLD_(\w+) HS_FOLD", PUBLIC)))
        self.assertEqual([folds[name] for name in ("NONE", "64X32_8S", "ZIGZAG_16", "40X40_5S")],
                         [[0] * 5, [65535, 1, 0, 0, 0], [16, 1, 0, 0, 0], [4, 1, 0, 0, 8]])
        self.assertEqual(self.choose_each("MIRROR", "mirror"), dict(NONE=0, X=1, Y=2, XY=3))
        self.assertEqual(self.choose_each("GAMMA", "gamma"), dict(CIE=0, LINEAR=1, POWER=2.2))

    def test_the_layout_and_colour_numbers_arrive(self):
        menu = self.menu(FOLD_CUSTOM="y", FOLD_RUN=2, FOLD_BOTTOM_FIRST="n", FOLD_ALTERNATE="y",
                         FOLD_REVERSED=3, FOLD_PAIR_WIDTH=16, SKIP_COLUMNS="0, 52 100",
                         SCROLL_X=-3, SCROLL_Y=7, FORMAT_RGB888="y", BRIGHTNESS=9, WHITE_RED=10,
                         WHITE_GREEN=11, WHITE_BLUE=12, INVERT="y", FULL_SCALE=4095, GAIN_RED=50,
                         GAIN_GREEN=60, GAIN_BLUE=70)
        config, mistyped = self.configs(("esp32", menu), ("esp32", self.menu(SKIP_COLUMNS="2-5")))
        expected = dict(fold=[2, 0, 1, 3, 16], skip=[0, 52, 100], scroll=[-3, 7], format=1,
                        color=[9, 10, 11, 12, 1, 4095], gain=[50, 60, 70])
        self.assertEqual({key: config[key] for key in expected}, expected)
        self.assertEqual(mistyped["skip"], [-1, -1])

    def test_every_preset_is_offered_usable_and_as_documented(self):
        offers = [(target, name) for target in TARGETS
                  for name in self.entries("PINS", target=target) if name != "CUSTOM"]
        self.assertEqual({name for _, name in offers} | {"NONE", "T_DISPLAY_S3"},
                         set(re.findall(r"#define HS_PINS_(\w+) ", PUBLIC)))
        configs = self.configs(*[(t, self.menu(t, **{f"PINS_{n}": "y"})) for t, n in offers])
        for (_, name), config in zip(offers, configs):
            self.assertEqual(config["pins"], documented_wirings()["HS_PINS_" + name], name)
            self.assertTrue(config["usable"], name)

    def test_the_s2_latch_is_kept_off_the_psram(self):
        self.assertEqual(self.entries("PINS", target="esp32s2", psram=True), ["CUSTOM"])

    def test_the_presets_are_standard_cpp(self):
        uses = "".join(f"pins = {name};\n" for name in re.findall(r"#define (HS_PINS_\w+) ", PUBLIC))
        uses += "".join(f"hs_config_t().panel.fold.operator=({name});\n"
                        for name in re.findall(r"#define (HS_FOLD_\w+) HS_FOLD", PUBLIC))
        run("g++", "-std=c++11", "-pedantic", *STRICT, *INCLUDES, "-fsyntax-only", "-xc++", "-",
            input=f'#include "hubstream/app.h"\nvoid use(hs_pins_t &pins) {{ {uses} }}\n'
            'static_assert(HS_PINS_LAUTOUR.clk == 17, "");\n')


if __name__ == "__main__":
    unittest.main()
