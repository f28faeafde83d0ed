"""sim and view with --listen, over real sockets: on loopback, or in a namespace of the test's."""

import json
import os
import random
import signal
import socket
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HUBSTREAM = os.environ["HUBSTREAM"]
PYTHON = Path(os.environ["VENV"]) / "bin/python"
WALL = ["--format", "rgb888", "--gamma", "1", "--fps", "max"]
SIZE = 64 * 32 * 3
PIXELS = random.Random(1).randbytes(SIZE)
ADDRESS = f"127.77.{os.getpid() >> 8 & 255}.{os.getpid() & 255}"  # so that runs may overlap
NAMESPACE = ["unshare", "--map-root-user", "--net"]


def ddp(pixels):
    return [(4048, struct.pack(">4BIH", 0x40 | (at + 1440 >= len(pixels)), 0, 0, 1, at,
                               len(pixels[at:at + 1440])) + pixels[at:at + 1440])
            for at in range(0, len(pixels), 1440)]


def artnet(pixels, first):
    return [(6454, b"Art-Net\0\0\x50\0\x0e\0\0" + struct.pack("<H", universe) +
             struct.pack(">H", len(pixels[at:at + 510])) + pixels[at:at + 510])
            for universe, at in enumerate(range(0, len(pixels), 510), first)]


class Listening(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.socket = self.enterContext(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        self.socket.bind(("127.0.0.1", 0))
        self.socket.settimeout(60)
        (self.scratch / "sent.ppm").write_bytes(b"P6 64 32 255\n" + PIXELS)

    def attempt(self, *words):
        return subprocess.run([HUBSTREAM, *words], cwd=self.scratch, capture_output=True, text=True,
                              timeout=120, check=False)

    def start(self, command, *words, address=ADDRESS):
        program = self.enterContext(subprocess.Popen(
            [HUBSTREAM, command, "--listen", address, *WALL, *words], cwd=self.scratch, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        self.addCleanup(program.kill)
        self.assertIn("listening", program.stderr.readline())
        return program

    def send(self, packets, address=ADDRESS):
        for port, packet in packets:
            self.socket.sendto(packet, (address, port))

    def finish(self, program):
        out, errors = program.communicate(timeout=120)
        self.assertEqual(program.returncode, 0, errors)
        return out

    def assert_leds_show_what_was_sent(self):
        self.assertEqual(self.attempt("sim", *WALL, "sent.ppm", "--png", "sent.png").returncode, 0)
        self.assertTrue((self.scratch / "leds.png").read_bytes() ==
                        (self.scratch / "sent.png").read_bytes())


class OnLoopback(Listening):
    def test_sim_stops_after_so_many_frames_and_hears_only_its_address(self):
        program = self.start("sim", "--frames", "4", "--png", "leds.png", "--json")
        self.send(ddp(bytes(SIZE)), "127.78" + ADDRESS[6:])
        self.send([(5568, b"junk")])
        for frame in (PIXELS[::-1], bytes(SIZE), bytes([9]) * SIZE, PIXELS, bytes(SIZE)):
            self.send(ddp(frame))
        report = json.loads(self.finish(program))
        self.assertEqual((report["frames"], report["violations"]), (4, []))
        received = report["received"]
        self.assertEqual((received["packets"], received["malformed"], received["dropped"]),
                         (21, 1, 0))
        self.assert_leds_show_what_was_sent()

    def test_flags_reach_the_receiver(self):
        rows = [PIXELS[at:at + 192] for at in range(0, SIZE, 192)]
        program = self.start("sim", "--frames", "1", "--png", "leds.png", "--artnet-universe", "7",
                             "--corner", "bottom-left")
        self.send(artnet(b"".join(reversed(rows)), 7))
        self.assertIn("Received     1 frames", self.finish(program))
        self.assert_leds_show_what_was_sent()

    def test_sim_answers_a_query_and_reports_at_ctrl_c(self):
        program = self.start("sim", "--png", "leds.png", "--name", "Stage left")
        self.send([*ddp(PIXELS), (4048, b"\x42\0\0\xfb" + bytes(6))])
        self.assertEqual(json.loads(self.socket.recv(999)[10:])["status"]["mod"], "Stage left")
        program.send_signal(signal.SIGINT)
        self.assertIn("Received     1 frames", self.finish(program))
        self.assert_leds_show_what_was_sent()

    def test_view_shows_what_comes(self):
        pictures = []
        for frame in (bytes([255, 0, 0]) * (SIZE // 3), bytes(SIZE)):
            program = self.start("view", "--frames", "2", "--screenshot", "window.png")
            self.send(ddp(PIXELS) + ddp(frame))
            self.assertIn("Received     2 frames", self.finish(program))
            pictures.append((self.scratch / "window.png").read_bytes())
        self.assertTrue(pictures[0] != pictures[1])

    def test_refusals_name_the_mend_and_leave_no_file(self):
        self.start("sim", "--frames", "1")
        for words, message in [
            (["sim", "--listen", ADDRESS], "port 4048 .* --ddp=no"),
            (["sim", "--listen", "wall.local"], "no IPv4 address"),
            (["sim", "--listen", "127.0.0.1:4048"], "give the address alone"),
            (["sim", "--listen", ADDRESS, "sent.ppm"], "cannot both play"),
            (["sim", "--listen", ADDRESS, "--origin", "64,0"], "origin: .* canvas"),
            (["sim", "--listen", ADDRESS, "--slots", "600"], "--slots: .* 1 to 512"),
            (["sim", "--zigzag"], "add --listen"),
            (["view", "--listen", ADDRESS, "--demo", "plasma"], "plays alone"),
        ]:
            result = self.attempt(*words, "--png" if words[0] == "sim" else "--screenshot", "x.png")
            self.assertEqual(result.returncode, 2, words)
            self.assertRegex(result.stderr, message)
            self.assertNotIn("listening", result.stderr)
            self.assertEqual([path.name for path in self.scratch.iterdir()], ["sent.ppm"])


class FromSacn(Listening):
    def test_unicast_and_multicast(self):
        if "HUBSTREAM_IN_NAMESPACE" not in os.environ:
            self.run_again_in_a_namespace()
            return
        for command in ("link set lo up multicast on", "address add 10.9.0.1/24 dev lo",
                        "route add default dev lo src 10.9.0.1"):
            subprocess.run(["ip", *command.split()], check=True)
        for way, address in (("unicast", "10.9.0.1"), ("multicast", "0.0.0.0")):
            program = self.start("sim", "--frames", "3", "--png", "leds.png", "--json",
                                 address=address)
            subprocess.run([PYTHON, Path(__file__).with_name("sacn_show.py"), way,
                            self.scratch / "sent.ppm", str(SIZE)], check=True, timeout=60)
            received = json.loads(self.finish(program))["received"]
            self.assertEqual((received["lost"], received["malformed"]), (0, 0))
            self.assert_leds_show_what_was_sent()

    def run_again_in_a_namespace(self):
        if not PYTHON.exists():
            self.skipTest("the build folder has no venv; tools/test.sh makes it")
        if subprocess.run([*NAMESPACE, "true"], check=False).returncode != 0:
            self.skipTest("this system lets no network namespace be made")
        path = os.environ["PATH"] + ":/usr/sbin:/sbin"
        subprocess.run([*NAMESPACE, sys.executable, "-B", __file__, "FromSacn"], check=True,
                       env=os.environ | {"HUBSTREAM_IN_NAMESPACE": "1", "PATH": path}, timeout=300)


if __name__ == "__main__":
    unittest.main()
