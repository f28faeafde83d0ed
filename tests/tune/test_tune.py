"""What tune recommends holds in `hubstream sim`, and so does its advice where nothing fits."""

import json
import unittest
from xml.etree import ElementTree

from support import BUILD, ScratchTest, attempt


class Tune(ScratchTest):
    def program(self, words, status=0):
        result = attempt(BUILD / "hubstream", *words.split(), cwd=self.scratch)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def json(self, words, status=0):
        return json.loads(self.program(words + " --json", status))

    def test_the_recommendation_holds_in_sim(self):
        for wall, fps, latency, dma, cpu in [
                ("--grid 4x1", 60, "300us", 22000, 10),
                ("--soc esp32s3 --rows shift --format rgb888", 400, "100us", 24000, 20),
                ("--soc esp32p4 --chip mbi5153 --panel 80x40 --buffers 1", 100, "1ms", 64000, 9)]:
            result = self.json(f"tune {wall} --target-fps {fps} --latency {latency} "
                               f"--max-dma {dma} --max-cpu {cpu}% --wall-out best.ini")
            best = result["best"]
            self.assertEqual((self.scratch / "best.ini").read_text(), result["wall"])
            self.assertEqual(best, next(c for c in result["candidates"] if not c["misses"]))
            for seed, late in enumerate([latency, latency, "0", f"{best['latency_max_us']}us"]):
                sim = self.json(f"sim --wall best.ini --latency {late} --seed {seed} --frames 60")
                self.assertGreater(sim["fps"], 0.99 * fps)
                self.assertEqual(sim["dma_bytes"], best["dma_bytes"])
                self.assertLessEqual(sim["dma_bytes"], dma)
                self.assertLessEqual(sim["cpu_percent"], cpu)
                self.assertAlmostEqual(sim["cpu_percent"] / best["cpu_percent"], 1, delta=0.03)

    def test_the_recommended_depth_holds_in_sim(self):
        for wall, fps, refresh, latency, dma in [
                ("--chip shiftreg --panel 64x64", 60, 140, "50us", 57000),
                ("--chip fm6126a --soc esp32s3 --rows shift --buffers 2", 100, 300, "300us", 64000)]:
            result = self.json(f"tune {wall} --target-fps {fps} --min-refresh {refresh}Hz "
                               f"--latency {latency} --max-dma {dma} --wall-out best.ini")
            best = result["best"]
            fitting = [c for c in result["candidates"] if not c["misses"]]
            self.assertEqual(best, max(fitting, key=lambda c: (c["depth"], -c["clock_hz"])))
            self.assertEqual({c["depth"] for c in result["candidates"]}, set(range(6, 13)))
            self.assertEqual((best["ring_lines"], best["gray_bits"]), (None, best["depth"]))
            sim = self.json(f"sim --wall best.ini --latency {latency} --frames 30")
            self.assertGreater(sim["fps"], 0.98 * fps)
            self.assertGreaterEqual(sim["refresh_hz"], refresh)
            self.assertAlmostEqual(sim["refresh_hz"], best["refresh_hz"], delta=0.1)
            self.assertEqual(sim["dma_bytes"], best["dma_bytes"])
            self.assertLessEqual(sim["dma_bytes"], dma)
            self.assertAlmostEqual(sim["cpu_percent"] / best["cpu_percent"], 1, delta=0.06)
            self.assertAlmostEqual(sim["isr_max_us"], best["isr_max_us"], delta=2)

    def test_a_given_depth_is_kept_even_if_it_is_the_default(self):
        result = self.json("tune --chip shiftreg --depth 8")
        self.assertEqual({c["depth"] for c in result["candidates"]}, {8})
        self.assertEqual([c["misses"] for c in result["candidates"]], [["min-refresh"], [], []])
        self.assertGreaterEqual(result["best"]["refresh_hz"], 120)

    def test_a_tft_has_rings_and_no_figures_of_leds(self):
        task = "tune --chip st7789 --soc esp32s3 --target-fps 120"
        best = self.json(task + " --wall-out best.ini")["best"]
        self.assertEqual([best[key] for key in ("scan_hz", "gray_bits", "depth", "refresh_hz")],
                         [None] * 4)
        sim = self.json("sim --wall best.ini --latency 50us --frames 12")
        self.assertGreater(sim["fps"], 0.985 * 120)
        self.assertEqual(sim["dma_bytes"], best["dma_bytes"])
        self.assertNotRegex(self.program("tune --chip st7789 --clock 10M --ring 8"), "scan|gray|panels|grid")

    def test_row_pulse_chips_keep_their_gray_unless_told_to_trade_it(self):
        wall = "tune --chip fm6373 --panel 64x64 --ring 2"
        for fps, clock_hz in [(60, 13333333), (24, 4444444)]:
            best = self.json(f"{wall} --target-fps {fps} --wall-out best.ini")["best"]
            self.assertEqual((best["clock_hz"], best["gray_bits"]), (clock_hz, 13))
            self.assertEqual(best["traded_gray_bits"], 10)
            sim = self.json("sim --wall best.ini --latency 50us --frames 60")
            self.assertGreater(sim["fps"], 0.98 * fps)
            self.assertEqual(sim["gray_bits"], 13)
        self.assertRegex(self.program(wall), r"All 13 bits .* --fps max .* with 10 bits")

        task = f"{wall} --target-fps 200"
        trade = "--fps max --target-fps 200"
        self.assertIn(trade, [r["options"] for r in self.json(task, 1)["remedies"]])
        best = self.json(f"{task} {trade} --wall-out best.ini")["best"]
        sim = self.json("sim --wall best.ini --latency 50us")
        self.assertGreater(sim["fps"], 200)
        self.assertEqual((sim["gray_bits"], best["gray_bits"]), (10, 10))

    def test_placed_panels_can_be_shared_among_controllers(self):
        (self.scratch / "wall.ini").write_text("places = 0,0 64,0,90 0,40")
        task = "tune --wall wall.ini --clock 2M --ring 1 --target-fps 50"
        remedy = self.json(task, 1)["remedies"][-1]
        self.assertEqual(remedy, {"options": "--grid 2x1 --places none", "controllers": 2})
        self.json(f"{task} {remedy['options']}")

    def test_pinned_axes_give_the_figures_of_sim(self):
        wall = "--grid 4x1 --clock 13.33M --ring 1 --latency 0"
        [only] = self.json(f"tune {wall}")["candidates"]
        sim = self.json(f"sim {wall} --fps max --frames 5")
        self.assertEqual((only["clock_hz"], only["ring_lines"]), (13333333, 1))
        self.assertAlmostEqual(only["fps"], sim["fps"], delta=0.1)
        self.assertAlmostEqual(only["isr_max_us"], sim["isr_max_us"], delta=1)
        self.assertAlmostEqual(2 ** only["gray_bits"], 128 * only["scan_hz"] / 60, delta=1)

    def test_the_latency_tolerated_is_the_edge(self):
        wall = "tune --grid 2x1 --clock 8M --ring 1 --target-fps 200"
        most = self.json(wall)["best"]["latency_max_us"]
        self.json(f"{wall} --latency {most}us")
        self.assertEqual(self.json(f"{wall} --latency {most * 1.06 + 1:.0f}us", 1)["binds"],
                         ["latency"])

    def test_each_remedy_fits(self):
        for task, binds, remedies in [
                ("--grid 4x2 --target-fps 160 --ring 1", ["target-fps"],
                 {"--target-fps": 1, "--soc": 1, "--grid": 2}),
                ("--target-fps 900 --max-dma 12k --clock 20M", ["max-dma"],
                 {"--max-dma": 1, "--target-fps": 1}),
                ("--target-fps 500 --max-cpu 5% --ring 4", ["max-cpu"],
                 {"--max-cpu": 1, "--target-fps": 1}),
                ("--target-fps 500 --clock 2M", ["target-fps"], {"--target-fps": 1, "--clock": 1}),
                ("--chip shiftreg --grid 2x1 --min-refresh 500 --clock 10M", ["min-refresh"],
                 {"--min-refresh": 1, "--depth": 1, "--clock": 1, "--grid": 2}),
                ("--chip fm6126a --depth 10 --buffers 2 --max-dma 30k", ["max-dma"],
                 {"--max-dma": 1, "--depth": 1, "--buffers": 1}),
                ("--chip mbi5124 --depth 12 --min-refresh 200 --max-dma 20k",
                 ["max-dma", "min-refresh"], {"--depth": 1}),
                ("--chip shiftreg --clock 10M --max-dma 11k", ["max-dma"],
                 {"--max-dma": 1, "--depth": 1}),
                ("--chip st7789 --panel 64x64 --clock 1M --target-fps 200", ["target-fps"],
                 {"--target-fps": 1, "--clock": 1})]:
            result = self.json(f"tune {task} --wall-out best.ini", 1)
            self.assertEqual((result["best"], result["binds"]), (None, binds))
            self.assertEqual({r["options"].split()[0]: r["controllers"] for r in result["remedies"]},
                             remedies)
            self.assertEqual(list(self.scratch.iterdir()), [])
            for remedy in result["remedies"]:
                self.json(f"tune {task} {remedy['options']}")

    def test_the_text_and_the_plot_show_every_candidate(self):
        for task in ("tune --target-fps 500 --clock 13.33M", "tune --chip shiftreg --clock 4M"):
            result = self.json(task)
            text = self.program(task + " --plot plot.svg")
            for form in ("c", "sdkconfig", "wall"):
                self.assertIn(result[form], text)
            for candidate in result["candidates"]:
                self.assertIn(f" {candidate['dma_bytes']} ", text)
            circles = ElementTree.parse(self.scratch / "plot.svg").findall(".//{*}g[1]/{*}circle")
            self.assertEqual(len(circles), len(result["candidates"]) + 1)

    def test_bad_input_names_the_mend(self):
        for words, mend in [("--fps max", "--target-fps"), ("--max-dma 32", "32k"),
                            ("--max-dma 32k kB", "quotes"), ("--max-cpu 200%", "100%"),
                            ("--plot a.png", ".svg"), ("--plot a --wall-out a", "each a file"),
                            ("--plot a --wall-out ./a", "each a file"),
                            ("--min-refresh 200", "--chip shiftreg"),
                            ("--chip shiftreg --min-refresh 0", "from 1 to"),
                            ("--chip shiftreg --ring 2", "--ring"),
                            ("--grid 99x1", "--grid"), ("--wall-out no/a.ini", "no/a.ini")]:
            self.assertIn(mend, self.program("tune " + words, 2))
        self.assertEqual(list(self.scratch.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
