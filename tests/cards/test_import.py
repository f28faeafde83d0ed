"""hubstream import, on cards that are made here."""

import unittest

from cards import CardTest, bare_rcvbp, packed_rcvbp, rcfg, rcfgx, records

COLORS = ["Red", "Green", "Blue"]
FM_WORDS = [0x0207, 0x0307, 0x0402, 0x0508, 0x0602, 0x0720, 0x0D01, 0x0E04, 0x0F01]


def numbered(**values):
    return {"ChipPropey": {f"{color}RegValueConfig{name}": value
                           for name, value in values.items() for color in COLORS}}


def addressed(words, gains):
    lists = {f"{color}Property": {"RegValue": [0x00AA, *words, 0x1C00 + gain, 0x2299]}
             for color, gain in zip(COLORS, gains, strict=True)}
    return rcfg(DriverChipType={"ChipCode": 350},
                root={"ChipPropey": lists, "RegGroupCnt": len(words) + 2})


class NovaStar(CardTest):
    def test_a_deflated_zip_and_its_bare_xml_give_one_wall(self):
        xml = rcfg(DecType="DP32020", root=numbered(First=0x0770, Second=0x7F00, Third=0x40F7)
                   | {"DclkUnitCycle": 25, "Width": 64, "Height": 16})
        self.assertNotIn(b"ModulePixelCols", rcfgx(xml))
        found = self.imported(rcfgx(xml))
        self.assert_has(found["keys"], panel="32x16", chip="icn2053", scan="8", rows="shift",
                        cfg2="7F00/7F00/7F00", cfg4=None, fold=None, map=None, clock="5 MHz")
        self.assert_has(found, current_percent=[100] * 3, warnings=[], format="rcfgx")
        self.assertIn("CFG4", found["notes"])
        self.assertIn("cabinet of 64x16", found["notes"])
        self.assert_runs()
        text = xml.decode()
        for data in [xml, ("\n" + text + "\x1a").encode("utf-8-sig"), text.encode("utf-16"),
                     text.encode("utf-16-be"), text.replace("<Dec", "<!--屏--><Dec").encode("gbk")]:
            self.assertEqual(self.imported(data)["keys"], found["keys"])

    def test_a_table_becomes_the_shortest_description(self):
        def runs(length, turn):
            return [point for start in range(0, 32, length)
                    for point in turn(range(start, start + length), start // length)]

        def band(xs, y):
            return [(x, y) for x in xs]

        gap = [(255, 255)] * 8
        cases = [
            (runs(32, lambda xs, n: band(xs, 4) + band(xs, 0)), "stripe", None),
            (runs(8, lambda xs, n: band(xs, 0) + band(xs[::-1], 4)), "run=8, reversed=2", None),
            (runs(4, lambda xs, n: band(xs, n % 2 * 4) + band(xs, 4 - n % 2 * 4)),
             "run=4, alternate", None),
            (gap + runs(1, lambda xs, n: band(xs, 4) + band(xs, 0)) + gap, "zigzag-1",
             [*range(8), *range(72, 80)]),
        ]
        for points, fold, skips in cases:
            keys = self.imported(rcfg(points, ScanType="Scan_4"))["keys"]
            self.assert_has(keys, fold=fold, map=None)
            self.assertEqual(skips, keys.get("skip-columns") and
                             [int(n) for n in keys["skip-columns"].split(",")])
        keys = self.imported(rcfg(band(range(32)[::-1], 0)))["keys"]
        self.assert_has(keys, map="31..0,0 | 31..0,8", fold=None)
        self.assert_runs()
        keys = self.imported(rcfg(DataGroup=1, ScanType="Scan_16"))["keys"]
        self.assertEqual(keys["map"], "0..31,0 |" + " -" * 32)

    def test_addressed_registers_and_their_current(self):
        found = self.imported(addressed(FM_WORDS, [0xC1, 0xFF, 0x5F]))
        self.assertEqual(found["keys"]["registers"],
                         "0207 0307 0402 0508 0602 0720 0D01 0E04 0F01 1CC1/FF/5F")
        self.assertEqual(found["current_percent"], [103, 200, 50])
        self.assertIn("registers 08 09 0A", found["notes"])
        self.assertIn("add gain = 100", found["warnings"][0])
        self.assert_runs("--gain", "100")
        found = self.imported(addressed([0x0700], [0xFF] * 3))
        self.assertIn("stop the gray clock", found["notes"])
        self.assert_has(found, current_percent=None, warnings=[])
        self.assertNotIn("registers", found["keys"])

    def test_bits_that_the_driver_needs_are_kept(self):
        found = self.imported(rcfg(DriverChipType={"ChipCode": 33},
                                   root=numbered(First=0x073F, Second=0x0400)))
        self.assert_has(found["keys"], cfg1="077F/077F/077F", cfg2="0000/0000/0000")
        self.assertIn("bits 0040 of CFG1", found["notes"])
        self.assertIn("above the chip's default", found["warnings"][0])

    def test_it_says_what_it_leaves_out(self):
        found = self.imported(rcfg([(0, 0)] * 32, DecType="New\nrows = x", LineBias=1,
                                   RGBCode=bytes([2, 1, 0]), NewScanABCDCode=bytes([1, 0])))
        for part in ['"New?rows = x"', "LineBias", "color-order", "scan lines", "pixel (0, 0)"]:
            self.assertIn(part, found["notes"])
        self.assertIn("wiring is a guess", found["warnings"][0])
        self.assert_runs()

    def test_an_unknown_chip_needs_its_name(self):
        card = rcfg(DriverChipType={"ChipCode": 999}, root=numbered(First=1))
        self.assert_refused(card, '"code 999", which is not known here; add --chip')
        for chip in ["shiftreg", "fm6353"]:
            self.assert_has(self.imported(card, "--chip", chip)["keys"], chip=chip, cfg1=None)
            self.assert_runs()

    def test_refusals(self):
        zipped = rcfgx(rcfg())
        locked = bytearray(zipped)
        locked[6] |= 1
        locked[zipped.index(b"PK\1\2") + 8] |= 1
        spoilt = bytearray(zipped)
        spoilt[zipped.index(b"PK\1\2") + 16] ^= 1
        for data, part in [
            (b"", "empty"), (bytes(range(1, 200)), "encrypted, or in another format"),
            (locked, "it is encrypted"), (rcfgx(bytes(range(1, 200))), "it is encrypted"),
            (spoilt, "damaged"), (zipped[:-30], "cut short"), (rcfg()[:-30], "cut short"),
            (rcfgx(zipped, "panel.rcfgx"), "unpack it"),
            (rcfgx(b" " * (17 << 20)), "more than 16 MB"), (b" " * (17 << 20), "more than 16 MB"),
            (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "document type"),
            (b"<a>" * 9999, "nested"), (b"<Screen><a/></Screen>", "no ScanBoardProperty"),
            (rcfg(DataGroup=3), "3 sets of RGB pins"), (rcfg(ModulePixelCols=""), "no Standard"),
            (rcfg(ModulePixelCols="-1"), "whole number"), (rcfg(ScanType="Scan_99"), "no panel"),
            (rcfg(PointTableData="!"), "base64"), (rcfg(TotalPointInTable=33), "not complete"),
        ]:
            with self.subTest(part):
                self.assert_refused(data, part)

    def test_the_card_is_never_overwritten(self):
        self.card.write_bytes(rcfg())
        result = self.run_program("import", self.card, "--wall-out", self.card)
        self.assertEqual(result.returncode, 2)
        self.assertEqual(self.card.read_bytes(), rcfg())


class Colorlight(CardTest):
    def test_both_forms_give_one_wall(self):
        body = records(rows=3, scan=4, cell=lambda x, y: (y % 4, x // 8 * 16 + x % 8 + 8 * (y < 4)))
        for data in [bare_rcvbp(body), packed_rcvbp(body), packed_rcvbp(body + bytes(4))]:
            found = self.imported(data)
            self.assert_has(found["keys"], panel="32x16", chip="icn2053", rows="shift", scan="4",
                            fold="zigzag-8", cfg2="7F00/7E80/7C80", clock="7.81 MHz")
            self.assert_has(found, current_percent=[100, 50, 13], gray_bits=13, rgb2_line=None)
        self.assert_runs()

    def test_lines_in_another_order_make_a_map(self):
        keys = self.imported(packed_rcvbp(records(chip=0, cell=lambda x, y: (y ^ 1, x))))["keys"]
        self.assert_has(keys, chip="shiftreg", cfg1=None)
        self.assertTrue(keys["map"].startswith("0..31,1 | 0..31,9 | 0..31,0 | 0..31,8 | 0..31,3"))
        self.assert_runs()

    def test_addressed_registers(self):
        words = b"".join(bytes([word >> 8] + [word & 0xFF] * 3) for word in FM_WORDS)
        found = self.imported(packed_rcvbp(records(chip=0xC1, words=words + b"\x1C\xD0\xBF\xBF")))
        self.assertEqual(found["keys"]["registers"],
                         "0207 0307 0402 0508 0602 0720 0D01 0E04 0F01 1CD0/BF/BF")
        self.assert_has(found, chip="icnd2055", current_percent=[126, 100, 100])

    def test_refusals(self):
        body = records()
        for data, part in [
            (bare_rcvbp(body)[:-1], "checksum"), (bare_rcvbp(body[:-9]), "impossible size"),
            (bare_rcvbp(body)[:9], "no records"), (packed_rcvbp(body)[:-9], "do not unpack"),
            (packed_rcvbp(body[:54]), "no whole record"), (packed_rcvbp(bytes(17 << 20)), "16 MB"),
            (packed_rcvbp(records(chip=0x185)), "code 389"),
        ]:
            with self.subTest(part):
                self.assert_refused(data, part)


if __name__ == "__main__":
    unittest.main()
