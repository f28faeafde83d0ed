"""Checks the firmware with the ESP-IDF that this shell has exported. See docs/checks.md."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import host
from compile import (back_end_folders, check_refusal, check_requirements, compile_files,
                     cross_command, dependencies, firmware_sources)
from image import linked_bytes
from interrupt_graph import Graph, Object, check_graph, check_the_check, read_objects
from run import ROOT, Failure, run
from sdk import Sdk, Target

SOCS = ("esp32", "esp32s2", "esp32s3", "esp32p4")
STEPS = ("compile", "registers", "examples", "interrupt", "sizes", "lint")
REFUSED = {"esp32c6": "cannot run on the ESP32-C6", "esp32c3": "has no back end for"}
# Each optimisation level comes with its own sdkconfig, so that three builds cover both.
VARIANTS = {
    "O2": [],
    "Os": ["COMPILER_OPTIMIZATION_SIZE", "PM_ENABLE", "SPIRAM"],
    "Og": ["COMPILER_OPTIMIZATION_DEBUG", "FREERTOS_UNICORE"],
}
SOC_OPTIONS = {("esp32s3", "Os"): ["SPIRAM_MODE_OCT"],
               ("esp32p4", "Og"): ["ESP32P4_SELECTS_REV_LESS_V3"]}
# The steps that one variant serves: -O2 is the examples as they are, and -Os has the most code on.
ONLY_VARIANT = {"examples": "O2", "sizes": "O2", "lint": "Os"}


@dataclass
class Build:
    """One variant for one SoC. A step returns a few words on what it did, or raises Failure."""

    sdk: Sdk
    soc: str
    variant: str

    @cached_property
    def target(self) -> Target:
        options = VARIANTS[self.variant] + SOC_OPTIONS.get((self.soc, self.variant), [])
        return Target(self.sdk, "first_light", self.soc, self.variant, options)

    @cached_property
    def command(self) -> list[str]:
        return cross_command(self.target, f"-{self.variant}")

    @cached_property
    def firmware(self) -> dict[Path, Path]:
        return compile_files(self.command, firmware_sources(self.target), self.target.work / "cross")

    @cached_property
    def objects(self) -> list[Object]:
        return read_objects(self.firmware)

    @cached_property
    def back_end(self) -> Path:
        sources = [obj.source for obj in self.objects if "hs_bus_native" in obj.exports()]
        if len(sources) != 1:
            raise Failure(f"{len(sources)} back ends define hs_bus_native; one must")
        others = set(back_end_folders()) - {sources[0].parent}
        for obj in self.objects:
            if obj.source.parent in others and obj.exports():
                raise Failure(f"{obj.source.relative_to(ROOT)} is for another SoC, yet not empty")
        return sources[0].parent

    def compile(self) -> str:
        check_requirements(self.target, self.firmware)
        return f"{len(self.firmware)} files with {self.back_end.name}/"

    @cached_property
    def graph(self) -> Graph:
        check_the_check(self.command, self.target)
        return check_graph(self.objects, self.target)

    @cached_property
    def example_targets(self) -> list[Target]:
        """Each has its own configure pass, since each requires other components."""
        names = sorted(path.parent.name for path in ROOT.glob("examples/*/main"))
        if not any((self.sdk.path / "components/esp_wifi/lib").glob("*/*.a")):
            names.remove("receiver")  # the SDK came without its submodules
        return [Target(self.sdk, name, self.soc, "O2", [], "main") for name in names]

    def examples(self) -> str:
        for example in self.example_targets:
            compile_files(cross_command(example, "-O2"), example.sources, example.work / "cross")
        images = [example.image for example in self.example_targets]
        return f"linked {', '.join(image.name for image in images)}"

    def interrupt(self) -> str:
        graph = self.graph
        return f"{len(graph.functions)} functions of ours, {len(graph.sdk_calls)} of the SDK's"

    def sizes(self) -> str:
        flash, iram = linked_bytes(self.target)
        return (f"{flash} bytes of flash, {iram} of IRAM, "
                f"{self.graph.stack_bytes} of stack in the interrupt")

    def registers(self) -> str:
        return host.run_register_test(self.target, list(self.firmware), self.back_end)

    def lint(self) -> str:
        sources = [source for source, obj in self.firmware.items()
                   if ROOT / "esp/sdk.h" in dependencies(obj)
                   or "ESP_PLATFORM" in source.read_text()]
        sources += [*host.test_sources(self.target, self.back_end), *host.TESTS.glob("samples/*.c")]
        host.lint(self.target, sources)
        for example in self.example_targets:
            host.lint(example, example.sources)
            sources += example.sources
        return f"{len(sources)} files"


def refusal(sdk: Sdk, soc: str) -> str:
    check_refusal(Target(sdk, "first_light", soc, "O2", []), REFUSED[soc])
    return "with the reason"


def empty_on_a_host() -> str:
    folders = [ROOT / "esp", *back_end_folders()]
    sources = [path for folder in folders for path in folder.glob("*.c")]
    for source in sources:
        if run(["gcc", "-E", "-P", source]).strip():
            raise Failure(f"{source.relative_to(ROOT)} has code outside #ifdef ESP_PLATFORM")
    return f"{len(sources)} files compile to nothing"


def report(title: str, step: Callable[[], str]) -> bool:
    try:
        print(f"ok      {title}: {step()}", flush=True)
    except Failure as failure:
        print(f"FAILED  {title}: {failure}", flush=True)
        return False
    return True


def check_soc(sdk: Sdk, soc: str, steps: list[str], variants: list[str]) -> bool:
    """Stops at the first failure, which the other variants would only repeat."""
    builds = {variant: Build(sdk, soc, variant) for variant in VARIANTS}
    return all(report(f"{soc} -{variant} {step}", getattr(builds[variant], step)) for step in steps
               for variant in ([ONLY_VARIANT[step]] if step in ONLY_VARIANT else variants))


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/idf-check.sh", description=__doc__)
    parser.add_argument("--soc", action="append", choices=SOCS, help="only this SoC; may repeat")
    parser.add_argument("--step", action="append", choices=STEPS, help="only this step; may repeat")
    parser.add_argument("--level", action="append", choices=VARIANTS,
                        help="only this build, in the steps that use all three; may repeat")
    arguments = parser.parse_args()
    try:
        sdk = Sdk()
    except Failure as failure:
        print(failure, file=sys.stderr)
        return 2

    steps = arguments.step or list(STEPS)
    levels = arguments.level or list(VARIANTS)
    passed = [check_soc(sdk, soc, steps, levels) for soc in arguments.soc or SOCS]
    if "compile" in steps and not arguments.soc:
        passed += [report(f"{soc} refused", partial(refusal, sdk, soc)) for soc in REFUSED]
        passed.append(report("host", empty_on_a_host))
    print(f"ESP-IDF {sdk.name}: {'all checks passed' if all(passed) else 'some checks FAILED'}.")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
