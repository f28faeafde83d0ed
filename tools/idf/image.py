"""What a linked example shows: where the SDK's functions lie, and how large the library is."""

import json
import os
import re
import shlex
import sys

from run import Failure, run
from sdk import Target

# Absolute symbols are the ROM's and the registers'. TCM and SPM are the P4's RAM beside the core.
WITHOUT_CACHE = re.compile(r"\*ABS\*|\.(iram|dram|tcm|spm)")


def lost_without_cache(target: Target, names: set[str]) -> set[str]:
    """Links the example again with these symbols, since it may not use them all."""
    commands = run(["ninja", "-C", target.work, "-t", "commands", "-s", target.image.name])
    link = next(part for part in commands.split(" && ") if f"-o {target.image.name}" in part)
    probe = target.work / "probe.elf"
    run([*shlex.split(link), *(f"-Wl,-u,{name}" for name in sorted(names)), "-Wl,-Map=/dev/null",
         "-o", probe], folder=target.work)
    exported = re.findall(r"^\w+ [^l].{6} (\S+)\t\w+ (?:\.hidden )?(\S+)$",
                          run(["objdump", "--syms", probe]), re.MULTILINE)
    sections = {name: section for section, name in exported}
    return {name for name in names if not WITHOUT_CACHE.match(sections.get(name, ""))}


def linked_bytes(target: Target) -> tuple[int, int]:
    """The library's flash (which holds the image of its IRAM and data too), and its IRAM."""
    if stray := re.findall(r" (hs_(?:rowpulse|shiftreg|tft)_\w+)", run(["nm", target.image])):
        raise Failure(f"{stray[0]} is linked into an application that does not name its chip")
    report = target.work / "sizes.json"
    os.environ["ESP_IDF_SIZE_NG"] = "1"  # version 1 then writes what version 2 does
    run([sys.executable, "-m", "esp_idf_size", "--archives", "--format", "json2", "--output-file",
         report, target.image.with_suffix(".map")])
    archive = next(entry for name, entry in json.loads(report.read_text()).items()
                   if name.endswith("libhubstream.a"))
    sizes = [(name, section["size"]) for memory in archive["memory_types"].values()
             for name, section in memory["sections"].items()]
    return (sum(size for name, size in sizes if "bss" not in name),
            sum(size for name, size in sizes if name.startswith(".iram")))
