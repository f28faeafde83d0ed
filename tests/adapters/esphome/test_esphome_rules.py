"""The component's Python judges a wall as the library does, and hands it over unchanged."""

import collections
import os
import random
import sys
import unittest

from support import COMPONENTS, ROOT, ScratchTest, run

sys.path.insert(0, str(COMPONENTS))
from hubstream import Refusal, files, listen, rules, table, values, wall  # noqa: E402

WALLS = int(os.environ.get("WALLS", "1500"))

# Good and bad spellings. Every option also gets its words, and the ends of its range.
SAMPLES = {
    "panel": "64x32|32 X 16|16*8|40×40|80x40|104x52|64x64|32x128|16x130|64x31|16x1|1024x8|0x8|64|"
             "240x320|135x240|321x240|480x320|64x32x2",
    "chip": "FM6124DJ|icnd2053|ICN1065L|mbi5153gp-a|SM16380SC|74HC245|SM5368|4953|ICN2054|auto",
    "offset": "0,0|0, 35|40 52|80/0|0,71|5|1,2,3|-1,0",
    "rows": "shift|SM5266P|direct|74hc138d|icn2018s|FM6353|4953|nope",
    "scan": "1|2|4|5|1/8|16S|1/16 scan|10|13|20|26|32|40|64|65|1/0",
    "fold": "run=8|run=full, bottom-first|run=4,alternate=off,reversed=2|run=5|run=8,reversed=4|"
            "run=4,pair-width=8|run=8,pair_width=12|bottom-first,|run|run=0|rune=4|zigzag|"
            + "|".join(table.FOLDS),
    "map": "none|absent.map",
    "skip-columns": "0|3,3|63|64|65 0|none|1;2|20,21,22,23,24,25,26,27|0/1/2/3/4/5/6/7",
    "grid": "1x1|2x1|2x3|8x8|65x1|0x1",
    "places": "0,0|0,0 64,0,90|0, 0  200 , 10 , 180|0,0 10,10|0,0,45|4096,0|0|0,0,0,0|none",
    "rotate": "90.0|45|-90",
    "scroll": "3,4|-3 -4|5|40000,0",
    "gamma": "2.2|2,2|1|1,125|.5",
    "white": "0|200|1,2,3|0,0,1|1,2|256",
    "gain": "0|1|12|13|21|22|49|50|100,0,80|194|195|197|198|199|200|201",
    "cfg1": "0070|00B0|0x006B|-|-/-/-|4047/-/0030|10000|xyz|1/2",
    "cfg2": "7DDB/71DB/5DDB|0400|FF00|FF01",
    "cfg3": "4047",
    "cfg4": "0e40",
    "debug-register": "8",
    "registers": "1C2A|0x1c2a, 1801/08/08|020F|0207|021F|020F/07/0F|1C2|1C2A/08|none|"
                 + " ".join(f"{address:02X}00" for address in range(0x80, 0xA8)),
    "register-table": "1C2A|none|0207 0F01",
    "clock": "13.33M|13,33 MHz|8000k|10,000,000|10M|11M|15M|16M|20M|25M|27M|30M|40M|20|1e7",
    "depth": "8-bit|10 bits",
    "ring": "2|0.5|1/2|1/16|1/17|64|65|1/0|0,5",
    "fps": "1,000|1.000|65 535|30.0|29.5",
    "keep-alive": "1.1s|50 ms|66s",
    "board": "|".join(table.BOARDS) + "|none|wemos",
    "soc": "|".join(table.SOCS),
    "pin": "0|2|6|21|22|25|26|34|45|46|54",
}
SHAPES = [
    "", "", "", "scan = 8\nfold = stripe", "panel = 40x40\nscan = 5\nfold = 40x40-5s",
    "panel = 32x64\nscan = 64\nrows = shift", "panel = 32x16\nlanes = rgb2-right",
    "panel = 16x4\nmap = 15..0,0 | 0..7,2 8..15,2", "panel = 15x2\nmap = - 0..14,0 | 0..14,1 -",
    "panel = 16x4\nmap = 0..15,0 | 0..15,3 | 0..15,1 | 0..15,2", "panel = 16x4\nmap = good.map",
    "panel = 16x4\nmap = 0..15,0 | 0..15,1", "panel = 16x4\nmap = 0..15,0 | 0..14,2",
    "panel = 16x4\nmap = 0..15,0 | 1..16,2", "panel = 16x4\nmap = 0..15 | 0..15,2",
    "panel = 56x32\nskip-columns = 20,21,22,23,24,25,26,27", "places = 0,0 64,0,90",
    "panel = 16x4\nmap = good.map\nregisters = 0201", "registers = 0207\nfold = stripe",
]
GOOD_MAP = "hubstream-map 1\npositions 16 # one chip\nline, lane, position, x, y\n" + "".join(
    f"{y % 2};{y // 2}\t{15 - x}, {x}, {y}\n" for x in range(16) for y in range(4))


def samples_of(name):
    option = table.OPTIONS[name]
    given = SAMPLES.get(name, SAMPLES.get(option.type))
    ends = [option.least - 1, option.least, option.most, option.most + 1] if option.most else []
    return [*(given.split("|") if given else []), *option.words, *map(str, ends), "auto", "?"]


def random_wall(rng):
    chip = rng.choice(list(table.CHIPS))
    lines = {"soc": "esp32s3", "chip": chip, "board": "t-display-s3"}
    if table.CHIPS[chip].kind != table.KIND_TFT:
        lines["soc"], lines["board"] = rng.choice([
            ("esp32", "trinity"), ("esp32s3", "huidu-wf4"), ("esp32s3", "mrcodetastic-s3")])
        lines |= dict(line.split(" = ") for line in rng.choice(SHAPES).splitlines())
    names = [*table.OPTIONS, *2 * [name for name in SAMPLES if name in table.OPTIONS]]
    for name in rng.sample(names, rng.choice([1, 1, 2, 3])):
        lines[name] = rng.choice(samples_of(name))
    return "".join(f"{name} = {text}\n" for name, text in lines.items())


class Agreement(ScratchTest):
    def compare(self, paths):
        """Returns how many were accepted and refused."""
        verdicts = {}
        for path in paths:
            try:
                gathered = wall.gather({"wall": path}, self.scratch)
                soc = files.read_wall(path).get("soc", ["esp32"])[0]
                rules.check(gathered, soc)
                (self.scratch / f"{path.stem}.lines").write_text(gathered.lines())
                verdicts[path] = "ok {}x{} ".format(*gathered.size())
            except Refusal as refusal:
                self.assertIn(refusal.key, ["wall", *wall.KEYS])
                verdicts[path] = str(refusal)
        both = [file for path in paths for file in (path, self.scratch / f"{path.stem}.lines")]
        output = run(os.environ["HUBSTREAM_JUDGE"], *both, errors="replace").splitlines()
        for path, original, handed_over in zip(paths, output[::2], output[1::2], strict=True):
            with self.subTest(path.read_text(errors="replace")[:400], python=verdicts[path]):
                self.assertEqual(original[:3] == "ok ", verdicts[path][:3] == "ok ", original)
                if original[:3] == "ok ":
                    self.assertEqual(original.replace("0x1c2a", "1C2A"), handed_over)
                    self.assertTrue(original.startswith(verdicts[path]), original)
        return collections.Counter(verdict[:3] == "ok " for verdict in verdicts.values())

    def write(self, texts):
        (self.scratch / "good.map").write_text(GOOD_MAP)
        paths = [self.scratch / f"{number}.ini" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return paths

    def test_every_option_has_a_reader(self):
        options = [*table.OPTIONS.values(), *table.RECEIVER_OPTIONS.values()]
        self.assertEqual({option.type for option in options}, set(values.READERS))

    def test_every_sample_of_every_option_on_each_kind_of_chip(self):
        walls = []
        for chip in {chip.kind: name for name, chip in table.CHIPS.items()}.values():
            board = "t-display-s3" if table.CHIPS[chip].kind == table.KIND_TFT else "huidu-wf2"
            for name in [name for name in table.OPTIONS if name not in wall.PINS]:
                walls += [{"soc": "esp32s3", "chip": chip, "board": board, name: text}
                          for text in samples_of(name)]
        counts = self.compare(self.write(
            ["".join(f"{name} = {text}\n" for name, text in lines.items()) for lines in walls]))
        self.assertGreater(min(counts[True], counts[False]), len(walls) / 4)

    def test_random_walls(self):
        rng = random.Random(1)
        counts = self.compare(self.write([random_wall(rng) for _ in range(WALLS)]))
        self.assertGreater(min(counts[True], counts[False]), WALLS / 10)

    def test_values_in_the_registers_that_set_a_row_pulse_chips_timing(self):
        rng = random.Random(2)
        edges = [0, 1, 2, 4, 6, 8, 0x20, 0x3F, 0x40, 0x7F, 0x80, 0xC0, 0xFF]
        walls = []
        for name in [name for name, chip in table.CHIPS.items() if chip.addresses]:
            for address in (3, 4, 5, 6, 7, 0x0C):
                pairs = [(edge, edge) for edge in edges] + [(0x3F, 0x40)]
                pairs += [(red := rng.randrange(256), red ^ 1 << bit) for bit in range(8)]
                walls += [f"board = trinity\nchip = {name}\nregisters = {address:02X}00 "
                          f"{address:02X}{red:02X}/{red:02X}/{blue:02X}\n" for red, blue in pairs]
        self.assertGreater(min(self.compare(self.write(walls)).values()), len(walls) / 10)

    def test_the_receivers_settings(self):
        texts = ["1", "0", "2.5s", "99x9", "0, 0", "3,4", "a b.c", "a/b", "x" * 17, "x" * 18, "any",
                 "127.0.0.1, 127.0.0.2", "0.0.0.0", "127.0.0", "127.0.0.1 " * 9, "auto"]
        cases = [{key: text} for key, name in listen.KEYS.items()
                 for option in [table.RECEIVER_OPTIONS[name]]
                 for text in [*texts, *option.words, option.most, option.most + 1]]
        cases += [{"canvas": "9x9", "origin": origin} for origin in ("8,8", "9,0", "0,9")]
        cases.append(dict.fromkeys(listen.PROTOCOLS, "no"))
        paths = []
        for number, case in enumerate(cases):
            paths += [self.scratch / f"{number}{side}.receiver" for side in "ab"]
            given = {"on_silence": "release", "name": "hall"} | case
            paths[-2].write_text("".join(f"{key} = {text}\n" for key, text in given.items()))
            try:
                paths[-1].write_text(listen.lines(case, "hall"))
            except Refusal:
                paths[-1].write_text("refused")
        output = run(os.environ["HUBSTREAM_JUDGE"], *paths).splitlines()
        verdicts = [line if line.startswith("ok") else "" for line in output]
        self.assertGreater(sum(map(bool, verdicts)), len(cases) / 2)
        for case, original, handed_over in zip(cases, verdicts[::2], verdicts[1::2], strict=True):
            self.assertEqual(original, handed_over, case)

    def test_every_printed_name(self):
        self.compare(self.write([f"board = trinity\n{key} = {name}\n" for key in ("chip", "rows")
                                 for names in table.MARKINGS for name in names.split()]))

    def test_the_forms_of_a_file(self):
        text = ("The shop window\r\n[wall]\r\n--Board: “Trinity” // it’s new\r\n"
                "'color order' = GBR ; after the repair\rgain = 100,\u00a080, 80 # dim\nfps=30\n"
                "FPS = 30\n")
        good = [text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
        good.append("board = trinity # gr\xfcn\n".encode("latin-1"))
        bad = [text + "fps = 20", text + "grid 2x1", text + "colour = gbr", text + "grid =",
               text + "skip-columns = 20; 52", "grid 2x1\nboard = trinity", "# nothing", "\x89\x01"]
        self.assertEqual(self.compare(self.write(good + bad)), {True: len(good), False: len(bad)})

    def test_the_files_that_hold_each_key(self):
        self.compare(sorted((ROOT / "tests/tune").glob("*.ini")))


if __name__ == "__main__":
    unittest.main()
