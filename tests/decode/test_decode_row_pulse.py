"""Row-pulse chips, and the KingST files in which their recordings come."""

import json
import struct
import unittest
import zlib
from pathlib import Path

from support import (
    CLK,
    LAT,
    NAMES,
    OE,
    A,
    Controller,
    DecodeTest,
    parse_ppm,
    picture,
    recording,
    run,
    write_session,
)

CAPTURES = Path(__file__).resolve().parents[3] / "shared/captures/fm6373"
LANES = NAMES[:6]
DP_TABLE = [0x0203, 0x033F, 0x041F, 0x0504, 0x0642, 0x087F]


class Pulser(Controller):
    """Sends VSYNC and one register with OE idle, then an upload, then one pass."""

    def __init__(self, commands=(14,), before=(), after=()):
        super().__init__()
        self.commands, self.before, self.after = commands, before, after
        self.hold(0, 4)

    def hold(self, pins, clocks):
        self.samples += [self.address | pins | CLK, self.address | pins] * clocks

    def frame(self, word, widths=(12, 4, 4, 4), clocks=50, offset=0):
        self.command(3, *self.commands)
        for each in [*self.before, word, *self.after]:
            self.shift([each] * 2, 5)
        for latch in range(64):
            self.shift([latch, 100 + latch], 1)
        for row, width in enumerate(widths):
            self.address = (row + offset) % 4 * A
            self.hold(0, 5)
            self.hold(OE, width)
            self.hold(0, clocks - width)
        return self

    def table(self, words=DP_TABLE, **options):
        for word in words:
            self.frame(word, **options)
        return self


def fm(before=(0x00AA, 0x01AA)):
    return Pulser((11, 14), before, (0x0055, 0x0155))


def kvdat(samples, names):
    """`names` maps a channel's name to its pin."""
    tags = "".join(f"<chnShowName{i}>{name}</chnShowName{i}>" for i, name in enumerate(names))
    data = f'<?xml version="1.0"?>\r\n<settings><global>{tags}</global></settings>\r\n'.encode()
    data += struct.pack("<8s4Q", b"kvdat", len(samples), 2_000_000, 0, 16)
    for channel, pin in enumerate(names.values()):
        flips = [i for i in range(1, len(samples)) if (samples[i] ^ samples[i - 1]) & pin]
        data += struct.pack("<4sBBHQ", b"##D", channel, samples[0] & pin != 0, 0, len(flips) + 1)
        data += b"".join(i.to_bytes(5, "little") for i in [*flips, len(samples)])
    return data


class Generated(DecodeTest):
    def found(self, controller, names=NAMES):
        outcome = run("decode", write_session("a.sr", controller.samples, names), "--json")
        found = json.loads(outcome.stdout)
        self.assertEqual(outcome.returncode, 1 if found["violations"] else 0)
        return found

    def kinds(self, controller):
        return [violation["kind"] for violation in self.found(controller)["violations"]]

    def test_each_family_is_told_by_its_commands_and_addresses(self):
        sm = Pulser((14,), (0x00AA, 0x01AA), (0xF003, 0x0055, 0x0155))
        addresses = bytes.fromhex("03 04 05 06 07 0C 0D 0E 0F 10 11 18 19 1C 1D 1E 20 21 23")
        icnd1065l = [0x0203, *(address << 8 | 0x12 for address in addresses)]
        for chip, controller in {
            "fm6373": fm().table([0x0203, 0x1CC1]),
            "icnd1065l": fm().table(icnd1065l, clocks=100),
            "sm16380sh": sm.table([0x0203, 0x1630]),
            "dp3264": Pulser().table(),
            "dp3364s": Pulser().table([0x0203, 0x0F20]),
        }.items():
            with self.subTest(chip):
                found = self.found(controller)
                self.assertEqual([found[key] for key in ("chip", "chips", "scan")], [chip, 2, 4])
                self.assertEqual((found["registers"]["02"], found["violations"]), ({"R1": 3}, []))

    def test_report_and_clone(self):
        write_session("a.sr", Pulser().table(offset=1).samples)
        report = self.succeed("decode", "a.sr", "--wall-out", "w.ini")
        self.assertIn("08     7F on R1: current 100.0%", report)
        self.assertIn("full scale 8191 in 64 groups; a row needs 47 clocks", report)
        self.assertIn("7 bits of gray", report)
        clone = Path("w.ini").read_text()
        self.assertIn("panel = 32x8\nscan = 4\nchip = dp3264\nrows = binary\n", clone)
        self.assertIn("row-offset = 1\nclock = 0.98 MHz\n", clone)
        self.assertIn("registers = 0203 033F 041F 0504 0642 087F\n", clone)

    def test_faults(self):
        for kind, controller in {
            "unlock": fm(before=[0x00AA]).table([0x0203, 0x1CC1]),
            "row-mismatch": Pulser().table().frame(0x087F, widths=(12, 0, 4, 4)),
            "row-short": Pulser().table().frame(0x087F, clocks=46),
            "vsync-mid-pass": Pulser().table().frame(0x087F, widths=(12, 4)).frame(0x087F),
            "long-pulse-missing": Pulser().table().frame(0x087F, widths=(4, 4, 4, 4)),
        }.items():
            with self.subTest(kind):
                self.assertEqual(self.kinds(controller)[0], kind)

    def test_a_fault_is_dated_by_the_edges_of_clk(self):
        controller = Pulser().table()
        edges = sum(sample & CLK != 0 for sample in controller.samples)
        controller.command(2, 1)
        self.assertEqual(self.found(controller)["violations"][0]["clock"], edges)

    def test_missing_lines_and_a_late_start(self):
        controller = fm().table([0x0203, 0x1CC1, 0x1CC1, 0x1CC1])
        for lines in ("", "R1", "R1 OE", "OE A", "R1 A B"):
            with self.subTest(lines):
                found = self.found(controller, ["CLK", "LAT", *lines.split()])
                self.assertEqual((found["scan"], found["uploads"], found["violations"]), (4, 4, []))
        whole = controller.samples
        for start in range(11, len(whole) // 4, 293):
            with self.subTest(start):
                controller.samples = whole[start:]
                self.assertEqual(self.kinds(controller), [])

    def test_data_that_changes_after_the_rise_or_before_the_fall(self):
        samples = Pulser().table().samples
        expected = self.decode(write_session("a.sr", samples))
        skewed = [samples[0]]
        for i, now in enumerate(samples[1:-2], 1):
            late, early = now & ~1 | samples[i - 1] & 1, now & ~1 | samples[i + 2] & 1
            skewed += [late, now, now, early] if now & CLK else [now]
        self.assertEqual(self.decode(write_session("a.sr", skewed)), expected)

    def test_the_clone_of_a_trace_makes_the_same_trace(self):
        for chip, options in {
            "fm6373": "--panel 32x8 --registers 1C2A",
            "icnd1065l": "--panel 32x8 --row-offset 1",
            "sm16380sh": "--panel 16x86 --rows shift",
            "dp3364s": "--panel 32x8 --rows shift --row-offset=-1 --gain 50",
        }.items():
            with self.subTest(chip):
                wall = ["--chip", chip, *options.split()]
                self.succeed("sim", *wall, "--frames", 1, "--trace", "a.u16")
                found, _ = self.decode("a.u16", "--wall-out", "w.ini")
                self.assertEqual(found["chip"], chip)
                self.succeed("sim", "--wall", "w.ini", "--frames", 1, "--trace", "b.u16")
                self.assertTrue(Path("a.u16").read_bytes() == Path("b.u16").read_bytes())


class Files(DecodeTest):
    def test_kvdat(self):
        data = kvdat(recording(), {"R1": 8, "R0": 1, "GND": 0, "CLK": CLK, "LAT": LAT})
        Path("a.kvdat").write_bytes(data)
        found, uploads = self.decode("a.kvdat")
        self.assertEqual(found["registers"]["cfg1"], {"R1": 0x0370, "R2": 0})
        self.assertEqual(uploads[1][2], picture(1))
        self.assertIn("0.98 MHz", self.succeed("decode", "a.kvdat"))

        header = data.index(b"kvdat")
        for bad, message in [
            (data[:-1], "lacks some of its edges"),
            (data + b"##", "no header"),
            (data[:-10] + bytes(5) + data[-5:], "out of order"),
            (data[: header + 20], "export the capture as CSV"),
            (data[header:], "XML settings"),
        ]:
            with self.subTest(message):
                Path("b.kvdat").write_bytes(bad)
                self.assert_refused("b.kvdat", message)

    def test_times_with_units(self):
        def in_units(ns):
            if ns < 1000:
                return f"{ns} ns"
            return f"{ns / 1e3} \u00b5s" if ns < 1e6 else f"{ns / 1e6}ms"

        for header, time, expected in [
            ("Time", in_units, "0.98 MHz"),
            ("Time [s]", in_units, "0.98 MHz"),
            ("Time [ms]", lambda ns: f"{ns / 1e3} us", "0.98 MHz"),
            ("Time", lambda ns: "12:00:00", "gives no times"),
        ]:
            with self.subTest(header):
                rows = [f"{time(500 * i)},{s >> 13},{s >> 6 & 1}"
                        for i, s in enumerate(recording())]
                Path("a.csv").write_text("\n".join([f"{header},CLK,LAT", *rows]), "utf-8")
                self.assertIn(expected, self.succeed("decode", "a.csv"))


@unittest.skipUnless(CAPTURES.is_dir(), "the recordings of an FM6373 are absent")
class Recordings(DecodeTest):
    def check(self, name, address, values, latches, pulses):
        found = json.loads(self.succeed("decode", CAPTURES / name, "--json", "--uploads", "."))
        self.assertEqual(found, {
            "chips": 8, "scan": 32, "vsyncs": 1, "uploads": latches // 512, "chip": "fm6373",
            "latches": latches, "row_pulses": pulses, "violations": [],
            "registers": {address: dict(zip(LANES, values * 2, strict=True))}})

    def assert_crc(self, crc):
        self.assertEqual(zlib.crc32(Path("upload-0000.ppm").read_bytes()[-128 * 64 * 6:]), crc)

    def test_gray_ramp(self):
        self.check("gray_ramp.kvdat", "70", [0, 0, 0], 512, 2048)
        self.assert_crc(0xBFF4A47F)

    def test_red_comb(self):
        self.check("red_comb.kvdat", "F1", [0, 0, 0], 512, 2048)
        self.assert_crc(0xD79BAE6D)

    def test_one_pixel(self):
        self.check("pixel_96_darkred.csv", "1F", [0x04, 0x20, 0x20], 25, 51)
        _, _, values = parse_ppm(Path("unfinished.ppm").read_bytes())
        self.assertEqual({i: value for i, value in enumerate(values) if value}, {3 * 96: 1164})
        self.succeed("decode", CAPTURES / "pixel_96_darkred.csv", "--wall-out", "w.ini")
        self.assertIn("clock = 10.42 MHz\n", Path("w.ini").read_text())
        self.assertIn("registers = 1F04/20/20\n", Path("w.ini").read_text())
        self.succeed("sim", "--wall", "w.ini", "--frames", 1)


if __name__ == "__main__":
    unittest.main()
