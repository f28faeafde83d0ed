"""Small receiver-card files, written here from the formats, and runs of the program."""

import base64
import io
import json
import os
import struct
import subprocess
import tempfile
import unittest
import zipfile
import zlib
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["HUBSTREAM"])


def tags(values):
    def text(value):
        if isinstance(value, dict):
            return tags(value)
        if isinstance(value, list):
            return "".join(f"<unsignedShort>{word}</unsignedShort>" for word in value)
        return base64.b64encode(value).decode() if isinstance(value, bytes) else value

    return "".join(f"<{name}>{text(value)}</{name}>\r\n" for name, value in values.items())


def rcfg(points=None, root=None, **changes):
    """A 32x16 ICN2053 panel at 1/8, unless changed. The root's table is a decoy."""
    points = points or [(x, 0) for x in range(32)]
    module = {
        "ModulePixelCols": 32, "ModulePixelRows": 16, "ScanType": "Scan_8", "DataGroup": 2,
        "DecType": "Decode138", "DriverChipType": "Chip_ICN2053",
        "StartPositionOfDataGroup": bytes([0, 8]), "TotalPointInTable": len(points),
        "PointTableData": bytes(n for point in points for n in point),
    } | changes
    body = {"StandardLedModuleProp": module, "PointTableData": bytes(64)} | (root or {})
    declaration = '<?xml version="1.0" encoding="utf-8"?>\r\n'
    return (declaration + tags({"ScanBoardProperty": body})).encode()


def rcfgx(xml, name="panel.xml"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, xml)
        archive.writestr("panel.bin", bytes(99))
    return stream.getvalue()


def records(chip=0x85, rows=0, scan=8, cell=lambda x, y: (y, x), words=b""):
    """A 32x16 panel. `cell` gives the line and the slot of a pixel in the upper lane."""
    panel = bytearray(0x2FC)
    panel[0:2] = 32, 8
    panel[0x20:0x24] = struct.pack("<BHB", scan, 16, 13)
    panel[0x36], panel[0x204], panel[0xFB] = chip & 0xFF, chip >> 8, rows
    panel[0x6C:0x78] = struct.pack(">6H", 0x0770, 0x0770, 0x0770, 0x7F00, 0x7E80, 0x7C80)
    table = b"".join(struct.pack("<BH", *cell(x, y)) for y in range(8) for x in range(32))
    parts = [(0x8D, bytes(50)), (1, panel), (3, struct.pack("<H", 256) + table), (0x84, words)]
    return b"".join(struct.pack("<HBB", len(body) + 4, 10, id_) + body for id_, body in parts)


def bare_rcvbp(body):
    data = b"\xCB\x3A\x3F\x21" + bytes(12) + struct.pack("<I", 4) + body
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xEDB88320 * (crc & 1)
    return data + struct.pack("<I", crc)


def packed_rcvbp(body):
    return b"\x20\x20\x19\xBE" + bytes(12) + struct.pack("<I", 4) + bytes(12) + zlib.compress(body)


class CardTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.card = Path(folder.name) / "card"
        self.wall = Path(folder.name) / "wall.ini"

    def run_program(self, *words):
        return subprocess.run([PROGRAM, *words], capture_output=True, text=True, timeout=120)

    def imported(self, data, *flags):
        """The JSON, with the wall file's lines as "keys"."""
        self.card.write_bytes(data)
        result = self.run_program("import", self.card, "--json", "--wall-out", self.wall, *flags)
        self.assertEqual(result.returncode, 0, result.stderr)
        found = json.loads(result.stdout)
        self.assertEqual(found["wall"], self.wall.read_text())
        self.assertEqual(result.stderr.count("warning"), len(found["warnings"]))
        lines = [line for line in found["wall"].splitlines() if line and line[0] != "#"]
        return found | {"keys": dict(line.split(" = ") for line in lines),
                        "notes": "\n".join(found["not_carried_over"])}

    def assert_has(self, found, **expected):
        self.assertEqual({key: found.get(key.replace("__", "-")) for key in expected}, expected)

    def assert_runs(self, *flags):
        result = self.run_program("sim", "--wall", self.wall, "--frames", "1", *flags)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def assert_refused(self, data, part):
        self.card.write_bytes(data)
        self.wall.write_text("kept")
        result = self.run_program("import", self.card, "--wall-out", self.wall)
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertIn(part, result.stderr)
        self.assertIn(str(self.card), result.stderr)
        self.assertEqual(self.wall.read_text(), "kept")
