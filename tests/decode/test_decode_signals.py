"""What is worked out of a signal, and which faults are named."""

import json
import random
import struct
import unittest
from pathlib import Path

from support import A, CLK, LAT, NAMES, OE, REGISTERS, Controller, DecodeTest
from support import picture, recording, run, write_session


def around(fault, **changes):
    controller = Controller()
    controller.set_up(**changes)
    controller.frames([0, 1])
    fault(controller)
    controller.frames([2])
    return controller.samples


def frame_with(latches=64, rows=((range(4), 138),)):
    def send(controller):
        controller.upload(9, latches)
        for numbers, pulses in rows:
            controller.rows(numbers, pulses)
        controller.command(3)

    return send


class Signals(DecodeTest):
    def kinds(self, path):
        outcome = run("decode", path, "--json")
        self.assertEqual(outcome.returncode, 1, outcome.stdout + outcome.stderr)
        return [violation["kind"] for violation in json.loads(outcome.stdout)["violations"]]

    def test_missing_lines(self):
        for lines in ("", "OE", "A B", "OE A", "OE B", "OE A B"):
            with self.subTest(lines):
                names = ["CLK", "LAT", "R1", *lines.split()]
                self.assert_is_recording(write_session("a.sr", recording(), names))
                if "OE" in lines:
                    self.assertIn("138 pulses a row", self.succeed("decode", "a.sr"))
        write_session("a.sr", recording(3), ["CLK", "LAT"])
        self.assertEqual(
            json.loads(self.succeed("decode", "a.sr", "--json")),
            {"chips": 2, "scan": 4, "vsyncs": 4, "uploads": 3, "registers": {}, "violations": []},
        )

    def test_lanes_without_a_probe(self):
        green = [sample & ~1 | (sample & 1) << 1 for sample in recording()]
        found, _ = self.decode(write_session("a.sr", green), "--wall-out", "w.ini")
        self.assertEqual(list(found["registers"]["cfg1"].values()), [0, 0x0370, 0, 0, 0, 0])
        self.assertIn("cfg2 = 0x7F9C\n", Path("w.ini").read_text())
        self.assertIn("Never high   R1 B1 R2 G2 B2", self.succeed("decode", "a.sr"))
        write_session("a.sr", recording(), ["CLK", "LAT", "OE", "A", "B"])
        self.assertIn("Violations   0", self.succeed("decode", "a.sr"))

    def test_start_inside_the_set_up(self):
        samples = recording()
        for start in range(0, 520, 7):
            with self.subTest(start):
                found, uploads = self.decode(write_session("a.sr", samples[start:]))
                self.assertEqual([upload[2] for upload in uploads], [picture(0), picture(1)])
                for name, lanes in found["registers"].items():
                    self.assertEqual(lanes["R1"], REGISTERS[name])

    def test_part_of_an_upload_before_a_whole_one(self):
        controller = Controller()
        controller.upload(9, latches=23)
        controller.frames([0])
        controller.set_up()
        controller.frames([1, 2])
        _, uploads = self.decode(write_session("a.sr", controller.samples))
        self.assertEqual([pixels for *_, pixels in uploads], [picture(i) for i in range(3)])

    def test_any_start_and_end(self):
        samples = recording(5)
        draw = random.Random(1)
        for _ in range(40):
            start, end = draw.randrange(7000), len(samples) - draw.randrange(5000)
            with self.subTest(start=start, end=end):
                names = draw.choice([NAMES, ["CLK", "LAT", "R1", "OE", "A"]])
                _, uploads = self.decode(write_session("a.sr", samples[start:end], names))
                frames = [[picture(f) for f in range(5)].index(upload[2]) for upload in uploads]
                self.assertEqual(frames, list(range(frames[0], frames[-1] + 1)))
                self.assertLessEqual({2, 3}, set(frames))

    def test_power_up_noise(self):
        for seed in range(20):
            with self.subTest(seed):
                draw = random.Random(seed)
                noise = [draw.getrandbits(14) for _ in range(200)]
                found, uploads = self.decode(write_session("a.sr", noise + recording()))
                self.assertEqual((found["chips"], found["scan"]), (2, 4))
                self.assertEqual([upload[2] for upload in uploads], [picture(0), picture(1)])

    def test_faults_are_named(self):
        for kind, samples in {
            "upload-short": around(frame_with(latches=63)),
            "upload-long": around(frame_with(latches=80)),
            "upload-missing": around(frame_with(latches=0)),
            "pulse-count": around(frame_with(rows=(([0], 138), ([1], 137), ([2, 3], 138)))),
            "row-order": around(frame_with(rows=(([0, 2, 1, 3], 138),))),
            "vsync-mid-pass": around(frame_with(rows=(([0, 1], 138),))),
            "unknown-command": around(lambda c: c.command(20)),
            "no-pre-act": around(lambda c: c.shift([0x7F9C] * 2, 6)),
            "short-shift": around(lambda c: None, chips=1),
            "scan-field": around(lambda c: None, cfg1=0x0770),
            "multiplier": around(lambda c: None, cfg1=0x0350),
        }.items():
            with self.subTest(kind):
                self.assertEqual(self.kinds(write_session("a.sr", samples))[0], kind)

    def test_tampered_trace(self):
        self.succeed("sim", "--panel", "32x8", "--frames", 3, "--trace", "a.u16")
        data = Path("a.u16").read_bytes()
        words = list(struct.unpack(f"<{len(data) // 2}H", data))
        at = len(words) - 3000
        while sum(word & OE != 0 for word in words[at - 20 : at + 20]) < 20 or words[at] & OE == 0:
            at += 1
        for kind, pin in (("burst-gap", OE), ("address-in-burst", A)):
            tampered = words[:at] + [words[at] ^ pin] + words[at + 1 :]
            Path("b.u16").write_bytes(struct.pack(f"<{len(words)}H", *tampered))
            self.assertEqual(self.kinds("b.u16")[0], kind)
            self.assertIn(f"clock {at}: {kind}", run("decode", "b.u16").stdout)

    def test_lists_are_bounded(self):
        write_session("a.sr", around(lambda c: c.command(*[16, 14, 17] * 100)))
        self.assertEqual(self.kinds("a.sr"), ["unknown-command"] * 100)
        report = run("decode", "a.sr").stdout
        self.assertIn("Violations   200", report)
        self.assertLess(report.count("\n"), 70)

    def test_report(self):
        report = self.succeed("decode", write_session("a.sr", recording(4)))
        self.assertIn("LATCH*64 VSYNC  (3 times)", report)
        self.assertIn("CFG2   7F9C on R1: current 160.9%, ghost-removal level 31", report)
        self.assertIn("138 pulses a row in 14 of 14 rows, independent of CLK", report)

    def test_reasons_for_darkness(self):
        controller = Controller()
        controller.set_up()
        self.assertNotIn("disabled", self.succeed("decode", write_session("a.sr", controller.samples)))
        controller.command(13)
        report = self.succeed("decode", write_session("a.sr", controller.samples))
        self.assertIn("OE never pulses", report)
        self.assertIn("disabled at the end", report)

    def test_slower_refresh_is_no_fault_and_still_clones(self):
        controller = Controller()
        controller.set_up(cfg1=0x0360)
        controller.frames([0, 1], pulses=266)
        self.decode(write_session("a.sr", controller.samples), "--wall-out", "w.ini")
        self.assertIn("cfg1 = 0x0370", Path("w.ini").read_text())
        self.succeed("sim", "--wall", "w.ini", "--frames", 1)

    def test_other_protocols(self):
        plain = Controller()
        for row in range(40):
            plain.samples += [CLK, 0] * 64 + [LAT, 0, OE, row % 4 * A]
        self.assert_refused(write_session("a.sr", plain.samples), "plain shift registers")
        write_session("a.sr", recording())
        self.assert_refused("a.sr", "wrong way round", "--map", "CLK=LAT,LAT=CLK")


if __name__ == "__main__":
    unittest.main()
